// Measuring, clipping and wrapping text by the columns that it takes.
import { clusterWidth, isControl, nextCluster, storable } from "./clusters.ts";

/** A control counts as the two columns of its `^X` form. */
function drawnWidth(cluster: string): number {
  const first = cluster.charCodeAt(0);
  if (isControl(first)) return 2;
  return first < 0x7f && cluster.length === 1 ? 1 : clusterWidth(storable(cluster));
}

function checkWidth(width: number, least: number): void {
  if (!(width >= least)) {
    throw new RangeError(
      `Cannot fit text into ${width} columns: the width must be at least ${least}`,
    );
  }
}

/** The grapheme clusters of some text: what each cell would hold. */
export function graphemes(text: string): string[] {
  const clusters: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = nextCluster(text, start);
    clusters.push(text.slice(start, end));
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
export function textWidth(text: string): number {
  let width = 0;
  for (let start = 0; start < text.length;) {
    const end = nextCluster(text, start);
    width += drawnWidth(text.slice(start, end));
    start = end;
  }
  return width;
}

/** The index at which text from `start` on no longer fits into `width` columns. */
function fittingEnd(text: string, start: number, width: number): number {
  while (start < text.length) {
    const end = nextCluster(text, start);
    width -= drawnWidth(text.slice(start, end));
    if (width < 0) break;
    start = end;
  }
  return start;
}

/** Text cut to at most `width` columns, between clusters. If any is cut, it ends in `ellipsis`. */
export function clipText(text: string, width: number, ellipsis = ""): string {
  checkWidth(width, 0);
  const end = fittingEnd(text, 0, width);
  const room = width - textWidth(ellipsis);
  if (end === text.length || room < 0) return text.slice(0, end);
  return text.slice(0, fittingEnd(text, 0, room)) + ellipsis;
}

/**
 * Text as lines of at most `width` columns. It breaks at newlines, then at spaces, and inside a word
 * only when the word is longer than a line.
 */
export function wrapText(text: string, width: number): string[] {
  checkWidth(width, 1);
  return text.split(/\r?\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    let start = 0;
    do {
      let end = fittingEnd(paragraph, start, width);
      if (end < paragraph.length) {
        const space = paragraph.slice(start, end + 1).search(/(?<=[^ ]) +[^ ]*$/);
        end = space > 0 ? start + space : Math.max(end, nextCluster(paragraph, start));
      }
      lines.push(paragraph.slice(start, end));
      for (start = end; paragraph[start] === " ";) start++;
    } while (start < paragraph.length);
    return lines;
  });
}
