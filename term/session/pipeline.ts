// The main thread's end of the way from published frames to the device. The presenter at the other
// end is on this thread at first, so that the first frame need not wait for a worker to start, and
// again if the worker fails.
import { CELL } from "../../core/cells/cell.ts";
import {
  channelBuffer,
  ChannelWriter,
  COMMAND,
  REPAINT,
  ringCapacity,
} from "../../core/protocol/channel.ts";
import type { Control } from "../../core/protocol/control.ts";
import { DOZING, LISTENING } from "../../core/protocol/memory.ts";
import type { SharedWindow } from "../../core/protocol/shared_window.ts";
import type { Command, Settings } from "../../core/protocol/settings.ts";
import { buffersOf, type Shared } from "../../core/protocol/shared.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";
import { Presenter } from "../../workers/thread/presenter.ts";
import { Supervisor, WAIT_MS } from "../../workers/thread/supervisor.ts";
import type { Device } from "../device/device.ts";
import { MainWriter } from "./main_writer.ts";

/** The channel holds this many whole frames, within the two bounds. */
const CHANNEL_FRAMES = 4;
const MIN_CHANNEL_WORDS = 1 << 18;
const MAX_CHANNEL_WORDS = 1 << 23;
/** When frames come fast, their bytes are gathered for this long, or up to this many. */
const BATCH_MS = 1;
const BATCH_BYTES = 1 << 15;
const RETRY_MS = 2;

/** How a blocked main thread waits. */
interface Wait {
  /** When to give up. A wait with a deadline does not need the worker. */
  deadline?: number;
  /** Whether only urgent rings wake it: with a queue of frames, a wake-up costs more than one. */
  dozes?: boolean;
}

export class Pipeline {
  readonly mainWriter: MainWriter;
  readonly supervisor: Supervisor;
  writer!: ChannelWriter;
  /** Set while this thread composites. */
  presenter: Presenter | undefined;
  readonly #shared: Shared;
  readonly #control: Control;
  readonly #device: Device;
  readonly #isAllRead = (): boolean => this.writer.isRead;
  #isClosed = false;
  #wroteAt = 0;
  #retry: Timer | undefined;

  constructor(shared: Shared, device: Device, settings: Settings) {
    this.#shared = shared;
    this.#control = shared.control;
    this.#device = device;
    this.mainWriter = new MainWriter(shared, device);
    this.supervisor = new Supervisor(shared.control);
    this.#control.main.showsEveryFrame.value = settings.everyFrame;
    this.compositeHere(settings);
  }

  // Which thread composites

  #openChannel({ rows, cols, everyFrame }: Settings): [SharedArrayBuffer, ChannelWriter] {
    const wanted = CHANNEL_FRAMES * rows * cols * CELL;
    const buffer = channelBuffer(ringCapacity(wanted, MIN_CHANNEL_WORDS, MAX_CHANNEL_WORDS));
    const writer = new ChannelWriter(buffer, (hasRoom) => {
      this.#control.main.waitsForRoom.value = true;
      const gotRoom = this.waitUntil(hasRoom, { dozes: everyFrame });
      this.#control.main.waitsForRoom.value = false;
      return gotRoom;
    });
    return [buffer, writer];
  }

  /** Starts a presenter here that knows nothing yet, for a terminal in the state of `settings`. */
  compositeHere(settings: Settings): void {
    const [channel, writer] = this.#openChannel(settings);
    this.#control.main.composites.value = true;
    this.writer = writer;
    this.presenter = new Presenter(this.#shared, settings, channel);
  }

  /**
   * Starts the worker. Given settings, it composites from here on, and knows nothing yet. Throws, with
   * nothing changed, if none starts.
   */
  startWorker(settings: Settings | undefined): void {
    const { ownership } = this.#device;
    const [channel, writer] = settings ? this.#openChannel(settings) : [];
    const compositor = settings && channel && { channel, settings };
    this.supervisor.start({ shared: buffersOf(this.#shared), ownership, compositor });
    this.mainWriter.hasBackup = ownership.output !== undefined;
    if (!writer) return;
    this.#control.main.composites.value = false;
    this.writer = writer;
    this.presenter = undefined;
  }

  stopWorker(): void {
    this.supervisor.stop();
    this.mainWriter.hasBackup = false;
    this.#shared.outbox.unlock();
  }

  // Frames and commands

  /** Writes a command into the frame that is being written. */
  addToFrame(command: Command): void {
    this.writer.text(JSON.stringify(command));
    this.writer.put(COMMAND);
  }

  /** Sends a command as a frame of its own, with nothing that is staged. */
  send(command: Command): void {
    this.writer.commitAhead(() => this.addToFrame(command));
    this.follow();
  }

  /** Clears the terminal and draws what was published, with nothing that has been staged since. */
  repaint(): void {
    this.repaintRows(-1, 0);
  }

  repaintRows(top: number, bottom: number): void {
    if (this.#isClosed) return;
    this.writer.commitAhead(() => this.writer.put(REPAINT, top, bottom));
    this.follow();
  }

  adopt({ layerId: layer, channel, pixels }: SharedWindow): void {
    if (this.presenter) this.presenter.readers.offer({ layer, channel, pixels });
    else this.supervisor.offer({ layer, channel, pixels });
    this.send({ adopt: layer });
  }

  /** Follows each committed frame. `now` is by `Date`, the cheaper clock. */
  follow(now: number = Date.now()): void {
    if (this.presenter) return this.work();
    this.#control.main.frameTime.relaxed = now;
    // The last frame's bytes go first, since the next is encoded only once they have.
    const isBatchDue = Math.abs(now - this.#wroteAt) > BATCH_MS;
    if (isBatchDue || this.#shared.outbox.size >= BATCH_BYTES) {
      this.#wroteAt = now;
      if (!this.mainWriter.write("heed")) this.#workIn(RETRY_MS);
    }
    if (this.writer.isFilling) this.#control.workerBell.ringUrgently();
    else this.#control.workerBell.ring();
    if (!this.supervisor.isWatching) this.supervisor.watch(this.#isAllRead);
  }

  /**
   * Call before drawing a frame, to write the bytes that an animation has left for it. Deno wakes a
   * thread that reads a terminal whenever that has taken output. This way it is still awake then.
   */
  writeAhead(): void {
    if (!this.presenter && !this.mainWriter.write("heed")) this.#workIn(RETRY_MS);
  }

  /** Does what this thread can do now. */
  work(): void {
    if (this.presenter) this.#composite();
    const isWritten = this.mainWriter.write("heed");
    const dueIn = Math.min(isWritten ? Infinity : RETRY_MS, this.presenter?.dueIn ?? Infinity);
    if (dueIn < Infinity) this.#workIn(dueIn);
  }

  /** As `work`, for a caller that is blocked, so that no stream's backpressure can lift. */
  workWithoutWaiting(): void {
    this.#composite();
    this.mainWriter.write("ignore");
  }

  #composite(): void {
    if (!this.presenter) return;
    this.presenter.step(performance.now());
    // A worker that did not encode these bytes has to be told, to watch over their writing.
    if (this.#shared.outbox.size > 0) this.#control.workerBell.ring();
  }

  #workIn(ms: number): void {
    this.#retry?.cancel();
    this.#retry = backgroundTimer(() => this.work(), ms);
  }

  // Blocking

  /** Blocks, while frames go out, until `isDone` holds. False if the worker fails. */
  waitUntil(isDone: () => boolean, { deadline = Infinity, dozes = false }: Wait = {}): boolean {
    const control = this.#control;
    const { supervisor } = this;
    const sleep = dozes && !this.presenter ? DOZING : LISTENING;
    let backpressure: "heed" | "ignore" = dozes ? "ignore" : "heed";
    if (deadline === Infinity) control.wakeCompositor();
    control.main.isBlocked.value = true;
    while (!supervisor.failure) {
      control.mainBell.arm(sleep);
      this.#composite();
      const isWritten = this.mainWriter.write(backpressure);
      if (isDone()) break;
      const dueIn = Math.min(isWritten ? WAIT_MS : RETRY_MS, this.presenter?.dueIn ?? Infinity);
      const ms = Math.min(dueIn, deadline - performance.now());
      const isRung = control.mainBell.wait(sleep, ms);
      if (deadline < Infinity) continue;
      // A stream's backpressure cannot lift while this thread blocks. Only a worker could help.
      if (!isRung || this.presenter) backpressure = "ignore";
      if (!isRung) supervisor.check(ms);
    }
    control.main.isBlocked.value = false;
    // The event loop's listener may be asleep on this bell still.
    control.mainBell.arm(LISTENING);
    return !supervisor.failure;
  }

  /** Blocks until all that is published has been written. False if the worker fails. */
  flush(): boolean {
    const flush = this.#control.askFlush();
    return this.waitUntil(() => this.#control.isFlushed(flush), { dozes: true });
  }

  close(): void {
    this.#isClosed = true;
    this.stopWorker();
    this.#retry?.cancel();
    this.#control.mainBell.ringUrgently();
  }
}
