// The workloads on OpenTUI: the twin of mullion.ts.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { computation, runFrames } from "./frame_loop.ts";
import * as material from "./material.ts";
import { openPane, type Pane, present, screen } from "./opentui_screen.ts";

const [workload, pace, batches] = process.argv.slice(2) as [string, string, string];
const { below, COLS, PAIRS, ROWS, shade, STACK, WIDE, WINDOWS, WORDS } = material;

type Draw = (frame: number) => void;

function addWords(pane: Pane, y: number, x: number, words: string[], count: number): void {
  for (let i = 0; i < count; i++) {
    const pair = 1 + below(PAIRS);
    x = pane.text(y, x, words[below(8)]!, pair);
  }
}

function openScatter(count: number): Draw {
  const pane = openPane(ROWS, COLS, 0, 0);
  const shown = [pane];
  return () => {
    for (let i = 0; i < count; i++) {
      pane.cell(below(ROWS), below(COLS), 33 + below(94), 1 + below(PAIRS));
    }
    present(shown);
  };
}

function fill(): void {
  for (let y = 0; y < ROWS; y++) {
    for (let x = 0; x < COLS; x++) screen.cell(y, x, 33 + below(94), 1 + below(PAIRS));
  }
  present([]);
}

function page(words: string[], count: number): void {
  screen.erase();
  for (let y = 0; y < ROWS; y++) addWords(screen, y, 0, words, count);
  present([]);
}

/** Adds a pane to those shown, and gives the function that adds lines to it. */
function openLog(shown: Pane[], pane: Pane, count: number): Draw {
  shown.push(pane);
  let y = 0;
  return () => {
    for (let line = 0; line < 3; line++) {
      if (y === ROWS - 1) pane.scrollUp();
      else y++;
      addWords(pane, y, 0, WORDS, count);
    }
    present(shown);
  };
}

function openPanes(): Draw {
  const shown: Pane[] = [];
  const logs = [0, COLS / 2].map((x) => openLog(shown, openPane(ROWS, COLS / 2, 0, x), 8));
  for (const log of logs) {
    for (let frame = 0; frame < ROWS / 3; frame++) log(frame);
  }
  return logs[1]!;
}

function drawBox(pane: Pane, rows: number, cols: number): void {
  pane.text(0, 0, `┌${"─".repeat(cols - 2)}┐`, 0);
  for (let y = 1; y < rows - 1; y++) pane.text(y, 0, `│${" ".repeat(cols - 2)}│`, 0);
  pane.text(rows - 1, 0, `└${"─".repeat(cols - 2)}┘`, 0);
}

function openPile({ count, rows, cols, lines, words }: material.Pile): Draw {
  const panes: Pane[] = [];
  for (let i = 0; i < count; i++) {
    const pane = openPane(rows, cols, i * 3 % (ROWS - rows), i * 11 % (COLS - cols));
    drawBox(pane, rows, cols);
    panes.push(pane);
  }
  const shown = [openPane(ROWS, COLS, 0, 0), ...panes];
  return (frame) => {
    for (const pane of panes) {
      for (let line = 0; line < lines; line++) addWords(pane, 1 + below(rows - 2), 1, WORDS, words);
    }
    const moved = panes[frame % count]!;
    moved.y = below(ROWS - rows);
    moved.x = below(COLS - cols);
    if (frame % 10 === 0) {
      const raised = panes[below(count)]!;
      shown.splice(shown.indexOf(raised), 1);
      shown.push(raised);
    }
    present(shown);
  };
}

function animate(frame: number): void {
  const { chars, fg, bg } = screen;
  for (let y = 0, i = 0; y < ROWS; y++) {
    for (let x = 0; x < COLS; x++, i++) {
      const color = shade(y, x, frame);
      const redGreen = (color >> 16) | ((color & 0xff00) << 8);
      const blueAlpha = (color & 255) | (255 << 16);
      chars[i] = 0x23;
      bg[2 * i] = redGreen;
      bg[2 * i + 1] = blueAlpha;
      fg[2 * i] = redGreen ^ 0xff00ff;
      fg[2 * i + 1] = blueAlpha ^ 255;
    }
  }
  present([]);
}

function openComputation(): Draw {
  const { dlopen } = createRequire(import.meta.url)("bun:ffi");
  const libc = dlopen("libc.so.6", { clock_gettime: { args: ["i32", "ptr"], returns: "i32" } });
  const compute = computation(libc.symbols.clock_gettime);
  return () => {
    compute();
    page(WORDS, 16);
  };
}

/** Each sets a workload up, and gives the function that draws its frames. */
const WORKLOADS: Record<string, () => Draw> = {
  none: () => () => {},
  sparse: () => openScatter(100),
  one: () => openScatter(1),
  full: () => fill,
  text: () => () => page(WORDS, 16),
  unicode: () => () => page(WIDE, 30),
  tail: () => openLog([], openPane(ROWS, COLS, 0, 0), 12),
  panes: openPanes,
  stack: () => openPile(STACK),
  windows: () => openPile(WINDOWS),
  rgb: () => animate,
  compute: openComputation,
};

present([]);
const draw = WORKLOADS[workload]!();
// The renderer has written each frame by the time it returns.
const flush = () => {};
await runFrames({ draw, flush, write: (bytes) => writeSync(1, bytes) }, pace, batches);
process.exit(0);
