// Sixel, as the VT330/VT340 Programmer Reference Manual has it.
//
// A picture goes in bands of six rows. A band has a pass for each of its colours, in which a character
// says which of a column's six pixels have that colour. One look at each column files it under its
// few colours, so the work does not grow with the palette.
import { Bytes } from "./bytes.ts";
import { CLEAR, Quantizer } from "./quantizer.ts";

export const BAND = 6;
export const MAX_SIXEL_COLORS = 256;

/** Pixels that are not set stay as they are. The raster attributes make them square. */
const START = '\x1bP0;1q"1;1;';
const END = "\x1b\\";
const EMPTY = 0x3f;
const REPEAT = 0x21;
const COLOR = 0x23;
const RETURN = 0x24;
const NEXT_BAND = 0x2d;
const LONGEST_UNCOUNTED = 3;
/** `Bytes` writes numbers of four digits. */
const LONGEST_RUN = 9999;
const NONE = -1;

function percent(pixel: number, shift: number): number {
  return Math.round((pixel >> shift & 0xff) * 100 / 255);
}

function writeRun(out: Bytes, sixel: number, length: number): void {
  for (; length > LONGEST_UNCOUNTED; length -= LONGEST_RUN) {
    out.byte(REPEAT);
    out.number(Math.min(length, LONGEST_RUN));
    out.byte(EMPTY + sixel);
  }
  for (; length > 0; length--) out.byte(EMPTY + sixel);
}

export class SixelEncoder {
  readonly #out = new Bytes();
  readonly #quantizer = new Quantizer();
  /** For each colour of a band, a list of marks. A mark is a column, shifted left, and its six bits. */
  readonly #firsts = new Int32Array(MAX_SIXEL_COLORS);
  readonly #lasts = new Int32Array(MAX_SIXEL_COLORS).fill(NONE);
  #marks = new Int32Array(0);
  #nexts = new Int32Array(0);

  /** The whole sequence, which lasts until the next call. It spoils `pixels`, in which 0 is clear. */
  encode(pixels: Int32Array, width: number, mostColors: number): Uint8Array {
    const out = this.#out;
    const height = pixels.length / width;
    const palette = this.#quantizer.quantize(pixels, Math.min(mostColors, MAX_SIXEL_COLORS));
    if (this.#marks.length < BAND * width) {
      this.#marks = new Int32Array(BAND * width);
      this.#nexts = new Int32Array(BAND * width);
    }
    out.length = 0;
    out.text(`${START}${width};${height}`);
    palette.forEach((color, entry) => {
      out.text(`#${entry};2;${percent(color, 0)};${percent(color, 8)};${percent(color, 16)}`);
    });
    for (let top = 0; top < height; top += BAND) {
      // Each mark takes a character, and at most a counted gap. Each pass takes its colour.
      out.reserve(8 * (BAND * width + palette.length) + out.headroom);
      if (top > 0) out.byte(NEXT_BAND);
      this.#writeBand(this.#fileBand(pixels, top * width, width, Math.min(BAND, height - top)));
    }
    out.text(END);
    return out.data.subarray(0, out.length);
  }

  /** Makes the lists for a band. Returns its colours, by where each first comes. */
  #fileBand(entries: Int32Array, start: number, width: number, rows: number): number[] {
    const marks = this.#marks;
    const nexts = this.#nexts;
    const lasts = this.#lasts;
    const colors: number[] = [];
    let count = 0;
    for (let x = 0; x < width; x++) {
      for (let row = 0, at = start + x; row < rows;) {
        const entry = entries[at]!;
        let bits = 0;
        do {
          bits |= 1 << row++;
          at += width;
        } while (row < rows && entries[at] === entry);
        if (entry === CLEAR) continue;
        const last = lasts[entry]!;
        if (last !== NONE && marks[last]! >> BAND === x) {
          marks[last]! |= bits;
          continue;
        }
        if (last === NONE) {
          this.#firsts[entry] = count;
          colors.push(entry);
        } else {
          nexts[last] = count;
        }
        marks[count] = x << BAND | bits;
        nexts[count] = NONE;
        lasts[entry] = count++;
      }
    }
    return colors;
  }

  #writeBand(colors: number[]): void {
    const out = this.#out;
    const marks = this.#marks;
    const nexts = this.#nexts;
    let x = 0;
    for (const entry of colors) {
      let at = this.#firsts[entry]!;
      this.#lasts[entry] = NONE;
      if (marks[at]! >> BAND < x) {
        out.byte(RETURN);
        x = 0;
      }
      out.byte(COLOR);
      out.number(entry);
      while (at !== NONE) {
        const mark = marks[at]!;
        let length = 1;
        for (at = nexts[at]!; at !== NONE && marks[at] === mark + (length << BAND); length++) {
          at = nexts[at]!;
        }
        writeRun(out, 0, (mark >> BAND) - x);
        writeRun(out, mark & EMPTY, length);
        x = (mark >> BAND) + length;
      }
    }
  }
}
