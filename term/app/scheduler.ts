// When widgets are drawn.
//
// A request after a quiet time is met in a microtask, which costs no wake-up. Those that follow soon
// after a frame are merged under one timer. With no request there is no timer.
//
// Events are routed by what was last drawn. So when they come faster than frames, the widgets are drawn
// between two of them, and not shown, unless both are known to leave the tree as it is.
import { timerMs } from "../../core/limits.ts";

/** Data gets a frame at most this often. A program that sets it at 60 Hz never waits. */
const LEAST_GAP_MS = 12;
/** However slow a frame is, the program gets this long for its own work after it. */
const LEAST_REST_MS = 4;

export interface Painter {
  /** Draws the widgets, and records their tree. */
  draw(): void;
  /** Shows what was drawn. */
  show(): void;
  fail(error: unknown): void;
}

export class Scheduler {
  /** While it is set, requests wait for `drawNow`. */
  isHeld = false;
  /** When the last frame began and ended. */
  beganAt = -Infinity;
  endedAt = -Infinity;
  readonly #painter: Painter;
  #isDue = false;
  #isQueued = false;
  #isStopped = false;
  /** What has happened since the widgets were drawn. */
  #since: "nothing" | "quiet events" | "anything" = "anything";
  #timer: ReturnType<typeof setTimeout> | undefined;
  #timerAt = Infinity;

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  get isDue(): boolean {
    return this.#isDue;
  }

  request(): void {
    this.#isDue = true;
    if (this.#since === "nothing") this.#since = "quiet events";
    if (this.#isQueued || this.isHeld || this.#isStopped) return;
    this.#isQueued = true;
    const readyAt = Math.max(this.beganAt + LEAST_GAP_MS, this.endedAt + LEAST_REST_MS);
    if (readyAt > performance.now()) return this.#wakeAt(readyAt);
    queueMicrotask(() => {
      if (this.#isQueued && !this.isHeld) this.drawNow();
    });
  }

  /** Of several such requests only the earliest is kept, since each frame makes its own. */
  requestIn(ms: number): void {
    if (!(ms >= 0)) throw new RangeError(`Cannot draw again in ${ms} ms: give 0 or more`);
    if (ms < Infinity) this.#wakeAt(performance.now() + ms);
  }

  /** Says that the tree is about to be another, whatever the next event is. */
  expectNewTree(): void {
    this.#since = "anything";
  }

  #wakeAt(time: number): void {
    if (time >= this.#timerAt || this.#isStopped) return;
    clearTimeout(this.#timer);
    this.#timerAt = time;
    this.#timer = setTimeout(() => {
      this.#timerAt = Infinity;
      this.#isDue = true;
      if (!this.isHeld) this.drawNow();
    }, timerMs(Math.ceil(time - performance.now())));
  }

  /** Brings the tree up to date for an event, unless `keepsLayout` and so did those before it. */
  beforeEvent(keepsLayout: () => boolean): void {
    const isCurrent = this.#since === "nothing" ||
      (this.#since === "quiet events" && keepsLayout());
    if (!isCurrent) this.#painter.draw();
    this.#since = keepsLayout() ? "quiet events" : "anything";
    this.#isDue = true;
  }

  drawNow(): void {
    if (this.#isStopped) return;
    this.#isDue = false;
    this.#isQueued = false;
    this.#since = "nothing";
    this.beganAt = performance.now();
    // A request that is made while it draws has to wait its turn.
    this.endedAt = this.beganAt;
    try {
      this.#painter.draw();
      this.#painter.show();
    } catch (error) {
      this.#painter.fail(error);
    }
    this.endedAt = performance.now();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
