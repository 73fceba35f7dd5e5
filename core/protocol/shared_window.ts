// What the owner of a shared window and the thread that draws in it tell each other.
import { timerMs } from "../limits.ts";

// The words of its state. The drawing thread sets ATTACHED, and the owner all others.
/** Counts changes, and is what the drawing thread waits on. */
const VERSION = 0;

const CLOSED = 1;
const ATTACHED = 2;
const RESENDS = 3;
/** Rows and columns in one 64-bit word, so that the drawing thread never sees half a resize. */
const SIZE = 2;

export class SharedWindow {
  readonly layerId: number;
  readonly channel: SharedArrayBuffer;
  /** The heap for its pictures. */
  readonly pixels: SharedArrayBuffer;
  readonly state: Int32Array<SharedArrayBuffer>;
  readonly #size: BigInt64Array;

  constructor(
    layerId: number,
    channel: SharedArrayBuffer,
    pixels: SharedArrayBuffer,
    state: SharedArrayBuffer = new SharedArrayBuffer(24),
  ) {
    this.layerId = layerId;
    this.channel = channel;
    this.pixels = pixels;
    this.state = new Int32Array(state);
    this.#size = new BigInt64Array(state);
  }

  get version(): number {
    return Atomics.load(this.state, VERSION);
  }

  get isClosed(): boolean {
    return Atomics.load(this.state, CLOSED) !== 0;
  }

  /** Counts the times that a new compositor has needed the whole window again. */
  get resends(): number {
    return Atomics.load(this.state, RESENDS);
  }

  get size(): { rows: number; cols: number } {
    const size = Atomics.load(this.#size, SIZE);
    return { rows: Number(size >> 32n), cols: Number(size & 0xffffffffn) };
  }

  setSize(rows: number, cols: number): void {
    Atomics.store(this.#size, SIZE, BigInt(rows) << 32n | BigInt(cols));
    this.#announce();
  }

  askResend(): void {
    Atomics.add(this.state, RESENDS, 1);
    this.#announce();
  }

  close(): void {
    Atomics.store(this.state, CLOSED, 1);
    this.#announce();
  }

  /** True for the first caller alone. */
  claim(): boolean {
    return Atomics.exchange(this.state, ATTACHED, 1) === 0;
  }

  #announce(): void {
    Atomics.add(this.state, VERSION, 1);
    Atomics.notify(this.state, VERSION);
  }

  /** Blocks for at most `ms`, or until something changes. */
  pause(ms: number): void {
    Atomics.wait(this.state, VERSION, this.version, ms);
  }

  /** Resolves when the version has moved on from `seen`, or after `ms`. */
  async changeFrom(seen: number, ms: number): Promise<void> {
    const wait = Atomics.waitAsync(this.state, VERSION, seen);
    if (!wait.async) return;
    // A timer keeps the worker alive, which a bare wait does not.
    const timer = setTimeout(() => Atomics.notify(this.state, VERSION), timerMs(ms));
    await wait.value;
    clearTimeout(timer);
  }
}
