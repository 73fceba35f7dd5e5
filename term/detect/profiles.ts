// The first guess at what a terminal can do: from its name, then its terminfo entry, then the
// environment. Its answers correct that later.
import { BLINK, BOLD, DIM, INVISIBLE, ITALIC, REVERSE, UNDERLINE } from "../../core/cells/cell.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { Environment } from "../../workers/platform/process.ts";
import { HARMLESS, SCREEN, TERMINALS, VT100 } from "./terminals.ts";
import type { Terminfo } from "./terminfo.ts";

export const DEFAULT_TERM = "xterm-256color";

/** Terminals known to have no ANSI cursor addressing, for when their entries cannot be read. */
const NOT_ANSI = /^(dumb|unknown|vt5\d|adm|hp\d|tvi|wy(se)?[356]0|h19|glasstty)(?!\d\d)/;

const ATTRIBUTES = {
  bold: BOLD,
  dim: DIM,
  sitm: ITALIC,
  smul: UNDERLINE,
  blink: BLINK,
  rev: REVERSE,
  invis: INVISIBLE,
};

function profileOf(name: string): Capabilities | undefined {
  return TERMINALS.find(({ term }) => term?.test(name))?.caps;
}

/** Whether a terminal of this name is known without a terminfo entry. */
export function hasProfile(name: string): boolean {
  return profileOf(name) !== undefined;
}

function paletteSize(colors: number): number {
  return [256, 16, 8].find((size) => colors >= size) ?? 0;
}

function paletteStyle(initc: string): Capabilities["redefinesColors"] {
  if (initc.startsWith("\x1b]4;")) return "xterm";
  return initc.startsWith("\x1b]P") ? "linux" : "";
}

function hasAnsiAddressing(entry: Terminfo): boolean {
  const cup = entry.strings.get("cup") ?? "";
  return (cup.includes("\x1b[") || cup.includes("\x9b")) && /;.*[Hf]/.test(cup);
}

function fromTerminfo(profile: Capabilities, { flags, numbers, strings }: Terminfo): Capabilities {
  // Without its padding.
  const get = (name: string) => strings.get(name)?.replace(/\$<[^>]*>/g, "") ?? "";
  // The encoder writes the ANSI form itself, so a capability counts only if it is that form.
  const isAnsi = (name: string, final: string) =>
    get(name).startsWith("\x1b[") && get(name).includes(final);
  const colors = get("setaf").includes("\x1b[") ? numbers.get("colors") ?? 0 : 0;
  const acs = (get("acsc").match(/../gs) ?? []).filter((pair) => /^.[ -~]$/.test(pair)).join("");
  const hasAcsShifts = /^[\0-\x7f]+$/.test(get("smacs")) && /^[\0-\x7f]+$/.test(get("rmacs"));
  let attrs = 0;
  for (const [name, bit] of Object.entries(ATTRIBUTES)) {
    if (isAnsi(name, "m")) attrs |= bit;
  }
  return {
    ...profile,
    colors: paletteSize(colors),
    trueColor: profile.trueColor || flags.has("RGB") || flags.has("Tc") || colors > 0xffff,
    attrs,
    strike: strings.has("smxx"),
    fancyUnderline: profile.fancyUnderline || strings.has("Smulx"),
    redefinesColors: paletteStyle(get("initc")),
    acs: hasAcsShifts ? acs : "",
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

/** Reads a name such as `xterm-256color` as its terminfo entry would be. */
function fromName(profile: Capabilities, name: string): Capabilities {
  if (/direct/.test(name)) return { ...profile, colors: 256, trueColor: true };
  if (/256col/.test(name)) return { ...profile, colors: 256 };
  if (/(16|88)col/.test(name)) return { ...profile, colors: 16 };
  return profile;
}

function fromType(name: string, entry: Terminfo | undefined): Capabilities {
  const profile = profileOf(name);
  if (entry && hasAnsiAddressing(entry)) return fromTerminfo(profile ?? VT100, entry);
  if (profile || (!entry && !NOT_ANSI.test(name))) return fromName(profile ?? SCREEN, name);
  throw new Error(
    `Cannot draw on TERM=${name}: it has no ANSI cursor addressing. Use a terminal such as xterm`,
  );
}

/** Variables outlive the terminal that set them, so each counts only where `TERM` agrees with it. */
function colorsFromEnvironment(
  caps: Capabilities,
  name: string,
  env: Environment,
): Partial<Capabilities> {
  if (env("NO_COLOR")) return { colors: 0, trueColor: false, redefinesColors: "" };
  if (caps.trueColor) return { colors: 256 };
  if (caps.colors === 0 || !caps.xtermModes) return {};
  const isGnuScreen = name.startsWith("screen") && !env("TMUX");
  const saysTrueColor = /^(truecolor|24bit)$/.test(env("COLORTERM") ?? "");
  if (saysTrueColor && !isGnuScreen) return { colors: 256, trueColor: true };
  // These call themselves by the names of their forebears, which had 8 colours.
  const isXterm = name === "xterm" && env("XTERM_VERSION");
  const isMultiplexer = name.startsWith("screen") && (env("STY") || env("TMUX"));
  return isXterm || isMultiplexer ? { colors: 256 } : {};
}

function isUtf8(env: Environment): boolean {
  const locale = env("LC_ALL") ?? env("LC_CTYPE") ?? env("LANG");
  return locale === undefined || /utf-?8/i.test(locale);
}

/** What the terminal called `name`, or one of unknown name, can do. Throws if it cannot be driven. */
export function capabilitiesOf(
  name: string | undefined,
  entry: Terminfo | undefined,
  env: Environment,
): Capabilities {
  const caps = name === undefined ? HARMLESS : fromType(name, entry);
  return { ...caps, ...colorsFromEnvironment(caps, name ?? "", env), utf8: isUtf8(env) };
}

/**
 * The same for a terminal that can be asked. Its name may be borrowed, and a secret that has shown
 * cannot be taken back, so invisible text waits for its answer.
 */
export function untilAnswered(caps: Capabilities): Capabilities {
  return { ...caps, attrs: caps.attrs & ~INVISIBLE };
}
