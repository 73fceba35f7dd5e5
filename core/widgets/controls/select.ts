// One of some values, in one row, with a list that opens over its neighbours.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Rect } from "../../cells/rect.ts";
import { graphemes, type Text } from "../../cells/text.ts";
import type { WidgetOptions } from "../parts/base_widget.ts";
import type { Binding } from "../parts/bindings.ts";
import { clickIn, innerBounds } from "../parts/pointer.ts";
import type { ScrollAction } from "../parts/scroller.ts";
import { selectionStyle } from "../parts/theme.ts";
import { checkRows, clamp, toText } from "../parts/values.ts";
import type { Frame, Rows, WantedSize, Widget } from "../parts/widget.ts";
import { Container } from "../routing/container.ts";
import { List } from "../rows/list.ts";
import { isClickOnRow } from "./row_click.ts";

/** What a {@linkcode Select} is made from. */
export interface SelectOptions<T>
  extends WidgetOptions<ScrollAction | "open" | "accept" | "cancel" | "backspace"> {
  /** What there is to choose from. */
  rows: Rows<T>;
  /** A row's text. By default it is the row itself. */
  text?: (row: T) => Text;
  /** The row that is chosen at first. By default none is. */
  value?: T;
  /** What shows while none is. */
  placeholder?: Text;
}

const MAX_LIST_ROWS = 10;
const BORDER = 2;
/** For a space and the arrow. */
const ARROW_WIDTH = 2;
const MIN_WIDTH = 10;

/** Under a row of the screen, or above it if more of the box fits there. */
function boxBeside(row: Rect, rows: number, cols: number, screen: Rect): Rect {
  const below = screen.y + screen.rows - row.y - 1;
  const above = row.y - screen.y;
  const isBelow = below >= rows || below >= above;
  const room = Math.max(isBelow ? below : above, Math.min(screen.rows, BORDER + 1));
  const size = { rows: Math.min(rows, room), cols: Math.min(cols, screen.cols) };
  const y = isBelow ? row.y + 1 : row.y - size.rows;
  return {
    y: clamp(y, screen.y, screen.y + screen.rows - size.rows),
    x: clamp(row.x - 1, screen.x, screen.x + screen.cols - size.cols),
    ...size,
  };
}

/**
 * A choice of one row. Enter, Space or a click opens a list, in which the arrows and typing choose.
 * Enter takes the choice, and Escape leaves it as it was.
 *
 * ```ts
 * import { Select } from "@mullion/curses/widgets";
 *
 * const zone = new Select({ rows: ["east", "west"], value: "east" });
 * console.log(zone.value); // east
 * ```
 */
export class Select<T> extends Container {
  /** Whether it is drawn as the widget which gets the keys. Its list closes when it is not. */
  focused = true;
  /** Its list is no stop for the focus. */
  protected readonly children: readonly Widget[] = [];
  readonly #list: List<T>;
  readonly #text: (row: T) => Text;
  readonly #placeholder: Text;
  readonly #dropdown: Widget = {
    draw: (window, frame) => this.#drawList(window, frame),
    handle: (event) => this.#pointInList(event),
  };
  #listWindow: Window | undefined;
  #value: T | undefined;
  #isOpen = false;

  /** Makes one that is closed. */
  constructor(options: SelectOptions<T>) {
    checkRows("choose from", options?.rows);
    super(options);
    const { rows, text = toText, value, placeholder = "", styles } = options;
    const list = new List({ rows, text, styles });
    this.#list = list;
    this.#text = (row) => toText(text(row));
    this.#placeholder = placeholder;
    this.value = value;
    const isOpen = () => this.#isOpen;
    const { mark: _, ...moving } = list.bindings;
    const whileOpen: Record<string, Binding> = {
      accept: { keys: ["enter"], help: "Accept", run: () => this.#accept() },
      cancel: { keys: ["escape"], help: "Cancel", run: () => this.#close() },
      backspace: { keys: ["backspace"], run: () => this.#eraseTyped() },
      ...moving,
    };
    for (const binding of Object.values(whileOpen)) binding.when = isOpen;
    this.bindKeys({
      open: {
        keys: ["enter", "space"],
        help: "Choose",
        when: () => !isOpen(),
        run: () => this.#open(),
      },
      ...whileOpen,
    });
  }

  /** The chosen row, or undefined. It must be one of the rows, by `===`. */
  get value(): T | undefined {
    return this.#value;
  }

  set value(value: T | undefined) {
    if (value !== undefined && this.#indexOf(value) < 0) {
      throw new RangeError(
        `Cannot select ${JSON.stringify(toText(value))}: it is none of the rows`,
      );
    }
    this.#value = this.changed(this.#value, value);
  }

  /** What there is to choose from. A value that is not among new rows becomes undefined. */
  get rows(): Rows<T> {
    return this.#list.rows;
  }

  set rows(rows: Rows<T>) {
    this.#list.rows = rows;
    if (this.#indexOf(this.#value) < 0) this.#value = undefined;
    this.requestFrame();
  }

  /** While its list is open, typing filters that. */
  get takesText(): boolean {
    return this.#isOpen;
  }

  /** One row, as wide as its widest choice. */
  measure(cols: number): WantedSize {
    const wanted = Math.max(MIN_WIDTH, this.#list.measure(cols).cols + ARROW_WIDTH);
    return { rows: 1, cols: Math.min(cols, wanted) };
  }

  /** Draws on the window's first row, and its list as an overlay. */
  protected drawWithFrame(window: Window, frame: Frame): void {
    if (!this.focused) this.#close();
    const { styles } = this;
    const { cols } = this.measure(window.cols);
    const value = this.#value;
    const shown = value === undefined
      ? { text: toText(this.#placeholder), style: styles.muted }
      : this.#text(value);
    window.erase().putFitted(0, 0, cols - ARROW_WIDTH, shown).put(0, cols - 1, "▾", styles.accent);
    if (this.focused) window.restyle({ y: 0, x: 0, rows: 1, cols }, selectionStyle(styles, this));
    if (!this.#isOpen) return;
    const rows = clamp(this.#list.count, 1, MAX_LIST_ROWS) + BORDER;
    frame.overlay(
      this.#dropdown,
      boxBeside(innerBounds(window), rows, cols + BORDER, frame.bounds),
    );
  }

  /** Uses its keys, a click, and while its list is open all typed text. */
  protected override handleOwn(event: ScreenEvent): boolean {
    if (super.handleOwn(event)) return true;
    if (clickIn(this.lastWindow, event)?.y === 0) {
      if (this.#isOpen) this.#close();
      else this.#open();
      return true;
    }
    const isText = event.type === "paste" || event.type === "key";
    if (!this.#isOpen || !isText || event.text === "") return false;
    this.#list.filter += event.text.replace(/\s/g, " ");
    return true;
  }

  #indexOf(value: T | undefined): number {
    const { rows } = this;
    for (let index = 0; index < rows.length; index++) {
      if (Object.is(rows.at(index), value)) return index;
    }
    return -1;
  }

  #open(): void {
    this.#list.index = Math.max(0, this.#indexOf(this.#value));
    this.#isOpen = true;
  }

  #close(): void {
    this.#list.filter = "";
    this.#isOpen = false;
  }

  #accept(): void {
    if (this.#list.count === 0) return;
    this.#value = this.#list.selected;
    this.#close();
  }

  #eraseTyped(): void {
    this.#list.filter = graphemes(this.#list.filter).slice(0, -1).join("");
  }

  #drawList(window: Window, frame: Frame | undefined): void {
    const list = this.#list;
    const title = { text: list.filter, style: { fg: "default" } } as const;
    const inside = window.region({ border: "round", title, borderStyle: this.styles.accent });
    this.#listWindow = inside;
    list.draw(inside, frame);
    if (list.count === 0) inside.put(0, 0, "no match", this.styles.muted);
  }

  /** A press anywhere else closes the list. One on the row itself is left to do that. */
  #pointInList(event: ScreenEvent): boolean {
    if (event.type !== "mouse" || !this.#isOpen) return false;
    const isChosen = isClickOnRow(this.#list, this.#listWindow, event);
    const isUsed = this.#list.handle(event);
    if (isChosen) this.#accept();
    const isElsewhere = !isUsed && event.action === "press" && !clickIn(this.lastWindow, event);
    if (isElsewhere) this.#close();
    return isUsed || isElsewhere;
  }
}
