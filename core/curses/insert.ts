// curs_insch, curs_insstr, curs_delch and their wide forms: inserting and deleting in a row.
import { INCOMPLETE, INVALID, isContinuation, isUtf8Byte, takeByte } from "../drawing/add.ts";
import { deleteCharacter, insertText } from "../drawing/edit.ts";
import type { Surface } from "../drawing/surface.ts";
import { NO_INK } from "../cells/ink.ts";
import { isInt } from "../limits.ts";
import { endOfPoints } from "../unicode/clusters.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { unctrl } from "./cchar.ts";
import { A_CHARTEXT, type CChar, type Char, ERR, OK, type OrErr } from "./constants.ts";
import { stdscr } from "./state.ts";
import { changed, toGlyph } from "./support.ts";

/** The bytes of a character that `winsch` has begun, and where. */
const begun = new WeakMap<Surface, { y: number; x: number; partial: number }>();

/** Forms look at the row's end between two bytes, so a cursor that comes back takes them up again. */
function resumeCharacter(surface: Surface): void {
  const found = begun.get(surface);
  if (found?.y === surface.y && found.x === surface.x) surface.partial ||= found.partial;
}

/**
 * Inserts a chtype, string or cchar before the cursor, which stays. What is pushed off the row is
 * lost. A number from 0x80 to 0xFF is one byte of UTF-8, and shows as `M-x` if it fits no sequence.
 * Above U+FFFF, give a string.
 *
 * ```ts
 * import { addstr, initscr, mvdelch, mvinsch, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * addstr("helo!");
 * mvinsch(0, 2, "l");
 * mvdelch(0, 5);
 * console.log(stdscr.lines()[0]); // hello
 * ```
 */
export function winsch(win: Window | null, ch: Char | OrErr<CChar>, attrs?: number): number {
  const surface = drawable(win);
  const glyph = toGlyph(ch, attrs);
  if (!surface || !glyph) return ERR;
  if (typeof ch === "number" && isContinuation(ch & A_CHARTEXT)) resumeCharacter(surface);
  begun.delete(surface);
  if (typeof ch === "number" && (isUtf8Byte(ch) || surface.partial !== 0)) {
    const point = takeByte(surface, ch & A_CHARTEXT);
    if (point === INCOMPLETE) {
      begun.set(surface, { y: surface.y, x: surface.x, partial: surface.partial });
      return OK;
    }
    if (point === INVALID && !isUtf8Byte(ch)) return ERR;
    surface.partial = 0;
    glyph.text = point === INVALID ? unctrl(ch)! : String.fromCodePoint(point);
  }
  insertText(surface, glyph.text, glyph.ink);
  return changed(surface);
}

/** {@linkcode winsch} on `stdscr`. Above U+FFFF, give a string. */
export function insch(ch: Char | OrErr<CChar>, attrs?: number): number {
  return winsch(stdscr, ch, attrs);
}

/** Moves, then {@linkcode winsch} on `stdscr`. Above U+FFFF, give a string. */
export function mvinsch(y: number, x: number, ch: Char | OrErr<CChar>, attrs?: number): number {
  return mvwinsch(stdscr, y, x, ch, attrs);
}

/** Moves, then {@linkcode winsch}. Above U+FFFF, give a string. */
export function mvwinsch(
  win: Window | null,
  y: number,
  x: number,
  ch: Char | OrErr<CChar>,
  attrs?: number,
): number {
  return drawable(win)?.move(y, x) ? winsch(win, ch, attrs) : ERR;
}

/** Inserts at most `n` code points before the cursor, which stays; all of them if `n` < 1. */
export function winsnstr(win: Window | null, text: string, n: number): number {
  const surface = drawable(win);
  if (!surface || typeof text !== "string" || !isInt(n)) return ERR;
  const end = n < 1 ? text.length : endOfPoints(text, n);
  insertText(surface, text.slice(0, end), NO_INK);
  return changed(surface);
}

/** {@linkcode winsnstr} on `stdscr`. */
export function insnstr(text: string, n: number): number {
  return winsnstr(stdscr, text, n);
}

/** Moves, then {@linkcode winsnstr} on `stdscr`. */
export function mvinsnstr(y: number, x: number, text: string, n: number): number {
  return mvwinsnstr(stdscr, y, x, text, n);
}

/** Moves, then {@linkcode winsnstr}. */
export function mvwinsnstr(
  win: Window | null,
  y: number,
  x: number,
  text: string,
  n: number,
): number {
  return drawable(win)?.move(y, x) ? winsnstr(win, text, n) : ERR;
}

/** {@linkcode winsnstr} with no limit. */
export function winsstr(win: Window | null, text: string): number {
  return winsnstr(win, text, -1);
}

/** {@linkcode winsstr} on `stdscr`. */
export function insstr(text: string): number {
  return winsstr(stdscr, text);
}

/** Moves, then {@linkcode winsstr} on `stdscr`. */
export function mvinsstr(y: number, x: number, text: string): number {
  return mvwinsstr(stdscr, y, x, text);
}

/** Moves, then {@linkcode winsstr}. */
export function mvwinsstr(win: Window | null, y: number, x: number, text: string): number {
  return drawable(win)?.move(y, x) ? winsstr(win, text) : ERR;
}

/** Deletes the character under the cursor, and moves the rest of the row left. */
export function wdelch(win: Window | null): number {
  const surface = drawable(win);
  if (!surface) return ERR;
  deleteCharacter(surface);
  return changed(surface);
}

/** {@linkcode wdelch} on `stdscr`. */
export function delch(): number {
  return wdelch(stdscr);
}

/** Moves, then {@linkcode wdelch} on `stdscr`. */
export function mvdelch(y: number, x: number): number {
  return mvwdelch(stdscr, y, x);
}

/** Moves, then {@linkcode wdelch}. */
export function mvwdelch(win: Window | null, y: number, x: number): number {
  return drawable(win)?.move(y, x) ? wdelch(win) : ERR;
}

export {
  insch as ins_wch,
  insnstr as ins_nwstr,
  insstr as ins_wstr,
  mvinsch as mvins_wch,
  mvinsnstr as mvins_nwstr,
  mvinsstr as mvins_wstr,
  mvwinsch as mvwins_wch,
  mvwinsnstr as mvwins_nwstr,
  mvwinsstr as mvwins_wstr,
  winsch as wins_wch,
  winsnstr as wins_nwstr,
  winsstr as wins_wstr,
};
