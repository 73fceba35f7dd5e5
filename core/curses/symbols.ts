// The line-drawing symbols: as chtypes (ACS_), and as cchars (WACS_), with double and thick lines.
import { ALTCHARSET } from "../cells/cell.ts";
import type { CChar } from "./constants.ts";

const acs = (letter: string): number => letter.charCodeAt(0) | ALTCHARSET;
const wacs = (text: string): Readonly<CChar> => Object.freeze({ text, attrs: 0, pair: 0 });

/** → */
export const ACS_RARROW: number = acs("+");
/** ← */
export const ACS_LARROW: number = acs(",");
/** ↑ */
export const ACS_UARROW: number = acs("-");
/** ↓ */
export const ACS_DARROW: number = acs(".");
/** ▮ */
export const ACS_BLOCK: number = acs("0");
/** ◆ */
export const ACS_DIAMOND: number = acs("`");
/** ▒ */
export const ACS_CKBOARD: number = acs("a");
/** ° */
export const ACS_DEGREE: number = acs("f");
/** ± */
export const ACS_PLMINUS: number = acs("g");
/** ▒ */
export const ACS_BOARD: number = acs("h");
/** ☃ */
export const ACS_LANTERN: number = acs("i");
/** ┘ */
export const ACS_LRCORNER: number = acs("j");
/** ┐ */
export const ACS_URCORNER: number = acs("k");
/** ┌ */
export const ACS_ULCORNER: number = acs("l");
/** └ */
export const ACS_LLCORNER: number = acs("m");
/** ┼ */
export const ACS_PLUS: number = acs("n");
/** ⎺ */
export const ACS_S1: number = acs("o");
/** ⎻ */
export const ACS_S3: number = acs("p");
/** ─ */
export const ACS_HLINE: number = acs("q");
/** ⎼ */
export const ACS_S7: number = acs("r");
/** ⎽ */
export const ACS_S9: number = acs("s");
/** ├ */
export const ACS_LTEE: number = acs("t");
/** ┤ */
export const ACS_RTEE: number = acs("u");
/** ┴ */
export const ACS_BTEE: number = acs("v");
/** ┬ */
export const ACS_TTEE: number = acs("w");
/** │ */
export const ACS_VLINE: number = acs("x");
/** ≤ */
export const ACS_LEQUAL: number = acs("y");
/** ≥ */
export const ACS_GEQUAL: number = acs("z");
/** π */
export const ACS_PI: number = acs("{");
/** ≠ */
export const ACS_NEQUAL: number = acs("|");
/** £ */
export const ACS_STERLING: number = acs("}");
/** · */
export const ACS_BULLET: number = acs("~");

/** → */
export const WACS_RARROW: Readonly<CChar> = wacs("→");
/** ← */
export const WACS_LARROW: Readonly<CChar> = wacs("←");
/** ↑ */
export const WACS_UARROW: Readonly<CChar> = wacs("↑");
/** ↓ */
export const WACS_DARROW: Readonly<CChar> = wacs("↓");
/** ▮ */
export const WACS_BLOCK: Readonly<CChar> = wacs("▮");
/** ◆ */
export const WACS_DIAMOND: Readonly<CChar> = wacs("◆");
/** ▒ */
export const WACS_CKBOARD: Readonly<CChar> = wacs("▒");
/** ° */
export const WACS_DEGREE: Readonly<CChar> = wacs("°");
/** ± */
export const WACS_PLMINUS: Readonly<CChar> = wacs("±");
/** ▒ */
export const WACS_BOARD: Readonly<CChar> = wacs("▒");
/** ☃ */
export const WACS_LANTERN: Readonly<CChar> = wacs("☃");
/** ┘ */
export const WACS_LRCORNER: Readonly<CChar> = wacs("┘");
/** ┐ */
export const WACS_URCORNER: Readonly<CChar> = wacs("┐");
/** ┌ */
export const WACS_ULCORNER: Readonly<CChar> = wacs("┌");
/** └ */
export const WACS_LLCORNER: Readonly<CChar> = wacs("└");
/** ┼ */
export const WACS_PLUS: Readonly<CChar> = wacs("┼");
/** ⎺ */
export const WACS_S1: Readonly<CChar> = wacs("⎺");
/** ⎻ */
export const WACS_S3: Readonly<CChar> = wacs("⎻");
/** ─ */
export const WACS_HLINE: Readonly<CChar> = wacs("─");
/** ⎼ */
export const WACS_S7: Readonly<CChar> = wacs("⎼");
/** ⎽ */
export const WACS_S9: Readonly<CChar> = wacs("⎽");
/** ├ */
export const WACS_LTEE: Readonly<CChar> = wacs("├");
/** ┤ */
export const WACS_RTEE: Readonly<CChar> = wacs("┤");
/** ┴ */
export const WACS_BTEE: Readonly<CChar> = wacs("┴");
/** ┬ */
export const WACS_TTEE: Readonly<CChar> = wacs("┬");
/** │ */
export const WACS_VLINE: Readonly<CChar> = wacs("│");
/** ≤ */
export const WACS_LEQUAL: Readonly<CChar> = wacs("≤");
/** ≥ */
export const WACS_GEQUAL: Readonly<CChar> = wacs("≥");
/** π */
export const WACS_PI: Readonly<CChar> = wacs("π");
/** ≠ */
export const WACS_NEQUAL: Readonly<CChar> = wacs("≠");
/** £ */
export const WACS_STERLING: Readonly<CChar> = wacs("£");
/** · */
export const WACS_BULLET: Readonly<CChar> = wacs("·");
/** ╝ */
export const WACS_D_LRCORNER: Readonly<CChar> = wacs("╝");
/** ╗ */
export const WACS_D_URCORNER: Readonly<CChar> = wacs("╗");
/** ╔ */
export const WACS_D_ULCORNER: Readonly<CChar> = wacs("╔");
/** ╚ */
export const WACS_D_LLCORNER: Readonly<CChar> = wacs("╚");
/** ╬ */
export const WACS_D_PLUS: Readonly<CChar> = wacs("╬");
/** ═ */
export const WACS_D_HLINE: Readonly<CChar> = wacs("═");
/** ╠ */
export const WACS_D_LTEE: Readonly<CChar> = wacs("╠");
/** ╣ */
export const WACS_D_RTEE: Readonly<CChar> = wacs("╣");
/** ╩ */
export const WACS_D_BTEE: Readonly<CChar> = wacs("╩");
/** ╦ */
export const WACS_D_TTEE: Readonly<CChar> = wacs("╦");
/** ║ */
export const WACS_D_VLINE: Readonly<CChar> = wacs("║");
/** ┛ */
export const WACS_T_LRCORNER: Readonly<CChar> = wacs("┛");
/** ┓ */
export const WACS_T_URCORNER: Readonly<CChar> = wacs("┓");
/** ┏ */
export const WACS_T_ULCORNER: Readonly<CChar> = wacs("┏");
/** ┗ */
export const WACS_T_LLCORNER: Readonly<CChar> = wacs("┗");
/** ╋ */
export const WACS_T_PLUS: Readonly<CChar> = wacs("╋");
/** ━ */
export const WACS_T_HLINE: Readonly<CChar> = wacs("━");
/** ┣ */
export const WACS_T_LTEE: Readonly<CChar> = wacs("┣");
/** ┫ */
export const WACS_T_RTEE: Readonly<CChar> = wacs("┫");
/** ┻ */
export const WACS_T_BTEE: Readonly<CChar> = wacs("┻");
/** ┳ */
export const WACS_T_TTEE: Readonly<CChar> = wacs("┳");
/** ┃ */
export const WACS_T_VLINE: Readonly<CChar> = wacs("┃");
