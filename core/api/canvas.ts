// Pixels on a window, for plots.
import { DEFAULT_COLOR } from "../cells/cell.ts";
import { type Color, colorToWord } from "../cells/color.ts";
import { putBlank, putPoint } from "../drawing/put_cells.ts";
import type { Viewport } from "../drawing/viewport.ts";
import type { Window } from "./window.ts";
import { WindowBase } from "./window_base.ts";

const UPPER_HALF = 0x2580;
const LOWER_HALF = 0x2584;
const FULL_BLOCK = 0x2588;
const BRAILLE = 0x2800;
/** The bit that each dot of a braille cell adds to its code point, row by row. */
const DOTS = Uint8Array.of(0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80);
/** The bits of the halves of a cell. */
const UPPER = 1;
const LOWER = 2;

/** As a cell holds it, or 0 for the window's own. */
function colorWord(color: Color | undefined): number {
  return color === undefined ? 0 : colorToWord(color);
}

function isTextColor(word: number): boolean {
  return word === 0 || word === DEFAULT_COLOR;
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
  readonly #braille: boolean;
  #window: Window;
  #rows = 0;
  #cols = 0;
  #width = 0;
  #height = 0;
  /** For each cell: a bit for each pixel that is on, and the colour of its dots or its upper half. */
  #bits = new Uint8Array(0);
  #colors = new Int32Array(0);
  #lowerColors = new Int32Array(0);
  /** The cells that have a pixel on. A plot leaves most blank, and those cost nothing. */
  #lit = new Int32Array(0);
  #litCount = 0;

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
    return this.#width;
  }

  /** Pixels down. */
  get height(): number {
    return this.#height;
  }

  /**
   * Turns every pixel off, and takes on the window's present size. Given another window, such as
   * this frame's region, it moves there, which costs less than a new canvas.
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
  clear(window: Window = this.#window): this {
    const { rows, cols } = window;
    const count = rows * cols;
    this.#window = window;
    this.#rows = rows;
    this.#cols = cols;
    this.#width = cols * (this.#braille ? 2 : 1);
    this.#height = rows * (this.#braille ? 4 : 2);
    this.#litCount = 0;
    if (count === this.#bits.length) {
      this.#bits.fill(0);
    } else {
      this.#bits = new Uint8Array(count);
      this.#lit = new Int32Array(count);
      this.#colors = new Int32Array(count);
      this.#lowerColors = new Int32Array(this.#braille ? 0 : count);
    }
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
    const column = Math.round(x);
    const row = Math.round(y);
    const isInside = column >= 0 && column < this.#width && row >= 0 && row < this.#height;
    if (isInside) this.#light(column, row, colorWord(color));
    return this;
  }

  #light(x: number, y: number, color: number): void {
    const braille = this.#braille;
    const cell = braille ? (y >> 2) * this.#cols + (x >> 1) : (y >> 1) * this.#cols + x;
    const bits = this.#bits[cell]!;
    if (bits === 0) this.#lit[this.#litCount++] = cell;
    this.#bits[cell] = bits | (braille ? DOTS[2 * (y & 3) + (x & 1)]! : 1 << (y & 1));
    if (braille || (y & 1) === 0) this.#colors[cell] = color;
    else this.#lowerColors[cell] = color;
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
    const word = colorWord(color);
    // It takes each whole step along its longer axis, as far as that lies on the canvas.
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const from = isSteep ? y0 : x0;
    const to = isSteep ? y1 : x1;
    const acrossFrom = isSteep ? x0 : y0;
    const slope = from === to ? 0 : (isSteep ? x1 - x0 : y1 - y0) / (to - from);
    const acrossLimit = isSteep ? this.#width : this.#height;
    const least = from < to ? from : to;
    const most = from < to ? to : from;
    const limit = (isSteep ? this.#height : this.#width) - 1;
    if (!(least + 0.5 <= limit + 1 && most + 0.5 >= 0)) return this;
    const last = most < limit ? most + 0.5 | 0 : limit;
    for (let along = least > 0 ? least + 0.5 | 0 : 0; along <= last; along++) {
      const within = along < least ? least : along > most ? most : along;
      const across = acrossFrom + (within - from) * slope + 0.5;
      if (!(across >= 0 && across < acrossLimit)) continue;
      if (isSteep) this.#light(across | 0, along, word);
      else this.#light(along, across | 0, word);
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
    const cols = this.#cols;
    const view = WindowBase.viewportOf(this.#window, "draw a canvas in");
    putBlank(view, { y: 0, x: 0, rows: this.#rows, cols });
    for (let i = 0; i < this.#litCount; i++) {
      const cell = this.#lit[i]!;
      const y = cell / cols | 0;
      const x = cell - y * cols;
      if (this.#braille) putPoint(view, y, x, BRAILLE | this.#bits[cell]!, this.#colors[cell]!, 0);
      else this.#drawHalves(view, y, x, cell);
    }
    return this;
  }

  #drawHalves(view: Viewport, y: number, x: number, cell: number): void {
    const halves = this.#bits[cell]!;
    const above = this.#colors[cell]!;
    const below = this.#lowerColors[cell]!;
    if (halves === UPPER) putPoint(view, y, x, UPPER_HALF, above, 0);
    else if (halves === LOWER) putPoint(view, y, x, LOWER_HALF, below, 0);
    else if (!isTextColor(below)) putPoint(view, y, x, UPPER_HALF, above, below);
    else if (isTextColor(above)) putPoint(view, y, x, FULL_BLOCK, above, 0);
    // The text's own colour cannot be a background, so the half that has it is the glyph.
    else putPoint(view, y, x, LOWER_HALF, below, above);
  }
}
