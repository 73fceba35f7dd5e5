// How published frames reach the compositor: a ring of records in shared memory, with one writer.
//
// A frame is some records and an END. It counts only once the writer has stored its end position, so
// a thread that dies half way through holds no lock and leaves nothing to see. A frame too big for
// the ring streams through it: the reader sets the parts aside until the END arrives.
//
// A record is a header word, `length << 8 | op`, and its arguments. It is never split by the ring's
// end: it runs on into slack behind it, and the words it would have wrapped onto go unused.
//
// Positions are counts of words, which wrap, so only the distance between two means anything. Each
// time the reader has caught up, the writer skips to the ring's start, whose pages are in use already.
import { sparseBuffer, wordsOf } from "./memory.ts";

export const END = 0;
/** UTF-16 units, which add to the text that the next GLYPH or COMMAND takes. */
export const TEXT = 1;
/** layer, rows, cols: a new, blank grid. */
export const LAYER = 2;
/** layer, y, x, count, and how many words on from `layer` the cells start. */
export const SPAN = 3;
/** layer, top, bottom, lines. */
export const SCROLL = 4;
/** layer, id: what a pooled glyph stands for. */
export const GLYPH = 5;
/** layer. */
export const DROP = 6;
/** count: so many entries follow, in PLACE records, and are the new stack from the bottom up. */
export const STACK = 7;
/** For each entry: key, layer, y, x, rows, cols, opacity, whether blank cells are see-through. */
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
/** A picture, with the arguments that pixel_heap.ts lists. */
export const IMAGE = 13;
/** A picture's first code. */
export const DROP_IMAGE = 14;

/** The layer of the plain windows, and the one that stands for a shadow's solid black. */
export const BASE_LAYER = 0;
export const SHADOW_LAYER = -1;
export const OPAQUE = 256;

/** A whole number of PLACE entries. */
export const MAX_RECORD_WORDS = 6144;
export const MAX_SPAN_CELLS = 2000;

const CELL_WORDS = 3;
const SPAN_ARGUMENTS = 5;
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
  return sparseBuffer((HEADER + capacity + SLACK) * 4);
}

/** Blocks until its argument holds, or answers false if it never will. */
type WaitForRoom = (hasRoom: () => boolean) => boolean;

export class ChannelWriter {
  /** Where records are written. Read it after each `begin`, which may replace it. */
  words: Int32Array;
  /** Whether the records since the last commit, the draft, fill half of the ring. */
  isDraftFull = false;
  readonly #capacity: number;
  readonly #waitForRoom: WaitForRoom;
  #head: number;
  #committed: number;
  /** The words known to be free. The reader may have freed more since. */
  #room: number;
  #isAbandoned = false;

  constructor(buffer: SharedArrayBuffer, waitForRoom: WaitForRoom) {
    this.words = wordsOf(buffer);
    this.#capacity = this.words.length - HEADER - SLACK;
    this.#waitForRoom = waitForRoom;
    this.#head = Atomics.load(this.words, WRITTEN);
    this.#committed = this.#head;
    this.#room = this.#capacity;
  }

  /** Starts a record, and returns the index in `words` at which its `count` arguments go. */
  begin(op: number, count: number): number {
    const length = count + 1;
    const capacity = this.#capacity;
    let head = this.#head;
    if (head === this.#committed && head === Atomics.load(this.words, READ)) {
      head = (head | capacity - 1) + 1 | 0;
      Atomics.store(this.words, READ, head);
      this.#head = head;
      this.#committed = head;
      this.#room = capacity;
    }
    if (length > this.#room) this.#makeRoom(length);
    const at = HEADER + (head & capacity - 1);
    this.words[at] = length << 8 | op;
    this.#head = head + length | 0;
    this.#room -= length;
    this.isDraftFull = (this.#head - this.#committed | 0) > capacity >> 1;
    return at + 1;
  }

  /** Starts a SPAN, and returns the index at which its cells go. */
  beginSpan(layer: number, y: number, x: number, count: number): number {
    const at = this.begin(SPAN, SPAN_ARGUMENTS + 1 + count * CELL_WORDS);
    // Shared memory is copied five times as fast if both ends are at even words, or both at odd ones.
    const offset = SPAN_ARGUMENTS + (at + SPAN_ARGUMENTS + x & 1);
    const { words } = this;
    words[at] = layer;
    words[at + 1] = y;
    words[at + 2] = x;
    words[at + 3] = count;
    words[at + 4] = offset;
    return at + offset;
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

  /** Ends a frame. */
  commit(): void {
    this.begin(END, 0);
    this.#committed = this.#head;
    this.isDraftFull = false;
    Atomics.store(this.words, COMMITTED, this.#head);
    Atomics.store(this.words, WRITTEN, this.#head);
  }

  /** Commits what `write` writes as a frame of its own, ahead of the draft, which stays a draft. */
  commitAhead(write: () => void): void {
    const draft: Int32Array[] = [];
    for (let position = this.#committed; position !== this.#head && !this.#isAbandoned;) {
      const at = HEADER + (position & this.#capacity - 1);
      const length = this.words[at]! >> 8;
      draft.push(this.words.slice(at, at + length));
      position = position + length | 0;
      this.#room += length;
    }
    this.#head = this.#committed;
    write();
    this.commit();
    for (const record of draft) {
      const at = this.begin(record[0]! & 255, record.length - 1);
      this.words.set(record, at - 1);
    }
  }

  /** Whether the reader should be woken even though it has no frame due. */
  get isFilling(): boolean {
    const half = this.#capacity >> 1;
    return this.#room < half && this.#measureRoom() < half;
  }

  /** Whether the reader has taken every frame. */
  get isRead(): boolean {
    return Atomics.load(this.words, READ) === this.#committed;
  }

  #measureRoom(): number {
    const unread = this.#head - Atomics.load(this.words, READ) | 0;
    this.#room = this.#capacity - unread;
    return this.#room;
  }

  #makeRoom(length: number): void {
    if (!this.#isAbandoned) {
      if (this.#measureRoom() >= length) return;
      // A draft may yet be moved, so only a frame that is too big for one is read before its end.
      const frameWords = this.#head + length - this.#committed | 0;
      if (frameWords > this.#capacity * 0.75) Atomics.store(this.words, WRITTEN, this.#head);
      if (this.#waitForRoom(() => this.#measureRoom() >= length)) return;
      // The rest is for nobody. It cannot go into the ring, where the reader may still be at work.
      this.words = new Int32Array(this.words.length);
      this.#isAbandoned = true;
    }
    this.#room = this.#capacity;
  }
}

/** Takes the records of whole frames. */
export interface RecordSink {
  apply(op: number, words: Int32Array, at: number, count: number): void;
}

/** Takes SPAN records, which are most records, by a shorter way. */
export interface SpanSink {
  span(words: Int32Array, at: number): void;
}

export class ChannelReader {
  readonly #words: Int32Array;
  readonly #capacity: number;
  #read = 0;
  #committed = 0;
  #written = 0;
  /** The records so far of a frame that is too big for the ring. */
  #setAside: Int32Array[] = [];

  constructor(buffer: SharedArrayBuffer) {
    this.#words = wordsOf(buffer);
    this.#capacity = this.#words.length - HEADER - SLACK;
    this.look();
  }

  /**
   * Notes how far the writer has come. Reading stops there, however fast it goes on. Returns whether
   * there is anything to read.
   */
  look(): boolean {
    const words = this.#words;
    // In this order, so that a frame which ends before `#written` is known to be whole, and a skip to
    // the ring's start is seen before the frame that follows it.
    this.#written = Atomics.load(words, WRITTEN);
    this.#committed = Atomics.load(words, COMMITTED);
    this.#read = Atomics.load(words, READ);
    return (this.#written - this.#read | 0) > 0 || (this.#committed - this.#read | 0) > 0;
  }

  /** Whether a writer that waits for room now has enough to be worth waking. */
  get isRoomy(): boolean {
    const unread = Atomics.load(this.#words, WRITTEN) - this.#read | 0;
    return unread < this.#capacity >> 1;
  }

  /** Hands the next frame's records to the sinks. False if there is no whole frame. */
  readFrame(spans: SpanSink, others: RecordSink): boolean {
    let read = this.#read;
    if ((this.#committed - read | 0) <= 0) {
      if ((this.#written - read | 0) > 0) this.#setAsidePart();
      return false;
    }
    if (this.#setAside.length > 0) this.#applySetAside(spans, others);
    const words = this.#words;
    const mask = this.#capacity - 1;
    for (;;) {
      const at = HEADER + (read & mask);
      const length = words[at]! >> 8;
      const op = words[at]! & 255;
      read = read + length | 0;
      if (op === END) break;
      if (op === SPAN) spans.span(words, at + 1);
      else others.apply(op, words, at + 1, length - 1);
    }
    this.#read = read;
    Atomics.store(words, READ, read);
    return true;
  }

  #setAsidePart(): void {
    while (this.#read !== this.#written) {
      const at = HEADER + (this.#read & this.#capacity - 1);
      const length = this.#words[at]! >> 8;
      this.#setAside.push(this.#words.slice(at, at + length));
      this.#read = this.#read + length | 0;
    }
    Atomics.store(this.#words, READ, this.#read);
  }

  #applySetAside(spans: SpanSink, others: RecordSink): void {
    for (const record of this.#setAside) {
      const op = record[0]! & 255;
      if (op === SPAN) spans.span(record, 1);
      else others.apply(op, record, 1, record.length - 1);
    }
    this.#setAside = [];
  }
}
