// What a list and a table share: a selection among rows that may change, a filter, and scrolling.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Text } from "../../cells/text.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import type { Binding } from "../parts/bindings.ts";
import { highlight } from "../parts/highlight.ts";
import { clickIn } from "../parts/pointer.ts";
import { Query } from "../parts/query.ts";
import { type ScrollAction, Scroller } from "../parts/scroller.ts";
import { selectionStyle } from "../parts/theme.ts";
import { checkFunction, checkIndex, checkRows, checkString, clamp } from "../parts/values.ts";
import type { Frame, Rows } from "../parts/widget.ts";
import { givenOrder, SortedOrder } from "./row_order.ts";
import { Selection } from "./selection.ts";
import { ShownRows } from "./shown_rows.ts";

/** What both a {@linkcode List} and a {@linkcode Table} can be given. */
export interface RowViewOptions<T, Action extends string = string> extends WidgetOptions<Action> {
  /** The rows. None by default. */
  rows?: Rows<T>;
  /** What tells a row from all others, such as its id. With it, the selection follows its row. */
  key?: (row: T) => unknown;
  /**
   * While the selection is at this end it stays there, whatever the rows do. Once it is moved, it
   * follows its row: by `key`, or else by `===`.
   */
  stick?: "top" | "bottom";
  /**
   * The most milliseconds that one `draw` or key spends on the filter, to keep keys prompt over very
   * many rows. An app then draws again while `filtering` is true, and so must a program's own loop.
   * By default there is no limit.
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
export abstract class RowView<T> extends BaseWidget {
  /** Whether the selection is drawn as that of the widget which gets the keys. */
  focused = true;
  readonly #shown: ShownRows<T>;
  readonly #selection: Selection<T>;
  readonly #textOf: (row: T) => string;
  readonly #filterTime: number;
  readonly #scroller = new Scroller({
    scrollBy: (rows) => this.#turnWheel(rows),
    scrollTo: (top) => this.#scrollTo(top),
  });
  #filter = "";
  #query: Query | undefined;
  /** Where the rows were last drawn. */
  #body: Window | undefined;

  /** `textOf` gives what the filter looks through. */
  protected constructor(options: RowViewOptions<T>, textOf: (row: T) => string) {
    super(options);
    const { rows = [], key, stick, filterTime = Infinity } = options;
    checkFunction("key", key);
    if (!(filterTime >= 0)) {
      throw new RangeError(`Cannot filter for ${filterTime} ms: filterTime must be 0 or more`);
    }
    if (stick !== undefined && stick !== "top" && stick !== "bottom") {
      throw new TypeError(`Cannot stick to the ${stick}: use top or bottom`);
    }
    this.#shown = new ShownRows({ textOf, key, hasTimeLimit: filterTime < Infinity });
    this.#selection = new Selection(this.#shown, this.#scroller, key, stick);
    this.#textOf = textOf;
    this.#filterTime = filterTime;
    this.rows = rows;
  }

  /**
   * The rows as they were given. Rows that are added to an array in place, or removed or moved, are
   * noticed at the next draw. After a change to a row itself, set them again: that costs one pass,
   * and sorts only those whose place may have changed.
   */
  get rows(): Rows<T> {
    return this.#shown.rows;
  }

  set rows(rows: Rows<T>) {
    checkRows("show the rows", rows);
    this.#shown.setRows(rows);
    this.#selection.expectNewRows();
    this.#follow();
    this.requestFrame();
  }

  /** The selection's place among the rows that are shown. It is kept in range, and in view. */
  get index(): number {
    this.#follow();
    return this.#selection.position;
  }

  set index(index: number) {
    checkIndex(index);
    const before = this.index;
    this.#shown.scan(index + 1);
    this.#selection.choose(index);
    this.changed(before, this.#selection.position);
  }

  /** The selected row, or undefined if no row is shown. */
  get selected(): T | undefined {
    const shown = this.#shown;
    do {
      shown.scan(this.index + 1);
    } while (shown.confirm(this.index, 1));
    return shown.length > 0 ? shown.at(this.#selection.position) : undefined;
  }

  /**
   * Shows only the rows that hold all of these words, whatever their case and accents. A new filter
   * selects its first match, and clearing it leaves that row selected.
   */
  get filter(): string {
    return this.#filter;
  }

  set filter(filter: string) {
    checkString("filter by", filter);
    if (filter === this.#filter) return;
    const query = new Query(filter);
    if (query.isEmpty) {
      this.#keepSelectionThrough(() => this.#shown.setFilter(undefined));
    } else {
      this.#shown.setFilter((row) => query.test(this.#textOf(row)));
      this.#selection.restart();
    }
    this.#filter = filter;
    this.#query = query.isEmpty ? undefined : query;
    this.requestFrame();
  }

  /** How many rows pass the filter. With `filterTime`, how many have been found so far. */
  get count(): number {
    this.#follow();
    return this.#shown.length;
  }

  /** Whether `filterTime` has left rows for a later `draw` to try. */
  get filtering(): boolean {
    this.#follow();
    return !this.#shown.isFinished;
  }

  /** Draws over the whole window. */
  abstract override draw(window: Window, frame?: Frame): void;

  /**
   * Uses its bindings, the wheel, a click on a row, and a drag of the scrollbar. Returns whether it
   * used the event.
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
  override handle(event: ScreenEvent): boolean {
    if (event.type !== "mouse") return super.handle(event);
    this.#follow();
    if (this.#scroller.handle(event)) return true;
    const click = clickIn(this.#body, event);
    const position = click ? this.#scroller.top + click.y : Infinity;
    if (position < this.#shown.length) this.#selection.choose(position);
    return click !== undefined;
  }

  /** The bindings that move the selection, for `bindKeys`. */
  protected movingBindings(): Record<ScrollAction, Binding> {
    const bindings = this.#scroller.bindings((rows) => this.#move(rows));
    bindings.up.keys = ["up", "ctrl+p"];
    bindings.down.keys = ["down", "ctrl+n"];
    return bindings;
  }

  /** A page takes the view along, so that the selection keeps its row of the window. */
  #move(rows: number): void {
    const position = this.index + rows;
    this.#shown.scan(position + 1, this.#filterTime);
    this.#selection.choose(position);
    this.#scroller.length = this.#shown.length;
    if (Math.abs(rows) > 1) this.#scroller.top += rows;
  }

  #turnWheel(rows: number): void {
    const before = this.#scroller.top;
    this.#scrollTo(before + rows);
    if (this.#scroller.top === before) this.#move(Math.sign(rows));
  }

  /** Moves the view, which takes the selection along at its edge. */
  #scrollTo(top: number): void {
    const scroller = this.#scroller;
    scroller.top = top;
    const last = scroller.top + scroller.height - 1;
    this.#selection.choose(clamp(this.#selection.position, scroller.top, last));
  }

  /** Catches up with the rows, as far as that costs nothing while they stay the same. */
  #follow(): void {
    this.#shown.followEnds();
    if (this.#filterTime === Infinity) this.#shown.scan(Infinity);
    this.#selection.follow();
  }

  /** Changes how the same rows are shown, and keeps the same one selected. */
  #keepSelectionThrough(change: () => void): void {
    const shown = this.#shown;
    shown.followAll();
    shown.scan(this.index + 1, this.#filterTime);
    const index = shown.length > 0 ? shown.indexAt(this.#selection.position) : undefined;
    change();
    if (!this.#selection.isStuck) this.#selection.moveTo(index);
  }

  /** Shows the rows in the order of the indices that `sort` gives, or as they were given. */
  protected setOrder(sort: ((rows: Rows<T>) => number[]) | undefined): void {
    this.#keepSelectionThrough(() => this.#shown.setOrder(sort && givenOrder(sort)));
    this.requestFrame();
  }

  /** Shows the rows in the order of a value: rising if `direction` is 1, and falling if it is -1. */
  protected sortByValue(valueOf: (row: T) => unknown, direction: number): void {
    this.#keepSelectionThrough(() => this.#shown.setOrder(new SortedOrder(valueOf, direction)));
    this.requestFrame();
  }

  /** Text with what the filter matches marked in it. */
  protected markMatches(text: Text): Text {
    return this.#query ? highlight(text, this.#query, this.styles.match) : text;
  }

  /**
   * Draws the rows in view, the selection and the scrollbar. `format` gets the rows and their width,
   * and either draws them from the top of `body` or gives a line for each.
   */
  protected drawRows(body: Window, format: (rows: T[], width: number) => Text[] | void): void {
    const shown = this.#shown;
    const scroller = this.#scroller;
    shown.followAll();
    shown.scan(Infinity, this.#filterTime);
    do {
      this.#selection.follow();
      scroller.layOut(body, shown.length);
      scroller.reveal(this.#selection.position);
    } while (shown.confirm(scroller.top, scroller.height));
    this.#body = body;
    if (!shown.isFinished) this.lastFrame?.redrawIn(0);

    const { top } = scroller;
    const cols = scroller.needsBar ? body.cols - 1 : body.cols;
    const count = Math.min(body.rows, shown.length);
    const rows: T[] = [];
    for (let y = 0; y < count; y++) rows.push(shown.at(top + y));
    format(rows, cols)?.forEach((line, y) => body.put(y, 0, line));
    if (count === 0) return;
    const y = this.#selection.position - top;
    body.restyle({ y, x: 0, rows: 1, cols }, selectionStyle(this.styles, this));
    scroller.drawBar(this.styles.muted);
  }
}
