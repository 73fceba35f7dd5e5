// A plot with axes and a legend. A draw has three steps: what to show of x (shared_view.ts), where it
// all goes (layout.ts), and painting that (ground.ts, inside.ts, legend.ts).
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Text } from "../../cells/text.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import type { Theme } from "../parts/theme.ts";
import { checkFunction } from "../parts/values.ts";
import type { Frame, Rows, Widget } from "../parts/widget.ts";
import { RecordingFrame } from "../routing/recording_frame.ts";
import { type Axis, type AxisOptions, stateOf } from "./axis.ts";
import { pixelsFor } from "./brushes.ts";
import { Ground } from "./ground.ts";
import { checkMarks, type Mark, type Rule, ruleOf } from "./rules.ts";
import { drawInside } from "./inside.ts";
import { type Layout, layOut } from "./layout.ts";
import { Legend } from "./legend.ts";
import { Navigation } from "./navigation.ts";
import { Plot } from "./plot.ts";
import { readoutOf } from "./readout.ts";
import {
  confirm,
  DOTS_ACROSS,
  noteNewSeries,
  type SharedView,
  sharedViewOf,
} from "./shared_view.ts";
import { type Aggregate, checkKind, type Series, type SeriesKind } from "./trace.ts";

/** What a {@linkcode Chart} is made from. */
export interface ChartOptions extends WidgetOptions {
  /** What to plot. */
  series?: readonly Series[];
  /** How a series is drawn unless it says otherwise: as lines by default. */
  kind?: SeriesKind;
  /** The x axis, or its options. Charts may share one. */
  x?: Axis | AxisOptions;
  /** The y axis on the left, or its options. */
  y?: Axis | AxisOptions;
  /** The y axis on the right, for the series that name it. */
  y2?: Axis | AxisOptions;
  /** The y axis' `min`. By default it is a round number that takes in all the values. */
  min?: number;
  /** The y axis' `max`, likewise. */
  max?: number;
  /** The y axis' `format`. */
  format?: (value: number) => Text;
  /** The label of each index on the x axis, or `false` for no such axis. By default, itself. */
  labels?: Rows<Text> | ((index: number) => Text) | false;
  /** Whether areas and bars lie on one another, those below 0 downwards. */
  stacked?: boolean;
  /** What a bar or a stacked column shows of the samples in it: by default the `"max"`. */
  aggregate?: Aggregate;
  /** Labelled lines, each at an x or a y. */
  marks?: readonly Mark[];
  /** Smooth lines in real pixels, in an app on a terminal that shows pictures. Not with bars. */
  pixels?: boolean;
  /** Whether it takes the focus, to zoom, pan, read values and hide series. */
  interactive?: boolean;
}

const NO_RULES: readonly Rule[] = [];
const AGGREGATES = ["max", "sum", "mean"];

/**
 * Series of numbers as lines, steps, areas, points or bars. Every value counts: a column shows the
 * first, least, greatest and last that fall in it.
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
  readonly #plot: Plot;
  readonly #navigation: Navigation | undefined;
  readonly #wantsPixels: boolean;
  #labels: ChartOptions["labels"];
  #marks: readonly Mark[];
  #layout: Layout | undefined;
  readonly #ground = new Ground();

  /** Makes a chart. Throws if an option or a series is not valid. */
  constructor(options: ChartOptions = {}) {
    super(options);
    const { series = [], kind = "lines", aggregate = "max", marks = [], format } = options;
    checkKind(kind);
    checkMarks(marks);
    checkFunction("format", format);
    if (!AGGREGATES.includes(aggregate)) {
      throw new TypeError(`Cannot show the ${aggregate} of samples: use max, sum or mean`);
    }
    const x = stateOf(options.x ?? {});
    const y = stateOf(options.y ?? {});
    const y2 = stateOf(options.y2 ?? {});
    const ends = { min: options.min ?? y.min, max: options.max ?? y.max };
    if (options.min !== undefined || options.max !== undefined) y.checkEnds(ends);
    const plot = new Plot({
      x,
      y,
      y2,
      kind,
      isStacked: options.stacked === true,
      aggregate,
      format,
      yEnds: () => ({ min: this.min, max: this.max }),
      requestFrame: () => this.requestFrame(),
    });
    plot.series = series;
    plot.open();
    y.set("min", ends.min);
    y.set("max", ends.max);
    for (const axis of [x, y, y2]) axis.join(plot);
    this.#plot = plot;
    this.#labels = options.labels;
    this.#marks = marks;
    this.#wantsPixels = options.pixels === true;
    if (!options.interactive) return;
    this.#navigation = new Navigation(plot);
    this.bindKeys(this.#navigation.bindings());
    // Only an interactive chart has the property, and so takes the focus.
    (this as Widget).focused = true;
  }

  /** What to plot. It is read at each `draw`. Set it again to have an app draw a change in place. */
  get series(): readonly Series[] {
    return this.#plot.series;
  }

  set series(series: readonly Series[]) {
    this.#plot.series = this.changed(this.#plot.series, series);
    noteNewSeries(this.#plot);
  }

  /** The value at the bottom, or undefined to go by the values. */
  get min(): number | undefined {
    return this.#plot.settings.y.min;
  }

  set min(min: number | undefined) {
    this.#plot.settings.y.set("min", min);
  }

  /** The value at the top, or undefined to go by the values. */
  get max(): number | undefined {
    return this.#plot.settings.y.max;
  }

  set max(max: number | undefined) {
    this.#plot.settings.y.set("max", max);
  }

  /** The label of each index, or `false` for no x axis. */
  get labels(): ChartOptions["labels"] {
    return this.#labels;
  }

  set labels(labels: ChartOptions["labels"]) {
    this.#labels = this.changed(this.#labels, labels);
  }

  /** Labelled lines, each at an x or a y. They do not widen an axis. */
  get marks(): readonly Mark[] {
    return this.#marks;
  }

  set marks(marks: readonly Mark[]) {
    checkMarks(marks);
    this.#marks = this.changed(this.#marks, marks);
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
    const theme = this.beginDraw(window, frame);
    // A subclass may draw over it, and styles of its own may have been changed in place.
    const isAlone = this.draw === Chart.prototype.draw && theme === frame?.theme;
    if (!isAlone || !RecordingFrame.keepCells(frame, this, window)) this.#ground.forget();
    const plot = this.#plot;
    const { x, y, y2 } = plot.settings;
    const { rows, cols } = window;
    plot.beginDraw(frame, rows, cols);
    if (rows === 0 || cols === 0) return plot.open();
    let shared = sharedViewOf(plot, "first");
    this.#drawView(window, shared, theme);
    // Another thread may have overwritten some samples meanwhile.
    while (!confirm(shared)) {
      shared = sharedViewOf(plot, "again");
      this.#drawView(window, shared, theme);
    }
    const layout = this.#layout;
    x.range = layout?.x.range;
    y.range = layout?.left?.range;
    y2.range = layout?.right?.range;
    plot.watch(frame);
    if (frame && layout?.x.view.followsClock) frame.redrawIn(plot.untilNextColumn(layout.x));
  }

  /** With `interactive`, uses its bindings and the mouse. Returns whether it used the event. */
  override handle(event: ScreenEvent): boolean {
    return this.#navigation?.handle(event) || super.handle(event);
  }

  #drawView(window: Window, shared: SharedView, theme: Theme): void {
    const plot = this.#plot;
    const navigation = this.#navigation;
    const last = this.#layout;
    const { rows, cols } = window;
    this.#layout = undefined;
    if (navigation) navigation.drawn = undefined;
    if (!shared.x) return this.#ground.erase(window);

    const { labels } = this;
    const axis = plot.settings.x;
    const showsValues = navigation !== undefined || axis.cursor !== undefined;
    const legend = new Legend(plot, rows, cols, showsValues);
    const wantsPixels = this.#wantsPixels && plot.barsInGroup === 0;
    const cellSize = wantsPixels ? pixelsFor(plot.frame, rows * cols) : undefined;
    const columnsInCell = cellSize?.width ?? DOTS_ACROSS;
    const request = { rows, cols, legendRows: legend.rows, columnsInCell, labels };
    const layout = layOut(plot, shared, request, last);
    if (this.#isBlank(shared)) return this.#ground.erase(window);

    const hasRules = this.#marks.length > 0 || showsValues;
    const rules = hasRules ? this.#rulesIn(layout, theme) : NO_RULES;
    const readout = showsValues ? readoutOf(plot, layout.x, labels || undefined) : undefined;
    const hasOnlyDots = rules.length === 0 && !cellSize && !plot.isAggregated;
    const dotted = this.#ground.prepare(window, layout, axis.label, theme.muted, hasOnlyDots);
    drawInside(window, { plot, layout, rules, theme, cellSize, dotted });
    legend.draw(window, layout.inside.x, theme, readout);
    this.#layout = layout;
    if (navigation) navigation.drawn = { window, layout, legend: legend.entries };
  }

  /** Whether it has nothing but gaps, and no reason to keep its axes. */
  #isBlank({ x: view, plots }: SharedView): boolean {
    const { traces } = this.#plot;
    for (let i = 0; i < traces.length; i++) {
      if (traces[i]!.min <= traces[i]!.max || traces[i]!.isHidden) return false;
    }
    return plots.length === 1 && view!.isMinLoose && view!.isMaxLoose;
  }

  #rulesIn(layout: Layout, { accent: { fg: color } }: Theme): Rule[] {
    const { cursor } = this.#plot.settings.x;
    const dragged = this.#navigation?.dragged;
    const rules = this.#marks.map((mark) => ruleOf(mark, layout, "dashed"));
    if (cursor !== undefined) rules.push(ruleOf({ x: cursor, color }, layout, "solid"));
    for (const cell of dragged && dragged.from !== dragged.to ? [dragged.from, dragged.to] : []) {
      const x = layout.x.xAt((cell + 0.5) * layout.x.columnsInCell);
      rules.push(ruleOf({ x, color }, layout, "dashed"));
    }
    return rules.filter((rule) => rule !== undefined);
  }
}
