// Ctrl+C, Ctrl+Z and Ctrl+\ as the kitty protocol and xterm's modifyOtherKeys send them. The driver
// raises no signal for these forms, so whichever thread reads them has to.

export type KeySignal = "SIGINT" | "SIGTSTP" | "SIGQUIT";

export interface SignalKeyMatch {
  /** Undefined for a release or a repeat, which is to be dropped. */
  signal: KeySignal | undefined;
  start: number;
  end: number;
}

const SIGNALS = new Map<string, KeySignal>([
  ["c", "SIGINT"],
  ["z", "SIGTSTP"],
  ["\\", "SIGQUIT"],
]);

/** `CSI code : shifted : base ; modifiers : action ; text u`, of which all but the code is optional. */
const KITTY_KEY = /^(\d+)(?::\d*(?::(\d+))?)?;(\d+)(?::(\d+))?(?:;[\d:]*)?u$/;
/** `CSI 27 ; modifiers ; code ~`. */
const XTERM_KEY = /^27;(\d+);(\d+)~$/;
// deno-lint-ignore no-control-regex
const KEY_SEQUENCES = /\x1b\[([\d:;]+[u~])/g;

const CTRL = 4;
const CAPS_AND_NUM_LOCK = 64 | 128;
const LAST_LATIN_LETTER = 0x24f;
const LAST_CODE_POINT = 0x10ffff;

/** The signal for Ctrl and the key of this name, if there is one. */
export function signalOfCtrlKey(name: string): KeySignal | undefined {
  return SIGNALS.get(name);
}

/**
 * The code by which a shortcut knows a key. On a layout with no Latin letters, that is `base`: what
 * the key in the same place types on a US keyboard, or 0 if the terminal did not say.
 */
export function shortcutCode(code: number, base: number): number {
  return code > LAST_LATIN_LETTER && base > 0 ? base : code;
}

function signalOf(code: number, modifiers: number): KeySignal | undefined {
  const held = (modifiers - 1) & ~CAPS_AND_NUM_LOCK;
  if (held !== CTRL || code > LAST_CODE_POINT) return undefined;
  return signalOfCtrlKey(String.fromCodePoint(code).toLowerCase());
}

function readKey(body: string): { signal: KeySignal | undefined; isPress: boolean } {
  const kitty = KITTY_KEY.exec(body);
  if (kitty) {
    const [, code, base = "0", modifiers, action = "1"] = kitty;
    const key = shortcutCode(Number(code), Number(base));
    return { signal: signalOf(key, Number(modifiers)), isPress: action === "1" };
  }
  const [, modifiers = "1", code = "0"] = XTERM_KEY.exec(body) ?? [];
  return { signal: signalOf(Number(code), Number(modifiers)), isPress: true };
}

/** The first of the three keys in some input, which has one byte to a character. */
export function findSignalKey(bytesAsLatin1: string): SignalKeyMatch | undefined {
  for (const match of bytesAsLatin1.matchAll(KEY_SEQUENCES)) {
    const { signal, isPress } = readKey(match[1]!);
    if (!signal) continue;
    return {
      signal: isPress ? signal : undefined,
      start: match.index,
      end: match.index + match[0].length,
    };
  }
  return undefined;
}
