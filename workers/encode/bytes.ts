// The buffer that escapes are encoded into. Only `text` and `append` make their own room: the other writers
// count on an earlier `reserve`, so that the hot loop tests for room once a row.
//
// One 32-bit store is cheaper than two or three stores of a byte, so short ASCII strings are kept
// packed in a word, first character lowest. Such a store may write past the string's end, where the
// next one overwrites it.

// The bundler folds constants into the code only if they come before everything else in their file.
export const SEMICOLON = 0x3b;
export const LITTLE_ENDIAN = true;
const ZERO = 0x30;
const COUNT_SHIFT = 24;

/** Up to four ASCII characters, packed for `Bytes.word`. */
export function packed(ascii: string): number {
  let word = 0;
  for (let i = 0; i < ascii.length; i++) word |= ascii.charCodeAt(i) << (8 * i);
  return word;
}

export const CSI: number = packed("\x1b[");

/** The packed digits of a number below 1,000, with their count in the top byte. */
function packDigits(n: number): number {
  let digits = 0;
  let count = 0;
  do {
    digits = (digits << 8) | (ZERO + n % 10);
    count++;
    n = Math.trunc(n / 10);
  } while (n > 0);
  return (count << COUNT_SHIFT) | digits;
}

/** Filled as needed, since most programs use few of them and all would slow the start. */
const DIGITS = new Int32Array(1000);

function digitsOf(n: number): number {
  if (DIGITS[n] === 0) DIGITS[n] = packDigits(n);
  return DIGITS[n]!;
}

const utf8 = new TextEncoder();

/** The digits in a number below 10,000. */
export function digitCount(n: number): number {
  if (n < 10) return 1;
  if (n < 100) return 2;
  return n < 1000 ? 3 : 4;
}

/** Writes a code point below U+10000 as UTF-8, and returns where it ends. */
export function writePoint(data: Uint8Array, at: number, point: number): number {
  if (point < 0x80) {
    data[at] = point;
    return at + 1;
  }
  if (point < 0x800) {
    data[at] = 0xc0 | (point >> 6);
    data[at + 1] = 0x80 | (point & 0x3f);
    return at + 2;
  }
  data[at] = 0xe0 | (point >> 12);
  data[at + 1] = 0x80 | ((point >> 6) & 0x3f);
  data[at + 2] = 0x80 | (point & 0x3f);
  return at + 3;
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

  /** The first `count` characters of a packed word. */
  word(word: number, count: number): void {
    this.view.setInt32(this.length, word, LITTLE_ENDIAN);
    this.length += count;
  }

  /** A number below 10,000. */
  number(n: number): void {
    if (n < 1000) {
      const digits = DIGITS[n] || digitsOf(n);
      this.word(digits, digits >> COUNT_SHIFT);
      return;
    }
    this.word(digitsOf(Math.trunc(n / 100)), 2);
    // The last two digits of 100 to 199 keep a leading zero.
    this.word(digitsOf(100 + n % 100) >> 8, 2);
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
    this.byte(SEMICOLON);
    this.number(b);
    this.byte(final.charCodeAt(0));
  }

  /** Any bytes. It leaves `headroom` free behind them. */
  append(bytes: Uint8Array): void {
    this.reserve(bytes.length + this.headroom);
    this.data.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Any text, as UTF-8. It leaves `headroom` free behind it. */
  text(text: string): void {
    this.reserve(3 * text.length + this.headroom);
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
      if (isSurrogate) {
        this.length += utf8.encodeInto(text.slice(i), this.data.subarray(this.length)).written;
        return;
      }
      this.length = writePoint(this.data, this.length, unit);
    }
  }
}
