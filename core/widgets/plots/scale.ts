// What the plots share: ranges, round numbers, and how numbers are written.
import { plainText, type Text } from "../../cells/text.ts";
import { clamp, toText } from "../parts/values.ts";

/** The numbers from one to another. */
export interface Range {
  /** The least. */
  min: number;
  /** The greatest. */
  max: number;
}

/** Leaves room to round a range outwards without overflow. */
export const LARGEST = 1e300;
/** Values closer together than this share of their size cannot be told apart on an axis. */
export const RESOLUTION = 1e-12;
/** What binary fractions may be off by, as a share of a step. */
export const NOISE = 1e-9;
const SUFFIXES = [[1e12, "T"], [1e9, "G"], [1e6, "M"], [1e3, "k"]] as const;
const ROUND_FACTORS = [1, 2, 5];

export function checkRange(min: number | undefined, max: number | undefined): void {
  const areNumbers = (min === undefined || Number.isFinite(min)) &&
    (max === undefined || Number.isFinite(max));
  if (areNumbers && (min ?? -Infinity) < (max ?? Infinity)) return;
  throw new RangeError(`Cannot plot from ${min} to ${max}: give finite numbers, min below max`);
}

export function isSameRange(a: Range | undefined, b: Range | undefined): boolean {
  return a?.min === b?.min && a?.max === b?.max;
}

/**
 * The range that holds some values, of which there are none if `min > max`. An end that is `given`
 * stays. It is never empty.
 */
export function rangeOf(values: Range, given: Partial<Range>): Range {
  const hasValues = values.min <= values.max;
  const min = clamp(given.min ?? (hasValues ? values.min : 0), -LARGEST, LARGEST);
  const max = clamp(given.max ?? (hasValues ? values.max : 0), -LARGEST, LARGEST);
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

/** Some values with 0, which bars stand on. If there is no other, 1 is added too. */
export function withZero({ min, max }: Range): Range {
  return { min: Math.min(min, 0), max: max > 0 || min < 0 ? Math.max(max, 0) : 1 };
}

/** Where a value lies in a range: 0 at its `min`, and 1 at its `max`. */
export function shareOf(value: number, { min, max }: Range): number {
  return (value - min) / (max - min);
}

/** The least of 1, 2 or 5 times a power of ten that cuts a span into at most `parts`. */
export function roundStep(span: number, parts: number): number {
  const least = Math.max(span / parts, 1 / LARGEST);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * (ROUND_FACTORS.find((factor) => factor * power >= least * (1 - NOISE)) ?? 10);
}

export function nextRoundStep(step: number): number {
  return roundStep(1.5 * step, 1);
}

/** A multiple of a round step, without the noise that binary fractions bring. */
export function multipleOf(step: number, count: number): number {
  const value = count * step + 0;
  return Number.isSafeInteger(value) ? value : Number(value.toPrecision(15));
}

/** The multiples of `step` in a range. */
export function ticksIn({ min, max }: Range, step: number): number[] {
  const first = Math.ceil(min / step - NOISE);
  const count = Math.floor(max / step + NOISE) - first + 1;
  const ticks: number[] = [];
  for (let i = 0; i < count; i++) {
    const tick = multipleOf(step, first + i);
    // In a range that is narrower than numbers are exact, some fall together.
    if (tick !== ticks.at(-1)) ticks.push(tick);
  }
  return ticks;
}

/** A short form of a round number, such as `0.25`, `1500` or `2.5M`. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15) return value.toExponential();
  const suffix = size >= 1e4 ? SUFFIXES.find(([unit]) => size >= unit) : undefined;
  return suffix ? `${Number((value / suffix[0]).toPrecision(15))}${suffix[1]}` : `${value}`;
}

export function isSameLabel(a: Text, b: Text | undefined): boolean {
  return b !== undefined && plainText(a) === plainText(b);
}

/** What a program's function gave for an axis' labels. It may go by anything, so it is asked again. */
export class GivenLabels {
  readonly #values: number[] = [];
  readonly #labels: Text[] = [];

  of(value: number, format: (value: number) => Text): Text {
    const label = toText(format(value));
    this.#values.push(value);
    this.#labels.push(label);
    return label;
  }

  /** Styled text may have been changed in place, and so never holds. */
  holdFor(format: (value: number) => Text): boolean {
    for (let i = 0; i < this.#values.length; i++) {
      const label = toText(format(this.#values[i]!));
      if (typeof label !== "string" || label !== this.#labels[i]) return false;
    }
    return true;
  }
}
