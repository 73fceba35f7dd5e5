// The alternate character set: each symbol's acsc letter, its Unicode form and its ASCII default.

const LETTERS = "+,-.0`afghijklmnopqrstuvwxyz{|}~";
const UNICODE = "→←↑↓▮◆▒°±▒☃┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
const ASCII = "><^v#+:'###+++++----_++++|<>*!fo";

/** The letters that ncurses adds for double and thick lines. No terminal's own set has them. */
const STYLED_LETTERS = "ABCDEFGHIJKLMNQRTUVWXY";
const STYLED_LINES = "╝╗╔╚╬╠╣╩╦┛┓┏┗╋━═┣┫┻┳┃║";

/** Other line styles, and the letters of the plain lines that stand in for them. */
const LINES = "╝╗╔╚╬═╠╣╩╦║┛┓┏┗╋━┣┫┻┳┃╯╮╭╰█";
const LINE_LETTERS = "jklmnqtuvwxjklmnqtuvwxjklm0";

/** Each ASCII character, and the symbols that it stands in for, beside the defaults above. */
const STAND_INS: Record<string, string> = {
  " ": "\u00a0\u2002\u2003\u2009\u202f▏▎⠀",
  "#": "█▇▉▊▋▓■◼▪▙▛▜▟",
  "=": "▅▆━═≡",
  "-": "▃▄─┄┅┈┉╌╍╴╶╸╺‐‑‒–—―−",
  ".": "▂░▖▗",
  "_": "▁",
  "|": "▍▌▐▕│┃║┆┇┊┋╎╏╵╷╹╻",
  ":": "▚▞⋮",
  "'": "‘’′▘▝",
  '"': "“”„″▀▔",
  "~": "…⋯≈",
  "^": "▲△▴▵⇡",
  "v": "▼▽▾▿⇣",
  "<": "◀◁◂◃◄‹«❮⇠",
  ">": "▶▷▸▹►›»❯⇢➜➤",
  "*": "•●◉★☆∙",
  "o": "○◯◦◇□◻▫☐",
  "+": "✓✔☑",
  "x": "✗✘✕✖×☒",
  "!": "⚠",
  "i": "ℹ",
  "/": "╱",
  "\\": "╲",
  "X": "╳",
};

const FIRST_BOX = 0x2500;
const LAST_BOX = 0x257f;
const FIRST_BRAILLE = 0x2800;
const LAST_BRAILLE = 0x28ff;
/** The bits of a braille pattern for its upper four dots. */
const UPPER_DOTS = 0b11011;

/** The Unicode symbol for an acsc letter. Anything else stands for itself. */
export function acsToUnicode(point: number): number {
  const index = (LETTERS + STYLED_LETTERS).indexOf(String.fromCodePoint(point));
  return index < 0 ? point : (UNICODE + STYLED_LINES).charCodeAt(index);
}

/** For the letter of a double or thick line, that of the plain one. Any other stands for itself. */
export function plainLetter(point: number): number {
  const isStyled = STYLED_LETTERS.includes(String.fromCodePoint(point));
  return isStyled ? unicodeToAcs(acsToUnicode(point)) : point;
}

/** The ASCII default for an acsc letter. Anything else stands for itself. */
export function acsToAscii(point: number): number {
  const index = LETTERS.indexOf(String.fromCharCode(plainLetter(point)));
  return index < 0 ? point : ASCII.charCodeAt(index);
}

/** The acsc letter that can stand for a Unicode symbol, or 0. */
export function unicodeToAcs(point: number): number {
  const index = (UNICODE + LINES).indexOf(String.fromCodePoint(point));
  return index < 0 ? 0 : (LETTERS + LINE_LETTERS).charCodeAt(index);
}

function brailleStandIn(dots: number): string {
  const hasUpper = (dots & UPPER_DOTS) !== 0;
  const hasLower = (dots & ~UPPER_DOTS) !== 0;
  if (hasUpper && hasLower) return ":";
  return hasUpper ? "'" : ".";
}

/** The ASCII character that looks most like a symbol, or a question mark. */
export function unicodeToAscii(point: number): string {
  const symbol = String.fromCodePoint(point);
  for (const ascii in STAND_INS) {
    if (STAND_INS[ascii]!.includes(symbol)) return ascii;
  }
  if (point >= FIRST_BRAILLE && point <= LAST_BRAILLE) return brailleStandIn(point - FIRST_BRAILLE);
  if (point >= FIRST_BOX && point <= LAST_BOX) return "+";
  const letter = unicodeToAcs(point);
  return letter === 0 ? "?" : String.fromCharCode(acsToAscii(letter));
}
