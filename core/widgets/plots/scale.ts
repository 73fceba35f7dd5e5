// What the plots share: ranges, round numbers for an axis, and bars in eighths of a cell.
import type { Window } from "../../api/window.ts";
import type { Style } from "../../cells/ink.ts";
import type { Rows } from "../parts/widget.ts";
import { clamp } from "../parts/values.ts";

export interface Range {
  min: number;
  max: number;
}

export const EIGHTHS = 8;
const RISING = " ▁▂▃▄▅▆▇█";
/** Leaves room to round a range outwards without overflow. */
const LARGEST = 1e300;
/** Values closer together than this share of their size cannot be told apart on an axis. */
const RESOLUTION = 1e-12;
const SUFFIXES = [[1e12, "T"], [1e9, "G"], [1e6, "M"], [1e3, "k"]] as const;

export function checkRange(min: number | undefined, max: number | undefined): void {
  const areNumbers = [min, max].every((end) => end === undefined || Number.isFinite(end));
  if (areNumbers && (min ?? -Infinity) < (max ?? Infinity)) return;
  throw new RangeError(`Cannot plot from ${min} to ${max}: give finite numbers, min below max`);
}

/** The least and the greatest finite value from one index up to another. With none, `min > max`. */
export function extremesOf(values: Rows<number>, start: number, end: number): Range {
  let min = Infinity;
  let max = -Infinity;
  for (let index = start; index < end; index++) {
    const value = values.at(index)!;
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

/** The range that holds all the finite values. An end that is `given` stays. It is never empty. */
export function rangeOf(values: number[], given: Partial<Range>): Range {
  const { min: least, max: most } = extremesOf(values, 0, values.length);
  const min = clamp(given.min ?? (least <= most ? least : 0), -LARGEST, LARGEST);
  const max = clamp(given.max ?? (least <= most ? most : 0), -LARGEST, LARGEST);
  const isGiven = given.min !== undefined && given.max !== undefined;
  const smallest = isGiven ? 0 : Math.max(Math.abs(max) * RESOLUTION, 1 / LARGEST);
  if (max - min > smallest) return { min, max };

  // The values are all alike, or all lie beyond the end that was given.
  const center = given.min === undefined ? max : min;
  const margin = Math.abs(center) > 1 / LARGEST ? Math.abs(center) / 2 : 1;
  if (given.min !== undefined) return { min, max: min + margin };
  if (given.max !== undefined) return { min: max - margin, max };
  return { min: center - margin, max: center + margin };
}

/** As `rangeOf`, but it takes in 0, which bars stand on. */
export function barRangeOf(values: number[], given: Partial<Range>): Range {
  const areAllZero = values.every((value) => value === 0 || !Number.isFinite(value));
  return rangeOf([0, ...values, areAllZero ? 1 : 0], given);
}

/** Where a value lies in a range: 0 at its `min`, and 1 at its `max`. */
export function shareOf(value: number, { min, max }: Range): number {
  return (value - min) / (max - min);
}

/** The least of 1, 2 or 5 times a power of ten that cuts a span into at most `parts`. */
export function roundStep(span: number, parts: number): number {
  const least = Math.max(span / parts, 1 / LARGEST);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10);
}

/** The multiples of `step` in a range, without the noise that binary fractions bring. */
export function ticksIn({ min, max }: Range, step: number): number[] {
  const first = Math.ceil(min / step - 1e-9);
  const count = Math.floor(max / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

/** A short form of a round number, such as `0.25`, `1500` or `2.5M`. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15) return value.toExponential();
  const suffix = size >= 1e4 ? SUFFIXES.find(([unit]) => size >= unit) : undefined;
  return suffix ? `${Number((value / suffix[0]).toPrecision(15))}${suffix[1]}` : `${value}`;
}

/** Draws a bar in a column, between two heights. They count eighths of a cell from the bottom. */
export function drawBar(
  window: Window,
  { x, cols }: { x: number; cols: number },
  { min: foot, max: top }: Range,
  style: Style,
): void {
  for (let level = Math.floor(foot / EIGHTHS); level * EIGHTHS < top; level++) {
    const area = { y: window.rows - 1 - level, x, rows: 1, cols };
    const empty = foot - level * EIGHTHS;
    // Blocks rise from a cell's bottom, so one that hangs from its top is the rest in reverse.
    if (empty > 0) window.fill(area, RISING[empty], { ...style, reverse: true });
    else window.fill(area, RISING[Math.min(EIGHTHS, top - level * EIGHTHS)], style);
  }
}
