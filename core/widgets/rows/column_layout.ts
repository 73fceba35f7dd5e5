// Which of a table's columns show, and where.
//
// Each column has a least width at which it can be read: for one on the right, that of its widest
// cell. The first column always shows, and after it as many as have that much, from the first that is
// not scrolled away. Where room is short, text gives way, the widest first.
import { type Size, splitColumns } from "../../api/layout.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { clamp, toText } from "../parts/values.ts";

const GAP = 1;
/** For the arrow that shows the sort, and a space. */
export const ARROW_WIDTH = 2;
/** Text that is cut to less than this says nothing. */
const READABLE_WIDTH = 6;

interface ColumnSpec {
  title: Text;
  size?: Size;
  align?: string;
}

/** A column that shows. */
export interface ColumnPlace {
  column: number;
  x: number;
  cols: number;
}

export class ColumnLayout {
  places: ColumnPlace[] = [];
  /** Whether columns are left out on either side of those after the first. */
  hidesLeft = false;
  hidesRight = false;
  readonly #specs: readonly ColumnSpec[];
  /** The columns that the program has not hidden, with a size of 0. */
  readonly #wanted: number[];
  readonly #titleWidths: number[];
  /** The widest cell that each column has shown. It only grows, so that scrolling is steady. */
  readonly #widest: number[];
  /** How many columns after the first are scrolled away. */
  #skipped = 0;
  /** The widths that the places are for. -1 has them worked out again. */
  #width = -1;
  #windowWidth = -1;

  constructor(specs: readonly ColumnSpec[]) {
    this.#specs = specs;
    const isHidden = ({ size }: ColumnSpec) => (typeof size === "object" ? size.max : size) === 0;
    this.#wanted = [...specs.keys()].filter((column) => !isHidden(specs[column]!));
    this.#titleWidths = specs.map(({ title }) => textWidth(toText(title)) + ARROW_WIDTH);
    this.#widest = specs.map(() => 0);
  }

  /** The gap after the first column. */
  get leftMarkX(): number {
    return this.places[0]?.cols ?? 0;
  }

  /** Whether a column's width depends on its cells. */
  goesByText(column: number): boolean {
    const { size, align } = this.#specs[column]!;
    return size === undefined || (align === "right" && typeof size === "object");
  }

  noteWidest(column: number, width: number): void {
    if (width <= this.#widest[column]!) return;
    this.#widest[column] = width;
    this.#width = -1;
  }

  /** Brings in one more column on the right, or for -1 on the left. */
  scroll(step: number): void {
    if (step > 0 ? !this.hidesRight : !this.hidesLeft) return;
    const width = this.#width;
    const last = this.places.at(-1)?.column;
    do {
      this.#skipped += step;
      this.#layOut(width);
    } while (step > 0 && this.hidesRight && this.places.at(-1)?.column === last && this.#canSkip);
  }

  get #canSkip(): boolean {
    return this.#skipped < this.#wanted.length - 2;
  }

  /** `width` is for the cells, and leaves out any scrollbar. */
  update(width: number, windowWidth: number): void {
    if (width === this.#width && windowWidth === this.#windowWidth) return;
    this.#windowWidth = windowWidth;
    this.#layOut(width);
  }

  #naturalWidth(column: number): number {
    return Math.max(this.#titleWidths[column]!, this.#widest[column]!);
  }

  #leastWidth(column: number): number {
    const { size, align } = this.#specs[column]!;
    const isWhole = align === "right";
    if (typeof size === "number") return isWhole ? size : Math.min(size, READABLE_WIDTH);
    const widest = isWhole ? this.#widest[column]! : 0;
    if (size === undefined) {
      return Math.max(widest, Math.min(READABLE_WIDTH, this.#naturalWidth(column)));
    }
    const least = Math.max(widest, size.min ?? (isWhole ? 1 : READABLE_WIDTH));
    return Math.min(least, size.max ?? Infinity);
  }

  #neededBy(columns: number[], widthOf: (column: number) => number): number {
    return columns.reduce((sum, column) => sum + GAP + widthOf(column), -GAP);
  }

  #fits(columns: number[], width: number): boolean {
    return this.#neededBy(columns, (column) => this.#leastWidth(column)) <= width;
  }

  /** The first column, and all that come after so many. */
  #columnsAfter(skipped: number): number[] {
    return this.#wanted.filter((_, i) => i === 0 || i > skipped);
  }

  #layOut(width: number): void {
    this.#width = width;
    this.#skipped = clamp(this.#skipped, 0, this.#wanted.length - 2);
    while (this.#skipped > 0 && this.#fits(this.#columnsAfter(this.#skipped - 1), width)) {
      this.#skipped--;
    }
    const columns = this.#columnsAfter(this.#skipped);
    this.hidesLeft = this.#skipped > 0;
    this.hidesRight = columns.length > 2 && !this.#fits(columns, width);
    // The header's last cell is for the mark.
    const room = this.hidesRight ? Math.min(width, this.#windowWidth - 1) : width;
    while (columns.length > 2 && !this.#fits(columns, room)) columns.pop();
    this.places = this.#place(columns, Math.max(0, room));
  }

  #place(columns: number[], width: number): ColumnPlace[] {
    const split = (sizeOf: (column: number) => Size) =>
      splitColumns({ y: 0, x: 0, rows: 1, cols: width }, columns.map(sizeOf), { gap: GAP });
    const sizeOrLeast = (column: number) => {
      const { size } = this.#specs[column]!;
      return typeof size === "number" ? size : this.#leastWidth(column);
    };
    const keepsSizes = this.#neededBy(columns, sizeOrLeast) <= width;
    const isSqueezed = !this.#fits(columns, width);
    let areas = split((column) => this.#tightSize(column, keepsSizes, isSqueezed));
    const last = areas.at(-1);
    if (keepsSizes && last && last.x + last.cols < width) {
      areas = split((column) => {
        if (this.#specs[column]!.size !== undefined) {
          return this.#tightSize(column, keepsSizes, isSqueezed);
        }
        return { share: this.#naturalWidth(column), min: this.#naturalWidth(column) };
      });
    }
    return areas.map(({ x, cols }, i) => ({ column: columns[i]!, x, cols })).filter(({ cols }) =>
      cols > 0
    );
  }

  /** A size that takes no more than the column needs. `isSqueezed` lets text go below its least. */
  #tightSize(column: number, keepsSizes: boolean, isSqueezed: boolean): Size {
    const { size, align } = this.#specs[column]!;
    const min = isSqueezed && align !== "right" ? 1 : this.#leastWidth(column);
    if (typeof size === "object") return { ...size, min };
    if (size !== undefined && keepsSizes) return size;
    return { share: 1, min, max: size ?? this.#naturalWidth(column) };
  }
}
