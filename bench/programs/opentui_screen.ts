// OpenTUI by its fastest public way: the native renderer alone, with no layout tree, and cells
// written straight into its typed arrays. It runs on Bun. LIBRARY is the folder it is installed in.
import { createRequire } from "node:module";
import process from "node:process";
import { colorsOf, COLS, PAIRS, ROWS } from "./material.ts";

interface Color {
  buffer: Uint16Array;
}

interface CellBuffer {
  width: number;
  buffers: { char: Uint32Array; fg: Uint16Array; bg: Uint16Array };
  clear(bg: Color): void;
  encodeUnicode(text: string): { data: { char: number }[] };
  drawChar(char: number, x: number, y: number, fg: Color, bg: Color): void;
  drawFrameBuffer(x: number, y: number, source: CellBuffer): void;
}

const FIRST_WIDE = 0x3000;

const installed = createRequire(`${process.argv.at(-1)}/`).resolve("@opentui/core");
const { OptimizedBuffer, resolveRenderLib, RGBA } = await import(installed);

/** A colour is four channels of 16 bits, which are moved here as two words. */
function wordsOf({ buffer, byteOffset, length }: Uint16Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length / 2);
}

const foregrounds: Color[] = [RGBA.defaultForeground()];
const backgrounds: Color[] = [RGBA.defaultBackground()];
for (let pair = 1; pair <= PAIRS; pair++) {
  const [fg, bg] = colorsOf(pair);
  foregrounds[pair] = RGBA.fromIndex(fg);
  backgrounds[pair] = bg < 0 ? backgrounds[0]! : RGBA.fromIndex(bg);
}
/** The four words of each pair. */
const pairWords = Int32Array.from(
  foregrounds.flatMap((fg, pair) => [...wordsOf(fg.buffer), ...wordsOf(backgrounds[pair]!.buffer)]),
);
const encodedWords = new Map<string, { char: number }[]>();

/** A buffer of cells, and its place on the screen. */
export class Pane {
  y = 0;
  x = 0;
  readonly buffer: CellBuffer;
  readonly cols: number;
  readonly chars: Uint32Array;
  readonly fg: Int32Array;
  readonly bg: Int32Array;

  constructor(buffer: CellBuffer) {
    this.buffer = buffer;
    this.cols = buffer.width;
    this.chars = buffer.buffers.char;
    this.fg = wordsOf(buffer.buffers.fg);
    this.bg = wordsOf(buffer.buffers.bg);
    this.erase();
  }

  cell(y: number, x: number, point: number, pair: number): void {
    const i = y * this.cols + x;
    this.chars[i] = point;
    this.fg[2 * i] = pairWords[4 * pair]!;
    this.fg[2 * i + 1] = pairWords[4 * pair + 1]!;
    this.bg[2 * i] = pairWords[4 * pair + 2]!;
    this.bg[2 * i + 1] = pairWords[4 * pair + 3]!;
  }

  /** Returns the column after the text. */
  text(y: number, x: number, text: string, pair: number): number {
    if (text.charCodeAt(0) >= FIRST_WIDE) return this.wideText(y, x, text, pair);
    for (let i = 0; i < text.length; i++) this.cell(y, x++, text.charCodeAt(i), pair);
    return x;
  }

  /** Wide characters live in a native table, so only a native call can place them. */
  wideText(y: number, x: number, text: string, pair: number): number {
    if (!encodedWords.has(text)) encodedWords.set(text, this.buffer.encodeUnicode(text).data);
    for (const { char } of encodedWords.get(text)!) {
      this.buffer.drawChar(char, x, y, foregrounds[pair]!, backgrounds[pair]!);
      x += 2;
    }
    return x;
  }

  erase(): void {
    this.buffer.clear(backgrounds[0]!);
  }

  scrollUp(): void {
    const { chars, fg, bg, cols } = this;
    chars.copyWithin(0, cols);
    fg.copyWithin(0, 2 * cols);
    bg.copyWithin(0, 2 * cols);
    const lastRow = chars.length / cols - 1;
    for (let x = 0; x < cols; x++) this.cell(lastRow, x, 0x20, 0);
  }
}

const native = resolveRenderLib();
const renderer = native.createRenderer(COLS, ROWS);
for (const name of ["TERM", "COLORTERM"]) {
  native.setTerminalEnvVar(renderer, name, process.env[name] ?? "");
}
native.setUseThread(renderer, false);

/** What is drawn here needs no copy, but lasts for one frame. */
export const screen: Pane = new Pane(native.getNextBuffer(renderer));

export function openPane(rows: number, cols: number, y: number, x: number): Pane {
  const pane = new Pane(OptimizedBuffer.create(cols, rows, "unicode"));
  pane.y = y;
  pane.x = x;
  return pane;
}

/** Lays panes on the screen from the bottom up, and writes a frame. */
export function present(panes: Pane[]): void {
  for (const { y, x, buffer } of panes) screen.buffer.drawFrameBuffer(x, y, buffer);
  native.render(renderer, false);
}
