// A region: part of a window, with an origin, a cursor and a style of its own.
import { Ink } from "../cells/ink.ts";
import { isEmpty, type Rect } from "../cells/rect.ts";
import { applyBackground, eraseAll } from "../drawing/erase.ts";
import { MAX_COLS, MAX_ROWS } from "../limits.ts";
import { type Box, changedBox, drawBox } from "../scene/border.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import type { WindowHandle } from "../scene/share.ts";
import { checkInt, checkRect } from "./checks.ts";
import type { ResizeEvent } from "./events.ts";
import { clearCaretIn } from "./pointing.ts";
import { RegionSurface } from "./region_surface.ts";
import type { RegionOptions, Window, WindowLook } from "./window.ts";
import { inkOf, WindowBase } from "./window_base.ts";

/** The rectangle that the options give in a window. It reaches to the window's edges by default. */
function chosenRect(outer: Window, options: RegionOptions): Rect {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`Cannot make a region of ${options}: give { y, x, rows, cols }`);
  }
  const { y = 0, x = 0 } = options;
  checkInt("make a region", "y", y);
  checkInt("make a region", "x", x);
  const { rows = outer.rows - y, cols = outer.cols - x } = options;
  checkRect("make a region", { y, x, rows, cols });
  if (rows > MAX_ROWS || cols > MAX_COLS) {
    throw new RangeError(
      `Cannot make a region of ${rows} × ${cols} cells: the limits are ${MAX_ROWS} rows and ${MAX_COLS} columns`,
    );
  }
  return { y, x, rows: Math.max(0, rows), cols: Math.max(0, cols) };
}

function withinBorder({ y, x, rows, cols }: Rect): Rect {
  return { y: y + 1, x: x + 1, rows: Math.max(0, rows - 2), cols: Math.max(0, cols - 2) };
}

function notForRegions(action: string): TypeError {
  return new TypeError(`Cannot ${action} a region: it is only part of a window`);
}

export class Region extends WindowBase {
  /** The real window. */
  readonly #window: WindowBase;
  /** The surface with any border, and that inside it. They are the same when there is none. */
  readonly #outer: RegionSurface;
  #inner: RegionSurface;
  /** The background that its own style is laid over. */
  readonly #inherited: Ink;
  #box: Box | undefined = undefined;
  #isClosed = false;

  /** A region of `parent`, which is `window` or one of its regions. */
  constructor(window: WindowBase, parent: WindowBase, options: RegionOptions) {
    super();
    this.#window = window;
    const host = this.host("make a region of");
    const enclosing = parent instanceof Region ? parent.visiblePart("make a region of") : host;
    const rect = chosenRect(parent, options);
    if (enclosing instanceof RegionSurface) {
      rect.y += enclosing.rect.y;
      rect.x += enclosing.rect.x;
    }
    this.#outer = new RegionSurface(host, enclosing, rect);
    this.#outer.owner = this;
    this.#inner = this.#outer;
    this.#inherited = new Ink().assign(enclosing.background);
    this.configure(options);
  }

  get surface(): PlacedSurface | undefined {
    return this.drawing;
  }

  get drawing(): PlacedSurface | undefined {
    return this.#isClosed || !this.#window.drawing ? undefined : this.#inner.whole();
  }

  protected open(action: string): RegionSurface {
    if (!this.#isClosed && this.#window.surface) return this.#inner;
    throw new TypeError(`Cannot ${action} a window that is closed`);
  }

  protected host(action: string): PlacedSurface {
    const host = this.#window.drawing;
    if (host && !this.#isClosed) return host;
    if (this.#isClosed || !this.#window.surface) {
      throw new TypeError(`Cannot ${action} a window that is closed`);
    }
    throw new TypeError(
      `Cannot ${action} a shared window: the thread that attaches it draws in it`,
    );
  }

  protected whole(action: string): RegionSurface {
    this.host(action);
    return this.#inner.whole();
  }

  protected visiblePart(action: string): RegionSurface {
    this.host(action);
    const { rect, visible } = this.#inner;
    this.clippedRows = visible.y - rect.y;
    this.clippedCols = visible.x - rect.x;
    return this.#inner.visiblePart();
  }

  #onScreen({ y, x, rows, cols }: Rect): Rect {
    const { screenY, screenX } = this.open("measure").parent!;
    return { y: screenY + y, x: screenX + x, rows, cols };
  }

  protected get inside(): Rect {
    return this.#onScreen(this.#inner.rect);
  }

  get rows(): number {
    return this.open("measure").rect.rows;
  }

  get cols(): number {
    return this.open("measure").rect.cols;
  }

  get bounds(): Rect {
    return this.#onScreen(this.#outer.rect);
  }

  get closed(): boolean {
    return this.#isClosed || this.#window.closed;
  }

  erase(): this {
    const surface = this.visiblePart("erase");
    eraseAll(surface);
    surface.dropHiddenCells();
    // The cursor goes home even if no part shows.
    surface.y = 0;
    surface.x = 0;
    clearCaretIn(this.host("erase"), surface.rect);
    return this;
  }

  region(options: RegionOptions = {}): Window {
    return new Region(this.#window, this, options);
  }

  configure(look: WindowLook): this {
    const { style, scroll, transparent, opacity, shadow } = look;
    this.host("configure");
    if (opacity !== undefined) throw notForRegions("set the opacity of");
    if (transparent !== undefined) throw notForRegions("see through");
    if (shadow !== undefined) throw notForRegions("put a shadow on");
    const box = changedBox(this.#box, look);
    if (style !== undefined) this.#restyle(new Ink().merge(inkOf(style), this.#inherited));
    if (box !== this.#box || (box && style !== undefined)) this.#setBox(box);
    if (scroll !== undefined) this.#inner.scrolls = scroll;
    return this;
  }

  #restyle(background: Ink): void {
    for (const surface of new Set([this.#inner, this.#outer])) {
      applyBackground(surface.visiblePart(), surface.backgroundText, background);
      surface.dropHiddenCells();
    }
  }

  /** A region has no layer to keep a border in, so it is drawn at once, into the window's cells. */
  #setBox(box: Box | undefined): void {
    const outer = this.#outer.visiblePart();
    const { rect, visible } = outer;
    const { scrolls } = this.#inner;
    if (!box) {
      this.#inner = outer;
      this.erase();
    } else if (!isEmpty(visible)) {
      drawBox(outer, { ...rect, y: rect.y - visible.y, x: rect.x - visible.x }, box);
    }
    if (box && !this.#box) {
      this.#inner = new RegionSurface(outer.parent!, outer, withinBorder(rect));
    }
    this.#inner.owner = this;
    this.#inner.scrolls = scrolls;
    this.#box = box;
  }

  place(): this {
    throw notForRegions("place");
  }

  raise(): this {
    throw notForRegions("raise");
  }

  lower(): this {
    throw notForRegions("lower");
  }

  hide(): this {
    throw notForRegions("hide");
  }

  show(): this {
    throw notForRegions("show");
  }

  share(): WindowHandle {
    throw notForRegions("share");
  }

  events(): AsyncIterableIterator<ResizeEvent> {
    throw notForRegions("listen to");
  }

  refresh(): boolean {
    return !this.#isClosed && this.#window.refresh();
  }

  close(): void {
    this.#isClosed = true;
  }
}
