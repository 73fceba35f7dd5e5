// Bytes to text, in whichever of UTF-8, UTF-16 and Windows-1252 they turn out to be.

const utf8 = new TextDecoder();
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });
const western = new TextDecoder("windows-1252");

/** UTF-16 shows by its byte order mark, or by the zero half of its ASCII characters. */
function findUtf16(head: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const zeroShare = (parity: number) =>
    2 * head.filter((byte, i) => byte === 0 && i % 2 === parity).length / head.length;
  const even = zeroShare(0);
  const odd = zeroShare(1);
  if ((head[0] === 0xff && head[1] === 0xfe) || (odd > 0.3 && even < 0.03)) return "utf-16le";
  if ((head[0] === 0xfe && head[1] === 0xff) || (even > 0.3 && odd < 0.03)) return "utf-16be";
}

/** How many characters beyond ASCII came out well as UTF-8, and how many badly. */
function judge(text: string): { good: number; bad: number } {
  const bad = text.match(/\ufffd/g)?.length ?? 0;
  return { good: (text.match(/\P{ASCII}/gu)?.length ?? 0) - bad, bad };
}

export class Decoding {
  /** Bytes in a code unit. */
  readonly unit: number;
  readonly #utf16: TextDecoder | undefined;
  readonly #startsAsUtf8: boolean;

  /** `head` is the first few thousand bytes. */
  constructor(head: Uint8Array) {
    const utf16 = findUtf16(head);
    const { good, bad } = judge(utf8.decode(head));
    this.unit = utf16 ? 2 : 1;
    this.#utf16 = utf16 && new TextDecoder(utf16);
    this.#startsAsUtf8 = good >= bad;
  }

  unitAt(bytes: Uint8Array, offset: number): number {
    const first = bytes[offset] ?? 0;
    if (!this.#utf16) return first;
    const second = bytes[offset + 1] ?? 0;
    return this.#utf16.encoding === "utf-16le" ? 256 * second + first : 256 * first + second;
  }

  /** Whether a code unit is a later part of a character. */
  isTrailing(unit: number): boolean {
    return this.#utf16 ? unit >= 0xdc00 && unit <= 0xdfff : unit >= 0x80 && unit <= 0xbf;
  }

  /** Undefined unless all of the bytes are in the main encoding. */
  decode(bytes: Uint8Array): string | undefined {
    try {
      return (this.#utf16 ?? strictUtf8).decode(bytes);
    } catch {
      return undefined;
    }
  }

  /** A stray byte spoils only itself, but a line with little or no UTF-8 in it is Windows-1252. */
  decodeLine(bytes: Uint8Array): string {
    const sound = this.decode(bytes);
    if (sound !== undefined) return sound;
    const text = utf8.decode(bytes);
    const { good, bad } = judge(text);
    const isUtf8 = good > bad || (good > 0 && this.#startsAsUtf8);
    return isUtf8 ? text : western.decode(bytes);
  }
}
