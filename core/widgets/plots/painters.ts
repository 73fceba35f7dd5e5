// A painter for each kind of series that is drawn with a brush: lines, steps, areas and points.
import { FIRST, GREATEST, LAST, LEAST } from "../samples/points.ts";
import type { Brush } from "./brushes.ts";
import { COLUMN, COLUMN_SIZE, IS_JOINED, type Trace } from "./trace.ts";
import type { XScale } from "./x_scale.ts";
import type { YScale } from "./y_scale.ts";

/** A point further than this many dots from the plot has the same slope, to the dot. */
const FAR = 1e8;
/** Of more `Samples` than this, points show every second, fourth and so on, and the extremes. */
const MOST_POINTS = 1 << 15;

/** Says at which of a brush's dots a value lies. */
export class Heights {
  readonly #isLog: boolean;
  readonly #min: number;
  readonly #bottom: number;
  readonly #dotsPerUnit: number;

  constructor(scale: YScale, brush: Brush, rows: number) {
    const { min, max } = scale.ends;
    this.#isLog = scale.isLog;
    this.#min = min;
    this.#bottom = rows * brush.dotsDown - 1;
    this.#dotsPerUnit = (scale.height * brush.dotsDown - 1) / (max - min);
  }

  /** Where areas stand. */
  get zero(): number {
    return this.#isLog ? this.#bottom : this.of(0);
  }

  /** NaN for a gap. */
  of(value: number): number {
    if (this.#isLog) value = value > 0 ? Math.log10(value) : NaN;
    const height = (value - this.#min) * this.#dotsPerUnit;
    return this.#bottom - (Math.abs(height) > FAR ? Math.sign(height) * FAR : height);
  }
}

/**
 * Lines, steps, and the upper edge of an area. Between neighbouring columns a line is only a longer
 * stroke in each, which meet half way. So a dense series takes one stroke a column.
 */
export function paintLine(brush: Brush, trace: Trace, heights: Heights): void {
  const { columns, columnsEnd } = trace;
  const hasSteps = trace.kind === "steps";
  const joinsStrokes = brush.isCoarse && !hasSteps;
  // The last column's stroke, which waits for the line to this one.
  let lastX = -Infinity;
  let lastY = NaN;
  let lastTop = NaN;
  let lastBottom = NaN;
  for (let at = 0; at < columnsEnd; at += COLUMN_SIZE) {
    const x = columns[at + COLUMN]!;
    const y = heights.of(columns[at + FIRST]!);
    let top = heights.of(columns[at + GREATEST]!);
    let bottom = heights.of(columns[at + LEAST]!);
    const rise = y - lastY;
    const isJoined = columns[at + IS_JOINED] === 1;
    if (isJoined && joinsStrokes && x === lastX + 1 && !Number.isNaN(rise)) {
      const halfDot = (Math.abs(rise + 1) - Math.abs(rise - 1)) / 4;
      const middle = lastY + rise / 2;
      lastTop = lesser(lastTop, middle - halfDot);
      lastBottom = greater(lastBottom, middle - halfDot);
      top = lesser(top, middle + halfDot);
      bottom = greater(bottom, middle + halfDot);
    } else if (isJoined && !Number.isNaN(lastY)) {
      if (hasSteps) brush.line(lastX, lastY, x, lastY);
      if (!Number.isNaN(y)) brush.line(hasSteps ? x : lastX, lastY, x, y);
    }
    brush.stroke(lastX, lastTop, lastBottom);
    lastX = x;
    lastY = heights.of(columns[at + LAST]!);
    lastTop = top;
    lastBottom = bottom;
  }
  brush.stroke(lastX, lastTop, lastBottom);
}

// Measured data would make a branch here a matter of chance, which processors are slow at.
function lesser(a: number, b: number): number {
  return (a + b - Math.abs(a - b)) / 2;
}

function greater(a: number, b: number): number {
  return (a + b + Math.abs(a - b)) / 2;
}

/** What lies between a line and 0. */
export function paintArea(brush: Brush, trace: Trace, heights: Heights, scale: XScale): void {
  const { columns, columnsEnd } = trace;
  const { zero } = heights;
  for (let at = 0; at < columnsEnd; at += COLUMN_SIZE) {
    const x = columns[at + COLUMN]!;
    const top = heights.of(columns[at + GREATEST]!);
    const bottom = heights.of(columns[at + LEAST]!);
    brush.fill(x, Math.min(top, zero), Math.max(bottom, zero));
    if (at === 0 || columns[at + IS_JOINED] === 0) continue;
    const lastX = columns[at - COLUMN_SIZE + COLUMN]!;
    const lastY = heights.of(columns[at - COLUMN_SIZE + LAST]!);
    const slope = (heights.of(columns[at + FIRST]!) - lastY) / (x - lastX);
    for (let between = Math.max(0, lastX + 1); between < Math.min(x, scale.columns); between++) {
      const y = lastY + slope * (between - lastX);
      brush.fill(between, Math.min(y, zero), Math.max(y, zero));
    }
  }
}

/** One area of a stack. It lies on `below`, which has a total for each column, and adds to that. */
export function paintLayer(
  brush: Brush,
  values: Float64Array,
  below: Float64Array,
  heights: Heights,
): void {
  let lastY = NaN;
  for (let x = 0; x < values.length; x++) {
    const value = values[x]!;
    const total = below[x]!;
    const foot = total === 0 ? heights.zero : heights.of(total);
    // An area of 0 on top of another would only hide that one's edge.
    const y = value === 0 && total !== 0 ? NaN : heights.of(total + value);
    if (!Number.isNaN(y)) {
      const start = total === 0 ? foot : foot + Math.max(-1, Math.min(1, y - foot));
      brush.fill(x, Math.min(y, start), Math.max(y, start));
      if (Number.isNaN(lastY)) brush.stroke(x, y, y);
      else brush.line(x - 1, lastY, x, y);
    }
    below[x] = total + (value || 0);
    lastY = y;
  }
}

export function paintPoints(brush: Brush, trace: Trace, heights: Heights, scale: XScale): void {
  const { points, from, to, columns } = trace;
  const { min, max } = scale.range;
  const excess = points.hasSummaries ? (to - from) / MOST_POINTS : 1;
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(excess)));
  // The same samples are chosen while new ones come.
  const first = from + (stride - (points.firstPosition + from) % stride) % stride;
  for (let index = first; index < to; index += stride) {
    const x = points.xAt(index);
    if (x < min || x > max) continue;
    brush.point(Math.floor(scale.placeOf(x)), heights.of(points.yAt(index)));
  }
  for (let at = 0; stride > 1 && at < trace.columnsEnd; at += COLUMN_SIZE) {
    for (const value of [FIRST, LEAST, GREATEST, LAST]) {
      brush.point(columns[at + COLUMN]!, heights.of(columns[at + value]!));
    }
  }
}
