// A window as it was before something was drawn in it, so that the same can be drawn again alone.
import { CELL, imageCode, TAIL, WIDE } from "../cells/cell.ts";
import { Grid } from "../cells/grid.ts";
import { Ink } from "../cells/ink.ts";
import { isSameRect, type Rect } from "../cells/rect.ts";
import { eraseViewport } from "../drawing/erase.ts";
import type { Viewport } from "../drawing/viewport.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import { clearCaretIn } from "./pointing.ts";
import type { Window } from "./window.ts";
import { WindowBase } from "./window_base.ts";

function shownArea({ top, left, bottom, right }: Viewport): Rect {
  return { y: top, x: left, rows: right > left ? bottom - top : 0, cols: right - left };
}

/** A picture's cells would outlive it, and half of a wide character cannot be put back. */
function contentsOf(view: Viewport): "blank" | "text" | "unsavable" {
  const { surface, background: { attrs, fg, bg } } = view;
  const { y, x, rows, cols } = shownArea(view);
  const blank = surface.grid.glyph(view.backgroundText) | attrs;
  const { cells } = surface.grid;
  let isBlank = true;
  for (let row = y; row < y + rows; row++) {
    const start = surface.at(row, x);
    const end = start + cols * CELL;
    if (cells[start]! & TAIL || cells[end - CELL]! & WIDE) return "unsavable";
    for (let at = start; at < end; at += CELL) {
      if (cells[at] === blank && cells[at + 1] === fg && cells[at + 2] === bg) continue;
      if (imageCode(cells[at]!) !== 0) return "unsavable";
      isBlank = false;
    }
  }
  return isBlank ? "blank" : "text";
}

export class Backdrop {
  /** The real window, and the part of it that was saved. */
  readonly surface: PlacedSurface;
  readonly area: Rect;
  readonly #window: WindowBase;
  readonly #cursor: { y: number; x: number };
  readonly #ink: Ink;
  readonly #background: Ink;
  /** Undefined if all were blank. */
  #cells: Grid | undefined;

  /** Undefined for a window that could not be put back as it is. */
  static save(window: Window): Backdrop | undefined {
    if (!(window instanceof WindowBase) || window.closed) return undefined;
    const view = WindowBase.viewportOf(window, "draw in");
    const contents = contentsOf(view);
    if (contents === "unsavable" || view.surface.hasRelatives) return undefined;
    const backdrop = new Backdrop(window, view);
    if (contents === "text") backdrop.#copyCells();
    return backdrop;
  }

  private constructor(window: WindowBase, view: Viewport) {
    this.surface = view.surface as PlacedSurface;
    this.area = shownArea(view);
    this.#window = window;
    this.#ink = new Ink().assign(view.ink);
    this.#background = new Ink().assign(view.background);
    this.#cursor = window.hasCursor ? window.cursor : { y: 0, x: 0 };
  }

  #copyCells(): void {
    const { surface, area: { y, x, rows, cols } } = this;
    const cells = Grid.local(rows, cols);
    for (let row = 0; row < rows; row++) {
      cells.copy(surface.grid, surface.at(y + row, x), cells.at(row, 0), cols);
    }
    this.#cells = cells;
  }

  /** Whether the window still has the shape and the style that it had. */
  get fits(): boolean {
    if (this.#window.closed) return false;
    const view = WindowBase.viewportOf(this.#window, "draw in");
    const hasSameStyle = view.ink.equals(this.#ink) && view.background.equals(this.#background);
    return hasSameStyle && isSameRect(shownArea(view), this.area);
  }

  /** Puts back the cells and the cursor of a window that `fits`. */
  restore(): void {
    const window = this.#window;
    if (this.#cells) this.#pasteCells(this.#cells);
    else eraseViewport(WindowBase.viewportOf(window, "draw in"));
    if (window.hasCursor) window.move(this.#cursor.y, this.#cursor.x);
    clearCaretIn(this.surface, this.area);
  }

  #pasteCells(cells: Grid): void {
    const { surface, area: { y, x, rows, cols } } = this;
    surface.grid.tidy();
    for (let row = 0; row < rows; row++) {
      surface.claim(y + row, x, x + cols);
      surface.grid.copy(cells, cells.at(row, 0), surface.at(y + row, x), cols);
    }
  }
}
