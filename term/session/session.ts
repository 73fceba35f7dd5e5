// One open screen. Both the curses functions and the Screen object are thin layers over this.
//
// It builds its parts in order, and each part calls only those that were built before it. Whatever
// starts work comes in here: the program, the device, and the main thread's bell.
import { WindowObject } from "../../core/api/window_object.ts";
import { MAX_SCREEN_SIDE } from "../../core/limits.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { ChannelWriter } from "../../core/protocol/channel.ts";
import type { Control } from "../../core/protocol/control.ts";
import { hasTerminal, type State } from "../../core/protocol/lifecycle.ts";
import { LISTENING } from "../../core/protocol/memory.ts";
import type { Command, Modes, Settings } from "../../core/protocol/settings.ts";
import { createShared, type Shared } from "../../core/protocol/shared.ts";
import type { SharedWindow } from "../../core/protocol/shared_window.ts";
import { createSurface } from "../../core/scene/geometry.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import { Scene } from "../../core/scene/scene.ts";
import { type ScreenSink, sharingScreens } from "../../core/scene/share.ts";
import { exit, readNumber, setExitStatus } from "../../workers/platform/process.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";
import type { Device } from "../device/device.ts";
import type { ScreenOptions } from "../device/options.ts";
import type { InputQueue } from "../input/input_queue.ts";
import { DeviceEvents } from "./device_events.ts";
import { Keyboard } from "./keyboard.ts";
import { OwnerLink } from "./owner_link.ts";
import { Pipeline } from "./pipeline.ts";
import { Printer } from "./printer.ts";
import { firstSettings, type Hooks, SettingsStore } from "./settings_store.ts";
import { Sizer } from "./sizer.ts";
import { TerminalState } from "./terminal_state.ts";
import { WorkerHandover } from "./worker_handover.ts";

export class Session implements ScreenSink {
  readonly shared: Shared = createShared();
  readonly control: Control = this.shared.control;
  readonly pixels: SharedArrayBuffer = this.shared.pixels;
  readonly hooks: Hooks = {};
  readonly device: Device;
  readonly pipeline: Pipeline;
  readonly owner: OwnerLink;
  readonly store: SettingsStore;
  readonly keyboard: Keyboard;
  readonly input: InputQueue;
  readonly scene: Scene;
  readonly root: PlacedSurface;
  readonly handover: WorkerHandover;
  readonly printer: Printer;
  readonly sizer: Sizer;
  readonly terminal: TerminalState;
  /** Set if it was closed by the program's end, whose listeners may still use it. */
  hasExited = false;
  readonly #firstTurn: Timer;
  /** As the keyboard last knew it. Only the terminal's owner changes it unannounced. */
  #seenState: State = "new";
  #closing: Promise<void> | undefined;

  /** `modes` are those that the API in use starts with. */
  constructor(device: Device, options: ScreenOptions, modes: Partial<Modes>) {
    const terminalSize = device.size();
    const settings = firstSettings(device, options, modes, terminalSize);
    const { rows, cols } = settings;
    this.device = device;
    this.pipeline = new Pipeline(this.shared, device, settings);
    this.owner = new OwnerLink(this.shared, device.ownership, this.pipeline);
    this.store = new SettingsStore(this, settings);
    this.keyboard = new Keyboard(this);
    this.input = this.keyboard.input;
    this.scene = new Scene(this, this.store.palette, rows, cols);
    this.scene.tabSize = readNumber("TABSIZE", 1, MAX_SCREEN_SIDE) ?? this.scene.tabSize;
    this.root = createSurface(this.scene, rows, cols, 0, 0)!;
    this.scene.root = this.root;
    new WindowObject(this.root);
    this.handover = new WorkerHandover(this, options);
    this.printer = new Printer(this);
    this.sizer = new Sizer(this, terminalSize, options.inline);
    this.terminal = new TerminalState(this);

    device.connect(new DeviceEvents(this));
    this.#serveWhileIdle();
    // Until the program draws, waits or yields, the terminal is left alone: Ctrl+C needs no help then.
    this.#firstTurn = backgroundTimer(() => this.terminal.begin(), 0);
  }

  get state(): State {
    return this.control.state.value;
  }

  get isClosed(): boolean {
    return this.state === "closed";
  }

  /** Gives the terminal back for good. Resolves once the far end has been sent all. */
  close(): Promise<void> {
    if (this.isClosed) return this.#closing ?? Promise.resolve();
    this.terminal.handle("close");
    for (const layer of this.scene.stack.layers) layer.sharedWindow?.close();
    sharingScreens.delete(this.control.main.screenId.value);
    this.#firstTurn.cancel();
    this.keyboard.close();
    this.owner.close();
    this.pipeline.close();
    this.#closing = this.device.close();
    // A signal may have come while the terminal was given back.
    const status = this.control.owner.exitStatus.value;
    if (status !== 0) (this.hasExited ? setExitStatus : exit)(status);
    return this.#closing;
  }

  // What other threads ask of this one

  /** Works whenever the bell rings while the program is idle. */
  async #serveWhileIdle(): Promise<void> {
    const { mainBell } = this.control;
    await null;
    while (!this.isClosed) {
      mainBell.arm(LISTENING);
      // The wait begins first, so that a ring during the work ends it in a later task, not in this one.
      const rung = mainBell.waitAsync(LISTENING);
      this.pipeline.work();
      this.#followOtherThreads();
      this.#followOwner();
      await rung;
    }
  }

  /** Recovers from a failed worker, and ends the program for a signal or a hang-up. */
  #followOtherThreads(): void {
    const { owner, writer } = this.control;
    if (this.pipeline.supervisor.failure) this.handover.recover();
    if (owner.exitStatus.relaxed !== 0) exit(owner.exitStatus.value);
    if (writer.isGone.relaxed && hasTerminal(this.state)) this.terminal.hangUp();
  }

  #followOwner(): void {
    const { state } = this;
    if (state !== this.#seenState) this.keyboard.updateReading();
    this.#seenState = state;
    if (this.control.compositor.hasSeenImage.relaxed) this.wantPixels();
    this.keyboard.takeRelayed();
  }

  // Frames

  get writer(): ChannelWriter {
    return this.pipeline.writer;
  }

  beginFrame(): boolean {
    const state = this.control.state.relaxed;
    if (state === "closed") return false;
    // During a suspension frames reach the compositor, which shows them afterwards.
    if (state !== "active") this.terminal.handle("refresh");
    // A first frame of text does not wait for the worker. One with a picture is worth it.
    if (this.scene.images && this.state === "active") this.handover.startWorker();
    return true;
  }

  endFrame(): void {
    const now = Date.now();
    this.pipeline.follow(now);
    if (this.handover.isDue && this.state !== "suspended") this.handover.startWorker();
    this.#followOtherThreads();
    this.sizer.poll(now);
  }

  flush(): void {
    if (this.isClosed) return;
    this.terminal.begin();
    this.handover.flush();
    this.device.send();
    this.#followOtherThreads();
  }

  /** Blocks for `ms`, while frames go out. */
  nap(ms: number): void {
    const deadline = performance.now() + ms;
    const isOver = (): boolean => performance.now() >= deadline;
    const isDone = (): boolean => {
      this.device.send();
      return isOver() || this.control.owner.exitStatus.value !== 0;
    };
    this.terminal.begin();
    do {
      this.pipeline.waitUntil(isDone, { deadline });
      this.#followOtherThreads();
    } while (!isOver());
  }

  adopt(sharedWindow: SharedWindow): void {
    this.pipeline.adopt(sharedWindow);
  }

  work(): void {
    if (!this.isClosed) this.pipeline.workWithoutWaiting();
  }

  /** Sends a command, in order with frames, if the screen has the terminal. */
  send(command: Command): void {
    this.terminal.begin();
    if (hasTerminal(this.state)) this.pipeline.send(command);
  }

  /** Writes bytes as they are, in order with frames, whether or not the screen has the terminal. */
  writeRaw(bytes: Uint8Array): void {
    if (this.isClosed) return;
    this.pipeline.send({ bytes: Array.from(bytes, (byte) => String.fromCharCode(byte)).join("") });
    if (!hasTerminal(this.state)) this.handover.flush();
  }

  /** Prints whole lines: above an inline screen, or else once the terminal is given back. */
  printText(lines: string): void {
    this.terminal.begin();
    this.printer.print(lines);
  }

  // Settings

  get settings(): Settings {
    return this.store.settings;
  }

  /** Has the terminal asked about pictures, and the size of a cell kept up to date. */
  wantPixels(): void {
    this.keyboard.wantAnswers();
    this.keyboard.queries.followCellSize();
  }

  setModes(modes: Partial<Modes>): void {
    this.keyboard.changeSettings({ modes: { ...this.settings.modes, ...modes } });
  }

  setCapabilities(caps: Partial<Capabilities>): void {
    this.keyboard.setCapabilities(caps);
  }
}
