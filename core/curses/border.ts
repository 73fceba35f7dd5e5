// curs_border and curs_border_set: borders and lines.
import { ALTCHARSET } from "../cells/cell.ts";
import { drawBorder, fillRect, type Glyph } from "../drawing/edit.ts";
import { Ink } from "../cells/ink.ts";
import { isInt } from "../limits.ts";
import { clusterWidth } from "../unicode/clusters.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { type CChar, type Char, ERR, type OrErr } from "./constants.ts";
import { stdscr } from "./state.ts";
import { cellsOf, changed, printable, toGlyph } from "./support.ts";
import { acsToUnicode } from "../unicode/acs.ts";

/** What a line is drawn with: a chtype, a string or a cchar. 0 and null give the plain line. */
export type LineChar = Char | OrErr<CChar> | null;

/** The acsc letters of a plain border, in the order of `wborder`'s arguments. */
const BORDER = "xxqqlkmj";

/** The glyph for an argument, where `letter` names the plain line. Undefined if it is none. */
function lineGlyph(ch: LineChar, letter: string): Glyph | undefined {
  // Null is the default of the cchar forms, which reads back as the line and not as its letter.
  if (ch === null) return toGlyph(acsToUnicode(letter.charCodeAt(0)));
  const glyph = toGlyph(ch);
  if (!glyph || cellsOf(glyph).length > 1) return undefined;
  if (glyph.text !== "\0") return printable(glyph);
  return { text: letter, ink: new Ink().merge(glyph.ink, new Ink().setChtype(ALTCHARSET)) };
}

function isNarrow(glyph: Glyph | undefined): glyph is Glyph {
  return glyph !== undefined && clusterWidth(glyph.text) === 1;
}

/** Draws round the edge of the window, inside it. `ERR` if a character is wide. */
export function wborder(
  win: Window | null,
  left: LineChar,
  right: LineChar,
  top: LineChar,
  bottom: LineChar,
  topLeft: LineChar,
  topRight: LineChar,
  bottomLeft: LineChar,
  bottomRight: LineChar,
): number {
  const surface = drawable(win);
  const chars = [left, right, top, bottom, topLeft, topRight, bottomLeft, bottomRight];
  const glyphs = chars.map((ch, i) => lineGlyph(ch, BORDER[i]!));
  if (!surface || !glyphs.every(isNarrow)) return ERR;
  drawBorder(surface, glyphs);
  return changed(surface);
}

/** {@linkcode wborder} on `stdscr`. */
export function border(
  left: LineChar,
  right: LineChar,
  top: LineChar,
  bottom: LineChar,
  topLeft: LineChar,
  topRight: LineChar,
  bottomLeft: LineChar,
  bottomRight: LineChar,
): number {
  return wborder(stdscr, left, right, top, bottom, topLeft, topRight, bottomLeft, bottomRight);
}

/**
 * {@linkcode wborder} with plain corners.
 *
 * ```ts
 * import { box, initscr, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * box(stdscr, 0, 0);
 * console.log(stdscr.lines()); // [ "┌──────────┐", "│          │", "└──────────┘" ]
 * ```
 */
export function box(win: Window | null, vertical: LineChar, horizontal: LineChar): number {
  return wborder(win, vertical, vertical, horizontal, horizontal, 0, 0, 0, 0);
}

/** {@linkcode box}, with corners that read back as cchars. */
export function box_set(win: Window | null, vertical: LineChar, horizontal: LineChar): number {
  return wborder(win, vertical, vertical, horizontal, horizontal, null, null, null, null);
}

/** Draws a line of at most `n` columns to the right of the cursor, which stays. */
export function whline(win: Window | null, ch: LineChar, n: number): number {
  const surface = drawable(win);
  const glyph = lineGlyph(ch, "q");
  if (!surface || !glyph || !isInt(n)) return ERR;
  fillRect(surface, surface.y, surface.x, 1, Math.min(n, surface.cols - surface.x), glyph);
  return changed(surface);
}

/** {@linkcode whline} on `stdscr`. */
export function hline(ch: LineChar, n: number): number {
  return whline(stdscr, ch, n);
}

/** Moves, then {@linkcode whline} on `stdscr`. */
export function mvhline(y: number, x: number, ch: LineChar, n: number): number {
  return mvwhline(stdscr, y, x, ch, n);
}

/** Moves, then {@linkcode whline}. */
export function mvwhline(
  win: Window | null,
  y: number,
  x: number,
  ch: LineChar,
  n: number,
): number {
  return drawable(win)?.move(y, x) ? whline(win, ch, n) : ERR;
}

/** Draws a line of at most `n` rows down from the cursor, which stays. */
export function wvline(win: Window | null, ch: LineChar, n: number): number {
  const surface = drawable(win);
  const glyph = lineGlyph(ch, "x");
  if (!surface || !glyph || !isInt(n)) return ERR;
  const { y, x, rows, cols } = surface;
  const width = Math.min(clusterWidth(glyph.text), cols - x);
  fillRect(surface, y, x, Math.min(n, rows - y), width, glyph);
  return changed(surface);
}

/** {@linkcode wvline} on `stdscr`. */
export function vline(ch: LineChar, n: number): number {
  return wvline(stdscr, ch, n);
}

/** Moves, then {@linkcode wvline} on `stdscr`. */
export function mvvline(y: number, x: number, ch: LineChar, n: number): number {
  return mvwvline(stdscr, y, x, ch, n);
}

/** Moves, then {@linkcode wvline}. */
export function mvwvline(
  win: Window | null,
  y: number,
  x: number,
  ch: LineChar,
  n: number,
): number {
  return drawable(win)?.move(y, x) ? wvline(win, ch, n) : ERR;
}

export { border as border_set, wborder as wborder_set };
export {
  hline as hline_set,
  mvhline as mvhline_set,
  mvvline as mvvline_set,
  mvwhline as mvwhline_set,
  mvwvline as mvwvline_set,
  vline as vline_set,
  whline as whline_set,
  wvline as wvline_set,
};
