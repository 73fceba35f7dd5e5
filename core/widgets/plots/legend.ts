// The rows above a plot: the y axes' names, and each series' name and perhaps its value.
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { fittedWidth, fitText } from "../../cells/text_fitting.ts";
import type { Theme } from "../parts/theme.ts";
import { clamp, toText } from "../parts/values.ts";
import type { Plot } from "./plot.ts";
import type { Readout } from "./readout.ts";

const MIN_ROWS_FOR_LEGEND = 4;
const GAP = 2;
const BOLD = { bold: true };
/** The swatch and a space. */
const SWATCH_COLS = 2;
/** With less room than this for a name, or for a value, the legend takes another row. */
const LEAST_NAME_COLS = 5;
const USUAL_VALUE_COLS = 6;
/** It may take this share of the rows. */
const MOST_SHARE = 1 / 3;

/** One series in the legend. */
export interface LegendEntry {
  index: number;
  name: Text;
  nameCols: number;
  /** Where it was drawn. */
  y: number;
  x: number;
  cols: number;
}

/** The most that each name may take, for them all to fit in `room`. Short ones leave more to the rest. */
function nameLimit(entries: LegendEntry[], room: number): number {
  const widths = entries.map(({ nameCols }) => nameCols).sort((a, b) => a - b);
  for (const [done, width] of widths.entries()) {
    const share = Math.floor(room / (widths.length - done));
    if (width > share) return Math.max(0, share);
    room -= width;
  }
  return Infinity;
}

/** The columns that an axis' name takes, with the gap beside it. */
function axisNameCols(name: Text | undefined, cols: number): number {
  return name === undefined ? 0 : fittedWidth(toText(name), cols >> 2) + GAP;
}

export class Legend {
  /** How many it takes. It does not go by the values, so that the plot keeps still. */
  readonly rows: number;
  readonly entries: LegendEntry[] = [];
  readonly #plot: Plot;
  /** The columns that the axes' names leave: the first, and the one after the last. */
  readonly #start: number;
  readonly #end: number;

  constructor(plot: Plot, rows: number, cols: number, showsValues: boolean) {
    const { traces, settings } = plot;
    this.#plot = plot;
    this.#start = axisNameCols(settings.y.label, cols);
    this.#end = cols - axisNameCols(settings.y2.label, cols);
    let least = -GAP;
    for (let index = 0; index < traces.length; index++) {
      if (traces[index]!.name === undefined && !showsValues) continue;
      const name = toText(traces[index]!.name);
      const nameCols = fittedWidth(name, cols);
      this.entries.push({ index, name, nameCols, y: -1, x: 0, cols: 0 });
      least += GAP + SWATCH_COLS + Math.min(nameCols, LEAST_NAME_COLS);
      if (showsValues) least += USUAL_VALUE_COLS;
    }
    const room = Math.max(1, this.#end - this.#start);
    const isWanted = rows >= MIN_ROWS_FOR_LEGEND && (least > 0 || room < cols);
    const mostRows = Math.min(Math.floor(rows * MOST_SHARE), this.entries.length);
    this.rows = isWanted ? clamp(Math.ceil(least / room), 1, mostRows) : 0;
  }

  /** It starts above the plot's first column, if there is room for that. */
  draw(window: Window, plotX: number, theme: Theme, readout: Readout | undefined): void {
    const { rows, entries } = this;
    if (rows === 0) return;
    if (this.#start > 0 || this.#end < window.cols) this.#drawAxisNames(window, theme);
    const perRow = Math.ceil(entries.length / rows);
    for (let y = 0; y < rows; y++) {
      const inRow = rows === 1 ? entries : entries.slice(y * perRow, (y + 1) * perRow);
      this.#drawRow(window, y, plotX, inRow, theme, readout);
    }
  }

  #drawAxisNames(window: Window, { muted: style }: Theme): void {
    const { y, y2 } = this.#plot.settings;
    const x = this.#end + GAP;
    window.putFitted(this.rows - 1, 0, this.#start - GAP, toText(y.label), { style });
    window.putFitted(this.rows - 1, x, window.cols - x, toText(y2.label), { style });
  }

  #drawRow(
    window: Window,
    y: number,
    plotX: number,
    entries: LegendEntry[],
    theme: Theme,
    readout: Readout | undefined,
  ): void {
    const heading = y === 0 ? readout?.x : undefined;
    const parts: Text[] = heading ? [{ text: heading, style: theme.accent }] : [];
    const headingCols = heading ? textWidth(heading) + GAP : 0;
    let wanted = headingCols - GAP;
    let nameCols = 0;
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i]!;
      const valueCols = readout ? textWidth(readout.values[entry.index]!) : 0;
      const space = valueCols > 0 && entry.nameCols > 0 ? 1 : 0;
      entry.cols = SWATCH_COLS + entry.nameCols + space + valueCols;
      wanted += GAP + entry.cols;
      nameCols += entry.nameCols;
    }
    const spare = this.#end - this.#start - wanted;
    const limit = spare < 0 ? nameLimit(entries, nameCols + spare) : Infinity;
    const start = clamp(this.#end - wanted, this.#start, plotX);
    for (let i = 0, x = start + headingCols; i < entries.length; i++) {
      const entry = entries[i]!;
      if (entry.nameCols > limit) shorten(entry, limit);
      // Part of a number would be another number.
      if (x + entry.cols > this.#end) break;
      if (parts.length > 0) parts.push(" ".repeat(GAP));
      parts.push(this.#textOf(entry, theme, readout?.values[entry.index]));
      entry.y = y;
      entry.x = x;
      x += entry.cols + GAP;
    }
    window.putFitted(y, start, this.#end - start, parts);
  }

  #textOf({ index, name, nameCols }: LegendEntry, theme: Theme, value: Text | undefined): Text {
    const { pen, isHidden } = this.#plot.traces[index]!;
    const swatch = { text: isHidden ? "□ " : `${pen.marker ?? "■"} `, style: { fg: pen.color } };
    const text = value ? [name, nameCols > 0 ? " " : "", { text: value, style: BOLD }] : name;
    return [swatch, isHidden ? { text, style: theme.muted } : text];
  }
}

function shorten(entry: LegendEntry, cols: number): void {
  entry.name = fitText(entry.name, cols);
  entry.cols -= entry.nameCols - textWidth(entry.name);
}
