// blessed on Bun, by its fastest public way: cells written into `screen.lines`, and `screen.draw`.
// MODE is the folder in which it is installed.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { Writable } from "node:stream";
import { colorsOf, COLS, mode, PAIRS, ROWS } from "./common.ts";
import { type Pane, runOn } from "./peer.ts";

type Line = [attrs: number, text: string][] & { dirty?: boolean };

function write(text: string): boolean {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length;) at += writeSync(1, bytes, at);
  return true;
}

const blessed = createRequire(`${mode}/`)("blessed");
const output = Object.assign(new Writable(), { write, columns: COLS, rows: ROWS, isTTY: true });
const screen = blessed.screen({
  output,
  input: new Writable(),
  terminal: "xterm-256color",
  forceUnicode: true,
});
const DEFAULT = 0x1ff;
const attrs = Array.from({ length: PAIRS + 1 }, (_, pair) => {
  const [fg, bg] = pair === 0 ? [-1, -1] : colorsOf(pair);
  return (fg & DEFAULT) << 9 | bg & DEFAULT;
});

class LinesPane implements Pane {
  readonly lines: Line[];

  constructor(lines: Line[]) {
    this.lines = lines;
  }

  set(y: number, x: number, attr: number, text: string): void {
    const line = this.lines[y]!;
    const cell = line[x]!;
    if (cell[0] !== attr || cell[1] !== text) {
      cell[0] = attr;
      cell[1] = text;
      line.dirty = true;
    }
  }

  cell(y: number, x: number, point: number, pair: number): void {
    this.set(y, x, attrs[pair]!, String.fromCharCode(point));
  }

  text(y: number, x: number, text: string, pair: number): number {
    for (let i = 0; i < text.length; i++) this.set(y, x++, attrs[pair]!, text[i]!);
    return x;
  }

  erase(top = 0): void {
    for (let y = top; y < this.lines.length; y++) {
      for (let x = 0; x < this.lines[y]!.length; x++) this.set(y, x, attrs[0]!, " ");
    }
  }

  scroll(): void {
    this.lines.push(this.lines.shift()!);
    this.erase(this.lines.length - 1);
    for (const line of this.lines) line.dirty = true;
  }
}

const shown = new LinesPane(screen.lines);
runOn<LinesPane>({
  screen: shown,
  pane: (rows, cols) =>
    new LinesPane(
      Array.from({ length: rows }, () => Array.from({ length: cols }, () => [attrs[0]!, " "])),
    ),
  present(stack) {
    // A lone pane is the screen itself, since blessed keeps its cells between frames.
    if (stack.length === 1) screen.lines = stack[0]!.pane.lines;
    else {
      screen.lines = shown.lines;
      for (const { pane: { lines }, y: top, x: left } of stack) {
        for (let y = 0; y < lines.length; y++) {
          for (let x = 0; x < lines[y]!.length; x++) {
            shown.set(top + y, left + x, lines[y]![x]![0], lines[y]![x]![1]);
          }
        }
      }
    }
    screen.draw(0, ROWS - 1);
    screen.program.flush();
  },
});
process.exit(0);
