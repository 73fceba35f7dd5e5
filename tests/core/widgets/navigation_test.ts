// What a user does with an interactive chart.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Axis, Chart } from "../../../core/widgets/mod.ts";
import { Stand } from "../../support/widgets.ts";

/** Its plot starts in column 5, and each of its 50 columns has 20 of the x from 0 to 1000. */
function rising(axisOptions = {}, options = {}) {
  const x = new Axis(axisOptions);
  const values = Array.from({ length: 1001 }, (_, i) => i);
  const series = [{ name: "up", values }];
  const chart = new Chart({ x, series, interactive: true, min: 0, max: 999, ...options });
  return Object.assign(new Stand(chart, 12, 55), { x });
}

function assertShows({ x }, min, max) {
  const isNear = Math.abs(x.range.min - min) < 15 && Math.abs(x.range.max - max) < 15;
  assert(isNear, JSON.stringify(x.range));
}

Deno.test("only an interactive chart takes the focus and events", async () => {
  using plain = rising({}, { interactive: false });
  assertEquals("focused" in plain.widget, false);
  assertEquals(await plain.press("+"), false);
  assertEquals(await plain.click(5, 20), false);
  using stand = rising();
  assertEquals(stand.widget.focused, true);
  assertEquals(stand.lines()[0].trim(), "■ up 1000");
});

Deno.test("a click, Left and Right put the cursor on a sample, and Escape takes it away", async () => {
  const x = new Axis();
  const series = [
    { name: "a", x: [10, 20, 90], values: [1, 2, 3], maxGap: 15 },
    { name: "b", x: [0, 50, 100], values: [7, 8, 9], kind: "steps" },
  ];
  using stand = new Stand(new Chart({ x, series, interactive: true }), 10, 53);
  const legend = () => stand.lines()[0].trim();
  assertEquals(await stand.press("escape"), false);
  await stand.click(4, 14);
  assertEquals(legend(), "20  ■ a 2  ■ b 7");
  assertMatch(stand.lines()[8], /^.{13}▲/);
  await stand.press("right");
  assertEquals(legend(), "50  ■ a –  ■ b 8");
  await stand.press("right", "right", "right");
  assertEquals(x.cursor, 100);
  await stand.press("escape");
  assertEquals(legend(), "■ a 3  ■ b 9");
  await stand.press("left", "left");
  assertEquals(x.cursor, 90);
});

Deno.test("the cursor moves a column at a time in dense data, and takes a zoomed view along", async () => {
  using stand = rising();
  stand.x.cursor = 500;
  await stand.press("right", "right");
  assert(stand.x.cursor >= 510 && stand.x.cursor <= 521, `${stand.x.cursor}`);
  stand.x.zoom = { min: 500, max: 520 };
  stand.x.cursor = 520;
  stand.lines();
  await stand.press("right");
  assertEquals(stand.x.cursor, 521);
  assert(stand.x.range.max > 521);
});

Deno.test("points out of order can be read too", async () => {
  const x = new Axis();
  const series = [{ x: [5, 1, 3], values: [50, 10, 30] }];
  using stand = new Stand(new Chart({ x, series, kind: "points", interactive: true }), 8, 30);
  await stand.press("right", "right");
  assertEquals(stand.lines()[0].trim(), "3  ■ 30");
});

Deno.test("a drag, the wheel and the keys zoom and pan within the data, and End follows again", async () => {
  using stand = rising();
  assertEquals(await stand.press("end"), false);
  await stand.drag([5, 34], [5, 15]);
  assertShows(stand, 200, 600);
  await stand.press("shift+right");
  assertShows(stand, 300, 700);
  await stand.send("\x1b[<66;20;5M");
  assertShows(stand, 260, 660);
  await stand.press("+");
  assertShows(stand, 360, 560);
  await stand.press(...Array(20).fill("shift+left"));
  assertShows(stand, 0, 200);
  await stand.press("end");
  assertEquals(stand.x.zoom, undefined);
  await stand.mouse("wheelUp", 5, 54);
  assertShows(stand, 200, 1000);
  await stand.press("-", "-");
  assertEquals(stand.x.zoom, undefined);
  await stand.press(...Array(60).fill("+"));
  assertEquals((stand.x.range.max - stand.x.range.min).toFixed(6), "1.000000");
});

Deno.test("zooming out of a span shows older samples", async () => {
  using stand = rising({ span: 100 });
  await stand.press("-");
  assertShows(stand, 800, 1000);
  await stand.press("-", "-", "-", "-");
  assertShows(stand, 0, 1000);
  await stand.press("end");
  assertShows(stand, 900, 1000);
});

Deno.test("a digit or a click on its name hides a series, which stays hidden when it moves", async () => {
  const y = new Axis();
  const series = [{ name: "small", values: [0, 4] }, { name: "large", values: [0, 400] }];
  using stand = new Stand(new Chart({ y, series, interactive: true }), 12, 40);
  assertEquals(await stand.press("3"), false);
  await stand.press("2");
  assertEquals(y.range.max, 4);
  stand.widget.series = series.toReversed();
  assertEquals(stand.lines()[0].trim(), "□ large 400  ■ small 4");
  await stand.press("2");
  assertMatch(stand.lines()[0], /□ small/);
  await stand.click(0, stand.screen.find("large").x);
  assertEquals(y.range.max, 400);
});
