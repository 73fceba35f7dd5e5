// Lines of text at byte offsets. Nothing is indexed, so a file of any size opens at once.
import { textWidth } from "../../mod.ts";
import type { Source } from "./source.ts";

/** A line with no end in sight is cut at multiples of this many bytes. */
const MAX_LINE = 1 << 14;
const CR = 13;
const LF = 10;
const TAB_SIZE = 8;

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });
const western = new TextDecoder("windows-1252");

/** UTF-16 shows by its byte order mark, or by the zero half of its ASCII characters. */
function findUtf16(head: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const zeros = [0, 0];
  head.forEach((byte, i) => zeros[i & 1]! += byte === 0 ? 1 : 0);
  const [even, odd] = zeros.map((count) => 2 * count / head.length);
  if ((head[0] === 0xff && head[1] === 0xfe) || (odd > 0.3 && even < 0.03)) return "utf-16le";
  if ((head[0] === 0xfe && head[1] === 0xff) || (even > 0.3 && odd < 0.03)) return "utf-16be";
}

/** With tabs expanded, and other controls in a form that cannot act on a terminal. */
function printable(line: string): string {
  const name = (code: number) =>
    (code < 0x80 ? "^" : "~") + String.fromCharCode(code & 0x7f ^ 0x40);
  const parts = line.split("\t").map((part) =>
    part.replace(/\p{Cc}/gu, (control) => name(control.charCodeAt(0)))
  );
  return parts.map((part, i) =>
    i === parts.length - 1 ? part : part + " ".repeat(TAB_SIZE - textWidth(part) % TAB_SIZE)
  ).join("");
}

export class Text {
  readonly #source: Source;
  readonly #utf16: TextDecoder | undefined;
  /** Bytes in a code unit. */
  readonly #unit: number;
  #block: Uint8Array = new Uint8Array(0);
  #blockAt = 0;

  constructor(source: Source) {
    const utf16 = findUtf16(source.read(0, 4096));
    this.#source = source;
    this.#utf16 = utf16 && new TextDecoder(utf16);
    this.#unit = utf16 ? 2 : 1;
  }

  #unitAt(offset: number): number {
    if (offset < this.#blockAt || offset + this.#unit > this.#blockAt + this.#block.length) {
      this.#block = this.#source.read(this.#blockAt = offset - offset % MAX_LINE, MAX_LINE);
    }
    const first = this.#block[offset - this.#blockAt]!;
    const second = this.#block[offset - this.#blockAt + 1]!;
    return !this.#utf16
      ? first
      : this.#utf16.encoding === "utf-16le"
      ? second << 8 | first
      : first << 8 | second;
  }

  #startsLine(offset: number): boolean {
    const before = this.#unitAt(offset - this.#unit);
    if (before === LF || before === CR) return before === LF || this.#unitAt(offset) !== LF;
    if (offset % MAX_LINE >= 4 || offset < MAX_LINE) return false;
    // The cut comes at the first whole character of a block, after a block with no line end.
    const blockAt = offset - offset % MAX_LINE;
    const continues = (at: number) =>
      this.#utf16
        ? this.#unitAt(at) >> 10 === 0x37
        : this.#unitAt(at) >> 6 === 2 && at < blockAt + 3;
    for (let at = blockAt; at < offset; at += this.#unit) if (!continues(at)) return false;
    return !continues(offset) &&
      !this.#source.read(blockAt - MAX_LINE, MAX_LINE).some((byte) => byte === LF || byte === CR);
  }

  /** The offset of the line after the one at `offset`, or the size. */
  next(offset: number): number {
    const { size } = this.#source;
    do offset += this.#unit; while (offset < size && !this.#startsLine(offset));
    return Math.min(offset, size);
  }

  /** The offset of the line before, or 0. */
  previous(offset: number): number {
    offset += offset % this.#unit;
    do offset -= this.#unit; while (offset > 0 && !this.#startsLine(offset));
    return Math.max(0, offset);
  }

  /** The text between two offsets. A line that is not UTF-8 is taken to be Windows-1252. */
  line(start: number, end: number): string {
    const bytes = this.#source.read(start, end - start);
    let line: string;
    try {
      line = (this.#utf16 ?? strictUtf8).decode(bytes);
    } catch {
      line = western.decode(bytes);
    }
    return printable(line.replace(/\r?\n?$/, ""));
  }
}
