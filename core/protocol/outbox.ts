// Encoded bytes on their way to the terminal: a ring in shared memory. The compositor fills it, and
// whichever thread holds the lock writes from it, so every byte goes out once and in order.
//
// Whenever it is empty, filling starts again from the ring's first byte, whose page is in use already.
import type { Control } from "./control.ts";
import { bytesOf, sparseBuffer } from "./memory.ts";

export const OUTBOX_CAPACITY = 1 << 20;
/** The ring's first bytes are repeated after its end, so that no write has to split a character. */
const OVERHANG = 3;
const LINE_FEED = 0x0a;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export class Outbox {
  readonly bytes: Uint8Array<SharedArrayBuffer>;
  readonly #control: Control;

  constructor(
    control: Control,
    buffer: SharedArrayBuffer = sparseBuffer(OUTBOX_CAPACITY + OVERHANG),
  ) {
    this.#control = control;
    this.bytes = bytesOf(buffer);
  }

  /** How many bytes wait. */
  get size(): number {
    const control = this.#control;
    return control.compositor.head.value - control.writer.tail.value | 0;
  }

  /** Takes as many whole characters of `data` from `start` to `end` as fit. Returns where it stopped. */
  fill(data: Uint8Array, start: number, end: number): number {
    const control = this.#control;
    const head = control.compositor.head.relaxed;
    const size = head - control.writer.tail.value | 0;
    let stop = Math.min(end, start + OUTBOX_CAPACITY - size);
    // Bytes that are no UTF-8 have no boundary to back up to, and are cut anywhere.
    const earliest = Math.max(start, stop - OVERHANG);
    while (stop < end && stop > earliest && isContinuation(data[stop]!)) stop--;
    if (stop === start) return stop;

    const taken = data.subarray(start, stop);
    if (size === 0) {
      control.compositor.base.relaxed = head;
      this.bytes.set(taken);
    } else {
      this.#append(taken, head - control.compositor.base.relaxed & OUTBOX_CAPACITY - 1);
    }
    const newHead = head + stop - start | 0;
    if (taken.includes(LINE_FEED)) control.compositor.lineEnd.relaxed = newHead;
    control.compositor.head.value = newHead;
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

  /** Takes the right to write, unless another thread has it. */
  lock(writer: "main" | "backup"): boolean {
    return this.#control.writer.lock.replace("none", writer);
  }

  unlock(): void {
    this.#control.writer.lock.value = "none";
  }

  /**
   * The next bytes to write: about `limit` at most, and whole characters, as Windows demands. If they
   * hold a line feed, they go through `cutLines`. Most frames have none, which spares a search.
   */
  peek(limit: number, cutLines?: (bytes: Uint8Array) => Uint8Array): Uint8Array {
    const { bytes } = this;
    const control = this.#control;
    const tail = control.writer.tail.relaxed;
    const size = control.compositor.head.value - tail | 0;
    const at = tail - control.compositor.base.relaxed & OUTBOX_CAPACITY - 1;
    let end = at + Math.min(size, limit, OUTBOX_CAPACITY - at);
    const latest = Math.min(at + size, end + OVERHANG);
    while (end < latest && isContinuation(bytes[end]!)) end++;
    const chunk = bytes.subarray(at, end);
    const toLineEnd = control.compositor.lineEnd.relaxed - tail | 0;
    const mayHoldLineFeed = toLineEnd > 0 && toLineEnd <= OUTBOX_CAPACITY;
    return mayHoldLineFeed && cutLines ? cutLines(chunk) : chunk;
  }

  /** Notes that bytes have been written. */
  consume(count: number): void {
    const control = this.#control;
    control.writer.tail.add(count);
    const wanted = control.compositor.wantedRoom.value;
    if (wanted !== 0 && OUTBOX_CAPACITY - this.size >= wanted) this.#control.wakeCompositor();
  }

  /** Whether so many bytes are free. If not, the compositor is woken when they are. */
  hasRoom(bytes: number): boolean {
    if (OUTBOX_CAPACITY - this.size >= bytes) return true;
    this.#control.compositor.wantedRoom.value = bytes;
    // A write may have ended in between, and seen no wish.
    return OUTBOX_CAPACITY - this.size >= bytes;
  }
}
