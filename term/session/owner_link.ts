// The main thread's link to the terminal's owner, which is here until the worker has started.
import * as word from "../../core/protocol/control.ts";
import { type GuardedSignal, NO_HOLD, type Order } from "../../core/protocol/settings.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import * as process from "../../workers/platform/process.ts";
import { backgroundTimer } from "../../workers/platform/threads.ts";
import { type Ownership, TerminalOwner } from "../../workers/tty/owner.ts";
import type { Pipeline } from "./pipeline.ts";

/** A signal that came while the worker started is delivered in a turn or two, well within this. */
const UNDELIVERED_MS = 100;

export class OwnerLink {
  /** Whether the program has ever listened for SIGHUP, and so sees to a hang-up itself. */
  programHandlesHangUp = false;
  readonly #shared: Shared;
  readonly #ownership: Ownership;
  readonly #pipeline: Pipeline;
  #local: TerminalOwner | undefined;
  #order: Order = NO_HOLD;
  #stopWatching: (() => void) | undefined;

  constructor(shared: Shared, ownership: Ownership, pipeline: Pipeline) {
    this.#shared = shared;
    this.#ownership = ownership;
    this.#pipeline = pipeline;
    this.#local = new TerminalOwner(shared, ownership, "main");
  }

  get order(): Order {
    return this.#order;
  }

  /** Changes the order, and returns once it has been carried out. */
  give(changes: Partial<Order>): void {
    const { collects, ...order } = { ...this.#order, ...changes };
    if (order.hold === "none") this.#unwatchProgram();
    else if (this.#order.hold === "none") order.programSignals = this.#watchProgram();
    const isSame = (key: keyof typeof order): boolean => order[key] === this.#order[key];
    if (!collects && (Object.keys(order) as (keyof typeof order)[]).every(isSame)) return;
    this.#order = order;
    if (this.#local) return this.#local.obey(order);
    this.#post({ ...order, collects });
    this.#awaitDone();
  }

  #post(order: Order): void {
    const { control, order: mailbox } = this.#shared;
    mailbox.addText(JSON.stringify(order));
    control.increment(word.ORDER_GIVEN);
    control.ringUrgently(word.WORKER_BELL);
  }

  #awaitDone(): void {
    const { control } = this.#shared;
    this.#pipeline.waitUntil(() => control.get(word.ORDER_DONE) === control.get(word.ORDER_GIVEN));
  }

  /** Follows the program's own listeners. Returns the signals that it has some for now. */
  #watchProgram(): GuardedSignal[] {
    const { signals, output } = this.#ownership;
    if (output && process.programListensFor("SIGHUP")) this.programHandlesHangUp = true;
    if (signals.length === 0) return [];
    const others = (signal: process.Signal) =>
      this.#order.programSignals.filter((one) => one !== signal);
    this.#stopWatching = process.watchProgramListeners({
      added: (signal) => {
        const guarded = signals.find((one) => one === signal);
        if (guarded === "SIGHUP") this.programHandlesHangUp = true;
        if (guarded) this.give({ programSignals: [...others(signal), guarded] });
      },
      removing: (signal) => {
        const rest = others(signal);
        if (rest.length < this.#order.programSignals.length) this.give({ programSignals: rest });
      },
    });
    return signals.filter(process.programListensFor);
  }

  #unwatchProgram(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
  }

  /** Passes all that the owner holds to the worker that has just started. */
  handOver(): void {
    const local = this.#local!;
    const { signals } = local.listeners;
    this.#local = undefined;
    // The listeners go last, so that there is no moment with none.
    local.stopReading();
    local.driver.handOver(this.#shared.control, () => this.#post(this.#order));
    this.#awaitDone();
    local.close();
    for (const signal of this.#ownership.canRaise ? signals : []) this.#forwardUndelivered(signal);
  }

  /** A signal that came while this thread waited for the worker is the worker's to see to. */
  #forwardUndelivered(signal: GuardedSignal): void {
    const stop = process.catchUndelivered(signal, () => {
      stop();
      if (!process.programListensFor(signal)) process.raise(signal);
    });
    backgroundTimer(() => backgroundTimer(stop, UNDELIVERED_MS), 0);
  }

  /** Carries on here, after the worker has failed. */
  takeOver(): void {
    this.#shared.control.set(word.PARTING, word.PARTING_NONE);
    this.#local = new TerminalOwner(this.#shared, this.#ownership, "main");
    this.#local.obey(this.#order);
  }

  close(): void {
    this.give(NO_HOLD);
    this.#local?.close();
  }
}
