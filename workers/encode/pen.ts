// The terminal's current style, and the shortest SGR sequence that changes it.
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
import { type Bytes, CSI } from "./bytes.ts";
import { BG, FG, LINE, writeColor } from "./color_parameters.ts";
import type { Colors } from "../compose/colors.ts";

/** Each attribute's bit, and the parameters that turn it on and off. */
const SWITCHES = [BOLD, 1, 22, DIM, 2, 22, ITALIC, 3, 23, UNDERLINE, 4, 24]
  .concat([BLINK, 5, 25, REVERSE, 7, 27, INVISIBLE, 8, 28]);
/**
 * The words kept for a pair: its two colours, and two sequences, for when the background stays and
 * for when it changes. Each is a length and five words of bytes.
 */
const SEQUENCE = 6;
const KEPT = 2 + 2 * SEQUENCE;
const SEMICOLON = 0x3b;
const FINAL = 0x6d;

export class Pen {
  /** The words of the last cell that was set, by which a run of one style costs three compares. */
  cellAttrs = 0;
  cellFg = -1;
  cellBg = 0;
  readonly #out: Bytes;
  readonly #colors: Colors;
  readonly #kept = new Int32Array(256 * KEPT);
  #known = false;
  #attrs = 0;
  /** Strikethrough and the underline's style, as in a cell's foreground word. */
  #lines = 0;
  #fg: number = DEFAULT_COLOR;
  #bg: number = DEFAULT_COLOR;
  #underlineColor: number = DEFAULT_COLOR;
  #link = "";
  #shifted = false;

  constructor(out: Bytes, colors: Colors) {
    this.#out = out;
    this.#colors = colors;
  }

  /** Makes the next change start from a reset. */
  forget(): void {
    this.#known = false;
    this.forgetPairs();
  }

  /** Takes the style of a cell that has no decoration. */
  set(glyph: number, fg: number, bg: number): void {
    const betweenPairs = (glyph & ATTRS | this.cellAttrs | (fg | this.cellFg) >> 8 | fg ^ bg) === 0;
    if (!betweenPairs || !this.#recall(fg)) this.#restyle(glyph, fg, bg);
    this.cellAttrs = glyph & ATTRS;
    this.cellFg = fg;
    this.cellBg = bg;
  }

  /** Changes to one of the pairs that a chtype can hold, by a sequence that was kept. False if none was. */
  #recall(pair: number): boolean {
    const kept = this.#kept;
    const fg = kept[pair * KEPT]!;
    const bg = kept[pair * KEPT + 1]!;
    const changes = bg ^ this.#bg;
    const from = pair * KEPT + 2 + ((changes | 0 - changes) >> 31 & SEQUENCE);
    const length = kept[from]!;
    if (length === 0 || fg === this.#fg) return false;
    const out = this.#out;
    const view = out.view;
    const at = out.length;
    view.setInt32(at, kept[from + 1]!, true);
    view.setInt32(at + 4, kept[from + 2]!, true);
    view.setInt32(at + 8, kept[from + 3]!, true);
    view.setInt32(at + 12, kept[from + 4]!, true);
    view.setInt32(at + 16, kept[from + 5]!, true);
    out.length = at + length;
    this.#fg = fg;
    this.#bg = bg;
    return true;
  }

  /** Keeps what was written from `start` on, to go to a pair from another foreground. */
  #keep(pair: number, start: number, changesBg: boolean): void {
    const kept = this.#kept;
    const { view, length } = this.#out;
    const at = pair * KEPT + 2 + (changesBg ? SEQUENCE : 0);
    if (length - start > 4 * (SEQUENCE - 1)) return;
    kept[pair * KEPT] = this.#fg;
    kept[pair * KEPT + 1] = this.#bg;
    kept[at] = length - start;
    for (let i = 1; i < SEQUENCE; i++) kept[at + i] = view.getInt32(start + 4 * (i - 1), true);
  }

  /** Call when a pair, or what the terminal can show, has changed. */
  forgetPairs(): void {
    this.#kept.fill(0);
    this.cellFg = -1;
  }

  #restyle(glyph: number, fg: number, bg: number): void {
    const colors = this.#colors;
    const shownFg = colors.shownFg(fg & COLOR);
    const shownBg = colors.shownBg(bg);
    if ((glyph & ATTRS) !== this.cellAttrs || (fg | this.cellFg) >>> 0 > COLOR) {
      this.#setLink("");
      const attrs = glyph & colors.caps.attrs & ~ALTCHARSET;
      return this.#change(attrs, this.#shownLines(fg), shownFg, shownBg, DEFAULT_COLOR);
    }
    const start = this.#out.length;
    const changesFg = shownFg !== this.#fg;
    const changesBg = shownBg !== this.#bg;
    this.#recolor(shownFg, shownBg);
    if (changesFg && (this.cellAttrs | fg >> 8 | fg ^ bg) === 0) this.#keep(fg, start, changesBg);
  }

  /** Changes the two colours alone, which is what most changes are. */
  #recolor(fg: number, bg: number): void {
    const { view, length: start } = this.#out;
    let at = start + 2;
    let oldFg = this.#fg;
    let oldBg = this.#bg;
    if (fg === oldFg && bg === oldBg) return;
    view.setInt32(start, CSI | 0x3b30 << 16, true);
    const resets = bg === DEFAULT_COLOR && this.#attrs === 0 &&
      (fg === DEFAULT_COLOR || (fg !== oldFg && bg !== oldBg));
    if (resets) {
      at += fg === DEFAULT_COLOR ? 1 : 2;
      oldFg = oldBg = DEFAULT_COLOR;
    }
    if (fg !== oldFg) at = writeColor(view, at, FG, fg);
    if (bg !== oldBg) at = writeColor(view, at, BG, bg);
    view.setUint8(at - 1, FINAL);
    this.#out.length = at;
    this.#fg = fg;
    this.#bg = bg;
  }

  /** Takes the style of a cell, with the decoration in its key. */
  setDecorated(glyph: number, fg: number, bg: number, key: string): void {
    const colors = this.#colors;
    const { caps } = colors;
    const { underlineColor, link } = readDecoration(key);
    const line = colors.shown(
      underlineColor && caps.fancyUnderline ? underlineColor : DEFAULT_COLOR,
    );
    const attrs = glyph & caps.attrs & ~ALTCHARSET;
    this.#setLink(caps.links ? link : "");
    this.#change(attrs, this.#shownLines(fg), colors.shownFg(fg & COLOR), colors.shownBg(bg), line);
    this.cellFg = -1;
  }

  /** Whether a space written now would be a bare one of this colour. */
  drawsBlank(shownBg: number): boolean {
    return this.#bg === shownBg && this.#known &&
      (this.#attrs & SEEN_ON_BLANK | this.#lines) === 0 && this.#link === "";
  }

  /** Readies the pen for bare spaces, changing no more than it must. */
  setBlank(shownBg: number): void {
    if (this.drawsBlank(shownBg)) return;
    this.#setLink("");
    this.#change(0, 0, shownBg === DEFAULT_COLOR ? shownBg : this.#fg, shownBg, DEFAULT_COLOR);
    this.cellFg = -1;
  }

  /** Returns to the terminal's default style. */
  reset(): void {
    this.settle();
    this.#change(0, 0, DEFAULT_COLOR, DEFAULT_COLOR, DEFAULT_COLOR);
    this.cellFg = -1;
  }

  /** Ends what must not outlast a frame. */
  settle(): void {
    this.#setLink("");
    this.shift(false);
  }

  /** Shifts to or from the alternate character set. */
  shift(alternate: boolean): void {
    const { enterAcs, exitAcs } = this.#colors.caps;
    if (alternate !== this.#shifted) this.#out.text(alternate ? enterAcs : exitAcs);
    this.#shifted = alternate;
  }

  #shownLines(fg: number): number {
    const { strike, fancyUnderline } = this.#colors.caps;
    const style = fancyUnderline && (fg & UNDERLINE_STYLE) > 1 << UNDERLINE_SHIFT;
    return fg & ((strike ? STRIKE : 0) | (style ? UNDERLINE_STYLE : 0));
  }

  #setLink(link: string): void {
    if (link !== this.#link) this.#out.text(`\x1b]8;;${link}\x1b\\`);
    this.#link = link;
  }

  #change(attrs: number, lines: number, fg: number, bg: number, underlineColor: number): void {
    const out = this.#out;
    const start = out.length;
    out.word(CSI, 2);
    if (!this.#known || this.#resetIsShorter(attrs, lines, fg, bg)) {
      out.word(0x3b30, 2);
      this.#known = true;
      this.#attrs = this.#lines = 0;
      this.#fg = this.#bg = this.#underlineColor = DEFAULT_COLOR;
    }
    if (attrs !== this.#attrs || lines !== this.#lines) this.#switchAttributes(attrs, lines);
    const sets = fg !== this.#fg || bg !== this.#bg;
    if (sets && fg & bg & RGB) this.#split(start);
    if (fg !== this.#fg) out.length = writeColor(out.view, out.length, FG, this.#fg = fg);
    if (bg !== this.#bg) out.length = writeColor(out.view, out.length, BG, this.#bg = bg);
    if (underlineColor !== this.#underlineColor) {
      this.#split(start);
      out.length = writeColor(out.view, out.length, LINE, this.#underlineColor = underlineColor);
    }
    // Every parameter ends in a semicolon, and the last one becomes the final byte.
    if (out.length === start + 2) out.length = start;
    else if (out.length === start + 4 && out.data[start + 2] === 0x30) out.length--;
    if (out.length !== start) out.data[out.length - 1] = FINAL;
  }

  /** Starts another sequence, since libvterm and the Linux console take only 16 parameters in one. */
  #split(start: number): void {
    const out = this.#out;
    if (out.length === start + 2) return;
    out.data[out.length - 1] = FINAL;
    out.word(CSI, 2);
  }

  #resetIsShorter(attrs: number, lines: number, fg: number, bg: number): boolean {
    const dropped = this.#attrs & ~attrs | this.#lines & ~lines;
    const fgIsDefault = fg === DEFAULT_COLOR;
    const bgIsDefault = bg === DEFAULT_COLOR;
    const keepsFg = fg === this.#fg;
    const keepsBg = bg === this.#bg;
    // A VT100 has no other way to turn an attribute off.
    if (dropped !== 0 && this.#colors.caps.colors === 0) return true;
    if ((keepsFg && !fgIsDefault) || (keepsBg && !bgIsDefault) || attrs & this.#attrs) return false;
    return dropped !== 0 || (fgIsDefault && !keepsFg) || (bgIsDefault && !keepsBg);
  }

  #switchAttributes(attrs: number, lines: number): void {
    let current = this.#attrs;
    for (let i = 0; i < SWITCHES.length; i += 3) {
      if ((current & ~attrs & SWITCHES[i]!) === 0) continue;
      this.#parameter(SWITCHES[i + 2]!);
      current &= ~(SWITCHES[i + 2] === 22 ? BOLD | DIM : SWITCHES[i]!);
    }
    const style = (lines & UNDERLINE_STYLE) >> UNDERLINE_SHIFT;
    const changed = lines ^ this.#lines;
    if (changed & UNDERLINE_STYLE) current &= ~UNDERLINE;
    for (let i = 0; i < SWITCHES.length; i += 3) {
      if ((attrs & ~current & SWITCHES[i]!) === 0) continue;
      if (SWITCHES[i] === UNDERLINE && style !== 0) this.#out.word(0x3b303a34 | style << 16, 4);
      else this.#parameter(SWITCHES[i + 1]!);
    }
    if (changed & STRIKE) this.#parameter(lines & STRIKE ? 9 : 29);
    this.#attrs = attrs;
    this.#lines = lines;
  }

  #parameter(n: number): void {
    this.#out.number(n);
    this.#out.byte(SEMICOLON);
  }
}
