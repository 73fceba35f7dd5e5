// All that is known about particular terminals, as one table.
//
// A row is found in two ways. `TERM` gives a first guess, but many terminals borrow a name, so a row
// with only a name says what all its bearers have. A terminal's answers then say which it really is.
// The rows for xterm, kitty, VTE, Alacritty, rxvt-unicode, tmux and GNU screen are checked by
// tests/real_terminals; the rest follow what those terminals document.
import { ATTRS, BLINK, BOLD, DIM, INVISIBLE, REVERSE, UNDERLINE } from "../../core/cells/cell.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";

/** What a terminal may be asked once it is known, since others print or misread these. */
export type Topic =
  | "colors"
  | "modes"
  | "kittyKeys"
  | "otherKeys"
  | "termcaps"
  | "kittyImages"
  | "cellSize"
  | "ruler";

export interface KnownTerminal {
  /** Matches `TERM`. */
  term?: RegExp;
  /** Matches the name and version that it gives to XTVERSION. */
  version?: RegExp;
  /** Matches the parameters of its secondary device attributes (DA2). */
  secondary?: RegExp;
  /** Matches those of its primary device attributes (DA1), if it answers neither of the above. */
  primary?: RegExp;
  /** With `primary`: it must also have told its colours. */
  tellsColors?: boolean;
  asks?: Topic[];
  /** It has no 24-bit colour, whatever `COLORTERM` was left at by the terminal around it. */
  lacksTrueColor?: boolean;
  /** It may claim sixel, whether or not the terminal around it has any. */
  lacksSixel?: boolean;
  caps: Capabilities;
}

const VT100_LETTERS = "`afgjklmnopqrstuvwxyz{|}~";
const VISIBLE_ATTRS = ATTRS & ~INVISIBLE;

/** The `acs` of a terminal that draws each symbol by its own letter. */
function identityAcs(letters: string): string {
  return letters.replace(/./g, "$&$&");
}

export const VT100: Capabilities = {
  terminal: undefined,
  isAnswered: false,
  colors: 0,
  trueColor: false,
  attrs: BOLD | UNDERLINE | REVERSE | BLINK,
  strike: false,
  fancyUnderline: false,
  links: false,
  title: false,
  redefinesColors: "",
  utf8: true,
  acs: identityAcs(VT100_LETTERS),
  enableAcs: "\x1b(B\x1b)0",
  enterAcs: "\x0e",
  exitAcs: "\x0f",
  backColorErase: false,
  lazyWrap: true,
  erasesCharacters: false,
  columnAddress: false,
  scrollsByCount: false,
  scrollRegions: true,
  margins: false,
  synchronized: false,
  clusters: false,
  kittyKeys: false,
  themeReports: false,
  kittyImages: false,
  sixel: false,
  sixelColors: 256,
  sixelSide: 1000,
  cellSize: undefined,
  otherKeys: false,
  foundModes: {},
  reflows: false,
  reflowLeavesCursor: false,
  keepsWrapMarks: false,
  keepsDeletedImages: false,
  inflatesLargeImages: true,
  backTabIsEscapeTab: false,
  alternateScreen: false,
  hidesCursor: false,
  xtermModes: false,
  defaultFg: 0xe5e5e5,
  defaultBg: 0x000000,
  theme: undefined,
};

const LINUX: Capabilities = {
  ...VT100,
  terminal: "linux",
  colors: 8,
  attrs: VT100.attrs | DIM,
  redefinesColors: "linux",
  acs: identityAcs(`+,-.0hi${VT100_LETTERS}`),
  enableAcs: "\x1b)0",
  backColorErase: true,
  erasesCharacters: true,
  columnAddress: true,
  backTabIsEscapeTab: true,
  hidesCursor: true,
};

/** Also the guess for a `TERM` that has neither a row nor a terminfo entry. */
export const SCREEN: Capabilities = {
  ...VT100,
  colors: 8,
  attrs: LINUX.attrs,
  title: true,
  acs: LINUX.acs,
  columnAddress: true,
  scrollsByCount: true,
  alternateScreen: true,
  hidesCursor: true,
  xtermModes: true,
};

const TMUX: Capabilities = {
  ...SCREEN,
  attrs: ATTRS,
  strike: true,
  fancyUnderline: true,
  links: true,
};

const XTERM: Capabilities = {
  ...TMUX,
  fancyUnderline: false,
  acs: identityAcs(`i${VT100_LETTERS}`),
  enableAcs: "",
  enterAcs: "\x1b(0",
  exitAcs: "\x1b(B",
  backColorErase: true,
  erasesCharacters: true,
};

const XTERM_256: Capabilities = { ...XTERM, colors: 256, redefinesColors: "xterm" };
const MODERN: Capabilities = { ...XTERM_256, trueColor: true, fancyUnderline: true, reflows: true };
const RXVT: Capabilities = { ...XTERM, attrs: VISIBLE_ATTRS, links: false, scrollsByCount: false };

/**
 * For a terminal of which nothing is known: what every one in use either has or safely ignores. GNU
 * screen erases without colour, the Linux console has no SU, and several show invisible text.
 */
export const HARMLESS: Capabilities = {
  ...XTERM_256,
  attrs: VISIBLE_ATTRS,
  backColorErase: false,
  scrollsByCount: false,
};

const USUAL_TOPICS: Topic[] = ["colors", "modes", "kittyKeys", "cellSize"];

/** The first row that matches counts. */
export const TERMINALS: readonly KnownTerminal[] = [
  {
    term: /kitty/,
    version: /^kitty\(/,
    secondary: /^1;4\d{3};\d+$/,
    asks: [...USUAL_TOPICS, "kittyImages"],
    caps: {
      ...MODERN,
      terminal: "kitty",
      attrs: VISIBLE_ATTRS,
      backColorErase: false,
      reflowLeavesCursor: true,
    },
  },
  {
    term: /^alacritty/,
    secondary: /^0;\d{3}\d+;1$/,
    asks: USUAL_TOPICS,
    caps: { ...MODERN, terminal: "Alacritty" },
  },
  {
    // It inflates with Zig 0.15's library, which crashes on a fixed-Huffman block past 64 KiB.
    term: /ghostty/,
    version: /^ghostty 1\.3\./i,
    asks: [...USUAL_TOPICS, "kittyImages"],
    caps: { ...MODERN, inflatesLargeImages: false },
  },
  {
    term: /^(foot|wezterm|contour|rio)/,
    version: /^(ghostty|foot|WezTerm|contour|Rio|iTerm2|mintty)\b/i,
    asks: [...USUAL_TOPICS, "kittyImages"],
    caps: MODERN,
  },
  {
    // From 0.52 on.
    version: /^VTE\(/,
    secondary: /^6[15];(5[2-9]|[6-9]\d|\d{3})\d\d;1$/,
    asks: USUAL_TOPICS,
    caps: { ...MODERN, terminal: "VTE" },
  },
  {
    // From patch 340 on, which all have 24-bit colour.
    version: /^XTerm\(/,
    secondary: /^(19|24|41|6[145]);(3[4-9]|[4-9]\d)\d;0$/,
    asks: ["colors", "modes", "otherKeys", "cellSize"],
    caps: { ...XTERM_256, terminal: "xterm", trueColor: true, otherKeys: true },
  },
  {
    // It brings colours down to the outer terminal's, but passes invisible text on as it is.
    version: /^tmux /,
    secondary: /^84;/,
    asks: ["colors", "modes"],
    lacksSixel: true,
    caps: { ...MODERN, terminal: "tmux", attrs: VISIBLE_ATTRS, otherKeys: true },
  },
  {
    // It prints a DCS, and lets the outer terminal answer for the colours, out of turn.
    secondary: /^83;/,
    lacksSixel: true,
    lacksTrueColor: true,
    caps: {
      ...SCREEN,
      terminal: "GNU screen",
      colors: 256,
      erasesCharacters: true,
      reflows: true,
      keepsWrapMarks: true,
    },
  },
  {
    secondary: /^85;/,
    asks: ["colors", "cellSize"],
    lacksTrueColor: true,
    caps: {
      ...RXVT,
      terminal: "rxvt-unicode",
      colors: 256,
      redefinesColors: "xterm",
      scrollsByCount: true,
      reflows: true,
    },
  },
  {
    // It prints DECRQM and a DCS.
    secondary: /^1;95;0$/,
    asks: ["colors"],
    caps: { ...HARMLESS, terminal: "macOS Terminal", backColorErase: true, reflows: true },
  },
  {
    secondary: /^0;10;1$/,
    asks: USUAL_TOPICS,
    caps: { ...MODERN, terminal: "Windows Terminal", fancyUnderline: false },
  },
  {
    version: /^xterm\.js\(/,
    secondary: /^0;276;0$/,
    asks: USUAL_TOPICS,
    caps: { ...MODERN, terminal: "xterm.js", fancyUnderline: false },
  },
  {
    // No text erases its sixels, so it is as well that it has kitty's pictures too.
    version: /^Konsole /,
    secondary: /^[01];115;0$/,
    asks: ["colors", "cellSize", "kittyImages"],
    caps: { ...XTERM_256, terminal: "Konsole", trueColor: true, keepsDeletedImages: true },
  },
  {
    version: /^mlterm/,
    secondary: /^24;279;0$/,
    asks: ["colors", "modes", "cellSize"],
    caps: { ...HARMLESS, terminal: "mlterm", trueColor: true },
  },
  {
    // It answers as the Linux console does, but for its colours.
    term: /^st\b/,
    primary: /^6$/,
    tellsColors: true,
    asks: ["colors"],
    caps: { ...RXVT, terminal: "st", colors: 256 },
  },
  { term: /^linux/, primary: /^6$/, asks: ["colors"], lacksTrueColor: true, caps: LINUX },
  {
    term: /^xterm-(r5|r6|old|mono)/,
    caps: { ...VT100, attrs: BOLD | UNDERLINE | REVERSE, acs: "", enableAcs: "" },
  },
  { term: /^xterm-(256|88|16)color/, caps: { ...XTERM, redefinesColors: "xterm" } },
  { term: /^(rxvt|putty|eterm)/i, caps: RXVT },
  { term: /^(xterm|vte|gnome|konsole|iterm|nsterm|mintty|ms-terminal|vscode)/i, caps: XTERM },
  { term: /^tmux/, caps: TMUX },
  { term: /^screen/, caps: SCREEN },
  { term: /^vt[1-5]\d\d/, caps: VT100 },
];
