// The inside of a chart: its values as lines or as bars.
import { Canvas } from "../api/canvas.ts";
import type { Window } from "../api/window.ts";
import type { Color } from "../cells/color.ts";
import { drawBar, EIGHTHS, type Range, shareOf } from "./scale.ts";
import { clamp, type Rows } from "./widget.ts";

/** The values that were read from one series. */
export interface Trace {
  color: Color;
  points: { index: number; value: number }[];
}

/** One way to draw traces, in a window and for a number of indices. */
export interface Plot {
  /** The column where an index is drawn. */
  columnOf(index: number): number;
  /** The row where a value is drawn. */
  rowOf(value: number): number;
  draw(traces: Trace[]): void;
}

/** A longer series is read at even intervals, so that drawing costs what is visible. */
const MAX_POINTS_PER_COLUMN = 64;
/** A point further than this many heights from the plot has the same slope, to the dot. */
const FAR = 1e6;
const DOTS_ACROSS = 2;
const DOTS_DOWN = 4;
const MAX_BAR_WIDTH = 8;

export function readPoints(values: Rows<number>, cols: number): Trace["points"] {
  const count = Math.min(values.length, cols * MAX_POINTS_PER_COLUMN);
  const stride = (values.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => {
    const index = Math.round(i * stride);
    return { index, value: values.at(index) ?? NaN };
  });
}

export function linePlot(window: Window, length: number, range: Range): Plot {
  const lastX = window.cols * DOTS_ACROSS - 1;
  const lastY = window.rows * DOTS_DOWN - 1;
  const xOf = (index: number) => Math.round(lastX * index / Math.max(1, length - 1));
  const yOf = (value: number) => lastY * (1 - clamp(shareOf(value, range), -FAR, FAR));
  return {
    columnOf: (index) => Math.floor(xOf(index) / DOTS_ACROSS),
    rowOf: (value) => Math.floor(Math.round(yOf(value)) / DOTS_DOWN),
    draw(traces: Trace[]): void {
      const canvas = new Canvas(window);
      // The first series is drawn last, so that it is on top.
      for (const { color, points } of traces.toReversed()) {
        points.forEach(({ index, value }, i) => {
          if (!Number.isFinite(value)) return;
          const before = points[i - 1];
          const from = before && Number.isFinite(before.value) ? before : { index, value };
          canvas.line(xOf(from.index), yOf(from.value), xOf(index), yOf(value), color);
        });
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
      traces.forEach(({ color, points }, place) => {
        const tallest = new Map<number, number>();
        for (const { index, value } of points) {
          const group = groupOf(index);
          const isTaller = Math.abs(value) >= Math.abs(tallest.get(group) ?? 0);
          if (Number.isFinite(value) && isTaller) tallest.set(group, value);
        }
        for (const [group, value] of tallest) {
          const x = leftOf(group) + place * barWidth;
          drawBar(window, { x, cols: barWidth }, extentOf(value), { fg: color });
        }
      });
    },
  };
}
