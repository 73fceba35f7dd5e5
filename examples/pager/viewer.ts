// The pager's screen: the lines in view, a status row, and the keys.
import { plainText, type Screen, type ScreenEvent, textWidth, type Window } from "../../mod.ts";
import { highlight, Input } from "../../core/widgets/mod.ts";
import type { Lines } from "./lines.ts";
import { find, indexIn } from "./search.ts";

export const KEYS = "j k space b g G, / ? n N search; q quits";
const READ_AHEAD = 1 << 20;
const SIDEWAYS_STEP = 8;
/** How long End waits for a pipe to finish. */
const END_WAIT_MS = 1000;
const POLL_MS = 100;
const MIN_NAME_WIDTH = 12;
const MATCH = { fg: 221, bg: 16, reverse: true };

export class Viewer {
  readonly #screen: Screen;
  readonly #name: string;
  readonly #lines: Lines;
  /** The offset of the first line in view. */
  #top = 0;
  #left = 0;
  #drawnSize = 0;
  #notice = "";
  /** While a search is being typed. */
  #field: Input | undefined;
  #query = "";
  #direction: "down" | "up" = "down";
  /** The line that was last found, until the view is moved by hand. */
  #found: number | undefined;
  #searching = new AbortController();

  constructor(screen: Screen, name: string, lines: Lines) {
    this.#screen = screen;
    this.#name = name;
    this.#lines = lines;
  }

  async run(): Promise<void> {
    const { source } = this.#lines;
    // A pipe may deliver more at any time.
    const timer = setInterval(() => source.size !== this.#drawnSize && this.#draw(), POLL_MS);
    source.reach(READ_AHEAD);
    this.#draw();
    for await (const event of this.#screen.events()) {
      if (this.#field) this.#type(this.#field, event);
      else if (event.type === "key" && event.name === "q") break;
      else if (event.type === "key") await this.#press(event.name);
      source.reach(this.#top + READ_AHEAD);
      this.#draw();
    }
    this.#searching.abort();
    clearInterval(timer);
  }

  async #press(key: string): Promise<void> {
    const height = this.#screen.rows - 1;
    this.#searching.abort();
    this.#notice = "";
    if (key === "j" || key === "down" || key === "enter") this.#scroll(1);
    if (key === "k" || key === "up") this.#scroll(-1);
    if (key === "space" || key === "f" || key === "pagedown") this.#scroll(height);
    if (key === "b" || key === "pageup") this.#scroll(-height);
    if (key === "g" || key === "home") this.#goTo(0);
    if (key === "G" || key === "end") await this.#goToEnd();
    if (key === "left") this.#left = Math.max(0, this.#left - SIDEWAYS_STEP);
    if (key === "right") this.#left += SIDEWAYS_STEP;
    if (key === "/" || key === "?") this.#field = new Input({ prompt: key });
    if (key === "n") this.#search(this.#direction);
    if (key === "N") this.#search(this.#direction === "down" ? "up" : "down");
    if (key === "escape") this.#query = "";
  }

  #type(field: Input, event: ScreenEvent): void {
    if (field.handle(event) || event.type !== "key") return;
    if (event.name === "enter") {
      if (field.value !== "") this.#found = undefined;
      this.#query = field.value || this.#query;
      this.#direction = field.prompt === "/" ? "down" : "up";
      this.#search(this.#direction);
    }
    if (event.name === "enter" || event.name === "escape") this.#field = undefined;
  }

  /** Puts a line at the top, or as near it as leaves the screen full. */
  #goTo(offset: number): void {
    let last = this.#lines.source.size;
    for (let row = 1; row < this.#screen.rows; row++) last = this.#lines.previous(last);
    this.#top = Math.min(offset, last);
    this.#found = undefined;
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
    await Promise.race([
      source.reach(Infinity),
      new Promise((done) => setTimeout(done, END_WAIT_MS)),
    ]);
    this.#goTo(source.size);
  }

  /** It goes on in the background, until it ends or a key is pressed. */
  async #search(direction: "down" | "up"): Promise<void> {
    if (this.#query === "") return;
    const lines = this.#lines;
    let from = this.#found ?? this.#top;
    if (this.#found !== undefined && direction === "down") from = lines.next(from);
    this.#searching = new AbortController();
    const { signal } = this.#searching;
    this.#notice = "searching…";
    const found = await find(lines, this.#query, { from, direction, signal });
    if (signal.aborted) return;
    this.#notice = found === undefined ? `not found: ${this.#query}` : "";
    if (found !== undefined) this.#showMatch(found);
    this.#draw();
  }

  #showMatch(offset: number): void {
    const line = plainText(this.#lines.at(offset));
    const column = textWidth(line.slice(0, indexIn(line, this.#query)));
    const { cols } = this.#screen;
    this.#left = column + textWidth(this.#query) <= cols ? 0 : column - Math.floor(cols / 4);
    this.#goTo(offset);
    this.#found = offset;
  }

  #draw(): void {
    const { root, rows } = this.#screen;
    const lines = this.#lines;
    const { size } = lines.source;
    root.erase();
    let at = this.#top;
    for (let y = 0; y < rows - 1 && at < size; y++) {
      root.put(y, -this.#left, highlight(lines.at(at), this.#query, MATCH));
      at = lines.next(at);
    }
    const place = at < size ? `${Math.floor(100 * at / size)}%` : "end";
    if (this.#field) this.#field.draw(root.region({ y: rows - 1 }));
    else this.#drawStatus(root.region({ y: rows - 1, style: { reverse: true } }).erase(), place);
    this.#drawnSize = size;
    this.#screen.refresh();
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
