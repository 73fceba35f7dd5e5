// Styled text: flattening it into spans, and measuring it.
import { clusterEnd, mayJoin } from "../unicode/clusters.ts";
import { fittingEnd, stringWidth } from "../unicode/measure.ts";
import { checkStyleObject, type Style } from "./ink.ts";

/** Stops a text that uses the same parts over and over, at many levels. */
const MAX_TEXT_PARTS = 10_000_000;

/** Most texts are no deeper than this, and have no more parts in a row. */
const SHALLOW_DEPTH = 4;
const SHALLOW_PARTS = 32;

/** How far `flatten` goes past the columns asked for, so that the last cluster in them is whole. */
const SPARE_COLUMNS = 2;
const SPARE_SPANS = 8;

/**
 * A string, a text in a style, or several texts in a row. Inner styles win over outer ones, and
 * `bold: false` turns bold off. Escape sequences in a string are shown, never obeyed.
 *
 * ```ts
 * import { openHeadless, type Text } from "@mullion/curses";
 *
 * const status: Text = [{ text: "ok", style: { fg: "green", bold: true } }, " 12 tests"];
 * using screen = openHeadless();
 * screen.root.put(0, 0, status);
 * ```
 */
export type Text = string | { text: Text; style?: Style } | readonly Text[];

/** A string in one style. A list of spans is a {@linkcode Text}. */
export interface Span {
  /** The characters. */
  text: string;
  /** How they look. */
  style?: Style;
}

export function span(text: string, style: Style | undefined): Span {
  return style === undefined ? { text } : { text, style };
}

/** `inner` laid over `outer`. */
function mergeStyles(outer: Style | undefined, inner: Style | undefined): Style | undefined {
  if (inner === undefined) return outer;
  checkStyleObject(inner);
  if (outer === undefined) return inner;
  const merged: Record<string, unknown> = { ...outer };
  for (const [name, value] of Object.entries(inner)) {
    if (value !== undefined) merged[name] = value;
  }
  return merged;
}

function notText(value: unknown): TypeError {
  const isObject = typeof value === "object" && value !== null;
  const found = isObject ? "an object with no text" : `${typeof value} ${String(value)}`;
  return new TypeError(
    `Cannot use ${found} as text: it must be a string, { text, style } or an array of those`,
  );
}

/** An array or a styled part, while `flatten` is inside it. */
interface Level {
  source: unknown;
  parts: readonly Text[];
  next: number;
  style: Style | undefined;
}

/** Goes into an array or a styled part. */
function enter(stack: Level[], part: Exclude<Text, string> | undefined): void {
  // A text that contains itself soon comes round to the part that is halfway down the stack.
  const halfway = stack[Math.floor(stack.length / 2)]!;
  if (halfway.source === part) {
    throw new RangeError("Cannot use a text that contains itself");
  }
  const { style } = stack[stack.length - 1]!;
  if (Array.isArray(part)) {
    stack.push({ source: part, parts: part, next: 0, style });
  } else if (typeof part === "object" && part !== null && "text" in part) {
    stack.push({
      source: part,
      parts: [part.text],
      next: 0,
      style: mergeStyles(style, part.style),
    });
  } else {
    throw notText(part);
  }
}

/** Adds the strings of a small text to `spans`. False if it is not small, or not a text. */
function flattenShallow(
  text: Text,
  style: Style | undefined,
  depth: number,
  spans: Span[],
): boolean {
  if (typeof text === "string") {
    if (text !== "") spans.push(span(text, style));
    return true;
  }
  if (depth === SHALLOW_DEPTH || typeof text !== "object" || text === null) return false;
  if (!Array.isArray(text)) {
    const part = text as { text: Text; style?: Style };
    return flattenShallow(part.text, mergeStyles(style, part.style), depth + 1, spans);
  }
  if (text.length > SHALLOW_PARTS) return false;
  for (let i = 0; i < text.length; i++) {
    if (!flattenShallow(text[i], style, depth + 1, spans)) return false;
  }
  return true;
}

/**
 * The strings of a text in order, until there are more than `columns` can show. It keeps a stack of
 * its own, as texts that are built in a loop are deep.
 */
function flatten(text: Text, style: Style | undefined, columns = Infinity): Span[] {
  const spans: Span[] = [];
  if (flattenShallow(text, style, 0, spans)) return spans;
  spans.length = 0;
  const parts = [text];
  const stack: Level[] = [{ source: parts, parts, next: 0, style }];
  let count = 0;
  let nextLook = Math.max(columns, 0) + SPARE_SPANS;
  while (stack.length > 0) {
    const level = stack[stack.length - 1]!;
    if (level.next === level.parts.length) {
      stack.pop();
      continue;
    }
    count++;
    if (count > MAX_TEXT_PARTS) {
      throw new RangeError(`Cannot use a text of more than ${MAX_TEXT_PARTS} parts`);
    }
    const part = level.parts[level.next++];
    if (typeof part !== "string") enter(stack, part);
    else if (part !== "") spans.push(span(part, level.style));

    if (spans.length >= nextLook) {
      const joined = joinSpans(spans);
      if (fittingEnd(joined, columns + SPARE_COLUMNS) < joined.length) break;
      nextLook *= 2;
    }
  }
  return spans;
}

export function joinSpans(spans: readonly Span[]): string {
  let joined = "";
  for (let i = 0; i < spans.length; i++) joined += spans[i]!.text;
  return joined;
}

/** Moves each edge that lies inside a cluster to its end. */
function alignToClusters(spans: Span[]): Span[] {
  let apart = 1;
  while (apart < spans.length && !mayJoin(spans[apart - 1]!.text, spans[apart]!.text)) apart++;
  if (apart >= spans.length) return spans;
  const joined = joinSpans(spans);
  const aligned: Span[] = [];
  let edge = 0;
  let end = 0;
  for (const { text, style } of spans) {
    const start = end;
    edge += text.length;
    while (end < edge) end = clusterEnd(joined, end);
    if (end > start) aligned.push(span(joined.slice(start, end), style));
  }
  return aligned;
}

/**
 * A text as a flat list, in which each span has its whole style, laid over `style`. No span is
 * empty, and a grapheme cluster is whole, in the span where it starts.
 *
 * ```ts
 * import { textSpans } from "@mullion/curses";
 *
 * const spans = textSpans({ text: ["a", { text: "b", style: { fg: 1 } }], style: { bold: true } });
 * console.log(spans[1]); // { text: "b", style: { bold: true, fg: 1 } }
 * ```
 */
export function textSpans(text: Text, style?: Style): Span[] {
  return leadingSpans(text, style, Infinity);
}

/** As `textSpans`, but it may leave out what lies past `columns`, which then costs nothing. */
export function leadingSpans(text: Text, style: Style | undefined, columns: number): Span[] {
  if (style !== undefined) checkStyleObject(style);
  return alignToClusters(flatten(text, style, columns));
}

/**
 * A text's characters without their styles, to search or sort by.
 *
 * ```ts
 * import { plainText } from "@mullion/curses";
 *
 * console.log(plainText([{ text: "ok", style: { bold: true } }, " 12"])); // ok 12
 * ```
 */
export function plainText(text: Text): string {
  return typeof text === "string" ? text : joinSpans(flatten(text, undefined));
}

/**
 * The grapheme clusters of a text: what a reader takes for one character. CR LF counts as two.
 *
 * ```ts
 * import { graphemes } from "@mullion/curses";
 *
 * console.log(graphemes("a🇯🇵")); // ["a", "🇯🇵"]
 * ```
 */
export function graphemes(text: Text): string[] {
  const plain = plainText(text);
  const clusters: string[] = [];
  for (let start = 0; start < plain.length;) {
    const end = plain[start] === "\r" ? start + 1 : clusterEnd(plain, start);
    clusters.push(plain.slice(start, end));
    start = end;
  }
  return clusters;
}

/**
 * The columns that a line of text takes. A control counts as 2, as its `^X` form does.
 *
 * ```ts
 * import { textWidth } from "@mullion/curses";
 *
 * console.log(textWidth("hello, 世界")); // 11
 * ```
 */
export function textWidth(text: Text): number {
  return stringWidth(plainText(text));
}
