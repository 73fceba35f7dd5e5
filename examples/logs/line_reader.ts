// Cuts a log's text into lines, and those into requests.
import { parseLine, type Request } from "./parse.ts";

/** A longer line counts as unreadable. Servers refuse requests of a tenth of this. */
const MOST_LINE_LENGTH = 1 << 17;

export class LineReader {
  #unreadable = 0;
  /** The start of a line whose end has yet to come. */
  #tail = "";
  /** Whether that line has been counted already. */
  #isTailDone = false;
  #isTailUnreadable = false;
  readonly #take: (request: Request) => void;

  constructor(take: (request: Request) => void) {
    this.#take = take;
  }

  get unreadable(): number {
    return this.#unreadable + (this.#isTailUnreadable ? 1 : 0);
  }

  write(text: string): void {
    const lines = (this.#tail + text).split(/[\r\n]+/);
    this.#tail = lines.pop()!;
    this.#isTailUnreadable = false;
    if (this.#isTailDone && lines.length > 0) {
      lines.shift();
      this.#isTailDone = false;
    }
    for (const line of lines) this.#readLine(line);
    if (this.#tail.length <= MOST_LINE_LENGTH) return;
    if (!this.#isTailDone) this.#unreadable++;
    this.#endTail();
  }

  #readLine(line: string): void {
    const request = line.length <= MOST_LINE_LENGTH ? parseLine(line) : undefined;
    if (request) this.#take(request);
    else if (line.trim() !== "") this.#unreadable++;
  }

  /** Call when the file has stood still: its last line may have no end. One that is cut short waits. */
  settle(): void {
    if (this.#isTailDone || this.#tail.trim() === "") return;
    const request = parseLine(this.#tail);
    this.#isTailUnreadable = !request;
    if (!request) return;
    this.#take(request);
    this.#endTail();
  }

  #endTail(): void {
    this.#tail = "";
    this.#isTailDone = true;
  }
}
