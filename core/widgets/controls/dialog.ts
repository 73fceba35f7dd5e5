// A box with a question and buttons, over whatever else is drawn.
import type { ScreenEvent } from "../../api/events.ts";
import { center, inset, splitRows } from "../../api/layout.ts";
import type { Window } from "../../api/window.ts";
import type { Rect } from "../../cells/rect.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { wrapText } from "../../cells/text_fitting.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { type ScrollAction, Scroller } from "../parts/scroller.ts";
import { selectionStyle } from "../parts/theme.ts";
import { checkFunction, checkWidget, clamp, toText } from "../parts/values.ts";
import type { Frame, Widget } from "../parts/widget.ts";
import { Button } from "./button.ts";
import { Popup } from "./popup.ts";

/** What a {@linkcode Dialog} is made from. */
export interface DialogOptions
  extends WidgetOptions<ScrollAction | "accept" | "cancel" | "left" | "right"> {
  /** Text in the top border. */
  title?: Text;
  /** What it says. It is wrapped, and scrolls if it is too long. */
  text?: Text;
  /** The buttons, from the left. By default there is one, `"OK"`. */
  buttons?: readonly string[];
  /** A widget between the text and the buttons, such as an {@linkcode Input}. It has the focus. */
  content?: Widget;
  /** The height of `content`. By default it is what that asks for, or else 1. */
  contentRows?: number;
  /** Asked when a button is pressed. False keeps the dialog open, as for a form that is not valid. */
  accept?: (choice: string) => boolean;
}

const MAX_TEXT_WIDTH = 60;
const MIN_TEXT_WIDTH = 24;
const CONTENT_WIDTH = 40;
const BORDER_ROWS = 2;
/** What the border and the padding take on each side. */
const MARGIN_COLS = 3;
/** Content that wants more rows than there are leaves the text so many. */
const KEPT_TEXT_ROWS = 3;

/** In a row of its own, a button needs no brackets to be known for one. */
class DialogButton extends Button {
  protected override brackets = "  ";
}

/** The height of the text, the content and the buttons, with a blank row round each. */
function rowsFor(textRows: number, contentRows: number): number {
  const parts = [textRows, contentRows, 1].filter((rows) => rows > 0);
  return parts.reduce((total, rows) => total + rows + 1, 1);
}

function wrappingWidth(area: Rect): number {
  return clamp(area.cols - 2 * MARGIN_COLS, 1, MAX_TEXT_WIDTH);
}

/**
 * A box with a question and buttons, for `app.modal`. A program with its own loop draws it last while
 * it is `open`, and gives it each event first.
 *
 * ```ts
 * import { Dialog } from "@mullion/curses/widgets";
 *
 * const dialog = new Dialog({ title: "Quit", text: "Save first?", buttons: ["Save", "Discard"] });
 * console.log(dialog.open, dialog.choice); // true undefined
 * ```
 */
export class Dialog extends Popup<string> {
  readonly #buttons: Button[];
  readonly #content: Widget | undefined;
  readonly #contentRows: number | undefined;
  readonly #scroller = new Scroller();
  #text: Text;
  #wrapped: { width: number; lines: Text[]; longest: number } | undefined;

  /** Makes a dialog that is open. */
  constructor(options: DialogOptions = {}) {
    super(options);
    const { text = "", buttons = ["OK"], content, contentRows, accept } = options;
    checkFunction("accept", accept);
    if (content !== undefined) checkWidget("put in a dialog", content);
    if (!Array.isArray(buttons) || buttons.length === 0) {
      throw new TypeError("Cannot make a dialog with no buttons: give an array of their labels");
    }
    if (contentRows !== undefined && (!Number.isInteger(contentRows) || contentRows < 1)) {
      throw new RangeError(`Cannot give content ${contentRows} rows: give a whole number from 1`);
    }
    this.#text = text;
    this.#buttons = buttons.map((label) => {
      const run = (): void => {
        if (accept?.(label) !== false) this.close(label);
      };
      return new DialogButton({ label, run, styles: options.styles, keys: { press: ["space"] } });
    });
    this.#content = content;
    this.#contentRows = contentRows;
    // Content that takes events gets the keys, even if it has no use for `focused`.
    if (content?.handle && !(content instanceof BaseWidget)) content.focused ??= true;
    const scrolling = Object.entries(this.#scroller.bindings()).map(([action, binding]) => {
      return [action, { ...binding, when: () => this.#scroller.lastTop > 0 }];
    });
    this.bindKeys({
      accept: { keys: ["enter"], help: "Accept", run: () => this.#buttons[this.#current]!.press() },
      cancel: { keys: ["escape"], help: "Cancel", run: () => this.close(undefined) },
      left: { keys: ["left"], run: () => this.#step(-1) },
      right: { keys: ["right"], run: () => this.#step(1) },
      ...Object.fromEntries(scrolling),
    });
  }

  /** What it says. */
  get text(): Text {
    return this.#text;
  }

  set text(text: Text) {
    if (text !== this.#text) this.#wrapped = undefined;
    this.#text = this.changed(this.#text, text);
  }

  /** Its content and its buttons. */
  protected get children(): Widget[] {
    return this.#content ? [this.#content, ...this.#buttons] : this.#buttons;
  }

  /** Goes back to the top of its text, and to its first button. */
  protected reopen(): void {
    this.#scroller.top = 0;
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
    const { lines, longest } = this.#wrap(wrappingWidth(area));
    const content = this.#contentSize(area, lines.length);
    const widths = [longest, content.cols, this.#buttonsWidth, textWidth(toText(this.title))];
    const rows = rowsFor(lines.length, content.rows) + BORDER_ROWS;
    return center(area, rows, Math.max(MIN_TEXT_WIDTH, ...widths) + 2 * MARGIN_COLS);
  }

  /** Draws its text, its content and its buttons. */
  protected drawInside(box: Window, area: Rect, frame: Frame): void {
    const { lines } = this.#wrap(wrappingWidth(area));
    const contentRows = this.#contentSize(area, lines.length).rows;
    // In a low window the padding goes first, and then the text.
    const gap = box.rows >= rowsFor(Math.min(1, lines.length), contentRows) ? 1 : 0;
    const inside = inset(box.area, gap, MARGIN_COLS - 1);
    const [above, below] = splitRows(inside, [{ share: 1 }, 1], { gap });
    const [text, content] = splitRows(above, [{ max: lines.length }, contentRows], { gap });

    this.#drawText(box.region(text), lines);
    if (this.#content) frame.draw(this.#content, box.region(content));
    this.#drawButtons(box.region(center(below, 1, this.#buttonsWidth)), frame);
  }

  /** The wheel scrolls its text. */
  protected override handleOwn(event: ScreenEvent): boolean {
    return this.#scroller.handle(event) || super.handleOwn(event);
  }

  /** The button that Enter presses: the one with the focus, or else the first. */
  get #current(): number {
    return Math.max(0, this.#buttons.findIndex((button) => button.focused));
  }

  #step(step: number): void {
    const { length } = this.#buttons;
    this.focusChild(this.#buttons[(this.#current + step + length) % length]!);
  }

  get #buttonsWidth(): number {
    return this.#buttons.reduce((width, button) => width + button.measure(Infinity).cols, 0);
  }

  #contentSize(area: Rect, textRows: number): { rows: number; cols: number } {
    if (!this.#content) return { rows: 0, cols: 0 };
    const wanted = this.#content.measure?.(wrappingWidth(area));
    const room = area.rows - BORDER_ROWS - rowsFor(Math.min(KEPT_TEXT_ROWS, textRows), 0) - 1;
    const rows = this.#contentRows ?? clamp(wanted?.rows ?? 1, 1, room);
    return { rows, cols: Math.max(CONTENT_WIDTH, wanted?.cols ?? 0) };
  }

  /** The text at a width. The last is kept, since a long text is slow to wrap and to measure. */
  #wrap(width: number): { lines: Text[]; longest: number } {
    if (this.#wrapped?.width === width) return this.#wrapped;
    const lines = this.#text === "" ? [] : wrapText(toText(this.#text), width);
    const longest = lines.reduce<number>((most, line) => Math.max(most, textWidth(line)), 0);
    this.#wrapped = { width, lines, longest };
    return this.#wrapped;
  }

  #drawText(window: Window, lines: Text[]): void {
    const scroller = this.#scroller;
    scroller.layOut(window, lines.length);
    const inView = lines.slice(scroller.top, scroller.top + window.rows);
    inView.forEach((line, y) => window.put(y, 0, line));
    if (scroller.top < scroller.lastTop) {
      window.put(window.rows - 1, window.cols - 1, "▼", this.styles.muted);
    }
  }

  /** In a row that is too short, they slide so that the current one shows. */
  #drawButtons(row: Window, frame: Frame): void {
    const widths = this.#buttons.map((button) => button.measure(row.cols).cols);
    const upToCurrent = widths.slice(0, this.#current + 1).reduce((sum, cols) => sum + cols);
    let x = Math.min(0, row.cols - upToCurrent);
    const isInContent = !this.#buttons.some((button) => frame.hasFocusIn(button));
    this.#buttons.forEach((button, i) => {
      const window = row.region({ x, cols: widths[i] });
      frame.draw(button, window);
      const isDefault = i === 0 && isInContent && !button.focused;
      if (isDefault) window.restyle(window.area, selectionStyle(this.styles, button));
      x += widths[i]!;
    });
  }
}
