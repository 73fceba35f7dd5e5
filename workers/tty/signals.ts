// Listening for the signals that would stop or end the program, and letting one take its effect.
import type { Control } from "../../core/protocol/control.ts";
import type { GuardedSignal } from "../../core/protocol/settings.ts";
import { raise, raiseInJob } from "../platform/process.ts";
import { listenForSignal } from "../platform/signals.ts";
import { delay } from "../platform/threads.ts";

/** What a shell reports for a program that each has ended. */
export const STATUSES = {
  SIGHUP: 129,
  SIGINT: 130,
  SIGQUIT: 131,
  SIGPIPE: 141,
  SIGTERM: 143,
  SIGBREAK: 149,
};

/** How long a busy main thread gets to end the program itself. */
const EXIT_MS = 1000;
/** How long the program must outlive a signal. Other screens may take most of this to leave. */
const SURVIVAL_MS = 2500;
/** A stop that is not continued in this much running time did not happen. */
const STOP_MS = 1000;

export class SignalListeners {
  readonly #onSignal: (signal: GuardedSignal) => void;
  readonly #stops = new Map<GuardedSignal, (() => void) | undefined>();

  constructor(onSignal: (signal: GuardedSignal) => void) {
    this.#onSignal = onSignal;
  }

  get signals(): GuardedSignal[] {
    return [...this.#stops.keys()];
  }

  /** Listens for these, and no others. */
  set(signals: readonly GuardedSignal[]): void {
    for (const [signal, stop] of this.#stops) {
      if (signals.includes(signal)) continue;
      stop?.();
      this.#stops.delete(signal);
    }
    for (const signal of signals) {
      if (this.#stops.has(signal)) continue;
      this.#stops.set(signal, listenForSignal(signal, () => this.#onSignal(signal)));
    }
  }
}

/** Has the main thread exit with a signal's status. Resolves if it has not done so in time. */
export function askExit(control: Control, signal: keyof typeof STATUSES): Promise<void> {
  control.owner.exitStatus.value = STATUSES[signal];
  control.mainBell.ringUrgently();
  return delay(EXIT_MS);
}

/** Ends the program by a signal that this thread no longer listens for. Resolves if it lives on. */
export function endBy(signal: GuardedSignal): Promise<void> {
  raise(signal);
  return delay(SURVIVAL_MS);
}

/** Notices that the program has been stopped and continued, by whomever. */
export class ContinueWatch {
  hasContinued = false;
  readonly #continued = Promise.withResolvers<void>();
  readonly #stopListening = listenForSignal("SIGCONT", () => {
    this.hasContinued = true;
    this.#continued.resolve();
  });

  /** Stops this process or its whole job, and resolves when it goes on. */
  async stop(what: "process" | "job"): Promise<void> {
    if (what === "job") raiseInJob("SIGSTOP");
    else raise("SIGSTOP");
    const timer = setTimeout(this.#continued.resolve, STOP_MS);
    await this.#continued.promise;
    clearTimeout(timer);
  }

  close(): void {
    this.#stopListening?.();
  }
}
