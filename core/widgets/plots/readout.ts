// The values that a legend shows: each series' latest, or those at the cursor.
import type { Text } from "../../cells/text.ts";
import { toText } from "../parts/values.ts";
import type { Points } from "../samples/points.ts";
import type { AxisState } from "./axis.ts";
import { isInCalendar } from "./calendar.ts";
import type { Plot } from "./plot.ts";
import type { Trace } from "./trace.ts";
import type { XScale } from "./x_scale.ts";
import { type IndexLabels, xLabelOf } from "./x_ticks.ts";

const NO_VALUE = "–";
const DIGITS = 6;

export interface Readout {
  /** Undefined with no cursor. */
  x: Text | undefined;
  /** By the index of the series. */
  values: Text[];
}

/** The index of the sample that is nearest to an x, or -1 if there is none. */
export function nearestSample(points: Points, x: number): number {
  const before = points.neighbour(x, "before");
  const after = points.neighbour(x, "after");
  if (before < 0 || after < 0) return Math.max(before, after);
  return x - points.xAt(before) <= points.xAt(after) - x ? before : after;
}

/** NaN where it has nothing. */
function valueAt(trace: Trace, x: number, scale: XScale): number {
  const { points, kind, maxGap } = trace;
  const bucket = kind === "bars" && !trace.isHidden ? scale.bucketAt(x) : undefined;
  if (bucket) {
    const index = scale.buckets.indexOf(bucket);
    return Number.isNaN(trace.ups[index]) ? trace.downs[index]! : trace.ups[index]!;
  }
  const before = points.neighbour(x, "before");
  const after = points.neighbour(x, "after");
  const nearest = nearestSample(points, x);
  if (nearest < 0) return NaN;
  const isOnLine = before >= 0 && after >= 0 && kind !== "points" && kind !== "bars" &&
    points.xAt(after) - points.xAt(before) <= maxGap;
  if (isOnLine) return points.yAt(kind === "steps" ? before : nearest);
  return scale.cellOf(points.xAt(nearest)) === scale.cellOf(x) ? points.yAt(nearest) : NaN;
}

function latestOf({ points }: Trace): number {
  return points.length > 0 ? points.yAt(points.length - 1) : NaN;
}

/** Without the many digits that measured values have. Whole numbers keep them all. */
function rounded(value: number): number {
  return Math.abs(value) >= 10 ** DIGITS ? Math.round(value) : Number(value.toPrecision(DIGITS));
}

function describe(value: number, { calendar }: AxisState): string {
  const isTime = calendar && isInCalendar({ min: value, max: value });
  return isTime ? calendar.describe(value) : `${rounded(value)}`;
}

export function readoutOf(plot: Plot, scale: XScale, labels: IndexLabels | undefined): Readout {
  const xAxis = plot.settings.x;
  const { cursor } = xAxis;
  const values = plot.traces.map((trace) => {
    const value = cursor === undefined ? latestOf(trace) : valueAt(trace, cursor, scale);
    const axis = plot.axisOf(trace);
    const format = plot.formatOf(axis);
    if (Number.isNaN(value)) return NO_VALUE;
    return format ? toText(format(rounded(value))) : describe(value, axis);
  });
  if (cursor === undefined) return { x: undefined, values };
  const hasOwnText = xAxis.format !== undefined || (labels && Number.isInteger(cursor));
  return { x: hasOwnText ? xLabelOf(cursor, xAxis, labels) : describe(cursor, xAxis), values };
}
