// How published frames reach the compositor: a ring of records in shared memory, with one writer.
//
// A frame is some records and an END. It counts only once the writer has stored its end position, so
// a thread that dies half way through holds no lock and leaves nothing to see. A frame too big for
// the ring streams through it: the reader sets the parts aside until the END arrives.
//
// A record is a header word, `length << 8 | op`, and its arguments. It is never split by the ring's
// end: it runs on into slack behind it, and the words it would have wrapped onto go unused.
import { hasReached } from "./control.ts";

export const END = 0;
/** UTF-16 units, which add to the text that the next GLYPH or COMMAND takes. */
export const TEXT = 1;
/** layer, rows, cols: a new, blank grid. */
export const LAYER = 2;
/** layer, y, x, then cells. */
export const SPAN = 3;
/** layer, top, bottom, lines. */
export const SCROLL = 4;
/** layer, id: what a pooled glyph stands for. */
export const GLYPH = 5;
/** layer. */
export const DROP = 6;
/** count: so many PLACE records follow, and are the new stack from the bottom up. */
export const STACK = 7;
/** key, layer, y, x, rows, cols, opacity, whether blank cells are see-through. */
export const PLACE = 8;
export const PLACE_WORDS = 8;
/** y, x. */
export const CURSOR = 9;
/** pair, fg, bg. */
export const PAIR = 10;
/** top, bottom: rows that the terminal may no longer show. A negative top clears the screen. */
export const REPAINT = 11;
/** A command, as JSON. */
export const COMMAND = 12;

/** The layer of the plain windows, and the one that stands for a shadow's solid black. */
export const BASE_LAYER = 0;
export const SHADOW_LAYER = -1;
export const OPAQUE = 256;

export const MAX_RECORD_WORDS = 6144;

const SLACK = MAX_RECORD_WORDS + 16;

// The ring's header. Each is a count of words, which wraps.
/** Where the last whole frame ends. The writer's. */
export const COMMITTED = 0;
/** Where the last whole record ends. The writer's. */
export const WRITTEN = 1;
/** How far the reader has come. The reader's, on a cache line of its own. */
export const READ = 16;
const HEADER = 32;

/** `words` rounded up to a power of two, within two bounds that are powers of two. */
export function ringCapacity(words: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, 2 ** Math.ceil(Math.log2(words))));
}

/** The memory for a ring of `capacity` words, a power of two. */
export function channelBuffer(capacity: number): SharedArrayBuffer {
  return new SharedArrayBuffer((HEADER + capacity + SLACK) * 4);
}

/** Blocks until its argument holds, or answers false if it never will. */
type WaitForRoom = (hasRoom: () => boolean) => boolean;

export class ChannelWriter {
  /** Where records are written. Read it after each `begin`, which may replace it. */
  words: Int32Array;
  readonly #capacity: number;
  readonly #waitForRoom: WaitForRoom;
  #head: number;
  /** The words known to be free. The reader may have freed more since. */
  #room: number;

  constructor(buffer: SharedArrayBuffer, waitForRoom: WaitForRoom) {
    this.words = new Int32Array(buffer);
    this.#capacity = this.words.length - HEADER - SLACK;
    this.#waitForRoom = waitForRoom;
    this.#head = Atomics.load(this.words, WRITTEN);
    this.#room = this.#capacity;
  }

  /** Starts a record, and returns the index in `words` at which its `count` arguments go. */
  begin(op: number, count: number): number {
    const length = count + 1;
    if (length > this.#room) this.#makeRoom(length);
    const at = HEADER + (this.#head & this.#capacity - 1);
    this.words[at] = length << 8 | op;
    this.#head = this.#head + length | 0;
    this.#room -= length;
    return at + 1;
  }

  /** A record of up to four arguments. */
  put(op: number, a = 0, b = 0, c = 0, d = 0): void {
    const at = this.begin(op, 4);
    const { words } = this;
    words[at] = a;
    words[at + 1] = b;
    words[at + 2] = c;
    words[at + 3] = d;
  }

  text(text: string): void {
    for (let start = 0; start < text.length; start += MAX_RECORD_WORDS) {
      const count = Math.min(MAX_RECORD_WORDS, text.length - start);
      const at = this.begin(TEXT, count);
      for (let i = 0; i < count; i++) this.words[at + i] = text.charCodeAt(start + i);
    }
  }

  commit(): void {
    this.begin(END, 0);
    Atomics.store(this.words, COMMITTED, this.#head);
    Atomics.store(this.words, WRITTEN, this.#head);
  }

  /** Whether the reader should be woken even though it has no frame due. */
  get isFilling(): boolean {
    const half = this.#capacity >> 1;
    return this.#room < half && this.#measureRoom() < half;
  }

  /** Whether the reader has taken all that was written. */
  get isRead(): boolean {
    return this.#measureRoom() === this.#capacity;
  }

  #measureRoom(): number {
    const unread = this.#head - Atomics.load(this.words, READ) | 0;
    this.#room = this.#capacity - unread;
    return this.#room;
  }

  #makeRoom(length: number): void {
    if (this.words.buffer instanceof SharedArrayBuffer) {
      if (this.#measureRoom() >= length) return;
      Atomics.store(this.words, WRITTEN, this.#head);
      if (this.#waitForRoom(() => this.#measureRoom() >= length)) return;
      // The rest is for nobody. It cannot go into the ring, where the reader may still be at work.
      this.words = new Int32Array(this.words.length);
    }
    this.#room = this.#capacity;
  }
}

/** Takes the records of whole frames. */
export interface RecordSink {
  apply(op: number, words: Int32Array, at: number, count: number): void;
}

export class ChannelReader {
  readonly #words: Int32Array;
  readonly #capacity: number;
  #read: number;
  #committed = 0;
  #written = 0;
  /** The records so far of a frame that is too big for the ring. */
  #setAside: Int32Array[] = [];

  constructor(buffer: SharedArrayBuffer) {
    this.#words = new Int32Array(buffer);
    this.#capacity = this.#words.length - HEADER - SLACK;
    this.#read = Atomics.load(this.#words, READ);
    this.look();
  }

  /** Notes how far the writer has come. Reading stops there, however fast it goes on. */
  look(): void {
    // In this order, so that a frame which ends before `#written` is known to be whole.
    this.#written = Atomics.load(this.#words, WRITTEN);
    this.#committed = Atomics.load(this.#words, COMMITTED);
  }

  /** Whether a writer that waits for room now has enough to be worth waking. */
  get isRoomy(): boolean {
    const unread = Atomics.load(this.#words, WRITTEN) - this.#read | 0;
    return unread < this.#capacity >> 1;
  }

  /** Hands the next frame's records to the sink. False if there is no whole frame. */
  readFrame(sink: RecordSink): boolean {
    let read = this.#read;
    if (hasReached(read, this.#committed)) {
      this.#setAsidePart();
      return false;
    }
    if (this.#setAside.length > 0) this.#applySetAside(sink);
    const words = this.#words;
    const mask = this.#capacity - 1;
    for (;;) {
      const at = HEADER + (read & mask);
      const length = words[at]! >> 8;
      const op = words[at]! & 255;
      read = read + length | 0;
      if (op === END) break;
      sink.apply(op, words, at + 1, length - 1);
    }
    this.#advanceTo(read);
    return true;
  }

  #advanceTo(read: number): void {
    this.#read = read;
    Atomics.store(this.#words, READ, read);
  }

  #setAsidePart(): void {
    while (!hasReached(this.#read, this.#written)) {
      const at = HEADER + (this.#read & this.#capacity - 1);
      const length = this.#words[at]! >> 8;
      this.#setAside.push(this.#words.slice(at, at + length));
      this.#advanceTo(this.#read + length | 0);
    }
  }

  #applySetAside(sink: RecordSink): void {
    for (const record of this.#setAside) sink.apply(record[0]! & 255, record, 1, record.length - 1);
    this.#setAside = [];
  }
}
