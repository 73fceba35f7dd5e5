// deno task demo
// A monitor of this machine and its processes, beside a fractal that another thread draws.
import { parseArgs } from "@std/cli";
import { openScreen, type Screen, splitColumns, splitRows } from "../mod.ts";
import { Checkbox, Dialog, Form, Help, Input, Select, themes } from "../core/widgets/mod.ts";
import { App, WorkerPane } from "../term/app/mod.ts";
import { History } from "./dashboard/history.ts";
import { sample } from "./dashboard/machine.ts";
import { drawMeters } from "./dashboard/meters.ts";
import { ProcessView } from "./dashboard/process_view.ts";
import { listProcesses } from "./dashboard/processes.ts";

const USAGE =
  `A live monitor of this machine's processes, CPU, memory and load. Press ? for its keys.

Usage: deno task demo [--interval MS]

  --interval MS  time between samples (default 600)
  --help         show this`;
const BLOCK_MS = 2000;

function checkInterval(ms: string): string | undefined {
  return Number(ms) >= 10 && Number(ms) <= 3_600_000 ? undefined : "Give from 10 to 3600000 ms";
}

export async function monitor(screen: Screen, interval: number): Promise<void> {
  const history = new History();
  const processes = new ProcessView();
  const help = new Help();
  const worker = new Worker(import.meta.resolve("./dashboard/fractal.ts"), { type: "module" });
  using fractal = new WorkerPane(worker);
  let present = sample();
  let showsFractal = true;
  let theme: "auto" | "dark" | "light" = "auto";
  let timer: ReturnType<typeof setTimeout> | undefined;

  const app: App = new App(screen, {
    draw(window, frame) {
      const [top, middle, footer] = splitRows(window.area, [
        { share: 1, max: 16 },
        { share: 1 },
        1,
      ]);
      const meterSize = window.cols >= 72 ? { share: 2, min: 24 } : 0;
      const sizes = [{ share: 4 }, meterSize, showsFractal ? { share: 3 } : 0] as const;
      const [left, center, right] = splitColumns(top, sizes);
      const pane = (area: typeof top, title: string) =>
        window.region({ ...area, title, border: "round" });
      frame.draw(processes, window.region(middle));
      frame.draw(history, pane(left, "history"));
      drawMeters(pane(center, "now"), frame, present, processes.selected);
      frame.draw(fractal, pane(right, "fractal, drawn by a worker"));
      frame.draw(help, window.region({ ...footer, x: 1 }));
    },
    bindings: {
      quit: { keys: ["q"], help: "Quit", run: () => app.quit() },
      keys: { keys: ["?"], help: "Keys", run: showKeys },
      palette: { keys: [":"], help: "Commands", run: () => app.palette() },
      settings: { keys: ["s"], help: "Settings", run: editSettings },
      copy: { keys: ["c"], help: "Copy row", run: copyRow },
      end: { keys: ["x"], help: "End process", run: offerToEnd },
      blockMainThread: { keys: ["b"], run: block },
    },
  });

  async function update(): Promise<void> {
    clearTimeout(timer);
    timer = setTimeout(update, interval);
    processes.processes = await listProcesses();
    present = sample();
    history.interval = interval;
    history.record(present);
    app.invalidate();
  }

  function showKeys(): Promise<unknown> {
    return app.modal(new Dialog({ title: "Keys", content: new Help({ bindings: app.bindings }) }));
  }

  async function editSettings(): Promise<void> {
    const form = new Form({
      fields: {
        ms: {
          label: "Interval, ms",
          widget: new Input({ value: `${interval}` }),
          validate: checkInterval,
        },
        kind: {
          label: "Processes",
          widget: new Select({ rows: ["table", "tree"] as const, value: processes.kind }),
        },
        theme: {
          label: "Theme",
          widget: new Select({ rows: ["auto", "dark", "light"] as const, value: theme }),
        },
        fractal: { label: "Fractal", widget: new Checkbox({ value: showsFractal }) },
      },
    });
    const accept = (choice: string) => choice === "Cancel" || form.validate();
    const dialog = new Dialog({
      title: "Settings",
      content: form,
      buttons: ["Save", "Cancel"],
      accept,
    });
    if (await app.modal(dialog) !== "Save") return;
    const { values } = form;
    interval = Number(values.ms);
    processes.kind = values.kind!;
    showsFractal = values.fractal;
    theme = values.theme!;
    app.theme = theme === "auto" ? undefined : themes[theme];
    await update();
  }

  function copyRow(): void {
    if (!processes.selected) return;
    const { pid, user, command } = processes.selected;
    screen.copy(`${pid}\t${user}\t${command}`);
    app.notify(`Copied process ${pid}`);
  }

  async function offerToEnd(): Promise<void> {
    if (!processes.selected) return;
    const { pid, command } = processes.selected;
    const text = `Send SIGTERM to ${pid}?\n${command.slice(0, 200)}`;
    const dialog = new Dialog({ title: "End process", text, buttons: ["Cancel", "End it"] });
    try {
      if (await app.modal(dialog) === "End it") Deno.kill(pid, "SIGTERM");
    } catch (error) {
      app.notify({
        text: `Cannot end ${pid}: ${(error as Error).message}`,
        style: app.theme.error,
      });
    }
  }

  async function block(): Promise<void> {
    app.notify("The main thread is blocked: watch the fractal", { ms: BLOCK_MS });
    await new Promise((done) => setTimeout(done, 50));
    for (const end = performance.now() + BLOCK_MS; performance.now() < end;);
  }

  await update();
  await app.run().finally(() => clearTimeout(timer));
}

if (import.meta.main) {
  const { help, interval = "600" } = parseArgs(Deno.args, {
    boolean: ["help"],
    string: ["interval"],
  });
  const problem = checkInterval(interval);
  if (help || problem) {
    console.log(help ? USAGE : `--interval: ${problem}`);
    Deno.exit(help ? 0 : 2);
  }
  using screen = openScreen({ mouse: true, title: "Mullion" });
  await monitor(screen, Number(interval));
}
