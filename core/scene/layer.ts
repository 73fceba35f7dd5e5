// A window's place in the stack: what a panel and a stacked window both are.
import { OPAQUE } from "../protocol/channel.ts";
import type { BorderLayer } from "./border.ts";
import type { Rect } from "../cells/rect.ts";
import type { Loan } from "../protocol/loan.ts";
import type { Stage } from "./stage.ts";
import type { PlacedSurface } from "./placed_surface.ts";

/** Each layer owns this many ids: its content's, then these. */
export const IDS_PER_LAYER = 3;
export const BORDER_ID = 1;
export const SHADOW_ID = 2;

export class Layer {
  surface: PlacedSurface;
  id: number;
  /** Made by the first refresh, and again after a change of size. */
  stage: Stage | undefined = undefined;
  /** False for a window that has a layer only because another thread draws in it. */
  isPanel = false;
  hidden = false;
  opacity: number = OPAQUE;
  transparent = false;
  shadow = false;
  border: BorderLayer | undefined = undefined;
  /** Set while another thread draws in the window. */
  loan: Loan | undefined = undefined;

  constructor(surface: PlacedSurface, id: number) {
    this.surface = surface;
    this.id = id;
  }
}

/** A window's area on the screen, less any border. */
export function innerBounds({ screenY, screenX, rows, cols }: PlacedSurface): Rect {
  return { y: screenY, x: screenX, rows, cols };
}

/** A window's area on the screen, with its border. */
export function outerBounds(surface: PlacedSurface): Rect {
  const { screenY, screenX, rows, cols, layer } = surface;
  if (!layer?.border) return innerBounds(surface);
  return { y: screenY - 1, x: screenX - 1, rows: rows + 2, cols: cols + 2 };
}
