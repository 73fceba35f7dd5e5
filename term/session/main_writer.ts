// The main thread's writing: from the outbox to the device.
import * as word from "../../core/protocol/control.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import type { Device } from "../device/device.ts";

export class MainWriter {
  /** Whether the worker takes over when writes block, or when this thread is busy. */
  hasBackup = false;
  readonly #control: word.Control;
  readonly #outbox: Outbox;
  readonly #device: Device;
  #total = 0;
  #tail = 0;

  constructor({ control, outbox }: Shared, device: Device) {
    this.#control = control;
    this.#outbox = outbox;
    this.#device = device;
  }

  /** How many bytes either thread has written. Called often, so that the position cannot wrap unseen. */
  countBytes(): number {
    const tail = this.#control.get(word.OUT_TAIL);
    this.#total += tail - this.#tail >>> 0;
    this.#tail = tail;
    return this.#total;
  }

  /** Writes what waits. False if the device refused some, so that trying again is up to the caller. */
  write(backpressure: "heed" | "ignore"): boolean {
    const outbox = this.#outbox;
    if (outbox.size === 0) return true;
    if (this.#isLeftToBackup || !outbox.lock(word.WRITER_MAIN)) return true;
    this.#control.increment(word.MAIN_PULSE);
    let left = outbox.size;
    while (left > 0 && !this.#isLeftToBackup) {
      const count = this.#writeSome(backpressure);
      if (count === 0) break;
      outbox.consume(count);
      left -= count;
    }
    outbox.unlock();
    this.countBytes();
    if (left <= 0) return true;
    if (!this.hasBackup) return false;
    this.#control.set(word.OUTPUT_SLOW, 1);
    this.#control.ringUrgently(word.WORKER_BELL);
    return true;
  }

  get #isLeftToBackup(): boolean {
    return this.hasBackup && this.#control.get(word.OUTPUT_SLOW) !== 0;
  }

  /** Returns how many bytes are done with. Those for an output that has gone are. */
  #writeSome(backpressure: "heed" | "ignore"): number {
    const control = this.#control;
    try {
      if (!control.get(word.OUTPUT_GONE)) return this.#device.write(this.#outbox, backpressure);
    } catch {
      control.set(word.OUTPUT_GONE, 1);
    }
    return this.#outbox.size;
  }
}
