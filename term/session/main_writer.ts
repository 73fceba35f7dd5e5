// The main thread's writing: from the outbox to the device.
import type { Control } from "../../core/protocol/control.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import type { Device } from "../device/device.ts";

const RECOUNT_BYTES = 1 << 29;

export class MainWriter {
  /** Whether the worker takes over when writes block, or when this thread is busy. */
  hasBackup = false;
  readonly #control: Control;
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
    const tail = this.#control.writer.tail.value;
    this.#total += tail - this.#tail >>> 0;
    this.#tail = tail;
    return this.#total;
  }

  /** Writes what waits. False if the device refused some, so that trying again is up to the caller. */
  write(backpressure: "heed" | "ignore"): boolean {
    const outbox = this.#outbox;
    const control = this.#control;
    const { hasBackup } = this;
    if (hasBackup && control.writer.isSlow.relaxed) return true;
    if (outbox.size === 0 || !outbox.lock("main")) return true;
    control.writer.mainPulse.relaxed++;
    let left = outbox.size;
    try {
      while (left > 0) {
        const count = control.writer.isGone.relaxed
          ? left
          : this.#device.write(outbox, backpressure);
        outbox.consume(count);
        left -= count;
        if (count === 0 || (hasBackup && control.writer.isSlow.relaxed)) break;
      }
    } catch {
      // Bytes for an output that has gone are done with.
      this.#control.writer.isGone.value = true;
      control.mainBell.ring();
      outbox.consume(outbox.size);
      left = 0;
    }
    outbox.unlock();
    if (control.writer.tail.relaxed - this.#tail >>> 0 > RECOUNT_BYTES) this.countBytes();
    return left <= 0 || this.#leaveToBackup();
  }

  /** False if there is none. */
  #leaveToBackup(): boolean {
    if (!this.hasBackup) return false;
    this.#control.writer.isSlow.value = true;
    this.#control.workerBell.ringUrgently();
    return true;
  }
}
