// From what the decoder found to the bytes and key codes that `getch` gives.
import type { KeyEvent } from "../../core/api/events.ts";
import { Decoder, type Token } from "../input/decoder.ts";
import * as key from "./key_codes.ts";
import type { CursesScreen } from "./curses_screen.ts";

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
const NAMES = Object.keys(CURSOR_KEYS);
const BYTES: Record<string, string> = {
  enter: "\r",
  tab: "\t",
  escape: "\x1b",
  space: " ",
  backspace: "\x7f",
};
const FIRST_EXTENDED = key.KEY_MAX + 1;
const MAX_FUNCTION_KEY = 63;

const utf8 = new TextEncoder();

/** The name of a code above `KEY_MAX`, such as `kLFT5` for Ctrl+Left. */
export function extendedName(code: number): string | undefined {
  const name = NAMES[code - FIRST_EXTENDED >> 3]!;
  const held = code - FIRST_EXTENDED & 7;
  return name && held > 1 ? CURSOR_KEYS[name]![2] + (held + 1) : undefined;
}

/** Whether some sequence gives this code unaided. */
export function isStandardKey(code: number): boolean {
  const others = [key.KEY_BACKSPACE, key.KEY_BTAB, key.KEY_ENTER, key.KEY_MOUSE];
  return others.includes(code) || (code > key.KEY_F0 && code <= key.KEY_F(MAX_FUNCTION_KEY)) ||
    Object.values(CURSOR_KEYS).some((codes) => codes.includes(code)) ||
    extendedName(code) !== undefined;
}

function standardCode({ name, shift, alt, ctrl }: KeyEvent, raw: string): number {
  const held = +shift | +alt << 1 | +ctrl << 2;
  if (NAMES.includes(name)) {
    return held > 1
      ? FIRST_EXTENDED + 8 * NAMES.indexOf(name) + held
      : CURSOR_KEYS[name]![shift ? 1 : 0];
  }
  if (/^f\d+$/.test(name)) {
    const n = Number(name.slice(1)) + (shift ? 12 : 0) + (ctrl ? 24 : 0) + (alt ? 48 : 0);
    return n <= MAX_FUNCTION_KEY ? key.KEY_F(n) : 0;
  }
  if (name === "backspace" && held === 0) return key.KEY_BACKSPACE;
  if (name === "tab" && held === 1) return key.KEY_BTAB;
  return raw === "\x1bOM" ? key.KEY_ENTER : 0;
}

/** A token's key code, or 0 if it has none. */
export function keyCode({ definedKeys }: CursesScreen, { event, raw }: Token): number {
  return definedKeys.get(raw) ?? (event?.type === "key" ? standardCode(event, raw) : 0);
}

/** A token as bytes. A key in one of the newer encodings gives what older terminals send for it. */
export function tokenBytes({ event, raw }: Token): Uint8Array {
  if (event?.type === "paste") return utf8.encode(event.text);
  if (event?.type === "key" && /^(\[[\d:;]+u|\[27;[\d;]+~|O[MXj-y])$/.test(raw.slice(1))) {
    let text = BYTES[event.name] ?? ([...event.name].length === 1 ? event.name : "");
    if (event.ctrl && /^[ @-_a-z]$/.test(text)) {
      text = String.fromCharCode(text.charCodeAt(0) & 0x1f);
    }
    return utf8.encode(event.alt && text ? `\x1b${text}` : text);
  }
  return Uint8Array.from(raw, (byte) => byte.charCodeAt(0));
}

/** The token that some text is, if it is exactly one. */
export function soleToken(text: string): Token | undefined {
  const tokens: Token[] = [];
  const bytes = utf8.encode(text);
  const decoder = new Decoder({ token: (token) => tokens.push(token), answer: () => {} });
  decoder.feed(bytes);
  decoder.expire();
  return tokens.length === 1 && tokens[0]!.raw.length === bytes.length ? tokens[0]! : undefined;
}
