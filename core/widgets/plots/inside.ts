// Draws the inside of a chart: each series by the painter of its kind, over the rules.
import type { Window } from "../../api/window.ts";
import type { PixelSize } from "../../protocol/capabilities.ts";
import type { Theme } from "../parts/theme.ts";
import { paintBars } from "./bars.ts";
import { type Brush, DotBrush, type DottedCells, hasColors, PixelBrush } from "./brushes.ts";
import { drawRule, drawRuleLabels, paintRule, type Rule } from "./rules.ts";
import type { Layout } from "./layout.ts";
import { Heights, paintArea, paintLayer, paintLine, paintPoints } from "./painters.ts";
import type { Plot } from "./plot.ts";
import type { Trace } from "./trace.ts";
import type { YScale } from "./y_scale.ts";

/** Where there is no colour, these stand for the series after the first. */
const LINE_MARKERS = "*+ox#@%=~&";
const FILL_MARKERS = "▒░▓#=%+x@o";

function choosePens({ traces }: Plot, window: Window, { series: colors }: Theme): void {
  const needsMarkers = traces.length > 1 && !hasColors(window);
  for (let index = 0; index < traces.length; index++) {
    const { pen, color, kind } = traces[index]!;
    const markers = kind === "bars" || kind === "area" ? FILL_MARKERS : LINE_MARKERS;
    pen.color = color ?? colors[index % colors.length] ?? "default";
    pen.marker = needsMarkers && index > 0 ? markers[(index - 1) % markers.length] : undefined;
  }
}

export interface Picture {
  plot: Plot;
  layout: Layout;
  rules: readonly Rule[];
  theme: Theme;
  /** Given for real pixels. */
  cellSize: PixelSize | undefined;
  /** Given if the plot has only dots, and is not erased between two draws. */
  dotted: DottedCells | undefined;
}

function scaleOf(trace: Trace, layout: Layout): YScale {
  return (trace.isOnRight ? layout.right : layout.left)!;
}

function paintStacks(window: Window, brush: Brush, { plot, layout }: Picture): void {
  const stacks = plot.stacksOf("bars")
    .map((traces) => ({ traces, scale: scaleOf(traces[0]!, layout) }));
  if (stacks.length > 0) paintBars(window, layout.area, layout.x.buckets, stacks);
  for (const traces of plot.stacksOf("area")) {
    const heights = new Heights(scaleOf(traces[0]!, layout), brush, layout.area.rows);
    const ups = new Float64Array(layout.x.columns);
    const downs = new Float64Array(layout.x.columns);
    for (const trace of traces) {
      brush.use(trace.pen);
      paintLayer(brush, trace.ups, ups, heights);
      paintLayer(brush, trace.downs, downs, heights);
    }
  }
}

/** They come before all lines, so that none hides one. */
function paintAreas(brush: Brush, { plot, layout }: Picture): void {
  for (const trace of plot.shown.toReversed()) {
    if (trace.kind !== "area" || trace.isAggregated) continue;
    brush.use(trace.pen);
    paintArea(brush, trace, new Heights(scaleOf(trace, layout), brush, layout.area.rows), layout.x);
  }
}

/** Drawing never nests, so one serves all of a thread's charts and stays in the processor's cache. */
let dotBrush: DotBrush | undefined;
let pixelBrush: PixelBrush | undefined;

function brushFor({ layout: { area }, cellSize, dotted }: Picture): Brush {
  if (cellSize) {
    pixelBrush ??= new PixelBrush();
    return pixelBrush.begin(area, cellSize);
  }
  dotBrush ??= new DotBrush();
  return dotBrush.begin(area, dotted);
}

export function drawInside(window: Window, picture: Picture): void {
  const { plot, layout, rules, theme, cellSize } = picture;
  const { shown } = plot;
  const brush = brushFor(picture);
  choosePens(plot, window, theme);
  for (let i = 0; i < rules.length; i++) {
    if (cellSize) paintRule(brush, layout, rules[i]!);
    else drawRule(window, layout, rules[i]!, theme);
  }
  if (plot.isAggregated) paintStacks(window, brush, picture);
  if (plot.hasAreas) paintAreas(brush, picture);
  // The first series is drawn last, so that it is on top.
  for (let index = shown.length - 1; index >= 0; index--) {
    const trace = shown[index]!;
    if (trace.isAggregated) continue;
    const heights = new Heights(scaleOf(trace, layout), brush, layout.area.rows);
    brush.use(trace.pen);
    if (trace.kind === "points") paintPoints(brush, trace, heights, layout.x);
    else paintLine(brush, trace, heights);
  }
  brush.finish(window);
  if (rules.length > 0) drawRuleLabels(window, layout, rules, theme);
}
