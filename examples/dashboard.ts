// deno task demo
// A monitor of this machine and its processes, beside a fractal that another thread draws.
import { parseArgs } from "@std/cli";
import { openScreen, type ScreenEvent, splitColumns, splitRows, type Window } from "../mod.ts";
import { Dialog, Input } from "../core/widgets/mod.ts";
import { sample } from "./dashboard/machine.ts";
import { drawHistory, drawMeters, HISTORY, pane, processTable, titled } from "./dashboard/panes.ts";
import { listProcesses } from "./dashboard/processes.ts";

const KEYS = `arrows  choose a process
/       filter them; Escape clears the filter
< >     sort them, or click on a heading
x       end the chosen process
f       stop or start the fractal
b       block the main thread for 2 s
?       show this help
q       quit`;
const USAGE = `A live monitor of this machine's processes, CPU, memory and load.

Usage: deno task demo [--interval MS]

  --interval MS  time between samples (default 600)
  --help         show this

${KEYS}`;
const HINTS = { "/": "filter", "<>": "sort", b: "block", "?": "help", q: "quit" };
const BLOCK_MS = 2000;
const MIN_COLS_FOR_METERS = 72;

const flags = parseArgs(Deno.args, { boolean: ["help"], string: ["interval"] });
const interval = Number(flags.interval ?? 600);
if (flags.help || !(interval >= 10)) {
  console.log(flags.help ? USAGE : "--interval must be at least 10 milliseconds");
  Deno.exit(flags.help ? 0 : 2);
}

const history = [sample()];
const table = processTable();
const filter = new Input({ prompt: "/ ", placeholder: "filter" });
filter.focused = false;

using screen = openScreen({ mouse: true, title: "Mullion" });
const { root } = screen;
let fractal: Window | undefined;
let modal: { dialog: Dialog; window: Window; onChoice?: (choice?: string) => void } | undefined;
let notice = "";

function draw(): void {
  const [top, middle, bottom] = splitRows(root.area, [{ share: 1, max: 16 }, { share: 1 }, 1]);
  const meterSize = root.cols >= MIN_COLS_FOR_METERS ? { share: 2, min: 24 } : 0;
  const fractalSize = fractal ? { share: 3 } : 0;
  const [left, center, right] = splitColumns(top, [{ share: 4 }, meterSize, fractalSize]);
  root.erase();
  drawHistory(pane(root, left, "history"), history, interval / 1000);
  drawMeters(pane(root, center, "now"), history.at(-1)!, table.selected);
  fractal?.place(right);
  table.draw(pane(root, middle, `processes ${table.count}/${table.rows.length}`));
  drawStatus(root.region(bottom));
  modal?.dialog.draw(modal.window.place(modal.dialog.boundsIn(screen.bounds)));
  screen.refresh();
}

function drawStatus(window: Window): void {
  const thread = `composited on: ${screen.stats.thread} `;
  const [left, right] = splitColumns(window.area, [{ share: 1, min: 48 }, thread.length]);
  const hints = Object.entries(HINTS).map(([key, action]) => [
    { text: key, style: { fg: 32, bold: true } },
    ` ${action}  `,
  ]);
  window.put(0, right.x, thread, { dim: true });
  if (notice !== "") window.erase().put(0, 1, notice, { fg: 172, bold: true });
  else if (filter.focused || filter.value !== "") filter.draw(window.region({ ...left, x: 1 }));
  else window.put(0, 1, hints);
}

async function update(): Promise<void> {
  const processes = await listProcesses();
  if (screen.closed) return;
  // At the top the selection stays at the top. Anywhere else it follows its process.
  const isAtTop = table.index === 0;
  table.rows = processes;
  if (isAtTop) table.index = 0;
  if (history.push(sample()) > HISTORY + 1) history.shift();
  draw();
}

function toggleFractal(): void {
  if (fractal) {
    // The worker ends itself when it finds its window closed.
    fractal.close();
    fractal = undefined;
    return;
  }
  fractal = screen.window(titled("fractal, drawn by a worker"));
  draw();
  const worker = new Worker(import.meta.resolve("./dashboard/fractal.ts"), { type: "module" });
  worker.postMessage({ handle: fractal.share(), hasColors: screen.colors > 0 });
}

function open(dialog: Dialog, onChoice?: (choice?: string) => void): void {
  modal = { dialog, window: screen.window({ shadow: true }), onChoice };
}

function offerToEnd(): void {
  if (!table.selected) return;
  const { pid, command } = table.selected;
  const text = `Send SIGTERM to ${pid}?\n${command.slice(0, 200)}`;
  open(new Dialog({ title: "End process", text, buttons: ["Cancel", "End it"] }), (choice) => {
    try {
      if (choice === "End it") Deno.kill(pid, "SIGTERM");
    } catch (error) {
      notice = `Cannot end ${pid}: ${(error as Error).message}`;
    }
  });
}

function block(): void {
  notice = "The main thread is blocked: watch the fractal";
  draw();
  const end = performance.now() + BLOCK_MS;
  while (performance.now() < end);
  notice = "";
}

/** False if it is time to quit. */
function handle(event: ScreenEvent): boolean {
  const key = event.type === "key" ? event.name : "";
  if (modal) {
    modal.dialog.handle(event);
    if (modal.dialog.open) return true;
    modal.window.close();
    modal.onChoice?.(modal.dialog.choice);
    modal = undefined;
  } else if (key === "escape" || key === "enter") {
    if (key === "escape") filter.value = "";
    filter.focused = false;
  } else if (filter.focused && filter.handle(event)) return true;
  else if (key === "q") return false;
  else if (key === "/") filter.focused = true;
  else if (key === "?") open(new Dialog({ title: "Keys", text: KEYS }));
  else if (key === "x") offerToEnd();
  else if (key === "f") toggleFractal();
  else if (key === "b") block();
  else table.handle(event);
  return true;
}

toggleFractal();
update();
Deno.unrefTimer(setInterval(update, interval));
for await (const event of screen.events()) {
  notice = "";
  if (!handle(event)) break;
  table.filter = filter.value;
  draw();
}
