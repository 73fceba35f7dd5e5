import { assert, assertEquals, assertThrows } from "@std/assert";
import { Chart, Gauge, Heatmap, Sparkline, Spinner } from "../../../core/widgets/mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { countedRows, drawn, Stand } from "../../support/widgets.ts";

const spark = (values, options) => drawn(new Sparkline({ values, ...options }), 1, 5)[0];
const chart = (values, options) => new Chart({ series: [{ values }], ...options });

Deno.test("a sparkline shows the newest values that fit", () => {
  assertEquals(spark([99, 0, 1, 3, 5, 7]), "▁▂▄▆█");
  assertEquals(spark([-2, 5]), "▁█");
  assertEquals(spark([0, 50, 200], { min: 10, max: 80 }), "▁▅█");
  assertEquals(drawn(new Sparkline({ values: Float64Array.of(0, 9, 15) }), 2, 3), [" ▂█", "▁██"]);
});

Deno.test("a flat series is visible", () => {
  assertEquals(spark([5, 5, 5]), "███");
  assertEquals(spark([0, 0, 0]), "▁▁▁");
  assertEquals(spark([-1, -1]), "▁▁");
  assertEquals(drawn(chart([4, 4, 4]), 3, 10), ["6 ┤", "4 ┤⠤⠤⠤⠤⠤⠤⠤", "2 ┤"]);
  assertEquals(drawn(chart([0, 0], { kind: "bars" }), 2, 11), ["1 ┤", "0 ┤ ▁▁▁ ▁▁▁"]);
  assertEquals(drawn(chart([7]), 1, 3), ["⠄"]);
});

Deno.test("NaN and Infinity are gaps", () => {
  assertEquals(spark([1, NaN, 1, Infinity, 1]), "█ █ █");
  assertEquals(drawn(chart([1, 1, NaN, 1, -Infinity, 1, 1], { min: 1 }), 1, 13), ["⣀⣀⡀   ⢀   ⢀⣀⣀"]);
});

Deno.test("an empty series is blank", () => {
  assertEquals(spark([]), "");
  assertEquals(spark([NaN]), "");
  assertEquals(drawn(chart([]), 8, 20).join(""), "");
  assertEquals(drawn(new Chart(), 8, 20).join(""), "");
});

Deno.test("a point outside min and max is clipped at its true slope", () => {
  assertEquals(drawn(chart([0, 5], { min: 0, max: 3 }), 1, 3), ["⡠⠊"]);
  assertEquals(drawn(chart([0, 1e308, 1e308], { min: 0, max: 3 }), 1, 3), ["⡇"]);
});

Deno.test("a chart has round labels on both axes, and a legend", () => {
  const values = Array.from({ length: 21 }, (_, i) => 130 * i + 17);
  assertEquals(drawn(new Chart({ series: [{ name: "cost", values }] }), 10, 28), [
    "      ■ cost",
    "3000 ┤                     ⢀",
    "     │                  ⣀⠤⠒⠁",
    "2000 ┤              ⢀⠤⠒⠉",
    "     │           ⣀⠔⠊⠁",
    "1000 ┤       ⣀⠔⠊⠉",
    "     │   ⣀⡠⠔⠉",
    "   0 ┤⡠⠔⠊",
    "     └┬──────────┬─────────┬",
    "      0         10        20",
  ]);
});

Deno.test("labels have no noise from binary fractions, and large ones are short", () => {
  const labels = (values) =>
    drawn(chart(values, { labels: false }), 9, 30).filter((line) => line.includes("┤"))
      .map((line) => line.split("┤")[0].trim());
  assertEquals(labels([0.1, 0.4]), ["0.4", "0.3", "0.2", "0.1"]);
  assertEquals(labels([0, 1.9e6]), ["2M", "1.5M", "1M", "500k", "0"]);
  assertEquals(labels([-1, 0.9]), ["1", "0.5", "0", "-0.5", "-1"]);
});

Deno.test("bars stand on zero, side by side, over their names", () => {
  const series = [{ values: [4, -2] }, { values: [1.5, 3] }];
  assertEquals(drawn(new Chart({ kind: "bars", series, labels: ["a", "b"] }), 9, 14), [
    " 4 ┤ ██",
    "   │ ██     ▆▆",
    " 2 ┤ ██     ██",
    "   │ ██▇▇   ██",
    " 0 ┤ ████   ██",
    "   │      ██",
    "-2 ┤      ██",
    "   └───┬────┬─",
    "       a    b",
  ]);
});

Deno.test("a sparkline reads only in proportion to its width", () => {
  const values = countedRows(1e7, (i) => i);
  drawn(new Sparkline({ values }), 1, 40);
  assert(values.reads <= 80, `${values.reads} reads`);
});

Deno.test("a lone spike either way reaches the edge of a long series, as lines and as bars", () => {
  for (const seed of seeds(8)) {
    const random = new Random(seed);
    const values = new Float64Array(random.int(200, 30_000));
    for (let i = 0; i < 20; i++) values[random.int(0, values.length - 1)] = NaN;
    const at = random.int(0, values.length - 2);
    values.set(random.oneIn(2) ? [100, -100] : [-100, 100], at);
    for (const kind of ["lines", "bars"]) {
      const lines = drawn(chart(values, { kind, labels: false }), 9, 30);
      const isInked = (line) => /[\u2801-\u28ff█]/.test(line);
      assert(lines.every(isInked), `seed ${seed}:\n${lines.join("\n")}`);
      assert(lines[0].includes("100") && lines[8].includes("-100"), `seed ${seed}`);
    }
  }
});

Deno.test("plots refuse a range or values that make no sense", () => {
  assertThrows(() => chart([], { min: 1, max: 1 }), RangeError, "min below max");
  assertThrows(() => chart([], { kind: "pie" }), TypeError, "lines or bars");
  assertThrows(() => chart(undefined), TypeError, "give an array");
  assertThrows(() => new Sparkline({ max: NaN }), RangeError, "finite");
});

Deno.test("a gauge fills in eighths, and says 100% only when it is done", () => {
  const gauge = (value, max) => drawn(new Gauge({ value, max }), 1, 9)[0];
  assertEquals([0, 1 / 32, 0.29, 0.999, 1, 7, -1, NaN].map((value) => gauge(value)), [
    "░░░░   0%",
    "▏░░░   3%",
    "█▏░░  29%",
    "███▉  99%",
    "████ 100%",
    "████ 100%",
    "░░░░   0%",
    "░░░░   0%",
  ]);
  assertEquals(gauge(0, 0), "░░░░   0%");
  const files = new Gauge({ label: "a long label", value: 1, max: 2, format: (n) => `${n} file` });
  assertEquals(drawn(files, 1, 21), ["a long l… ██░░ 1 file"]);
});

Deno.test("a spinner shows one of its frames before its label", () => {
  assert(/^[⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏] wait…$/.test(drawn(new Spinner({ label: "waiting" }), 1, 7)[0]));
  assertThrows(() => new Spinner({ frames: [] }), TypeError, "no frames");
});

const heat = (values, options) => new Heatmap({ values, cols: 2, ...options });

Deno.test("a heat map goes from dark to light, leaves gaps, and stops at the ends it is given", () => {
  using stand = new Stand(heat(Float64Array.of(-5, 10, NaN, 99, 0), { min: 0, max: 10 }), 4, 8);
  const colorAt = (y, x) => stand.screen.cell(y, x).style.fg & 0xffffff;
  assertEquals(stand.lines(), ["▀▀▀▀▀▀▀▀", "    ▀▀▀▀", "▀▀▀▀", "0 ▀▀▀ 10"]);
  assertEquals([[0, 0], [2, 0], [0, 4], [1, 4]].map((at) => colorAt(...at)), [
    0x440154,
    0x440154,
    0xfde725,
    0xfde725,
  ]);
});

Deno.test("a heat map's legend tells its ends apart, and gives way when there is no room", () => {
  assertEquals(drawn(heat([1000.12345, 1000.2]), 2, 20)[1], "1000.123 ▀▀▀▀ 1000.2");
  assertEquals(drawn(heat([1 / 3, 2e6]), 2, 12)[1], "0.333 ▀▀▀ 2M");
  assertEquals(drawn(heat([100, 200]), 2, 8)[1], "");
  assertEquals(drawn(heat([1, 2]), 1, 8), ["▀".repeat(8)]);
  assertEquals(drawn(heat([NaN]), 2, 8), ["", ""]);
  assertThrows(() => heat([], { cols: 0 }), RangeError, "columns");
  assertThrows(() => new Heatmap(), TypeError, "Cannot plot");
});

Deno.test("a heat map's ends can be set in either order, and are checked at the draw", () => {
  const map = heat([21, 29], { min: 0, max: 10 });
  map.min = 20;
  assertThrows(() => drawn(map, 2, 12), RangeError, "min below max");
  map.max = 30;
  assertEquals(drawn(map, 2, 12)[1], "20 ▀▀▀▀▀▀ 30");
});

Deno.test("a heat map's new gaps keep nothing of the values before", () => {
  using stand = new Stand(heat([1, 2, 3, 4]), 3, 4);
  stand.widget.values = [1, null, 3];
  assertEquals(stand.lines().slice(0, 2), ["▀▀", "▀▀"]);
});
