// Styled text: flattening it into spans, and measuring, clipping and wrapping it.
import { clusterEnd } from "../unicode/clusters.ts";
import { breakLines, expandTabs, type Line } from "../unicode/line_breaks.ts";
import { FIRST_COMBINING, fittingEnd, stringWidth } from "../unicode/measure.ts";
import { checkStyleObject, type Style } from "./ink.ts";

/** Stops a text that uses the same parts over and over, at many levels. */
const MAX_TEXT_PARTS = 10_000_000;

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

function span(text: string, style: Style | undefined): Span {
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

/**
 * The strings of a text in order, until there are more than `columns` can show. It keeps a stack of
 * its own, as texts that are built in a loop are deep.
 */
function flatten(text: Text, style: Style | undefined, columns = Infinity): Span[] {
  const spans: Span[] = [];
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

function joinSpans(spans: readonly Span[]): string {
  let joined = "";
  for (const { text } of spans) joined += text;
  return joined;
}

/** Whether a cluster may lie across the edge between two strings. */
function mayJoin(before: string, after: string): boolean {
  const last = before.charCodeAt(before.length - 1);
  return last >= FIRST_COMBINING || last === 0x0d || after.charCodeAt(0) >= FIRST_COMBINING;
}

/** Moves each edge that lies inside a cluster to its end. */
function alignToClusters(spans: Span[]): Span[] {
  if (!spans.some(({ text }, i) => i > 0 && mayJoin(spans[i - 1]!.text, text))) return spans;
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

/** Takes stretches of a list of spans, by their indices in the joined string, from left to right. */
class SpanSlicer {
  readonly #spans: readonly Span[];
  #index = 0;
  /** Where the span at `#index` starts. */
  #offset = 0;

  constructor(spans: readonly Span[]) {
    this.#spans = spans;
  }

  slice(start: number, end: number): Span[] {
    const pieces: Span[] = [];
    while (start < end) {
      const { text, style } = this.#spans[this.#index]!;
      const spanEnd = this.#offset + text.length;
      if (start < spanEnd) {
        pieces.push(span(text.slice(start - this.#offset, end - this.#offset), style));
        start = Math.min(end, spanEnd);
      } else {
        this.#index++;
        this.#offset = spanEnd;
      }
    }
    return pieces;
  }
}

function checkWidth(width: number, least: number): void {
  if (width >= least) return;
  throw new RangeError(
    `Cannot fit text into ${width} columns: the width must be at least ${least}`,
  );
}

/**
 * Text cut to at most `width` columns, between clusters. If any is cut, it ends in `ellipsis`.
 *
 * ```ts
 * import { clipText } from "@mullion/curses";
 *
 * console.log(clipText("東京都庁", 6, "…")); // 東京…
 * ```
 */
export function clipText(text: string, width: number, ellipsis?: string): string;
/** Styled text keeps its styles. The ellipsis takes that of the first character that it replaces. */
export function clipText(text: Text, width: number, ellipsis?: Text): Text;
export function clipText(text: Text, width: number, ellipsis: Text = ""): Text {
  checkWidth(width, 0);
  const spans = typeof text === "string" ? undefined : leadingSpans(text, undefined, width);
  const plain = spans ? joinSpans(spans) : text as string;
  if (fittingEnd(plain, width) === plain.length) return text;
  if (textWidth(ellipsis) > width) ellipsis = "";
  const end = fittingEnd(plain, width - textWidth(ellipsis));
  if (typeof text === "string" && typeof ellipsis === "string") {
    return text.slice(0, end) + ellipsis;
  }
  const slicer = new SpanSlicer(spans ?? [{ text: plain }]);
  const kept = slicer.slice(0, end);
  const [replaced] = slicer.slice(end, end + 1);
  return kept.concat(textSpans(ellipsis, replaced?.style));
}

function styledLine(slicer: SpanSlicer, { indent, start, end }: Line): Span[] {
  const pieces = slicer.slice(start, end);
  if (indent > 0) pieces.unshift({ text: " ".repeat(indent) });
  if (!pieces.some(({ text }) => text.includes("\t"))) return pieces;
  let column = 0;
  for (const piece of pieces) {
    piece.text = expandTabs(piece.text, column);
    column += stringWidth(piece.text);
  }
  return pieces;
}

/**
 * Text as lines of at most `width` columns. It breaks at line ends, at spaces, and between the
 * characters or words of scripts that have no spaces; inside a word only if that is longer than a
 * line. Tabs become spaces, with a stop every 8 columns. An indented line's later parts keep its
 * indent.
 *
 * ```ts
 * import { wrapText } from "@mullion/curses";
 *
 * console.log(wrapText("  one two three", 10)); // ["  one two", "  three"]
 * ```
 */
export function wrapText(text: string, width: number): string[];
/** Styled text keeps its styles. */
export function wrapText(text: Text, width: number): Text[];
export function wrapText(text: Text, width: number): Text[] {
  checkWidth(width, 1);
  if (typeof text === "string") {
    return breakLines(text, width).map(({ indent, start, end }) =>
      " ".repeat(indent) + expandTabs(text.slice(start, end), indent)
    );
  }
  const spans = textSpans(text);
  const slicer = new SpanSlicer(spans);
  return breakLines(joinSpans(spans), width).map((line) => styledLine(slicer, line));
}
