// The dashboard on Mullion's widgets. After LIBRARY comes "loop" or "app".
import type * as Mullion from "../../mod.ts";
import type * as Widgets from "../../core/widgets/mod.ts";
import type * as Apps from "../../term/app/mod.ts";
import { appProgram } from "./app_program.ts";
import * as layout from "./dashboard_data.ts";
import { runFrames } from "./frame_loop.ts";

const [workload, pace, batches, library, kind] = Deno.args as [string, string, string, ...string[]];
const load = (path: string) => import(new URL(path, library).href);
const { openScreen, splitColumns, splitRows }: typeof Mullion = await load("mod.ts");
const { Chart, Gauge, Log, Table }: typeof Widgets = await load("core/widgets/mod.ts");

const isRich = workload === "rich";
const data = new layout.DashboardData(isRich ? "wide" : "ascii");
const columns: Widgets.Column<layout.Service>[] = layout.COLUMNS.map((column) => {
  return { ...column, size: isRich ? undefined : column.size };
});
columns[layout.STATE_COLUMN]!.text = (service) => {
  const text = layout.COLUMNS[layout.STATE_COLUMN]!.text(service);
  return { text, style: { fg: layout.isBusy(service) ? 1 : 2 } };
};
const table = new Table({ rows: data.services, columns });
if (isRich) table.filter = "worker";
const series = data.series.map((values, i) => ({ values, color: 3 + i }));
const chart = new Chart({ series, min: 0, max: 100 });
const gauges = data.loads.map(() => new Gauge({ max: 100, color: 6 }));
const log = new Log({ limit: layout.LOG_LIMIT, wrap: false });
let status = "";

function update(frame: number): void {
  data.step(frame);
  gauges.forEach((gauge, i) => {
    gauge.value = data.loads[i]!;
  });
  table.index = frame % layout.SERVICES;
  for (const { line } of data.requests) {
    log.add([{ text: `${frame} `, style: { fg: 8 } }, { text: "200", style: { fg: 2 } }, line]);
  }
  status = `frame ${frame}`;
}

function draw(window: Mullion.Window, frame: Pick<Widgets.Frame, "draw">): void {
  const [plots, rows, lines, footer] = splitRows(window.area, Object.values(layout.HEIGHTS));
  const [left, right] = splitColumns(plots!, [layout.CHART_COLS, { share: 1 }]);
  frame.draw(chart, window.region({ ...left, title: "latency" }));
  const meters = window.region({ ...right, title: "load" });
  gauges.forEach((gauge, i) => frame.draw(gauge, meters.region({ y: 2 * i, rows: 1 })));
  frame.draw(table, window.region({ ...rows, title: "services" }));
  frame.draw(log, window.region({ ...lines, title: "requests" }));
  window.region(footer).erase().put(0, 0, status);
}

const screen = openScreen();

function inOwnLoop(): () => void {
  const directly = {
    draw: (widget: Widgets.Widget, window: Mullion.Window) => widget.draw(window),
  };
  screen.refresh();
  return () => {
    draw(screen.root, directly);
    screen.refresh();
  };
}

async function inApp(): Promise<() => void> {
  const { App }: typeof Apps = await load("term/app/mod.ts");
  const app = new App(screen, { draw: (window, frame) => status && draw(window, frame) });
  app.run();
  return () => app.invalidate();
}

const show = kind === "app" ? await inApp() : inOwnLoop();
const program = appProgram(screen, (frame) => {
  if (workload === "none") return;
  update(frame);
  show();
});
await runFrames(program, pace, batches);
screen.close();
