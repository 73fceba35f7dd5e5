// The machine's past, as two charts on one time axis.
import { splitRows, type Window } from "../../mod.ts";
import { Axis, Chart, type Frame, Samples } from "../../core/widgets/mod.ts";
import { percent } from "./format.ts";
import type { Sample } from "./machine.ts";

/** A day at the usual interval. */
const CAPACITY = 150_000;
/** How many samples show until the user zooms. */
const SHOWN = 100;
/** With fewer rows than this, only the first chart is drawn. */
const ROWS_FOR_BOTH = 12;
const LOAD_ROWS = 6;
/** So many missed samples are a gap, as when the machine has slept. */
const GAP_SAMPLES = 5;
const LEAST_GAP_MS = 5000;

export class History {
  readonly #cpu = new Samples({ capacity: CAPACITY });
  readonly #memory = new Samples({ capacity: CAPACITY });
  readonly #load = new Samples({ capacity: CAPACITY });
  readonly #time = new Axis({ time: true, now: Date.now });
  readonly #useChart = new Chart({
    x: this.#time,
    y: { min: 0, max: 1, format: percent },
    interactive: true,
  });
  readonly #loadChart = new Chart({ x: this.#time, kind: "area", interactive: true });

  /** The milliseconds between two samples. */
  set interval(ms: number) {
    const maxGap = Math.max(LEAST_GAP_MS, GAP_SAMPLES * ms);
    this.#time.span = SHOWN * ms;
    this.#useChart.series = [
      { name: "cpu", values: this.#cpu, maxGap },
      { name: "memory", values: this.#memory, maxGap },
    ];
    this.#loadChart.series = [{ name: "load", values: this.#load, maxGap, color: 35 }];
  }

  record({ cpu, used, total, load }: Sample): void {
    const now = Date.now();
    this.#cpu.push(now, cpu);
    this.#memory.push(now, used / total);
    this.#load.push(now, Number(load[0]!.toFixed(2)));
  }

  draw(window: Window, frame: Frame): void {
    const hasBoth = window.rows >= ROWS_FOR_BOTH;
    const [upper, lower] = splitRows(window.area, [{ share: 1 }, hasBoth ? LOAD_ROWS : 0]);
    // The lower chart has the time axis for both.
    this.#useChart.labels = hasBoth ? false : undefined;
    frame.draw(this.#useChart, window.region(upper), { independent: true });
    frame.draw(this.#loadChart, window.region(lower), { independent: true });
  }
}
