// A field to type in.
import type { ScreenEvent } from "../api/events.ts";
import type { Window } from "../api/window.ts";
import { type Text, textWidth } from "../cells/text.ts";
import { boundaryFrom, Editor, lineEnd, lineStart, NOT_SPACE, WORD } from "./editor.ts";
import { FieldLayout, type Row } from "./field_layout.ts";
import {
  checkIndex,
  checkString,
  clamp,
  clickIn,
  fitLine,
  keyOf,
  stylesOf,
  toText,
  wheelIn,
  type Widget,
  type WidgetOptions,
  type WidgetStyles,
} from "./widget.ts";

/** What an {@linkcode Input} is made from. */
export interface InputOptions extends WidgetOptions {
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

/** The keys that move the cursor, each with where it goes. */
const MOVES: [keys: string[], to: (editor: Editor) => number][] = [
  [["left", "ctrl+b"], (editor) => editor.previous],
  [["right", "ctrl+f"], (editor) => editor.next],
  [["ctrl+left", "alt+left", "alt+b"], (editor) => editor.wordStart(WORD)],
  [["ctrl+right", "alt+right", "alt+f"], (editor) => editor.wordEnd()],
  [["home", "ctrl+a"], ({ text, cursor }) => lineStart(text, cursor)],
  [["end", "ctrl+e"], ({ text, cursor }) => lineEnd(text, cursor)],
  [["ctrl+home", "alt+<"], () => 0],
  [["ctrl+end", "alt+>"], ({ text }) => text.length],
];

const EDITS: [keys: string[], edit: (editor: Editor) => void][] = [
  [["backspace", "ctrl+h"], (editor) => editor.deleteTo(editor.previous)],
  [["delete", "ctrl+d"], (editor) => editor.deleteTo(editor.next)],
  [["ctrl+w"], (editor) => editor.killTo(editor.wordStart(NOT_SPACE))],
  [["alt+backspace", "ctrl+backspace"], (editor) => editor.killTo(editor.wordStart(WORD))],
  [["alt+d", "ctrl+delete"], (editor) => editor.killTo(editor.wordEnd())],
  [["ctrl+u"], (editor) => editor.killTo(lineStart(editor.text, editor.cursor))],
  // At the end of a line it takes the line break.
  [["ctrl+k"], (editor) => {
    editor.killTo(Math.max(editor.next, lineEnd(editor.text, editor.cursor)));
  }],
  [["ctrl+y"], (editor) => editor.yank()],
  [["ctrl+t"], (editor) => editor.transpose()],
  [["ctrl+_", "ctrl+/", "ctrl+-"], (editor) => editor.undo()],
];

/** The width that Up and Down go by, before the field has been drawn. */
const UNDRAWN_WIDTH = 80;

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
export class Input implements Widget {
  /** Whether it shows the terminal's cursor. */
  focused = true;
  /** What shows while it is empty. */
  placeholder: Text;
  /** What stands before the text. */
  prompt: Text;
  readonly #editor = new Editor();
  readonly #styles: WidgetStyles;
  readonly #mask: string | undefined;
  readonly #multiline: boolean;
  /** Where it was last drawn, and the size and place of the text in that. */
  #window: Window | undefined;
  #left = 0;
  #width = UNDRAWN_WIDTH;
  #height = 1;
  /** The offset of the first text in view. */
  #start = 0;
  /** The column that a run of Up and Down keeps to, while the cursor is where that left it. */
  #goal: { x: number; cursor: number } | undefined;

  /** Makes a field with the cursor at the end of its text. */
  constructor(options: InputOptions = {}) {
    const { value = "", placeholder = "", prompt = "", mask, multiline = false } = options;
    this.placeholder = placeholder;
    this.prompt = prompt;
    this.#styles = stylesOf(options);
    if (typeof mask === "string") this.#mask = mask;
    else if (mask) this.#mask = "•";
    this.#multiline = multiline;
    this.value = value;
  }

  /** The text. Setting a new one puts the cursor at its end. In one line, breaks become spaces. */
  get value(): string {
    return this.#editor.text;
  }

  set value(value: string) {
    checkString("set a field to", value);
    if (value !== this.value) this.#editor.reset(this.#withOwnBreaks(value));
  }

  /** The cursor's index in `value`. It is kept in range, and between grapheme clusters. */
  get cursor(): number {
    return this.#editor.cursor;
  }

  set cursor(cursor: number) {
    checkIndex(cursor);
    this.#editor.cursor = boundaryFrom(this.value, clamp(cursor, 0, this.value.length));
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
  draw(window: Window): void {
    window.erase();
    this.#window = window;
    if (window.rows === 0 || window.cols === 0) return;
    // A long prompt leaves a third of the room to type in.
    const prompt = fitLine(toText(this.prompt), Math.floor(window.cols * 2 / 3));
    this.#left = textWidth(prompt);
    this.#width = window.cols - this.#left;
    this.#height = window.rows;
    window.put(0, 0, prompt, this.focused ? this.#styles.accent : this.#styles.muted);

    const layout = this.#layout();
    const rows = this.#scrollToCursor(layout);
    rows.forEach(({ start, end }, y) => window.put(y, this.#left, layout.shown(start, end)));
    if (this.value === "") {
      window.put(0, this.#left, fitLine(toText(this.placeholder), this.#width), this.#styles.muted);
    }
    if (!this.focused) return;
    const y = rows.findLastIndex((row) => row.start <= this.cursor);
    const x = this.#left + layout.width(rows[y]!.start, this.cursor);
    window.move(y, Math.min(x, window.cols - 1)).showCursor();
  }

  /**
   * Uses typed text, pastes, clicks and the editing keys. It leaves Tab and Escape to the program,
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
  handle(event: ScreenEvent): boolean {
    if (event.type === "mouse") return this.#point(event);
    if (event.type === "paste") {
      // A copied line often brings its line break along, which would be a stray space.
      const text = this.#multiline ? event.text : event.text.replace(/\r?\n$|\r$/, "");
      this.#editor.paste(this.#withOwnBreaks(text));
      return true;
    }
    if (event.type !== "key" || event.action === "release") return false;
    if (event.text === "") return this.#press(keyOf(event));
    this.#editor.type(this.#withOwnBreaks(event.text));
    return true;
  }

  #withOwnBreaks(text: string): string {
    return text.replace(/\r\n?|\n/g, this.#multiline ? "\n" : " ");
  }

  #layout(): FieldLayout {
    return new FieldLayout(this.value, this.#width, this.#mask);
  }

  #press(key: string): boolean {
    const move = MOVES.find(([keys]) => keys.includes(key))?.[1];
    const edit = EDITS.find(([keys]) => keys.includes(key))?.[1];
    if (move) this.#editor.cursor = move(this.#editor);
    else if (edit) edit(this.#editor);
    else if (!this.#multiline) return false;
    else if (key === "enter") this.#editor.paste("\n");
    else if (key === "up" || key === "ctrl+p") this.#moveDown(-1);
    else if (key === "down" || key === "ctrl+n") this.#moveDown(1);
    else if (key === "pageup") this.#moveDown(-this.#height);
    else if (key === "pagedown") this.#moveDown(this.#height);
    else return false;
    return true;
  }

  #point(event: ScreenEvent): boolean {
    const turn = this.#multiline ? wheelIn(this.#window, event) : 0;
    if (turn !== 0) this.#moveDown(turn);
    const click = clickIn(this.#window, event);
    if (!click) return turn !== 0;
    const layout = this.#layout();
    const rows = this.#scrollToCursor(layout);
    const row = rows[click.y] ?? rows.at(-1)!;
    const x = click.x - this.#left;
    this.cursor = this.#multiline ? layout.offsetIn(row, x) : layout.reach(row.start, row.end, x);
    return true;
  }

  #moveDown(count: number): void {
    const layout = this.#layout();
    let row = layout.rowAt(this.cursor);
    const goal = this.#goal?.cursor === this.cursor ? this.#goal.x : undefined;
    const x = goal ?? layout.width(row.start, this.cursor);
    for (let step = 0; step < Math.abs(count); step++) {
      row = (count > 0 ? layout.rowBelow(row) : layout.rowAbove(row)) ?? row;
    }
    this.cursor = layout.offsetIn(row, x);
    this.#goal = { x, cursor: this.cursor };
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
