// Some rows in the order that they are shown in, less those that a filter leaves out.
//
// An "index" counts the rows as given, and a "position" counts them as shown. With no sort and no
// filter the two are the same, and no row is read until it is asked for. With either, a copy of an
// array is kept, by which changes that the program makes in place are found.
import type { Rows } from "../parts/widget.ts";
import { matchRuns, matchStrays, NEW } from "./matching.ts";
import { type RankedRows, RowFilter } from "./row_filter.ts";
import type { RowOrder } from "./row_order.ts";

/** How many rows at the start of two arrays are the same. */
function commonLength(a: readonly unknown[], b: readonly unknown[]): number {
  const length = Math.min(a.length, b.length);
  let index = 0;
  while (index < length && Object.is(a[index], b[index])) index++;
  return index;
}

export interface ShownRowsOptions<T> {
  /** What a filter looks through. */
  textOf(row: T): string;
  key: ((row: T) => unknown) | undefined;
  /** Whether a filter is spread over many frames. */
  hasTimeLimit: boolean;
}

export class ShownRows<T> implements RankedRows<T> {
  readonly #options: ShownRowsOptions<T>;
  #rows: Rows<T> = [];
  /** The length of the rows when they were last looked at. */
  #length = 0;
  #copy: T[] | undefined;
  /** Of rows that are made on demand: tells those that were added at the end from any other change. */
  #lastText: string | undefined;
  #order: RowOrder<T> | undefined;
  #passes: ((row: T) => boolean) | undefined;
  #filter: RowFilter<T> | undefined;

  constructor(options: ShownRowsOptions<T>) {
    this.#options = options;
  }

  get rows(): Rows<T> {
    return this.#rows;
  }

  /** The rows known to be shown. It grows while a filter is unfinished. */
  get length(): number {
    return this.#filter ? this.#filter.count : this.#length;
  }

  get isFinished(): boolean {
    return !this.#filter || this.#filter.isFinished;
  }

  setRows(rows: Rows<T>): void {
    const keepsVerdicts = this.#filter && this.#options.hasTimeLimit;
    const sources = keepsVerdicts ? this.#guessSources(rows) : undefined;
    this.#order?.setRows(rows);
    this.#rows = rows;
    this.#remember();
    if (sources) this.#filter!.move(sources, "set");
    else this.#restartFilter();
  }

  /** Which of the rows until now each of these probably stands for. */
  #guessSources(rows: Rows<T>): Int32Array {
    const { key } = this.#options;
    const copy = this.#copy;
    if (copy && Array.isArray(rows)) {
      const sources = matchRuns(copy, rows);
      const areNewObjects = sources[rows.length >> 1] === NEW;
      if (!areNewObjects) return sources;
      if (key) return matchRuns(copy.map((row) => key(row)), rows.map((row) => key(row)));
    }
    return Int32Array.from({ length: rows.length }, (_, i) => i < this.#length ? i : NEW);
  }

  setOrder(order: RowOrder<T> | undefined): void {
    this.followAll();
    order?.setRows(this.#rows);
    this.#order = order;
    this.#remember();
    this.#filter?.reorder();
  }

  setFilter(passes: ((row: T) => boolean) | undefined): void {
    this.followEnds();
    this.#passes = passes;
    if (!this.#copy || !passes) this.#remember();
    this.#restartFilter();
  }

  #restartFilter(): void {
    this.#filter = this.#passes && new RowFilter(this.#passes, this, this.#length);
  }

  #remember(): void {
    const rows = this.#rows;
    const isArranged = this.#order !== undefined || this.#passes !== undefined;
    this.#length = rows.length;
    this.#copy = isArranged && Array.isArray(rows) ? rows.slice() : undefined;
    this.#lastText = isArranged && !this.#copy ? this.#textOfLast() : undefined;
  }

  #textOfLast(): string {
    return this.#length > 0 ? this.#options.textOf(this.rowAt(this.#length - 1)) : "";
  }

  /** Takes in changes in place that show at the ends. It costs nothing if there are none. */
  followEnds(): void {
    const rows = this.#rows;
    const copy = this.#copy;
    const hasSameEnds = !copy ||
      (Object.is(copy[0], rows.at(0)) && Object.is(copy.at(-1), rows.at(-1)));
    if (rows.length !== this.#length || !hasSameEnds) this.followAll();
  }

  /** Takes in every row that was added to an array, or removed or moved, and any change of length. */
  followAll(): void {
    const rows = this.#rows;
    const copy = this.#copy;
    if (copy) {
      if (commonLength(copy, rows as T[]) < copy.length) this.#takeMoved(copy, rows as T[]);
      else if (rows.length > copy.length) this.#takeAdded();
    } else if (rows.length !== this.#length) {
      const hasGrown = rows.length > this.#length && this.#lastText !== undefined;
      if (hasGrown && this.#textOfLast() === this.#lastText) this.#takeAdded();
      else this.setRows(rows);
    }
  }

  #takeAdded(): void {
    const rows = this.#rows;
    const copy = this.#copy;
    this.#order?.addRows(rows);
    if (this.#order) this.#filter?.reorder();
    this.#filter?.grow(rows.length);
    if (!copy) return this.#remember();
    while (copy.length < rows.length) copy.push(rows.at(copy.length) as T);
    this.#length = rows.length;
  }

  #takeMoved(copy: T[], rows: T[]): void {
    const sources = matchStrays(copy, rows, matchRuns(copy, rows));
    this.#order?.moveRows(rows, sources);
    this.#filter?.move(sources, "moved");
    this.#remember();
  }

  /** Goes on filtering until `count` rows are shown, or for `ms`, or to the end. */
  scan(count: number, ms = Infinity): void {
    this.#filter?.sweep(count, ms);
  }

  /** Makes sure that the rows from a position on still pass the filter. True if any did not. */
  confirm(position: number, count: number): boolean {
    return this.#filter?.confirm(position, count) ?? false;
  }

  indexOfRank(rank: number): number {
    return this.#order ? this.#order.indices[rank]! : rank;
  }

  rowAt(index: number): T {
    return (this.#copy ? this.#copy[index] : this.#rows.at(index)) as T;
  }

  /** The index of the row at a position below `length`. */
  indexAt(position: number): number {
    return this.indexOfRank(this.#filter ? this.#filter.ranks[position]! : position);
  }

  /** The row at a position below `length`. */
  at(position: number): T {
    return this.rowAt(this.indexAt(position));
  }

  /** The position of the row with an index, if it is shown. */
  positionOf(index: number): number | undefined {
    const rank = this.#order ? this.#order.indices.indexOf(index) : index;
    return this.#filter ? this.#filter.positionOf(rank) : rank;
  }

  /** The index nearest to `start` whose row `isWanted`. Rows seldom move far, so this is short. */
  findNear(start: number, reach: number, isWanted: (row: T) => boolean): number | undefined {
    const length = this.#length;
    const middle = Math.min(start, length - 1);
    const farthest = Math.min(reach, Math.max(middle, length - middle));
    for (let distance = 0; distance <= farthest; distance++) {
      const above = middle - distance;
      const below = middle + distance + 1;
      if (above >= 0 && isWanted(this.rowAt(above))) return above;
      if (below < length && isWanted(this.rowAt(below))) return below;
    }
    return undefined;
  }
}
