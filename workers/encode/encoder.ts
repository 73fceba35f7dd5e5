// Turns the difference between two grids into escapes: `back` is what the terminal should show, and
// `front` what it does. Each row that is sent is then copied to `front`.
import { acsToAscii, acsToUnicode, unicodeToAcs } from "../../core/unicode/acs.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import {
  ALTCHARSET,
  ATTRS,
  BLANK_BITS,
  CELL,
  DEFAULT_COLOR,
  INVISIBLE,
  isBlank,
  POINT,
  POOLED,
  SPACE,
  TAIL,
  WIDE,
} from "../../core/cells/cell.ts";
import { keyText } from "../../core/cells/glyph_pool.ts";
import { copyWords, type Grid } from "../../core/cells/grid.ts";
import { simpleWidth, unclusteredWidth } from "../../core/unicode/clusters.ts";
import { type Bytes, digitCount, writePoint } from "./bytes.ts";
import type { Colors } from "../compose/colors.ts";
import { Cursor, UNKNOWN } from "./cursor.ts";
import { Pen } from "./pen.ts";

/** As a glyph word in `front`: the terminal may show anything here. */
export const STALE = 0;

/** A move, a full change of style and a character. */
const MAX_CELL_BYTES = 112;
/** Set in any glyph word but those of plain ASCII. */
const UNUSUAL = ~ATTRS & ~0x7f | ALTCHARSET | INVISIBLE;
const ERASE_LINE = 0x4b5b1b;
const ACS = new Uint16Array(0x80).map((_, letter) => acsToUnicode(letter));

/** Whether terminals agree on a code point's width. They do not for emoji and recent symbols. */
function isSettled(point: number, wide: boolean): boolean {
  if (!wide) return point < 0x300 || (point < 0x10000 && simpleWidth(point) === 1);
  return point >= 0x3040 && point < 0x10000 && (point < 0x4dc0 || point >= 0x4e00);
}

/** Whether a glyph is one code point that may be written with no care. */
function isOrdinary(glyph: number): boolean {
  return (glyph & (POOLED | INVISIBLE | TAIL)) === 0 &&
    isSettled(glyph & POINT, (glyph & WIDE) !== 0);
}

function shownPoint(glyph: number): number {
  return (glyph & (ALTCHARSET | POINT & ~0x7f)) === ALTCHARSET ? ACS[glyph & 0x7f]! : glyph & POINT;
}

export class Encoder {
  readonly pen: Pen;
  readonly cursor: Cursor;
  readonly back: Grid;
  readonly front: Grid;
  readonly #out: Bytes;
  readonly #colors: Colors;
  /** The last column that a glyph of doubtful width may have spilled onto. */
  #spill = 0;

  constructor(out: Bytes, colors: Colors, back: Grid, front: Grid) {
    this.#out = out;
    this.#colors = colors;
    this.back = back;
    this.front = front;
    this.pen = new Pen(out, colors);
    this.cursor = new Cursor(out);
    out.headroom = Math.max(out.headroom, (back.cols + 4) * MAX_CELL_BYTES);
  }

  get #caps(): Capabilities {
    return this.#colors.caps;
  }

  /**
   * Brings columns `first` to `last` of a row up to date. This is the hottest loop that there is, so
   * it keeps the cursor's column and the pen's words in locals, and calls out only for what is rare.
   */
  row(y: number, first: number, last: number): void {
    const { pen, cursor } = this;
    const out = this.#out;
    const back = this.back.cells;
    const front = this.front.cells;
    const row = this.back.starts[y]!;
    const toFront = this.front.starts[y]! - row;
    // The last column needs care, and so does every one when another set may be shifted in.
    const plainCols = this.#colors.caps.utf8 ? this.back.cols - 1 : 0;

    let x = first;
    let sentFrom = -1;
    let sentTo = 0;
    while (x <= last) {
      let b = row + x * CELL;
      let glyph = back[b]!;
      let fg = back[b + 1]!;
      let bg = back[b + 2]!;
      if (
        glyph === front[b + toFront] && fg === front[b + toFront + 1] &&
        bg === front[b + toFront + 2]
      ) {
        x++;
        continue;
      }
      if (sentFrom < 0) sentFrom = glyph & TAIL ? x - 1 : x;
      if (isBlank(glyph, fg)) {
        sentTo = x = this.#blanks(y, x, last);
        continue;
      }
      if (glyph & TAIL) {
        front[row + --x * CELL + toFront] = STALE;
        continue;
      }
      out.reserve(out.headroom);
      if (x !== cursor.x || y !== cursor.y) this.#move(y, x);
      const { data } = out;
      const from = x;
      const end = last < plainCols ? last + 1 : plainCols;
      let length = out.length;
      let attrs = pen.cellAttrs;
      let penFg = pen.cellFg;
      let penBg = pen.cellBg;
      // How many cells in a row have been spaces or right already. One is cheapest sent like the rest.
      let idle = 0;
      let restyles = (fg ^ penFg | bg ^ penBg | glyph & ATTRS ^ attrs) !== 0;
      while (x < end - idle) {
        const isAscii = (glyph & UNUSUAL) === 0;
        if (!isAscii && (!isOrdinary(glyph) || (glyph & WIDE && x + 1 >= end))) break;
        if (restyles) {
          out.length = length;
          pen.set(glyph, fg, bg);
          length = out.length;
          attrs = glyph & ATTRS;
          penFg = fg;
          penBg = bg;
        }
        if (isAscii) data[length++] = glyph;
        else {
          length = writePoint(data, length, shownPoint(glyph));
          if (glyph & WIDE) {
            x++;
            b += CELL;
          }
        }
        if (++x === end) break;
        b += CELL;
        glyph = back[b]!;
        fg = back[b + 1]!;
        bg = back[b + 2]!;
        // Counted without a branch, which would be mispredicted once for every word.
        const differs = glyph ^ front[b + toFront]!;
        const inked = glyph & BLANK_BITS ^ SPACE;
        idle = idle + 1 & ~((differs | 0 - differs) & (inked | 0 - inked)) >> 31;
        restyles = (fg ^ penFg | bg ^ penBg | glyph & ATTRS ^ attrs) !== 0;
        if (idle < (restyles ? 1 : 2)) continue;
        if (inked !== 0 && (fg !== front[b + toFront + 1] || bg !== front[b + toFront + 2])) {
          idle = 0;
        } else {
          if (idle > 1 && isAscii) {
            length--;
            x--;
          }
          break;
        }
      }
      out.length = length;
      cursor.x = sentTo = x;
      if (x > from) continue;
      sentTo = x = this.#unusual(y, x);
      if (this.#spill > last) last = this.#spill;
      this.#spill = 0;
    }
    const at = row + sentFrom * CELL;
    if (sentFrom >= 0) copyWords(back, at, front, at + toFront, (sentTo - sentFrom) * CELL);
  }

  /** Moves the cursor: over a few cells that the pen would draw the same, by drawing them again. */
  #move(y: number, x: number): void {
    const { cursor, pen } = this;
    const out = this.#out;
    const start = out.length;
    if (y === cursor.y && cursor.x !== UNKNOWN && x - cursor.x >>> 0 < 4 && this.#caps.utf8) {
      const { cells } = this.back;
      const end = this.back.at(y, x);
      let at = end - (x - cursor.x) * CELL;
      for (; at < end; at += CELL) {
        const glyph = cells[at]!;
        const fg = cells[at + 1]!;
        const bg = cells[at + 2]!;
        const same = fg === pen.cellFg && bg === pen.cellBg && (glyph & ATTRS) === pen.cellAttrs;
        if (
          same ? glyph & UNUSUAL : !isBlank(glyph, fg) || !pen.drawsBlank(this.#colors.shownBg(bg))
        ) break;
        out.byte(glyph);
      }
      if (at === end) return void (cursor.x = x);
      out.length = start;
    }
    cursor.move(y, x);
  }

  /** The first column from `x` on, by `step`, whose cell is no blank of this colour; or `stop`. */
  #pastBlanks(
    { cells, starts }: Grid,
    y: number,
    x: number,
    step: number,
    stop: number,
    bg: number,
  ): number {
    const shownBg = this.#colors.shownBg(bg);
    for (let at = starts[y]! + x * CELL; x !== stop; x += step, at += step * CELL) {
      if (!isBlank(cells[at]!, cells[at + 1]!)) break;
      if (cells[at + 2] !== bg && this.#colors.shownBg(bg = cells[at + 2]!) !== shownBg) break;
    }
    return x;
  }

  /** Sends the run of blanks of one colour that starts at `x`. Returns the column after it. */
  #blanks(y: number, x: number, last: number): number {
    const { cursor, back, front, back: { cols } } = this;
    const out = this.#out;
    const caps = this.#caps;
    const bg = back.cells[back.at(y, x) + 2]!;
    const end = this.#pastBlanks(back, y, x + 1, 1, last + 1, bg);
    const from = this.#pastBlanks(front, y, x, 1, end, bg);
    if (from === end) return end;

    const to = this.#pastBlanks(front, y, end - 1, -1, from, bg);
    const count = to - from + 1;
    const shownBg = this.#colors.shownBg(bg);
    const erases = shownBg === DEFAULT_COLOR || caps.backColorErase;
    const isLong = erases && (count > 3 || to === cols - 1);
    out.reserve(out.headroom);
    if (from !== cursor.x || y !== cursor.y) this.#move(y, from);
    this.pen.setBlank(shownBg);
    if (isLong && end > last && this.#pastBlanks(back, y, end, 1, cols, bg) === cols) {
      out.word(ERASE_LINE, 3);
    } else if (erases && caps.erasesCharacters && count > 6 + 2 * digitCount(count)) {
      out.counted(count, "X");
    } else {
      for (let i = 1; i < count; i++) out.byte(SPACE);
      if (to === cols - 1) this.#lastColumn(" ");
      else {
        out.byte(SPACE);
        cursor.x = to + 1;
      }
    }
    return end;
  }

  /** Writes into the last column, which must not wrap or scroll. */
  #lastColumn(text: string, mayOverflow = false): void {
    const guarded = mayOverflow || !this.#caps.lazyWrap;
    this.#out.text(guarded ? `\x1b[?7l${text}\x1b[?7h` : text);
    this.cursor.x = UNKNOWN;
  }

  /** Writes any glyph at the cursor. Returns the column after it. */
  #unusual(y: number, x: number): number {
    const { cursor, back } = this;
    const caps = this.#caps;
    const at = back.at(y, x);
    const glyph = back.cells[at]!;
    const fg = back.cells[at + 1]!;
    const bg = back.cells[at + 2]!;
    const wide = (glyph & WIDE) !== 0;
    const end = x + (wide ? 2 : 1);
    const key = glyph & POOLED ? back.key(glyph) || "\ufffd" : "";
    let text = keyText(key);
    const point = text.codePointAt(0) ?? glyph & POINT;

    if (text === key) this.pen.set(glyph, fg, bg);
    else this.pen.setDecorated(glyph, fg, bg, key);
    if (glyph & INVISIBLE & ~caps.attrs) text = wide ? "  " : " ";
    else if (!caps.utf8) text = this.#withoutUnicode(point, glyph);
    else if (text.length > 1 || !isSettled(point, wide)) {
      return this.#doubtful(y, x, end, text || String.fromCodePoint(point)), end;
    } else text = String.fromCharCode(shownPoint(glyph & ALTCHARSET | point));
    if (end === back.cols) this.#lastColumn(text);
    else {
      this.#out.text(text);
      cursor.x = end;
    }
    return end;
  }

  /** What stands for a glyph outside a UTF-8 locale. Shifts to the set that has it. */
  #withoutUnicode(point: number, glyph: number): string {
    const letter = point >= 0x80 ? unicodeToAcs(point) : glyph & ALTCHARSET ? point : 0;
    const { acs } = this.#caps;
    for (let i = 0; letter !== 0 && i < acs.length; i += 2) {
      if (acs.charCodeAt(i) === letter) return this.pen.shift(true), acs[i + 1]!;
    }
    this.pen.shift(false);
    if (letter === 0 && point >= 0x80) return glyph & WIDE ? "??" : "?";
    return String.fromCharCode(letter === 0 ? point : acsToAscii(letter));
  }

  /**
   * Writes a glyph to which the terminal may give fewer columns than we do, or more. Its cells are
   * blanked first, the next move is absolute, and what it may have run over is sent again.
   */
  #doubtful(y: number, x: number, end: number, text: string): void {
    const { cursor, front } = this;
    const { cols } = front;
    const reach = this.#caps.clusters ? end : Math.max(end, x + unclusteredWidth(text));
    if (end - x === 2) {
      if (end === cols) this.#lastColumn("  ");
      else {
        this.#out.text("  ");
        cursor.x = end;
      }
      cursor.move(y, x);
    }
    if (reach >= cols) this.#lastColumn(text, reach > end);
    else {
      this.#out.text(text);
      cursor.x = UNKNOWN;
    }
    for (let spilled = end; spilled < Math.min(cols, reach); spilled++) {
      front.cells[front.at(y, spilled)] = STALE;
      this.#spill = spilled;
    }
  }
}
