// The keys that are in force, as a footer or as a table.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { type Binding, keyLabel } from "../parts/bindings.ts";
import { Scroller } from "../parts/scroller.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";

/** What a {@linkcode Help} is made from. */
export interface HelpOptions extends WidgetOptions {
  /** The bindings to list, in place of those that are in force for an app's focus. */
  bindings?: readonly Binding[] | Record<string, Binding>;
}

interface Entry {
  keys: string;
  help: string;
  /** Whether all its keys would be typed into the field that has the focus. */
  isTyped: boolean;
}

const GAP = 2;
const COLUMN_GAP = 3;

function isTyped(key: string): boolean {
  return key === "space" || [...key].length === 1;
}

function widest(entries: Entry[], part: "keys" | "help"): number {
  return entries.reduce((most, entry) => Math.max(most, textWidth(entry[part])), 0);
}

function widthOf(column: Entry[]): number {
  return widest(column, "keys") + GAP + widest(column, "help");
}

/** In columns of the window's height if those fit, and else in one that scrolls. */
function columnsOf(entries: Entry[], rows: number, cols: number): Entry[][] {
  const columns: Entry[][] = [];
  for (let first = 0; first < entries.length; first += rows) {
    columns.push(entries.slice(first, first + rows));
  }
  const width = columns.reduce((sum, column) => sum + COLUMN_GAP + widthOf(column), -COLUMN_GAP);
  return width <= cols ? columns : [entries];
}

/**
 * Lists the bindings that have `help` and are in force for the focus, the app's own first: in one row
 * as a footer, and in more as a table. Those whose letters a field would take are faint.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { Help } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless({ rows: 1, cols: 20 });
 * new Help({ bindings: [{ keys: ["q"], help: "Quit", run() {} }] }).draw(screen.root);
 * console.log(screen.root.lines()); // ["q Quit"]
 * ```
 */
export class Help extends BaseWidget {
  readonly #given: HelpOptions["bindings"];
  readonly #scroller = new Scroller();
  /** An app's bindings are the same objects for as long as they stay the same. */
  #footer: { madeFrom: unknown[]; text: Text } | undefined;

  /** Makes a list of keys. */
  constructor(options: HelpOptions = {}) {
    super(options);
    this.#given = options.bindings;
  }

  /** The size of its table, in one column. */
  measure(cols: number): WantedSize {
    const entries = this.#entries(Infinity);
    return { rows: Math.max(1, entries.length), cols: Math.min(cols, widthOf(entries)) };
  }

  /** Draws over the whole window. */
  draw(window: Window, frame?: Frame): void {
    this.beginDraw(window, frame);
    window.erase();
    if (window.rows === 1) this.#drawFooter(window);
    else if (window.rows > 1) this.#drawTable(window);
  }

  /** The wheel scrolls a table that does not fit. */
  override handle(event: ScreenEvent): boolean {
    return this.#scroller.lastTop > 0 && this.#scroller.handle(event);
  }

  /** With up to so many of each binding's keys. */
  #entries(mostKeys: number): Entry[] {
    const frame = this.#given ? undefined : this.lastFrame;
    const takesText = frame?.focused?.takesText === true;
    const bindings: Binding[] = Object.values(this.#given ?? frame?.bindings ?? []);
    return bindings.flatMap((binding) => {
      const { help, keys: all } = binding;
      if (!help || all.length === 0 || binding.when?.() === false) return [];
      const free = takesText ? all.filter((key) => !isTyped(key)) : all;
      const keys = (free.length > 0 ? free : all).slice(0, mostKeys).map(keyLabel).join(" ");
      return [{ keys, help, isTyped: free.length === 0 }];
    });
  }

  #texts({ keys, help, isTyped }: Entry): [Text, Text] {
    const { accent, muted } = this.styles;
    if (isTyped) return [{ text: keys, style: muted }, { text: help, style: muted }];
    return [{ text: keys, style: accent }, help];
  }

  #drawFooter(window: Window): void {
    const frame = this.#given ? undefined : this.lastFrame;
    const { accent, muted } = this.styles;
    const { cols } = window;
    const madeFrom: unknown[] = [cols, accent, muted, frame?.focused?.takesText];
    if (frame) madeFrom.push(...frame.bindings);
    const last = frame && this.#footer?.madeFrom;
    const isSame = last?.length === madeFrom.length &&
      last.every((part, i) => part === madeFrom[i]);
    if (!isSame) this.#footer = { madeFrom, text: this.#footerText(cols) };
    this.#scroller.layOut(window, 0);
    window.putFitted(0, 0, cols, this.#footer!.text);
  }

  /** An entry shows whole or not at all, but for the first. */
  #footerText(cols: number): Text {
    const parts: Text[] = [];
    let used = 0;
    for (const entry of this.#entries(1)) {
      const [keys, help] = this.#texts(entry);
      const gap = used > 0 ? GAP : 0;
      const width = gap + textWidth([keys, " ", help]);
      if (used > 0 && used + width > cols) {
        return used + GAP > cols ? parts : [parts, " ", { text: "…", style: this.styles.muted }];
      }
      parts.push(" ".repeat(gap), keys, " ", help);
      used += width;
    }
    return parts;
  }

  #drawTable(window: Window): void {
    const scroller = this.#scroller;
    const withAllKeys = this.#entries(Infinity);
    const entries = widthOf(withAllKeys) <= window.cols ? withAllKeys : this.#entries(1);
    const columns = columnsOf(entries, window.rows, window.cols);
    scroller.layOut(window, columns[0]?.length ?? 0);
    let x = 0;
    for (const column of columns) {
      const helpX = x + widest(column, "keys") + GAP;
      column.slice(scroller.top, scroller.top + window.rows).forEach((entry, y) => {
        const [keys, help] = this.#texts(entry);
        window.put(y, x, keys).putFitted(y, helpX, window.cols - helpX, help);
      });
      x += widthOf(column) + COLUMN_GAP;
    }
    scroller.drawBar(this.styles.muted);
  }
}
