// Rows in columns, under a header.
import type { ScreenEvent } from "../api/events.ts";
import { type Size, splitColumns, splitRows } from "../api/layout.ts";
import type { Window } from "../api/window.ts";
import type { Rect } from "../cells/rect.ts";
import { plainText, type Text, textWidth } from "../cells/text.ts";
import { RowView, type RowViewOptions } from "./row_view.ts";
import { sortedIndices } from "./sorting.ts";
import { clickIn, fitLine, keyOf, toText } from "./widget.ts";

/** One column of a {@linkcode Table}. */
export interface Column<T> {
  /** Its heading. */
  title: Text;
  /** What it shows for a row. */
  text: (row: T) => Text;
  /** Its width, as for `splitColumns`. By default it goes by the widest text shown so far. */
  size?: Size;
  /** Where text sits in it. Left by default. */
  align?: "left" | "center" | "right";
  /** What it sorts by. By default that is its text, with numbers in it taken by their size. */
  sortBy?: (row: T) => number | bigint | string | boolean | Date | null | undefined;
}

/** The order of a {@linkcode Table}. */
export interface Sort {
  /** The index of the column that it goes by. */
  readonly column: number;
  /** Whether the greatest comes first. */
  readonly descending?: boolean;
}

/** What a {@linkcode Table} is made from. */
export interface TableOptions<T> extends RowViewOptions<T> {
  /** The columns, from the left. */
  columns: readonly Column<T>[];
  /** The order to start in. By default the rows are shown as given. */
  sort?: Sort;
}

const GAP = 1;
/** The share of a column's spare room that lies before its text. */
const ALIGNMENTS = { left: 0, center: 0.5, right: 1 };
/** For the arrow that shows the sort, and a space. */
const ARROW_WIDTH = 2;

function checkColumns<T>(columns: readonly Column<T>[]): void {
  if (!Array.isArray(columns) || columns.length === 0) {
    throw new TypeError("Cannot make a table with no columns: give columns: [{ title, text }]");
  }
  columns.forEach(({ text, align = "left", size = 0 }, index) => {
    if (typeof text !== "function") {
      throw new TypeError(`Cannot show column ${index}: its text must be a function of a row`);
    }
    if (!Object.hasOwn(ALIGNMENTS, align)) {
      throw new TypeError(`Cannot align column ${index} as ${align}: use left, center or right`);
    }
    // It throws for a bad size, and now is a better time than at the first draw.
    splitColumns({ y: 0, x: 0, rows: 0, cols: 0 }, [size]);
  });
}

/** Text padded to exactly `width` columns. */
function aligned(text: Text, width: number, align: Column<unknown>["align"] = "left"): Text {
  const spare = width - textWidth(text);
  const before = Math.floor(spare * ALIGNMENTS[align]);
  return [" ".repeat(before), text, " ".repeat(spare - before)];
}

/**
 * A table that scrolls, sorts and filters, with one row selected.
 *
 * ```ts
 * import { Table } from "@mullion/curses/widgets";
 *
 * const table = new Table({
 *   rows: [{ name: "Mars", moons: 2 }, { name: "Earth", moons: 1 }],
 *   columns: [
 *     { title: "Planet", text: (planet) => planet.name },
 *     { title: "Moons", text: (planet) => `${planet.moons}`, align: "right" },
 *   ],
 *   sort: { column: 1 },
 * });
 * console.log(table.selected?.name); // Earth
 * ```
 */
export class Table<T> extends RowView<T> {
  readonly #columns: readonly Column<T>[];
  /** The widest text that each column has shown. It only grows, so that scrolling is steady. */
  readonly #widest: number[];
  #sort: Sort | undefined;
  #header: Window | undefined;
  #areas: readonly Rect[] = [];

  /** Makes a table with its first row selected. */
  constructor(options: TableOptions<T>) {
    checkColumns(options?.columns);
    const columns = [...options.columns];
    super(options, (row) => columns.map(({ text }) => plainText(toText(text(row)))).join(" "));
    this.#columns = columns;
    this.#widest = columns.map(({ title }) => textWidth(toText(title)) + ARROW_WIDTH);
    this.sort = options.sort;
    this.index = 0;
  }

  /** The order of the rows, or undefined for as given. Sorting reads every row and changes none. */
  get sort(): Sort | undefined {
    return this.#sort;
  }

  set sort(sort: Sort | undefined) {
    if (sort === undefined) {
      this.setOrder(undefined);
    } else {
      const column = this.#columns[sort.column];
      if (!column) {
        const last = this.#columns.length - 1;
        throw new RangeError(`Cannot sort by column ${sort.column}: give an index, 0 to ${last}`);
      }
      const valueOf = column.sortBy ?? ((row: T) => plainText(toText(column.text(row))));
      const direction = sort.descending ? -1 : 1;
      this.setOrder((rows) => sortedIndices(rows, valueOf, direction));
    }
    this.#sort = sort && { ...sort };
  }

  /**
   * Draws the header, and the rows in view, over the whole window.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Table } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 2, cols: 10 });
   * new Table({ rows: [7], columns: [{ title: "n", text: String }] }).draw(screen.root);
   * console.log(screen.root.lines()); // ["n", "7"]
   * ```
   */
  draw(window: Window): void {
    window.erase();
    // With one row to draw in, the selection matters more than the header.
    const [top, rest] = splitRows(window.area, [window.rows > 1 ? 1 : 0, { share: 1 }]);
    this.drawRows(window.region(rest), (rows, width) => {
      const cells = rows.map((row) => this.#columns.map(({ text }) => toText(text(row))));
      this.#layOut(cells, width);
      return cells.map((row) => this.#lineOf((i, room) => this.#cellOf(row[i]!, room)));
    });
    this.#header = window.region(top);
    this.#header.put(0, 0, this.#lineOf((i, room) => this.#headingOf(i, room)), { bold: true });
  }

  /**
   * Uses what {@linkcode RowView.handle} does. A click on a heading sorts by it, and a second turns
   * the order round. `>` and `<` step through the same orders.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Table } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * const table = new Table({ rows: [10, 9], columns: [{ title: "n", text: String }] });
   * screen.press(">");
   * table.handle((await screen.nextEvent())!);
   * console.log(table.sort); // { column: 0, descending: false }
   * ```
   */
  override handle(event: ScreenEvent): boolean {
    const key = keyOf(event);
    const click = clickIn(this.#header, event);
    if (key === ">") this.#stepSort(1);
    else if (key === "<") this.#stepSort(-1);
    else if (click) this.#sortAt(click.x);
    else return super.handle(event);
    return true;
  }

  /** The orders are numbered: each column rising and then falling, and last the rows as given. */
  #stepSort(step: number): void {
    const unsorted = 2 * this.#columns.length;
    const now = this.#sort ? 2 * this.#sort.column + (this.#sort.descending ? 1 : 0) : unsorted;
    const next = (now + step + unsorted + 1) % (unsorted + 1);
    const sort = { column: Math.floor(next / 2), descending: next % 2 === 1 };
    this.sort = next === unsorted ? undefined : sort;
  }

  #sortAt(x: number): void {
    const column = this.#areas.findLastIndex((area) => area.cols > 0 && area.x <= x);
    if (column < 0) return;
    this.sort = { column, descending: this.#sort?.column === column && !this.#sort.descending };
  }

  #layOut(cells: Text[][], width: number): void {
    for (const row of cells) {
      row.forEach((cell, i) => {
        if (this.#columns[i]!.size !== undefined) return;
        this.#widest[i] = Math.max(this.#widest[i]!, textWidth(fitLine(cell, width)));
      });
    }
    const area = { y: 0, x: 0, rows: 1, cols: width };
    const split = (sizeFor: (widest: number) => Size) => {
      const sizes = this.#columns.map(({ size }, i) => size ?? sizeFor(this.#widest[i]!));
      return splitColumns(area, sizes, { gap: GAP });
    };
    // Where room is short the widest columns give way, and the narrow ones stay whole.
    this.#areas = split((widest) => ({ share: 1, max: widest }));
    const last = this.#areas.at(-1)!;
    const hasSpare = last.x + last.cols < width;
    if (hasSpare) this.#areas = split((widest) => ({ share: widest, min: widest }));
  }

  /** One line of the table. `textOf` gives a column's text, cut to the room that it has. */
  #lineOf(textOf: (column: number, room: number) => Text): Text {
    let end = 0;
    return this.#areas.map(({ x, cols }, i) => {
      const gap = " ".repeat(x - end);
      end = x + cols;
      return [gap, aligned(textOf(i, cols), cols, this.#columns[i]!.align)];
    });
  }

  #cellOf(text: Text, room: number): Text {
    return this.markMatches(fitLine(text, room));
  }

  #headingOf(column: number, room: number): Text {
    const title = toText(this.#columns[column]!.title);
    if (this.#sort?.column !== column || room === 0) return fitLine(title, room);
    const arrow = this.#sort.descending ? "▼" : "▲";
    const space = textWidth(title) + ARROW_WIDTH <= room ? " " : "";
    // In 8 colours, bold turns the accent too pale to read on white.
    const style = { ...this.styles.accent, bold: false };
    return [fitLine(title, room - 1), space, { text: arrow, style }];
  }
}
