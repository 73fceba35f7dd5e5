// Two widgets, with a divider between them that can be moved.
import type { ScreenEvent } from "../../api/events.ts";
import { splitColumns, splitRows } from "../../api/layout.ts";
import type { Window } from "../../api/window.ts";
import type { WidgetOptions } from "../parts/base_widget.ts";
import { clickIn, Drag } from "../parts/pointer.ts";
import { checkWidget, clamp } from "../parts/values.ts";
import type { Frame, Widget } from "../parts/widget.ts";
import { Container } from "../routing/container.ts";

/** What a {@linkcode Split} is made from. */
export interface SplitWidgetOptions extends WidgetOptions<"shrink" | "grow"> {
  /** The widget on the left, or above. */
  first: Widget;
  /** The widget on the right, or below. */
  second: Widget;
  /** Whether they stand side by side, or one above the other. */
  direction: "columns" | "rows";
  /** The share of the room that the first has, from 0 to 1. Half by default. */
  ratio?: number;
}

/** Before its first draw, a key moves it as if it had so many cells. */
const UNDRAWN_ROOM = 40;

/**
 * Two widgets with a divider that the mouse drags, and that Alt with the arrows moves. Neither is
 * squeezed out of sight by those.
 *
 * ```ts
 * import { List, Log, Split } from "@mullion/curses/widgets";
 *
 * const split = new Split({ first: new List(), second: new Log(), direction: "columns" });
 * split.ratio = 0.25;
 * ```
 */
export class Split extends Container {
  /** Its two widgets. */
  protected readonly children: readonly [Widget, Widget];
  readonly #hasColumns: boolean;
  readonly #drag = new Drag();
  #ratio = 0.5;
  /** The cells that the two have between them. */
  #room = UNDRAWN_ROOM;

  /** Makes a split. */
  constructor(options: SplitWidgetOptions) {
    checkWidget("split an area for", options?.first);
    checkWidget("split an area for", options.second);
    const { first, second, direction, ratio = 0.5 } = options;
    if (direction !== "columns" && direction !== "rows") {
      throw new TypeError(`Cannot split an area into ${direction}: use columns or rows`);
    }
    super(options);
    this.children = [first, second];
    this.#hasColumns = direction === "columns";
    this.ratio = ratio;
    const [back, forth] = this.#hasColumns ? ["left", "right"] : ["up", "down"];
    const moving = (arrow: string, step: number) => ({
      // A text field takes Alt and an arrow for itself.
      keys: [`alt+shift+${arrow}`, `alt+${arrow}`],
      help: `Divider ${arrow}`,
      run: () => this.#moveTo(this.#firstSize + step),
    });
    this.bindKeys({ shrink: moving(back, -1), grow: moving(forth, 1) });
  }

  /** The share of the room that the first has, from 0 to 1. */
  get ratio(): number {
    return this.#ratio;
  }

  set ratio(ratio: number) {
    if (typeof ratio !== "number" || !(ratio >= 0 && ratio <= 1)) {
      throw new RangeError(`Cannot split at a ratio of ${ratio}: it must be from 0 to 1`);
    }
    this.#ratio = this.changed(this.#ratio, ratio);
  }

  /** The half of the divider that is on the side of the focus has the accent. */
  protected drawWithFrame(window: Window, frame: Frame): void {
    const [first, second] = this.children;
    const split = this.#hasColumns ? splitColumns : splitRows;
    this.#room = Math.max(0, (this.#hasColumns ? window.cols : window.rows) - 1);
    const [before, divider, after] = split(window.erase().area, [this.#firstSize, 1, { share: 1 }]);
    window.fill(divider, this.#hasColumns ? "│" : "─", this.styles.muted);
    frame.draw(first, window.region(before));
    frame.draw(second, window.region(after));
    if (frame.focused === undefined) return;
    const halves = (this.#hasColumns ? splitRows : splitColumns)(divider, [{ share: 1 }, {
      share: 1,
    }]);
    const focused = halves[this.children.findIndex((child) => frame.hasFocusIn(child))];
    if (focused) window.restyle(focused, this.styles.focusedBorder);
  }

  /** Uses its keys, and a drag of the divider. */
  protected override handleOwn(event: ScreenEvent): boolean {
    const along = ({ y, x }: { y: number; x: number }) => this.#hasColumns ? x : y;
    const dragged = this.#drag.follow(event);
    const click = clickIn(this.lastWindow, event);
    if (click && along(click) === this.#firstSize) this.#drag.begin(this.lastWindow!);
    else if (dragged) this.#moveTo(along(dragged));
    else return super.handleOwn(event);
    return true;
  }

  get #firstSize(): number {
    return Math.round(this.#ratio * this.#room);
  }

  #moveTo(size: number): void {
    const room = this.#room;
    if (room >= 2 && size !== this.#firstSize) this.ratio = clamp(size, 1, room - 1) / room;
  }
}
