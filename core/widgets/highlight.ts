// Finding what was typed in some text, and marking it there.
import type { Style } from "../cells/ink.ts";
import { plainText, type Text, textSpans } from "../cells/text.ts";
import { STYLES } from "./widget.ts";

/** V8 refuses a pattern of much more than this, and a paste can be of any length. */
const MAX_PHRASE_LENGTH = 1000;

/** Finds any of the phrases, in either case, with accents composed or not. */
export function patternOf(...phrases: string[]): RegExp {
  const spellings = phrases.flatMap((phrase) => {
    const start = phrase.slice(0, MAX_PHRASE_LENGTH).toWellFormed();
    return [start, start.normalize("NFC"), start.normalize("NFD")];
  });
  const longestFirst = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  const escaped = longestFirst.map((phrase) => phrase.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(escaped.join("|"), "iu");
}

/** A filter with more different words than this uses only the first. */
const MAX_WORDS = 100;

export function wordsOf(filter: string): string[] {
  return [...new Set(filter.match(/\S+/g))].slice(0, MAX_WORDS);
}

/**
 * The same text, with a style laid over each match. A string matches in either case.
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
export function highlight(text: Text, query: string | RegExp, style: Style = STYLES.match): Text {
  if (query === "") return text;
  const pattern = typeof query === "string" ? patternOf(query) : query;
  const everywhere = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`);
  // Where each match starts and ends, in turn. So an odd number of edges behind means "inside".
  const edges = [...plainText(text).matchAll(everywhere)]
    .flatMap((match) => [match.index, match.index + match[0].length]);
  if (edges.length === 0) return text;

  const pieces: Text[] = [];
  let passed = 0;
  let spanStart = 0;
  for (const span of textSpans(text)) {
    const spanEnd = spanStart + span.text.length;
    for (let start = spanStart; start < spanEnd;) {
      while ((edges[passed] ?? Infinity) <= start) passed++;
      const end = Math.min(spanEnd, edges[passed] ?? Infinity);
      pieces.push({
        text: span.text.slice(start - spanStart, end - spanStart),
        style: passed % 2 === 1 ? { ...span.style, ...style } : span.style,
      });
      start = end;
    }
    spanStart = spanEnd;
  }
  return pieces;
}
