// Bars, in eighths of a cell.
import type { Window } from "../../api/window.ts";
import { WindowBase } from "../../api/window_base.ts";
import { wordToNumber } from "../../cells/color.ts";
import type { Rect } from "../../cells/rect.ts";
import { putPoint } from "../../drawing/put_cells.ts";
import { clamp } from "../parts/values.ts";
import type { Pen } from "./brushes.ts";
import type { Trace } from "./trace.ts";
import type { Bucket } from "./x_scale.ts";
import type { YScale } from "./y_scale.ts";

export const EIGHTHS = 8;
/** With 1 to 8 added, the block that fills so many eighths from a cell's bottom. */
export const BEFORE_BLOCKS = 0x2580;
const EMPTY = -1;

/** Bars that lie on one another, or a single set. */
export interface BarStack {
  traces: Trace[];
  pens: Pen[];
  scale: YScale;
}

/** Says which trace of a stack has each eighth of one bar, from the bottom. */
function fillOwners(owners: Int32Array, { traces, scale }: BarStack, bucket: number): void {
  const top = Math.min(owners.length, Math.round(scale.height * EIGHTHS));
  const heightOf = (value: number): number =>
    Math.round(top * clamp(scale.shareOf(value) || 0, 0, 1));
  // No character starts and ends inside a cell, so the bars start on an edge between two.
  const base = EIGHTHS * Math.round(heightOf(0) / EIGHTHS);
  const totals = { up: 0, down: 0 };
  let upper = base;
  let lower = base;
  owners.fill(EMPTY);
  for (let index = 0; index < traces.length; index++) {
    const up = traces[index]!.ups[bucket]!;
    const down = traces[index]!.downs[bucket]!;
    // Even the least bar is an eighth high, to tell it from a gap. In a stack, 0 leaves that to others.
    if (up > 0 || (up === 0 && traces.length === 1 && !scale.isLog)) {
      totals.up += up;
      const end = Math.max(heightOf(totals.up) * Math.sign(totals.up), upper, base + 1);
      owners.fill(index, upper, end);
      upper = end;
    }
    if (down < 0 && !scale.isLog) {
      totals.down += down;
      const end = Math.max(0, Math.min(heightOf(totals.down), lower, base - 1));
      owners.fill(index, end, lower);
      lower = end;
    }
  }
}

/** A cell has two colours: this gives the owner of most of some eighths. */
function mainOwner(owners: Int32Array, from: number, to: number): number {
  let main = owners[from]!;
  let longest = 0;
  for (let start = from, end = from + 1; start < to; end++) {
    if (end < to && owners[end] === owners[start]) continue;
    if (end - start > longest) main = owners[start]!;
    longest = Math.max(longest, end - start);
    start = end;
  }
  return main;
}

/** How a cell with these eighths is drawn: a block of one owner, before the background of another. */
function splitOf(owners: Int32Array, start: number): [eighths: number, low: number, high: number] {
  const end = start + EIGHTHS;
  const isHanging = owners[start] === EMPTY;
  let split = start + 1;
  if (!isHanging && owners[end - 1] === EMPTY) split = owners.indexOf(EMPTY, start);
  else while (split < end && owners[split] === owners[start]) split++;
  const high = split < end ? mainOwner(owners, split, end) : EMPTY;
  return [split - start, mainOwner(owners, start, split), high];
}

/** Draws a group of bars in each bucket, one for each stack. */
export function paintBars(window: Window, area: Rect, buckets: Bucket[], stacks: BarStack[]): void {
  const owners = new Int32Array(area.rows * EIGHTHS);
  buckets.forEach(({ left, cols }, bucket) => {
    const width = Math.floor(cols / stacks.length);
    stacks.forEach((stack, place) => {
      const from = Math.max(0, left + place * width);
      const to = Math.min(area.cols, left + (place + 1) * width);
      if (from >= to) return;
      fillOwners(owners, stack, bucket);
      paintBar(window, { ...area, x: area.x + from, cols: to - from }, owners, stack.pens);
    });
  });
}

function paintBar(window: Window, bar: Rect, owners: Int32Array, pens: Pen[]): void {
  const view = WindowBase.viewportOf(window, "draw a chart in");
  for (let level = 0; level < bar.rows; level++) {
    const start = level * EIGHTHS;
    if (owners[start] === EMPTY && owners[start + EIGHTHS - 1] === EMPTY) continue;
    const y = bar.y + bar.rows - 1 - level;
    const [eighths, low, high] = splitOf(owners, start);
    const lowPen = pens[low];
    const highPen = pens[high];
    const main = (eighths >= EIGHTHS / 2 ? lowPen : highPen) ?? lowPen ?? highPen!;
    const isMarked = main.marker !== 0 || (lowPen?.marker ?? 0) + (highPen?.marker ?? 0) !== 0;
    if (!lowPen && !isMarked) {
      // Blocks rise from a cell's bottom, so one that hangs from its top is the rest in reverse.
      const style = { fg: wordToNumber(main.color), reverse: true };
      window.fill({ ...bar, y, rows: 1 }, String.fromCharCode(BEFORE_BLOCKS + eighths), style);
      continue;
    }
    const point = isMarked ? main.marker || BEFORE_BLOCKS + EIGHTHS : BEFORE_BLOCKS + eighths;
    const fg = isMarked ? main.color : lowPen!.color;
    const bg = highPen && !isMarked ? highPen.color : 0;
    for (let x = bar.x; x < bar.x + bar.cols; x++) putPoint(view, y, x, point, fg, bg);
  }
}
