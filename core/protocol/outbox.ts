// Encoded bytes on their way to the terminal: a ring in shared memory. The compositor fills it, and
// whichever thread holds the lock writes from it, so every byte goes out once and in order.
//
// Whenever it is empty, filling starts again from the ring's first byte, whose page is in use already.
// These methods run at every frame, so they go to the control words directly.
import * as word from "./control.ts";

export const OUTBOX_CAPACITY = 1 << 20;
/** The ring's first bytes are repeated after its end, so that no write has to split a character. */
const OVERHANG = 3;
const LINE_FEED = 0x0a;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export class Outbox {
  readonly bytes: Uint8Array<SharedArrayBuffer>;
  readonly #control: word.Control;
  readonly #words: Int32Array;

  constructor(
    control: word.Control,
    buffer: SharedArrayBuffer = new SharedArrayBuffer(OUTBOX_CAPACITY + OVERHANG),
  ) {
    this.#control = control;
    this.#words = control.words;
    this.bytes = new Uint8Array(buffer);
  }

  /** How many bytes wait. */
  get size(): number {
    const words = this.#words;
    return Atomics.load(words, word.OUT_HEAD) - Atomics.load(words, word.OUT_TAIL) | 0;
  }

  /** Takes as many whole characters of `data` from `start` to `end` as fit. Returns where it stopped. */
  put(data: Uint8Array, start: number, end: number): number {
    const words = this.#words;
    const head = words[word.OUT_HEAD]!;
    const size = head - Atomics.load(words, word.OUT_TAIL) | 0;
    let stop = Math.min(end, start + OUTBOX_CAPACITY - size);
    // Bytes that are no UTF-8 have no boundary to back up to, and are cut anywhere.
    const earliest = Math.max(start, stop - OVERHANG);
    while (stop < end && stop > earliest && isContinuation(data[stop]!)) stop--;
    if (stop === start) return stop;

    const taken = data.subarray(start, stop);
    if (size === 0) {
      words[word.OUT_BASE] = head;
      this.bytes.set(taken);
    } else {
      this.#append(taken, head - words[word.OUT_BASE]! & OUTBOX_CAPACITY - 1);
    }
    const newHead = head + stop - start | 0;
    if (taken.includes(LINE_FEED)) words[word.OUT_LINE_END] = newHead;
    Atomics.store(words, word.OUT_HEAD, newHead);
    return stop;
  }

  #append(data: Uint8Array, at: number): void {
    const { bytes } = this;
    const untilEnd = OUTBOX_CAPACITY - at;
    const wraps = data.length > untilEnd;
    bytes.set(wraps ? data.subarray(0, untilEnd) : data, at);
    if (wraps) bytes.set(data.subarray(untilEnd));
    if (wraps || at < OVERHANG) bytes.copyWithin(OUTBOX_CAPACITY, 0, OVERHANG);
  }

  /** Takes the right to write for one of the WRITER_ values, unless another thread has it. */
  lock(writer: number): boolean {
    const holder = Atomics.compareExchange(this.#words, word.WRITE_LOCK, word.WRITER_NONE, writer);
    return holder === word.WRITER_NONE;
  }

  unlock(): void {
    Atomics.store(this.#words, word.WRITE_LOCK, word.WRITER_NONE);
  }

  /**
   * The next bytes to write: about `limit` at most, and whole characters, as Windows demands. If they
   * hold a line feed, they go through `cutLines`. Most frames have none, which spares a search.
   */
  peek(limit: number, cutLines?: (bytes: Uint8Array) => Uint8Array): Uint8Array {
    const { bytes } = this;
    const words = this.#words;
    const tail = words[word.OUT_TAIL]!;
    const size = Atomics.load(words, word.OUT_HEAD) - tail | 0;
    const at = tail - words[word.OUT_BASE]! & OUTBOX_CAPACITY - 1;
    let end = at + Math.min(size, limit, OUTBOX_CAPACITY - at);
    const latest = Math.min(at + size, end + OVERHANG);
    while (end < latest && isContinuation(bytes[end]!)) end++;
    const chunk = bytes.subarray(at, end);
    const toLineEnd = words[word.OUT_LINE_END]! - tail | 0;
    const mayHoldLineFeed = toLineEnd > 0 && toLineEnd <= OUTBOX_CAPACITY;
    return mayHoldLineFeed && cutLines ? cutLines(chunk) : chunk;
  }

  /** Notes that bytes have been written. */
  consume(count: number): void {
    const words = this.#words;
    Atomics.add(words, word.OUT_TAIL, count);
    const wanted = Atomics.load(words, word.WANTS_ROOM);
    if (wanted !== 0 && OUTBOX_CAPACITY - this.size >= wanted) this.#control.wakeCompositor();
  }

  /** Whether so many bytes are free. If not, the compositor is woken when they are. */
  hasRoom(bytes: number): boolean {
    if (OUTBOX_CAPACITY - this.size >= bytes) return true;
    Atomics.store(this.#words, word.WANTS_ROOM, bytes);
    // A write may have ended in between, and seen no wish.
    return OUTBOX_CAPACITY - this.size >= bytes;
  }
}
