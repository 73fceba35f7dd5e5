// Fitting styled text into a width: by cutting it, or by wrapping it.
import { breakLines, expandTabs, type Line } from "../unicode/line_breaks.ts";
import { fittingEnd, simpleStringWidth, stringWidth } from "../unicode/measure.ts";
import {
  joinSpans,
  leadingSpans,
  type Span,
  span,
  type Text,
  textSpans,
  textWidth,
} from "./text.ts";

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

/**
 * Text as one line of at most `width` columns: cut with an ellipsis, and with a space for each tab.
 * It costs what fits, however long the text is.
 *
 * ```ts
 * import { fitText, plainText } from "@mullion/curses";
 *
 * console.log(plainText(fitText("name\tand more", 9))); // name and…
 * ```
 */
export function fitText(text: Text, width: number): Text {
  const room = Math.max(0, width);
  // A tab measures 2 columns, as `^I`, so twice the room holds all that can show.
  const start = clipText(text, 2 * room + 4);
  const spaced = typeof start === "string"
    ? start.replaceAll("\t", " ")
    : textSpans(start).map(({ text, style }) => span(text.replaceAll("\t", " "), style));
  return clipText(spaced, room, room > 1 ? "…" : "");
}

/**
 * The columns that {@linkcode fitText} leaves of a text, which this is quicker to tell.
 *
 * ```ts
 * import { fittedWidth } from "@mullion/curses";
 *
 * console.log(fittedWidth("世界", 10)); // 4
 * ```
 */
export function fittedWidth(text: Text, width: number): number {
  // Most styled text is one string in one style.
  const inner = typeof text === "string" ? text : (text as { text?: Text } | null)?.text;
  const plain = typeof inner === "string" ? inner : joinSpans(leadingSpans(text, undefined, width));
  if (plain.length <= width) {
    let whole = simpleStringWidth(plain);
    if (whole < 0 && !plain.includes("\t")) whole = stringWidth(plain);
    if (whole >= 0 && whole <= width) return whole;
  }
  return textWidth(fitText(text, width));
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
 * Text as lines of at most `width` columns. It breaks at line ends, at spaces, after a hyphen or a slash inside a word, and between the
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
  if (typeof text !== "string") return wrapRows(text, width).map((row) => row.text);
  return breakLines(text, width).map(({ indent, start, end }) =>
    " ".repeat(indent) + expandTabs(text.slice(start, end), indent)
  );
}

/** One row of a wrapped text, and where it came from. */
export interface WrappedRow {
  /** What to draw. */
  text: Text;
  /** The spaces that wrapping has put before it. */
  indent: number;
  /** The index in the `plainText` of the whole at which the rest of the row starts. */
  start: number;
  /** The index at which it ends. */
  end: number;
}

/**
 * As {@linkcode wrapText}, and tells which part of the text each row shows, as a widget needs in
 * order to find what lies under the mouse.
 *
 * ```ts
 * import { wrapRows } from "@mullion/curses";
 *
 * console.log(wrapRows("one two", 5).map(({ start }) => start)); // [0, 4]
 * ```
 */
export function wrapRows(text: Text, width: number): WrappedRow[] {
  checkWidth(width, 1);
  const spans = textSpans(text);
  const slicer = new SpanSlicer(spans);
  return breakLines(joinSpans(spans), width).map((line) => {
    return {
      text: styledLine(slicer, line),
      indent: line.indent,
      start: line.start,
      end: line.end,
    };
  });
}
