// Writes the glyphs that need care: clusters, links, hidden text, whatever lies in the last column,
// and everything outside a UTF-8 locale. The encoder writes the rest itself.
import { ALTCHARSET, ATTRS, CELL, INVISIBLE, POINT, POOLED, WIDE } from "../../core/cells/cell.ts";
import { keyText } from "../../core/cells/glyph_pool.ts";
import type { Grid } from "../../core/cells/grid.ts";
import {
  acsToAscii,
  acsToUnicode,
  plainLetter,
  unicodeToAcs,
  unicodeToAscii,
} from "../../core/unicode/acs.ts";
import { clusterEnd, simpleWidth, unclusteredWidth } from "../../core/unicode/clusters.ts";
import type { Colors } from "../compose/colors.ts";
import type { Bytes } from "./bytes.ts";
import { type Cursor, UNKNOWN } from "./cursor.ts";
import { WRAP_OFF, WRAP_ON } from "./modes.ts";
import type { Pen } from "./pen.ts";

const ASCII_MASK = 0x7f;
const ACS_AND_BEYOND_ASCII = ALTCHARSET | (POINT & ~ASCII_MASK);
const ACS_POINTS = new Uint16Array(0x80).map((_, letter) => acsToUnicode(letter));

const FIRST_MARK = 0x300;
const FIRST_KANA = 0x3040;
/** These were narrow before Unicode 16. */
const FIRST_HEXAGRAM = 0x4dc0;
const LAST_HEXAGRAM = 0x4dff;

/** Whether terminals agree on the width of a glyph's code point. For emoji and new symbols they don't. */
export function hasAgreedWidth(glyph: number): boolean {
  const point = glyph & POINT;
  if (point > 0xffff) return false;
  if ((glyph & WIDE) === 0) return point < FIRST_MARK || simpleWidth(point) === 1;
  return point >= FIRST_KANA && (point < FIRST_HEXAGRAM || point > LAST_HEXAGRAM);
}

/** The code point that shows a glyph: for a letter of the alternate set, the symbol it stands for. */
export function shownPoint(glyph: number): number {
  const isAcsLetter = (glyph & ACS_AND_BEYOND_ASCII) === ALTCHARSET;
  return isAcsLetter ? ACS_POINTS[glyph & ASCII_MASK]! : glyph & POINT;
}

/** Whether a code point is among the scripts of South and Southeast Asia, whose clusters are long. */
function isBrahmic(point: number): boolean {
  return (point >= 0x900 && point < 0x1d00) || (point >= 0xa800 && point < 0xac00) ||
    (point >= 0x11000 && point < 0x12000);
}

function widthOf(glyph: number): number {
  return glyph & WIDE ? 2 : 1;
}

function haveOneStyle({ cells }: Grid, at: number, other: number): boolean {
  return (cells[at]! & ATTRS) === (cells[other]! & ATTRS) && cells[at + 1] === cells[other + 1] &&
    cells[at + 2] === cells[other + 2];
}

/** The column after the cell at `x`, and after any further cells over which its cluster is spread. */
export function endOfSpread(grid: Grid, y: number, x: number): number {
  const at = grid.at(y, x);
  const glyph = grid.cells[at]!;
  let end = x + widthOf(glyph);
  if ((glyph & POOLED) === 0 || !isBrahmic(grid.key(glyph).codePointAt(0) ?? 0)) return end;
  let text = keyText(grid.key(glyph));
  while (end < grid.cols && haveOneStyle(grid, at, grid.at(y, end))) {
    const next = grid.cells[grid.at(y, end)]!;
    const more = keyText(grid.key(next));
    if (clusterEnd(text + more, 0) === text.length) break;
    text = more;
    end += widthOf(next);
  }
  return end;
}

export class GlyphWriter {
  /** The column up to which the terminal may have drawn the last glyph, which can be past its own. */
  reach = 0;
  /** Whether any glyph has been written whose cluster could be spread over several cells. */
  hasSeenBrahmic = false;
  readonly #out: Bytes;
  readonly #colors: Colors;
  readonly #back: Grid;
  readonly #pen: Pen;
  readonly #cursor: Cursor;

  constructor(out: Bytes, colors: Colors, back: Grid, pen: Pen, cursor: Cursor) {
    this.#out = out;
    this.#colors = colors;
    this.#back = back;
    this.#pen = pen;
    this.#cursor = cursor;
  }

  /** Writes the glyph of a cell, on which the cursor must be. Returns the column after it. */
  write(y: number, x: number): number {
    const back = this.#back;
    const { caps } = this.#colors;
    const at = back.at(y, x);
    const glyph = back.cells[at]!;
    const width = widthOf(glyph);
    const end = x + width;
    const cluster = this.#takeStyle(at);
    const point = cluster.codePointAt(0) ?? glyph & POINT;
    const baseGlyph = (glyph & (ALTCHARSET | WIDE)) | point;
    this.reach = end;

    if (glyph & INVISIBLE & ~caps.attrs) {
      this.writeUpTo(end, " ".repeat(width));
    } else if (!caps.utf8) {
      this.writeUpTo(end, this.#standIn(baseGlyph));
    } else if (cluster.length <= 1 && hasAgreedWidth(baseGlyph)) {
      this.writeUpTo(end, String.fromCharCode(shownPoint(baseGlyph)));
    } else if (cluster !== "" && isBrahmic(point)) {
      return this.#writeSpread(y, x);
    } else {
      this.#writeOfDoubtfulWidth(y, x, end, cluster || String.fromCodePoint(point));
    }
    return end;
  }

  /** Writes text that takes the columns from the cursor up to `end`, without wrapping or scrolling. */
  writeUpTo(end: number, text: string): void {
    if (end < this.#back.cols) {
      this.#out.text(text);
      this.#cursor.x = end;
      return;
    }
    if (this.#colors.caps.lazyWrap) this.#out.text(text);
    else this.#writeUnwrapped(text);
    this.#cursor.x = UNKNOWN;
  }

  #writeUnwrapped(text: string): void {
    // The frames of an inline screen have wrapping off throughout.
    this.#out.text(this.#cursor.relative ? text : WRAP_OFF + text + WRAP_ON);
  }

  /** Sets the pen for the cell at word `at`. Returns its text if that is pooled, and else "". */
  #takeStyle(at: number): string {
    const back = this.#back;
    const glyph = back.cells[at]!;
    const fg = back.cells[at + 1]!;
    const bg = back.cells[at + 2]!;
    const key = glyph & POOLED ? back.key(glyph) || "\ufffd" : "";
    const text = keyText(key);
    if (text === key) this.#pen.set(glyph, fg, bg);
    else this.#pen.setDecorated(glyph, fg, bg, key);
    return text;
  }

  /** What stands for a glyph outside a UTF-8 locale. Shifts to the set that has it. */
  #standIn(glyph: number): string {
    const point = glyph & POINT;
    const isAscii = point <= ASCII_MASK;
    if (isAscii && (glyph & ALTCHARSET) === 0) {
      this.#pen.exitAcs();
      return String.fromCharCode(point);
    }
    const letter = isAscii ? plainLetter(point) : unicodeToAcs(point);
    const { acs } = this.#colors.caps;
    for (let i = 0; i < acs.length; i += 2) {
      if (acs.charCodeAt(i) !== letter) continue;
      this.#pen.enterAcs();
      return acs[i + 1]!;
    }
    this.#pen.exitAcs();
    if (glyph & WIDE) return "??";
    return isAscii ? String.fromCharCode(acsToAscii(letter)) : unicodeToAscii(point);
  }

  /**
   * Writes all the cells of a long cluster in one go. A terminal that measures by code point fills
   * them exactly, and one that measures by cluster joins the letters and leaves the rest blank.
   */
  #writeSpread(y: number, x: number): number {
    const back = this.#back;
    const end = endOfSpread(back, y, x);
    let text = "";
    for (let at = back.at(y, x); at < back.at(y, end); at += widthOf(back.cells[at]!) * CELL) {
      text += keyText(back.key(back.cells[at]!));
    }
    this.hasSeenBrahmic = true;
    this.#writeOfDoubtfulWidth(y, x, end, text);
    return end;
  }

  /**
   * Writes a glyph to which the terminal may give fewer columns than we do, or more. Its cells are
   * blanked first, and the next move is absolute.
   */
  #writeOfDoubtfulWidth(y: number, x: number, end: number, text: string): void {
    const { cols } = this.#back;
    const cursor = this.#cursor;
    const reach = this.#colors.caps.clusters ? end : Math.max(end, x + unclusteredWidth(text));
    if (end - x > 1) {
      this.writeUpTo(end, " ".repeat(end - x));
      cursor.move(y, x);
    }
    if (reach >= cols && reach > end) {
      this.#writeUnwrapped(text);
    } else if (end === cols && cursor.relative && this.#colors.caps.lazyWrap) {
      // With wrapping off, some terminals put a mark in the last column on the letter before.
      this.#out.text(WRAP_ON + text + WRAP_OFF);
    } else {
      this.writeUpTo(end, text);
    }
    cursor.x = UNKNOWN;
    this.reach = Math.min(cols, reach);
  }
}
