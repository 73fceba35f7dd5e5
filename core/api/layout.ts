// Splitting an area into rows and columns.
import type { Rect } from "../cells/rect.ts";

/** The size of one part of a split: so many cells, or a share of what the fixed parts leave. */
export type Size = number | {
  /** The part's weight among the other shares. */
  share: number;
};

/** Each part's offset and length. */
function divide(length: number, sizes: readonly Size[]): [number, number][] {
  let spare = length;
  let shares = 0;
  for (const size of sizes) {
    if (typeof size === "number" && Number.isInteger(size) && size >= 0) spare -= size;
    else if (typeof size === "object" && size?.share > 0 && size.share < Infinity) {
      shares += size.share;
    } else {
      throw new RangeError(
        `Cannot split by ${JSON.stringify(size)}: give a whole number of cells or { share: 1 }`,
      );
    }
  }
  let offset = 0;
  let sharesSoFar = 0;
  // Rounding the running total makes the shares add up exactly.
  const shared = () => Math.round(Math.max(0, spare) * sharesSoFar / shares);
  return sizes.map((size) => {
    let wanted: number;
    if (typeof size === "number") {
      wanted = size;
    } else {
      const before = shared();
      sharesSoFar += size.share;
      wanted = shared() - before;
    }
    const start = offset;
    offset = Math.min(length, offset + wanted);
    return [start, offset - start];
  });
}

/**
 * Splits an area from top to bottom. When it is too small, the last parts shrink first, to 0.
 *
 * ```ts
 * import { splitRows } from "@mullion/curses";
 *
 * const [header, body] = splitRows({ y: 0, x: 0, rows: 24, cols: 80 }, [1, { share: 1 }]);
 * console.log(header.rows, body.rows); // 1 23
 * ```
 */
export function splitRows(area: Rect, sizes: readonly Size[]): Rect[] {
  const { y, x, cols } = area;
  return divide(area.rows, sizes).map(([offset, rows]) => ({ y: y + offset, x, rows, cols }));
}

/** Splits an area from left to right, as {@linkcode splitRows} does from top to bottom. */
export function splitColumns(area: Rect, sizes: readonly Size[]): Rect[] {
  const { y, x, rows } = area;
  return divide(area.cols, sizes).map(([offset, cols]) => ({ y, x: x + offset, rows, cols }));
}
