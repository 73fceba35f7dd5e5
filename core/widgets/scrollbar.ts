// A thumb in a window's last column, which shows the part in view and can be dragged.
import type { ScreenEvent } from "../api/events.ts";
import type { Window } from "../api/window.ts";
import type { Style } from "../cells/ink.ts";
import { clamp, clickIn } from "./widget.ts";

export class Scrollbar {
  #track: Window | undefined;
  #thumbTop = 0;
  #thumbRows = 0;
  /** How far the thumb can move. */
  #travel = 0;
  /** While it is dragged: the screen row of the pointer that would put the thumb at the top. */
  #dragOrigin: number | undefined;

  /** `shown` is the share of the whole in view. `position` runs from 0, the top, to 1, the end. */
  draw(window: Window, shown: number, position: number, style: Style): void {
    const { rows, cols } = window;
    this.#track = window.region({ y: 0, x: cols - 1, rows, cols: 1 });
    this.#thumbRows = clamp(Math.round(shown * rows), 1, rows - 1);
    this.#travel = rows - this.#thumbRows;
    this.#thumbTop = Math.round(position * this.#travel);
    this.#track.fill({ y: this.#thumbTop, x: 0, rows: this.#thumbRows, cols: 1 }, "┃", style);
  }

  hide(): void {
    this.#track = undefined;
    this.#dragOrigin = undefined;
  }

  /** The position from 0 to 1 that a press or a drag asks for, if the event is one. */
  positionAfter(event: ScreenEvent): number | undefined {
    if (event.type !== "mouse") return undefined;
    const click = clickIn(this.#track, event);
    if (click) {
      const belowTop = click.y - this.#thumbTop;
      const isOnThumb = belowTop >= 0 && belowTop < this.#thumbRows;
      const grip = isOnThumb ? belowTop : Math.floor(this.#thumbRows / 2);
      this.#dragOrigin = event.y - click.y + grip;
    } else if (event.action !== "drag") {
      this.#dragOrigin = undefined;
    }
    if (this.#dragOrigin === undefined) return undefined;
    return clamp((event.y - this.#dragOrigin) / Math.max(1, this.#travel), 0, 1);
  }
}
