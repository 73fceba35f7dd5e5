// A window that shows part of a pad.
import { copyRect } from "../drawing/copy.ts";
import { eraseAll } from "../drawing/erase.ts";
import type { Surface } from "../drawing/surface.ts";
import type { View } from "./window.ts";

export class PadView implements View {
  readonly #window: Surface;
  readonly #pad: { drawing: Surface | undefined };
  #top = 0;
  #left = 0;

  constructor(window: Surface, pad: { drawing: Surface | undefined }) {
    this.#window = window;
    this.#pad = pad;
  }

  // Clamped when read as well, since either side may have been resized.
  get top(): number {
    return Math.max(0, Math.min(this.#top, (this.#pad.drawing?.rows ?? 0) - this.#window.rows));
  }

  get left(): number {
    return Math.max(0, Math.min(this.#left, (this.#pad.drawing?.cols ?? 0) - this.#window.cols));
  }

  scrollTo(top: number, left: number = this.left): void {
    if (Number.isNaN(top + left)) throw new RangeError(`Cannot scroll a view to ${top}, ${left}`);
    this.#top = Math.floor(top);
    this.#left = Math.floor(left);
    this.#top = this.top;
    this.#left = this.left;
  }

  scrollBy(rows: number, cols = 0): void {
    this.scrollTo(this.top + rows, this.left + cols);
  }

  draw(): void {
    const window = this.#window;
    const pad = this.#pad.drawing;
    const rows = Math.min(window.rows, pad?.rows ?? 0);
    const cols = Math.min(window.cols, pad?.cols ?? 0);
    if (rows < window.rows || cols < window.cols) eraseAll(window);
    if (pad) copyRect(pad, this.top, this.left, window, { y: 0, x: 0, rows, cols }, false);
  }
}
