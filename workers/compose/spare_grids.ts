// The memory of grids that are no longer needed, kept for the next ones. The compositor makes so
// little garbage that the collector would leave tens of megabytes of them lying about.
import { CELL, SPACE } from "../../core/cells/cell.ts";
import { Grid } from "../../core/cells/grid.ts";

/** How many buffers of each size are kept, and the largest that is. */
const MOST_SPARES = 4;
const LARGEST_BYTES = 1 << 20;

export class SpareGrids {
  /** By their bytes, which are a power of two. */
  readonly #buffers = new Map<number, ArrayBufferLike[]>();

  /** A blank grid. */
  take(rows: number, cols: number): Grid {
    const needed = rows * cols * CELL * 4;
    if (needed > LARGEST_BYTES) return Grid.local(rows, cols);
    const bytes = 2 ** (32 - Math.clz32(needed | 7));
    const grid = new Grid(rows, cols, this.#buffers.get(bytes)?.pop() ?? new ArrayBuffer(bytes));
    grid.fillAll(SPACE, 0, 0);
    return grid;
  }

  /** Takes back a grid, which must not be used again. */
  add({ cells: { buffer } }: Grid): void {
    if (buffer.byteLength > LARGEST_BYTES) return;
    const spares = this.#buffers.get(buffer.byteLength) ?? [];
    if (spares.length < MOST_SPARES) spares.push(buffer);
    this.#buffers.set(buffer.byteLength, spares);
  }
}
