// A screen on no terminal. It runs the real compositor, and reads back what that has composed.
import { isIndex } from "../../core/api/checks.ts";
import type { Cell } from "../../core/api/window.ts";
import { readCell } from "../../core/api/window_object.ts";
import { type Ink, pairStyle, type Style } from "../../core/cells/ink.ts";
import { plainText, type Text, textWidth } from "../../core/cells/text.ts";
import { shownLine } from "../../core/drawing/read.ts";
import type { Compositor } from "../../workers/encode/compositor.ts";
import { delay } from "../../workers/platform/threads.ts";
import { keySequence } from "../input/key_sequences.ts";
import type { HeadlessScreen } from "./screen.ts";
import { ScreenObject } from "./screen_object.ts";

const WAIT_MS = 3000;
const LOOK_EVERY_MS = 5;
/** The buttons' numbers in a terminal's reports. */
const LEFT_BUTTON = 0;
const LEFT_DRAG = 32;
const WHEELS: Record<string, number> = { up: 64, down: 65, left: 66, right: 67 };

export class HeadlessObject extends ScreenObject implements HeadlessScreen {
  readonly printed: string[] = [];
  clipboard = "";

  #composed(): Compositor {
    this.flush();
    return this.session.pipeline.presenter!.compositor;
  }

  get cursor(): { y: number; x: number } | undefined {
    return this.#composed().visibleCursor;
  }

  override print(line: Text): void {
    this.checkOpen("print");
    const text = typeof line === "object" ? plainText(line) : String(line);
    for (const one of text.split(/\r?\n/)) this.printed.push(one);
  }

  override copy(text: string): void {
    super.copy(text);
    this.clipboard = text;
  }

  send(input: string | Uint8Array): void {
    this.session.keyboard.receive(
      typeof input === "string" ? new TextEncoder().encode(input) : input,
    );
    this.session.input.settle();
  }

  press(...keys: string[]): void {
    for (const sequence of keys.map(keySequence)) this.send(sequence);
  }

  /** A mouse report, less its last letter. */
  #report(action: string, button: number, y: number, x: number): string {
    const { rows, cols } = this;
    if (isIndex(y, rows) && isIndex(x, cols)) return `\x1b[<${button};${x + 1};${y + 1}`;
    throw new RangeError(`Cannot ${action} at ${y}, ${x}: the screen is ${rows} × ${cols}`);
  }

  click(y: number, x: number): void {
    const report = this.#report("click", LEFT_BUTTON, y, x);
    this.send(`${report}M${report}m`);
  }

  wheel(y: number, x: number, way: string): void {
    if (!Object.hasOwn(WHEELS, way)) {
      throw new TypeError(`Cannot turn the wheel ${way}: use up, down, left or right`);
    }
    this.send(`${this.#report("turn the wheel", WHEELS[way]!, y, x)}M`);
  }

  drag(from: { y: number; x: number }, to: { y: number; x: number }): void {
    const press = this.#report("drag", LEFT_BUTTON, from?.y, from?.x);
    const move = this.#report("drag", LEFT_DRAG, to?.y, to?.x);
    this.send(`${press}M${move}M${this.#report("drag", LEFT_BUTTON, to.y, to.x)}m`);
  }

  paste(text: string): void {
    if (typeof text !== "string") throw new TypeError(`Cannot paste ${text}: give a string`);
    this.session.input.post({ type: "paste", text });
  }

  find(text: string): { y: number; x: number } | undefined {
    for (const [y, line] of this.lines().entries()) {
      const index = (line + " ".repeat(this.cols - textWidth(line))).indexOf(text);
      if (index >= 0) return { y, x: textWidth(line.slice(0, index).padEnd(index)) };
    }
    return undefined;
  }

  async waitFor(wanted: string | RegExp, { ms = WAIT_MS }: { ms?: number } = {}): Promise<void> {
    const deadline = performance.now() + ms;
    const shows = (): boolean => {
      const text = this.lines().join("\n");
      if (typeof wanted !== "string") return text.search(wanted) >= 0;
      return text.includes(wanted) || this.find(wanted) !== undefined;
    };
    while (!shows()) {
      if (!(performance.now() < deadline)) {
        const name = typeof wanted === "string" ? JSON.stringify(wanted) : wanted;
        throw new Error(
          `The screen did not show ${name} within ${ms} ms:\n${this.lines().join("\n")}`,
        );
      }
      await delay(LOOK_EVERY_MS);
    }
  }

  lines(): string[] {
    const { back } = this.#composed();
    return Array.from({ length: back.rows }, (_, y) => shownLine(back, back.at(y, 0), back.cols));
  }

  cell(y: number, x: number): Cell {
    const { back, colors } = this.#composed();
    const styleOf = (ink: Ink): Style => pairStyle(ink, colors.fg(ink.pair), colors.bg(ink.pair));
    return readCell(back, { styleOf }, y, x);
  }
}
