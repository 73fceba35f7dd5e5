// Typing one line into a window, for `getstr`, and for `getch` after `nocbreak`.
import { drawable, windowOf } from "../../core/api/window_object.ts";
import { NO_INK } from "../../core/cells/ink.ts";
import { wrefresh } from "../../core/curses/refresh.ts";
import { addText } from "../../core/drawing/add.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import { clusterWidth } from "../../core/unicode/clusters.ts";
import type { CursesScreen, TypedCharacter } from "./curses_screen.ts";
import * as key from "./key_codes.ts";
import { awaitCode, takeCharacter } from "./reader.ts";

/** Why editing stopped: for Enter, for a resize, or because the time was up or the input ended. */
export type Ending = "enter" | "resize" | "silence";

const ENDS_LINE = ["\n", "\r", key.KEY_ENTER, key.KEY_DOWN];

export class LineEditor {
  readonly #screen: CursesScreen;
  readonly #surface: PlacedSurface;
  readonly #line: TypedCharacter[];
  readonly #limit: number;

  /** It goes on with `line`, up to `limit` code points. */
  constructor(screen: CursesScreen, surface: PlacedSurface, line: TypedCharacter[], limit: number) {
    this.#screen = screen;
    this.#surface = surface;
    this.#line = line;
    this.#limit = limit;
  }

  get text(): string {
    return this.#line.map(({ text }) => text).join("");
  }

  /** The window may be shared or closed while a key is awaited. */
  get #canDraw(): boolean {
    return drawable(windowOf(this.#surface)) !== undefined;
  }

  get #echoes(): boolean {
    return this.#screen.echoes && this.#canDraw;
  }

  /** The cursor's place, in cells from the window's first. */
  get #offset(): number {
    return this.#surface.y * this.#surface.cols + this.#surface.x;
  }

  #moveTo(offset: number): void {
    const { cols } = this.#surface;
    this.#surface.move(Math.floor(offset / cols), offset % cols);
  }

  /** Takes keys until there is a reason to stop. It can be called again to go on. */
  async edit(): Promise<Ending> {
    const screen = this.#screen;
    const { erase, kill } = screen.terminal.line;
    while (await awaitCode(screen, this.#surface, this.#surface.delay)) {
      // Another read may have taken the key by the time that this one goes on.
      if (screen.codes.length === 0) continue;
      const typed = takeCharacter(screen);
      if (typed === key.KEY_RESIZE) return "resize";
      if (ENDS_LINE.includes(typed)) return "enter";
      if ([erase, key.KEY_BACKSPACE, key.KEY_LEFT].includes(typed)) this.#erase(1);
      else if (typed === kill) this.#erase(this.#line.length);
      else if (typeof typed === "string" && this.#line.length < this.#limit) this.#add(typed);
      else if (typed !== key.KEY_MOUSE) screen.session.send({ raw: "\x07" });
    }
    return "silence";
  }

  /** Leaves the cursor at the start of the next row, or of the last. */
  leave(ending: Ending): void {
    const surface = this.#surface;
    if (!this.#canDraw) return;
    const lastRow = surface.rows - 1;
    if (ending === "enter" && this.#echoes && surface.y === lastRow && surface.scrolls) {
      addText(surface, "\n", NO_INK);
    }
    surface.move(Math.min(surface.y + 1, lastRow), 0);
    wrefresh(windowOf(surface));
  }

  /** Shows a character, and notes how far the cursor went. False if there is no room for it. */
  #echo(character: TypedCharacter): boolean {
    const surface = this.#surface;
    const { text } = character;
    const before = this.#offset;
    // Left to itself, a wide character that wraps would scroll the window by two rows.
    const wrapsEarly = surface.x === surface.cols - 1 && clusterWidth(text) === 2;
    const fits = addText(surface, wrapsEarly ? ` ${text}` : text, NO_INK);
    // A newline would spare the row after a wrap, and leave old text behind the line.
    if (fits) surface.move(surface.y, surface.x);
    const hasScrolled = this.#offset < before && text !== "\b";
    character.cells = this.#offset - before + (hasScrolled ? surface.cols : 0);
    return fits;
  }

  #add(text: string): void {
    const character = { text, cells: 0 };
    this.#line.push(character);
    if (!this.#echoes || this.#echo(character)) return;
    // What is typed must be seen, so the line ends at the lower right corner.
    addText(this.#surface, " ", NO_INK);
    this.#erase(1);
  }

  /** Drops the last characters. Blanks in the window's attributes take their place. */
  #erase(count: number): void {
    const line = this.#line;
    const dropped = line.splice(Math.max(0, line.length - count));
    if (!this.#echoes || dropped.length === 0) return;
    const end = this.#offset;
    let start = dropped.reduce((offset, { cells }) => offset - cells, end);
    // A mark or a backspace has changed what came before it, so draw again all that is in view.
    let first = line.length;
    while (first > 0 && start - line[first - 1]!.cells >= 0) {
      first--;
      start -= line[first]!.cells;
    }
    this.#moveTo(Math.max(0, start));
    for (const character of line.slice(first)) this.#echo(character);
    const cursor = this.#offset;
    addText(this.#surface, " ".repeat(Math.max(0, end - cursor)), NO_INK);
    this.#moveTo(cursor);
  }
}
