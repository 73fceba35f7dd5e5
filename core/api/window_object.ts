// A real window: one with cells of its own, a place on the screen, and perhaps one in the stack.
import type { Rect } from "../cells/rect.ts";
import { applyBackground, eraseAll } from "../drawing/erase.ts";
import { Viewport } from "../drawing/viewport.ts";
import { OPAQUE } from "../protocol/channel.ts";
import { BorderLayer, type Box, changedBox } from "../scene/border.ts";
import * as geometry from "../scene/geometry.ts";
import { innerBounds, type Layer, outerBounds } from "../scene/layer.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import { AttachedWindow, shareSurface, whyNotShare, type WindowHandle } from "../scene/share.ts";
import { checkRect, sizeError } from "./checks.ts";
import type { ResizeEvent } from "./events.ts";
import { clearCaretIn } from "./pointing.ts";
import { Region } from "./region.ts";
import type { RegionOptions, Window, WindowLook } from "./window.ts";
import { inkOf, readCell, WindowBase } from "./window_base.ts";

export { readCell };

/** The window behind a value, or undefined if it is none or has been closed. */
export function surfaceOf(win: Window | null | undefined): PlacedSurface | undefined {
  return (win as WindowBase | null | undefined)?.surface;
}

/** As `surfaceOf`, but also undefined for a window that another thread draws in. */
export function drawable(win: Window | null | undefined): PlacedSurface | undefined {
  return (win as WindowBase | null | undefined)?.drawing;
}

/** The window by which the program knows a surface. */
export function windowOf(surface: PlacedSurface): Window {
  return surface.owner as Window;
}

export class WindowObject extends WindowBase {
  surface: PlacedSurface | undefined;
  drawing: PlacedSurface | undefined;
  #viewport: Viewport | undefined;

  constructor(surface: PlacedSurface) {
    super();
    this.surface = surface;
    this.drawing = surface;
    surface.owner = this;
  }

  protected open(action: string): PlacedSurface {
    if (this.surface) return this.surface;
    throw new TypeError(`Cannot ${action} a window that is closed`);
  }

  protected host(action: string): PlacedSurface {
    if (this.drawing) return this.drawing;
    this.open(action);
    throw new TypeError(
      `Cannot ${action} a shared window: the thread that attaches it draws in it`,
    );
  }

  protected whole(action: string): PlacedSurface {
    return this.host(action);
  }

  protected viewport(action: string): Viewport {
    const surface = this.host(action);
    this.#viewport ??= new Viewport(surface);
    return this.#viewport.coverAll();
  }

  /** The window, if this thread decides where it goes. */
  #owned(action: string): PlacedSurface {
    const surface = this.open(action);
    if (!surface.scene.attached) return surface;
    throw new TypeError(`Cannot ${action} an attached window: the thread that shared it does that`);
  }

  #stacked(action: string): Layer {
    const surface = this.#owned(action);
    if (surface.isPad || surface === surface.scene.root) {
      const kind = surface.isPad ? "a pad" : "the root window";
      throw new TypeError(`Cannot ${action} ${kind}: it is not in the stack`);
    }
    return surface.layer?.isPanel ? surface.layer : geometry.stackSurface(surface);
  }

  get hasCursor(): boolean {
    return true;
  }

  get parent(): undefined {
    return undefined;
  }

  get rows(): number {
    return this.open("measure").rows;
  }

  get cols(): number {
    return this.open("measure").cols;
  }

  get bounds(): Rect {
    return outerBounds(this.open("measure"));
  }

  protected get inside(): Rect {
    return innerBounds(this.open("measure"));
  }

  get closed(): boolean {
    return !this.surface || this.surface.scene.attached?.isClosed === true;
  }

  erase(): this {
    const surface = this.host("erase");
    eraseAll(surface);
    clearCaretIn(surface, surface.area);
    return this;
  }

  region(options: RegionOptions = {}): Window {
    return new Region(this, this, options);
  }

  configure(look: WindowLook): this {
    const { style, scroll, transparent, opacity, shadow } = look;
    const oldBox = this.open("configure").layer?.border?.box;
    const box = changedBox(oldBox, look);
    if (opacity !== undefined && !(opacity >= 0 && opacity <= 1)) {
      throw new RangeError(`Cannot set an opacity of ${opacity}: it must be from 0 to 1`);
    }
    if (style !== undefined) {
      const surface = this.host("restyle");
      applyBackground(surface, surface.backgroundText, inkOf(style));
    }
    if (scroll !== undefined) this.host("configure").scrolls = scroll;
    if (opacity !== undefined) {
      this.#stacked("set the opacity of").opacity = Math.round(opacity * OPAQUE);
    }
    if (transparent !== undefined) this.#stacked("see through").transparent = transparent;
    if (shadow !== undefined) this.#stacked("put a shadow on").shadow = shadow;
    if (box !== oldBox) this.#setBox(box);

    const border = this.surface!.layer?.border;
    const looksDifferent = (style ?? opacity ?? transparent) !== undefined;
    if (border && looksDifferent) border.stage = undefined;
    return this;
  }

  #setBox(box: Box | undefined): void {
    const layer = this.#stacked("put a border on");
    const { bounds } = this;
    layer.border = box && new BorderLayer(box);
    this.place(bounds);
  }

  place(bounds: Partial<Rect>): this {
    const surface = this.#owned("place");
    const old = this.bounds;
    const { y = old.y, x = old.x, rows = old.rows, cols = old.cols } = bounds;
    const area = { y, x, rows, cols };
    checkRect("place a window", area);
    if (!geometry.placeSurface(surface, area)) throw sizeError("make a window", rows, cols);
    return this;
  }

  raise(): this {
    geometry.stackSurface(this.#stacked("raise").surface);
    return this;
  }

  lower(): this {
    const layer = this.#stacked("lower");
    layer.surface.scene.stack.lower(layer);
    return this;
  }

  hide(): this {
    this.#stacked("hide").hidden = true;
    return this;
  }

  show(): this {
    this.#stacked("show").hidden = false;
    return this;
  }

  refresh(): boolean {
    const { surface } = this;
    if (!surface) return false;
    if (surface.isPad) throw new TypeError("Cannot refresh a pad: show it with a window's view()");
    if (!surface.scene.attached) surface.scene.stack.stage();
    return surface.scene.refresh(surface);
  }

  share(): WindowHandle {
    const surface = this.open("share");
    const reason = whyNotShare(surface);
    if (reason) throw new TypeError(`Cannot share the window: ${reason}`);
    this.drawing = undefined;
    return shareSurface(surface);
  }

  async *events(): AsyncIterableIterator<ResizeEvent> {
    const { sink } = this.open("listen to").scene;
    if (!(sink instanceof AttachedWindow)) {
      throw new TypeError("Cannot listen to a window that is not attached: use screen.events()");
    }
    while (await sink.next(Infinity) === "resize") {
      yield { type: "resize", rows: sink.surface.rows, cols: sink.surface.cols };
    }
  }

  close(): void {
    const { surface } = this;
    if (!surface || surface.isPicture) return;
    for (const child of surface.children) windowOf(child).close();
    geometry.destroySurface(surface);
    this.#viewport = undefined;
    this.surface = undefined;
    this.drawing = undefined;
  }
}
