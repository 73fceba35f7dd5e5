// curs_getstr, curs_get_wstr and curs_scanw: reading lines.
import { ERR, type OrErr } from "../../core/curses/constants.ts";
import { stdscr } from "../../core/curses/state.ts";
import { isInt } from "../../core/limits.ts";
import { scan } from "../../core/curses/scanf.ts";
import type { Window } from "../../core/api/window.ts";
import { drawable, surfaceOf } from "../../core/api/window_object.ts";
import { currentScreen, screenOf } from "./curses_screen.ts";
import { KEY_RESIZE } from "./key_codes.ts";
import { type Ending, LineEditor } from "./line_editor.ts";
import { USUAL_LINE } from "./terminal_type.ts";

function openEditor(win: Window | null, n: number): LineEditor | undefined {
  const surface = surfaceOf(win);
  const screen = screenOf(surface?.scene);
  if (!surface || !screen || !isInt(n)) return undefined;
  return new LineEditor(screen, surface, [], n < 0 ? Infinity : n);
}

function finish(editor: LineEditor, ending: Ending): OrErr<string> {
  editor.leave(ending);
  // The type has one number for all that is not a line, so that a test for `ERR` still compiles.
  if (ending === "resize") return KEY_RESIZE as typeof ERR;
  return ending === "silence" && editor.text === "" ? ERR : editor.text;
}

/**
 * Resolves to a line of at most `n` code points, without its Enter; of any length if `n` is negative.
 * The erase and kill characters edit it. If the time is up or the input ends, it gives what was typed,
 * or `ERR` if nothing was. A resize ends it with `KEY_RESIZE`, so test that the result is a string;
 * {@linkcode wgetn_wstr} goes on through one.
 *
 * ```ts
 * import { initscr, openHeadless, wgetnstr } from "@mullion/curses";
 *
 * using screen = openHeadless();
 * const stdscr = initscr({ screen });
 * screen.send("Ada\r");
 * const name = await wgetnstr(stdscr, 20);
 * if (typeof name === "string") console.log(name); // Ada
 * ```
 */
export async function wgetnstr(win: Window | null, n: number): Promise<OrErr<string>> {
  const editor = openEditor(win, n);
  return editor ? finish(editor, await editor.edit()) : ERR;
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

/** As {@linkcode wgetnstr}, but it goes on through a resize. */
export async function wgetn_wstr(win: Window | null, n: number): Promise<OrErr<string>> {
  const editor = openEditor(win, n);
  if (!editor) return ERR;
  let ending = await editor.edit();
  while (ending === "resize") ending = await editor.edit();
  return finish(editor, ending);
}

/** {@linkcode wgetn_wstr} on `stdscr`. */
export function getn_wstr(n: number): Promise<OrErr<string>> {
  return wgetn_wstr(stdscr, n);
}

/** Moves, then {@linkcode wgetn_wstr} on `stdscr`. */
export function mvgetn_wstr(y: number, x: number, n: number): Promise<OrErr<string>> {
  return mvwgetn_wstr(stdscr, y, x, n);
}

/** Moves, then {@linkcode wgetn_wstr}. */
export function mvwgetn_wstr(
  win: Window | null,
  y: number,
  x: number,
  n: number,
): Promise<OrErr<string>> {
  return drawable(win)?.move(y, x) ? wgetn_wstr(win, n) : Promise.resolve(ERR);
}

/** {@linkcode wgetn_wstr} with no limit. */
export function wget_wstr(win: Window | null): Promise<OrErr<string>> {
  return wgetn_wstr(win, -1);
}

/** {@linkcode wget_wstr} on `stdscr`. */
export function get_wstr(): Promise<OrErr<string>> {
  return wget_wstr(stdscr);
}

/** Moves, then {@linkcode wget_wstr} on `stdscr`. */
export function mvget_wstr(y: number, x: number): Promise<OrErr<string>> {
  return mvwget_wstr(stdscr, y, x);
}

/** Moves, then {@linkcode wget_wstr}. */
export function mvwget_wstr(win: Window | null, y: number, x: number): Promise<OrErr<string>> {
  return drawable(win)?.move(y, x) ? wget_wstr(win) : Promise.resolve(ERR);
}

/** Reads a line, and resolves to the values that C's `scanf` finds in it. */
export async function wscanw(
  win: Window | null,
  template: string,
): Promise<OrErr<(string | number)[]>> {
  const line = typeof template === "string" ? await wgetstr(win) : ERR;
  return typeof line === "string" ? scan(template, line) : ERR;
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

/** The character that erases one character of a line, as a string: DEL, unless `stty` may be run. */
export function erasewchar(): string {
  return (currentScreen()?.terminal.line ?? USUAL_LINE).erase;
}

/** The character that erases a whole line, as a string: Ctrl+U, unless `stty` may be run. */
export function killwchar(): string {
  return (currentScreen()?.terminal.line ?? USUAL_LINE).kill;
}

/** {@linkcode erasewchar} as a number. `ERR` if the user has none. */
export function erasechar(): number {
  return erasewchar().codePointAt(0) ?? ERR;
}

/** {@linkcode killwchar} as a number. `ERR` if the user has none. */
export function killchar(): number {
  return killwchar().codePointAt(0) ?? ERR;
}
