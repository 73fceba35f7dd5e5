// A chart's data: its series on its three axes, with no size and no style.
import type { Text } from "../../cells/text.ts";
import { clamp } from "../parts/values.ts";
import type { Frame } from "../parts/widget.ts";
import type { Watcher } from "../samples/ring.ts";
import type { AxisState, AxisUser } from "./axis.ts";
import type { Range } from "./scale.ts";
import { type Aggregate, type Series, type SeriesKind, Trace } from "./trace.ts";
import type { XScale } from "./x_scale.ts";
import type { Extent, YSource } from "./y_scale.ts";

export interface PlotSettings {
  x: AxisState;
  y: AxisState;
  y2: AxisState;
  kind: SeriesKind;
  isStacked: boolean;
  aggregate: Aggregate;
  /** For a y axis that has none of its own. */
  format: ((value: number) => Text) | undefined;
  /** A subclass of the chart may have its own. */
  yEnds(): Partial<Range>;
  requestFrame(): void;
}

/** An axis that goes by the clock is drawn again no sooner than this. */
const LEAST_TICK_MS = 16;
/** And no later, if the clock's unit is not known. */
const MOST_TICK_MS = 1000;
/** New samples that come faster than this bring frames enough, and the clock is only a standby. */
const FED_MS = 100;
const STANDBY_MS = 400;

export type Side = "left" | "right";

export class Plot implements AxisUser {
  readonly settings: PlotSettings;
  readonly traces: Trace[] = [];
  /** Those that are not hidden. */
  shown: Trace[] = [];
  /** Whether some of those have values, and so y axes, that go by its width. */
  isAggregated = false;
  hasAreas = false;
  hasRightAxis = false;
  /** Of its last draw. */
  frame: Frame | undefined;
  cols: number | undefined;
  isForgotten = false;
  #draws = 0;
  #hasRoom = false;
  /** The newest x that it has drawn, when that was new, and how long after the one before. */
  #newest = -Infinity;
  #fedAt = -Infinity;
  #fedAfter = Infinity;
  #series: readonly Series[] = [];
  /** The name of each hidden series, by its index. */
  #hidden = new Map<number, Text | undefined>();

  constructor(settings: PlotSettings) {
    this.settings = settings;
  }

  /** A program's own loop does not say what is in view, but draws a chart that it keeps many times. */
  get isAbandoned(): boolean {
    return this.frame ? !this.frame.isLatest : this.#draws === 1;
  }

  get isInView(): boolean {
    return this.#hasRoom && this.frame?.isLatest === true;
  }

  /** Has a frame asked for when it has new samples. */
  watch(watcher: Watcher | undefined): void {
    const { traces } = this;
    for (let i = 0; i < traces.length; i++) traces[i]!.points.watch(watcher);
  }

  requestFrame(): void {
    this.settings.requestFrame();
  }

  /** Notes where it is about to be drawn. */
  beginDraw(frame: Frame | undefined, rows: number, cols: number): void {
    const { x, y, y2 } = this.settings;
    this.frame = frame;
    this.#hasRoom = rows > 0 && cols > 0;
    this.cols = cols;
    this.#draws++;
    if (this.isForgotten) { for (const axis of [x, y, y2]) axis.users.add(this); }
    this.isForgotten = false;
  }

  /** The milliseconds after which an x axis that goes by the clock has to be drawn again. */
  untilNextColumn(scale: XScale): number {
    const now = scale.view.range.max;
    let newest = -Infinity;
    for (const { points } of this.traces) {
      if (points.length > 0) newest = Math.max(newest, points.xAt(points.length - 1));
    }
    if (newest !== this.#newest) {
      this.#newest = newest;
      this.#fedAfter = now - this.#fedAt;
      this.#fedAt = now;
    }
    const isFed = Math.max(this.#fedAfter, now - this.#fedAt) < FED_MS;
    const ms = scale.xAt(Math.floor(scale.placeOf(now)) + 1) - now;
    const isTime = this.settings.x.calendar !== undefined;
    return clamp(
      ms,
      isFed && isTime ? STANDBY_MS : LEAST_TICK_MS,
      isTime ? Infinity : MOST_TICK_MS,
    );
  }

  get series(): readonly Series[] {
    return this.#series;
  }

  set series(series: readonly Series[]) {
    this.#series = series;
    this.settings.x.changes++;
  }

  /** Takes the series as they are now. Throws if one is not valid. */
  open(): void {
    const { traces, settings: { kind, isStacked } } = this;
    const series = this.#series;
    if (!Array.isArray(series)) {
      throw new TypeError(`Cannot plot ${series}: give series as [{ values }]`);
    }
    if (traces.length > series.length) traces.length = series.length;
    if (this.#hidden.size > 0) this.#followHidden();
    this.isAggregated = false;
    this.hasAreas = false;
    this.hasRightAxis = false;
    for (let index = 0; index < series.length; index++) {
      traces[index] ??= new Trace();
      const trace = traces[index]!;
      trace.open(series[index], kind, isStacked);
      trace.isHidden = this.#hidden.size > 0 && this.#hidden.has(index);
      this.isAggregated ||= trace.isAggregated && !trace.isHidden;
      this.hasAreas ||= trace.kind === "area";
      this.hasRightAxis ||= trace.isOnRight;
    }
    this.shown = this.#hidden.size > 0 ? traces.filter(({ isHidden }) => !isHidden) : traces;
  }

  /** A hidden series is known by its name where one still has that, and else by its place. */
  #followHidden(): void {
    const series = this.#series;
    const moved = [...this.#hidden].map(([index, name]) => {
      const hasMoved = name !== undefined && series[index]?.name !== name;
      const found = hasMoved ? series.findIndex((one) => one?.name === name) : -1;
      return [found < 0 ? index : found, name] as const;
    });
    this.#hidden = new Map(moved);
  }

  toggle(index: number): void {
    if (!this.#hidden.delete(index)) this.#hidden.set(index, this.#series[index]?.name);
    this.settings.x.changes++;
    this.requestFrame();
  }

  /** False if a writer has overwritten some of what was read. It is then ready to be read again. */
  confirm(): boolean {
    const { traces } = this;
    let isSound = true;
    for (let i = 0; i < traces.length; i++) if (!traces[i]!.points.confirm()) isSound = false;
    return isSound;
  }

  /** How many bars stand side by side. Each axis has a stack of its own. */
  get barsInGroup(): number {
    const bars = this.shown.filter(({ kind }) => kind === "bars");
    if (!this.settings.isStacked || bars.length === 0) return bars.length;
    return new Set(bars.map(({ isOnRight }) => isOnRight)).size;
  }

  axisOf(trace: Trace): AxisState {
    return trace.isOnRight ? this.settings.y2 : this.settings.y;
  }

  read(scale: XScale): void {
    const { shown, settings: { y, y2, aggregate } } = this;
    for (let i = 0; i < shown.length; i++) {
      shown[i]!.read(scale, (shown[i]!.isOnRight ? y2 : y).isLog, aggregate);
    }
  }

  /** The traces of one kind that lie on one another, the lowest first. Each alone, if none do. */
  stacksOf(kind: SeriesKind): Trace[][] {
    const traces = this.shown.filter((trace) => trace.kind === kind && trace.isAggregated);
    if (!this.settings.isStacked) return traces.map((trace) => [trace]);
    return [...Map.groupBy(traces, ({ isOnRight }) => isOnRight).values()];
  }

  /** What one of its y axes has to show of what was last read. Undefined if it has no such axis. */
  ySource(side: Side): YSource | undefined {
    const { settings, traces } = this;
    const isRight = side === "right";
    if (isRight && !this.hasRightAxis) return undefined;
    let isUsed = traces.length === 0 && !isRight;
    const extent = { min: Infinity, max: -Infinity, isWhole: true, standsOnZero: false };
    for (let i = 0; i < traces.length; i++) {
      const trace = traces[i]!;
      if (trace.isOnRight !== isRight) continue;
      isUsed = true;
      if (trace.isHidden) continue;
      extent.isWhole &&= trace.isWhole;
      extent.standsOnZero ||= trace.kind === "bars" || trace.kind === "area";
      if (trace.isAggregated) continue;
      extent.min = Math.min(extent.min, trace.min);
      extent.max = Math.max(extent.max, trace.max);
    }
    if (!isUsed) return undefined;
    const axis = isRight ? settings.y2 : settings.y;
    if (this.isAggregated) this.#addStacks(extent, axis);
    const ends = axis.zoom ?? (isRight ? { min: axis.min, max: axis.max } : settings.yEnds());
    axis.checkEnds(ends);
    return { axis, extent, ends, format: this.formatOf(axis) };
  }

  formatOf(axis: AxisState): YSource["format"] {
    return axis.format ?? (axis === this.settings.y ? this.settings.format : undefined);
  }

  #addStacks(extent: Extent, axis: AxisState): void {
    for (const stack of [...this.stacksOf("area"), ...this.stacksOf("bars")]) {
      if (this.axisOf(stack[0]!) !== axis) continue;
      for (let index = 0; index < stack[0]!.ups.length; index++) {
        let up = 0;
        let down = 0;
        for (const { ups, downs } of stack) {
          if (Number.isNaN(ups[index]) && Number.isNaN(downs[index])) continue;
          up += ups[index] || 0;
          down += downs[index] || 0;
          if (axis.isLog && up === 0) continue;
          extent.min = Math.min(extent.min, axis.isLog ? up : down);
          extent.max = Math.max(extent.max, up);
        }
      }
    }
  }
}
