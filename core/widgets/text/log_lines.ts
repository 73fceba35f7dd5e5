// A log's lines in a ring, and the rows that they wrap into.
//
// Each line has a number that never changes. Only the lines in view are wrapped, and those are also
// held on to when the ring drops them, so that text which someone is reading stays where it is. The
// last of them before a gap then has one more row, which says so.
import { plainText, type Text, textWidth } from "../../cells/text.ts";
import { type WrappedRow, wrapRows } from "../../cells/text_fitting.ts";

/** One row of the window: a line's number, and which of its wrapped rows. */
export interface Place {
  line: number;
  row: number;
}

/** A line that is still being written is read only when it is needed. */
export type LineSource = Text | (() => Text);

interface Wrapped {
  text: Text;
  /** Undefined until they are needed, and after a change of layout. */
  rows: WrappedRow[] | undefined;
}

export function isAbove(a: Place, b: Place): boolean {
  return a.line < b.line || (a.line === b.line && a.row < b.row);
}

function wrapped(text: Text, width: number): WrappedRow[] {
  const plain = plainText(text);
  const fits = 2 * plain.length <= width || (plain.length <= width && textWidth(plain) <= width);
  if (fits && !plain.includes("\t")) return [{ text, indent: 0, start: 0, end: plain.length }];
  return wrapRows(text, width);
}

export class LogLines {
  readonly #limit: number;
  readonly #decorate: (text: Text, line: number) => Text;
  #ring: LineSource[] = [];
  /** The number of the line that went into the ring's first slot, and that of the next line. */
  #first = 0;
  #next = 0;
  #width = Infinity;
  readonly #held = new Map<number, Wrapped>();

  /** `decorate` may restyle a line before it is wrapped. */
  constructor(limit: number, decorate: (text: Text, line: number) => Text) {
    this.#limit = limit;
    this.#decorate = decorate;
  }

  get length(): number {
    return this.#ring.length;
  }

  get oldest(): number {
    return this.#next - this.#ring.length;
  }

  get newest(): number {
    return this.#next - 1;
  }

  #slotOf(line: number): number {
    const count = line - this.#first;
    return count < this.#limit ? count : count % this.#limit;
  }

  /** Returns the line's number. */
  add(source: LineSource): number {
    this.#ring[this.#slotOf(this.#next)] = source;
    return this.#next++;
  }

  /** Changes a line that is in the ring. */
  replace(line: number, source: LineSource): void {
    this.#ring[this.#slotOf(line)] = source;
    this.#held.delete(line);
  }

  clear(): void {
    this.#ring = [];
    this.#first = this.#next;
    this.#held.clear();
  }

  /** A line that it `has`. */
  textOf(line: number): Text {
    if (line < this.oldest) return this.#held.get(line)!.text;
    const source = this.#ring[this.#slotOf(line)]!;
    return typeof source === "function" ? source() : source;
  }

  setWidth(width: number): void {
    if (width !== this.#width) this.restyle();
    this.#width = width;
  }

  /** Has the lines decorated and wrapped again. */
  restyle(): void {
    for (const wrapped of this.#held.values()) wrapped.rows = undefined;
  }

  /** The rows of a line that it `has`. */
  rowsOf(line: number): WrappedRow[] {
    let held = this.#held.get(line);
    if (!held) {
      held = { text: this.textOf(line), rows: undefined };
      this.#held.set(line, held);
    }
    held.rows ??= wrapped(this.#decorate(held.text, line), this.#width);
    return held.rows;
  }

  /** Lets go of all lines but those from one to another. */
  holdOnly(first: number, last: number): void {
    this.#held.forEach((_, line, held) => {
      if (line < first || line > last) held.delete(line);
    });
  }

  has(line: number): boolean {
    return line >= this.oldest ? line < this.#next : this.#held.has(line);
  }

  /** The next line that it has. */
  lineAfter(line: number): number {
    if (line + 1 >= this.oldest) return line + 1;
    return Math.min(this.oldest, ...[...this.#held.keys()].filter((held) => held > line));
  }

  /** -Infinity if there is none. */
  #lineBefore(line: number): number {
    if (line > this.oldest) return line - 1;
    return Math.max(...[...this.#held.keys()].filter((held) => held < line));
  }

  /** How many lines were dropped between one that is held and the next that it has. */
  droppedAfter(line: number): number {
    return this.lineAfter(line) - line - 1;
  }

  lastRowOf(line: number): number {
    const { length } = this.rowsOf(line);
    return this.droppedAfter(line) > 0 ? length : length - 1;
  }

  above({ line, row }: Place): Place | undefined {
    if (row > 0) return { line, row: row - 1 };
    const before = this.#lineBefore(line);
    return before >= 0 ? { line: before, row: this.lastRowOf(before) } : undefined;
  }

  /** It wraps no line but that of the place. */
  below({ line, row }: Place): Place | undefined {
    if (row < this.lastRowOf(line)) return { line, row: row + 1 };
    return line === this.newest ? undefined : { line: this.lineAfter(line), row: 0 };
  }

  /** The place so many rows down from another, or up if negative, as far as there are rows. */
  moved(place: Place, rows: number): Place {
    for (let step = 0; step < Math.abs(rows); step++) {
      const next = rows > 0 ? this.below(place) : this.above(place);
      if (!next) break;
      place = next;
    }
    return place;
  }
}
