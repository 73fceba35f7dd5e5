// What the monitor shows of the machine and its processes.
import { type Color, inset, type Rect, splitRows, type Text, type Window } from "../../mod.ts";
import { Chart, Gauge, Sparkline, Table } from "../../core/widgets/mod.ts";
import type { Sample } from "./machine.ts";
import type { Process } from "./processes.ts";

export const HISTORY = 100;
const BLUE = 32;
const GREEN = 35;
const ORANGE = 172;
const RED = 167;
const MAGENTA = 170;

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

function bytes(count: number): string {
  const gibibytes = count / 2 ** 30;
  return gibibytes >= 1 ? `${gibibytes.toFixed(1)}G` : `${Math.round(count / 2 ** 20)}M`;
}

function heat(share: number): Color {
  if (share >= 0.85) return RED;
  return share >= 0.5 ? ORANGE : GREEN;
}

/** The look of a pane's border. */
export function titled(title: Text) {
  const text = { text: title, style: { bold: true, dim: false } };
  return { border: "round", title: text, borderStyle: { dim: true } } as const;
}

/** Draws a border, and returns its inside less a column on each side. */
export function pane(window: Window, area: Rect, title: Text): Window {
  const inside = window.region({ ...area, ...titled(title) });
  return inside.region(inset(inside.area, 0, 1));
}

export function drawHistory(window: Window, history: Sample[], secondsApart: number): void {
  // The newest is at the right edge, and there is a gap where there is no past yet.
  const recent = (share: (sample: Sample) => number) =>
    [...Array(HISTORY + 1).fill(NaN), ...history.map(share)].slice(-HISTORY - 1);
  const secondsAgo = (index: number) => Number(((HISTORY - index) * secondsApart).toFixed(1));
  new Chart({
    series: [
      { name: "cpu", values: recent(({ cpu }) => cpu), color: BLUE },
      { name: "memory", values: recent(({ used, total }) => used / total), color: MAGENTA },
    ],
    min: 0,
    max: 1,
    format: percent,
    labels: (index) => index === HISTORY ? "now" : `${secondsAgo(index)}s`,
  }).draw(window);
}

export function drawMeters(window: Window, now: Sample, chosen: Process | undefined): void {
  const { cores, cpu, used, total, load } = now;
  // The cores have a row each if that leaves room for the rest.
  const gauges = cores.length <= Math.max(2, window.rows - 6)
    ? cores.map((value, i) => new Gauge({ label: `cpu${i}`.padEnd(5), value, color: heat(value) }))
    : [new Gauge({ label: "cpu  ", value: cpu, color: heat(cpu) })];
  gauges.push(new Gauge({ label: "mem  ", value: used, max: total, color: MAGENTA }));
  gauges.forEach((gauge, y) => gauge.draw(window.region({ y, rows: 1 })));

  const [, figures, plot] = splitRows(window.area, [gauges.length, 3, { share: 1 }]);
  const averages = load.map((average) => average.toFixed(2)).join(" ");
  window.put(figures.y, 6, `${bytes(used)} of ${bytes(total)}`, { dim: true });
  window.put(figures.y + 1, 0, ["load  ", { text: averages, style: { dim: true } }]);
  if (!chosen || plot.rows === 0) return;
  window.put(figures.y + 2, 0, `cpu of process ${chosen.pid}`);
  new Sparkline({ values: chosen.recentCpu, max: 1 }).draw(window.region(plot));
}

export function processTable(): Table<Process> {
  const busy = ({ cpu }: Process): Text => ({
    text: (100 * cpu).toFixed(1),
    style: cpu > 0 ? { fg: heat(cpu) } : { dim: true },
  });
  const size = ({ memory }: Process) => bytes(memory);
  return new Table<Process>({
    columns: [
      { title: "PID", text: ({ pid }) => `${pid}`, size: 7, align: "right" },
      { title: "USER", text: ({ user }) => user, size: 9 },
      { title: "CPU%", text: busy, size: 6, align: "right" },
      { title: "MEM", text: size, sortBy: ({ memory }) => memory, size: 7, align: "right" },
      { title: "COMMAND", text: ({ command }) => command, size: { share: 1 } },
    ],
    key: ({ pid }) => pid,
    sort: { column: 2, descending: true },
  });
}
