// The escapes that put the terminal in a mode, and take it out again.
//
// Settings come down to a list of changes to the terminal as it was found, each with the escape that
// makes it and the one that undoes it. To go from one list to another, what only the first has is
// undone and what only the second has is made, so nothing can be switched on and never off.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { Modes, Settings } from "../../core/protocol/settings.ts";

interface Change {
  make: string;
  undo: string;
}

export const HIDE_CURSOR = "\x1b[?25l";
export const SHOW_CURSOR = "\x1b[?25h";
export const WRAP_OFF = "\x1b[?7l";
export const WRAP_ON = "\x1b[?7h";

const ALTERNATE_SCREEN = "?1049";
const REVERSE_VIDEO = "?5";
const BLINKING_CURSOR = "?12";
const SGR_MOUSE = "?1006";
const FOCUS_REPORTS = "?1004";
const ALT_SENDS_ESCAPE = "?1036";
const BRACKETED_PASTE = "?2004";
const CLUSTERS = "?2027";
const THEME_REPORTS = "?2031";

/** Otherwise the terminal reorders each row of right-to-left text, borders and all. */
const NO_BIDI: Change = { make: "\x1b[8l", undo: "\x1b[8h" };
/** The shell's title goes on the terminal's stack, and comes back from it. */
const SAVED_TITLE: Change = { make: "\x1b[22;2t", undo: "\x1b[23;2t" };

// The flags of the kitty keyboard protocol.
const UNAMBIGUOUS_KEYS = 1;
const RELEASES = 2;
const ALTERNATE_KEYS = 4;
const ALL_KEYS = 8;
const TYPED_TEXT = 16;

/**
 * The level of xterm's modifyOtherKeys at which Ctrl+C is still the driver's. The next would tell more
 * keys apart, but there xterm sends nothing at all for Alt and a Cyrillic letter.
 */
const OTHER_KEYS_LEVEL = 1;

function switchOn(mode: string): Change {
  return { make: `\x1b[${mode}h`, undo: `\x1b[${mode}l` };
}

/**
 * For a mode that is needed before the terminal can be asked how it had it. A shell's key binding may
 * run with it on. A terminal that can save a mode puts it back so, and any other leaves it off.
 */
function saveAndSwitchOn(mode: string): Change {
  return { make: `\x1b[${mode}s\x1b[${mode}h`, undo: `\x1b[${mode}l\x1b[${mode}r` };
}

function kittyFlags(modes: Modes): number {
  // Without ALL_KEYS, Enter, Tab and Backspace have no release, or one that looks like a press.
  if (modes.keyReleases) {
    return UNAMBIGUOUS_KEYS | ALTERNATE_KEYS | RELEASES | ALL_KEYS | TYPED_TEXT;
  }
  return modes.raw ? UNAMBIGUOUS_KEYS | ALTERNATE_KEYS : 0;
}

function keyboardChanges({ caps, modes }: Settings): Change[] {
  const { foundModes } = caps;
  const changes: Change[] = [];
  if (foundModes[ALT_SENDS_ESCAPE] === 0) changes.push(switchOn(ALT_SENDS_ESCAPE));
  if (caps.kittyKeys) {
    const flags = kittyFlags(modes);
    const isAsFound = flags === (foundModes.kittyKeys ?? 0);
    if (!isAsFound) changes.push({ make: `\x1b[>${flags}u`, undo: "\x1b[<u" });
  } else if (caps.otherKeys) {
    const found = foundModes.otherKeys;
    const undo = found === undefined ? "\x1b[>4m" : `\x1b[>4;${found}m`;
    if (found !== OTHER_KEYS_LEVEL) changes.push({ make: `\x1b[>4;${OTHER_KEYS_LEVEL}m`, undo });
  }
  return changes;
}

function reportChanges({ caps, modes }: Settings): Change[] {
  if (!caps.xtermModes) return [];
  const changes: Change[] = [];
  if (modes.mouse) changes.push(switchOn(SGR_MOUSE), switchOn(`?${modes.mouse}`));
  if (modes.paste) changes.push(saveAndSwitchOn(BRACKETED_PASTE));
  if (modes.focus) changes.push(saveAndSwitchOn(FOCUS_REPORTS));
  if (modes.theme && caps.foundModes[THEME_REPORTS] === 0) changes.push(switchOn(THEME_REPORTS));
  return changes;
}

function displayChanges({ caps, modes, inline }: Settings): Change[] {
  const changes: Change[] = [];
  if (caps.alternateScreen && !inline) changes.push(switchOn(ALTERNATE_SCREEN));
  if (!caps.utf8) changes.push({ make: caps.enableAcs, undo: "" });
  if (caps.foundModes[CLUSTERS] === 0) changes.push(switchOn(CLUSTERS));
  if (caps.foundModes["8"] === 1) changes.push(NO_BIDI);
  if (caps.hidesCursor && modes.cursor === 0) {
    changes.push({ make: HIDE_CURSOR, undo: SHOW_CURSOR });
  }
  if (caps.xtermModes && modes.cursor === 2) changes.push(saveAndSwitchOn(BLINKING_CURSOR));
  if (modes.flash) changes.push(switchOn(REVERSE_VIDEO));
  if (caps.title && modes.title !== null) {
    changes.push(SAVED_TITLE, { make: `\x1b]2;${modes.title}\x1b\\`, undo: "" });
  }
  return changes;
}

function paletteEscape({ redefinesColors }: Capabilities, index: number, rgb: number): string {
  const hex = rgb.toString(16).padStart(6, "0");
  if (redefinesColors === "xterm") {
    return `\x1b]4;${index};rgb:${hex.match(/../g)!.join("/")}\x1b\\`;
  }
  return index < 16 ? `\x1b]P${index.toString(16)}${hex}` : "";
}

function paletteChanges({ caps, modes }: Settings): Change[] {
  const entries = Object.entries(modes.palette);
  if (entries.length === 0 || caps.redefinesColors === "") return [];
  // The other colours may be a theme that the shell has set. The Linux console resets only all.
  const resets = caps.redefinesColors === "linux"
    ? ["\x1b]R"]
    : entries.map(([index]) => `\x1b]104;${index}\x1b\\`);
  return [
    ...resets.map((undo) => ({ make: "", undo })),
    ...entries.map(([index, rgb]) => ({ make: paletteEscape(caps, Number(index), rgb), undo: "" })),
  ];
}

/** In the order in which they are made. The kitty protocol's flags belong to the screen in use. */
function changesOf(settings: Settings): Change[] {
  if (!settings.active) return [];
  return [
    ...displayChanges(settings),
    ...keyboardChanges(settings),
    ...reportChanges(settings),
    ...paletteChanges(settings),
  ];
}

function missingFrom(others: Change[], changes: Change[]): Change[] {
  const known = new Set(others.map(({ make, undo }) => make + undo));
  return changes.filter(({ make, undo }) => !known.has(make + undo));
}

/** The escapes that take the terminal from one state to another, less the screen's contents. */
export function transition(from: Settings, to: Settings): string {
  const before = changesOf(from);
  const after = changesOf(to);
  const undone = missingFrom(after, before).reverse().map((change) => change.undo);
  const made = missingFrom(before, after).map((change) => change.make);
  return undone.join("") + made.join("");
}
