// Cuts the terminal's bytes into keys, reports and answers. It takes one byte at a time and keeps no
// clock, so the way in which the bytes are split cannot matter; its owner tells it of a silence.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { ScreenEvent } from "../../core/api/events.ts";
import { MAX_PASTE_BYTES, MAX_SEQUENCE_BYTES } from "../../core/limits.ts";
import { ALT, characterKey, csiEvent, mouseEvent, namedKey, ss3Event } from "./keys.ts";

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
  | "linux"
  | "mouse"
  | "stringStart"
  | "string"
  | "paste";

const ESC = 0x1b;
const BEL = 7;
const PASTE_END = "\x1b[201~";
/** Milliseconds of silence after which what is unfinished is given up. */
const INTRODUCER_MS = 150;
const SEQUENCE_MS = 500;
const PASTE_MS = 1000;
const PASTE_END_MS = 5000;

const INTRODUCERS: Record<string, State> = {
  "[": "csi",
  O: "ss3",
  "]": "stringStart",
  P: "stringStart",
};

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const bytesOf = (raw: string): Uint8Array => Uint8Array.from(raw, (byte) => byte.charCodeAt(0));

export class Decoder {
  /** Set while bytes come from a pipe, or were typed before the driver stopped turning CR into LF. */
  lineFeedIsEnter = false;
  /** The terminal that the bytes come from, for its quirks. */
  caps: Capabilities | undefined;
  readonly #sink: DecoderSink;
  #state: State = "ground";
  /** The unfinished token. In a paste, as much of the end marker as has come. */
  #raw = "";
  /** Whether an ESC came before it, which is how Alt is sent. */
  #prefixed = false;
  #afterEscape = false;
  #paste: Uint8Array = new Uint8Array(0);
  #pasted = 0;
  readonly #pasteText = new TextDecoder("utf-8", { ignoreBOM: true });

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
    const state = this.#state;
    if (state === "ground") return Infinity;
    if (state === "escape") return escapeMs;
    if (state === "paste") return this.#raw === "" ? PASTE_MS : PASTE_END_MS;
    return Math.max(
      escapeMs,
      state !== "utf8" && this.#raw.length === 2 ? INTRODUCER_MS : SEQUENCE_MS,
    );
  }

  feed(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) this.#take(bytes[i]!);
  }

  /** Makes the best of what is unfinished. */
  expire(): void {
    const state = this.#state;
    if (state === "paste") this.#endPaste();
    else if (state === "utf8") this.#finish(characterKey(0xfffd));
    else if (state === "escape") {
      this.#releasePrefix();
      this.#finish(namedKey("escape"));
    } else if (state !== "ground" && this.#raw.length === 2) {
      this.#releasePrefix();
      this.#finish(characterKey(this.#raw.charCodeAt(1), ALT));
    } else if (state !== "ground") {
      this.#releasePrefix();
      this.#reset();
    }
  }

  #reset(): void {
    this.#state = "ground";
    this.#raw = "";
    this.#prefixed = this.#afterEscape = false;
  }

  /** The ESC before this token was a key of its own. */
  #releasePrefix(): void {
    if (this.#prefixed) this.#sink.token({ event: namedKey("escape"), raw: "\x1b" });
    this.#prefixed = false;
  }

  #finish(event: ScreenEvent | undefined): void {
    if (event?.type !== "key") this.#releasePrefix();
    else if (this.#prefixed) {
      event.alt = true;
      event.text = "";
      this.#raw = `\x1b${this.#raw}`;
    }
    const raw = this.#raw;
    this.#reset();
    if (raw.length <= MAX_SEQUENCE_BYTES) this.#sink.token({ event, raw });
  }

  #finishAnswer(): void {
    const raw = this.#raw;
    this.#releasePrefix();
    this.#reset();
    if (raw.length <= MAX_SEQUENCE_BYTES) this.#sink.answer(raw);
  }

  #append(byte: number, state: State = this.#state): void {
    if (this.#raw.length <= MAX_SEQUENCE_BYTES) this.#raw += String.fromCharCode(byte);
    this.#state = state;
  }

  /** A byte that cannot go on with the token starts the next. */
  #interrupt(byte: number): void {
    this.expire();
    this.#take(byte);
  }

  #take(byte: number): void {
    switch (this.#state) {
      case "ground":
        if (byte === ESC) return this.#append(byte, "escape");
        this.#append(byte, "utf8");
        if (byte < 0xc2 || byte > 0xf4) this.#finish(characterKey(byte < 0x80 ? byte : 0xfffd));
        return;
      case "utf8":
        return this.#takeUtf8(byte);
      case "escape":
        return this.#takeAfterEscape(byte);
      case "csi":
        return this.#takeCsi(byte);
      case "ss3":
        if (byte >= 0x30 && byte <= 0x3b && this.#raw.length < 8) return this.#append(byte);
        if (byte < 0x40 || byte > 0x7e) return this.#interrupt(byte);
        this.#append(byte);
        return this.#finish(ss3Event(this.#raw.slice(2, -1), this.#raw.at(-1)!));
      case "linux":
        if (byte < 0x41 || byte > 0x45) return this.#interrupt(byte);
        return this.#append(byte), this.#finish(namedKey(`f${byte - 0x40}`));
      case "mouse":
        return this.#takeOldMouse(byte);
      case "stringStart":
        // Answers begin with a digit. Anything else was typed, after Alt+] or Alt+P.
        if ((byte >= 0x30 && byte <= 0x39) || byte === 0x3e) return this.#append(byte, "string");
        return this.#interrupt(byte);
      case "string":
        return this.#takeString(byte);
      case "paste":
        return this.#takePaste(byte);
    }
  }

  #takeUtf8(byte: number): void {
    if ((byte & 0xc0) !== 0x80) return this.#interrupt(byte);
    this.#append(byte);
    const lead = this.#raw.charCodeAt(0);
    if (this.#raw.length < (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4)) return;
    this.#finish(characterKey(utf8.decode(bytesOf(this.#raw)).codePointAt(0)!));
  }

  #takeAfterEscape(byte: number): void {
    const next = INTRODUCERS[String.fromCharCode(byte)]!;
    if (next) return this.#append(byte, next);
    this.#releasePrefix();
    this.#prefixed = true;
    if (byte === ESC) return;
    this.#raw = "";
    this.#state = "ground";
    this.#take(byte);
  }

  #takeCsi(byte: number): void {
    const isFirst = this.#raw.length === 2;
    if (isFirst && byte === 0x4d) return this.#append(byte, "mouse");
    if (isFirst && byte === 0x5b) return this.#append(byte, "linux");
    // rxvt ends a shifted key with `$`, which elsewhere is no final byte.
    const isFinal = byte >= 0x40 || (byte === 0x24 && /^.\[\d{1,2}$/.test(this.#raw));
    const overlong = this.#raw.length > MAX_SEQUENCE_BYTES;
    if (byte < 0x20 || byte > 0x7e || (isFinal && overlong)) return this.#interrupt(byte);
    this.#append(byte);
    if (!isFinal) return;
    const parameters = this.#raw.slice(2, -1);
    const final = this.#raw.at(-1)!;
    if (parameters === "200" && final === "~") {
      this.#releasePrefix();
      this.#state = "paste";
      this.#raw = "";
    } else if (/^[?>]/.test(parameters) || final === "n" || this.#raw === PASTE_END) {
      this.#finishAnswer();
    } else this.#finish(csiEvent(parameters, final));
  }

  #takeOldMouse(byte: number): void {
    this.#append(byte);
    if (this.#raw.length < 6) return;
    // xterm sends 0 for a position past the last that a byte can hold.
    const [code = 0, column = 0, row = 0] = [...bytesOf(this.#raw.slice(3))].map((value) =>
      (value || 256) - 32
    );
    this.#finish(mouseEvent(code, column, row, false));
  }

  #takeString(byte: number): void {
    if (byte === BEL || (this.#afterEscape && byte === 0x5c)) return this.#finishAnswer();
    if (this.#afterEscape) return this.#interrupt(ESC), this.#take(byte);
    if (byte === ESC) this.#afterEscape = true;
    else if (byte < 0x20) this.#interrupt(byte);
    else this.#append(byte);
  }

  #takePaste(byte: number): void {
    if (byte !== PASTE_END.charCodeAt(this.#raw.length)) {
      this.#keepMarker();
      if (byte !== ESC) return this.#keep(byte);
    }
    this.#append(byte);
    if (this.#raw === PASTE_END) {
      this.#raw = "";
      this.#endPaste();
    }
  }

  /** What looked like the end marker was text. */
  #keepMarker(): void {
    for (let i = 0; i < this.#raw.length; i++) this.#keep(this.#raw.charCodeAt(i));
    this.#raw = "";
  }

  #keep(byte: number): void {
    if (this.#pasted === MAX_PASTE_BYTES) this.#sendPaste(true);
    if (this.#pasted === this.#paste.length) {
      const larger = new Uint8Array(Math.max(256, 2 * this.#pasted));
      larger.set(this.#paste);
      this.#paste = larger;
    }
    this.#paste[this.#pasted++] = byte;
  }

  #sendPaste(more: boolean): void {
    const text = this.#pasteText.decode(this.#paste.subarray(0, this.#pasted), { stream: more });
    this.#pasted = 0;
    this.#sink.token({ event: { type: "paste", text }, raw: "" });
  }

  #endPaste(): void {
    this.#keepMarker();
    this.#reset();
    this.#sendPaste(false);
    this.#paste = new Uint8Array(0);
  }
}
