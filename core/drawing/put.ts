// Drawing at a position, clipped to the window, without moving the cursor: text and bulk cells.
import { addRun, renderCell } from "./add.ts";
import { nextCluster } from "../unicode/clusters.ts";
import { CELL, COLOR, SPACE } from "../cells/cell.ts";
import { type Color, colorToWord, numberToWord } from "../cells/color.ts";
import { Ink } from "../cells/ink.ts";
import { intersect, type Rect } from "../cells/rect.ts";
import type { Surface } from "./surface.ts";
import * as unicode from "../unicode/clusters.ts";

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

/** Draws one line of text. Every control is drawn as `^X`. */
export function putText(surface: Surface, y: number, x: number, text: string, own: Ink): void {
  if (y < 0 || y >= surface.rows) return;
  const { y: cursorY, x: cursorX, cols } = surface;
  const fast = own.decoration === "" && surface.fastSpace === SPACE;
  runInk.merge(own, surface.ink);
  const draw = (cluster: string, width: number) => {
    if (x >= 0 && x + width <= cols) renderCell(surface, y, x, cluster, width, own);
    else if (width === 2 && (x === -1 || x === cols - 1)) {
      renderCell(surface, y, Math.max(x, 0), " ", 1, own);
    }
    x += width;
  };
  for (let i = 0; i < text.length && x < cols;) {
    if (fast && x >= 0) {
      surface.y = y;
      surface.x = x;
      i = addRun(surface, text, i, cols, runInk);
      x = surface.x;
      if (i === text.length) break;
    }
    const cluster = unicode.storable(text.slice(i, i = nextCluster(text, i)));
    const first = cluster.charCodeAt(0);
    const width = unicode.clusterWidth(cluster);
    if (unicode.isControl(first)) { for (const part of unicode.controlName(first)) draw(part, 1); }
    else if (width > 0) draw(cluster, width);
  }
  surface.y = cursorY;
  surface.x = cursorX;
}

function narrowPoint(point: number): number {
  if (point >= SPACE && point < 0x7f) return point;
  const valid = (point | 0) === point && point >= 0xa0 && point <= 0x10ffff && point >> 11 !== 0x1b;
  return valid && unicode.simpleWidth(point) === 1 ? point : unicode.REPLACEMENT;
}

function perCell(name: string, values: unknown, count: number): ArrayLike<number> | undefined {
  if (typeof values !== "object") return undefined;
  const array = values as ArrayLike<number>;
  if (array?.length >= count) return array;
  throw new RangeError(`Cannot fill ${count} cells from ${name} of length ${array?.length}`);
}

/** Fills a rectangle from arrays. Entries that are no colour leave the window's own. */
export function putCells(surface: Surface, area: Rect, { chars = " ", fg, bg }: Cells): void {
  const count = area.rows * area.cols;
  const { ink, grid: { cells } } = surface;
  const points = perCell("chars", chars, count);
  const fgs = perCell("fg", fg, count);
  const bgs = perCell("bg", bg, count);
  const point = points ? SPACE : narrowPoint((chars as string).codePointAt(0) ?? SPACE);
  const oneFg = fgs || fg === undefined ? ink.fg & COLOR : colorToWord(fg as Color);
  const oneBg = bgs || bg === undefined ? ink.bg : colorToWord(bg as Color);
  const { y: top, x: left, rows, cols } = intersect(area, {
    y: 0,
    x: 0,
    rows: surface.rows,
    cols: surface.cols,
  });
  const { attrs } = ink;
  const lines = ink.fg & ~COLOR;
  for (let y = top; y < top + rows && cols > 0; y++) {
    surface.claim(y, left, left + cols);
    let i = (y - area.y) * area.cols + left - area.x;
    for (let at = surface.at(y, left), end = at + cols * CELL; at < end; at += CELL, i++) {
      cells[at] = (points ? narrowPoint(points[i]!) : point) | attrs;
      cells[at + 1] = (fgs ? numberToWord(fgs[i]!) || oneFg : oneFg) | lines;
      cells[at + 2] = bgs ? numberToWord(bgs[i]!) || oneBg : oneBg;
    }
  }
}
