// Keeping rows sorted while they change.
//
// Each row's key is kept. When the rows change, those whose values are as before keep their keys and
// their order among themselves. Only the rest are sorted, and then merged in. Ties go by index.
import type { Rows } from "../parts/widget.ts";
import { matchRuns, matchStrays, NEW } from "./matching.ts";
import { type SortValue, sortValueOf, textKey } from "./sort_key.ts";

/** An order of some rows. After a call that throws, it is as it was. */
export interface RowOrder<T> {
  /** The rows' indices, in order. */
  readonly indices: Int32Array;
  /** Takes rows of which any may have changed. */
  setRows(rows: Rows<T>): void;
  /** Takes rows of which only the `NEW` need reading. */
  moveRows(rows: Rows<T>, sources: Int32Array): void;
  /** Takes the same rows, with more at their end. */
  addRows(rows: Rows<T>): void;
}

/** The order that a function gives, which is asked again at every change. */
export function givenOrder<T>(sort: (rows: Rows<T>) => number[]): RowOrder<T> {
  const setRows = (rows: Rows<T>): void => {
    order.indices = Int32Array.from(sort(rows));
  };
  const order = { indices: new Int32Array(0), setRows, moveRows: setRows, addRows: setRows };
  return order;
}

export class SortedOrder<T> implements RowOrder<T> {
  indices: Int32Array = new Int32Array(0);
  readonly #valueOf: (row: T) => unknown;
  readonly #direction: number;
  /** By index: each row's value, and the two parts of its key. The number is times the direction. */
  #values: SortValue[] = [];
  #numbers: Float64Array = new Float64Array(0);
  #texts: string[] = [];

  /** It rises if `direction` is 1, and falls if it is -1. */
  constructor(valueOf: (row: T) => unknown, direction: number) {
    this.#valueOf = valueOf;
    this.#direction = direction;
  }

  setRows(rows: Rows<T>): void {
    const values = this.#read(rows, 0);
    const sources = matchRuns(this.#values, values);
    // Finding a stray number would cost more than sorting it.
    const hasStrayText = typeof values[sources.indexOf(NEW)] === "string";
    this.#update(values, hasStrayText ? matchStrays(this.#values, values, sources) : sources);
  }

  moveRows(rows: Rows<T>, sources: Int32Array): void {
    const values = new Array<SortValue>(sources.length);
    for (let index = 0; index < sources.length; index++) {
      const source = sources[index]!;
      values[index] = source === NEW
        ? sortValueOf(this.#valueOf(rows.at(index) as T))
        : this.#values[source];
    }
    this.#update(values, sources);
  }

  addRows(rows: Rows<T>): void {
    const first = this.#values.length;
    const added = this.#read(rows, first);
    if (this.#numbers.length < rows.length) {
      const numbers = new Float64Array(2 * rows.length);
      numbers.set(this.#numbers);
      this.#numbers = numbers;
    }
    for (const value of added) this.#setKey(this.#values.push(value) - 1, value);
    this.#mergeIn(this.indices, Int32Array.from(added, (_, i) => first + i));
  }

  #read(rows: Rows<T>, first: number): SortValue[] {
    const valueOf = this.#valueOf;
    const values = new Array<SortValue>(rows.length - first);
    for (let i = 0; i < values.length; i++) {
      values[i] = sortValueOf(valueOf(rows.at(first + i) as T));
    }
    return values;
  }

  #setKey(index: number, value: SortValue): void {
    const key = typeof value === "string" ? textKey(value) : undefined;
    this.#numbers[index] = this.#direction * (key ? key.number : value as number ?? NaN);
    this.#texts[index] = key ? key.text : "";
  }

  #update(values: SortValue[], sources: Int32Array): void {
    const { length } = values;
    const oldNumbers = this.#numbers;
    const oldTexts = this.#texts;
    const numbers = new Float64Array(length);
    const texts = new Array<string>(length);
    const targets = new Int32Array(this.#values.length).fill(NEW);
    const changed: number[] = [];
    this.#values = values;
    this.#numbers = numbers;
    this.#texts = texts;
    let lastSource = NEW;
    let isShuffled = false;
    for (let index = 0; index < length; index++) {
      const source = sources[index]!;
      if (source === NEW) {
        this.#setKey(index, values[index]);
        changed.push(index);
        continue;
      }
      numbers[index] = oldNumbers[source]!;
      texts[index] = oldTexts[source]!;
      targets[source] = index;
      if (source < lastSource) isShuffled = true;
      lastSource = source;
    }
    const kept = this.#renumbered(targets, length - changed.length);
    if (isShuffled) this.#orderTies(kept);
    this.#mergeIn(kept, Int32Array.from(changed));
  }

  /** The old order, less the rows that have gone or changed, with the indices that the rest have now. */
  #renumbered(targets: Int32Array, count: number): Int32Array {
    const { indices } = this;
    const kept = new Int32Array(count);
    for (let rank = 0, next = 0; rank < indices.length; rank++) {
      const target = targets[indices[rank]!]!;
      if (target !== NEW) kept[next++] = target;
    }
    return kept;
  }

  #orderTies(indices: Int32Array): void {
    const numbers = this.#numbers;
    const texts = this.#texts;
    for (let start = 0, end = 1; start < indices.length; start = end, end++) {
      const first = indices[start]!;
      while (
        end < indices.length && Object.is(numbers[indices[end]!]! + 0, numbers[first]! + 0) &&
        texts[indices[end]!] === texts[first]
      ) end++;
      if (end - start > 1) indices.subarray(start, end).sort();
    }
  }

  #comesBefore(a: number, b: number): boolean {
    const first = this.#numbers[a]!;
    const second = this.#numbers[b]!;
    if (first < second) return true;
    if (first > second) return false;
    if (Number.isNaN(first) !== Number.isNaN(second)) return Number.isNaN(second);
    const firstText = this.#texts[a]!;
    const secondText = this.#texts[b]!;
    if (firstText === secondText) return a < b;
    return this.#direction > 0 ? firstText < secondText : firstText > secondText;
  }

  /** A merge sort of its own, since calls from the built-in one cost more than the comparing. */
  #sorted(indices: Int32Array): Int32Array {
    const { length } = indices;
    let from = indices;
    let to: Int32Array = new Int32Array(length);
    for (let run = 1; run < length; run *= 2) {
      for (let start = 0; start < length; start += 2 * run) {
        this.#mergeRuns(
          from,
          to,
          start,
          Math.min(length, start + run),
          Math.min(length, start + 2 * run),
        );
      }
      const spare = from;
      from = to;
      to = spare;
    }
    return from;
  }

  #mergeRuns(from: Int32Array, to: Int32Array, start: number, middle: number, end: number): void {
    let left = start;
    let right = middle;
    for (let at = start; at < end; at++) {
      const takesRight = left === middle ||
        (right < end && this.#comesBefore(from[right]!, from[left]!));
      to[at] = takesRight ? from[right++]! : from[left++]!;
    }
  }

  /** The first rank from `start` on whose row comes after a row. It looks in steps that double. */
  #rankAfter(kept: Int32Array, start: number, index: number): number {
    let low = start;
    let high = start;
    for (let step = 1; high < kept.length && this.#comesBefore(kept[high]!, index); step *= 2) {
      low = high + 1;
      high = Math.min(kept.length, high + step);
    }
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#comesBefore(kept[middle]!, index)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #mergeIn(kept: Int32Array, changed: Int32Array): void {
    const sorted = this.#sorted(changed);
    const merged = sorted.length > 0 ? new Int32Array(kept.length + sorted.length) : kept;
    let rank = 0;
    for (let i = 0; i < sorted.length; i++) {
      const end = this.#rankAfter(kept, rank, sorted[i]!);
      if (end - rank > 64) merged.set(kept.subarray(rank, end), rank + i);
      else for (; rank < end; rank++) merged[rank + i] = kept[rank]!;
      rank = end;
      merged[rank + i] = sorted[i]!;
    }
    if (merged !== kept) merged.set(kept.subarray(rank), rank + sorted.length);
    this.indices = merged;
  }
}
