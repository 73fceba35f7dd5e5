// Pixels on a window, for plots.
import { type Color, colorToWord, wordToNumber } from "../cells/color.ts";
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

/** The cells of a canvas, row by row. */
interface Picture {
  chars: Int32Array;
  fg: Int32Array;
  bg: Int32Array;
}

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
  #colors = new Int32Array(0);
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
    const count = this.width * this.height;
    if (count === this.#lit.length) {
      this.#lit.fill(0);
    } else {
      this.#lit = new Uint8Array(count);
      this.#colors = new Int32Array(count);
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
    const isInside = column >= 0 && column < this.width && row >= 0 && row < this.height;
    if (!isInside) return this;
    const pixel = row * this.width + column;
    this.#colors[pixel] = color === undefined ? UNSET : wordToNumber(colorToWord(color));
    this.#lit[pixel] = 1;
    return this;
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
    if (Math.abs(y1 - y0) > Math.abs(x1 - x0)) {
      walkLine(y0, x0, y1, x1, this.height, (y, x) => this.point(x, y, color));
    } else {
      walkLine(x0, y0, x1, y1, this.width, (x, y) => this.point(x, y, color));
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
    const rows = this.#rows;
    const cols = this.#cols;
    const picture = {
      chars: new Int32Array(rows * cols).fill(BLANK),
      fg: new Int32Array(rows * cols).fill(UNSET),
      bg: new Int32Array(rows * cols).fill(UNSET),
    };
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < cols; x++) {
        if (this.#braille) this.#drawDots(picture, y, x);
        else this.#drawHalves(picture, y, x);
      }
    }
    this.#window.blit({ y: 0, x: 0, rows, cols }, picture);
    return this;
  }

  #drawDots({ chars, fg }: Picture, y: number, x: number): void {
    const cell = y * this.#cols + x;
    const width = this.width;
    let dots = 0;
    for (let row = 0; row < 4; row++) {
      for (let column = 0; column < 2; column++) {
        const pixel = (4 * y + row) * width + 2 * x + column;
        if (!this.#lit[pixel]) continue;
        dots |= DOTS[2 * row + column]!;
        fg[cell] = this.#colors[pixel]!;
      }
    }
    if (dots !== 0) chars[cell] = BRAILLE | dots;
  }

  #drawHalves({ chars, fg, bg }: Picture, y: number, x: number): void {
    const cell = y * this.#cols + x;
    const upper = 2 * y * this.#cols + x;
    const lower = upper + this.#cols;
    const above = this.#colors[upper]!;
    const below = this.#colors[lower]!;
    if (!this.#lit[upper] && !this.#lit[lower]) return;
    if (!this.#lit[lower]) {
      chars[cell] = UPPER_HALF;
      fg[cell] = above;
    } else if (!this.#lit[upper]) {
      chars[cell] = LOWER_HALF;
      fg[cell] = below;
    } else if (above < 0 && below < 0) {
      chars[cell] = FULL_BLOCK;
      fg[cell] = above;
    } else if (below < 0) {
      // The text's own colour cannot be a background, so the half that has it is the glyph.
      chars[cell] = LOWER_HALF;
      fg[cell] = below;
      bg[cell] = above;
    } else {
      chars[cell] = UPPER_HALF;
      fg[cell] = above;
      bg[cell] = below;
    }
  }
}

/** Visits each whole step of a line along its longer axis, as far as that lies from 0 to `limit`. */
function walkLine(
  along0: number,
  across0: number,
  along1: number,
  across1: number,
  limit: number,
  visit: (along: number, across: number) => void,
): void {
  const first = Math.max(0, Math.round(Math.min(along0, along1)));
  const last = Math.min(limit, Math.round(Math.max(along0, along1)));
  for (let along = first; along <= last; along++) {
    const progress = along0 === along1 ? 0 : (along - along0) / (along1 - along0);
    visit(along, across0 + (across1 - across0) * Math.max(0, Math.min(1, progress)));
  }
}
