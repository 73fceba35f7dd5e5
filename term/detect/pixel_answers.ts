// What a terminal says of pictures: which protocols it has, and how many pixels a cell takes.
//
// The size is asked for in three ways, since few terminals answer all: of a cell, of the text area,
// and of the largest sixel that would fit. Debian's xterm answers only the last, and with no more than
// 1000 pixels. There a *ruler* is drawn: a sixel with no pixel set, which leaves the cursor at its end.
import type { Capabilities, PixelSize } from "../../core/protocol/capabilities.ts";

/** Asks whether a picture of one pixel could be loaded. It is neither kept nor shown. */
export const KITTY_QUERY = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";

/** The pixels of a cell and of the text area, and the cells of that area. */
const SIZE_QUERIES = "\x1b[16t\x1b[14t\x1b[18t";
/** Its colours, the largest that fits, and the largest of all. Others would scroll for these. */
const SIXEL_QUERIES = "\x1b[?1;1;0S\x1b[?2;1;0S\x1b[?2;4;0S";
/** A ruler ends this far short of the largest sixel, so that its cursor stays on the screen. */
const RULER_MARGIN = 40;
const LEAST_CELL_SIDE = 2;
const MOST_CELL_SIDE = 512;
const LEAST_SIXEL_SIDE = 100;

interface CellCount {
  rows: number;
  cols: number;
}

function isCellSide(side: number | undefined): boolean {
  return side !== undefined && side >= LEAST_CELL_SIDE && side <= MOST_CELL_SIDE;
}

export class PixelAnswers {
  readonly #stated: Partial<Capabilities> = {};
  #cell: PixelSize | undefined;
  #area: PixelSize | undefined;
  #cells: CellCount | undefined;
  /** The largest sixel that fits, and then the largest of all. */
  #sixelSizes: PixelSize[] = [];
  /** The cells that the ruler reached into. */
  #rulerCells: CellCount | undefined;

  /** The questions on sizes. Their old answers no longer count. */
  askSizes({ hasSixel }: { hasSixel: boolean }): string {
    this.#cell = undefined;
    this.#area = undefined;
    this.#cells = undefined;
    this.#sixelSizes = [];
    this.#rulerCells = undefined;
    return hasSixel ? SIZE_QUERIES + SIXEL_QUERIES : SIZE_QUERIES;
  }

  /** Whether the window is too large for the sixel's answer to tell its size, and nothing else has. */
  get needsRuler(): boolean {
    const { width, height } = this.#ruler;
    return !this.#cell && !this.#area && !this.#rulerCells && (width > 1 || height > 1);
  }

  /** It is one pixel long on a side whose length is known. */
  get #ruler(): PixelSize {
    const [fits, most] = this.#sixelSizes;
    const lengthOf = (side: keyof PixelSize): number =>
      fits && most && fits[side] >= most[side] ? most[side] - RULER_MARGIN : 1;
    return { width: lengthOf("width"), height: lengthOf("height") };
  }

  /** Mode 8452 leaves the cursor to the right of a sixel. The cursor is saved, and put back. */
  askRuler(): string {
    const { width, height } = this.#ruler;
    return `\x1b7\x1b[H\x1b[?8452h\x1bP0;1q"1;1;${width};${height}\x1b\\\x1b[?6n\x1b[?8452l\x1b8`;
  }

  /** Takes any answer, less its ESC. */
  take(body: string): void {
    if (body === "_Gi=31;OK") this.#stated.kittyImages = true;
    const [, mark, parameters = "", final] = /^\[(\??)([\d;]+)([tSR])$/.exec(body) ?? [];
    const [first = 0, second = 0, third = 0, fourth = 0] = parameters.split(";").map(Number);
    if (final === "t" && second > 0 && third > 0) {
      if (first === 6) this.#cell = { width: third, height: second };
      if (first === 4) this.#area = { width: third, height: second };
      if (first === 8) this.#cells = { rows: second, cols: third };
    } else if (mark && final === "S" && second === 0) {
      if (first === 1 && third > 1) this.#stated.sixelColors = third;
      if (first === 2) this.#sixelSizes.push({ width: third, height: fourth });
    } else if (mark && final === "R") {
      this.#rulerCells = { rows: first, cols: second - 1 };
    }
  }

  /** What has been said, for a terminal of this many cells. A size that is not known is left out. */
  corrections(terminal: CellCount): Partial<Capabilities> {
    const caps = { ...this.#stated };
    const most = this.#sixelSizes[1];
    const sixelSide = most ? Math.min(most.width, most.height) : 0;
    if (sixelSide >= LEAST_SIXEL_SIDE) caps.sixelSide = sixelSide;
    const width = this.#sideOf("width", "cols", terminal);
    const height = this.#sideOf("height", "rows", terminal);
    if (isCellSide(width) && isCellSide(height)) caps.cellSize = { width: width!, height: height! };
    return caps;
  }

  #sideOf(side: keyof PixelSize, count: keyof CellCount, terminal: CellCount): number | undefined {
    const cells = (this.#cells ?? terminal)[count];
    const rulerLength = this.#ruler[side];
    if (this.#cell) return this.#cell[side];
    if (this.#area) return Math.floor(this.#area[side] / cells);
    if (rulerLength > 1) {
      return this.#rulerCells && Math.ceil(rulerLength / this.#rulerCells[count]);
    }
    // One that is no multiple of the cells is not the window's, or is from before a resize.
    const fits = this.#sixelSizes[0]?.[side];
    return fits !== undefined && fits % cells === 0 ? fits / cells : undefined;
  }
}
