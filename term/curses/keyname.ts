// keyname, define_key and their relatives: naming keys, and binding sequences to codes.
import { ERR, OK } from "../../core/curses/constants.ts";
import { isInt, MAX_SEQUENCE_BYTES } from "../../core/limits.ts";
import { withoutControls } from "../../core/unicode/clusters.ts";
import * as codes from "./key_codes.ts";
import { extendedName, utf8Bytes } from "./key_map.ts";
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
  return code > 0 && (currentScreen()?.keys.has(code) ?? false);
}

/**
 * Has a sequence give a key code, or with code 0 its bytes. A null sequence takes all of the code's
 * sequences away. `ERR` for a sequence that begins a longer one, or goes on from a shorter one.
 */
export function define_key(sequence: string | null, code: number): number {
  const keys = currentScreen()?.keys;
  if (!keys || !isInt(code)) return ERR;
  if (sequence === null) return code > 0 && keys.unbind(code) ? OK : ERR;
  if (typeof sequence !== "string" || sequence === "") return ERR;
  if (sequence.length > MAX_SEQUENCE_BYTES) return ERR;
  const bytes = utf8Bytes(sequence);
  const beginsLonger = keys.codeOf(bytes) === 0 && keys.beginsKnown(bytes);
  const conflicts = beginsLonger || keys.codeOfStart(bytes) !== 0;
  if (code > 0 && conflicts) return ERR;
  keys.defined.set(bytes, Math.max(0, code));
  return OK;
}

/** The key code that a sequence, or its start, gives. Else 0, or `ERR` if it begins a longer one. */
export function key_defined(sequence: string): number {
  const keys = currentScreen()?.keys;
  if (!keys || typeof sequence !== "string") return ERR;
  if (sequence === "" || sequence.length > MAX_SEQUENCE_BYTES) return 0;
  const bytes = utf8Bytes(sequence);
  return keys.codeOf(bytes) || keys.codeOfStart(bytes) || (keys.beginsKnown(bytes) ? ERR : 0);
}

/**
 * A sequence that gives a key code, with one byte to a character. `index` counts from 0 through those
 * that were defined and those of the terminal's entry. Null past the last.
 */
export function keybound(code: number, index: number): string | null {
  if (!(code > 0) || !isInt(index)) return null;
  return currentScreen()?.keys.sequencesOf(code)[index] ?? null;
}

/** Whether a key gives its code, or its bytes. */
export function keyok(code: number, on: boolean): number {
  const disabled = currentScreen()?.keys.disabled;
  if (on) return disabled?.delete(code) ? OK : ERR;
  if (!has_key(code)) return ERR;
  disabled?.add(code);
  return OK;
}
