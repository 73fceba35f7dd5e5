// The owner of the terminal: it takes the driver and the signal listeners together, on the main
// thread's request, and gives them back together, on its request or for a signal.
//
// It runs on the worker, which can act while the main thread spins. The same code runs on the main
// thread until the worker has started, and when there is none.
import type { Control } from "../../core/protocol/control.ts";
import { advance } from "../../core/protocol/lifecycle.ts";
import {
  type GuardedSignal,
  imageProtocolOf,
  type OwnerRequest,
  RELEASE_ALL,
} from "../../core/protocol/settings.ts";
import { type Shared, takeLog } from "../../core/protocol/shared.ts";
import { DELETE_KITTY_IMAGES } from "../encode/kitty_painter.ts";
import { transition } from "../encode/modes.ts";
import { raise } from "../platform/process.ts";
import type { TerminalName } from "../platform/stdio.ts";
import { certainPoll, delay, nextPoll, until } from "../platform/threads.ts";
import { BackupWriter, type Destination } from "./backup_writer.ts";
import { Driver } from "./driver.ts";
import { KeyReader } from "./key_reader.ts";
import { askExit, ContinueWatch, endBy, SignalListeners } from "./signals.ts";

/** What there is to own. A screen on streams has only signals. */
export interface Ownership {
  output: Destination | undefined;
  /** The way to the terminal's keys, and to its driver. */
  keys: TerminalName | undefined;
  signals: readonly GuardedSignal[];
  /**
   * What Ctrl+Z stops. `deno task` does not stop with its child, which would leave the shell waiting
   * for ever: so there it is the whole job, or nothing where that is not permitted.
   */
  stops: "process" | "job" | "nothing";
  /** False on Windows, where a process that signals itself is killed outright. */
  canRaise: boolean;
}

/** The signals that the terminal sends to a child and to the program alike. */
const KEYBOARD_SIGNALS: GuardedSignal[] = ["SIGINT", "SIGQUIT", "SIGBREAK"];
/** For how long after a child's end such a signal is taken to have been the child's. */
const AFTER_CHILD_MS = 100;
/** How long a signal waits for a terminal that takes no output. */
const RESET_MS = 1000;
/** How long it waits for a compositor on the main thread, and for that thread to stop reading. */
const MAIN_COMPOSITOR_MS = 250;
const MAIN_READER_MS = 50;
/** How long a stream gets to send what it was handed. */
const STREAM_MS = 50;
/** The time in which a parent stops too, or passes the signal on. */
const PARENT_MS = 20;

export class TerminalOwner {
  readonly driver: Driver;
  readonly writer: BackupWriter | undefined;
  readonly listeners: SignalListeners = new SignalListeners((signal) => this.#hear(signal));
  readonly #shared: Shared;
  readonly #control: Control;
  readonly #ownership: Ownership;
  readonly #keys: KeyReader;
  #request: OwnerRequest = RELEASE_ALL;
  /** What it is in the middle of. It takes one thing at a time. */
  #task: "none" | "request" | "signal" | "exit" = "none";
  /** Whether the request in hand gives all back, after which this thread may be ended at once. */
  #isLeaving = false;
  #stopSignals = 0;
  #childSignalsUntil = 0;
  /** Set while a signal's output has not gone out, when changing the driver would block. */
  #isStalled = false;

  constructor(shared: Shared, ownership: Ownership, thread: "main" | "worker") {
    this.#shared = shared;
    this.#control = shared.control;
    this.#ownership = ownership;
    this.driver = new Driver(ownership.keys);
    this.writer = ownership.output && new BackupWriter(shared, ownership.output, thread);
    this.#keys = new KeyReader(shared, ownership.keys);
  }

  /** Whether it is waiting for something that only its thread's event loop can bring. */
  get needsEventLoop(): boolean {
    return this.#task !== "none" || this.#keys.isRelaying || this.writer?.isWriting === true;
  }

  // Requests

  /** Carries out a request at once, with no reading first. */
  carryOut(request: OwnerRequest): void {
    if (this.#request.hold === "lent" && request.hold !== "lent") this.#endSuspension();
    this.#request = request;
    if (request.hold !== "none") this.#listen();
    this.driver.awaitHandover(this.#control, request.driver);
    this.#holdKeyboard();
    if (request.hold === "none") this.#listen();
  }

  /** On the worker: starts on the main thread's request, if there is a new one. */
  pollRequests(): void {
    const given = this.#control.main.lastRequest.value;
    // During a signal a request waits, and the main thread with it, unless it is to exit.
    const isFree = this.#task === "none" || this.#task === "exit";
    if (!isFree || given === this.#control.owner.lastDone.value) return;
    const { bytes } = this.#shared.request.take();
    const request: OwnerRequest = JSON.parse(new TextDecoder().decode(bytes));
    if (this.#task === "exit" && request.hold !== "none") return this.#postpone(request, given);
    this.#perform("request", async () => {
      this.#isLeaving = request.hold === "none";
      await this.#collect(request);
      // A signal that has come but has yet to be heard would be lost with its listener.
      if (this.#isLeaving) await certainPoll();
      this.carryOut(request);
      this.#control.owner.lastDone.value = given;
    });
  }

  /** Frees the main thread to exit. The request is carried out only if the program lives on. */
  #postpone(request: OwnerRequest, given: number): void {
    this.#request = request;
    this.#control.owner.lastDone.value = given;
    this.#control.mainBell.ringUrgently();
  }

  async #collect({ hold, collects }: OwnerRequest): Promise<void> {
    if (hold !== "taken") this.#keys.stopRelay();
    if (collects === "waiting") await this.#keys.collectWaiting();
    if (collects === "coming") await this.#drain();
  }

  async #perform(task: "request" | "signal", work: () => Promise<void>): Promise<void> {
    const control = this.#control;
    this.#task = task;
    control.worker.busy.add(1);
    try {
      await work();
    } finally {
      control.worker.busy.add(-1);
      this.#task = "none";
      control.mainBell.ringUrgently();
      control.workerBell.ringUrgently();
    }
  }

  #listen(): void {
    const { hold, programSignals } = this.#request;
    const guards = (signal: GuardedSignal): boolean => {
      if (hold === "none" || programSignals.includes(signal)) return false;
      // With a child on the terminal, the two stop together, as any job does.
      return hold === "taken" || signal !== "SIGTSTP" || this.#ownership.stops !== "process";
    };
    this.listeners.set(this.#ownership.signals.filter(guards));
  }

  #holdKeyboard(): void {
    const { driver, relaysKeys } = this.#request;
    if (!relaysKeys) this.#keys.stopRelay();
    this.driver.set(driver);
    if (!relaysKeys) return;
    this.#keys.startRelay((signal) => this.#hearKey(signal), () => {
      this.#control.writer.isGone.value = true;
      this.#control.mainBell.ringUrgently();
    });
  }

  /** A signal for the child may yet be delivered here: the time counts from the next turn. */
  #endSuspension(): void {
    this.#childSignalsUntil = Infinity;
    nextPoll().then(() => {
      this.#childSignalsUntil = performance.now() + AFTER_CHILD_MS;
    });
  }

  async #drain(): Promise<void> {
    const ms = this.#control.main.drainMs.value;
    if (ms === 0 || this.#control.writer.isGone.value) return;
    // As when the program exits after a signal. The answer would be echoed, and left to the shell.
    if (this.driver.mode === "cooked") return;
    await this.#keys.collectComing(ms, (query) => this.#write(query));
  }

  /** Writes past the compositor. False if the terminal has not taken it in time. */
  async #write(text: string): Promise<boolean> {
    if (!this.writer || this.#isStalled) return false;
    this.#isStalled = true;
    this.writer.writeNow(text).then(() => {
      this.#isStalled = false;
    });
    return await until(() => !this.#isStalled, RESET_MS);
  }

  // Signals

  #hearKey(signal: GuardedSignal): void {
    if (this.#ownership.canRaise) raise(signal);
    else if (signal === "SIGINT" && this.listeners.signals.includes(signal)) this.#hear(signal);
  }

  #hear(signal: GuardedSignal): void {
    const isLent = this.#request.hold === "lent" || performance.now() < this.#childSignalsUntil;
    if (isLent && KEYBOARD_SIGNALS.includes(signal)) return;
    if (signal === "SIGTSTP") this.#stopSignals++;
    if (signal === "SIGTSTP" && this.#ownership.stops === "nothing") return;
    if (this.#task === "none") this.#perform("signal", () => this.#handle(signal));
    else if (this.#task === "request") this.#hearDuringRequest(signal);
  }

  async #hearDuringRequest(signal: GuardedSignal): Promise<void> {
    if (this.#isLeaving && signal !== "SIGTSTP") return askExit(this.#control, signal);
    await until(() => this.#task !== "request", Infinity);
    this.#hear(signal);
  }

  /** The one sequence for a signal: give the terminal back, let it act, and carry on if alive. */
  async #handle(signal: GuardedSignal): Promise<void> {
    advance(this.#control.state, "stop");
    this.#control.mainBell.ringUrgently();
    this.#keys.stopRelay();
    if (signal === "SIGTSTP") await this.#stop();
    else await this.#end(signal);
    this.#listen();
    // First the driver, at which the kernel holds a job that was continued in the background.
    this.#holdKeyboard();
    await this.#redoModes();
    advance(this.#control.state, "continue");
  }

  async #end(signal: Exclude<GuardedSignal, "SIGTSTP">): Promise<void> {
    await this.#undoModes();
    await this.#releaseKeyboard();
    if (this.#control.main.isReading.value) this.#keys.restoreBlocking();
    // `deno run --watch` asks a run to end by a SIGTERM that only listeners get. A real one would end
    // the watcher too, and the two cannot be told apart.
    if (signal === "SIGTERM" || !this.#ownership.canRaise) {
      this.#task = "exit";
      await askExit(this.#control, signal);
      this.#task = "signal";
    }
    this.listeners.set(this.listeners.signals.filter((other) => other !== signal));
    // Windows has no SIGBREAK to send, and ends a process alike for any other.
    await endBy(signal === "SIGBREAK" ? "SIGINT" : signal);
  }

  async #stop(): Promise<void> {
    const { stops } = this.#ownership;
    const watch = new ContinueWatch();
    this.#stopSignals = 1;
    await this.#undoModes();
    // A parent that stops at once hands the terminal to the shell, and the kernel then stops us as
    // we touch it. That was the stop: a second would need a second `fg`.
    await delay(PARENT_MS);
    this.driver.touch();
    await nextPoll();
    // A parent that passes the signal on, so that it comes twice, does not stop with us.
    const wouldHang = stops === "process" && this.#stopSignals > 1;
    if (!watch.hasContinued && !wouldHang) {
      await this.#releaseKeyboard();
      await watch.stop(stops === "job" ? "job" : "process");
    }
    watch.close();
  }

  /** Has the compositor leave the terminal's modes, or does that itself if the compositor is stuck. */
  async #undoModes(): Promise<void> {
    const control = this.#control;
    const { settings } = this.#request;
    control.modeReset.value = "asked";
    const flush = control.askFlush();
    const isEncoded = () => control.isEncoded(flush);
    if (!this.writer) {
      await until(() => control.isFlushed(flush), RESET_MS);
      return await delay(STREAM_MS);
    }
    await until(isEncoded, settings ? MAIN_COMPOSITOR_MS : RESET_MS);
    const isStuck = settings &&
      control.modeReset.replace("asked", "byOwner");
    if (!isStuck || settings.plain) {
      await this.#write("");
      return;
    }
    const hasImages = control.compositor.hasSeenImage.value &&
      imageProtocolOf(settings) === "kitty";
    const modes = transition(settings, { ...settings, active: false });
    control.hasLostImages.value = hasImages;
    await this.#write(`${hasImages ? DELETE_KITTY_IMAGES : ""}\x1b[m\r\n${modes}`);
  }

  async #redoModes(): Promise<void> {
    const control = this.#control;
    const { settings } = this.#request;
    const wasUnnoticed = control.modeReset.replace("byOwner", "none");
    if (wasUnnoticed && settings && !settings.plain) {
      await this.#write(transition({ ...settings, active: false }, settings));
      control.hasForeignOutput.value = true;
    }
    control.modeReset.value = "none";
    control.wakeCompositor();
  }

  /** Leaves the keyboard to the shell, and prints what was held back. */
  async #releaseKeyboard(): Promise<void> {
    const isMainDone = () => !this.#control.main.isReading.value;
    await until(isMainDone, MAIN_READER_MS);
    if (this.#request.hold === "taken") await this.#drain();
    if (!this.#isStalled) this.driver.set("cooked");
    if (this.writer) await this.#write(takeLog(this.#shared.log));
  }

  stopReading(): void {
    this.#keys.stopRelay();
  }

  /** Gives all back, whatever it is in the middle of. */
  close(): void {
    this.carryOut(RELEASE_ALL);
    this.writer?.close();
  }
}
