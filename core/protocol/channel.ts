// How published frames reach the compositor: a ring of records in shared memory, with one writer.
//
// A frame is some records and an END. It counts only once the writer has stored its end position, so
// a thread that dies half way through holds no lock and leaves nothing to see. A frame too big for
// the ring streams through it: the reader sets the parts aside until the END arrives.
//
// A record is a header word, `length << 8 | op`, and its arguments. It is never split by the ring's
// end: it runs on into slack behind it, and the words it would have wrapped onto go unused.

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
const COMMITTED = 0;
const WRITTEN = 1;
const READ = 16;
const HEADER = 32;

/** `words` rounded up to a power of two, within two bounds that are powers of two. */
export function ringCapacity(words: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, 2 ** Math.ceil(Math.log2(words))));
}

/** The memory for a ring of `capacity` words, a power of two. */
export function channelBuffer(capacity: number): SharedArrayBuffer {
  return new SharedArrayBuffer((HEADER + capacity + SLACK) * 4);
}

export class ChannelWriter {
  readonly words: Int32Array<SharedArrayBuffer>;
  readonly #capacity: number;
  readonly #waitForRoom: (hasRoom: () => boolean) => boolean;
  #head = 0;
  #room: number;
  #abandoned = false;

  /** `waitForRoom` blocks until its argument holds, or answers false if it never will. */
  constructor(buffer: SharedArrayBuffer, waitForRoom: (hasRoom: () => boolean) => boolean) {
    this.words = new Int32Array(buffer);
    this.#room = this.#capacity = this.words.length - HEADER - SLACK;
    this.#waitForRoom = waitForRoom;
  }

  /** Starts a record, and returns the index in `words` at which its `count` arguments go. */
  begin(op: number, count: number): number {
    if (count >= this.#room) this.#makeRoom(count + 1);
    const at = HEADER + (this.#head & this.#capacity - 1);
    this.words[at] = count + 1 << 8 | op;
    this.#head = this.#head + count + 1 | 0;
    this.#room -= count + 1;
    return at + 1;
  }

  /** A record of up to four arguments. */
  put(op: number, a = 0, b = 0, c = 0, d = 0): void {
    const at = this.begin(op, 4);
    const words = this.words;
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
    if (this.#abandoned) return;
    Atomics.store(this.words, COMMITTED, this.#head);
    Atomics.store(this.words, WRITTEN, this.#head);
  }

  /** Whether the reader should be woken even though it has no frame due. */
  get isFilling(): boolean {
    return this.#room < this.#capacity >> 1 && this.#measureRoom() < this.#capacity >> 1;
  }

  /** Whether the reader has taken all that was written. */
  get isRead(): boolean {
    return this.#measureRoom() === this.#capacity;
  }

  #measureRoom(): number {
    return this.#room = this.#capacity - (this.#head - Atomics.load(this.words, READ) | 0);
  }

  #makeRoom(length: number): void {
    if (!this.#abandoned) {
      if (this.#measureRoom() >= length) return;
      Atomics.store(this.words, WRITTEN, this.#head);
      if (this.#waitForRoom(() => this.#measureRoom() >= length)) return;
    }
    // Nobody reads any more, so the rest may overwrite what it likes.
    this.#abandoned = true;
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
  #setAside: Int32Array[] = [];

  constructor(buffer: SharedArrayBuffer) {
    this.#words = new Int32Array(buffer);
    this.#capacity = this.#words.length - HEADER - SLACK;
    this.#read = Atomics.load(this.#words, READ);
    this.look();
  }

  /** Notes how far the writer has come. Reading stops there, however fast it goes on. */
  look(): void {
    this.#written = Atomics.load(this.#words, WRITTEN);
    this.#committed = Atomics.load(this.#words, COMMITTED);
  }

  /** Whether a writer that waits for room now has enough to be worth waking. */
  get isRoomy(): boolean {
    return (Atomics.load(this.#words, WRITTEN) - this.#read | 0) < this.#capacity >> 1;
  }

  /** Hands the next frame's records to the sink. False if there is no whole frame. */
  readFrame(sink: RecordSink): boolean {
    const words = this.#words;
    const mask = this.#capacity - 1;
    let read = this.#read;
    if ((this.#committed - read | 0) <= 0) return this.#setAsidePart(), false;
    if (this.#setAside.length > 0) {
      for (const record of this.#setAside) {
        sink.apply(record[0]! & 255, record, 1, record.length - 1);
      }
      this.#setAside = [];
    }
    for (let op = -1; op !== END;) {
      const at = HEADER + (read & mask);
      const length = words[at]! >> 8;
      op = words[at]! & 255;
      if (op !== END) sink.apply(op, words, at + 1, length - 1);
      read = read + length | 0;
    }
    Atomics.store(words, READ, this.#read = read);
    return true;
  }

  #setAsidePart(): void {
    while ((this.#written - this.#read | 0) > 0) {
      const at = HEADER + (this.#read & this.#capacity - 1);
      const length = this.#words[at]! >> 8;
      this.#setAside.push(this.#words.slice(at, at + length));
      Atomics.store(this.#words, READ, this.#read = this.#read + length | 0);
    }
  }
}
