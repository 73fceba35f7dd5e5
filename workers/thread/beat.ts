// When the two threads wake each other.
//
// As a rule a frame wakes the worker, and its bytes wake the main thread. But those two wake-ups cost
// the program more than all else that a small frame does, and an animation needs neither. The worker
// knows when the next frame is due, and looks for it then. The bytes are left for the refresh after,
// which writes whatever waits. So an animation shows one frame later.
//
// It is an animation only while the main thread's frames come at a steady beat and nothing else
// happens. Input ends it, so a frame that somebody waits for is never late.
import * as word from "../../core/protocol/control.ts";
import { type Outbox, OUTBOX_CAPACITY } from "../../core/protocol/outbox.ts";

/** The time between the frames of an animation, and how many in a row make one. */
const LEAST_GAP_MS = 8;
const MOST_GAP_MS = 25;
const STEADY_FRAMES = 8;
/** How much of each gap goes into the average. */
const GAP_WEIGHT = 1 / 8;
/** How long after it is due a frame is looked for. */
const SLACK_MS = 3;
/** With this many bytes waiting, even a main thread that dozes is woken. */
const URGENT_SIZE = OUTBOX_CAPACITY / 8;

export class Beat {
  /** Whether bytes have been left for the next refresh. */
  isKept = false;
  /** Whether the worker is going to look for the next frame, and need not be woken by it. */
  looksAhead = false;
  readonly #control: word.Control;
  readonly #outbox: Outbox;
  #steadyFrames = 0;
  #lastFrameAt = -Infinity;
  #averageGap = MOST_GAP_MS;
  #inputs = 0;

  constructor(control: word.Control, outbox: Outbox) {
    this.#control = control;
    this.#outbox = outbox;
  }

  /** Follows bytes into the outbox, and wakes the main thread for them unless they can wait. */
  follow(now: number): void {
    const { words } = this.#control;
    const age = Date.now() - words[word.FRAME_TIME]! | 0;
    const frameAt = now - Math.max(0, age);
    const gap = frameAt - this.#lastFrameAt;
    this.#lastFrameAt = frameAt;
    // A late frame is often followed by an early one, which does not end the beat.
    const isOnBeat = gap >= LEAST_GAP_MS && gap <= MOST_GAP_MS;
    if (isOnBeat) {
      this.#steadyFrames++;
      this.#averageGap += (gap - this.#averageGap) * Math.max(GAP_WEIGHT, 1 / this.#steadyFrames);
    } else if (gap > MOST_GAP_MS) {
      this.#steadyFrames = 0;
    }
    const isWrittenByRefresh = (words[word.COMPOSITES_ON_MAIN]! | words[word.OUTPUT_SLOW]!) === 0;
    if (words[word.INPUTS] !== this.#inputs) this.#steadyFrames = 0;
    this.#inputs = words[word.INPUTS]!;
    if (isOnBeat && isWrittenByRefresh && this.#steadyFrames >= STEADY_FRAMES) this.isKept = true;
    else this.#wakeWriter();
  }

  /** Notes anything but a frame of the main thread's that goes out on time. */
  end(): void {
    this.#steadyFrames = 0;
    if (this.isKept) this.#wakeWriter();
  }

  /** Ends a beat that is no longer kept. Returns the milliseconds after which to ask again. */
  check(now: number): number {
    const sinceFrame = now - this.#lastFrameAt - SLACK_MS;
    const hasInput = this.#control.words[word.INPUTS] !== this.#inputs;
    if (hasInput || sinceFrame >= MOST_GAP_MS) {
      this.end();
      return Infinity;
    }
    this.looksAhead = sinceFrame < this.#averageGap;
    return (this.looksAhead ? this.#averageGap : MOST_GAP_MS) - sinceFrame;
  }

  #wakeWriter(): void {
    this.isKept = false;
    this.looksAhead = false;
    if (this.#outbox.size >= URGENT_SIZE) this.#control.ringUrgently(word.MAIN_BELL);
    else this.#control.ring(word.MAIN_BELL);
  }
}
