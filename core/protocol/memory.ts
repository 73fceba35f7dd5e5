// Shared memory: large buffers that cost only what is used of them, and single words with a type.

/**
 * A buffer whose pages take memory only once they are written. A plain one comes from `calloc`, which
 * starts to zero large blocks by hand as soon as one has been freed. A growable one is always mapped
 * afresh. View it through `wordsOf` or `bytesOf`.
 */
export function sparseBuffer(bytes: number): SharedArrayBuffer {
  return new SharedArrayBuffer(bytes, { maxByteLength: bytes });
}

/** The length is given, since a view that follows a growable buffer's length is slow. */
export function wordsOf(buffer: SharedArrayBuffer): Int32Array<SharedArrayBuffer> {
  return new Int32Array(buffer, 0, buffer.byteLength >> 2);
}

export function bytesOf(buffer: SharedArrayBuffer, start = 0): Uint8Array<SharedArrayBuffer> {
  return new Uint8Array(buffer, start, buffer.byteLength - start);
}

/** A 32-bit integer that threads share. */
export class SharedNumber {
  protected readonly words: Int32Array;
  protected readonly index: number;

  constructor(words: Int32Array, index: number) {
    this.words = words;
    this.index = index;
  }

  get value(): number {
    return Atomics.load(this.words, this.index);
  }

  set value(value: number) {
    Atomics.store(this.words, this.index, value);
  }

  /** The same with no ordering, which is cheaper: for its only writer, or where stale will do. */
  get relaxed(): number {
    return this.words[this.index]!;
  }

  set relaxed(value: number) {
    this.words[this.index] = value;
  }

  /** Returns the sum. */
  add(amount: number): number {
    return Atomics.add(this.words, this.index, amount) + amount | 0;
  }
}

/** One of a few values, which threads share. It starts as the first. */
export class SharedChoice<Value> {
  readonly #words: Int32Array;
  readonly #index: number;
  readonly #values: readonly Value[];

  constructor(words: Int32Array, index: number, values: readonly Value[]) {
    this.#words = words;
    this.#index = index;
    this.#values = values;
  }

  get value(): Value {
    return this.#values[Atomics.load(this.#words, this.#index)]!;
  }

  set value(value: Value) {
    Atomics.store(this.#words, this.#index, this.#values.indexOf(value));
  }

  /** As `SharedNumber.relaxed`. */
  get relaxed(): Value {
    return this.#values[this.#words[this.#index]!]!;
  }

  /** Sets it if it holds `expected`. False if it does not. */
  replace(expected: Value, value: Value): boolean {
    const old = this.#values.indexOf(expected);
    const next = this.#values.indexOf(value);
    return Atomics.compareExchange(this.#words, this.#index, old, next) === old;
  }

  /** Wakes the threads that are in `waitWhile`. */
  notify(): void {
    Atomics.notify(this.#words, this.#index);
  }

  /** Blocks while it holds `value`. False if it still does after `ms`. */
  waitWhile(value: Value, ms: number): boolean {
    return Atomics.wait(this.#words, this.#index, this.#values.indexOf(value), ms) !== "timed-out";
  }
}

const AWAKE = 0;
/** How lightly a thread sleeps: any ring wakes it, or only an urgent one. */
export const LISTENING = 1;
export const DOZING = 2;
export type Sleep = typeof LISTENING | typeof DOZING;

/**
 * What one thread sleeps on, and any other rings. The sleeper arms it before it looks for work, so
 * that a ring during the work ends the sleep at once.
 */
export class Bell extends SharedNumber {
  arm(sleep: Sleep): void {
    Atomics.store(this.words, this.index, sleep);
  }

  /** Blocks until it rings. False if it has not after `ms`. */
  wait(sleep: Sleep, ms: number): boolean {
    return Atomics.wait(this.words, this.index, sleep, ms) !== "timed-out";
  }

  /** Resolves when it rings, or after `ms`. Undefined if it has rung already. */
  waitAsync(sleep: Sleep, ms = Infinity): Promise<unknown> | undefined {
    const wait = Atomics.waitAsync(this.words, this.index, sleep, ms);
    return wait.async ? wait.value : undefined;
  }

  /** Wakes its thread if that is listening. */
  ring(): void {
    const { words, index } = this;
    if (Atomics.compareExchange(words, index, LISTENING, AWAKE) === LISTENING) {
      Atomics.notify(words, index);
    }
  }

  /** Wakes its thread even if that is dozing. */
  ringUrgently(): void {
    const { words, index } = this;
    if (Atomics.load(words, index) === AWAKE) return;
    Atomics.store(words, index, AWAKE);
    Atomics.notify(words, index);
  }
}
