// The order that a person expects of a column: numbers by size, and text as in a file manager.
import type { Rows } from "./widget.ts";

/** Numbers come before text. What is missing comes last, whichever way the sort goes. */
type SortKey = number | string | undefined;

/** Such as `-3`, `0.25`, `1,024` and `80%`. */
const NUMBER = /^[-+]?(\d+(,\d{3})*(\.\d+)?|\.\d+)(e[-+]?\d+)?%?$/;
const PADDED_DIGITS = 20;

/** Keys compare with `<`, which is many times as fast as a collator. */
function sortKey(value: unknown): SortKey {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== "string") {
    const number = Number(value);
    return Number.isNaN(number) ? undefined : number;
  }
  const text = value.trim();
  if (text === "") return undefined;
  if (NUMBER.test(text)) return parseFloat(text.replaceAll(",", ""));
  const unaccented = text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  return unaccented.replace(/\d+/g, (digits) => digits.padStart(PADDED_DIGITS, "0"));
}

function compare(a: SortKey, b: SortKey, direction: number): number {
  if (a === b) return 0;
  if (a === undefined) return 1;
  if (b === undefined) return -1;
  if (typeof a !== typeof b) return typeof a === "number" ? -direction : direction;
  return a < b ? -direction : direction;
}

/** The indices of rows in order of a value: rising if `direction` is 1, and falling if it is -1. */
export function sortedIndices<T>(
  rows: Rows<T>,
  valueOf: (row: T) => unknown,
  direction: number,
): number[] {
  const indices = Array.from({ length: rows.length }, (_, index) => index);
  const keys = indices.map((index) => sortKey(valueOf(rows.at(index) as T)));
  return indices.sort((a, b) => compare(keys[a], keys[b], direction));
}
