// The methods of Screen: each checks its arguments, throws on misuse, and calls the session.
import { checkInt, sizeError } from "../../core/api/checks.ts";
import type { ScreenEvent } from "../../core/api/events.ts";
import { cursorPosition } from "../../core/api/pointing.ts";
import type { Window } from "../../core/api/window.ts";
import { surfaceOf, WindowObject, windowOf } from "../../core/api/window_object.ts";
import type { Rect } from "../../core/cells/rect.ts";
import type { Text } from "../../core/cells/text.ts";
import { MAX_COPY_LENGTH } from "../../core/limits.ts";
import type { ImageProtocol, PixelSize } from "../../core/protocol/capabilities.ts";
import { imageProtocolOf } from "../../core/protocol/settings.ts";
import { createSurface, stackSurface } from "../../core/scene/geometry.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import { checkSide } from "../device/options.ts";
import { safeTitle } from "../session/settings_store.ts";
import type { Session } from "../session/session.ts";
import { printedLine } from "./printed_line.ts";
import type { Screen, ScreenStats, WaitOptions, WindowOptions } from "./screen.ts";

const TRUE_COLORS = 1 << 24;

function checkSize(action: string, name: string, size: number, least: number): void {
  checkInt(action, name, size);
  if (size >= least) return;
  throw new RangeError(`Cannot ${action} of ${size} ${name}: ${name} must be at least ${least}`);
}

export class ScreenObject implements Screen {
  readonly session: Session;
  #cursorWindow: Window | null = null;
  /** Until a window is given the cursor, it is left to `curs_set`. */
  #managesCursor = false;

  constructor(session: Session) {
    this.session = session;
  }

  /** A listener for the program's end may find the screen closed by that end, which is no misuse. */
  protected checkOpen(action: string): Session {
    if (!this.closed || this.session.hasExited) return this.session;
    throw new TypeError(`Cannot ${action}: the screen is closed`);
  }

  get rows(): number {
    return this.session.scene.rows;
  }

  get cols(): number {
    return this.session.scene.cols;
  }

  get bounds(): Rect {
    return { y: 0, x: 0, rows: this.rows, cols: this.cols };
  }

  get root(): Window {
    return windowOf(this.session.root);
  }

  get colors(): number {
    // Under a progress bar the next command is typed, which is worth more than a better guess.
    if (!this.session.settings.inline) this.session.keyboard.wantAnswers();
    const { trueColor, colors } = this.session.settings.caps;
    return trueColor ? TRUE_COLORS : colors;
  }

  get theme(): "light" | "dark" | undefined {
    this.session.keyboard.wantAnswers();
    return this.session.settings.caps.theme;
  }

  get images(): ImageProtocol {
    this.session.wantPixels();
    return imageProtocolOf(this.session.settings);
  }

  get cellSize(): PixelSize | undefined {
    this.session.wantPixels();
    const { cellSize } = this.session.settings.caps;
    return cellSize && { ...cellSize };
  }

  get stats(): ScreenStats {
    const { scene, control, pipeline } = this.session;
    return {
      published: scene.published,
      frames: control.compositor.frames.value,
      bytes: pipeline.mainWriter.countBytes(),
      thread: pipeline.presenter ? "main" : "worker",
    };
  }

  get closed(): boolean {
    return this.session.isClosed;
  }

  #create(action: string, rows: number, cols: number): PlacedSurface {
    const surface = createSurface(this.checkOpen(action).scene, rows, cols, 0, 0);
    if (!surface) throw sizeError(action, rows, cols);
    new WindowObject(surface);
    return surface;
  }

  window(options: WindowOptions = {}): Window {
    const action = "open a window";
    const { y = 0, x = 0 } = options;
    const { rows = Math.max(1, this.rows - y), cols = Math.max(1, this.cols - x) } = options;
    checkInt(action, "y", y);
    checkInt(action, "x", x);
    checkSize(action, "rows", rows, 0);
    checkSize(action, "cols", cols, 0);
    const surface = this.#create(action, 1, 1);
    const window = windowOf(surface);
    stackSurface(surface);
    try {
      return window.configure(options).place({ y, x, rows, cols });
    } catch (error) {
      window.close();
      throw error;
    }
  }

  pad(rows: number, cols: number): Window {
    const action = "make a pad";
    checkSize(action, "rows", rows, 1);
    checkSize(action, "cols", cols, 1);
    const surface = this.#create(action, rows, cols);
    surface.isPad = true;
    return windowOf(surface);
  }

  windowAt(y: number, x: number): Window {
    const layer = this.session.scene.stack.layerAt(y, x);
    return layer ? windowOf(layer.surface) : this.root;
  }

  refresh(): void {
    const { session } = this;
    const { scene } = session;
    // Timers often outlive the screen.
    if (this.closed) return;
    scene.stageAll();
    const position = cursorPosition(scene, surfaceOf(this.#cursorWindow));
    if (position) {
      scene.cursor = [position.y, position.x];
      this.#managesCursor = true;
    }
    scene.publish();
    const cursor = position ? 1 : 0;
    if (this.#managesCursor && cursor !== session.settings.modes.cursor) {
      session.setModes({ cursor });
    }
  }

  repaint(): void {
    this.checkOpen("repaint").pipeline.repaint();
  }

  flush(): void {
    this.session.flush();
  }

  async *events(options?: WaitOptions): AsyncIterableIterator<ScreenEvent> {
    for (;;) {
      const event = await this.nextEvent(Infinity, options);
      if (!event) return;
      yield event;
    }
  }

  async nextEvent(ms: number = Infinity, options?: WaitOptions): Promise<ScreenEvent | undefined> {
    if (!(ms >= 0)) throw new RangeError(`Cannot wait ${ms} ms for an event: give 0 or more`);
    const deadline = performance.now() + ms;
    this.session.terminal.begin();
    while (!this.closed) {
      const token = await this.session.input.next(deadline - performance.now(), options?.signal);
      const event = token?.event;
      if (event?.type === "mouse") event.window = this.windowAt(event.y, event.x);
      if (event || !token) return event;
    }
  }

  showCursor(window: Window | null): void {
    if (window !== null && surfaceOf(window)?.scene !== this.session.scene) {
      throw new TypeError(
        "Cannot show the cursor there: give an open window of this screen, or null",
      );
    }
    this.#cursorWindow = window;
    this.#managesCursor = true;
  }

  setTitle(title: string): void {
    this.checkOpen("set the title").setModes({ title: safeTitle(title) });
  }

  beep(): void {
    this.checkOpen("beep").send({ raw: "\x07" });
  }

  copy(text: string): void {
    const session = this.checkOpen("copy");
    if (typeof text !== "string") throw new TypeError(`Cannot copy ${text}: give a string`);
    if (text.length > MAX_COPY_LENGTH) {
      throw new RangeError(
        `Cannot copy ${text.length} characters: the limit is ${MAX_COPY_LENGTH}`,
      );
    }
    // A terminal that has no title would show the sequence as text.
    if (!session.settings.caps.title) return;
    session.send({ raw: `\x1b]52;c;${new TextEncoder().encode(text).toBase64()}\x1b\\` });
  }

  print(line: Text): void {
    const session = this.checkOpen("print");
    const text = typeof line === "object" ? line : String(line);
    session.printText(printedLine(text, session.settings));
  }

  resize(rows: number, cols: number): void {
    checkSide("rows", rows);
    checkSide("cols", cols);
    const session = this.checkOpen("resize");
    if (session.settings.inline && session.device.kind === "stdio") {
      session.sizer.setInlineRows(rows);
    }
    const keepsRows = session.device.isTerminal && session.settings.inline;
    session.sizer.resize({ rows: keepsRows ? this.rows : rows, cols });
    if (!session.device.isTerminal) session.keyboard.queries.noteResize();
  }

  async suspend<T>(action: () => T | Promise<T>): Promise<T> {
    const session = this.checkOpen("suspend");
    try {
      session.terminal.beginSuspension();
      return await action();
    } finally {
      session.terminal.endSuspension();
      this.refresh();
    }
  }

  close(): Promise<void> {
    return this.session.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
