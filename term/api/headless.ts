// A screen on no terminal. It runs the real compositor, and reads back what that has composed.
import { readGlyph, shownLine, shownText } from "../../core/drawing/read.ts";
import type { Cell } from "../../core/api/window.ts";
import type { Compositor } from "../../workers/encode/compositor.ts";
import { keySequence } from "../input/key_sequences.ts";
import type { HeadlessScreen } from "./screen.ts";
import { ScreenObject } from "./screen_object.ts";

export class HeadlessObject extends ScreenObject implements HeadlessScreen {
  #composed(): Compositor {
    this.flush();
    return this.session.pipeline.presenter!.compositor;
  }

  get cursor(): { y: number; x: number } | undefined {
    const { showsCursor, cursorY: y, cursorX: x } = this.#composed();
    return showsCursor ? { y, x } : undefined;
  }

  send(input: string | Uint8Array): void {
    this.session.input.receive(typeof input === "string" ? new TextEncoder().encode(input) : input);
    this.session.input.settle();
  }

  press(...keys: string[]): void {
    for (const sequence of keys.map(keySequence)) this.send(sequence);
  }

  lines(): string[] {
    const { back } = this.#composed();
    return Array.from({ length: back.rows }, (_, y) => shownLine(back, back.at(y, 0), back.cols));
  }

  cell(y: number, x: number): Cell {
    const { back, back: { rows, cols } } = this.#composed();
    if (!(y >>> 0 === y && x >>> 0 === x && y < rows && x < cols)) {
      throw new RangeError(`Cannot read the cell at ${y}, ${x}: the screen is ${rows} × ${cols}`);
    }
    const at = back.at(y, x);
    const style = this.session.scene.palette.styleOf(readGlyph(back, at).ink);
    return { text: shownText(back, at), style };
  }
}
