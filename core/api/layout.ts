// Splitting an area into rows and columns, and placing one rectangle in another.
import type { Rect } from "../cells/rect.ts";
import { checkInt, checkRect } from "./checks.ts";

/** The size of one part of a split: so many cells, or a share of what the fixed parts leave. */
export type Size = number | {
  /** The part's weight among the other shares. It is 1 if only `min` or `max` is given. */
  share?: number;
  /** The fewest cells that it takes, while the area has them. */
  min?: number;
  /** The most cells that it takes. The other shares get the rest. */
  max?: number;
};

/** How a split is made. */
export interface SplitOptions {
  /** The cells left free between two parts. An empty part has no gap beside it. */
  gap?: number;
}

/** A rectangle for each of the sizes of a split. */
export type Parts<Sizes extends readonly Size[]> = { -readonly [Index in keyof Sizes]: Rect };

/** A part of a split while its length is worked out. */
interface Part {
  share: number;
  min: number;
  max: number;
  offset: number;
  length: number;
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

function checkCount(action: string, value: number): void {
  if (isCount(value)) return;
  throw new RangeError(`Cannot ${action} ${value} cells: give a whole number, 0 or more`);
}

function toPart(size: Size): Part {
  if (isCount(size)) return { share: 0, min: size, max: size, offset: 0, length: size };
  if (typeof size === "object" && (size?.share ?? size?.min ?? size?.max) !== undefined) {
    const { share = 1, min = 0, max = Infinity } = size;
    const hasLimits = isCount(min) && (isCount(max) || max === Infinity) && min <= max;
    if (share > 0 && Number.isFinite(share) && hasLimits) {
      return { share, min, max, offset: 0, length: 0 };
    }
  }
  const given = typeof size === "object" ? JSON.stringify(size) : size;
  throw new RangeError(
    `Cannot split by ${given}: give a whole number of cells, or { share: 1, min: 0, max: 9 } with min at most max`,
  );
}

function sum(parts: readonly Part[], valueOf: (part: Part) => number): number {
  return parts.reduce((total, part) => total + valueOf(part), 0);
}

/** Gives out cells by weight. Rounding the running total makes the lengths add up exactly. */
function shareOut(parts: readonly Part[], cells: number): void {
  const shares = sum(parts, ({ share }) => share);
  let sharesSoFar = 0;
  let given = 0;
  for (const part of parts) {
    sharesSoFar += part.share;
    part.length = Math.round(cells * sharesSoFar / shares) - given;
    given += part.length;
  }
}

/**
 * Gives out cells within each part's limits, as CSS's flexible boxes do: the parts that break their
 * limits on the side that weighs more are held at them, and the others share again.
 */
function shareWithinLimits(parts: readonly Part[], cells: number): void {
  const allowed = ({ length, min, max }: Part) => Math.max(min, Math.min(max, length));
  while (parts.length > 0) {
    shareOut(parts, Math.max(0, cells));
    const side = Math.sign(sum(parts, (part) => allowed(part) - part.length));
    const free: Part[] = [];
    for (const part of parts) {
      if (side === 0 || Math.sign(allowed(part) - part.length) === side) {
        part.length = allowed(part);
        cells -= part.length;
      } else {
        free.push(part);
      }
    }
    parts = free;
  }
}

/** The parts of a split of `total` cells, each with its offset and length. */
function divide(total: number, sizes: readonly Size[], gap: number): Part[] {
  if (!Array.isArray(sizes)) {
    throw new TypeError(`Cannot split by ${sizes}: give an array of sizes`);
  }
  checkCount("leave a gap of", gap);
  const parts = sizes.map(toPart);
  const sharing: Part[] = [];
  let spare = total + gap;
  for (const part of parts) {
    if (part.share > 0) sharing.push(part);
    if (part.max > 0) spare -= part.length + gap;
  }
  shareWithinLimits(sharing, spare);

  let end = 0;
  for (const part of parts) {
    part.offset = Math.min(total, end > 0 && part.length > 0 ? end + gap : end);
    end = Math.min(total, part.offset + part.length);
    part.length = end - part.offset;
  }
  return parts;
}

/** A copy of an area that has been checked, with no negative size. */
function checkedArea(action: string, area: Rect): Rect {
  checkRect(action, area);
  return { y: area.y, x: area.x, rows: Math.max(0, area.rows), cols: Math.max(0, area.cols) };
}

/**
 * Splits an area from top to bottom. When it is too small, the shares shrink to their `min`, and
 * then the last parts shrink first, to 0. An empty part is still a valid window or region.
 *
 * ```ts
 * import { splitRows } from "@mullion/curses";
 *
 * const [header, body] = splitRows({ y: 0, x: 0, rows: 24, cols: 80 }, [1, { share: 1 }]);
 * console.log(header.rows, body.rows); // 1 23
 * ```
 */
export function splitRows<const Sizes extends readonly Size[]>(
  area: Rect,
  sizes: Sizes,
  { gap = 0 }: SplitOptions = {},
): Parts<Sizes> {
  const { y, x, rows, cols } = checkedArea("split an area", area);
  const parts = divide(rows, sizes, gap);
  return parts.map(({ offset, length }) => ({ y: y + offset, x, rows: length, cols })) as Parts<
    Sizes
  >;
}

/**
 * Splits an area from left to right, as {@linkcode splitRows} does from top to bottom.
 *
 * ```ts
 * import { splitColumns } from "@mullion/curses";
 *
 * const area = { y: 0, x: 0, rows: 24, cols: 200 };
 * const [side, main] = splitColumns(area, [{ share: 1, max: 30 }, { share: 3 }], { gap: 1 });
 * console.log(side.cols, main.x); // 30 31
 * ```
 */
export function splitColumns<const Sizes extends readonly Size[]>(
  area: Rect,
  sizes: Sizes,
  { gap = 0 }: SplitOptions = {},
): Parts<Sizes> {
  const { y, x, rows, cols } = checkedArea("split an area", area);
  const parts = divide(cols, sizes, gap);
  return parts.map(({ offset, length }) => ({ y, x: x + offset, rows, cols: length })) as Parts<
    Sizes
  >;
}

/**
 * A rectangle in the middle of an area, and no larger than it. Fractions are rounded down.
 *
 * ```ts
 * import { center } from "@mullion/curses";
 *
 * console.log(center({ y: 0, x: 0, rows: 24, cols: 80 }, 6, 40)); // { y: 9, x: 20, rows: 6, cols: 40 }
 * ```
 */
export function center(area: Rect, rows: number, cols: number): Rect {
  const outer = checkedArea("center in an area", area);
  const height = Math.max(0, Math.min(Math.floor(rows), outer.rows));
  const width = Math.max(0, Math.min(Math.floor(cols), outer.cols));
  checkInt("center a rectangle", "rows", height);
  checkInt("center a rectangle", "cols", width);
  const y = outer.y + Math.floor((outer.rows - height) / 2);
  const x = outer.x + Math.floor((outer.cols - width) / 2);
  return { y, x, rows: height, cols: width };
}

/**
 * An area less `cells` on every side, or less `cells` above and below and `cols` at the sides.
 * It is empty if nothing is left.
 *
 * ```ts
 * import { inset } from "@mullion/curses";
 *
 * console.log(inset({ y: 0, x: 0, rows: 10, cols: 20 }, 1)); // { y: 1, x: 1, rows: 8, cols: 18 }
 * ```
 */
export function inset(area: Rect, cells: number, cols: number = cells): Rect {
  const outer = checkedArea("inset an area", area);
  checkCount("inset an area by", cells);
  checkCount("inset an area by", cols);
  return center(outer, Math.max(0, outer.rows - 2 * cells), Math.max(0, outer.cols - 2 * cols));
}
