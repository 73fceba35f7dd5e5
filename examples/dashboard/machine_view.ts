// The machine's past as a chart, and its present as gauges.
import { splitRows, type Window } from "../../mod.ts";
import { Chart, type Frame, Gauge, Sparkline } from "../../core/widgets/mod.ts";
import { bytes, heat, percent } from "./format.ts";
import type { Sample } from "./machine.ts";
import type { Process } from "./processes.ts";

const HISTORY = 100;

/** `samples` has the newest last. There is a gap where there is no past yet. */
export function historyChart(samples: Sample[], secondsApart: () => number): Chart {
  const past = (share: (sample: Sample) => number) => ({
    length: HISTORY + 1,
    at(index: number): number {
      const sample = samples.at(index - HISTORY - 1);
      return sample ? share(sample) : NaN;
    },
  });
  const secondsAgo = (index: number) => Number(((HISTORY - index) * secondsApart()).toFixed(1));
  return new Chart({
    series: [
      { name: "cpu", values: past(({ cpu }) => cpu) },
      { name: "memory", values: past(({ used, total }) => used / total) },
    ],
    min: 0,
    max: 1,
    format: percent,
    labels: (index) => index === HISTORY ? "now" : `${secondsAgo(index)}s`,
  });
}

export function record(samples: Sample[], sample: Sample): void {
  if (samples.push(sample) > HISTORY + 1) samples.shift();
}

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
