// Asking for one of some items, or for several.
import type { ScreenEvent } from "../../core/api/events.ts";
import type { Window } from "../../core/api/window.ts";
import { plainText, type Text, textWidth } from "../../core/cells/text.ts";
import { fitText } from "../../core/cells/text_fitting.ts";
import type { Binding } from "../../core/widgets/parts/bindings.ts";
import { checkRows, toText } from "../../core/widgets/parts/values.ts";
import type { Frame, Rows } from "../../core/widgets/parts/widget.ts";
import { List } from "../../core/widgets/rows/list.ts";
import { Input } from "../../core/widgets/text/input.ts";
import { THEME } from "./live_rows.ts";
import { type Answer, askQuestion, type PromptOptions, type Question } from "./question.ts";

/** Options for {@linkcode choose}. */
export interface ChooseOptions<T> extends PromptOptions {
  /** An item's text. By default it is the item itself. */
  text?: (item: T) => Text;
  /** The index of the item to start on, which an empty plain line also chooses. */
  index?: number;
  /** Lets Space or Tab mark any number of items. The answer is then an array of them. */
  multiple?: boolean;
}

const MAX_LIST_ROWS = 10;
const MIN_LIST_WIDTH = 24;
/** More items than this are not measured, and their list takes the whole width. */
const MAX_MEASURED = 1000;
/** For a mark, the scrollbar and a space. */
const LIST_PADDING = 4;
const INDENT = 2;
const FILTER_MS = 3;
const MAX_SHOWN_WIDTH = 200;

function listWidth(length: number, textAt: (index: number) => Text): number {
  if (length > MAX_MEASURED) return Infinity;
  const widths = Array.from({ length }, (_, index) => textWidth(textAt(index)) + LIST_PADDING);
  return Math.max(MIN_LIST_WIDTH, ...widths);
}

/** It works with indices, so that items which are equal, or made on demand, are told apart. */
class Choice implements Question<number[]> {
  readonly input: Input;
  readonly plainHint: string;
  readonly #list: List<number>;
  readonly #length: number;
  readonly #width: number;
  readonly #textAt: (index: number) => Text;
  readonly #multiple: boolean;
  readonly #default: number | undefined;

  constructor(
    length: number,
    textAt: (index: number) => Text,
    { multiple = false, index }: Pick<ChooseOptions<unknown>, "multiple" | "index">,
  ) {
    const rows = { length, at: (index: number) => index };
    const keys = { mark: ["space", "tab"] };
    this.#list = new List({ rows, text: textAt, multiple, filterTime: FILTER_MS, keys });
    // Home and End are the field's once it has text.
    for (const action of ["home", "end"]) {
      this.#list.bindings[action]!.when = () => this.input.value === "";
    }
    this.#list.index = index ?? 0;
    this.#default = index === undefined ? undefined : this.#list.index;
    this.#length = length;
    this.#width = listWidth(length, textAt);
    this.#textAt = textAt;
    this.#multiple = multiple;
    this.input = new Input({
      placeholder: multiple ? "space marks, enter ends" : "type to filter",
    });
    this.plainHint = multiple ? `(1-${length}, with commas)` : `(1-${length})`;
  }

  readonly below = {
    height: (): number => Math.min(this.#length, MAX_LIST_ROWS),
    draw: (window: Window, frame?: Frame): void => {
      const cols = Math.min(window.cols - INDENT, this.#width);
      const area = window.region({ x: INDENT, cols });
      this.#list.draw(area, frame);
      if (this.#list.count === 0 && !this.#list.filtering) area.put(0, 0, "no match", THEME.muted);
    },
  };

  bindings(answer: (answer: Answer<number[]>) => void): Record<string, Binding> {
    const list = this.#list;
    const run = (): void => {
      if (this.#multiple) answer(this.#answer(list.marked));
      else if (list.selected !== undefined) answer(this.#answer([list.selected]));
    };
    return { accept: { keys: ["enter"], run } };
  }

  handle(event: ScreenEvent): void {
    if (!this.#list.handle(event)) this.input.handle(event);
    this.#list.filter = this.input.value;
  }

  get plainIntro(): Text {
    const digits = `${this.#length}`.length;
    return Array.from({ length: this.#length }, (_, index) => {
      return `${`${index + 1}`.padStart(digits + INDENT)}) ${plainText(this.#textAt(index))}\n`;
    });
  }

  parse(line: string): Answer<number[]> | string {
    const text = line.trim();
    if (text === "" && this.#multiple) return this.#answer([]);
    if (text === "" && this.#default !== undefined) return this.#answer([this.#default]);
    const isSeveral = this.#multiple && this.#indexOfText(text) === undefined;
    const indices = new Set<number>();
    for (const name of isSeveral ? text.split(",") : [text]) {
      const index = this.#indexNamed(name.trim());
      if (index === undefined) return `Give a number from 1 to ${this.#length}, or an item's text.`;
      indices.add(index);
    }
    return this.#answer([...indices].sort((a, b) => a - b));
  }

  #indexOfText(text: string): number | undefined {
    for (let index = 0; index < this.#length; index++) {
      if (plainText(this.#textAt(index)).trim() === text) return index;
    }
    return undefined;
  }

  /** The item that has this text, or else this number, or else is the only one that it matches. */
  #indexNamed(name: string): number | undefined {
    const exact = this.#indexOfText(name);
    if (exact !== undefined || name === "") return exact;
    if (/^\d+$/.test(name)) {
      const index = Number(name) - 1;
      return index >= 0 && index < this.#length ? index : undefined;
    }
    this.#list.filter = name;
    this.#list.index = Infinity;
    return this.#list.count === 1 ? this.#list.selected : undefined;
  }

  #answer(indices: number[]): Answer<number[]> {
    const names = indices.map((index) => plainText(this.#textAt(index)));
    return { value: indices, shown: fitText(names.join(", ") || "none", MAX_SHOWN_WIDTH) };
  }
}

/**
 * Asks for any number of some items, in the order that they have there.
 *
 * ```ts
 * import { choose } from "@mullion/curses/prompts";
 *
 * console.log(await choose("Toppings", ["cheese", "olives", "basil"], { multiple: true }));
 * ```
 */
export function choose<T>(
  message: Text,
  items: Rows<T>,
  options: ChooseOptions<T> & { multiple: true },
): Promise<T[] | undefined>;
/**
 * Asks for one of some items, which typing filters. Escape, or the end of the input, gives
 * undefined, and so does having no items.
 *
 * ```ts
 * import { choose } from "@mullion/curses/prompts";
 *
 * const users = [{ id: 1, name: "ada" }, { id: 2, name: "grace" }];
 * const user = await choose("User", users, { text: (user) => user.name });
 * console.log(user?.id);
 * ```
 */
export function choose<T>(
  message: Text,
  items: Rows<T>,
  options?: ChooseOptions<T> & { multiple?: false },
): Promise<T | undefined>;
export async function choose<T>(
  message: Text,
  items: Rows<T>,
  options: ChooseOptions<T> = {},
): Promise<T | T[] | undefined> {
  checkRows("choose from", items);
  if (items.length === 0) return undefined;
  const { text = toText } = options;
  const textAt = (index: number) => toText(text(items.at(index) as T));
  const indices = await askQuestion(message, new Choice(items.length, textAt, options), options);
  const chosen = indices?.map((index) => items.at(index) as T);
  return options.multiple ? chosen : chosen?.[0];
}
