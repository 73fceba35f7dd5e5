// The words that all of a screen's threads share, and who may write each.
//
// "The main thread" is the one that opened the screen. "The compositor" and "the owner" (of the
// terminal) are roles: the worker has both as a rule, and the main thread may have either.
// Words that different threads write at each frame lie on different cache lines.

const LINE = 16;

/** The bells on which the worker and the main thread sleep. Any thread rings them. */
export const WORKER_BELL = 0 * LINE;
export const MAIN_BELL = 1 * LINE;

/** When the main thread last published a frame: the low bits of `Date.now()`. */
export const FRAME_TIME = WORKER_BELL + 1;

// Written by the main thread, seldom.

/** 1 while the main thread is the compositor. */
export const COMPOSITES_ON_MAIN = 2 * LINE;
/** Tells screens apart, so that a window can be attached on the thread that shared it. */
export const SCREEN_ID = COMPOSITES_ON_MAIN + 1;
/** The number of its last order to the owner. */
export const ORDER_GIVEN = COMPOSITES_ON_MAIN + 2;
/** How long the owner is to wait for input that is still on its way. 0 if none can be. */
export const DRAIN_MS = COMPOSITES_ON_MAIN + 3;
/** One of the READER_ values below. */
export const MAIN_READER = COMPOSITES_ON_MAIN + 4;
/** The console streams that are held back. */
export const HELD_STREAMS = COMPOSITES_ON_MAIN + 5;
/** How many of the program's workers are known to run. */
export const PROGRAM_WORKERS = COMPOSITES_ON_MAIN + 6;
/** 1 while it is blocked for want of room in its channel. */
export const MAIN_WAITS = COMPOSITES_ON_MAIN + 7;
/** Counts the times that input has come, after which somebody is waiting for frames. */
export const INPUTS = COMPOSITES_ON_MAIN + 8;

// Written by the owner.

/** The number of the last order that it has carried out. */
export const ORDER_DONE = COMPOSITES_ON_MAIN + 9;
/** The status with which the main thread is asked to end the program, or 0. */
export const EXIT_STATUS = COMPOSITES_ON_MAIN + 10;

// Changed by more than one thread, always atomically.

/** The screen's state. lifecycle.ts has the rules. */
export const STATE = 3 * LINE;
/** One of the PARTING_ values below. */
export const PARTING = STATE + 1;
/** One of the WORKER_ values below. */
export const WORKER_STATE = STATE + 2;
/** One of the DRIVER_ values below. */
export const HANDOVER = STATE + 3;
/** Set when something is about to write over the picture. The compositor clears it. */
export const FOREIGN_OUTPUT = STATE + 4;
/** How many of the program's workers hold their console output back. */
export const QUIET_WORKERS = STATE + 5;
/** A flush takes a ticket from here. */
export const FLUSH_ASKED = STATE + 6;

// Written by the compositor.

/** The last ticket that it has answered, and where its output then ended. */
export const FLUSH_DONE = 4 * LINE;
export const FLUSH_END = FLUSH_DONE + 1;
/** The count of bytes put into the outbox, and that count just after the last line feed. */
export const OUT_HEAD = FLUSH_DONE + 2;
export const OUT_LINE_END = FLUSH_DONE + 3;
/** The count at which the ring's first byte lies. */
export const OUT_BASE = FLUSH_DONE + 4;
/** The free bytes in the outbox for which it waits, or 0. */
export const WANTS_ROOM = FLUSH_DONE + 5;
export const FRAMES = FLUSH_DONE + 6;
/** Counts the worker's turns. */
export const WORKER_PULSE = FLUSH_DONE + 7;
/** Above 0 while the worker is at work, however long that takes, and 0 while it sleeps. */
export const WORKER_BUSY = FLUSH_DONE + 8;

// Written by whichever thread holds the first.

/** One of the WRITER_ values below. */
export const WRITE_LOCK = 5 * LINE;
/** The count of bytes written from the outbox. */
export const OUT_TAIL = WRITE_LOCK + 1;
/** Counts the main thread's writes, by which the worker sees that it is not stuck. */
export const MAIN_PULSE = WRITE_LOCK + 2;
/** 1 while writes block, so that the worker makes them all. */
export const OUTPUT_SLOW = WRITE_LOCK + 3;
/** 1 once the output has been closed at its far end. */
export const OUTPUT_GONE = WRITE_LOCK + 4;
/** Two words for `Output`, in workers/platform/stdio.ts. */
export const OUTPUT_STATE = WRITE_LOCK + 5;

const WORDS = 6 * LINE;

/** What a bell's word holds: its thread is working, or wants any ring, or only an urgent one. */
export const AWAKE = 0;
export const LISTENING = 1;
export const DOZING = 2;

export const READER_CLOSED = 0;
export const READER_OPEN = 1;

/** For a signal, the owner asks the compositor to undo the modes. If it is stuck, the owner does. */
export const PARTING_NONE = 0;
export const PARTING_ASKED = 1;
export const PARTING_BY_COMPOSITOR = 2;
export const PARTING_BY_OWNER = 3;

export const WORKER_STARTING = 0;
export const WORKER_RUNNING = 1;
export const WORKER_GONE = 2;

/** The terminal's driver passes from the main thread to the worker. */
export const DRIVER_FREE = 0;
export const DRIVER_OFFERED = 1;
export const DRIVER_AWAITED = 2;

export const WRITER_NONE = 0;
export const WRITER_MAIN = 1;
export const WRITER_BACKUP = 2;

export class Control {
  readonly words: Int32Array<SharedArrayBuffer>;

  constructor(buffer: SharedArrayBuffer = new SharedArrayBuffer(WORDS * 4)) {
    this.words = new Int32Array(buffer);
  }

  get(word: number): number {
    return Atomics.load(this.words, word);
  }

  set(word: number, value: number): void {
    Atomics.store(this.words, word, value);
  }

  /** Sets a word, and wakes the threads that wait on it. */
  announce(word: number, value: number): void {
    Atomics.store(this.words, word, value);
    Atomics.notify(this.words, word);
  }

  /** Sets a word if it holds `expected`. False if it does not. */
  replace(word: number, expected: number, value: number): boolean {
    return Atomics.compareExchange(this.words, word, expected, value) === expected;
  }

  /** Adds one, and returns the sum. */
  increment(word: number): number {
    return Atomics.add(this.words, word, 1) + 1 | 0;
  }

  /** Wakes a bell's thread if it is listening. */
  ring(bell: number): void {
    const { words } = this;
    if (Atomics.compareExchange(words, bell, LISTENING, AWAKE) === LISTENING) {
      Atomics.notify(words, bell);
    }
  }

  /** Wakes a bell's thread even if it is dozing. */
  ringUrgently(bell: number): void {
    if (Atomics.load(this.words, bell) !== AWAKE) this.announce(bell, AWAKE);
  }

  /** Tells the compositor that somebody is waiting for the next frames. */
  noteInput(): void {
    this.increment(INPUTS);
    if (this.get(WORKER_BELL) === DOZING) this.ringUrgently(WORKER_BELL);
  }

  /** The bell of whichever thread composites. */
  get compositorBell(): number {
    return this.get(COMPOSITES_ON_MAIN) ? MAIN_BELL : WORKER_BELL;
  }

  wakeCompositor(): void {
    this.ringUrgently(this.compositorBell);
  }

  /** Asks that all that is published be encoded at once, and returns the ticket. */
  askFlush(): number {
    const ticket = this.increment(FLUSH_ASKED);
    this.wakeCompositor();
    return ticket;
  }

  /** Whether all that was published before a ticket was taken has been written. */
  isFlushed(ticket: number): boolean {
    return hasReached(this.get(FLUSH_DONE), ticket) &&
      hasReached(this.get(OUT_TAIL), this.get(FLUSH_END));
  }
}

/** Whether a counter is at or past a mark. Counters wrap, so only their distance means anything. */
export function hasReached(counter: number, mark: number): boolean {
  return (counter - mark | 0) >= 0;
}
