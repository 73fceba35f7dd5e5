// The inside of a chart: its values as lines or as bars.
import type { Canvas } from "../../api/canvas.ts";
import type { Window } from "../../api/window.ts";
import type { Color } from "../../cells/color.ts";
import { clamp } from "../parts/values.ts";
import type { Rows } from "../parts/widget.ts";
import { drawBar, EIGHTHS, extremesOf, type Range, shareOf } from "./scale.ts";

/** One series, with its colour settled. */
export interface Trace {
  color: Color;
  values: Rows<number>;
}

/** One way to draw traces, in a window and for a number of indices. */
export interface Plot {
  /** The column where an index is drawn. */
  columnOf(index: number): number;
  /** The row where a value is drawn. */
  rowOf(value: number): number;
  draw(traces: Trace[]): void;
}

/** A point further than this many heights from the plot has the same slope, to the dot. */
const FAR = 1e6;
const DOTS_ACROSS = 2;
const DOTS_DOWN = 4;
const MAX_BAR_WIDTH = 8;

/** NaN for a value that is not finite. */
function dotRow(value: number, range: Range, lastY: number): number {
  if (!Number.isFinite(value)) return NaN;
  const share = shareOf(value, range);
  return lastY * (1 - (share > FAR ? FAR : share < -FAR ? -FAR : share));
}

/** A column of dots shows the least and the greatest of the values that fall in it. */
function drawTrace(
  canvas: Canvas,
  { color, values }: Trace,
  dotsPerIndex: number,
  range: Range,
): void {
  const lastY = canvas.height - 1;
  const { length } = values;
  let beforeX = 0;
  let beforeY = NaN;
  for (let start = 0, end = 1; start < length; start = end, end++) {
    const x = start * dotsPerIndex + 0.5 | 0;
    if (dotsPerIndex < 1) end = clamp(Math.ceil((x + 0.5) / dotsPerIndex), end, length);
    const firstY = dotRow(values.at(start)!, range, lastY);
    const isJoined = !Number.isNaN(beforeY + firstY);
    if (isJoined) canvas.line(beforeX, beforeY, x, firstY, color);
    beforeX = x;
    beforeY = firstY;
    if (isJoined && end === start + 1) continue;
    const { min, max } = extremesOf(values, start, end);
    if (min <= max) canvas.line(x, dotRow(min, range, lastY), x, dotRow(max, range, lastY), color);
    beforeY = dotRow(values.at(end - 1)!, range, lastY);
  }
}

export function linePlot(canvas: Canvas, length: number, range: Range): Plot {
  const lastX = canvas.width - 1;
  const lastY = canvas.height - 1;
  const dotsPerIndex = lastX / Math.max(1, length - 1);
  return {
    columnOf: (index) => Math.floor(Math.round(index * dotsPerIndex) / DOTS_ACROSS),
    rowOf: (value) => Math.floor(Math.round(dotRow(value, range, lastY)) / DOTS_DOWN),
    draw(traces: Trace[]): void {
      // The first series is drawn last, so that it is on top.
      for (let i = traces.length - 1; i >= 0; i--) {
        drawTrace(canvas, traces[i]!, dotsPerIndex, range);
      }
      canvas.draw();
    },
  };
}

/** Bars stand side by side in a group for each index. Where they are too many, indices share one. */
export function barPlot(window: Window, length: number, range: Range, series: number): Plot {
  const groups = clamp(Math.floor(window.cols / series), 1, length);
  const pitch = Math.floor(window.cols / groups);
  const gap = pitch > series ? 1 : 0;
  const barWidth = clamp(Math.floor((pitch - gap) / series), 1, MAX_BAR_WIDTH);
  const spare = window.cols - groups * pitch;
  const margin = Math.max(0, Math.ceil((spare + pitch - barWidth * series) / 2));
  const groupOf = (index: number) => Math.floor(index * groups / length);
  const leftOf = (group: number) => group * pitch + margin;
  const top = window.rows * EIGHTHS;
  const heightOf = (value: number) => Math.round(top * clamp(shareOf(value, range), 0, 1));
  // No character starts and ends inside a cell, so the bars start on an edge between two.
  const base = EIGHTHS * Math.round(heightOf(0) / EIGHTHS);

  function extentOf(value: number): Range {
    const height = heightOf(value);
    if (value > 0) return { min: base, max: Math.min(top, Math.max(height, base + 1)) };
    if (value < 0) return { min: Math.max(0, Math.min(height, base - 1)), max: base };
    return { min: base, max: Math.min(top, base + 1) };
  }

  return {
    columnOf: (index) => leftOf(groupOf(index)) + Math.floor(barWidth * series / 2),
    rowOf(value: number): number {
      const height = value === 0 ? extentOf(0).max : heightOf(value);
      return window.rows - Math.max(1, Math.ceil(height / EIGHTHS));
    },
    draw(traces: Trace[]): void {
      const startOf = (group: number) => Math.ceil(group * length / groups);
      traces.forEach(({ color, values }, place) => {
        for (let group = 0; group < groups; group++) {
          const end = Math.min(values.length, startOf(group + 1));
          const { min, max } = extremesOf(values, startOf(group), end);
          const columns = { x: leftOf(group) + place * barWidth, cols: barWidth };
          if (min < 0) drawBar(window, columns, extentOf(min), { fg: color });
          if (max > 0 || min === 0) drawBar(window, columns, extentOf(max), { fg: color });
        }
      });
    },
  };
}
