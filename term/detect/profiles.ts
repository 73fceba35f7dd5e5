// Decides what a terminal can do: from its name, then its terminfo entry, then the environment.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import {
  ATTRS,
  BLINK,
  BOLD,
  DIM,
  INVISIBLE,
  ITALIC,
  REVERSE,
  UNDERLINE,
} from "../../core/cells/cell.ts";
import type { Environment } from "../../workers/platform/process.ts";
import type { Terminfo } from "./terminfo.ts";

export const DEFAULT_TERM = "xterm-256color";

const twice = (letters: string): string => letters.replace(/./g, "$&$&");
const VT100_LETTERS = "`afgjklmnopqrstuvwxyz{|}~";

const VT100: Capabilities = {
  colors: 0,
  trueColor: false,
  attrs: BOLD | UNDERLINE | REVERSE | BLINK,
  strike: false,
  fancyUnderline: false,
  links: false,
  title: false,
  redefinesColors: "",
  utf8: true,
  acs: twice(VT100_LETTERS),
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
  alternateScreen: false,
  hidesCursor: false,
  xtermModes: false,
  defaultFg: 0xe5e5e5,
  defaultBg: 0x000000,
  theme: undefined,
};

const LINUX: Capabilities = {
  ...VT100,
  ...{ colors: 8, attrs: VT100.attrs | DIM, redefinesColors: "linux", backColorErase: true },
  ...{ acs: twice(`+,-.0hi${VT100_LETTERS}`), enableAcs: "\x1b)0" },
  ...{ erasesCharacters: true, columnAddress: true, hidesCursor: true },
};

const SCREEN: Capabilities = {
  ...VT100,
  ...{ colors: 8, attrs: LINUX.attrs, acs: LINUX.acs, columnAddress: true, scrollsByCount: true },
  ...{ alternateScreen: true, hidesCursor: true, xtermModes: true, title: true },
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
  ...{ fancyUnderline: false, backColorErase: true, erasesCharacters: true },
  ...{ acs: twice(`i${VT100_LETTERS}`), enableAcs: "", enterAcs: "\x1b(0", exitAcs: "\x1b(B" },
};

const MODERN: Capabilities = {
  ...XTERM,
  ...{ colors: 256, trueColor: true, fancyUnderline: true, redefinesColors: "xterm" },
};

/** The first match counts. */
const PROFILES: [RegExp, Capabilities][] = [
  [/^xterm-(r5|r6|old|mono)/, {
    ...VT100,
    attrs: BOLD | UNDERLINE | REVERSE,
    acs: "",
    enableAcs: "",
  }],
  [/kitty/, { ...MODERN, backColorErase: false }],
  [/ghostty|^(alacritty|foot|wezterm|contour|rio)/, MODERN],
  [/^xterm-(256|88|16)color/, { ...XTERM, redefinesColors: "xterm" }],
  [/^(rxvt|putty|st\b|eterm)/i, { ...XTERM, links: false, scrollsByCount: false }],
  [/^(xterm|vte|gnome|konsole|iterm|nsterm|mintty|ms-terminal|vscode)/i, XTERM],
  [/^tmux/, TMUX],
  [/^screen/, SCREEN],
  [/^linux/, LINUX],
  [/^vt[1-5]\d\d/, VT100],
];

/** Terminals known to have no ANSI cursor addressing, for when their entries cannot be read. */
const NOT_ANSI = /^(dumb|unknown|vt5\d|adm|hp\d|tvi|wy(se)?[356]0|h19|glasstty)(?!\d\d)/;

const ATTRIBUTES = {
  bold: BOLD,
  dim: DIM,
  sitm: ITALIC,
  smul: UNDERLINE,
  blink: BLINK,
  rev: REVERSE,
};

function paletteSize(colors: number): number {
  return colors >= 256 ? 256 : colors >= 16 ? 16 : colors >= 8 ? 8 : 0;
}

function fromTerminfo(profile: Capabilities, { flags, numbers, strings }: Terminfo): Capabilities {
  const get = (name: string) => strings.get(name)?.replace(/\$<[^>]*>/g, "") ?? "";
  // The encoder writes the ANSI form itself, so a capability counts only if it is that form.
  const isAnsi = (name: string, final: string) =>
    get(name).startsWith("\x1b[") && get(name).includes(final);
  const colors = get("setaf").includes("\x1b[") ? numbers.get("colors") ?? 0 : 0;
  const acs = (get("acsc").match(/../gs) ?? []).filter((pair) => /^.[ -~]$/.test(pair)).join("");
  const shifts = /^[\0-\x7f]+$/.test(get("smacs")) && /^[\0-\x7f]+$/.test(get("rmacs"));
  const initc = get("initc");
  let attrs = isAnsi("invis", "m") ? INVISIBLE : 0;
  for (const [name, bit] of Object.entries(ATTRIBUTES)) if (isAnsi(name, "m")) attrs |= bit;
  return {
    ...profile,
    colors: paletteSize(colors),
    trueColor: profile.trueColor || flags.has("RGB") || flags.has("Tc") || colors > 0xffff,
    attrs,
    strike: strings.has("smxx"),
    fancyUnderline: profile.fancyUnderline || strings.has("Smulx"),
    redefinesColors: initc.startsWith("\x1b]4;")
      ? "xterm"
      : initc.startsWith("\x1b]P")
      ? "linux"
      : "",
    acs: shifts ? acs : "",
    enableAcs: get("enacs"),
    enterAcs: get("smacs"),
    exitAcs: get("rmacs"),
    backColorErase: flags.has("bce"),
    lazyWrap: flags.has("xenl") || !flags.has("am"),
    erasesCharacters: isAnsi("ech", "X"),
    columnAddress: isAnsi("hpa", "G"),
    scrollsByCount: isAnsi("indn", "S") && isAnsi("rin", "T"),
    scrollRegions: isAnsi("csr", "r") && (get("ri") === "\x1bM" || isAnsi("rin", "T")),
    alternateScreen: /\?(47|104[79])h/.test(get("smcup")),
    hidesCursor: get("civis").includes("?25l"),
    xtermModes: profile.xtermModes || flags.has("XT"),
    title: profile.title || flags.has("XT"),
  };
}

function isUtf8(env: Environment): boolean {
  const locale = env("LC_ALL") ?? env("LC_CTYPE") ?? env("LANG");
  return locale === undefined || /utf-?8/i.test(locale);
}

/** What the terminal called `term`, or one of unknown name, can do. Throws if it cannot be driven. */
export function capabilitiesOf(
  term: string | undefined,
  entry: Terminfo | undefined,
  env: Environment,
): Capabilities {
  const name = term ?? DEFAULT_TERM;
  const profile = PROFILES.find(([pattern]) => pattern.test(name))?.[1];
  const cup = entry?.strings.get("cup") ?? "";
  const addressable = ["\x1b[", "\x9b"].some((csi) => cup.includes(csi)) && /;.*[Hf]/.test(cup);
  if (!profile && (entry ? !addressable : NOT_ANSI.test(name))) {
    throw new Error(
      `Cannot draw on TERM=${name}: it has no ANSI cursor addressing. Use a terminal such as xterm`,
    );
  }
  const caps = entry && addressable
    ? fromTerminfo(profile ?? VT100, entry)
    : { ...profile ?? SCREEN };
  if (!entry || !addressable) {
    if (/256col|direct/.test(name)) caps.colors = 256;
    else if (/(16|88)col/.test(name)) caps.colors = 16;
    if (/direct/.test(name)) caps.trueColor = true;
  }
  // The variable outlives the terminal that set it, as under GNU screen or on the console.
  const mayBeDirect = caps.colors > 0 && caps.xtermModes &&
    (caps.colors === 256 || !/^screen/.test(name));
  if (mayBeDirect && /^(truecolor|24bit)$/.test(env("COLORTERM") ?? "")) caps.trueColor = true;
  if (caps.trueColor) caps.colors = 256;
  if (env("NO_COLOR")) {
    caps.colors = 0;
    caps.trueColor = false;
    caps.redefinesColors = "";
  }
  caps.utf8 = isUtf8(env);
  return caps;
}
