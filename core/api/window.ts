// The window as users see it. window_object.ts implements it.
import type { WindowHandle } from "../scene/share.ts";
import type { ResizeEvent } from "./events.ts";
import type { Border } from "../scene/border.ts";
import type { Style } from "../cells/ink.ts";
import type { Rect } from "../cells/rect.ts";
import type { Cells } from "../drawing/put.ts";

/** How a window looks. All of it can be changed later, with {@linkcode Window.configure}. */
export interface WindowLook {
  /** Lines round the window, which take a cell on each side of it. `true` is `"single"`. */
  border?: Border | boolean;
  /** Text in the top border. A title brings a border with it. */
  title?: string;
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
  /** Moves the view, as far as the pad allows. */
  scrollTo(top: number, left?: number): void;
  /** Moves the view down and to the right, as far as the pad allows. */
  scrollBy(rows: number, cols?: number): void;
}

/**
 * A rectangle of cells to draw in. Nothing shows until a refresh.
 *
 * Positions are row first, count from 0, and lie inside any border. The methods throw on misuse.
 * Every curses function that takes a window takes this too.
 */
export interface Window extends Disposable {
  /** The rows that can be drawn in. */
  readonly rows: number;
  /** The columns that can be drawn in. */
  readonly cols: number;
  /** Its area on the screen, border included. */
  readonly bounds: Rect;
  /** Where `addstr` goes on. */
  readonly cursor: { y: number; x: number };
  /** Whether it has been closed, here or by the thread that shared it. */
  readonly closed: boolean;

  /** Adds text at the cursor, wrapping and scrolling. False if it ran off the end. */
  addstr(text: string, style?: Style): boolean;
  /** Moves the cursor. */
  move(y: number, x: number): this;
  /** Draws one line at a position, clipped at the edges. The cursor stays. */
  put(y: number, x: number, text: string, style?: Style): this;
  /** Repeats a character over an area, clipped at the edges. */
  fill(area: Rect, character?: string, style?: Style): this;
  /** Fills an area from arrays, clipped at the edges: the fastest way to draw a picture. */
  blit(area: Rect, cells: Cells): this;
  /** Blanks every cell, and moves the cursor to the top left. */
  erase(): this;
  /** Moves the contents up, or down if `lines` is negative. */
  scroll(lines?: number): this;
  /** Shows part of a pad in this window at each refresh, in place of its own contents. */
  view(pad: Window): View;
  /** Each row's text, less trailing spaces. */
  lines(): string[];
  /** Reads a cell. */
  cell(y: number, x: number): Cell;

  /** Changes its look. What is left out stays. The bounds stay too, when a border comes or goes. */
  configure(look: WindowLook): this;
  /** Moves or resizes it. It may hang off the screen; an area too small for it counts as one cell. */
  place(bounds: Partial<Rect>): this;
  /** Puts it on top of the stack, and shows it. */
  raise(): this;
  /** Puts it at the bottom of the stack, and shows it. */
  lower(): this;
  /** Takes it off the screen. It keeps its contents and its place in the stack. */
  hide(): this;
  /** Puts it back on the screen. */
  show(): this;
  /** Publishes its changes, and the order and places of all windows. False once it is closed. */
  refresh(): boolean;
  /** Hands drawing in it to the thread that calls `attachWindow` with the result. */
  share(): WindowHandle;
  /** In a drawing worker: each resize by the window's owner. It ends when the window closes. */
  events(): AsyncIterableIterator<ResizeEvent>;
  /** Frees it. It leaves the screen at the next refresh. Safe to call twice. */
  close(): void;
}
