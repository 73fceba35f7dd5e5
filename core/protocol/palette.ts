// The colour pairs. The table is shared, so any thread can define a pair and read one back; each
// thread's changes reach the compositor with its next frame.
//
// As in ncurses, text without a pair has the *default colours*, which `assume_default_colors` sets.
// They also stand in for -1 in any pair. What is stored for pair 0 is only there to be read back.
import { COLOR, DEFAULT_COLOR } from "../cells/cell.ts";
import { type ChannelWriter, PAIR } from "./channel.ts";
import { type Ink, pairStyle, type Style } from "../cells/ink.ts";
import { MAX_PAIRS } from "../limits.ts";
import { sparseBuffer, wordsOf } from "./memory.ts";

// Marks in a pair's foreground word.
/** The program chose its number, so `allocate` never takes it. */
const PINNED = 1 << 30;
/** It has been given back. It keeps its colours until it is used again. */
const FREED = 1 << 29;

// The words after the pairs.
/** Counts the pairs that `allocate` has handed out, so that it goes round them in order. */
const NEXT = 2 * MAX_PAIRS;
/** The highest pair that was ever defined. */
const HIGHEST = NEXT + 1;
const FLAGS = NEXT + 2;
const COLOR_COUNT = NEXT + 3;
const DEFAULT_FG = NEXT + 4;
const DEFAULT_BG = NEXT + 5;
const WORDS = NEXT + 6;

// The flags: `start_color` and `use_default_colors` have been called.
const STARTED = 1;
const DEFAULTS = 2;

/** Two colour words as one number. */
function keyOf(fg: number, bg: number): number {
  return fg * (COLOR + 1) + bg;
}

export class Palette {
  /** Two colour words for each pair, 0 where it is not defined, then the words above. */
  readonly table: Int32Array<SharedArrayBuffer>;
  /** Whether `publish` is due. Every frame asks, so it is a field and not one more call. */
  hasChanges = false;
  readonly #changed = new Set<number>();
  readonly #byColors = new Map<number, number>();
  readonly #freed = new Set<number>();

  /** A new table, or with a buffer another thread's, which knows its number of colours. */
  constructor(colors: number, buffer?: SharedArrayBuffer) {
    this.table = wordsOf(buffer ?? sparseBuffer(WORDS * 4));
    if (!buffer) this.colors = colors;
  }

  /** How many palette colours the terminal has. */
  get colors(): number {
    return this.table[COLOR_COUNT]!;
  }

  set colors(colors: number) {
    this.table[COLOR_COUNT] = colors;
  }

  /** How many pairs curses calls may use. */
  get size(): number {
    return this.table[FLAGS]! & STARTED ? Math.min(MAX_PAIRS, this.colors ** 2) : 0;
  }

  /** Whether curses calls may name the terminal's own colours. */
  get allowsDefaults(): boolean {
    return (this.table[FLAGS]! & DEFAULTS) !== 0;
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

  /** Whether a pair is defined, and has not been given back. */
  isInUse(pair: number): boolean {
    return this.fg(pair) !== 0 && (this.table[2 * pair]! & FREED) === 0;
  }

  /** One of a pair's colour words, or 0 where a default colour shows in its place. */
  #own(pair: number, word: number): number {
    return pair === 0 || word === DEFAULT_COLOR ? 0 : word;
  }

  /** An ink as a user's style, with its pair's colours looked up. */
  styleOf(ink: Ink): Style {
    const { pair } = ink;
    const fg = this.#own(pair, this.fg(pair)) || this.table[DEFAULT_FG]!;
    const bg = this.#own(pair, this.bg(pair)) || this.table[DEFAULT_BG]!;
    return pairStyle(ink, fg, bg);
  }

  /** Sets the default colours, and pair 0 with them. */
  defineDefaults(fg: number, bg: number): void {
    this.table[DEFAULT_FG] = fg;
    this.table[DEFAULT_BG] = bg;
    this.define(0, fg, bg);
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
    this.#freed.delete(pair);
    this.#changed.add(pair);
    this.hasChanges = true;
  }

  #has(pair: number, fg: number, bg: number): boolean {
    // Pair 0 counts once the program has had a say in it.
    if (pair === 0 && !this.allowsDefaults) return false;
    return this.isInUse(pair) && this.fg(pair) === fg && this.bg(pair) === bg;
  }

  /** A pair with these colours, or -1. */
  find(fg: number, bg: number): number {
    for (let pair = 0; pair <= this.table[HIGHEST]!; pair++) {
      if (this.#has(pair, fg, bg)) return pair;
    }
    return -1;
  }

  /** The next pair in turn that is not pinned, or -1. */
  #nextInTurn(): number {
    for (let tries = this.size; tries > 0; tries--) {
      const pair = (Atomics.add(this.table, NEXT, 1) >>> 0) % this.size;
      if (pair !== 0 && (this.table[2 * pair]! & PINNED) === 0) return pair;
    }
    return -1;
  }

  /** A pair with these colours. When all are taken the oldest is used again; -1 if all are pinned. */
  allocate(fg: number, bg: number): number {
    if (this.#has(0, fg, bg)) return 0;
    const known = this.#byColors.get(keyOf(fg, bg));
    if (known !== undefined && this.#has(known, fg, bg)) return known;
    let pair = this.#nextInTurn();
    if (pair < 0) return -1;
    if (this.isInUse(pair)) pair = this.#freed.values().find((one) => !this.isInUse(one)) ?? pair;
    this.#store(pair, fg, bg);
    return pair;
  }

  free(pair: number): void {
    this.table[2 * pair] = this.fg(pair) | FREED;
    this.#freed.add(pair);
  }

  /** Undefines every pair but 0. */
  reset(): void {
    for (let pair = 1; pair <= this.table[HIGHEST]!; pair++) this.#store(pair, 0, 0);
    this.table[NEXT] = 0;
  }

  forgetPublished(): void {
    for (let pair = 0; pair <= this.table[HIGHEST]!; pair++) this.#changed.add(pair);
    this.hasChanges = this.#changed.size > 0;
  }

  publish(writer: ChannelWriter): void {
    for (const pair of this.#changed) {
      if (pair === 0) writer.put(PAIR, 0, this.table[DEFAULT_FG], this.table[DEFAULT_BG]);
      else writer.put(PAIR, pair, this.#own(pair, this.fg(pair)), this.#own(pair, this.bg(pair)));
    }
    this.#changed.clear();
    this.hasChanges = false;
  }
}
