// Rows of one line each, to choose from.
import type { Window } from "../../api/window.ts";
import { fittedWidth } from "../../cells/text_fitting.ts";
import type { Text } from "../../cells/text.ts";
import type { ScrollAction } from "../parts/scroller.ts";
import { checkFunction, toPlain, toText } from "../parts/values.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";
import { RowView, type RowViewOptions } from "./row_view.ts";

/** What a {@linkcode List} is made from. */
export interface ListOptions<T> extends RowViewOptions<T, ScrollAction | "mark"> {
  /** A row's text. By default it is the row itself. */
  text?: (row: T) => Text;
  /** Lets Space mark several rows, and shows each row's mark. Marks go by `key`, or else by `===`. */
  multiple?: boolean;
}

const MARK_WIDTH = 2;
/** Its width goes by no more rows than this. */
const MAX_MEASURED = 1000;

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
    checkFunction("text", given);
    super(options, (row) => toPlain(given(row)));
    this.#text = (row) => toText(given(row));
    this.#identify = key;
    this.#multiple = multiple;
    this.bindKeys({
      mark: { keys: ["space"], help: "Mark", when: () => multiple, run: () => this.toggle() },
      ...this.movingBindings(),
    });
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
    this.requestFrame();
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
    this.requestFrame();
  }

  /** A row for each of its rows, and room for the widest of the first thousand. */
  measure(cols: number): WantedSize {
    const { rows } = this;
    let widest = 0;
    for (let index = 0; index < Math.min(rows.length, MAX_MEASURED); index++) {
      widest = Math.max(widest, fittedWidth(this.#text(rows.at(index) as T), cols));
    }
    const beside = (this.#multiple ? MARK_WIDTH : 0) + 1;
    return { rows: rows.length, cols: Math.min(cols, widest + beside) };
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
  draw(window: Window, frame?: Frame): void {
    const { accent, muted } = this.beginDraw(window, frame);
    const left = this.#multiple || this.#marks.size > 0 ? MARK_WIDTH : 0;
    this.drawRows(window.erase(), (rows, width) => {
      rows.forEach((row, y) => {
        window.putFitted(y, left, width - left, this.markMatches(this.#text(row)));
        if (left === 0) return;
        if (this.#isMarked(row)) window.put(y, 0, "● ", accent);
        else window.put(y, 0, "○ ", muted);
      });
    });
  }

  #isMarked(row: T): boolean {
    return this.#marks.has(this.#identify(row));
  }
}
