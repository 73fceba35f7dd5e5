// From what the decoder found to the bytes and key codes that `getch` gives.
//
// A key in one of the newer encodings is first put back into the bytes that an older terminal sends
// for it, so that all else is as with ncurses. Those bytes give a code if the program has defined
// them, if the terminal's entry lists them, or if the decoder knows them from any terminal.
// Sequences hold one byte to a character.
import type { KeyEvent } from "../../core/api/events.ts";
import { strfnames, strnames } from "../detect/terminfo_names.ts";
import { bytesOf, Decoder, type Token } from "../input/decoder.ts";
import { keySequence } from "../input/key_sequences.ts";
import * as key from "./key_codes.ts";
import type { TerminalType } from "./terminal_type.ts";

const ESC = "\x1b";

/** Each key's code, its code with Shift, and terminfo's name for it with other modifiers. */
const CURSOR_KEYS: Record<string, [number, number, string]> = {
  up: [key.KEY_UP, key.KEY_SR, "kUP"],
  down: [key.KEY_DOWN, key.KEY_SF, "kDN"],
  left: [key.KEY_LEFT, key.KEY_SLEFT, "kLFT"],
  right: [key.KEY_RIGHT, key.KEY_SRIGHT, "kRIT"],
  home: [key.KEY_HOME, key.KEY_SHOME, "kHOM"],
  end: [key.KEY_END, key.KEY_SEND, "kEND"],
  pageup: [key.KEY_PPAGE, key.KEY_SPREVIOUS, "kPRV"],
  pagedown: [key.KEY_NPAGE, key.KEY_SNEXT, "kNXT"],
  insert: [key.KEY_IC, key.KEY_SIC, "kIC"],
  delete: [key.KEY_DC, key.KEY_SDC, "kDC"],
  begin: [key.KEY_B2, key.KEY_B2, "kBEG"],
};
const CURSOR_NAMES = Object.keys(CURSOR_KEYS);
const NAMED_CHARACTERS: Record<string, string> = {
  enter: "\r",
  tab: "\t",
  escape: ESC,
  space: " ",
  backspace: "\x7f",
};
/** What Ctrl makes of the characters that it does not simply cut to five bits, as under X11. */
// deno-fmt-ignore
const WITH_CTRL: Record<string, string> = {
  "2": "\0", "3": ESC, "4": "\x1c", "5": "\x1d", "6": "\x1e", "7": "\x1f", "8": "\x7f",
  "/": "\x1f", "-": "\x1f", "?": "\x7f", "\x7f": "\b",
};
const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
/** Above `KEY_MAX`, each cursor key has a code for each set of those three. */
const CODES_PER_KEY = 8;
const FIRST_EXTENDED = key.KEY_MAX + 1;
const MAX_FUNCTION_KEY = 63;
const KEYPAD_ENTER = `${ESC}OM`;

/** After the ESC: the kitty protocol's forms, and that of xterm's modifyOtherKeys. */
const NEWER_FORM = /^\[([\d:;]+u|27;[\d;]+~|[\d;]+:[\d:;]+.|\d+;\d{2,}.|[PQS])$/;
const KITTY_KEYPAD_ENTER = /^\[57414[;:u]/;

/** Text as a sequence. */
export function utf8Bytes(text: string): string {
  let bytes = "";
  for (const byte of new TextEncoder().encode(text)) bytes += String.fromCharCode(byte);
  return bytes;
}

/** The name of a code above `KEY_MAX`, such as `kLFT5` for Ctrl+Left. */
export function extendedName(code: number): string | undefined {
  const name = CURSOR_NAMES[Math.floor((code - FIRST_EXTENDED) / CODES_PER_KEY)];
  const held = (code - FIRST_EXTENDED) % CODES_PER_KEY;
  return name && held > SHIFT ? CURSOR_KEYS[name]![2] + (held + 1) : undefined;
}

/** Whether the decoder knows some sequence for this code. */
function isCommonKey(code: number): boolean {
  if (code > key.KEY_F0 && code <= key.KEY_F(MAX_FUNCTION_KEY)) return true;
  if ([key.KEY_BACKSPACE, key.KEY_BTAB, key.KEY_ENTER, key.KEY_MOUSE].includes(code)) return true;
  return Object.values(CURSOR_KEYS).some((codes) => codes.includes(code)) ||
    extendedName(code) !== undefined;
}

function codeOfEvent({ name, shift, alt, ctrl }: KeyEvent): number {
  const held = (shift ? SHIFT : 0) | (alt ? ALT : 0) | (ctrl ? CTRL : 0);
  const index = CURSOR_NAMES.indexOf(name);
  if (index >= 0 && held > SHIFT) return FIRST_EXTENDED + CODES_PER_KEY * index + held;
  if (index >= 0) return CURSOR_KEYS[name]![shift ? 1 : 0];
  if (/^f\d+$/.test(name)) {
    // xterm numbers the modified function keys in banks of twelve.
    const n = Number(name.slice(1)) + (shift ? 12 : 0) + (ctrl ? 24 : 0) + (alt ? 48 : 0);
    return n <= MAX_FUNCTION_KEY ? key.KEY_F(n) : 0;
  }
  return name === "tab" && held === SHIFT ? key.KEY_BTAB : 0;
}

/** The key that a sequence is, if it is exactly one. */
function decodeKey(sequence: string): KeyEvent | undefined {
  const tokens: Token[] = [];
  const decoder = new Decoder({ token: (token) => tokens.push(token), answer: () => {} });
  decoder.feed(bytesOf(sequence));
  decoder.expire();
  const event = tokens[0]?.raw === sequence ? tokens[0].event : undefined;
  return event?.type === "key" ? event : undefined;
}

/** The code for a sequence from any of the terminals that the decoder knows, or 0. */
function commonCode(sequence: string): number {
  if (sequence === NAMED_CHARACTERS.backspace) return key.KEY_BACKSPACE;
  if (sequence === KEYPAD_ENTER) return key.KEY_ENTER;
  const event = /^.[[O]/.test(sequence) ? decodeKey(sequence) : undefined;
  return event ? codeOfEvent(event) : 0;
}

/** What an older terminal sends for a key that is no character. */
function functionKeySequence({ name, shift, alt, ctrl }: KeyEvent): string | undefined {
  const held = (shift ? "shift+" : "") + (alt ? "alt+" : "") + (ctrl ? "ctrl+" : "");
  try {
    // The terminal is never asked for its other form of the cursor keys.
    return keySequence(held + name).replace(/O([A-H])$/, "[$1");
  } catch {
    return undefined;
  }
}

function withCtrl(character: string): string {
  const isCut = /^[ @-~]$/.test(character);
  return isCut
    ? String.fromCharCode(character.charCodeAt(0) & 0x1f)
    : WITH_CTRL[character] ?? character;
}

/** A token's bytes, or for a key in a newer encoding those that an older terminal sends. */
export function olderSequence({ event, raw }: Token, { keypad }: { keypad: boolean }): string {
  const form = raw.slice(1);
  // The Linux console's Shift+Tab, which no entry lists if the console is known only by its answers.
  if (keypad && form === "\t" && event?.type === "key" && event.shift) return `${ESC}[Z`;
  if (!NEWER_FORM.test(form) || (event && event.type !== "key")) return raw;
  // An older terminal says nothing of such keys as Shift alone.
  if (!event) return raw.endsWith("u") ? "" : raw;
  const { name, shift, alt, ctrl } = event;
  if (keypad && KITTY_KEYPAD_ENTER.test(form)) return KEYPAD_ENTER;
  let text = NAMED_CHARACTERS[name] ?? name;
  if ([...text].length > 1) return functionKeySequence(event) ?? (codeOfEvent(event) ? raw : "");
  if (name === "tab" && shift) text = `${ESC}[Z`;
  else if (ctrl) text = withCtrl(text);
  return (alt ? ESC : "") + utf8Bytes(event.text || text);
}

/** The codes of the keys that an entry lists, by sequence. */
function listedKeys({ entry }: TerminalType): Map<string, number> {
  const constants: Record<string, unknown> = key;
  const listed = new Map<string, number>();
  strfnames.forEach((longName, i) => {
    const sequence = entry.strings.get(strnames[i]!);
    if (!sequence || !longName.startsWith("key_")) return;
    const number = /^key_f(\d+)$/.exec(longName)?.[1];
    const code = number ? key.KEY_F(Number(number)) : constants[longName.toUpperCase()];
    if (typeof code === "number") listed.set(sequence, code);
  });
  return listed;
}

/** Whether a sequence is longer than `start`, and begins with it. */
function goesOnFrom(sequence: string, start: string): boolean {
  return sequence !== start && sequence.startsWith(start);
}

/** Which sequences give which key codes on one screen. */
export class KeyMap {
  /** `define_key`, by sequence. 0 hides a sequence's usual meaning. */
  readonly defined: Map<string, number> = new Map();
  /** The codes that `keyok` has turned off. */
  readonly disabled: Set<number> = new Set();
  /** The codes whose usual sequences `define_key` has taken away. */
  readonly #unbound: Set<number> = new Set();
  readonly #terminal: TerminalType;
  #listedKeys: Map<string, number> | undefined;

  constructor(terminal: TerminalType) {
    this.#terminal = terminal;
  }

  get #listed(): Map<string, number> {
    this.#listedKeys ??= listedKeys(this.#terminal);
    return this.#listedKeys;
  }

  #usualCode(sequence: string): number {
    const first = sequence.charCodeAt(0);
    if (first >= 0x20 && first !== 0x7f) return 0;
    const code = this.#listed.get(sequence) ?? commonCode(sequence);
    const isHidden = code > key.KEY_MAX && !this.#terminal.hasExtendedNames;
    return isHidden || this.#unbound.has(code) ? 0 : code;
  }

  /** A sequence's key code, or 0 if it has none. */
  codeOf(sequence: string): number {
    const code = this.defined.get(sequence) ?? this.#usualCode(sequence);
    return this.disabled.has(code) ? 0 : code;
  }

  /** The code of a shorter sequence on record with which this one begins, or 0. */
  codeOfStart(sequence: string): number {
    for (const start of [...this.defined.keys(), ...this.#listed.keys()]) {
      const code = goesOnFrom(sequence, start) ? this.codeOf(start) : 0;
      if (code !== 0) return code;
    }
    return 0;
  }

  /** What `getch` gives for one key's sequence, with `keypad` on. */
  translate(sequence: string): number[] {
    const code = this.codeOf(sequence);
    if (code !== 0) return [code];
    // Alt is an ESC before the key.
    const codeAfterAlt = sequence.startsWith(ESC) && sequence !== ESC &&
      this.codeOf(sequence.slice(1));
    return codeAfterAlt ? [ESC.charCodeAt(0), codeAfterAlt] : [...bytesOf(sequence)];
  }

  /** The sequences that are on record for a code, the program's own first. */
  sequencesOf(code: number): string[] {
    const extended = this.#terminal.sequence(extendedName(code) ?? "");
    const known = new Set([...this.defined.keys(), ...this.#listed.keys(), extended ?? ""]);
    return [...known].filter((sequence) => this.codeOf(sequence) === code);
  }

  has(code: number): boolean {
    if (this.disabled.has(code)) return false;
    return (isCommonKey(code) && !this.#unbound.has(code)) || this.sequencesOf(code).length > 0;
  }

  /** Takes all of a code's sequences away. False if it has none. */
  unbind(code: number): boolean {
    const hadAny = this.has(code);
    for (const [sequence, found] of this.defined) if (found === code) this.defined.delete(sequence);
    this.#unbound.add(code);
    return hadAny;
  }

  /** Whether the program has defined a longer sequence that begins so. */
  beginsDefined(start: string): boolean {
    for (const [sequence, code] of this.defined) {
      if (code !== 0 && goesOnFrom(sequence, start)) return true;
    }
    return false;
  }

  /** Whether any sequence on record is longer and begins so. */
  beginsKnown(start: string): boolean {
    const isLonger = (sequence: string) => goesOnFrom(sequence, start);
    return this.beginsDefined(start) || [...this.#listed.keys()].some(isLonger);
  }
}
