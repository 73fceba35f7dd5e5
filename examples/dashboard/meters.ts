// The machine's present, as gauges.
import { splitRows, type Window } from "../../mod.ts";
import { type Frame, Gauge, Sparkline } from "../../core/widgets/mod.ts";
import { bytes, heat } from "./format.ts";
import type { Sample } from "./machine.ts";
import type { Process } from "./processes.ts";

export function drawMeters(window: Window, frame: Frame, now: Sample, chosen?: Process): void {
  const { cores, cpu, used, total, load } = now;
  const { muted, series } = frame.theme;
  // The cores have a row each if that leaves room for the rest.
  const gauges = cores.length <= Math.max(2, window.rows - 6)
    ? cores.map((value, i) => new Gauge({ label: `cpu${i}`.padEnd(5), value, color: heat(value) }))
    : [new Gauge({ label: "cpu  ", value: cpu, color: heat(cpu) })];
  gauges.push(new Gauge({ label: "mem  ", value: used, max: total, color: series[1] }));
  gauges.forEach((gauge, y) => frame.draw(gauge, window.region({ y, rows: 1 })));

  const [, figures, plot] = splitRows(window.area, [gauges.length, 3, { share: 1 }]);
  const averages = load.map((average) => average.toFixed(2)).join(" ");
  window.put(figures.y, 6, `${bytes(used)} of ${bytes(total)}`, muted);
  window.put(figures.y + 1, 0, ["load  ", { text: averages, style: muted }]);
  if (!chosen || plot.rows === 0) return;
  window.put(figures.y + 2, 0, `cpu of process ${chosen.pid}`);
  frame.draw(new Sparkline({ values: chosen.recentCpu, max: 1 }), window.region(plot));
}
