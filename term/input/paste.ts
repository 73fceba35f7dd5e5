// Collects the bytes of a bracketed paste, up to its end marker.
import { MAX_PASTE_BYTES } from "../../core/limits.ts";

export const PASTE_END = "\x1b[201~";

const MIN_CAPACITY = 256;

export class Paste {
  readonly #send: (text: string) => void;
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  #bytes: Uint8Array = new Uint8Array(MIN_CAPACITY);
  #length = 0;
  /** How many bytes of the end marker have come. */
  #matched = 0;

  /** `send` gets the text at the end, and before that each part that reaches the limit. */
  constructor(send: (text: string) => void) {
    this.#send = send;
  }

  /** Whether the last bytes may be the start of the end marker. */
  get isEnding(): boolean {
    return this.#matched > 0;
  }

  /** Returns whether the byte completes the end marker. */
  take(byte: number): boolean {
    if (byte !== PASTE_END.charCodeAt(this.#matched)) this.#keepMatched();
    if (byte === PASTE_END.charCodeAt(this.#matched)) this.#matched++;
    else this.#keep(byte);
    if (this.#matched < PASTE_END.length) return false;
    this.#matched = 0;
    return true;
  }

  finish(): void {
    this.#keepMatched();
    this.#send(this.#utf8.decode(this.#bytes.subarray(0, this.#length)));
  }

  /** What looked like the end marker was text. */
  #keepMatched(): void {
    for (let i = 0; i < this.#matched; i++) this.#keep(PASTE_END.charCodeAt(i));
    this.#matched = 0;
  }

  #keep(byte: number): void {
    if (this.#length === MAX_PASTE_BYTES) {
      this.#length = 0;
      this.#send(this.#utf8.decode(this.#bytes.subarray(0, MAX_PASTE_BYTES), { stream: true }));
    }
    if (this.#length === this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes[this.#length++] = byte;
  }
}
