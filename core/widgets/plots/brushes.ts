// What lines are drawn with: braille dots, or real pixels. Positions count those, from the top left.
//
// Alone among the plots' files it reaches below the public API: to the dots that a `Canvas` has, which
// here go over what is in the window, and to the terminal's colours.
import type { Window } from "../../api/window.ts";
import { WindowBase } from "../../api/window_base.ts";
import { DEFAULT_COLOR, RGB } from "../../cells/cell.ts";
import { type Color, colorToWord, mix, paletteRgb } from "../../cells/color.ts";
import type { Rect } from "../../cells/rect.ts";
import { DotGrid, type DotLook, putBraille } from "../../drawing/dot_grid.ts";
import { MAX_IMAGE_CELLS, MAX_IMAGE_PIXELS } from "../../limits.ts";
import { type PixelSize, USUAL_CELL_SIZE } from "../../protocol/capabilities.ts";
import type { PlacedSurface } from "../../scene/placed_surface.ts";
import type { Frame } from "../parts/widget.ts";

/** How one series looks. */
export interface Pen {
  color: Color;
  /** Where there is no colour, the character that stands for it. */
  marker?: string;
}

export function hasColors(window: Window): boolean {
  const surface = WindowBase.viewportOf(window, "draw a chart in").surface as PlacedSurface;
  return surface.scene.palette.colors > 0;
}

/** The pixels of a cell, if so many cells can be a picture. */
export function pixelsFor(frame: Frame | undefined, cells: number): PixelSize | undefined {
  if ((frame?.images ?? "cells") === "cells") return undefined;
  const cell = frame!.cellSize ?? USUAL_CELL_SIZE;
  const fits = cells <= MAX_IMAGE_CELLS && cells * cell.width * cell.height <= MAX_IMAGE_PIXELS;
  return fits ? cell : undefined;
}

export interface Brush {
  /** How many of its dots a cell is high. */
  readonly dotsDown: number;
  /** Whether a dot is either on or off, so that nothing can be smoothed. */
  readonly isCoarse: boolean;
  use(pen: Pen): void;
  point(x: number, y: number): void;
  line(x0: number, y0: number, x1: number, y1: number): void;
  /** An upright line in one column. */
  stroke(x: number, top: number, bottom: number): void;
  /** The same, as part of an area. */
  fill(x: number, top: number, bottom: number): void;
  /** Puts all that was drawn into the window. */
  finish(window: Window): void;
}

/** The cells that have dots in a window. To blank those costs less than to erase all of a plot. */
export class DottedCells {
  cells = new Int32Array(0);
  count = 0;

  /** Whether a space is what the window's erased cells have. */
  static suit(window: Window): boolean {
    const { ink, background, backgroundText } = WindowBase.viewportOf(window, "draw a chart in");
    return backgroundText === " " && ink.decoration === "" && ink.equals(background);
  }
}

export class DotBrush implements Brush {
  readonly dotsDown = 4;
  readonly isCoarse = true;
  readonly #dots = new DotGrid("braille");
  /** Each series has a pen in the grid, which is an index into these. */
  #looks: DotLook[] = [];
  #dotted: DottedCells | undefined;
  #area!: Rect;

  /** `dotted` has the cells to blank, and then gets those that were drawn. */
  begin(area: Rect, dotted: DottedCells | undefined): this {
    this.#area = area;
    this.#dotted = dotted;
    this.#looks = [];
    this.#dots.clear(area.rows, area.cols);
    return this;
  }

  use({ color, marker }: Pen): void {
    const look = { color: colorToWord(color), point: marker?.charCodeAt(0) ?? 0 };
    this.#dots.pen = this.#looks.push(look) - 1;
  }

  point(x: number, y: number): void {
    this.#dots.point(x, y);
  }

  line(x0: number, y0: number, x1: number, y1: number): void {
    this.#dots.line(x0, y0, x1, y1);
  }

  stroke(x: number, top: number, bottom: number): void {
    this.#dots.column(x, top, bottom);
  }

  fill(x: number, top: number, bottom: number): void {
    this.#dots.column(x, top, bottom);
  }

  /** Other cells stay as they are. */
  finish(window: Window): void {
    const view = WindowBase.viewportOf(window, "draw a chart in");
    const dots = this.#dots;
    const dotted = this.#dotted;
    const count = dots.litCount;
    if (dotted) dots.include(dotted.cells, dotted.count);
    putBraille(view, this.#area.y, this.#area.x, dots, this.#looks);
    if (!dotted) return;
    if (dotted.cells.length !== dots.lit.length) dotted.cells = new Int32Array(dots.lit.length);
    dotted.cells.set(dots.lit);
    dotted.count = count;
  }
}

/** It reads on black and on white, for a series in the terminal's own colour. */
const GRAY = 0x808080;
const AREA_OPACITY = 0.4;
/** Half of a line's thickness, and a point's radius, as shares of a cell's height. */
const LINE_RADIUS = 1 / 22;
const POINT_RADIUS = 1 / 9;
const LEAST_RADIUS = 0.6;

function rgbOf(color: number): number {
  if (color === DEFAULT_COLOR) return GRAY;
  return color & RGB ? color & 0xffffff : paletteRgb(color & 0xff);
}

/** Its picture is clear but for what is drawn, and edges are smoothed by their opacity. */
export class PixelBrush implements Brush {
  dotsDown = 1;
  readonly isCoarse = false;
  #area!: Rect;
  #width = 0;
  #height = 0;
  /** Each has red in its lowest byte, and its opacity in the highest. */
  #pixels = new Int32Array(0);
  #color = 0;

  begin(area: Rect, cell: PixelSize): this {
    this.dotsDown = cell.height;
    this.#area = area;
    this.#width = area.cols * cell.width;
    this.#height = area.rows * cell.height;
    const count = this.#width * this.#height;
    if (count === this.#pixels.length) this.#pixels.fill(0);
    else this.#pixels = new Int32Array(count);
    return this;
  }

  use({ color }: Pen): void {
    const rgb = rgbOf(colorToWord(color));
    this.#color = rgb >> 16 | rgb & 0xff00 | (rgb & 0xff) << 16;
  }

  point(x: number, y: number): void {
    this.#drawSegment(x, y, x, y, POINT_RADIUS);
  }

  line(x0: number, y0: number, x1: number, y1: number): void {
    this.#drawSegment(x0, y0, x1, y1, LINE_RADIUS);
  }

  stroke(x: number, top: number, bottom: number): void {
    if (top <= bottom) this.#drawSegment(x, top, x, bottom, LINE_RADIUS);
  }

  fill(x: number, top: number, bottom: number): void {
    if (!(x >= 0 && x < this.#width)) return;
    const last = Math.min(this.#height - 1, Math.round(bottom));
    for (let y = Math.max(0, Math.round(top)); y <= last; y++) this.#blend(x, y, AREA_OPACITY);
  }

  /** Each pixel is as opaque as it is near to the segment. `x0` is not right of `x1`. */
  #drawSegment(x0: number, y0: number, x1: number, y1: number, share: number): void {
    const reach = Math.max(LEAST_RADIUS, share * this.dotsDown) + 0.5;
    const across = x1 - x0;
    const down = y1 - y0;
    const squaredLength = across * across + down * down || 1;
    const within = (along: number): number => along < 0 ? 0 : along > 1 ? 1 : along;
    const lastX = Math.min(this.#width - 1, x1 + reach);
    for (let x = Math.max(0, Math.ceil(x0 - reach)); x <= lastX; x++) {
      const entry = across > 0 ? y0 + down * within((x - reach - x0) / across) : y0;
      const exit = across > 0 ? y0 + down * within((x + reach - x0) / across) : y1;
      const lastY = Math.min(this.#height - 1, Math.max(entry, exit) + reach);
      for (let y = Math.max(0, Math.ceil(Math.min(entry, exit) - reach)); y <= lastY; y++) {
        const along = within(((x - x0) * across + (y - y0) * down) / squaredLength);
        const distance = Math.sqrt((x - x0 - along * across) ** 2 + (y - y0 - along * down) ** 2);
        if (distance < reach) this.#blend(x, y, Math.min(1, reach - distance));
      }
    }
  }

  /** Segments of one line overlap at their ends, so in one colour the greater opacity counts. */
  #blend(x: number, y: number, opacity: number): void {
    const at = y * this.#width + x;
    const old = this.#pixels[at]!;
    const color = this.#color;
    const oldOpacity = (old >>> 24) / 0xff;
    if (oldOpacity === 0 || (old & 0xffffff) === color) {
      this.#pixels[at] = color | 0xff * Math.max(opacity, oldOpacity) << 24;
      return;
    }
    const total = opacity + oldOpacity * (1 - opacity);
    this.#pixels[at] = mix(old & 0xffffff, color, 256 * opacity / total | 0) | 0xff * total << 24;
  }

  finish(window: Window): void {
    const data = new Uint8Array(this.#pixels.buffer);
    const picture = { width: this.#width, height: this.#height, data };
    window.region(this.#area).drawImage(picture, { fit: "fill" });
  }
}
