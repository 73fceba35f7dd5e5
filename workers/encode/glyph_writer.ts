// Writes the glyphs that need care: clusters, links, hidden text, whatever lies in the last column,
// and everything outside a UTF-8 locale. The encoder writes the rest itself.
import { ALTCHARSET, INVISIBLE, POINT, POOLED, WIDE } from "../../core/cells/cell.ts";
import { keyText } from "../../core/cells/glyph_pool.ts";
import type { Grid } from "../../core/cells/grid.ts";
import { acsToAscii, acsToUnicode, unicodeToAcs } from "../../core/unicode/acs.ts";
import { simpleWidth, unclusteredWidth } from "../../core/unicode/clusters.ts";
import type { Colors } from "../compose/colors.ts";
import type { Bytes } from "./bytes.ts";
import { type Cursor, UNKNOWN } from "./cursor.ts";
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

export class GlyphWriter {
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

  /**
   * Writes the glyph of a cell, on which the cursor must be. Returns the column up to which the
   * terminal may have drawn, which can be past the glyph's own.
   */
  write(y: number, x: number): number {
    const back = this.#back;
    const { caps } = this.#colors;
    const at = back.at(y, x);
    const glyph = back.cells[at]!;
    const width = glyph & WIDE ? 2 : 1;
    const end = x + width;
    const cluster = this.#takeStyle(at);
    const point = cluster.codePointAt(0) ?? glyph & POINT;
    const baseGlyph = (glyph & (ALTCHARSET | WIDE)) | point;

    if (glyph & INVISIBLE & ~caps.attrs) {
      this.writeUpTo(end, " ".repeat(width));
    } else if (!caps.utf8) {
      this.writeUpTo(end, this.#standIn(baseGlyph));
    } else if (cluster.length <= 1 && hasAgreedWidth(baseGlyph)) {
      this.writeUpTo(end, String.fromCharCode(shownPoint(baseGlyph)));
    } else {
      return this.#writeOfDoubtfulWidth(y, x, end, cluster || String.fromCodePoint(point));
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
    this.#out.text(`\x1b[?7l${text}\x1b[?7h`);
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
    const letter = isAscii ? point : unicodeToAcs(point);
    const { acs } = this.#colors.caps;
    for (let i = 0; i < acs.length; i += 2) {
      if (acs.charCodeAt(i) !== letter) continue;
      this.#pen.enterAcs();
      return acs[i + 1]!;
    }
    this.#pen.exitAcs();
    if (letter !== 0) return String.fromCharCode(acsToAscii(letter));
    return glyph & WIDE ? "??" : "?";
  }

  /**
   * Writes a glyph to which the terminal may give fewer columns than we do, or more. Its cells are
   * blanked first, and the next move is absolute. Returns the column that it may reach.
   */
  #writeOfDoubtfulWidth(y: number, x: number, end: number, text: string): number {
    const { cols } = this.#back;
    const reach = this.#colors.caps.clusters ? end : Math.max(end, x + unclusteredWidth(text));
    if (end - x === 2) {
      this.writeUpTo(end, "  ");
      this.#cursor.move(y, x);
    }
    if (reach >= cols && reach > end) this.#writeUnwrapped(text);
    else this.writeUpTo(end, text);
    this.#cursor.x = UNKNOWN;
    return Math.min(cols, reach);
  }
}
