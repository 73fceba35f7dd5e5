// A window's place in the stack: what a panel and a stacked window both are.
import { OPAQUE } from "../protocol/channel.ts";
import type { BorderLayer } from "./border.ts";
import type { Rect } from "../cells/rect.ts";
import type { SharedWindow } from "../protocol/shared_window.ts";
import type { Stage } from "./stage.ts";
import type { PlacedSurface } from "./placed_surface.ts";

/** Each layer owns this many ids: its content's, then these. */
export const IDS_PER_LAYER = 3;
export const BORDER_ID = 1;
export const SHADOW_ID = 2;

/** The rows, or the columns, that a border takes when it has room. */
export const BORDER_SIZE = 2;

export class Layer {
  readonly surface: PlacedSurface;
  readonly id: number;
  /** Made by the first refresh, and again after a change of size. */
  stage: Stage | undefined = undefined;
  /** False for a window that has a layer only because another thread draws in it. */
  isPanel = false;
  /** Its neighbours among the panels. */
  above: Layer | undefined = undefined;
  below: Layer | undefined = undefined;
  /** Where the compositor was last told to draw it. */
  placedY = 0;
  placedX = 0;

  opacity: number = OPAQUE;
  transparent = false;
  shadow = false;
  border: BorderLayer | undefined = undefined;
  /** What a bordered window measures on the outside while it has no rows, or no columns, inside. */
  squeezedRows: number = BORDER_SIZE;
  squeezedCols: number = BORDER_SIZE;
  /** Set while another thread draws in the window. */
  sharedWindow: SharedWindow | undefined = undefined;

  // panels.ts explains these three.
  /** Set if a curses function put it in the stack. */
  isCursesPanel = false;
  /** Set if its cells are staged in the base, and not in a stage of its own. */
  isInBase = false;
  /** Set if it has moved or been restacked, and has yet to be touched for that. */
  isLifted = false;

  #hidden = false;

  constructor(surface: PlacedSurface, id: number) {
    this.surface = surface;
    this.id = id;
  }

  get hidden(): boolean {
    return this.#hidden;
  }

  set hidden(hidden: boolean) {
    const { panels } = this.surface.scene;
    if (hidden) panels.hide(this);
    else panels.show(this);
    this.#hidden = hidden;
  }

  /** Whether it keeps its place in the stack whatever is refreshed, as a curses panel does not. */
  get isLasting(): boolean {
    return !this.isCursesPanel || this.sharedWindow !== undefined || this.border !== undefined ||
      this.shadow || this.transparent || this.opacity !== OPAQUE;
  }

  /** Whether any of it is drawn, and so can be clicked. */
  get isVisible(): boolean {
    if (this.#hidden || this.opacity === 0) return false;
    if (!this.surface.isEmpty) return true;
    const { rows, cols } = outerBounds(this.surface);
    return rows > 0 && cols > 0;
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
  return {
    y: screenY - 1,
    x: screenX - 1,
    rows: rows > 0 ? rows + BORDER_SIZE : layer.squeezedRows,
    cols: cols > 0 ? cols + BORDER_SIZE : layer.squeezedCols,
  };
}
