// What large data costs the plots, each over a plain loop that is timed in turn with it.
import { openHeadless, type Window } from "../../mod.ts";
import { Axis, Chart, Heatmap, Samples } from "../../core/widgets/mod.ts";
import { mediansInTurn, MILLION, millisecondsOf, report } from "./timing.ts";

const ROUNDS = 41;

function compare(what: string, most: number, ours: () => unknown, plain: () => unknown): void {
  const timed = [ours, plain].map((work) => () => millisecondsOf(work));
  const [ms = 0, plainMs = 0] = mediansInTurn(ROUNDS, ...timed);
  report(`${what}: ${ms.toFixed(2)} ms, ratio ${(ms / plainMs).toFixed(2)}`, ms / plainMs <= most);
}

function wave(index: number, length: number): number {
  return 50 * Math.sin(20 * index / length) + index * 7919 % 13;
}

function waves(length: number): Float64Array {
  return Float64Array.from({ length }, (_, index) => wave(index, length));
}

/** The least that a library does if it reads every value. */
function scan(values: Float64Array): number {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i]! < min) min = values[i]!;
    if (values[i]! > max) max = values[i]!;
  }
  return max - min;
}

/** A step that pans over most of a full ring, so that no column is as it was, and draws. */
function panning(window: Window, capacity: number): () => void {
  const samples = new Samples({ capacity });
  for (let i = 0; i < 1.25 * capacity; i++) samples.push(i, wave(i, capacity));
  const x = new Axis();
  const chart = new Chart({ x, series: [{ values: samples }] });
  let step = 0;
  return () => {
    const min = capacity * (0.25 + step++ * 37 % 1000 / 11_000);
    x.zoom = { min, max: min + capacity * (0.85 + step % 7 / 200) };
    chart.draw(window);
  };
}

function measurePushes(): void {
  const samples = new Samples({ capacity: MILLION });
  const xs = new Float64Array(new SharedArrayBuffer(8 * MILLION));
  const ys = new Float64Array(new SharedArrayBuffer(8 * MILLION));
  const count = new Int32Array(new SharedArrayBuffer(4));
  let x = 0;
  const push = (): void => {
    for (let i = 0; i < MILLION; i++) samples.push(x++, i % 977);
  };
  const store = (): void => {
    for (let i = 0; i < MILLION; i++) {
      xs[i] = x + i;
      ys[i] = i % 977;
      Atomics.store(count, 0, i);
    }
  };
  compare("1,000,000 pushes, over two stores and an atomic one for each", 2.5, push, store);
}

export function measurePlots(): void {
  using screen = openHeadless({ rows: 40, cols: 200 });
  const { root } = screen;
  const many = waves(10 * MILLION);
  const panMany = panning(root, 10 * MILLION);
  compare("a chart of 10,000,000 samples, over one scan", 0.1, panMany, () => scan(many));
  compare("the same, over one of 10,000", 4, panMany, panning(root, 10_000));
  measurePushes();
  const values = waves(MILLION);
  const chart = new Chart({ series: [{ values }] });
  const heat = new Heatmap({ values, cols: 1000 });
  const scanOnce = () => scan(values);
  compare("a typed array of 1,000,000, over one scan", 2, () => chart.draw(root), scanOnce);
  compare("a heat map of 1,000,000, over one scan", 10, () => heat.draw(root), scanOnce);
}
