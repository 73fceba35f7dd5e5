// A window or region that shows part of a pad.
import { intersect, isEmpty } from "../cells/rect.ts";
import { copyRect } from "../drawing/copy.ts";
import { eraseAll } from "../drawing/erase.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import type { View, Window } from "./window.ts";

/** A window with the surface to draw in, which it loses when it is closed or shared. */
type Drawable = Window & { readonly drawing: PlacedSurface | undefined };

/** The views in each real window and in its regions. */
const viewsIn = new WeakMap<PlacedSurface, PadView[]>();

function sizeOf(window: Window): { rows: number; cols: number } {
  return window.closed ? { rows: 0, cols: 0 } : window;
}

export class PadView implements View {
  readonly #window: Drawable;
  readonly #pad: Drawable;
  #top = 0;
  #left = 0;

  /** Starts to show `pad` in `window`, which is `host` or a region of it. */
  constructor(host: PlacedSurface, window: Drawable, pad: Drawable) {
    this.#window = window;
    this.#pad = pad;
    // A program may make its regions anew at every frame, so a view replaces those that it overlaps.
    const others = viewsIn.get(host)?.filter((other) => other.#liesBeside(window)) ?? [];
    const views = [...others, this];
    viewsIn.set(host, views);
    host.prepare = () => {
      for (const view of views) view.#draw();
    };
  }

  #liesBeside(window: Window): boolean {
    if (this.#window.closed) return false;
    const { bounds } = this.#window;
    return !isEmpty(bounds) && isEmpty(intersect(bounds, window.bounds));
  }

  // Clamped when read as well, since either side may have been resized.
  get top(): number {
    const last = sizeOf(this.#pad).rows - sizeOf(this.#window).rows;
    return Math.max(0, Math.min(this.#top, last));
  }

  get left(): number {
    const last = sizeOf(this.#pad).cols - sizeOf(this.#window).cols;
    return Math.max(0, Math.min(this.#left, last));
  }

  scrollTo(top: number, left: number = this.left): void {
    if (Number.isNaN(top + left)) throw new RangeError(`Cannot scroll a view to ${top}, ${left}`);
    this.#top = Math.floor(top);
    this.#left = Math.floor(left);
    this.#top = this.top;
    this.#left = this.left;
  }

  scrollBy(rows: number, cols = 0): void {
    this.scrollTo(this.top + rows, this.left + cols);
  }

  #draw(): void {
    const window = this.#window.drawing;
    const pad = this.#pad.drawing;
    if (!window) return;
    const rows = Math.min(window.rows, pad?.rows ?? 0);
    const cols = Math.min(window.cols, pad?.cols ?? 0);
    const area = { y: 0, x: 0, rows, cols };
    if (rows < window.rows || cols < window.cols) eraseAll(window);
    if (pad && !isEmpty(area)) copyRect(pad, this.top, this.left, window, area);
    window.afterChange();
  }
}
