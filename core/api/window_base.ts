// The methods that windows and regions have in common. Each checks its arguments, throws on misuse,
// and calls a drawing rule.
import type { Grid } from "../cells/grid.ts";
import { Ink, NO_INK, type Style } from "../cells/ink.ts";
import { isEmpty, type Rect } from "../cells/rect.ts";
import { type Text, textSpans } from "../cells/text.ts";
import { writeText } from "../drawing/add.ts";
import { type Cells, putCells, putRepeated, putStyle } from "../drawing/put_cells.ts";
import { type FitOptions, putFitted, putText } from "../drawing/put_text.ts";
import { readGlyph, shownLine, shownText } from "../drawing/read.ts";
import { scrollRows } from "../drawing/scroll.ts";
import type { Viewport } from "../drawing/viewport.ts";
import type { Palette } from "../protocol/palette.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import type { WindowHandle } from "../scene/share.ts";
import { isControl, nextCluster, simpleUnitWidth, storable } from "../unicode/clusters.ts";
import { stringWidth } from "../unicode/measure.ts";
import { checkInt, checkRect, isIndex } from "./checks.ts";
import type { ResizeEvent } from "./events.ts";
import { drawImage, type ImageOptions, type Pixels } from "./image.ts";
import { PadView } from "./pad_view.ts";
import { isExposed, setCaret } from "./pointing.ts";
import type { Cell, RegionOptions, View, Window, WindowLook } from "./window.ts";

const styleInk = new Ink();

/** A style as an ink, which lasts until the next call. */
export function inkOf(style: Style | undefined): Ink {
  return style === undefined ? NO_INK : styleInk.set(0, 0, 0).addStyle(style);
}

/** Reads a cell of a window, or of the grid that holds a screen's picture. */
export function readCell(
  source: PlacedSurface | Grid,
  palette: Pick<Palette, "styleOf">,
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

/** A character to fill cells with, as a cell keeps it. */
function fillingCharacter(character: string): string {
  const isOneUnit = typeof character === "string" && character.length === 1;
  if (isOneUnit && simpleUnitWidth(character.charCodeAt(0)) > 0) return character;
  const text = typeof character === "string" ? storable(character) : "";
  const isOneCell = text !== "" && nextCluster(text, 0) === text.length;
  if (isOneCell && !isControl(text.charCodeAt(0)) && stringWidth(text) > 0) return text;
  throw new TypeError(
    `Cannot fill with ${JSON.stringify(character)}: give one printable character`,
  );
}

export abstract class WindowBase implements Window {
  /** Undefined once it is closed. */
  abstract readonly surface: PlacedSurface | undefined;
  /** The same, but undefined too while another thread draws in it. */
  abstract readonly drawing: PlacedSurface | undefined;

  /** The surface, of which only the cursor and the scene may be used. Throws if it is closed. */
  protected abstract open(action: string): PlacedSurface;
  /** The surface to draw in at the cursor. A change must be followed by `afterChange`. */
  protected abstract whole(action: string): PlacedSurface;
  /** Where to draw by position. */
  protected abstract viewport(action: string): Viewport;
  /** The surface of the real window, to draw in. */
  protected abstract host(action: string): PlacedSurface;
  /** Its area on the screen, less any border. */
  protected abstract get inside(): Rect;

  /** False for a region that has yet to need a cursor, and so has it at the top left. */
  abstract get hasCursor(): boolean;
  abstract get parent(): Window | undefined;
  abstract get rows(): number;
  abstract get cols(): number;
  abstract get bounds(): Rect;
  abstract get closed(): boolean;
  abstract erase(): this;
  abstract region(options?: RegionOptions): Window;
  abstract configure(look: WindowLook): this;
  abstract place(bounds: Partial<Rect>): this;
  abstract raise(): this;
  abstract lower(): this;
  abstract hide(): this;
  abstract show(): this;
  abstract refresh(): boolean;
  abstract share(): WindowHandle;
  abstract events(): AsyncIterableIterator<ResizeEvent>;
  abstract close(): void;

  static viewportOf(window: Window, action: string): Viewport {
    if (window instanceof WindowBase) return window.viewport(action);
    throw new TypeError(`Cannot ${action} ${window}: give a window`);
  }

  get area(): Rect {
    return { y: 0, x: 0, rows: this.rows, cols: this.cols };
  }

  get cursor(): { y: number; x: number } {
    const { y, x } = this.open("read");
    return { y, x };
  }

  addstr(text: Text, style?: Style): boolean {
    const surface = this.whole("draw in");
    try {
      if (typeof text === "string") return writeText(surface, text, inkOf(style));
      return textSpans(text, style).every((span) =>
        writeText(surface, span.text, inkOf(span.style))
      );
    } finally {
      surface.afterChange();
    }
  }

  move(y: number, x: number): this {
    const surface = this.whole("move the cursor of");
    if (surface.move(y, x)) return this;
    // A layout may leave any window empty, and what would have been drawn in it is no mistake.
    if (surface.isEmpty && Number.isInteger(y) && Number.isInteger(x)) return this;
    const { rows, cols } = surface;
    throw new RangeError(`Cannot move to ${y}, ${x}: the window is ${rows} × ${cols}`);
  }

  put(y: number, x: number, text: Text, style?: Style): this {
    checkInt("put text", "y", y);
    checkInt("put text", "x", x);
    putText(this.viewport("draw in"), y, x, text, style);
    return this;
  }

  putFitted(y: number, x: number, cols: number, text: Text, options?: FitOptions): this {
    checkInt("put text", "y", y);
    checkInt("put text", "x", x);
    checkInt("put text", "cols", cols);
    const view = this.viewport("draw in");
    putFitted(view, y, x, Math.max(0, cols), text, options?.align ?? "left", options?.style);
    return this;
  }

  fill(area: Rect, character = " ", style?: Style): this {
    const view = this.viewport("fill");
    checkRect("fill an area", area);
    const cluster = fillingCharacter(character);
    putRepeated(view, area, cluster, stringWidth(cluster), style);
    return this;
  }

  blit(area: Rect, cells: Cells): this {
    checkRect("fill an area", area);
    putCells(this.viewport("fill"), area, cells);
    return this;
  }

  drawImage(image: Pixels, options?: ImageOptions): this {
    drawImage(this.viewport("draw in"), this, image, options);
    return this;
  }

  restyle(area: Rect, style: Style): this {
    checkRect("restyle an area", area);
    putStyle(this.viewport("restyle"), area, style);
    return this;
  }

  scroll(lines = 1): this {
    const surface = this.whole("scroll");
    checkInt("scroll", "lines", lines);
    scrollRows(surface, surface.regionTop, surface.regionBottom, lines);
    surface.afterChange();
    return this;
  }

  view(pad: Window): View {
    const host = this.host("show a pad in");
    if (pad instanceof WindowBase && pad.drawing) return new PadView(host, this, pad);
    throw new TypeError(`Cannot view ${pad}: it is not an open pad or window`);
  }

  lines(): string[] {
    const surface = this.whole("read");
    const { grid, rows, cols } = surface;
    if (cols === 0) return new Array(rows).fill("");
    return Array.from({ length: rows }, (_, y) => shownLine(grid, surface.at(y, 0), cols));
  }

  cell(y: number, x: number): Cell {
    const surface = this.whole("read");
    return readCell(surface, surface.scene.palette, y, x);
  }

  locate(y: number, x: number): { y: number; x: number } | undefined {
    if (this.closed || !Number.isInteger(y) || !Number.isInteger(x)) return undefined;
    const { inside } = this;
    const position = { y: y - inside.y, x: x - inside.x };
    return isExposed({ surface: this.open("look in"), ...position }) ? position : undefined;
  }

  showCursor(): this {
    const host = this.host("show the cursor in");
    const { y, x } = this.cursor;
    const { inside } = this;
    if (host.isPad || isEmpty(inside)) return this;
    host.move(inside.y - host.screenY + y, inside.x - host.screenX + x);
    setCaret(this.open("show the cursor in"), y, x);
    return this;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
