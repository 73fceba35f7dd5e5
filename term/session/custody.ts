// Who has the terminal. Every call that could change that is an event for the table in
// core/protocol/lifecycle.ts, and this file does what each change of state takes.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import {
  advance,
  hasTerminal,
  type LifeEvent,
  type State,
  stateOf,
} from "../../core/protocol/lifecycle.ts";
import { type Modes, NO_HOLD, type Order, type Settings } from "../../core/protocol/settings.ts";
import { type Shared, takeLog } from "../../core/protocol/shared.ts";
import type { Device } from "../device/device.ts";
import { rememberAnswers } from "./first_settings.ts";
import { Keyboard, type KeyboardHost } from "./keyboard.ts";
import { OwnerLink } from "./owner_link.ts";
import type { Pipeline } from "./pipeline.ts";

export class Custody implements KeyboardHost {
  readonly keyboard: Keyboard;
  readonly owner: OwnerLink;
  /** Never changed in place: the presenter compares each with the last. */
  settings: Settings;
  /** Follows each change in what the terminal is known to do. */
  onCapabilities: (() => void) | undefined;
  readonly #shared: Shared;
  readonly #device: Device;
  readonly #pipeline: Pipeline;
  /** Blocks until all is written, and recovers if the worker fails meanwhile. */
  readonly #flush: () => void;

  constructor(
    shared: Shared,
    device: Device,
    pipeline: Pipeline,
    settings: Settings,
    flush: () => void,
  ) {
    this.#shared = shared;
    this.#device = device;
    this.#pipeline = pipeline;
    this.#flush = flush;
    this.settings = settings;
    this.owner = new OwnerLink(shared, device.ownership, pipeline);
    this.keyboard = new Keyboard(this, device, shared);
  }

  get state(): State {
    return stateOf(this.#shared.control);
  }

  /** Applies an event. True if the screen has taken the terminal by it. */
  handle(event: LifeEvent): boolean {
    const [from, to] = advance(this.#shared.control, event);
    if (from === to) return false;
    if (to === "active") {
      this.#take();
      return true;
    }
    if (hasTerminal(from)) this.#giveBack(to);
    else this.order({ ...NO_HOLD, hold: to === "suspended" ? "lent" : "none" });
    this.printLog();
    this.#device.send();
    return false;
  }

  /** The listeners and the driver come first, so that no mode is on without them. */
  #take(): void {
    this.order({ hold: "taken", ...this.keyboard.hold });
    this.#device.take();
    if (this.settings.inline) this.printLog();
    this.change({ active: true });
    this.keyboard.take();
  }

  /** And they go last. The modes go first, so that the terminal sends nothing after the drain. */
  #giveBack(to: State): void {
    const { keyboard, settings } = this;
    const isLent = to === "suspended";
    const isMoreComing = keyboard.giveBack();
    this.settings = { ...settings, active: false };
    // An inline screen would leave a copy of itself above each child.
    this.#pipeline.send({
      settings: { ...this.settings, keepsRows: settings.keepsRows && !isLent },
    });
    this.#flush();
    const collects = isMoreComing ? "coming" : undefined;
    this.order({ hold: isLent ? "lent" : "none", driver: "cooked", relaysKeys: false, collects });
    this.#device.giveBack();
    keyboard.takeRelayed();
  }

  /** Prints what has been held back. */
  printLog(): void {
    const log = takeLog(this.#shared.log);
    if (log !== "") this.print(log);
    this.#flush();
  }

  /** Prints whole lines now: above an inline screen, or on a terminal that no screen has. */
  print(lines: string): void {
    // A far end's driver may be in raw mode, and then adds no carriage return.
    const needsReturns = this.#device.kind !== "stdio" ||
      (this.settings.active && !this.settings.plain);
    this.#pipeline.send({ print: needsReturns ? lines.replace(/\r?\n/g, "\r\n") : lines });
  }

  order(changes: Partial<Order>): void {
    this.owner.give(changes);
  }

  change(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    if (!this.settings.active) return;
    // First, since a mode may turn Ctrl+C into a sequence that someone has to read.
    this.keyboard.update();
    const { settings } = this;
    this.order({ settings: this.#pipeline.presenter && settings });
    this.#pipeline.send({ settings });
  }

  setModes(modes: Partial<Modes>): void {
    this.change({ modes: { ...this.settings.modes, ...modes } });
  }

  setCapabilities(changes: Partial<Capabilities>): void {
    const { theme: oldTheme } = this.settings.caps;
    this.change({ caps: { ...this.settings.caps, ...changes } });
    const { caps, modes } = this.settings;
    rememberAnswers(this.#device, caps);
    this.onCapabilities?.();
    if (modes.theme && caps.theme && caps.theme !== oldTheme) {
      this.keyboard.input.post({ type: "theme", theme: caps.theme });
    }
  }

  sendQuery(text: string): void {
    this.#pipeline.send({ raw: text });
  }
}
