// A window's place in the stack: what a panel and a stacked window both are.
import { OPAQUE } from "./channel.ts";
import type { Frame } from "./frame.ts";
import type { Rect } from "./layout.ts";
import type { Loan } from "./loan.ts";
import type { Stage } from "./stage.ts";
import type { Surface } from "./surface.ts";

/** Each layer owns this many ids: its content's, then these. */
export const IDS_PER_LAYER = 3;
export const FRAME_ID = 1;
export const SHADOW_ID = 2;

export class Layer {
  surface: Surface;
  id: number;
  /** Made by the first refresh, and again after a change of size. */
  stage: Stage | undefined = undefined;
  /** False for a window that has a layer only because another thread draws in it. */
  isPanel = false;
  hidden = false;
  opacity: number = OPAQUE;
  transparent = false;
  shadow = false;
  frame: Frame | undefined = undefined;
  /** Set while another thread draws in the window. */
  loan: Loan | undefined = undefined;

  constructor(surface: Surface, id: number) {
    this.surface = surface;
    this.id = id;
  }
}

/** A window's area on the screen, with its frame. */
export function outerBounds({ screenY, screenX, rows, cols, layer }: Surface): Rect {
  const edge = layer?.frame ? 1 : 0;
  return { y: screenY - edge, x: screenX - edge, rows: rows + 2 * edge, cols: cols + 2 * edge };
}
