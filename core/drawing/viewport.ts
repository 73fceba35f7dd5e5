// Where drawing by position lands: a window, or a region of one.
import { type Ink, NO_INK } from "../cells/ink.ts";
import type { Surface } from "./surface.ts";

export class Viewport {
  /** The real window. */
  surface: Surface;
  /** Where the position 0, 0 lies in it. */
  y = 0;
  x = 0;
  /** The part of it that may be drawn in. `bottom` and `right` lie just outside. */
  top = 0;
  left = 0;
  bottom = 0;
  right = 0;
  /** How an unstyled character is drawn. */
  ink: Ink = NO_INK;
  /** What erased cells take. */
  background: Ink = NO_INK;
  backgroundText = " ";

  constructor(surface: Surface) {
    this.surface = surface;
  }

  /** Takes in all of its window, as that is now. */
  coverAll(): this {
    const { surface } = this;
    this.bottom = surface.rows;
    this.right = surface.cols;
    this.ink = surface.ink;
    this.background = surface.background;
    this.backgroundText = surface.backgroundText;
    return this;
  }
}
