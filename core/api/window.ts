// The window as users see it. window_base.ts, window_object.ts and region.ts implement it.
import type { Style } from "../cells/ink.ts";
import type { Rect } from "../cells/rect.ts";
import type { Text } from "../cells/text.ts";
import type { Cells } from "../drawing/put_cells.ts";
import type { FitOptions } from "../drawing/put_text.ts";
import type { Border } from "../scene/border.ts";
import type { WindowHandle } from "../scene/share.ts";
import type { ResizeEvent } from "./events.ts";
import type { ImageOptions, Pixels } from "./image.ts";

/** How a window looks. All of it can be changed later, with {@linkcode Window.configure}. */
export interface WindowLook {
  /** Lines round the window, which take a cell on each side of it. `true` is `"single"`. */
  border?: Border | boolean;
  /** Text in the top border. A title brings a border with it. */
  title?: Text;
  /** The style of the border and the title. */
  borderStyle?: Style;
  /** The style of blank cells, and of text where its own says nothing. */
  style?: Style;
  /** Whether text that runs off the bottom scrolls the window. */
  scroll?: boolean;
  /** Whether what lies beneath shows through cells that have no `bg`. */
  transparent?: boolean;
  /** From 0, unseen, to 1, solid. */
  opacity?: number;
  /** Whether the window darkens what lies below it and to its right. */
  shadow?: boolean;
}

/** A region's area in its window, border included, and its look. It reaches to the edges by default. */
export interface RegionOptions
  extends
    Partial<Rect>,
    Pick<WindowLook, "border" | "title" | "borderStyle" | "style" | "scroll"> {}

/** One cell's contents. */
export interface Cell {
  /** A grapheme cluster. Both columns of a wide one give the same. */
  text: string;
  /** Its style, with colours as numbers. */
  style: Style;
}

/** A window's view onto a pad. */
export interface View {
  /** The pad's row at the top of the window. */
  readonly top: number;
  /** The pad's column at the left of the window. */
  readonly left: number;
  /**
   * Moves the view, as far as the pad allows.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const view = screen.window().view(screen.pad(100, 10));
   * view.scrollTo(Infinity);
   * console.log(view.top); // 97
   * ```
   */
  scrollTo(top: number, left?: number): void;
  /**
   * Moves the view down and to the right, as far as the pad allows.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const view = screen.window().view(screen.pad(100, 10));
   * view.scrollBy(2);
   * console.log(view.top); // 2
   * ```
   */
  scrollBy(rows: number, cols?: number): void;
}

/**
 * A rectangle of cells to draw in. Nothing shows until a refresh.
 *
 * Positions are row first, count from 0, and lie inside any border. The methods throw on misuse. A
 * window may be empty, with 0 rows or columns: then drawing in it does nothing. Every curses
 * function that takes a window takes this too.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 10 });
 * const window = screen.window({ border: "round" });
 * window.addstr("hello", { bold: true });
 * screen.refresh();
 * console.log(screen.lines()[1]); // │hello   │
 * ```
 */
export interface Window extends Disposable {
  /** The rows that can be drawn in. */
  readonly rows: number;
  /** The columns that can be drawn in. */
  readonly cols: number;
  /** All that can be drawn in, as `{ y: 0, x: 0, rows, cols }`: the area to split into regions. */
  readonly area: Rect;
  /** Its area on the screen, border included. */
  readonly bounds: Rect;
  /** Where `addstr` goes on. */
  readonly cursor: { y: number; x: number };
  /** Whether it has been closed, here or by the thread that shared it. */
  readonly closed: boolean;
  /** For a region, the window or region that it is part of. */
  readonly parent: Window | undefined;

  /**
   * Adds text at the cursor, wrapping and scrolling. LF and CR LF end a line, and a line that
   * fills its row leaves no empty one. A lone CR goes back to the start of the line. False if the
   * text ran off the end.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.addstr(["one\n", { text: "two", style: { bold: true } }]);
   * console.log(window.lines()); // ["one", "two", ""]
   * ```
   */
  addstr(text: Text, style?: Style): boolean;
  /**
   * Moves the cursor. Throws if the position is outside a window that is not empty.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.move(1, 2).addstr("hi");
   * console.log(window.cursor); // { y: 1, x: 4 }
   * ```
   */
  move(y: number, x: number): this;
  /**
   * Draws one line at a position, clipped at the edges. The cursor stays. Every control, tab and
   * newline too, is drawn as `^X`.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.put(0, 6, "clipped", { fg: "red" });
   * console.log(window.lines()[0]); // "      clip"
   * ```
   */
  put(y: number, x: number, text: Text, style?: Style): this;
  /**
   * Draws one line in `cols` columns, aligned, and cut with an ellipsis if it is too long. A tab is
   * drawn as a space. Columns that the text does not need stay as they were. It reads the text once
   * and allocates nothing, so it is the way to draw a table's cells.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 12 });
   * screen.root.putFitted(0, 0, 6, "a long name").putFitted(0, 6, 6, "42", { align: "right" });
   * console.log(screen.root.lines()[0]); // "a lon…    42"
   * ```
   */
  putFitted(y: number, x: number, cols: number, text: Text, options?: FitOptions): this;
  /**
   * Lays a style over what an area shows, as to mark a selection. The text stays.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window().put(0, 0, "row", { fg: 1 });
   * window.restyle({ y: 0, x: 0, rows: 1, cols: 10 }, { reverse: true });
   * console.log(window.cell(0, 0).style); // { fg: 1, reverse: true }
   * ```
   */
  restyle(area: Rect, style: Style): this;
  /**
   * Repeats a character over an area, clipped at the edges.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.fill({ y: 0, x: 0, rows: 1, cols: 4 }, "=", { dim: true });
   * console.log(window.lines()[0]); // ====
   * ```
   */
  fill(area: Rect, character?: string, style?: Style): this;
  /**
   * Fills an area from arrays, clipped at the edges: the fastest way to set many cells.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.blit({ y: 0, x: 0, rows: 1, cols: 3 }, { chars: "█", fg: Int32Array.of(1, 2, 4) });
   * console.log(window.cell(0, 2).style); // { fg: 4 }
   * ```
   */
  blit(area: Rect, cells: Cells): this;
  /**
   * Shows a picture over all of the window, in real pixels where the terminal can, and else in half
   * blocks. The pixels are copied. What is drawn later covers them, cell by cell, and clear ones show
   * the background that the cells had. Throws if the sizes are wrong, or past the limit.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 1, cols: 4 });
   * const redOverBlue = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255);
   * screen.root.drawImage({ width: 1, height: 2, data: redOverBlue }, { fit: "fill" });
   * screen.root.put(0, 1, "x").refresh();
   * console.log(screen.lines()); // ["▀x▀▀"]
   * ```
   */
  drawImage(image: Pixels, options?: ImageOptions): this;
  /**
   * Blanks every cell, and moves the cursor to the top left.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.put(0, 0, "a long line");
   * window.erase().addstr("new");
   * console.log(window.lines()[0]); // new
   * ```
   */
  erase(): this;
  /**
   * Moves the contents up, or down if `lines` is negative.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.addstr("a\nb\nc");
   * console.log(window.scroll(1).lines()); // ["b", "c", ""]
   * ```
   */
  scroll(lines?: number): this;
  /**
   * Part of this window, with its own origin, clipping, cursor and style. It draws into this
   * window's cells, is cheap enough to make at every frame, and needs no closing. It may hang out
   * of the window, or be empty. A `style` is laid over the window's, and a border is drawn at once.
   *
   * A region has no place in the stack, so it cannot be placed, raised, lowered, hidden or shared.
   *
   * ```ts
   * import { openHeadless, splitColumns } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const [left, right] = splitColumns(screen.root.area, [4, { share: 1 }]);
   * screen.root.region(left).addstr("wrapped");
   * screen.root.region({ ...right, border: "ascii" }).put(0, 0, "clipped");
   * console.log(screen.root.lines()); // ["wrap+----+", "ped |clip|", "    +----+"]
   * ```
   */
  region(options?: RegionOptions): Window;
  /**
   * Shows part of a pad in this window at each refresh, in place of its own contents.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const pad = screen.pad(100, 10).put(50, 0, "row 50");
   * screen.window().view(pad).scrollTo(50);
   * screen.refresh();
   * console.log(screen.lines()[0]); // row 50
   * ```
   */
  view(pad: Window): View;
  /**
   * Each row's text, less trailing spaces.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * console.log(screen.window().put(1, 1, "hi").lines()); // ["", " hi", ""]
   * ```
   */
  lines(): string[];
  /**
   * Reads a cell.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window().put(0, 0, "世", { bold: true });
   * console.log(window.cell(0, 1)); // { text: "世", style: { bold: true } }
   * ```
   */
  cell(y: number, x: number): Cell;
  /**
   * A cell of the screen, such as a mouse event's, as a position in this window. Undefined if the
   * window does not show there: the cell is outside it, on its border, or under another window.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window({ x: 4, border: true });
   * console.log(window.locate(1, 6)); // { y: 0, x: 1 }
   * console.log(window.locate(1, 4)); // undefined
   * ```
   */
  locate(y: number, x: number): { y: number; x: number } | undefined;
  /**
   * Asks for the terminal's cursor where this window's is now, as a text field does. From the next
   * `screen.refresh()` it shows there, until the cell is erased by `erase` or another window asks.
   * A window given to `screen.showCursor` comes first.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * screen.root.region({ y: 1, x: 2 }).move(0, 3).showCursor();
   * screen.refresh();
   * console.log(screen.cursor); // { y: 1, x: 5 }
   * ```
   */
  showCursor(): this;

  /**
   * Changes its look. What is left out stays. The bounds stay too, when a border comes or goes.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.configure({ title: "log", borderStyle: { fg: "gray" } });
   * screen.refresh();
   * console.log(screen.lines()[0]); // ┌─ log ──┐
   * ```
   */
  configure(look: WindowLook): this;
  /**
   * Moves or resizes it. It may hang off the screen, or be empty. A scrolling window that shrinks
   * keeps its newest lines.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window({ rows: 1, cols: 4 }).place({ y: 2, cols: 8 });
   * console.log(window.bounds); // { y: 2, x: 0, rows: 1, cols: 8 }
   * ```
   */
  place(bounds: Partial<Rect>): this;
  /**
   * Puts it on top of the stack, and shows it.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const first = screen.window().put(0, 0, "first");
   * screen.window().put(0, 0, "second");
   * first.raise();
   * screen.refresh();
   * console.log(screen.lines()[0]); // first
   * ```
   */
  raise(): this;
  /**
   * Puts it at the bottom of the stack, and shows it.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * screen.window().put(0, 0, "first");
   * screen.window().put(0, 0, "second").lower();
   * screen.refresh();
   * console.log(screen.lines()[0]); // first
   * ```
   */
  lower(): this;
  /**
   * Takes it off the screen. It keeps its contents and its place in the stack.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * screen.window().put(0, 0, "help").hide();
   * screen.refresh();
   * console.log(screen.lines()[0]); // ""
   * ```
   */
  hide(): this;
  /**
   * Puts it back on the screen.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const help = screen.window().put(0, 0, "help").hide();
   * help.show();
   * screen.refresh();
   * console.log(screen.lines()[0]); // help
   * ```
   */
  show(): this;
  /**
   * Publishes its changes, and the order and places of all windows. False once it is closed.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * screen.window().put(0, 0, "now").refresh();
   * console.log(screen.lines()[0]); // now
   * ```
   */
  refresh(): boolean;
  /**
   * Hands drawing in it to the thread that calls `attachWindow` with the result.
   *
   * ```ts
   * import { attachWindow, openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const handle = screen.window().share();
   * // In the worker to which the handle is posted:
   * attachWindow(handle).put(0, 0, "drawn").refresh();
   * console.log(screen.lines()[0]); // drawn
   * ```
   */
  share(): WindowHandle;
  /**
   * In a drawing worker: each resize by the window's owner. It ends when the window closes.
   *
   * ```ts
   * import { attachWindow, openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * const attached = attachWindow(window.share());
   * window.place({ rows: 2 });
   * for await (const event of attached.events()) {
   *   console.log(event.rows); // 2
   *   window.close();
   * }
   * ```
   */
  events(): AsyncIterableIterator<ResizeEvent>;
  /**
   * Frees it. It leaves the screen at the next refresh. Safe to call twice; `using` calls it too.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 3, cols: 10 });
   * const window = screen.window();
   * window.close();
   * console.log(window.closed); // true
   * ```
   */
  close(): void;
}
