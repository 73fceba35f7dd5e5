// What the Unicode table says of a code point, in one byte: `breakClass << 2 | width`.
// The classes are those of UAX #29, with the properties that its rules also consult folded in.

export const WIDTH_BITS = 2;
export const WIDTH_MASK = 3;
export const PROPERTY_BITS = 6;
export const PROPERTY_MASK = 63;

export const OTHER = 1;
export const PICTOGRAPH = 2;
export const CONSONANT = 3;
export const HANGUL_SYLLABLE = 4;
/** The classes up to this one never join each other, so text made of them needs no segmenting. */
export const LAST_SIMPLE = HANGUL_SYLLABLE;
export const CONTROL = 5;
export const PREPEND = 6;
export const REGIONAL = 7;
export const HANGUL_L = 8;
export const HANGUL_V = 9;
export const HANGUL_T = 10;
export const SPACING_MARK = 11;
/** Extends a cluster but ends an Indic conjunct: the zero-width non-joiner. */
export const NON_JOINER = 12;
export const EXTEND = 13;
export const LINKER = 14;
export const JOINER = 15;
