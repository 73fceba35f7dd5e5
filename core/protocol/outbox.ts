// Encoded bytes on their way to the terminal: a ring in shared memory. The compositor fills it, and
// whichever thread holds the lock writes from it, so every byte goes out once and in order.
import * as word from "./control.ts";

export const OUTBOX_CAPACITY = 1 << 20;
/** The ring's first bytes are repeated after its end, so that no write has to split a character. */
const OVERHANG = 3;
/** With this many bytes waiting, even a main thread that dozes is woken to write. */
const URGENT_SIZE = OUTBOX_CAPACITY / 8;
const LINE_FEED = 0x0a;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export class Outbox {
  readonly bytes: Uint8Array<SharedArrayBuffer>;
  readonly #control: word.Control;

  constructor(
    control: word.Control,
    buffer: SharedArrayBuffer = new SharedArrayBuffer(OUTBOX_CAPACITY + OVERHANG),
  ) {
    this.#control = control;
    this.bytes = new Uint8Array(buffer);
  }

  /** How many bytes wait. */
  get size(): number {
    const { words } = this.#control;
    return Atomics.load(words, word.OUT_HEAD) - Atomics.load(words, word.OUT_TAIL) | 0;
  }

  /** Takes as many whole characters of `data` from `start` to `end` as fit. Returns where it stopped. */
  put(data: Uint8Array, start: number, end: number): number {
    const control = this.#control;
    let stop = Math.min(end, start + OUTBOX_CAPACITY - this.size);
    // Bytes that are no UTF-8 have no boundary to back up to, and are cut anywhere.
    const earliest = Math.max(start, stop - OVERHANG);
    while (stop < end && stop > earliest && isContinuation(data[stop]!)) stop--;
    if (stop === start) return stop;

    const taken = data.subarray(start, stop);
    const head = control.get(word.OUT_HEAD);
    this.#copyIn(taken, head & OUTBOX_CAPACITY - 1);
    const newHead = head + taken.length | 0;
    if (taken.includes(LINE_FEED)) control.set(word.OUT_LINE_END, newHead);
    control.set(word.OUT_HEAD, newHead);
    if (this.size >= URGENT_SIZE) control.ringUrgently(word.MAIN_BELL);
    else control.ring(word.MAIN_BELL);
    return stop;
  }

  #copyIn(data: Uint8Array, at: number): void {
    const { bytes } = this;
    const untilEnd = OUTBOX_CAPACITY - at;
    const wraps = data.length > untilEnd;
    bytes.set(wraps ? data.subarray(0, untilEnd) : data, at);
    if (wraps) bytes.set(data.subarray(untilEnd));
    if (wraps || at < OVERHANG) bytes.copyWithin(OUTBOX_CAPACITY, 0, OVERHANG);
  }

  /** Takes the right to write for one of the WRITER_ values, unless another thread has it. */
  lock(writer: number): boolean {
    return this.#control.replace(word.WRITE_LOCK, word.WRITER_NONE, writer);
  }

  unlock(): void {
    this.#control.set(word.WRITE_LOCK, word.WRITER_NONE);
  }

  /** The next bytes to write: about `limit` at most, and whole characters, as Windows demands. */
  peek(limit: number): Uint8Array {
    const { bytes, size } = this;
    const at = this.#control.get(word.OUT_TAIL) & OUTBOX_CAPACITY - 1;
    let end = at + Math.min(size, limit, OUTBOX_CAPACITY - at);
    const latest = Math.min(at + size, end + OVERHANG);
    while (end < latest && isContinuation(bytes[end]!)) end++;
    return bytes.subarray(at, end);
  }

  /** False if no line feed waits, as in most frames, which spares the writer a search for one. */
  get mayHoldLineFeed(): boolean {
    const ahead = this.#control.get(word.OUT_LINE_END) - this.#control.get(word.OUT_TAIL) | 0;
    return ahead > 0 && ahead <= OUTBOX_CAPACITY;
  }

  /** Notes that bytes have been written. */
  consume(count: number): void {
    const control = this.#control;
    Atomics.add(control.words, word.OUT_TAIL, count);
    const wanted = control.get(word.WANTS_ROOM);
    if (wanted !== 0 && OUTBOX_CAPACITY - this.size >= wanted) control.wakeCompositor();
  }

  /** Whether so many bytes are free. If not, the compositor is woken when they are. */
  hasRoom(bytes: number): boolean {
    if (OUTBOX_CAPACITY - this.size >= bytes) return true;
    this.#control.set(word.WANTS_ROOM, bytes);
    // A write may have ended in between, and seen no wish.
    return OUTBOX_CAPACITY - this.size >= bytes;
  }
}
