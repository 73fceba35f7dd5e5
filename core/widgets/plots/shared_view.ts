// What the charts on one x axis show of it, and the room that they leave for their y axes.
//
// It goes by their data alone, and not by what was drawn before. So each chart comes to the same
// answer, whichever of them are drawn, and in whichever order.
import { clamp } from "../parts/values.ts";
import type { Frame } from "../parts/widget.ts";
import { RecordingFrame } from "../routing/recording_frame.ts";
import type { Watcher } from "../samples/ring.ts";
import type { AxisState } from "./axis.ts";
import { Plot, type Side } from "./plot.ts";
import { isSameRange, LARGEST, type Range, RESOLUTION } from "./scale.ts";
import type { Trace } from "./trace.ts";
import { XScale, type XView } from "./x_scale.ts";
import { widestLabel } from "./y_scale.ts";

/** Between a y axis' labels and the plot: a space and the line. */
export const AXIS_LINE_COLS = 2;
export const DOTS_ACROSS = 2;
/** Bars with more samples than this in view are not told apart. */
const MOST_SPACED_BARS = 1024;
/** An x counts as whole if so many of the first are, and the last. */
const WHOLE_PROBES = 4;
const MOST_GUTTER_ROUNDS = 3;
const SECOND = 1000;

/** The columns for the y axes. */
export type Gutters = Record<Side, number>;

export interface SharedView {
  plots: Plot[];
  /** Undefined if no series has a sample. */
  x: XView | undefined;
  /** Undefined for a chart that is alone. */
  gutters: Gutters | undefined;
}

interface DataRange extends Range {
  isWhole: boolean;
  indices: number | undefined;
}

function addTrace(data: DataRange, { points }: Trace, isLog: boolean): void {
  const { length } = points;
  if (points.isIndexed && data.indices !== undefined) {
    data.indices = Math.max(data.indices, length);
  } else if (length > 0) data.indices = undefined;
  if (length === 0) return;
  const isPlain = points.isSorted && !isLog;
  const first = isPlain ? 0 : points.neighbour(isLog ? Number.MIN_VALUE : -Infinity, "after");
  if (first < 0) return;
  const last = points.xAt(points.isSorted ? length - 1 : points.neighbour(Infinity, "before"));
  data.min = Math.min(data.min, points.xAt(first));
  data.max = Math.max(data.max, last);
  if (points.isIndexed) return;
  for (let index = 0; index < Math.min(length, WHOLE_PROBES); index++) {
    data.isWhole &&= Number.isInteger(points.xAt(index)) && Number.isInteger(last);
  }
}

function readClock(now: () => number): number {
  const time = now();
  if (Number.isFinite(time)) return time;
  throw new RangeError(`Cannot end an axis at ${time}: now() must give a finite number`);
}

/** What it shows with no zoom. */
function homeOf(axis: AxisState, data: DataRange): Range {
  const { span, isLog } = axis;
  const end = axis.max ?? (axis.now && readClock(axis.now));
  let max = clamp(end ?? data.max, -LARGEST, LARGEST);
  let min = clamp(axis.min ?? (span ? max - span : data.min), -LARGEST, LARGEST);
  if (axis.min !== undefined && span) min = Math.max(min, max - span);
  if (isLog && min <= 0) min = data.min;
  const isGiven = axis.min !== undefined && axis.max !== undefined;
  if (max - min > Math.max(isGiven ? 0 : Math.abs(max) * RESOLUTION, 1 / LARGEST)) {
    return { min, max };
  }

  // There is one x, or all lie beyond the end that was given.
  const margin = Math.max(axis.calendar ? SECOND : 1, 1000 * Math.abs(max) * RESOLUTION);
  const keepsMin = axis.min !== undefined || (data.indices !== undefined && end === undefined);
  if (isLog && !keepsMin) max = Math.max(max, 1 / LARGEST);
  if (keepsMin) max = min;
  else min = max;
  if (!keepsMin) min = isLog ? min / 10 : min - margin;
  if (keepsMin || end === undefined) max = isLog ? max * 10 : max + margin;
  return { min, max };
}

function leastStepOf(traces: Trace[], range: Range): number {
  let least = Infinity;
  for (const { points } of traces) {
    const from = Math.max(0, points.search(range.min) - 1);
    const to = Math.min(points.length, points.searchAfter(range.max) + 1);
    if (to - from > MOST_SPACED_BARS) return 0;
    for (let index = from + 1; index < to; index++) {
      const step = points.xAt(index) - points.xAt(index - 1);
      if (step > 0) least = Math.min(least, step);
    }
  }
  return least < Infinity ? Math.min(least, range.max - range.min) : 0;
}

function xViewOf(axis: AxisState, plots: Plot[]): XView | undefined {
  const data: DataRange = { min: Infinity, max: -Infinity, isWhole: true, indices: 0 };
  let hasBars = false;
  for (let i = 0; i < plots.length; i++) {
    const { traces } = plots[i]!;
    for (let index = 0; index < traces.length; index++) {
      addTrace(data, traces[index]!, axis.isLog);
      hasBars ||= traces[index]!.kind === "bars";
    }
  }
  if (axis.min !== undefined || axis.max !== undefined) axis.checkEnds(axis);
  if (!(data.min <= data.max)) return undefined;
  const home = homeOf(axis, data);
  const follows = axis.zoom === undefined;
  const isOpenEnded = follows && axis.max === undefined;
  const view: XView = {
    range: axis.zoom ?? home,
    home,
    limit: {
      min: axis.min ?? Math.min(home.min, data.min),
      max: axis.max ?? Math.max(home.max, data.max),
    },
    isMinLoose: follows && axis.min === undefined && !axis.span,
    isMaxLoose: isOpenEnded && !axis.now,
    slides: isOpenEnded && axis.span !== undefined && home.min !== axis.min && !axis.isLog,
    followsClock: isOpenEnded && axis.now !== undefined,
    indices: data.indices,
    isWhole: data.isWhole,
    barsInGroup: 0,
    leastStep: 0,
    sumsBars: false,
  };
  if (hasBars) addBars(view, plots);
  return view;
}

function addBars(view: XView, plots: Plot[]): void {
  const bars = plots.flatMap(({ shown }) => shown).filter(({ kind }) => kind === "bars");
  view.leastStep = leastStepOf(bars, view.range);
  for (const { barsInGroup, settings } of plots) {
    view.barsInGroup = Math.max(view.barsInGroup, barsInGroup);
    view.sumsBars ||= barsInGroup > 0 && settings.aggregate === "sum";
  }
}

/** A chart that has yet to be drawn is taken to have `usualCols`. */
function guttersOf(plots: Plot[], view: XView, usualCols: number): Gutters {
  const gutters = { left: 0, right: 0 };
  let unsettled = plots;
  for (let round = 0; round < MOST_GUTTER_ROUNDS && unsettled.length > 0; round++) {
    const taken = gutters.left + gutters.right;
    for (const plot of unsettled) {
      // Only bars and stacks have values that go by the width.
      const cols = plot.isAggregated ? Math.max(1, (plot.cols ?? usualCols) - taken) : 1;
      plot.read(new XScale(view, plot.settings.x, cols, DOTS_ACROSS));
      for (const side of ["left", "right"] as const) {
        const source = plot.ySource(side);
        if (source) gutters[side] = Math.max(gutters[side], widestLabel(source) + AXIS_LINE_COLS);
      }
    }
    const hasGrown = gutters.left + gutters.right > taken;
    unsettled = hasGrown ? plots.filter(({ isAggregated }) => isAggregated) : [];
  }
  return gutters;
}

/** Each chart follows the clock by itself. */
function isSameView({ x: a, gutters }: SharedView, { x: b, gutters: others }: SharedView): boolean {
  const slideAlike = a?.slides && a.followsClock && b?.slides && b.followsClock;
  const growAlike = a?.followsClock && b?.followsClock && a.range.min === b.range.min;
  return (slideAlike || growAlike || isSameRange(a?.range, b?.range)) &&
    a?.barsInGroup === b?.barsInGroup && a?.leastStep === b?.leastStep &&
    a?.indices === b?.indices && a?.isWhole === b?.isWhole &&
    gutters?.left === others?.left && gutters?.right === others?.right;
}

/** For each axis that is shared: its last view, and when that was worked out. */
const latest = new WeakMap<AxisState, { view: SharedView; pass?: object; changes: number }>();
/** The view that each such chart was last drawn with. */
const drawnWith = new WeakMap<Plot, SharedView>();

/**
 * Opens the series of a chart and of those that share its x axis, and says what they show. With
 * `"again"` they are open already, and a writer has spoiled the last answer.
 */
export function sharedViewOf(plot: Plot, turn: "first" | "again"): SharedView {
  const axis = plot.settings.x;
  if (axis.users.size === 1) {
    if (turn === "first") plot.open();
    const plots = [plot];
    return { plots, x: xViewOf(axis, plots), gutters: undefined };
  }
  const pass = RecordingFrame.passOf(plot.frame);
  const known = latest.get(axis);
  const isKnown = pass && known?.pass === pass && known.changes === axis.changes &&
    turn === "first" && known.view.plots.includes(plot);
  const view = isKnown ? known.view : agreeOn(axis, plot, turn);
  latest.set(axis, { view, pass, changes: axis.changes });
  drawnWith.set(plot, view);
  return view;
}

function agreeOn(axis: AxisState, drawer: Plot, turn: "first" | "again"): SharedView {
  const plots = [...axis.users].filter((user) => user instanceof Plot)
    .filter(({ settings }) => settings.x === axis);
  if (turn === "first") plots.forEach((plot) => plot.open());
  const x = xViewOf(axis, plots);
  const view = { plots, x, gutters: x && guttersOf(plots, x, drawer.cols!) };
  for (const plot of plots) {
    const old = drawnWith.get(plot);
    if (plot === drawer) continue;
    if (old && !isSameView(old, view)) plot.requestFrame();
    if (drawer.frame) plot.watch(standInFor(plot, drawer.frame));
  }
  return view;
}

/** A chart that is out of view asks for no frame, but its samples still count for the others. */
function standInFor(plot: Plot, frame: Frame): Watcher {
  return {
    get isLatest(): boolean {
      return frame.isLatest && !plot.isInView;
    },
    invalidate: frame.invalidate,
  };
}

/** Call when a chart has been given other series, for the same reason. */
export function noteNewSeries(plot: Plot): void {
  const { users } = plot.settings.x;
  if (users.size === 1 || plot.isInView) return;
  // In the middle of a frame, it may be about to come into view.
  const others = [...users].filter((user) => user instanceof Plot);
  if (others.some(({ frame }) => RecordingFrame.passOf(frame))) return;
  for (const other of others) other.requestFrame();
}

/** False if a writer has overwritten some of what was read. All is then ready to be read again. */
export function confirm({ plots }: SharedView): boolean {
  let isSound = true;
  for (let i = 0; i < plots.length; i++) if (!plots[i]!.confirm()) isSound = false;
  return isSound;
}
