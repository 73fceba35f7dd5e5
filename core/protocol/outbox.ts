// Encoded bytes on their way to the terminal: a ring in shared memory. The compositor fills it, and
// whichever thread holds the lock writes from it, so every byte goes out once and in order.
import { type Control, MAIN_BELL, OUT_HEAD, OUT_TAIL, WANTS_ROOM, WRITE_LOCK } from "./control.ts";

const CAPACITY = 1 << 20;
/** The ring's first bytes are repeated after its end, so that no write has to split a character. */
const OVERHANG = 3;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export class Outbox {
  readonly bytes: Uint8Array<SharedArrayBuffer>;
  readonly #control: Control;

  constructor(
    control: Control,
    buffer: SharedArrayBuffer = new SharedArrayBuffer(CAPACITY + OVERHANG),
  ) {
    this.#control = control;
    this.bytes = new Uint8Array(buffer);
  }

  /** How many bytes wait. */
  get size(): number {
    return this.#control.get(OUT_HEAD) - this.#control.get(OUT_TAIL) | 0;
  }

  /** Takes as much of `data` from `start` to `end` as fits, and returns where it stopped. */
  put(data: Uint8Array, start: number, end: number): number {
    const control = this.#control;
    const { bytes } = this;
    const head = control.get(OUT_HEAD);
    let stop = Math.min(end, start + CAPACITY - this.size);
    while (stop < end && stop > start && isContinuation(data[stop]!)) stop--;
    if (stop === start) return stop;
    const at = head & CAPACITY - 1;
    const split = Math.min(stop, start + CAPACITY - at);
    bytes.set(data.subarray(start, split), at);
    if (split < stop) bytes.set(data.subarray(split, stop));
    if (split < stop || at < OVERHANG) bytes.copyWithin(CAPACITY, 0, OVERHANG);
    control.set(OUT_HEAD, head + stop - start | 0);
    control.ring(MAIN_BELL, this.size >= CAPACITY >> 3);
    return stop;
  }

  /** Takes the right to write, unless another thread has it. */
  lock(): boolean {
    return Atomics.compareExchange(this.#control.words, WRITE_LOCK, 0, 1) === 0;
  }

  unlock(): void {
    this.#control.set(WRITE_LOCK, 0);
  }

  /** The next bytes to write: about `limit` at most, and whole characters, as Windows demands. */
  peek(limit: number): Uint8Array {
    const { bytes, size } = this;
    const at = this.#control.get(OUT_TAIL) & CAPACITY - 1;
    let end = at + Math.min(size, limit, CAPACITY - at);
    while (end < at + size && end < bytes.length && isContinuation(bytes[end]!)) end++;
    return bytes.subarray(at, end);
  }

  /** Notes that bytes have been written. */
  consume(count: number): void {
    const control = this.#control;
    Atomics.add(control.words, OUT_TAIL, count);
    const wanted = control.get(WANTS_ROOM);
    if (wanted !== 0 && CAPACITY - this.size >= wanted) control.ringCompositor(true);
  }

  /** Asks to be woken once the ring is empty, or else half empty. False if it is so already. */
  awaitRoom(empty: boolean): boolean {
    const wanted = empty ? CAPACITY : CAPACITY >> 1;
    this.#control.set(WANTS_ROOM, wanted);
    return CAPACITY - this.size < wanted;
  }
}
