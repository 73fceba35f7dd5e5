// Who keeps the terminal's driver and watches for signals: this thread, until the worker can.
import * as word from "../../core/protocol/control.ts";
import type { TtyState } from "../../core/protocol/settings.ts";
import { SignalGuard, Tty } from "../../workers/tty/tty.ts";
import type { Device } from "../device/device.ts";
import type { Pipeline } from "./pipeline.ts";
import { nextTurn } from "../../workers/platform/threads.ts";

/** Not SIGQUIT: while this thread spins its listeners cannot run, and one way out must remain. */
const SIGNALS: Deno.Signal[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGTSTP"];

const HANDOVER_MS = 1000;

export class Keeper {
  readonly #pipeline: Pipeline;
  readonly #device: Device;
  readonly #tty: Tty;
  readonly #guard: SignalGuard;
  #state: TtyState = { mode: "cooked", guarded: false, drain: false };

  constructor(pipeline: Pipeline, device: Device, leave: () => void, resume: () => void) {
    this.#pipeline = pipeline;
    this.#device = device;
    this.#tty = new Tty(device.stdio?.keys ?? "none");
    this.#guard = new SignalGuard(device.stdio, SIGNALS, leave, resume);
  }

  /** Returns once the driver is in this state. */
  set(state: TtyState): void {
    const { mode, guarded } = this.#state;
    if (!this.#device.stdio || (mode === state.mode && guarded === state.guarded)) return;
    this.#state = { ...state, drain: false };
    if (this.#pipeline.presenter) return this.keepHere();
    this.#pipeline.send({ tty: state });
    this.#pipeline.flush();
  }

  keepHere(): void {
    this.#guard.arm(this.#state.guarded);
    this.#tty.set(this.#state.mode);
  }

  /** Follows the worker's start. Resolves once the worker alone hears signals. */
  async handOver(): Promise<void> {
    const pipeline = this.#pipeline;
    const { control } = pipeline;
    if (!this.#device.stdio) return;
    this.#guard.arm(false);
    // The worker must find the driver as the shell left it, to remember it so. Keys that come just then
    // are echoed, and a flood of them is cut short, so the worker stands ready first.
    control.set(word.HANDOVER, word.DRIVER_OFFERED);
    pipeline.send({ tty: this.#state });
    Atomics.wait(control.words, word.HANDOVER, word.DRIVER_OFFERED, HANDOVER_MS);
    this.#tty.set("cooked");
    control.set(word.HANDOVER, word.DRIVER_FREE);
    pipeline.flush();
    // A signal that came while the worker was starting is delivered here, in the next two turns of the
    // event loop, and only if there is a listener then.
    const listen = (listens: boolean) => {
      if (pipeline.presenter) return;
      control.set(word.MAIN_LISTENS, listens && this.#state.guarded ? 1 : 0);
      this.#guard.arm(listens && this.#state.guarded);
    };
    await null;
    listen(true);
    await nextTurn();
    await nextTurn();
    listen(false);
  }
}
