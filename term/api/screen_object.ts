// The methods of Screen: each checks its arguments, throws on misuse, and calls the session.
import { FRAMES } from "../../core/protocol/control.ts";
import type { ScreenEvent } from "../../core/api/events.ts";
import { createSurface, stackSurface } from "../../core/scene/geometry.ts";
import { holdLog } from "../../core/protocol/held_log.ts";
import type { Rect } from "../../core/cells/rect.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import { withoutControls } from "../../core/unicode/clusters.ts";
import type { Window } from "../../core/api/window.ts";
import {
  checkInt,
  sizeError,
  surfaceOf,
  WindowObject,
  windowOf,
} from "../../core/api/window_object.ts";
import { checkSide } from "../device/options.ts";
import type { Screen, ScreenStats, WindowOptions } from "./screen.ts";
import { safeTitle, type Session } from "../session/session.ts";

export class ScreenObject implements Screen {
  readonly session: Session;
  #cursorWindow: Window | null = null;
  /** Until `showCursor` is called, the cursor is left to `curs_set`. */
  #managesCursor = false;
  #suspensions = 0;

  constructor(session: Session) {
    this.session = session;
  }

  #open(action: string): Session {
    if (!this.closed) return this.session;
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
    const { trueColor, colors } = this.session.settings.caps;
    return trueColor ? 1 << 24 : colors;
  }

  get stats(): ScreenStats {
    const { scene: { published }, control, pipeline: { mainWriter, presenter } } = this.session;
    return {
      published,
      frames: control.get(FRAMES),
      bytes: mainWriter.countBytes(),
      thread: presenter ? "main" : "worker",
    };
  }

  get closed(): boolean {
    return this.session.phase === "closed";
  }

  #create(action: string, { y, x, rows, cols }: Rect, edge: number): PlacedSurface {
    const { scene } = this.#open(action);
    checkInt(action, "y", y);
    checkInt(action, "x", x);
    for (const [name, size] of Object.entries({ rows, cols })) {
      checkInt(action, name, size);
      if (size < 1) {
        throw new RangeError(`Cannot ${action} of ${size} ${name}: ${name} must be at least 1`);
      }
    }
    const inner = (size: number) => Math.max(1, size - 2 * edge);
    const surface = createSurface(scene, inner(rows), inner(cols), y, x);
    if (!surface) throw sizeError(action, rows, cols);
    new WindowObject(surface);
    return surface;
  }

  window(options: WindowOptions = {}): Window {
    const { y = 0, x = 0, rows = Math.max(1, this.rows - y), cols = Math.max(1, this.cols - x) } =
      options;
    const edge = (options.border ?? options.title) ? 1 : 0;
    const surface = this.#create("open a window", { y, x, rows, cols }, edge);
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
    const surface = this.#create("make a pad", { y: 0, x: 0, rows, cols }, 0);
    surface.isPad = true;
    return windowOf(surface);
  }

  windowAt(y: number, x: number): Window {
    const layer = this.session.scene.stack.layerAt(y, x);
    return layer ? windowOf(layer.surface) : this.root;
  }

  refresh(): void {
    const { session, session: { scene } } = this;
    const focus = surfaceOf(this.#cursorWindow);
    // Timers often outlive the screen or run while it is suspended, and must not take it back.
    if (this.closed || this.#suspensions > 0) return;
    scene.stageAll();
    if (focus) scene.cursor = [focus.screenY + focus.y, focus.screenX + focus.x];
    scene.publish();
    const cursor = focus && !focus.layer?.hidden ? 1 : 0;
    if (this.#managesCursor && cursor !== session.settings.modes.cursor) {
      session.setModes({ cursor });
    }
  }

  repaint(): void {
    this.#open("repaint").repaint();
  }

  flush(): void {
    this.session.flush();
  }

  async *events(): AsyncIterableIterator<ScreenEvent> {
    for (let event; (event = await this.nextEvent());) yield event;
  }

  async nextEvent(ms: number = Infinity): Promise<ScreenEvent | undefined> {
    if (!(ms >= 0)) throw new RangeError(`Cannot wait ${ms} ms for an event: give 0 or more`);
    const deadline = performance.now() + ms;
    this.session.begin();
    while (!this.closed) {
      const token = await this.session.input.next(deadline - performance.now());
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
    this.#open("set the title").setModes({ title: safeTitle(title) });
  }

  beep(): void {
    this.#open("beep").send({ raw: "\x07" });
  }

  print(line: string): void {
    const session = this.#open("print");
    const text = `${withoutControls(String(line), "\t\n")}\n`;
    if (!session.print(text)) {
      session.begin();
      holdLog(session.control, text);
    }
  }

  resize(rows: number, cols: number): void {
    checkSide("rows", rows);
    checkSide("cols", cols);
    this.#open("resize").resize(rows, cols);
  }

  async suspend<T>(action: () => T | Promise<T>): Promise<T> {
    const session = this.#open("suspend");
    this.#suspensions++;
    try {
      session.release();
      return await action();
    } finally {
      if (--this.#suspensions === 0) {
        session.resume();
        this.refresh();
      }
    }
  }

  close(): void {
    this.session.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
