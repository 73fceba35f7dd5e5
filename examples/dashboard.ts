// deno task demo
// This machine's figures in overlapping windows, beside a fractal that another thread draws.
import { parseArgs } from "@std/cli";
import {
  type KeyEvent,
  type MouseEvent,
  openScreen,
  rgb,
  splitColumns,
  splitRows,
  type Window,
} from "../mod.ts";
import { drawCpu, drawLoad, drawMemory, gibibytes, percent } from "./dashboard/charts.ts";
import { type Sample, sample } from "./dashboard/machine.ts";

const KEYS = `tab     raise the next window
arrows  move it, or drag with the mouse
r       lay the windows out again
b       block the main thread for 2 s
?       show or hide this help
q       quit`;
const USAGE = `A live dashboard of this machine's CPU, memory and load.

Usage: deno task demo [--interval MS]

  --interval MS  time between samples (default 250)
  --help         show this

${KEYS}`;
const MOVES: Record<string, [number, number]> = {
  up: [-1, 0],
  down: [1, 0],
  left: [0, -2],
  right: [0, 2],
};
const ACCENT = rgb(255, 180, 70);
const MUTED = rgb(110, 120, 140);
const BAR = { fg: rgb(220, 225, 235), bg: rgb(45, 52, 70) };
const BLOCK_MS = 2000;
const HISTORY = 1000;

const flags = parseArgs(Deno.args, { boolean: ["help"], string: ["interval"] });
const interval = Number(flags.interval ?? 250);
if (flags.help || !(interval >= 10)) {
  console.log(flags.help ? USAGE : "--interval must be at least 10 milliseconds");
  Deno.exit(flags.help ? 0 : 2);
}

using screen = openScreen({ mouse: true, title: "Mullion" });
const open = (title: string): Window =>
  screen.window({ title, border: "round", borderStyle: { fg: MUTED } });
const windows = ["cpu", "memory", "load", "log", "fractal, drawn by a worker"].map(open);
const [cpu, memory, load, log, fractal] = windows;
const status = screen.window({ style: BAR });
const help = screen.window({ title: "help", border: "double", shadow: true, style: BAR });
const history: Sample[] = [];
let focused = fractal;
let helping = false;
let stats = { ...screen.stats, at: performance.now() };
let grip: { y: number; x: number } | undefined;

function layOut(): void {
  const [body, bar] = splitRows(screen.bounds, [{ share: 1 }, 1]);
  const [left, right] = splitColumns(body, [{ share: 1 }, { share: 1 }]);
  splitRows(left, [{ share: 2 }, { share: 1 }, { share: 1 }]).forEach((area, i) =>
    windows[i]!.place(area)
  );
  const [upper, lower] = splitRows(right, [{ share: 2 }, { share: 1 }]);
  fractal.place({ ...upper, y: 1, x: upper.x - 4, rows: upper.rows - 1, cols: upper.cols + 3 });
  log.place(lower);
  status.place(bar);
  help.place({ y: screen.rows - 8 >> 1, x: screen.cols - 44 >> 1, rows: 8, cols: 44 });
  KEYS.split("\n").forEach((line, y) => help.put(y, 1, line));
}

function focus(window: Window): void {
  focused.configure({ borderStyle: { fg: MUTED } });
  focused = window.configure({ borderStyle: { fg: ACCENT, bold: true } }).raise();
  status.raise();
  if (helping) help.raise();
}

function note(text: string, color?: number): void {
  log.addstr(`\n${new Date().toTimeString().slice(0, 8)} `, { fg: MUTED });
  log.addstr(text, { fg: color });
}

function update(): void {
  const now = { ...screen.stats, at: performance.now() };
  const seconds = (now.at - stats.at) / 1000;
  const latest = sample();
  if (history.push(latest) > HISTORY) history.shift();
  drawCpu(cpu, history);
  drawMemory(memory, history);
  drawLoad(load, history);
  note(`cpu ${percent(latest.cpu)}  used ${gibibytes(latest.used)}`);
  const rates = `${Math.round((now.frames - stats.frames) / seconds)} frames/s  ${
    Math.round((now.bytes - stats.bytes) / seconds / 1000)
  } kB/s`;
  status.erase().put(0, 1, "? help  q quit", { fg: ACCENT }).put(
    0,
    18,
    `${rates}  composited on: ${now.thread}`,
  );
  stats = now;
  screen.refresh();
}

function press({ name }: KeyEvent): void {
  const { y, x } = focused.bounds;
  if (name in MOVES) focused.place({ y: y + MOVES[name]![0], x: x + MOVES[name]![1] });
  else if (name === "tab") focus(windows[(windows.indexOf(focused) + 1) % windows.length]!);
  else if (name === "r") layOut();
  else if (name === "?") {
    helping = !helping;
    helping ? help.raise() : help.hide();
  } else if (name === "b") {
    note("main thread blocked: watch the fractal", ACCENT);
    screen.refresh();
    for (const end = performance.now() + BLOCK_MS; performance.now() < end;);
    note("main thread is back", ACCENT);
  }
}

function point({ action, window, y, x }: MouseEvent): void {
  if (action === "press" && window && windows.includes(window)) {
    focus(window);
    grip = { y: y - window.bounds.y, x: x - window.bounds.x };
  } else if (action === "drag" && grip) focused.place({ y: y - grip.y, x: x - grip.x });
  else if (action === "release") grip = undefined;
}

log.configure({ scroll: true });
help.hide();
layOut();
focus(fractal);
update();
const worker = new Worker(import.meta.resolve("./dashboard/fractal.ts"), { type: "module" });
worker.postMessage(fractal.share());
const timer = setInterval(update, interval);

for await (const event of screen.events()) {
  if (event.type === "key" && event.name === "q") break;
  if (event.type === "key") press(event);
  if (event.type === "mouse") point(event);
  if (event.type === "resize") layOut();
  screen.refresh();
}
clearInterval(timer);
worker.terminate();
