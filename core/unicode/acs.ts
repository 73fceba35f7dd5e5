// The alternate character set: each symbol's acsc letter, its Unicode form and its ASCII default.

const LETTERS = "+,-.0`afghijklmnopqrstuvwxyz{|}~";
const UNICODE = "→←↑↓▮◆▒°±▒☃┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
const ASCII = "><^v#+:'###+++++----_++++|<>*!fo";

/** Other line styles, and the letters of the plain lines that stand in for them. */
const LINES = "╝╗╔╚╬═╠╣╩╦║┛┓┏┗╋━┣┫┻┳┃╯╮╭╰█";
const LINE_LETTERS = "jklmnqtuvwxjklmnqtuvwxjklm0";

/** The Unicode symbol for an acsc letter. Anything else stands for itself. */
export function acsToUnicode(point: number): number {
  const index = point < 0x7f ? LETTERS.indexOf(String.fromCharCode(point)) : -1;
  return index < 0 ? point : UNICODE.charCodeAt(index);
}

/** The ASCII default for an acsc letter. Anything else stands for itself. */
export function acsToAscii(point: number): number {
  const index = LETTERS.indexOf(String.fromCharCode(point));
  return index < 0 ? point : ASCII.charCodeAt(index);
}

/** The acsc letter that can stand for a Unicode symbol, or 0. */
export function unicodeToAcs(point: number): number {
  const index = (UNICODE + LINES).indexOf(String.fromCodePoint(point));
  return index < 0 ? 0 : (LETTERS + LINE_LETTERS).charCodeAt(index);
}
