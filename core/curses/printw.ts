// curs_printw: formatted text.
import { format } from "./printf.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { waddstr } from "./addstr.ts";
import { ERR } from "./constants.ts";
import { stdscr } from "./state.ts";

/**
 * Adds text formatted as by C's `printf`. Widths count columns. `ERR`, with nothing drawn, if the
 * format is not valid or a value is missing or of the wrong type.
 *
 * ```ts
 * import { initscr, openHeadless, printw } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * printw("%-5s%6.2f", "pi", Math.PI);
 * console.log(stdscr.lines()[0]); // pi     3.14
 * ```
 */
export function wprintw(win: Window | null, template: string, ...values: unknown[]): number {
  return vw_printw(win, template, values);
}

/** {@linkcode wprintw} on `stdscr`. */
export function printw(template: string, ...values: unknown[]): number {
  return wprintw(stdscr, template, ...values);
}

/** Moves, then {@linkcode wprintw} on `stdscr`. */
export function mvprintw(y: number, x: number, template: string, ...values: unknown[]): number {
  return mvwprintw(stdscr, y, x, template, ...values);
}

/** Moves, then {@linkcode wprintw}. */
export function mvwprintw(
  win: Window | null,
  y: number,
  x: number,
  template: string,
  ...values: unknown[]
): number {
  return drawable(win)?.move(y, x) ? wprintw(win, template, ...values) : ERR;
}

/** {@linkcode wprintw} with the values in an array. */
export function vw_printw(
  win: Window | null,
  template: string,
  values: readonly unknown[],
): number {
  if (typeof template !== "string" || !Array.isArray(values)) return ERR;
  const text = format(template, values);
  return text === undefined ? ERR : waddstr(win, text);
}

export { vw_printw as vwprintw };
