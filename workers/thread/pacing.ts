// When a frame may be sent, and when one has to be although nothing was published.
import type { Control } from "../../core/protocol/control.ts";
import type { Compositor } from "../encode/compositor.ts";

/** The frames that may follow each other at once after a pause, so that a key's echo never waits. */
const BURST = 3;

/** Holds frames to a rate: each spends a token, and tokens come back with time. */
export class RateCap {
  readonly #intervalMs: number;
  #tokens = BURST;
  #tokensAt = 0;

  constructor(framesASecond: number) {
    this.#intervalMs = 1000 / framesASecond;
  }

  /** Spends a token and gives 0, or gives the milliseconds until there is one. */
  spend(now: number): number {
    this.#tokens = Math.min(BURST, this.#tokens + (now - this.#tokensAt) / this.#intervalMs);
    this.#tokensAt = now;
    if (this.#tokens < 1) return (1 - this.#tokens) * this.#intervalMs;
    this.#tokens--;
    return 0;
  }
}

/** Output that was announced comes at some moment within the last of these. */
const AFTER_ANNOUNCEMENT_MS = [50, 150, 400, 1000];
/** A worker that does not hold its console back may print at any time. */
const LOUD_WORKER_MS = 1000;

/** The repaints that mend what others write to the terminal, which nothing can observe. */
export class RepaintSchedule {
  isScheduled = false;
  readonly #control: Control;
  #times: number[] = [];

  constructor(control: Control) {
    this.#control = control;
    // An earlier compositor may have taken the announcement of a worker that still runs.
    if (this.#hasLoudWorker) control.hasForeignOutput.value = true;
  }

  get #hasLoudWorker(): boolean {
    return this.#control.main.programWorkers.value > this.#control.quietWorkers.value;
  }

  /** Whether a repaint is due now. */
  isDue(now: number): boolean {
    const control = this.#control;
    if (control.hasForeignOutput.value) {
      control.hasForeignOutput.value = false;
      // The next stays, so that announcements in a row cannot put it off for ever.
      const times = AFTER_ANNOUNCEMENT_MS.map((ms) => now + ms);
      times[0] = Math.min(times[0]!, this.#times[0] ?? Infinity);
      this.#times = times;
      this.isScheduled = true;
    }
    if (this.dueIn(now) > 0) return false;
    this.#times = this.#times.filter((time) => time > now);
    if (this.#times.length === 0 && this.#hasLoudWorker) this.#times.push(now + LOUD_WORKER_MS);
    this.isScheduled = this.#times.length > 0;
    return true;
  }

  dueIn(now: number): number {
    return Math.max(0, (this.#times[0] ?? Infinity) - now);
  }
}

/** A frame's pixels should keep the next frame waiting no longer than this. */
const PIXELS_MS = 150;
const FIRST_PIXEL_BYTES = 1 << 18;
const LEAST_PIXEL_BYTES = 1 << 12;

/** How many bytes of pixels a frame may take, by how fast the terminal took the last. */
export class PixelBudget {
  bytes = FIRST_PIXEL_BYTES;
  /** Set when a frame has had to wait for the last one's bytes to be written. */
  hasWaited = false;
  #lastBytes = 0;
  #wasShort = false;

  /** Call before a frame, `gapMs` after the last. */
  adjust(gapMs: number): void {
    if (this.hasWaited && gapMs > PIXELS_MS && this.#lastBytes > LEAST_PIXEL_BYTES) {
      this.bytes = Math.max(LEAST_PIXEL_BYTES, this.#lastBytes * PIXELS_MS / gapMs);
    } else if (this.#wasShort && gapMs < PIXELS_MS / 2) {
      this.bytes *= 2;
    }
    this.hasWaited = false;
  }

  /** Call after it, with its bytes and whether pixels were left over. */
  spend(bytes: number, { hasUnsent }: { hasUnsent: boolean }): void {
    this.#lastBytes = bytes;
    this.#wasShort = hasUnsent;
  }
}

/** A frame with pictures and so many bytes is not for the main thread to write. */
const BULKY_BYTES = 1 << 13;

/** Renders the frames that have pictures. */
export class ImageFrames {
  readonly budget: PixelBudget = new PixelBudget();
  /** Whether this thread can write the outbox too. */
  hasBackupWriter = false;
  readonly #control: Control;
  readonly #compositor: Compositor;

  constructor(control: Control, compositor: Compositor) {
    this.#control = control;
    this.#compositor = compositor;
  }

  /** Sends all the pixels, or what the terminal takes in a short time. True if some are left. */
  render(gapMs: number, pixels: "all" | "some"): boolean {
    const { budget } = this;
    const control = this.#control;
    const compositor = this.#compositor;
    const start = compositor.out.length;
    budget.adjust(gapMs);
    compositor.render(gapMs, pixels === "all" ? Infinity : budget.bytes);
    const bytes = compositor.out.length - start;
    budget.spend(bytes, compositor.pixels!);
    if (this.hasBackupWriter && bytes > BULKY_BYTES) control.writer.isSlow.value = true;
    if (!control.compositor.hasSeenImage.relaxed) {
      control.compositor.hasSeenImage.value = true;
      control.mainBell.ring();
    }
    return compositor.pixels!.hasUnsent;
  }

  /** Call before all is repainted. */
  forgetIfLost(): void {
    const { hasLostImages } = this.#control;
    if (hasLostImages.value) this.#compositor.pixels?.clear();
    hasLostImages.value = false;
  }
}
