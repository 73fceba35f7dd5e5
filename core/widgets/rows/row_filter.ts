// Which rows pass a filter, found a few at a time if need be.
//
// Each row has a verdict, which moves with it. A sweep goes round the rows in their order and tries
// those that have none. When rows are set while there is a time limit, a row that passed is still
// listed until the sweep comes round, so that the list neither empties nor starts again at each
// frame. Such a row is tried before it is shown.
import { NEW } from "./matching.ts";

/** The bits of a verdict. */
const PASSES = 1;
const IS_TRIED = 2;
/** Reading the clock costs more than trying a row. */
const ROWS_BETWEEN_CLOCKS = 256;

/** The rows, by their "rank": their place in the order before any is left out. */
export interface RankedRows<T> {
  indexOfRank(rank: number): number;
  rowAt(index: number): T;
}

export class RowFilter<T> {
  /** How many rows are listed. */
  count = 0;
  readonly #passes: (row: T) => boolean;
  readonly #rows: RankedRows<T>;
  /** By index. It may have room for more than there are. */
  #verdicts: Uint8Array;
  #length: number;
  #untried: number;
  /** The rank at which the sweep goes on. */
  #next = 0;
  /** The ranks that are listed, or undefined if they have to be collected again. */
  #ranks: number[] | undefined = [];

  constructor(passes: (row: T) => boolean, rows: RankedRows<T>, length: number) {
    this.#passes = passes;
    this.#rows = rows;
    this.#verdicts = new Uint8Array(length);
    this.#length = length;
    this.#untried = length;
  }

  get isFinished(): boolean {
    return this.#untried === 0;
  }

  get ranks(): readonly number[] {
    if (this.#ranks) return this.#ranks;
    const ranks: number[] = [];
    for (let rank = 0; ranks.length < this.count; rank++) {
      if (this.#verdicts[this.#rows.indexOfRank(rank)]! & PASSES) ranks.push(rank);
    }
    this.#ranks = ranks;
    return ranks;
  }

  /** Call when rows have changed their ranks. */
  reorder(): void {
    this.#ranks = undefined;
  }

  /** Takes more rows at the end. */
  grow(length: number): void {
    if (this.#verdicts.length < length) {
      const verdicts = new Uint8Array(2 * length);
      verdicts.set(this.#verdicts);
      this.#verdicts = verdicts;
    }
    this.#untried += length - this.#length;
    this.#length = length;
  }

  /** Moves the verdicts with their rows. Those of rows that were `set` may no longer hold. */
  move(sources: Int32Array, how: "moved" | "set"): void {
    const old = this.#verdicts;
    const verdicts = new Uint8Array(sources.length);
    const kept = how === "set" ? PASSES : PASSES | IS_TRIED;
    let count = 0;
    let tried = 0;
    for (let index = 0; index < sources.length; index++) {
      const source = sources[index]!;
      const verdict = source === NEW ? 0 : old[source]! & kept;
      verdicts[index] = verdict;
      count += verdict & PASSES;
      tried += verdict >> 1;
    }
    this.#verdicts = verdicts;
    this.#length = sources.length;
    this.#untried = sources.length - tried;
    this.count = count;
    this.reorder();
  }

  /** Whether the row of a rank passes. It is tried if it has not been. */
  tryRank(rank: number): boolean {
    const index = this.#rows.indexOfRank(rank);
    const old = this.#verdicts[index]!;
    if (old & IS_TRIED) return (old & PASSES) !== 0;
    const passes = this.#passes(this.#rows.rowAt(index));
    this.#verdicts[index] = passes ? IS_TRIED | PASSES : IS_TRIED;
    this.#untried--;
    if (passes === ((old & PASSES) !== 0)) return passes;
    this.count += passes ? 1 : -1;
    const ranks = this.#ranks;
    if (passes && ranks && rank > (ranks.at(-1) ?? -1)) ranks.push(rank);
    else this.reorder();
    return passes;
  }

  /** Goes on until `count` rows are listed, or for `ms`, or until all have been tried. */
  sweep(count: number, ms: number): void {
    if (this.#untried === 0 || this.count >= count) return;
    const deadline = performance.now() + ms;
    for (let steps = 1; this.#untried > 0 && this.count < count; steps++) {
      if (this.#next >= this.#length) this.#next = 0;
      this.tryRank(this.#next);
      this.#next++;
      if (steps % ROWS_BETWEEN_CLOCKS === 0 && performance.now() > deadline) return;
    }
  }

  /** Tries listed rows from a position on, until `count` have passed. True if any was dropped. */
  confirm(position: number, count: number): boolean {
    if (this.#untried === 0) return false;
    const { ranks, count: before } = this;
    for (let passed = 0; position < ranks.length && passed < count; position++) {
      if (this.tryRank(ranks[position]!)) passed++;
    }
    return this.count < before;
  }

  /** The position in the list of a rank, if its row passes. */
  positionOf(rank: number): number | undefined {
    return this.tryRank(rank) ? this.ranks.indexOf(rank) : undefined;
  }
}
