// Turns the difference between two grids into escapes: `back` is what the terminal should show, and
// `front` what it does. What is sent of a row is then copied to `front`.
//
// `#sendRun` skips the cells that are right already, and sends each that is not in one of four ways:
//
// - Blanks go as a run, by spaces or by erasing, whichever is shorter.
// - Ordinary text goes through `#sendText`, the hottest loop in the library. It carries on over a
//   single space, or a single cell that is right already, since that is cheaper than a move.
// - A picture's cell gets only its background. Its pixels follow the frame's text.
// - All else goes to the `GlyphWriter`, one glyph at a time.
import {
  ALTCHARSET,
  ATTRS,
  BLANK_BITS,
  CELL,
  DEFAULT_COLOR,
  imageCode,
  INVISIBLE,
  isBlank,
  POOLED,
  SPACE,
  TAIL,
  WIDE,
} from "../../core/cells/cell.ts";
import { type Damage, RUN } from "../../core/cells/damage.ts";
import { copyWords, type Grid } from "../../core/cells/grid.ts";
import type { Colors } from "../compose/colors.ts";
import { type Bytes, digitCount, packed, writePoint } from "./bytes.ts";
import { Cursor, UNKNOWN } from "./cursor.ts";
import { endOfSpread, GlyphWriter, hasAgreedWidth, shownPoint } from "./glyph_writer.ts";
import { Pen } from "./pen.ts";

/** As a glyph word in `front`: the terminal may show anything here. */
export const STALE = 0;

/** A move, a full change of style and a character. */
const MAX_CELL_BYTES = 112;
/** Some of these bits are set in any glyph word but those of plain ASCII. */
const NOT_PLAIN_ASCII = (~ATTRS & ~0x7f) | ALTCHARSET | INVISIBLE;
const NEEDS_CARE = POOLED | INVISIBLE | TAIL;
const ERASE_LINE = packed("\x1b[K");
/** Up to so many cells, sending them is no longer than the escape that would pass or erase them. */
const SHORT_RUN = 3;
const RIGHTWARDS = 1;
const LEFTWARDS = -1;

export class Encoder {
  readonly pen: Pen;
  readonly cursor: Cursor;
  readonly back: Grid;
  readonly front: Grid;
  /** Hears of each cell whose pixels have to be sent. */
  pixels: { noteChange(y: number, x: number): void } | undefined;
  readonly #out: Bytes;
  readonly #colors: Colors;
  readonly #glyphs: GlyphWriter;

  constructor(out: Bytes, colors: Colors, back: Grid, front: Grid) {
    this.#out = out;
    this.#colors = colors;
    this.back = back;
    this.front = front;
    this.pen = new Pen(out, colors);
    this.cursor = new Cursor(out);
    this.#glyphs = new GlyphWriter(out, colors, back, this.pen, this.cursor);
    out.headroom = Math.max(out.headroom, (back.cols + 4) * MAX_CELL_BYTES);
  }

  /** Sends each damaged run of some rows, and a cell on either side, which may be half of a character. */
  sendRows(damage: Damage, top: number, bottom: number): void {
    for (let y = top; this.#glyphs.hasSeenBrahmic && y <= bottom; y++) {
      if (damage.last(y) < 0) continue;
      this.#spoilChangedSpreads(this.front, y, damage);
      this.#spoilChangedSpreads(this.back, y, damage);
    }
    const length = damage.listRuns(top, bottom);
    const { runs, cols } = damage;
    for (let run = 0; run < length; run += RUN) {
      const first = Math.max(0, runs[run + 1]! - 1);
      const last = Math.min(cols - 1, runs[run + 2]! + 1);
      this.#sendRun(runs[run]!, first, last);
    }
  }

  /** A terminal may have made one glyph of a cluster's cells, so if one changes, all are sent again. */
  #spoilChangedSpreads(grid: Grid, y: number, damage: Damage): void {
    const { back, front } = this;
    for (let x = 0; x < grid.cols;) {
      const end = endOfSpread(grid, y, x);
      const wanted = back.at(y, x);
      const shown = front.at(y, x);
      let hasChanged = false;
      for (let i = 0; end - x > 1 && i < (end - x) * CELL; i++) {
        if (back.cells[wanted + i] !== front.cells[shown + i]) hasChanged = true;
      }
      if (hasChanged) {
        front.fill(shown, end - x, STALE, 0, 0);
        damage.mark(y, x, end - 1);
      }
      x = end;
    }
  }

  /** Brings columns `first` to `last` of a row up to date. */
  #sendRun(y: number, first: number, last: number): void {
    const { cursor } = this;
    const out = this.#out;
    const back = this.back.cells;
    const front = this.front.cells;
    const rowStart = this.back.starts[y]!;
    const toFront = this.front.starts[y]! - rowStart;
    // The last column needs care, and so does every one when another set may be shifted in.
    const plainCols = this.#colors.caps.utf8 ? this.back.cols - 1 : 0;

    let x = first;
    let sentFrom = -1;
    let sentTo = 0;
    while (x <= last) {
      // A loop of its own, with no calls in it, so that V8 keeps both arrays in registers.
      let at = rowStart + x * CELL | 0;
      for (; x <= last; x++, at += CELL) {
        const shown = at + toFront | 0;
        const difference = (back[at]! ^ front[shown]!) | (back[at + 1]! ^ front[shown + 1]!) |
          (back[at + 2]! ^ front[shown + 2]!);
        if (difference !== 0) break;
      }
      if (x > last) break;
      const glyph = back[at]!;
      const fg = back[at + 1]!;
      if (glyph & TAIL) {
        // A wide character is sent from its left half.
        front[at + toFront - CELL] = STALE;
        x--;
        continue;
      }
      if (sentFrom < 0) sentFrom = x;
      if (isBlank(glyph, fg)) {
        x = this.#sendBlanks(y, x, last);
      } else if (imageCode(glyph) !== 0) {
        this.#sendGround(y, x++);
      } else {
        out.reserve(out.headroom);
        if (x !== cursor.x || y !== cursor.y) this.#move(y, x);
        const from = x;
        x = this.#sendText(at, toFront, x, last < plainCols ? last + 1 : plainCols);
        if (x === from) {
          x = this.#glyphs.write(y, x);
          // What the glyph may have run over is sent again.
          for (let overrun = x; overrun < this.#glyphs.reach; overrun++) {
            front[this.front.at(y, overrun)] = STALE;
            last = Math.max(last, overrun);
          }
        }
      }
      sentTo = x;
    }
    if (sentFrom < 0) return;
    const start = rowStart + sentFrom * CELL;
    copyWords(back, start, front, start + toFront, (sentTo - sentFrom) * CELL);
  }

  /**
   * Sends ordinary text from column `first`, whose cell is at word `start`, and stops short of column `end`.
   * Returns the column that it got to. The buffer's length and the pen's words are kept in locals,
   * and nothing is called for ASCII in an unchanged style.
   */
  #sendText(start: number, toFront: number, first: number, end: number): number {
    // `| 0` lets V8 keep these two as plain integers round the loop.
    let at = start | 0;
    let x = first | 0;
    const { pen } = this;
    const out = this.#out;
    const { data } = out;
    const back = this.back.cells;
    const front = this.front.cells;
    let length = out.length;
    let penAttrs = pen.cellAttrs;
    let penFg = pen.cellFg;
    let penBg = pen.cellBg;
    let glyph = back[at]!;
    let fg = back[at + 1]!;
    let bg = back[at + 2]!;
    let styleChange = (fg ^ penFg) | (bg ^ penBg) | ((glyph & ATTRS) ^ penAttrs);
    // How many cells in a row, up to this one, are spaces or have the right glyph already.
    let skippable = 0;

    while (x < end - skippable) {
      const isAscii = (glyph & NOT_PLAIN_ASCII) === 0;
      if (!isAscii) {
        if (glyph & NEEDS_CARE || !hasAgreedWidth(glyph)) break;
        if (glyph & WIDE && x + 1 >= end) break;
      }
      if (styleChange !== 0) {
        out.length = length;
        pen.set(glyph, fg, bg);
        length = out.length;
        penAttrs = glyph & ATTRS;
        penFg = fg;
        penBg = bg;
      }
      if (isAscii) {
        data[length++] = glyph;
      } else {
        length = writePoint(data, length, shownPoint(glyph));
        if (glyph & WIDE) {
          x++;
          at += CELL;
        }
      }
      x++;
      if (x === end) break;

      at += CELL;
      glyph = back[at]!;
      fg = back[at + 1]!;
      bg = back[at + 2]!;
      styleChange = (fg ^ penFg) | (bg ^ penBg) | ((glyph & ATTRS) ^ penAttrs);
      // A branch on "is it a space?" would be mispredicted once for every word, so a mask does the
      // counting. `(n | 0 - n) >> 31` is -1 if n is not 0, and else 0.
      const glyphChange = glyph ^ front[at + toFront]!;
      const ink = (glyph & BLANK_BITS) ^ SPACE;
      const mustSendMask = ((glyphChange | 0 - glyphChange) & (ink | 0 - ink)) >> 31;
      skippable = (skippable + 1) & ~mustSendMask;
      if (skippable < (styleChange === 0 ? 2 : 1)) continue;

      const isRecolored = fg !== front[at + toFront + 1] || bg !== front[at + toFront + 2];
      if (ink !== 0 && isRecolored) {
        skippable = 0;
        continue;
      }
      if (skippable > 1 && isAscii) {
        // The cell before was sent in the hope of more text, which did not come. Take it back.
        length--;
        x--;
      }
      break;
    }
    out.length = length;
    this.cursor.x = x;
    return x;
  }

  #move(y: number, x: number): void {
    const { cursor } = this;
    const distance = x - cursor.x;
    const isJustAhead = y === cursor.y && cursor.x !== UNKNOWN && distance >= 0 &&
      distance <= SHORT_RUN;
    if (isJustAhead && this.#colors.caps.utf8 && this.#resendUpTo(y, x)) return;
    cursor.move(y, x);
  }

  /** Moves the cursor right by sending the cells between again. False if the pen would change them. */
  #resendUpTo(y: number, x: number): boolean {
    const { cursor, pen, back } = this;
    const out = this.#out;
    const start = out.length;
    const end = back.at(y, x);
    for (let at = back.at(y, cursor.x); at < end; at += CELL) {
      const glyph = back.cells[at]!;
      const fg = back.cells[at + 1]!;
      const bg = back.cells[at + 2]!;
      const hasPenStyle = fg === pen.cellFg && bg === pen.cellBg &&
        (glyph & ATTRS) === pen.cellAttrs;
      const staysTheSame = hasPenStyle
        ? (glyph & NOT_PLAIN_ASCII) === 0
        : isBlank(glyph, fg) && pen.drawsBlank(this.#colors.shownBg(bg));
      if (!staysTheSame) {
        out.length = start;
        return false;
      }
      out.byte(glyph);
    }
    cursor.x = x;
    return true;
  }

  /** The first column from `x` on, by `step`, whose cell is no blank of the colour `bg`; or `stop`. */
  #skipBlanks(grid: Grid, y: number, x: number, step: number, stop: number, bg: number): number {
    const { cells } = grid;
    const shownBg = this.#colors.shownBg(bg);
    for (let at = grid.starts[y]! + x * CELL; x !== stop; x += step, at += step * CELL) {
      if (!isBlank(cells[at]!, cells[at + 1]!)) break;
      if (cells[at + 2] === bg) continue;
      // Another pair may have the same background.
      bg = cells[at + 2]!;
      if (this.#colors.shownBg(bg) !== shownBg) break;
    }
    return x;
  }

  /** Sends the run of blanks of one colour that starts at `x`. Returns the column after it. */
  #sendBlanks(y: number, x: number, last: number): number {
    const { cursor, back, front } = this;
    const { cols } = back;
    const out = this.#out;
    const { caps } = this.#colors;
    const bg = back.cells[back.at(y, x) + 2]!;
    const end = this.#skipBlanks(back, y, x + 1, RIGHTWARDS, last + 1, bg);
    // Only `from` to `to` are not blank on the terminal already.
    const from = this.#skipBlanks(front, y, x, RIGHTWARDS, end, bg);
    if (from === end) return end;
    const to = this.#skipBlanks(front, y, end - 1, LEFTWARDS, from, bg);
    const count = to - from + 1;

    const shownBg = this.#colors.shownBg(bg);
    // Terminals differ on whether erased colour makes a row longer, which an inline screen must know.
    const canErase = shownBg === DEFAULT_COLOR || (caps.backColorErase && !cursor.relative);
    const erasesLine = canErase && (count > SHORT_RUN || to === cols - 1) && end > last &&
      this.#skipBlanks(back, y, end, RIGHTWARDS, cols, bg) === cols;
    out.reserve(out.headroom);
    if (from !== cursor.x || y !== cursor.y) this.#move(y, from);
    this.pen.setBlank(shownBg);
    if (erasesLine) {
      out.word(ERASE_LINE, 3);
    } else if (canErase && caps.erasesCharacters && count > 2 * (3 + digitCount(count))) {
      // The cursor stays, so this costs a move as well.
      out.counted(count, "X");
    } else {
      this.#sendSpaces(from, to);
    }
    return end;
  }

  /** Blanks a cell for its pixels, unless the same ones are clear as before, over the same colour. */
  #sendGround(y: number, x: number): void {
    const { back, front, cursor } = this;
    const wanted = back.at(y, x);
    const shown = front.at(y, x);
    const bg = back.cells[wanted + 2]!;
    const isReady = isBlank(front.cells[shown]!, front.cells[shown + 1]!) ||
      imageCode(front.cells[shown]!) === imageCode(back.cells[wanted]!);
    this.pixels?.noteChange(y, x);
    if (isReady && front.cells[shown + 2] === bg) return;
    this.#out.reserve(this.#out.headroom);
    cursor.move(y, x);
    this.pen.setBlank(this.#colors.shownBg(bg));
    this.#sendSpaces(x, x);
  }

  #sendSpaces(from: number, to: number): void {
    const out = this.#out;
    for (let x = from; x < to; x++) out.byte(SPACE);
    if (to === this.back.cols - 1) return this.#glyphs.writeUpTo(to + 1, " ");
    out.byte(SPACE);
    this.cursor.x = to + 1;
  }
}
