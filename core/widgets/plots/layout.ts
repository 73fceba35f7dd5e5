// Where a chart's parts go in its window. It reads the data to find out, and draws nothing.
import type { Rect } from "../../cells/rect.ts";
import type { Plot, Side } from "./plot.ts";
import { AXIS_LINE_COLS, type Gutters, type SharedView } from "./shared_view.ts";
import { XScale } from "./x_scale.ts";
import { type IndexLabels, type XTicks, xTicksOf } from "./x_ticks.ts";
import { YScale } from "./y_scale.ts";

/** Below these heights a part is left out, so that the values keep the room. */
const MIN_ROWS_FOR_X_AXIS = 6;
const MIN_ROWS_FOR_X_NAME = 8;
const MOST_ROUNDS = 4;

export interface Layout {
  /** All that is within the axes. Its first rows may be spare. */
  inside: Rect;
  /** The part of that which the y axes use. */
  area: Rect;
  gutters: Gutters;
  x: XScale;
  left: YScale | undefined;
  right: YScale | undefined;
  /** Undefined with no room for an x axis. */
  xTicks: XTicks | undefined;
  hasXName: boolean;
}

export interface LayoutRequest {
  rows: number;
  cols: number;
  legendRows: number;
  /** Dots or pixels across a cell. */
  columnsInCell: number;
  labels: IndexLabels | false | undefined;
}

function yScaleOf(plot: Plot, side: Side, rows: number, last?: Layout): YScale | undefined {
  const source = plot.ySource(side);
  const old = last?.[side];
  return source && old?.fits(source, rows) ? old : source && new YScale(source, rows);
}

/** The y axes may take half of the width. The right one is the first to go. */
function fitted({ left, right }: Gutters, rows: number, cols: number): Gutters {
  if (rows < 2 || left > cols / 2) return { left: 0, right: 0 };
  return { left, right: left + right <= cols / 2 ? right : 0 };
}

function gutterOf(scale: YScale | undefined, least = 0): number {
  return Math.max(least, scale ? scale.labelCols + AXIS_LINE_COLS : 0);
}

/**
 * The labels' width goes by the values, and the values are read for the width that the labels leave.
 * So it starts from a guess, which is nearly always right: what the `last` layout had.
 */
export function layOut(
  plot: Plot,
  shared: SharedView,
  { rows, cols, legendRows, columnsInCell, labels }: LayoutRequest,
  last: Layout | undefined,
): Layout {
  const axis = plot.settings.x;
  const hasXAxis = labels !== false && rows >= MIN_ROWS_FOR_X_AXIS;
  const hasXName = hasXAxis && axis.label !== undefined && rows >= MIN_ROWS_FOR_X_NAME;
  const plotRows = rows - legendRows - (hasXAxis ? 2 : 0) - (hasXName ? 1 : 0);
  // Where the values go by the width, a guess could change the answer. There the gutters only grow.
  const onlyGrows = plot.isAggregated;
  const guess = shared.gutters ?? (onlyGrows ? undefined : last?.gutters) ?? { left: 0, right: 0 };
  let gutters = fitted(guess, plotRows, cols);
  for (let round = 1;; round++) {
    const x = new XScale(shared.x!, axis, cols - gutters.left - gutters.right, columnsInCell);
    const hasSameX = last !== undefined && x.follow(last.x);
    plot.read(x);
    const left = yScaleOf(plot, "left", plotRows, last);
    const right = plot.hasRightAxis ? yScaleOf(plot, "right", plotRows, last) : undefined;
    const least = onlyGrows ? gutters : shared.gutters;
    const wanted = { left: gutterOf(left, least?.left), right: gutterOf(right, least?.right) };
    const needed = fitted(wanted, plotRows, cols);
    if (round < MOST_ROUNDS && (needed.left !== gutters.left || needed.right !== gutters.right)) {
      gutters = needed;
      continue;
    }

    const inside = { y: legendRows, x: gutters.left, rows: plotRows, cols: x.cols };
    const usedRows = Math.ceil(Math.max(left?.height ?? 0, right?.height ?? 0));
    const area = { y: inside.y + plotRows - usedRows, x: inside.x, rows: usedRows, cols: x.cols };
    const hasSamePlace = hasSameX && last.inside.x === inside.x &&
      last.gutters.right === gutters.right;
    let xTicks = hasSamePlace && hasXAxis ? last.xTicks : undefined;
    if (hasXAxis && !xTicks?.holdFor(labels)) xTicks = xTicksOf(x, axis, labels, inside.x, cols);
    return { inside, area, gutters, x, left, right, xTicks, hasXName };
  }
}
