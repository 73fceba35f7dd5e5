// One way to read a series, whether it is `Samples`, a typed array, an array or any other `Rows`.
import { checkRows } from "../parts/values.ts";
import type { Rows } from "../parts/widget.ts";
import type { Ring, Snapshot, Watcher } from "./ring.ts";
import { ringOf } from "./samples.ts";
import { Summary } from "./summaries.ts";

// What `readRun` writes of a run of samples. Each is NaN for a gap.
export const FIRST = 0;
export const LEAST = 1;
export const GREATEST = 2;
export const LAST = 3;

/** Up to so many samples are quicker to read than their summaries. */
const SHORT_RUN = 32;
/** And up to so many are quicker to walk past than to search. */
const WALKED_RUN = 8;
/** V8 makes far better code of a function that is called often than of one long loop. */
export const VALUES_A_CALL = 4096;

const summary = new Summary();

/** From a ring whose writer is too fast for it to be read in place, so many of the newest are copied. */
const MOST_COPIED = 1 << 20;

/** Whether `rows[i]` is `rows.at(i)`, which is many times slower. */
function isIndexable(rows: Rows<number>): rows is Rows<number> & ArrayLike<number> {
  return rows.at === Array.prototype.at || rows.at === Float64Array.prototype.at;
}

/** The least number that is above another. */
export function nextAbove(x: number): number {
  // The step to it is between a half and the whole of this product.
  return x + Math.max(0.6 * Math.abs(x) * Number.EPSILON, Number.MIN_VALUE);
}

function valueAt(rows: Rows<number>, isDirect: boolean, index: number): number {
  return isDirect ? (rows as number[])[index]! : rows.at(index)!;
}

/** As `Points.readRun`, for the usual run. False if it has a gap. */
function readWithoutGaps(
  values: ArrayLike<number>,
  start: number,
  count: number,
  numbers: Float64Array,
  at: number,
): boolean {
  const first = values[start]!;
  if (typeof first !== "number") return false;
  let least = first;
  let greatest = first;
  let last = first;
  for (let i = start + 1; i < start + count; i++) {
    last = values[i]!;
    if (typeof last !== "number") return false;
    least = Math.min(least, last);
    greatest = Math.max(greatest, last);
  }
  numbers[at + FIRST] = first;
  numbers[at + LEAST] = least;
  numbers[at + GREATEST] = greatest;
  numbers[at + LAST] = last;
  return greatest - least < Infinity;
}

/** So many of a ring's numbers from a slot on. */
function unrolled(numbers: Float64Array, slot: number, length: number): Float64Array {
  const copy = new Float64Array(length);
  const beforeEnd = numbers.subarray(slot, slot + length);
  copy.set(beforeEnd);
  copy.set(numbers.subarray(0, length - beforeEnd.length), beforeEnd.length);
  return copy;
}

/** A series' samples as they were when it was opened, by index from 0. */
export class Points {
  length = 0;
  /** Whether no x is below the one before. Most methods need that. */
  isSorted = true;
  /** Undefined where the index is the x. */
  #xs: Rows<number> | undefined;
  #ys: Rows<number> = [];
  #areXsDirect = true;
  #areYsDirect = true;
  #ring: Ring | undefined;
  #snapshot: Snapshot = { head: 0, length: 0 };
  /** Whether the ring is read in place, and if so the slot of index 0, and the index of slot 0. */
  #isInPlace = false;
  #firstSlot = 0;
  #wrapIndex = 0;

  get isIndexed(): boolean {
    return this.#xs === undefined;
  }

  /** Whether a run of it can be summed up without reading each sample. */
  get hasSummaries(): boolean {
    return this.#isInPlace;
  }

  /** A number for index 0 that stays with its sample while older ones go. */
  get firstPosition(): number {
    return this.#snapshot.head - this.length;
  }

  /** Throws if the values or their x are not valid. */
  open(values: Rows<number>, x?: Rows<number>): this {
    checkRows("plot", values);
    this.#ring = ringOf(values);
    this.isSorted = true;
    if (this.#ring && x !== undefined) {
      throw new TypeError("Cannot plot Samples at another x: they have their own");
    }
    if (this.#ring) this.#openRing(this.#ring, 0);
    else this.#take(values, x);
    if (x !== undefined) this.#checkX(x);
    return this;
  }

  #take(ys: Rows<number>, xs: Rows<number> | undefined): void {
    this.#xs = xs;
    this.#ys = ys;
    this.#areXsDirect = xs !== undefined && xs !== null && isIndexable(xs);
    this.#areYsDirect = isIndexable(ys);
    this.#isInPlace = false;
    this.#firstSlot = 0;
    this.length = ys.length;
    this.#wrapIndex = this.length;
  }

  #checkX(xs: Rows<number>): void {
    checkRows("plot at the x", xs);
    if (xs.length !== this.length) {
      throw new RangeError(
        `Cannot plot ${this.length} values at ${xs.length} x: give one x for each value`,
      );
    }
    const isDirect = this.#areXsDirect;
    let last = -Infinity;
    for (let index = 0; index < this.length; index++) {
      const x = valueAt(xs, isDirect, index);
      if (!Number.isFinite(x)) {
        throw new RangeError(`Cannot plot at the x ${x}, at index ${index}: give a finite number`);
      }
      if (x < last) this.isSorted = false;
      last = x;
    }
  }

  /** Leaves out the oldest samples, if so many pushes would overwrite them. */
  #openRing(ring: Ring, pushes: number): void {
    const { head, length: all } = ring.snapshot();
    const length = Math.min(all, ring.slots - 1 - pushes);
    if (length < all * 3 / 4) return this.#copyRing(ring);
    this.#snapshot = { head, length };
    this.#take(ring.ys, ring.xs);
    this.#isInPlace = true;
    this.#firstSlot = ring.slotOf(this.#snapshot, 0);
    this.#wrapIndex = ring.slots - this.#firstSlot;
    this.length = length;
  }

  #copyRing(ring: Ring): void {
    while (true) {
      const { head, length: all } = ring.snapshot();
      const snapshot = { head, length: Math.min(all, MOST_COPIED) };
      const slot = ring.slotOf(snapshot, 0);
      const xs = unrolled(ring.xs, slot, snapshot.length);
      const ys = unrolled(ring.ys, slot, snapshot.length);
      const lost = Math.max(0, ring.lostOf(snapshot));
      this.#snapshot = snapshot;
      this.#take(ys.subarray(lost), xs.subarray(lost));
      // To copy is faster than to push, so this goes round only if the thread was interrupted.
      if (this.length > 0 || all === 0) return;
    }
  }

  /**
   * Whether all that has been read is sound. If a writer has come round to it, the series is opened
   * again, with more room for that writer, and has to be read afresh.
   */
  confirm(): boolean {
    const ring = this.#ring;
    if (!ring || !this.#isInPlace || ring.lostOf(this.#snapshot) <= 0) return true;
    this.#openRing(ring, 2 * ring.pushesSince(this.#snapshot));
    return false;
  }

  /** Has a frame ask for another when there are new samples. */
  watch(frame: Watcher | undefined): void {
    if (frame) this.#ring?.watch(frame, this.#snapshot);
  }

  #slotOf(index: number): number {
    return index < this.#wrapIndex ? index + this.#firstSlot : index - this.#wrapIndex;
  }

  xAt(index: number): number {
    const xs = this.#xs;
    return xs === undefined ? index : valueAt(xs, this.#areXsDirect, this.#slotOf(index));
  }

  /** NaN for a gap. */
  yAt(index: number): number {
    const y = valueAt(this.#ys, this.#areYsDirect, this.#slotOf(index));
    return Number.isFinite(y) ? y : NaN;
  }

  /** All its values, which may be those that it was given. Any that is not finite is a gap. */
  toArray(): ArrayLike<number> {
    if (this.#areYsDirect && !this.#isInPlace) return this.#ys as number[];
    return Float64Array.from({ length: this.length }, (_, index) => this.yAt(index));
  }

  /**
   * The first index from `low` on whose x is at least `x`, or `high` if there is none before that. It
   * gallops from a guess, which for the next column of a plot is nearly right.
   */
  search(x: number, low = 0, high = this.length, guess = low): number {
    if (this.#xs === undefined) return x > low ? Math.min(high, Math.ceil(x)) : low;
    let probe = guess;
    for (let step = 1; probe >= low && probe < high; step *= 2) {
      if (this.xAt(probe) < x) {
        low = probe + 1;
        probe += step;
      } else {
        high = probe;
        probe -= step;
      }
    }
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.xAt(middle) < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /**
   * Cuts the samples from `low` up to `high` into runs, at rising `edges`. Each of `starts` gets the
   * index at which the run after that edge starts.
   */
  cut(edges: Float64Array, starts: Int32Array, low: number, high: number): void {
    if (this.#xs === undefined) {
      for (let i = 0; i < edges.length; i++) {
        starts[i] = Math.max(low, Math.min(high, Math.ceil(edges[i]!)));
      }
      return;
    }
    if (this.#areXsDirect && high - low <= WALKED_RUN * edges.length) {
      const xs = this.#xs as number[];
      for (let i = 0; i < edges.length; i++) {
        while (low < high && xs[this.#slotOf(low)]! < edges[i]!) low++;
        starts[i] = low;
      }
      return;
    }
    let size = 0;
    for (let i = 0; i < edges.length; i++) {
      const start = this.search(edges[i]!, low, high, low + size);
      starts[i] = start;
      size = start - low;
      low = start;
    }
  }

  /** Writes the four numbers of a run that is not empty. For a log scale, the least is above 0. */
  readRun(from: number, to: number, isLog: boolean, numbers: Float64Array, at: number): void {
    const isPlain = !isLog && this.#areYsDirect && to - from <= SHORT_RUN &&
      (to <= this.#wrapIndex || from >= this.#wrapIndex);
    if (
      isPlain && readWithoutGaps(this.#ys as number[], this.#slotOf(from), to - from, numbers, at)
    ) {
      return;
    }
    this.summarize(summary, from, to, isLog ? "all" : "extremes");
    const least = isLog ? summary.leastPositive : summary.min;
    const hasValues = least <= summary.max;
    numbers[at + FIRST] = this.yAt(from);
    numbers[at + LEAST] = hasValues ? least : NaN;
    numbers[at + GREATEST] = hasValues ? summary.max : NaN;
    numbers[at + LAST] = this.yAt(to - 1);
  }

  /** The first index whose x is above `x`. */
  searchAfter(x: number): number {
    return this.search(nextAbove(x), 0, this.length, this.length - 1);
  }

  /** Sums up the values from one index up to another. With `"extremes"`, only `min` and `max` hold. */
  summarize(summary: Summary, from: number, to: number, need: "extremes" | "all"): void {
    summary.clear();
    if (this.#isInPlace) {
      const { summaries } = this.#ring!;
      const wrap = this.#wrapIndex;
      const first = this.#firstSlot;
      if (from < wrap) summaries.addTo(summary, from + first, Math.min(to, wrap) + first);
      if (to > wrap) summaries.addTo(summary, Math.max(from, wrap) - wrap, to - wrap);
    } else if (need === "extremes" && this.#areYsDirect) {
      for (; from < to; from += VALUES_A_CALL) {
        summary.addExtremes(this.#ys as number[], from, Math.min(to, from + VALUES_A_CALL));
      }
    } else {
      for (let index = from; index < to; index++) summary.add(this.yAt(index));
    }
  }

  /** The index of the nearest sample beyond an x, or at it, in any order. -1 if there is none. */
  neighbour(x: number, side: "before" | "after"): number {
    if (this.isSorted) {
      const index = side === "before" ? this.searchAfter(x) - 1 : this.search(x);
      return index < this.length ? index : -1;
    }
    const sign = side === "before" ? -1 : 1;
    let nearest = -1;
    for (let index = 0; index < this.length; index++) {
      const isNearer = nearest < 0 || sign * this.xAt(index) < sign * this.xAt(nearest);
      if (isNearer && sign * this.xAt(index) >= sign * x) nearest = index;
    }
    return nearest;
  }
}
