// A plot with axes and a legend. plots.ts draws its inside.
import { splitColumns, splitRows } from "../api/layout.ts";
import type { Window } from "../api/window.ts";
import type { Color } from "../cells/color.ts";
import { type Text, textWidth } from "../cells/text.ts";
import { barPlot, linePlot, type Plot, readPoints, type Trace } from "./plots.ts";
import {
  barRangeOf,
  checkRange,
  formatNumber,
  type Range,
  rangeOf,
  roundStep,
  ticksIn,
} from "./scale.ts";
import {
  checkRows,
  clamp,
  fitLine,
  type Rows,
  stylesOf,
  toText,
  type Widget,
  type WidgetOptions,
  type WidgetStyles,
} from "./widget.ts";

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

/** Blue, orange, green, magenta, red and teal. */
const COLORS = [32, 172, 35, 170, 167, 37];
/** Below these sizes a part is left out, so that the values keep the room. */
const MIN_ROWS_FOR_LEGEND = 4;
const MIN_ROWS_FOR_INDEX_AXIS = 6;
const ROWS_PER_TICK = 2;
const MAX_TICKS = 10;
const COLS_PER_NUMBER = 10;

/**
 * Series of numbers, as lines in braille dots or as bars, spread over the window's width.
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
export class Chart implements Widget {
  /** What to plot. It is read at each `draw`. */
  series: readonly Series[];
  /** The value at the bottom, or undefined to go by the values. */
  min: number | undefined;
  /** The value at the top, or undefined to go by the values. */
  max: number | undefined;
  /** The label of each index, or `false` for no level axis. */
  labels: ChartOptions["labels"];
  readonly #hasBars: boolean;
  readonly #format: (value: number) => Text;
  readonly #styles: WidgetStyles;

  /** Makes a chart. */
  constructor(options: ChartOptions = {}) {
    const { series = [], kind = "lines", format = formatNumber } = options;
    if (kind !== "lines" && kind !== "bars") {
      throw new TypeError(`Cannot make a chart of ${kind}: use lines or bars`);
    }
    this.series = series;
    this.min = options.min;
    this.max = options.max;
    this.labels = options.labels;
    this.#hasBars = kind === "bars";
    this.#format = format;
    this.#styles = stylesOf(options);
    this.#check();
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
  draw(window: Window): void {
    this.#check();
    window.erase();
    if (window.rows === 0 || window.cols === 0) return;
    const traces = this.series.map(({ values, color }, i): Trace => ({
      color: color ?? COLORS[i % COLORS.length]!,
      points: readPoints(values, window.cols),
    }));
    const values = traces.flatMap(({ points }) => points.map(({ value }) => value));
    if (!values.some(Number.isFinite)) return;

    const legend = this.#legend(traces);
    const legendRows = legend.length > 0 && window.rows >= MIN_ROWS_FOR_LEGEND ? 1 : 0;
    const axisRows = this.labels !== false && window.rows >= MIN_ROWS_FOR_INDEX_AXIS ? 2 : 0;
    const [top, middle, bottom] = splitRows(window.area, [legendRows, { share: 1 }, axisRows]);
    const { range, ticks } = this.#scale(values, middle.rows);
    const labels = ticks.map((tick) => toText(this.#format(tick)));
    const wanted = Math.max(0, ...labels.map(textWidth)) + 2;
    const axisCols = middle.rows > 1 && wanted <= window.cols / 2 ? wanted : 0;
    const [left, inside] = splitColumns(middle, [axisCols, { share: 1 }]);

    const length = this.series.reduce((most, { values }) => Math.max(most, values.length), 0);
    const makePlot = this.#hasBars ? barPlot : linePlot;
    const plot = makePlot(window.region(inside), length, range, traces.length);
    plot.draw(traces);
    this.#drawValueAxis(window.region(left), ticks.map(plot.rowOf), labels);
    this.#drawIndexAxis(window.region(bottom), inside.x, length, plot);
    const legendX = clamp(window.cols - textWidth(legend), 0, inside.x);
    window.region(top).put(0, legendX, fitLine(legend, window.cols));
  }

  #check(): void {
    if (!Array.isArray(this.series)) {
      throw new TypeError(`Cannot plot ${this.series}: give series as [{ values }]`);
    }
    for (const series of this.series) checkRows("plot", series?.values);
    checkRange(this.min, this.max);
  }

  #legend(traces: Trace[]): Text[] {
    const entries = this.series.flatMap(({ name }, i) => {
      const key = { text: "■ ", style: { fg: traces[i]!.color } };
      return name === undefined ? [] : [["  ", key, toText(name)]];
    });
    return entries.flat().slice(1);
  }

  /** The range to plot, with the ends that were not given rounded outwards, and its round values. */
  #scale(values: number[], rows: number): { range: Range; ticks: number[] } {
    const exact = this.#hasBars ? barRangeOf(values, this) : rangeOf(values, this);
    const parts = clamp(Math.floor(rows / ROWS_PER_TICK), 2, MAX_TICKS);
    const step = roundStep(exact.max - exact.min, parts);
    const range = { ...exact };
    if (this.min === undefined) {
      range.min = Math.min(exact.min, Math.floor(exact.min / step) * step);
    }
    if (this.max === undefined) range.max = Math.max(exact.max, Math.ceil(exact.max / step) * step);
    return { range, ticks: ticksIn(range, step) };
  }

  #drawValueAxis(window: Window, rows: number[], labels: Text[]): void {
    const { muted } = this.#styles;
    const x = window.cols - 1;
    window.fill({ ...window.area, x, cols: 1 }, "│", muted);
    labels.forEach((label, i) => {
      const y = rows[i]!;
      // Where two ticks share a row, the lower has it, unless the higher is the last.
      if (y === rows[i - 1] && i < labels.length - 1) return;
      window.put(y, 0, [" ".repeat(Math.max(0, x - 1 - textWidth(label))), label, " ┤"], muted);
    });
  }

  #drawIndexAxis(window: Window, left: number, length: number, plot: Plot): void {
    if (window.rows === 0) return;
    const { muted } = this.#styles;
    const cols = window.cols - left;
    window.put(0, left - 1, "└" + "─".repeat(cols), muted);
    // Names are shown wherever they fit, and numbers at round intervals.
    const areNames = typeof this.labels === "object";
    const parts = Math.max(1, areNames ? cols : Math.floor(cols / COLS_PER_NUMBER));
    const step = Math.max(1, roundStep(length - 1, parts));
    let free = 0;
    for (let index = 0; index < length; index += step) {
      const label = fitLine(this.#labelOf(index), cols);
      const width = textWidth(label);
      const tick = left + plot.columnOf(index);
      const x = clamp(tick - Math.floor(width / 2), 0, window.cols - width);
      if (width === 0 || x < free) continue;
      window.put(0, tick, "┬", muted).put(1, x, label, muted);
      free = x + width + 1;
    }
  }

  #labelOf(index: number): Text {
    const { labels } = this;
    if (!labels) return formatNumber(index);
    return toText(typeof labels === "function" ? labels(index) : labels.at(index));
  }
}
