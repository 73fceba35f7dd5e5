// The methods of Window: each checks its arguments, throws on misuse, and calls a drawing rule.
import type { Grid } from "../cells/grid.ts";
import { Ink, NO_INK, type Style } from "../cells/ink.ts";
import { intersect, type Rect } from "../cells/rect.ts";
import { addText } from "../drawing/add.ts";
import { fillRect } from "../drawing/edit.ts";
import { applyBackground, eraseAll } from "../drawing/erase.ts";
import { type Cells, putCells, putText } from "../drawing/put.ts";
import { readGlyph, shownLine, shownText } from "../drawing/read.ts";
import { scrollRows } from "../drawing/scroll.ts";
import { OPAQUE } from "../protocol/channel.ts";
import type { Palette } from "../protocol/palette.ts";
import { BorderLayer, BORDERS } from "../scene/border.ts";
import * as geometry from "../scene/geometry.ts";
import { type Layer, outerBounds } from "../scene/layer.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import { Borrower, lend, whyNotLend, type WindowHandle } from "../scene/share.ts";
import { clusterWidth, nextCluster, storable } from "../unicode/clusters.ts";
import { checkInt, checkRect, isIndex, sizeError } from "./checks.ts";
import type { ResizeEvent } from "./events.ts";
import { PadView } from "./pad_view.ts";
import type { Cell, View, Window, WindowLook } from "./window.ts";

export { checkInt, sizeError };

const styleInk = new Ink();

function inkOf(style: Style | undefined): Ink {
  return style === undefined ? NO_INK : styleInk.set(0, 0, 0).addStyle(style);
}

function checkText(text: string): string {
  if (typeof text === "string") return text;
  throw new TypeError(`Cannot draw ${typeof text} ${String(text)}: text must be a string`);
}

/** Reads a cell of a window, or of the grid that holds a screen's picture. */
export function readCell(
  source: PlacedSurface | Grid,
  palette: Palette,
  y: number,
  x: number,
): Cell {
  const { rows, cols } = source;
  const isWindow = "grid" in source;
  if (!isIndex(y, rows) || !isIndex(x, cols)) {
    const kind = isWindow ? "window" : "screen";
    throw new RangeError(`Cannot read the cell at ${y}, ${x}: the ${kind} is ${rows} × ${cols}`);
  }
  const grid = isWindow ? source.grid : source;
  const at = source.at(y, x);
  return { text: shownText(grid, at), style: palette.styleOf(readGlyph(grid, at).ink) };
}

/** The window behind a value, or undefined if it is none or has been closed. */
export function surfaceOf(win: Window | null | undefined): PlacedSurface | undefined {
  return (win as WindowObject | null | undefined)?.surface;
}

/** As `surfaceOf`, but also undefined for a window that another thread draws in. */
export function drawable(win: Window | null | undefined): PlacedSurface | undefined {
  return (win as WindowObject | null | undefined)?.drawing;
}

/** The window by which the program knows a surface. */
export function windowOf(surface: PlacedSurface): Window {
  return surface.owner as Window;
}

export class WindowObject implements Window {
  surface: PlacedSurface | undefined;
  drawing: PlacedSurface | undefined;

  constructor(surface: PlacedSurface) {
    this.surface = surface;
    this.drawing = surface;
    surface.owner = this;
  }

  #open(action: string): PlacedSurface {
    if (this.surface) return this.surface;
    throw new TypeError(`Cannot ${action} a window that is closed`);
  }

  #drawable(action: string): PlacedSurface {
    if (this.drawing) return this.drawing;
    this.#open(action);
    throw new TypeError(
      `Cannot ${action} a shared window: the thread that attaches it draws in it`,
    );
  }

  /** The window, if this thread decides where it goes. */
  #owned(action: string): PlacedSurface {
    const surface = this.#open(action);
    if (!surface.scene.borrowed) return surface;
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

  get rows(): number {
    return this.#open("measure").rows;
  }

  get cols(): number {
    return this.#open("measure").cols;
  }

  get bounds(): Rect {
    return outerBounds(this.#open("measure"));
  }

  get cursor(): { y: number; x: number } {
    const { y, x } = this.#open("read");
    return { y, x };
  }

  get closed(): boolean {
    return !this.surface || this.surface.scene.borrowed?.isClosed === true;
  }

  addstr(text: string, style?: Style): boolean {
    return addText(this.#drawable("draw in"), checkText(text), inkOf(style));
  }

  move(y: number, x: number): this {
    const surface = this.#drawable("move the cursor of");
    if (surface.move(y, x)) return this;
    throw new RangeError(
      `Cannot move to ${y}, ${x}: the window is ${surface.rows} × ${surface.cols}`,
    );
  }

  put(y: number, x: number, text: string, style?: Style): this {
    checkInt("put text", "y", y);
    checkInt("put text", "x", x);
    putText(this.#drawable("draw in"), y, x, checkText(text), inkOf(style));
    return this;
  }

  fill(area: Rect, character = " ", style?: Style): this {
    const surface = this.#drawable("fill");
    checkRect("fill an area", area);
    const text = storable(checkText(character));
    if (text === "" || nextCluster(text, 0) < text.length || clusterWidth(text) === 0) {
      throw new TypeError(`Cannot fill with ${JSON.stringify(text)}: give one printable character`);
    }
    const { y, x, rows, cols } = intersect(area, {
      y: 0,
      x: 0,
      rows: surface.rows,
      cols: surface.cols,
    });
    fillRect(surface, y, x, rows, cols, { text, ink: inkOf(style) });
    return this;
  }

  blit(area: Rect, cells: Cells): this {
    checkRect("fill an area", area);
    putCells(this.#drawable("fill"), area, cells);
    return this;
  }

  erase(): this {
    eraseAll(this.#drawable("erase"));
    return this;
  }

  scroll(lines = 1): this {
    const surface = this.#drawable("scroll");
    checkInt("scroll", "lines", lines);
    scrollRows(surface, surface.regionTop, surface.regionBottom, lines);
    return this;
  }

  view(pad: Window): View {
    const surface = this.#drawable("show a pad in");
    if (!drawable(pad)) throw new TypeError(`Cannot view ${pad}: it is not an open pad or window`);
    const view = new PadView(surface, pad as WindowObject);
    surface.prepare = () => view.draw();
    return view;
  }

  lines(): string[] {
    const surface = this.#drawable("read");
    const { grid, rows, cols } = surface;
    return Array.from({ length: rows }, (_, y) => shownLine(grid, surface.at(y, 0), cols));
  }

  cell(y: number, x: number): Cell {
    const surface = this.#drawable("read");
    return readCell(surface, surface.scene.palette, y, x);
  }

  configure(look: WindowLook): this {
    const { style, scroll, transparent, opacity, shadow, border, title, borderStyle } = look;
    if (style !== undefined) {
      const surface = this.#drawable("restyle");
      applyBackground(surface, surface.backgroundText, inkOf(style));
      if (surface.layer?.border) surface.layer.border.stage = undefined;
    }
    if (scroll !== undefined) this.#drawable("configure").scrolls = scroll;
    if (opacity !== undefined) {
      if (!(opacity >= 0 && opacity <= 1)) {
        throw new RangeError(`Cannot set an opacity of ${opacity}: it must be from 0 to 1`);
      }
      this.#stacked("set the opacity of").opacity = Math.round(opacity * OPAQUE);
    }
    if (transparent !== undefined) this.#stacked("see through").transparent = transparent;
    if (shadow !== undefined) this.#stacked("put a shadow on").shadow = shadow;
    if (border !== undefined || title !== undefined || borderStyle !== undefined) {
      this.#setBorder(look);
    }
    const outline = this.surface?.layer?.border;
    if (outline && (opacity !== undefined || transparent !== undefined)) outline.stage = undefined;
    return this;
  }

  #setBorder({ border, title, borderStyle }: WindowLook): void {
    const layer = this.#stacked("put a border on");
    const bounds = this.bounds;
    if (typeof border === "string" && !Object.hasOwn(BORDERS, border)) {
      throw new TypeError(`Cannot draw a ${border} border: use ${Object.keys(BORDERS).join(", ")}`);
    }
    const outline = layer.border ?? new BorderLayer();
    if (typeof border === "string") outline.border = border;
    if (title !== undefined) outline.title = checkText(title);
    if (borderStyle !== undefined) outline.ink = new Ink().addStyle(borderStyle);
    outline.stage = undefined;
    layer.border = (border ?? (layer.border || title)) ? outline : undefined;
    this.place(bounds);
  }

  place(bounds: Partial<Rect>): this {
    const surface = this.#owned("place");
    const area = { ...this.bounds, ...bounds };
    checkRect("place a window", area);
    const edge = surface.layer?.border ? 1 : 0;
    const rows = Math.max(1, area.rows - 2 * edge);
    const cols = Math.max(1, area.cols - 2 * edge);
    if (!geometry.resizeSurface(surface, rows, cols)) throw sizeError("make a window", rows, cols);
    geometry.moveSurface(surface, area.y + edge, area.x + edge);
    return this;
  }

  raise(): this {
    geometry.stackSurface(this.#stacked("raise").surface);
    return this;
  }

  lower(): this {
    const layer = this.#stacked("lower");
    layer.surface.scene.stack.insert(layer, false);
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
    if (!surface.scene.borrowed) surface.scene.stack.stage();
    return surface.scene.refresh(surface);
  }

  share(): WindowHandle {
    const surface = this.#open("share");
    const reason = whyNotLend(surface);
    if (reason) throw new TypeError(`Cannot share the window: ${reason}`);
    this.drawing = undefined;
    return lend(surface);
  }

  async *events(): AsyncIterableIterator<ResizeEvent> {
    const { sink } = this.#open("listen to").scene;
    if (!(sink instanceof Borrower)) {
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
    this.surface = undefined;
    this.drawing = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
