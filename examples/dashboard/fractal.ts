// A worker that computes a Julia set and draws it into its own window, two pixels to a cell.
import { attachWindow, rgb, type Window, type WindowHandle } from "../../mod.ts";

const STEPS = 96;
const FRAME_MS = 1000 / 30;
const wave = (phase: number): number => 127.5 - 127.5 * Math.cos(phase);
const PALETTE = Array.from({ length: 1024 }, (_, i) => {
  const depth = Math.sqrt(i / 1024) * 9;
  return rgb(
    wave(Math.max(0, depth - 1.2) * 1.1),
    wave(depth * 0.85) * 0.85,
    wave(0.5 + depth * 1.3),
  );
});

function color(x: number, y: number, cx: number, cy: number): number {
  for (let step = 0; step < STEPS; step++) {
    const size = x * x + y * y;
    const next = x * x - y * y + cx;
    if (size > 64) {
      return PALETTE[Math.max(0, step + 1 - Math.log2(Math.log(size))) / STEPS * 1023 | 0]!;
    }
    y = 2 * x * y + cy;
    x = next;
  }
  return rgb(0, 0, 0);
}

function draw(window: Window, frame: number): void {
  const { rows, cols } = window;
  const angle = Math.PI - 0.45 * Math.cos(frame / 150);
  const scale = Math.max(3.2 / cols, 1 / rows);
  const cx = 0.7885 * Math.cos(angle);
  const cy = 0.7885 * Math.sin(angle);
  const fg = new Int32Array(rows * cols);
  const bg = new Int32Array(rows * cols);
  for (let i = 0; i < rows * cols; i++) {
    const x = (i % cols - cols / 2) * scale;
    const y = (2 * Math.floor(i / cols) - rows) * scale;
    fg[i] = color(x, y, cx, cy);
    bg[i] = color(x, y + scale, cx, cy);
  }
  window.blit({ y: 0, x: 0, rows, cols }, { chars: "▀", fg, bg });
  window.put(rows - 1, 0, ` frame ${frame} `, { fg: "brightWhite", bg: "black" });
}

addEventListener("message", (event) => {
  const window = attachWindow((event as MessageEvent<WindowHandle>).data);
  let frame = 0;
  setInterval(() => {
    draw(window, frame++);
    if (!window.refresh()) close();
  }, FRAME_MS);
});
