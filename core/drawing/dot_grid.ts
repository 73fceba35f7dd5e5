// Dots that are smaller than a cell, and lines of them: 2 × 4 in braille, or 1 × 2 in half blocks.

export const BRAILLE = 0x2800;
/** The bit that each dot of a braille cell adds to its code point, row by row. */
const DOTS = Uint8Array.of(0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80);

export class DotGrid {
  readonly isBraille: boolean;
  rows = 0;
  cols = 0;
  /** In dots. */
  width = 0;
  height = 0;
  /** What dots are lit with: a colour word, or whatever else its owner tells them apart by. */
  pen = 0;
  /** For each cell: a bit for each dot that is on, and the pen of its dots or of its upper half. */
  bits: Uint8Array = new Uint8Array(0);
  pens: Int32Array = new Int32Array(0);
  lowerPens: Int32Array = new Int32Array(0);
  /** The cells that have a dot on. A plot leaves most blank, and those cost nothing. */
  lit: Int32Array = new Int32Array(0);
  litCount = 0;

  constructor(kind: "braille" | "blocks") {
    this.isBraille = kind === "braille";
  }

  /** Turns every dot off, and takes on a size in cells. */
  clear(rows: number, cols: number): void {
    const count = rows * cols;
    this.rows = rows;
    this.cols = cols;
    this.width = cols * (this.isBraille ? 2 : 1);
    this.height = rows * (this.isBraille ? 4 : 2);
    this.litCount = 0;
    if (count === this.bits.length) {
      this.bits.fill(0);
    } else {
      this.bits = new Uint8Array(count);
      this.lit = new Int32Array(count);
      this.pens = new Int32Array(count);
      this.lowerPens = new Int32Array(this.isBraille ? 0 : count);
    }
  }

  /** Positions are rounded, here and below. What lies outside is left out. */
  point(x: number, y: number): void {
    const column = Math.round(x);
    const row = Math.round(y);
    const isInside = column >= 0 && column < this.width && row >= 0 && row < this.height;
    if (isInside) this.#light(column | 0, row | 0);
  }

  #light(x: number, y: number): void {
    const { isBraille } = this;
    const cell = isBraille ? (y >> 2) * this.cols + (x >> 1) : (y >> 1) * this.cols + x;
    const bits = this.bits[cell]!;
    if (bits === 0) this.lit[this.litCount++] = cell;
    this.bits[cell] = bits | (isBraille ? DOTS[2 * (y & 3) + (x & 1)]! : 1 << (y & 1));
    if (isBraille || (y & 1) === 0) this.pens[cell] = this.pen;
    else this.lowerPens[cell] = this.pen;
  }

  /** Lights a column of dots from `top` down to `bottom`. `x` is whole. */
  column(x: number, top: number, bottom: number): void {
    if (!(x >= 0 && x < this.width && bottom >= -0.5 && top < this.height)) return;
    const last = bottom < this.height - 1 ? bottom + 0.5 | 0 : this.height - 1;
    for (let y = top > 0 ? top + 0.5 | 0 : 0; y <= last; y++) this.#light(x | 0, y);
  }

  line(x0: number, y0: number, x1: number, y1: number): void {
    // It takes each whole step along its longer axis, as far as that lies on the grid.
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const from = isSteep ? y0 : x0;
    const to = isSteep ? y1 : x1;
    const acrossFrom = isSteep ? x0 : y0;
    const slope = from === to ? 0 : (isSteep ? x1 - x0 : y1 - y0) / (to - from);
    const acrossLimit = isSteep ? this.width : this.height;
    const least = from < to ? from : to;
    const most = from < to ? to : from;
    const limit = (isSteep ? this.height : this.width) - 1;
    if (!(least + 0.5 <= limit + 1 && most + 0.5 >= 0)) return;
    const last = most < limit ? most + 0.5 | 0 : limit;
    for (let along = least > 0 ? least + 0.5 | 0 : 0; along <= last; along++) {
      const within = along < least ? least : along > most ? most : along;
      const across = acrossFrom + (within - from) * slope + 0.5;
      if (!(across >= 0 && across < acrossLimit)) continue;
      if (isSteep) this.#light(across | 0, along);
      else this.#light(along, across | 0);
    }
  }
}
