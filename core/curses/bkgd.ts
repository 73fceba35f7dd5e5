// curs_bkgd and curs_bkgrnd: the character and style of blank cells.
import type { Glyph } from "../drawing/edit.ts";
import { applyBackground, setBackground } from "../drawing/erase.ts";
import { clusterWidth } from "../unicode/clusters.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { type CChar, type Char, ERR, OK, type OrErr } from "./constants.ts";
import { stdscr } from "./state.ts";
import { changed, printable, toCChar, toChtype, toGlyph } from "./support.ts";

function backgroundGlyph(ch: Char | OrErr<CChar>, attrs: number | undefined): Glyph | undefined {
  const given = toGlyph(ch, attrs);
  const glyph = given && printable(given);
  return glyph && clusterWidth(glyph.text) === 1 ? glyph : undefined;
}

/** Sets the background for what is drawn and erased from now on. `ERR` for a wide character. */
export function wbkgdset(win: Window | null, ch: Char | OrErr<CChar>, attrs?: number): number {
  const surface = drawable(win);
  const glyph = backgroundGlyph(ch, attrs);
  if (!surface || !glyph) return ERR;
  setBackground(surface, glyph.text, glyph.ink);
  return OK;
}

/** {@linkcode wbkgdset} on `stdscr`. Above U+FFFF, give a string. */
export function bkgdset(ch: Char | OrErr<CChar>, attrs?: number): number {
  return wbkgdset(stdscr, ch, attrs);
}

/**
 * Sets the background, and carries the change into every cell. `ERR` for a wide character.
 *
 * ```ts
 * import { addstr, bkgd, initscr, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * addstr("hello");
 * bkgd(".");
 * console.log(stdscr.lines()[0]); // hello.......
 * ```
 */
export function wbkgd(win: Window | null, ch: Char | OrErr<CChar>, attrs?: number): number {
  const surface = drawable(win);
  const glyph = backgroundGlyph(ch, attrs);
  if (!surface || !glyph) return ERR;
  applyBackground(surface, glyph.text, glyph.ink);
  return changed(surface);
}

/** {@linkcode wbkgd} on `stdscr`. Above U+FFFF, give a string. */
export function bkgd(ch: Char | OrErr<CChar>, attrs?: number): number {
  return wbkgd(stdscr, ch, attrs);
}

export { bkgd as bkgrnd, bkgdset as bkgrndset, wbkgd as wbkgrnd, wbkgdset as wbkgrndset };

/** The background as a chtype. 0 for no window. */
export function getbkgd(win: Window | null): number {
  const surface = drawable(win);
  return surface ? toChtype({ text: surface.backgroundText, ink: surface.background }) : 0;
}

/** The background as a cchar. */
export function wgetbkgrnd(win: Window | null): OrErr<CChar> {
  const surface = drawable(win);
  return surface ? toCChar({ text: surface.backgroundText, ink: surface.background }) : ERR;
}

/** {@linkcode wgetbkgrnd} on `stdscr`. */
export function getbkgrnd(): OrErr<CChar> {
  return wgetbkgrnd(stdscr);
}
