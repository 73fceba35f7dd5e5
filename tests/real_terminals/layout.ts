// What the suite's programs draw and where. The picture is read back by its colours, so each thing
// has its own, from the part of the palette that no theme changes.

export const CORNER = 201;
export const BAR = 27;
export const SHELL = 130;
export const QUESTION = 93;
/** For the lines of the scrolling log in turn, and for the rows of the inline screen. */
export const STRIPES = [28, 94, 30, 125, 64];
export const TRUE_COLOR = 0x123456;

export const BAR_ROW = 1;
export const TRUE_COLOR_ROW = 2;
export const SECRET_ROW = 3;
export const CONJUNCT_ROW = 4;
/** One cluster, to which most terminals give four columns. */
export const CONJUNCT = "स्त्री";

export const BOX = { y: 5, x: 1, rows: 11, cols: 26 };
export const BOX_LINES = [
  "plain text",
  "漢字 한글 café",
  "हिन्दी क्षत्रिय स्त्री",
  "লক্ষ্মী রাষ্ট্র",
  "สวัสดีน้ำ",
  "שלום עולם 123",
  "مرحبا بالعالم",
  "👨‍👩‍👧 🇯🇵 👍🏽 ❤️ 1️⃣",
  "▁▃▅▇ ⣿⠇ … ✓",
];

export const LOG = { y: 17, rows: 4 };
export const INLINE_ROWS = 3;
