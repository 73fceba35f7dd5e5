// The workloads, for libraries that offer buffers of cells and not curses' windows.
import { writeSync } from "node:fs";
import { below, COLS, compute, measure, PAIRS, ROWS, WIDE, WORDS, workload } from "./common.ts";

export interface Pane {
  cell(y: number, x: number, point: number, pair: number): void;
  /** Returns the column after the text. */
  text(y: number, x: number, text: string, pair: number): number;
  erase(): void;
  /** Up by one row. */
  scroll(): void;
}

export interface Placed<P> {
  pane: P;
  y: number;
  x: number;
}

export interface Peer<P extends Pane> {
  /** What is drawn here needs no copy, but may last for only one frame. */
  screen: P;
  pane(rows: number, cols: number): P;
  /** Lays these panes on the screen from the bottom up, and writes a frame. */
  present(stack: Placed<P>[]): void;
  /** Draws the RGB animation on the screen. */
  animate?(frame: number): void;
}

function words(pane: Pane, y: number, x: number, from: string[], count: number): number {
  while (count--) {
    const pair = 1 + below(PAIRS);
    x = pane.text(y, x, from[below(8)]!, pair);
  }
  return x;
}

function box(pane: Pane, rows: number, cols: number): void {
  for (let y = 0; y < rows; y++) {
    const [left, middle, right] = y === 0 ? "┌─┐" : y === rows - 1 ? "└─┘" : "│ │";
    pane.text(y, 0, left + middle.repeat(cols - 2) + right, 0);
  }
}

export function runOn<P extends Pane>(peer: Peer<P>): void {
  const { screen } = peer;
  const open = (rows: number, cols: number, y: number, x: number) => ({
    pane: peer.pane(rows, cols),
    y,
    x,
  });
  const stack = [open(ROWS, COLS, 0, 0)];
  const [{ pane: base }] = stack;
  const wins: Placed<P>[] = [];
  const lines = new Map<Pane, number>();

  function scatter(count: number): void {
    for (let i = 0; i < count; i++) {
      base.cell(below(ROWS), below(COLS), 33 + below(94), 1 + below(PAIRS));
    }
    peer.present(stack);
  }
  function page(from: string[], count: number): void {
    screen.erase();
    for (let y = 0; y < ROWS; y++) words(screen, y, 0, from, count);
    peer.present([]);
  }
  function log(pane: Pane, count: number): void {
    for (let i = 0; i < 3; i++) {
      const y = (lines.get(pane) ?? 0) + 1;
      if (y === ROWS) pane.scroll();
      else lines.set(pane, y);
      words(pane, lines.get(pane)!, 0, WORDS, count);
    }
    peer.present(stack);
  }
  function shuffle(frame: number, rows: number, cols: number, lines: number, count: number): void {
    for (const { pane } of wins) {
      for (let k = 0; k < lines; k++) words(pane, 1 + below(rows - 2), 1, WORDS, count);
    }
    Object.assign(wins[frame % wins.length]!, { y: below(ROWS - rows), x: below(COLS - cols) });
    if (frame % 10 === 0) stack.push(...stack.splice(stack.indexOf(wins[below(wins.length)]!), 1));
    peer.present(stack);
  }
  function openPanels(count: number, rows: number, cols: number): void {
    for (let i = 0; i < count; i++) {
      stack.push(wins[i] = open(rows, cols, i * 3 % (ROWS - rows), i * 11 % (COLS - cols)));
      box(wins[i]!.pane, rows, cols);
    }
  }

  const draws: Record<string, (frame: number) => void> = {
    sparse: () => scatter(100),
    full() {
      for (let y = 0; y < ROWS; y++) {
        for (let x = 0; x < COLS; x++) screen.cell(y, x, 33 + below(94), 1 + below(PAIRS));
      }
      peer.present([]);
    },
    text: () => page(WORDS, 16),
    unicode: () => page(WIDE, 30),
    tail: () => log(base, 12),
    stack: (frame) => shuffle(frame, 20, 60, 2, 5),
    rgb: (frame) => (peer.animate!(frame), peer.present([])),
    panes: () => log(stack[1]!.pane, 8),
    windows: (frame) => shuffle(frame, 10, 30, 1, 2),
    one: () => scatter(1),
    compute: () => (compute(), page(WORDS, 16)),
  };
  if (workload === "stack") openPanels(12, 20, 60);
  if (workload === "windows") openPanels(100, 10, 30);
  for (let i = 0; workload === "panes" && i < 2; i++) {
    stack[i] = open(ROWS, COLS / 2, 0, i * COLS / 2);
    for (let n = 0; n < ROWS / 3; n++) log(stack[i]!.pane, 8);
  }
  measure(draws[workload]!, () => {}, (bytes) => writeSync(1, bytes));
}
