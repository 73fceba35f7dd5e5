// The screen as users see it. screen_object.ts implements it.
import type { ScreenEvent } from "../../core/api/events.ts";
import type { Rect } from "../../core/cells/rect.ts";
import type { Text } from "../../core/cells/text.ts";
import type { Cell, Window, WindowLook } from "../../core/api/window.ts";
import type { ImageProtocol, PixelSize } from "../../core/protocol/capabilities.ts";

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

/** Options for a wait. */
export interface WaitOptions {
  /** An abort ends the wait as a timeout would. No event is lost by it. */
  signal?: AbortSignal;
}

/** A terminal with a stack of windows on it. {@linkcode openScreen} gives one. */
export interface Screen extends Disposable, AsyncDisposable {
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
  /**
   * Whether the terminal's background is light or dark, once it has said. A screen opened with
   * `theme: true` gets an event then, and at each change.
   */
  readonly theme: "light" | "dark" | undefined;
  /**
   * How pictures are shown. It is `"cells"` until the terminal has said that it can do better, and they
   * are then shown again.
   */
  readonly images: ImageProtocol;
  /** The pixels of one cell, once the terminal has said. It follows a change of font. */
  readonly cellSize: PixelSize | undefined;
  /** Counts of frames and bytes. */
  readonly stats: ScreenStats;
  /** Whether it has been closed. */
  readonly closed: boolean;

  /**
   * Opens a window on top of the stack. One with no rows or no columns shows nothing.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.window({ y: 1, rows: 3, title: "log" }).addstr("started");
   * screen.refresh();
   * ```
   */
  window(options?: WindowOptions): Window;
  /**
   * Makes a window that is on no screen, to be shown through {@linkcode Window.view}.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * const page = screen.pad(1000, 12).put(500, 0, "half way");
   * screen.root.view(page).scrollTo(500);
   * screen.refresh();
   * ```
   */
  pad(rows: number, cols: number): Window;
  /**
   * The topmost window over a cell, or else the root.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * const bar = screen.window({ rows: 1 });
   * console.log(screen.windowAt(0, 5) === bar); // true
   * ```
   */
  windowAt(y: number, x: number): Window;
  /**
   * Publishes every window's changes as one frame, and returns without waiting.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.root.put(0, 0, "not shown until");
   * screen.refresh();
   * ```
   */
  refresh(): void;
  /**
   * Clears the terminal and draws all that is published again.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.press("ctrl+l");
   * const event = await screen.nextEvent();
   * if (event?.type === "key" && event.ctrl && event.name === "l") screen.repaint();
   * ```
   */
  repaint(): void;
  /**
   * Blocks until all that is published has been written.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.root.put(0, 0, "saved").refresh();
   * screen.flush();
   * ```
   */
  flush(): void;
  /**
   * Keys, mouse, pastes, focus and resizes. It ends when the screen closes or its input does.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.press("a", "q");
   * for await (const event of screen.events()) {
   *   if (event.type === "key" && event.name === "q") break;
   * }
   * ```
   */
  events(options?: WaitOptions): AsyncIterableIterator<ScreenEvent>;
  /**
   * The next event, or undefined if none comes in `ms`. With 0 it polls, as a game's loop does.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * const download = new AbortController();
   * setTimeout(() => download.abort(), 10);
   * console.log(await screen.nextEvent(Infinity, { signal: download.signal })); // undefined
   * ```
   */
  nextEvent(ms?: number, options?: WaitOptions): Promise<ScreenEvent | undefined>;
  /**
   * From the next refresh on, shows the terminal's cursor at a window's; with `null`, hides it.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.root.addstr("Name: ");
   * screen.showCursor(screen.root);
   * screen.refresh();
   * console.log(screen.cursor); // { y: 0, x: 6 }
   * ```
   */
  showCursor(window: Window | null): void;
  /**
   * Sets the terminal window's title, until the screen closes.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.setTitle("notes.txt (changed)");
   * ```
   */
  setTitle(title: string): void;
  /**
   * Rings the bell.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.beep();
   * ```
   */
  beep(): void;
  /**
   * Puts text on the clipboard, by OSC 52, in order with the frames. Some terminals have to be set to
   * allow that, and none says whether it has worked.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.copy("a commit's hash");
   * console.log(screen.clipboard); // a commit's hash
   * ```
   */
  copy(text: string): void;
  /**
   * Prints a line: above an inline screen, or else when the terminal is given back.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.print([{ text: "done", style: { fg: "green" } }, " in 2 s"]);
   * console.log(screen.printed); // ["done in 2 s"]
   * ```
   */
  print(line: Text): void;
  /**
   * Gives a screen on streams, or a headless one, a new size. A terminal's is followed anyway, and
   * there `rows` gives an inline screen another height.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.resize(30, 100);
   * console.log(await screen.nextEvent()); // { type: "resize", rows: 30, cols: 100 }
   * ```
   */
  resize(rows: number, cols: number): void;
  /**
   * Gives the terminal back while `action` runs, as for an editor, and then repaints. Meanwhile
   * nothing is drawn, Ctrl+C is the child's alone, and what is printed is kept.
   *
   * ```ts ignore
   * import { openScreen } from "@mullion/curses";
   *
   * using screen = openScreen();
   * const editor = new Deno.Command("vi", { args: ["notes.txt"] });
   * const { success } = await screen.suspend(() => editor.spawn().status);
   * screen.print(success ? "saved" : "not saved");
   * ```
   */
  suspend<T>(action: () => T | Promise<T>): Promise<T>;
  /**
   * Gives the terminal back for good, before it returns. Safe to call twice. For a screen on streams,
   * await it before hanging up: it resolves once the stream has taken the last bytes.
   *
   * ```ts
   * import { openScreen } from "@mullion/curses";
   *
   * const screen = openScreen({ output: new WritableStream() });
   * screen.root.put(0, 0, "goodbye").refresh();
   * await screen.close();
   * ```
   */
  close(): Promise<void>;
}

/** A screen on no terminal, for testing programs. What it reads back has been refreshed and composed. */
export interface HeadlessScreen extends Screen {
  /** Where the terminal's cursor would be, or undefined while it is hidden. */
  readonly cursor: { y: number; x: number } | undefined;
  /** The lines given to `print`, without their styles. */
  readonly printed: readonly string[];
  /** What was last copied. Empty until then. */
  readonly clipboard: string;

  /**
   * Types text, or the bytes of a terminal's sequence.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.send("hello\x1b[A"); // Five letters, and Up.
   * ```
   */
  send(input: string | Uint8Array): void;
  /**
   * Presses keys by name.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.press("q", "enter", "ctrl+left");
   * ```
   */
  press(...keys: string[]): void;
  /**
   * Presses and releases the left button over a cell.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.click(2, 5);
   * console.log((await screen.nextEvent())?.type); // "mouse"
   * ```
   */
  click(y: number, x: number): void;
  /**
   * Turns the wheel one step over a cell.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.wheel(2, 5, "down");
   * ```
   */
  wheel(y: number, x: number, way: "up" | "down" | "left" | "right"): void;
  /**
   * Presses the left button over one cell, drags to another, and releases it there.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.drag({ y: 0, x: 0 }, { y: 2, x: 5 });
   * ```
   */
  drag(from: { y: number; x: number }, to: { y: number; x: number }): void;
  /**
   * Pastes text, which comes as one event.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.paste("two\nlines");
   * ```
   */
  paste(text: string): void;
  /**
   * The first cell, from the top, at which a row shows some text.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.root.put(1, 0, "世界 ok").refresh();
   * console.log(screen.find("ok")); // { y: 1, x: 5 }
   * ```
   */
  find(text: string): { y: number; x: number } | undefined;
  /**
   * Waits until the screen shows some text, or its lines match a pattern. If it does not within `ms`,
   * 3,000 by default, the error has the screen in it.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * setTimeout(() => screen.root.put(0, 0, "ready").refresh(), 10);
   * await screen.waitFor("ready");
   * ```
   */
  waitFor(wanted: string | RegExp, options?: { ms?: number }): Promise<void>;
  /**
   * Each row's text, less trailing spaces.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.root.put(1, 2, "hi").refresh();
   * console.log(screen.lines()); // ["", "  hi", "", ""]
   * ```
   */
  lines(): string[];
  /**
   * Reads a cell.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   *
   * using screen = openHeadless({ rows: 4, cols: 12 });
   * screen.root.put(0, 0, "!", { bold: true }).refresh();
   * console.log(screen.cell(0, 0)); // { text: "!", style: { bold: true } }
   * ```
   */
  cell(y: number, x: number): Cell;
}
