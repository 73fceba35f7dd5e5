// curs_scroll and curs_deleteln: moving whole rows.
import { isInt } from "../limits.ts";
import { scrollRegion, scrollRows } from "../drawing/scroll.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { ERR } from "./constants.ts";
import { stdscr } from "./state.ts";
import { changed } from "./support.ts";

/**
 * Scrolls the scrolling region up, or down if `n` is negative. `ERR` without `scrollok`.
 *
 * ```ts
 * import { addstr, initscr, openHeadless, scrl, scrollok } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * addstr("one\ntwo");
 * scrollok(stdscr, true);
 * scrl(-1);
 * console.log(stdscr.lines()); // [ "", "one", "two" ]
 * ```
 */
export function wscrl(win: Window | null, n: number): number {
  const surface = drawable(win);
  if (!surface || !isInt(n) || !scrollRegion(surface, n)) return ERR;
  return changed(surface);
}

/** {@linkcode wscrl} on `stdscr`. */
export function scrl(n: number): number {
  return wscrl(stdscr, n);
}

/** Scrolls up by one row. */
export function scroll(win: Window | null): number {
  return wscrl(win, 1);
}

/** Inserts `n` blank rows at the cursor's, or deletes so many if `n` is negative. */
export function winsdelln(win: Window | null, n: number): number {
  const surface = drawable(win);
  if (!surface || !isInt(n)) return ERR;
  // `-n` would make -0 of 0, which is no small integer and slows the callee for good.
  scrollRows(surface, surface.y, surface.rows - 1, 0 - n);
  return changed(surface);
}

/** {@linkcode winsdelln} on `stdscr`. */
export function insdelln(n: number): number {
  return winsdelln(stdscr, n);
}

/** Inserts a blank row at the cursor's. */
export function winsertln(win: Window | null): number {
  return winsdelln(win, 1);
}

/** {@linkcode winsertln} on `stdscr`. */
export function insertln(): number {
  return winsertln(stdscr);
}

/** Deletes the cursor's row. */
export function wdeleteln(win: Window | null): number {
  return winsdelln(win, -1);
}

/** {@linkcode wdeleteln} on `stdscr`. */
export function deleteln(): number {
  return wdeleteln(stdscr);
}
