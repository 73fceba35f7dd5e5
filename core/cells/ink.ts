// A style in the form that cells take, and the conversions from and to the style that users write.
import * as cell from "./cell.ts";
import { type Color, colorToWord, wordToNumber } from "./color.ts";
import { decoration, readDecoration } from "./glyph_pool.ts";
import { MAX_LINK_LENGTH } from "../limits.ts";

/** How an underline is drawn. Terminals without these styles draw a plain one. */
export type UnderlineStyle = "double" | "curly" | "dotted" | "dashed";

/** How text looks. What is left out comes from the window's own style. */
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
  /** A URL that the text links to. */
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

function safeLink(link: string): string {
  const safe = String(link).toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
  if (safe.length <= MAX_LINK_LENGTH) return safe;
  throw new RangeError(
    `Cannot link to a URL of ${safe.length} characters: the limit is ${MAX_LINK_LENGTH}`,
  );
}

export class Ink {
  attrs = 0;
  fg = 0;
  bg = 0;
  decoration = "";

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
    return (this.attrs | this.fg | this.bg) === 0 && this.decoration === "";
  }

  set(attrs: number, fg: number, bg: number, decoration = ""): this {
    this.attrs = attrs & cell.ATTRS;
    this.fg = fg;
    this.bg = bg;
    this.decoration = decoration;
    return this;
  }

  assign(other: Ink): this {
    return this.set(other.attrs, other.fg, other.bg, other.decoration);
  }

  /** Takes the attributes and pair of a chtype. */
  setChtype(ch: number): this {
    return this.set(ch, cell.chtypePair(ch), cell.chtypePair(ch));
  }

  /** Becomes `top` laid over `under`: attributes add up, and the upper colours win. */
  merge(top: Ink, under: Ink): this {
    const color = top.fg & cell.COLOR || under.fg & cell.COLOR;
    const line = top.fg & cell.UNDERLINE_STYLE || under.fg & cell.UNDERLINE_STYLE;
    const fg = color | line | (top.fg | under.fg) & cell.STRIKE;
    const decoration = top.decoration || under.decoration;
    return this.set(top.attrs | under.attrs, fg, top.bg || under.bg, decoration);
  }

  /** Lays a user's style over this ink. Throws if the style is not valid. */
  addStyle(style: Style): this {
    if (typeof style !== "object" || style === null) {
      throw new TypeError(`Cannot use ${style} as a style: give an object such as { bold: true }`);
    }
    const { fg, bg, underline, underlineColor, link } = style;
    if (fg !== undefined) this.fg = this.fg & ~cell.COLOR | colorToWord(fg);
    if (bg !== undefined) this.bg = colorToWord(bg);
    this.attrs |= (style.bold ? cell.BOLD : 0) | (style.dim ? cell.DIM : 0) |
      (style.italic ? cell.ITALIC : 0) | (style.blink ? cell.BLINK : 0) |
      (style.reverse ? cell.REVERSE : 0) | (style.invisible ? cell.INVISIBLE : 0);
    if (style.strike) this.fg |= cell.STRIKE;
    if (underline) {
      const line = UNDERLINES.indexOf(underline);
      if (line < 0) {
        throw new TypeError(
          `Cannot underline as ${underline}: give true, ${UNDERLINES.slice(2).join(", ")}`,
        );
      }
      this.attrs |= cell.UNDERLINE;
      this.fg |= line << cell.UNDERLINE_SHIFT;
    }
    if (underlineColor !== undefined || link) {
      const color = underlineColor === undefined ? 0 : colorToWord(underlineColor);
      this.decoration = decoration(color, link ? safeLink(link) : "");
    }
    return this;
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
