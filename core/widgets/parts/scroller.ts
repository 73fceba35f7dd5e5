// The one piece that scrolls: a view on more rows than fit, with its wheel, its bar and its keys.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Style } from "../../cells/ink.ts";
import type { Binding } from "./bindings.ts";
import { clickIn, Drag, wheelIn } from "./pointer.ts";
import { clamp } from "./values.ts";

/** The names of the bindings that {@linkcode Scroller.bindings} makes. */
export type ScrollAction = "up" | "down" | "pageup" | "pagedown" | "home" | "end";

/** What a widget does for the mouse, if that is more than to move the view. */
export interface ScrollerOptions {
  /** For the wheel: so many rows down, or up if negative. */
  scrollBy?(rows: number): void;
  /** For the bar: the row that it asks to have at the top. */
  scrollTo?(top: number): void;
}

const WHEEL_ROWS = 3;

/**
 * Which of some rows are in view. It takes the wheel, and draws a bar that can be dragged.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { Scroller, themes } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless({ rows: 10, cols: 20 });
 * const scroller = new Scroller();
 * scroller.layOut(screen.root, 100);
 * scroller.reveal(50);
 * scroller.drawBar(themes.neutral.muted);
 * console.log(scroller.top); // 41
 * ```
 */
export class Scroller {
  readonly #options: ScrollerOptions;
  readonly #drag = new Drag();
  #window: Window | undefined;
  #top = 0;
  #length = 0;
  #height = 1;
  /** The bar's thumb, while it shows. `travel` is how far it can move. */
  #thumb: { top: number; rows: number; travel: number } | undefined;
  /** The row of the thumb by which it is held. */
  #grip = 0;

  /** Makes one at the top. */
  constructor(options: ScrollerOptions = {}) {
    this.#options = options;
  }

  /** The first row in view. It is kept in range. */
  get top(): number {
    return this.#top;
  }

  set top(top: number) {
    this.#top = clamp(top, 0, this.lastTop);
  }

  /** The `top` at which the last row shows. */
  get lastTop(): number {
    return Math.max(0, this.#length - this.#height);
  }

  /** How many rows there are. */
  get length(): number {
    return this.#length;
  }

  set length(length: number) {
    this.#length = length;
    this.top = this.#top;
  }

  /** How many rows are in view: at least 1. */
  get height(): number {
    return this.#height;
  }

  /** Whether there is more than fits, and room for a bar. */
  get needsBar(): boolean {
    const window = this.#window;
    return this.lastTop > 0 && window !== undefined && window.rows > 1 && window.cols > 2;
  }

  /** Call at each draw, with the number of rows. So many are in view as the window has, or `height`. */
  layOut(window: Window, length: number, height: number = window.rows): void {
    this.#window = window;
    this.#height = Math.max(1, height);
    this.#thumb = undefined;
    this.length = length;
  }

  /** Moves the view as little as brings some rows into it. If they do not fit, the first shows. */
  reveal(first: number, count = 1): void {
    this.top = Math.min(first, Math.max(this.#top, first + count - this.#height));
  }

  /** Draws a bar in the window's last column, if it `needsBar`. */
  drawBar(style: Style): void {
    if (!this.needsBar) return;
    const window = this.#window!;
    const rows = clamp(Math.round(window.rows * this.#height / this.#length), 1, window.rows - 1);
    const travel = window.rows - rows;
    const top = Math.round(travel * this.#top / this.lastTop);
    this.#thumb = { top, rows, travel };
    window.fill({ y: top, x: window.cols - 1, rows, cols: 1 }, "┃", style);
  }

  /** Uses the wheel, and a press or a drag of the bar. Returns whether it used the event. */
  handle(event: ScreenEvent): boolean {
    const window = this.#window;
    const thumb = this.#thumb;
    const turn = wheelIn(window, event);
    if (turn !== 0) {
      if (this.#options.scrollBy) this.#options.scrollBy(turn * WHEEL_ROWS);
      else this.top += turn * WHEEL_ROWS;
      return true;
    }
    const dragged = this.#drag.follow(event);
    const click = clickIn(window, event);
    if (thumb && click && click.x === window!.cols - 1) {
      const belowTop = click.y - thumb.top;
      this.#grip = belowTop >= 0 && belowTop < thumb.rows ? belowTop : thumb.rows >> 1;
      this.#drag.begin(window!);
      this.#moveThumb(click.y);
      return true;
    }
    if (!dragged || dragged.isReleased) return false;
    this.#moveThumb(dragged.y);
    return true;
  }

  /** A log has no bar while it is at its end, and the drag goes on all the same. */
  #moveThumb(y: number): void {
    const travel = this.#thumb?.travel ?? this.#window!.rows - 1;
    const top = Math.round(this.lastTop * clamp((y - this.#grip) / Math.max(1, travel), 0, 1));
    if (this.#options.scrollTo) this.#options.scrollTo(top);
    else this.top = top;
  }

  /**
   * The usual keys. They move the view, or call `move` with so many rows down, or up if negative:
   * a page, one, or Infinity for the end.
   */
  bindings(
    move: (rows: number) => unknown = (rows) => {
      this.top += rows;
    },
  ): Record<ScrollAction, Binding> {
    const binding = (keys: string[], rows: () => number, help?: string): Binding => {
      return { keys, help, run: () => move(rows()), keepsLayout: true };
    };
    return {
      up: binding(["up"], () => -1, "Up"),
      down: binding(["down"], () => 1, "Down"),
      pageup: binding(["pageup"], () => -this.#height),
      pagedown: binding(["pagedown"], () => this.#height),
      home: binding(["home"], () => -Infinity),
      end: binding(["end"], () => Infinity),
    };
  }
}
