// What characters and whole escape sequences mean as keys: those of xterm, rxvt, tmux, the Linux
// console and the kitty keyboard protocol.
import type { KeyEvent, Modifiers, ScreenEvent } from "../../core/api/events.ts";
import { type KeySignal, shortcutCode, signalOfCtrlKey } from "../../core/protocol/signal_keys.ts";

// The modifiers that are `held`. Sequences carry their sum plus 1.
export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;
export const SUPER = 8;
const META = 32;
const CAPS_LOCK = 64;
const NOT_TYPING = CTRL | ALT | SUPER | META;

type Action = KeyEvent["action"];
const ACTIONS: Record<number, Action> = { 2: "repeat", 3: "release" };

/** The keys of `CSI letter` and `SS3 letter`. */
// deno-fmt-ignore
export const BY_LETTER: Record<string, string> = {
  A: "up", B: "down", C: "right", D: "left", E: "begin", F: "end", G: "begin", H: "home",
  P: "f1", Q: "f2", R: "f3", S: "f4",
};
/** The keys of `CSI number ~`. */
// deno-fmt-ignore
export const BY_NUMBER: Record<number, string> = {
  1: "home", 2: "insert", 3: "delete", 4: "end", 5: "pageup", 6: "pagedown", 7: "home", 8: "end",
  11: "f1", 12: "f2", 13: "f3", 14: "f4", 15: "f5", 17: "f6", 18: "f7", 19: "f8", 20: "f9",
  21: "f10", 23: "f11", 24: "f12", 25: "f13", 26: "f14", 28: "f15", 29: "f16", 31: "f17",
  32: "f18", 33: "f19", 34: "f20", 57427: "begin",
};
/** The characters whose keys have names. */
// deno-fmt-ignore
export const BY_POINT: Record<number, string> = {
  8: "backspace", 9: "tab", 10: "enter", 13: "enter", 27: "escape", 32: "space", 127: "backspace",
};

// The kitty protocol numbers the keys that type nothing from Unicode's private use area.
const FIRST_PRIVATE_USE = 0xe000;
const LAST_PRIVATE_USE = 0xf8ff;
const KITTY_MENU = 57363;
const KITTY_F13 = 57376;
const KITTY_KEYPAD_0 = 57399;
// deno-fmt-ignore
const KITTY_KEYPAD = [
  ..."0123456789./*-+", "enter", "=", ",",
  "left", "right", "up", "down", "pageup", "pagedown", "home", "end", "insert", "delete", "begin",
];
const LAST_CODE_POINT = 0x10ffff;

/** The number that starts a key in the form of xterm's modifyOtherKeys. */
const OTHER_KEY = 27;
/** rxvt tells modifiers by the final byte. */
const RXVT_FINALS: Record<string, number> = { "~": 0, "$": SHIFT, "^": CTRL, "@": SHIFT | CTRL };
const RXVT_ARROWS: Record<string, string> = { a: "up", b: "down", c: "right", d: "left" };
/** What a control lacks of its letter, and a keypad character of its final byte. */
const CONTROL_OFFSET = 0x40;

export function modifiersOf(held: number): Modifiers {
  return {
    ctrl: (held & CTRL) !== 0,
    alt: (held & ALT) !== 0,
    shift: (held & SHIFT) !== 0,
    meta: (held & (SUPER | META)) !== 0,
  };
}

function typedBy(name: string): string {
  if (name === "space") return " ";
  return [...name].length === 1 ? name : "";
}

export function namedKey(name: string, held = 0, action: Action = "press"): KeyEvent {
  const types = (held & NOT_TYPING) === 0 && action !== "release";
  return { type: "key", name, text: types ? typedBy(name) : "", ...modifiersOf(held), action };
}

/** The key that sends a character. No key sends a C1 control. */
export function characterKey(
  point: number,
  held = 0,
  action: Action = "press",
): KeyEvent | undefined {
  if (point >= 0x80 && point < 0xa0) return undefined;
  const name = BY_POINT[point];
  if (name) return namedKey(name, held, action);
  if (point === 0) return namedKey("space", held | CTRL, action);
  if (point < 0x20) {
    const letter = String.fromCharCode(point + CONTROL_OFFSET).toLowerCase();
    return namedKey(letter, held | CTRL, action);
  }
  const character = String.fromCodePoint(point).toWellFormed();
  const isCapital = character !== character.toLowerCase();
  return namedKey(character, isCapital ? held | SHIFT : held, action);
}

/**
 * The signal that a key stands for, if it is Ctrl+C, Ctrl+Z or Ctrl+\. Repeats and releases have one
 * too, so that they can be dropped: only a press should raise it.
 */
export function signalOfKey({ event }: { event: ScreenEvent | undefined }): KeySignal | undefined {
  if (event?.type !== "key" || !event.ctrl) return undefined;
  return event.alt || event.shift || event.meta ? undefined : signalOfCtrlKey(event.name);
}

function kittyKeyName(code: number): string | undefined {
  if (code === KITTY_MENU) return "menu";
  if (code >= KITTY_F13 && code < KITTY_KEYPAD_0) return `f${13 + code - KITTY_F13}`;
  return KITTY_KEYPAD[code - KITTY_KEYPAD_0];
}

/** The key with a code of the kitty protocol. `shifted` is what it types with Shift, or 0. */
function codedKey(
  code: number,
  shifted: number,
  held: number,
  action: Action,
): KeyEvent | undefined {
  if (code >= FIRST_PRIVATE_USE && code <= LAST_PRIVATE_USE) {
    const name = kittyKeyName(code);
    return name ? namedKey(name, held, action) : undefined;
  }
  if (code > LAST_CODE_POINT || shifted > LAST_CODE_POINT) return undefined;
  const isShortcut = (held & (CTRL | SUPER | META)) !== 0;
  if (isShortcut) return characterKey(code, held, action);
  if (held & SHIFT && shifted > 0) return characterKey(shifted, held, action);
  const capital = String.fromCodePoint(code).toUpperCase();
  const typesCapital = (held & (SHIFT | CAPS_LOCK)) !== 0 && capital.length === 1;
  return characterKey(typesCapital ? capital.charCodeAt(0) : code, held, action);
}

/** In xterm's form the code is that of the character, with Shift or Caps Lock already applied. */
function otherKey(code: number, held: number): KeyEvent | undefined {
  const isShortcutCapital = held & CTRL && code >= 0x41 && code <= 0x5a;
  return codedKey(isShortcutCapital ? code + 0x20 : code, 0, held, "press");
}

/** The fields of a key's sequence: `number : shifted : base ; modifiers : action ; text`. */
function readFields(parameters: string) {
  const fields = parameters.split(";").map((field) => field.split(":").map(Number));
  const [number = 0, shifted = 0, base = 0] = fields[0]!;
  const [modifiers = 1, actionNumber = 1] = fields[1] ?? [];
  const held = Math.max(0, modifiers - 1);
  const action = ACTIONS[actionNumber] ?? "press";
  return { number, shifted, base, held, action, text: fields[2] ?? [] };
}

/**
 * The keys of `CSI parameters u`: one for each character that was typed, as by a dead key or an input
 * method, and none for a key that has no name here, such as Shift.
 */
export function kittyKeys(parameters: string): KeyEvent[] {
  const { number, shifted, base, held, action, text } = readFields(parameters);
  const typed = text.filter((point) => point >= 0x20 && point <= LAST_CODE_POINT);
  if (typed.length > 0 && (held & NOT_TYPING) === 0) {
    return typed.flatMap((point) => characterKey(point, held, action) ?? []);
  }
  const code = held & CTRL ? shortcutCode(number, base) : number;
  const key = code === 0 ? undefined : codedKey(code, shifted, held, action);
  return key ? [key] : [];
}

/** The key of any other `CSI parameters final`, if it is one. */
export function csiKey(parameters: string, final: string): KeyEvent | undefined {
  const { number, held, action, text: [code] } = readFields(parameters);
  if (final === "~" && number === OTHER_KEY) return code ? otherKey(code, held) : undefined;
  if (final in RXVT_FINALS) {
    const name = BY_NUMBER[number];
    return name ? namedKey(name, held | RXVT_FINALS[final]!, action) : undefined;
  }
  if (number > 1) return undefined;
  if (final === "Z") return namedKey("tab", held | SHIFT, action);
  if (RXVT_ARROWS[final]) return namedKey(RXVT_ARROWS[final], SHIFT);
  return BY_LETTER[final] ? namedKey(BY_LETTER[final], held, action) : undefined;
}

/** The key of `SS3 parameters final`, if it is one. */
export function ss3Key(parameters: string, final: string): KeyEvent | undefined {
  const held = Math.max(0, Number(parameters.split(";").pop()) - 1);
  if (RXVT_ARROWS[final]) return namedKey(RXVT_ARROWS[final], CTRL);
  // The keypad in application mode.
  if (final === "X") return namedKey("=", held);
  if (/[Mj-y]/.test(final)) return characterKey(final.charCodeAt(0) - CONTROL_OFFSET, held);
  return BY_LETTER[final] ? namedKey(BY_LETTER[final], held) : undefined;
}
