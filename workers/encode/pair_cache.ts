// The SGR sequences that go from one plain colour pair to another, kept to be copied. A pair has two:
// one for when the background stays, and one for when it changes too.
//
// This file imports no values, because only then does the bundler fold its constants into the code.
import type { Bytes } from "./bytes.ts";

/** The pairs that a chtype can hold are cached. */
export const PAIR_BITS = 8;
/** A sequence is its length, and then five words of bytes. */
const SEQUENCE_WORDS = 6;
const MAX_BYTES = 4 * (SEQUENCE_WORDS - 1);
/** A pair's entry is its two colours, and then its two sequences. */
const COLOR_WORDS = 2;
const ENTRY_WORDS = COLOR_WORDS + 2 * SEQUENCE_WORDS;
const LITTLE_ENDIAN = true;

/** The two colours that a terminal has. */
export interface ShownColors {
  fg: number;
  bg: number;
}

export class PairCache {
  readonly #words = new Int32Array(ENTRY_WORDS << PAIR_BITS);

  clear(): void {
    this.#words.fill(0);
  }

  /** Writes the sequence from `shown` to a pair, and updates `shown`. False if there is none that fits. */
  write(out: Bytes, shown: ShownColors, pair: number): boolean {
    const words = this.#words;
    const entry = pair * ENTRY_WORDS;
    const fg = words[entry]!;
    const bg = words[entry + 1]!;
    // A mask in place of a branch, which would often be mispredicted: -1 if the background changes.
    const bgDifference = bg ^ shown.bg;
    const bgChangesMask = (bgDifference | 0 - bgDifference) >> 31;
    const from = entry + COLOR_WORDS + (bgChangesMask & SEQUENCE_WORDS);
    const length = words[from]!;
    if (length === 0 || fg === shown.fg) return false;
    const { view, length: at } = out;
    view.setInt32(at, words[from + 1]!, LITTLE_ENDIAN);
    view.setInt32(at + 4, words[from + 2]!, LITTLE_ENDIAN);
    view.setInt32(at + 8, words[from + 3]!, LITTLE_ENDIAN);
    view.setInt32(at + 12, words[from + 4]!, LITTLE_ENDIAN);
    view.setInt32(at + 16, words[from + 5]!, LITTLE_ENDIAN);
    out.length = at + length;
    shown.fg = fg;
    shown.bg = bg;
    return true;
  }

  /** Keeps what was written from `start` on, which went to a pair from another foreground. */
  add(out: Bytes, start: number, shown: ShownColors, pair: number, oldBg: number): void {
    const words = this.#words;
    if (out.length - start > MAX_BYTES) return;
    const entry = pair * ENTRY_WORDS;
    const at = entry + COLOR_WORDS + (shown.bg === oldBg ? 0 : SEQUENCE_WORDS);
    words[entry] = shown.fg;
    words[entry + 1] = shown.bg;
    words[at] = out.length - start;
    for (let i = 1; i < SEQUENCE_WORDS; i++) {
      words[at + i] = out.view.getInt32(start + 4 * (i - 1), LITTLE_ENDIAN);
    }
  }
}
