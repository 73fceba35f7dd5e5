// The rows that an inline screen has in the terminal's normal flow of text.
//
// Their place is never known, only where the cursor is among them, and that has to survive a resize.
// Most terminals wrap their lines anew when narrowed, which moves the cursor further from the first
// row. So a hidden cursor rests at the start of that row, where it stays in any terminal. A visible
// one climbs back by what the rows above it have grown, for which their lengths are kept.
import { CELL, DEFAULT_COLOR, isBlank } from "../../core/cells/cell.ts";
import type { Grid } from "../../core/cells/grid.ts";
import type { Colors } from "../compose/colors.ts";
import type { Bytes } from "./bytes.ts";
import type { Cursor } from "./cursor.ts";
import type { Encoder } from "./encoder.ts";

/** The rest of the row, and all below. tmux would keep a copy if one `CSI J` cleared all it shows. */
const ERASE_DOWN = "\x1b[K\x1b[C\x1b[J\r";
/** Pushes the same rows off the bottom, with new ones. */
const REPLACE_ROWS_DOWN = "\x1b[9999L";
const ERASE_ROW = "\x1b[K";
const DOWN_OR_SCROLL = "\x1bD";
const UP = "\x1b[A";

export class InlineArea {
  /** Whether the cursor is in our rows. Otherwise it is wherever the last program left it. */
  isPlaced = false;
  readonly #out: Bytes;
  readonly #colors: Colors;
  /** The columns up to the last that is not empty, in each row that the terminal has. */
  #lengths: number[] = [];
  #cursorX = 0;

  constructor(out: Bytes, colors: Colors) {
    this.#out = out;
    this.#colors = colors;
  }

  /** Erases the area, and leaves the cursor at its start, in the default style. */
  erase({ pen, cursor, back }: Encoder): void {
    const { caps } = this.#colors;
    pen.reset();
    if (this.isPlaced) {
      if (caps.reflows) this.#followReflow(cursor, back.cols);
      cursor.forget();
      cursor.move(0, 0);
    } else {
      this.#leaveUnfinishedLine(back.cols);
      cursor.y = 0;
      cursor.x = 0;
    }
    this.#out.text(caps.keepsWrapMarks ? REPLACE_ROWS_DOWN : ERASE_DOWN);
    this.#lengths = [];
    this.#cursorX = 0;
    this.isPlaced = true;
  }

  /**
   * Goes to the start of the next row, unless the cursor is at the start of one. That takes no query:
   * a row's worth of spaces wraps unless it starts in the first column. They are written on the row
   * below, so that the unfinished line is neither written over nor marked as running on into ours.
   */
  #leaveUnfinishedLine(cols: number): void {
    const spaces = this.#colors.caps.lazyWrap ? cols : cols - 1;
    this.#out.text(`${DOWN_OR_SCROLL}${" ".repeat(spaces)}\r${UP}`);
  }

  /** Corrects the cursor's row for the rows that have wrapped, now that there are `cols` columns. */
  #followReflow(cursor: Cursor, cols: number): void {
    let cursorY = cursor.y;
    let lastY = -1;
    for (let y = 0; y < this.#lengths.length; y++) {
      const lastColumn = Math.max(0, (this.#lengths[y] ?? 0) - 1);
      const top = lastY + 1;
      if (y === cursor.y) cursorY = top + Math.floor(Math.min(this.#cursorX, lastColumn) / cols);
      lastY = top + Math.floor(lastColumn / cols);
    }
    cursor.y = cursorY;
    if (!this.#colors.caps.reflowLeavesCursor) return;
    // If the text has scrolled, it ends on the bottom row, where this move stops. So either way the
    // cursor lands on its last row.
    const emptyRows = this.#lengths.length - 1 -
      this.#lengths.findLastIndex((length) => length > 0);
    const rowsBelow = lastY - emptyRows - cursorY;
    if (rowsBelow <= 0) return;
    this.#out.counted(rowsBelow, "B");
    cursor.y += rowsBelow;
  }

  /**
   * Call before a changed row is sent. To a terminal, a row stays as long as it has ever been until it
   * is erased whole, so one that has got shorter is. Returns whether it was.
   */
  prepareRow({ pen, cursor, back }: Encoder, y: number): boolean {
    const length = this.#lengthOf(back, y);
    const hasShrunk = length < (this.#lengths[y] ?? 0);
    this.#lengths[y] = length;
    if (!hasShrunk) return false;
    this.#out.reserve(this.#out.headroom);
    cursor.move(y, 0);
    pen.setBlank(DEFAULT_COLOR);
    this.#out.text(ERASE_ROW);
    return true;
  }

  #lengthOf(grid: Grid, y: number): number {
    const { cells } = grid;
    let length = grid.cols;
    for (let at = grid.at(y, length - 1); length > 0; length--, at -= CELL) {
      if (!isBlank(cells[at]!, cells[at + 1]!)) break;
      if (this.#colors.shownBg(cells[at + 2]!) !== DEFAULT_COLOR) break;
    }
    return length;
  }

  /** Notes the column in which a frame has left the cursor. */
  restAt(x: number): void {
    this.#cursorX = x;
  }
}
