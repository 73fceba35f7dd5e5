// The rows above a plot: the y axes' names, and each series' name and perhaps its value.
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { fittedWidth } from "../../cells/text_fitting.ts";
import type { Theme } from "../parts/theme.ts";
import { clamp, toText } from "../parts/values.ts";
import type { Pen } from "./brushes.ts";
import type { Plot } from "./plot.ts";
import type { Readout } from "./readout.ts";

const MIN_ROWS_FOR_LEGEND = 4;
const GAP = 2;
/** The swatch and a space. */
const SWATCH_COLS = 2;
/** With less room than this for a name, or for a value, the legend takes another row. */
const LEAST_NAME_COLS = 5;
const USUAL_VALUE_COLS = 6;
/** It may take this share of the rows. */
const MOST_SHARE = 1 / 3;

/** Where a series stands in the legend. */
export interface LegendPlace {
  index: number;
  y: number;
  x: number;
  cols: number;
}

interface Entry {
  index: number;
  name: Text;
  nameCols: number;
  value: Text;
  /** With the space before it. */
  valueCols: number;
}

/** The most that each name may take, for them all to fit in `room`. Short ones leave more to the rest. */
function nameLimit(entries: Entry[], room: number): number {
  const widths = entries.map(({ nameCols }) => nameCols).sort((a, b) => a - b);
  for (const [done, width] of widths.entries()) {
    const share = Math.floor(room / (widths.length - done));
    if (width > share) return Math.max(0, share);
    room -= width;
  }
  return Infinity;
}

export class Legend {
  /** How many it takes. It does not go by the values, so that the plot keeps still. */
  readonly rows: number;
  readonly places: LegendPlace[] = [];
  readonly #plot: Plot;
  readonly #cols: number;
  readonly #entries: Entry[] = [];
  /** The columns that the axes' names take, with the gap beside each. */
  readonly #leftCols: number;
  readonly #rightCols: number;

  constructor(plot: Plot, rows: number, cols: number, showsValues: boolean) {
    const { traces, settings: { y, y2 } } = plot;
    const colsOf = (label: Text | undefined): number =>
      label === undefined ? 0 : fittedWidth(toText(label), cols >> 2) + GAP;
    this.#plot = plot;
    this.#cols = cols;
    this.#leftCols = colsOf(y.label);
    this.#rightCols = colsOf(y2.label);
    let least = -GAP;
    for (let index = 0; index < traces.length; index++) {
      if (traces[index]!.name === undefined && !showsValues) continue;
      const name = toText(traces[index]!.name);
      const nameCols = fittedWidth(name, cols);
      this.#entries.push({ index, name, nameCols, value: "", valueCols: 0 });
      least += GAP + SWATCH_COLS + Math.min(nameCols, LEAST_NAME_COLS);
      if (showsValues) least += USUAL_VALUE_COLS;
    }
    const room = Math.max(1, cols - this.#leftCols - this.#rightCols);
    const isWanted = rows >= MIN_ROWS_FOR_LEGEND && (least > 0 || room < cols);
    const mostRows = Math.min(Math.floor(rows * MOST_SHARE), this.#entries.length);
    this.rows = isWanted ? clamp(Math.ceil(least / room), 1, mostRows) : 0;
  }

  /** It starts above the plot's first column, if there is room for that. */
  draw(window: Window, plotX: number, pens: Pen[], theme: Theme, readout?: Readout): void {
    if (this.rows === 0) return;
    const { y, y2 } = this.#plot.settings;
    const style = theme.muted;
    const end = this.#cols - this.#rightCols;
    const lastRow = this.rows - 1;
    if (this.#leftCols > 0) {
      window.putFitted(lastRow, 0, this.#leftCols - GAP, toText(y.label), { style });
    }
    if (this.#rightCols > 0) {
      window.putFitted(lastRow, end + GAP, this.#rightCols - GAP, toText(y2.label), { style });
    }
    for (const entry of readout ? this.#entries : []) {
      entry.value = readout!.values[entry.index]!;
      entry.valueCols = textWidth(entry.value) + (entry.nameCols > 0 ? 1 : 0);
    }
    const perRow = Math.ceil(this.#entries.length / this.rows);
    for (let row = 0; row < this.rows; row++) {
      const entries = this.#entries.slice(row * perRow, (row + 1) * perRow);
      const heading = row === 0 ? readout?.x : undefined;
      this.#drawRow(window, row, { start: plotX, end, entries, heading, pens, theme });
    }
  }

  #drawRow(window: Window, y: number, { start, end, entries, heading, pens, theme }: Row): void {
    const headingCols = heading === undefined ? 0 : textWidth(heading) + GAP;
    let fixedCols = headingCols - GAP;
    let nameCols = 0;
    for (const entry of entries) {
      fixedCols += GAP + SWATCH_COLS + entry.valueCols;
      nameCols += entry.nameCols;
    }
    const room = end - this.#leftCols - fixedCols;
    const limit = nameCols > room ? nameLimit(entries, room) : Infinity;
    let x = clamp(end - fixedCols - nameCols, this.#leftCols, start);
    if (heading !== undefined) window.putFitted(y, x, end - x, heading, { style: theme.accent });
    x += headingCols;
    for (const { index, name, nameCols, value, valueCols } of entries) {
      const { color, marker } = pens[index]!;
      const { isHidden } = this.#plot.traces[index]!;
      const shownCols = Math.min(nameCols, limit);
      const cols = SWATCH_COLS + shownCols + valueCols;
      const swatch = isHidden ? "□" : marker ?? "■";
      if (x + SWATCH_COLS > end) return;
      window.put(y, x, swatch, { fg: color });
      window.putFitted(y, x + SWATCH_COLS, shownCols, name, isHidden ? { style: theme.muted } : {});
      // Part of a number would be another number.
      if (valueCols > 0 && x + cols <= end) {
        window.put(y, x + cols - textWidth(value), value, isHidden ? theme.muted : { bold: true });
      }
      this.places.push({ index, y, x, cols });
      x += cols + GAP;
    }
  }
}

interface Row {
  /** The column where it would best start, and the one after its last. */
  start: number;
  end: number;
  entries: Entry[];
  heading: Text | undefined;
  pens: Pen[];
  theme: Theme;
}
