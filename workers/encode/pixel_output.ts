// Decides which pixels are sent, and when. The encoder notes each pixel cell that has changed, and
// after the frame's text they go out in rectangles, which hold no other kind of cell.
//
// A frame takes only so many bytes of pixels. On a slow terminal the rest wait, and go out with the
// next frames as they then are, so a key's answer is never behind a whole picture.
import { imageCode } from "../../core/cells/cell.ts";
import { findRects, intersect, isEmpty, type Rect } from "../../core/cells/rect.ts";
import { type ImageProtocol, USUAL_CELL_SIZE } from "../../core/protocol/capabilities.ts";
import type { Colors } from "../compose/colors.ts";
import { PixelCanvas } from "../compose/pixel_canvas.ts";
import type { Bytes } from "./bytes.ts";
import type { Encoder } from "./encoder.ts";
import { KittyPainter } from "./kitty_painter.ts";
import { SixelPainter } from "./sixel_painter.ts";

/** One way to show the canvas's pixels. Every rectangle is of cells. */
export interface PixelProtocol {
  /** Whether the terminal holds so much that is not shown that it is better to start again. */
  readonly isWasteful?: boolean;
  /** Shows a rectangle from what the terminal has already. False if it cannot. */
  reuse(rect: Rect): boolean;
  /** The pieces in which a rectangle can be sent. They may take in more of `area`. */
  cut(rect: Rect, area: Rect): Rect[];
  /** A piece's bytes, which last until the next call. It sends nothing. */
  encode(piece: Rect): Uint8Array;
  show(piece: Rect, bytes: Uint8Array): void;
  endFrame(): void;
  /** Removes all pixels that erasing the cells would not. */
  clear(): void;
}

/** A screen of more pixels gets half blocks. */
const MOST_PIXELS = 1 << 26;

export class PixelOutput {
  readonly canvas: PixelCanvas;
  /** Whether the terminal may show pixels, and whether some wait to be sent. */
  isShowing = false;
  hasUnsent = false;
  readonly #out: Bytes;
  readonly #encoder: Encoder;
  /** Undefined for half blocks, which are text. */
  readonly #protocol: PixelProtocol | undefined;
  /** By cell. */
  readonly #unsent: Uint8Array;
  /** The row at which the last frame ran out of bytes, and the next goes on. */
  #nextRow = 0;
  #bytesPerCell = 0;

  constructor(out: Bytes, encoder: Encoder, colors: Colors, protocol: ImageProtocol) {
    const { back } = encoder;
    const { rows, cols } = back;
    const shape = colors.caps.cellSize ?? USUAL_CELL_SIZE;
    this.#out = out;
    this.#encoder = encoder;
    this.#unsent = new Uint8Array(rows * cols);
    if (protocol === "cells" || rows * cols * shape.width * shape.height > MOST_PIXELS) {
      this.canvas = new PixelCanvas(back, colors, { width: 1, height: 2, shape }, 0);
    } else if (protocol === "kitty") {
      this.canvas = new PixelCanvas(back, colors, { ...shape, shape }, rows);
      this.#protocol = new KittyPainter(out, encoder, this.canvas, colors.caps);
    } else {
      // A sixel on the last row would scroll the screen.
      this.canvas = new PixelCanvas(back, colors, { ...shape, shape }, rows - 1);
      this.#protocol = new SixelPainter(out, encoder, this.canvas, colors.caps);
    }
  }

  get hasRealPixels(): boolean {
    return this.#protocol !== undefined;
  }

  noteChange(y: number, x: number): void {
    this.#unsent[y * this.#encoder.back.cols + x] = 1;
    this.hasUnsent = true;
  }

  /** Sends about `budget` bytes of the pixels that have changed, and at least a row of cells. */
  send(budget: number): void {
    const protocol = this.#protocol;
    if (!protocol) return;
    if (protocol.isWasteful) {
      protocol.clear();
      this.#unsent.fill(1);
      this.hasUnsent = true;
    }
    if (this.hasUnsent) this.#sendUnsent(this.#out.length + budget);
    this.#out.reserve(this.#out.headroom);
    protocol.endFrame();
  }

  #sendUnsent(limit: number): void {
    const { back } = this.#encoder;
    const { rows, cols } = back;
    const hasPixels = (y: number, x: number) =>
      imageCode(back.cells[back.at(y, x)]!) !== 0 || undefined;
    const areas = findRects(rows, cols, hasPixels).map(([area]) => area);
    const rest = { y: this.#nextRow, x: 0, rows: rows - this.#nextRow, cols };
    for (const turn of [rest, { y: 0, x: 0, rows: this.#nextRow, cols }]) {
      for (const area of areas) {
        const rect = this.#unsentPartOf(intersect(area, turn));
        if (!isEmpty(rect) && !this.#sendRect(rect, area, limit)) return;
      }
    }
    this.#unsent.fill(0);
    this.#nextRow = 0;
    this.hasUnsent = false;
  }

  /** The smallest rectangle that holds all the unsent cells of another. */
  #unsentPartOf({ y, x, rows, cols }: Rect): Rect {
    const part = { top: Infinity, left: Infinity, bottom: -Infinity, right: -Infinity };
    for (let row = y; row < y + rows && cols > 0; row++) {
      const start = row * this.#encoder.back.cols + x;
      const flags = this.#unsent.subarray(start, start + cols);
      if (!flags.includes(1)) continue;
      part.top = Math.min(part.top, row);
      part.bottom = row + 1;
      part.left = Math.min(part.left, x + flags.indexOf(1));
      part.right = Math.max(part.right, x + flags.lastIndexOf(1) + 1);
    }
    return {
      y: part.top,
      x: part.left,
      rows: part.bottom - part.top,
      cols: part.right - part.left,
    };
  }

  /** False if the output has reached its limit before the rectangle's end. */
  #sendRect(rect: Rect, area: Rect, limit: number): boolean {
    const bottom = rect.y + rect.rows;
    let { y } = rect;
    if (this.#protocol!.reuse(rect)) y += this.#noteSent(rect);
    while (y < bottom && this.#out.length < limit) {
      const room = limit - this.#out.length;
      const rowsThatFit = Math.ceil(room / (this.#bytesPerCell * rect.cols));
      const strip = { ...rect, y, rows: Math.min(bottom - y, rowsThatFit) };
      if (this.#sendStrip(strip, area, strip.rows > 1 ? 2 * room : Infinity)) {
        y += this.#noteSent(strip);
      }
    }
    if (y < bottom) this.#nextRow = y;
    return y === bottom;
  }

  /** False, with a better guess at the bytes of a cell, if it would take more than `mostBytes`. */
  #sendStrip(strip: Rect, area: Rect, mostBytes: number): boolean {
    const protocol = this.#protocol!;
    for (const [index, piece] of protocol.cut(strip, area).entries()) {
      const bytes = protocol.encode(piece);
      this.#bytesPerCell = bytes.length / (piece.rows * piece.cols);
      if (index === 0 && this.#bytesPerCell * strip.rows * strip.cols > mostBytes) return false;
      this.#out.reserve(this.#out.headroom);
      protocol.show(piece, bytes);
    }
    return true;
  }

  /** Returns its rows. */
  #noteSent({ y, x, rows, cols }: Rect): number {
    for (let row = y; row < y + rows; row++) {
      const start = row * this.#encoder.back.cols + x;
      this.#unsent.fill(0, start, start + cols);
    }
    this.isShowing = true;
    return rows;
  }

  /** Call when the terminal's cells are erased. */
  clear(): void {
    this.#protocol?.clear();
    this.#unsent.fill(0);
    this.hasUnsent = false;
    this.isShowing = false;
  }
}
