// A screen on no terminal. It runs the real compositor, and reads back what that has composed.
import { isIndex } from "../../core/api/checks.ts";
import type { Cell } from "../../core/api/window.ts";
import { readCell } from "../../core/api/window_object.ts";
import { type Ink, pairStyle, type Style } from "../../core/cells/ink.ts";
import { plainText, type Text } from "../../core/cells/text.ts";
import { shownLine } from "../../core/drawing/read.ts";
import type { Compositor } from "../../workers/encode/compositor.ts";
import { keySequence } from "../input/key_sequences.ts";
import type { HeadlessScreen } from "./screen.ts";
import { ScreenObject } from "./screen_object.ts";

export class HeadlessObject extends ScreenObject implements HeadlessScreen {
  readonly printed: string[] = [];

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

  send(input: string | Uint8Array): void {
    this.session.receive(typeof input === "string" ? new TextEncoder().encode(input) : input);
    this.session.input.settle();
  }

  press(...keys: string[]): void {
    for (const sequence of keys.map(keySequence)) this.send(sequence);
  }

  click(y: number, x: number): void {
    const { rows, cols } = this;
    if (!isIndex(y, rows) || !isIndex(x, cols)) {
      throw new RangeError(`Cannot click at ${y}, ${x}: the screen is ${rows} × ${cols}`);
    }
    const leftButton = `\x1b[<0;${x + 1};${y + 1}`;
    this.send(`${leftButton}M${leftButton}m`);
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
