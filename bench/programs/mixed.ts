// A dashboard as an App, with the rates that real ones have. mixed.rs is its twin. Two charts get a
// point at 60 Hz, the log a line at 10 Hz, the gauges values at 4 Hz, and the table new rows at 1 Hz.
//
// After LIBRARY comes "parts", "whole" for no independent widget, or "samples" for charts of `Samples`
// with gaps, on one time axis that goes by the clock, and with y axes that go by the data.
import type * as Mullion from "../../mod.ts";
import type * as Widgets from "../../core/widgets/mod.ts";
import type * as Apps from "../../term/app/mod.ts";
import { appProgram } from "./app_program.ts";
import { FRAMES_A_SECOND, runFrames } from "./frame_loop.ts";
import { below } from "./material.ts";

const [workload, pace, batches, library, kind] = Deno.args as [string, string, string, ...string[]];
const load = (path: string) => import(new URL(path, library).href);
const { openScreen, splitColumns, splitRows }: typeof Mullion = await load("mod.ts");
const widgets: typeof Widgets = await load("core/widgets/mod.ts");
const { App }: typeof Apps = await load("term/app/mod.ts");

const WORDS = ["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta"];
const OWNERS = ["payments", "検索チーム", "platform", "数据平台", "결제팀"];
const RETRY = " retrying after the upstream closed the connection";
const SERVICES = 2000;
const POINTS = 600;
const FRAME_MS = 1000 / FRAMES_A_SECOND;
/** With samples, one value in so many is a gap. */
const GAP_EVERY = 97;

function poll() {
  return Array.from({ length: SERVICES }, (_, id) => {
    return { id, name: `${WORDS[id % 8]}-service-${id}`, cpu: below(1000), memory: below(100_000) };
  });
}

const BUSY = { text: "busy", style: { fg: 1 } };
const READY = { text: "ready", style: { fg: 2 } };
const table = new widgets.Table({
  rows: poll(),
  key: ({ id }) => id,
  sort: { column: 3, descending: true },
  stick: "top",
  columns: [
    { title: "Id", text: ({ id }) => `${id}`, align: "right" },
    { title: "Name", text: ({ name }) => name },
    { title: "State", text: ({ memory }) => memory > 80_000 ? BUSY : READY },
    {
      title: "CPU",
      text: ({ cpu }) => (cpu / 10).toFixed(1),
      sortBy: ({ cpu }) => cpu,
      align: "right",
    },
    { title: "Memory", text: ({ memory }) => `${memory} kB`, align: "right" },
    { title: "Owner", text: ({ id }) => OWNERS[id % 5]! },
    {
      title: "Command",
      text: ({ id, name }) => `/usr/bin/${name} --port ${8000 + id} --log debug`,
    },
  ],
});
const gauges = ["cpu ", "mem ", "disk", "net "].map((label) =>
  new widgets.Gauge({ label, max: 100, color: 6 })
);
const hosts = new widgets.List({
  rows: Array.from({ length: 30 }, (_, i) => `node-${i}.${WORDS[i % 8]}.example.org`),
});
const log = new widgets.Log({ limit: 1000 });
const help = new widgets.Help();

const hasSamples = kind === "samples";
const chartOptions = hasSamples
  ? { x: new widgets.Axis({ time: true, span: POINTS * FRAME_MS, now: Date.now }) }
  : { min: 0, max: 100 };
const latency = new widgets.Chart(chartOptions);
const traffic = new widgets.Chart(chartOptions);
const levels = [50, 50, 50, 50];
const series = levels.map(() =>
  hasSamples ? new widgets.Samples({ capacity: 1_000_000 }) : [] as number[]
);

function addPoint(index: number, time: number): void {
  const values = series[index]!;
  const level = Math.min(100, Math.max(0, levels[index]! + below(7) - 3));
  levels[index] = level;
  if (!Array.isArray(values)) values.push(time, below(GAP_EVERY) === 0 ? NaN : level);
  else if (values.push(level) > POINTS) values.shift();
}

for (let index = 0; index < series.length; index++) {
  for (let age = POINTS; age > 0; age--) addPoint(index, Date.now() - age * FRAME_MS);
}

function logRequest(frame: number): void {
  const path = `${WORDS[below(8)]}/${below(100_000)}`;
  const trace = below(4) === 0 ? RETRY.repeat(5) : "";
  const number = { text: `${frame} `, style: { fg: 8 } };
  log.add([
    number,
    { text: "200", style: { fg: 2 } },
    ` GET /${path} took ${below(900)} ms${trace}`,
  ]);
}

function step(frame: number): void {
  const line = (name: string, index: number) => ({
    name,
    values: series[index]!,
    color: 3 + index,
  });
  const now = Date.now();
  for (let index = 0; index < series.length; index++) addPoint(index, now);
  // The legend has the frame's number, so that the frames that were shown can be counted.
  latency.series = [line(`p50 #${frame}`, 0), line("p99", 1)];
  traffic.series = [line("in", 2), line("out", 3)];
  if (frame % 6 === 0) logRequest(frame);
  if (frame % 15 === 0) { for (const gauge of gauges) gauge.value = below(101); }
  if (frame % 60 === 59) table.rows = poll();
}

const options = { independent: kind !== "whole" };
const screen = openScreen({ mouse: true });
const app: Apps.App = new App(screen, {
  draw(window, frame) {
    const [top, middle, bottom, footer] = splitRows(window.area, [18, { share: 1 }, 13, 1]);
    const [left, right] = splitColumns(top, [{ share: 1 }, { share: 1 }]);
    const [main, side] = splitColumns(middle, [{ share: 1 }, 50]);
    const [loads, nodes] = splitRows(side, [9, { share: 1 }]);
    frame.draw(latency, window.region({ ...left, title: "latency" }), options);
    frame.draw(traffic, window.region({ ...right, title: "traffic" }), options);
    frame.draw(table, window.region({ ...main, title: "services" }), options);
    const meters = window.region({ ...loads, title: "load" });
    gauges.forEach((gauge, i) => frame.draw(gauge, meters.region({ y: 2 * i, rows: 1 }), options));
    frame.draw(hosts, window.region({ ...nodes, title: "hosts" }));
    frame.draw(log, window.region({ ...bottom, title: "log" }), options);
    frame.draw(help, window.region(footer));
  },
  bindings: {
    quit: { keys: ["q"], help: "Quit", run: () => app.quit() },
    palette: { keys: [":"], help: "Commands", run: () => app.palette() },
  },
});
app.run();

const program = appProgram(screen, (frame) => workload !== "none" && step(frame));
await runFrames(program, pace, batches);
screen.close();
