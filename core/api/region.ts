// A region: part of a window, with an origin, a cursor and a style of its own.
//
// Programs make many at every frame, and draw in most by position alone. For that a region needs
// only its viewport. It gets a surface, which costs far more, once it needs a cursor or a style.
import { Ink } from "../cells/ink.ts";
import { intersect, type Rect } from "../cells/rect.ts";
import { applyBackground, eraseViewport } from "../drawing/erase.ts";
import { Viewport } from "../drawing/viewport.ts";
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
  readonly parent: WindowBase;
  /** The real window. */
  readonly #window: WindowBase;
  readonly #viewport: Viewport;
  /** Its area with any border, and what the enclosing regions leave of that. In the host's positions. */
  readonly #outer: Rect;
  readonly #outerClip: Rect;
  /** The same two for the inside. */
  #rect: Rect;
  #clip: Rect;
  /** Whose background it has: its host's, or that of an enclosing region which has its own. */
  readonly #inheritsFrom: PlacedSurface;
  #surface: RegionSurface | undefined = undefined;
  #box: Box | undefined = undefined;
  #isClosed = false;

  /** A region of `parent`, which is `window` or one of its regions. */
  constructor(window: WindowBase, parent: WindowBase, options: RegionOptions) {
    super();
    this.parent = parent;
    this.#window = window;
    const host = this.host("make a region of");
    const rect = chosenRect(parent, options);
    let clip = rect;
    let enclosing = host;
    if (parent instanceof Region) {
      rect.y += parent.#rect.y;
      rect.x += parent.#rect.x;
      clip = intersect(rect, parent.#clip);
      enclosing = parent.#surface?.followHost() ?? parent.#inheritsFrom;
    }
    this.#viewport = new Viewport(host);
    this.#outer = rect;
    this.#outerClip = clip;
    this.#rect = rect;
    this.#clip = clip;
    this.#inheritsFrom = enclosing.hasBackgroundOf(host) ? host : enclosing;
    const hasSurfaceAbove = !(parent instanceof Region) || parent.#surface !== undefined;
    const inheritsPen = hasSurfaceAbove && !enclosing.ink.equals(enclosing.background);
    if (inheritsPen) this.#surface = this.#surfaceLike(enclosing, rect, clip);
    this.configure(options);
  }

  get surface(): PlacedSurface | undefined {
    return this.drawing;
  }

  get drawing(): PlacedSurface | undefined {
    return this.#isClosed || !this.#window.drawing ? undefined : this.open("draw in").whole();
  }

  #checkOpen(action: string): PlacedSurface {
    const host = this.#window.surface;
    if (host && !this.#isClosed) return host;
    throw new TypeError(`Cannot ${action} a window that is closed`);
  }

  /** A surface with the pen and the background of another. */
  #surfaceLike(model: PlacedSurface, rect: Rect, clip: Rect): RegionSurface {
    const surface = new RegionSurface(this.#window.surface!, model, rect, clip);
    surface.owner = this;
    return surface;
  }

  protected open(action: string): RegionSurface {
    this.#checkOpen(action);
    this.#surface ??= this.#surfaceLike(this.#inheritsFrom, this.#rect, this.#clip).dropPen();
    return this.#surface;
  }

  protected host(action: string): PlacedSurface {
    const host = this.#window.drawing;
    if (host && !this.#isClosed) return host;
    this.#checkOpen(action);
    throw new TypeError(
      `Cannot ${action} a shared window: the thread that attaches it draws in it`,
    );
  }

  protected whole(action: string): RegionSurface {
    this.host(action);
    return this.open(action).whole();
  }

  protected viewport(action: string): Viewport {
    return this.#viewOf(this.host(action), this.#rect, this.#clip);
  }

  /** The host may have been resized or restyled since the last call. */
  #viewOf(host: PlacedSurface, rect: Rect, clip: Rect): Viewport {
    const view = this.#viewport;
    const surface = this.#surface?.followHost();
    const { background, backgroundText } = surface ?? this.#inheritsFrom;
    view.y = rect.y;
    view.x = rect.x;
    view.top = Math.max(0, clip.y);
    view.left = Math.max(0, clip.x);
    view.bottom = Math.min(host.rows, clip.y + clip.rows);
    view.right = Math.min(host.cols, clip.x + clip.cols);
    view.ink = surface ? surface.ink : background;
    view.background = background;
    view.backgroundText = backgroundText;
    return view;
  }

  #onScreen({ y, x, rows, cols }: Rect): Rect {
    const { screenY, screenX } = this.#checkOpen("measure");
    return { y: screenY + y, x: screenX + x, rows, cols };
  }

  protected get inside(): Rect {
    return this.#onScreen(this.#rect);
  }

  get hasCursor(): boolean {
    return this.#surface !== undefined;
  }

  get rows(): number {
    this.#checkOpen("measure");
    return this.#rect.rows;
  }

  get cols(): number {
    this.#checkOpen("measure");
    return this.#rect.cols;
  }

  get bounds(): Rect {
    return this.#onScreen(this.#outer);
  }

  get closed(): boolean {
    return this.#isClosed || this.#window.closed;
  }

  erase(): this {
    eraseViewport(this.viewport("erase"));
    this.#surface?.reset();
    clearCaretIn(this.host("erase"), this.#rect);
    return this;
  }

  region(options: RegionOptions = {}): Window {
    this.host("make a region of");
    return new Region(this.#window, this, options);
  }

  configure(look: WindowLook): this {
    const { style, scroll, transparent, opacity, shadow } = look;
    const host = this.host("configure");
    if (opacity !== undefined) throw notForRegions("set the opacity of");
    if (transparent !== undefined) throw notForRegions("see through");
    if (shadow !== undefined) throw notForRegions("put a shadow on");
    const box = changedBox(this.#box, look);
    if (style !== undefined) {
      this.#setBackground(new Ink().merge(inkOf(style), this.#inheritsFrom.background));
    }
    if (box !== this.#box || (box && style !== undefined)) this.#setBox(host, box);
    if (scroll !== undefined) this.open("configure").scrolls = scroll;
    return this;
  }

  /** A border's cells are left to `#setBox`, which draws them again. */
  #setBackground(background: Ink): void {
    const surface = this.open("restyle").visiblePart();
    applyBackground(surface, surface.backgroundText, background);
    surface.dropHiddenCells();
  }

  /** A region has no layer to keep a border in, so it is drawn at once, into the window's cells. */
  #setBox(host: PlacedSurface, box: Box | undefined): void {
    const outer = this.#outer;
    if (box) drawBox(this.#viewOf(host, outer, this.#outerClip), { ...outer, y: 0, x: 0 }, box);
    const changesSize = !box || !this.#box;
    this.#box = box;
    if (!changesSize) return;
    this.#rect = box ? withinBorder(outer) : outer;
    this.#clip = intersect(this.#rect, this.#outerClip);
    const old = this.#surface;
    if (old) {
      this.#surface = this.#surfaceLike(old, this.#rect, this.#clip);
      this.#surface.scrolls = old.scrolls;
    }
    if (!box) this.erase();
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
