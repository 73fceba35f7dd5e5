import { assert, assertEquals, assertThrows } from "@std/assert";
import { attachSamples, Axis, Chart, Samples, Sparkline } from "../../../core/widgets/mod.ts";
import { Points } from "../../../core/widgets/samples/points.ts";
import { ringOf } from "../../../core/widgets/samples/samples.ts";
import { Summary } from "../../../core/widgets/samples/summaries.ts";
import { Random, seeds } from "../../support/random.ts";
import { ROOT, script } from "../../support/scripts.ts";
import { until } from "../../support/until.ts";
import { drawn, Stand } from "../../support/widgets.ts";

const pairsOf = (samples) =>
  Array.from({ length: samples.length }, (_, i) => [samples.xAt(i), samples.at(i)]);

Deno.test("samples keep the newest, never go back in x, and have NaN for any gap", () => {
  const samples = new Samples({ capacity: 4 });
  for (const [x, y] of [[1, 1], [5, 2], [3, null], [6, Infinity], [7, 5]]) samples.push(x, y);
  assertEquals(pairsOf(samples), [[5, 2], [5, NaN], [6, NaN], [7, 5]]);
  assertEquals([-1, -4, -5, 4].map((i) => samples.at(i)), [5, 2, undefined, undefined]);
  assertEquals(drawn(new Sparkline({ values: samples }), 1, 4), ["▄  █"]);
  samples.clear();
  samples.push(0, 9);
  assertEquals(pairsOf(samples), [[0, 9]]);
});

Deno.test("a bad capacity, x or handle is refused, and nothing is lost", () => {
  for (const capacity of [0, 1.5, NaN, "9", 100_000_001, undefined]) {
    assertThrows(() => new Samples({ capacity }), RangeError, "from 1 to 100000000");
  }
  const samples = new Samples({ capacity: 9 });
  samples.push(1, 2);
  for (const x of [NaN, Infinity, "3", new Date()]) {
    assertThrows(() => samples.push(x, 1), RangeError, "finite");
  }
  assertEquals(pairsOf(samples), [[1, 2]]);
  for (const handle of [undefined, {}, samples, { ...samples.share(), capacity: 9999 }]) {
    assertThrows(() => attachSamples(handle), TypeError, "share()");
  }
});

Deno.test("an empty ring of the greatest capacity takes no memory to speak of", () => {
  const before = Deno.memoryUsage().rss;
  const rings = Array.from({ length: 8 }, () => new Samples({ capacity: 100_000_000 }));
  for (const samples of rings) samples.push(1, 1);
  // They reserve 16 GB. Other tests run in this process too.
  assert(Deno.memoryUsage().rss - before < 1e9);
  assertEquals(rings[7].length, 1);
});

Deno.test("any run's summary and any search are as by brute force, whoever writes and clears", () => {
  for (const seed of seeds(30)) {
    const random = new Random(seed);
    const capacity = random.pick([1, 15, 16, 100, 1000, 5000]);
    const first = new Samples({ capacity });
    const writers = [first, attachSamples(first.share())];
    let model = [];
    for (let turn = 0; turn < 8; turn++) {
      const writer = random.pick(writers);
      if (random.oneIn(5)) {
        random.pick(writers).clear();
        model = [];
      }
      for (let left = random.int(0, 2 * capacity + 300); left > 0; left--) {
        const last = model.at(-1)?.[0];
        const x = (last ?? random.int(-99, 99)) + random.int(-1, 3);
        const y = random.oneIn(9) ? NaN : random.int(-500, 500);
        writer.push(x, y);
        model.push([Math.max(x, last ?? x), y]);
      }
      model = model.slice(-capacity);
      assertEquals(pairsOf(random.pick(writers)), model, `seed ${seed}`);

      const points = new Points().open(first);
      for (let query = 0; query < 20; query++) {
        const from = random.int(0, model.length);
        const to = random.int(from, model.length);
        const [found, right] = [new Summary(), new Summary()];
        points.summarize(found, from, to, "all");
        for (const [, y] of model.slice(from, to)) right.add(y);
        assertEquals(found, right, `seed ${seed}`);
        const x = (model[from]?.[0] ?? 0) + random.pick([-0.5, 0, 0.5]);
        assertEquals(points.search(x, 0, model.length, to), model.filter(([at]) => at < x).length);
        assertEquals(points.searchAfter(x), model.filter(([at]) => at <= x).length);
      }
    }
  }
});

Deno.test("a ring goes on when its positions come round", () => {
  const samples = new Samples({ capacity: 100 });
  const { slots, buffer } = ringOf(samples);
  const period = slots * Math.floor((2 ** 30 - 1) / slots);
  new Int32Array(buffer, 0, 2).fill(period - 50);
  for (let x = 0; x < 2000; x++) {
    samples.push(x, x);
    assertEquals(samples.length, Math.min(100, x + 1));
    assertEquals(samples.xAt(0), Math.max(0, x - 99));
  }
});

Deno.test("a chart that a writer laps in mid-draw shows nothing that was overwritten", () => {
  for (const seed of seeds(25)) {
    const random = new Random(seed);
    const capacity = random.pick([50, 1000, 20_000]);
    const samples = new Samples({ capacity });
    let next = 0;
    // Each y is its x, so a sample in the wrong place is off the diagonal.
    const push = (count) => {
      for (const end = next + count; next < end; next++) samples.push(next, next);
    };
    push(2 * capacity);
    const burst = random.int(1, 3 * capacity + 500);
    let bursts = random.int(1, 4);
    // The clock is asked after the samples are opened, and before they are read.
    const now = () => {
      const newest = next - 1;
      if (bursts-- > 0) push(burst);
      return newest;
    };
    const [x, y] = [new Axis({ now }), new Axis()];
    const chart = new Chart({ x, y, labels: false, series: [{ values: samples }] });
    using stand = new Stand({ draw() {} }, 11, 40);
    chart.draw(stand.screen.root);
    const shown = stand.lines();
    const { min, max } = x.range;
    const values = Array.from({ length: max - min + 1 }, (_, i) => min + i);
    const right = new Chart({ labels: false, series: [{ x: values, values }] });
    assertEquals(shown, drawn(right, 11, 40), `seed ${seed}`);
  }
});

Deno.test("a reader is never shown a torn sample by a worker that floods, and is then killed", async () => {
  const rings = [20, 3000, 200_000].map((capacity) => new Samples({ capacity }));
  const path = script(`
    import { attachSamples } from "${ROOT}/core/widgets/mod.ts";
    onmessage = ({ data }) => {
      const rings = data.map(attachSamples);
      for (let x = 0;; x++) for (const samples of rings) samples.push(x, x + 0.5);
    };`);
  const worker = new Worker(`file://${path}`, { type: "module" });
  worker.postMessage(rings.map((samples) => samples.share()));
  const check = (samples) => {
    const points = new Points().open(samples);
    const summary = new Summary();
    let found;
    do {
      const { length } = points;
      points.summarize(summary, 0, length, "all");
      const [first, last] = [points.xAt(0), points.xAt(length - 1)];
      found = [last - first + 1 - length, summary.min - first, summary.max - last];
    } while (!points.confirm());
    assertEquals(found.join(), "0,0.5,0.5");
    assertEquals(samples.at(0) % 1, 0.5);
  };
  try {
    await until(() => rings[2].xAt(-1) > 500_000);
    for (let turn = 0; turn < 300; turn++) rings.forEach(check);
  } finally {
    worker.terminate();
  }
  rings.forEach(check);
});
