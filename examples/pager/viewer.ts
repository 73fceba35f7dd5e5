// The pager's screen: the lines in view, a status row, and the keys.
import { plainText, type ScreenEvent, textWidth, type Window } from "../../mod.ts";
import { type Binding, type Frame, highlight, Input } from "../../core/widgets/mod.ts";
import type { Lines } from "./lines.ts";
import { find, indexIn } from "./search.ts";

export const KEYS = "j k space b g G, / ? n N search; q quits";
const READ_AHEAD = 1 << 20;
const SIDEWAYS_STEP = 8;
/** How long End waits for a pipe to finish. */
const END_WAIT_MS = 1000;
const MIN_NAME_WIDTH = 12;
const MATCH = { fg: 221, bg: 16, reverse: true };

export class Viewer {
  readonly bindings: Record<string, Binding>;
  readonly #name: string;
  readonly #lines: Lines;
  #size = { rows: 1, cols: 1 };
  /** The offset of the first line in view. */
  #top = 0;
  #left = 0;
  #notice = "";
  /** While a search is being typed. */
  #field: Input | undefined;
  #query = "";
  #direction: "down" | "up" = "down";
  /** The line that was last found, until the view is moved by hand. */
  #found: number | undefined;
  #searching = new AbortController();

  constructor(name: string, lines: Lines, quit: () => void) {
    this.#name = name;
    this.#lines = lines;
    lines.source.reach(READ_AHEAD);
    const when = () => !this.#field;
    const on = (keys: string[], run: () => unknown): Binding => ({ keys, run, when });
    this.bindings = {
      down: on(["j", "down", "enter"], () => this.#scroll(1)),
      up: on(["k", "up"], () => this.#scroll(-1)),
      pagedown: on(["space", "f", "pagedown"], () => this.#scroll(this.#size.rows)),
      pageup: on(["b", "pageup"], () => this.#scroll(-this.#size.rows)),
      home: on(["g", "home"], () => this.#goTo(0)),
      end: on(["G", "end"], () => this.#goToEnd()),
      left: on(["left"], () => this.#slide(-SIDEWAYS_STEP)),
      right: on(["right"], () => this.#slide(SIDEWAYS_STEP)),
      searchDown: on(["/"], () => this.#ask("/")),
      searchUp: on(["?"], () => this.#ask("?")),
      next: on(["n"], () => this.#search(this.#direction)),
      previous: on(["N"], () => this.#search(this.#direction === "down" ? "up" : "down")),
      quit: on(["q"], quit),
      accept: { keys: ["enter"], run: () => this.#accept(this.#field!) },
      cancel: { keys: ["escape"], run: () => this.#cancel() },
    };
  }

  /** Any key ends a search, or a wait for the end, that is still going on. */
  handle(event: ScreenEvent): boolean {
    if (event.type !== "key") return false;
    this.#searching.abort();
    this.#searching = new AbortController();
    this.#lines.source.reach(this.#top + READ_AHEAD);
    this.#notice = "";
    return false;
  }

  #slide(cols: number): void {
    this.#left = Math.max(0, this.#left + cols);
  }

  #ask(prompt: string): void {
    this.#field = new Input({ prompt });
  }

  #accept({ value, prompt }: Input): Promise<void> {
    if (value !== "") this.#found = undefined;
    this.#field = undefined;
    this.#query = value || this.#query;
    this.#direction = prompt === "/" ? "down" : "up";
    return this.#search(this.#direction);
  }

  #cancel(): void {
    if (!this.#field) this.#query = "";
    this.#field = undefined;
  }

  /** Puts a line at the top, or as near it as leaves the screen full. */
  #goTo(offset: number): void {
    let last = this.#lines.source.size;
    for (let row = 0; row < this.#size.rows; row++) last = this.#lines.previous(last);
    this.#top = Math.min(offset, last);
    this.#found = undefined;
    this.#lines.source.reach(this.#top + READ_AHEAD);
  }

  #scroll(rows: number): void {
    let offset = this.#top;
    for (let step = 0; step < Math.abs(rows); step++) {
      offset = rows > 0 ? this.#lines.next(offset) : this.#lines.previous(offset);
    }
    this.#goTo(offset);
  }

  async #goToEnd(): Promise<void> {
    const { source } = this.#lines;
    const { signal } = this.#searching;
    await Promise.race([
      source.reach(Infinity),
      new Promise((done) => setTimeout(done, END_WAIT_MS)),
    ]);
    if (!signal.aborted) this.#goTo(source.size);
  }

  /** It goes on in the background, until it ends or a key is pressed. */
  async #search(direction: "down" | "up"): Promise<void> {
    if (this.#query === "") return;
    const lines = this.#lines;
    let from = this.#found ?? this.#top;
    if (this.#found !== undefined && direction === "down") from = lines.next(from);
    const { signal } = this.#searching;
    this.#notice = "searching…";
    const found = await find(lines, this.#query, { from, direction, signal });
    if (signal.aborted) return;
    this.#notice = found === undefined ? `not found: ${this.#query}` : "";
    if (found !== undefined) this.#showMatch(found);
  }

  #showMatch(offset: number): void {
    const line = plainText(this.#lines.at(offset));
    const column = textWidth(line.slice(0, indexIn(line, this.#query)));
    const { cols } = this.#size;
    this.#left = column + textWidth(this.#query) <= cols ? 0 : column - Math.floor(cols / 4);
    this.#goTo(offset);
    this.#found = offset;
  }

  draw(root: Window, frame: Frame): void {
    const { rows, cols } = root;
    const lines = this.#lines;
    const { source } = lines;
    this.#size = { rows: rows - 1, cols };
    source.onGrowth = frame.invalidate;
    let at = this.#top;
    for (let y = 0; y < rows - 1 && at < source.size; y++) {
      root.put(y, -this.#left, highlight(lines.at(at), this.#query, MATCH));
      at = lines.next(at);
    }
    const place = at < source.size ? `${Math.floor(100 * at / source.size)}%` : "end";
    if (this.#field) frame.draw(this.#field, root.region({ y: rows - 1 }));
    else this.#drawStatus(root.region({ y: rows - 1, style: { reverse: true } }), place);
  }

  /** A long name loses its start, so that the rest always shows. */
  #drawStatus(window: Window, place: string): void {
    const rest = `  ${place}  ${this.#notice || KEYS}`;
    const room = Math.max(MIN_NAME_WIDTH, window.cols - textWidth(rest) - 2);
    const hidden = Math.max(0, textWidth(this.#name) - room);
    window.put(0, 1 - hidden, [{ text: this.#name, style: { bold: true } }, rest]);
    if (hidden > 0) window.put(0, 0, " …");
  }
}
