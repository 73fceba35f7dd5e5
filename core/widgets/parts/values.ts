// Small steps on the values that programs give to widgets.
import type { Style } from "../../cells/ink.ts";
import { plainText, type Text } from "../../cells/text.ts";
import type { Rows } from "./widget.ts";

/** Past this depth a value is not mended, and is left for `plainText` to take or refuse. */
const MAX_DEPTH = 32;

/** `value`, brought into a range. `least` wins if the range is empty. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

function stringOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    // An object with no prototype has no `toString`.
    return Object.prototype.toString.call(value);
  }
}

/** The value itself, if it needs no mending. */
function mended(value: unknown, depth: number): Text {
  if (typeof value === "string") return value;
  if (value === undefined || value === null) return "";
  if (typeof value !== "object") return String(value);
  if (depth === MAX_DEPTH) {
    plainText(value as Text);
    return value as Text;
  }
  if (Array.isArray(value)) {
    let parts: Text[] = value;
    for (let i = 0; i < value.length; i++) {
      const part = mended(value[i], depth + 1);
      if (part === value[i]) continue;
      if (parts === value) parts = value.slice();
      parts[i] = part;
    }
    return parts;
  }
  if (!("text" in value)) return stringOf(value);
  const { text: given, style } = value as { text: unknown; style?: Style };
  const text = mended(given, depth + 1);
  const isStyle = typeof style === "object" && style !== null;
  if (text === given && (isStyle || style === undefined)) return value as Text;
  return isStyle ? { text, style } : text;
}

/**
 * Any value as text: data often holds numbers and nulls where text was meant, and `busy && BOLD`
 * where a style was.
 *
 * ```ts
 * import { plainText } from "@mullion/curses";
 * import { toText } from "@mullion/curses/widgets";
 *
 * console.log(plainText(toText([7, null, { text: " files", style: null }]))); // 7 files
 * ```
 */
export function toText(value: unknown): Text {
  return typeof value === "string" ? value : mended(value, 0);
}

/** The characters that `toText` gives a value. */
export function toPlain(value: unknown): string {
  return typeof value === "string" ? value : plainText(mended(value, 0));
}

export function checkRows(action: string, rows: Rows<unknown>): void {
  if (typeof rows?.at === "function" && Number.isInteger(rows.length) && rows.length >= 0) return;
  throw new TypeError(
    `Cannot ${action} ${stringOf(rows)}: give an array, or an object with length and at()`,
  );
}

/** Throws unless `index` is whole. Infinity is allowed, and means the last. */
export function checkIndex(index: number): void {
  if (typeof index === "number" && Math.floor(index) === index) return;
  throw new RangeError(`Cannot go to the index ${index}: it must be a whole number`);
}

export function checkString(action: string, value: string): void {
  if (typeof value === "string") return;
  throw new TypeError(`Cannot ${action} ${stringOf(value)}: give a string`);
}

/** Throws unless an option is a function, or was left out. */
export function checkFunction(name: string, value: unknown): void {
  if (value === undefined || typeof value === "function") return;
  throw new TypeError(`Cannot use ${stringOf(value)} as ${name}: give a function`);
}

export function checkWidget(action: string, widget: unknown): void {
  if (typeof (widget as { draw?: unknown } | undefined)?.draw === "function") return;
  throw new TypeError(`Cannot ${action} ${stringOf(widget)}: give a widget, which has draw()`);
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
