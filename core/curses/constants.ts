// Results, attributes and colours, and the types that the curses functions share.
import * as cell from "../cells/cell.ts";
import type { Style } from "../cells/ink.ts";

/** A result that is `ERR` on failure. Calls that take such a value answer `ERR` to `ERR`. */
export type OrErr<T> = T | -1;

/**
 * A character to draw. A number is a chtype: a character up to U+FFFF, a colour pair and attributes,
 * joined by `|`. A string is one grapheme cluster, and is the form for characters above U+FFFF.
 */
export type Char = number | string;

/** A `cchar_t`: a character with its attributes and pair. */
export interface CChar {
  /** One grapheme cluster. */
  text: string;
  /** `A_` attributes. */
  attrs: number;
  /** The colour pair. */
  pair: number;
  /** What those cannot say: colours with no pair, a link, a styled underline. */
  style?: Style;
}

/** Success. */
export const OK = 0;
/** Failure. */
export const ERR: -1 = -1;

/** No attribute. */
export const A_NORMAL = 0;
/** Underlined. */
export const A_UNDERLINE: number = cell.UNDERLINE;
/** With the two colours swapped. */
export const A_REVERSE: number = cell.REVERSE;
/** The same as reverse. */
export const A_STANDOUT: number = cell.REVERSE;
/** Blinking. */
export const A_BLINK: number = cell.BLINK;
/** Faint. */
export const A_DIM: number = cell.DIM;
/** Heavy or bright. */
export const A_BOLD: number = cell.BOLD;
/** Slanted. */
export const A_ITALIC: number = cell.ITALIC;
/** Hidden. */
export const A_INVIS: number = cell.INVISIBLE;
/** The character is a letter of the alternate character set. */
export const A_ALTCHARSET: number = cell.ALTCHARSET;
/** Has no effect. */
export const A_PROTECT = 0;
/** Masks the attributes and the pair of a chtype. */
export const A_ATTRIBUTES: number = ~0xffff;
/** Masks the character of a chtype. */
export const A_CHARTEXT = 0xffff;
/** Masks the pair of a chtype. */
export const A_COLOR = 0xff0000;

export {
  A_ALTCHARSET as WA_ALTCHARSET,
  A_ATTRIBUTES as WA_ATTRIBUTES,
  A_BLINK as WA_BLINK,
  A_BOLD as WA_BOLD,
  A_DIM as WA_DIM,
  A_INVIS as WA_INVIS,
  A_ITALIC as WA_ITALIC,
  A_NORMAL as WA_NORMAL,
  A_PROTECT as WA_PROTECT,
  A_REVERSE as WA_REVERSE,
  A_STANDOUT as WA_STANDOUT,
  A_UNDERLINE as WA_UNDERLINE,
};

/** Black. */
export const COLOR_BLACK = 0;
/** Red. */
export const COLOR_RED = 1;
/** Green. */
export const COLOR_GREEN = 2;
/** Yellow. */
export const COLOR_YELLOW = 3;
/** Blue. */
export const COLOR_BLUE = 4;
/** Magenta. */
export const COLOR_MAGENTA = 5;
/** Cyan. */
export const COLOR_CYAN = 6;
/** White. */
export const COLOR_WHITE = 7;

/** A pair from 0 to 255, as part of a chtype. */
export function COLOR_PAIR(pair: number): number {
  return (pair << 16) & A_COLOR;
}

/** The pair in a chtype. */
export function PAIR_NUMBER(attrs: number): number {
  return cell.chtypePair(attrs);
}
