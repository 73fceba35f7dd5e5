// One open screen: its scene, its terminal's state, and its life from taking the terminal to giving
// it back. Both the curses functions and the Screen object are thin layers over this.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { type ChannelWriter, REPAINT } from "../../core/protocol/channel.ts";
import { type Control, OUTPUT_GONE } from "../../core/protocol/control.ts";
import { createSurface, resizeSurface } from "../../core/scene/geometry.ts";
import { takeLog } from "../../core/protocol/held_log.ts";
import { MAX_SCREEN_SIDE, MAX_TITLE_LENGTH } from "../../core/limits.ts";
import type { Loan } from "../../core/protocol/loan.ts";
import { Palette } from "../../core/protocol/palette.ts";
import { type FrameSink, Scene } from "../../core/scene/scene.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import { withoutControls } from "../../core/unicode/clusters.ts";
import { WindowObject } from "../../core/api/window_object.ts";
import {
  type Command,
  type Modes,
  type Settings,
  SHELL_MODES,
} from "../../core/protocol/settings.ts";
import type { Device, DeviceHost } from "../device/device.ts";
import { readNumber } from "../../workers/platform/process.ts";
import { Input } from "../input/input.ts";
import { TerminalQueries } from "../detect/terminal_queries.ts";
import { Keeper } from "./keeper.ts";
import type { ScreenOptions } from "../device/options.ts";
import { Pipeline } from "./pipeline.ts";
import { raiseSignal } from "./signal_keys.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";

/** A program that never yields hears no SIGWINCH, so the size is also read at refreshes, this often. */
const SIZE_POLL_MS = 200;
const DEFAULT_MAX_FPS = 120;

const clampSide = (side: number): number => Math.max(1, Math.min(MAX_SCREEN_SIDE, side));

export function safeTitle(title: string): string {
  return withoutControls(String(title).slice(0, MAX_TITLE_LENGTH));
}

export class Session implements FrameSink, DeviceHost {
  readonly device: Device;
  readonly scene: Scene;
  readonly root: PlacedSurface;
  readonly input: Input;
  readonly pipeline: Pipeline;
  readonly control: Control;
  /** Never changed in place: the presenter compares each with the last. */
  settings: Settings;
  /** `new` until the terminal is first needed, and `released` between `endwin` and a refresh. */
  phase: "new" | "taken" | "released" | "closed" = "new";
  /** Runs when the screen has a new size, before the root does. */
  onResize: ((oldRows: number, oldCols: number) => void) | undefined;
  /** Whether keys that were typed ahead are dropped when the program has been stopped. */
  dropsKeysOnSignal = false;
  readonly #options: ScreenOptions;
  readonly #keeper: Keeper;
  readonly #queries: TerminalQueries;
  readonly #start: Timer;
  #raw: boolean;
  #needsWorker: boolean;
  #deviceSize: { rows: number; cols: number };
  #sizeCheckedAt = 0;

  constructor(device: Device, options: ScreenOptions, modes: Partial<Modes>) {
    this.device = device;
    this.#options = options;
    this.#raw = options.raw ?? false;
    this.#needsWorker = options.worker ?? true;
    const { caps } = device;
    const size = this.#deviceSize = device.size();
    const { rows, cols } = this.#fit(size.rows, size.cols);
    this.settings = {
      caps: { ...caps, scrollRegions: caps.scrollRegions && options.scrollRegions !== false },
      ...{ rows, cols, inline: options.inline !== undefined, active: false },
      everyFrame: options.everyFrame ?? false,
      maxFps: Math.min(1e6, options.maxFps ?? DEFAULT_MAX_FPS),
      modes: {
        ...SHELL_MODES,
        ...modes,
        mouse: options.mouse === "motion" ? 1003 : options.mouse ? 1002 : 0,
        paste: options.paste ?? modes.paste ?? false,
        focus: options.focus ?? false,
        raw: this.#raw,
        keyReleases: options.keyReleases ?? false,
        title: options.title === undefined ? null : safeTitle(options.title),
      },
    };
    this.pipeline = new Pipeline(device, this.settings, () => this.#checkHealth());
    this.control = this.pipeline.control;
    this.#keeper = new Keeper(this.pipeline, device, () => this.release(), () => this.resume());
    this.#queries = new TerminalQueries(this);
    this.input = new Input((answer) => this.#queries.take(answer), () => this.updateReading());
    this.input.escapeDelay = readNumber("ESCDELAY", 0, 1e6) ?? this.input.escapeDelay;
    if (options.keyReleases && device.stdio) {
      this.input.intercept = (token) => !this.#raw && raiseSignal(token);
    }
    this.scene = new Scene(this, new Palette(caps.colors), rows, cols);
    this.scene.tabSize = readNumber("TABSIZE", 1, MAX_SCREEN_SIDE) ?? this.scene.tabSize;
    this.root = this.scene.root = createSurface(this.scene, rows, cols, 0, 0)!;
    new WindowObject(this.root);
    device.connect(this);
    // Until the program draws, waits or yields, the terminal is left alone: Ctrl+C needs no help then.
    this.#start = backgroundTimer(() => this.begin(), 0);
  }

  #fit(rows: number, cols: number): { rows: number; cols: number } {
    return { rows: clampSide(Math.min(rows, this.#options.inline ?? rows)), cols: clampSide(cols) };
  }

  /** Takes the terminal, if it has never been taken. */
  begin(): void {
    if (this.phase !== "new") return;
    this.#take();
    this.#startWorker(false);
  }

  #take(): void {
    this.checkSize(false);
    this.phase = "taken";
    this.device.hold(true);
    this.#setDriver();
    this.#change({ active: true });
    this.#queries.schedule();
    this.updateReading();
  }

  /** With `republish`, the frame that this thread has just made is the worker's starting point. */
  #startWorker(republish: boolean): void {
    const { pipeline, scene } = this;
    if (!this.#needsWorker) return;
    this.#needsWorker = false;
    // The start may erase all from the cursor's row down (see disturbance.ts): make that the last row.
    const { rows, inline } = this.settings;
    const atRisk = republish && this.device.sharesStderr;
    if (atRisk && !inline) pipeline.send({ raw: `\x1b[${rows}H` });
    pipeline.flush();
    try {
      pipeline.useWorker(this.settings, this.device.stdio);
    } catch (error) {
      return this.#report(new Error(`The compositor's thread failed: ${(error as Error).message}`));
    }
    this.input.ready = this.#keeper.handOver();
    if (!republish) return;
    pipeline.put({ shown: true });
    scene.forgetPublished();
    scene.writeFrame(pipeline.writer);
    if (atRisk) {
      pipeline.writer.put(REPAINT, inline ? 0 : rows - 1, rows - 1);
      pipeline.writer.commit();
    }
    pipeline.follow(performance.now());
  }

  /** Gives the terminal back. Every way of ending comes here, and may come twice. */
  release(): void {
    if (this.phase === "new") this.phase = "released";
    if (this.phase !== "taken") return;
    const drain = this.device.answers && (this.settings.modes.mouse !== 0 || this.#queries.isOpen);
    this.#queries.cancel();
    this.#change({ active: false });
    this.phase = "released";
    this.updateReading();
    this.flush();
    this.#keeper.set({ mode: "cooked", guarded: false, drain });
    this.device.hold(false);
    const log = takeLog(this.control);
    if (log !== "") this.pipeline.send({ print: log });
    this.flush();
  }

  /** Takes the terminal again, and repaints what was published. */
  resume(): void {
    if (this.phase !== "released") return;
    this.#take();
    this.repaint();
    this.#startWorker(false);
  }

  close(): void {
    if (this.phase === "closed") return;
    this.release();
    this.phase = "closed";
    for (const layer of this.scene.stack.layers) {
      layer.loan?.close();
    }
    this.#start.cancel();
    this.input.end();
    this.pipeline.close();
    this.device.close();
  }

  beginFrame(): ChannelWriter | undefined {
    if (this.phase === "taken") return this.pipeline.writer;
    if (this.phase === "closed") return undefined;
    this.#take();
    return this.pipeline.writer;
  }

  endFrame(): void {
    const now = performance.now();
    this.pipeline.follow(now);
    if (this.#needsWorker) this.#startWorker(true);
    this.#checkHealth();
    if (now - this.#sizeCheckedAt > SIZE_POLL_MS) {
      this.#sizeCheckedAt = now;
      this.checkSize(false);
    }
  }

  flush(): void {
    if (this.phase === "closed") return;
    this.begin();
    while (!this.pipeline.flush()) this.#recover();
    this.#checkHealth();
  }

  /** Blocks for `ms`, while frames go out. */
  nap(ms: number): void {
    this.begin();
    this.pipeline.nap(ms);
    this.#checkHealth();
  }

  adopt(loan: Loan): void {
    this.pipeline.adopt(loan);
  }

  /** Sends a command, in order with frames, if the screen has the terminal. */
  send(command: Command): void {
    this.begin();
    if (this.phase === "taken") this.pipeline.send(command);
  }

  /** Writes bytes as they are, in order with frames, whether or not the screen has the terminal. */
  writeRaw(bytes: Uint8Array): void {
    const text = new TextDecoder().decode(bytes);
    this.pipeline.send(this.phase === "taken" ? { raw: text } : { print: text });
  }

  get isClosed(): boolean {
    return this.phase === "closed";
  }

  /** Whether `endwin` has given the terminal back. */
  get isReleased(): boolean {
    return this.phase === "released";
  }

  get answers(): boolean {
    return this.device.answers;
  }

  get caps(): Capabilities {
    return this.settings.caps;
  }

  sendQuery(text: string): void {
    this.send({ raw: text });
  }

  /** Clears the terminal and draws what was published, with nothing that has been staged since. */
  repaint(): void {
    const { writer } = this.pipeline;
    writer.put(REPAINT, -1, 0);
    writer.commit();
    this.pipeline.follow(performance.now());
  }

  #change(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    if (this.phase === "taken") this.pipeline.send({ settings: this.settings });
  }

  setModes(modes: Partial<Modes>): void {
    this.#change({ modes: { ...this.settings.modes, ...modes } });
  }

  setCapabilities(caps: Partial<Capabilities>): void {
    this.#change({ caps: { ...this.settings.caps, ...caps } });
  }

  /** Whether Ctrl+C and its relatives are keys. */
  get raw(): boolean {
    return this.#raw;
  }

  set raw(raw: boolean) {
    this.#raw = raw;
    this.setModes({ raw });
    if (this.phase === "taken") this.#setDriver();
  }

  #setDriver(): void {
    // With the output going elsewhere, the terminal is touched only if keys are wanted from it.
    const wanted = this.device.isTerminal || this.input.isUsed;
    const mode = !wanted ? "cooked" : this.#raw ? "raw" : "cbreak";
    this.#keeper.set({ mode, guarded: true, drain: false });
  }

  updateReading(): void {
    const { demand } = this.input;
    const taken = this.phase === "taken";
    if (taken && demand !== "off") {
      this.#setDriver();
      this.#queries.ask();
    }
    const reading = demand === "off" && this.#queries.isOpen ? "background" : demand;
    this.device.read(taken ? reading : "off");
  }

  /** Gives the screen a new size. With `announce`, the program gets an event. */
  resize(newRows: number, newCols: number, announce = true): void {
    const { scene, scene: { rows: oldRows, cols: oldCols } } = this;
    const { rows, cols } = this.#fit(newRows, newCols);
    if (rows === oldRows && cols === oldCols) return;
    scene.resize(rows, cols);
    this.#change({ rows, cols });
    this.onResize?.(oldRows, oldCols);
    resizeSurface(this.root, Math.max(1, rows - scene.reservedTop - scene.reservedBottom), cols);
    if (announce) this.input.post({ type: "resize", rows, cols });
  }

  checkSize(damaged: boolean): void {
    if (!this.device.isTerminal) return;
    const old = this.#deviceSize;
    const size = this.#deviceSize = this.device.size();
    const { settings } = this;
    if (size.rows !== old.rows || size.cols !== old.cols) this.resize(size.rows, size.cols);
    // It may have been smaller for a moment, and lost what did not fit.
    if (damaged && settings === this.settings) this.repaint();
  }

  receive(bytes: Uint8Array): void {
    this.input.receive(bytes);
  }

  continued(): void {
    if (this.dropsKeysOnSignal) this.input.discard();
    this.checkSize(true);
  }

  inputEnded(): void {
    this.input.end();
  }

  writable(): void {
    if (this.phase !== "closed") this.pipeline.work();
  }

  ending(perhaps: boolean): void {
    this.release();
    if (perhaps) backgroundTimer(() => this.resume(), 0);
  }

  /** Prints above an inline screen. False if this is none. */
  print(text: string): boolean {
    if (!this.settings.inline || this.phase === "closed") return false;
    this.begin();
    this.pipeline.send({ print: text.replace(/\r?\n/g, "\r\n") });
    return true;
  }

  #checkHealth(): void {
    if (this.pipeline.failure && this.phase !== "closed") this.#recover();
    if (this.phase === "taken" && this.control.get(OUTPUT_GONE)) this.device.hangUp();
  }

  /** Carries on with the compositor on this thread. */
  #recover(): void {
    const { pipeline, scene, settings } = this;
    const failure = pipeline.failure!;
    // The worker may have died before or after the last change of state, so make that change again.
    pipeline.useMainThread({ ...settings, active: !settings.active });
    this.#keeper.keepHere();
    pipeline.put({ settings });
    scene.forgetPublished();
    scene.writeFrame(pipeline.writer);
    pipeline.work();
    for (const { loan } of scene.stack.layers) {
      if (loan) {
        pipeline.adopt(loan);
        loan.askResend();
      }
    }
    this.#report(failure);
  }

  #report(error: Error): void {
    this.input.post({ type: "failure", error });
    this.#options.onFailure?.(error);
  }
}
