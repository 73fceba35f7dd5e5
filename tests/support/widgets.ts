// A widget on a headless screen, with events that go through the real decoder.
import { type HeadlessScreen, openHeadless, type Window } from "../../mod.ts";
import type { Widget } from "../../core/widgets/mod.ts";

const MOUSE_CODES = { press: 0, release: 0, drag: 32, wheelUp: 64, wheelDown: 65 };

export class Stand<W extends Widget> {
  readonly screen: HeadlessScreen;
  /** Where the widget is drawn: the root, unless a test sets another. */
  window: Window;

  constructor(readonly widget: W, rows: number, cols: number) {
    this.screen = openHeadless({ rows, cols });
    this.window = this.screen.root;
    this.lines();
  }

  /** Draws, and gives the screen's rows. */
  lines(): string[] {
    this.widget.draw(this.window);
    this.screen.refresh();
    return this.screen.lines();
  }

  /** The text on the screen that is in a style, row by row, less rows that have none. */
  styled(name: string): string[] {
    const { screen } = this;
    return this.lines().map((_, y) => {
      const cells = Array.from({ length: screen.cols }, (_, x) => screen.cell(y, x));
      return cells.filter(({ style }) => style[name]).map(({ text }) => text).join("").trim();
    }).filter(Boolean);
  }

  /** Gives the widget each waiting event, drawing after each. True if it used the last. */
  async #deliver(): Promise<boolean> {
    let used = false;
    for (
      let event = await this.screen.nextEvent(0);
      event;
      event = await this.screen.nextEvent(0)
    ) {
      used = this.widget.handle!(event);
      this.lines();
    }
    return used;
  }

  press(...keys: string[]): Promise<boolean> {
    this.screen.press(...keys);
    return this.#deliver();
  }

  send(input: string): Promise<boolean> {
    this.screen.send(input);
    return this.#deliver();
  }

  paste(text: string): Promise<boolean> {
    return this.send(`\x1b[200~${text}\x1b[201~`);
  }

  mouse(action: keyof typeof MOUSE_CODES, y: number, x: number): Promise<boolean> {
    const final = action === "release" ? "m" : "M";
    return this.send(`\x1b[<${MOUSE_CODES[action]};${x + 1};${y + 1}${final}`);
  }

  async click(y: number, x: number): Promise<boolean> {
    const used = await this.mouse("press", y, x);
    await this.mouse("release", y, x);
    return used;
  }

  /** From one `[y, x]` to another. */
  async drag(from: number[], to: number[]): Promise<void> {
    await this.mouse("press", from[0], from[1]);
    await this.mouse("drag", to[0], to[1]);
    await this.mouse("release", to[0], to[1]);
  }

  [Symbol.dispose](): void {
    this.screen.close();
  }
}

/** The rows that a widget draws on a screen of some size. */
export function drawn(widget: Widget, rows: number, cols: number): string[] {
  using stand = new Stand(widget, rows, cols);
  return stand.lines();
}

/** Rows that are made on demand, and that count how often they are read. */
export function countedRows<T>(length: number, make: (index: number) => T) {
  return {
    length,
    reads: 0,
    at(index: number): T {
      this.reads++;
      return make(index);
    },
  };
}
