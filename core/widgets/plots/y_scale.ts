// A y axis at some height: its range, its ticks, and the rows that they are in.
//
// Round ticks seldom divide a window's rows evenly. So each round step is tried, with as many rows as
// it can use evenly, and the best mix of many ticks and a tall plot wins.
import { type Text, textWidth } from "../../cells/text.ts";
import { clamp, toText } from "../parts/values.ts";
import type { AxisState } from "./axis.ts";
import { isInCalendar, timeStep } from "./calendar.ts";
import {
  formatNumber,
  GivenLabels,
  isSameLabel,
  isSameRange,
  multipleOf,
  nextRoundStep,
  NOISE,
  type Range,
  rangeOf,
  roundStep,
  shareOf,
  ticksIn,
  withZero,
} from "./scale.ts";

const DOTS_DOWN = 4;
const MOST_PARTS = 10;
/** More parts than this, or than a quarter of the rows, make an axis no better. */
const ENOUGH_PARTS = 5;
/** How much better an axis is for having a label at each end. */
const LABELLED_ENDS = 1.15;
/** So few ticks may be in neighbouring rows. */
const FEW_TICKS = 5;
/** A power of ten with so many rows gets ticks at 2 and 5 too. */
const ROWS_FOR_MINOR_TICKS = 7;

/** The values in view. With none, `min > max`. */
export interface Extent extends Range {
  isWhole: boolean;
  /** Whether there are bars or areas. */
  standsOnZero: boolean;
}

/** All that a y axis goes by, but for its height. */
export interface YSource {
  axis: AxisState;
  extent: Extent;
  ends: Partial<Range>;
  format: ((value: number) => Text) | undefined;
}

/** On a log scale these are exponents. */
interface Division extends Range {
  step: number;
}

export interface YTick {
  /** Counted from the bottom. */
  row: number;
  label: Text;
  cols: number;
}

function exponentOf(value: number | undefined): number | undefined {
  return value === undefined ? undefined : Math.log10(value);
}

function exactRange({ axis, extent, ends }: YSource): Range {
  const hasValues = extent.min <= extent.max;
  if (axis.isLog) {
    const min = hasValues ? Math.log10(extent.min) : 0;
    const max = hasValues ? Math.log10(extent.max) : 0;
    // A bar at the very bottom would have no height.
    const low = extent.standsOnZero ? Math.ceil(min - 1) : Math.floor(min);
    const decades = { min: low, max: Math.max(Math.ceil(max), low + 1) };
    return rangeOf(decades, { min: exponentOf(ends.min), max: exponentOf(ends.max) });
  }
  const range = rangeOf(extent.standsOnZero ? withZero(extent) : extent, ends);
  const isNeverNegative = extent.min >= 0 && range.max > 0;
  // An end that goes by the data is rounded a little, so that most changes leave the axis as it is.
  const grain = 10 ** Math.floor(Math.log10(range.max - range.min) - 1);
  if (ends.min === undefined) range.min = grain * Math.floor(range.min / grain + NOISE);
  if (ends.max === undefined) range.max = grain * Math.ceil(range.max / grain - NOISE);
  if (ends.min === undefined && isNeverNegative) range.min = Math.max(0, range.min);
  return range;
}

/** The round ways to divide a range, the finest first. An end that was not given is rounded out. */
function divisionsOf(exact: Range, ends: Partial<Range>, isWhole: boolean): Division[] {
  const span = exact.max - exact.min;
  const divisions: Division[] = [];
  let step = Math.max(roundStep(span, MOST_PARTS), isWhole ? 1 : 0);
  do {
    const min = multipleOf(step, Math.floor(exact.min / step + NOISE));
    const max = multipleOf(step, Math.ceil(exact.max / step - NOISE));
    divisions.push({
      step,
      min: ends.min === undefined && min < exact.max ? min : exact.min,
      max: ends.max === undefined && max > exact.min ? max : exact.max,
    });
    step = nextRoundStep(step);
  } while (step < 2.5 * span);
  return divisions;
}

/** For ticks that need not be equally far apart. */
function partsIn(rows: number): number {
  return clamp(rows / 2, 2, MOST_PARTS);
}

function tickCount({ min, max, step }: Division): number {
  return Math.floor(max / step + NOISE) - Math.ceil(min / step - NOISE) + 1;
}

function hasTicksAtEnds(division: Division): boolean {
  return (division.max - division.min) / division.step < tickCount(division) - 1 + 1e-6;
}

/** The most rows at which its ticks are equally far apart, or 0. It may end inside a row. */
function evenHeight(division: Division, rows: number): number {
  const count = tickCount(division);
  const parts = (division.max - division.min) / division.step;
  // From the bottom dot of one row to the top dot of another, no tick strays from its row.
  const endsOnTicks = hasTicksAtEnds(division);
  const rowsApart = Math.floor(endsOnTicks ? (rows - 1) / (count - 1) : (rows - 1 / 4) / parts);
  if (count < 2 || rowsApart < (count > FEW_TICKS ? 2 : 1)) return 0;
  if (count === 2) return rows;
  return endsOnTicks ? rowsApart * (count - 1) + 1 : rowsApart * parts + 1 / DOTS_DOWN;
}

function scoreOf(division: Division, rows: number): number {
  const enough = Math.max(ENOUGH_PARTS, rows / 4);
  const parts = Math.max(1, Math.min(enough, tickCount(division) - 1));
  const rowsPerUnit = evenHeight(division, rows) / (division.max - division.min);
  return rowsPerUnit * (1 + Math.log2(parts) / 4) * (hasTicksAtEnds(division) ? LABELLED_ENDS : 1);
}

function valuesOf(division: Division, { axis }: YSource): number[] {
  const ticks = ticksIn(division, division.step);
  return axis.isLog ? ticks.map((exponent) => Number(`1e${exponent}`)) : ticks;
}

/** The values that an axis may have ticks at, whatever its height. */
interface Candidates {
  exact: Range;
  ends: Partial<Range>;
  /** Undefined where the ticks are not round numbers. */
  values: number[] | undefined;
  /** Of the widest, with no `format`. */
  cols: number;
}

/** They seldom change, and charts on one x axis ask for them at each frame. */
const lastCandidates = new WeakMap<AxisState, Candidates>();

function widestOf(values: number[], format: (value: number) => Text): number {
  return values.reduce((cols, value) => Math.max(cols, textWidth(toText(format(value)))), 0);
}

function candidatesOf(source: YSource): Candidates {
  const { axis, ends } = source;
  const exact = exactRange(source);
  const last = lastCandidates.get(axis);
  const hasSameEnds = last !== undefined && last.ends.min === ends.min &&
    last.ends.max === ends.max;
  if (hasSameEnds && isSameRange(last.exact, exact)) return last;
  const divisions = divisionsOf(exact, ends, axis.isLog);
  const isRound = !axis.calendar && tickCount(divisions[0]!) >= 2;
  const values = isRound
    ? [...new Set(divisions.flatMap((division) => valuesOf(division, source)))]
    : undefined;
  const candidates = { exact, ends, values, cols: widestOf(values ?? [], formatNumber) };
  lastCandidates.set(axis, candidates);
  return candidates;
}

/** The widest label that it has at any height, so that charts agree without knowing their sizes. */
export function widestLabel(source: YSource): number {
  const { values, cols } = candidatesOf(source);
  if (!values) return new YScale(source, 2 * MOST_PARTS).labelCols;
  return source.format ? widestOf(values, source.format) : cols;
}

export class YScale {
  readonly isLog: boolean;
  /** The rows that it uses, from the bottom. It may end inside one. */
  height: number;
  ticks: YTick[] = [];
  labelCols: number;
  /** As the axis reports it. */
  readonly range: Range;
  /** The same, or on a log scale its exponents. */
  ends: Range;
  readonly #source: YSource;
  readonly #exact: Range;
  readonly #labels = new GivenLabels();
  readonly #rows: number;

  constructor(source: YSource, rows: number) {
    const { axis, ends } = source;
    this.isLog = axis.isLog;
    this.height = rows;
    this.#exact = exactRange(source);
    this.ends = this.#exact;
    this.#source = source;
    this.#rows = rows;
    const isTime = axis.calendar !== undefined && isInCalendar(this.ends);
    if (isTime) this.#tickTimes();
    else this.#tickEvenly();
    this.labelCols = Math.max(0, ...this.ticks.map(({ cols }) => cols));
    const valueOf = (end: number): number => this.isLog ? multipleOf(10 ** end, 1) : end;
    this.range = {
      min: ends.min ?? valueOf(this.ends.min),
      max: ends.max ?? valueOf(this.ends.max),
    };
  }

  /** Whether a new one would be the same. */
  fits(source: YSource, rows: number): boolean {
    const { extent, ends, format } = source;
    const old = this.#source;
    if (rows !== this.#rows || extent.isWhole !== old.extent.isWhole) return false;
    if (ends.min !== old.ends.min || ends.max !== old.ends.max) return false;
    const isGiven = ends.min !== undefined && ends.max !== undefined;
    if (!isGiven && !isSameRange(exactRange(source), this.#exact)) return false;
    return !format || this.#labels.holdFor(format);
  }

  #labelsOf(values: number[]): Text[] {
    const { format = formatNumber } = this.#source;
    return values.map((value) => this.#labels.of(value, format));
  }

  #tickEvenly(): void {
    const source = this.#source;
    const rows = this.#rows;
    const isWhole = this.isLog || (source.extent.isWhole && this.ends.max - this.ends.min >= 1);
    const divisions = divisionsOf(this.ends, source.ends, isWhole)
      .filter((division) => evenHeight(division, rows) > 0)
      .sort((a, b) => scoreOf(b, rows) - scoreOf(a, rows));
    if (divisions.length === 0) return this.#tickUnevenly();
    for (const division of divisions) {
      const values = valuesOf(division, source);
      const labels = this.#labelsOf(values);
      const repeats = labels.some((label, i) => isSameLabel(label, labels[i - 1]));
      if (!repeats) return this.#use(division, values, labels);
    }
    const values = valuesOf(divisions[0]!, source);
    this.#use(divisions[0]!, values, this.#labelsOf(values));
  }

  #use(division: Division, values: number[], labels: Text[]): void {
    this.ends = division;
    this.height = evenHeight(division, this.#rows);
    const rowsEach = this.height / (division.max - division.min);
    if (!this.isLog || division.step > 1 || rowsEach < ROWS_FOR_MINOR_TICKS) {
      return this.#place(values, labels);
    }
    const all = [values[0]! / 10, ...values]
      .flatMap((power) => [1, 2, 5].map((factor) => multipleOf(power, factor)));
    this.#place(all, this.#labelsOf(all));
  }

  /** For a range with no two powers of ten, or a window with too few rows. */
  #tickUnevenly(): void {
    const { min, max } = this.ends;
    const range = this.isLog ? { min: 10 ** min, max: 10 ** max } : this.ends;
    const parts = partsIn(this.#rows);
    const isWhole = this.#source.extent.isWhole && range.max - range.min >= 1;
    const values = ticksIn(range, Math.max(roundStep(range.max - range.min, parts), +isWhole));
    this.#place(values, this.#labelsOf(values));
  }

  #tickTimes(): void {
    const { axis: { calendar }, format } = this.#source;
    const parts = partsIn(this.#rows);
    const step = timeStep((this.ends.max - this.ends.min) / parts);
    const times = calendar!.ticksIn(this.ends, step);
    const labels = times.map((time, i) =>
      format ? this.#labels.of(time, format) : calendar!.labelOf(time, step, times[i - 1])
    );
    this.#place(times, labels);
  }

  /** Leaves out a tick that is out of range, or has the row or the label of the one below. */
  #place(values: number[], labels: Text[]): void {
    values.forEach((value, i) => {
      const tick = { row: this.rowOf(value), label: labels[i]!, cols: textWidth(labels[i]!) };
      const below = this.ticks.at(-1);
      const repeats = tick.row === below?.row || isSameLabel(tick.label, below?.label);
      if (this.holds(value) && !repeats) this.ticks.push(tick);
    });
  }

  /** 0 at the bottom, and 1 at the top. NaN for what a log scale cannot show. */
  shareOf(value: number): number {
    if (!this.isLog) return shareOf(value, this.ends);
    return value > 0 ? shareOf(Math.log10(value), this.ends) : NaN;
  }

  holds(value: number): boolean {
    const share = this.shareOf(value);
    return share > -1e-3 && share < 1 + 1e-3;
  }

  /** Counted from the bottom. */
  rowOf(value: number): number {
    const dot = this.shareOf(value) * (DOTS_DOWN * this.height - 1);
    return Math.max(0, Math.floor((dot + 0.501) / DOTS_DOWN));
  }
}
