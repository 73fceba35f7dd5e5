// A field to type in.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { fitText } from "../../cells/text_fitting.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import type { Binding } from "../parts/bindings.ts";
import { clickIn, Drag, wheelIn } from "../parts/pointer.ts";
import { checkIndex, checkString, clamp, toText } from "../parts/values.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";
import { boundaryFrom, Editor, previousOffset } from "./editor.ts";
import { editingBindings, type InputAction } from "./editing_keys.ts";
import { FieldLayout, type Row } from "./field_layout.ts";

/** What an {@linkcode Input} is made from. */
export interface InputOptions extends WidgetOptions<InputAction> {
  /** The text to start with. */
  value?: string;
  /** What shows while it is empty. */
  placeholder?: Text;
  /** What stands before the text, such as `"> "`. */
  prompt?: Text;
  /** Shows each character as a dot, or as this string: for a password. `""` shows nothing. */
  mask?: boolean | string;
  /** Lets Enter start a new line, and wraps the text. */
  multiline?: boolean;
}

/** The width that Up and Down go by, before the field has been drawn. */
const UNDRAWN_WIDTH = 80;
const WANTED_WIDTH = 24;
const WANTED_LINES = 3;

/**
 * A text field with readline's keys, of one line or many. While it is `focused`, the terminal's own
 * cursor shows in it, which is where input methods put their windows.
 *
 * ```ts
 * import { Input } from "@mullion/curses/widgets";
 *
 * const input = new Input({ placeholder: "Your name" });
 * input.value = "Ada";
 * console.log(input.cursor); // 3
 * ```
 */
export class Input extends BaseWidget {
  /** Whether it shows the terminal's cursor. */
  focused = true;
  /** It takes all typed text. */
  readonly takesText: boolean = true;
  readonly #editor = new Editor();
  readonly #drag = new Drag();
  readonly #mask: string | undefined;
  readonly #multiline: boolean;
  #placeholder: Text;
  #prompt: Text;
  /** The size and place of the text in the window that it was last drawn in. */
  #left = 0;
  #width = UNDRAWN_WIDTH;
  #height = 1;
  /** The offset of the first text in view. */
  #start = 0;
  /** The column that a run of Up and Down keeps to, while the cursor is where that left it. */
  #goal: { x: number; cursor: number } | undefined;

  /** Makes a field with the cursor at the end of its text. */
  constructor(options: InputOptions = {}) {
    super(options);
    const { value = "", placeholder = "", prompt = "", mask, multiline = false } = options;
    this.#placeholder = placeholder;
    this.#prompt = prompt;
    if (typeof mask === "string") this.#mask = mask;
    else if (mask) this.#mask = "•";
    this.#multiline = multiline;
    this.value = value;
    this.bindKeys(this.#allBindings());
  }

  #allBindings(): Record<InputAction, Binding> {
    return editingBindings({
      editor: this.#editor,
      isMasked: this.#mask !== undefined,
      isMultiline: this.#multiline,
      pageRows: () => this.#height,
      offsetBelow: (rows) => this.#offsetBelow(rows),
      copy: () => this.#copy(),
    });
  }

  /** What shows while it is empty. */
  get placeholder(): Text {
    return this.#placeholder;
  }

  set placeholder(placeholder: Text) {
    this.#placeholder = this.changed(this.#placeholder, placeholder);
  }

  /** What stands before the text. */
  get prompt(): Text {
    return this.#prompt;
  }

  set prompt(prompt: Text) {
    this.#prompt = this.changed(this.#prompt, prompt);
  }

  /** The text. Setting a new one puts the cursor at its end. In one line, breaks become spaces. */
  get value(): string {
    return this.#editor.text;
  }

  set value(value: string) {
    checkString("set a field to", value);
    if (value === this.value) return;
    this.#editor.reset(this.#withOwnBreaks(value));
    this.requestFrame();
  }

  /** The cursor's index in `value`. It is kept in range, and between grapheme clusters. */
  get cursor(): number {
    return this.#editor.cursor;
  }

  set cursor(cursor: number) {
    checkIndex(cursor);
    const offset = boundaryFrom(this.value, clamp(cursor, 0, this.value.length));
    this.#editor.moveTo(this.changed(this.cursor, offset));
  }

  /** The text that a drag has selected, or Shift and the moving keys. A masked field gives none. */
  get selection(): string {
    const { start, end } = this.#editor.range;
    return this.#mask === undefined ? this.value.slice(start, end) : "";
  }

  /** One row, or a few if it is `multiline`. */
  measure(cols: number): WantedSize {
    const wanted = textWidth(toText(this.prompt)) + WANTED_WIDTH;
    return { rows: this.#multiline ? WANTED_LINES : 1, cols: Math.min(cols, wanted) };
  }

  /**
   * Draws over the whole window, scrolled so that the cursor is in view.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Input } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 1, cols: 20 });
   * new Input({ prompt: "> ", value: "Ada" }).draw(screen.root);
   * screen.refresh();
   * console.log(screen.lines(), screen.cursor); // ["> Ada"] { y: 0, x: 5 }
   * ```
   */
  draw(window: Window, frame?: Frame): void {
    const { accent, muted } = this.beginDraw(window, frame);
    window.erase();
    if (window.rows === 0 || window.cols === 0) return;
    // A long prompt leaves a third of the room to type in.
    const prompt = fitText(toText(this.prompt), Math.floor(window.cols * 2 / 3));
    this.#left = textWidth(prompt);
    this.#width = window.cols - this.#left;
    this.#height = window.rows;
    window.put(0, 0, prompt, this.focused ? accent : muted);

    const layout = this.#layout();
    const rows = this.#scrollToCursor(layout);
    rows.forEach(({ start, end }, y) => window.put(y, this.#left, layout.shown(start, end)));
    if (this.value === "") {
      window.putFitted(0, this.#left, this.#width, toText(this.placeholder), { style: muted });
    }
    if (!this.focused) return;
    if (this.#editor.hasSelection) this.#drawSelection(window, layout, rows);
    const y = rows.findLastIndex((row) => row.start <= this.cursor);
    const x = this.#left + layout.width(rows[y]!.start, this.cursor);
    window.move(y, Math.min(x, window.cols - 1)).showCursor();
  }

  /**
   * Uses typed text, pastes, clicks, drags and the editing keys. It leaves Tab and Escape to the program,
   * and in a field of one line Enter, Up and Down too. Returns whether it used the event.
   *
   * ```ts
   * import { Input } from "@mullion/curses/widgets";
   *
   * const input = new Input();
   * input.handle({ type: "paste", text: "one\r\ntwo" });
   * console.log(input.value); // one two
   * ```
   */
  override handle(event: ScreenEvent): boolean {
    if (event.type === "mouse") return this.#point(event);
    if (event.type === "paste") {
      // A copied line often brings its line break along, which would be a stray space.
      const text = this.#multiline ? event.text : event.text.replace(/\r?\n$|\r$/, "");
      this.#editor.paste(this.#withOwnBreaks(text));
      return true;
    }
    if (event.type !== "key" || event.action === "release") return false;
    if (super.handle(event)) return true;
    if (event.text === "") return false;
    this.#editor.type(this.#withOwnBreaks(event.text));
    return true;
  }

  #withOwnBreaks(text: string): string {
    return text.replace(/\r\n?|\n/g, this.#multiline ? "\n" : " ");
  }

  #layout(): FieldLayout {
    return new FieldLayout(this.value, this.#width, this.#mask);
  }

  #drawSelection(window: Window, layout: FieldLayout, rows: Row[]): void {
    const { range } = this.#editor;
    rows.forEach((row, y) => {
      const start = clamp(range.start, row.start, row.end);
      const end = clamp(range.end, row.start, row.end);
      const x = this.#left + layout.width(row.start, start);
      window.restyle({ y, x, rows: 1, cols: layout.width(start, end) }, this.styles.selected);
    });
  }

  #copy(): void {
    if (this.selection !== "") this.lastFrame?.copy(this.selection);
  }

  #point(event: ScreenEvent): boolean {
    const editor = this.#editor;
    const turn = this.#multiline ? wheelIn(this.lastWindow, event) : 0;
    const dragged = this.#drag.follow(event);
    const click = clickIn(this.lastWindow, event);
    if (turn !== 0) {
      editor.moveTo(this.#offsetBelow(turn));
    } else if (click) {
      editor.moveTo(this.#offsetAt(click));
      this.#drag.begin(this.lastWindow!);
    } else if (dragged?.isReleased) {
      this.#copy();
      return editor.hasSelection;
    } else if (dragged) {
      editor.selectTo(this.#offsetAt(dragged));
    }
    return turn !== 0 || click !== undefined || dragged !== undefined;
  }

  /** Outside the window it is a step past what shows, so that a drag scrolls. */
  #offsetAt({ y, x }: { y: number; x: number }): number {
    const layout = this.#layout();
    const rows = this.#scrollToCursor(layout);
    const row = rows[clamp(y, 0, rows.length - 1)]!;
    const column = x - this.#left;
    if (!this.#multiline) {
      if (x < 0) return previousOffset(this.value, row.start);
      return layout.reach(
        row.start,
        x < this.#left + this.#width ? row.end : this.value.length,
        column,
      );
    }
    const above = y < 0 ? layout.rowAbove(row) : undefined;
    const below = y >= this.#height ? layout.rowBelow(row) : undefined;
    return layout.offsetIn(above ?? below ?? row, column);
  }

  /** The offset so many rows below the cursor, or above it if negative. */
  #offsetBelow(count: number): number {
    const layout = this.#layout();
    let row = layout.rowAt(this.cursor);
    const goal = this.#goal?.cursor === this.cursor ? this.#goal.x : undefined;
    const x = goal ?? layout.width(row.start, this.cursor);
    for (let step = 0; step < Math.abs(count); step++) {
      row = (count > 0 ? layout.rowBelow(row) : layout.rowAbove(row)) ?? row;
    }
    this.#goal = { x, cursor: layout.offsetIn(row, x) };
    return this.#goal.cursor;
  }

  /** Brings the cursor into view, and returns the rows that are in view then. */
  #scrollToCursor(layout: FieldLayout): Row[] {
    const rows = this.#multiline
      ? this.#wrappedRows(layout)
      : [layout.slidingRow(this.#start, this.cursor)];
    this.#start = rows[0]!.start;
    return rows;
  }

  /** From the cursor's row up to the old top, then down to fill the window, then up if need be. */
  #wrappedRows(layout: FieldLayout): Row[] {
    const rows = [layout.rowAt(this.cursor)];
    while (rows.length < this.#height) {
      const reachedTop = rows[0]!.start <= this.#start;
      const below = reachedTop ? layout.rowBelow(rows.at(-1)!) : undefined;
      const above = below ? undefined : layout.rowAbove(rows[0]!);
      if (below) rows.push(below);
      else if (above) rows.unshift(above);
      else break;
    }
    return rows;
  }
}
