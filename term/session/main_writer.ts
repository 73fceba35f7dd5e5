// The main thread's writing: from the outbox to the device.
import * as word from "../../core/protocol/control.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import { SLOW_WRITE_MS } from "../../workers/tty/backup_writer.ts";
import type { Device } from "../device/device.ts";

export class MainWriter {
  /** Whether the worker can take over when writes block. */
  hasBackup = false;
  /** When it last tried to write. */
  lastAt = 0;
  readonly #control: word.Control;
  readonly #outbox: Outbox;
  readonly #device: Device;
  #total = 0;
  #tail = 0;

  constructor(control: word.Control, outbox: Outbox, device: Device) {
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
  write(urgent: boolean): boolean {
    const control = this.#control;
    const outbox = this.#outbox;
    const device = this.#device;
    control.increment(word.MAIN_PULSE);
    if (outbox.size === 0 || (this.hasBackup && control.get(word.OUTPUT_SLOW)) || !outbox.lock()) {
      return true;
    }
    let count = 1;
    let slow = false;
    this.lastAt = performance.now();
    for (let left = outbox.size; left > 0 && count > 0 && !slow; left -= count) {
      const chunk = outbox.peek(device.chunk);
      const began = this.lastAt;
      try {
        count = control.get(word.OUTPUT_GONE) ? chunk.length : device.write(chunk, urgent);
      } catch {
        control.set(word.OUTPUT_GONE, count = 1);
      }
      outbox.consume(count);
      this.lastAt = performance.now();
      slow = this.lastAt - began > SLOW_WRITE_MS;
    }
    outbox.unlock();
    if (slow && this.hasBackup) {
      control.set(word.OUTPUT_SLOW, 1);
      control.ringCompositor(true);
    }
    this.countBytes();
    return slow ? this.hasBackup : count > 0;
  }
}
