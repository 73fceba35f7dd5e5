// A worker that computes a Julia set and draws it into its own window, two pixels to a cell.
import { attachWindow, type Cells, rgb, type Window, type WindowHandle } from "../../mod.ts";

const STEPS = 64;
const FRAME_MS = 1000 / 30;
/** For a terminal with no colours. */
const SHADES = " .:-=+*#%@";
/** From far outside the set to inside it. */
const GRADIENT = [
  [10, 12, 40],
  [20, 60, 150],
  [0, 150, 220],
  [235, 240, 235],
  [255, 180, 50],
  [200, 70, 80],
  [40, 10, 50],
] as const;

function colorOf(depth: number): number {
  const place = depth * (GRADIENT.length - 1);
  const from = GRADIENT[Math.floor(place)]!;
  const to = GRADIENT[Math.ceil(place)]!;
  const channel = (i: 0 | 1 | 2) => from[i] + (to[i] - from[i]) * (place % 1);
  return rgb(channel(0), channel(1), channel(2));
}

/** From 0, for a point that flies off at once, to 1, for one that stays. */
function depthOf(x: number, y: number, cx: number, cy: number): number {
  for (let step = 0; step < STEPS; step++) {
    const size = x * x + y * y;
    // Counting part of a step keeps bands from showing.
    if (size > 64) return Math.max(0, (step + 1 - Math.log2(Math.log(size))) / STEPS) ** 0.7;
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
  }
  return 1;
}

/** The depths of the upper and the lower half of each cell. */
function compute({ rows, cols }: Window, frame: number): { upper: number[]; lower: number[] } {
  const angle = Math.PI - 0.45 * Math.cos(frame / 150);
  const cx = 0.7885 * Math.cos(angle);
  const cy = 0.7885 * Math.sin(angle);
  const scale = Math.max(3.2 / cols, 1 / rows);
  const half = (down: number) =>
    Array.from({ length: rows * cols }, (_, i) => {
      const x = (i % cols - cols / 2 + 0.5) * scale;
      const y = (2 * Math.floor(i / cols) + down - rows + 0.5) * scale;
      return depthOf(x, y, cx, cy);
    });
  return { upper: half(0), lower: half(1) };
}

function shadeOf(depth: number): number {
  return SHADES.charCodeAt(Math.floor(depth * (SHADES.length - 1)));
}

addEventListener("message", (event) => {
  const { data } = event as MessageEvent<{ handle: WindowHandle; hasColors: boolean }>;
  const window = attachWindow(data.handle);
  let frame = 0;
  setInterval(() => {
    if (window.closed) return close();
    const { upper, lower } = compute(window, frame++);
    const cells: Cells = data.hasColors
      ? { chars: "▀", fg: upper.map(colorOf), bg: lower.map(colorOf) }
      : { chars: upper.map(shadeOf) };
    window.blit(window.area, cells);
    window.put(window.rows - 1, 0, ` frame ${frame} `, { fg: "white", bg: colorOf(0) });
    window.refresh();
  }, FRAME_MS);
});
