// A progress bar.
import { splitColumns } from "../api/layout.ts";
import type { Window } from "../api/window.ts";
import type { Color } from "../cells/color.ts";
import { type Text, textWidth } from "../cells/text.ts";
import { EIGHTHS } from "./scale.ts";
import {
  clamp,
  fitLine,
  stylesOf,
  toText,
  type Widget,
  type WidgetOptions,
  type WidgetStyles,
} from "./widget.ts";

/** What a {@linkcode Gauge} is made from. */
export interface GaugeOptions extends WidgetOptions {
  /** How much is done: 0 by default. */
  value?: number;
  /** The value of a full bar: 1 by default. */
  max?: number;
  /** What stands before the bar. */
  label?: Text;
  /** What stands after the bar. By default it is a percentage. */
  format?: (value: number, max: number) => Text;
  /** The bar's colour. */
  color?: Color;
}

const WIDENING = " ▏▎▍▌▋▊▉";

/** From 0 to 1. Nothing of nothing, and NaN, count as 0. */
function shareDone(value: number, max: number): number {
  return clamp(value / max, 0, 1) || 0;
}

/** It is rounded down, so that 100% means done. */
function percentage(value: number, max: number): string {
  return `${Math.floor(100 * shareDone(value, max) + 1e-9)}%`.padStart(4);
}

/**
 * A bar that fills in eighths of a cell, between a label and a percentage.
 *
 * ```ts
 * import { Gauge } from "@mullion/curses/widgets";
 *
 * const copied = new Gauge({ label: "Copying", max: 200 });
 * copied.value += 50;
 * ```
 */
export class Gauge implements Widget {
  /** How much is done. */
  value: number;
  /** The value of a full bar. */
  max: number;
  /** What stands before the bar. */
  label: Text;
  /** The bar's colour, or undefined for the accent's. */
  color: Color | undefined;
  readonly #format: (value: number, max: number) => Text;
  readonly #styles: WidgetStyles;

  /** Makes a gauge. */
  constructor(options: GaugeOptions = {}) {
    this.value = options.value ?? 0;
    this.max = options.max ?? 1;
    this.label = options.label ?? "";
    this.color = options.color;
    this.#format = options.format ?? percentage;
    this.#styles = stylesOf(options);
  }

  /**
   * Draws over the whole window, with a bar as high as it is.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Gauge } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 1, cols: 15 });
   * new Gauge({ value: 0.35 }).draw(screen.root);
   * console.log(screen.root.lines()); // ["███▌░░░░░░  35%"]
   * ```
   */
  draw(window: Window): void {
    window.erase();
    const figure = fitLine(toText(this.#format(this.value, this.max)), window.cols);
    const rest = window.cols - textWidth(figure);
    const label = fitLine(toText(this.label), Math.floor(rest * 2 / 3) - 1);
    const sizes = [textWidth(label), { share: 1 }, textWidth(figure)] as const;
    const [before, bar] = splitColumns(window.area, sizes, { gap: 1 });
    const y = Math.floor((window.rows - 1) / 2);
    window.put(y, before.x, label).put(y, rest, figure);

    const { accent, muted } = this.#styles;
    const style = this.color === undefined ? accent : { fg: this.color };
    const eighths = Math.floor(EIGHTHS * bar.cols * shareDone(this.value, this.max) + 1e-9);
    const whole = Math.floor(eighths / EIGHTHS);
    const part = eighths % EIGHTHS;
    window.fill(bar, "░", muted).fill({ ...bar, cols: whole }, "█", style);
    if (part > 0) window.fill({ ...bar, x: bar.x + whole, cols: 1 }, WIDENING[part], style);
  }
}
