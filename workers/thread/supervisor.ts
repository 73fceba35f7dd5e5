// The main thread's supervisor of the worker: it starts it, tells busy from dead, and stops it.
import type { Control } from "../../core/protocol/control.ts";
import { backgroundTimer, startThread, type Thread, type Timer } from "../platform/threads.ts";
import { WORKER_SOURCE } from "./source.ts";
import type { Offer } from "./readers.ts";
import type { Setup } from "./worker_loop.ts";

/** The times below are counted in waits, since a stopped process has a clock that runs on. */
export const WAIT_MS = 50;
/** Each look wakes the main thread, so they are few. */
const WATCH_MS = 1600;
const START_MS = 10_000;
/** A worker that sleeps through its bell for this long is dead. */
const ASLEEP_MS = 3000;
/** One that is at work is given up only after this long on one thing. */
const BUSY_MS = 120_000;

export class Supervisor {
  /** Why the worker is of no use. The main thread's bell rings for it, and it stays until `stop`. */
  failure: Error | undefined;
  /** Whether `watch` need not be called. */
  isWatching = false;
  readonly #control: Control;
  #thread: Thread | undefined;
  #watch: Timer | undefined;
  #pulse = 0;
  #stillMs = 0;

  constructor(control: Control) {
    this.#control = control;
  }

  get isRunning(): boolean {
    return this.#thread !== undefined;
  }

  /** Blocks until the worker runs. Throws, with nothing changed, if it does not. */
  start(setup: Setup): void {
    const control = this.#control;
    try {
      const thread = startThread(WORKER_SOURCE, (reason) => {
        if (this.#thread === thread) this.#fail(reason);
      });
      this.#thread = thread;
      thread.postMessage(setup);
      for (let waited = 0; waited < START_MS; waited += WAIT_MS) {
        if (control.worker.state.waitWhile("starting", WAIT_MS)) break;
      }
      if (control.worker.state.value !== "running") throw Error("it did not start");
    } catch (error) {
      this.stop();
      throw failureOf((error as Error).message);
    }
  }

  offer(offer: Offer): void {
    this.#thread?.postMessage(offer);
  }

  /** Looks for a sign of life, after `ms` of waiting for the worker in vain. */
  check(ms: number): void {
    if (!this.#thread) return;
    const control = this.#control;
    const pulse = control.worker.pulse.value;
    this.#stillMs = pulse === this.#pulse ? this.#stillMs + ms : 0;
    this.#pulse = pulse;
    const limit = control.worker.busy.value > 0 ? BUSY_MS : ASLEEP_MS;
    const isGone = control.worker.state.value === "gone";
    if (isGone || this.#stillMs > limit) this.#fail("it has stopped");
    control.workerBell.ringUrgently();
  }

  /** Checks on the worker now and then until `isDone`, for when nothing waits for it. */
  watch(isDone: () => boolean): void {
    this.isWatching = true;
    this.#watch = backgroundTimer(() => {
      this.isWatching = false;
      if (!this.#thread || isDone()) return;
      this.check(WATCH_MS);
      if (!this.failure) this.watch(isDone);
    }, WATCH_MS);
  }

  #fail(reason: string): void {
    this.failure ??= failureOf(reason);
    this.#control.mainBell.ringUrgently();
  }

  stop(): void {
    this.#watch?.cancel();
    this.isWatching = false;
    this.failure = undefined;
    if (!this.#thread) return;
    // A worker that sleeps on its bell cannot be terminated.
    this.#control.worker.state.value = "gone";
    this.#control.workerBell.ringUrgently();
    this.#thread.terminate();
    this.#thread = undefined;
  }
}

function failureOf(reason: string): Error {
  return new Error(`The compositor's thread failed: ${reason}`);
}
