// Drawing at a position, clipped to the window, without moving the cursor: text and bulk cells.
import { CELL, COLOR, POINT, SPACE } from "../cells/cell.ts";
import { type Color, colorToWord, numberToWord } from "../cells/color.ts";
import { Ink } from "../cells/ink.ts";
import { intersect, type Rect } from "../cells/rect.ts";
import * as unicode from "../unicode/clusters.ts";
import { addRun, renderCell } from "./add.ts";
import type { Surface } from "./surface.ts";

/** The contents of a rectangle, row by row. Each is one value for all cells, or one for each. */
export interface Cells {
  /** Code points of one-column characters; any other is drawn as U+FFFD. Spaces if left out. */
  chars?: string | ArrayLike<number>;
  /** Text colours: in an array, palette indices, results of `rgb`, or -1. */
  fg?: Color | ArrayLike<number>;
  /** Background colours, likewise. */
  bg?: Color | ArrayLike<number>;
}

const runInk = new Ink();

/** Draws a cluster, or a blank for a wide one that an edge cuts. Returns the column after it. */
function putClipped(
  surface: Surface,
  y: number,
  x: number,
  cluster: string,
  width: number,
  own: Ink,
): number {
  const from = Math.max(x, 0);
  const visible = Math.min(x + width, surface.cols) - from;
  if (visible > 0) renderCell(surface, y, from, visible === width ? cluster : " ", visible, own);
  return x + width;
}

function putCluster(surface: Surface, y: number, x: number, cluster: string, own: Ink): number {
  const first = cluster.charCodeAt(0);
  if (!unicode.isControl(first)) {
    return putClipped(surface, y, x, cluster, unicode.clusterWidth(cluster), own);
  }
  const name = unicode.controlName(first);
  putClipped(surface, y, x, name[0]!, 1, own);
  return putClipped(surface, y, x + 1, name[1]!, 1, own);
}

/**
 * Draws one line of text, with every control as `^X`. Returns the column after it, or one that is
 * past the right edge if no more can show.
 */
export function putText(surface: Surface, y: number, x: number, text: string, own: Ink): number {
  const { y: cursorY, x: cursorX, cols } = surface;
  if (y < 0 || y >= surface.rows || cols === 0) return cols;
  runInk.merge(own, surface.ink);
  const allowsRuns = runInk.decoration === "" && surface.fastSpace === SPACE;
  let i = 0;
  while (i < text.length && x < cols) {
    if (allowsRuns && x >= 0) {
      surface.y = y;
      surface.x = x;
      i = addRun(surface, text, i, cols, runInk);
      x = surface.x;
      if (i === text.length) break;
    }
    const end = unicode.nextCluster(text, i);
    x = putCluster(surface, y, x, unicode.storable(text.slice(i, end)), own);
    i = end;
  }
  surface.y = cursorY;
  surface.x = cursorX;
  return x;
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
function decorate({ grid, ink }: Surface, start: number, end: number): void {
  for (let at = start; at < end; at += CELL) {
    const word = grid.cells[at]!;
    grid.cells[at] = (word & ~POINT) | grid.glyph(grid.key(word) + ink.decoration);
  }
}

/** Fills a rectangle from arrays. Entries that are no colour leave the window's own. */
export function putCells(surface: Surface, area: Rect, { chars = " ", fg, bg }: Cells): void {
  const { ink } = surface;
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

  const { y: top, x: left, rows, cols } = intersect(area, surface.area);
  if (cols <= 0) return;
  for (let y = top; y < top + rows; y++) {
    surface.claim(y, left, left + cols);
    const end = surface.at(y, left + cols);
    let i = (y - area.y) * area.cols + left - area.x;
    for (let at = surface.at(y, left); at < end; at += CELL, i++) {
      cells[at] = (points ? narrowPoint(points[i]!) : onePoint) | attrs;
      cells[at + 1] = (fgs ? numberToWord(fgs[i]!) || oneFg : oneFg) | lineStyles;
      cells[at + 2] = bgs ? numberToWord(bgs[i]!) || oneBg : oneBg;
    }
    if (ink.decoration !== "") decorate(surface, surface.at(y, left), end);
  }
}
