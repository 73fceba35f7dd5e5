// The border and title round a window or region. A stacked window's are a layer of their own, under
// the content, so that drawing cannot spoil them and the main thread keeps them right while a worker
// has the window.
import { SPACE } from "../cells/cell.ts";
import { Grid } from "../cells/grid.ts";
import { Ink, type Style } from "../cells/ink.ts";
import { intersect, type Rect } from "../cells/rect.ts";
import { clipText, type Span, type Text, textSpans } from "../cells/text.ts";
import { fillRect } from "../drawing/edit.ts";
import { putText } from "../drawing/put.ts";
import type { Surface } from "../drawing/surface.ts";
import { OPAQUE } from "../protocol/channel.ts";
import { BORDER_ID, type Layer, outerBounds } from "./layer.ts";
import { PlacedSurface } from "./placed_surface.ts";
import { Stage } from "./stage.ts";

/** The lines of a border. */
export type Border = "single" | "round" | "double" | "heavy" | "ascii";

/** The side, the top and bottom, and the corners from the top left to the bottom right. */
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
  readonly title: readonly Span[];
  readonly style: Style;
}

/** A copy of a style, which throws now and not at a later refresh if the style is not valid. */
function checkedStyle(style: Style): Style {
  new Ink().addStyle(style);
  return { ...style };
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
  const box = { border: "single" as Border, title: [], style: {}, ...old };
  if (typeof border === "string") box.border = border;
  if (borderStyle !== undefined) box.style = checkedStyle(borderStyle);
  if (title !== undefined) {
    box.title = textSpans(title).map(({ text, style = {} }) => ({
      text,
      style: checkedStyle(style),
    }));
  }
  const isWanted = border ?? (old !== undefined || box.title.length > 0);
  return isWanted ? box : undefined;
}

/** Draws a box round the edge of an area, which may hang out of the surface. */
export function drawBox(surface: Surface, { y, x, rows, cols }: Rect, box: Box): void {
  const [side, edge, topLeft, topRight, bottomLeft, bottomRight] = LINES[box.border];
  const ink = new Ink().addStyle(box.style);
  const draw = (text: string, part: Rect): void => {
    const { y, x, rows, cols } = intersect(part, surface.area);
    fillRect(surface, y, x, rows, cols, { text, ink });
  };
  const drawEdge = (row: number, left: string, right: string): void => {
    draw(edge!, { y: row, x, rows: 1, cols });
    draw(right, { y: row, x: x + cols - 1, rows: 1, cols: 1 });
    draw(left, { y: row, x, rows: 1, cols: 1 });
  };
  draw(side!, { y, x, rows, cols: 1 });
  draw(side!, { y, x: x + cols - 1, rows, cols: 1 });
  // The top comes last, so a box of one row keeps it, with the title.
  drawEdge(y + rows - 1, bottomLeft!, bottomRight!);
  drawEdge(y, topLeft!, topRight!);

  const room = cols - 2 * TITLE_MARGIN;
  if (box.title.length === 0 || room <= 0) return;
  let column = x + TITLE_MARGIN - 1;
  for (
    const { text, style = {} } of textSpans([" ", clipText(box.title, room, "…"), " "], box.style)
  ) {
    column = putText(surface, y, column, text, new Ink().addStyle(style));
  }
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
    drawBox(surface, surface.area, this.box);
    this.stage = new Stage(surface.scene, layer.id + BORDER_ID, rows, cols);
    this.stage.take(surface, 0, 0);
  }
}
