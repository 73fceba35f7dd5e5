// keyname, define_key and their relatives: naming keys, and binding sequences to codes.
import { ERR, OK } from "../../core/curses/constants.ts";
import { isInt } from "../../core/limits.ts";
import { withoutControls } from "../../core/unicode/clusters.ts";
import * as codes from "./key_codes.ts";
import { extendedName, isStandardKey, keyCode, soleToken } from "./key_map.ts";
import { currentScreen } from "./curses_screen.ts";

const NOT_KEYS = ["KEY_MIN", "KEY_MAX", "KEY_CODE_YES"];

/**
 * A key's name, such as `"a"`, `"^C"`, `"KEY_UP"`, `"KEY_F(1)"` or `"kLFT5"`. Null if it has none.
 *
 * ```ts
 * import { KEY_F, keyname } from "@mullion/curses";
 *
 * console.log(keyname(3), keyname(KEY_F(1))); // ^C KEY_F(1)
 * ```
 */
export function keyname(code: number): string | null {
  if (!isInt(code) || code < ERR) return null;
  if (code === ERR) return "-1";
  if (code < 0x80) return withoutControls(String.fromCharCode(code));
  if (code < 0x100) return `M-${keyname(code - 0x80)}`;
  if (code >= codes.KEY_F0 && code < codes.KEY_DL) return `KEY_F(${code - codes.KEY_F0})`;
  for (const [name, value] of Object.entries(codes)) {
    if (value === code && !NOT_KEYS.includes(name)) return name;
  }
  return extendedName(code) ?? null;
}

/** A character's printable name: itself, or `^X`. */
export function key_name(ch: string | number): string | null {
  if (typeof ch === "string") return withoutControls(ch);
  return isInt(ch) && ch >= 0 && ch <= 0x10ffff ? withoutControls(String.fromCodePoint(ch)) : null;
}

/** Whether `getch` can give this key code. */
export function has_key(code: number): boolean {
  const screen = currentScreen();
  if (!screen || !(code > 0) || screen.disabledKeys.has(code)) return false;
  return isStandardKey(code) || [...screen.definedKeys.values()].includes(code);
}

/**
 * Has one character or escape sequence give a key code, or with code 0 its bytes. A null sequence
 * removes what was defined for the code.
 */
export function define_key(sequence: string | null, code: number): number {
  const defined = currentScreen()?.definedKeys;
  if (!defined || !isInt(code)) return ERR;
  if (sequence === null) {
    const bound = [...defined].filter(([, found]) => found === code);
    for (const [raw] of bound) defined.delete(raw);
    return bound.length > 0 ? OK : ERR;
  }
  const token = typeof sequence === "string" ? soleToken(sequence) : undefined;
  if (!token) return ERR;
  defined.set(token.raw, Math.max(0, code));
  return OK;
}

/** The key code that a sequence gives, or 0. */
export function key_defined(sequence: string): number {
  const screen = currentScreen();
  if (!screen || typeof sequence !== "string") return ERR;
  const token = soleToken(sequence);
  return token ? keyCode(screen, token) : 0;
}

/** Whether a key gives its code, or its bytes. */
export function keyok(code: number, on: boolean): number {
  const disabled = currentScreen()?.disabledKeys;
  if (on) return disabled?.delete(code) ? OK : ERR;
  if (!has_key(code)) return ERR;
  disabled?.add(code);
  return OK;
}
