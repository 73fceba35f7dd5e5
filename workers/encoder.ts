// Turns the difference between two grids into escapes: `back` is what the terminal should show, and
// `front` what it does. Each cell that is sent is copied to `front`.
import { acsToAscii, acsToUnicode, unicodeToAcs } from "../core/acs.ts";
import type { Capabilities } from "../core/capabilities.ts";
import {
  ALTCHARSET,
  ATTRS,
  CELL,
  COLOR,
  DEFAULT_COLOR,
  INVISIBLE,
  POINT,
  POOLED,
  SPACE,
  TAIL,
  WIDE,
} from "../core/cell.ts";
import { keyText } from "../core/glyph_pool.ts";
import type { Grid } from "../core/grid.ts";
import { simpleWidth, unclusteredWidth } from "../core/unicode.ts";
import { type Bytes, digitCount } from "./bytes.ts";
import type { Colors } from "./colors.ts";
import { Cursor, UNKNOWN } from "./cursor.ts";
import { Pen, SEEN_ON_BLANK } from "./pen.ts";

/** As a glyph word in `front`: the terminal may show anything here. */
export const STALE = 0;

/** A move, a full change of style and a character. */
const MAX_CELL_BYTES = 112;
const BLANK_BITS = ~ATTRS | SEEN_ON_BLANK;
/** Set in any glyph word but those of plain ASCII. */
const UNUSUAL = ~ATTRS & ~0x7f | ALTCHARSET | INVISIBLE;
const ERASE_LINE = 0x4b5b1b;
const ACS = new Uint16Array(0x80).map((_, letter) => acsToUnicode(letter));

/** Whether a cell shows nothing but its background. */
export function isBlank(glyph: number, fg: number): boolean {
  return (glyph & BLANK_BITS) === SPACE && fg <= COLOR;
}

/** Whether terminals agree on a code point's width. They do not for emoji and recent symbols. */
function isSettled(point: number, wide: boolean): boolean {
  if (!wide) return point < 0x300 || (point < 0x10000 && simpleWidth(point) === 1);
  return point >= 0x3040 && point < 0x10000 && (point < 0x4dc0 || point >= 0x4e00);
}

export class Encoder {
  readonly pen: Pen;
  readonly cursor: Cursor;
  readonly back: Grid;
  readonly front: Grid;
  readonly #out: Bytes;
  readonly #colors: Colors;
  /** The last column of this row that a glyph of doubtful width may have spilled onto. */
  #spill = 0;

  constructor(out: Bytes, colors: Colors, back: Grid, front: Grid) {
    this.#out = out, this.#colors = colors, this.back = back, this.front = front;
    this.pen = new Pen(out, colors);
    this.cursor = new Cursor(out);
    out.headroom = Math.max(out.headroom, (back.cols + 4) * MAX_CELL_BYTES);
  }

  get #caps(): Capabilities {
    return this.#colors.caps;
  }

  /** Brings columns `first` to `last` of a row up to date. */
  row(y: number, first: number, last: number): void {
    const { pen, cursor, back: { cells: back, cols }, front: { cells: front } } = this;
    const out = this.#out, backRow = this.back.starts[y], frontRow = this.front.starts[y];
    // The last column needs care, and so does every one when another set may be shifted in.
    const plainCols = this.#caps.utf8 ? cols - 1 : 0;
    out.reserve(out.headroom);
    for (let x = first; x <= last;) {
      const b = backRow + x * CELL, f = frontRow + x * CELL;
      const glyph = back[b], fg = back[b + 1], bg = back[b + 2];
      if (glyph === front[f] && fg === front[f + 1] && bg === front[f + 2]) x++;
      else if (isBlank(glyph, fg)) x = this.#blanks(y, x, last);
      else if (glyph & TAIL) front[frontRow + --x * CELL] = STALE;
      else {
        if (x !== cursor.x || y !== cursor.y) this.#move(y, x);
        front[f] = glyph, front[f + 1] = fg, front[f + 2] = bg;
        const restyles = fg !== pen.cellFg || bg !== pen.cellBg ||
          (glyph & ATTRS) !== pen.cellAttrs;
        if (restyles && (glyph & POOLED) === 0) pen.set(glyph, fg, bg);
        if ((glyph & UNUSUAL) === 0 && x < plainCols) out.byte(glyph), cursor.x = ++x;
        else {
          if (glyph & WIDE) front[f + 3] = back[b + 3], front[f + 4] = fg, front[f + 5] = bg;
          this.#spill = last;
          x = this.#unusual(y, x, glyph, fg, bg);
          last = this.#spill;
        }
      }
    }
  }

  #shownBg(bg: number): number {
    return this.#colors.shown(this.#colors.bg(bg));
  }

  /** Moves the cursor: over a few cells that the pen would draw the same, by drawing them again. */
  #move(y: number, x: number): void {
    const { cursor, pen, front: { cells } } = this, out = this.#out, start = out.length;
    if (y === cursor.y && cursor.x !== UNKNOWN && x - cursor.x >>> 0 < 4 && this.#caps.utf8) {
      const end = this.front.at(y, x);
      let at = this.front.at(y, cursor.x);
      for (; at < end; at += CELL) {
        const glyph = cells[at], fg = cells[at + 1], bg = cells[at + 2];
        const same = fg === pen.cellFg && bg === pen.cellBg && (glyph & ATTRS) === pen.cellAttrs;
        if (same && (glyph & UNUSUAL) === 0 && glyph !== STALE) out.byte(glyph);
        else if (isBlank(glyph, fg) && pen.drawsBlank(this.#shownBg(bg))) out.byte(SPACE);
        else break;
      }
      if (at === end) return void (cursor.x = x);
      out.length = start;
    }
    cursor.move(y, x);
  }

  /** Sends the run of blanks of one colour that starts at `x`. Returns the column after it. */
  #blanks(y: number, x: number, last: number): number {
    const { cursor, back: { cells: back, cols }, front: { cells: front } } = this;
    const out = this.#out, backRow = this.back.starts[y], frontRow = this.front.starts[y];
    let bg = back[backRow + x * CELL + 2], from = -1, to = -1, end = x;
    const shownBg = this.#shownBg(bg);
    for (; end < cols; end++) {
      const b = backRow + end * CELL, f = frontRow + end * CELL;
      if (!isBlank(back[b], back[b + 1])) break;
      if (back[b + 2] !== bg && this.#shownBg(back[b + 2]) !== shownBg) break;
      bg = back[b + 2];
      // Past the damage, all that matters is whether an erase could run on to the end of the row.
      if (end > last && to - from < 3) break;
      const shows = isBlank(front[f], front[f + 1]) &&
        (front[f + 2] === bg || this.#shownBg(front[f + 2]) === shownBg);
      if (!shows) {
        if (from >= 0 && end - to > 8 && to - from < 3) break;
        if (from < 0) from = end;
        to = end;
      }
      front[f] = back[b], front[f + 1] = back[b + 1], front[f + 2] = bg;
    }
    if (from < 0) return end;

    const caps = this.#caps, count = to - from + 1;
    const erases = shownBg === DEFAULT_COLOR || caps.backColorErase;
    // The cells on the way were blank already, and `front` now has them as such.
    if (from !== cursor.x || y !== cursor.y) this.#move(y, from);
    this.pen.setBlank(shownBg);
    if (erases && end === cols && (count > 3 || to === cols - 1)) out.word(ERASE_LINE, 3);
    else if (erases && caps.erasesCharacters && count > 6 + 2 * digitCount(count)) {
      out.counted(count, "X");
    } else {
      for (let i = 1; i < count; i++) out.byte(SPACE);
      if (to === cols - 1) this.#lastColumn(" ");
      else out.byte(SPACE), cursor.x = to + 1;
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
  #unusual(y: number, x: number, glyph: number, fg: number, bg: number): number {
    const { cursor, back } = this, caps = this.#caps, wide = (glyph & WIDE) !== 0;
    const end = x + (wide ? 2 : 1);
    let point = glyph & POINT, text = "";
    if (glyph & POOLED) {
      const key = back.key(glyph) || "\ufffd";
      text = keyText(key), point = text.codePointAt(0)!;
      if (text === key) this.pen.set(glyph, fg, bg);
      else this.pen.setDecorated(glyph, fg, bg, key);
    }
    if (glyph & INVISIBLE & ~caps.attrs) text = wide ? "  " : " ";
    else if (!caps.utf8) text = this.#withoutUnicode(point, glyph);
    else if (text.length > 1 || !isSettled(point, wide)) {
      return this.#doubtful(y, x, end, text || String.fromCodePoint(point)), end;
    } else {
      if (glyph & ALTCHARSET && point < 0x80) point = ACS[point];
      if (end < back.cols) return this.#out.point(point), cursor.x = end;
      text = String.fromCharCode(point);
    }
    if (end === back.cols) this.#lastColumn(text);
    else this.#out.text(text), cursor.x = end;
    return end;
  }

  /** What stands for a glyph outside a UTF-8 locale. Shifts to the set that has it. */
  #withoutUnicode(point: number, glyph: number): string {
    const letter = point >= 0x80 ? unicodeToAcs(point) : glyph & ALTCHARSET ? point : 0;
    const { acs } = this.#caps;
    for (let i = 0; letter !== 0 && i < acs.length; i += 2) {
      if (acs.charCodeAt(i) === letter) return this.pen.shift(true), acs[i + 1];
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
    const { cursor, front } = this, { cols } = front;
    const reach = this.#caps.clusters ? end : Math.max(end, x + unclusteredWidth(text));
    if (end - x === 2) {
      if (end === cols) this.#lastColumn("  ");
      else this.#out.text("  "), cursor.x = end;
      cursor.move(y, x);
    }
    if (reach >= cols) this.#lastColumn(text, reach > end);
    else this.#out.text(text), cursor.x = UNKNOWN;
    for (let spilled = end; spilled < Math.min(cols, reach); spilled++) {
      front.cells[front.at(y, spilled)] = STALE;
      this.#spill = Math.max(this.#spill, spilled);
    }
  }
}
