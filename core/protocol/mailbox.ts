// Bytes that one thread leaves for another, which may be too busy to take a message.
import { bytesOf, sparseBuffer } from "./memory.ts";

const LENGTH = 0;
const REFUSED = 1;
const LOCK = 2;
const HEADER_BYTES = 12;
/** The lock is held for one copy. A thread that keeps it for longer than this has died. */
const LOCK_MS = 1000;

export class Mailbox {
  readonly buffer: SharedArrayBuffer;
  readonly #words: Int32Array;
  readonly #bytes: Uint8Array;

  constructor(buffer: SharedArrayBuffer) {
    this.buffer = buffer;
    this.#words = new Int32Array(buffer, 0, HEADER_BYTES / 4);
    this.#bytes = bytesOf(buffer, HEADER_BYTES);
  }

  /** Its pages cost nothing until they fill. */
  static ofCapacity(bytes: number): Mailbox {
    return new Mailbox(sparseBuffer(HEADER_BYTES + bytes));
  }

  get size(): number {
    return Atomics.load(this.#words, LENGTH);
  }

  get room(): number {
    return this.#bytes.length - this.size;
  }

  /** Adds all of `bytes`, or none. Once it has refused some it refuses all, so as to leave no gap. */
  add(bytes: Uint8Array): void {
    this.#lock();
    if (bytes.length > this.room || this.#words[REFUSED]! > 0) this.#words[REFUSED]!++;
    else this.#bytes.set(bytes, Atomics.add(this.#words, LENGTH, bytes.length));
    this.#unlock();
  }

  addText(text: string): void {
    this.add(new TextEncoder().encode(text));
  }

  /** Empties it. Returns what it held, and how many additions it refused. */
  take(): { bytes: Uint8Array; refused: number } {
    this.#lock();
    const bytes = this.#bytes.slice(0, Atomics.exchange(this.#words, LENGTH, 0));
    const refused = Atomics.exchange(this.#words, REFUSED, 0);
    this.#unlock();
    return { bytes, refused };
  }

  #lock(): void {
    while (Atomics.exchange(this.#words, LOCK, 1) === 1) {
      if (Atomics.wait(this.#words, LOCK, 1, LOCK_MS) === "timed-out") return;
    }
  }

  #unlock(): void {
    Atomics.store(this.#words, LOCK, 0);
    Atomics.notify(this.#words, LOCK);
  }
}
