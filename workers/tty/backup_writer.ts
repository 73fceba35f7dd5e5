// The worker's turn at writing: when the main thread is stuck, or when writes block and would stall it.
import * as word from "../../core/protocol/control.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import { delay, wouldBlock } from "./tty.ts";

/** How long bytes wait for the main thread. */
const PATIENCE_MS = 20;
/** A write that takes longer than this has blocked. */
export const SLOW_WRITE_MS = 15;
/** How long writes must go well before the main thread makes them again. */
const RECOVERY_MS = 5000;
const CHUNK = 1 << 15;

export class BackupWriter {
  writing = false;
  readonly #control: word.Control;
  readonly #outbox: Outbox;
  /** The main thread's pulse when bytes were first seen waiting, and the time. */
  #pulse = -1;
  #since = 0;
  #lastSlow = 0;

  constructor(control: word.Control, outbox: Outbox) {
    this.#control = control;
    this.#outbox = outbox;
  }

  /** Starts writing if that is due. Returns the milliseconds after which to ask again. */
  watch(): number {
    if (this.writing || this.#outbox.size === 0) return Infinity;
    const pulse = this.#control.get(word.MAIN_PULSE);
    const now = performance.now();
    if (pulse !== this.#pulse) {
      this.#pulse = pulse;
      this.#since = now;
    }
    const left = this.#control.get(word.OUTPUT_SLOW) ? 0 : this.#since + PATIENCE_MS - now;
    if (left > 0) return left;
    return this.start() ? Infinity : PATIENCE_MS;
  }

  /** Starts writing, unless the main thread is. */
  start(): boolean {
    if (this.writing || !this.#outbox.lock()) return false;
    this.writing = true;
    this.#write().finally(() => {
      this.writing = false;
      this.#outbox.unlock();
      this.#control.ring(word.MAIN_BELL, true);
      this.#control.ringCompositor(true);
    });
    return true;
  }

  async #write(): Promise<void> {
    const control = this.#control;
    const outbox = this.#outbox;
    this.#lastSlow ||= performance.now();
    // Stops with what was there at the start, so that a main thread that is back gets its turn.
    for (let left = outbox.size; left > 0;) {
      const began = performance.now();
      const chunk = outbox.peek(CHUNK).slice();
      let count = chunk.length;
      try {
        if (!control.get(word.OUTPUT_GONE)) count = await Deno.stdout.write(chunk);
      } catch (error) {
        if (wouldBlock(error)) {
          count = 0;
          await delay(2);
        } else control.set(word.OUTPUT_GONE, 1);
      }
      outbox.consume(count);
      left -= count;
      const now = performance.now();
      if (count === 0 || now - began > SLOW_WRITE_MS) this.#lastSlow = now;
      if (now - this.#lastSlow > RECOVERY_MS) control.set(word.OUTPUT_SLOW, this.#lastSlow = 0);
    }
  }
}
