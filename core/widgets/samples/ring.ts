// Samples in shared memory: one thread writes, any may read, and nobody takes a lock.
//
// Each push has a *position*, which counts round a multiple of the ring's slots. The writer fills a
// slot and its summaries, and then publishes the next position, the *head*, by one atomic exchange. So
// it may die at any point. A reader notes the head, reads, and asks afterwards whether the writer has
// come round to what it read. The ring has spare slots, so that this is rare.
//
// A reader that wants to hear of the next push sets a bit beside the head. The writer's exchange finds
// and clears it, so only one push in a frame wakes anybody.
import { sparseBuffer } from "../../protocol/memory.ts";
import type { Frame } from "../parts/widget.ts";
import { LEAF_SIZE, SummaryTree } from "./summaries.ts";

// The words at the start of the buffer.
const HEAD = 0;
/** No sample is older than this position. It is moved by `clear`, and once in each lap. */
const FIRST = 1;
const HEADER_BYTES = 64;
const WATCHED = 1 << 30;
const POSITION = WATCHED - 1;

const LEAST_SPARE_SLOTS = 256;
const SPARE_SHARE = 1 / 8;

/** Whoever wants to hear of new samples, for as long as it is the latest. A frame will do. */
export type Watcher = Pick<Frame, "isLatest" | "invalidate">;

/** The samples that a ring had at one moment. */
export interface Snapshot {
  head: number;
  length: number;
}

function slotsFor(capacity: number): number {
  const spare = Math.max(LEAST_SPARE_SLOTS, capacity * SPARE_SHARE);
  return LEAF_SIZE * Math.ceil((capacity + spare) / LEAF_SIZE);
}

export function bytesFor(capacity: number): number {
  const slots = slotsFor(capacity);
  return HEADER_BYTES + 8 * (2 * slots + SummaryTree.lengthFor(slots));
}

export class Ring {
  readonly buffer: SharedArrayBuffer;
  readonly capacity: number;
  readonly slots: number;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly summaries: SummaryTree;
  readonly #words: Int32Array;
  /** Positions are less than this. */
  readonly #period: number;
  /** The writer's own copy of the head, and what follows from it. */
  #head = -1;
  #slot = 0;
  #lastX = -Infinity;
  /** This thread's frames that wait for a change, and the head that they have seen. */
  #watchers: Watcher[] = [];
  #watchedHead = 0;
  #isShared: boolean;
  #isWaiting = false;

  /** A new ring, or with a buffer another thread's. */
  constructor(capacity: number, shared?: SharedArrayBuffer) {
    const slots = slotsFor(capacity);
    const buffer = shared ?? sparseBuffer(bytesFor(capacity));
    const numbers = (start: number, length: number): Float64Array =>
      new Float64Array(buffer, HEADER_BYTES + 8 * start, length);
    this.buffer = buffer;
    this.capacity = capacity;
    this.slots = slots;
    this.xs = numbers(0, slots);
    this.ys = numbers(slots, slots);
    this.summaries = new SummaryTree(this.ys, numbers(2 * slots, SummaryTree.lengthFor(slots)));
    this.#words = new Int32Array(buffer, 0, 2);
    this.#period = slots * Math.floor(POSITION / slots);
    this.#isShared = shared !== undefined;
  }

  /** How many pushes lead from one position to another. */
  #distance(from: number, to: number): number {
    return to >= from ? to - from : to - from + this.#period;
  }

  // Writing

  push(x: number, y: number): void {
    const words = this.#words;
    if ((words[HEAD]! & POSITION) !== this.#head) this.#takeOver();
    const slot = this.#slot;
    if (x > this.#lastX) this.#lastX = x;
    this.xs[slot] = this.#lastX;
    this.ys[slot] = y;
    this.#slot++;
    this.#head++;
    if ((this.#slot & (LEAF_SIZE - 1)) === 0) this.#endLeaf();
    if (Atomics.exchange(words, HEAD, this.#head) & WATCHED) this.#announce();
  }

  #endLeaf(): void {
    this.summaries.close(this.#slot);
    if (this.#slot < this.slots) return;
    this.#slot = 0;
    this.#head %= this.#period;
    const first = Atomics.load(this.#words, FIRST);
    if (this.#distance(first, this.#head) <= this.slots) return;
    // Else the head would in the end come round to it.
    Atomics.store(this.#words, FIRST, this.#distance(this.slots, this.#head));
  }

  /** Goes on from where another writer, or `clear`, has left off. */
  #takeOver(): void {
    const snapshot = this.snapshot();
    const { head, length } = snapshot;
    this.#head = length > 0 ? head : Atomics.load(this.#words, FIRST);
    this.#slot = this.#head % this.slots;
    this.#lastX = length > 0 ? this.xs[this.slotOf(snapshot, length - 1)]! : -Infinity;
    // The last writer may have died between its exchange and this.
    if (this.#isShared) Atomics.notify(this.#words, HEAD);
  }

  /** It skips a position, so that every thread sees that something has changed. */
  clear(): void {
    const next = (this.snapshot().head + 1) % this.#period;
    Atomics.store(this.#words, FIRST, next);
    if (Atomics.exchange(this.#words, HEAD, next) & WATCHED) this.#announce();
  }

  // Reading

  snapshot(): Snapshot {
    const words = this.#words;
    while (true) {
      const first = Atomics.load(words, FIRST);
      const head = Atomics.load(words, HEAD) & POSITION;
      if (Atomics.load(words, FIRST) !== first) continue;
      const isBeingCleared = this.#distance(head, first) === 1;
      const length = isBeingCleared ? 0 : Math.min(this.capacity, this.#distance(first, head));
      return { head, length };
    }
  }

  /** The slot of a snapshot's sample, counted from its oldest. */
  slotOf({ head, length }: Snapshot, index: number): number {
    return (head - length + index + this.slots) % this.slots;
  }

  pushesSince({ head }: Snapshot): number {
    return this.#distance(head, Atomics.load(this.#words, HEAD) & POSITION);
  }

  /** How many of a snapshot's oldest samples may have been overwritten by now. 0 or less is none. */
  lostOf(snapshot: Snapshot): number {
    // The slot at the head may be half written.
    return snapshot.length + this.pushesSince(snapshot) + 1 - this.slots;
  }

  // Waking

  /** Call before the buffer goes to another thread. */
  share(): void {
    this.#isShared = true;
    if (this.#watchers.length > 0) this.#waitForOthers();
  }

  /** Has a frame ask for another, once, as soon as the ring is no longer as in a snapshot. */
  watch(frame: Watcher, { head }: Snapshot): void {
    // Those that wait already may have seen less.
    if (head !== this.#watchedHead) this.#wakeWatchers();
    if (this.#watchers.length > 0) {
      this.#watchers = this.#watchers.filter(({ isLatest }) => isLatest);
    }
    this.#watchers.push(frame);
    this.#watchedHead = head;
    const hasChanged = (Atomics.or(this.#words, HEAD, WATCHED) & POSITION) !== head;
    if (hasChanged) this.#wakeWatchers();
    else if (this.#isShared) this.#waitForOthers();
  }

  #waitForOthers(): void {
    if (this.#isWaiting) return;
    const wait = Atomics.waitAsync(this.#words, HEAD, this.#watchedHead | WATCHED);
    if (!wait.async) return this.#wakeWatchers();
    this.#isWaiting = true;
    // A wait that never ends must not keep the ring's memory.
    wait.value.then(Ring.#endWaitOf(new WeakRef(this)));
  }

  static #endWaitOf(weak: WeakRef<Ring>): () => void {
    return () => {
      const ring = weak.deref();
      if (!ring) return;
      ring.#isWaiting = false;
      // They may have drawn since the push that ended it. If not, this wakes them.
      if (ring.#watchers.length > 0) ring.#waitForOthers();
    };
  }

  #announce(): void {
    if (this.#isShared) Atomics.notify(this.#words, HEAD);
    this.#wakeWatchers();
  }

  #wakeWatchers(): void {
    const watchers = this.#watchers;
    for (let frame = watchers.pop(); frame; frame = watchers.pop()) {
      if (frame.isLatest) frame.invalidate();
    }
  }
}
