// A row of titles, of which one is chosen.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { fitText } from "../../cells/text_fitting.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { clickIn, wheelIn } from "../parts/pointer.ts";
import { selectionStyle } from "../parts/theme.ts";
import { checkIndex, checkRows, clamp, toText } from "../parts/values.ts";
import type { Frame, Rows, WantedSize } from "../parts/widget.ts";

/** What {@linkcode Tabs} are made from. */
export interface TabsOptions extends WidgetOptions<"left" | "right"> {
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
export class Tabs extends BaseWidget {
  /** Whether the chosen tab is drawn as that of the widget which gets the keys. */
  focused = true;
  #titles: Rows<Text>;
  #index = 0;
  /** The first tab in view. */
  #first = 0;
  /** The column after each tab in view. */
  #ends: number[] = [];

  /** Makes tabs. */
  constructor(options: TabsOptions) {
    checkRows("make tabs of", options?.titles);
    super(options);
    this.#titles = options.titles;
    this.index = options.index ?? 0;
    const when = () => this.titles.length > 0;
    this.bindKeys({
      left: { keys: ["left"], help: "Previous tab", when, run: () => this.#step(-1) },
      right: { keys: ["right"], help: "Next tab", when, run: () => this.#step(1) },
    });
  }

  /** The titles, from the left. */
  get titles(): Rows<Text> {
    return this.#titles;
  }

  set titles(titles: Rows<Text>) {
    this.#titles = this.changed(this.#titles, titles);
  }

  /** Which tab is chosen. It is kept in range, and in view. */
  get index(): number {
    return clamp(this.#index, 0, this.titles.length - 1);
  }

  set index(index: number) {
    checkIndex(index);
    this.#index = this.changed(this.#index, clamp(index, 0, this.titles.length - 1));
  }

  /** Two rows, and all the width that there is. */
  measure(cols: number): WantedSize {
    return { rows: 2, cols };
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
  draw(window: Window, frame?: Frame): void {
    const { accent, muted } = this.beginDraw(window, frame);
    window.erase().fill({ ...window.area, y: 1, rows: 1 }, "─", muted);
    this.#scrollToIndex(window.cols);
    this.#ends = [];
    for (let i = this.#first, x = 0; i < this.titles.length && x < window.cols; i++) {
      const tab = this.#tabOf(i, window.cols - x);
      const cols = textWidth(tab);
      window.put(0, x, tab);
      if (i === this.index) {
        window.restyle({ y: 0, x, rows: 1, cols }, selectionStyle(this.styles, this));
        window.fill({ y: 1, x, rows: 1, cols }, "━", accent);
      }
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
  override handle(event: ScreenEvent): boolean {
    if (this.titles.length === 0) return false;
    const turn = wheelIn(this.lastWindow, event);
    const click = clickIn(this.lastWindow, event);
    const clicked = click ? this.#ends.findIndex((end) => click.x < end) : -1;
    if (turn !== 0) this.index += turn;
    else if (clicked >= 0) this.index = this.#first + clicked;
    else return super.handle(event);
    return true;
  }

  #step(step: number): void {
    const { length } = this.titles;
    this.index = (this.index + step + length) % length;
  }

  #tabOf(index: number, room: number): Text {
    return [" ", fitText(toText(this.titles.at(index)), Math.max(1, room - PADDING)), " "];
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
