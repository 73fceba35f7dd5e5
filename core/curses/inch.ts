// curs_inch, curs_in_wch, curs_inchstr and curs_instr: reading a window back.
import { TAIL } from "../cells/cell.ts";
import { keyText } from "../cells/glyph_pool.ts";
import type { Glyph } from "../drawing/edit.ts";
import { isInt } from "../limits.ts";
import { readGlyph, readGlyphs } from "../drawing/read.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { type CChar, ERR, type OrErr } from "./constants.ts";
import { stdscr } from "./state.ts";
import { toCChar, toChtype } from "./support.ts";

function glyphAtCursor(win: Window | null): Glyph | undefined {
  const surface = drawable(win);
  if (!surface || surface.isEmpty) return undefined;
  return readGlyph(surface.grid, surface.at(surface.y, surface.x));
}

/**
 * The cell under the cursor as a chtype. Of a cluster it has the first code point, and U+FFFD for
 * one above U+FFFF: {@linkcode win_wch} gives those whole.
 */
export function winch(win: Window | null): number {
  const glyph = glyphAtCursor(win);
  return glyph ? toChtype(glyph) : ERR;
}

/** {@linkcode winch} on `stdscr`. */
export function inch(): number {
  return winch(stdscr);
}

/** Moves, then {@linkcode winch} on `stdscr`. */
export function mvinch(y: number, x: number): number {
  return mvwinch(stdscr, y, x);
}

/** Moves, then {@linkcode winch}. */
export function mvwinch(win: Window | null, y: number, x: number): number {
  return drawable(win)?.move(y, x) ? winch(win) : ERR;
}

/** The cell under the cursor as a cchar. Both columns of a wide character give the same. */
export function win_wch(win: Window | null): OrErr<CChar> {
  const glyph = glyphAtCursor(win);
  return glyph ? toCChar(glyph) : ERR;
}

/** {@linkcode win_wch} on `stdscr`. */
export function in_wch(): OrErr<CChar> {
  return win_wch(stdscr);
}

/** Moves, then {@linkcode win_wch} on `stdscr`. */
export function mvin_wch(y: number, x: number): OrErr<CChar> {
  return mvwin_wch(stdscr, y, x);
}

/** Moves, then {@linkcode win_wch}. */
export function mvwin_wch(win: Window | null, y: number, x: number): OrErr<CChar> {
  return drawable(win)?.move(y, x) ? win_wch(win) : ERR;
}

/** The characters in at most `n` columns from the cursor on; in all of them if `n` is negative. */
function restOfRow(win: Window | null, n: number): Glyph[] | undefined {
  const surface = drawable(win);
  if (!surface || !isInt(n)) return undefined;
  if (surface.isEmpty) return [];
  const { grid, y, x, cols } = surface;
  return readGlyphs(grid, surface.at(y, x), n < 0 ? cols - x : Math.min(n, cols - x));
}

/**
 * The characters in at most `n` columns from the cursor on, as chtypes; to the right edge if `n` is
 * negative. A wide character comes once.
 */
export function winchnstr(win: Window | null, n: number): OrErr<number[]> {
  return restOfRow(win, n)?.map(toChtype) ?? ERR;
}

/** {@linkcode winchnstr} on `stdscr`. */
export function inchnstr(n: number): OrErr<number[]> {
  return winchnstr(stdscr, n);
}

/** Moves, then {@linkcode winchnstr} on `stdscr`. */
export function mvinchnstr(y: number, x: number, n: number): OrErr<number[]> {
  return mvwinchnstr(stdscr, y, x, n);
}

/** Moves, then {@linkcode winchnstr}. */
export function mvwinchnstr(win: Window | null, y: number, x: number, n: number): OrErr<number[]> {
  return drawable(win)?.move(y, x) ? winchnstr(win, n) : ERR;
}

/** {@linkcode winchnstr} with no limit. */
export function winchstr(win: Window | null): OrErr<number[]> {
  return winchnstr(win, -1);
}

/** {@linkcode winchstr} on `stdscr`. */
export function inchstr(): OrErr<number[]> {
  return winchstr(stdscr);
}

/** Moves, then {@linkcode winchstr} on `stdscr`. */
export function mvinchstr(y: number, x: number): OrErr<number[]> {
  return mvwinchstr(stdscr, y, x);
}

/** Moves, then {@linkcode winchstr}. */
export function mvwinchstr(win: Window | null, y: number, x: number): OrErr<number[]> {
  return drawable(win)?.move(y, x) ? winchstr(win) : ERR;
}

/** As {@linkcode winchnstr}, with cchars. */
export function win_wchnstr(win: Window | null, n: number): OrErr<CChar[]> {
  return restOfRow(win, n)?.map(toCChar) ?? ERR;
}

/** {@linkcode win_wchnstr} on `stdscr`. */
export function in_wchnstr(n: number): OrErr<CChar[]> {
  return win_wchnstr(stdscr, n);
}

/** Moves, then {@linkcode win_wchnstr} on `stdscr`. */
export function mvin_wchnstr(y: number, x: number, n: number): OrErr<CChar[]> {
  return mvwin_wchnstr(stdscr, y, x, n);
}

/** Moves, then {@linkcode win_wchnstr}. */
export function mvwin_wchnstr(win: Window | null, y: number, x: number, n: number): OrErr<CChar[]> {
  return drawable(win)?.move(y, x) ? win_wchnstr(win, n) : ERR;
}

/** {@linkcode win_wchnstr} with no limit. */
export function win_wchstr(win: Window | null): OrErr<CChar[]> {
  return win_wchnstr(win, -1);
}

/** {@linkcode win_wchstr} on `stdscr`. */
export function in_wchstr(): OrErr<CChar[]> {
  return win_wchstr(stdscr);
}

/** Moves, then {@linkcode win_wchstr} on `stdscr`. */
export function mvin_wchstr(y: number, x: number): OrErr<CChar[]> {
  return mvwin_wchstr(stdscr, y, x);
}

/** Moves, then {@linkcode win_wchstr}. */
export function mvwin_wchstr(win: Window | null, y: number, x: number): OrErr<CChar[]> {
  return drawable(win)?.move(y, x) ? win_wchstr(win) : ERR;
}

/**
 * The text from the cursor on: as many whole cells as have `n` code points, but one at least. To the
 * right edge if `n` is negative.
 *
 * ```ts
 * import { addstr, initscr, mvinnstr, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * initscr({ screen });
 * addstr("hello, 世界");
 * console.log(mvinnstr(0, 7, 2)); // 世界
 * ```
 */
export function winnstr(win: Window | null, n: number): OrErr<string> {
  const surface = drawable(win);
  if (!surface || !isInt(n)) return ERR;
  if (surface.isEmpty || n === 0) return "";
  const { grid, y, x, cols } = surface;
  let result = "";
  let points = 0;
  for (let column = x; column < cols; column++) {
    const word = grid.cells[surface.at(y, column)]!;
    if (word & TAIL) continue;
    const text = keyText(grid.key(word));
    points += [...text].length;
    if (n > 0 && points > n && result !== "") break;
    result += text;
  }
  return result;
}

/** {@linkcode winnstr} on `stdscr`. */
export function innstr(n: number): OrErr<string> {
  return winnstr(stdscr, n);
}

/** Moves, then {@linkcode winnstr} on `stdscr`. */
export function mvinnstr(y: number, x: number, n: number): OrErr<string> {
  return mvwinnstr(stdscr, y, x, n);
}

/** Moves, then {@linkcode winnstr}. */
export function mvwinnstr(win: Window | null, y: number, x: number, n: number): OrErr<string> {
  return drawable(win)?.move(y, x) ? winnstr(win, n) : ERR;
}

/** {@linkcode winnstr} with no limit. */
export function winstr(win: Window | null): OrErr<string> {
  return winnstr(win, -1);
}

/** {@linkcode winstr} on `stdscr`. */
export function instr(): OrErr<string> {
  return winstr(stdscr);
}

/** Moves, then {@linkcode winstr} on `stdscr`. */
export function mvinstr(y: number, x: number): OrErr<string> {
  return mvwinstr(stdscr, y, x);
}

/** Moves, then {@linkcode winstr}. */
export function mvwinstr(win: Window | null, y: number, x: number): OrErr<string> {
  return drawable(win)?.move(y, x) ? winstr(win) : ERR;
}

export {
  inch as inwch,
  innstr as innwstr,
  instr as inwstr,
  mvinch as mvinwch,
  mvinnstr as mvinnwstr,
  mvinstr as mvinwstr,
  mvwinch as mvwinwch,
  mvwinnstr as mvwinnwstr,
  mvwinstr as mvwinwstr,
  winch as winwch,
  winnstr as winnwstr,
  winstr as winwstr,
};
