// curs_color, new_pair and default_colors: colour pairs. Any thread may define and use them.
import { DEFAULT_COLOR, INDEXED, RGB } from "../cells/cell.ts";
import { numberToWord, wordToNumber } from "../cells/color.ts";
import { isInt } from "../limits.ts";
import type { Palette } from "../protocol/palette.ts";
import { COLOR_BLACK, COLOR_WHITE, ERR, OK, type OrErr } from "./constants.ts";
import { current, updateGlobals } from "./state.ts";

/** A colour as a cell holds it, or 0 if pairs cannot have it. */
function wordOf(palette: Palette, color: number): number {
  if (!isInt(color)) return 0;
  if (color < 0) return palette.allowsDefaults ? DEFAULT_COLOR : 0;
  return color < palette.colors || color & RGB ? numberToWord(color) : 0;
}

/** The current palette, if it has this pair. */
function paletteWith(pair: number): Palette | undefined {
  const palette = current?.palette;
  return palette && isInt(pair) && pair >= 0 && pair < palette.size ? palette : undefined;
}

/** Two colours as cells hold them. Undefined if either is none. */
function wordsOf(palette: Palette, fg: number, bg: number): [fg: number, bg: number] | undefined {
  const fgWord = wordOf(palette, fg);
  const bgWord = wordOf(palette, bg);
  return fgWord !== 0 && bgWord !== 0 ? [fgWord, bgWord] : undefined;
}

/** Whether the terminal shows colours. False under `NO_COLOR`. */
export function has_colors(): boolean {
  return current !== undefined && current.palette.colors > 0;
}

/** Sets `COLORS` and `COLOR_PAIRS`. Pair 0 is white on black until {@linkcode use_default_colors}. */
export function start_color(): number {
  if (!current) return ERR;
  const { palette } = current;
  if (palette.fg(0) === 0 && has_colors()) {
    palette.defineDefaults(INDEXED | COLOR_WHITE, INDEXED | COLOR_BLACK);
  }
  palette.start();
  updateGlobals();
  return OK;
}

/** Makes pair 0 the terminal's own colours, and lets -1 stand for them in any pair. */
export function use_default_colors(): number {
  return assume_default_colors(-1, -1);
}

/** Sets the colours of pair 0, where -1 is the terminal's own. In other pairs, -1 stands for them. */
export function assume_default_colors(fg: number, bg: number): number {
  if (!current || !has_colors()) return ERR;
  const { palette } = current;
  palette.allowDefaults();
  const words = wordsOf(palette, fg, bg);
  if (!words) return ERR;
  palette.defineDefaults(...words);
  return OK;
}

/**
 * Defines a pair from colours below `COLORS`, or results of `rgb`. Cells that have the pair change
 * colour at the next refresh.
 *
 * ```ts
 * import {
 *   addch,
 *   COLOR_BLUE,
 *   COLOR_PAIR,
 *   init_pair,
 *   initscr,
 *   openHeadless,
 *   start_color,
 * } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * start_color();
 * init_pair(1, 15, COLOR_BLUE);
 * addch("x", COLOR_PAIR(1));
 * console.log(stdscr.cell(0, 0).style); // { fg: 15, bg: 4 }
 * ```
 */
export function init_pair(pair: number, fg: number, bg: number): number {
  const palette = paletteWith(pair);
  if (!palette || (pair === 0 && !palette.allowsDefaults)) return ERR;
  const words = wordsOf(palette, fg, bg);
  if (!words) return ERR;
  palette.define(pair, ...words);
  return OK;
}

/** A pair's colours. */
export function pair_content(pair: number): OrErr<[fg: number, bg: number]> {
  const palette = paletteWith(pair);
  return palette ? [wordToNumber(palette.fg(pair)), wordToNumber(palette.bg(pair))] : ERR;
}

export { init_pair as init_extended_pair, pair_content as extended_pair_content };

/** A pair with these colours, defined now if there is none. When all are taken, the oldest is reused. */
export function alloc_pair(fg: number, bg: number): number {
  const palette = paletteWith(0);
  const words = palette && wordsOf(palette, fg, bg);
  return words ? palette.allocate(...words) : ERR;
}

/** A pair with these colours, or -1. */
export function find_pair(fg: number, bg: number): number {
  const palette = paletteWith(0);
  const words = palette && wordsOf(palette, fg, bg);
  return words ? palette.find(...words) : ERR;
}

/** Gives a pair back for {@linkcode alloc_pair} to use. */
export function free_pair(pair: number): number {
  const palette = paletteWith(pair);
  if (!palette || pair === 0 || !palette.isInUse(pair)) return ERR;
  palette.free(pair);
  return OK;
}

/** Undefines every pair but 0. */
export function reset_color_pairs(): void {
  current?.palette.reset();
}
