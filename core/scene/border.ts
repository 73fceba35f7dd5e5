// The border and title round a stacked window. They are a layer of their own, under the content, so
// that drawing cannot spoil them and the main thread keeps them right while a worker has the window.
import { drawBorder } from "../drawing/edit.ts";
import { Grid } from "../cells/grid.ts";
import { Ink } from "../cells/ink.ts";
import { BORDER_ID, type Layer, outerBounds } from "./layer.ts";
import { OPAQUE } from "../protocol/channel.ts";
import { putText } from "../drawing/put.ts";
import { Stage } from "./stage.ts";
import { PlacedSurface } from "./placed_surface.ts";
import { clipText } from "../cells/text.ts";

/** The lines of a border. */
export type Border = "single" | "round" | "double" | "heavy" | "ascii";

export const BORDERS: Record<Border, string> = {
  single: "││──┌┐└┘",
  round: "││──╭╮╰╯",
  double: "║║══╔╗╚╝",
  heavy: "┃┃━━┏┓┗┛",
  ascii: "||--++++",
};

export class BorderLayer {
  border: Border = "single";
  title = "";
  ink: Ink = new Ink();
  /** Cleared to have the border drawn again. */
  stage: Stage | undefined = undefined;

  /** Draws the border if it or the window's size has changed. True if it did. */
  update(layer: Layer): boolean {
    const { rows, cols } = outerBounds(layer.surface);
    if (this.stage?.grid.rows === rows && this.stage.grid.cols === cols) return false;
    const surface = new PlacedSurface(layer.surface.scene, Grid.local(rows, cols));
    const { fg, bg } = layer.surface.background;
    const ink = new Ink().merge(this.ink, new Ink().set(0, fg, bg));
    // An opaque inside shows while a worker has yet to fill a window that has grown.
    if (layer.opacity === OPAQUE && !layer.transparent) surface.grid.fillAll(0x20, fg, bg);
    drawBorder(surface, [...BORDERS[this.border]].map((text) => ({ text, ink })));
    if (this.title && cols > 6) {
      putText(surface, 0, 2, ` ${clipText(this.title, cols - 6, "…")} `, ink);
    }
    this.stage = new Stage(layer.id + BORDER_ID, rows, cols);
    this.stage.take(surface, 0, 0);
    return true;
  }
}
