// Drawing over a rectangle, clipped, without moving the cursor: from arrays, with one character, or
// with a style alone.
import * as cell from "../cells/cell.ts";
import { type Color, colorToWord, numberToWord } from "../cells/color.ts";
import { Ink, type Style } from "../cells/ink.ts";
import type { Rect } from "../cells/rect.ts";
import * as unicode from "../unicode/clusters.ts";
import { setCell } from "./add.ts";
import { eraseViewport } from "./erase.ts";
import { readGlyph } from "./read.ts";
import type { Surface } from "./surface.ts";
import type { Viewport } from "./viewport.ts";

// The inner loops read a constant of this module faster than an import.
const { CELL, COLOR, POINT, SPACE, TAIL, WIDE } = cell;

/** The contents of a rectangle, row by row. Each is one value for all cells, or one for each. */
export interface Cells {
  /** Code points of one-column characters; any other is drawn as U+FFFD. Spaces if left out. */
  chars?: string | ArrayLike<number>;
  /** Text colours: in an array, palette indices, results of `rgb`, or -1. */
  fg?: Color | ArrayLike<number>;
  /** Background colours, likewise. */
  bg?: Color | ArrayLike<number>;
}

// Used again and again, so that drawing allocates nothing.
const givenInk = new Ink();
const cellInk = new Ink();
const shown = { top: 0, left: 0, bottom: 0, right: 0 };

/** The part of an area that shows, in the real window's positions. It lasts until the next call. */
function clip(view: Viewport, { y, x, rows, cols }: Rect): typeof shown {
  shown.top = Math.max(view.y + y, view.top);
  shown.left = Math.max(view.x + x, view.left);
  shown.right = Math.min(view.x + x + cols, view.right);
  shown.bottom = shown.left < shown.right ? Math.min(view.y + y + rows, view.bottom) : shown.top;
  return shown;
}

/** A code point if it is a character of one column, and else U+FFFD. */
function narrowPoint(point: number): number {
  if (point >= SPACE && point < 0x7f) return point;
  const isSurrogate = point >= 0xd800 && point <= 0xdfff;
  const isValid = Number.isInteger(point) && point >= 0xa0 && point <= 0x10ffff && !isSurrogate;
  return isValid && unicode.simpleWidth(point) === 1 ? point : unicode.REPLACEMENT;
}

/** The array, if there is a value for each cell. Throws if it is too short. */
function perCell(name: string, values: unknown, count: number): ArrayLike<number> | undefined {
  if (typeof values !== "object") return undefined;
  const array = values as ArrayLike<number>;
  if (array?.length >= count) return array;
  throw new RangeError(`Cannot fill ${count} cells from ${name} of length ${array?.length}`);
}

/** Gives the window's link and underline colour to the unpooled cells from word `start` to `end`. */
function decorate({ surface: { grid }, ink }: Viewport, start: number, end: number): void {
  for (let at = start; at < end; at += CELL) {
    const word = grid.cells[at]!;
    grid.cells[at] = (word & ~POINT) | grid.glyph(grid.key(word) + ink.decoration);
  }
}

/** Fills a rectangle from arrays. Entries that are no colour leave the window's own. */
export function putCells(view: Viewport, area: Rect, { chars = " ", fg, bg }: Cells): void {
  const { surface, ink } = view;
  const { cells } = surface.grid;
  const count = area.rows * area.cols;
  const points = perCell("chars", chars, count);
  const fgs = perCell("fg", fg, count);
  const bgs = perCell("bg", bg, count);
  const onePoint = points ? SPACE : narrowPoint((chars as string).codePointAt(0) ?? SPACE);
  const oneFg = fgs || fg === undefined ? ink.fg & COLOR : colorToWord(fg as Color);
  const oneBg = bgs || bg === undefined ? ink.bg : colorToWord(bg as Color);
  const { attrs } = ink;
  const lineStyles = ink.fg & ~COLOR;

  const { top, left, bottom, right } = clip(view, area);
  for (let y = top; y < bottom; y++) {
    surface.claim(y, left, right);
    const end = surface.at(y, right);
    let i = (y - view.y - area.y) * area.cols + left - view.x - area.x;
    for (let at = surface.at(y, left); at < end; at += CELL, i++) {
      cells[at] = (points ? narrowPoint(points[i]!) : onePoint) | attrs;
      cells[at + 1] = (fgs ? numberToWord(fgs[i]!) || oneFg : oneFg) | lineStyles;
      cells[at + 2] = bgs ? numberToWord(bgs[i]!) || oneBg : oneBg;
    }
    if (ink.decoration !== "") decorate(view, surface.at(y, left), end);
  }
}

/** Gives each cell of a rectangle a picture's next code. Its background stays, for clear pixels. */
export function putImageCodes(view: Viewport, area: Rect, firstCode: number): void {
  const { surface } = view;
  const { cells } = surface.grid;
  const { top, left, bottom, right } = clip(view, area);
  for (let y = top; y < bottom; y++) {
    surface.claim(y, left, right);
    const end = surface.at(y, right);
    let code = firstCode + (y - view.y - area.y) * area.cols + left - view.x - area.x;
    for (let at = surface.at(y, left); at < end; at += CELL) cells[at] = code++;
  }
}

/** Sets one cell to a character of one column. A colour of 0 leaves the window's own. */
export function putPoint(
  view: Viewport,
  y: number,
  x: number,
  point: number,
  fg: number,
  bg: number,
): void {
  const { surface, ink } = view;
  const { cells } = surface.grid;
  const row = view.y + y;
  const column = view.x + x;
  if (row < view.top || row >= view.bottom || column < view.left || column >= view.right) return;
  const at = surface.at(row, column);
  if (cells[at]! & (WIDE | TAIL)) surface.claim(row, column, column + 1);
  else surface.damage.mark(row, column, column);
  cells[at] = point | ink.attrs;
  cells[at + 1] = fg === 0 ? ink.fg : (ink.fg & ~COLOR) | fg;
  cells[at + 2] = bg === 0 ? ink.bg : bg;
  if (ink.decoration !== "") decorate(view, at, at + CELL);
}

/** Fills a rectangle with spaces. Where that is to erase it, what has stayed blank costs nothing. */
export function putBlank(view: Viewport, area: Rect): void {
  const { ink, background, backgroundText } = view;
  const isErasing = backgroundText === " " && ink.decoration === "" && ink.equals(background);
  if (isErasing) eraseViewport(view, clip(view, area));
  else putCells(view, area, {});
}

/** Repeats a cluster over a rectangle. A column too few for a wide one stays as it was. */
export function putRepeated(
  view: Viewport,
  area: Rect,
  cluster: string,
  width: number,
  style: Style | undefined,
): void {
  const { surface } = view;
  const { grid } = surface;
  const ink = style === undefined ? view.ink : givenInk.layStyle(style, view.ink);
  const text = cluster === " " && ink.equals(view.ink) ? view.backgroundText : cluster;
  const { top, left, bottom, right } = clip(view, area);
  if (top >= bottom) return;
  if (width === 2) {
    for (let y = top; y < bottom; y++) {
      for (let x = left; x + 1 < right; x += 2) setCell(surface, y, x, text, 2, ink);
    }
    return;
  }
  const glyph = grid.glyph(text + ink.decoration) | ink.attrs;
  for (let y = top; y < bottom; y++) {
    surface.claim(y, left, right);
    grid.fill(surface.at(y, left), right - left, glyph, ink.fg, ink.bg);
  }
}

/** Lays an ink over the cells from word `start` to `end`, and leaves their links as they are. */
function layInk({ grid: { cells } }: Surface, start: number, end: number, ink: Ink): void {
  const color = ink.fg & COLOR;
  const keptGlyph = ~(ink.off & cell.ATTRS);
  const keptFg = ~(ink.replacedLines | (color === 0 ? 0 : COLOR));
  for (let at = start; at < end; at += CELL) {
    cells[at] = (cells[at]! & keptGlyph) | ink.attrs;
    cells[at + 1] = (cells[at + 1]! & keptFg) | ink.fg;
    if (ink.bg !== 0) cells[at + 2] = ink.bg;
  }
}

/** Lays a style over what a rectangle shows. Both halves of a wide character take it. */
export function putStyle(view: Viewport, area: Rect, style: Style): void {
  const { surface } = view;
  const { grid } = surface;
  const ink = givenInk.set(0, 0, 0).addStyle(style);
  const changesKeys = ink.decoration !== "" || style.link === "";
  const { top, left, bottom, right } = clip(view, area);
  for (let y = top; y < bottom; y++) {
    const from = grid.cells[surface.at(y, left)]! & TAIL ? left - 1 : left;
    const to = grid.cells[surface.at(y, right - 1)]! & WIDE ? right + 1 : right;
    surface.damage.mark(y, Math.max(0, from), Math.min(surface.cols, to) - 1);
    if (!changesKeys) {
      layInk(surface, surface.at(y, from), surface.at(y, to), ink);
      continue;
    }
    for (let x = Math.max(0, from); x < to;) {
      const width = grid.cells[surface.at(y, x)]! & WIDE ? 2 : 1;
      const glyph = readGlyph(grid, surface.at(y, x));
      if (x + width > surface.cols) break;
      setCell(surface, y, x, glyph.text, width, cellInk.merge(ink, glyph.ink));
      x += width;
    }
  }
}
