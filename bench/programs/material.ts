// What the workloads draw. ncurses.c has the same, since the pictures of all programs are compared.

export const ROWS = 60;
export const COLS = 200;
export const PAIRS = 64;
export const WORDS = "GET ,/api/users ,200 ,cache miss ,worker-7 ,12.5ms ,ok ,retry ".split(",");
export const WIDE = ["漢字", "テスト", "한글", "café ", "жук ", "▁▃▅▇", "中文", "ok "];

/** Overlapping windows. In each frame, every one gets `lines` lines of `words` words. */
export interface Pile {
  count: number;
  rows: number;
  cols: number;
  lines: number;
  words: number;
}

export const STACK: Pile = { count: 12, rows: 20, cols: 60, lines: 2, words: 5 };
export const WINDOWS: Pile = { count: 100, rows: 10, cols: 30, lines: 1, words: 2 };

/** A pair's palette colours, with -1 for the default. */
export function colorsOf(pair: number): [fg: number, bg: number] {
  return [16 + pair * 3, pair % 4 ? -1 : 232 + pair / 4];
}

// In a variable, a number of 32 bits would be boxed, and make garbage.
const state = Int32Array.of(1);

/** A whole number under `limit`, from xorshift32. */
export function below(limit: number): number {
  let bits = state[0]!;
  bits ^= bits << 13;
  bits ^= bits >>> 17;
  bits ^= bits << 5;
  state[0] = bits;
  return (bits >>> 4) % limit;
}

/** A cell's 0xRRGGBB in the RGB animation. Its text has the opposite colour. */
export function shade(y: number, x: number, frame: number): number {
  const red = (x + frame) & 255;
  const green = (4 * y + 2 * frame) & 255;
  const blue = (x + y + 3 * frame) & 255;
  return (red << 16) | (green << 8) | blue;
}
