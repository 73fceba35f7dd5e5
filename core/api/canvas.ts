// Pixels on a window, for plots.
import { DEFAULT_COLOR } from "../cells/cell.ts";
import { type Color, colorToWord } from "../cells/color.ts";
import { DotGrid, FULL_BLOCK, putBraille } from "../drawing/dot_grid.ts";
import { putBlank, putPoint } from "../drawing/put_cells.ts";
import type { Viewport } from "../drawing/viewport.ts";
import type { Window } from "./window.ts";
import { WindowBase } from "./window_base.ts";

const UPPER_HALF = 0x2580;
const LOWER_HALF = 0x2584;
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
  readonly #dots: DotGrid;
  #window: Window;

  /** Makes a blank canvas of the window's size. */
  constructor(window: Window, kind: "braille" | "blocks" = "braille") {
    if (kind !== "braille" && kind !== "blocks") {
      throw new TypeError(`Cannot make a canvas of ${kind}: use braille or blocks`);
    }
    this.#window = window;
    this.#dots = new DotGrid(kind);
    this.clear();
  }

  /** Pixels across. */
  get width(): number {
    return this.#dots.width;
  }

  /** Pixels down. */
  get height(): number {
    return this.#dots.height;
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
    this.#dots.clear(window.rows, window.cols);
    this.#window = window;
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
    const { width, height } = this.#dots;
    const isInside = x >= -0.5 && x < width - 0.5 && y >= -0.5 && y < height - 0.5;
    if (!isInside) return this;
    this.#dots.pen = colorWord(color);
    this.#dots.point(x, y);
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
    this.#dots.pen = colorWord(color);
    this.#dots.line(x0, y0, x1, y1);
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
    const { rows, cols, isBraille, lit, litCount } = this.#dots;
    const view = WindowBase.viewportOf(this.#window, "draw a canvas in");
    putBlank(view, { y: 0, x: 0, rows, cols });
    if (isBraille) putBraille(view, 0, 0, this.#dots);
    for (let i = 0; !isBraille && i < litCount; i++) {
      const cell = lit[i]!;
      const y = cell / cols | 0;
      this.#drawHalves(view, y, cell - y * cols, cell);
    }
    return this;
  }

  #drawHalves(view: Viewport, y: number, x: number, cell: number): void {
    const halves = this.#dots.bits[cell]!;
    const above = this.#dots.pens[cell]!;
    const below = this.#dots.lowerPens[cell]!;
    if (halves === UPPER) putPoint(view, y, x, UPPER_HALF, above, 0);
    else if (halves === LOWER) putPoint(view, y, x, LOWER_HALF, below, 0);
    else if (!isTextColor(below)) putPoint(view, y, x, UPPER_HALF, above, below);
    else if (isTextColor(above)) putPoint(view, y, x, FULL_BLOCK, above, 0);
    // The text's own colour cannot be a background, so the half that has it is the glyph.
    else putPoint(view, y, x, LOWER_HALF, below, above);
  }
}
