// The main thread's link to the terminal's owner, which is here until the worker has started.
import {
  type GuardedSignal,
  type OwnerRequest,
  RELEASE_ALL,
} from "../../core/protocol/settings.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import { raise, type Signal } from "../../workers/platform/process.ts";
import {
  catchUndelivered,
  programListensFor,
  watchProgramListeners,
} from "../../workers/platform/signals.ts";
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
  #request: OwnerRequest = RELEASE_ALL;
  #stopWatching: (() => void) | undefined;

  constructor(shared: Shared, ownership: Ownership, pipeline: Pipeline) {
    this.#shared = shared;
    this.#ownership = ownership;
    this.#pipeline = pipeline;
    this.#local = new TerminalOwner(shared, ownership, "main");
  }

  /** Changes what the owner is asked to do, and returns once it has been carried out. */
  request(changes: Partial<OwnerRequest>): void {
    const { collects, ...request } = { ...this.#request, ...changes };
    if (request.hold === "none") this.#unwatchProgram();
    else if (this.#request.hold === "none") request.programSignals = this.#watchProgram();
    const isSame = (key: keyof typeof request): boolean => request[key] === this.#request[key];
    if (!collects && (Object.keys(request) as (keyof typeof request)[]).every(isSame)) return;
    this.#request = request;
    if (this.#local) return this.#local.carryOut(request);
    this.#post({ ...request, collects });
    this.#awaitDone();
  }

  #post(request: OwnerRequest): void {
    const { control, request: mailbox } = this.#shared;
    mailbox.addText(JSON.stringify(request));
    control.main.lastRequest.add(1);
    control.workerBell.ringUrgently();
  }

  #awaitDone(): void {
    const { control } = this.#shared;
    this.#pipeline.waitUntil(() => control.owner.lastDone.value === control.main.lastRequest.value);
  }

  /** Follows the program's own listeners. Returns the signals that it has some for now. */
  #watchProgram(): GuardedSignal[] {
    const { signals, output } = this.#ownership;
    if (output && programListensFor("SIGHUP")) this.programHandlesHangUp = true;
    if (signals.length === 0) return [];
    const others = (signal: Signal) => this.#request.programSignals.filter((one) => one !== signal);
    this.#stopWatching = watchProgramListeners({
      added: (signal) => {
        const guarded = signals.find((one) => one === signal);
        if (guarded === "SIGHUP") this.programHandlesHangUp = true;
        if (guarded) this.request({ programSignals: [...others(signal), guarded] });
      },
      removing: (signal) => {
        const rest = others(signal);
        if (rest.length < this.#request.programSignals.length) {
          this.request({ programSignals: rest });
        }
      },
    });
    return signals.filter(programListensFor);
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
    local.driver.handOver(this.#shared.control, () => this.#post(this.#request));
    this.#awaitDone();
    local.close();
    for (const signal of this.#ownership.canRaise ? signals : []) this.#forwardUndelivered(signal);
  }

  /** A signal that came while this thread waited for the worker is the worker's to see to. */
  #forwardUndelivered(signal: GuardedSignal): void {
    const stop = catchUndelivered(signal, () => {
      stop();
      if (!programListensFor(signal)) raise(signal);
    });
    backgroundTimer(() => backgroundTimer(stop, UNDELIVERED_MS), 0);
  }

  /** Carries on here, after the worker has failed. */
  takeOver(): void {
    this.#shared.control.modeReset.value = "none";
    this.#local = new TerminalOwner(this.#shared, this.#ownership, "main");
    this.#local.carryOut(this.#request);
  }

  close(): void {
    this.request(RELEASE_ALL);
    this.#local?.close();
  }
}
