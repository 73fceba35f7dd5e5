// The frame that widgets are given. An independent widget has one of its own, so that its requests
// can be told from the others'.
import type { Window } from "../../api/window.ts";
import type { Rect } from "../../cells/rect.ts";
import type { ImageProtocol, PixelSize } from "../../protocol/capabilities.ts";
import type { Theme } from "../parts/theme.ts";
import type { ActiveBinding, DrawOptions, Frame, Widget } from "../parts/widget.ts";
import type { Boundary } from "./boundaries.ts";
import type { Recorder } from "./recorder.ts";

export class RecordingFrame implements Frame {
  readonly theme: Theme;
  readonly #recorder: Recorder;
  readonly #boundary: Boundary | undefined;
  readonly #pass: object | undefined;

  constructor(recorder: Recorder, boundary?: Boundary) {
    this.theme = recorder.theme;
    this.#recorder = recorder;
    this.#boundary = boundary;
    this.#pass = boundary?.pass;
  }

  /** While widgets are being drawn: what stands for that drawing, so that they can share work. */
  static passOf(frame: Frame | undefined): object | undefined {
    const boundaries = frame instanceof RecordingFrame && frame.#recorder.owner.boundaries;
    return boundaries && boundaries.isDrawing ? boundaries.pass : undefined;
  }

  /**
   * Says that from now on a widget covers its whole window at each draw, unless it knows a part to
   * be right. Returns whether the window is still as the widget's last draw in it left it.
   */
  static keepCells(frame: Frame | undefined, widget: Widget, window: Window): boolean {
    const boundary = frame instanceof RecordingFrame ? frame.#boundary : undefined;
    if (boundary?.drawn.widget !== widget || boundary.drawn.window !== window) return false;
    const wereKept = boundary.keepsCells;
    boundary.keepsCells = true;
    return wereKept;
  }

  get bounds(): Rect {
    return this.#recorder.host.bounds;
  }

  get images(): ImageProtocol {
    return this.#recorder.host.graphics.images;
  }

  get cellSize(): PixelSize | undefined {
    return this.#recorder.host.graphics.cellSize;
  }

  get isLatest(): boolean {
    return this.#recorder.isLatest && this.#boundary?.pass === this.#pass;
  }

  get focused(): Widget | undefined {
    const { isActive, focus } = this.#recorder.owner.activeScope;
    return isActive ? focus : undefined;
  }

  get bindings(): ActiveBinding[] {
    return this.#recorder.listBindings();
  }

  draw(child: Widget, window: Window, options?: DrawOptions): void {
    this.#recorder.draw(child, window, options?.independent ? "independent" : "child");
  }

  overlay(widget: Widget, bounds: Rect): void {
    this.#recorder.overlay(widget, bounds);
  }

  hasFocusIn(widget: Widget): boolean {
    return this.#recorder.hasFocusIn(widget);
  }

  // These may be kept, and called without their frame.
  readonly invalidate = (): void => this.#recorder.host.invalidate(this.#boundary?.drawn.widget);
  readonly redrawIn = (ms: number): void =>
    this.#recorder.host.redrawIn(ms, this.#boundary?.drawn.widget);

  watch(promise: PromiseLike<unknown>): void {
    this.#recorder.host.watch(promise);
  }

  focus(widget: Widget): void {
    this.#recorder.owner.focus(widget);
  }

  copy(text: string): void {
    this.#recorder.host.copy(text);
  }
}
