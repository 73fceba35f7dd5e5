// One open screen: its scene, its size, and the ties between the parts that look after its terminal.
// Both the curses functions and the Screen object are thin layers over this.
import { WindowObject } from "../../core/api/window_object.ts";
import { updateGlobals } from "../../core/curses/state.ts";
import { MAX_SCREEN_SIDE } from "../../core/limits.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { type ChannelWriter, REPAINT } from "../../core/protocol/channel.ts";
import * as word from "../../core/protocol/control.ts";
import { ACTIVE, hasTerminal, type LifeEvent, type State } from "../../core/protocol/lifecycle.ts";
import type { Loan } from "../../core/protocol/loan.ts";
import { Palette } from "../../core/protocol/palette.ts";
import type { Command, Modes, Settings, SpinnerSettings } from "../../core/protocol/settings.ts";
import { createShared, type Shared } from "../../core/protocol/shared.ts";
import { createSurface, resizeSurface } from "../../core/scene/geometry.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import { Scene } from "../../core/scene/scene.ts";
import { type Lender, lendersHere } from "../../core/scene/share.ts";
import { exit, readNumber, setExitStatus } from "../../workers/platform/process.ts";
import { writeAll } from "../../workers/platform/stdio.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";
import { STATUSES } from "../../workers/tty/signals.ts";
import type { Device, DeviceHost, Size } from "../device/device.ts";
import type { ScreenOptions } from "../device/options.ts";
import type { Input } from "../input/input.ts";
import { Custody } from "./custody.ts";
import { firstSettings } from "./first_settings.ts";
import { Pipeline } from "./pipeline.ts";

/** A program that never yields hears no SIGWINCH, so the size is also read at refreshes, this often. */
const SIZE_POLL_MS = 200;
/** After a hang-up, the program's SIGHUP listener gets this long to start before its input ends. */
const HANG_UP_MS = 250;

const clampSide = (side: number): number => Math.max(1, Math.min(MAX_SCREEN_SIDE, side));

export class Session implements Lender, DeviceHost {
  readonly device: Device;
  readonly shared: Shared = createShared();
  readonly control: word.Control = this.shared.control;
  readonly pipeline: Pipeline;
  readonly scene: Scene;
  readonly root: PlacedSurface;
  readonly input: Input;
  /** Fits the windows to a new size of the screen, the root among them. */
  onResize: ((oldRows: number, oldCols: number) => void) | undefined;
  /** Decides the screen's size from the terminal's. */
  chooseSize: ((terminal: Size) => Size) | undefined;
  /** Whether keys that were typed ahead are dropped when the program has been stopped. */
  dropsKeysOnSignal = false;
  /** Set if it was closed by the program's end, whose listeners may still use it. */
  hasExited = false;
  readonly #options: ScreenOptions;
  readonly #custody: Custody;
  readonly #firstTurn: Timer;
  #needsWorker: boolean;
  #inlineRows: number;
  #deviceSize: Size;
  #sizeCheckedAt = 0;
  #suspensions = 0;
  #hasHungUp = false;
  /** The STATE word as the keyboard last knew it. Only the terminal's owner changes it unannounced. */
  #seenState = 0;
  #closing: Promise<void> | undefined;

  constructor(device: Device, options: ScreenOptions, modes: Partial<Modes>) {
    const { shared } = this;
    const { output, signals } = device.ownership;
    this.device = device;
    this.#options = options;
    // Even when it does not composite, a worker has to hear Ctrl+C for a main thread that spins.
    this.#needsWorker = options.worker !== false || (output !== undefined && signals.length > 0);
    this.#inlineRows = options.inline ?? Infinity;
    this.#deviceSize = device.size();
    const settings = firstSettings(device, options, modes, this.#fit(this.#deviceSize));
    this.pipeline = new Pipeline(shared, device, settings, () => this.#idle());
    this.#custody = new Custody(shared, device, this.pipeline, settings, () => this.#flush());
    this.input = this.#custody.keyboard.input;

    const { rows, cols, caps } = settings;
    this.scene = new Scene(this, new Palette(caps.colors), rows, cols);
    this.scene.tabSize = readNumber("TABSIZE", 1, MAX_SCREEN_SIDE) ?? this.scene.tabSize;
    this.root = createSurface(this.scene, rows, cols, 0, 0)!;
    this.scene.root = this.root;
    new WindowObject(this.root);
    this.#custody.onCapabilities = () => this.#followColors();
    device.connect(this);
    // Until the program draws, waits or yields, the terminal is left alone: Ctrl+C needs no help then.
    this.#firstTurn = backgroundTimer(() => this.begin(), 0);
  }

  // The state

  get state(): State {
    return this.#custody.state;
  }

  get isClosed(): boolean {
    return this.state === "closed";
  }

  /** Whether `endwin` has given the terminal back. */
  get isReleased(): boolean {
    return this.state === "released";
  }

  get isSuspended(): boolean {
    return this.state === "suspended";
  }

  /** Applies an event. True if the screen has taken the terminal by it. */
  #handle(event: LifeEvent): boolean {
    const hasTaken = this.#custody.handle(event);
    if (hasTaken) this.#followTerminalSize();
    return hasTaken;
  }

  /** Takes the terminal, if it has never been taken. */
  begin(): void {
    if (this.#handle("begin")) this.#startWorker();
  }

  /** Gives the terminal back, until the next refresh. */
  release(): void {
    this.#handle("release");
  }

  /** Takes the terminal again after `release`, and repaints what was published. */
  resume(): void {
    if (this.isReleased) this.#retake("refresh");
  }

  #retake(event: LifeEvent): void {
    if (!this.#handle(event)) return;
    this.repaint();
    this.#startWorker();
  }

  /** Lends the terminal to a child, until `endSuspension` has been called as often. */
  beginSuspension(): void {
    this.#suspensions++;
    this.#handle("suspend");
  }

  endSuspension(): void {
    this.#suspensions--;
    if (this.#suspensions === 0) this.#retake("resume");
  }

  /** Gives the terminal back for good. Resolves once the far end has been sent all. */
  close(): Promise<void> {
    if (this.isClosed) return this.#closing ?? Promise.resolve();
    this.#handle("close");
    for (const layer of this.scene.stack.layers) layer.loan?.close();
    lendersHere.delete(this.control.get(word.SCREEN_ID));
    this.#firstTurn.cancel();
    this.#custody.keyboard.close();
    this.#custody.owner.close();
    this.pipeline.close();
    this.#closing = this.device.close();
    // A signal may have come while the terminal was given back.
    const status = this.control.get(word.EXIT_STATUS);
    if (status !== 0) (this.hasExited ? setExitStatus : exit)(status);
    return this.#closing;
  }

  // The worker

  #startWorker(): void {
    if (!this.#needsWorker) return;
    this.#needsWorker = false;
    const { pipeline, scene } = this;
    const composites = this.#options.worker !== false;
    const hasPicture = scene.published > 0;
    const { rows, inline } = this.settings;
    // Loading the worker may erase all from the cursor's row down: make that the last row.
    const isAtRisk = hasPicture && this.device.sharesStderr;
    if (isAtRisk && !inline) pipeline.send({ raw: `\x1b[${rows}H` });
    pipeline.flush();
    try {
      pipeline.startWorker(composites ? this.settings : undefined);
    } catch (error) {
      if (composites) this.#report(error as Error);
      return;
    }
    this.#custody.owner.handOver();
    if (composites && hasPicture) {
      pipeline.put({ shown: true });
      this.#republish();
    }
    if (isAtRisk) this.#repaintRows(inline ? 0 : rows - 1, rows - 1);
  }

  /** Sends the whole scene, for a compositor that starts afresh. */
  #republish(): void {
    this.scene.forgetPublished();
    this.scene.commitFrame();
    this.pipeline.follow();
  }

  /** Carries on with the compositor and the terminal's owner on this thread. */
  #recover(failure: Error): void {
    const { pipeline, settings } = this;
    pipeline.stopWorker();
    this.#custody.owner.takeOver();
    if (pipeline.presenter) return;
    // The worker may have died before or after the last change of state, so make that change again.
    pipeline.compositeHere({ ...settings, active: !settings.active });
    pipeline.put({ settings });
    this.#republish();
    for (const { loan } of this.scene.stack.layers) {
      if (!loan) continue;
      pipeline.adopt(loan);
      loan.askResend();
    }
    this.#report(failure);
  }

  #report(error: Error): void {
    this.input.post({ type: "failure", error });
    this.#options.onFailure?.(error);
  }

  /** Sees to what other threads have left for this one. It may end the program. */
  #attend(): void {
    const { words } = this.control;
    const { failure } = this.pipeline.supervisor;
    if (failure) this.#recover(failure);
    if (words[word.EXIT_STATUS] !== 0) exit(words[word.EXIT_STATUS]!);
    if (words[word.OUTPUT_GONE] !== 0 && hasTerminal(this.state)) this.hangUp();
  }

  #idle(): void {
    const state = this.control.words[word.STATE]!;
    if (state !== ACTIVE && this.isClosed) return;
    const { keyboard } = this.#custody;
    this.#attend();
    if (state !== this.#seenState) keyboard.update();
    this.#seenState = state;
    keyboard.takeRelayed();
  }

  // Frames

  get writer(): ChannelWriter {
    return this.pipeline.writer;
  }

  beginFrame(): boolean {
    if (this.control.words[word.STATE] === ACTIVE) return true;
    if (this.isClosed) return false;
    // During a suspension frames reach the compositor, which shows them afterwards.
    this.#handle("refresh");
    return true;
  }

  endFrame(): void {
    const now = Date.now();
    this.pipeline.follow(now);
    if (this.#needsWorker && !this.isSuspended) this.#startWorker();
    this.#attend();
    if (Math.abs(now - this.#sizeCheckedAt) < SIZE_POLL_MS) return;
    this.#sizeCheckedAt = now;
    this.#followTerminalSize();
  }

  flush(): void {
    if (this.isClosed) return;
    this.begin();
    this.#flush();
    this.device.send();
    this.#attend();
  }

  #flush(): void {
    const { pipeline } = this;
    while (!pipeline.flush()) this.#recover(pipeline.supervisor.failure!);
  }

  /** Blocks for `ms`, while frames go out. */
  nap(ms: number): void {
    const deadline = performance.now() + ms;
    const isOver = (): boolean => performance.now() >= deadline;
    const isDone = (): boolean => {
      this.device.send();
      return isOver() || this.control.get(word.EXIT_STATUS) !== 0;
    };
    this.begin();
    do {
      this.pipeline.waitUntil(isDone, { deadline });
      this.#attend();
    } while (!isOver());
  }

  adopt(loan: Loan): void {
    this.pipeline.adopt(loan);
  }

  work(): void {
    if (!this.isClosed) this.pipeline.workWithoutWaiting();
  }

  /** Sends a command, in order with frames, if the screen has the terminal. */
  send(command: Command): void {
    this.begin();
    if (hasTerminal(this.state)) this.pipeline.send(command);
  }

  /** Writes bytes as they are, in order with frames, whether or not the screen has the terminal. */
  writeRaw(bytes: Uint8Array): void {
    if (this.isClosed) return;
    this.pipeline.send({ bytes: Array.from(bytes, (byte) => String.fromCharCode(byte)).join("") });
    if (!hasTerminal(this.state)) this.#flush();
  }

  /** Clears the terminal and draws what was published, with nothing that has been staged since. */
  repaint(): void {
    this.#repaintRows(-1, 0);
  }

  #repaintRows(top: number, bottom: number): void {
    if (this.isClosed) return;
    const { writer } = this.pipeline;
    writer.slipIn(() => writer.put(REPAINT, top, bottom));
    this.pipeline.follow();
  }

  /** Prints whole lines: above an inline screen, or else once the terminal is given back. */
  printText(lines: string): void {
    const { output } = this.device.ownership;
    if (this.isClosed) {
      if (output === "stdout" || output === "stderr") {
        writeAll(output, new TextEncoder().encode(lines));
      }
      return;
    }
    this.begin();
    const { state } = this;
    if (state === "released" || (state === "active" && this.settings.inline)) {
      this.#custody.print(lines);
    } else this.shared.log.addText(lines);
    if (state === "released") this.#flush();
  }

  // Settings

  get settings(): Settings {
    return this.#custody.settings;
  }

  setModes(modes: Partial<Modes>): void {
    this.#custody.setModes(modes);
  }

  setSpinner(spinner: SpinnerSettings): void {
    this.#custody.change({ spinner });
  }

  setCapabilities(caps: Partial<Capabilities>): void {
    this.#custody.setCapabilities(caps);
  }

  /** A program that has started to use colours may rely on their number, so it then only grows. */
  #followColors(): void {
    const { palette } = this.scene;
    const { colors } = this.settings.caps;
    if (colors > palette.colors || palette.size === 0) palette.colors = colors;
    updateGlobals();
  }

  /** Whether Ctrl+C and its relatives are keys. */
  get raw(): boolean {
    return this.settings.modes.raw;
  }

  set raw(raw: boolean) {
    if (raw !== this.raw) this.setModes({ raw });
  }

  /** Has the terminal asked what it can do, even if the program reads no keys. */
  wantAnswers(): void {
    this.#custody.keyboard.wantAnswers();
  }

  /** Drops all that has been typed, read or not. */
  discardInput(): void {
    this.#custody.keyboard.discard();
  }

  // The size

  #fit({ rows, cols }: Size): Size {
    return { rows: clampSide(Math.min(rows, this.#inlineRows)), cols: clampSide(cols) };
  }

  /** Gives the screen a new size, with no event. False if it had that size. */
  setSize(newRows: number, newCols: number): boolean {
    const { scene } = this;
    const { rows: oldRows, cols: oldCols } = scene;
    const { rows, cols } = this.#fit({ rows: newRows, cols: newCols });
    if (rows === oldRows && cols === oldCols) return false;
    scene.resize(rows, cols);
    this.#custody.change({ rows, cols });
    const rootRows = Math.max(1, rows - scene.reservedTop - scene.reservedBottom);
    if (this.onResize) this.onResize(oldRows, oldCols);
    else resizeSurface(this.root, rootRows, cols);
    return true;
  }

  /** Gives the screen a new size, and the program an event. */
  resize(rows: number, cols: number): void {
    if (!this.setSize(rows, cols)) return;
    this.input.post({ type: "resize", rows: this.scene.rows, cols: this.scene.cols });
  }

  /** Gives an inline screen another height, as far as the terminal has room. */
  setInlineRows(rows: number): void {
    this.#inlineRows = rows;
    this.setSize(this.#deviceSize.rows, this.scene.cols);
  }

  #followTerminalSize(): void {
    if (!this.device.isTerminal) return;
    const old = this.#deviceSize;
    const size = this.device.size();
    if (size.rows === old.rows && size.cols === old.cols) return;
    this.#deviceSize = size;
    const { rows, cols } = this.chooseSize?.(size) ?? size;
    this.resize(rows, cols);
  }

  // For the device

  get readsInBulk(): boolean {
    return this.#custody.keyboard.readsInBulk;
  }

  receive(bytes: Uint8Array): void {
    this.#custody.keyboard.receive(bytes);
  }

  inputEnded(): void {
    this.input.end();
  }

  hangUp(): void {
    const { device } = this;
    if (this.#hasHungUp) return;
    this.#hasHungUp = true;
    if (device.kind !== "stdio") return this.input.end();
    const isOutputGone = this.control.get(word.OUTPUT_GONE) !== 0;
    if (isOutputGone && !device.isTerminal) exit(STATUSES.SIGPIPE);
    if (!this.#custody.owner.programHandlesHangUp) exit(STATUSES.SIGHUP);
    setTimeout(() => this.input.end(), HANG_UP_MS);
  }

  resized(): void {
    const { settings } = this;
    this.#followTerminalSize();
    // It may have been smaller for a moment, and lost what did not fit.
    if (settings === this.settings) this.repaint();
  }

  continued(): void {
    if (this.dropsKeysOnSignal) this.input.discard();
    this.resized();
  }

  writable(): void {
    if (!this.isClosed) this.pipeline.work();
  }

  lend(action: () => void): void {
    if (!hasTerminal(this.state)) return action();
    this.beginSuspension();
    try {
      action();
    } finally {
      this.endSuspension();
    }
  }

  exiting(): void {
    this.hasExited = true;
    this.close();
  }

  failing(): void {
    const { state } = this;
    if (state === "suspended") this.#custody.printLog();
    if (!hasTerminal(state)) return;
    this.release();
    backgroundTimer(() => this.resume(), 0);
  }
}
