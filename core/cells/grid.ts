// A rectangle of cells. Rows are found through a table, so a scroll moves no cell.
import { ATTRS, CELL, FIRST_IMAGE_CODE, POINT, POOLED, SPACE, TAIL, WIDE } from "./cell.ts";
import { GlyphPool } from "./glyph_pool.ts";

/** Below this many words a loop beats the call into a typed array's built-in. */
export const BULK_WORDS = 72;

/** Shared memory is slow to copy within, so a fill starts doubling only past this. */
const LOOPED_FILL_WORDS = 1536;

/** Copies words between two different arrays. */
export function copyWords(
  from: Int32Array,
  start: number,
  to: Int32Array,
  at: number,
  count: number,
): void {
  if (count >= BULK_WORDS) {
    to.set(from.subarray(start, start + count), at);
  } else {
    for (let i = 0; i < count; i++) to[at + i] = from[start + i]!;
  }
}

function reverse(values: Int32Array, first: number, last: number): void {
  for (; first < last; first++, last--) {
    const value = values[first]!;
    values[first] = values[last]!;
    values[last] = value;
  }
}

export class Grid {
  readonly rows: number;
  readonly cols: number;
  readonly cells: Int32Array;
  /** Where each row starts in `cells`. */
  readonly starts: Int32Array;
  readonly pool: GlyphPool;

  /** Wraps existing cells. `Grid.shared` and `Grid.local` make new ones. */
  constructor(rows: number, cols: number, buffer: ArrayBufferLike, pool = new GlyphPool()) {
    this.rows = rows;
    this.cols = cols;
    this.cells = new Int32Array(buffer);
    this.starts = new Int32Array(rows);
    this.pool = pool;
    for (let y = 0; y < rows; y++) this.starts[y] = y * cols * CELL;
  }

  /** A blank grid that can be handed to another thread. */
  static shared(rows: number, cols: number): Grid {
    return new Grid(rows, cols, new SharedArrayBuffer(rows * cols * CELL * 4)).#blanked();
  }

  /** A blank grid for this thread alone. */
  static local(rows: number, cols: number, pool?: GlyphPool): Grid {
    return new Grid(rows, cols, new ArrayBuffer(rows * cols * CELL * 4), pool).#blanked();
  }

  #blanked(): this {
    this.fillAll(SPACE, 0, 0);
    return this;
  }

  /** The index of a cell's first word. */
  at(y: number, x: number): number {
    return this.starts[y]! + x * CELL;
  }

  /** Sets `count` cells from word `at` on. */
  fill(at: number, count: number, glyph: number, fg: number, bg: number): void {
    const cells = this.cells;
    const words = count * CELL;
    let done = Math.min(words, LOOPED_FILL_WORDS);
    const end = at + done;
    for (let i = at; i < end; i += CELL) {
      cells[i] = glyph;
      cells[i + 1] = fg;
      cells[i + 2] = bg;
    }
    for (; done < words; done *= 2) {
      cells.copyWithin(at + done, at, at + Math.min(done, words - done));
    }
  }

  fillAll(glyph: number, fg: number, bg: number): void {
    this.fill(0, this.rows * this.cols, glyph, fg, bg);
  }

  /** Moves rows `top` to `bottom` up by `lines` (down if negative); those pushed out come round. */
  rotate(top: number, bottom: number, lines: number): void {
    const starts = this.starts;
    if (lines === 1) {
      const first = starts[top]!;
      starts.copyWithin(top, top + 1, bottom + 1);
      starts[bottom] = first;
      return;
    }
    // To reverse each of two parts, and then the whole, is to swap them in place.
    const split = lines > 0 ? top + lines : bottom + 1 + lines;
    reverse(starts, top, split - 1);
    reverse(starts, split, bottom);
    reverse(starts, top, bottom);
  }

  /** Turns the cell at word `at` into a space, keeping its style. */
  blank(at: number): void {
    this.cells[at] = (this.cells[at]! & ATTRS) | SPACE;
  }

  /** Blanks a wide character that lies across the left edge of column `x`. True if one did. */
  cut(y: number, x: number): boolean {
    const at = this.at(y, x);
    if (x >= this.cols || (this.cells[at]! & TAIL) === 0) return false;
    this.blank(at - CELL);
    this.blank(at);
    return true;
  }

  /** Frees unused glyph ids when that is due. Ids held outside the cells go stale. */
  tidy(): void {
    if (this.pool.wantsSweep) this.pool.sweep(this.cells);
  }

  /** The glyph bits for a key: a cluster, and perhaps a decoration. */
  glyph(key: string): number {
    const point = key.codePointAt(0)!;
    const pointLength = point > 0xffff ? 2 : 1;
    if (key.length === pointLength) return point;
    this.tidy();
    return this.pool.intern(key);
  }

  /** The key of a glyph word. A picture's cell reads as a space. */
  key(glyph: number): string {
    const point = glyph & POINT;
    if (glyph & POOLED) return this.pool.keys[point]!;
    return point < FIRST_IMAGE_CODE ? String.fromCodePoint(point) : " ";
  }

  /** A glyph word of another grid, as this one spells it. */
  adopt(source: Grid, glyph: number): number {
    if ((glyph & POOLED) === 0 || source.pool === this.pool) return glyph;
    const flags = glyph & ~(POINT | POOLED);
    return flags | this.pool.intern(source.pool.keys[glyph & POINT]!);
  }

  /**
   * Copies `count` cells from word `start` of a grid (which may be this one) to word `at`.
   * A wide character that either end of the span cuts arrives as a space.
   */
  copy(source: Grid, start: number, at: number, count: number): void {
    const cells = this.cells;
    const words = count * CELL;
    const last = at + words - CELL;
    if (source === this) cells.copyWithin(at, start, start + words);
    else copyWords(source.cells, start, cells, at, words);
    if (source.pool.keys.length !== 0) {
      for (let i = at; i <= last; i += CELL) cells[i] = this.adopt(source, cells[i]!);
    }
    if (cells[at]! & TAIL) this.blank(at);
    if (cells[last]! & WIDE) this.blank(last);
  }
}
