// OpenTUI on Bun, by its fastest public way: the native renderer alone, with cells written straight
// into its typed arrays. MODE is the folder in which it is installed.
import { createRequire } from "node:module";
import process from "node:process";
import { colorsOf, COLS, mode, PAIRS, ROWS, shade } from "./common.ts";
import { type Pane, runOn } from "./peer.ts";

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

const { OptimizedBuffer, resolveRenderLib, RGBA } = await import(
  createRequire(`${mode}/`).resolve("@opentui/core")
);
const lib = resolveRenderLib();
const renderer = lib.createRenderer(COLS, ROWS);
const fgs: Color[] = [RGBA.defaultForeground()];
const bgs: Color[] = [RGBA.defaultBackground()];
for (let pair = 1; pair <= PAIRS; pair++) {
  const [fg, bg] = colorsOf(pair);
  fgs[pair] = RGBA.fromIndex(fg);
  bgs[pair] = bg < 0 ? bgs[0]! : RGBA.fromIndex(bg);
}
/** A colour is four 16-bit channels, moved here as two words. */
const wordsOf = ({ buffer, byteOffset, length }: Uint16Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length / 2);
const inks = Int32Array.from(
  fgs.flatMap((fg, pair) => [...wordsOf(fg.buffer), ...wordsOf(bgs[pair]!.buffer)]),
);

const encoded = new Map<string, { char: number }[]>();

class BufferPane implements Pane {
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
    this.fg[2 * i] = inks[4 * pair]!;
    this.fg[2 * i + 1] = inks[4 * pair + 1]!;
    this.bg[2 * i] = inks[4 * pair + 2]!;
    this.bg[2 * i + 1] = inks[4 * pair + 3]!;
  }

  text(y: number, x: number, text: string, pair: number): number {
    if (text.charCodeAt(0) >= 0x3000) {
      // Wide characters live in a native table, so only a native call can place them.
      if (!encoded.has(text)) encoded.set(text, this.buffer.encodeUnicode(text).data);
      for (const { char } of encoded.get(text)!) {
        this.buffer.drawChar(char, x, y, fgs[pair]!, bgs[pair]!);
        x += 2;
      }
      return x;
    }
    for (let i = 0; i < text.length; i++) this.cell(y, x++, text.charCodeAt(i), pair);
    return x;
  }

  erase(): void {
    this.buffer.clear(bgs[0]!);
  }

  scroll(): void {
    const { chars, fg, bg, cols } = this;
    chars.copyWithin(0, cols);
    fg.copyWithin(0, 2 * cols);
    bg.copyWithin(0, 2 * cols);
    for (let x = 0; x < cols; x++) this.cell(chars.length / cols - 1, x, 0x20, 0);
  }
}

for (const name of ["TERM", "COLORTERM"]) {
  lib.setTerminalEnvVar(renderer, name, process.env[name] ?? "");
}
lib.setUseThread(renderer, false);
const screen = new BufferPane(lib.getNextBuffer(renderer));
runOn<BufferPane>({
  screen,
  pane: (rows, cols) => new BufferPane(OptimizedBuffer.create(cols, rows, "unicode")),
  present(stack) {
    for (const { pane, y, x } of stack) screen.buffer.drawFrameBuffer(x, y, pane.buffer);
    lib.render(renderer, false);
  },
  animate(frame) {
    const { chars, fg, bg } = screen;
    for (let y = 0, i = 0; y < ROWS; y++) {
      for (let x = 0; x < COLS; x++, i++) {
        const color = shade(y, x, frame);
        const redGreen = color >> 16 | (color & 0xff00) << 8;
        const blueAlpha = color & 255 | 255 << 16;
        chars[i] = 0x23;
        bg[2 * i] = redGreen;
        bg[2 * i + 1] = blueAlpha;
        fg[2 * i] = redGreen ^ 0xff00ff;
        fg[2 * i + 1] = blueAlpha ^ 255;
      }
    }
  },
});
process.exit(0);
