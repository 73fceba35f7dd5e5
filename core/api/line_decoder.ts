// A program's output, as it comes, to lines of styled text.
import type { Style } from "../cells/ink.ts";
import type { Span } from "../cells/text.ts";
import { MAX_OUTPUT_LINE_LENGTH, MAX_SEQUENCE_BYTES } from "../limits.ts";
import { SEQUENCE, styleAfter, styledSpan } from "./ansi.ts";
import { OutputLine } from "./output_line.ts";

/** A sequence, or else any one control. */
const TOKEN = new RegExp(String.raw`${SEQUENCE.source}|[\x00-\x1f\x7f-\x9f]`, "g");
/** The start of a sequence that more input could complete. */
const UNFINISHED = new RegExp(
  String.raw`^(?:\x1b[ -/]*|(?:\x1b\[|\x9b)[ -?]*|` +
    String.raw`(?:\x1b[\]PX^_k]|[\x90\x98\x9d-\x9f])[^\x07\x18\x1a\x1b\x90\x98\x9b-\x9f]*\x1b?)$`,
);

/**
 * Reads a program's output into lines, from chunks that may be cut anywhere. CR, Backspace and
 * erase-in-line act as on a terminal, and colours and links carry over from line to line. Other
 * sequences and controls are dropped.
 *
 * ```ts
 * import { LineDecoder, plainText } from "@mullion/curses";
 *
 * const decoder = new LineDecoder();
 * const lines = decoder.write("10%\r100%\nsav");
 * console.log(lines.map(plainText), plainText(decoder.unfinished)); // ["100%"] sav
 * ```
 */
export class LineDecoder {
  readonly #utf8 = new TextDecoder();
  readonly #line = new OutputLine();
  /** The start of a sequence or of a surrogate pair, which waits for its end. */
  #held = "";
  #style: Style = {};
  /** The same, as spans have it. */
  #spanStyle: Style | undefined;

  /** The line that has yet to be ended. It is empty if there is none. */
  get unfinished(): Span[] {
    return this.#line.spans;
  }

  /** Whether there is such a line, which this is quicker to tell. */
  get hasUnfinished(): boolean {
    return this.#line.length > 0;
  }

  /**
   * Takes a string, or bytes of UTF-8. Returns the lines that it ends.
   *
   * ```ts
   * import { LineDecoder } from "@mullion/curses";
   *
   * const [line] = new LineDecoder().write(new TextEncoder().encode("\x1b[1mok\n"));
   * console.log(line); // [{ text: "ok", style: { bold: true } }]
   * ```
   */
  write(chunk: string | Uint8Array): Span[][] {
    const lines: Span[][] = [];
    // No sequence goes on past a line's end, so that a stray one cannot swallow all that follows.
    const parts = (this.#held + this.#decode(chunk)).split("\n");
    const rest = parts.pop()!;
    for (const part of parts) {
      this.#read(part, lines);
      this.#endLine(lines);
    }
    const held = this.#read(rest, lines);
    // A sequence of this length is dropped when it ends, so its middle need not be kept.
    const isTooLong = held.length > MAX_SEQUENCE_BYTES + 2;
    this.#held = isTooLong ? held.slice(0, MAX_SEQUENCE_BYTES + 1) + held.slice(-1) : held;
    return lines;
  }

  #decode(chunk: string | Uint8Array): string {
    if (typeof chunk === "string") return this.#utf8.decode() + chunk;
    if (ArrayBuffer.isView(chunk)) return this.#utf8.decode(chunk, { stream: true });
    throw new TypeError(`Cannot read output from ${typeof chunk}: give a string or a Uint8Array`);
  }

  #endLine(lines: Span[][]): void {
    lines.push(this.#line.spans);
    this.#line.clear();
  }

  /** Acts on text that has no line feed. Returns the end of it that cannot be acted on yet. */
  #read(text: string, lines: Span[][]): string {
    let start = 0;
    TOKEN.lastIndex = 0;
    for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
      this.#print(text.slice(start, match.index), lines);
      start = TOKEN.lastIndex;
      const isAtEnd = start >= text.length - 1;
      if (isAtEnd && UNFINISHED.test(text.slice(match.index))) return text.slice(match.index);
      if (match[0].length <= MAX_SEQUENCE_BYTES) this.#obey(match);
    }
    const endsInHalfPair = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    const end = endsInHalfPair ? text.length - 1 : text.length;
    this.#print(text.slice(start, end), lines);
    return text.slice(end);
  }

  #print(text: string, lines: Span[][]): void {
    const line = this.#line;
    while (text !== "") {
      if (line.length >= MAX_OUTPUT_LINE_LENGTH) this.#endLine(lines);
      const room = MAX_OUTPUT_LINE_LENGTH - line.length;
      line.write(text.slice(0, room), this.#spanStyle);
      text = text.slice(room);
    }
  }

  #obey(match: RegExpMatchArray): void {
    const line = this.#line;
    const [token, parameters, lastByte] = match;
    if (token === "\r") return line.carriageReturn();
    if (token === "\b") return line.backspace();
    if (token === "\t") return line.write(token, undefined);
    // Programs on Node's readline say CR as a move to the first column.
    if (lastByte === "G" && Number(parameters) <= 1) return line.carriageReturn();
    if (lastByte === "K") return this.#eraseInLine(Number(parameters));
    const style = styleAfter(this.#style, match);
    if (style === this.#style) return;
    this.#style = style;
    this.#spanStyle = styledSpan("", style).style;
  }

  #eraseInLine(part: number): void {
    if (part === 0) this.#line.eraseToEnd();
    else if (part === 1) this.#line.eraseToStart();
    else if (part === 2) this.#line.eraseAll();
  }
}
