// What a list and a table share: a selection among rows that may change, a filter, and scrolling.
import type { ScreenEvent } from "../api/events.ts";
import type { Window } from "../api/window.ts";
import { type Text, textWidth } from "../cells/text.ts";
import { highlight, patternOf, wordsOf } from "./highlight.ts";
import { Scrollbar } from "./scrollbar.ts";
import { ShownRows } from "./shown_rows.ts";
import {
  asSelected,
  checkIndex,
  checkRows,
  checkString,
  clamp,
  clickIn,
  keyOf,
  type Rows,
  stylesOf,
  WHEEL_ROWS,
  wheelIn,
  type Widget,
  type WidgetOptions,
  type WidgetStyles,
} from "./widget.ts";

/** What both a {@linkcode List} and a {@linkcode Table} can be given. */
export interface RowViewOptions<T> extends WidgetOptions {
  /** The rows. None by default. */
  rows?: Rows<T>;
  /** What tells a row from all others, such as its id. With it, the selection follows its row. */
  key?: (row: T) => unknown;
  /**
   * The most milliseconds that one `draw` spends on the filter, to keep keys prompt over very many
   * rows. The program then draws again while `filtering` is true. By default there is no limit.
   */
  filterTime?: number;
}

/**
 * What a {@linkcode List} and a {@linkcode Table} have in common: rows, of which one is selected.
 *
 * ```ts
 * import { List, type RowView } from "@mullion/curses/widgets";
 *
 * const view: RowView<string> = new List({ rows: ["apple", "pear", "plum"] });
 * view.filter = "pl";
 * view.index = 1;
 * console.log(view.selected, view.count); // plum 2
 * ```
 */
export abstract class RowView<T> implements Widget {
  /** Whether the selection is drawn as that of the widget which gets the keys. */
  focused = true;
  /** The styles that it draws in. */
  protected readonly styles: WidgetStyles;
  readonly #shown: ShownRows<T>;
  readonly #textOf: (row: T) => string;
  readonly #key: ((row: T) => unknown) | undefined;
  readonly #filterTime: number;
  readonly #scrollbar = new Scrollbar();
  #filter = "";
  #matches: RegExp | "" = "";
  #index = 0;
  /** The selected row's key, if there is a row and a `key`. */
  #followed: { key: unknown } | undefined;
  #top = 0;
  /** Where the rows were last drawn. */
  #body: Window | undefined;
  #height = 1;

  /** `textOf` gives what the filter looks through. */
  protected constructor(options: RowViewOptions<T>, textOf: (row: T) => string) {
    const { rows = [], key, filterTime = Infinity } = options;
    if (!(filterTime >= 0)) {
      throw new RangeError(`Cannot filter for ${filterTime} ms: filterTime must be 0 or more`);
    }
    this.styles = stylesOf(options);
    this.#shown = new ShownRows(textOf);
    this.#textOf = textOf;
    this.#key = key;
    this.#filterTime = filterTime;
    this.rows = rows;
  }

  /**
   * The rows as they were given. A change of their length is noticed. After any other change in
   * place, set them again to have them sorted and filtered anew.
   */
  get rows(): Rows<T> {
    return this.#shown.rows;
  }

  set rows(rows: Rows<T>) {
    checkRows("show the rows", rows);
    this.#shown.setRows(rows);
    this.#findSelection();
  }

  /** The selection's place among the rows that are shown. It is kept in range, and in view. */
  get index(): number {
    this.#followChanges();
    return this.#index;
  }

  set index(index: number) {
    checkIndex(index);
    this.#followChanges();
    this.#shown.scan(index + 1);
    this.#select(index);
  }

  /** The selected row, or undefined if no row is shown. */
  get selected(): T | undefined {
    this.#followChanges();
    this.#shown.scan(this.#index + 1);
    this.#select(this.#index);
    return this.#shown.length > 0 ? this.#shown.at(this.#index) : undefined;
  }

  /**
   * Shows only the rows that hold all of these words, in either case. A new filter selects its first
   * match, and clearing it leaves that row selected.
   */
  get filter(): string {
    return this.#filter;
  }

  set filter(filter: string) {
    checkString("filter by", filter);
    if (filter === this.#filter) return;
    this.#filter = filter;
    const words = wordsOf(filter);
    if (words.length === 0) {
      this.#matches = "";
      this.#keepSelectionThrough(() => this.#shown.setFilter(undefined));
      return;
    }
    const patterns = words.map((word) => patternOf(word));
    this.#matches = patternOf(...words);
    this.#shown.followLength();
    this.#shown.setFilter((row) => {
      const text = this.#textOf(row);
      return patterns.every((pattern) => pattern.test(text));
    });
    this.#select(0);
  }

  /** How many rows pass the filter. With `filterTime`, how many have been found so far. */
  get count(): number {
    this.#followChanges();
    if (this.#filterTime === Infinity) this.#shown.scan(Infinity);
    return this.#shown.length;
  }

  /** Whether `filterTime` has left rows for a later `draw` to try. */
  get filtering(): boolean {
    this.#followChanges();
    return this.#filterTime < Infinity && !this.#shown.isFinished;
  }

  /** Draws over the whole window. */
  abstract draw(window: Window): void;

  /**
   * Uses Up and Down (or Ctrl+P and Ctrl+N), the page keys, Home, End, the wheel, a click on a row,
   * and a drag of the scrollbar. Returns whether it used the event.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { List } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * const list = new List({ rows: ["apple", "pear", "plum"] });
   * screen.press("end");
   * list.handle((await screen.nextEvent())!);
   * console.log(list.selected); // plum
   * ```
   */
  handle(event: ScreenEvent): boolean {
    this.#followChanges();
    return event.type === "mouse" ? this.#point(event) : this.#press(keyOf(event));
  }

  #press(key: string): boolean {
    if (key === "up" || key === "ctrl+p") this.index--;
    else if (key === "down" || key === "ctrl+n") this.index++;
    else if (key === "pageup") this.#turnPage(-this.#height);
    else if (key === "pagedown") this.#turnPage(this.#height);
    else if (key === "home") this.index = 0;
    else if (key === "end") this.index = Infinity;
    else return false;
    return true;
  }

  #turnPage(rows: number): void {
    this.index += rows;
    this.#top = clamp(this.#top + rows, 0, this.#lastTop);
  }

  #point(event: ScreenEvent): boolean {
    const dragged = this.#scrollbar.positionAfter(event);
    const turn = wheelIn(this.#body, event);
    const click = clickIn(this.#body, event);
    if (dragged !== undefined) {
      this.#scrollTo(Math.round(dragged * this.#lastTop));
    } else if (turn !== 0) {
      const before = this.#top;
      this.#scrollTo(before + turn * WHEEL_ROWS);
      if (this.#top === before) this.#select(this.#index + turn);
    } else if (click && this.#top + click.y < this.#shown.length) {
      this.#select(this.#top + click.y);
    }
    return dragged !== undefined || turn !== 0 || click !== undefined;
  }

  get #lastTop(): number {
    return Math.max(0, this.#shown.length - this.#height);
  }

  /** Moves the view, which takes the selection along at its edge. */
  #scrollTo(top: number): void {
    this.#top = clamp(top, 0, this.#lastTop);
    this.#select(clamp(this.#index, this.#top, this.#top + this.#height - 1));
  }

  #select(position: number): void {
    const { length } = this.#shown;
    this.#index = clamp(position, 0, length - 1);
    const hasKey = this.#key && length > 0;
    this.#followed = hasKey ? { key: this.#key(this.#shown.at(this.#index)) } : undefined;
  }

  /** Selects a row that has moved, and leaves it on the same row of the window if it can. */
  #selectMoved(position: number): void {
    this.#top = clamp(this.#top + position - this.#index, 0, this.#lastTop);
    this.#select(position);
  }

  #isFollowed(position: number): boolean {
    return Object.is(this.#key?.(this.#shown.at(position)), this.#followed?.key);
  }

  /** After the rows have changed: selects the row with the same key, or else at the same place. */
  #findSelection(): void {
    const found = this.#followed &&
      this.#shown.findNear(this.#index, (position) => this.#isFollowed(position));
    const position = found ?? this.#index;
    this.#shown.scan(position + this.#height, this.#filterTime);
    this.#selectMoved(position);
  }

  /** Catches up with what the program has done to the rows in place. */
  #followChanges(): void {
    this.#shown.followLength();
    if (this.#index > 0 || this.#followed) this.#shown.scan(this.#index + 1);
    if (this.#followed && !(this.#index < this.#shown.length && this.#isFollowed(this.#index))) {
      this.#shown.setRows(this.#shown.rows);
      this.#findSelection();
    } else {
      this.#select(this.#index);
    }
  }

  /** Changes how the same rows are shown, and keeps the same one selected. */
  #keepSelectionThrough(change: () => void): void {
    this.#followChanges();
    this.#shown.scan(this.#index + 1, this.#filterTime);
    const index = this.#shown.length > 0 ? this.#shown.indexAt(this.#index) : undefined;
    change();
    const position = index === undefined ? undefined : this.#shown.positionOf(index);
    this.#selectMoved(position ?? 0);
  }

  /** Shows the rows in the order of the indices that `sort` gives, or as they were given. */
  protected setOrder(sort: ((rows: Rows<T>) => number[]) | undefined): void {
    this.#keepSelectionThrough(() => this.#shown.setSort(sort));
  }

  /** Text with what the filter matches marked in it. */
  protected markMatches(text: Text): Text {
    return highlight(text, this.#matches, this.styles.match);
  }

  /** Draws the rows in view and the scrollbar. `format` makes a line of each, for a width. */
  protected drawRows(body: Window, format: (rows: T[], width: number) => Text[]): void {
    this.#followChanges();
    this.#shown.scan(Infinity, this.#filterTime);
    this.#select(this.#index);
    this.#body = body;
    this.#height = Math.max(1, body.rows);
    const inView = clamp(this.#top, this.#index - this.#height + 1, this.#index);
    this.#top = clamp(inView, 0, this.#lastTop);

    const { length } = this.#shown;
    const hasScrollbar = length > body.rows && body.rows > 1 && body.cols > 2;
    const width = hasScrollbar ? body.cols - 1 : body.cols;
    const count = Math.min(body.rows, length);
    const rows = Array.from({ length: count }, (_, y) => this.#shown.at(this.#top + y));
    format(rows, width).forEach((line, y) => {
      if (this.#top + y === this.#index) {
        const padding = " ".repeat(Math.max(0, width - textWidth(line)));
        body.put(y, 0, asSelected([line, padding], this.styles, this));
      } else {
        body.put(y, 0, line);
      }
    });
    if (hasScrollbar) {
      const position = this.#top / this.#lastTop;
      this.#scrollbar.draw(body, body.rows / length, position, this.styles.muted);
    } else {
      this.#scrollbar.hide();
    }
  }
}
