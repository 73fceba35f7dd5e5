// Lines of text at byte offsets. Nothing is indexed, so a file of any size opens at once.
import { ansi, plainText, type Text, wrapText } from "../../mod.ts";
import { Decoding } from "./decoding.ts";
import type { Source } from "./source.ts";

/** A line with no end in sight is cut at multiples of this many bytes. */
const BLOCK = 1 << 14;
const HEAD_BYTES = 4096;
const MAX_TRAILING_BYTES = 3;
const CR = 13;
const LF = 10;

export class Lines {
  readonly source: Source;
  readonly #decoding: Decoding;
  #block: Uint8Array = new Uint8Array(0);
  #blockAt = 0;

  constructor(source: Source) {
    this.source = source;
    this.#decoding = new Decoding(source.read(0, HEAD_BYTES));
  }

  #unitAt(offset: number): number {
    const end = offset + this.#decoding.unit;
    if (offset < this.#blockAt || end > this.#blockAt + this.#block.length) {
      this.#blockAt = offset - offset % BLOCK;
      this.#block = this.source.read(this.#blockAt, BLOCK);
    }
    return this.#decoding.unitAt(this.#block, offset - this.#blockAt);
  }

  #startsLine(offset: number): boolean {
    const before = this.#unitAt(offset - this.#decoding.unit);
    if (before === LF) return true;
    if (before === CR) return this.#unitAt(offset) !== LF;
    return offset >= BLOCK && offset % BLOCK <= MAX_TRAILING_BYTES && this.#isCut(offset);
  }

  /** A cut comes at the first whole character of a block, after a block with no line end. */
  #isCut(offset: number): boolean {
    const blockAt = offset - offset % BLOCK;
    let first = blockAt;
    while (first < blockAt + MAX_TRAILING_BYTES && this.#decoding.isTrailing(this.#unitAt(first))) {
      first += this.#decoding.unit;
    }
    if (offset !== first) return false;
    return !this.source.read(blockAt - BLOCK, BLOCK).some((byte) => byte === LF || byte === CR);
  }

  /** The offset of the first line that starts after `offset`, or the size. */
  next(offset: number): number {
    const { size } = this.source;
    do offset += this.#decoding.unit; while (offset < size && !this.#startsLine(offset));
    return Math.min(offset, size);
  }

  /** The offset of the last line that starts before `offset`, or 0. */
  previous(offset: number): number {
    offset += offset % this.#decoding.unit;
    do offset -= this.#decoding.unit; while (offset > 0 && !this.#startsLine(offset));
    return Math.max(0, offset);
  }

  /** The line at an offset, in its colours and with its tabs expanded. */
  at(offset: number): Text {
    const bytes = this.source.read(offset, this.next(offset) - offset);
    const line = this.#decoding.decodeLine(bytes).replace(/\r?\n?$/, "");
    return wrapText(ansi(line), Infinity);
  }

  /** The words of many lines at once, which is faster. Undefined if they must be read one by one. */
  between(start: number, end: number): string | undefined {
    const text = this.#decoding.decode(this.source.read(start, end - start));
    return text && plainText(ansi(text));
  }
}
