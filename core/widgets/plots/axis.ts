// An axis: what the program has set of it, and what the charts that have it last drew.
import type { Text } from "../../cells/text.ts";
import { checkFunction } from "../parts/values.ts";
import { Calendar } from "./calendar.ts";
import { checkRange, isSameRange, type Range } from "./scale.ts";

/** What an {@linkcode Axis} is made from. */
export interface AxisOptions {
  /** Its lower end. By default it goes by the data, and on a y axis by the data in view. */
  min?: number;
  /** Its upper end, likewise. */
  max?: number;
  /** On an x axis: shows only the newest so much. */
  span?: number;
  /** On an x axis: gives the present x, such as `Date.now`. The axis then ends there. */
  now?: () => number;
  /** Linear by default. On a log scale, what is not above 0 is a gap. */
  scale?: "linear" | "log";
  /** Whether its values are milliseconds since 1970, with ticks on round local times. */
  time?: boolean;
  /** The zone of those times, such as `"UTC"` or `"Europe/Oslo"`. By default it is the system's. */
  timeZone?: string;
  /** A tick's text. */
  format?: (value: number) => Text;
  /** Its name. */
  label?: Text;
}

/** A chart, as its axes know it. */
export interface AxisUser {
  /** Whether it seems to have been replaced by another. */
  readonly isAbandoned: boolean;
  /** Set when an axis has dropped it for that. */
  isForgotten: boolean;
  requestFrame(): void;
}

function checkSpan(span: number | undefined): void {
  if (span === undefined || (Number.isFinite(span) && span > 0)) return;
  throw new RangeError(`Cannot show a span of ${span}: give a finite number above 0`);
}

/** All of an axis, for the charts. `Axis` is the program's view of it. */
export class AxisState {
  readonly isLog: boolean;
  readonly calendar: Calendar | undefined;
  readonly now: AxisOptions["now"];
  readonly label: Text | undefined;
  readonly format: AxisOptions["format"];
  readonly users: Set<AxisUser> = new Set();
  min: number | undefined;
  max: number | undefined;
  span: number | undefined;
  zoom: Range | undefined;
  cursor: number | undefined;
  range: Range | undefined;
  /** Counts the changes to it and to its charts' series. */
  changes = 0;

  constructor(options: AxisOptions) {
    if (typeof options !== "object" || options === null) {
      throw new TypeError(`Cannot make an axis of ${options}: give options such as { min: 0 }`);
    }
    const { min, max, span, now, scale = "linear", time, timeZone, format, label } = options;
    if (scale !== "linear" && scale !== "log") {
      throw new TypeError(`Cannot make an axis with a ${scale} scale: use linear or log`);
    }
    if (time && scale === "log") throw new TypeError("Cannot show time on a log scale");
    if (timeZone !== undefined && !time) {
      throw new TypeError("Cannot use a time zone on an axis of numbers: give time: true as well");
    }
    checkSpan(span);
    checkFunction("now", now);
    checkFunction("format", format);
    this.isLog = scale === "log";
    this.calendar = time ? new Calendar(timeZone) : undefined;
    this.now = now;
    this.label = label;
    this.format = format;
    this.min = min;
    this.max = max;
    this.span = span;
    this.checkEnds(this);
  }

  checkEnds({ min, max }: Partial<Range>): void {
    checkRange(min, max);
    const least = min ?? max;
    if (!this.isLog || least === undefined || least > 0) return;
    throw new RangeError(`Cannot show ${least} on a log scale: give ends that are above 0`);
  }

  /** Charts that are made afresh, again and again, must not pile up. Any comes back when it draws. */
  join(user: AxisUser): void {
    for (const other of this.users) {
      if (!other.isAbandoned) continue;
      other.isForgotten = true;
      this.users.delete(other);
    }
    this.users.add(user);
    this.changes++;
  }

  set<Name extends "min" | "max" | "span" | "cursor">(name: Name, value: this[Name]): void {
    if (Object.is(this[name], value)) return;
    this[name] = value;
    this.#announce();
  }

  setZoom(zoom: Range | undefined): void {
    if (isSameRange(zoom, this.zoom)) return;
    this.zoom = zoom;
    this.#announce();
  }

  #announce(): void {
    this.changes++;
    for (const user of this.users) user.requestFrame();
  }
}

/** The state of an axis, or of a new one with these options. */
export let stateOf: (axis: Axis | AxisOptions) => AxisState;

/**
 * An axis of a {@linkcode Chart}. Charts that are given the same one as their `x` span the union of
 * their data, start their plots in the same column, and zoom, pan and show their cursor together.
 *
 * ```ts
 * import { Axis, Chart, Samples } from "@mullion/curses/widgets";
 *
 * const time = new Axis({ time: true, span: 60_000, now: Date.now });
 * const charts = ["cpu", "memory"].map((name) =>
 *   new Chart({ x: time, series: [{ name, values: new Samples({ capacity: 1000 }) }] })
 * );
 * time.span = 600_000;
 * ```
 */
export class Axis {
  readonly #state: AxisState;

  static {
    stateOf = (axis) => axis instanceof Axis ? axis.#state : new AxisState(axis);
  }

  /** Makes an axis. Throws if an option is not valid. */
  constructor(options: AxisOptions = {}) {
    this.#state = new AxisState(options);
  }

  /** Its lower end, or undefined to go by the data. The two ends are checked at the draw. */
  get min(): number | undefined {
    return this.#state.min;
  }

  set min(min: number | undefined) {
    this.#state.set("min", min);
  }

  /** Its upper end, or undefined to go by the data. */
  get max(): number | undefined {
    return this.#state.max;
  }

  set max(max: number | undefined) {
    this.#state.set("max", max);
  }

  /** How much of the newest x it shows, or undefined for all. */
  get span(): number | undefined {
    return this.#state.span;
  }

  set span(span: number | undefined) {
    checkSpan(span);
    this.#state.set("span", span);
  }

  /** Its ends as last drawn, or undefined if there was nothing to draw. */
  get range(): Range | undefined {
    const { range } = this.#state;
    return range && { min: range.min, max: range.max };
  }

  /** What it shows in place of all else, or undefined to follow the data. */
  get zoom(): Range | undefined {
    const { zoom } = this.#state;
    return zoom && { ...zoom };
  }

  set zoom(zoom: Range | undefined) {
    const ends = zoom === undefined ? undefined : { min: zoom?.min ?? NaN, max: zoom?.max ?? NaN };
    if (ends) this.#state.checkEnds(ends);
    this.#state.setZoom(ends);
  }

  /** The x at which its charts show their values, or undefined for none. */
  get cursor(): number | undefined {
    return this.#state.cursor;
  }

  set cursor(cursor: number | undefined) {
    if (cursor !== undefined && !Number.isFinite(cursor)) {
      throw new RangeError(`Cannot put the cursor at ${cursor}: give a finite number`);
    }
    this.#state.set("cursor", cursor);
  }
}
