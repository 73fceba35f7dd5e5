// Some rows in the order that they are shown in, less those that a filter leaves out.
//
// An "index" counts the rows as given, and a "position" counts them as shown. With no sort and no
// filter the two are the same, and no row is read until it is asked for. A filter is tried on one
// row after another, only as far as `scan` is told to go, so that it can be spread over many frames.
import type { Rows } from "./widget.ts";

/** Reading the clock costs more than trying a row. */
const ROWS_BETWEEN_CLOCKS = 256;

export class ShownRows<T> {
  #rows: Rows<T> = [];
  /** The length of the rows when they were last looked at. */
  #length = 0;
  #sort: ((rows: Rows<T>) => number[]) | undefined;
  #passes: ((row: T) => boolean) | undefined;
  /** The indices in sorted order. */
  #order: number[] | undefined;
  /** How many rows the filter has been tried on, and the indices of those that passed. */
  #tried = 0;
  #passed: number[] = [];
  /** Tells rows that were added at the end from any other change. */
  #lastText: string | undefined;
  readonly #textOf: (row: T) => string;

  constructor(textOf: (row: T) => string) {
    this.#textOf = textOf;
  }

  get rows(): Rows<T> {
    return this.#rows;
  }

  /** The rows known to be shown. It grows while a filter is unfinished. */
  get length(): number {
    return this.#passes ? this.#passed.length : this.#length;
  }

  get isFinished(): boolean {
    return !this.#passes || this.#tried === this.#length;
  }

  setRows(rows: Rows<T>): void {
    this.#order = this.#sort?.(rows);
    this.#rows = rows;
    this.#length = rows.length;
    this.setFilter(this.#passes);
  }

  /** `sort` gives the indices of some rows in their order. */
  setSort(sort: ((rows: Rows<T>) => number[]) | undefined): void {
    this.#order = sort?.(this.#rows);
    this.#sort = sort;
    this.setFilter(this.#passes);
  }

  setFilter(passes: ((row: T) => boolean) | undefined): void {
    this.#passes = passes;
    this.#tried = 0;
    this.#passed = [];
    this.#lastText = this.#textOfLast();
  }

  /** Takes in rows that were added or removed in place. */
  followLength(): void {
    const { length } = this.#rows;
    if (length === this.#length) return;
    if (length > this.#length && !this.#sort && this.#textOfLast() === this.#lastText) {
      this.#length = length;
      this.#lastText = this.#textOfLast();
    } else {
      this.setRows(this.#rows);
    }
  }

  #textOfLast(): string | undefined {
    if (!this.#passes || this.#length === 0) return undefined;
    return this.#textOf(this.#rows.at(this.#length - 1) as T);
  }

  /** Goes on filtering until `count` rows have passed, or for `ms`, or to the end. */
  scan(count: number, ms = Infinity): void {
    const passes = this.#passes;
    if (!passes) return;
    const deadline = performance.now() + ms;
    while (this.#tried < this.#length && this.#passed.length < count) {
      const index = this.#order?.[this.#tried] ?? this.#tried;
      if (passes(this.#rows.at(index) as T)) this.#passed.push(index);
      this.#tried++;
      if (this.#tried % ROWS_BETWEEN_CLOCKS === 0 && performance.now() > deadline) return;
    }
  }

  /** The index of the row at a position below `length`. */
  indexAt(position: number): number {
    if (this.#passes) return this.#passed[position]!;
    return this.#order?.[position] ?? position;
  }

  /** The row at a position below `length`. */
  at(position: number): T {
    return this.#rows.at(this.indexAt(position)) as T;
  }

  /** The position of the row with an index, if it is shown. */
  positionOf(index: number): number | undefined {
    if (!this.#passes && !this.#order) return index;
    return this.findNear(0, (position) => this.indexAt(position) === index);
  }

  /** The nearest position to `start` that `isWanted`. Rows seldom move far, so this is short. */
  findNear(start: number, isWanted: (position: number) => boolean): number | undefined {
    for (let distance = 0;; distance++) {
      const above = start - distance;
      const below = start + distance + 1;
      this.scan(below + 1);
      if (above < 0 && below >= this.length) return undefined;
      if (above >= 0 && above < this.length && isWanted(above)) return above;
      if (below < this.length && isWanted(below)) return below;
    }
  }
}
