// Lines across a plot: its marks, the cursor, and the ends of a drag.
import type { Window } from "../../api/window.ts";
import type { Color } from "../../cells/color.ts";
import type { Style } from "../../cells/ink.ts";
import type { Rect } from "../../cells/rect.ts";
import type { Text } from "../../cells/text.ts";
import { fittedWidth } from "../../cells/text_fitting.ts";
import type { Theme } from "../parts/theme.ts";
import { clamp, toText } from "../parts/values.ts";
import type { Brush } from "./brushes.ts";
import type { Layout } from "./layout.ts";
import { Heights } from "./painters.ts";
import type { YScale } from "./y_scale.ts";

/** A labelled line across a {@linkcode Chart}, at an `x` or at a `y`. */
export interface Mark {
  /** Where an upright one stands. */
  x?: number;
  /** Where a level one lies. */
  y?: number;
  /** The axis that `y` goes by: `"y"` by default. */
  axis?: "y" | "y2";
  /** What stands beside it. */
  label?: Text;
  /** Its colour. By default it is faint. */
  color?: Color;
}

/** A line across the plot that is in view: a mark, the cursor, or an end of what is being dragged over. */
export interface Rule extends Mark {
  /** Its row in the window if it is level, and else its column. */
  cell: number;
  isDashed: boolean;
}

/** For a rule in pixels that has no colour. It reads on black and on white. */
const GRAY = 244;
const LEVEL_DASH = "╌";

export function checkMarks(marks: readonly Mark[]): void {
  const isMark = (mark: Mark): boolean =>
    (mark?.x === undefined) !== (mark?.y === undefined) && Number.isFinite(mark.x ?? mark.y) &&
    [undefined, "y", "y2"].includes(mark.axis);
  if (Array.isArray(marks) && marks.every(isMark)) return;
  throw new TypeError("Cannot use those marks: give an array of { x } or { y }, each one finite");
}

interface Place {
  y: number;
  x: number;
}

function yScaleOf({ axis }: Mark, { left, right }: Layout): YScale | undefined {
  return axis === "y2" ? right : left ?? right;
}

/** Undefined if it is out of view. */
export function ruleOf(mark: Mark, layout: Layout, kind: "dashed" | "solid"): Rule | undefined {
  const { area, x: scale } = layout;
  const isDashed = kind === "dashed";
  if (mark.x !== undefined) {
    const cell = scale.tickCellOf(mark.x);
    return cell >= 0 && cell < area.cols ? { ...mark, cell: area.x + cell, isDashed } : undefined;
  }
  const yScale = yScaleOf(mark, layout);
  if (!yScale?.holds(mark.y!)) return undefined;
  return { ...mark, cell: area.y + area.rows - 1 - yScale.rowOf(mark.y!), isDashed };
}

function styleOf({ color }: Rule, theme: Theme): Style {
  return color === undefined ? theme.muted : { fg: color };
}

/** In characters, which the values are then drawn over. */
export function drawRule(window: Window, { area }: Layout, rule: Rule, theme: Theme): void {
  const style = styleOf(rule, theme);
  if (rule.x === undefined) window.fill({ ...area, y: rule.cell, rows: 1 }, LEVEL_DASH, style);
  else window.fill({ ...area, x: rule.cell, cols: 1 }, rule.isDashed ? "╎" : "│", style);
}

/** In pixels, since a picture covers all the characters in its cells. */
export function paintRule(brush: Brush, layout: Layout, rule: Rule): void {
  const { area, x: scale } = layout;
  const isLevel = rule.x === undefined;
  const yScale = yScaleOf(rule, layout)!;
  const position = isLevel
    ? Math.round(new Heights(yScale, brush, area.rows).of(rule.y!))
    : Math.floor(scale.placeOf(rule.x!));
  const length = isLevel ? scale.columns : area.rows * brush.dotsDown;
  const dash = rule.isDashed ? brush.dotsDown / 4 : length;
  brush.use({ color: rule.color ?? GRAY });
  for (let start = 0; start < length; start += 2.5 * dash) {
    if (isLevel) brush.line(start, position, start + dash, position);
    else brush.stroke(position, start, start + dash);
  }
}

/** The first of some places at which a label would cover nothing but blanks and a level mark. */
function firstFree(window: Window, places: Place[], width: number): Place | undefined {
  return places.find(({ y, x }) => {
    for (let col = x; col < x + width; col++) {
      const { text } = window.cell(y, col);
      if (text !== " " && text !== LEVEL_DASH) return false;
    }
    return true;
  });
}

/** Where a label may stand, the best first: far from the newest values, or at the top. */
function placesFor(rule: Rule, area: Rect, width: number): Place[] {
  const last = area.x + area.cols - width;
  if (rule.x === undefined) {
    const first = Math.min(area.x + 1, last);
    return Array.from({ length: last - first + 1 }, (_, i) => ({ y: rule.cell, x: first + i }));
  }
  const x = clamp(rule.cell < last ? rule.cell + 1 : rule.cell - width, area.x, last);
  return Array.from({ length: area.rows }, (_, i) => ({ y: area.y + i, x }));
}

/** A label hides values only if it has no other place. */
export function drawRuleLabels(
  window: Window,
  layout: Layout,
  rules: readonly Rule[],
  theme: Theme,
): void {
  const { area } = layout;
  const taken: (Place & { end: number })[] = [];
  for (const rule of rules) {
    // The values may hide all of the cursor's line.
    if (!rule.isDashed && layout.xTicks) {
      window.put(area.y + area.rows, rule.cell, "▲", styleOf(rule, theme));
    }
    const label = toText(rule.label);
    const width = fittedWidth(label, area.cols);
    if (width === 0) continue;
    const places = placesFor(rule, area, width).filter(({ y, x }) =>
      !taken.some((other) => other.y === y && x <= other.end && other.x <= x + width)
    );
    const place = firstFree(window, places, width) ?? places[0];
    if (!place) continue;
    window.putFitted(place.y, place.x, width, label, { style: styleOf(rule, theme) });
    taken.push({ ...place, end: place.x + width });
  }
}
