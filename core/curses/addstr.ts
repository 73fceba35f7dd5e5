// curs_addstr and curs_addwstr: adding strings.
import { addText } from "../drawing/add.ts";
import { NO_INK } from "../cells/ink.ts";
import { isInt } from "../limits.ts";
import { endOfPoints } from "../unicode/clusters.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { ERR, OK } from "./constants.ts";
import { stdscr } from "./state.ts";
import { changed } from "./support.ts";

/**
 * Adds each character as {@linkcode waddch} does, up to the first that fails.
 *
 * ```ts
 * import { addnstr, addstr, initscr, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * addstr("one\ttwo\n");
 * addnstr("threefold", 5);
 * console.log(stdscr.lines()); // [ "one     two", "three", "" ]
 * ```
 */
export function waddstr(win: Window | null, text: string): number {
  const surface = drawable(win);
  if (surface === undefined || typeof text !== "string") return ERR;
  const isAdded = addText(surface, text, NO_INK);
  changed(surface);
  return isAdded ? OK : ERR;
}

/** {@linkcode waddstr} on `stdscr`. */
export function addstr(text: string): number {
  return waddstr(stdscr, text);
}

/** Moves, then {@linkcode waddstr} on `stdscr`. */
export function mvaddstr(y: number, x: number, text: string): number {
  return mvwaddstr(stdscr, y, x, text);
}

/** Moves, then {@linkcode waddstr}. */
export function mvwaddstr(win: Window | null, y: number, x: number, text: string): number {
  return drawable(win)?.move(y, x) ? waddstr(win, text) : ERR;
}

/** Adds at most `n` code points of a string; all of it if `n` is negative. */
export function waddnstr(win: Window | null, text: string, n: number): number {
  if (typeof text !== "string" || !isInt(n)) return ERR;
  return waddstr(win, text.slice(0, endOfPoints(text, n)));
}

/** {@linkcode waddnstr} on `stdscr`. */
export function addnstr(text: string, n: number): number {
  return waddnstr(stdscr, text, n);
}

/** Moves, then {@linkcode waddnstr} on `stdscr`. */
export function mvaddnstr(y: number, x: number, text: string, n: number): number {
  return mvwaddnstr(stdscr, y, x, text, n);
}

/** Moves, then {@linkcode waddnstr}. */
export function mvwaddnstr(
  win: Window | null,
  y: number,
  x: number,
  text: string,
  n: number,
): number {
  return drawable(win)?.move(y, x) ? waddnstr(win, text, n) : ERR;
}

export {
  addnstr as addnwstr,
  addstr as addwstr,
  mvaddnstr as mvaddnwstr,
  mvaddstr as mvaddwstr,
  mvwaddnstr as mvwaddnwstr,
  mvwaddstr as mvwaddwstr,
  waddnstr as waddnwstr,
  waddstr as waddwstr,
};
