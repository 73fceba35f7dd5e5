// curs_outopts, curs_opaque and the part of curs_inopts that belongs to a window.
import { isInt, MAX_COLS } from "../limits.ts";
import type { Window } from "../api/window.ts";
import { drawable, surfaceOf, windowOf } from "../api/window_object.ts";
import { ERR, OK, type OrErr } from "./constants.ts";
import { currentState, setTabSize, stdscr } from "./state.ts";
import { areCounts } from "./support.ts";

type Flag =
  | "scrolls"
  | "leavesCursor"
  | "immediate"
  | "syncs"
  | "clears"
  | "insertsLines"
  | "insertsCharacters"
  | "keypad"
  | "noTimeout";

function setFlag(win: Window | null, flag: Flag, on: boolean): number {
  const surface = surfaceOf(win);
  if (!surface) return ERR;
  surface[flag] = Boolean(on);
  surface.hooked = surface.immediate || surface.syncs || surface.isRegion;
  return OK;
}

/**
 * Whether text that runs off the bottom of the scrolling region scrolls it.
 *
 * ```ts
 * import { addstr, initscr, openHeadless, scrollok } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * scrollok(stdscr, true);
 * addstr("one\ntwo\nthree\nfour");
 * console.log(stdscr.lines()); // [ "two", "three", "four" ]
 * ```
 */
export function scrollok(win: Window | null, on: boolean): number {
  return setFlag(win, "scrolls", on);
}

/** What {@linkcode scrollok} has set. */
export function is_scrollok(win: Window | null): boolean {
  return surfaceOf(win)?.scrolls ?? false;
}

/** Whether a refresh leaves the terminal's cursor where it is. */
export function leaveok(win: Window | null, on: boolean): number {
  return setFlag(win, "leavesCursor", on);
}

/** What {@linkcode leaveok} has set. */
export function is_leaveok(win: Window | null): boolean {
  return surfaceOf(win)?.leavesCursor ?? false;
}

/** Whether every change refreshes the window. */
export function immedok(win: Window | null, on: boolean): number {
  return setFlag(win, "immediate", on);
}

/** What {@linkcode immedok} has set. */
export function is_immedok(win: Window | null): boolean {
  return surfaceOf(win)?.immediate ?? false;
}

/** Whether every change touches the window's ancestors too. */
export function syncok(win: Window | null, on: boolean): number {
  return setFlag(win, "syncs", on);
}

/** What {@linkcode syncok} has set. */
export function is_syncok(win: Window | null): boolean {
  return surfaceOf(win)?.syncs ?? false;
}

/** Kept for {@linkcode is_idlok}. The terminal's scrolling is used either way: see `scrollRegions`. */
export function idlok(win: Window | null, on: boolean): number {
  return setFlag(win, "insertsLines", on);
}

/** What {@linkcode idlok} has set. */
export function is_idlok(win: Window | null): boolean {
  return surfaceOf(win)?.insertsLines ?? false;
}

/** Kept for {@linkcode is_idcok}. The terminal's character insertion is never used. */
export function idcok(win: Window | null, on: boolean): number {
  return setFlag(win, "insertsCharacters", on);
}

/** What {@linkcode idcok} has set. */
export function is_idcok(win: Window | null): boolean {
  return surfaceOf(win)?.insertsCharacters ?? false;
}

/** Whether `getch` gives `KEY_` codes for function keys and the mouse, or their bytes. */
export function keypad(win: Window | null, on: boolean): number {
  return setFlag(win, "keypad", on);
}

/** What {@linkcode keypad} has set. */
export function is_keypad(win: Window | null): boolean {
  return surfaceOf(win)?.keypad ?? false;
}

/** Whether `getch` waits without limit for what may follow an ESC. */
export function notimeout(win: Window | null, on: boolean): number {
  return setFlag(win, "noTimeout", on);
}

/** What {@linkcode notimeout} has set. */
export function is_notimeout(win: Window | null): boolean {
  return surfaceOf(win)?.noTimeout ?? false;
}

/** Whether the window's next refresh clears and repaints the terminal; for `curscr`, any window's. */
export function clearok(win: Window | null, on: boolean): number {
  const surface = surfaceOf(win);
  if (!surface?.isPicture || !on) return setFlag(win, "clears", on);
  surface.scene.repaintAll();
  return OK;
}

/** What {@linkcode clearok} has set. */
export function is_cleared(win: Window | null): boolean {
  return surfaceOf(win)?.clears ?? false;
}

/** How many milliseconds `getch` waits before it gives `ERR`; for ever if negative. */
export function wtimeout(win: Window | null, ms: number): number {
  const surface = surfaceOf(win);
  if (!surface || !isInt(ms)) return ERR;
  surface.delay = ms;
  return OK;
}

/** {@linkcode wtimeout} on `stdscr`. */
export function timeout(ms: number): number {
  return wtimeout(stdscr, ms);
}

/** What {@linkcode wtimeout} has set. */
export function wgetdelay(win: Window | null): number {
  return surfaceOf(win)?.delay ?? 0;
}

/** Whether `getch` gives `ERR` at once when no key waits. */
export function nodelay(win: Window | null, on: boolean): number {
  return wtimeout(win, on ? 0 : -1);
}

/** What {@linkcode nodelay} has set. */
export function is_nodelay(win: Window | null): boolean {
  return surfaceOf(win)?.delay === 0;
}

/** Limits scrolling to rows `top` to `bottom`, which must be two or more. */
export function wsetscrreg(win: Window | null, top: number, bottom: number): number {
  const surface = drawable(win);
  if (!surface || !areCounts(top, bottom) || bottom <= top || bottom >= surface.rows) return ERR;
  surface.regionTop = top;
  surface.regionBottom = bottom;
  return OK;
}

/** {@linkcode wsetscrreg} on `stdscr`. */
export function setscrreg(top: number, bottom: number): number {
  return wsetscrreg(stdscr, top, bottom);
}

/** The scrolling region's first and last row. */
export function wgetscrreg(win: Window | null): OrErr<[top: number, bottom: number]> {
  const surface = surfaceOf(win);
  return surface ? [surface.regionTop, surface.regionBottom] : ERR;
}

/** Whether a window is a pad. */
export function is_pad(win: Window | null): boolean {
  return surfaceOf(win)?.isPad ?? false;
}

/** Whether a window shares a parent's cells. */
export function is_subwin(win: Window | null): boolean {
  return wgetparent(win) !== null;
}

/** A subwindow's parent. */
export function wgetparent(win: Window | null): Window | null {
  const parent = surfaceOf(win)?.parent;
  return parent ? windowOf(parent) : null;
}

/** Sets `TABSIZE`. */
export function set_tabsize(size: number): number {
  if (!isInt(size) || size < 1 || size > MAX_COLS) return ERR;
  setTabSize(size);
  return OK;
}

/** The default: Enter is read as a newline, and a newline through `addwch` goes to column 0. */
export function nl(): number {
  currentState.mapsNewline = true;
  return OK;
}

/** Enter is read as a carriage return, and a newline through `addwch` keeps its column. */
export function nonl(): number {
  currentState.mapsNewline = false;
  return OK;
}
