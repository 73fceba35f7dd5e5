// Looking for text in a source of any size, without holding up the keys.
import { plainText } from "../../mod.ts";
import type { Lines } from "./lines.ts";

const STRETCH_BYTES = 1 << 18;

/** Where some text first holds the query, in either case; or -1. */
export function indexIn(text: string, query: string): number {
  return text.toLowerCase().indexOf(query.toLowerCase());
}

/** The offsets of the lines between two offsets that hold the query. */
function matchesBetween(lines: Lines, start: number, end: number, query: string): number[] {
  // A tab is shown as spaces, so only the query's first word is sure to be in the raw text.
  const [word = ""] = query.trim().split(" ");
  const all = lines.between(start, end);
  if (all !== undefined && indexIn(all, word) < 0) return [];
  const offsets: number[] = [];
  for (let at = start; at < end; at = lines.next(at)) {
    if (indexIn(plainText(lines.at(at)), query) >= 0) offsets.push(at);
  }
  return offsets;
}

/** The offset of the first line from `from` on that holds the query, or of the last one before it. */
export async function find(
  lines: Lines,
  query: string,
  { from, direction, signal }: { from: number; direction: "down" | "up"; signal: AbortSignal },
): Promise<number | undefined> {
  const isDown = direction === "down";
  for (let at = from; !signal.aborted;) {
    if (isDown) await lines.source.reach(at + 1);
    const far = isDown ? lines.next(at + STRETCH_BYTES) : lines.previous(at - STRETCH_BYTES);
    if (far === at) return undefined;
    // A pipe may have paused in the middle of a line, which is then read again from its start.
    const matches = isDown
      ? matchesBetween(lines, lines.previous(at + 1), far, query)
      : matchesBetween(lines, far, at, query);
    if (matches.length > 0) return isDown ? matches[0] : matches.at(-1);
    at = far;
    await new Promise((done) => setTimeout(done));
  }
}
