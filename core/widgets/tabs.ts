// A row of titles, of which one is chosen.
import type { ScreenEvent } from "../api/events.ts";
import type { Window } from "../api/window.ts";
import { type Text, textWidth } from "../cells/text.ts";
import {
  asSelected,
  checkIndex,
  checkRows,
  clamp,
  clickIn,
  fitLine,
  keyOf,
  type Rows,
  stylesOf,
  toText,
  wheelIn,
  type Widget,
  type WidgetOptions,
  type WidgetStyles,
} from "./widget.ts";

/** What {@linkcode Tabs} are made from. */
export interface TabsOptions extends WidgetOptions {
  /** The titles, from the left. */
  titles: Rows<Text>;
  /** The one to start on: 0 by default. */
  index?: number;
}

/** A space on each side of a title. */
const PADDING = 2;

/**
 * A row of tabs. The program draws whatever belongs to the one at `index`.
 *
 * ```ts
 * import { Tabs } from "@mullion/curses/widgets";
 *
 * const tabs = new Tabs({ titles: ["Files", "Search", "Help"] });
 * tabs.index = 2;
 * ```
 */
export class Tabs implements Widget {
  /** Whether the chosen tab is drawn as that of the widget which gets the keys. */
  focused = true;
  /** The titles, from the left. */
  titles: Rows<Text>;
  readonly #styles: WidgetStyles;
  #index = 0;
  /** The first tab in view. */
  #first = 0;
  #window: Window | undefined;
  /** The column after each tab in view. */
  #ends: number[] = [];

  /** Makes tabs. */
  constructor(options: TabsOptions) {
    checkRows("make tabs of", options?.titles);
    this.titles = options.titles;
    this.index = options.index ?? 0;
    this.#styles = stylesOf(options);
  }

  /** Which tab is chosen. It is kept in range, and in view. */
  get index(): number {
    return clamp(this.#index, 0, this.titles.length - 1);
  }

  set index(index: number) {
    checkIndex(index);
    this.#index = clamp(index, 0, this.titles.length - 1);
  }

  /**
   * Draws on the window's first row, with a line under it if there is a second.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Tabs } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 1, cols: 20 });
   * new Tabs({ titles: ["Files", "Help"] }).draw(screen.root);
   * console.log(screen.root.lines()); // [" Files  Help"]
   * ```
   */
  draw(window: Window): void {
    const { accent, muted } = this.#styles;
    window.erase().fill({ ...window.area, y: 1, rows: 1 }, "─", muted);
    this.#window = window;
    this.#scrollToIndex(window.cols);
    this.#ends = [];
    for (let i = this.#first, x = 0; i < this.titles.length && x < window.cols; i++) {
      const tab = this.#tabOf(i, window.cols - x);
      const cols = textWidth(tab);
      const isChosen = i === this.index;
      window.put(0, x, isChosen ? asSelected(tab, this.#styles, this) : tab);
      if (isChosen) window.fill({ y: 1, x, rows: 1, cols }, "━", accent);
      x += cols;
      this.#ends.push(x);
    }
  }

  /**
   * Uses Left and Right, which go round at the ends, a click, and the wheel.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Tabs } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * const tabs = new Tabs({ titles: ["Files", "Help"] });
   * screen.press("right");
   * tabs.handle((await screen.nextEvent())!);
   * console.log(tabs.index); // 1
   * ```
   */
  handle(event: ScreenEvent): boolean {
    const { length } = this.titles;
    if (length === 0) return false;
    const key = keyOf(event);
    const turn = wheelIn(this.#window, event);
    const click = clickIn(this.#window, event);
    const clicked = click ? this.#ends.findIndex((end) => click.x < end) : -1;
    if (key === "left") this.index = (this.index + length - 1) % length;
    else if (key === "right") this.index = (this.index + 1) % length;
    else if (turn !== 0) this.index += turn;
    else if (clicked >= 0) this.index = this.#first + clicked;
    else return false;
    return true;
  }

  #tabOf(index: number, room: number): Text {
    return [" ", fitLine(toText(this.titles.at(index)), Math.max(1, room - PADDING)), " "];
  }

  /** The earliest tab that the row can start with and still show all of the tab `last`. */
  #earliestFor(last: number, cols: number): number {
    let first = last;
    let used = textWidth(this.#tabOf(last, cols));
    for (; first > 0; first--) {
      used += textWidth(this.#tabOf(first - 1, cols));
      if (used > cols) break;
    }
    return first;
  }

  #scrollToIndex(cols: number): void {
    if (this.titles.length === 0) return;
    const latest = Math.min(this.index, this.#earliestFor(this.titles.length - 1, cols));
    this.#first = clamp(this.#first, this.#earliestFor(this.index, cols), latest);
  }
}
