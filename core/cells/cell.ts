// A cell is three 32-bit words.
//
//           31      24   23     22     21    20                   0
//   glyph  | attributes | TAIL | WIDE | POOLED | code point or id  |
//
//           29          27    26     25  24  23                   0
//   fg     | underline style | STRIKE | kind | value               |
//   bg                                | kind | value               |
//
// The attributes lie where a chtype has them. A wide character is a WIDE cell and then a TAIL cell
// that is otherwise its copy. A POOLED glyph is an id in its grid's GlyphPool, which holds what
// does not fit here: a cluster of several code points, an underline colour, a link.
// A number past the last code point is a cell of a picture (core/protocol/pixel_heap.ts).
//
// A colour of kind 0 is a pair's number, looked up only when the cell is encoded, so redefining a
// pair recolours the screen. Pair 0 doubles as "no colour given".

/** Words in a cell. */
export const CELL = 3;

export const POINT = 0x1fffff;
export const POOLED = 1 << 21;
export const WIDE = 1 << 22;
export const TAIL = 1 << 23;
export const HALVES = WIDE | TAIL;
export const ATTRS = 0xff << 24;

export const UNDERLINE = 1 << 24;
export const REVERSE = 1 << 25;
export const BLINK = 1 << 26;
export const DIM = 1 << 27;
export const BOLD = 1 << 28;
export const ITALIC = 1 << 29;
export const ALTCHARSET = 1 << 30;
export const INVISIBLE = 1 << 31;

export const COLOR = 0x3ffffff;
export const INDEXED = 1 << 24;
export const RGB = 2 << 24;
/** The terminal's own foreground or background: the index after the palette's last. */
export const DEFAULT_COLOR = INDEXED | 256;

export const STRIKE = 1 << 26;
export const UNDERLINE_SHIFT = 27;
export const UNDERLINE_STYLE = 7 << UNDERLINE_SHIFT;

export const SPACE = 0x20;

export const FIRST_IMAGE_CODE = 0x110000;
export const IMAGE_CODES = POINT + 1 - FIRST_IMAGE_CODE;

/** The code of a picture's cell, or 0 for text. */
export function imageCode(glyph: number): number {
  const code = glyph & (POOLED | POINT);
  return code >= FIRST_IMAGE_CODE && code <= POINT ? code : 0;
}

/** The colour pair of a chtype. */
export function chtypePair(ch: number): number {
  return (ch >> 16) & 0xff;
}

/** The attributes that show on a space. The Linux console shows blink as a bright background. */
export const SEEN_ON_BLANK = UNDERLINE | REVERSE | BLINK;
/** The bits of a glyph word that tell a blank from any other cell. */
export const BLANK_BITS = ~ATTRS | SEEN_ON_BLANK;

/** Whether a cell shows nothing but its background. */
export function isBlank(glyph: number, fg: number): boolean {
  return (glyph & BLANK_BITS) === SPACE && fg <= COLOR;
}
