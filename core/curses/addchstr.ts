// curs_addchstr and curs_add_wchstr: copying characters into a row, with no wrapping.
import { renderCell, setCell } from "../drawing/add.ts";
import type { Glyph } from "../drawing/edit.ts";
import { isInt } from "../limits.ts";
import { clusterWidth } from "../unicode/clusters.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { type CChar, type Char, ERR, type OrErr } from "./constants.ts";
import { stdscr } from "./state.ts";
import { cellsOf, changed, printable, toGlyph } from "./support.ts";

function copyToRow(
  win: Window | null,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
  n: number,
  draw: typeof setCell,
): number {
  const surface = drawable(win);
  if (!surface || !isInt(n) || typeof chars !== "object" || !isInt(chars?.length)) return ERR;
  const glyphs: Glyph[] = [];
  const { y } = surface;
  const cols = surface.isEmpty ? 0 : surface.cols;
  const count = Math.min(chars.length, n < 0 ? cols : n, cols);
  for (let i = 0; i < count; i++) {
    const glyph = toGlyph(chars[i]!);
    if (!glyph) return ERR;
    if (glyph.text === "\0") break;
    glyphs.push(...cellsOf(glyph).map(printable));
  }
  let x = surface.x;
  for (const { text, ink } of glyphs) {
    const width = clusterWidth(text);
    if (x + width > cols) break;
    draw(surface, y, x, text, width, ink);
    x += width;
  }
  return changed(surface);
}

/**
 * Copies at most `n` chtypes or cchars to the cursor's row, up to a NUL or the right edge. The
 * window's attributes and background are not added, and the cursor stays.
 *
 * ```ts
 * import { A_BOLD, addchstr, getyx, initscr, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * addchstr([0x6f | A_BOLD, 0x6b]);
 * console.log(stdscr.lines()[0], getyx(stdscr)); // ok [ 0, 0 ]
 * ```
 */
export function waddchnstr(
  win: Window | null,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
  n: number,
): number {
  return copyToRow(win, chars, n, setCell);
}

/** {@linkcode waddchnstr} on `stdscr`. */
export function addchnstr(chars: OrErr<ArrayLike<Char | OrErr<CChar>>>, n: number): number {
  return waddchnstr(stdscr, chars, n);
}

/** Moves, then {@linkcode waddchnstr} on `stdscr`. */
export function mvaddchnstr(
  y: number,
  x: number,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
  n: number,
): number {
  return mvwaddchnstr(stdscr, y, x, chars, n);
}

/** Moves, then {@linkcode waddchnstr}. */
export function mvwaddchnstr(
  win: Window | null,
  y: number,
  x: number,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
  n: number,
): number {
  return drawable(win)?.move(y, x) ? waddchnstr(win, chars, n) : ERR;
}

/** {@linkcode waddchnstr} with no limit. */
export function waddchstr(
  win: Window | null,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
): number {
  return waddchnstr(win, chars, -1);
}

/** {@linkcode waddchstr} on `stdscr`. */
export function addchstr(chars: OrErr<ArrayLike<Char | OrErr<CChar>>>): number {
  return waddchstr(stdscr, chars);
}

/** Moves, then {@linkcode waddchstr} on `stdscr`. */
export function mvaddchstr(
  y: number,
  x: number,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
): number {
  return mvwaddchstr(stdscr, y, x, chars);
}

/** Moves, then {@linkcode waddchstr}. */
export function mvwaddchstr(
  win: Window | null,
  y: number,
  x: number,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
): number {
  return drawable(win)?.move(y, x) ? waddchstr(win, chars) : ERR;
}

/** As {@linkcode waddchnstr}, but the window's attributes and background are added, as by `add_wch`. */
export function wadd_wchnstr(
  win: Window | null,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
  n: number,
): number {
  return copyToRow(win, chars, n, renderCell);
}

/** {@linkcode wadd_wchnstr} on `stdscr`. */
export function add_wchnstr(chars: OrErr<ArrayLike<Char | OrErr<CChar>>>, n: number): number {
  return wadd_wchnstr(stdscr, chars, n);
}

/** Moves, then {@linkcode wadd_wchnstr} on `stdscr`. */
export function mvadd_wchnstr(
  y: number,
  x: number,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
  n: number,
): number {
  return mvwadd_wchnstr(stdscr, y, x, chars, n);
}

/** Moves, then {@linkcode wadd_wchnstr}. */
export function mvwadd_wchnstr(
  win: Window | null,
  y: number,
  x: number,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
  n: number,
): number {
  return drawable(win)?.move(y, x) ? wadd_wchnstr(win, chars, n) : ERR;
}

/** {@linkcode wadd_wchnstr} with no limit. */
export function wadd_wchstr(
  win: Window | null,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
): number {
  return wadd_wchnstr(win, chars, -1);
}

/** {@linkcode wadd_wchstr} on `stdscr`. */
export function add_wchstr(chars: OrErr<ArrayLike<Char | OrErr<CChar>>>): number {
  return wadd_wchstr(stdscr, chars);
}

/** Moves, then {@linkcode wadd_wchstr} on `stdscr`. */
export function mvadd_wchstr(
  y: number,
  x: number,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
): number {
  return mvwadd_wchstr(stdscr, y, x, chars);
}

/** Moves, then {@linkcode wadd_wchstr}. */
export function mvwadd_wchstr(
  win: Window | null,
  y: number,
  x: number,
  chars: OrErr<ArrayLike<Char | OrErr<CChar>>>,
): number {
  return drawable(win)?.move(y, x) ? wadd_wchstr(win, chars) : ERR;
}
