// A small plot with no axes.
import type { Window } from "../../api/window.ts";
import type { Color } from "../../cells/color.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { checkRows, clamp } from "../parts/values.ts";
import type { Frame, Rows, WantedSize } from "../parts/widget.ts";
import { barRangeOf, checkRange, drawBar, EIGHTHS, type Range, shareOf } from "./scale.ts";

/** What a {@linkcode Sparkline} is made from. */
export interface SparklineOptions extends WidgetOptions {
  /** The values, with the newest last. */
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
    const { values } = this;
    checkRows("plot", values);
    window.erase();
    const count = Math.min(values.length, window.cols);
    const shown = Array.from({ length: count }, (_, x) => values.at(values.length - count + x)!);
    const range = barRangeOf(shown, this.#range);
    const steps = window.rows * EIGHTHS - 1;
    shown.forEach((value, x) => {
      if (!Number.isFinite(value)) return;
      // The lowest bar is still an eighth high, to tell it from a gap.
      const height = 1 + Math.round(steps * clamp(shareOf(value, range), 0, 1));
      drawBar(window, { x, cols: 1 }, { min: 0, max: height }, style);
    });
  }
}
