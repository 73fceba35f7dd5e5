// Where the terminal's cursor is, and the shortest way to somewhere else.
import { type Bytes, CSI, digitCount } from "./bytes.ts";

export const UNKNOWN = -1;

const CR = 0x0d;
/** Never a bare line feed: the terminal driver adds a carriage return, and a file does not. */
const CR_LF = 0x0a0d;

const countedLength = (n: number): number => n === 0 ? 0 : n === 1 ? 3 : 3 + digitCount(n);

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
    const out = this.#out;
    const down = y - this.y;
    if (down !== 0) {
      const absolute = 3 + digitCount(y + 1) + (x === 0 ? 0 : 1 + digitCount(x + 1));
      const known = this.y !== UNKNOWN;
      if (
        known && x === this.x && (this.relative || countedLength(Math.abs(down)) < 2 * down + x)
      ) {
        out.counted(Math.abs(down), down > 0 ? "B" : "A");
      } else if (known && down > 0 && 2 * down + countedLength(x) < absolute) {
        for (let i = 0; i < down; i++) out.word(CR_LF, 2);
        this.x = 0;
      } else if (this.relative) out.counted(Math.abs(down), down > 0 ? "B" : "A");
      else return this.#place(y, x);
      this.y = y;
    }
    if (x !== this.x) this.#moveInRow(x);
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
    if (x === 0) out.byte(CR);
    else if (from !== UNKNOWN && x > from) out.counted(x - from, "C");
    else if (from !== UNKNOWN && from - x < 4) out.word(0x080808, from - x);
    else if (this.columnAddress) out.counted(x + 1, "G");
    else if (from !== UNKNOWN) out.counted(from - x, "D");
    else if (!this.relative) this.#place(this.y, x);
    else {
      out.byte(CR);
      out.counted(x, "C");
    }
    this.x = x;
  }

  /** Goes to the start of the next row, scrolling if there is none. The row's number is kept. */
  feed(lines: number): void {
    this.#out.text("\r\n".repeat(lines));
    this.x = 0;
  }

  /** Ends the use of a scrolling region, which also moves the cursor. */
  resetRegion(): void {
    this.#out.word(CSI | 0x72 << 16, 3);
    this.forget();
  }
}
