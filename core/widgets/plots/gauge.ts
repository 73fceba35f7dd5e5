// A progress bar.
import type { Window } from "../../api/window.ts";
import type { Color } from "../../cells/color.ts";
import type { Text } from "../../cells/text.ts";
import { fittedWidth } from "../../cells/text_fitting.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { clamp, toText } from "../parts/values.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";
import { EIGHTHS } from "./bars.ts";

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
export class Gauge extends BaseWidget {
  #value: number;
  #max: number;
  #label: Text;
  #color: Color | undefined;
  readonly #format: (value: number, max: number) => Text;

  /** Makes a gauge. */
  constructor(options: GaugeOptions = {}) {
    super(options);
    this.#value = options.value ?? 0;
    this.#max = options.max ?? 1;
    this.#label = options.label ?? "";
    this.#color = options.color;
    this.#format = options.format ?? percentage;
  }

  /** How much is done. */
  get value(): number {
    return this.#value;
  }

  set value(value: number) {
    this.#value = this.changed(this.#value, value);
  }

  /** The value of a full bar. */
  get max(): number {
    return this.#max;
  }

  set max(max: number) {
    this.#max = this.changed(this.#max, max);
  }

  /** What stands before the bar. */
  get label(): Text {
    return this.#label;
  }

  set label(label: Text) {
    this.#label = this.changed(this.#label, label);
  }

  /** The bar's colour, or undefined for the accent's. */
  get color(): Color | undefined {
    return this.#color;
  }

  set color(color: Color | undefined) {
    this.#color = this.changed(this.#color, color);
  }

  /** One row, and all the width that there is. */
  measure(cols: number): WantedSize {
    return { rows: 1, cols };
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
  draw(window: Window, frame?: Frame): void {
    const { accent, muted } = this.beginDraw(window, frame);
    const { rows, cols } = window.erase();
    const y = (rows - 1) >> 1;
    const figure = toText(this.#format(this.#value, this.#max));
    const rest = cols - fittedWidth(figure, cols);
    const label = toText(this.#label);
    const labelRoom = Math.max(0, Math.floor(rest * 2 / 3) - 1);
    const labelCols = fittedWidth(label, labelRoom);
    if (labelCols > 0) window.putFitted(y, 0, labelRoom, label);
    window.putFitted(y, rest, cols - rest, figure);

    const x = labelCols > 0 ? labelCols + 1 : 0;
    const barCols = Math.max(0, (rest < cols ? rest - 1 : cols) - x);
    const style = this.#color === undefined ? accent : { fg: this.#color };
    const eighths = Math.floor(EIGHTHS * barCols * shareDone(this.#value, this.#max) + 1e-9);
    const whole = Math.floor(eighths / EIGHTHS);
    const part = eighths % EIGHTHS;
    window.fill({ y: 0, x, rows, cols: whole }, "█", style);
    window.fill({ y: 0, x: x + whole, rows, cols: barCols - whole }, "░", muted);
    if (part > 0) window.fill({ y: 0, x: x + whole, rows, cols: 1 }, WIDENING[part], style);
  }
}
