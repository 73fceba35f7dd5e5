// Printing lines beside a screen: above an inline one, or else once the terminal is given back.
import { type Shared, takeLog } from "../../core/protocol/shared.ts";
import { writeAll } from "../../workers/platform/stdio.ts";
import type { Device } from "../device/device.ts";
import type { Pipeline } from "./pipeline.ts";
import type { SettingsStore } from "./settings_store.ts";
import type { WorkerHandover } from "./worker_handover.ts";

interface Parts {
  readonly shared: Shared;
  readonly device: Device;
  readonly pipeline: Pipeline;
  readonly store: SettingsStore;
  readonly handover: WorkerHandover;
}

export class Printer {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Prints whole lines now if they can be, and else holds them. */
  print(lines: string): void {
    const { shared, store, handover } = this.#parts;
    const state = shared.control.state.value;
    if (state === "closed") return this.#printDirectly(lines);
    if (state === "released" || (state === "active" && store.settings.inline)) this.#send(lines);
    else shared.log.addText(lines);
    if (state === "released") handover.flush();
  }

  /** Prints what has been held, and blocks until it is written. */
  printHeld(): void {
    const log = takeLog(this.#parts.shared.log);
    if (log !== "") this.#send(log);
    this.#parts.handover.flush();
  }

  #send(lines: string): void {
    const { device, pipeline, store: { settings } } = this.#parts;
    // A far end's driver may be in raw mode, and then adds no carriage return.
    const needsReturns = device.kind !== "stdio" || (settings.active && !settings.plain);
    pipeline.send({ print: needsReturns ? lines.replace(/\r?\n/g, "\r\n") : lines });
  }

  #printDirectly(lines: string): void {
    const { output } = this.#parts.device.ownership;
    if (output !== "stdout" && output !== "stderr") return;
    writeAll(output, new TextEncoder().encode(lines));
  }
}
