// What a user does with an interactive chart: its cursor, zoom and pan, and hiding series.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Binding } from "../parts/bindings.ts";
import { clickIn, Drag, wheelIn } from "../parts/pointer.ts";
import { clamp } from "../parts/values.ts";
import { nextAbove } from "../samples/points.ts";
import type { AxisState } from "./axis.ts";
import type { Layout } from "./layout.ts";
import type { LegendEntry } from "./legend.ts";
import type { Plot } from "./plot.ts";
import { nearestSample } from "./readout.ts";
import { type Range, RESOLUTION } from "./scale.ts";

const KEY_ZOOM = 2;
const WHEEL_ZOOM = 1.25;
/** As shares of what is in view. */
const KEY_PAN = 1 / 4;
const WHEEL_PAN = 1 / 10;
const DIGITS = 9;

/** Where a chart's parts were last drawn. */
export interface DrawnChart {
  window: Window;
  layout: Layout;
  legend: LegendEntry[];
}

export class Navigation {
  drawn: DrawnChart | undefined;
  /** While the pointer is down on the plot: the cell where it was pressed, and where it is. */
  dragged: { from: number; to: number } | undefined;
  readonly #plot: Plot;
  readonly #axis: AxisState;
  readonly #drag = new Drag();

  constructor(plot: Plot) {
    this.#plot = plot;
    this.#axis = plot.settings.x;
  }

  bindings(): Record<string, Binding> {
    const axis = this.#axis;
    const plot = this.#plot;
    const isZoomed = (): boolean => axis.zoom !== undefined;
    const bindings: Record<string, Binding> = {
      left: { keys: ["left"], run: () => this.#stepCursor("before") },
      right: { keys: ["right"], help: "Read values", run: () => this.#stepCursor("after") },
      hideCursor: {
        keys: ["escape"],
        help: "Hide cursor",
        when: () => axis.cursor !== undefined,
        run: () => axis.set("cursor", undefined),
      },
      zoomIn: { keys: ["+", "="], help: "Zoom in", run: () => this.#zoomByKey(1 / KEY_ZOOM) },
      zoomOut: { keys: ["-"], help: "Zoom out", run: () => this.#zoomByKey(KEY_ZOOM) },
      panLeft: { keys: ["shift+left"], help: "Pan", run: () => this.#pan(-KEY_PAN) },
      panRight: { keys: ["shift+right"], run: () => this.#pan(KEY_PAN) },
      follow: { keys: ["end"], help: "Follow", when: isZoomed, run: () => axis.setZoom(undefined) },
    };
    for (let digit = 1; digit <= DIGITS; digit++) {
      bindings[`series${digit}`] = {
        keys: [`${digit}`],
        help: digit === 1 ? "Hide or show" : undefined,
        when: () => digit <= plot.series.length,
        run: () => plot.toggle(digit - 1),
      };
    }
    return bindings;
  }

  /** Takes the mouse. Returns whether it used the event. */
  handle(event: ScreenEvent): boolean {
    if (event.type !== "mouse" || !this.drawn) return false;
    const { window, layout: { area }, legend } = this.drawn;
    const moved = this.#drag.follow(event);
    if (moved) return this.#followDrag(clamp(moved.x - area.x, 0, area.cols - 1), moved.isReleased);
    this.dragged = undefined;
    const sideways = wheelIn(window, event, "sideways");
    const turn = wheelIn(window, event);
    const click = clickIn(window, event);
    const cell = clamp((window.locate(event.y, event.x)?.x ?? 0) - area.x, 0, area.cols - 1);
    const place = legend.find(({ y, x, cols }) =>
      click?.y === y && click.x >= x && click.x < x + cols
    );
    if (sideways !== 0) this.#pan(sideways * WHEEL_PAN);
    else if (turn !== 0) this.#zoom(WHEEL_ZOOM ** turn, (cell + 0.5) / area.cols);
    else if (place) this.#plot.toggle(place.index);
    else if (click && click.y >= this.drawn.layout.inside.y) this.#beginDrag(window, cell);
    else return click !== undefined;
    return true;
  }

  #beginDrag(window: Window, cell: number): void {
    this.#drag.begin(window);
    this.dragged = { from: cell, to: cell };
  }

  /** A drag that ends where it began is a click. */
  #followDrag(to: number, isReleased: boolean): true {
    const from = this.dragged?.from ?? to;
    const scale = this.drawn!.layout.x;
    const xAt = (cell: number): number => scale.xAt(cell * scale.columnsInCell);
    this.dragged = isReleased ? undefined : { from, to };
    if (!isReleased) return true;
    if (from === to) this.#putCursorNear(xAt(to + 0.5));
    else this.#show({ min: xAt(Math.min(from, to)), max: xAt(Math.max(from, to) + 1) });
    return true;
  }

  // The cursor

  /** The x of the sample that is nearest to `target`, among those that `pick` gives of each series. */
  #findSample(target: number, pick: typeof nearestSample): number | undefined {
    const plot = this.#plot;
    const { limit } = this.drawn!.layout.x.view;
    let best: number | undefined;
    plot.open();
    do {
      best = undefined;
      for (const { points } of plot.shown) {
        const index = pick(points, target);
        const x = index < 0 ? NaN : points.xAt(index);
        const isNearer = best === undefined || Math.abs(x - target) < Math.abs(best - target);
        if (x >= limit.min && x <= limit.max && isNearer) best = x;
      }
    } while (!plot.confirm());
    return best;
  }

  #putCursorNear(x: number): void {
    this.#axis.set("cursor", this.#findSample(x, nearestSample) ?? this.#axis.cursor);
  }

  /** It goes to the next sample that is in another column or bar, so that each press shows. */
  #stepCursor(side: "before" | "after"): void {
    if (!this.drawn) return;
    const scale = this.drawn.layout.x;
    const { cursor } = this.#axis;
    const { min, max } = this.#range;
    let target = side === "before" ? max : min;
    if (cursor !== undefined && cursor >= min && cursor <= max) {
      const column = Math.floor(scale.placeOf(cursor));
      const hasOnlyBars = this.#plot.shown.every(({ kind }) => kind === "bars");
      const own = (hasOnlyBars ? scale.bucketAt(cursor) : undefined) ??
        { min: scale.xAt(column), max: scale.xAt(column + 1) };
      target = side === "before"
        ? -nextAbove(-Math.min(own.min, cursor))
        : Math.max(own.max, nextAbove(cursor));
    }
    const x = this.#findSample(target, (points) => points.neighbour(target, side));
    if (x === undefined) return;
    this.#axis.set("cursor", x);
    const share = this.#shareOf(x);
    if (share < 0) this.#pan(share - KEY_PAN);
    else if (share > 1) this.#pan(share - 1 + KEY_PAN);
  }

  // Zoom and pan. On a log scale they work on exponents.

  /** Keys may come faster than draws. */
  get #range(): Range {
    const { view, range } = this.drawn!.layout.x;
    return this.#axis.zoom ?? (view.range === view.home ? range : view.home);
  }

  #linear({ min, max }: Range): Range {
    return this.#axis.isLog ? { min: Math.log10(min), max: Math.log10(max) } : { min, max };
  }

  #shareOf(x: number): number {
    const { min, max } = this.#linear(this.#range);
    return ((this.#axis.isLog ? Math.log10(x) : x) - min) / (max - min);
  }

  /** Shows from one share of the present range to another. */
  #showShares(from: number, to: number): void {
    const { min, max } = this.#linear(this.#range);
    const xAt = (share: number): number => {
      const x = min + share * (max - min);
      return this.#axis.isLog ? 10 ** x : x;
    };
    this.#show({ min: xAt(from), max: xAt(to) });
  }

  /** About the cursor if that is in view. Else a chart that slides keeps its newest end. */
  #zoomByKey(factor: number): void {
    if (!this.drawn) return;
    const share = this.#shareOf(this.#axis.cursor ?? NaN);
    const usual = this.#axis.span !== undefined && !this.#axis.zoom ? 1 : 0.5;
    this.#zoom(factor, share >= 0 && share <= 1 ? share : usual);
  }

  #zoom(factor: number, about: number): void {
    this.#showShares(about - about * factor, about + (1 - about) * factor);
  }

  #pan(share: number): void {
    if (!this.drawn) return;
    const { limit } = this.drawn.layout.x.view;
    const hasRoom = share < 0 ? this.#range.min > limit.min : this.#range.max < limit.max;
    if (hasRoom) this.#showShares(share, 1 + share);
  }

  /** Zooms to a range, moved or cut to lie within the data. To show all of that is to follow again. */
  #show(wanted: Range): void {
    const axis = this.#axis;
    const { limit: exact, indices } = this.drawn!.layout.x.view;
    const limit = this.#linear(exact);
    const range = this.#linear(wanted);
    const isStepped = !axis.isLog && (indices !== undefined || axis.calendar !== undefined);
    const least = Math.max(+isStepped, 1000 * RESOLUTION * Math.abs(range.max), 1e-290);
    const span = Math.max(range.max - range.min, least);
    if (span >= limit.max - limit.min) {
      return axis.setZoom(axis.span === undefined ? undefined : { ...exact });
    }
    const min = clamp((range.min + range.max - span) / 2, limit.min, limit.max - span);
    axis.setZoom(
      axis.isLog ? { min: 10 ** min, max: 10 ** (min + span) } : { min, max: min + span },
    );
  }
}
