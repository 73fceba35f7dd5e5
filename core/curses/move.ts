// curs_move, curs_getyx and curs_legacy: positions and sizes. Each is -1 for no window.
import { isInt } from "../limits.ts";
import type { Window } from "../api/window.ts";
import { drawable, surfaceOf } from "../api/window_object.ts";
import { ERR, OK } from "./constants.ts";
import { current, currentState, stateOf, stdscr } from "./state.ts";

/**
 * Moves the cursor. `ERR` if the position is outside the window.
 *
 * ```ts
 * import { getmaxyx, getyx, initscr, move, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * move(1, 4);
 * console.log(getyx(stdscr), getmaxyx(stdscr)); // [ 1, 4 ] [ 3, 12 ]
 * ```
 */
export function wmove(win: Window | null, y: number, x: number): number {
  return drawable(win)?.move(y, x) ? OK : ERR;
}

/** {@linkcode wmove} on `stdscr`. */
export function move(y: number, x: number): number {
  return wmove(stdscr, y, x);
}

/** The cursor's row. */
export function getcury(win: Window | null): number {
  return surfaceOf(win)?.y ?? ERR;
}

/** The cursor's column. */
export function getcurx(win: Window | null): number {
  return surfaceOf(win)?.x ?? ERR;
}

/** The window's height. */
export function getmaxy(win: Window | null): number {
  return surfaceOf(win)?.rows ?? ERR;
}

/** The window's width. */
export function getmaxx(win: Window | null): number {
  return surfaceOf(win)?.cols ?? ERR;
}

/** The window's first column on the screen. */
export function getbegx(win: Window | null): number {
  return surfaceOf(win)?.screenX ?? ERR;
}

/** The window's first row on the screen. */
export function getbegy(win: Window | null): number {
  const surface = surfaceOf(win);
  if (!surface) return ERR;
  return surface.isPad ? surface.screenY : surface.screenY - stateOf(surface.scene).reservedTop;
}

/** A subwindow's first row in its parent, else -1. */
export function getpary(win: Window | null): number {
  const surface = surfaceOf(win);
  return surface?.parent ? surface.top - surface.parent.top : ERR;
}

/** A subwindow's first column in its parent, else -1. */
export function getparx(win: Window | null): number {
  const surface = surfaceOf(win);
  return surface?.parent ? surface.left - surface.parent.left : ERR;
}

/** The cursor's position. */
export function getyx(win: Window | null): [y: number, x: number] {
  return [getcury(win), getcurx(win)];
}

/** The window's position on the screen. */
export function getbegyx(win: Window | null): [y: number, x: number] {
  return [getbegy(win), getbegx(win)];
}

/** The window's size. */
export function getmaxyx(win: Window | null): [y: number, x: number] {
  return [getmaxy(win), getmaxx(win)];
}

/** A subwindow's position in its parent. */
export function getparyx(win: Window | null): [y: number, x: number] {
  return [getpary(win), getparx(win)];
}

/** Where the next update leaves the terminal's cursor. */
export function getsyx(): [y: number, x: number] {
  if (!current) return [ERR, ERR];
  const [y, x] = current.cursor;
  return [y - currentState.reservedTop, x];
}

/** Sets where the next update leaves the terminal's cursor. -1, -1 changes nothing. */
export function setsyx(y: number, x: number): number {
  if (!current || !isInt(y) || !isInt(x)) return ERR;
  if (y !== -1 || x !== -1) current.cursor = [y + currentState.reservedTop, x];
  return OK;
}
