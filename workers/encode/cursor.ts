// Where the terminal's cursor is, and the shortest way to somewhere else.
import { type Bytes, digitCount, packed } from "./bytes.ts";

export const UNKNOWN = -1;

const CR = 0x0d;
/** NEL does what CR LF does, but no driver changes it and no line buffer is flushed by it. */
const NEXT_LINE = packed("\x1bE");
const BACKSPACES = packed("\b\b\b");
const MAX_BACKSPACES = 3;
const RESET_REGION = packed("\x1b[r");

/** The bytes of a move by `n` rows or columns. */
function stepLength(n: number): number {
  if (n === 0) return 0;
  return n === 1 ? 3 : 3 + digitCount(n);
}

/** The bytes of a move to a position. */
function placeLength(y: number, x: number): number {
  const columnLength = x === 0 ? 0 : 1 + digitCount(x + 1);
  return 3 + digitCount(y + 1) + columnLength;
}

export class Cursor {
  y: number = UNKNOWN;
  /** Unknown too after the last column has been written, where terminals differ. */
  x: number = UNKNOWN;
  /** Set for an inline screen, whose place on the terminal is not known. Its `y` always is. */
  relative = false;
  columnAddress = false;
  readonly #out: Bytes;

  constructor(out: Bytes) {
    this.#out = out;
  }

  forget(): void {
    this.x = UNKNOWN;
    if (!this.relative) this.y = UNKNOWN;
  }

  move(y: number, x: number): void {
    if (y !== this.y) this.#moveToRow(y, x);
    if (x !== this.x) this.#moveInRow(x);
  }

  /** Goes to row `y`, by the way that leaves the least to do to reach column `x`. */
  #moveToRow(y: number, x: number): void {
    if (this.y === UNKNOWN) return this.#place(y, x);
    const down = y - this.y;
    const feedsLength = 2 * down;
    if (x === this.x && (this.relative || stepLength(Math.abs(down)) < feedsLength + x)) {
      this.#stepRows(down);
    } else if (down > 0 && feedsLength + stepLength(x) < placeLength(y, x)) {
      for (let i = 0; i < down; i++) this.#out.word(NEXT_LINE, 2);
      this.x = 0;
    } else if (this.relative) {
      this.#stepRows(down);
    } else {
      this.#place(y, x);
    }
    this.y = y;
  }

  #stepRows(down: number): void {
    this.#out.counted(Math.abs(down), down > 0 ? "B" : "A");
  }

  #place(y: number, x: number): void {
    if (x === 0) this.#out.counted(y + 1, "H");
    else this.#out.paired(y + 1, x + 1, "H");
    this.y = y;
    this.x = x;
  }

  #moveInRow(x: number): void {
    const out = this.#out;
    const from = this.x;
    const isKnown = from !== UNKNOWN;
    if (x === 0) out.byte(CR);
    else if (isKnown && x > from) out.counted(x - from, "C");
    else if (isKnown && from - x <= MAX_BACKSPACES) out.word(BACKSPACES, from - x);
    else if (this.columnAddress) out.counted(x + 1, "G");
    else if (isKnown) out.counted(from - x, "D");
    else if (!this.relative) this.#place(this.y, x);
    else {
      out.byte(CR);
      out.counted(x, "C");
    }
    this.x = x;
  }

  /** Goes to the start of the next row, scrolling if there is none. The row's number is kept. */
  feed(lines: number): void {
    this.#out.text("\x1bE".repeat(lines));
    this.x = 0;
  }

  /** Ends the use of a scrolling region, which also moves the cursor. */
  resetRegion(): void {
    this.#out.word(RESET_REGION, 3);
    this.forget();
  }
}
