// Lines that keep coming, to scroll back through and search.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { plainText, type Text, textWidth } from "../../cells/text.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { highlight } from "../parts/highlight.ts";
import { clickIn, Drag, wheelIn } from "../parts/pointer.ts";
import { Query } from "../parts/query.ts";
import { type ScrollAction, Scroller } from "../parts/scroller.ts";
import { checkIndex, checkString, clamp, toText } from "../parts/values.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";
import { OutputWriter, splitLines } from "./log_input.ts";
import { LogLines, type Place } from "./log_lines.ts";
import { columnOf, LogSelection } from "./log_selection.ts";
import { LogView } from "./log_view.ts";

/** What a {@linkcode Log} is made from. */
export interface LogOptions
  extends WidgetOptions<ScrollAction | "left" | "right" | "findNext" | "findPrevious"> {
  /** The most lines that it keeps: 10,000 by default. The oldest are dropped. */
  limit?: number;
  /** With `false`, long lines are cut at the edge, and Left and Right scroll sideways. */
  wrap?: boolean;
}

const DEFAULT_LIMIT = 10_000;
const SIDEWAYS_STEP = 8;
/** Keys are read only when the event loop sleeps, so a stream that always has more must rest. */
const STREAM_BUSY_MS = 8;
const STREAM_REST_MS = 3;

function droppedNote(count: number): string {
  return `… ${count} ${count === 1 ? "line" : "lines"} dropped`;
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
export class Log extends BaseWidget {
  /** Whether it gets the keys. It looks the same either way. */
  focused = true;
  readonly #lines: LogLines;
  readonly #view: LogView;
  readonly #selection: LogSelection;
  readonly #wraps: boolean;
  readonly #drag = new Drag();
  readonly #scroller = new Scroller({
    scrollBy: (rows) => this.#scroll(rows),
    scrollTo: (top) => this.#dragBarTo(top),
  });
  #writer: OutputWriter | undefined;
  /** The columns hidden at the left. */
  #left = 0;
  #width = Infinity;
  #search = "";
  #query: Query | undefined;
  /** The line that the search last found, and the style that matches were last marked in. */
  #found: number | undefined;
  #matchStyle = this.styles.match;
  /** Set while a drag holds a view that was following. */
  #followsAfterDrag = false;

  /** Makes an empty log. */
  constructor(options: LogOptions = {}) {
    super(options);
    const { limit = DEFAULT_LIMIT, wrap = true } = options;
    if (!(limit >= 1 && Math.floor(limit) === limit)) {
      throw new RangeError(`Cannot keep ${limit} lines: limit must be a whole number, 1 or more`);
    }
    this.#lines = new LogLines(limit, (text, line) => this.#markMatches(text, line));
    this.#view = new LogView(this.#lines);
    this.#selection = new LogSelection(this.#lines);
    this.#wraps = wrap;
    const isCut = () => !wrap;
    const isSearching = () => this.#search !== "";
    const find = (step: number) => () => void this.#find(step);
    const scrolling = this.#scroller.bindings((rows) => this.#scroll(rows));
    this.bindKeys({
      findNext: { keys: ["n"], help: "Next match", when: isSearching, run: find(1) },
      findPrevious: { keys: ["N"], help: "Previous match", when: isSearching, run: find(-1) },
      ...scrolling,
      pageup: { ...scrolling.pageup, run: () => this.#scroll(-this.#view.height) },
      pagedown: { ...scrolling.pagedown, run: () => this.#scroll(this.#view.height) },
      end: { ...scrolling.end, help: "Follow" },
      left: { keys: ["left"], when: isCut, run: () => this.#scrollSideways(-1) },
      right: { keys: ["right"], when: isCut, run: () => this.#scrollSideways(1) },
    });
  }

  /** How many lines it holds. */
  get count(): number {
    return this.#lines.length;
  }

  /**
   * Whether it shows its end, and goes on doing so. Setting `false` holds the view that was last
   * drawn, whatever has been added since. A log that has shown no line holds at its first.
   */
  get following(): boolean {
    return this.#view.isFollowing;
  }

  set following(following: boolean) {
    if (this.changed(this.following, following) === this.following) return;
    if (following) this.#scroll(Infinity);
    else this.#view.hold();
  }

  /** The index of the first line in view. Setting it scrolls there, and stops following. */
  get top(): number {
    const [place] = this.#view.places();
    return place ? Math.max(0, place.line - this.#lines.oldest) : 0;
  }

  set top(index: number) {
    checkIndex(index);
    this.#view.holdAt({ line: this.#lines.oldest + Math.max(0, index), row: 0 });
    this.requestFrame();
  }

  /** The text that a drag has selected, as it was given. In an app it is copied when the drag ends. */
  get selection(): string {
    return this.#selection.text;
  }

  /**
   * Text to mark wherever it shows, whatever its case and accents. `findNext` and `findPrevious` go
   * to it.
   */
  get search(): string {
    return this.#search;
  }

  set search(search: string) {
    checkString("search for", search);
    if (search === this.#search) return;
    this.#search = search;
    this.#query = search === "" ? undefined : new Query(search, "phrase");
    this.#found = undefined;
    this.#lines.restyle();
    this.requestFrame();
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
    for (const line of splitLines(toText(text))) this.#lines.add(line);
    this.requestFrame();
  }

  /**
   * Takes a program's output as it comes, cut anywhere. An unfinished line shows. CR, Backspace and
   * erase-in-line act as on a terminal, and colours and links carry over lines. Other sequences are
   * dropped.
   *
   * ```ts
   * import { Log } from "@mullion/curses/widgets";
   *
   * const log = new Log();
   * log.write("fetching 10%");
   * log.write("\rfetching 99%");
   * console.log(log.count); // 1
   * ```
   */
  write(chunk: string | Uint8Array): void {
    this.#writer ??= new OutputWriter(this.#lines);
    this.#writer.write(chunk);
    this.requestFrame();
  }

  /**
   * A new stream that takes output as `write` does. Two at once do not mix their lines or colours.
   *
   * ```ts
   * import { Log } from "@mullion/curses/widgets";
   *
   * const log = new Log();
   * await new Response("one\ntwo\n").body!.pipeTo(log.stream());
   * console.log(log.count); // 2
   * ```
   */
  stream(): WritableStream<string | Uint8Array> {
    const writer = new OutputWriter(this.#lines);
    let busyMs = 0;
    const write = (chunk: string | Uint8Array): Promise<void> | undefined => {
      const start = performance.now();
      writer.write(chunk);
      this.requestFrame();
      busyMs += performance.now() - start;
      if (busyMs < STREAM_BUSY_MS) return undefined;
      busyMs = 0;
      return new Promise((done) => setTimeout(done, STREAM_REST_MS));
    };
    // A string ends a character that was left half written.
    return new WritableStream({ write, close: () => write("") });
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
    this.#selection.clear();
    this.#found = undefined;
    this.#scroll(Infinity);
    this.requestFrame();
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

  /** A row for each of its lines, and all the width that there is. */
  measure(cols: number): WantedSize {
    return { rows: Math.max(1, this.count), cols };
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
  draw(window: Window, frame?: Frame): void {
    const { match, muted } = this.beginDraw(window, frame);
    const lines = this.#lines;
    const { rows, cols } = window.erase();
    if (rows === 0 || cols === 0) return;
    if (match !== this.#matchStyle) lines.restyle();
    this.#matchStyle = match;
    this.#view.height = rows;
    this.#width = cols;
    if (this.#wraps) lines.setWidth(cols);
    const places = this.#view.placesToDraw();
    // The long lines that it was scrolled along may have left the view.
    if (this.#left > 0 && this.#left >= this.#widestIn(places)) this.#scrollSideways(0);
    // Text goes over the thumb, since wrapping it narrower to make room would make it move.
    this.#drawScrollbar(window, places);
    for (let y = 0; y < places.length; y++) {
      const { line, row } = places[y]!;
      const wrapped = lines.rowsOf(line)[row];
      if (wrapped) window.put(y, 0 - this.#left, wrapped.text);
      else window.putFitted(y, 0, cols, droppedNote(lines.droppedAfter(line)), { style: muted });
    }
    if (!this.#selection.isEmpty) this.#drawSelection(window, places);
  }

  /**
   * Uses Up, Down, the page keys, Home, End, the wheel and the scrollbar. While there is a `search`,
   * `n` and `N` go to the next and the previous match. A drag selects text. Returns whether it used the
   * event.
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
  override handle(event: ScreenEvent): boolean {
    if (event.type !== "mouse") return super.handle(event);
    const sideways = this.#wraps ? 0 : wheelIn(this.lastWindow, event, "sideways");
    if (sideways !== 0) this.#scrollSideways(sideways);
    return sideways !== 0 || this.#scroller.handle(event) || this.#select(event);
  }

  #select(event: ScreenEvent): boolean {
    const dragged = this.#drag.follow(event);
    const click = clickIn(this.lastWindow, event);
    if (click) this.#beginSelection(click);
    else if (dragged?.isReleased) return this.#endSelection();
    else if (dragged) this.#extendSelection(dragged);
    return click !== undefined || dragged !== undefined;
  }

  #beginSelection({ y, x }: { y: number; x: number }): void {
    const places = this.#view.places();
    const place = places[y] ?? places.at(-1);
    this.#selection.clear();
    if (!place) return;
    this.#selection.begin(place, places[y] ? x + this.#left : Infinity);
    this.#drag.begin(this.lastWindow!);
  }

  #extendSelection({ y, x }: { y: number; x: number }): void {
    const view = this.#view;
    if (y < 0 || y >= view.height) view.scrollBy(Math.sign(y));
    // New lines would carry the text away from under the pointer.
    this.#followsAfterDrag = view.isFollowing || (this.#followsAfterDrag && y >= 0);
    view.hold();
    const places = view.places();
    const place = places[clamp(y, 0, places.length - 1)];
    if (place) this.#selection.extend(place, y < places.length ? x + this.#left : Infinity);
  }

  #endSelection(): boolean {
    const text = this.selection;
    if (this.#followsAfterDrag) this.#view.follow();
    this.#followsAfterDrag = false;
    if (text !== "") this.lastFrame?.copy(text);
    return text !== "";
  }

  #drawSelection(window: Window, places: Place[]): void {
    places.forEach((place, y) => {
      const { x = 0, cols = 0 } = this.#selection.columnsIn(place) ?? {};
      window.restyle({ y, x: x - this.#left, rows: 1, cols }, this.styles.selected);
    });
  }

  #markMatches(text: Text, line: number): Text {
    if (!this.#query) return text;
    const { match } = this.styles;
    const style = line === this.#found ? { ...match, underline: false, reverse: true } : match;
    return highlight(text, this.#query, style);
  }

  /** To go to an end is to go to the start of its lines too. */
  #scroll(rows: number): void {
    if (Math.abs(rows) === Infinity) this.#left = 0;
    this.#view.scrollBy(rows);
  }

  #dragBarTo(top: number): void {
    if (top >= this.#scroller.lastTop) this.#view.follow();
    else this.#view.scrollTo({ line: this.#lines.oldest + top, row: 0 });
  }

  #widestIn(places: Place[]): number {
    const widthOf = ({ line }: Place) => textWidth(this.#lines.rowsOf(line)[0]!.text);
    return places.reduce((widest, place) => Math.max(widest, widthOf(place)), 0);
  }

  #scrollSideways(steps: number): void {
    const hidden = this.#widestIn(this.#view.places()) - this.#width;
    this.#left = clamp(this.#left + steps * SIDEWAYS_STEP, 0, hidden);
  }

  #find(step: number): boolean {
    const { oldest, length } = this.#lines;
    const query = this.#query;
    if (!query || query.isEmpty || length === 0) return false;
    const inView = this.#view.places().map(({ line }) => line);
    const edge = step > 0 ? inView[0]! : inView.at(-1)!;
    const goesOn = this.#found !== undefined && inView.includes(this.#found);
    const first = Math.max(step > 0 ? oldest : oldest - 1, goesOn ? this.#found! + step : edge);
    for (let tried = 0; tried < length; tried++) {
      const line = oldest + (first - oldest + step * tried + length) % length;
      const plain = plainText(this.#lines.textOf(line));
      if (!query.test(plain)) continue;
      this.#showMatch(line, plain, query.edgesIn(plain)[1]!);
      return true;
    }
    return false;
  }

  /** Brings a match into view. Even at the end the view is held, or new lines would carry it away. */
  #showMatch(line: number, plain: string, matchEnd: number): void {
    this.#found = line;
    this.#lines.restyle();
    const rows = this.#lines.rowsOf(line);
    if (!this.#wraps) {
      const hidden = columnOf(rows[0]!, plain, matchEnd) - this.#width;
      this.#left = hidden > 0 ? hidden + Math.floor(this.#width / 4) : 0;
    }
    this.#view.reveal({
      line,
      row: Math.max(0, rows.findLastIndex(({ start }) => start < matchEnd)),
    });
    this.requestFrame();
  }

  /** It goes by lines, not rows: counting rows would mean wrapping them all. */
  #drawScrollbar(window: Window, places: Place[]): void {
    const { oldest, length } = this.#lines;
    const first = places[0]?.line ?? oldest;
    const last = places.at(-1)?.line ?? oldest;
    this.#scroller.layOut(window, length, Math.min(places.length, last - first + 1));
    this.#scroller.top = first - oldest;
    if (!this.following) this.#scroller.drawBar(this.styles.muted);
  }
}
