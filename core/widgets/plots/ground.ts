// What a chart's values are drawn on: a blank window with the axes in it.
//
// A chart that is drawn alone finds its window as it left it. Axes that are as they were then stay.
import type { Window } from "../../api/window.ts";
import type { Style } from "../../cells/ink.ts";
import type { Rect } from "../../cells/rect.ts";
import type { Text } from "../../cells/text.ts";
import { toText } from "../parts/values.ts";
import { DottedCells } from "./brushes.ts";
import type { Layout } from "./layout.ts";
import type { Side } from "./plot.ts";
import { AXIS_LINE_COLS } from "./shared_view.ts";
import type { YScale } from "./y_scale.ts";

function drawYAxis(window: Window, area: Rect, scale: YScale, side: Side, style: Style): void {
  const { ticks } = scale;
  const x = side === "left" ? area.x - 1 : area.x + area.cols;
  const room = side === "left" ? x - 1 : window.cols - x - AXIS_LINE_COLS;
  const rows = Math.ceil(scale.height);
  const bottom = area.y + area.rows - 1;
  window.fill({ y: bottom + 1 - rows, x, rows, cols: 1 }, "│", style);
  for (let i = 0; i < ticks.length; i++) {
    const { row, label, cols } = ticks[i]!;
    if (cols > room) continue;
    if (side === "left") window.put(bottom - row, room - cols, [label, " ┤"], style);
    else window.put(bottom - row, x, ["├ ", label], style);
  }
}

function drawYAxes(
  window: Window,
  { area, gutters, left, right }: Layout,
  style: Style,
): void {
  if (left && gutters.left > 0) drawYAxis(window, area, left, "left", style);
  if (right && gutters.right > 0) drawYAxis(window, area, right, "right", style);
}

function drawXAxis(window: Window, layout: Layout, xName: Text, style: Style): void {
  const { area, gutters, xTicks, left, right } = layout;
  if (!xTicks) return;
  const y = area.y + area.rows;
  const corners = [left ? "└" : " ", xTicks.ruler, right && gutters.right > 0 ? "┘" : ""];
  window.put(y, area.x - 1, corners, style).put(y + 1, 0, xTicks.labels, style);
  if (layout.hasXName) {
    window.putFitted(y + 2, area.x, area.cols, xName, { align: "center", style });
  }
}

function hasSameYAxes(a: Layout, b: Layout): boolean {
  return a.left === b.left && a.right === b.right && a.inside.y === b.inside.y &&
    a.gutters.left === b.gutters.left && a.gutters.right === b.gutters.right;
}

export class Ground {
  /** The window that is known to have the axes of a layout. */
  #window: Window | undefined;
  #layout: Layout | undefined;
  #legend: Window | undefined;
  /** Undefined unless these are all that the plot has in it. */
  #dotted: DottedCells | undefined;

  /** Call when the window may hold anything. */
  forget(): void {
    this.#window = undefined;
  }

  erase(window: Window): void {
    window.erase();
    this.forget();
  }

  /** Draws the axes, and blanks the rest. Or gives the cells that have yet to be blanked. */
  prepare(
    window: Window,
    layout: Layout,
    xName: Text | undefined,
    style: Style,
    hasOnlyDots: boolean,
  ): DottedCells | undefined {
    const { area, inside } = layout;
    const last = window === this.#window ? this.#layout : undefined;
    this.#window = window;
    this.#layout = layout;
    if (!last || !hasSameYAxes(layout, last)) {
      drawYAxes(window.erase(), layout, style);
      drawXAxis(window, layout, toText(xName), style);
      this.#legend = undefined;
      this.#dotted = undefined;
      return undefined;
    }

    this.#legend ??= window.region({ rows: inside.y });
    this.#legend.erase();
    // The cursor has a mark on the x axis.
    if (layout.xTicks !== last.xTicks || !this.#dotted) {
      window.region({ y: area.y + area.rows }).erase();
      drawXAxis(window, layout, toText(xName), style);
    }
    if (this.#dotted && hasOnlyDots) return this.#dotted;
    window.region(area).erase();
    this.#dotted = hasOnlyDots && DottedCells.suit(window) ? new DottedCells() : undefined;
    return this.#dotted;
  }
}
