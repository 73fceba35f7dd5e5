// The words that all of a screen's threads share, each on a cache line of its own.
import { MAX_HELD_LOG_BYTES } from "../limits.ts";

const LINE = 16;
/** Bells, on which the compositor's worker and the main thread sleep. */
export const COMPOSITOR_BELL = 0 * LINE;
export const MAIN_BELL = 1 * LINE;
/** 1 while the main thread is the compositor. */
export const ON_MAIN = 2 * LINE;
/** A flush takes a ticket. The compositor answers with it, and with where its output then ends. */
export const FLUSH_ASKED = 3 * LINE;
export const FLUSH_DONE = 4 * LINE;
export const FLUSH_END = FLUSH_DONE + 1;
/** The outbox: bytes put in, bytes written out, and who is writing. */
export const OUT_HEAD = 5 * LINE;
export const OUT_TAIL = 6 * LINE;
export const WRITE_LOCK = OUT_TAIL + 1;
/** Counts the main thread's attempts to write, by which the worker sees that it is not stuck. */
export const MAIN_PULSE = OUT_TAIL + 2;
/** 1 while writes block, so that the worker makes them all. */
export const OUTPUT_SLOW = 7 * LINE;
/** 1 once the output has been closed at its far end. */
export const OUTPUT_GONE = OUTPUT_SLOW + 1;
/** The free bytes in the outbox for which the compositor waits, or 0. */
export const WANTS_ROOM = OUTPUT_SLOW + 2;
/** Set when Deno is about to write over the picture, as it does for a worker's start or error. */
export const DISTURBED = OUTPUT_SLOW + 3;
/** One of the WORKER_ values below. */
export const WORKER_STATE = 8 * LINE;
/** 1 while the main thread listens for signals too, which keeps them from ending the program. */
export const MAIN_LISTENS = WORKER_STATE + 1;
/** One of the DRIVER_ values below, while the terminal's driver passes to the worker. */
export const HANDOVER = WORKER_STATE + 2;
/** Counts the worker's turns, by which the main thread sees that it lives. */
export const WORKER_PULSE = 9 * LINE;
export const FRAMES = WORKER_PULSE + 1;
/** Which console streams are held back, how much is held, and how many calls were dropped. */
export const LOG_HOLDING = 10 * LINE;
export const LOG_LENGTH = LOG_HOLDING + 1;
export const LOG_DROPPED = LOG_HOLDING + 2;
const WORDS = 11 * LINE;

export const WORKER_STARTING = 0;
export const WORKER_RUNNING = 1;
export const WORKER_GONE = 2;

export const DRIVER_FREE = 0;
export const DRIVER_OFFERED = 1;
export const DRIVER_AWAITED = 2;

/** What a bell's word holds: its owner is working, or wants any ring, or only an urgent one. */
export const AWAKE = 0;
export const LISTENING = 1;
export const DOZING = 2;

/** Resolves once a word is notified, or after `ms`: at once, to false, if it is not `value` now. */
export async function waitForChange(
  words: Int32Array,
  word: number,
  value: number,
  ms: number,
): Promise<boolean> {
  const wait = Atomics.waitAsync(words, word, value);
  if (!wait.async) return false;
  const timer = ms < Infinity ? setTimeout(() => Atomics.notify(words, word), ms) : undefined;
  await wait.value;
  clearTimeout(timer);
  return true;
}

export class Control {
  readonly words: Int32Array<SharedArrayBuffer>;
  /** Held console output. Pages are only committed as they fill. */
  readonly log: Uint8Array;

  constructor(buffer: SharedArrayBuffer = new SharedArrayBuffer(WORDS * 4 + MAX_HELD_LOG_BYTES)) {
    this.words = new Int32Array(buffer, 0, WORDS);
    this.log = new Uint8Array(buffer, WORDS * 4);
  }

  get(word: number): number {
    return Atomics.load(this.words, word);
  }

  set(word: number, value: number): void {
    Atomics.store(this.words, word, value);
  }

  /** Adds one, and returns the sum. */
  increment(word: number): number {
    return Atomics.add(this.words, word, 1) + 1 | 0;
  }

  /** Wakes a bell's owner. It costs one load when the owner is not listening. */
  ring(bell: number, urgent: boolean): void {
    const state = Atomics.load(this.words, bell);
    if (state === AWAKE || (state === DOZING && !urgent)) return;
    Atomics.store(this.words, bell, AWAKE);
    Atomics.notify(this.words, bell);
  }

  /** Waits, without blocking, for a ring or for `ms`. False if it had rung already. */
  sleep(bell: number, state: number, ms: number): Promise<boolean> {
    return waitForChange(this.words, bell, state, ms);
  }

  /** Wakes whichever thread composites. */
  ringCompositor(urgent: boolean): void {
    this.ring(this.get(ON_MAIN) ? MAIN_BELL : COMPOSITOR_BELL, urgent);
  }

  /** Asks that all that is published be encoded at once, and returns the ticket. */
  askFlush(): number {
    const ticket = this.increment(FLUSH_ASKED);
    this.ringCompositor(true);
    return ticket;
  }

  /** Whether all that was published before a ticket was taken has been written. */
  isFlushed(ticket: number): boolean {
    if ((this.get(FLUSH_DONE) - ticket | 0) < 0) return false;
    return (this.get(OUT_TAIL) - this.get(FLUSH_END) | 0) >= 0;
  }
}
