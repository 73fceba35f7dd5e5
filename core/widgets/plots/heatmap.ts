// A grid of numbers, as colours.
import type { Pixels } from "../../api/image.ts";
import type { Window } from "../../api/window.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { checkRows, clamp } from "../parts/values.ts";
import type { Frame, Rows, WantedSize } from "../parts/widget.ts";
import { Points, VALUES_A_CALL } from "../samples/points.ts";
import { Summary } from "../samples/summaries.ts";
import { checkRange, formatNumber, type Range, rangeOf } from "./scale.ts";

/** What a {@linkcode Heatmap} is made from. */
export interface HeatmapOptions extends WidgetOptions {
  /** The values, row by row from the top. A typed array fits. */
  values: Rows<number>;
  /** How many values a row has. */
  cols: number;
  /** The value of the darkest colour. By default it is the least. */
  min?: number;
  /** The value of the lightest colour. By default it is the greatest. */
  max?: number;
}

/**
 * Points along viridis, by Stéfan van der Walt and Nathaniel Smith (CC0). It grows steadily lighter, so
 * it can be read without colour, and by the colour-blind.
 */
// deno-fmt-ignore
const VIRIDIS = [
  0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
];
const LEVELS = 256;
/** As many as a picture may have pixels. */
const MOST_VALUES = 1 << 24;
const LEAST_DIGITS = 3;
const MOST_DIGITS = 15;
const LEAST_SCALE_COLS = 2;
const MOST_SCALE_COLS = 32;

let scale: Pixels | undefined;

/** A picture of all the colours in a row. */
function colorScale(): Pixels {
  if (scale) return scale;
  const data = new Uint8Array(4 * LEVELS);
  for (let level = 0; level < LEVELS; level++) {
    const place = level / (LEVELS - 1) * (VIRIDIS.length - 1);
    const from = VIRIDIS[Math.floor(place)]!;
    const to = VIRIDIS[Math.ceil(place)]!;
    const channel = (shift: number): number =>
      Math.round((from >> shift & 0xff) * (1 - place % 1) + (to >> shift & 0xff) * (place % 1));
    data.set([channel(16), channel(8), channel(0), 0xff], 4 * level);
  }
  scale = { width: LEVELS, height: 1, data };
  return scale;
}

/** Those beyond an end have its colour. */
function paintLevels(pixels: Int32Array, values: ArrayLike<number>, { min, max }: Range): void {
  const colors = new Int32Array((colorScale().data as Uint8Array).buffer);
  const factor = (LEVELS - 1) / (max - min);
  for (let from = 0; from < values.length; from += VALUES_A_CALL) {
    const to = Math.min(values.length, from + VALUES_A_CALL);
    paintRun(pixels, values, from, to, colors, min, factor);
  }
}

function paintRun(
  pixels: Int32Array,
  values: ArrayLike<number>,
  from: number,
  to: number,
  colors: Int32Array,
  min: number,
  factor: number,
): void {
  for (let index = from; index < to; index++) {
    const value = values[index]!;
    if (!Number.isFinite(value)) {
      pixels[index] = 0;
      continue;
    }
    const level = (value - min) * factor + 0.5;
    pixels[index] = colors[level < 0 ? 0 : level < LEVELS ? level | 0 : LEVELS - 1]!;
  }
}

function checkCols(cols: number): void {
  if (Number.isInteger(cols) && cols >= 1 && cols <= MOST_VALUES) return;
  throw new RangeError(
    `Cannot make a heat map of ${cols} columns: give a whole number from 1 to ${MOST_VALUES}`,
  );
}

/** The two ends, with enough digits to tell how far apart they are. */
function labelsOf({ min, max }: Range): [string, string] {
  const size = Math.max(Math.abs(min), Math.abs(max));
  const digits = clamp(Math.ceil(Math.log10(size / (max - min))) + 2, LEAST_DIGITS, MOST_DIGITS);
  const label = (value: number): string =>
    formatNumber(Number.isInteger(value) && size < 1e4 ? value : Number(value.toPrecision(digits)));
  return [label(min), label(max)];
}

/**
 * A grid of numbers as colours, over a legend. It has real pixels where the terminal does. A value that
 * is not finite leaves a gap.
 *
 * ```ts
 * import { Heatmap } from "@mullion/curses/widgets";
 *
 * const latency = new Heatmap({ values: new Float64Array(24 * 7), cols: 24, min: 0 });
 * latency.values = [12, 15, NaN, 40];
 * ```
 */
export class Heatmap extends BaseWidget {
  #values: Rows<number>;
  #cols: number;
  #range: Partial<Range>;
  #pixels = new Int32Array(0);
  readonly #points = new Points();

  /** Makes a heat map. */
  constructor(options: HeatmapOptions) {
    checkRows("plot", options?.values);
    super(options);
    const { values, cols, min, max } = options;
    checkCols(cols);
    checkRange(min, max);
    this.#values = values;
    this.#cols = cols;
    this.#range = { min, max };
  }

  /** The values, row by row. They are read at each `draw`. */
  get values(): Rows<number> {
    return this.#values;
  }

  set values(values: Rows<number>) {
    checkRows("plot", values);
    this.#values = this.changed(this.#values, values);
  }

  /** How many values a row has. */
  get cols(): number {
    return this.#cols;
  }

  set cols(cols: number) {
    checkCols(cols);
    this.#cols = this.changed(this.#cols, cols);
  }

  /** The value of the darkest colour, or undefined for the least. The two ends are checked at the draw. */
  get min(): number | undefined {
    return this.#range.min;
  }

  set min(min: number | undefined) {
    this.#range = { min: this.changed(this.min, min), max: this.max };
  }

  /** The value of the lightest colour, or undefined for the greatest. */
  get max(): number | undefined {
    return this.#range.max;
  }

  set max(max: number | undefined) {
    this.#range = { min: this.min, max: this.changed(this.max, max) };
  }

  /** Half a cell for each value and a row for the legend, and all the width that there is. */
  measure(cols: number): WantedSize {
    return { rows: Math.ceil(this.#values.length / this.#cols / 2) + 1, cols };
  }

  /**
   * Draws over the whole window. The last row has the legend, unless it is the only one.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Heatmap } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 2, cols: 8 });
   * new Heatmap({ values: [1, NaN, 5, 9], cols: 4 }).draw(screen.root);
   * screen.refresh();
   * console.log(screen.lines()); // ["▀▀  ▀▀▀▀", "1 ▀▀▀▀ 9"]
   * ```
   */
  draw(window: Window, frame?: Frame): void {
    const { muted } = this.beginDraw(window, frame);
    const values = this.#values;
    if (values.length > MOST_VALUES) {
      throw new RangeError(`Cannot plot ${values.length} values: the limit is ${MOST_VALUES}`);
    }
    checkRange(this.#range.min, this.#range.max);
    const { rows, cols } = window.erase();
    if (rows === 0 || cols === 0) return;
    const points = this.#points.open(values);
    let range = this.#paint(points);
    while (!points.confirm()) range = this.#paint(points);
    points.watch(frame);
    if (!range) return;
    const data = new Uint8Array(this.#pixels.buffer);
    const picture = { width: this.#cols, height: this.#pixels.length / this.#cols, data };
    window.region({ rows: Math.max(1, rows - 1) }).drawImage(picture, { fit: "fill" });

    const [low, high] = labelsOf(range);
    const x = low.length + 1;
    const scaleCols = Math.min(MOST_SCALE_COLS, cols - x - 1 - high.length);
    if (rows < 2 || scaleCols < LEAST_SCALE_COLS) return;
    const y = rows - 1;
    window.put(y, 0, low, muted).put(y, x + scaleCols + 1, high, muted);
    window.region({ y, x, rows: 1, cols: scaleCols }).drawImage(colorScale(), { fit: "fill" });
  }

  /** A pixel for each value. Gaps, and what the last row lacks, are clear. Gives the colours' range. */
  #paint(points: Points): Range | undefined {
    const { length } = points;
    const extremes = new Summary();
    points.summarize(extremes, 0, length, "extremes");
    if (extremes.min > extremes.max) return undefined;
    const range = rangeOf(extremes, this.#range);
    const count = this.#cols * Math.ceil(length / this.#cols);
    if (this.#pixels.length !== count) this.#pixels = new Int32Array(count);
    paintLevels(this.#pixels.fill(0, length), points.toArray(), range);
    return range;
  }
}
