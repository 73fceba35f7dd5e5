// Rows in columns, under a header.
import type { ScreenEvent } from "../../api/events.ts";
import { type Size, splitColumns } from "../../api/layout.ts";
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { fittedWidth, fitText } from "../../cells/text_fitting.ts";
import { clickIn, wheelIn } from "../parts/pointer.ts";
import type { ScrollAction } from "../parts/scroller.ts";
import { checkFunction, toPlain, toText } from "../parts/values.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";
import { ARROW_WIDTH, ColumnLayout } from "./column_layout.ts";
import { RowView, type RowViewOptions } from "./row_view.ts";

/** One column of a {@linkcode Table}. */
export interface Column<T> {
  /** Its heading. */
  title: Text;
  /** What it shows for a row. */
  text: (row: T) => Text;
  /** Its width, as for `splitColumns`. By default it goes by the widest text shown so far. */
  size?: Size;
  /** Where text sits in it. Left by default. A cell on the right shows whole, or not at all. */
  align?: "left" | "center" | "right";
  /** What it sorts by. By default that is its text, with amounts such as `1.6 GiB` taken by their size. */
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
export interface TableOptions<T>
  extends RowViewOptions<T, ScrollAction | "left" | "right" | "sort" | "sortBack"> {
  /** The columns, from the left. */
  columns: readonly Column<T>[];
  /** The order to start in. By default the rows are shown as given. */
  sort?: Sort;
}

const ALIGNMENTS = ["left", "center", "right"];
const BOLD = { bold: true };

/** What a column shows of some rows, and how wide each of those is, up to `most`. */
interface Cells {
  most: number;
  texts: Text[];
  widths: number[];
}

function checkColumns<T>(columns: readonly Column<T>[]): void {
  if (!Array.isArray(columns) || columns.length === 0) {
    throw new TypeError("Cannot make a table with no columns: give columns: [{ title, text }]");
  }
  columns.forEach(({ text, align = "left", size = 0, sortBy }, index) => {
    if (typeof text !== "function") {
      throw new TypeError(`Cannot show column ${index}: its text must be a function of a row`);
    }
    if (!ALIGNMENTS.includes(align)) {
      throw new TypeError(`Cannot align column ${index} as ${align}: use left, center or right`);
    }
    checkFunction(`the sortBy of column ${index}`, sortBy);
    // It throws for a bad size, and now is a better time than at the first draw.
    splitColumns({ y: 0, x: 0, rows: 0, cols: 0 }, [size]);
  });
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
  readonly #layout: ColumnLayout;
  /** By column. */
  readonly #measured: Cells[] = [];
  #sort: Sort | undefined;

  /** Makes a table with its first row selected. */
  constructor(options: TableOptions<T>) {
    checkColumns(options?.columns);
    const columns = [...options.columns];
    super(options, (row) => columns.map(({ text }) => toPlain(text(row))).join(" "));
    this.#columns = columns;
    const layout = new ColumnLayout(columns);
    this.#layout = layout;
    this.bindKeys({
      sort: { keys: [">"], help: "Sort", run: () => this.#stepSort(1) },
      sortBack: { keys: ["<"], run: () => this.#stepSort(-1) },
      left: { keys: ["left"], when: () => layout.hidesLeft, run: () => layout.scroll(-1) },
      right: {
        keys: ["right"],
        help: "More columns",
        when: () => layout.hidesRight,
        run: () => layout.scroll(1),
      },
      ...this.movingBindings(),
    });
    this.sort = options.sort;
    if (options.stick !== "bottom") this.index = 0;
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
      const valueOf = column.sortBy ?? ((row: T) => toPlain(column.text(row)));
      this.sortByValue(valueOf, sort.descending ? -1 : 1);
    }
    this.#sort = sort && { ...sort };
  }

  /** A row for each of its rows and the header, and all the width that there is. */
  measure(cols: number): WantedSize {
    return { rows: this.rows.length + 1, cols };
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
  draw(window: Window, frame?: Frame): void {
    this.beginDraw(window, frame);
    // With one row to draw in, the selection matters more than the header.
    const body = window.erase().region({ y: window.rows > 1 ? 1 : 0 });
    this.drawRows(body, (rows, width) => this.#drawCells(body, rows, width));
    if (window.rows > 1) this.#drawHeader(window);
  }

  /**
   * Uses what {@linkcode RowView.handle} does. A click on a heading sorts by it, and a second turns
   * the order round. `>` and `<` step through the same orders. Left, Right and the sideways wheel
   * bring in the columns that do not fit.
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
    const window = this.lastWindow;
    const click = clickIn(window, event);
    const { hidesLeft, hidesRight } = this.#layout;
    const turn = hidesLeft || hidesRight ? wheelIn(window, event, "sideways") : 0;
    if (click?.y === 0 && window!.rows > 1) this.#clickHeader(click.x, window!.cols);
    else if (turn !== 0) this.#layout.scroll(turn);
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

  #clickHeader(x: number, cols: number): void {
    const layout = this.#layout;
    if (layout.hidesRight && x === cols - 1) return layout.scroll(1);
    if (layout.hidesLeft && x === layout.leftMarkX) return layout.scroll(-1);
    const column = layout.places.findLast((place) => place.x <= x)?.column;
    if (column === undefined) return;
    this.sort = { column, descending: this.#sort?.column === column && !this.#sort.descending };
  }

  #drawCells(body: Window, rows: T[], width: number): void {
    const layout = this.#layout;
    // The columns whose width goes by their text are read first, and once.
    const measured = this.#columns.map((_, column) =>
      layout.goesByText(column) ? this.#measure(column, rows, width + 2) : undefined
    );
    layout.update(width, body.cols);
    for (const { column, x, cols } of layout.places) {
      this.#drawColumn(body, rows, this.#columns[column]!, measured[column], x, cols);
    }
  }

  /** Most cells are as they were at the last draw, and to compare is quicker than to measure. */
  #measure(column: number, rows: T[], most: number): Cells {
    const { text } = this.#columns[column]!;
    const known = this.#measured[column];
    const cells = known?.most === most ? known : { most, texts: [], widths: [] };
    const { texts, widths }: Cells = cells;
    let widest = 0;
    for (let y = 0; y < rows.length; y++) {
      const cell = toText(text(rows[y]!));
      if (typeof cell !== "string" || cell !== texts[y]) {
        texts[y] = cell;
        widths[y] = fittedWidth(cell, most);
      }
      widest = Math.max(widest, widths[y]!);
    }
    this.#layout.noteWidest(column, Math.min(widest, most - 1));
    this.#measured[column] = cells;
    return cells;
  }

  #drawColumn(
    body: Window,
    rows: T[],
    { text, align }: Column<T>,
    cells: Cells | undefined,
    x: number,
    cols: number,
  ): void {
    const options = { align };
    for (let y = 0; y < rows.length; y++) {
      const cell = cells ? cells.texts[y]! : toText(text(rows[y]!));
      if (align !== "right") {
        body.putFitted(y, x, cols, this.markMatches(cell), options);
        continue;
      }
      const width = cells ? cells.widths[y]! : fittedWidth(cell, cols + 2);
      // Part of a number would be another number.
      if (width > cols) body.putFitted(y, x, cols, "…", options);
      else body.putFitted(y, x + cols - width, cols, this.markMatches(cell));
    }
  }

  #drawHeader(window: Window): void {
    const layout = this.#layout;
    for (const { column, x, cols } of layout.places) {
      const { align } = this.#columns[column]!;
      window.putFitted(0, x, cols, this.#headingOf(column, cols), { align, style: BOLD });
    }
    if (layout.hidesLeft) window.put(0, layout.leftMarkX, "‹", this.styles.accent);
    if (layout.hidesRight) window.put(0, window.cols - 1, "›", this.styles.accent);
  }

  #headingOf(column: number, room: number): Text {
    const title = toText(this.#columns[column]!.title);
    if (this.#sort?.column !== column) return title;
    const arrow = this.#sort.descending ? "▼" : "▲";
    const space = textWidth(title) + ARROW_WIDTH <= room ? " " : "";
    // In 8 colours, bold turns the accent too pale to read on white.
    const style = { ...this.styles.accent, bold: false };
    return [fitText(title, room - 1), space, { text: arrow, style }];
  }
}
