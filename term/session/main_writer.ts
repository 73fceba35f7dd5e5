// The main thread's writing: from the outbox to the device.
import * as word from "../../core/protocol/control.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import type { Device } from "../device/device.ts";

const RECOUNT_BYTES = 1 << 29;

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

  /** How many bytes either thread has written. The position wraps, so call it now and then. */
  countBytes(): number {
    const tail = this.#control.get(word.OUT_TAIL);
    this.#total += tail - this.#tail >>> 0;
    this.#tail = tail;
    return this.#total;
  }

  /** Writes what waits. False if the device refused some, so that trying again is up to the caller. */
  write(backpressure: "heed" | "ignore"): boolean {
    const outbox = this.#outbox;
    const { words } = this.#control;
    const { hasBackup } = this;
    if (hasBackup && words[word.OUTPUT_SLOW] !== 0) return true;
    if (outbox.size === 0 || !outbox.lock(word.WRITER_MAIN)) return true;
    words[word.MAIN_PULSE]!++;
    let left = outbox.size;
    try {
      while (left > 0) {
        const count = words[word.OUTPUT_GONE] ? left : this.#device.write(outbox, backpressure);
        outbox.consume(count);
        left -= count;
        if (count === 0 || (hasBackup && words[word.OUTPUT_SLOW] !== 0)) break;
      }
    } catch {
      // Bytes for an output that has gone are done with.
      this.#control.set(word.OUTPUT_GONE, 1);
      outbox.consume(outbox.size);
      left = 0;
    }
    outbox.unlock();
    if (words[word.OUT_TAIL]! - this.#tail >>> 0 > RECOUNT_BYTES) this.countBytes();
    return left <= 0 || this.#leaveToBackup();
  }

  /** False if there is none. */
  #leaveToBackup(): boolean {
    if (!this.hasBackup) return false;
    this.#control.set(word.OUTPUT_SLOW, 1);
    this.#control.ringUrgently(word.WORKER_BELL);
    return true;
  }
}
