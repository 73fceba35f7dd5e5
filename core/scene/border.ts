// The border and title round a window or region. A stacked window's are a layer of their own, under
// the content, so that drawing cannot spoil them and the main thread keeps them right while a worker
// has the window.
import { SPACE } from "../cells/cell.ts";
import { Grid } from "../cells/grid.ts";
import { Ink, type Style } from "../cells/ink.ts";
import type { Rect } from "../cells/rect.ts";
import { type Span, type Text, textSpans } from "../cells/text.ts";
import { clipText } from "../cells/text_fitting.ts";
import { putRepeated } from "../drawing/put_cells.ts";
import { putText } from "../drawing/put_text.ts";
import { Viewport } from "../drawing/viewport.ts";
import { OPAQUE } from "../protocol/channel.ts";
import { BORDER_ID, type Layer, outerBounds } from "./layer.ts";
import { PlacedSurface } from "./placed_surface.ts";
import { Stage } from "./stage.ts";

/** The lines of a border. */
export type Border = "single" | "round" | "double" | "heavy" | "ascii";

/** The place of each part in a string of `LINES`. */
const SIDE = 0;
const EDGE = 1;
const TOP_LEFT = 2;
const TOP_RIGHT = 3;
const BOTTOM_LEFT = 4;
const BOTTOM_RIGHT = 5;

const LINES: Record<Border, string> = {
  single: "│─┌┐└┘",
  round: "│─╭╮╰╯",
  double: "║═╔╗╚╝",
  heavy: "┃━┏┓┗┛",
  ascii: "|-++++",
};

/** On each side of a title: a corner, a piece of line and a space. */
const TITLE_MARGIN = 3;

/** A border with its title. It is never changed, and its styles are known to be valid. */
export interface Box {
  readonly border: Border;
  readonly title: string | readonly Span[];
  readonly style: Style | undefined;
}

const checker = new Ink();

/** A copy of a style, which throws now and not at a later refresh if the style is not valid. */
function checkedStyle(style: Style): Style {
  checker.addStyle(style);
  return { ...style };
}

function checkedTitle(title: Text): Box["title"] {
  if (typeof title === "string") return title;
  return textSpans(title).map(({ text, style }) => ({ text, style: style && checkedStyle(style) }));
}

/** The box that a window has after a change to its look, if it has one. Throws on a bad value. */
export function changedBox(
  old: Box | undefined,
  { border, title, borderStyle }: { border?: Border | boolean; title?: Text; borderStyle?: Style },
): Box | undefined {
  if (border === undefined && title === undefined && borderStyle === undefined) return old;
  if (typeof border === "string" && !Object.hasOwn(LINES, border)) {
    throw new TypeError(`Cannot draw a ${border} border: use ${Object.keys(LINES).join(", ")}`);
  }
  const box: Box = {
    border: typeof border === "string" ? border : old?.border ?? "single",
    title: title === undefined ? old?.title ?? "" : checkedTitle(title),
    style: borderStyle === undefined ? old?.style : checkedStyle(borderStyle),
  };
  const isWanted = border ?? (old !== undefined || box.title.length > 0);
  return isWanted ? box : undefined;
}

/** Draws a box round the edge of an area, which may hang out of the viewport. */
export function drawBox(view: Viewport, { y, x, rows, cols }: Rect, box: Box): void {
  if (rows <= 0 || cols <= 0) return;
  const { title, style } = box;
  const lines = LINES[box.border];
  const bottom = y + rows - 1;
  const right = x + cols - 1;
  const draw = (line: number, y: number, x: number, rows: number, cols: number): void =>
    putRepeated(view, { y, x, rows, cols }, lines[line]!, 1, style);
  draw(SIDE, y + 1, x, rows - 2, 1);
  draw(SIDE, y + 1, right, rows - 2, 1);
  // The top comes last, so a box of one row keeps it, with the title.
  draw(EDGE, bottom, x, 1, cols);
  draw(BOTTOM_RIGHT, bottom, right, 1, 1);
  draw(BOTTOM_LEFT, bottom, x, 1, 1);
  draw(EDGE, y, x, 1, cols);
  draw(TOP_RIGHT, y, right, 1, 1);
  draw(TOP_LEFT, y, x, 1, 1);

  const room = cols - 2 * TITLE_MARGIN;
  if (title.length === 0 || room <= 0) return;
  putText(view, y, x + TITLE_MARGIN - 1, [" ", clipText(title, room, "…"), " "], style);
}

export class BorderLayer {
  readonly box: Box;
  /** Cleared to have the border drawn again. */
  stage: Stage | undefined = undefined;

  constructor(box: Box) {
    this.box = box;
  }

  /** Draws the border if it or the window's size has changed. */
  update(layer: Layer): void {
    const { rows, cols } = outerBounds(layer.surface);
    if (this.stage?.grid.rows === rows && this.stage.grid.cols === cols) return;
    const surface = new PlacedSurface(layer.surface.scene, Grid.local(rows, cols));
    const { fg, bg } = layer.surface.background;
    surface.background.set(0, fg, bg);
    surface.restyle();
    // An opaque inside shows while a worker has yet to fill a window that has grown.
    if (layer.opacity === OPAQUE && !layer.transparent) surface.grid.fillAll(SPACE, fg, bg);
    drawBox(new Viewport(surface).coverAll(), surface.area, this.box);
    this.stage = new Stage(surface.scene, layer.id + BORDER_ID, rows, cols);
    this.stage.take(surface, 0, 0);
  }
}
