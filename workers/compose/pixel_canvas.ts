// The screen's pixels, wherever a cell shows a picture.
//
// While a run of cells is painted, such a cell holds FIRST_IMAGE_CODE. `finish` then makes it a half
// block, or else leaves it a *pixel cell*, whose glyph and foreground are hashes of its pixels. So the
// diff of cells finds the pixels that have changed, and no others.
//
//            31       24                        20                                  0
//   glyph   | hash's top | 0 | FIRST_IMAGE_CODE + a hash of which pixels are clear  |
//   fg                   | RGB | the rest of the hash                               |
//   bg                   | the background, which shows through the clear pixels     |
//
// A pixel is 0 if it is clear, and else opaque. Its bytes are red, green, blue and alpha.
import { ATTRS, CELL, FIRST_IMAGE_CODE, imageCode, RGB, SPACE } from "../../core/cells/cell.ts";
import { luma, mix } from "../../core/cells/color.ts";
import type { Grid } from "../../core/cells/grid.ts";
import type { Rect } from "../../core/cells/rect.ts";
import { OPAQUE } from "../../core/protocol/channel.ts";
import type { Colors } from "./colors.ts";
import { type CellGeometry, type Image, scaleCell } from "./images.ts";

const SOLID = 0xff << 24;
const UPPER_HALF = 0x2580;
const LOWER_HALF = 0x2584;
/** For a terminal with no colours, from dark to light. */
const SHADES = " .:-=+*#%@";
const HASH_FACTOR = 0x9e3779b1 | 0;
const CLEAR_HASH_BITS = 19;

/** A pixel's colour as 0xRRGGBB, or the other way round. */
function swapRedAndBlue(color: number): number {
  return (color & 0xff) << 16 | (color & 0xff00) | (color >> 16 & 0xff);
}

export class PixelCanvas {
  readonly pixels: Int32Array;
  /** The pixels in a row of the canvas. */
  readonly stride: number;
  readonly geometry: CellGeometry;
  readonly #back: Grid;
  readonly #colors: Colors;
  /** So many rows of cells, from the top, show real pixels. The rest get half blocks. */
  readonly #pixelRows: number;
  readonly #scaled: Int32Array;

  constructor(back: Grid, colors: Colors, geometry: CellGeometry, pixelRows: number) {
    this.#back = back;
    this.#colors = colors;
    this.geometry = geometry;
    this.#pixelRows = pixelRows;
    this.stride = back.cols * geometry.width;
    this.pixels = new Int32Array(this.stride * back.rows * geometry.height);
    this.#scaled = new Int32Array(geometry.width * geometry.height);
  }

  /** The index of a cell's first pixel. */
  at(y: number, x: number): number {
    return y * this.geometry.height * this.stride + x * this.geometry.width;
  }

  /** The pixels of some cells, in a new array. */
  copy({ y, x, rows, cols }: Rect): Int32Array<ArrayBuffer> {
    const width = cols * this.geometry.width;
    const copy = new Int32Array(width * rows * this.geometry.height);
    for (let to = 0, from = this.at(y, x); to < copy.length; to += width, from += this.stride) {
      copy.set(this.pixels.subarray(from, from + width), to);
    }
    return copy;
  }

  /** Lays a picture's cell over the screen's cell, which stays as it is if all the pixels are clear. */
  lay(y: number, x: number, image: Image, code: number, opacity: number): void {
    const { pixels, stride, geometry } = this;
    const { cells } = this.#back;
    const scaled = this.#scaled;
    if (!scaleCell(image, code, geometry, scaled)) return;
    const at = this.#back.at(y, x);
    const hasPixels = imageCode(cells[at]!) !== 0;
    const ground = swapRedAndBlue(this.#colors.bgRgb(cells[at + 2]!));
    cells[at] = FIRST_IMAGE_CODE;
    for (let from = 0, row = this.at(y, x); from < scaled.length; row += stride) {
      for (let to = row; to < row + geometry.width; to++) {
        const pixel = scaled[from++]!;
        const alpha = pixel >>> 24;
        const share = (alpha + (alpha >> 7)) * opacity >> 8;
        if (share === OPAQUE) {
          pixels[to] = pixel;
          continue;
        }
        const under = hasPixels ? pixels[to]! : 0;
        pixels[to] = share === 0 ? under : SOLID | mix(under || ground, pixel, share);
      }
    }
  }

  /** Lays 0xRRGGBB over a cell's pixels. The clear ones get it through the cell's background. */
  tint(y: number, x: number, color: number, opacity: number): void {
    const { pixels, stride, geometry } = this;
    const over = swapRedAndBlue(color);
    const start = this.at(y, x);
    for (let row = start; row < start + geometry.height * stride; row += stride) {
      for (let at = row; at < row + geometry.width; at++) {
        if (pixels[at] !== 0) pixels[at] = SOLID | mix(pixels[at]!, over, opacity);
      }
    }
  }

  /** The mean colour of a cell as a colour word, or its background if it is all clear. */
  meanColor(y: number, x: number): number {
    return this.#mean(y, x, 0, this.geometry.height) || this.#back.cells[this.#back.at(y, x) + 2]!;
  }

  /** The same for the rows of pixels from `top` up to `bottom`, but 0 if they are all clear. */
  #mean(y: number, x: number, top: number, bottom: number): number {
    const { pixels, stride, geometry } = this;
    const ground = this.#colors.bgRgb(this.#back.cells[this.#back.at(y, x) + 2]!);
    const start = this.at(y, x);
    let red = 0;
    let green = 0;
    let blue = 0;
    let all = 0;
    for (let row = start + top * stride; row < start + bottom * stride; row += stride) {
      for (let at = row; at < row + geometry.width; at++) {
        const color = pixels[at] === 0 ? ground : swapRedAndBlue(pixels[at]!);
        red += color >> 16;
        green += color >> 8 & 0xff;
        blue += color & 0xff;
        all |= pixels[at]!;
      }
    }
    if (all === 0) return 0;
    const count = (bottom - top) * geometry.width;
    return RGB | (red / count + 0.5) << 16 | (green / count + 0.5) << 8 | (blue / count + 0.5);
  }

  /** Gives their final words to the cells with pictures, from column `first` to `last` of a row. */
  finish(y: number, first: number, last: number): void {
    const { cells } = this.#back;
    for (let x = first, at = this.#back.at(y, first); x <= last; x++, at += CELL) {
      if (imageCode(cells[at]!) === 0) continue;
      if (y < this.#pixelRows) this.#hash(y, x, at);
      else this.#approximate(y, x, at);
    }
  }

  #hash(y: number, x: number, cell: number): void {
    const { pixels, stride, geometry } = this;
    const start = this.at(y, x);
    let hash = 0;
    let clearHash = 0;
    for (let line = 0; line < geometry.height; line++) {
      const row = start + line * stride;
      for (let i = 0; i < geometry.width; i++) {
        const pixel = pixels[row + i]!;
        hash = Math.imul(hash ^ pixel, HASH_FACTOR);
        hash ^= hash >>> 15;
        if (pixel === 0) clearHash = Math.imul(clearHash + (line << 8) + i + 1, HASH_FACTOR);
      }
    }
    const { cells } = this.#back;
    cells[cell] = (hash & ATTRS) | FIRST_IMAGE_CODE + (clearHash >>> 32 - CLEAR_HASH_BITS);
    cells[cell + 1] = RGB | (hash & 0xffffff);
  }

  /** Makes a cell the text that is most like its pixels. */
  #approximate(y: number, x: number, cell: number): void {
    const { cells } = this.#back;
    const { colors, utf8, theme } = this.#colors.caps;
    if (colors === 0) {
      const rgb = this.#colors.bgRgb(this.meanColor(y, x));
      const light = luma(rgb) / 255;
      const ink = theme === "light" ? 1 - light : light;
      cells[cell] = SHADES.charCodeAt(Math.round(ink * (SHADES.length - 1)));
      cells[cell + 1] = 0;
    } else if (!utf8) {
      cells[cell] = SPACE;
      cells[cell + 2] = this.meanColor(y, x);
    } else {
      const { height } = this.geometry;
      const upper = this.#mean(y, x, 0, height >> 1);
      const lower = this.#mean(y, x, height >> 1, height);
      cells[cell] = upper ? UPPER_HALF : lower ? LOWER_HALF : SPACE;
      cells[cell + 1] = upper || lower;
      if (upper && lower) cells[cell + 2] = lower;
    }
  }
}
