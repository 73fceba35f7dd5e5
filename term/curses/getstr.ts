// curs_getstr, curs_get_wstr and curs_scanw: reading lines.
import { ERR, type OrErr } from "../../core/curses/constants.ts";
import { stdscr } from "../../core/curses/state.ts";
import { isInt } from "../../core/limits.ts";
import { scan } from "../../core/curses/scanf.ts";
import type { Window } from "../../core/api/window.ts";
import { drawable, surfaceOf } from "../../core/api/window_object.ts";
import { KEY_RESIZE } from "./key_codes.ts";
import { editLine, ERASE, KILL } from "./reader.ts";
import { screenOf, type TypedCharacter } from "./curses_screen.ts";

/**
 * Resolves to a line of at most `n` code points, without its Enter; of any length if `n` is negative.
 * Backspace and Ctrl+U edit it. If the time is up or the input ends, it gives what was typed, or `ERR`
 * if nothing was. After a resize, the next `getch` gives `KEY_RESIZE`.
 */
export async function wgetnstr(win: Window | null, n: number): Promise<OrErr<string>> {
  const surface = surfaceOf(win);
  const screen = surface && screenOf(surface.scene);
  const line: TypedCharacter[] = [];
  if (!screen || !isInt(n)) return ERR;
  const limit = n < 0 ? Infinity : n;
  let ended = await editLine(screen, surface, line, limit);
  const resized = ended === KEY_RESIZE;
  while (ended === KEY_RESIZE) ended = await editLine(screen, surface, line, limit);
  const { rows, cols } = surface.scene;
  if (resized) screen.session.input.post({ type: "resize", rows, cols });
  return ended === ERR && line.length === 0 ? ERR : line.map(({ text }) => text).join("");
}

/** {@linkcode wgetnstr} on `stdscr`. */
export function getnstr(n: number): Promise<OrErr<string>> {
  return wgetnstr(stdscr, n);
}

/** Moves, then {@linkcode wgetnstr} on `stdscr`. */
export function mvgetnstr(y: number, x: number, n: number): Promise<OrErr<string>> {
  return mvwgetnstr(stdscr, y, x, n);
}

/** Moves, then {@linkcode wgetnstr}. */
export function mvwgetnstr(
  win: Window | null,
  y: number,
  x: number,
  n: number,
): Promise<OrErr<string>> {
  return drawable(win)?.move(y, x) ? wgetnstr(win, n) : Promise.resolve(ERR);
}

/** {@linkcode wgetnstr} with no limit. */
export function wgetstr(win: Window | null): Promise<OrErr<string>> {
  return wgetnstr(win, -1);
}

/** {@linkcode wgetstr} on `stdscr`. */
export function getstr(): Promise<OrErr<string>> {
  return wgetstr(stdscr);
}

/** Moves, then {@linkcode wgetstr} on `stdscr`. */
export function mvgetstr(y: number, x: number): Promise<OrErr<string>> {
  return mvwgetstr(stdscr, y, x);
}

/** Moves, then {@linkcode wgetstr}. */
export function mvwgetstr(win: Window | null, y: number, x: number): Promise<OrErr<string>> {
  return drawable(win)?.move(y, x) ? wgetstr(win) : Promise.resolve(ERR);
}

export {
  getnstr as getn_wstr,
  getstr as get_wstr,
  mvgetnstr as mvgetn_wstr,
  mvgetstr as mvget_wstr,
  mvwgetnstr as mvwgetn_wstr,
  mvwgetstr as mvwget_wstr,
  wgetnstr as wgetn_wstr,
  wgetstr as wget_wstr,
};

/** Reads a line, and resolves to the values that C's `scanf` finds in it. */
export async function wscanw(
  win: Window | null,
  template: string,
): Promise<OrErr<(string | number)[]>> {
  const line = typeof template === "string" ? await wgetstr(win) : ERR;
  return line === ERR ? ERR : scan(template, line);
}

/** {@linkcode wscanw} on `stdscr`. */
export function scanw(template: string): Promise<OrErr<(string | number)[]>> {
  return wscanw(stdscr, template);
}

/** Moves, then {@linkcode wscanw} on `stdscr`. */
export function mvscanw(
  y: number,
  x: number,
  template: string,
): Promise<OrErr<(string | number)[]>> {
  return mvwscanw(stdscr, y, x, template);
}

/** Moves, then {@linkcode wscanw}. */
export function mvwscanw(
  win: Window | null,
  y: number,
  x: number,
  template: string,
): Promise<OrErr<(string | number)[]>> {
  return drawable(win)?.move(y, x) ? wscanw(win, template) : Promise.resolve(ERR);
}

/** The character that erases one character of a line, as a string. */
export function erasewchar(): string {
  return ERASE;
}

/** The character that erases a whole line, as a string. */
export function killwchar(): string {
  return KILL;
}

/** {@linkcode erasewchar} as a number. */
export function erasechar(): number {
  return ERASE.charCodeAt(0);
}

/** {@linkcode killwchar} as a number. */
export function killchar(): number {
  return KILL.charCodeAt(0);
}
