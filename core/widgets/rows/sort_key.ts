// The order that a person expects of a column: amounts by size, and text as in a file manager.
import { fold } from "../parts/query.ts";
import { readAmount } from "./amounts.ts";

/** Keys compare by their numbers, and then by their texts with `<`, which is far faster than a collator. */
export interface SortKey {
  /** NaN for what is missing, which comes last whichever way the sort goes. Text has Infinity. */
  number: number;
  text: string;
}

/** What a key is made from. Two that are `===` have the same key. */
export type SortValue = number | string | undefined;

/** A double holds this many digits exactly. */
const EXACT_DIGITS = 15;
const MAY_BE_AMOUNT = /^[-+−.]?[A-Z]{0,2}\p{Sc}|^[-+−.\d]/u;
const SIMPLE_NUMBER = /^-?\d{1,15}(\.\d+)?$/;

export function sortValueOf(value: unknown): SortValue {
  if (typeof value === "string") return value;
  if (typeof value === "number") return value === value ? value : undefined;
  if (value === undefined || value === null) return undefined;
  return typeof value === "bigint" ? `${value}` : sortValueOf(Number(value));
}

/** With its length before it, and that length's length, a number of any size compares as text. */
function comparableDigits(digits: string): string {
  const number = digits[0] === "0" ? digits.replace(/^0+/, "") : digits;
  const length = `${number.length}`;
  return length.length + length + number;
}

function naturalText(text: string): string {
  return fold(text).toLowerCase().replace(/\d+/g, comparableDigits);
}

/** Orders the long whole numbers that have one double. */
function exactText(digits: string, value: number): string {
  const text = comparableDigits(digits.replace(/\..*/, ""));
  return value < 0 ? text.replace(/\d/g, (digit) => `${9 - Number(digit)}`) : text;
}

export function textKey(value: string): SortKey {
  const text = value.trim();
  if (text === "") return { number: NaN, text };
  if (!MAY_BE_AMOUNT.test(text)) return { number: Infinity, text: naturalText(text) };
  if (SIMPLE_NUMBER.test(text)) return { number: Number(text), text: "" };
  const amount = readAmount(text);
  if (amount) {
    const { value, digits, unit } = amount;
    const exact = digits.length > EXACT_DIGITS ? exactText(digits, value) : "";
    return { number: value, text: exact + (unit === "" ? "" : naturalText(text)) };
  }
  // A version or a date goes among the amounts, by its first number.
  return { number: /^\d/.test(text) ? parseInt(text) : Infinity, text: naturalText(text) };
}
