// Dots that are smaller than a cell, and lines of them: 2 × 4 in braille, or 1 × 2 in half blocks.
import { COLOR, HALVES, SPACE } from "../cells/cell.ts";
import { putPoint } from "./put_cells.ts";
import type { Viewport } from "./viewport.ts";

const BRAILLE = 0x2800;
export const FULL_BLOCK = 0x2588;
/** The bit that each dot of a braille cell adds to its code point, row by row. */
const DOTS = Uint8Array.of(0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80);
/** For the left column of a cell and then the right: the bits of the dots above each row, and of all. */
const DOTS_ABOVE = Uint8Array.of(0, 0x01, 0x03, 0x07, 0x47, 0, 0x08, 0x18, 0x38, 0xb8);
/** A plot's cells come in runs, so one mark of damage takes in this many. */
const MARKED_COLS = 6;

export class DotGrid {
  readonly isBraille: boolean;
  rows = 0;
  cols = 0;
  /** In dots. */
  width = 0;
  height = 0;
  /** What dots are lit with: a colour word, or whatever else its owner tells them apart by. */
  pen = 0;
  /** For each cell: a bit for each dot that is on, and the pen of its dots or of its upper half. */
  bits: Uint8Array = new Uint8Array(0);
  pens: Int32Array = new Int32Array(0);
  lowerPens: Int32Array = new Int32Array(0);
  /** The cells that have a dot on. A plot leaves most blank, and those cost nothing. */
  lit: Int32Array = new Int32Array(0);
  litCount = 0;

  constructor(kind: "braille" | "blocks") {
    this.isBraille = kind === "braille";
  }

  /** Turns every dot off, and takes on a size in cells. */
  clear(rows: number, cols: number): void {
    const count = rows * cols;
    this.rows = rows;
    this.cols = cols;
    this.width = cols * (this.isBraille ? 2 : 1);
    this.height = rows * (this.isBraille ? 4 : 2);
    this.litCount = 0;
    if (count === this.bits.length) {
      this.bits.fill(0);
    } else {
      this.bits = new Uint8Array(count);
      this.lit = new Int32Array(count + 1);
      this.pens = new Int32Array(count);
      this.lowerPens = new Int32Array(this.isBraille ? 0 : count);
    }
  }

  /** Positions are rounded, here and below. What lies outside is left out. */
  point(x: number, y: number): void {
    const column = Math.round(x);
    const row = Math.round(y);
    const isInside = column >= 0 && column < this.width && row >= 0 && row < this.height;
    if (isInside) this.#light(column | 0, row | 0);
  }

  #light(x: number, y: number): void {
    const { isBraille } = this;
    const cell = isBraille ? (y >> 2) * this.cols + (x >> 1) : (y >> 1) * this.cols + x;
    const bits = this.bits[cell]!;
    if (bits === 0) this.lit[this.litCount++] = cell;
    this.bits[cell] = bits | (isBraille ? DOTS[2 * (y & 3) + (x & 1)]! : 1 << (y & 1));
    if (isBraille || (y & 1) === 0) this.pens[cell] = this.pen;
    else this.lowerPens[cell] = this.pen;
  }

  /** Lights a column of braille dots from `top` down to `bottom`. `x` is whole. */
  column(x: number, top: number, bottom: number): void {
    const first = Math.max(top + 0.5, 0);
    const last = Math.min(bottom + 0.5, this.height - 0.5);
    if (first <= last && x >= 0 && x < this.width) this.#lightColumn(x | 0, first | 0, last | 0);
  }

  #lightColumn(x: number, first: number, last: number): void {
    const { bits, cols } = this;
    const side = 5 * (x & 1);
    const lastCell = (last >> 2) * cols + (x >> 1);
    let above = DOTS_ABOVE[side + (first & 3)]!;
    for (let cell = (first >> 2) * cols + (x >> 1); cell <= lastCell; cell += cols) {
      const old = bits[cell]!;
      bits[cell] = old | DOTS_ABOVE[side + (cell < lastCell ? 4 : (last & 3) + 1)]! & ~above;
      this.pens[cell] = this.pen;
      // It counts only if the cell was blank. That is a matter of chance, and a branch would be slow.
      this.lit[this.litCount] = cell;
      this.litCount += (old - 1) >>> 31;
      above = 0;
    }
  }

  /** Has some cells drawn even if they have no dot, as spaces. Call it last. */
  include(cells: Int32Array, count: number): void {
    const { bits, lit } = this;
    let { litCount } = this;
    for (let i = 0; i < count; i++) {
      lit[litCount] = cells[i]!;
      litCount += (bits[cells[i]!]! - 1) >>> 31;
    }
    this.litCount = litCount;
  }

  line(x0: number, y0: number, x1: number, y1: number): void {
    // It takes each whole step along its longer axis, as far as that lies on the grid.
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const from = isSteep ? y0 : x0;
    const to = isSteep ? y1 : x1;
    const acrossFrom = isSteep ? x0 : y0;
    const slope = from === to ? 0 : (isSteep ? x1 - x0 : y1 - y0) / (to - from);
    const acrossLimit = isSteep ? this.width : this.height;
    const least = from < to ? from : to;
    const most = from < to ? to : from;
    const limit = (isSteep ? this.height : this.width) - 1;
    if (!(least + 0.5 <= limit + 1 && most + 0.5 >= 0)) return;
    const last = most < limit ? most + 0.5 | 0 : limit;
    for (let along = least > 0 ? least + 0.5 | 0 : 0; along <= last; along++) {
      const within = along < least ? least : along > most ? most : along;
      const across = acrossFrom + (within - from) * slope + 0.5;
      if (!(across >= 0 && across < acrossLimit)) continue;
      if (isSteep) this.#light(across | 0, along);
      else this.#light(along, across | 0);
    }
  }
}

/** How the dots of one pen are drawn. */
export interface DotLook {
  /** As a cell holds it. */
  color: number;
  /** A character to draw in place of the dots, or 0. */
  point: number;
}

/** For each row, the first of the columns that were last marked. */
let marked = new Int32Array(0);

/**
 * Draws the cells that have a dot, with the grid's top left one at `y`, `x`. A pen is an index into
 * `looks`, or without those a colour word, of which 0 is the window's own.
 */
export function putBraille(
  view: Viewport,
  y: number,
  x: number,
  { rows, cols, bits, pens, lit, litCount }: DotGrid,
  looks?: DotLook[],
): void {
  const { surface, ink } = view;
  const { cells } = surface.grid;
  const top = view.y + y;
  const left = view.x + x;
  const isPlain = top >= view.top && top + rows <= view.bottom && left >= view.left &&
    left + cols <= view.right && ink.decoration === "";
  if (marked.length < rows) marked = new Int32Array(rows);
  marked.fill(-MARKED_COLS, 0, rows);
  for (let i = 0; i < litCount; i++) {
    const cell = lit[i]!;
    const row = cell / cols | 0;
    const column = cell - row * cols;
    const look = looks?.[pens[cell]!];
    const isBlank = bits[cell] === 0;
    const point = isBlank ? SPACE : look?.point || BRAILLE | bits[cell]!;
    const color = isBlank ? 0 : look ? look.color : pens[cell]!;
    const at = isPlain ? surface.at(top + row, left + column) : 0;
    if (!isPlain || cells[at]! & HALVES) {
      putPoint(view, y + row, x + column, point, color, 0);
      continue;
    }
    // A line that crosses a bar leaves no hole in it.
    const bg = cells[at] === FULL_BLOCK ? cells[at + 1]! & COLOR : ink.bg;
    cells[at] = point | ink.attrs;
    cells[at + 1] = color === 0 ? ink.fg : (ink.fg & ~COLOR) | color;
    cells[at + 2] = bg;
    if (column - marked[row]! >>> 0 < MARKED_COLS) continue;
    marked[row] = column;
    surface.damage.mark(top + row, left + column, left + Math.min(column + MARKED_COLS, cols) - 1);
  }
}
