// Marking what a filter or a search has found.
import type { Style } from "../../cells/ink.ts";
import { plainText, type Text, textSpans } from "../../cells/text.ts";
import { Query } from "./query.ts";
import { themes } from "./theme.ts";

/** The last string that was looked for, since a program asks for the same in each of its rows. */
let last = { phrase: "", query: new Query("") };

/** Where each match starts and ends, in turn. */
function edgesOf(query: string | RegExp | Query, text: string): number[] {
  if (query instanceof Query) return query.edgesIn(text);
  if (typeof query === "string") {
    if (query !== last.phrase) last = { phrase: query, query: new Query(query, "phrase") };
    return last.query.edgesIn(text);
  }
  const everywhere = new RegExp(query, `${query.flags.replace(/[gy]/g, "")}g`);
  return [...text.matchAll(everywhere)].flatMap((
    { 0: found, index },
  ) => [index, index + found.length]);
}

/**
 * The same text, with a style laid over each match. A string matches whatever its case and accents.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { highlight } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless({ rows: 1, cols: 30 });
 * screen.root.put(0, 0, highlight("Error 404", "error", { reverse: true }));
 * screen.root.put(0, 15, highlight("Error 404", /\d+/));
 * ```
 */
export function highlight(
  text: Text,
  query: string | RegExp | Query,
  style: Style = themes.neutral.match,
): Text {
  if (query === "") return text;
  const edges = edgesOf(query, plainText(text));
  if (edges.length === 0) return text;

  const pieces: Text[] = [];
  let passed = 0;
  let spanStart = 0;
  for (const span of textSpans(text)) {
    const spanEnd = spanStart + span.text.length;
    for (let start = spanStart; start < spanEnd;) {
      while ((edges[passed] ?? Infinity) <= start) passed++;
      const end = Math.min(spanEnd, edges[passed] ?? Infinity);
      const piece = span.text.slice(start - spanStart, end - spanStart);
      // An odd number of edges behind means "inside".
      const inner = passed % 2 === 1 ? { text: piece, style } : piece;
      pieces.push(span.style ? { text: inner, style: span.style } : inner);
      start = end;
    }
    spanStart = spanEnd;
  }
  return pieces;
}
