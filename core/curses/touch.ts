// curs_touch: which rows of a window the next refresh takes.
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import type { Damage } from "../cells/damage.ts";
import { ERR, OK } from "./constants.ts";
import { areCounts } from "./support.ts";

// The last argument of `wtouchln`.
const TOUCHED = 1;
const UNTOUCHED = 0;

/** Marks `count` rows from `first` on as changed, or as unchanged. */
export function wtouchln(
  win: Window | null,
  first: number,
  count: number,
  changed: boolean | number,
): number {
  const surface = drawable(win);
  if (!surface || !areCounts(first, count) || first >= surface.rows) return ERR;
  if (surface.isEmpty) return OK;
  const { damage } = surface;
  const last = Math.min(surface.rows, first + count) - 1;
  if (changed) {
    damage.markRows(first, last);
    return OK;
  }
  // What is untouched can come to light in other ways than a stack of layers knows.
  surface.scene.panels.flatten();
  surface.scene.panels.settle();
  damage.settle();
  for (let y = first; y <= last; y++) damage.clearRow(y);
  // The screen no longer mirrors the window, so a scroll of one cannot be repeated on the other.
  surface.restamp();
  return OK;
}

/** Marks `count` rows from `first` on as changed. */
export function touchline(win: Window | null, first: number, count: number): number {
  return wtouchln(win, first, count, TOUCHED);
}

/**
 * Marks every row as changed, so that the next refresh puts the whole window on top.
 *
 * ```ts
 * import {
 *   addstr,
 *   initscr,
 *   newwin,
 *   openHeadless,
 *   refresh,
 *   touchwin,
 *   wrefresh,
 * } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * addstr("beneath");
 * refresh();
 * wrefresh(newwin(1, 4, 0, 0));
 * touchwin(stdscr);
 * refresh();
 * console.log(screen.lines()[0]); // beneath
 * ```
 */
export function touchwin(win: Window | null): number {
  return wtouchln(win, 0, drawable(win)?.rows ?? 0, TOUCHED);
}

/** Marks every row as unchanged. */
export function untouchwin(win: Window | null): number {
  return wtouchln(win, 0, drawable(win)?.rows ?? 0, UNTOUCHED);
}

/** A window's touches, with those that panels have caused. */
function touchesOf(win: Window | null): Damage | undefined {
  const surface = drawable(win);
  surface?.scene.panels.settle();
  return surface?.damage;
}

/** Whether a row has changed since the last refresh. */
export function is_linetouched(win: Window | null, y: number): boolean {
  const damage = touchesOf(win);
  return damage !== undefined && areCounts(y) && damage.isTouched(y);
}

/** Whether any row has changed since the last refresh. */
export function is_wintouched(win: Window | null): boolean {
  const damage = touchesOf(win);
  if (!damage) return false;
  for (let y = damage.top; y <= damage.bottom; y++) {
    if (damage.isTouched(y)) return true;
  }
  return false;
}
