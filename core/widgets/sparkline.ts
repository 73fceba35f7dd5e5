// A small plot with no axes.
import type { Window } from "../api/window.ts";
import type { Color } from "../cells/color.ts";
import { barRangeOf, checkRange, drawBar, EIGHTHS, type Range, shareOf } from "./scale.ts";
import { checkRows, clamp, type Rows, STYLES, type Widget } from "./widget.ts";

/** What a {@linkcode Sparkline} is made from. */
export interface SparklineOptions {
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
export class Sparkline implements Widget {
  /** The values, with the newest last. They are read at each `draw`. */
  values: Rows<number>;
  /** The colour of the bars. */
  color: Color | undefined;
  readonly #range: Partial<Range>;

  /** Makes a sparkline. */
  constructor({ values = [], min, max, color = STYLES.accent.fg }: SparklineOptions = {}) {
    checkRows("plot", values);
    checkRange(min, max);
    this.values = values;
    this.color = color;
    this.#range = { min, max };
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
  draw(window: Window): void {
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
      drawBar(window, { x, cols: 1 }, { min: 0, max: height }, { fg: this.color });
    });
  }
}
