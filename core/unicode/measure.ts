// Measuring strings by the columns that they take.
import {
  clusterEnd,
  clusterWidth,
  FIRST_COMBINING,
  isControl,
  nextCluster,
  simpleUnitWidth,
  storable,
} from "./clusters.ts";

/** Taken once, since to look it up on strings of many kinds is slower than to call it. */
const { charCodeAt } = String.prototype;

/** The columns of the cell's text from `start` up to `end`. A control takes the two of its `^X` form. */
export function drawnWidth(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start);
  if (isControl(first)) return 2;
  const simpleWidth = end === start + 1 ? plainWidth(first) : 0;
  return simpleWidth || clusterWidth(storable(text.slice(start, end)));
}

/** The columns of a UTF-16 unit that joins no other of its kind, and 0 for any other. */
function plainWidth(unit: number): number {
  return unit >= 0x20 && unit < 0x7f ? 1 : simpleUnitWidth(unit);
}

/** The columns that a line takes. */
export function stringWidth(text: string): number {
  const width = simpleStringWidth(text);
  return width < 0 ? widthByClusters(text) : width;
}

/** The same if it has no control and no cluster of several units, and else -1. */
export function simpleStringWidth(text: string): number {
  let width = 0;
  const { length } = text;
  for (let i = 0; i < length; i++) {
    const unitWidth = plainWidth(charCodeAt.call(text, i));
    if (unitWidth === 0) return -1;
    width += unitWidth;
  }
  return width;
}

function widthByClusters(text: string): number {
  let width = 0;
  for (let start = 0; start < text.length;) {
    const end = nextCluster(text, start);
    width += drawnWidth(text, start, end);
    start = end;
  }
  return width;
}

/** The last edge of a grapheme cluster from `start` to `at`, as a wide conjunct takes several cells. */
export function lastClusterEdge(text: string, start: number, at: number): number {
  if (at === text.length || text.charCodeAt(at) < FIRST_COMBINING) return at;
  // The character at `at` decides, and the rest of its cluster could be long.
  const part = text.slice(start, at + 2);
  let edge = 0;
  while (true) {
    const end = clusterEnd(part, edge);
    if (start + end > at) return start + edge;
    edge = end;
  }
}

/** The index at which a line no longer fits into `width` columns, or else its length. */
export function fittingEnd(text: string, width: number): number {
  let start = 0;
  let used = 0;
  while (start < text.length) {
    const end = nextCluster(text, start);
    used += drawnWidth(text, start, end);
    if (used > width) break;
    start = end;
  }
  return lastClusterEdge(text, 0, start);
}
