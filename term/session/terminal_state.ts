// Taking the terminal and giving it back. Each call that could do either is an event for the table
// in core/protocol/lifecycle.ts, and this file does what each change of state takes.
import { advance, hasTerminal, type LifeEvent, type State } from "../../core/protocol/lifecycle.ts";
import { RELEASE_ALL } from "../../core/protocol/settings.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import { exit } from "../../workers/platform/process.ts";
import { STATUSES } from "../../workers/tty/signals.ts";
import type { Device } from "../device/device.ts";
import type { Keyboard } from "./keyboard.ts";
import type { OwnerLink } from "./owner_link.ts";
import type { Pipeline } from "./pipeline.ts";
import type { Printer } from "./printer.ts";
import type { SettingsStore } from "./settings_store.ts";
import type { Sizer } from "./sizer.ts";
import type { WorkerHandover } from "./worker_handover.ts";

/** After a hang-up, the program's SIGHUP listener gets this long to start before its input ends. */
const HANG_UP_MS = 250;

interface Parts {
  readonly shared: Shared;
  readonly device: Device;
  readonly pipeline: Pipeline;
  readonly owner: OwnerLink;
  readonly store: SettingsStore;
  readonly keyboard: Keyboard;
  readonly handover: WorkerHandover;
  readonly printer: Printer;
  readonly sizer: Sizer;
}

export class TerminalState {
  readonly #parts: Parts;
  #suspensions = 0;
  #hasHungUp = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get state(): State {
    return this.#parts.shared.control.state.value;
  }

  /** Takes the terminal, if it has never been taken. */
  begin(): void {
    if (this.handle("begin")) this.#parts.handover.startWorker();
  }

  /** Gives the terminal back, until the next refresh. */
  release(): void {
    this.handle("release");
  }

  /** Takes the terminal again after `release`, and repaints what was published. */
  resume(): void {
    if (this.state === "released") this.#retake("refresh");
  }

  /** Lends the terminal to a child, until `endSuspension` has been called as often. */
  beginSuspension(): void {
    this.#suspensions++;
    this.handle("suspend");
  }

  endSuspension(): void {
    this.#suspensions--;
    if (this.#suspensions === 0) this.#retake("resume");
  }

  #retake(event: LifeEvent): void {
    if (!this.handle(event)) return;
    this.#parts.handover.startWorker();
    this.#parts.pipeline.repaint();
  }

  /** Applies an event. True if the screen has taken the terminal by it. */
  handle(event: LifeEvent): boolean {
    const { shared, device, owner, printer } = this.#parts;
    const [from, to] = advance(shared.control.state, event);
    if (from === to) return false;
    if (to === "active") {
      this.#take();
      return true;
    }
    const hold = to === "suspended" ? "lent" : "none";
    if (hasTerminal(from)) this.#giveBack(hold);
    else owner.request({ ...RELEASE_ALL, hold });
    printer.printHeld();
    device.send();
    return false;
  }

  /** Takes the listeners and the driver, then sets the modes, so that none is on unguarded. */
  #take(): void {
    const { device, owner, store, keyboard, printer, sizer } = this.#parts;
    owner.request({ hold: "taken", ...keyboard.hold });
    device.take();
    if (store.settings.inline) printer.printHeld();
    keyboard.changeSettings({ active: true });
    keyboard.take();
    sizer.followTerminal();
  }

  /** Restores the modes, drains input, then releases the driver. */
  #giveBack(hold: "lent" | "none"): void {
    const { device, pipeline, owner, store, keyboard, handover } = this.#parts;
    const collects = keyboard.giveBack() ? "coming" : undefined;
    store.set({ active: false });
    // An inline screen would leave a copy of itself above each child.
    const keepsRows = store.settings.keepsRows && hold !== "lent";
    pipeline.send({ settings: { ...store.settings, keepsRows } });
    handover.flush();
    owner.request({ hold, driver: "cooked", relaysKeys: false, collects });
    device.giveBack();
    keyboard.takeRelayed();
  }

  /** Ends the input, or the program, since the terminal or the reader of the output has gone. */
  hangUp(): void {
    const { shared, device, owner, keyboard: { input } } = this.#parts;
    if (this.#hasHungUp) return;
    this.#hasHungUp = true;
    if (device.kind !== "stdio") return input.end();
    if (shared.control.writer.isGone.value && !device.isTerminal) exit(STATUSES.SIGPIPE);
    if (!owner.programHandlesHangUp) exit(STATUSES.SIGHUP);
    setTimeout(() => input.end(), HANG_UP_MS);
  }
}
