// A box with a question and buttons, over whatever else is drawn.
import type { MouseEvent, ScreenEvent } from "../api/events.ts";
import { center, inset, splitRows } from "../api/layout.ts";
import type { Window } from "../api/window.ts";
import type { Rect } from "../cells/rect.ts";
import { type Text, textWidth } from "../cells/text.ts";
import { wrapText } from "../cells/text_fitting.ts";
import { Focus } from "./focus.ts";
import { Tabs } from "./tabs.ts";
import {
  clamp,
  keyOf,
  stylesOf,
  toText,
  wheelIn,
  type Widget,
  type WidgetOptions,
  type WidgetStyles,
} from "./widget.ts";

/** What a {@linkcode Dialog} is made from. */
export interface DialogOptions extends WidgetOptions {
  /** Text in the top border. */
  title?: Text;
  /** What it says. It is wrapped, and scrolls if it is too long. */
  text?: Text;
  /** The buttons, from the left. By default there is one, `"OK"`. */
  buttons?: readonly string[];
  /** A widget between the text and the buttons, such as an {@linkcode Input}. It has the focus. */
  content?: Widget;
  /** The height of `content`: 1 by default. */
  contentRows?: number;
}

const MAX_TEXT_WIDTH = 60;
const MIN_TEXT_WIDTH = 24;
const CONTENT_WIDTH = 40;
const BORDER_ROWS = 2;
/** What the border and the padding take on each side. */
const MARGIN_COLS = 3;
/** Two spaces on each side of a label. */
const BUTTON_PADDING = 4;

function wrappingWidth(area: Rect): number {
  return clamp(area.cols - 2 * MARGIN_COLS, 1, MAX_TEXT_WIDTH);
}

/**
 * A modal box. While it is `open`, the program draws it last and gives it each event first.
 *
 * ```ts
 * import { Dialog } from "@mullion/curses/widgets";
 *
 * const dialog = new Dialog({ title: "Quit", text: "Save first?", buttons: ["Save", "Discard"] });
 * console.log(dialog.open, dialog.choice); // true undefined
 * ```
 */
export class Dialog implements Widget {
  /** Text in the top border. */
  title: Text;
  /** What it says. */
  text: Text;
  readonly #labels: readonly string[];
  readonly #buttons: Tabs;
  readonly #content: Widget | undefined;
  readonly #contentRows: number;
  readonly #focus: Focus;
  readonly #styles: WidgetStyles;
  #open = true;
  #choice: string | undefined;
  /** The rows of text that are scrolled out of view. */
  #scrolled = 0;
  #textWindow: Window | undefined;
  #textRows = 1;
  #wrapped: { text: Text; width: number; lines: Text[] } | undefined;

  /** Makes a dialog that is open. */
  constructor(options: DialogOptions = {}) {
    const { title = "", text = "", buttons = ["OK"], content, contentRows = 1 } = options;
    if (!Array.isArray(buttons) || buttons.length === 0) {
      throw new TypeError("Cannot make a dialog with no buttons: give an array of their labels");
    }
    if (!Number.isInteger(contentRows) || contentRows < 1) {
      throw new RangeError(`Cannot give content ${contentRows} rows: give a whole number from 1`);
    }
    this.title = title;
    this.text = text;
    this.#labels = [...buttons];
    this.#styles = stylesOf(options);
    const titles = buttons.map((label) => ` ${label} `);
    this.#buttons = new Tabs({ titles, styles: this.#styles });
    this.#content = content;
    this.#contentRows = content ? contentRows : 0;
    this.#focus = new Focus(content ? [content, this.#buttons] : [this.#buttons]);
  }

  /** Whether it shows and takes events. A button or Escape closes it. Set it to open it afresh. */
  get open(): boolean {
    return this.#open;
  }

  set open(open: boolean) {
    if (open && !this.#open) {
      this.#choice = undefined;
      this.#scrolled = 0;
      this.#buttons.index = 0;
      this.#focus.current = this.#focus.widgets[0];
    }
    this.#open = open;
  }

  /** The label of the button that closed it. Undefined while it is open, and after Escape. */
  get choice(): string | undefined {
    return this.#choice;
  }

  /**
   * Where its box goes in an area. A window opened there puts the dialog above other windows.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Dialog } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * const dialog = new Dialog({ text: "Saved." });
   * using window = screen.window({ ...dialog.boundsIn(screen.bounds), shadow: true });
   * dialog.draw(window);
   * ```
   */
  boundsIn(area: Rect): Rect {
    const lines = this.#lines(wrappingWidth(area));
    const longest = lines.reduce<number>(
      (most, line) => Math.max(most, textWidth(line)),
      this.#content ? CONTENT_WIDTH : MIN_TEXT_WIDTH,
    );
    const wanted = Math.max(longest, this.#buttonsWidth, textWidth(toText(this.title)));
    return center(area, this.#rowsFor(lines.length) + BORDER_ROWS, wanted + 2 * MARGIN_COLS);
  }

  /**
   * Draws its box in the middle of the window, and leaves the rest as it is. Once it is closed it
   * draws nothing.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Dialog } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * new Dialog({ text: "Saved." }).draw(screen.root);
   * ```
   */
  draw(window: Window): void {
    if (!this.#open) return;
    const bounds = this.boundsIn(window.area);
    // Asking for the terminal's cursor, and erasing it, takes it from any field behind the dialog.
    window.region(bounds).showCursor().erase();
    // In 8 colours, bold would turn the border's colour too pale to read on white.
    const title: Text = { text: toText(this.title), style: { fg: "default", bold: true } };
    const borderStyle = this.#styles.accent;
    const box = window.region({ ...bounds, border: "round", title, borderStyle });
    const lines = this.#lines(wrappingWidth(window.area));
    // In a low window the padding goes first, and then the text.
    const gap = box.rows >= this.#rowsFor(Math.min(1, lines.length)) ? 1 : 0;
    const inside = inset(box.area, gap, MARGIN_COLS - 1);
    const [above, below] = splitRows(inside, [{ share: 1 }, 1], { gap });
    const [text, content] = splitRows(above, [{ max: lines.length }, this.#contentRows], { gap });

    this.#drawText(box.region(text), lines);
    this.#content?.draw(box.region(content));
    this.#buttons.draw(box.region(center(below, 1, this.#buttonsWidth)));
  }

  /**
   * While it is open it uses every key, paste and mouse event, so that none gets past it. Enter or a
   * click presses a button, the arrows and Tab move between them, and Escape closes it.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Dialog } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * const dialog = new Dialog({ text: "Delete it?", buttons: ["Cancel", "Delete"] });
   * screen.press("right", "enter");
   * while (dialog.open) dialog.handle((await screen.nextEvent())!);
   * console.log(dialog.choice); // Delete
   * ```
   */
  handle(event: ScreenEvent): boolean {
    const isInput = event.type === "key" || event.type === "mouse" || event.type === "paste";
    if (!this.#open || !isInput) return false;
    const key = keyOf(event);
    if (this.#focus.current === this.#content && this.#content?.handle?.(event)) return true;
    if (event.type === "mouse") this.#point(event);
    else if (key === "tab") this.#step(1);
    else if (key === "shift+tab") this.#step(-1);
    else if (key === "enter") this.#pressButton();
    else if (key === "escape") this.#open = false;
    else if (key === "up") this.#scrolled--;
    else if (key === "down") this.#scrolled++;
    else if (key === "pageup") this.#scrolled -= this.#textRows;
    else if (key === "pagedown") this.#scrolled += this.#textRows;
    else if (key === "space" && this.#buttons.focused) this.#pressButton();
    else if (this.#buttons.handle(event)) this.#focus.current = this.#buttons;
    return true;
  }

  #point(event: MouseEvent): void {
    this.#scrolled += wheelIn(this.#textWindow, event);
    const isOnButton = this.#focus.handle(event) && this.#buttons.focused;
    if (isOnButton && event.action === "press") this.#pressButton();
  }

  #pressButton(): void {
    this.#choice = this.#labels[this.#buttons.index];
    this.#open = false;
  }

  /** Moves the focus round its stops: each button, and then any content. */
  #step(step: number): void {
    const buttons = this.#labels.length;
    const stops = this.#content ? buttons + 1 : buttons;
    const now = this.#buttons.focused ? this.#buttons.index : buttons;
    const next = (now + step + stops) % stops;
    this.#focus.current = next === buttons ? this.#content : this.#buttons;
    this.#buttons.index = next % buttons;
  }

  /** The height of the text, the content and the buttons, with a blank row round each. */
  #rowsFor(textRows: number): number {
    const parts = [textRows, this.#contentRows, 1].filter((rows) => rows > 0);
    return parts.reduce((total, rows) => total + rows + 1, 1);
  }

  get #buttonsWidth(): number {
    return this.#labels.reduce((width, label) => width + textWidth(label) + BUTTON_PADDING, 0);
  }

  /** The text at a width. The last is kept, since a long text is slow to wrap. */
  #lines(width: number): Text[] {
    const { text } = this;
    const wrapped = this.#wrapped;
    if (wrapped?.text === text && wrapped.width === width) return wrapped.lines;
    const lines = text === "" ? [] : wrapText(toText(text), width);
    this.#wrapped = { text, width, lines };
    return lines;
  }

  #drawText(window: Window, lines: Text[]): void {
    this.#textWindow = window;
    this.#textRows = window.rows;
    const hidden = lines.length - window.rows;
    this.#scrolled = clamp(this.#scrolled, 0, hidden);
    const inView = lines.slice(this.#scrolled, this.#scrolled + window.rows);
    inView.forEach((line, y) => window.put(y, 0, line));
    if (this.#scrolled < hidden) {
      window.put(window.rows - 1, window.cols - 1, "▼", this.#styles.muted);
    }
  }
}
