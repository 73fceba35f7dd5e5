// The worker's life: it drives the presenter, sleeps between frames, and keeps the terminal.
import * as word from "../../core/protocol/control.ts";
import { takeLog } from "../../core/protocol/held_log.ts";
import { drainInput } from "../tty/keyboard.ts";
import { Outbox } from "../../core/protocol/outbox.ts";
import { Presenter } from "./presenter.ts";
import { BackupWriter } from "../tty/backup_writer.ts";
import type { Settings, TtyMode } from "../../core/protocol/settings.ts";
import { delay, SignalGuard, type Stdio, Tty } from "../tty/tty.ts";

/** The first message to the worker. */
export interface Setup {
  control: SharedArrayBuffer;
  outbox: SharedArrayBuffer;
  channel: SharedArrayBuffer;
  settings: Settings;
  /** Undefined for a screen that is not on stdout, which the worker then leaves alone. */
  stdio: Stdio | undefined;
}

/** After a frame the next is probably near. A short nap saves its publisher the cost of waking us. */
const NAP_MS = 0.2;
/** Signals and messages need the event loop, so it gets a turn this often however busy we are. */
const YIELD_MS = 100;
const WRITING_YIELD_MS = 4;
/** How long a signal waits for a terminal that takes no output. */
const FAREWELL_MS = 1000;
/** How long it waits for a main thread that also listens, as it does just after our start. */
const MAIN_TURN_MS = 300;
const SIGNALS: Deno.Signal[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGTSTP"];

export class Engine {
  readonly presenter: Presenter;
  readonly #control: word.Control;
  readonly #outbox: Outbox;
  readonly #backupWriter: BackupWriter | undefined;
  readonly #tty: Tty;
  readonly #guard: SignalGuard;
  readonly #hasKeys: boolean;
  #wantedMode: TtyMode = "cooked";
  /** How often the main thread has given the terminal back. */
  #releases = 0;

  constructor({ control, outbox, channel, settings, stdio }: Setup) {
    this.#control = new word.Control(control);
    this.#outbox = new Outbox(this.#control, outbox);
    this.presenter = new Presenter(this.#control, this.#outbox, settings, channel);
    this.presenter.onTty = ({ mode, guarded, drain }) => {
      this.#awaitDriver();
      if (!guarded) this.#releases++;
      const keep = () => this.#keep(this.#wantedMode = mode, guarded);
      return drain ? this.#drain().then(keep) : keep();
    };
    this.#backupWriter = stdio && new BackupWriter(this.#control, this.#outbox);
    this.#tty = new Tty(stdio?.keys ?? "none");
    this.#tty.set("cooked");
    this.#hasKeys = stdio !== undefined && stdio.keys !== "none";
    this.#guard = new SignalGuard(
      stdio,
      SIGNALS,
      (signal) => this.#leave(signal),
      (signal) => this.#resume(signal),
    );
    // The first listener is slow to add, and the main thread's go once it sees us running.
    this.#guard.arm(true);
  }

  /** Spins for the moment in which the main thread lets go of the driver. */
  #awaitDriver(): void {
    const control = this.#control;
    const { words } = control;
    Atomics.compareExchange(words, word.HANDOVER, word.DRIVER_OFFERED, word.DRIVER_AWAITED);
    Atomics.notify(words, word.HANDOVER);
    while (control.get(word.HANDOVER) === word.DRIVER_AWAITED);
  }

  #keep(mode: TtyMode, guarded: boolean): void {
    this.#tty.set(mode);
    this.#guard.arm(guarded);
  }

  async #drain(): Promise<void> {
    // The presenter may be in the middle of the frame that asked for this.
    await null;
    await drainInput((query) => this.#say(query)).catch(() => {});
  }

  #say(text: string): void {
    this.presenter.compositor.out.text(text);
    this.presenter.step();
    this.#backupWriter!.start();
  }

  /** Writes all that is encoded, without counting on the main thread. */
  async #writeOut(text: string): Promise<void> {
    const deadline = performance.now() + FAREWELL_MS;
    this.#say(text);
    while ((this.#outbox.size > 0 || !this.presenter.isDrained) && performance.now() < deadline) {
      await delay(1);
      this.#say("");
    }
  }

  /** Gives the terminal back for a signal. False if the main thread has seen to that signal. */
  async #leave(signal: Deno.Signal): Promise<boolean> {
    const mainListens = () => this.#control.get(word.MAIN_LISTENS) !== 0;
    const releases = this.#releases;
    for (let waited = 0; mainListens() && waited < MAIN_TURN_MS; waited += 5) await delay(5);
    if (releases !== this.#releases) return false;
    // After Ctrl+Z the shell may have the terminal already, and would get the answer to a drain.
    const reports = this.#hasKeys && this.presenter.reportsMouse && signal !== "SIGTSTP";
    this.presenter.suspend(true);
    await this.#writeOut("");
    if (reports && !this.#control.get(word.OUTPUT_GONE)) await this.#drain();
    this.#tty.set("cooked");
    await this.#writeOut(takeLog(this.#control));
    return true;
  }

  #resume(survived: Deno.Signal): void {
    // The main thread is stuck with the listeners that it only holds for its first turn.
    if (survived !== "SIGTSTP" && this.#control.get(word.MAIN_LISTENS)) {
      Deno.kill(Deno.pid, "SIGKILL");
    }
    this.#tty.set(this.#wantedMode);
    this.presenter.suspend(false);
    this.#control.ringCompositor(true);
  }

  /** Runs until the main thread says that the worker has gone, or something throws. */
  async run(): Promise<void> {
    const control = this.#control;
    const { words } = control;
    const { presenter } = this;
    const backupWriter = this.#backupWriter;
    let bell = word.LISTENING;
    let yieldedAt = performance.now();
    try {
      while (control.get(word.WORKER_STATE) === word.WORKER_RUNNING) {
        // Set before looking, so that a ring during the step ends the wait at once.
        control.set(word.COMPOSITOR_BELL, bell);
        control.increment(word.WORKER_PULSE);
        const busy = presenter.step();
        const listened = bell;
        const wait = Math.min(presenter.dueIn, backupWriter?.watch() ?? Infinity);
        bell = busy || presenter.holdsFrame ? word.DOZING : word.LISTENING;
        const sinceYield = performance.now() - yieldedAt;
        if (
          presenter.needsEventLoop ||
          sinceYield > (backupWriter?.writing ? WRITING_YIELD_MS : YIELD_MS)
        ) {
          await delay(0);
          yieldedAt = performance.now();
        } else if (bell !== listened || wait === 0) continue;
        else if (busy && !backupWriter?.writing) {
          Atomics.wait(words, word.COMPOSITOR_BELL, bell, NAP_MS);
        } else if (await control.sleep(word.COMPOSITOR_BELL, bell, busy ? 1 : wait)) {
          yieldedAt = performance.now();
        }
      }
    } finally {
      this.#keep("cooked", false);
    }
  }
}
