// The main thread's end of the way from published frames to the device. The presenter at the other
// end is on this thread at first, so that the first frame need not wait for a worker to start, and
// again if the worker fails.
import { CELL } from "../../core/cells/cell.ts";
import {
  channelBuffer,
  ChannelWriter,
  COMMAND,
  ringCapacity,
} from "../../core/protocol/channel.ts";
import * as word from "../../core/protocol/control.ts";
import type { Loan } from "../../core/protocol/loan.ts";
import { startWorker, type WorkerHandle } from "../../workers/thread/handle.ts";
import { Outbox } from "../../core/protocol/outbox.ts";
import { Presenter } from "../../workers/thread/presenter.ts";
import type { Command, Settings } from "../../core/protocol/settings.ts";
import type { Device } from "../device/device.ts";
import { MainWriter } from "./main_writer.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";

const MIN_CHANNEL_WORDS = 1 << 18;
const MAX_CHANNEL_WORDS = 1 << 23;
/** When frames come fast, their bytes are gathered for this long, or up to this many. */
const BATCH_MS = 1;
const BATCH_BYTES = 1 << 15;
const RETRY_MS = 2;
/** A worker that does not stir in so many waits is dead. Counted, since a stopped process has a clock. */
const WAIT_MS = 50;
const DEAD_WAITS = 60;
const WATCH_MS = 500;
const DEAD_WATCHES = 4;

export class Pipeline {
  readonly control: word.Control = new word.Control();
  readonly mainWriter: MainWriter;
  writer!: ChannelWriter;
  /** Set while this thread composites. */
  presenter: Presenter | undefined;
  /** Why the worker is of no use. Its owner answers with `useMainThread`. */
  failure: Error | undefined;
  readonly #outbox = new Outbox(this.control);
  readonly #onIdle: () => void;
  readonly #everyFrame: boolean;
  #worker: WorkerHandle | undefined;
  #closed = false;
  #retry: Timer | undefined;
  #watch: Timer | undefined;

  /** `onIdle` follows the work that is done between the program's tasks. */
  constructor(device: Device, settings: Settings, onIdle: () => void) {
    this.mainWriter = new MainWriter(this.control, this.#outbox, device);
    this.#onIdle = onIdle;
    this.#everyFrame = settings.everyFrame;
    this.useMainThread(settings);
    this.#listen();
  }

  #newChannel({ rows, cols }: Settings): [SharedArrayBuffer, ChannelWriter] {
    const words = ringCapacity(4 * rows * cols * CELL, MIN_CHANNEL_WORDS, MAX_CHANNEL_WORDS);
    const buffer = channelBuffer(words);
    return [
      buffer,
      new ChannelWriter(buffer, (hasRoom) => this.#waitUntil(hasRoom, this.#everyFrame)),
    ];
  }

  /** Starts a presenter here that knows nothing yet, for a terminal in the state of `settings`. */
  useMainThread(settings: Settings): void {
    const { control } = this;
    const [channel, writer] = this.#newChannel(settings);
    this.#stopWorker();
    this.failure = undefined;
    control.set(word.ON_MAIN, 1);
    this.writer = writer;
    this.presenter = new Presenter(control, this.#outbox, settings, channel);
  }

  /** Moves to a worker that knows nothing yet. Throws, with nothing changed, if none starts. */
  useWorker(settings: Settings, stdio: Device["stdio"]): void {
    const { control } = this;
    const [channel, writer] = this.#newChannel(settings);
    const setup = {
      control: control.words.buffer,
      outbox: this.#outbox.bytes.buffer,
      channel,
      settings,
      stdio,
    };
    const worker = this.#worker = startWorker(setup, (reason) => {
      if (this.#worker === worker) {
        this.#fail(reason);
        this.#onIdle();
      }
    });
    const state = () => control.get(word.WORKER_STATE);
    for (let waits = 0; waits < DEAD_WAITS && state() === word.WORKER_STARTING; waits++) {
      Atomics.wait(control.words, word.WORKER_STATE, word.WORKER_STARTING, WAIT_MS);
    }
    if (state() !== word.WORKER_RUNNING) {
      this.#stopWorker();
      throw new Error("it did not start");
    }
    control.set(word.ON_MAIN, 0);
    this.writer = writer;
    this.presenter = undefined;
    this.mainWriter.hasBackup = stdio !== undefined;
  }

  #stopWorker(): void {
    const { control } = this;
    if (!this.#worker) return;
    control.set(word.WORKER_STATE, word.WORKER_GONE);
    control.ring(word.COMPOSITOR_BELL, true);
    this.#worker.terminate();
    this.#worker = undefined;
    this.mainWriter.hasBackup = false;
    this.#outbox.unlock();
  }

  #fail(reason: string): void {
    this.failure ??= new Error(`The compositor's thread failed: ${reason}`);
  }

  /** Writes a command into the frame that is being written. */
  put(command: Command): void {
    this.writer.text(JSON.stringify(command));
    this.writer.put(COMMAND);
  }

  /** Sends a command as a frame of its own. */
  send(command: Command): void {
    this.put(command);
    this.writer.commit();
    this.follow(performance.now());
  }

  adopt({ layerId: layer, channel }: Loan): void {
    this.presenter?.offer(layer, channel);
    this.#worker?.postMessage({ layer, channel });
    this.send({ adopt: layer });
  }

  /** Follows each committed frame. */
  follow(now: number): void {
    const size = this.#outbox.size;
    if (this.presenter) return this.work();
    this.control.ring(word.COMPOSITOR_BELL, this.writer.isFilling);
    if (size >= BATCH_BYTES || (size > 0 && now - this.mainWriter.lastAt > BATCH_MS)) this.#write();
    this.#watch ??= this.#watchWorker(this.control.get(word.WORKER_PULSE), 0);
  }

  /** Does what this thread can do now. */
  work(): void {
    this.presenter?.step();
    this.#write();
  }

  #write(): void {
    const wait = Math.min(
      this.mainWriter.write(false) ? Infinity : RETRY_MS,
      this.presenter?.dueIn ?? Infinity,
    );
    if (wait === Infinity || this.#retry !== undefined) return;
    this.#retry = backgroundTimer(
      () => (this.#retry = undefined, this.work(), this.#onIdle()),
      wait,
    );
  }

  async #listen(): Promise<void> {
    const { control } = this;
    await null;
    while (!this.#closed) {
      control.set(word.MAIN_BELL, word.LISTENING);
      // The wait begins first, so that a ring during the work ends it in a later task, not in this one.
      const rung = control.sleep(word.MAIN_BELL, word.LISTENING, Infinity);
      this.work();
      this.#onIdle();
      await rung;
    }
  }

  /** Notices a worker that has died while nothing waits for it. */
  #watchWorker(pulse: number, watches: number): Timer {
    return backgroundTimer(() => {
      this.#watch = undefined;
      if (!this.#worker || (this.control.get(word.WORKER_PULSE) !== pulse && this.writer.isRead)) {
        return;
      }
      const now = this.control.get(word.WORKER_PULSE);
      if (now === pulse && watches === DEAD_WATCHES) {
        return this.#fail("it has stopped"), this.#onIdle();
      }
      this.control.ringCompositor(true);
      this.#watch = this.#watchWorker(now, now === pulse ? watches + 1 : 0);
    }, WATCH_MS);
  }

  /** Blocks, while frames go out, until `done` holds or the time is up. False if the worker fails. */
  #waitUntil(done: () => boolean, urgent: boolean, deadline: number = Infinity): boolean {
    try {
      return this.#wait(done, urgent, deadline);
    } finally {
      // The event loop's listener may be asleep on this bell still.
      this.control.set(word.MAIN_BELL, word.LISTENING);
    }
  }

  #wait(done: () => boolean, urgent: boolean, deadline: number): boolean {
    // With a queue of frames to get through, a wake-up for each would cost more than the frame.
    const { control } = this;
    const bell = urgent && this.#worker ? word.DOZING : word.LISTENING;
    let pulse = -1;
    let waits = 0;
    if (deadline === Infinity) control.ringCompositor(true);
    while (!this.failure) {
      control.set(word.MAIN_BELL, bell);
      this.presenter?.step();
      const wrote = this.mainWriter.write(urgent);
      if (done()) return true;
      const due = Math.min(wrote ? WAIT_MS : RETRY_MS, this.presenter?.dueIn ?? Infinity);
      const ms = Math.min(due, deadline - performance.now());
      if (Atomics.wait(control.words, word.MAIN_BELL, bell, ms) !== "timed-out") continue;
      if (deadline < Infinity) continue;
      // A stream's backpressure cannot lift while this thread blocks.
      urgent = true;
      if (!this.#worker || due < WAIT_MS) continue;
      waits = pulse === control.get(word.WORKER_PULSE) ? waits + 1 : 0;
      pulse = control.get(word.WORKER_PULSE);
      const gone = control.get(word.WORKER_STATE) === word.WORKER_GONE;
      if (gone || waits > DEAD_WAITS) this.#fail("it has stopped");
      control.ringCompositor(true);
    }
    return false;
  }

  /** Blocks until all that is published has been written. False if the worker fails. */
  flush(): boolean {
    const ticket = this.control.askFlush();
    return this.#waitUntil(() => this.control.isFlushed(ticket), true);
  }

  /** Blocks for `ms`, while frames go out. */
  nap(ms: number): void {
    const deadline = performance.now() + ms;
    this.#waitUntil(() => performance.now() >= deadline, false, deadline);
  }

  close(): void {
    this.#closed = true;
    this.#stopWorker();
    this.#retry?.cancel();
    this.#watch?.cancel();
    this.control.ring(word.MAIN_BELL, true);
  }
}
