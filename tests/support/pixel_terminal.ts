// A terminal with pictures: libvterm for the text, and a strict model of sixel and of kitty's protocol.
// deno-lint-ignore-file no-control-regex
import { assert } from "@std/assert";
import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import { paletteRgb } from "../../core/cells/color.ts";
import { Emulator } from "./emulator.ts";
import { Recording, type RecordingOptions } from "./screens.ts";

export const CELL_SIZE = { width: 4, height: 7 };
/** As a pixel: none is set, and the default background shows. */
export const NONE = -1;
/** It stands in each cell that has a sixel, so that text and erasing take the pixels away. */
const MARK = "¤";

/** A sixel's pixels as 0xRRGGBB, from what lies between `q` and the end. */
export function decodeSixel(body: string) {
  const [raster, width, height] = /^"1;1;(\d+);(\d+)/.exec(body);
  const pixels = new Int32Array(width * height).fill(NONE);
  const palette = [];
  const at = { x: 0, top: 0, color: 0 };
  const tokens = /#(\d+)(?:;2;(\d+);(\d+);(\d+))?|(?:!(\d+))?([?-~])|(.)/gs;
  for (
    const [, entry, r, g, b, count = 1, sixel, other] of body.slice(raster.length).matchAll(tokens)
  ) {
    if (r) palette[entry] = [r, g, b].reduce((rgb, one) => rgb << 8 | Math.round(one * 2.55), 0);
    if (entry) at.color = palette[entry];
    if (other) Object.assign(at, { x: 0, top: at.top + { "$": 0, "-": 6 }[other] });
    for (let i = 0; sixel && i < count; i++, at.x++) {
      for (let row = 0; row < 6; row++) {
        if (!(sixel.charCodeAt(0) - 63 >> row & 1)) continue;
        assert(at.x < width && at.top + row < height, "a pixel lies outside the sixel");
        pixels[(at.top + row) * width + at.x] = at.color;
      }
    }
  }
  return { width: Number(width), height: Number(height), pixels };
}

function rgbOf(color: number): number {
  return color < 0 ? NONE : color < 256 ? paletteRgb(color) : color & 0xffffff;
}

export class PixelTerminal {
  readonly emulator: Emulator;
  cellSize = CELL_SIZE;
  /** What kitty's protocol has stored, and shows. */
  readonly images = new Map();
  readonly placements = new Map();
  /** How many pixels it has been sent. */
  pixelsSent = 0;
  readonly #sixelCells = new Map();
  #loading;

  constructor(rows: number, cols: number) {
    this.emulator = new Emulator(rows, cols);
  }

  /** Takes whole sequences. */
  write(output: string): void {
    for (const part of output.split(/(\x1b(?:P0;1q|_G)[^\x1b]*)\x1b\\/)) {
      if (part.startsWith("\x1bP0;1q")) this.#sixel(decodeSixel(part.slice(6)));
      else if (part.startsWith("\x1b_G")) this.#kitty(...part.slice(3).split(";"));
      else this.emulator.write(part);
    }
  }

  #sixel({ width, height, pixels }): void {
    const { emulator, cellSize } = this;
    const [top, left] = emulator.cursor;
    const rows = height / cellSize.height;
    const cols = width / cellSize.width;
    assert(top + rows < emulator.rows, "a sixel scrolls the screen");
    assert(Number.isInteger(rows) && Number.isInteger(cols) && left + cols <= emulator.cols);
    this.pixelsSent += pixels.length;
    for (let cell = 0; cell < rows * cols; cell++) {
      const row = Math.floor(cell / cols);
      const [y, x] = [top + row, left + cell % cols];
      const added = this.#crop(pixels, width, row * cellSize.height, cell % cols * cellSize.width);
      const old = this.pixels(y, x);
      this.#sixelCells.set(`${y},${x}`, added.map((pixel, i) => pixel === NONE ? old[i] : pixel));
      emulator.write(`\x1b7\x1b[${y + 1};${x + 1}H${MARK}\x1b8`);
    }
    emulator.write(`\x1b[${top + rows + 1}H`);
  }

  #crop(pixels, stride, top, left): number[] {
    const { width, height } = this.cellSize;
    return Array.from(
      { length: width * height },
      (_, i) => pixels[(top + Math.floor(i / width)) * stride + left + i % width],
    );
  }

  #kitty(control: string, payload = ""): void {
    const keys = Object.fromEntries(control.split(",").map((pair) => pair.split("=")));
    assert(keys.q === "2" && payload.length <= 4096, control);
    assert(!(this.#loading && keys.a), "a command cuts into an image");
    if (keys.a === "p") {
      assert(this.images.has(keys.i) && keys.C === "1", control);
      const [top, left] = this.emulator.cursor;
      this.placements.set(`${keys.i},${keys.p}`, { ...keys, top, left });
    } else if (keys.a === "d") {
      for (const [key, { i, p }] of this.placements) {
        if (i === keys.i && (keys.p ?? p) === p) this.placements.delete(key);
      }
      if (keys.d === "I") this.images.delete(keys.i);
    } else {
      this.#loading ??= { ...keys, text: "" };
      this.#loading.text += payload;
      if (keys.m === "0") this.#load();
    }
  }

  #load(): void {
    const { i, s, v, o, text } = this.#loading;
    const payload = Buffer.from(text, "base64");
    const rgba = o === "z" ? inflateSync(payload) : payload;
    assert(rgba.length === 4 * s * v);
    const pixels = Int32Array.from(
      { length: s * v },
      (_, at) => rgba[4 * at + 3] === 0 ? NONE : rgba.readUIntBE(4 * at, 3),
    );
    this.images.set(i, { width: Number(s), pixels });
    this.pixelsSent += pixels.length;
    this.#loading = undefined;
  }

  /** A cell's text, which is a space under pixels and for half blocks. */
  text(y: number, x: number): string {
    return this.emulator.cell(y, x).text.replace(/[¤▀▄]/, " ");
  }

  /** A cell's pixels, row by row. Of text, only the background counts. */
  pixels(y: number, x: number): number[] {
    const { width, height } = this.cellSize;
    const { text, fg, bg } = this.emulator.cell(y, x);
    if (text === MARK) return this.#sixelCells.get(`${y},${x}`);
    const isInk = (i) => text === (i < width * (height >> 1) ? "▀" : "▄");
    let pixels = Array.from({ length: width * height }, (_, i) => rgbOf(isInk(i) ? fg : bg));
    for (const { i, top, left, r, c, ...from } of this.placements.values()) {
      if (y < top || y - top >= r || x < left || x - left >= c) continue;
      const image = this.images.get(i);
      const corner = [+from.y + (y - top) * height, +from.x + (x - left) * width];
      const added = this.#crop(image.pixels, image.width, ...corner);
      pixels = added.map((pixel, at) => pixel === NONE ? pixels[at] : pixel);
    }
    return pixels;
  }
}

/** A screen with such a terminal at its far end. */
export class PixelRig extends Recording {
  readonly terminal: PixelTerminal;

  constructor(options: RecordingOptions) {
    super({ ...options, caps: { cellSize: CELL_SIZE, ...options.caps } });
    this.terminal = new PixelTerminal(options.rows ?? 24, this.cols);
  }

  /** Passes on what has been written, and returns it. */
  show(): string {
    const output = this.take();
    this.terminal.write(output);
    return output;
  }

  draw(): string {
    this.refresh();
    return this.show();
  }

  override resize(rows: number, cols: number): void {
    this.show();
    super.resize(rows, cols);
    this.terminal.emulator.resize(rows, cols);
  }

  override [Symbol.dispose](): void {
    this.close();
    this.terminal.emulator[Symbol.dispose]();
  }
}

/** A picture from 0xRRGGBB by position, or undefined where it is clear. */
export function pictureOf(width: number, height: number, colorAt, alpha = 255) {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let at = 0; at < width * height; at++) {
    const color = colorAt(Math.floor(at / width), at % width);
    if (color !== undefined) data.set([color >> 16, color >> 8 & 255, color & 255, alpha], 4 * at);
  }
  return { width, height, data };
}

/** Whether two pixels are alike but for rounding. */
export function isNear(pixel: number, other: number, tolerance = 3): boolean {
  if (pixel === NONE || other === NONE) return pixel === other;
  return [0, 8, 16].every((shift) =>
    Math.abs((pixel >> shift & 255) - (other >> shift & 255)) <= tolerance
  );
}
