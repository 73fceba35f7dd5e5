// curs_getcchar and unctrl: making and describing characters.
import { ATTRS } from "../cells/cell.ts";
import type { Style } from "../cells/ink.ts";
import { isUtf8Byte } from "../drawing/add.ts";
import { controlName, isControl, withoutControls } from "../unicode/clusters.ts";
import { type CChar, type Char, ERR, type OrErr } from "./constants.ts";
import { toCChar, toGlyph } from "./support.ts";

/**
 * A cchar of the first cluster of `text`. `style` adds what attributes and a pair cannot say.
 *
 * ```ts
 * import { A_BOLD, add_wch, initscr, openHeadless, setcchar } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * add_wch(setcchar("é", A_BOLD, 0, { strike: true }));
 * console.log(stdscr.cell(0, 0).style); // { strike: true, bold: true }
 * ```
 */
export function setcchar(text: string, attrs: number, pair: number, style?: Style): OrErr<CChar> {
  const glyph = toGlyph({ text, attrs, pair, style });
  if (!glyph) return ERR;
  return { ...toCChar(glyph), text: text && glyph.text, pair: pair || glyph.ink.pair };
}

/** The parts of a cchar. */
export function getcchar(wch: OrErr<CChar>): OrErr<[text: string, attrs: number, pair: number]> {
  return wch !== ERR && toGlyph(wch) ? [wch.text, wch.attrs & ATTRS, wch.pair] : ERR;
}

/** A character in printable form: `^X` for a control, and `~X` or `M-x` for a byte above 127. */
export function unctrl(ch: Char): string | null {
  const text = toGlyph(ch)?.text;
  if (text === undefined) return null;
  if (typeof ch === "string") return withoutControls(text);
  const point = text.charCodeAt(0);
  if (isControl(point) || point === 0xff) return controlName(point);
  return isUtf8Byte(point) ? `M-${String.fromCharCode(point - 0x80)}` : text;
}

/** A cchar's text in printable form. */
export function wunctrl(wch: OrErr<CChar> | string): string | null {
  const text = toGlyph(wch)?.text;
  return text === undefined ? null : withoutControls(text);
}
