// The words that all of a screen's threads share, in a class for each role that writes them.
//
// "The main thread" is the one that opened the screen. "The compositor" and "the owner" (of the
// terminal) are roles: the worker has both as a rule, and the main thread may have either.
import { type State, STATES } from "./lifecycle.ts";
import { Bell, DOZING, SharedChoice, SharedNumber } from "./memory.ts";

const LINE_WORDS = 16;
const LINES = 6;

/** Hands out the words of one cache line. Those that different threads write often lie apart. */
class CacheLine {
  readonly #words: Int32Array;
  #next: number;

  constructor(words: Int32Array, line: number) {
    this.#words = words;
    this.#next = line * LINE_WORDS;
  }

  number(): SharedNumber {
    return new SharedNumber(this.#words, this.#next++);
  }

  choice<const Value>(...values: Value[]): SharedChoice<Value> {
    return new SharedChoice(this.#words, this.#next++, values);
  }

  flag(): SharedChoice<boolean> {
    return new SharedChoice(this.#words, this.#next++, [false, true]);
  }

  bell(): Bell {
    return new Bell(this.#words, this.#next++);
  }

  /** The rest of the line, as it is. */
  rest(): Int32Array {
    return this.#words.subarray(this.#next, this.#next + LINE_WORDS - this.#next % LINE_WORDS);
  }
}

class MainThreadWords {
  /** When it last published a frame: the low bits of `Date.now()`. */
  readonly frameTime: SharedNumber;
  /** Whether it is the compositor. */
  readonly composites: SharedChoice<boolean>;
  /** Tells screens apart, so that a window can be attached on the thread that shared it. */
  readonly screenId: SharedNumber;
  /** The number of its last request to the owner. */
  readonly lastRequest: SharedNumber;
  /** How long the owner is to wait for input that is still on its way. 0 if none can be. */
  readonly drainMs: SharedNumber;
  /** Whether it has a reader open on the terminal. */
  readonly isReading: SharedChoice<boolean>;
  /** The console streams that are held back, as bits. */
  readonly heldStreams: SharedNumber;
  /** How many of the program's workers are known to run. */
  readonly programWorkers: SharedNumber;
  /** Whether it is blocked for want of room in its channel. */
  readonly waitsForRoom: SharedChoice<boolean>;
  /** Whether it is blocked at all, and so needs to hear that bytes have been written. */
  readonly isBlocked: SharedChoice<boolean>;
  /** Whether the screen has `everyFrame`. */
  readonly showsEveryFrame: SharedChoice<boolean>;
  /** Counts the times that input has come, after which somebody is waiting for frames. */
  readonly inputs: SharedNumber;

  constructor(often: CacheLine, seldom: CacheLine) {
    this.frameTime = often.number();
    this.composites = seldom.flag();
    this.screenId = seldom.number();
    this.lastRequest = seldom.number();
    this.drainMs = seldom.number();
    this.isReading = seldom.flag();
    this.heldStreams = seldom.number();
    this.programWorkers = seldom.number();
    this.waitsForRoom = seldom.flag();
    this.isBlocked = seldom.flag();
    this.showsEveryFrame = seldom.flag();
    this.inputs = seldom.number();
  }
}

class OwnerWords {
  /** The number of the last request that it has carried out. */
  readonly lastDone: SharedNumber;
  /** The status with which the main thread is asked to end the program, or 0. */
  readonly exitStatus: SharedNumber;

  constructor(line: CacheLine) {
    this.lastDone = line.number();
    this.exitStatus = line.number();
  }
}

class CompositorWords {
  /** The last flush that it has answered, and where its output then ended. */
  readonly lastFlush: SharedNumber;
  readonly flushEnd: SharedNumber;
  /** The count of bytes put into the outbox, and that count just after the last line feed. */
  readonly head: SharedNumber;
  readonly lineEnd: SharedNumber;
  /** The count at which the outbox's first byte lies. */
  readonly base: SharedNumber;
  /** The free bytes in the outbox for which it waits, or 0. */
  readonly wantedRoom: SharedNumber;
  readonly frames: SharedNumber;
  /** Whether any thread has published a picture, for which the terminal is worth asking. */
  readonly hasSeenImage: SharedChoice<boolean>;

  constructor(line: CacheLine) {
    this.lastFlush = line.number();
    this.flushEnd = line.number();
    this.head = line.number();
    this.lineEnd = line.number();
    this.base = line.number();
    this.wantedRoom = line.number();
    this.frames = line.number();
    this.hasSeenImage = line.flag();
  }
}

class WorkerWords {
  /** The main thread too may set it to "gone", which ends the worker. */
  readonly state: SharedChoice<"starting" | "running" | "gone">;
  /** Counts its turns. */
  readonly pulse: SharedNumber;
  /** Above 0 while it is at work, however long that takes, and 0 while it sleeps. */
  readonly busy: SharedNumber;

  constructor(often: CacheLine, seldom: CacheLine) {
    this.state = seldom.choice("starting", "running", "gone");
    this.pulse = often.number();
    this.busy = often.number();
  }
}

/** The writer is whichever thread holds the lock. */
class WriterWords {
  readonly lock: SharedChoice<"none" | "main" | "backup">;
  /** The count of bytes written from the outbox. */
  readonly tail: SharedNumber;
  /** Counts the main thread's writes, by which the worker sees that it is not stuck. */
  readonly mainPulse: SharedNumber;
  /** Whether writes block, or are of pictures, so that the worker makes them all. */
  readonly isSlow: SharedChoice<boolean>;
  /** Whether the output has been closed at its far end. */
  readonly isGone: SharedChoice<boolean>;
  /** For `Output`, in workers/platform/stdio.ts. */
  readonly outputState: Int32Array;

  constructor(line: CacheLine) {
    this.lock = line.choice("none", "main", "backup");
    this.tail = line.number();
    this.mainPulse = line.number();
    this.isSlow = line.flag();
    this.isGone = line.flag();
    this.outputState = line.rest();
  }
}

export class Control {
  readonly buffer: SharedArrayBuffer;
  readonly main: MainThreadWords;
  readonly owner: OwnerWords;
  readonly compositor: CompositorWords;
  readonly worker: WorkerWords;
  readonly writer: WriterWords;

  // More than one thread changes each of these.
  readonly workerBell: Bell;
  readonly mainBell: Bell;
  /** lifecycle.ts has the rules. */
  readonly state: SharedChoice<State>;
  /** For a signal, the owner asks the compositor to undo the modes. If it is stuck, the owner does. */
  readonly modeReset: SharedChoice<"none" | "asked" | "byCompositor" | "byOwner">;
  /** The terminal's driver passes from the main thread to the worker. */
  readonly driverHandover: SharedChoice<"none" | "offered" | "awaited">;
  /** Set when something is about to write over the picture. The compositor clears it. */
  readonly hasForeignOutput: SharedChoice<boolean>;
  /** Set when the owner has deleted the images that the terminal kept. The compositor clears it. */
  readonly hasLostImages: SharedChoice<boolean>;
  /** How many of the program's workers hold their console output back. */
  readonly quietWorkers: SharedNumber;
  /** A flush takes its number from here. */
  readonly flushes: SharedNumber;

  constructor(buffer: SharedArrayBuffer = new SharedArrayBuffer(LINES * LINE_WORDS * 4)) {
    const words = new Int32Array(buffer);
    const toWorker = new CacheLine(words, 0);
    const toMain = new CacheLine(words, 1);
    const seldom = new CacheLine(words, 2);
    const joint = new CacheLine(words, 3);
    const fromWorker = new CacheLine(words, 4);
    this.buffer = buffer;
    this.main = new MainThreadWords(toWorker, seldom);
    this.owner = new OwnerWords(seldom);
    this.compositor = new CompositorWords(fromWorker);
    this.worker = new WorkerWords(fromWorker, joint);
    this.writer = new WriterWords(new CacheLine(words, 5));
    this.workerBell = toWorker.bell();
    this.mainBell = toMain.bell();
    this.state = joint.choice(...STATES);
    this.modeReset = joint.choice("none", "asked", "byCompositor", "byOwner");
    this.driverHandover = joint.choice("none", "offered", "awaited");
    this.hasForeignOutput = joint.flag();
    this.hasLostImages = joint.flag();
    this.quietWorkers = joint.number();
    this.flushes = joint.number();
  }

  /** Tells the compositor that somebody is waiting for the next frames. */
  noteInput(): void {
    this.main.inputs.add(1);
    if (this.workerBell.value === DOZING) this.workerBell.ringUrgently();
  }

  /** The bell of whichever thread composites. */
  get compositorBell(): Bell {
    return this.main.composites.value ? this.mainBell : this.workerBell;
  }

  wakeCompositor(): void {
    this.compositorBell.ringUrgently();
  }

  /** Asks that all that is published be encoded at once, and returns the number of this flush. */
  askFlush(): number {
    const flush = this.flushes.add(1);
    this.wakeCompositor();
    return flush;
  }

  /** Whether all that was published before a flush has been encoded. */
  isEncoded(flush: number): boolean {
    return hasReached(this.compositor.lastFlush.value, flush);
  }

  /** Whether it has been written too. */
  isFlushed(flush: number): boolean {
    return this.isEncoded(flush) &&
      hasReached(this.writer.tail.value, this.compositor.flushEnd.value);
  }
}

/** Whether a counter is at or past a mark. Counters wrap, so only their distance means anything. */
function hasReached(counter: number, mark: number): boolean {
  return (counter - mark | 0) >= 0;
}
