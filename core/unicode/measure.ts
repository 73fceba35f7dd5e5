// Measuring strings by the columns that they take.
import { clusterWidth, isControl, nextCluster, storable } from "./clusters.ts";

/** The columns of the cluster from `start` up to `end`. A control takes the two of its `^X` form. */
export function drawnWidth(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start);
  if (isControl(first)) return 2;
  if (first < 0x7f && end === start + 1) return 1;
  return clusterWidth(storable(text.slice(start, end)));
}

/** The columns that a line takes. */
export function stringWidth(text: string): number {
  let width = 0;
  for (let start = 0; start < text.length;) {
    const end = nextCluster(text, start);
    width += drawnWidth(text, start, end);
    start = end;
  }
  return width;
}

export { stringWidth as textWidth };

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
  return start;
}
