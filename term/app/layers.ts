// The windows in which an app draws over its root: those of modals, overlays and notices.
//
// They are real windows, since they must cover a pane that another thread draws in. Each draw asks
// for them again in order, and gets those of the last draw where it can.
import type { Window } from "../../core/api/window.ts";
import { drawable } from "../../core/api/window_object.ts";
import { SPACE } from "../../core/cells/cell.ts";
import type { Rect } from "../../core/cells/rect.ts";
import type { Screen } from "../api/screen.ts";

/** What lies beneath a `sheet` shows wherever nothing has been drawn on it, or erased. */
export type LayerKind = "box" | "shadowed box" | "sheet";

/** The compositor sees through cells with no background, which no method leaves in such a window. */
function clearSheet(sheet: Window): void {
  const surface = drawable(sheet)!;
  surface.grid.fillAll(SPACE, 0, 0);
  surface.damage.markAll();
}

export class Layers {
  readonly #screen: Screen;
  readonly #layers: { kind: LayerKind; window: Window }[] = [];
  #used = 0;

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  /** Starts a draw. */
  rewind(): void {
    this.#used = 0;
  }

  /** A blank window at an area of the screen. */
  next(kind: LayerKind, bounds: Rect): Window {
    const index = this.#used++;
    if (this.#layers[index]?.kind !== kind) {
      this.#layers[index]?.window.close();
      this.#layers[index] = { kind, window: this.#open(kind) };
    }
    const window = this.#layers[index]!.window.place(bounds).erase();
    if (kind === "sheet") clearSheet(window);
    return window;
  }

  #open(kind: LayerKind): Window {
    const size = { rows: 1, cols: 1 };
    if (kind !== "sheet") return this.#screen.window({ ...size, shadow: kind === "shadowed box" });
    return this.#screen.window({ ...size, transparent: true, style: { bg: "default" } });
  }

  /** Closes the windows that this draw has not asked for. */
  closeUnused(): void {
    while (this.#layers.length > this.#used) this.#layers.pop()!.window.close();
  }
}
