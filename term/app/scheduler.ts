// When widgets are drawn, and whether all of them are.
//
// A request after a quiet time is met in a microtask, which costs no wake-up. Those that follow soon
// after a frame are merged under one timer. With no request there is no timer. While only independent
// widgets have asked, only they are drawn.
//
// Events are routed by what was last drawn. So when they come faster than frames, the widgets are drawn
// between two of them, and not shown, unless both are known to leave the tree as it is.
import { timerMs } from "../../core/limits.ts";
import type { Widget } from "../../core/widgets/parts/widget.ts";
import type { Boundaries } from "../../core/widgets/routing/boundaries.ts";

/** Data gets a frame at most this often. A program that sets it at 60 Hz never waits. */
const LEAST_GAP_MS = 12;
/** However slow a frame is, the program gets this long for its own work after it. */
const LEAST_REST_MS = 4;

export interface Painter {
  /** Draws the widgets, and records their tree. */
  draw(): void;
  /** Draws only the independent widgets that have asked. False if that will not do. */
  drawDue(): boolean;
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
  readonly #boundaries: Boundaries;
  #isAllDue = false;
  /** When each independent widget wants a frame. Under undefined is the time for a whole frame. */
  readonly #wanted = new Map<Widget | undefined, number>();
  #isQueued = false;
  #isStopped = false;
  /** What has happened since the widgets were drawn. */
  #since: "nothing" | "quiet events" | "anything" = "anything";
  #timer: ReturnType<typeof setTimeout> | undefined;
  #timerAt = Infinity;

  constructor(painter: Painter, boundaries: Boundaries) {
    this.#boundaries = boundaries;
    this.#painter = painter;
  }

  get isDue(): boolean {
    return this.#isAllDue || this.#boundaries.due.length > 0;
  }

  /** Asks for a frame: for one independent widget, or else a whole one. */
  request(asker?: Widget): void {
    this.#makeDue(asker);
    if (this.#since === "nothing") this.#since = "quiet events";
    if (this.#isQueued || this.isHeld || this.#isStopped) return;
    this.#isQueued = true;
    const readyAt = Math.max(this.beganAt + LEAST_GAP_MS, this.endedAt + LEAST_REST_MS);
    if (readyAt > performance.now()) this.#wakeAt(readyAt);
    // A promise's reaction is a microtask that Deno does not wrap, as it does `queueMicrotask`'s.
    else Promise.resolve().then(this.#drawQueued);
  }

  readonly #drawQueued = (): void => {
    if (this.#isQueued && !this.isHeld) this.#drawDue();
  };

  #makeDue(asker: Widget | undefined): void {
    if (!asker || !this.#boundaries.ask(asker)) this.#isAllDue = true;
  }

  /** Of an asker's requests only the earliest is kept, since each frame makes its own. */
  requestIn(ms: number, asker?: Widget): void {
    if (!(ms >= 0)) throw new RangeError(`Cannot draw again in ${ms} ms: give 0 or more`);
    const time = performance.now() + ms;
    if (time >= (this.#wanted.get(asker) ?? Infinity)) return;
    this.#wanted.set(asker, time);
    this.#wakeAt(time);
  }

  /** Says that the tree is about to be another, whatever the next event is. */
  expectNewTree(): void {
    this.#since = "anything";
  }

  #wakeAt(time: number): void {
    if (time >= this.#timerAt || this.#isStopped) return;
    clearTimeout(this.#timer);
    this.#timerAt = time;
    this.#timer = setTimeout(this.#wake, timerMs(Math.ceil(time - performance.now())));
  }

  readonly #wake = (): void => {
    // A timer may fire a little early.
    const now = Math.max(this.#timerAt, performance.now());
    this.#timerAt = Infinity;
    for (const [asker, time] of this.#wanted) {
      if (time > now) continue;
      this.#wanted.delete(asker);
      this.#makeDue(asker);
    }
    if (!this.isHeld) this.#drawDue();
    for (const time of this.#wanted.values()) this.#wakeAt(time);
  };

  /** Brings the tree up to date for an event, unless `keepsLayout` and so did those before it. */
  beforeEvent(keepsLayout: () => boolean): void {
    const isCurrent = this.#since === "nothing" ||
      (this.#since === "quiet events" && keepsLayout());
    if (!isCurrent) this.#painter.draw();
    this.#since = keepsLayout() ? "quiet events" : "anything";
    this.#isAllDue = true;
  }

  /** Draws a whole frame. */
  drawNow(): void {
    this.#isAllDue = true;
    this.#drawDue();
  }

  #drawDue(): void {
    this.#isQueued = false;
    if (this.#isStopped || !this.isDue) return;
    const painter = this.#painter;
    const mayBePartial = !this.#isAllDue && this.#since !== "anything";
    this.#since = "nothing";
    this.beganAt = performance.now();
    // A request that is made while it draws has to wait its turn.
    this.endedAt = this.beganAt;
    try {
      const isDrawn = mayBePartial && painter.drawDue() && !this.#isAllDue;
      if (!isDrawn) this.#drawAll();
      painter.show();
      // To show a window may mark its cells, but changes none.
      this.#boundaries.isSpoiled = false;
    } catch (error) {
      painter.fail(error);
    }
    this.endedAt = performance.now();
  }

  #drawAll(): void {
    this.#isAllDue = false;
    this.#painter.draw();
    // Widgets may be made afresh at each draw, and each must not keep up a chain of frames.
    for (const asker of this.#wanted.keys()) {
      if (asker && !this.#boundaries.has(asker)) this.#wanted.delete(asker);
    }
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
