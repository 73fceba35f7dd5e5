// What characters and whole escape sequences mean: those of xterm, rxvt, tmux, the Linux console and
// the kitty keyboard protocol.
import type { KeyEvent, Modifiers, MouseEvent, ScreenEvent } from "../../core/api/events.ts";
import { type KeySignal, shortcutCode, signalOfCtrlKey } from "../../core/protocol/signal_keys.ts";

export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;
export const SUPER = 8;
const META = 32;
const CAPS_LOCK = 64;

// deno-fmt-ignore
export const BY_LETTER: Record<string, string> = {
  A: "up", B: "down", C: "right", D: "left", E: "begin", F: "end", G: "begin", H: "home",
  P: "f1", Q: "f2", R: "f3", S: "f4",
};
// deno-fmt-ignore
export const BY_NUMBER: Record<number, string> = {
  1: "home", 2: "insert", 3: "delete", 4: "end", 5: "pageup", 6: "pagedown", 7: "home", 8: "end",
  57427: "begin",
};
[11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34]
  .forEach((number, index) => BY_NUMBER[number] = `f${index + 1}`);
// deno-fmt-ignore
export const BY_POINT: Record<number, string> = {
  8: "backspace", 9: "tab", 10: "enter", 13: "enter", 27: "escape", 32: "space", 127: "backspace",
};
/** The kitty protocol's keypad, from its code for 0 on. */
const KITTY_KEYPAD = [..."0123456789./*-+", "enter", "=", ",", "left", "right", "up", "down"]
  .concat(["pageup", "pagedown", "home", "end", "insert", "delete", "begin"]);
const KITTY_MENU = 57363;
const KITTY_F13 = 57376;
const KITTY_ZERO = 57399;
const KITTY_LAST = 63743;
const RXVT_SUFFIXES: Record<string, number> = { "~": 0, "$": SHIFT, "^": CTRL, "@": SHIFT | CTRL };
const ACTIONS = ["press", "press", "repeat", "release"] as const;
const BUTTONS = [
  "left",
  "middle",
  "right",
  "none",
  "up",
  "down",
  "wheelLeft",
  "wheelRight",
  "back",
  "forward",
] as const;

function modifiersOf(held: number): Modifiers {
  return {
    ctrl: (held & CTRL) !== 0,
    alt: (held & ALT) !== 0,
    shift: (held & SHIFT) !== 0,
    meta: (held & (SUPER | META)) !== 0,
  };
}

export function namedKey(name: string, held = 0, action = 1): KeyEvent {
  const typed = name === "space" ? " " : [...name].length === 1 ? name : "";
  const text = held & (CTRL | ALT | SUPER | META) || action === 3 ? "" : typed;
  return { type: "key", name, text, ...modifiersOf(held), action: ACTIONS[action] ?? "press" };
}

/** The key that sends a character. */
export function characterKey(point: number, held = 0, action = 1): KeyEvent {
  if (point in BY_POINT) return namedKey(BY_POINT[point]!, held, action);
  if (point === 0) return namedKey("space", held | CTRL, action);
  if (point < 0x20) {
    return namedKey(String.fromCharCode(point + 0x40).toLowerCase(), held | CTRL, action);
  }
  const name = String.fromCodePoint(point).toWellFormed();
  return namedKey(name, name === name.toLowerCase() ? held : held | SHIFT, action);
}

/**
 * The signal that a key stands for, if it is Ctrl+C, Ctrl+Z or Ctrl+\. Repeats and releases have one
 * too, so that they can be dropped: only a press should raise it.
 */
export function signalOfKey({ event }: { event: ScreenEvent | undefined }): KeySignal | undefined {
  if (event?.type !== "key" || !event.ctrl) return undefined;
  return event.alt || event.shift || event.meta ? undefined : signalOfCtrlKey(event.name);
}

function kittyKey(
  code: number,
  shifted: number,
  held: number,
  action: number,
): KeyEvent | undefined {
  if (code === KITTY_MENU) return namedKey("menu", held, action);
  if (code >= KITTY_F13 && code < KITTY_ZERO) {
    return namedKey(`f${13 + code - KITTY_F13}`, held, action);
  }
  if (KITTY_KEYPAD[code - KITTY_ZERO]) {
    return namedKey(KITTY_KEYPAD[code - KITTY_ZERO]!, held, action);
  }
  if (!(code <= 0x10ffff && shifted <= 0x10ffff) || (code >= 0xe000 && code <= KITTY_LAST)) return;
  const types = (held & (CTRL | SUPER | META)) === 0;
  if (types && held & SHIFT && shifted) return characterKey(shifted, held, action);
  const capital = String.fromCodePoint(code).toUpperCase();
  const raises = types && held & (SHIFT | CAPS_LOCK) && capital.length === 1;
  return characterKey(raises ? capital.charCodeAt(0) : code, held, action);
}

/** A mouse report. Positions count from 1, and may be less when a drag has left the terminal. */
export function mouseEvent(
  code: number,
  column: number,
  row: number,
  released: boolean,
): MouseEvent {
  const index = code & 3 | (code & 64) >> 4 | (code & 128) >> 4;
  const button = BUTTONS[index] ?? "none";
  const moved = button === "none" ? "move" : "drag";
  const clicked = released || index === 3 ? "release" : "press";
  return {
    type: "mouse",
    action: index >> 2 === 1 ? "wheel" : code & 32 ? moved : clicked,
    button,
    y: Math.max(0, Math.min(0x7fff, row - 1)),
    x: Math.max(0, Math.min(0x7fff, column - 1)),
    ...modifiersOf(code >> 2 & 7),
  };
}

/** The meaning of `CSI parameters final`, if it has one. */
export function csiEvent(parameters: string, final: string): ScreenEvent | undefined {
  const mouse = /^(<?)(\d+);(-?\d+);(-?\d+)$/.exec(parameters);
  if (mouse && (final === "M" || final === "m")) {
    // Without the `<` it is rxvt's form, which keeps the old style's offset.
    return mouseEvent(+mouse[2]! - (mouse[1] ? 0 : 32), +mouse[3]!, +mouse[4]!, final === "m");
  }
  if (!/^[\d;:]*$/.test(parameters)) return undefined;
  if (parameters === "" && (final === "I" || final === "O")) {
    return { type: "focus", focused: final === "I" };
  }
  const [
    [number = 0, shifted = 0, base = 0] = [],
    [modifier = 1, action = 1] = [],
    [third = NaN] = [],
  ] = parameters
    .split(";").map((field) => field.split(":").map(Number));
  const held = Math.max(0, modifier - 1);
  const code = held & CTRL ? shortcutCode(number, base) : number;
  if (final === "u") return parameters === "" ? undefined : kittyKey(code, shifted, held, action);
  if (final === "~" && number === 27) return kittyKey(third, 0, held, action);
  if (final in RXVT_SUFFIXES) {
    return BY_NUMBER[number]
      ? namedKey(BY_NUMBER[number], held | RXVT_SUFFIXES[final]!, action)
      : undefined;
  }
  if (number > 1) return undefined;
  if (final === "Z") return namedKey("tab", held | SHIFT, action);
  if (final >= "a" && final <= "d") return namedKey(BY_LETTER[final.toUpperCase()]!, SHIFT);
  return BY_LETTER[final] ? namedKey(BY_LETTER[final], held, action) : undefined;
}

/** The meaning of `SS3 parameters final`, if it has one. */
export function ss3Event(parameters: string, final: string): KeyEvent | undefined {
  const held = Math.max(0, Number(parameters.split(";").pop()) - 1);
  if (final >= "a" && final <= "d") return namedKey(BY_LETTER[final.toUpperCase()]!, CTRL);
  // The keypad in application mode.
  if (/[MXj-y]/.test(final)) {
    return characterKey(final === "X" ? 0x3d : final.charCodeAt(0) - 0x40, held);
  }
  return BY_LETTER[final] ? namedKey(BY_LETTER[final], held) : undefined;
}
