// curs_getcchar and unctrl: making and describing characters.
import { ATTRS } from "../cells/cell.ts";
import type { Style } from "../cells/ink.ts";
import { controlName, isControl, withoutControls } from "../unicode/clusters.ts";
import { type CChar, type Char, ERR, type OrErr } from "./constants.ts";
import { toCChar, toGlyph } from "./support.ts";

/** A cchar of the first cluster of `text`. `style` adds what attributes and a pair cannot say. */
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
  const point = text?.charCodeAt(0) ?? 0;
  if (text === undefined || typeof ch === "string") return text ? withoutControls(text) : null;
  if (isControl(point) || point === 0xff) return controlName(point);
  return point >> 7 === 1 ? `M-${String.fromCharCode(point & 0x7f)}` : text;
}

/** A cchar's text in printable form. */
export function wunctrl(wch: OrErr<CChar> | string): string | null {
  const text = toGlyph(wch)?.text;
  return text === undefined ? null : withoutControls(text);
}
