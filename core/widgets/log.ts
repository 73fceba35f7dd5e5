// Lines that keep coming, to scroll back through and search.
import type { ScreenEvent } from "../api/events.ts";
import type { Window } from "../api/window.ts";
import { plainText, type Text, textWidth } from "../cells/text.ts";
import { wrapText } from "../cells/text_fitting.ts";
import { highlight, patternOf } from "./highlight.ts";
import { LogLines, type Place } from "./log_lines.ts";
import { Scrollbar } from "./scrollbar.ts";
import {
  checkString,
  clamp,
  clickIn,
  keyOf,
  stylesOf,
  toText,
  WHEEL_ROWS,
  wheelIn,
  type Widget,
  type WidgetOptions,
  type WidgetStyles,
} from "./widget.ts";

/** What a {@linkcode Log} is made from. */
export interface LogOptions extends WidgetOptions {
  /** The most lines that it keeps: 10,000 by default. The oldest are dropped. */
  limit?: number;
  /** With `false`, long lines are cut at the edge, and Left and Right scroll sideways. */
  wrap?: boolean;
}

const DEFAULT_LIMIT = 10_000;
const SIDEWAYS_STEP = 8;

function isAbove(a: Place, b: Place): boolean {
  return a.line < b.line || (a.line === b.line && a.row < b.row);
}

/**
 * A log, which follows its end until it is scrolled back, and then stays still.
 *
 * ```ts
 * import { Log } from "@mullion/curses/widgets";
 *
 * const log = new Log({ limit: 2 });
 * log.add("one\ntwo\nthree");
 * console.log(log.count, log.following); // 2 true
 * ```
 */
export class Log implements Widget {
  readonly #lines: LogLines;
  readonly #wraps: boolean;
  readonly #styles: WidgetStyles;
  readonly #scrollbar = new Scrollbar();
  /** The first row in view. Undefined while the log follows its end. */
  #top: Place | undefined;
  /** The columns hidden at the left. */
  #left = 0;
  #search = "";
  /** The line that the search last found. */
  #found: number | undefined;
  #window: Window | undefined;
  #height = 1;
  #width = Infinity;

  /** Makes an empty log. */
  constructor(options: LogOptions = {}) {
    const { limit = DEFAULT_LIMIT, wrap = true } = options;
    if (!(limit >= 1 && Math.floor(limit) === limit)) {
      throw new RangeError(`Cannot keep ${limit} lines: limit must be a whole number, 1 or more`);
    }
    this.#lines = new LogLines(limit, (text, line) => this.#markMatches(text, line));
    this.#wraps = wrap;
    this.#styles = stylesOf(options);
  }

  /** How many lines it holds. */
  get count(): number {
    return this.#lines.length;
  }

  /** Whether it shows its end, and goes on doing so. Setting `false` holds the view where it is. */
  get following(): boolean {
    return this.#top === undefined;
  }

  set following(following: boolean) {
    this.#top = following ? undefined : this.#placesInView()[0] ?? { line: 0, row: 0 };
  }

  /** Text to mark wherever it shows, in either case. `findNext` and `findPrevious` go to it. */
  get search(): string {
    return this.#search;
  }

  set search(search: string) {
    checkString("search for", search);
    if (search === this.#search) return;
    this.#search = search;
    this.#found = undefined;
    this.#lines.restyle();
  }

  /**
   * Adds a line, or several if the text has line breaks. A break at its very end adds no more.
   *
   * ```ts
   * import { ansi } from "@mullion/curses";
   * import { Log } from "@mullion/curses/widgets";
   *
   * const log = new Log();
   * log.add([{ text: "warning", style: { fg: "yellow" } }, " disk nearly full"]);
   * log.add(ansi("\x1b[32mok\x1b[0m from another program\n"));
   * ```
   */
  add(text: Text): void {
    const lines = wrapText(toText(text), Infinity);
    if (lines.length > 1 && plainText(lines.at(-1)!) === "") lines.pop();
    for (const line of lines) this.#lines.add(line);
  }

  /**
   * Drops every line, and follows the end again.
   *
   * ```ts
   * import { Log } from "@mullion/curses/widgets";
   *
   * const log = new Log();
   * log.add("old news");
   * log.clear();
   * console.log(log.count); // 0
   * ```
   */
  clear(): void {
    this.#lines.clear();
    this.#top = undefined;
    this.#found = undefined;
    this.#left = 0;
  }

  /**
   * Goes down to the next line that holds `search`, and round the end. False if there is none.
   *
   * ```ts
   * import { Log } from "@mullion/curses/widgets";
   *
   * const log = new Log();
   * log.add("starting\nError: no disk\nstopping");
   * log.search = "error";
   * console.log(log.findNext()); // true
   * ```
   */
  findNext(): boolean {
    return this.#find(1);
  }

  /**
   * As {@linkcode Log.findNext}, but upwards.
   *
   * ```ts
   * import { Log } from "@mullion/curses/widgets";
   *
   * const log = new Log();
   * log.add("all is well");
   * log.search = "error";
   * console.log(log.findPrevious()); // false
   * ```
   */
  findPrevious(): boolean {
    return this.#find(-1);
  }

  /**
   * Draws over the whole window. A scrollbar shows while the log is scrolled back.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Log } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 2, cols: 10 });
   * const log = new Log();
   * log.add("one\ntwo\nthree");
   * log.draw(screen.root);
   * console.log(screen.root.lines()); // ["two", "three"]
   * ```
   */
  draw(window: Window): void {
    window.erase();
    this.#window = window;
    if (window.rows === 0 || window.cols === 0) return;
    this.#height = window.rows;
    this.#width = window.cols;
    if (this.#wraps) this.#lines.setWidth(window.cols);
    const places = this.#placesInView();
    // Text goes over the thumb, since wrapping it narrower to make room would make it move.
    this.#drawScrollbar(window, places);
    places.forEach(({ line, row }, y) => {
      window.put(y, -this.#left, this.#lines.rowsOf(line)[row]!);
    });
  }

  /**
   * Uses Up, Down, the page keys, Home, End, the wheel and the scrollbar. While there is a `search`,
   * `n` and `N` go to the next and the previous match. Returns whether it used the event.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Log } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * const log = new Log();
   * log.add("one\ntwo");
   * screen.press("home");
   * log.handle((await screen.nextEvent())!);
   * console.log(log.following); // false
   * ```
   */
  handle(event: ScreenEvent): boolean {
    if (event.type === "mouse") return this.#point(event);
    const key = keyOf(event);
    if (key === "up") this.#scroll(-1);
    else if (key === "down") this.#scroll(1);
    else if (key === "pageup") this.#scroll(-this.#height);
    else if (key === "pagedown") this.#scroll(this.#height);
    else if (key === "home") this.#scrollToShare(0);
    else if (key === "end") this.following = true;
    else if (key === "left" && !this.#wraps) this.#scrollSideways(-SIDEWAYS_STEP);
    else if (key === "right" && !this.#wraps) this.#scrollSideways(SIDEWAYS_STEP);
    else if (key === "n" && this.#search !== "") this.findNext();
    else if (key === "N" && this.#search !== "") this.findPrevious();
    else return false;
    return true;
  }

  #point(event: ScreenEvent): boolean {
    const dragged = this.#scrollbar.positionAfter(event);
    const turn = wheelIn(this.#window, event);
    if (dragged !== undefined) this.#scrollToShare(dragged);
    else if (turn !== 0) this.#scroll(turn * WHEEL_ROWS);
    else return clickIn(this.#window, event) !== undefined;
    return true;
  }

  #markMatches(text: Text, line: number): Text {
    const { match } = this.#styles;
    const style = line === this.#found ? { ...match, underline: false, reverse: true } : match;
    return highlight(text, this.#search, style);
  }

  /** The first row in view when the end is at the bottom. */
  #topAtEnd(): Place {
    const lines = this.#lines;
    return lines.moved(lines.lastRowOf(lines.newest), 1 - this.#height);
  }

  #placesInView(): Place[] {
    const lines = this.#lines;
    if (lines.length === 0) return [];
    const places: Place[] = [];
    if (this.#top === undefined) {
      // A log that follows has no reader to keep dropped lines for.
      lines.releaseDropped();
    } else if (!lines.has(this.#top.line)) {
      this.#top = { line: lines.oldest, row: 0 };
    } else {
      this.#top.row = Math.min(this.#top.row, lines.lastRowOf(this.#top.line).row);
    }
    let place: Place | undefined = this.#top ?? this.#topAtEnd();
    for (; place && places.length < this.#height; place = lines.below(place)) places.push(place);
    // The window has grown since it was scrolled.
    for (place = lines.above(places[0]!); place && places.length < this.#height;) {
      places.unshift(place);
      place = lines.above(place);
    }
    if (this.#top) this.#top = places[0];
    lines.holdOnly(places);
    return places;
  }

  /** Puts a row at the top. At the end, or past it, the log follows again. */
  #scrollTo(top: Place): void {
    this.#top = isAbove(top, this.#topAtEnd()) ? top : undefined;
    this.#placesInView();
  }

  #scroll(rows: number): void {
    const [top] = this.#placesInView();
    if (top) this.#scrollTo(this.#lines.moved(top, rows));
  }

  #scrollToShare(share: number): void {
    if (this.count === 0) return;
    const { oldest } = this.#lines;
    const span = Math.max(0, this.#topAtEnd().line - oldest);
    if (share === 1) this.following = true;
    else this.#scrollTo({ line: oldest + Math.round(share * span), row: 0 });
  }

  #scrollSideways(cols: number): void {
    const widths = this.#placesInView().map(({ line }) => textWidth(this.#lines.rowsOf(line)));
    const hidden = Math.max(0, ...widths) - this.#width;
    this.#left = clamp(this.#left + cols, 0, hidden);
  }

  #find(step: number): boolean {
    const { oldest, length } = this.#lines;
    if (this.#search === "" || length === 0) return false;
    const pattern = patternOf(this.#search);
    const inView = this.#placesInView().map(({ line }) => line);
    const edge = step > 0 ? inView[0]! : inView.at(-1)!;
    const goesOn = this.#found !== undefined && inView.includes(this.#found);
    const first = Math.max(oldest - 1, goesOn ? this.#found! + step : edge);
    for (let tried = 0; tried < length; tried++) {
      const line = oldest + (first - oldest + step * tried + length) % length;
      const text = plainText(this.#lines.textOf(line));
      const match = pattern.exec(text);
      if (!match) continue;
      this.#showMatch(line, text.slice(0, match.index + match[0].length));
      return true;
    }
    return false;
  }

  /** Brings a match into view. `upToMatch` is its line as far as the match's end. */
  #showMatch(line: number, upToMatch: string): void {
    this.#found = line;
    this.#lines.restyle();
    const row = this.#wraps ? wrapText(upToMatch, this.#width).length - 1 : 0;
    const place = { line, row: Math.min(row, this.#lines.lastRowOf(line).row) };
    if (!this.#wraps) {
      const hidden = textWidth(upToMatch) - this.#width;
      this.#left = hidden > 0 ? hidden + Math.floor(this.#width / 4) : 0;
    }
    const places = this.#placesInView();
    const isInView = !isAbove(place, places[0]!) && !isAbove(places.at(-1)!, place);
    // Even at the end the view is held, or new lines would carry the match away.
    this.#top = isInView ? places[0] : this.#lines.moved(place, -Math.floor(this.#height / 2));
    this.#placesInView();
  }

  /** It goes by lines, not rows: counting rows would mean wrapping them all. */
  #drawScrollbar(window: Window, places: Place[]): void {
    const [top] = places;
    if (!top || this.following || window.rows < 2) {
      this.#scrollbar.hide();
      return;
    }
    const { oldest, length } = this.#lines;
    const inView = new Set(places.map(({ line }) => line)).size;
    const position = clamp((top.line - oldest) / Math.max(1, length - inView), 0, 1);
    this.#scrollbar.draw(window, inView / length, position, this.#styles.muted);
  }
}
