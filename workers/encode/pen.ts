// The terminal's current style, and the shortest SGR sequence that changes it.
//
// A busy screen changes style every few cells, so there are three ways, from the cheapest up:
//
// 1. From one plain colour pair to another, the sequence is copied from the `PairCache`.
// 2. When only colours change, `#changeColors` writes them without looking at anything else.
// 3. All else goes through `#change`.
//
// A sequence is built with a semicolon after every parameter, and the last of those is then
// overwritten with the final `m`.
import {
  ALTCHARSET,
  ATTRS,
  BLINK,
  BOLD,
  COLOR,
  DEFAULT_COLOR,
  DIM,
  INVISIBLE,
  ITALIC,
  REVERSE,
  RGB,
  SEEN_ON_BLANK,
  STRIKE,
  UNDERLINE,
  UNDERLINE_SHIFT,
  UNDERLINE_STYLE,
} from "../../core/cells/cell.ts";
import { readDecoration } from "../../core/cells/glyph_pool.ts";
import type { Colors } from "../compose/colors.ts";
import { type Bytes, CSI, LITTLE_ENDIAN, packed, SEMICOLON } from "./bytes.ts";
import { BACKGROUND, FOREGROUND, UNDERLINE_COLOR, writeColor } from "./color_parameters.ts";
import { PAIR_BITS, PairCache, type ShownColors } from "./pair_cache.ts";

/** Each attribute, the parameters that turn it on and off, and all that the latter turns off. */
const ATTRIBUTES = [
  { bit: BOLD, on: 1, off: 22, cleared: BOLD | DIM },
  { bit: DIM, on: 2, off: 22, cleared: BOLD | DIM },
  { bit: ITALIC, on: 3, off: 23, cleared: ITALIC },
  { bit: UNDERLINE, on: 4, off: 24, cleared: UNDERLINE },
  { bit: BLINK, on: 5, off: 25, cleared: BLINK },
  { bit: REVERSE, on: 7, off: 27, cleared: REVERSE },
  { bit: INVISIBLE, on: 8, off: 28, cleared: INVISIBLE },
];
const STRIKE_ON = 9;
const STRIKE_OFF = 29;
const SINGLE_UNDERLINE = 1 << UNDERLINE_SHIFT;

const FINAL = packed("m");
const ZERO = packed("0");
const RESET = packed("0;");
const CSI_RESET = packed("\x1b[0;");
/** The style's number is added to the third character. */
const STYLED_UNDERLINE = packed("4:0;");

/** The same for every piece of a link, by which the terminal marks them all under the pointer. */
function linkId(link: string): string {
  let hash = 0;
  for (let i = 0; i < link.length; i++) hash = (31 * hash + link.charCodeAt(i)) % 36 ** 4;
  return hash.toString(36);
}

export class Pen implements ShownColors {
  /** The words of the last cell that was set, by which a run of one style costs three compares. */
  cellAttrs = 0;
  /** -1, which no cell has, when the style is not that of a plain cell. */
  cellFg = -1;
  cellBg = 0;
  /** The colours that the terminal has. Only the pen and its cache change them. */
  fg: number = DEFAULT_COLOR;
  bg: number = DEFAULT_COLOR;
  /** Whether a link or the alternate character set may be open, for `endFrame` to end. */
  needsEnding = false;
  readonly #out: Bytes;
  readonly #colors: Colors;
  readonly #cache = new PairCache();
  /** Whether the terminal is known to have the pen's style. */
  #isKnown = false;
  #attrs = 0;
  /** Strikethrough and the underline's style, as in a cell's foreground word. */
  #lines = 0;
  #underlineColor: number = DEFAULT_COLOR;
  #link = "";
  #isInAcs = false;

  constructor(out: Bytes, colors: Colors) {
    this.#out = out;
    this.#colors = colors;
  }

  /** Makes the next change start from a reset. */
  forget(): void {
    this.#isKnown = false;
    this.forgetPairs();
  }

  /** Call when a pair, or what the terminal can show, has changed. */
  forgetPairs(): void {
    this.#cache.clear();
    this.cellFg = -1;
  }

  /** Takes the style of a cell that has no decoration. */
  set(glyph: number, fg: number, bg: number): void {
    // Each of these is 0 between two plain pairs, so that one test does for all.
    const anyAttrs = (glyph & ATTRS) | this.cellAttrs;
    const beyondCache = (fg | this.cellFg) >> PAIR_BITS;
    const isBetweenPairs = (anyAttrs | beyondCache | (fg ^ bg)) === 0;
    if (!isBetweenPairs || !this.#cache.write(this.#out, this, fg)) this.#restyle(glyph, fg, bg);
    this.cellAttrs = glyph & ATTRS;
    this.cellFg = fg;
    this.cellBg = bg;
  }

  #restyle(glyph: number, fg: number, bg: number): void {
    const colors = this.#colors;
    const shownFg = colors.shownFg(fg & COLOR);
    const shownBg = colors.shownBg(bg);
    const eitherHasLines = ((fg | this.cellFg) & ~COLOR) !== 0;
    if ((glyph & ATTRS) !== this.cellAttrs || eitherHasLines) {
      this.#setLink("");
      this.#change(this.#shownAttrs(glyph), this.#shownLines(fg), shownFg, shownBg, DEFAULT_COLOR);
      return;
    }
    const start = this.#out.length;
    const oldFg = this.fg;
    const oldBg = this.bg;
    this.#changeColors(shownFg, shownBg);
    const isPlainPair = this.cellAttrs === 0 && fg >> PAIR_BITS === 0 && fg === bg;
    if (isPlainPair && shownFg !== oldFg) this.#cache.add(this.#out, start, this, fg, oldBg);
  }

  /** Changes the two colours alone, which is what most changes are. */
  #changeColors(fg: number, bg: number): void {
    let oldFg = this.fg;
    let oldBg = this.bg;
    if (fg === oldFg && bg === oldBg) return;
    const { view, length: start } = this.#out;
    // The reset is written in any case, and overwritten unless it is the shorter way.
    view.setInt32(start, CSI_RESET, LITTLE_ENDIAN);
    let at = start + 2;
    const resetIsShorter = bg === DEFAULT_COLOR && this.#attrs === 0 &&
      (fg === DEFAULT_COLOR || (fg !== oldFg && bg !== oldBg));
    if (resetIsShorter) {
      // With no colour to follow, the final byte takes the place of the 0.
      at += fg === DEFAULT_COLOR ? 1 : 2;
      oldFg = DEFAULT_COLOR;
      oldBg = DEFAULT_COLOR;
    }
    if (fg !== oldFg) at = writeColor(view, at, FOREGROUND, fg);
    if (bg !== oldBg) at = writeColor(view, at, BACKGROUND, bg);
    view.setUint8(at - 1, FINAL);
    this.#out.length = at;
    this.fg = fg;
    this.bg = bg;
  }

  /** Takes the style of a cell, with the decoration in its key. */
  setDecorated(glyph: number, fg: number, bg: number, key: string): void {
    const colors = this.#colors;
    const { fancyUnderline, links } = colors.caps;
    const { underlineColor, link } = readDecoration(key);
    const hasUnderlineColor = underlineColor !== 0 && fancyUnderline;
    this.#setLink(links ? link : "");
    this.#change(
      this.#shownAttrs(glyph),
      this.#shownLines(fg),
      colors.shownFg(fg & COLOR),
      colors.shownBg(bg),
      hasUnderlineColor ? colors.shown(underlineColor) : DEFAULT_COLOR,
    );
    this.cellFg = -1;
  }

  /** Whether a space written now would be a bare one of this colour. */
  drawsBlank(shownBg: number): boolean {
    return this.bg === shownBg && this.#isKnown && (this.#attrs & SEEN_ON_BLANK) === 0 &&
      this.#lines === 0 && this.#link === "";
  }

  /** Readies the pen for bare spaces, changing no more than it must. */
  setBlank(shownBg: number): void {
    if (this.drawsBlank(shownBg)) return;
    const fg = shownBg === DEFAULT_COLOR ? DEFAULT_COLOR : this.fg;
    const hasColorsOnly = this.#isKnown && (this.#attrs | this.#lines) === 0 &&
      this.#underlineColor === DEFAULT_COLOR && this.#link === "";
    if (hasColorsOnly) {
      this.#changeColors(fg, shownBg);
    } else {
      this.#setLink("");
      this.#change(0, 0, fg, shownBg, DEFAULT_COLOR);
    }
    this.cellFg = -1;
  }

  /** Returns to the terminal's default style. */
  reset(): void {
    this.endFrame();
    this.#change(0, 0, DEFAULT_COLOR, DEFAULT_COLOR, DEFAULT_COLOR);
    this.cellFg = -1;
  }

  /** Ends what must not outlast a frame. */
  endFrame(): void {
    this.#setLink("");
    this.exitAcs();
    this.needsEnding = false;
  }

  /** Shifts to the alternate character set. */
  enterAcs(): void {
    if (!this.#isInAcs) this.#out.text(this.#colors.caps.enterAcs);
    this.#isInAcs = true;
    this.needsEnding = true;
  }

  exitAcs(): void {
    if (this.#isInAcs) this.#out.text(this.#colors.caps.exitAcs);
    this.#isInAcs = false;
  }

  #shownAttrs(glyph: number): number {
    return glyph & this.#colors.caps.attrs & ~ALTCHARSET;
  }

  #shownLines(fg: number): number {
    const { strike, fancyUnderline } = this.#colors.caps;
    const style = fg & UNDERLINE_STYLE;
    const shownStyle = fancyUnderline && style > SINGLE_UNDERLINE ? style : 0;
    return strike ? shownStyle | (fg & STRIKE) : shownStyle;
  }

  #setLink(link: string): void {
    if (link === this.#link) return;
    const parameters = link === "" ? "" : `id=${linkId(link)}`;
    this.#out.text(`\x1b]8;${parameters};${link}\x1b\\`);
    this.#link = link;
    this.needsEnding = true;
  }

  #change(attrs: number, lines: number, fg: number, bg: number, underlineColor: number): void {
    const out = this.#out;
    const start = out.length;
    out.word(CSI, 2);
    if (!this.#isKnown || this.#resetIsShorter(attrs, lines, fg, bg)) this.#writeReset();
    if (attrs !== this.#attrs || lines !== this.#lines) this.#writeAttributes(attrs, lines);
    const bothAreRgb = (fg & bg & RGB) !== 0;
    if (bothAreRgb && (fg !== this.fg || bg !== this.bg)) this.#splitSequence(start);
    if (fg !== this.fg) out.length = writeColor(out.view, out.length, FOREGROUND, fg);
    if (bg !== this.bg) out.length = writeColor(out.view, out.length, BACKGROUND, bg);
    if (underlineColor !== this.#underlineColor) {
      this.#splitSequence(start);
      out.length = writeColor(out.view, out.length, UNDERLINE_COLOR, underlineColor);
    }
    this.fg = fg;
    this.bg = bg;
    this.#underlineColor = underlineColor;
    this.#endSequence(start);
  }

  #writeReset(): void {
    this.#out.word(RESET, 2);
    this.#isKnown = true;
    this.#attrs = 0;
    this.#lines = 0;
    this.fg = DEFAULT_COLOR;
    this.bg = DEFAULT_COLOR;
    this.#underlineColor = DEFAULT_COLOR;
  }

  /** Starts another sequence, since libvterm and the Linux console take only 16 parameters in one. */
  #splitSequence(start: number): void {
    const out = this.#out;
    if (out.length === start + 2) return;
    out.data[out.length - 1] = FINAL;
    out.word(CSI, 2);
  }

  /** Gives the sequence at `start` its final byte, or takes it back if it is empty. */
  #endSequence(start: number): void {
    const out = this.#out;
    const parameterBytes = out.length - start - 2;
    if (parameterBytes === 0) {
      out.length = start;
      return;
    }
    const isLoneReset = parameterBytes === 2 && out.data[start + 2] === ZERO;
    if (isLoneReset) out.length--;
    out.data[out.length - 1] = FINAL;
  }

  #resetIsShorter(attrs: number, lines: number, fg: number, bg: number): boolean {
    const dropsSome = (this.#attrs & ~attrs) !== 0 || (this.#lines & ~lines) !== 0;
    // A VT100 has no other way to turn an attribute off.
    if (dropsSome && this.#colors.caps.colors === 0) return true;
    const keepsFg = fg === this.fg && fg !== DEFAULT_COLOR;
    const keepsBg = bg === this.bg && bg !== DEFAULT_COLOR;
    if (keepsFg || keepsBg || (attrs & this.#attrs) !== 0) return false;
    const dropsFg = fg === DEFAULT_COLOR && fg !== this.fg;
    const dropsBg = bg === DEFAULT_COLOR && bg !== this.bg;
    return dropsSome || dropsFg || dropsBg;
  }

  #writeAttributes(attrs: number, lines: number): void {
    let current = this.#attrs;
    for (let i = 0; i < ATTRIBUTES.length; i++) {
      const { bit, off, cleared } = ATTRIBUTES[i]!;
      if ((current & ~attrs & bit) === 0) continue;
      this.#writeParameter(off);
      current &= ~cleared;
    }
    const changedLines = lines ^ this.#lines;
    if (changedLines & UNDERLINE_STYLE) current &= ~UNDERLINE;
    const style = (lines & UNDERLINE_STYLE) >> UNDERLINE_SHIFT;
    for (let i = 0; i < ATTRIBUTES.length; i++) {
      const { bit, on } = ATTRIBUTES[i]!;
      if ((attrs & ~current & bit) === 0) continue;
      if (bit === UNDERLINE && style !== 0) this.#out.word(STYLED_UNDERLINE + (style << 16), 4);
      else this.#writeParameter(on);
    }
    if (changedLines & STRIKE) this.#writeParameter(lines & STRIKE ? STRIKE_ON : STRIKE_OFF);
    this.#attrs = attrs;
    this.#lines = lines;
  }

  #writeParameter(n: number): void {
    this.#out.number(n);
    this.#out.byte(SEMICOLON);
  }
}
