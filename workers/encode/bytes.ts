// The buffer that escapes are encoded into. Only `text` makes room for itself: the other writers
// count on an earlier `reserve`, so that the hot loop tests for room once a row.

/** For each number to 999, its digits from the lowest byte up, and their count in the top byte. */
const DIGITS = new Int32Array(1000).map((_, n) => {
  if (n < 10) return 1 << 24 | 0x30 | n;
  const tens = (n / 10 | 0) % 10;
  if (n < 100) return 2 << 24 | 0x3030 | n % 10 << 8 | tens;
  return 3 << 24 | 0x303030 | n % 10 << 16 | tens << 8 | n / 100;
});

export const CSI = 0x5b1b;

const utf8 = new TextEncoder();

export function digitCount(n: number): number {
  return n < 10 ? 1 : n < 100 ? 2 : n < 1000 ? 3 : 4;
}

/** Writes a code point below U+10000 as UTF-8, and returns where it ends. */
export function writePoint(data: Uint8Array, at: number, point: number): number {
  if (point >= 0x800) data[at++] = 0xe0 | point >> 12;
  if (point >= 0x80) data[at++] = (point < 0x800 ? 0xc0 : 0x80) | point >> 6 & 63;
  data[at] = point < 0x80 ? point : 0x80 | point & 63;
  return at + 1;
}

export class Bytes {
  data: Uint8Array = new Uint8Array(1 << 16);
  view: DataView = new DataView(this.data.buffer);
  length = 0;
  /** The most that is ever written without a `reserve`. */
  headroom = 256;

  reserve(count: number): void {
    if (this.length + count > this.data.length) this.#grow(count);
  }

  #grow(count: number): void {
    const data = new Uint8Array(2 * (this.length + count));
    data.set(this.data.subarray(0, this.length));
    this.data = data;
    this.view = new DataView(data.buffer);
  }

  byte(byte: number): void {
    this.data[this.length++] = byte;
  }

  /** The lowest `count` bytes of a word, lowest first. */
  word(word: number, count: number): void {
    this.view.setInt32(this.length, word, true);
    this.length += count;
  }

  /** A number below 10,000. */
  number(n: number): void {
    if (n < 1000) return this.word(DIGITS[n]!, DIGITS[n]! >> 24);
    const hundreds = n / 100 | 0;
    this.word(DIGITS[hundreds]!, 2);
    this.word(DIGITS[100 + n % 100]! >> 8, 2);
  }

  /** `CSI n final`, for a sequence whose parameter is 1 by default. */
  counted(n: number, final: string): void {
    this.word(CSI, 2);
    if (n !== 1) this.number(n);
    this.byte(final.charCodeAt(0));
  }

  /** `CSI a ; b final`. */
  paired(a: number, b: number, final: string): void {
    this.word(CSI, 2);
    this.number(a);
    this.byte(0x3b);
    this.number(b);
    this.byte(final.charCodeAt(0));
  }

  /** Any text, as UTF-8. It leaves `headroom` free behind it. */
  text(text: string): void {
    this.reserve(3 * text.length + this.headroom);
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if ((unit & 0xf800) !== 0xd800) this.length = writePoint(this.data, this.length, unit);
      else return void (this.length += utf8.encodeInto(text.slice(i), this.#rest()).written);
    }
  }

  #rest(): Uint8Array {
    return this.data.subarray(this.length);
  }
}
