// A plot with axes and a legend. plots.ts draws its inside.
import { Canvas } from "../../api/canvas.ts";
import type { Window } from "../../api/window.ts";
import type { Color } from "../../cells/color.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { fittedWidth, fitText } from "../../cells/text_fitting.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { checkRows, clamp, toText } from "../parts/values.ts";
import type { Frame, Rows } from "../parts/widget.ts";
import { barPlot, linePlot, type Plot, type Trace } from "./plots.ts";
import {
  barRangeOf,
  checkRange,
  extremesOf,
  formatNumber,
  type Range,
  rangeOf,
  roundStep,
  ticksIn,
} from "./scale.ts";

/** One line of a {@linkcode Chart}, or one set of its bars. */
export interface Series {
  /** What the legend calls it. With no name it is not in the legend. */
  name?: Text;
  /** Its values, evenly spaced from the left. One that is not finite leaves a gap. */
  values: Rows<number>;
  /** Its colour. By default each series has its own. */
  color?: Color;
}

/** What a {@linkcode Chart} is made from. */
export interface ChartOptions extends WidgetOptions {
  /** What to plot. */
  series?: readonly Series[];
  /** Lines, which is the default, or bars. */
  kind?: "lines" | "bars";
  /** The value at the bottom. By default it is a round number that takes in all the values. */
  min?: number;
  /** The value at the top, likewise. */
  max?: number;
  /** The label of a value on the upright axis. */
  format?: (value: number) => Text;
  /** The label of each index on the level axis, or `false` for no such axis. By default, itself. */
  labels?: Rows<Text> | ((index: number) => Text) | false;
}

interface Scale {
  range: Range;
  /** The round values in it. */
  ticks: number[];
}

/** Below these sizes a part is left out, so that the values keep the room. */
const MIN_ROWS_FOR_LEGEND = 4;
const MIN_ROWS_FOR_INDEX_AXIS = 6;
const ROWS_PER_TICK = 2;
const MAX_TICKS = 10;
const COLS_PER_NUMBER = 10;

/**
 * Series of numbers, as lines in braille dots or as bars, spread over the window's width. Every
 * value counts: a column shows the least and the greatest that fall in it.
 *
 * ```ts
 * import { Chart } from "@mullion/curses/widgets";
 *
 * const sales = new Chart({
 *   kind: "bars",
 *   series: [{ name: "tea", values: [3, 5, 4] }, { name: "coffee", values: [6, 4, 7] }],
 *   labels: ["Jan", "Feb", "Mar"],
 * });
 * sales.max = 10;
 * ```
 */
export class Chart extends BaseWidget {
  #series: readonly Series[];
  #min: number | undefined;
  #max: number | undefined;
  #labels: ChartOptions["labels"];
  #canvas: Canvas | undefined;
  /** The last scale, and what it was made from. Round numbers are slow to find. */
  #lastScale: (Scale & { madeFrom: unknown[] }) | undefined;
  readonly #hasBars: boolean;
  readonly #format: (value: number) => Text;

  /** Makes a chart. */
  constructor(options: ChartOptions = {}) {
    super(options);
    const { series = [], kind = "lines", format = formatNumber } = options;
    if (kind !== "lines" && kind !== "bars") {
      throw new TypeError(`Cannot make a chart of ${kind}: use lines or bars`);
    }
    this.#series = series;
    this.#min = options.min;
    this.#max = options.max;
    this.#labels = options.labels;
    this.#hasBars = kind === "bars";
    this.#format = format;
    this.#check();
  }

  /** What to plot. It is read at each `draw`. Set it again to have an app draw a change in place. */
  get series(): readonly Series[] {
    return this.#series;
  }

  set series(series: readonly Series[]) {
    this.#series = this.changed(this.#series, series);
  }

  /** The value at the bottom, or undefined to go by the values. */
  get min(): number | undefined {
    return this.#min;
  }

  set min(min: number | undefined) {
    this.#min = this.changed(this.#min, min);
  }

  /** The value at the top, or undefined to go by the values. */
  get max(): number | undefined {
    return this.#max;
  }

  set max(max: number | undefined) {
    this.#max = this.changed(this.#max, max);
  }

  /** The label of each index, or `false` for no level axis. */
  get labels(): ChartOptions["labels"] {
    return this.#labels;
  }

  set labels(labels: ChartOptions["labels"]) {
    this.#labels = this.changed(this.#labels, labels);
  }

  /**
   * Draws over the whole window. In a small one it leaves out the axes and the legend.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Chart } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 10, cols: 40 });
   * const values = Array.from({ length: 100 }, (_, i) => Math.sin(i / 8));
   * new Chart({ series: [{ name: "sine", values }] }).draw(screen.root);
   * ```
   */
  draw(window: Window, frame?: Frame): void {
    this.#check();
    const { series: colors } = this.beginDraw(window, frame);
    const { rows, cols } = window.erase();
    if (rows === 0 || cols === 0) return;
    const traces: Trace[] = [];
    const extremes: number[] = [];
    let length = 0;
    for (const { values, color = colors[traces.length % colors.length]! } of this.#series) {
      const { min, max } = extremesOf(values, 0, values.length);
      if (min <= max) extremes.push(min, max);
      traces.push({ values, color });
      length = Math.max(length, values.length);
    }
    if (extremes.length === 0) return;

    const legend = rows >= MIN_ROWS_FOR_LEGEND ? this.#legend(traces) : [];
    const axisRows = this.#labels !== false && rows >= MIN_ROWS_FOR_INDEX_AXIS ? 2 : 0;
    const y = legend.length > 0 ? 1 : 0;
    const plotRows = rows - y - axisRows;
    const { range, ticks } = this.#scale(extremes, plotRows);
    const labels = ticks.map((tick) => toText(this.#format(tick)));
    const wanted = Math.max(0, ...labels.map(textWidth)) + 2;
    const x = plotRows > 1 && wanted <= cols / 2 ? wanted : 0;

    const inside = window.region({ y, x, rows: plotRows });
    const plot = this.#hasBars
      ? barPlot(inside, length, range, traces.length)
      : linePlot(this.#canvasOn(inside), length, range);
    plot.draw(traces);
    this.#drawValueAxis(
      window.region({ y, rows: plotRows, cols: x }),
      ticks.map(plot.rowOf),
      labels,
    );
    if (axisRows > 0) this.#drawIndexAxis(window.region({ y: y + plotRows }), x, length, plot);
    if (y === 0) return;
    const legendX = clamp(cols - textWidth(legend), 0, x);
    window.putFitted(0, legendX, cols - legendX, legend);
  }

  #canvasOn(window: Window): Canvas {
    this.#canvas ??= new Canvas(window);
    return this.#canvas.clear(window);
  }

  #check(): void {
    if (!Array.isArray(this.series)) {
      throw new TypeError(`Cannot plot ${this.series}: give series as [{ values }]`);
    }
    for (const series of this.series) checkRows("plot", series?.values);
    checkRange(this.min, this.max);
  }

  #legend(traces: Trace[]): Text[] {
    const legend: Text[] = [];
    this.#series.forEach(({ name }, i) => {
      if (name === undefined) return;
      if (legend.length > 0) legend.push("  ");
      legend.push({ text: "■ ", style: { fg: traces[i]!.color } }, toText(name));
    });
    return legend;
  }

  /** The range to plot, with the ends that were not given rounded outwards, and its round values. */
  #scale(values: number[], rows: number): Scale {
    const exact = this.#hasBars ? barRangeOf(values, this) : rangeOf(values, this);
    const madeFrom = [exact.min, exact.max, rows, this.#min, this.#max];
    const last = this.#lastScale;
    if (last?.madeFrom.every((part, i) => part === madeFrom[i])) return last;
    const parts = clamp(Math.floor(rows / ROWS_PER_TICK), 2, MAX_TICKS);
    const step = roundStep(exact.max - exact.min, parts);
    const range = { ...exact };
    if (this.min === undefined) {
      range.min = Math.min(exact.min, Math.floor(exact.min / step) * step);
    }
    if (this.max === undefined) range.max = Math.max(exact.max, Math.ceil(exact.max / step) * step);
    this.#lastScale = { range, ticks: ticksIn(range, step), madeFrom };
    return this.#lastScale;
  }

  #drawValueAxis(window: Window, rows: number[], labels: Text[]): void {
    const style = this.styles.muted;
    const x = window.cols - 1;
    window.fill({ y: 0, x, rows: window.rows, cols: 1 }, "│", style);
    for (let i = 0; i < labels.length; i++) {
      const y = rows[i]!;
      // Where two ticks share a row, the lower has it, unless the higher is the last.
      if (i > 0 && y === rows[i - 1] && i < labels.length - 1) continue;
      const padding = " ".repeat(Math.max(0, x - 1 - textWidth(labels[i]!)));
      window.put(y, 0, [padding, labels[i]!, " ┤"], style);
    }
  }

  /** Its two rows are put together first, since a call to draw costs more than a character. */
  #drawIndexAxis(window: Window, left: number, length: number, plot: Plot): void {
    const { cols: end } = window;
    const cols = end - left;
    // Names are shown wherever they fit, and numbers at round intervals.
    const areNames = typeof this.#labels === "object";
    const parts = Math.max(1, areNames ? cols : Math.floor(cols / COLS_PER_NUMBER));
    const step = Math.max(1, roundStep(length - 1, parts));
    const labels: Text[] = [];
    let ruler = "└";
    let used = 0;
    for (let index = 0; index < length; index += step) {
      const label = this.#labelOf(index);
      const width = fittedWidth(label, cols);
      const tick = plot.columnOf(index);
      const x = clamp(left + tick - (width >> 1), 0, end - width);
      if (width === 0 || (used > 0 && x <= used) || tick < ruler.length - 1) continue;
      ruler += "─".repeat(tick + 1 - ruler.length) + "┬";
      labels.push(" ".repeat(x - used), width < cols - 1 ? label : fitText(label, cols));
      used = x + width;
    }
    const style = this.styles.muted;
    window.put(0, left - 1, ruler.padEnd(cols + 1, "─"), style).putFitted(1, 0, end, labels, {
      style,
    });
  }

  #labelOf(index: number): Text {
    const { labels } = this;
    if (!labels) return formatNumber(index);
    return toText(typeof labels === "function" ? labels(index) : labels.at(index));
  }
}
