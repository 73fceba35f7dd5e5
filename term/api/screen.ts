// The screen as users see it. screen_object.ts implements it.
import type { ScreenEvent } from "../../core/api/events.ts";
import type { Rect } from "../../core/cells/rect.ts";
import type { Cell, Window, WindowLook } from "../../core/api/window.ts";

/** A new window's area, border included, and its look. It reaches to the screen's edges by default. */
export interface WindowOptions extends Partial<Rect>, WindowLook {}

/** Counts since the screen opened. */
export interface ScreenStats {
  /** The refreshes made on the screen's own thread. */
  published: number;
  /** The frames encoded. Fewer than were published when some were merged. */
  frames: number;
  /** The bytes written. */
  bytes: number;
  /** Where frames are composited. It is `"main"` until the first has been made. */
  thread: "worker" | "main";
}

/** A terminal with a stack of windows on it. */
export interface Screen extends Disposable {
  /** Its height. */
  readonly rows: number;
  /** Its width. */
  readonly cols: number;
  /** Its whole area. */
  readonly bounds: Rect;
  /** The window under all others. It always has the screen's size. */
  readonly root: Window;
  /** How many colours the terminal is known to show: 0, 8, 16, 256 or 16,777,216. */
  readonly colors: number;
  /** Counts of frames and bytes. */
  readonly stats: ScreenStats;
  /** Whether it has been closed. */
  readonly closed: boolean;

  /** Opens a window on top of the stack. */
  window(options?: WindowOptions): Window;
  /** Makes a window that is on no screen, to be shown through {@linkcode Window.view}. */
  pad(rows: number, cols: number): Window;
  /** The topmost window over a cell, or else the root. */
  windowAt(y: number, x: number): Window;
  /** Publishes every window's changes as one frame, and returns without waiting. */
  refresh(): void;
  /** Clears the terminal and draws all that is published again, as Ctrl+L usually does. */
  repaint(): void;
  /** Blocks until all that is published has been written. */
  flush(): void;
  /** Keys, mouse, pastes, focus and resizes. It ends when the screen closes or its input does. */
  events(): AsyncIterableIterator<ScreenEvent>;
  /** The next event, or undefined if none comes in `ms`. With 0 it polls, as a game's loop does. */
  nextEvent(ms?: number): Promise<ScreenEvent | undefined>;
  /** From the next refresh on, shows the terminal's cursor at a window's; with `null`, hides it. */
  showCursor(window: Window | null): void;
  /** Sets the terminal window's title, until the screen closes. */
  setTitle(title: string): void;
  /** Rings the bell. */
  beep(): void;
  /** Prints a line of plain text: above an inline screen, or else when the screen closes. */
  print(line: string): void;
  /** Gives a screen on streams, or a headless one, a new size. A terminal's is followed anyway. */
  resize(rows: number, cols: number): void;
  /** Gives the terminal back while `action` runs, as for an editor, and then repaints. */
  suspend<T>(action: () => T | Promise<T>): Promise<T>;
  /** Gives the terminal back for good. Safe to call twice. */
  close(): void;
}

/** A screen on no terminal, for testing programs. What it reads back has been refreshed and composed. */
export interface HeadlessScreen extends Screen {
  /** Where the terminal's cursor would be, or undefined while it is hidden. */
  readonly cursor: { y: number; x: number } | undefined;
  /** Types text, or the bytes of a terminal's sequence, such as `"\x1b[A"` for Up. */
  send(input: string | Uint8Array): void;
  /** Presses keys by name, such as `"q"`, `"enter"` or `"ctrl+left"`. */
  press(...keys: string[]): void;
  /** Each row's text, less trailing spaces. */
  lines(): string[];
  /** Reads a cell. */
  cell(y: number, x: number): Cell;
}
