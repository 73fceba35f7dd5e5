// An x axis at some width: where each x lies, and which x each bar covers.
//
// A plot is cut into *columns*, each a dot or a pixel wide. A *place* is a position among them that
// need not be whole: column 3 has the places from 3 up to 4.
import { clamp } from "../parts/values.ts";
import type { AxisState } from "./axis.ts";
import { type Calendar, isInCalendar, nextTimeStep, shortestOf, timeStep } from "./calendar.ts";
import { nextRoundStep, type Range, roundStep } from "./scale.ts";

const MOST_BAR_COLS = 8;
/** Bars that would be narrower with a gap between them have none. */
const LEAST_COLS_FOR_GAP = 3;

/** What the charts on one x axis agree on, whatever their sizes. */
export interface XView {
  /** What to show. */
  range: Range;
  /** The same without the zoom, and how far zooming out and panning may go. */
  home: Range;
  limit: Range;
  /** Whether each end is that of the data, and may be moved out to make room for a bar. */
  isMinLoose: boolean;
  isMaxLoose: boolean;
  /** Whether it shows the newest `span`, and whether that goes by the clock. */
  slides: boolean;
  followsClock: boolean;
  /** The length of the longest series, if no series has an x of its own. */
  indices: number | undefined;
  isWhole: boolean;
  /** The most bars that stand side by side, or 0 with no bars. */
  barsInGroup: number;
  /** The least step between two samples of bars, if they are few enough to be told apart. Else 0. */
  leastStep: number;
  /** Whether bars add their samples up, so that each has to have as many. */
  sumsBars: boolean;
}

/** What one bar, or one group of bars, covers. */
export interface Bucket {
  /** From one x up to another. */
  min: number;
  max: number;
  /** The cells for its bars, some of which may lie outside the plot. */
  left: number;
  cols: number;
}

export class XScale {
  readonly view: XView;
  readonly cols: number;
  readonly columnsInCell: number;
  readonly columns: number;
  /** The view's, with any room that was made for bars. */
  range: Range;
  buckets: Bucket[] = [];
  readonly #isLog: boolean;
  /** A place is `(x - origin) * factor + shift`. */
  #origin = 0;
  #factor = 1;
  #shift = 0;
  #edges: Float64Array | undefined;

  constructor(view: XView, axis: AxisState, cols: number, columnsInCell: number) {
    this.view = view;
    this.cols = cols;
    this.columnsInCell = columnsInCell;
    this.columns = cols * columnsInCell;
    this.range = view.range;
    this.#isLog = axis.isLog;
    this.#fit(view.range);
    if (view.barsInGroup === 0) return;
    if (axis.isLog) this.#cutIntoCells();
    else if (axis.calendar && isInCalendar(view.range)) this.#cutIntoTimes(axis.calendar);
    else if (view.indices !== undefined) this.#cutIntoIndices();
    else this.#cutIntoNumbers();
  }

  /** Puts a range's ends in the middle of the first column and the last. */
  #fit(range: Range): void {
    const { slides } = this.view;
    const min = this.#isLog ? Math.log10(range.min) : range.min;
    const max = this.#isLog ? Math.log10(range.max) : range.max;
    // With a span the columns' edges are multiples of their width, so old data does not shimmer.
    const isExact = !slides || Number.isInteger(max - min);
    const span = isExact ? max - min : Number((max - min).toPrecision(6));
    this.range = range;
    this.#factor = Math.max(0.5, this.columns - 1) / span;
    this.#origin = slides ? 0 : min;
    this.#shift = slides ? this.columns - 1 - Math.floor(max * this.#factor) : 0.5;
  }

  placeOf(x: number): number {
    return ((this.#isLog ? Math.log10(x) : x) - this.#origin) * this.#factor + this.#shift;
  }

  xAt(place: number): number {
    const x = (place - this.#shift) / this.#factor + this.#origin;
    return this.#isLog ? clamp(10 ** x, Number.MIN_VALUE, Number.MAX_VALUE) : x;
  }

  /** The x at which each column starts, and the last ends. The outer two take in all beyond them. */
  get edges(): Float64Array {
    if (this.#edges) return this.#edges;
    const edges = new Float64Array(this.columns + 1);
    for (let column = 1; column < this.columns; column++) edges[column] = this.xAt(column);
    edges[0] = -Infinity;
    edges[this.columns] = Infinity;
    this.#edges = edges;
    return edges;
  }

  /** Takes over what another has worked out, if everything lies where it does there. */
  follow(other: XScale): boolean {
    const isSame = this.#isSameAs(other);
    if (isSame) this.#edges = other.#edges;
    return isSame;
  }

  /** The cell of an x, which may lie outside the plot. */
  cellOf(x: number): number {
    return Math.floor(this.placeOf(x) / this.columnsInCell);
  }

  /** The cell in which a tick, a mark or the cursor at an x is drawn. */
  tickCellOf(x: number): number {
    const isCentered = this.view.indices !== undefined && Number.isInteger(x);
    const bucket = isCentered ? this.bucketAt(x) : undefined;
    return bucket ? bucket.left + (bucket.cols >> 1) : this.cellOf(x);
  }

  bucketAt(x: number): Bucket | undefined {
    return this.buckets.find(({ min, max }) => x >= min && x < max);
  }

  #isSameAs(other: XScale): boolean {
    return this.columns === other.columns && this.cols === other.cols &&
      this.#origin === other.#origin && this.#factor === other.#factor &&
      this.#shift === other.#shift && this.view.indices === other.view.indices &&
      this.view.isWhole === other.view.isWhole && this.view.barsInGroup === other.view.barsInGroup;
  }

  /** Each group of bars is equally wide. Where the indices are too many, some share a group. */
  #cutIntoIndices(): void {
    const { cols, view: { range, barsInGroup, sumsBars, indices, isMaxLoose } } = this;
    const first = Math.ceil(range.min);
    const last = isMaxLoose ? Math.min(range.max, indices! - 1) : Math.floor(range.max);
    const count = Math.max(1, last - first + 1);
    let groups = clamp(Math.floor(cols / barsInGroup), 1, count);
    const size = sumsBars ? Math.ceil(count / groups) : count / groups;
    if (sumsBars) groups = Math.ceil(count / size);
    const pitch = Math.floor(cols / groups);
    const gap = pitch > barsInGroup ? 1 : 0;
    const barsCols = clamp(Math.floor((pitch - gap) / barsInGroup), 1, MOST_BAR_COLS) * barsInGroup;
    const margin = Math.max(0, Math.ceil((cols - groups * pitch + pitch - barsCols) / 2));
    const startOf = (group: number): number =>
      first + Math.min(count, Math.ceil(group * size - 1e-6));
    for (let group = 0; group < groups; group++) {
      const left = group * pitch + margin;
      this.buckets.push({ min: startOf(group), max: startOf(group + 1), left, cols: barsCols });
    }
    // Lines pass through the middle of each group.
    this.#origin = first + (size - 1) / 2;
    this.#factor = pitch * this.columnsInCell / size;
    this.#shift = (margin + barsCols / 2) * this.columnsInCell;
  }

  /** Whether a step is too short for a group of bars, with room for one more at a loose end. */
  #isTooShort(shortest: number): boolean {
    const { range, barsInGroup, isMinLoose, isMaxLoose } = this.view;
    const span = range.max - range.min + (+isMinLoose + +isMaxLoose) * shortest;
    return shortest < range.max - range.min && shortest * (this.cols - 0.5) < span * barsInGroup;
  }

  /** Each bar starts at a round time. */
  #cutIntoTimes(calendar: Calendar): void {
    const { range, leastStep } = this.view;
    let step = timeStep((range.max - range.min) / this.cols);
    while (this.#isTooShort(shortestOf(step)) || shortestOf(nextTimeStep(step)) <= leastStep) {
      step = nextTimeStep(step);
    }
    const earlier = calendar.ticksIn({ min: range.min - 2.5 * step, max: range.min }, step);
    const edges = [earlier.at(-1) ?? range.min];
    while (edges.at(-1)! <= range.max) edges.push(calendar.after(edges.at(-1)!, step));
    this.#cutAt(edges);
  }

  /** Each bar has a round number in its middle. */
  #cutIntoNumbers(): void {
    const { range, leastStep, isWhole } = this.view;
    let step = Math.max(roundStep(range.max - range.min, this.cols), +isWhole);
    while (this.#isTooShort(step) || nextRoundStep(step) <= leastStep * 1.001) {
      step = nextRoundStep(step);
    }
    const first = Math.round(range.min / step) - 0.5;
    const count = Math.round(range.max / step) + 0.5 - first;
    this.#cutAt(Array.from({ length: count + 1 }, (_, i) => (first + i) * step));
  }

  #cutIntoCells(): void {
    const width = this.view.barsInGroup * this.columnsInCell;
    const length = Math.ceil(this.columns / width) + 1;
    this.#addBuckets(Array.from({ length }, (_, i) => this.xAt(i * width + 1e-6)));
  }

  #cutAt(edges: number[]): void {
    const { range, isMinLoose, isMaxLoose, slides } = this.view;
    const min = isMinLoose ? edges[0]! : range.min;
    const max = isMaxLoose ? edges.at(-1)! : range.max;
    if (!slides) this.#fit({ min, max });
    // The last edge then lies just outside, so that the last bar is as wide as the others.
    if (isMaxLoose && !slides) this.#factor = this.columns / (max - min);
    this.#addBuckets(edges);
  }

  #addBuckets(edges: number[]): void {
    const { barsInGroup } = this.view;
    const cells = edges.map((edge) => this.cellOf(edge));
    const usualCols = (cells.at(-1)! - cells[0]!) / (edges.length - 1);
    const gap = usualCols >= Math.max(LEAST_COLS_FOR_GAP, barsInGroup + 1) ? 1 : 0;
    for (let i = 0; i + 1 < edges.length; i++) {
      const left = cells[i]!;
      // An hour may be short of its usual length, where the clocks change.
      const cols = Math.max(barsInGroup, cells[i + 1]! - left - gap);
      this.buckets.push({ min: edges[i]!, max: edges[i + 1]!, left, cols });
    }
  }
}
