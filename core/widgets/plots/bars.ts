// Bars, in eighths of a cell.
import type { Window } from "../../api/window.ts";
import type { Style } from "../../cells/ink.ts";
import type { Rect } from "../../cells/rect.ts";
import { clamp } from "../parts/values.ts";
import type { Pen } from "./brushes.ts";
import type { Trace } from "./trace.ts";
import type { Bucket } from "./x_scale.ts";
import type { YScale } from "./y_scale.ts";

export const EIGHTHS = 8;
/** The block that fills so many eighths from a cell's bottom. */
export const RISING = " ▁▂▃▄▅▆▇█";
const EMPTY = -1;

/** Bars that lie on one another, or a single set. */
export interface BarStack {
  traces: Trace[];
  scale: YScale;
}

/** In eighths from the bottom: where bars stand, and where one of some value ends. */
interface BarHeights {
  base: number;
  of(value: number): number;
}

/** No character starts and ends inside a cell, so the bars stand on an edge between two. */
function heightsOn(scale: YScale): BarHeights {
  const top = Math.round(scale.height * EIGHTHS);
  const shareOf = (value: number): number => clamp(scale.shareOf(value) || 0, 0, 1);
  const zero = shareOf(0);
  const base = EIGHTHS * (zero === 0 ? 0 : zero === 1 ? Math.floor(scale.height) : scale.rowOf(0));
  return {
    base,
    of(value: number): number {
      const share = shareOf(value);
      if (share <= zero) return zero === 0 ? 0 : Math.round(base * share / zero);
      return base + Math.round((top - base) * (share - zero) / (1 - zero));
    },
  };
}

/** Says which trace of a stack has each eighth of one bar, from the bottom. */
function fillOwners(
  owners: Int32Array,
  stack: BarStack,
  heights: BarHeights,
  bucket: number,
): void {
  const { traces, scale } = stack;
  const { base } = heights;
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
      const end = Math.max(heights.of(totals.up), upper, base + 1);
      owners.fill(index, upper, end);
      upper = end;
    }
    if (down < 0 && !scale.isLog) {
      totals.down += down;
      const end = Math.max(0, Math.min(heights.of(totals.down), lower, base - 1));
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

/** How the cell with the eighths from `start` on is drawn: a block of one owner, before another. */
function lookOf(owners: Int32Array, start: number, pens: Pen[]): [string, Style] {
  const end = start + EIGHTHS;
  let split = start + 1;
  if (owners[start] !== EMPTY && owners[end - 1] === EMPTY) split = owners.indexOf(EMPTY, start);
  else while (split < end && owners[split] === owners[start]) split++;
  const block = RISING[split - start]!;
  const low = pens[mainOwner(owners, start, split)];
  const high = split < end ? pens[mainOwner(owners, split, end)] : undefined;
  if (low?.marker || high?.marker) {
    const main = (split - start >= EIGHTHS / 2 ? low : high) ?? low ?? high!;
    return [main.marker ?? RISING[EIGHTHS]!, { fg: main.color }];
  }
  // Blocks rise from a cell's bottom, so one that hangs from its top is the rest in reverse.
  if (!low) return [block, { fg: high!.color, reverse: true }];
  return [block, { fg: low.color, bg: high?.color }];
}

function paintBar(window: Window, bar: Rect, owners: Int32Array, pens: Pen[]): void {
  for (let level = 0, rows = 1; level < bar.rows; level += rows) {
    const start = level * EIGHTHS;
    const owner = owners[start];
    // Whole cells of one owner are drawn at once.
    let end = start + 1;
    while (owners[end] === owner) end++;
    rows = Math.max(1, Math.floor((end - start) / EIGHTHS));
    if (owner === EMPTY && owners[start + EIGHTHS - 1] === EMPTY) continue;
    const [character, style] = lookOf(owners, start, pens);
    const y = bar.y + bar.rows - level - rows;
    window.fill({ y, x: bar.x, rows, cols: bar.cols }, character, style);
  }
}

/** Draws a group of bars in each bucket, one for each stack. */
export function paintBars(window: Window, area: Rect, buckets: Bucket[], stacks: BarStack[]): void {
  const owners = new Int32Array(area.rows * EIGHTHS);
  stacks.forEach((stack, place) => {
    const heights = heightsOn(stack.scale);
    const pens = stack.traces.map(({ pen }) => pen);
    buckets.forEach(({ left, cols }, bucket) => {
      const width = Math.floor(cols / stacks.length);
      const from = Math.max(0, left + place * width);
      const to = Math.min(area.cols, left + (place + 1) * width);
      if (from >= to) return;
      const bar = { y: area.y, x: area.x + from, rows: area.rows, cols: to - from };
      fillOwners(owners, stack, heights, bucket);
      paintBar(window, bar, owners, pens);
    });
  });
}
