// Draws the inside of a chart: each series by the painter of its kind, over the rules.
import type { Window } from "../../api/window.ts";
import type { PixelSize } from "../../protocol/capabilities.ts";
import type { Theme } from "../parts/theme.ts";
import { paintBars } from "./bars.ts";
import { type Brush, DotBrush, hasColors, type Pen, PixelBrush } from "./brushes.ts";
import { drawRule, drawRuleLabels, paintRule, type Rule } from "./guides.ts";
import type { Layout } from "./layout.ts";
import { Heights, paintArea, paintLayer, paintLine, paintPoints } from "./painters.ts";
import type { Plot } from "./plot.ts";
import type { Trace } from "./trace.ts";
import type { YScale } from "./y_scale.ts";

/** Where there is no colour, these stand for the series after the first. */
const LINE_MARKERS = "*+ox#@%=~&";
const FILL_MARKERS = "▒░▓#=%+x@o";

/** A pen for each of a plot's traces. */
export function pensOf({ traces }: Plot, window: Window, { series: colors }: Theme): Pen[] {
  const needsMarkers = traces.length > 1 && !hasColors(window);
  return traces.map(({ color, kind }, index) => {
    const markers = kind === "bars" || kind === "area" ? FILL_MARKERS : LINE_MARKERS;
    return {
      color: color ?? colors[index % colors.length] ?? "default",
      marker: needsMarkers && index > 0 ? markers[(index - 1) % markers.length] : undefined,
    };
  });
}

export interface Picture {
  plot: Plot;
  layout: Layout;
  pens: Pen[];
  rules: Rule[];
  theme: Theme;
  /** Given for real pixels. */
  cellSize: PixelSize | undefined;
}

function scaleOf(trace: Trace, layout: Layout): YScale {
  return (trace.isOnRight ? layout.right : layout.left)!;
}

function penOf(trace: Trace, { plot, pens }: Picture): Pen {
  return pens[plot.traces.indexOf(trace)]!;
}

function paintStacks(window: Window, brush: Brush, picture: Picture): void {
  const { plot, layout } = picture;
  const stacks = plot.stacksOf("bars").map((traces) => ({
    traces,
    pens: traces.map((trace) => penOf(trace, picture)),
    scale: scaleOf(traces[0]!, layout),
  }));
  if (stacks.length > 0) paintBars(window, layout.area, layout.x.buckets, stacks);
  for (const traces of plot.stacksOf("area")) {
    const heights = new Heights(scaleOf(traces[0]!, layout), brush, layout.area.rows);
    const ups = new Float64Array(layout.x.columns);
    const downs = new Float64Array(layout.x.columns);
    for (const trace of traces) {
      brush.use(penOf(trace, picture));
      paintLayer(brush, trace.ups, ups, heights);
      paintLayer(brush, trace.downs, downs, heights);
    }
  }
}

/** The first series is drawn last, so that it is on top. No area hides a line. */
function paintTraces(brush: Brush, picture: Picture, part: "areas" | "lines"): void {
  const { plot: { shown }, layout } = picture;
  for (let index = shown.length - 1; index >= 0; index--) {
    const trace = shown[index]!;
    if (trace.isAggregated || (part === "areas" && trace.kind !== "area")) continue;
    const heights = new Heights(scaleOf(trace, layout), brush, layout.area.rows);
    brush.use(penOf(trace, picture));
    if (part === "areas") paintArea(brush, trace, heights, layout.x);
    else if (trace.kind === "points") paintPoints(brush, trace, heights, layout.x);
    else paintLine(brush, trace, heights);
  }
}

/** Drawing never nests, so one serves all of a thread's charts and stays in the processor's cache. */
let dotBrush: DotBrush | undefined;
let pixelBrush: PixelBrush | undefined;

function brushFor({ layout: { area }, cellSize }: Picture): Brush {
  if (cellSize) {
    pixelBrush ??= new PixelBrush();
    return pixelBrush.begin(area, cellSize);
  }
  dotBrush ??= new DotBrush();
  return dotBrush.begin(area);
}

export function drawInside(window: Window, picture: Picture): void {
  const { plot, layout, rules, theme, cellSize } = picture;
  const brush = brushFor(picture);
  for (const rule of rules) {
    if (cellSize) paintRule(brush, layout, rule);
    else drawRule(window, layout, rule, theme);
  }
  if (plot.isAggregated) paintStacks(window, brush, picture);
  paintTraces(brush, picture, "areas");
  paintTraces(brush, picture, "lines");
  brush.finish(window);
  if (rules.length > 0) drawRuleLabels(window, layout, rules, theme);
}
