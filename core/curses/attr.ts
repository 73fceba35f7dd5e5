// curs_attr: the attributes and colour pair that a window draws in.
import { chtypePair, REVERSE } from "../cells/cell.ts";
import { restyle } from "../drawing/edit.ts";
import { isInt } from "../limits.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { ERR, OK, type OrErr } from "./constants.ts";
import { stdscr } from "./state.ts";
import { attrsOf, isChtype, isPair } from "./support.ts";

/** Sets the attributes and the pair. */
export function wattrset(win: Window | null, attrs: number): number {
  const surface = drawable(win);
  if (surface === undefined || !isChtype(attrs)) return ERR;
  surface.setPen(attrs, chtypePair(attrs));
  return OK;
}

/** {@linkcode wattrset} on `stdscr`. */
export function attrset(attrs: number): number {
  return wattrset(stdscr, attrs);
}

/**
 * Turns attributes on. A pair among them replaces the window's.
 *
 * ```ts
 * import { A_BOLD, addstr, attroff, attron, initscr, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * attron(A_BOLD);
 * addstr("loud");
 * attroff(A_BOLD);
 * console.log(stdscr.cell(0, 0).style); // { bold: true }
 * ```
 */
export function wattron(win: Window | null, attrs: number): number {
  const surface = drawable(win);
  if (surface === undefined || !isChtype(attrs)) return ERR;
  surface.setPen(surface.pen.attrs | attrs, chtypePair(attrs) || surface.pen.pair);
  return OK;
}

/** {@linkcode wattron} on `stdscr`. */
export function attron(attrs: number): number {
  return wattron(stdscr, attrs);
}

/** Turns attributes off. Any pair among them returns the window to pair 0. */
export function wattroff(win: Window | null, attrs: number): number {
  const surface = drawable(win);
  if (surface === undefined || !isChtype(attrs)) return ERR;
  surface.setPen(surface.pen.attrs & ~attrs, chtypePair(attrs) === 0 ? surface.pen.pair : 0);
  return OK;
}

/** {@linkcode wattroff} on `stdscr`. */
export function attroff(attrs: number): number {
  return wattroff(stdscr, attrs);
}

export { attroff as attr_off, attron as attr_on, wattroff as wattr_off, wattron as wattr_on };

/** Sets the attributes, and a pair that may be above 255. */
export function wattr_set(win: Window | null, attrs: number, pair: number): number {
  const surface = drawable(win);
  if (!surface || !isChtype(attrs) || !isPair(pair)) return ERR;
  surface.setPen(attrs, pair | 0);
  return OK;
}

/** {@linkcode wattr_set} on `stdscr`. */
export function attr_set(attrs: number, pair: number): number {
  return wattr_set(stdscr, attrs, pair);
}

/** The attributes, as {@linkcode getattrs} gives them, and the pair. */
export function wattr_get(win: Window | null): OrErr<[attrs: number, pair: number]> {
  const pen = drawable(win)?.pen;
  return pen ? [attrsOf(pen), pen.pair] : ERR;
}

/** {@linkcode wattr_get} on `stdscr`. */
export function attr_get(): OrErr<[attrs: number, pair: number]> {
  return wattr_get(stdscr);
}

/** The attributes and the pair, as in a chtype. 0 for no window. */
export function getattrs(win: Window | null): number {
  const pen = drawable(win)?.pen;
  return pen ? attrsOf(pen) : 0;
}

/** Sets the pair, which must be below `COLOR_PAIRS`, and keeps the attributes. */
export function wcolor_set(win: Window | null, pair: number): number {
  const surface = drawable(win);
  if (!surface || !(pair === 0 || pair < surface.scene.palette.size)) return ERR;
  return wattr_set(win, surface.pen.attrs, pair);
}

/** {@linkcode wcolor_set} on `stdscr`. */
export function color_set(pair: number): number {
  return wcolor_set(stdscr, pair);
}

/** Sets the attributes to `A_STANDOUT` alone. */
export function wstandout(win: Window | null): number {
  return wattrset(win, REVERSE);
}

/** {@linkcode wstandout} on `stdscr`. */
export function standout(): number {
  return wstandout(stdscr);
}

/** Turns all attributes off. */
export function wstandend(win: Window | null): number {
  return wattrset(win, 0);
}

/** {@linkcode wstandend} on `stdscr`. */
export function standend(): number {
  return wstandend(stdscr);
}

/** Restyles `n` cells from the cursor on, or with -1 the rest of the row. The cursor stays. */
export function wchgat(win: Window | null, n: number, attrs: number, pair: number): number {
  const surface = drawable(win);
  if (!surface || !isInt(n) || !isChtype(attrs) || !isPair(pair)) return ERR;
  restyle(surface, n < -1 ? 0 : n, attrs, pair);
  surface.afterChange();
  return OK;
}

/** {@linkcode wchgat} on `stdscr`. */
export function chgat(n: number, attrs: number, pair: number): number {
  return wchgat(stdscr, n, attrs, pair);
}

/** Moves, then {@linkcode wchgat} on `stdscr`. */
export function mvchgat(y: number, x: number, n: number, attrs: number, pair: number): number {
  return mvwchgat(stdscr, y, x, n, attrs, pair);
}

/** Moves, then {@linkcode wchgat}. */
export function mvwchgat(
  win: Window | null,
  y: number,
  x: number,
  n: number,
  attrs: number,
  pair: number,
): number {
  return drawable(win)?.move(y, x) ? wchgat(win, n, attrs, pair) : ERR;
}
