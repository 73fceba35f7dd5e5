// curs_addch, curs_add_wch and addwch: adding one character.
import {
  addChtype,
  addLineFeed,
  addNewline,
  addText,
  addWideChtype,
  movesCursor,
} from "../drawing/add.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { type CChar, type Char, ERR, OK, type OrErr } from "./constants.ts";
import { stateOf, stdscr } from "./state.ts";
import { added, isChtype, isShowable, toGlyph, withAttrs } from "./support.ts";

/** Adds a character in any of its forms. */
function addAny(surface: PlacedSurface, ch: Char | OrErr<CChar>, attrs?: number): number {
  if (isChtype(ch) && ch !== ERR && isChtype(attrs ?? 0)) {
    return added(surface, addChtype(surface, withAttrs(ch, attrs ?? 0)));
  }
  const glyph = toGlyph(ch, attrs);
  return glyph ? added(surface, addText(surface, glyph.text, glyph.ink)) : ERR;
}

/**
 * Adds a character at the cursor and advances it, wrapping and scrolling. Tab, newline, carriage
 * return and backspace move the cursor; other controls are drawn as `^X`. A number from 0x80 to 0xFF
 * is one byte of UTF-8. Above U+FFFF, give a string. `ERR` if the cursor cannot advance, as in the
 * lower right corner, where the character is written all the same.
 *
 * ```ts
 * import { A_BOLD, ACS_RARROW, openHeadless, waddch } from "@mullion/curses";
 *
 * using screen = openHeadless();
 * waddch(screen.root, 0x41 | A_BOLD);
 * waddch(screen.root, ACS_RARROW);
 * waddch(screen.root, "😀", A_BOLD);
 * console.log(screen.root.lines()[0]); // A→😀
 * ```
 */
export function waddch(win: Window | null, ch: Char, attrs?: number): number {
  const surface = drawable(win);
  if (surface === undefined) return ERR;
  const isSimple = typeof ch === "number" && (ch | 0) === ch && ch !== -1 && attrs === undefined;
  return isSimple ? added(surface, addChtype(surface, ch)) : addAny(surface, ch, attrs);
}

/** {@linkcode waddch} on `stdscr`. Above U+FFFF, give a string. */
export function addch(ch: Char, attrs?: number): number {
  return waddch(stdscr, ch, attrs);
}

/** Moves, then {@linkcode waddch} on `stdscr`. Above U+FFFF, give a string. */
export function mvaddch(y: number, x: number, ch: Char, attrs?: number): number {
  return mvwaddch(stdscr, y, x, ch, attrs);
}

/** Moves, then {@linkcode waddch}. Above U+FFFF, give a string. */
export function mvwaddch(
  win: Window | null,
  y: number,
  x: number,
  ch: Char,
  attrs?: number,
): number {
  return drawable(win)?.move(y, x) ? waddch(win, ch, attrs) : ERR;
}

/**
 * As {@linkcode waddch}, but a number is always a code point, and after `nonl` a newline keeps its
 * column. Above U+FFFF, give a string.
 */
export function waddwch(win: Window | null, ch: Char, attrs?: number): number {
  const surface = drawable(win);
  const glyph = toGlyph(ch, attrs);
  if (!surface || !glyph) return ERR;
  if (glyph.text === "\n") {
    const { mapsNewline } = stateOf(surface.scene);
    return added(surface, mapsNewline ? addNewline(surface) : addLineFeed(surface));
  }
  if (typeof ch === "string") return added(surface, addText(surface, glyph.text, glyph.ink));
  return added(surface, addWideChtype(surface, withAttrs(ch, attrs ?? 0)));
}

/** {@linkcode waddwch} on `stdscr`. Above U+FFFF, give a string. */
export function addwch(ch: Char, attrs?: number): number {
  return waddwch(stdscr, ch, attrs);
}

/** Moves, then {@linkcode waddwch} on `stdscr`. Above U+FFFF, give a string. */
export function mvaddwch(y: number, x: number, ch: Char, attrs?: number): number {
  return mvwaddwch(stdscr, y, x, ch, attrs);
}

/** Moves, then {@linkcode waddwch}. Above U+FFFF, give a string. */
export function mvwaddwch(
  win: Window | null,
  y: number,
  x: number,
  ch: Char,
  attrs?: number,
): number {
  return drawable(win)?.move(y, x) ? waddwch(win, ch, attrs) : ERR;
}

/** As {@linkcode waddch}, for a cchar or a string. */
export function wadd_wch(win: Window | null, wch: OrErr<CChar> | string, attrs?: number): number {
  const surface = drawable(win);
  return surface ? addAny(surface, wch, attrs) : ERR;
}

/** {@linkcode wadd_wch} on `stdscr`. */
export function add_wch(wch: OrErr<CChar> | string, attrs?: number): number {
  return wadd_wch(stdscr, wch, attrs);
}

/** Moves, then {@linkcode wadd_wch} on `stdscr`. */
export function mvadd_wch(
  y: number,
  x: number,
  wch: OrErr<CChar> | string,
  attrs?: number,
): number {
  return mvwadd_wch(stdscr, y, x, wch, attrs);
}

/** Moves, then {@linkcode wadd_wch}. */
export function mvwadd_wch(
  win: Window | null,
  y: number,
  x: number,
  wch: OrErr<CChar> | string,
  attrs?: number,
): number {
  return drawable(win)?.move(y, x) ? wadd_wch(win, wch, attrs) : ERR;
}

/** Whether `literalEcho` sends this text to the terminal: a control that would be drawn as `^X`. */
function isLiteral(text: string): boolean {
  const point = text.charCodeAt(0);
  return (point < 0x20 || point === 0x7f) && !movesCursor(point);
}

/** Adds a character by one of the functions above, and shows it. */
function echoWith<T extends Char | OrErr<CChar>>(
  add: (win: Window | null, ch: T, attrs?: number) => number,
  win: Window | null,
  ch: T,
  attrs: number | undefined,
): number {
  const surface = drawable(win);
  if (!surface) return ERR;
  const { sendLiteral } = stateOf(surface.scene);
  if (sendLiteral && isShowable(surface)) {
    const text = toGlyph(ch, attrs)?.text ?? " ";
    if (isLiteral(text)) {
      surface.scene.refreshOnTop(surface);
      sendLiteral(text);
      return OK;
    }
  }
  const result = add(win, ch, attrs);
  // As in ncurses, a character that fails is not shown until the next refresh.
  if (result === OK && isShowable(surface)) surface.scene.refreshOnTop(surface);
  return result;
}

/** {@linkcode waddch} and a refresh. Above U+FFFF, give a string. */
export function wechochar(win: Window | null, ch: Char, attrs?: number): number {
  return echoWith(waddch, win, ch, attrs);
}

/** {@linkcode wechochar} on `stdscr`. Above U+FFFF, give a string. */
export function echochar(ch: Char, attrs?: number): number {
  return wechochar(stdscr, ch, attrs);
}

/** {@linkcode waddwch} and a refresh. Above U+FFFF, give a string. */
export function wechowchar(win: Window | null, ch: Char, attrs?: number): number {
  return echoWith(waddwch, win, ch, attrs);
}

/** {@linkcode wechowchar} on `stdscr`. Above U+FFFF, give a string. */
export function echowchar(ch: Char, attrs?: number): number {
  return wechowchar(stdscr, ch, attrs);
}

/** {@linkcode wadd_wch} and a refresh. */
export function wecho_wchar(
  win: Window | null,
  wch: OrErr<CChar> | string,
  attrs?: number,
): number {
  return echoWith(wadd_wch, win, wch, attrs);
}

/** {@linkcode wecho_wchar} on `stdscr`. */
export function echo_wchar(wch: OrErr<CChar> | string, attrs?: number): number {
  return wecho_wchar(stdscr, wch, attrs);
}
