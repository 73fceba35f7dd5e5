// Pixels on a window, for plots.
import { type Color, colorToWord, wordToNumber } from "../cells/color.ts";
import type { Window } from "./window.ts";

/** The bit in U+2800 of each dot of a braille cell, row by row. */
const DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
/** In an array of colours, leaves the window's own. */
const UNSET = -2;

/**
 * Pixels that cover a window: 2 × 4 braille dots to a cell, which share one colour, or 1 × 2 half
 * blocks, each with its own. Positions are `x` first, from the top left, and are rounded.
 *
 * ```ts
 * import { Canvas, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 2, cols: 8 });
 * const canvas = new Canvas(screen.root);
 * canvas.line(0, canvas.height - 1, canvas.width - 1, 0, "green").draw();
 * screen.refresh();
 * ```
 */
export class Canvas {
  readonly #window: Window;
  readonly #braille: boolean;
  #rows = 0;
  #cols = 0;
  /** A colour for each pixel. */
  #pixels = new Int32Array(0);
  #lit = new Uint8Array(0);

  /** Makes a blank canvas of the window's size. */
  constructor(window: Window, kind: "braille" | "blocks" = "braille") {
    if (kind !== "braille" && kind !== "blocks") {
      throw new TypeError(`Cannot make a canvas of ${kind}: use braille or blocks`);
    }
    this.#window = window;
    this.#braille = kind === "braille";
    this.clear();
  }

  /** Pixels across. */
  get width(): number {
    return this.#cols * (this.#braille ? 2 : 1);
  }

  /** Pixels down. */
  get height(): number {
    return this.#rows * (this.#braille ? 4 : 2);
  }

  /** Turns every pixel off, and takes on the window's present size. */
  clear(): this {
    this.#rows = this.#window.rows;
    this.#cols = this.#window.cols;
    const count = this.width * this.height;
    if (count === this.#lit.length) this.#lit.fill(0);
    else {
      this.#lit = new Uint8Array(count);
      this.#pixels = new Int32Array(count);
    }
    return this;
  }

  /** Turns a pixel on. One outside the canvas is ignored. */
  point(x: number, y: number, color?: Color): this {
    x = Math.round(x);
    y = Math.round(y);
    if (x >= 0 && x < this.width && y >= 0 && y < this.height) {
      this.#pixels[y * this.width + x] = color === undefined
        ? UNSET
        : wordToNumber(colorToWord(color));
      this.#lit[y * this.width + x] = 1;
    }
    return this;
  }

  /** Draws a straight line, clipped to the canvas. */
  line(x0: number, y0: number, x1: number, y1: number, color?: Color): this {
    const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const [a0, b0, a1, b1] = steep ? [y0, x0, y1, x1] : [x0, y0, x1, y1];
    const last = Math.min(Math.round(Math.max(a0, a1)), steep ? this.height : this.width);
    for (let a = Math.max(0, Math.round(Math.min(a0, a1))); a <= last; a++) {
      const b = a0 === a1 ? b0 : b0 + (b1 - b0) * Math.max(0, Math.min(1, (a - a0) / (a1 - a0)));
      this.point(steep ? b : a, steep ? a : b, color);
    }
    return this;
  }

  /** Draws the pixels into the window, over all that was there. */
  draw(): this {
    const rows = this.#rows;
    const cols = this.#cols;
    const chars = new Int32Array(rows * cols).fill(0x20);
    const fg = new Int32Array(rows * cols).fill(UNSET);
    const bg = fg.slice();
    for (let cell = 0; cell < rows * cols; cell++) {
      const y = cell / cols | 0;
      const x = cell % cols;
      if (this.#braille) {
        let dots = 0;
        for (let dot = 0; dot < 8; dot++) {
          const pixel = (4 * y + (dot >> 1)) * 2 * cols + 2 * x + (dot & 1);
          if (this.#lit[pixel]) {
            dots |= DOTS[dot]!;
            fg[cell] = this.#pixels[pixel]!;
          }
        }
        if (dots) chars[cell] = 0x2800 | dots;
        continue;
      }
      const upper = 2 * y * cols + x;
      const lower = upper + cols;
      const above = this.#pixels[upper]!;
      const below = this.#pixels[lower]!;
      if (!this.#lit[upper] || !this.#lit[lower]) {
        if (this.#lit[upper]) {
          chars[cell] = 0x2580;
          fg[cell] = above;
        }
        if (this.#lit[lower]) {
          chars[cell] = 0x2584;
          fg[cell] = below;
        }
      } else if (above < 0 && below < 0) {
        chars[cell] = 0x2588;
        fg[cell] = above;
      } // The text's own colour cannot be a background, so the half that has it is the glyph.
      else if (below < 0) {
        chars[cell] = 0x2584;
        fg[cell] = below;
        bg[cell] = above;
      } else {
        chars[cell] = 0x2580;
        fg[cell] = above;
        bg[cell] = below;
      }
    }
    this.#window.blit({ y: 0, x: 0, rows, cols }, { chars, fg, bg });
    return this;
  }
}
