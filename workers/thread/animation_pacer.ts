// When the two threads wake each other.
//
// As a rule a frame wakes the worker, and its bytes wake the main thread. But those two wake-ups cost
// the program more than all else that a small frame does, and an animation needs neither. The worker
// knows when the next frame is due, and looks for it then. The bytes are left for the refresh after,
// which writes whatever waits. So an animation shows one frame later.
//
// It is an animation only while the main thread's frames come at a steady rate and nothing else
// happens. Input ends it, so a frame that somebody waits for is never late.
import type { Control } from "../../core/protocol/control.ts";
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

export class AnimationPacer {
  /** Whether bytes have been left for the next refresh. */
  isHolding = false;
  /** Whether the worker is going to look for the next frame, and need not be woken by it. */
  looksAhead = false;
  readonly #control: Control;
  readonly #outbox: Outbox;
  #steadyFrames = 0;
  #lastFrameAt = -Infinity;
  #averageGap = MOST_GAP_MS;
  #inputs = 0;

  constructor(control: Control, outbox: Outbox) {
    this.#control = control;
    this.#outbox = outbox;
  }

  /** Follows bytes into the outbox, and wakes the main thread for them unless they can wait. */
  follow(now: number): void {
    const control = this.#control;
    const age = Date.now() - control.main.frameTime.relaxed | 0;
    const frameAt = now - Math.max(0, age);
    const gap = frameAt - this.#lastFrameAt;
    this.#lastFrameAt = frameAt;
    // A late frame is often followed by an early one, which does not end the animation.
    const isOnTime = gap >= LEAST_GAP_MS && gap <= MOST_GAP_MS;
    if (isOnTime) {
      this.#steadyFrames++;
      this.#averageGap += (gap - this.#averageGap) * Math.max(GAP_WEIGHT, 1 / this.#steadyFrames);
    } else if (gap > MOST_GAP_MS) {
      this.#steadyFrames = 0;
    }
    const isWrittenByRefresh = !control.main.composites.relaxed && !control.writer.isSlow.relaxed;
    if (control.main.inputs.relaxed !== this.#inputs) this.#steadyFrames = 0;
    this.#inputs = control.main.inputs.relaxed;
    if (isOnTime && isWrittenByRefresh && this.#steadyFrames >= STEADY_FRAMES) {
      this.isHolding = true;
    } else this.#wakeWriter();
  }

  /** Notes anything but a frame of the main thread's that goes out on time. */
  end(): void {
    this.#steadyFrames = 0;
    if (this.isHolding) this.#wakeWriter();
  }

  /** Ends an animation that has lost its rate. Returns the milliseconds after which to ask again. */
  check(now: number): number {
    const sinceFrame = now - this.#lastFrameAt - SLACK_MS;
    const hasInput = this.#control.main.inputs.relaxed !== this.#inputs;
    if (hasInput || sinceFrame >= MOST_GAP_MS) {
      this.end();
      return Infinity;
    }
    this.looksAhead = sinceFrame < this.#averageGap;
    return (this.looksAhead ? this.#averageGap : MOST_GAP_MS) - sinceFrame;
  }

  #wakeWriter(): void {
    this.isHolding = false;
    this.looksAhead = false;
    // The worker then writes them, and the main thread would only look.
    if (this.#control.writer.isSlow.relaxed) return;
    if (this.#outbox.size >= URGENT_SIZE) this.#control.mainBell.ringUrgently();
    else this.#control.mainBell.ring();
  }
}
