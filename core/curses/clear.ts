// curs_clear: erasing.
import { eraseAll, eraseToBottom, eraseToEndOfLine } from "../drawing/erase.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { ERR, OK } from "./constants.ts";
import { stdscr } from "./state.ts";
import { changed } from "./support.ts";

/** Sets every cell to the background, and moves the cursor to the top left. */
export function werase(win: Window | null): number {
  const surface = drawable(win);
  if (!surface) return ERR;
  eraseAll(surface);
  return changed(surface);
}

/** {@linkcode werase} on `stdscr`. */
export function erase(): number {
  return werase(stdscr);
}

/** {@linkcode werase}, and the window's next refresh repaints the whole terminal. */
export function wclear(win: Window | null): number {
  const surface = drawable(win);
  if (surface) surface.clears = true;
  return werase(win);
}

/** {@linkcode wclear} on `stdscr`. */
export function clear(): number {
  return wclear(stdscr);
}

/**
 * Erases from the cursor to the end of its row.
 *
 * ```ts
 * import { addstr, clrtoeol, initscr, move, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * addstr("hello, world");
 * move(0, 5);
 * clrtoeol();
 * console.log(stdscr.lines()[0]); // hello
 * ```
 */
export function wclrtoeol(win: Window | null): number {
  const surface = drawable(win);
  if (!surface) return ERR;
  const isErased = eraseToEndOfLine(surface);
  changed(surface);
  return isErased ? OK : ERR;
}

/** {@linkcode wclrtoeol} on `stdscr`. */
export function clrtoeol(): number {
  return wclrtoeol(stdscr);
}

/** Erases from the cursor to the end of the window. */
export function wclrtobot(win: Window | null): number {
  const surface = drawable(win);
  if (!surface) return ERR;
  eraseToBottom(surface);
  return changed(surface);
}

/** {@linkcode wclrtobot} on `stdscr`. */
export function clrtobot(): number {
  return wclrtobot(stdscr);
}
