// The two ways into a log: whole lines, and a program's output as it comes.
import { LineDecoder } from "../../api/line_decoder.ts";
import { type Span, type Text, textSpans } from "../../cells/text.ts";
import type { LineSource, LogLines } from "./log_lines.ts";

const LINE_BREAK = /\r\n?|\n/;

/** The lines of a text. A break at its very end adds no more. */
export function splitLines(text: Text): Text[] {
  if (typeof text === "string" && !LINE_BREAK.test(text)) return [text];
  const lines: Span[][] = [[]];
  for (const span of textSpans(text)) {
    if (!LINE_BREAK.test(span.text)) {
      lines.at(-1)!.push(span);
      continue;
    }
    span.text.split(LINE_BREAK).forEach((part, i) => {
      if (i > 0) lines.push([]);
      if (part !== "") lines.at(-1)!.push({ ...span, text: part });
    });
  }
  if (lines.length > 1 && lines.at(-1)!.length === 0) lines.pop();
  return lines;
}

/** One program's output. Its unfinished line keeps its place, whatever others add after it. */
export class OutputWriter {
  readonly #lines: LogLines;
  readonly #decoder = new LineDecoder();
  /** The number of the unfinished line, or -1. */
  #unfinished = -1;

  constructor(lines: LogLines) {
    this.#lines = lines;
  }

  write(chunk: string | Uint8Array): void {
    const decoder = this.#decoder;
    for (const line of decoder.write(chunk)) {
      this.#show(line);
      this.#unfinished = -1;
    }
    if (decoder.hasUnfinished || this.#unfinished >= this.#lines.oldest) {
      this.#show(() => decoder.unfinished);
    }
  }

  #show(source: LineSource): void {
    if (this.#unfinished >= this.#lines.oldest) this.#lines.replace(this.#unfinished, source);
    else this.#unfinished = this.#lines.add(source);
  }
}
