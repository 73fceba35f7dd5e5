// Cuts the terminal's bytes into keys, reports and answers. It takes one byte at a time and keeps no
// clock, so the way in which the bytes are split cannot matter; its owner tells it of a silence.
//
// A link can stall in the middle of a sequence for longer than a user would wait for a key. So a
// silence only sets the unfinished sequence aside. If the next bytes complete it, they are its rest;
// if they do not, they were typed, and are read again as such. The first two bytes of a sequence are
// also a key with Alt, which is held back until the next bytes or a longer silence tell which it is.
import type { ScreenEvent } from "../../core/api/events.ts";
import { MAX_SEQUENCE_BYTES } from "../../core/limits.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { REPLACEMENT } from "../../core/unicode/clusters.ts";
import { ALT, characterKey, CTRL, namedKey, SHIFT, ss3Key } from "./keys.ts";
import { Paste, PASTE_END } from "./paste.ts";
import { Reports } from "./reports.ts";

/** One thing that the terminal sent. */
export interface Token {
  /** Undefined for a sequence with no known meaning. */
  event: ScreenEvent | undefined;
  /** Its bytes, one to a character. Empty for a paste. */
  raw: string;
}

export interface DecoderSink {
  token(token: Token): void;
  /** An answer to a query, one byte to a character. */
  answer(raw: string): void;
}

type State =
  | "ground"
  | "utf8"
  | "escape"
  | "csi"
  | "ss3"
  /** After `CSI [`, with which the Linux console starts F1 to F5. */
  | "linuxKey"
  /** After `CSI M`, which three bytes follow. */
  | "oldMouse"
  /** After OSC, DCS or APC, which start the longer answers. */
  | "stringStart"
  | "string"
  /** After an ESC in a string, which a backslash should follow. */
  | "stringEnd"
  | "paste";

const ESC = "\x1b";
const BEL = "\x07";
const PASTE_START = "\x1b[200~";
const MAX_SS3_BYTES = 8;
const OLD_MOUSE_BYTES = 6;

// Milliseconds of silence after which what is unfinished is set aside, or given up.
const INTRODUCER_MS = 150;
const HELD_KEY_MS = 900;
const SEQUENCE_MS = 500;
const SLOW_LINK_MS = 1200;
const PASTE_END_MS = 5000;

/** What may follow ESC to start a sequence. Alone, each of these is a key with Alt. */
const INTRODUCERS: Record<string, State> = {
  "[": "csi",
  O: "ss3",
  "]": "stringStart",
  P: "stringStart",
};
/** In the other states any letter could be the rest, so there is no telling it from typing. */
const RESUMABLE: State[] = ["escape", "csi", "stringStart", "string", "stringEnd"];
/** What may follow CSI after any silence. Any other byte is more likely to be typed. */
const CSI_PARAMETERS = /[\d<>?]/;
/** What may end a CSI with no parameters, and an SS3, after a silence that is short enough. */
const CSI_FINALS = /[A-FHIOZ]/;
const SS3_FINALS = /[A-FHP-S]/;
/** The CSI answers: device attributes, status, modes, keyboard levels and sizes. */
const CSI_ANSWER = /^[?>][\d;]*[cnmuRS]$|^[468];\d+;\d+t$|^\??\d+;\d\$y$|^\d+n$/;

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** The bytes of text that has one to a character. */
export function bytesOf(raw: string): Uint8Array {
  return Uint8Array.from(raw, (byte) => byte.charCodeAt(0));
}

/** The bytes in the UTF-8 character that starts with this one. 1 if none does. */
function utf8Length(lead: string): number {
  if (lead < "\xc2" || lead > "\xf4") return 1;
  if (lead < "\xe0") return 2;
  return lead < "\xf0" ? 3 : 4;
}

function decodeUtf8(raw: string): number {
  return raw < "\x80" ? raw.charCodeAt(0) : utf8.decode(bytesOf(raw)).codePointAt(0)!;
}

export class Decoder {
  /** Set while bytes come from a pipe, or were typed before the driver stopped turning CR into LF. */
  lineFeedIsEnter = false;
  /** Set while the terminal has a question to answer. */
  expectsAnswers = false;
  /** Set while an answer may start with ESC _, which is otherwise Alt+_ at once. */
  expectsKittyAnswer = false;
  /** Set while the last silence is so recent that it could have been a stall of the link. */
  isSilenceRecent = false;
  /** The terminal that the bytes come from, for its quirks. */
  caps: Capabilities | undefined;
  readonly #sink: DecoderSink;
  readonly #reports = new Reports();
  #state: State = "ground";
  /** The unfinished token, one byte to a character. */
  #raw = "";
  /** Whether an ESC came before it, which is how Alt is sent. */
  #hasEscapePrefix = false;
  #lastRaw = "";
  #setAside: { state: State; raw: string } | undefined;
  /** How much of the token came before a silence. 0 unless it had been set aside. */
  #resumedAt = 0;
  /** Whether what came before it was a key with Alt, which has not been delivered. */
  #holdsAltKey = false;
  #paste: Paste | undefined;

  constructor(sink: DecoderSink) {
    this.#sink = sink;
  }

  /** Whether no token has been begun. */
  get isIdle(): boolean {
    return this.#state === "ground";
  }

  /** Whether the bytes that come are those of a paste. */
  get isPasting(): boolean {
    return this.#state === "paste";
  }

  /** How long a silence must be for `expire` to be due, given how long a lone ESC waits. */
  patience(escapeMs: number): number {
    if (this.#state === "ground") return Infinity;
    if (this.#state === "escape") return escapeMs;
    if (this.#paste) return this.#paste.isEnding ? PASTE_END_MS : SLOW_LINK_MS;
    if (this.#holdsAltKey && this.#isBareIntroducer) return HELD_KEY_MS;
    if (this.#resumedAt > 0) return this.#resumedAt > 2 ? SLOW_LINK_MS : INTRODUCER_MS;
    if (this.#isBareIntroducer) return Math.max(escapeMs, INTRODUCER_MS);
    return Math.max(escapeMs, RESUMABLE.includes(this.#state) ? SEQUENCE_MS : SLOW_LINK_MS);
  }

  get #isBareIntroducer(): boolean {
    return this.#raw.length === 2 && this.#raw[0] === ESC;
  }

  feed(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) {
      if (this.#paste) {
        if (this.#paste.take(bytes[i]!)) this.#finishPaste();
        continue;
      }
      const byte = String.fromCharCode(bytes[i]!);
      if (this.#setAside) this.#resume(byte);
      this.#take(byte);
    }
  }

  /** At a silence, starts to hold a key with Alt that may be a sequence. False if there is none. */
  holdAltKey(): boolean {
    if (!this.#isBareIntroducer || this.#resumedAt > 0) return false;
    if (this.#state === "stringStart" && !this.expectsAnswers) return false;
    this.#holdsAltKey = true;
    this.#resumedAt = this.#raw.length;
    return true;
  }

  /** Makes the best of what is unfinished. */
  expire(): void {
    const isFirstSilence = this.#resumedAt === 0 || this.#resumedAt === this.#raw.length;
    const mayGoOn = RESUMABLE.includes(this.#state) && isFirstSilence &&
      this.#raw.length <= MAX_SEQUENCE_BYTES;
    if (mayGoOn) this.#setAside = { state: this.#state, raw: this.#raw };
    this.#abandon();
  }

  /** Goes on with what was set aside. After an Escape, only a bracket is unlike typing. */
  #resume(byte: string): void {
    const { state, raw } = this.#setAside!;
    this.#setAside = undefined;
    if (state === "escape" && byte !== "[" && byte !== "]") return;
    if (state === "stringEnd" && byte !== "\\") return;
    this.#state = state;
    this.#raw = raw;
    this.#resumedAt = raw.length;
  }

  #abandon(): void {
    if (this.#resumedAt > 0) return this.#readAgainAsTyped();
    if (this.#state === "paste") return this.#finishPaste();
    if (this.#state === "utf8") return this.#finish(characterKey(REPLACEMENT));
    this.#sendPrefixAsKey();
    if (this.#state === "escape") this.#finish(namedKey("escape"));
    else if (this.#isBareIntroducer) this.#finishAltKey();
    else this.#reset();
  }

  #finishAltKey(): void {
    this.#sendPrefixAsKey();
    this.#raw = this.#raw.slice(0, 2);
    this.#finish(characterKey(this.#raw.charCodeAt(1), ALT));
  }

  #readAgainAsTyped(): void {
    const typed = this.#raw.slice(this.#resumedAt);
    if (this.#holdsAltKey) this.#finishAltKey();
    else this.#reset();
    for (const byte of typed) this.#take(byte);
  }

  /** A byte that cannot go on with the token starts the next. */
  #interrupt(byte: string): void {
    this.#abandon();
    this.#take(byte);
  }

  #reset(): void {
    this.#state = "ground";
    this.#lastRaw = this.#raw;
    this.#raw = "";
    this.#hasEscapePrefix = false;
    this.#resumedAt = 0;
    this.#holdsAltKey = false;
  }

  /** The ESC before this token, if there was one, was a key of its own. */
  #sendPrefixAsKey(): void {
    if (this.#hasEscapePrefix) this.#sink.token({ event: namedKey("escape"), raw: ESC });
    this.#hasEscapePrefix = false;
  }

  #finish(event: ScreenEvent | undefined): void {
    let raw = this.#raw;
    if (event?.type !== "key") {
      this.#sendPrefixAsKey();
    } else if (this.#hasEscapePrefix) {
      const isBackTab = raw === "\t" && this.caps?.backTabIsEscapeTab;
      event = isBackTab ? namedKey("tab", SHIFT) : { ...event, alt: true, text: "" };
      raw = ESC + raw;
    }
    this.#reset();
    if (raw.length <= MAX_SEQUENCE_BYTES) this.#sink.token({ event, raw });
  }

  #finishAnswer(): void {
    const raw = this.#raw;
    this.#sendPrefixAsKey();
    this.#reset();
    if (raw.length <= MAX_SEQUENCE_BYTES) this.#sink.answer(raw);
  }

  #append(byte: string, state: State = this.#state): void {
    if (this.#raw.length <= MAX_SEQUENCE_BYTES) this.#raw += byte;
    this.#state = state;
  }

  #take(byte: string): void {
    switch (this.#state) {
      case "ground":
        return byte === ESC ? this.#append(byte, "escape") : this.#takeUtf8(byte);
      case "utf8":
        return byte >= "\x80" && byte < "\xc0" ? this.#takeUtf8(byte) : this.#interrupt(byte);
      case "escape":
        return this.#takeAfterEscape(byte);
      case "csi":
        return this.#takeCsi(byte);
      case "ss3":
        return this.#takeSs3(byte);
      case "linuxKey":
        return this.#takeLinuxKey(byte);
      case "oldMouse":
        return this.#takeOldMouse(byte);
      case "stringStart":
        // Answers begin like this. Anything else was typed, after Alt+], Alt+P or Alt+_.
        return /[\]P][\d>]|_G/.test(this.#raw[1] + byte)
          ? this.#append(byte, "string")
          : this.#interrupt(byte);
      case "string":
        return this.#takeString(byte);
      case "stringEnd":
        return this.#takeStringEnd(byte);
    }
  }

  #takeUtf8(byte: string): void {
    this.#append(byte, "utf8");
    const raw = this.#raw;
    if (raw.length < utf8Length(raw[0]!)) return;
    if (raw === "\n") return this.#finishLineFeed();
    const point = decodeUtf8(raw);
    const key = characterKey(point);
    if (key && this.caps?.kittyKeys) this.#reports.notePress(point, key);
    this.#finish(key);
  }

  #finishLineFeed(): void {
    if (!this.lineFeedIsEnter) this.#finish(namedKey("j", CTRL));
    else if (this.#lastRaw === "\r") this.#finish(undefined);
    else this.#finish(namedKey("enter"));
  }

  #takeAfterEscape(byte: string): void {
    const next = byte === "_" && this.expectsKittyAnswer ? "stringStart" : INTRODUCERS[byte];
    if (next) return this.#append(byte, next);
    this.#sendPrefixAsKey();
    this.#reset();
    this.#hasEscapePrefix = true;
    this.#take(byte);
  }

  #takeCsi(byte: string): void {
    if (this.#isBareIntroducer) {
      if (this.#resumedAt > 0 && !this.#resumesCsi(byte)) return this.#interrupt(byte);
      if (byte === "M") return this.#append(byte, "oldMouse");
      if (byte === "[") return this.#append(byte, "linuxKey");
    }
    // rxvt ends a shifted key with `$`, which elsewhere is no final byte.
    const isFinal = byte >= "@" || (byte === "$" && /^.\[\d{1,2}$/.test(this.#raw));
    const isTooLong = this.#raw.length > MAX_SEQUENCE_BYTES;
    if (byte < " " || byte > "~" || (isFinal && isTooLong)) return this.#interrupt(byte);
    this.#append(byte);
    if (isFinal) this.#finishCsi(this.#raw.slice(2, -1), byte);
  }

  #resumesCsi(byte: string): boolean {
    const mayBeStall = this.#holdsAltKey || (this.#resumedAt === 1 && this.isSilenceRecent);
    return CSI_PARAMETERS.test(byte) || (mayBeStall && CSI_FINALS.test(byte));
  }

  #finishCsi(parameters: string, final: string): void {
    if (this.#raw === PASTE_START) return this.#startPaste();
    if (CSI_ANSWER.test(parameters + final) || this.#raw === PASTE_END) return this.#finishAnswer();
    this.#reports.dropsLoneReleases = this.caps?.kittyKeys ?? false;
    const events = this.#reports.read(parameters, final);
    if (events) this.#finishAll(events);
    else if (this.#resumedAt > 0) this.#readAgainAsTyped();
    else if (/^[?>]/.test(parameters)) this.#finishAnswer();
    else this.#finish(undefined);
  }

  #finishAll(events: ScreenEvent[]): void {
    const raw = this.#raw;
    for (const event of events) {
      this.#raw = raw;
      this.#finish(event);
    }
    this.#sendPrefixAsKey();
    this.#reset();
  }

  #takeSs3(byte: string): void {
    if (this.#resumedAt > 0 && !SS3_FINALS.test(byte)) return this.#interrupt(byte);
    if (/[\d:;]/.test(byte) && this.#raw.length < MAX_SS3_BYTES) return this.#append(byte);
    if (byte < "@" || byte > "~") return this.#interrupt(byte);
    this.#append(byte);
    this.#finish(ss3Key(this.#raw.slice(2, -1), byte));
  }

  #takeLinuxKey(byte: string): void {
    const index = "ABCDE".indexOf(byte);
    if (index < 0) return this.#interrupt(byte);
    this.#append(byte);
    this.#finish(namedKey(`f${index + 1}`));
  }

  #takeOldMouse(byte: string): void {
    this.#append(byte);
    if (this.#raw.length < OLD_MOUSE_BYTES) return;
    this.#finish(this.#reports.readOldMouse(this.#raw.slice(-3)));
  }

  #takeString(byte: string): void {
    if (byte === BEL) this.#finishAnswer();
    else if (byte === ESC) this.#state = "stringEnd";
    else if (byte < " " || (byte > "~" && this.#resumedAt > 0)) this.#interrupt(byte);
    else this.#append(byte);
  }

  #takeStringEnd(byte: string): void {
    if (byte === "\\") return this.#finishAnswer();
    this.#interrupt(ESC);
    this.#take(byte);
  }

  #startPaste(): void {
    this.#sendPrefixAsKey();
    this.#reset();
    this.#state = "paste";
    this.#paste = new Paste((text) =>
      this.#sink.token({ event: { type: "paste", text }, raw: "" })
    );
  }

  #finishPaste(): void {
    const paste = this.#paste!;
    this.#paste = undefined;
    this.#reset();
    paste.finish();
  }
}
