// The colour pairs. The table is shared, so any thread can define a pair and read one back; each
// thread's changes reach the compositor with its next frame.
import { COLOR } from "../cells/cell.ts";
import { type ChannelWriter, PAIR } from "./channel.ts";
import { type Ink, pairStyle, type Style } from "../cells/ink.ts";
import { MAX_PAIRS } from "../limits.ts";

/** In a pair's foreground word: the program chose its number, so `allocate` never takes it. */
const PINNED = 1 << 30;

// The words after the pairs.
/** Counts the pairs that `allocate` has handed out, so that it goes round them in order. */
const NEXT = 2 * MAX_PAIRS;
/** The highest pair that was ever defined. */
const HIGHEST = NEXT + 1;
const FLAGS = NEXT + 2;

// The flags: `start_color` and `use_default_colors` have been called.
const STARTED = 1;
const DEFAULTS = 2;

/** Two colour words as one number. */
function keyOf(fg: number, bg: number): number {
  return fg * (COLOR + 1) + bg;
}

export class Palette {
  /** Two colour words for each pair, 0 where it is not defined, then the three words above. */
  readonly table: Int32Array<SharedArrayBuffer>;
  /** How many palette colours the terminal has. */
  readonly colors: number;
  readonly #changed = new Set<number>();
  readonly #byColors = new Map<number, number>();
  readonly #freed: number[] = [];

  constructor(colors: number, buffer: SharedArrayBuffer = new SharedArrayBuffer((FLAGS + 1) * 4)) {
    this.colors = colors;
    this.table = new Int32Array(buffer);
  }

  /** How many pairs curses calls may use. */
  get size(): number {
    return this.table[FLAGS]! & STARTED ? Math.min(MAX_PAIRS, this.colors ** 2) : 0;
  }

  /** Whether curses calls may name the terminal's own colours. */
  get allowsDefaults(): boolean {
    return (this.table[FLAGS]! & DEFAULTS) !== 0;
  }

  get hasChanges(): boolean {
    return this.#changed.size !== 0;
  }

  start(): void {
    this.table[FLAGS]! |= STARTED;
  }

  allowDefaults(): void {
    this.table[FLAGS]! |= DEFAULTS;
  }

  fg(pair: number): number {
    return this.table[2 * pair]! & COLOR;
  }

  bg(pair: number): number {
    return this.table[2 * pair + 1]!;
  }

  /** An ink as a user's style, with its pair's colours looked up. */
  styleOf(ink: Ink): Style {
    return pairStyle(ink, this.fg(ink.pair), this.bg(ink.pair));
  }

  /** Gives colours to a pair whose number the program chose. */
  define(pair: number, fg: number, bg: number): void {
    this.#store(pair, fg, bg);
    this.table[2 * pair]! |= PINNED;
  }

  #store(pair: number, fg: number, bg: number): void {
    const oldKey = keyOf(this.fg(pair), this.bg(pair));
    if (this.#byColors.get(oldKey) === pair) this.#byColors.delete(oldKey);
    this.table[2 * pair] = fg;
    this.table[2 * pair + 1] = bg;
    if (pair > this.table[HIGHEST]!) this.table[HIGHEST] = pair;
    if (fg !== 0 && pair !== 0) this.#byColors.set(keyOf(fg, bg), pair);
    this.#changed.add(pair);
  }

  /** A pair with these colours, or -1. */
  find(fg: number, bg: number): number {
    for (let pair = 1; pair <= this.table[HIGHEST]!; pair++) {
      if (this.fg(pair) === fg && this.bg(pair) === bg) return pair;
    }
    return -1;
  }

  /** A pair with these colours. When all are taken the oldest is used again; -1 if all are pinned. */
  allocate(fg: number, bg: number): number {
    const known = this.#byColors.get(keyOf(fg, bg));
    if (known !== undefined && this.fg(known) === fg && this.bg(known) === bg) return known;
    let pair = this.#freed.pop() ?? 0;
    const wasDefinedSince = this.fg(pair) !== 0;
    if (wasDefinedSince) pair = 0;
    for (let tries = this.size; pair === 0 || this.table[2 * pair]! & PINNED; tries--) {
      if (tries <= 0) return -1;
      pair = (Atomics.add(this.table, NEXT, 1) >>> 0) % this.size;
    }
    this.#store(pair, fg, bg);
    return pair;
  }

  free(pair: number): void {
    this.#store(pair, 0, 0);
    this.#freed.push(pair);
  }

  /** Undefines every pair but 0. */
  reset(): void {
    for (let pair = 1; pair <= this.table[HIGHEST]!; pair++) this.#store(pair, 0, 0);
    this.table[NEXT] = 0;
    this.#freed.length = 0;
  }

  forgetPublished(): void {
    for (let pair = 0; pair <= this.table[HIGHEST]!; pair++) this.#changed.add(pair);
  }

  publish(writer: ChannelWriter): void {
    for (const pair of this.#changed) writer.put(PAIR, pair, this.fg(pair), this.bg(pair));
    this.#changed.clear();
  }
}
