// The terminal's driver, and its passing from the main thread to the worker.
//
// Only the thread that changed the driver's settings can put them back. That has to be the worker,
// which can act while the main thread spins. But the first frame does not wait for the worker, so the
// main thread has the driver first, and lets go of it for the instant in which the worker takes it.
import type { Control } from "../../core/protocol/control.ts";
import type { DriverMode } from "../../core/protocol/settings.ts";
import { type DriverSwitch, openDriver, type TerminalName } from "../platform/stdio.ts";

const HANDOVER_MS = 1000;

export class Driver {
  readonly #name: TerminalName | undefined;
  #mode: DriverMode = "cooked";
  #switch: DriverSwitch | undefined;

  /** With no name, there is no driver and nothing is done. */
  constructor(name: TerminalName | undefined) {
    this.#name = name;
  }

  get mode(): DriverMode {
    return this.#mode;
  }

  set(mode: DriverMode): void {
    if (mode === this.#mode) return;
    this.#attempt((driver) => {
      // Going straight from raw to cbreak would leave signals off.
      if (this.#mode === "raw" || mode === "cooked") driver.restore();
      if (mode !== "cooked") driver.setRaw({ raisesSignals: mode === "cbreak" });
    });
    this.#mode = mode;
    if (mode === "cooked") this.#close();
  }

  /** Sets the mode that it has. The kernel stops a job that does so in the background. */
  touch(): void {
    if (this.#mode === "cooked") return;
    this.#attempt((driver) => driver.setRaw({ raisesSignals: this.#mode === "cbreak" }));
  }

  /** On the main thread: lets go as soon as the worker stands ready. `askWorker` has it do so. */
  handOver(control: Control, askWorker: () => void): void {
    control.driverHandover.value = "offered";
    askWorker();
    control.driverHandover.waitWhile("offered", HANDOVER_MS);
    this.set("cooked");
    control.driverHandover.value = "none";
  }

  /** On the worker: waits for a driver that is on offer. It spins, since keys are echoed meanwhile. */
  awaitHandover(control: Control, mode: DriverMode): void {
    const handover = (): string => control.driverHandover.value;
    if (handover() !== "offered") return;
    // This changes nothing, but makes the next change quick.
    if (mode === "cbreak") this.#attempt((driver) => driver.restore());
    control.driverHandover.replace("offered", "awaited");
    control.driverHandover.notify();
    while (handover() === "awaited");
  }

  #attempt(change: (driver: DriverSwitch) => void): void {
    if (!this.#name) return;
    try {
      this.#switch ??= openDriver(this.#name);
      change(this.#switch);
    } catch {
      // The terminal has gone, and its settings with it.
    }
  }

  #close(): void {
    this.#switch?.close();
    this.#switch = undefined;
  }
}
