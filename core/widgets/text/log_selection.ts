// The text of a log that a drag has selected, and where on its rows that lies.
import { graphemes, plainText, textWidth } from "../../cells/text.ts";
import { type WrappedRow, wrapText } from "../../cells/text_fitting.ts";
import type { LogLines, Place } from "./log_lines.ts";

const TAB_SIZE = 8;
/** No cluster that a cell can hold has more UTF-16 units. */
const MAX_CLUSTER_LENGTH = 64;

/** One character of a line, by its indices in the line's plain text. Past a row's end it is empty. */
interface Spot {
  line: number;
  start: number;
  end: number;
}

/** The column of a row at which an index of its line's plain text is drawn. */
export function columnOf(row: WrappedRow, plain: string, index: number): number {
  const before = " ".repeat(row.indent) + plain.slice(row.start, index);
  return textWidth(before.includes("\t") ? wrapText(before, Infinity) : before);
}

function spotAt(lines: LogLines, { line, row }: Place, x: number): Spot {
  const rows = lines.rowsOf(line);
  const plain = plainText(lines.textOf(line));
  const { indent, start, end } = rows[row] ?? { indent: 0, start: plain.length, end: plain.length };
  const shown = plain.slice(start, Math.min(end, start + Math.max(1, x + 1) * MAX_CLUSTER_LENGTH));
  let column = indent;
  let index = start;
  for (const cluster of graphemes(shown)) {
    column += cluster === "\t" ? TAB_SIZE - column % TAB_SIZE : textWidth(cluster);
    if (column > x) return { line, start: index, end: index + cluster.length };
    index += cluster.length;
  }
  return { line, start: index, end: index };
}

export class LogSelection {
  readonly #lines: LogLines;
  /** Where the drag began, and where it has got to. Both characters are part of the selection. */
  #anchor: Spot | undefined;
  #head: Spot | undefined;

  constructor(lines: LogLines) {
    this.#lines = lines;
  }

  get isEmpty(): boolean {
    return this.#head === undefined;
  }

  clear(): void {
    this.#anchor = undefined;
    this.#head = undefined;
  }

  begin(place: Place, x: number): void {
    this.#anchor = spotAt(this.#lines, place, x);
    this.#head = undefined;
  }

  extend(place: Place, x: number): void {
    if (this.#anchor) this.#head = spotAt(this.#lines, place, x);
  }

  #ends(): [Spot, Spot] | [] {
    const anchor = this.#anchor;
    const head = this.#head;
    if (!anchor || !head) return [];
    const isForwards = (anchor.line - head.line || anchor.start - head.start) <= 0;
    return isForwards ? [anchor, head] : [head, anchor];
  }

  /** As it was given, less any lines that have been dropped. */
  get text(): string {
    const lines = this.#lines;
    const [first, last] = this.#ends();
    if (!first || !last) return "";
    const parts: string[] = [];
    for (let line = first.line; line <= last.line; line = lines.lineAfter(line)) {
      if (!lines.has(line)) continue;
      const start = line === first.line ? first.start : 0;
      const end = line === last.line ? last.end : Infinity;
      parts.push(plainText(lines.textOf(line)).slice(start, end));
    }
    return parts.join("\n");
  }

  /** The columns of a row that are selected, if any are. */
  columnsIn({ line, row: index }: Place): { x: number; cols: number } | undefined {
    const [first, last] = this.#ends();
    const row = this.#lines.rowsOf(line)[index];
    if (!first || !last || !row || line < first.line || line > last.line) return undefined;
    const start = line === first.line ? Math.max(row.start, first.start) : row.start;
    const end = line === last.line ? Math.min(row.end, last.end) : row.end;
    if (start >= end) return undefined;
    const plain = plainText(this.#lines.textOf(line));
    const x = columnOf(row, plain, start);
    return { x, cols: columnOf(row, plain, end) - x };
  }
}
