// A style in the form that cells take, and the conversions from and to the style that users write.
import * as cell from "./cell.ts";
import { type Color, colorToWord, wordToNumber } from "./color.ts";
import { decoration, readDecoration } from "./glyph_pool.ts";
import { MAX_LINK_LENGTH } from "../limits.ts";

/** How an underline is drawn. Terminals without these styles draw a plain one. */
export type UnderlineStyle = "double" | "curly" | "dotted" | "dashed";

/** How text looks. What is left out comes from the style around it; `false` turns that off. */
export interface Style {
  /** The text's colour. */
  fg?: Color;
  /** The colour behind the text. */
  bg?: Color;
  /** Heavy or bright. */
  bold?: boolean;
  /** Faint. */
  dim?: boolean;
  /** Slanted. */
  italic?: boolean;
  /** Underlined, plainly or in a style. */
  underline?: boolean | UnderlineStyle;
  /** The underline's colour, where it differs from the text's. */
  underlineColor?: Color;
  /** Struck through. */
  strike?: boolean;
  /** Blinking. */
  blink?: boolean;
  /** With the two colours swapped. */
  reverse?: boolean;
  /** Hidden. */
  invisible?: boolean;
  /** A URL that the text links to. The empty string turns a link off. */
  link?: string;
}

/** By their numbers in SGR 4:n. */
const UNDERLINES: unknown[] = [true, true, "double", "curly", "dotted", "dashed"];
const FLAGS = [
  ["bold", cell.BOLD],
  ["dim", cell.DIM],
  ["italic", cell.ITALIC],
  ["blink", cell.BLINK],
  ["reverse", cell.REVERSE],
  ["invisible", cell.INVISIBLE],
] as const;

/** The bits of `Ink.off` for what is no attribute. */
const STRIKE_OFF = 1;
const UNDERLINE_STYLE_OFF = 2;
const LINK_OFF = 4;

/** A URL with nothing in it that could end its escape sequence. */
function escapeLink(link: string): string {
  return String(link).toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
}

/** Whether a URL is short enough to link to. */
export function isLink(link: string): boolean {
  return escapeLink(link).length <= MAX_LINK_LENGTH;
}

function safeLink(link: string): string {
  const safe = escapeLink(link);
  if (safe.length <= MAX_LINK_LENGTH) return safe;
  throw new RangeError(
    `Cannot link to a URL of ${safe.length} characters: the limit is ${MAX_LINK_LENGTH}`,
  );
}

export function checkStyleObject(style: Style): void {
  if (typeof style === "object" && style !== null) return;
  throw new TypeError(`Cannot use ${style} as a style: give an object such as { bold: true }`);
}

/** The link and the underline colour of `top`, each taken from `under` if it has none. */
function mergeDecorations(top: Ink, under: Ink): string {
  if (under.decoration === "") return top.decoration;
  const keepsLink = (top.off & LINK_OFF) === 0;
  if (top.decoration === "" && keepsLink) return under.decoration;
  const upper = readDecoration(top.decoration);
  const lower = readDecoration(under.decoration);
  const link = keepsLink ? upper.link || lower.link : upper.link;
  return decoration(upper.underlineColor || lower.underlineColor, link);
}

export class Ink {
  attrs = 0;
  fg = 0;
  bg = 0;
  decoration = "";
  /** What it turns off in the ink that it is laid over: attributes, and the three `…_OFF` bits. */
  off = 0;

  /** The colour pair, or 0 when the colours are given directly. */
  get pair(): number {
    const fg = this.fg & cell.COLOR;
    if (fg !== 0 && fg < cell.INDEXED) return fg;
    return this.bg < cell.INDEXED ? this.bg : 0;
  }

  set pair(pair: number) {
    this.fg = (this.fg & ~cell.COLOR) | pair;
    this.bg = pair;
  }

  get isPlain(): boolean {
    return (this.attrs | this.fg | this.bg | this.off) === 0 && this.decoration === "";
  }

  set(attrs: number, fg: number, bg: number, decoration = ""): this {
    this.attrs = attrs & cell.ATTRS;
    this.fg = fg;
    this.bg = bg;
    this.decoration = decoration;
    this.off = 0;
    return this;
  }

  assign(other: Ink): this {
    const { attrs, fg, bg, decoration, off } = other;
    this.set(attrs, fg, bg, decoration);
    this.off = off;
    return this;
  }

  equals(other: Ink): boolean {
    return this.attrs === other.attrs && this.fg === other.fg && this.bg === other.bg &&
      this.decoration === other.decoration;
  }

  /** Takes the attributes and pair of a chtype. */
  setChtype(ch: number): this {
    return this.set(ch, cell.chtypePair(ch), cell.chtypePair(ch));
  }

  /** Becomes `top` laid over `under`: attributes add up unless turned off, and upper colours win. */
  merge(top: Ink, under: Ink): this {
    const { off } = top;
    const color = top.fg & cell.COLOR || under.fg & cell.COLOR;
    const lowerLine = off & UNDERLINE_STYLE_OFF ? 0 : under.fg & cell.UNDERLINE_STYLE;
    const line = top.fg & cell.UNDERLINE_STYLE || lowerLine;
    const strike = (off & STRIKE_OFF ? top.fg : top.fg | under.fg) & cell.STRIKE;
    const attrs = top.attrs | (under.attrs & ~off);
    return this.set(attrs, color | line | strike, top.bg || under.bg, mergeDecorations(top, under));
  }

  /** The bits of a lower ink's `fg` word, beside its colour, that this one takes away. */
  get replacedLines(): number {
    const strike = this.off & STRIKE_OFF ? cell.STRIKE : 0;
    return this.off & UNDERLINE_STYLE_OFF ? strike | cell.UNDERLINE_STYLE : strike;
  }

  /** Becomes a user's style laid over `under`. Throws if the style is not valid. */
  layStyle(style: Style, under: Ink): this {
    return this.set(0, 0, 0).addStyle(style).merge(this, under);
  }

  /** Adds a user's style to an ink that has at most a chtype's. Throws if the style is not valid. */
  addStyle(style: Style): this {
    checkStyleObject(style);
    // Styles come in many shapes, so each read of a property is slow, and is made once.
    const { fg, bg, bold, dim, italic, blink, reverse, invisible, strike } = style;
    const { underline, underlineColor, link } = style;
    this.off = 0;
    if (fg !== undefined) this.fg = (this.fg & ~cell.COLOR) | colorToWord(fg);
    if (bg !== undefined) this.bg = colorToWord(bg);
    if (bold !== undefined) this.#turn(cell.BOLD, bold);
    if (dim !== undefined) this.#turn(cell.DIM, dim);
    if (italic !== undefined) this.#turn(cell.ITALIC, italic);
    if (blink !== undefined) this.#turn(cell.BLINK, blink);
    if (reverse !== undefined) this.#turn(cell.REVERSE, reverse);
    if (invisible !== undefined) this.#turn(cell.INVISIBLE, invisible);
    if (underline !== undefined) this.#underline(underline);
    if (strike) this.fg |= cell.STRIKE;
    if (strike === false) this.off |= STRIKE_OFF;
    if (link === "") this.off |= LINK_OFF;
    if (underlineColor !== undefined || link) {
      const color = underlineColor === undefined ? 0 : colorToWord(underlineColor);
      this.decoration = decoration(color, link ? safeLink(link) : "");
    }
    return this;
  }

  #turn(attribute: number, isOn: boolean): void {
    if (isOn) {
      this.attrs |= attribute;
    } else if (isOn === false) {
      this.attrs &= ~attribute;
      this.off |= attribute;
    }
  }

  #underline(underline: boolean | UnderlineStyle): void {
    const line = underline ? UNDERLINES.indexOf(underline) : 0;
    if (line < 0) {
      throw new TypeError(
        `Cannot underline as ${underline}: give true, ${UNDERLINES.slice(2).join(", ")}`,
      );
    }
    this.#turn(cell.UNDERLINE, underline && true);
    this.fg |= line << cell.UNDERLINE_SHIFT;
    // Any underline replaces the one beneath, so `true` is plain in a window whose own is curly.
    this.off |= UNDERLINE_STYLE_OFF;
  }

  /** What a chtype cannot say of this ink. */
  extras(): Style {
    const style: Style = {};
    const line = (this.fg & cell.UNDERLINE_STYLE) >> cell.UNDERLINE_SHIFT;
    const { underlineColor, link } = readDecoration(this.decoration);
    if ((this.fg & cell.COLOR) >= cell.INDEXED) style.fg = wordToNumber(this.fg & cell.COLOR);
    if (this.bg >= cell.INDEXED) style.bg = wordToNumber(this.bg);
    if (this.fg & cell.STRIKE) style.strike = true;
    if (line) style.underline = UNDERLINES[line] as UnderlineStyle;
    if (underlineColor) style.underlineColor = wordToNumber(underlineColor);
    if (link) style.link = link;
    return style;
  }

  /** This ink as a user's style, less any pair. */
  toStyle(): Style {
    const style = this.extras();
    for (const [name, bit] of FLAGS) if (this.attrs & bit) style[name] = true;
    if (this.attrs & cell.UNDERLINE) style.underline ??= true;
    return style;
  }
}

/** The ink that adds nothing. Never changed. */
export const NO_INK: Ink = new Ink();

/** An ink as a user's style, given the colour words of its pair (0 if it is not defined). */
export function pairStyle(ink: Ink, fg: number, bg: number): Style {
  const style = ink.toStyle();
  if (fg !== 0 && fg !== cell.DEFAULT_COLOR) style.fg ??= wordToNumber(fg);
  if (bg !== 0 && bg !== cell.DEFAULT_COLOR) style.bg ??= wordToNumber(bg);
  return style;
}
