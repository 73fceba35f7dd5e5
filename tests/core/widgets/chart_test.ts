// The kinds of series, the legend, marks, and charts that share an axis.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Canvas, openHeadless } from "../../../mod.ts";
import { Axis, Chart, Samples } from "../../../core/widgets/mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { Recording } from "../../support/screens.ts";
import { drawn, Stand } from "../../support/widgets.ts";

const MINUTE = 60_000;
const NOON = Date.UTC(2026, 2, 10, 12);
const UTC = { time: true, timeZone: "UTC" };

/** A chart with no x axis, whose y axis has labels of one column. */
const bare = (options) => new Chart({ labels: false, ...options });

function rising(length, start, step) {
  const numbers = [start + step()];
  while (numbers.length < length) numbers.push(numbers.at(-1) + step());
  return numbers;
}

function samplesOf(xs, ys, capacity = xs.length) {
  const samples = new Samples({ capacity });
  xs.forEach((x, i) => samples.push(x, ys[i]));
  return samples;
}

Deno.test("each kind of series has its picture", () => {
  const picture = (kind) =>
    drawn(bare({ kind, series: [{ x: [0, 2, 3, 8], values: [0, 2, 1, 2] }] }), 3, 14);
  assertEquals(picture("lines"), ["2 ┤  ⡜⢆  ⢀⣀⠤⠒⠉", "1 ┤ ⡜ ⠈⠖⠊⠁", "0 ┤⡜"]);
  assertEquals(picture("steps"), ["2 ┤  ⢸⠉⡇     ⢸", "1 ┤  ⢸ ⠧⠤⠤⠤⠤⠤⠼", "0 ┤⣀⣀⣸"]);
  assertEquals(picture("area"), ["2 ┤  ⣼⣆  ⢀⣀⣤⣶⣿", "1 ┤ ⣼⣿⣿⣶⣾⣿⣿⣿⣿⣿", "0 ┤⣼⣿⣿⣿⣿⣿⣿⣿⣿⣿⣿"]);
  assertEquals(picture("points"), ["2 ┤  ⠈       ⠈", "1 ┤    ⠄", "0 ┤⡀"]);
  assertEquals(picture("bars"), ["2 ┤  █       █", "1 ┤  █▄▄     █", "0 ┤▁ ███     █"]);
});

Deno.test("stacks lie on one another, and those below 0 hang", () => {
  const series = [[1, 2], [1, -1], [-2, -1]].map((values, i) => ({ values, color: i + 1 }));
  for (const kind of ["bars", "area"]) {
    using stand = new Stand(bare({ kind, stacked: true, series }), 9, 24);
    const colorsIn = (x) =>
      stand.lines().map((_, y) => stand.screen.cell(y, x).style.fg).filter(Boolean).join("");
    assertMatch(colorsIn(kind === "bars" ? 8 : 4), /^2+1+3+$/, kind);
    assertMatch(colorsIn(kind === "bars" ? 18 : 23), /^1+2+3+$/, kind);
  }
});

Deno.test("a bar on a time axis shows the max, sum or mean of a round time", () => {
  // Three samples in each minute, of 1, 2 and 6.
  const x = Array.from({ length: 90 }, (_, i) => NOON + i * MINUTE / 3);
  const series = [{ name: "n", x, values: x.map((_, i) => [1, 2, 6][i % 3]) }];
  const readings = ["max", "sum", "mean"].map((aggregate) => {
    const axis = new Axis(UTC);
    axis.cursor = NOON + 7.5 * MINUTE;
    const lines = drawn(new Chart({ x: axis, kind: "bars", aggregate, series }), 10, 44);
    assertEquals(axis.range, { min: NOON, max: NOON + 30 * MINUTE });
    return lines[0].trim();
  });
  assertEquals(readings, [6, 9, 3].map((value) => `Mar 10 12:07:30  ■ n ${value}`));
});

Deno.test("a column has the dots of all its samples, at any zoom, however they are stored", () => {
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    const length = random.pick([3, 40, 700, 9000]);
    const xs = rising(2 * length, 0, () => random.real(0, 2));
    const ys = xs.map(() => random.oneIn(50) ? random.real(0, 9) : random.real(4, 5));
    const [x, values] = [xs.slice(length), ys.slice(length)];
    const min = random.real(x[0], x.at(-1));
    const zoom = random.oneIn(4) ? { min: x[0], max: x.at(-1) } : {
      min,
      max: min + random.real(0, 1) ** 3 * length + 1e-3,
    };
    const pictures = [
      { values: samplesOf(xs, ys, length) },
      { x, values },
      { x: Float64Array.from(x), values: Float64Array.from(values) },
      { x: { length, at: (i) => x[i] }, values: { length, at: (i) => values[i] } },
    ].map((series) => {
      const axis = new Axis();
      axis.zoom = zoom;
      return drawn(bare({ x: axis, min: 0, max: 9, series: [series] }), 1, 30)[0];
    });

    using screen = openHeadless({ rows: 1, cols: 30 });
    const canvas = new Canvas(screen.root);
    const columnOf = (at) => {
      const column = (at - zoom.min) * 59 / (zoom.max - zoom.min);
      if (at < zoom.min) return Math.min(column, -1);
      return at > zoom.max ? Math.max(column, 60) : Math.round(column);
    };
    const dots = x.map((at, i) => [columnOf(at), 3 - values[i] / 3]);
    dots.forEach((dot, i) => canvas.line(...dots[Math.max(0, i - 1)], ...dot));
    canvas.draw();
    assertEquals(pictures, pictures.map(() => screen.root.lines()[0]), `seed ${seed}`);
  }
});

Deno.test("samples and arrays give the same chart, with any options", () => {
  for (const seed of seeds(120)) {
    const random = new Random(seed);
    const isTime = random.oneIn(2);
    const length = random.pick([1, 2, 30, 2000]);
    const unit = random.pick([0.01, 1, 977, 1e8]);
    const data = [0, 1].map(() => {
      const start = isTime ? NOON : random.int(-5, 5) * unit;
      const x = rising(length, start, () => random.pick([0, 1, 1, 1, 1, 40]) * unit);
      const values = x.map(() => random.oneIn(12) ? NaN : random.int(-20, 90));
      const kind = random.pick(["lines", "steps", "area", "points", "bars"]);
      const maxGap = random.pick([undefined, 5 * unit]);
      return { x, values, kind, maxGap, axis: random.pick(["y", "y", "y2"]), name: "n" };
    });
    const scale = () => random.oneIn(4) ? "log" : "linear";
    const options = {
      x: { ...isTime ? UTC : { scale: scale() }, span: random.pick([undefined, 50 * unit]) },
      y: { scale: scale() },
      stacked: random.oneIn(2),
      aggregate: random.pick(["max", "sum", "mean"]),
      interactive: true,
    };
    const size = [random.pick([1, 3, 6, 15]), random.pick([1, 4, 20, 70])];
    const stored = data.map(({ x, values, ...rest }) => ({
      ...rest,
      values: samplesOf(x, values),
    }));
    const [found, right] = [stored, data].map((series) =>
      drawn(new Chart({ ...options, series }), ...size)
    );
    assertEquals(found, right, `seed ${seed}`);
  }
});

Deno.test("what is no number is a gap, and so is what a log scale cannot show", () => {
  const picture = (gap, y) =>
    drawn(bare({ y: { min: 1, max: 9, ...y }, series: [{ values: [1, 1, gap, 1, 1] }] }), 1, 9);
  for (const gap of [null, undefined, "5", 5n]) assertEquals(picture(gap), picture(NaN));
  for (const gap of [0, -3]) assertEquals(picture(gap, { scale: "log" }), picture(NaN));
});

Deno.test("with a span, old samples move by whole columns and keep their shape", () => {
  const random = new Random(1);
  const samples = new Samples({ capacity: 5000 });
  const x = { span: 997 };
  const chart = bare({ x, min: 0, max: 9, series: [{ values: samples }] });
  using stand = new Stand(chart, 1, 40);
  const dotColumns = () =>
    [...stand.lines()[0].padEnd(40, "⠀")].flatMap((cell) => {
      const bits = cell.charCodeAt(0);
      return [bits & 7 | bits >> 3 & 8, bits >> 3 & 7 | bits >> 4 & 8];
    }).map((column) => column.toString(16)).join("");
  let before = "";
  for (let at = 0; at < 1300; at++) {
    samples.push(NOON + at, random.oneIn(20) ? random.real(0, 9) : 4);
    if (at < 1100) continue;
    const now = dotColumns();
    assert(now.includes(before.slice(4, -3)), `${before}\n${now}`);
    before = now;
  }
});

Deno.test("with now, a source that has died is a growing gap, and the axes stay", () => {
  let now = NOON;
  const x = new Axis({ ...UTC, span: 10 * MINUTE, now: () => now });
  const values = samplesOf([NOON - 10 * MINUTE, NOON], [1, 1]);
  using stand = new Stand(new Chart({ x, series: [{ values }] }), 8, 45);
  const dots = () => stand.lines().join("").match(/[⠁-⣿]/g)?.length ?? 0;
  const all = dots();
  now += 5 * MINUTE;
  assert(Math.abs(dots() - all / 2) <= 1);
  now += 60 * MINUTE;
  assertEquals(dots(), 0);
  assertEquals(x.range, { min: now - 10 * MINUTE, max: now });
  assertMatch(stand.lines()[7], /13:00/);
});

Deno.test("a y axis goes by what is in view, and between two samples by their line", () => {
  const [x, y] = [new Axis(), new Axis()];
  using stand = new Stand(
    new Chart({ x, y, series: [{ values: [9000, 0, 10, 20, 1020] }] }),
    13,
    40,
  );
  const rangeAt = (min, max) => {
    x.zoom = { min, max };
    stand.lines();
    return y.range;
  };
  assertEquals(rangeAt(1, 3), { min: 0, max: 20 });
  assertEquals(rangeAt(3.28, 3.78), { min: 300, max: 800 });
  stand.widget.series = [];
  assertEquals(rangeAt(1, 3), undefined);
});

Deno.test("a second y axis, the axes' names, and marks whose labels hide no value", () => {
  const chart = new Chart({
    x: { label: "day" },
    y: { label: "°C" },
    y2: { label: "mm", format: (value) => `${10 * value}` },
    series: [{ name: "heat", values: [0, 2, 4] }, { name: "rain", values: [9, 5, 1], axis: "y2" }],
    marks: [{ y: 3, label: "warm" }, { x: 1.5, label: "noon" }, { y: 99, label: "out of view" }],
  });
  assertEquals(drawn(chart, 9, 30), [
    "°C  ■ heat  ■ rain          mm",
    "4 ┤⠤⣀⡀             ╎ ⣀⠤⠒⠉├ 100",
    "3 ┤╌╌⠈⠉⠒⠢⠤⣀⡀warm⢀⡠⠔⠒⠉╌╌╌╌│",
    "2 ┤        ⠈⣉⠶⠴⢎⣁  ╎noon ├ 50",
    "1 ┤    ⢀⡠⠔⠒⠉     ⠉⠑⠒⠤⣀⡀  │",
    "0 ┤⣀⠤⠒⠉⠁           ╎  ⠈⠉⠒├ 0",
    "  └┬──────────┬─────────┬┘",
    "   0          1         2",
    "            day",
  ]);
});

Deno.test("the legend names every series, on more rows if it must", () => {
  const named = (...names) =>
    new Chart({ series: names.map((name) => ({ name, values: [1, 2] })) });
  assertEquals(
    drawn(named("x".repeat(99), "short", "検索".repeat(20)), 6, 36)[0],
    "■ xxxxxxxxx…  ■ short  ■ 検索検索…",
  );
  const names = Array.from({ length: 9 }, (_, i) => `host${i}`);
  const text = drawn(named(...names), 12, 30).join("\n");
  assertEquals(names.filter((name) => !text.includes(name)), []);
});

Deno.test("with no colour, each series has characters of its own", () => {
  for (const kind of ["lines", "points", "area", "bars"]) {
    using screen = new Recording({ rows: 12, cols: 40, caps: { colors: 0, trueColor: false } });
    const series = [2, 6, 9].map((value, i) => ({ name: `s${i}`, values: [value, value] }));
    new Chart({ kind, series, min: 0 }).draw(screen.root);
    const [legend, ...plot] = screen.root.lines();
    const swatches = legend.match(/\S(?= s\d)/g);
    assertEquals(new Set(swatches).size, 3, kind);
    for (const swatch of swatches.slice(1)) assert(plot.join("").includes(swatch), kind);
  }
});

Deno.test("charts on one x axis span all their data, and start in one column from the first draw", () => {
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    const x = new Axis();
    const charts = [0, 1, 2].map((i) => {
      const values = Array.from(
        { length: 200 },
        () => random.real(0, 1) * 10 ** (seed * i % 9 - 4),
      );
      const series = [{ x: values.map((_, at) => 100 * i + at), values }];
      return new Chart({ x, series, kind: random.pick(["lines", "bars"]), aggregate: "sum" });
    });
    using screen = openHeadless({ rows: 60, cols: 50 });
    charts.forEach((chart, i) =>
      chart.draw(screen.root.region({ y: 20 * i, rows: random.int(6, 20) }))
    );
    const rulers = screen.root.lines().filter((line) => line.includes("└"));
    assertEquals(rulers, rulers.map(() => rulers[0]), `seed ${seed}`);
    assert(x.range.min <= 0 && x.range.max >= 399);
  }
});

Deno.test("charts that are made afresh for each draw do not pile up on their axis", () => {
  const x = new Axis();
  for (let at = 0; at < 5; at++) {
    const series = [{ x: [at, at + 1], values: [1, 2] }];
    using screen = openHeadless();
    new Chart({ x, series }).draw(screen.root);
  }
  assertEquals(x.range, { min: 4, max: 5 });
});

Deno.test("a subclass keeps its own ends, and may have members of the new names", () => {
  class Own extends Chart {
    marks = "its own";
    x = "its own";
    override get max() {
      return 50;
    }
  }
  assertMatch(drawn(new Own({ series: [{ values: [0, 1] }] }), 8, 20)[0], /^50 ┤/);
});

Deno.test("charts on one axis start in one column while their labels grow and shrink", () => {
  const x = new Axis();
  const values = [0, 1];
  const charts = [values, [0, 1]].map((values) => new Chart({ x, series: [{ values }] }));
  const starts = [1, 5000, 1].map((top) => {
    values[1] = top;
    return charts.map((chart) => drawn(chart, 8, 30).at(-2).indexOf("└"));
  });
  for (const [first, second] of starts) assertEquals(first, second);
  assert(starts[1][1] > starts[0][1]);
  assertEquals(starts[2], starts[0]);
});

Deno.test("labels and formats are asked at each draw", () => {
  let unit = "a";
  const format = (value) => `${value}${unit}`;
  using stand = new Stand(
    new Chart({ format, labels: format, series: [{ values: [0, 1] }] }),
    6,
    20,
  );
  unit = "b";
  assertEquals(stand.lines().join("").match(/\d[ab]/g), ["1b", "0b", "0b", "1b"]);
});

Deno.test("a bad option gets an error that says what to give", () => {
  const values = [1, 2];
  const cases = [
    [{ aggregate: "median" }, "max, sum or mean"],
    [{ x: "time" }, "give options"],
    [{ x: { scale: "sqrt" } }, "linear or log"],
    [{ x: { span: 0 } }, "above 0"],
    [{ x: { now: 5 } }, "give a function"],
    [{ x: { time: true, timeZone: "Mars/Olympus" } }, "Europe/Oslo"],
    [{ x: { timeZone: "UTC" } }, "time: true"],
    [{ y: { scale: "log" }, min: 0 }, "above 0"],
    [{ marks: [{ label: "where?" }] }, "{ x } or { y }"],
    [{ series: [{ values, kind: "pie" }] }, "lines or bars"],
    [{ series: [{ values, axis: "z" }] }, "y or y2"],
    [{ series: [{ values, maxGap: -1 }] }, "above 0"],
    [{ series: [{ values, x: [1] }] }, "one x for each"],
    [{ series: [{ values, x: [1, new Date()] }] }, "finite number"],
    [{ series: [{ values, x: [2, 1] }] }, "out of order"],
    [{ series: [{ values: samplesOf(values, values), x: values }] }, "their own"],
  ];
  for (const [options, hint] of cases) assertThrows(() => new Chart(options), Error, hint);
  const axis = new Axis({ now: () => NaN });
  assertThrows(
    () => Object.assign(axis, { zoom: { min: 2, max: 1 } }),
    RangeError,
    "min below max",
  );
  assertThrows(() => Object.assign(axis, { cursor: NaN }), RangeError, "finite");
  assertThrows(
    () => drawn(new Chart({ x: axis, series: [{ values }] }), 5, 9),
    RangeError,
    "now()",
  );
});

Deno.test("extreme numbers are drawn without an error, and promptly", () => {
  const extremes = [0, 5e-324, 1e-300, 1, 1 + 2e-16, NOON, 9e15, 1e300, 1.7e308];
  const numbers = [...extremes, ...extremes.map((number) => -number)];
  const zoomTo = (axis, min, max) => {
    if (min > 0 && min < max) axis.zoom = { min, max };
  };
  for (const seed of seeds(600)) {
    const random = new Random(seed);
    const some = () => [0, 1, 2].map(() => random.pick(numbers));
    const axis = () => random.pick([{}, {}, { scale: "log" }, UTC]);
    const x = new Axis({ ...axis(), span: random.pick([undefined, undefined, 1e-9, 1, 1e300]) });
    const kind = random.pick(["lines", "steps", "area", "points", "bars"]);
    const series = [{ x: some().sort((a, b) => a - b), values: some() }];
    const options = { x, y: axis(), kind, series, stacked: random.oneIn(2), interactive: true };
    if (random.oneIn(3)) zoomTo(x, ...some().sort((a, b) => a - b));
    const text = drawn(new Chart(options), random.pick([2, 9]), random.pick([3, 60])).join("\n");
    assert(!/NaN|undefined|Infinity/.test(text), `seed ${seed}:\n${text}`);
  }
});
