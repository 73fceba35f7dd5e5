// Rows of one line each, to choose from.
import type { ScreenEvent } from "../api/events.ts";
import type { Window } from "../api/window.ts";
import { plainText, type Text } from "../cells/text.ts";
import { RowView, type RowViewOptions } from "./row_view.ts";
import { fitLine, keyOf, toText } from "./widget.ts";

/** What a {@linkcode List} is made from. */
export interface ListOptions<T> extends RowViewOptions<T> {
  /** A row's text. By default it is the row itself. */
  text?: (row: T) => Text;
  /** Lets Space mark several rows, and shows each row's mark. Marks go by `key`, or else by `===`. */
  multiple?: boolean;
}

const MARK_WIDTH = 2;

/**
 * A list that scrolls and filters, with one row selected and any number marked.
 *
 * ```ts
 * import { List } from "@mullion/curses/widgets";
 *
 * const list = new List({ rows: ["apple", "pear", "plum"] });
 * list.filter = "ea";
 * console.log(list.selected); // pear
 * ```
 */
export class List<T> extends RowView<T> {
  readonly #text: (row: T) => Text;
  readonly #identify: (row: T) => unknown;
  readonly #multiple: boolean;
  #marks = new Set<unknown>();

  /** Makes a list with its first row selected. */
  constructor(options: ListOptions<T> = {}) {
    const { text: given = toText, key = (row) => row, multiple = false } = options;
    const text = (row: T) => toText(given(row));
    super(options, (row) => plainText(text(row)));
    this.#text = text;
    this.#identify = key;
    this.#multiple = multiple;
  }

  /** The marked rows, in the order of `rows`, with any that the filter hides. */
  get marked(): T[] {
    const { rows } = this;
    const marked: T[] = [];
    for (let index = 0; index < rows.length && this.#marks.size > 0; index++) {
      const row = rows.at(index) as T;
      if (this.#isMarked(row)) marked.push(row);
    }
    return marked;
  }

  set marked(rows: Iterable<T>) {
    this.#marks = new Set(Array.from(rows, (row) => this.#identify(row)));
  }

  /**
   * Marks the selected row, or takes its mark away.
   *
   * ```ts
   * import { List } from "@mullion/curses/widgets";
   *
   * const list = new List({ rows: ["apple", "pear"], multiple: true });
   * list.toggle();
   * console.log(list.marked); // ["apple"]
   * ```
   */
  toggle(): void {
    const row = this.selected as T;
    if (this.count === 0) return;
    const identity = this.#identify(row);
    if (!this.#marks.delete(identity)) this.#marks.add(identity);
  }

  /**
   * Draws the rows in view over the whole window.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { List } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 2, cols: 10 });
   * new List({ rows: ["apple", "pear"] }).draw(screen.root);
   * console.log(screen.root.lines()); // ["apple", "pear"]
   * ```
   */
  draw(window: Window): void {
    window.erase();
    this.drawRows(window, (rows, width) => rows.map((row) => this.#lineOf(row, width)));
  }

  /**
   * Uses what {@linkcode RowView.handle} does, and Space if the list is `multiple`.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { List } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * const list = new List({ rows: ["apple", "pear"], multiple: true });
   * screen.press("space");
   * list.handle((await screen.nextEvent())!);
   * console.log(list.marked); // ["apple"]
   * ```
   */
  override handle(event: ScreenEvent): boolean {
    if (!this.#multiple || keyOf(event) !== "space") return super.handle(event);
    this.toggle();
    return true;
  }

  #isMarked(row: T): boolean {
    return this.#marks.has(this.#identify(row));
  }

  #lineOf(row: T, width: number): Text {
    const text = this.#text(row);
    if (!this.#multiple && this.#marks.size === 0) return this.markMatches(fitLine(text, width));
    const mark = this.#isMarked(row)
      ? { text: "● ", style: this.styles.accent }
      : { text: "○ ", style: this.styles.muted };
    return [mark, this.markMatches(fitLine(text, width - MARK_WIDTH))];
  }
}
