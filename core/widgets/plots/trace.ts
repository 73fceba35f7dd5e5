// One series of a chart, and what each column or bar shows of it.
//
// A column shows the first, least, greatest and last of the samples in it. A line through those has
// the same dots as one through them all (M4: Jugel and others, VLDB 2014).
import type { Color } from "../../cells/color.ts";
import type { Text } from "../../cells/text.ts";
import type { Rows } from "../parts/widget.ts";
import { FIRST, GREATEST, LAST, LEAST, Points } from "../samples/points.ts";
import { Summary } from "../samples/summaries.ts";
import type { Pen } from "./brushes.ts";
import type { XScale } from "./x_scale.ts";

export const KINDS = ["lines", "steps", "area", "points", "bars"] as const;

/** How a series is drawn. */
export type SeriesKind = "lines" | "steps" | "area" | "points" | "bars";

/** What a bar, or a column of stacked areas, shows of the samples in it. */
export type Aggregate = "max" | "sum" | "mean";

/** One line of a {@linkcode Chart}, or one set of its bars or points. */
export interface Series {
  /** What the legend calls it. With no name it is not in the legend, unless that shows values. */
  name?: Text;
  /** `Samples`, or any other numbers. One that is not finite leaves a gap. */
  values: Rows<number>;
  /** The x of each value, at any spacing, and rising unless they are points. By default, its index. */
  x?: Rows<number>;
  /** Its colour. By default each series has its own. */
  color?: Color;
  /** How it is drawn. By default, as the chart says. */
  kind?: SeriesKind;
  /** No line crosses a longer step in x. */
  maxGap?: number;
  /** The axis that it goes by: `"y"` by default, or `"y2"` on the right. */
  axis?: "y" | "y2";
}

// Each column that has samples has the four numbers of their run, and these two.
/** The column's index. For the sample on either side of the view, it lies outside and is not whole. */
export const COLUMN = 4;
/** 1 if a line may come from the one before. */
export const IS_JOINED = 5;
export const COLUMN_SIZE = 6;

const summary = new Summary();

export function checkKind(kind: SeriesKind): void {
  if (KINDS.includes(kind)) return;
  throw new TypeError(`Cannot make a chart of ${kind}: use steps, area, points, lines or bars`);
}

export class Trace {
  readonly points: Points = new Points();
  name: Text | undefined;
  color: Color | undefined;
  /** How it was last drawn. */
  readonly pen: Pen = { color: "default", marker: undefined };
  kind: SeriesKind = "lines";
  maxGap = Infinity;
  isOnRight = false;
  isHidden = false;
  /** Whether each column or bar has one value, and not four. */
  isAggregated = false;
  columns: Float64Array = new Float64Array(0);
  /** How many of those numbers are in use. */
  columnsEnd = 0;
  /** For each bar, or each column of a stacked area: how far it reaches above 0, and below. Or NaN. */
  ups: Float64Array = new Float64Array(0);
  downs: Float64Array = new Float64Array(0);
  /** The samples in view, by index. */
  from = 0;
  to = 0;
  /** Their extremes, as far as the y axis can show them. With none, `min > max`. */
  min = Infinity;
  max = -Infinity;
  isWhole = true;
  /** The index of each column's first sample. */
  #starts = new Int32Array(0);

  /** Takes a series as it is now. Throws if that is not valid. */
  open(series: Series, usualKind: SeriesKind, isStacked: boolean): void {
    const { name, values, x, color, kind = usualKind, maxGap = Infinity, axis } = series ?? {};
    this.points.open(values, x);
    if (kind !== usualKind) checkKind(kind);
    if (!(maxGap > 0)) throw new RangeError(`Cannot use ${maxGap} as maxGap: it must be above 0`);
    if (axis !== undefined && axis !== "y" && axis !== "y2") {
      throw new TypeError(`Cannot plot on the axis ${axis}: use y or y2`);
    }
    if (!this.points.isSorted && kind !== "points") {
      throw new RangeError(`Cannot plot ${kind} whose x is out of order: sort it, or use points`);
    }
    this.name = name;
    this.color = color;
    this.kind = kind;
    this.maxGap = maxGap;
    this.isOnRight = axis === "y2";
    this.isAggregated = kind === "bars" || (kind === "area" && isStacked);
  }

  /** Reads what is in view. */
  read(scale: XScale, isLog: boolean, aggregate: Aggregate): void {
    this.min = Infinity;
    this.max = -Infinity;
    this.isWhole = true;
    this.columnsEnd = 0;
    if (!this.points.isSorted) return this.#readScattered(scale, isLog);
    this.from = this.points.search(scale.range.min);
    this.to = this.points.searchAfter(scale.range.max);
    if (this.kind === "bars") return this.#readBars(scale, aggregate);
    this.#readColumns(scale, isLog, this.isAggregated ? aggregate : undefined);
    if (this.isAggregated) this.#spreadColumns(scale);
  }

  #note(least: number, greatest: number): void {
    if (least < this.min) this.min = least;
    if (greatest > this.max) this.max = greatest;
    if (Math.floor(least) < least || Math.floor(greatest) < greatest) this.isWhole = false;
  }

  #readScattered({ range }: XScale, isLog: boolean): void {
    const { points } = this;
    this.from = 0;
    this.to = points.length;
    for (let index = 0; index < points.length; index++) {
      const x = points.xAt(index);
      const y = points.yAt(index);
      if (x >= range.min && x <= range.max && (!isLog || y > 0)) this.#note(y, y);
    }
  }

  #readColumns(scale: XScale, isLog: boolean, aggregate: Aggregate | undefined): void {
    const { points, maxGap, to: end } = this;
    const { edges } = scale;
    if (this.#starts.length < edges.length) {
      this.#starts = new Int32Array(edges.length);
      this.columns = new Float64Array((scale.columns + 2) * COLUMN_SIZE);
    }
    const { columns } = this;
    const starts = this.#starts;
    points.cut(edges, starts, this.from, end);
    if (this.from > 0) this.#addNeighbour(scale, this.from - 1);
    let at = this.columnsEnd;
    for (let column = 0; column < scale.columns; column++) {
      const from = starts[column]!;
      const to = starts[column + 1]!;
      if (from >= to) continue;
      points.readRun(from, to, isLog, columns, at);
      if (aggregate) columns[at + FIRST] = this.#aggregateOf(from, to, aggregate);
      columns[at + COLUMN] = column;
      columns[at + IS_JOINED] = maxGap === Infinity || this.#isJoined(from) ? 1 : 0;
      this.#note(columns[at + LEAST]!, columns[at + GREATEST]!);
      at += COLUMN_SIZE;
    }
    this.columnsEnd = at;
    if (end < points.length) this.#addNeighbour(scale, end);
    if (end - this.from < 2 && this.kind !== "points") this.#noteEdges(scale, isLog);
  }

  #isJoined(index: number): boolean {
    return index > 0 && this.points.xAt(index) - this.points.xAt(index - 1) <= this.maxGap;
  }

  /** Adds a sample that is out of view, for the line that leads to it. */
  #addNeighbour(scale: XScale, index: number): void {
    const at = this.columnsEnd;
    const column = scale.placeOf(this.points.xAt(index)) - 0.5;
    if (!Number.isFinite(column)) return;
    const isBefore = index < this.from;
    this.columns[at + COLUMN] = isBefore ? Math.min(column, -1) : Math.max(column, scale.columns);
    this.columns.fill(this.points.yAt(index), at + FIRST, at + LAST + 1);
    this.columns[at + IS_JOINED] = this.#isJoined(index) ? 1 : 0;
    this.columnsEnd += COLUMN_SIZE;
  }

  /** Between two samples the y axis goes by where their line crosses the view's ends. */
  #noteEdges({ range }: XScale, isLog: boolean): void {
    const { points } = this;
    for (const [x, next] of [[range.min, this.from], [range.max, this.to]] as const) {
      if (next >= points.length || !this.#isJoined(next)) continue;
      const share = (x - points.xAt(next - 1)) / (points.xAt(next) - points.xAt(next - 1));
      const before = points.yAt(next - 1);
      const after = this.kind === "steps" ? before : points.yAt(next);
      const y = isLog ? before * (after / before) ** share : before + share * (after - before);
      if (Number.isFinite(y) && (!isLog || y > 0)) this.#note(y, y);
    }
  }

  #clearHeights(count: number): void {
    if (this.ups.length !== count) {
      this.ups = new Float64Array(count);
      this.downs = new Float64Array(count);
    }
    this.ups.fill(NaN);
    this.downs.fill(NaN);
  }

  #setHeight(index: number, value: number): void {
    if (value >= 0) this.ups[index] = value;
    else this.downs[index] = value;
  }

  /** A stack needs a value in every column, so those between samples get the line's. */
  #spreadColumns(scale: XScale): void {
    const { columns } = this;
    this.#clearHeights(scale.columns);
    for (let at = 0; at < this.columnsEnd; at += COLUMN_SIZE) {
      const column = columns[at + COLUMN]!;
      const value = columns[at + FIRST]!;
      if (column >= 0 && column < scale.columns) this.#setHeight(column, value);
      if (at === 0 || columns[at + IS_JOINED] === 0) continue;
      const start = columns[at - COLUMN_SIZE + COLUMN]!;
      const startValue = columns[at - COLUMN_SIZE + FIRST]!;
      const end = Math.min(column, scale.columns);
      for (let between = Math.max(0, start + 1); between < end; between++) {
        const share = (between - start) / (column - start);
        this.#setHeight(between, startValue + share * (value - startValue));
      }
    }
  }

  #readBars({ buckets }: XScale, aggregate: Aggregate): void {
    const { points } = this;
    this.#clearHeights(buckets.length);
    let from = points.search(buckets[0]!.min);
    let size = 1;
    for (let index = 0; index < buckets.length; index++, from += size) {
      size = points.search(buckets[index]!.max, from, points.length, from + size) - from;
      const value = this.#aggregateOf(from, from + size, aggregate);
      if (Number.isNaN(value)) continue;
      this.#setHeight(index, value);
      this.#note(value, value);
      // A spike shows whichever way it points.
      if (aggregate !== "max" || summary.min >= 0 || summary.max <= 0) continue;
      this.ups[index] = summary.max;
      this.downs[index] = summary.min;
    }
  }

  /** It leaves the samples in `summary`. Below 0, the "max" is the one that is furthest from it. */
  #aggregateOf(from: number, to: number, aggregate: Aggregate): number {
    this.points.summarize(summary, from, to, aggregate === "max" ? "extremes" : "all");
    const { min, max, sum, count } = summary;
    if (min > max) return NaN;
    if (aggregate === "max") return -min > max ? min : max;
    return aggregate === "sum" ? sum : sum / count;
  }
}
