// Cuts the terminal's bytes into keys, reports and answers. It takes one byte at a time and keeps no
// clock, so the way in which the bytes are split cannot matter; its owner tells it of a silence.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { ScreenEvent } from "../../core/api/events.ts";
import { MAX_SEQUENCE_BYTES } from "../../core/limits.ts";
import { REPLACEMENT } from "../../core/unicode/clusters.ts";
import { ALT, characterKey, csiKey, namedKey, ss3Key } from "./keys.ts";
import { csiMouseEvent, oldMouseEvent } from "./mouse.ts";
import { Paste, PASTE_END } from "./paste.ts";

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
  /** After OSC or DCS, which start the longer answers. */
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

// Milliseconds of silence after which what is unfinished is given up.
const INTRODUCER_MS = 150;
const SEQUENCE_MS = 500;
const PASTE_MS = 1000;
const PASTE_END_MS = 5000;

/** What may follow ESC to start a sequence. Alone, each of these is a key with Alt. */
const INTRODUCERS: Record<string, State> = {
  "[": "csi",
  O: "ss3",
  "]": "stringStart",
  P: "stringStart",
};

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** The bytes in the UTF-8 character that starts with this one. 1 if none does. */
function utf8Length(lead: string): number {
  if (lead < "\xc2" || lead > "\xf4") return 1;
  if (lead < "\xe0") return 2;
  return lead < "\xf0" ? 3 : 4;
}

function decodeUtf8(raw: string): number {
  if (raw < "\x80") return raw.charCodeAt(0);
  const bytes = Uint8Array.from(raw, (byte) => byte.charCodeAt(0));
  return utf8.decode(bytes).codePointAt(0)!;
}

function csiEvent(parameters: string, final: string): ScreenEvent | undefined {
  const isFocusReport = parameters === "" && (final === "I" || final === "O");
  if (isFocusReport) return { type: "focus", focused: final === "I" };
  return csiMouseEvent(parameters, final) ?? csiKey(parameters, final);
}

export class Decoder {
  /** Set while bytes come from a pipe, or were typed before the driver stopped turning CR into LF. */
  lineFeedIsEnter = false;
  /** The terminal that the bytes come from, for its quirks. */
  caps: Capabilities | undefined;
  readonly #sink: DecoderSink;
  #state: State = "ground";
  /** The unfinished token, one byte to a character. */
  #raw = "";
  /** Whether an ESC came before it, which is how Alt is sent. */
  #hasEscapePrefix = false;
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
    if (this.#paste) return this.#paste.isEnding ? PASTE_END_MS : PASTE_MS;
    return Math.max(escapeMs, this.#isBareIntroducer ? INTRODUCER_MS : SEQUENCE_MS);
  }

  get #isBareIntroducer(): boolean {
    return this.#raw.length === 2 && this.#raw[0] === ESC;
  }

  feed(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) {
      if (!this.#paste) this.#take(String.fromCharCode(bytes[i]!));
      else if (this.#paste.take(bytes[i]!)) this.#finishPaste();
    }
  }

  /** Makes the best of what is unfinished. */
  expire(): void {
    if (this.#state === "paste") return this.#finishPaste();
    if (this.#state === "utf8") return this.#finish(characterKey(REPLACEMENT));
    this.#sendPrefixAsKey();
    if (this.#state === "escape") this.#finish(namedKey("escape"));
    else if (this.#isBareIntroducer) this.#finish(characterKey(this.#raw.charCodeAt(1), ALT));
    else this.#reset();
  }

  #reset(): void {
    this.#state = "ground";
    this.#raw = "";
    this.#hasEscapePrefix = false;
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
      event = { ...event, alt: true, text: "" };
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

  /** A byte that cannot go on with the token starts the next. */
  #interrupt(byte: string): void {
    this.expire();
    this.#take(byte);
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
        // Answers begin like this. Anything else was typed, after Alt+] or Alt+P.
        return /[\d>]/.test(byte) ? this.#append(byte, "string") : this.#interrupt(byte);
      case "string":
        return this.#takeString(byte);
      case "stringEnd":
        return this.#takeStringEnd(byte);
    }
  }

  #takeUtf8(byte: string): void {
    this.#append(byte, "utf8");
    const raw = this.#raw;
    if (raw.length === utf8Length(raw[0]!)) this.#finish(characterKey(decodeUtf8(raw)));
  }

  #takeAfterEscape(byte: string): void {
    const next = INTRODUCERS[byte];
    if (next) return this.#append(byte, next);
    this.#sendPrefixAsKey();
    this.#reset();
    this.#hasEscapePrefix = true;
    this.#take(byte);
  }

  #takeCsi(byte: string): void {
    if (this.#isBareIntroducer && byte === "M") return this.#append(byte, "oldMouse");
    if (this.#isBareIntroducer && byte === "[") return this.#append(byte, "linuxKey");
    // rxvt ends a shifted key with `$`, which elsewhere is no final byte.
    const isFinal = byte >= "@" || (byte === "$" && /^.\[\d{1,2}$/.test(this.#raw));
    const isTooLong = this.#raw.length > MAX_SEQUENCE_BYTES;
    if (byte < " " || byte > "~" || (isFinal && isTooLong)) return this.#interrupt(byte);
    this.#append(byte);
    if (isFinal) this.#finishCsi(this.#raw.slice(2, -1), byte);
  }

  #finishCsi(parameters: string, final: string): void {
    if (this.#raw === PASTE_START) return this.#startPaste();
    const isAnswer = /^[?>]/.test(parameters) || final === "n";
    if (isAnswer || this.#raw === PASTE_END) this.#finishAnswer();
    else this.#finish(csiEvent(parameters, final));
  }

  #takeSs3(byte: string): void {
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
    if (this.#raw.length === OLD_MOUSE_BYTES) this.#finish(oldMouseEvent(this.#raw.slice(-3)));
  }

  #takeString(byte: string): void {
    if (byte === BEL) this.#finishAnswer();
    else if (byte === ESC) this.#state = "stringEnd";
    else if (byte < " ") this.#interrupt(byte);
    else this.#append(byte);
  }

  #takeStringEnd(byte: string): void {
    if (byte === "\\") return this.#finishAnswer();
    this.#interrupt(ESC);
    this.#take(byte);
  }

  #startPaste(): void {
    this.#sendPrefixAsKey();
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
