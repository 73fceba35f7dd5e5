// Pixels on a window, for plots.
import { type Color, colorToWord, wordToNumber } from "../cells/color.ts";
import type { Cells } from "../drawing/put_cells.ts";
import type { Window } from "./window.ts";

const BLANK = 0x20;
const UPPER_HALF = 0x2580;
const LOWER_HALF = 0x2584;
const FULL_BLOCK = 0x2588;
const BRAILLE = 0x2800;
/** The bit that each dot of a braille cell adds to its code point, row by row. */
const DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
/** In an array of colours, leaves the window's own. */
const UNSET = -2;

/** The bits that say which halves of a cell are on. */
const UPPER = 1;
const LOWER = 2;

function colorNumber(color: Color | undefined): number {
  return color === undefined ? UNSET : wordToNumber(colorToWord(color));
}

/**
 * Pixels that cover a window: 2 × 4 braille dots to a cell, which share the colour of the last that
 * was drawn, or 1 × 2 half blocks, each with its own. Positions are `x` first, from the top left, and are rounded.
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
  /** For each cell: its character, or for half blocks `BLANK` and the bits of its halves. */
  #chars = new Int32Array(0);
  /** For each cell: the colour of its dots, or of its upper half. */
  #colors = new Int32Array(0);
  #lowerColors = new Int32Array(0);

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

  /**
   * Turns every pixel off, and takes on the window's present size.
   *
   * ```ts
   * import { Canvas, openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 1, cols: 2 });
   * const canvas = new Canvas(screen.root);
   * screen.resize(1, 3);
   * console.log(canvas.clear().width); // 6
   * ```
   */
  clear(): this {
    this.#rows = this.#window.rows;
    this.#cols = this.#window.cols;
    const count = this.#rows * this.#cols;
    if (count !== this.#chars.length) {
      const words = new Int32Array((this.#braille ? 2 : 3) * count);
      this.#chars = words.subarray(0, count);
      this.#colors = words.subarray(count, 2 * count);
      this.#lowerColors = words.subarray(2 * count);
    }
    this.#chars.fill(BLANK);
    this.#colors.fill(UNSET);
    return this;
  }

  /**
   * Turns a pixel on. One outside the canvas is ignored.
   *
   * ```ts
   * import { Canvas, openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 1, cols: 2 });
   * new Canvas(screen.root, "blocks").point(1, 0, "red").draw();
   * console.log(screen.root.lines()[0]); // " ▀"
   * ```
   */
  point(x: number, y: number, color?: Color): this {
    this.#light(Math.round(x), Math.round(y), colorNumber(color));
    return this;
  }

  #light(x: number, y: number, color: number): void {
    if (!(x >= 0 && x < this.width && y >= 0 && y < this.height)) return;
    const chars = this.#chars;
    if (this.#braille) {
      const cell = (y >> 2) * this.#cols + (x >> 1);
      chars[cell] = (chars[cell] === BLANK ? BRAILLE : chars[cell]!) | DOTS[2 * (y & 3) + (x & 1)]!;
      this.#colors[cell] = color;
    } else {
      const cell = (y >> 1) * this.#cols + x;
      chars[cell]! |= y & 1 ? LOWER : UPPER;
      (y & 1 ? this.#lowerColors : this.#colors)[cell] = color;
    }
  }

  /**
   * Draws a straight line, clipped to the canvas.
   *
   * ```ts
   * import { Canvas, openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 1, cols: 2 });
   * new Canvas(screen.root).line(0, 3, 3, 0).draw();
   * console.log(screen.root.lines()[0]); // ⡠⠊
   * ```
   */
  line(x0: number, y0: number, x1: number, y1: number, color?: Color): this {
    const number = colorNumber(color);
    // It takes each whole step along its longer axis, as far as that lies on the canvas.
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const from = isSteep ? y0 : x0;
    const to = isSteep ? y1 : x1;
    const acrossFrom = isSteep ? x0 : y0;
    const acrossSpan = isSteep ? x1 - x0 : y1 - y0;
    const first = Math.max(0, Math.round(Math.min(from, to)));
    const last = Math.min(isSteep ? this.height : this.width, Math.round(Math.max(from, to)));
    for (let along = first; along <= last; along++) {
      const progress = from === to ? 0 : Math.max(0, Math.min(1, (along - from) / (to - from)));
      const across = Math.round(acrossFrom + acrossSpan * progress);
      this.#light(isSteep ? across : along, isSteep ? along : across, number);
    }
    return this;
  }

  /**
   * Draws the pixels into the window, over all that was there.
   *
   * ```ts
   * import { Canvas, openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 1, cols: 2 });
   * screen.root.put(0, 0, "ab");
   * new Canvas(screen.root).point(0, 0).draw();
   * console.log(screen.root.lines()[0]); // ⠁
   * ```
   */
  draw(): this {
    const area = { y: 0, x: 0, rows: this.#rows, cols: this.#cols };
    const cells = this.#braille ? { chars: this.#chars, fg: this.#colors } : this.#halfBlocks();
    this.#window.blit(area, cells);
    return this;
  }

  #halfBlocks(): Cells {
    const chars = this.#chars.slice();
    const fg = this.#colors.slice();
    const bg = new Int32Array(chars.length).fill(UNSET);
    for (let cell = 0; cell < chars.length; cell++) {
      const halves = chars[cell]! & (UPPER | LOWER);
      const above = this.#colors[cell]!;
      const below = this.#lowerColors[cell]!;
      if (halves === 0) continue;
      if (halves === UPPER) {
        chars[cell] = UPPER_HALF;
      } else if (halves === LOWER) {
        chars[cell] = LOWER_HALF;
        fg[cell] = below;
      } else if (above < 0 && below < 0) {
        chars[cell] = FULL_BLOCK;
      } else if (below < 0) {
        // The text's own colour cannot be a background, so the half that has it is the glyph.
        chars[cell] = LOWER_HALF;
        fg[cell] = below;
        bg[cell] = above;
      } else {
        chars[cell] = UPPER_HALF;
        bg[cell] = below;
      }
    }
    return { chars, fg, bg };
  }
}
