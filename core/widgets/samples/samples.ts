// A time series that any thread can plot.
import { MAX_SAMPLES } from "../../limits.ts";
import type { Rows } from "../parts/widget.ts";
import { bytesFor, Ring } from "./ring.ts";

/** What {@linkcode Samples} are made from. */
export interface SamplesOptions {
  /** How many are kept: from 1 to 100,000,000. */
  capacity: number;
}

/** What {@linkcode Samples.share} gives, to be posted to another thread. */
export interface SamplesHandle {
  /** That of the samples. */
  readonly capacity: number;
  /** Their memory, whose layout is private. */
  readonly buffer: SharedArrayBuffer;
}

/** The ring behind some values, if they are `Samples`. */
export let ringOf: (values: object) => Ring | undefined;
/** Takes the place of a new ring, for the `Samples` that `attachSamples` is making. */
const ATTACHED = Symbol("attached");

function isCapacity(capacity: number): boolean {
  return Number.isInteger(capacity) && capacity >= 1 && capacity <= MAX_SAMPLES;
}

/**
 * A ring of (x, y) pairs in shared memory. When it is full, the oldest go. One thread writes, and any
 * may read or plot. A plot of it costs what it shows, not what is stored, and in an app it asks for a
 * frame when there are new samples.
 *
 * ```ts
 * import { Samples } from "@mullion/curses/widgets";
 *
 * const load = new Samples({ capacity: 2 });
 * for (const second of [1, 2, 3]) load.push(1000 * second, second / 10);
 * console.log(load.length, load.xAt(0), load.at(0)); // 2 2000 0.2
 * ```
 */
export class Samples implements Rows<number> {
  readonly #ring: Ring;

  static {
    ringOf = (values) => #ring in values ? values.#ring : undefined;
  }

  /** Makes an empty ring. Its memory is taken only as it fills. */
  constructor(options: SamplesOptions) {
    const capacity = options?.capacity;
    if (!isCapacity(capacity)) {
      throw new RangeError(
        `Cannot keep ${capacity} samples: give a capacity from 1 to ${MAX_SAMPLES}`,
      );
    }
    this.#ring = new Ring(capacity, (options as { [ATTACHED]?: SharedArrayBuffer })[ATTACHED]);
  }

  /** How many it has. */
  get length(): number {
    return this.#ring.snapshot().length;
  }

  /**
   * Adds a sample. An x below the last is taken as the last, and one that is not finite throws. A y
   * that is not finite is a gap, and is kept as NaN.
   */
  push(x: number, y: number): void {
    if (!Number.isFinite(x)) {
      throw new RangeError(`Cannot push a sample at ${x}: x must be a finite number`);
    }
    this.#ring.push(x, Number.isFinite(y) ? y : NaN);
  }

  /** Removes all samples. It counts as a write. */
  clear(): void {
    this.#ring.clear();
  }

  /** A sample's y, counted from the oldest. As on an array, -1 is the newest. */
  at(index: number): number | undefined {
    return this.#read(this.#ring.ys, index);
  }

  /** A sample's x, likewise. */
  xAt(index: number): number | undefined {
    return this.#read(this.#ring.xs, index);
  }

  #read(numbers: Float64Array, given: number): number | undefined {
    const ring = this.#ring;
    while (true) {
      const snapshot = ring.snapshot();
      const index = Math.trunc(given) + (given <= -1 ? snapshot.length : 0);
      if (!(index >= 0 && index < snapshot.length)) return undefined;
      const value = numbers[ring.slotOf(snapshot, index)];
      if (ring.lostOf(snapshot) <= index) return value;
    }
  }

  /** A handle to post to another thread, for {@linkcode attachSamples}. Any number may attach. */
  share(): SamplesHandle {
    const ring = this.#ring;
    ring.share();
    return { capacity: ring.capacity, buffer: ring.buffer };
  }
}

/**
 * The samples that another thread's {@linkcode Samples.share} gave a handle to.
 *
 * ```ts
 * import { attachSamples, Samples } from "@mullion/curses/widgets";
 *
 * const samples = new Samples({ capacity: 100 });
 * attachSamples(structuredClone(samples.share())).push(Date.now(), 7);
 * console.log(samples.at(-1)); // 7
 * ```
 */
export function attachSamples(handle: SamplesHandle): Samples {
  const { capacity, buffer } = handle ?? {};
  const isHandle = buffer instanceof SharedArrayBuffer && isCapacity(capacity) &&
    buffer.byteLength === bytesFor(capacity);
  if (!isHandle) throw new TypeError("Cannot attach those samples: give what share() returned");
  const options = { capacity, [ATTACHED]: buffer };
  return new Samples(options);
}
