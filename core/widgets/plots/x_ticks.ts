// The ticks of an x axis, as its two rows of text.
import type { Text } from "../../cells/text.ts";
import { fittedWidth, fitText } from "../../cells/text_fitting.ts";
import { clamp, toText } from "../parts/values.ts";
import type { Rows } from "../parts/widget.ts";
import type { AxisState } from "./axis.ts";
import { isInCalendar, nextTimeStep, timeStep } from "./calendar.ts";
import {
  formatNumber,
  GivenLabels,
  isSameLabel,
  nextRoundStep,
  type Range,
  roundStep,
  ticksIn,
} from "./scale.ts";
import type { XScale } from "./x_scale.ts";

const COLS_PER_NUMBER = 10;
const COLS_PER_TIME = 8;
/** How often a longer step is tried, before labels that overlap are left out. */
const MOST_TRIES = 4;

/** A chart's names for its indices. */
export type IndexLabels = Rows<Text> | ((index: number) => Text);

/** Each row is put together first, since a call to draw costs more than a character. */
export interface XTicks {
  /** A character for each cell of the plot. */
  ruler: string;
  /** From the window's first column. */
  labels: Text[];
  /** Whether a label had no room. */
  isCrowded: boolean;
  /** Whether they are still right for a scale that is the same. */
  holdFor(labels: IndexLabels | undefined): boolean;
}

/** One way to tick an axis. */
interface Ticking {
  step: number;
  nextStep(step: number): number;
  valuesAt(step: number): number[];
  labelOf(value: number, step: number, previous: number | undefined): Text;
}

/** The text of an x that is no time, or of any with the program's own labels. */
export function xLabelOf(x: number, axis: AxisState, labels: IndexLabels | undefined): Text {
  if (axis.format) return toText(axis.format(x));
  if (!labels) return formatNumber(x);
  return toText(typeof labels === "function" ? labels(x) : labels.at(x));
}

/** What may have ticks. While it slides, that changes only by whole columns. */
function tickedRange(scale: XScale): Range {
  const { view, range } = scale;
  if (view.slides && view.indices === undefined) {
    return { min: scale.xAt(0), max: scale.xAt(scale.columns - 1e-3) };
  }
  if (view.indices === undefined) return range;
  const last = view.isMaxLoose ? view.indices - 1 : Infinity;
  return { min: view.slides ? Math.max(0, range.min) : range.min, max: Math.min(range.max, last) };
}

function tickingOf(
  scale: XScale,
  axis: AxisState,
  labelOf: (x: number) => Text,
  hasNames: boolean,
): Ticking {
  const { cols, view } = scale;
  const { calendar } = axis;
  const range = tickedRange(scale);
  const span = scale.range.max - scale.range.min;
  if (calendar && isInCalendar(range)) {
    return {
      step: timeStep(span * COLS_PER_TIME / cols),
      nextStep: nextTimeStep,
      valuesAt: (step) => calendar.ticksIn(range, step),
      labelOf: axis.format ? labelOf : (...tick) => calendar.labelOf(...tick),
    };
  }
  // Names are shown wherever they fit, and numbers at round intervals.
  const parts = Math.max(1, hasNames ? cols : Math.floor(cols / COLS_PER_NUMBER));
  const exponents = { min: Math.log10(range.min), max: Math.log10(range.max) };
  if (axis.isLog && ticksIn(exponents, 1).length > 1) {
    return {
      step: Math.max(1, roundStep(exponents.max - exponents.min, parts)),
      nextStep: nextRoundStep,
      valuesAt: (step) => ticksIn(exponents, step).map((exponent) => Number(`1e${exponent}`)),
      labelOf,
    };
  }
  const isWhole = view.indices !== undefined || (view.isWhole && span >= 1);
  return {
    step: Math.max(roundStep(span, parts), isWhole ? 1 : 0),
    nextStep: nextRoundStep,
    valuesAt: (step) => ticksIn(range, step),
    labelOf,
  };
}

/** `left` is the plot's first column in the window, which has `end` columns. */
export function xTicksOf(
  scale: XScale,
  axis: AxisState,
  labels: IndexLabels | undefined,
  left: number,
  end: number,
): XTicks {
  const { cols } = scale;
  const given = new GivenLabels();
  const format = (x: number): Text => xLabelOf(x, axis, labels);
  const hasNames = typeof labels === "object";
  const ticking = tickingOf(scale, axis, (x) => given.of(x, format), hasNames);
  // A date has a space in it.
  const gap = axis.calendar ? 2 : 1;
  const holdFor = (present: IndexLabels | undefined): boolean =>
    present === labels && (!(labels || axis.format) || given.holdFor(format));

  function tickAt(step: number): XTicks {
    const ticks: XTicks = { ruler: "", labels: [], isCrowded: false, holdFor };
    let used = 0;
    let previous: { value: number; label: Text } | undefined;
    for (const value of ticking.valuesAt(step)) {
      const cell = scale.tickCellOf(value);
      if (!(cell >= 0 && cell < cols)) continue;
      const label = ticking.labelOf(value, step, previous?.value);
      const width = fittedWidth(label, cols);
      const middle = left + cell - (width >> 1);
      const x = clamp(middle, 0, end - width);
      if (width === 0 || (!hasNames && isSameLabel(label, previous?.label))) continue;
      if ((used > 0 && x < used + gap) || cell < ticks.ruler.length) {
        // One that an edge has pushed aside says nothing of the step.
        ticks.isCrowded ||= x === middle && used > width;
        continue;
      }
      ticks.ruler += "─".repeat(cell - ticks.ruler.length) + "┬";
      ticks.labels.push(" ".repeat(x - used), width < cols - 1 ? label : fitText(label, cols));
      used = x + width;
      previous = { value, label };
    }
    ticks.ruler = ticks.ruler.padEnd(cols, "─");
    if (ticks.labels.every((part) => typeof part === "string")) {
      ticks.labels = [ticks.labels.join("")];
    }
    return ticks;
  }

  let { step } = ticking;
  let ticks = tickAt(step);
  for (let tries = 0; ticks.isCrowded && !labels && tries < MOST_TRIES; tries++) {
    step = ticking.nextStep(step);
    const sparser = tickAt(step);
    if (sparser.ruler.includes("┬")) ticks = sparser;
  }
  return ticks;
}
