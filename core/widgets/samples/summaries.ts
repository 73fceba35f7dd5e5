// What a plot needs to know of a run of values, and a tree of that for each block of a ring.
//
// A leaf sums up 16 values, and each node above sums up 4 of the level below. So any run is at most 30
// values, and 6 nodes on each level. A node is written when its last value is, and is read only when
// all of its values are in the run.

const LEAF_SHIFT = 4;
export const LEAF_SIZE: number = 1 << LEAF_SHIFT;
const FAN_SHIFT = 2;
const FAN_MASK = (1 << FAN_SHIFT) - 1;

// A node's numbers.
const MIN = 0;
const MAX = 1;
const LEAST_POSITIVE = 2;
const SUM = 3;
const COUNT = 4;
const NODE_SIZE = 5;

/** Only finite values count. With none, `min > max`. */
export class Summary {
  min = Infinity;
  max = -Infinity;
  /** The least that a log scale can show. */
  leastPositive = Infinity;
  sum = 0;
  count = 0;

  set(min: number, max: number, leastPositive: number, sum: number, count: number): this {
    this.min = min;
    this.max = max;
    this.leastPositive = leastPositive;
    this.sum = sum;
    this.count = count;
    return this;
  }

  clear(): this {
    return this.set(Infinity, -Infinity, Infinity, 0, 0);
  }

  add(value: number): void {
    if (!Number.isFinite(value)) return;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    if (value > 0 && value < this.leastPositive) this.leastPositive = value;
    this.sum += value;
    this.count++;
  }

  /** Takes only `min` and `max` from an array, which is the quickest way through a long one. */
  addExtremes(values: ArrayLike<number>, from: number, to: number): void {
    let { min, max } = this;
    for (let i = from; i < to; i++) {
      const value = values[i]!;
      if (value < min && Number.isFinite(value)) min = value;
      if (value > max && Number.isFinite(value)) max = value;
    }
    this.min = min;
    this.max = max;
  }
}

/** Where each level's nodes start, and last where they end. */
function levelsFor(slots: number): number[] {
  const starts = [0];
  for (let nodes = slots >> LEAF_SHIFT; nodes > 0; nodes >>= FAN_SHIFT) {
    starts.push(starts.at(-1)! + nodes);
  }
  return starts;
}

const scratch = new Summary();

export class SummaryTree {
  readonly #values: Float64Array;
  readonly #nodes: Float64Array;
  readonly #levels: number[];

  /** How many numbers the tree of so many values takes. */
  static lengthFor(slots: number): number {
    return levelsFor(slots).at(-1)! * NODE_SIZE;
  }

  constructor(values: Float64Array, nodes: Float64Array) {
    this.#values = values;
    this.#nodes = nodes;
    this.#levels = levelsFor(values.length);
  }

  /** Writes the nodes whose last value is the one before `end`, which is a multiple of `LEAF_SIZE`. */
  close(end: number): void {
    const levels = this.#levels;
    let node = (end >> LEAF_SHIFT) - 1;
    this.#addValues(scratch.clear(), end - LEAF_SIZE, end);
    this.#store(node);
    for (let level = 1; (node & FAN_MASK) === FAN_MASK; level++) {
      const last = levels[level - 1]! + node;
      this.#addNodes(scratch, last - FAN_MASK, last);
      node >>= FAN_SHIFT;
      this.#store(levels[level]! + node);
    }
  }

  #store(node: number): void {
    const nodes = this.#nodes;
    const at = node * NODE_SIZE;
    nodes[at + MIN] = scratch.min;
    nodes[at + MAX] = scratch.max;
    nodes[at + LEAST_POSITIVE] = scratch.leastPositive;
    nodes[at + SUM] = scratch.sum;
    nodes[at + COUNT] = scratch.count;
  }

  /** Adds the values from one slot up to another. */
  addTo(summary: Summary, from: number, to: number): void {
    let low = (from + LEAF_SIZE - 1) >> LEAF_SHIFT;
    let high = to >> LEAF_SHIFT;
    if (low >= high) return this.#addValues(summary, from, to);
    this.#addValues(summary, from, low << LEAF_SHIFT);
    this.#addValues(summary, high << LEAF_SHIFT, to);
    for (let level = 0; low < high; level++) {
      const start = this.#levels[level]!;
      const innerLow = Math.min(high, (low + FAN_MASK) & ~FAN_MASK);
      const innerHigh = Math.max(innerLow, high & ~FAN_MASK);
      this.#addNodes(summary, start + low, start + innerLow);
      this.#addNodes(summary, start + innerHigh, start + high);
      low = innerLow >> FAN_SHIFT;
      high = innerHigh >> FAN_SHIFT;
    }
  }

  /** As `Summary.add` on each, with the figures kept in registers. A ring has NaN for every gap. */
  #addValues(summary: Summary, from: number, to: number): void {
    const values = this.#values;
    let { min, max, leastPositive, sum, count } = summary;
    for (let i = from; i < to; i++) {
      const value = values[i]!;
      if (Number.isNaN(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
      if (value < leastPositive && value > 0) leastPositive = value;
      sum += value;
      count++;
    }
    summary.set(min, max, leastPositive, sum, count);
  }

  #addNodes(summary: Summary, from: number, to: number): void {
    const nodes = this.#nodes;
    let { min, max, leastPositive, sum, count } = summary;
    for (let at = from * NODE_SIZE; at < to * NODE_SIZE; at += NODE_SIZE) {
      if (nodes[at + MIN]! < min) min = nodes[at + MIN]!;
      if (nodes[at + MAX]! > max) max = nodes[at + MAX]!;
      if (nodes[at + LEAST_POSITIVE]! < leastPositive) leastPositive = nodes[at + LEAST_POSITIVE]!;
      sum += nodes[at + SUM]!;
      count += nodes[at + COUNT]!;
    }
    summary.set(min, max, leastPositive, sum, count);
  }
}
