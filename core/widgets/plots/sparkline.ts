// A small plot with no axes.
import type { Window } from "../../api/window.ts";
import type { Color } from "../../cells/color.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { checkRows, clamp } from "../parts/values.ts";
import type { Frame, Rows, WantedSize } from "../parts/widget.ts";
import { Points } from "../samples/points.ts";
import { Summary } from "../samples/summaries.ts";
import { EIGHTHS, RISING } from "./bars.ts";
import { checkRange, type Range, rangeOf, shareOf, withZero } from "./scale.ts";

/** What a {@linkcode Sparkline} is made from. */
export interface SparklineOptions extends WidgetOptions {
  /** The values, with the newest last: `Samples`, or any other numbers. */
  values?: Rows<number>;
  /** The value of the lowest bar. By default it is 0, or the least in view if that is below 0. */
  min?: number;
  /** The value of a full bar. By default it is the greatest in view. */
  max?: number;
  /** The colour of the bars. */
  color?: Color;
}

/**
 * A bar for each of the newest values that fit. A value that is not finite leaves a gap.
 *
 * ```ts
 * import { Sparkline } from "@mullion/curses/widgets";
 *
 * const load = new Sparkline({ values: [1, 3, 2], max: 4 });
 * load.values = [1, 3, 2, 4];
 * ```
 */
export class Sparkline extends BaseWidget {
  #values: Rows<number>;
  #color: Color | undefined;
  readonly #range: Partial<Range>;
  readonly #points = new Points();

  /** Makes a sparkline. */
  constructor(options: SparklineOptions = {}) {
    super(options);
    const { values = [], min, max, color } = options;
    checkRows("plot", values);
    checkRange(min, max);
    this.#values = values;
    this.#color = color;
    this.#range = { min, max };
  }

  /** The values, with the newest last. They are read at each `draw`. */
  get values(): Rows<number> {
    return this.#values;
  }

  set values(values: Rows<number>) {
    this.#values = this.changed(this.#values, values);
  }

  /** The colour of the bars, or undefined for the accent's. */
  get color(): Color | undefined {
    return this.#color;
  }

  set color(color: Color | undefined) {
    this.#color = this.changed(this.#color, color);
  }

  /** One row, and a column for each value. */
  measure(cols: number): WantedSize {
    return { rows: 1, cols: Math.min(cols, this.values.length) };
  }

  /**
   * Draws over the whole window, with bars as high as it is.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Sparkline } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 1, cols: 4 });
   * new Sparkline({ values: [0, 3, NaN, 7] }).draw(screen.root);
   * console.log(screen.root.lines()); // ["▁▄ █"]
   * ```
   */
  draw(window: Window, frame?: Frame): void {
    const { accent } = this.beginDraw(window, frame);
    const style = { fg: this.#color ?? accent.fg };
    const { rows, cols } = window.erase();
    const shown = this.#newest(cols);
    const extremes = new Summary();
    extremes.addExtremes(shown, 0, shown.length);
    const range = rangeOf(withZero(extremes), this.#range);
    shown.forEach((value, x) => {
      if (Number.isNaN(value)) return;
      // The lowest bar is still an eighth high, to tell it from a gap.
      let left = 1 + Math.round((rows * EIGHTHS - 1) * clamp(shareOf(value, range), 0, 1));
      for (let y = rows - 1; left > 0; y--, left -= EIGHTHS) {
        window.put(y, x, RISING[Math.min(EIGHTHS, left)]!, style);
      }
    });
    if (rows > 0 && cols > 0) this.#points.watch(frame);
  }

  #newest(most: number): number[] {
    const points = this.#points.open(this.values);
    while (true) {
      const length = Math.min(points.length, most);
      const values = Array.from({ length }, (_, x) => points.yAt(points.length - length + x));
      if (points.confirm()) return values;
    }
  }
}
