// What the colour words of cells come to: pairs looked up, and colours cut down to the terminal's.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { DEFAULT_COLOR, INDEXED, RGB } from "../../core/cells/cell.ts";
import { nearestIndex, paletteRgb } from "../../core/cells/color.ts";
import { MAX_PAIRS } from "../../core/limits.ts";
import { sparseBuffer, wordsOf } from "../../core/protocol/memory.ts";
import { basicIndex, BLACK, BRIGHT, contrastingIndex, WHITE } from "./basic_colors.ts";

/** So many words for each pair. Most programs use a handful of pairs. */
function pairTable(words: number): Int32Array {
  return wordsOf(sparseBuffer(4 * words * MAX_PAIRS));
}

export class Colors {
  /** Changed only by `setCapabilities`. */
  caps: Capabilities;
  /** Pairs defined since the last frame. */
  readonly changed: Set<number> = new Set();
  /** Each pair's colours, or 0 for one that is not defined and so shows as pair 0. */
  readonly #fg = pairTable(1).fill(DEFAULT_COLOR, 0, 1);
  readonly #bg = pairTable(1).fill(DEFAULT_COLOR, 0, 1);

  /** Each pair's two colours as the terminal shows them, or 0 until they are first needed. */
  readonly #shown = pairTable(2);
  #highestShownPair = 0;

  constructor(caps: Capabilities) {
    this.caps = caps;
  }

  setCapabilities(caps: Capabilities): void {
    this.caps = caps;
    this.#forgetShown();
  }

  define(pair: number, fg: number, bg: number): void {
    if (pair === 0) {
      fg ||= DEFAULT_COLOR;
      bg ||= DEFAULT_COLOR;
    }
    if (this.#fg[pair] === fg && this.#bg[pair] === bg) return;
    this.changed.add(pair);
    this.#fg[pair] = fg;
    this.#bg[pair] = bg;
    if (pair === 0) this.#forgetShown();
    else this.#shown.fill(0, 2 * pair, 2 * pair + 2);
  }

  #forgetShown(): void {
    this.#shown.fill(0, 0, 2 * this.#highestShownPair + 2);
  }

  /** A cell's foreground as the terminal shows it. */
  shownFg(color: number): number {
    if (color >= INDEXED) return this.shown(color);
    return this.#shown[2 * color] || this.#showPair(color, 0);
  }

  shownBg(color: number): number {
    if (color >= INDEXED) return this.shown(color);
    return this.#shown[2 * color + 1] || this.#showPair(color, 1);
  }

  /** Works out both of a pair's colours, and returns its foreground (side 0) or background (1). */
  #showPair(pair: number, side: number): number {
    this.#highestShownPair = Math.max(this.#highestShownPair, pair);
    this.#shown[2 * pair] = this.shown(this.fg(pair));
    this.#shown[2 * pair + 1] = this.shown(this.bg(pair));
    return this.#shown[2 * pair + side]!;
  }

  /** A cell's foreground, with any pair looked up. */
  fg(color: number): number {
    return color >= INDEXED ? color : this.#fg[color] || this.#fg[0]!;
  }

  bg(color: number): number {
    return color >= INDEXED ? color : this.#bg[color] || this.#bg[0]!;
  }

  /** The nearest colour that the terminal has. */
  shown(color: number): number {
    const caps = this.caps;
    const hasIt = color & RGB ? caps.trueColor : caps.colors === 256;
    return hasIt ? color : this.#reduce(color);
  }

  #reduce(color: number): number {
    const { colors } = this.caps;
    const index = color & 0xff;
    if (colors === 0 || color === DEFAULT_COLOR) return DEFAULT_COLOR;
    if (colors === 256) return INDEXED | nearestIndex(color & 0xffffff);
    if (color & RGB) return INDEXED | basicIndex(color & 0xffffff, colors);
    return INDEXED | (index < 16 ? index % colors : basicIndex(paletteRgb(index), colors));
  }

  /** The colour word for erased cells. Where it can be, it is a blank window's, so they compare equal. */
  get erased(): number {
    return this.bg(0) === DEFAULT_COLOR ? 0 : DEFAULT_COLOR;
  }

  /** Whether the terminal has colours, but so few that two may come down to the same. */
  get areFew(): boolean {
    return this.caps.colors === 8 || this.caps.colors === 16;
  }

  /** A cell's foreground, or one to use in its place if it would be lost on its background. */
  legibleFg(fg: number, bg: number): number {
    if (!this.areFew) return fg;
    const shownFg = this.shownFg(fg);
    const shownBg = this.shownBg(bg);
    const isAsAsked = shownFg === this.fg(fg) && shownBg === this.bg(bg);
    if (isAsAsked || this.fg(fg) === this.bg(bg)) return fg;
    if (shownBg === DEFAULT_COLOR) return this.#mayBeDefaultBg(shownFg) ? DEFAULT_COLOR : fg;
    const isLost = shownFg === DEFAULT_COLOR
      ? shownBg !== this.bg(bg) && this.#mayBeDefaultFg(shownBg)
      : shownFg === shownBg;
    return isLost ? INDEXED | contrastingIndex(shownBg & 0xff) : fg;
  }

  /** Black is the ground of a dark theme, and white that of a light one. */
  #mayBeDefaultBg(shown: number): boolean {
    const index = shown & 0xff;
    if (index === BLACK) return this.caps.theme !== "light";
    return index % BRIGHT === WHITE && this.caps.theme !== "dark";
  }

  #mayBeDefaultFg(shown: number): boolean {
    const index = shown & 0xff;
    if (index === BLACK) return this.caps.theme !== "dark";
    return index % BRIGHT === WHITE && this.caps.theme !== "light";
  }

  /** The 0xRRGGBB of a cell's foreground. */
  fgRgb(color: number): number {
    return toRgb(this.fg(color), this.caps.defaultFg);
  }

  bgRgb(color: number): number {
    return toRgb(this.bg(color), this.caps.defaultBg);
  }
}

function toRgb(color: number, byDefault: number): number {
  if (color === DEFAULT_COLOR) return byDefault;
  return color & RGB ? color & 0xffffff : paletteRgb(color & 0xff);
}
