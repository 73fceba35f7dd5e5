// Which frames an app draws whole, what asks for one, and what widgets learn of the terminal's pixels.
import { assert, assertEquals } from "@std/assert";
import { openHeadless, splitRows } from "../../../mod.ts";
import * as w from "../../../core/widgets/mod.ts";
import { App, WorkerPane } from "../../../term/app/mod.ts";
import { Running } from "../../support/apps.ts";
import { testWith } from "../../support/needs.ts";
import { NONE, PixelRig } from "../../support/pixel_terminal.ts";
import { ROOT, script } from "../../support/scripts.ts";
import { until } from "../../support/until.ts";

const LONG = { ms: 20_000 };

/** A root that draws each widget as independent, one above the other, and counts its draws. */
function apart(...children) {
  return {
    draws: 0,
    draw(window, frame) {
      this.draws++;
      const areas = splitRows(window.area, children.map(() => ({ share: 1 })));
      children.forEach((child, i) =>
        frame.draw(child, window.region(areas[i]), { independent: true })
      );
    },
  };
}

function workerOf(source) {
  const imports = `import * as w from "${ROOT}/core/widgets/mod.ts";
    import { servePane } from "${ROOT}/term/app/mod.ts";`;
  return new Worker(`file://${script(imports + source)}`, { type: "module" });
}

Deno.test("a setter, samples and redrawIn draw only the independent widget that asked", async () => {
  const gauge = new w.Gauge({ max: 100 });
  const samples = new w.Samples({ capacity: 9 });
  const clock = {
    ticks: 0,
    draw(window, frame) {
      window.put(0, 0, "ticks: " + "|".repeat(5 - this.ticks));
      if (this.ticks++ < 5) frame.redrawIn(20);
    },
  };
  const bystander = { draws: 0, draw: () => bystander.draws++ };
  const root = apart(gauge, new w.Sparkline({ values: samples }), clock, bystander);
  await using run = new Running(root, 4, 20);
  const { draws } = root;
  gauge.value = 40;
  await run.screen.waitFor("40%");
  samples.push(0, 1);
  await run.screen.waitFor(/^█$/m);
  await run.screen.waitFor(/ticks:$/m);
  assertEquals(root.draws, draws);
  assertEquals(bystander.draws, draws);
});

Deno.test("any other cause gives a whole frame, and so does what lies over the widget", async () => {
  const gauge = new w.Gauge({ max: 100 });
  const root = apart(gauge);
  await using run = new Running(root, 9, 30);
  const { app, screen } = run;
  const causes = {
    key: () => screen.press("x"),
    resize: () => screen.resize(10, 30),
    theme: () => Object.assign(app, { theme: w.themes.light }),
    invalidate: () => app.invalidate(),
    "a write between frames": () => screen.root.put(0, 0, "stray"),
    notice: () => app.notify("hello", { ms: 1e6 }),
    "the notice still": () => {},
  };
  for (const [name, cause] of Object.entries(causes)) {
    const { draws } = root;
    cause();
    gauge.value += 1;
    await run.until(() => root.draws > draws).catch(() => assert(false, name));
    await screen.waitFor(` ${gauge.value}%`);
  }
});

Deno.test("a widget in a modal is drawn alone, and one under it is not", async () => {
  const [under, inside] = [new w.Gauge({ max: 100 }), new w.Gauge({ max: 100 })];
  const root = apart(under);
  await using run = new Running(root, 9, 30);
  run.app.modal({
    ...apart(inside),
    open: true,
    boundsIn: () => ({ y: 0, x: 0, rows: 1, cols: 20 }),
  });
  await run.screen.waitFor(/0%[^]*0%/);
  const { draws } = root;
  inside.value = 11;
  await run.screen.waitFor("11%");
  assertEquals(root.draws, draws);
  under.value = 22;
  await run.screen.waitFor("22%");
  assertEquals(root.draws, draws + 1);
});

Deno.test("Help follows a binding that comes into force with an independent widget's data", async () => {
  const x = new w.Axis();
  const chart = new w.Chart({ x, interactive: true, series: [{ values: [1, 2, 3] }] });
  await using run = new Running(apart(chart, new w.Help()), 24, 80);
  x.zoom = { min: 0, max: 1 };
  await run.screen.waitFor("Follow");
});

Deno.test("the mouse finds the children that a widget has drawn by itself", async () => {
  let kept;
  const pressed = [];
  const panel = {
    name: "old",
    draw(window, frame) {
      const { name } = this;
      kept = frame;
      frame.draw(
        { draw: (inner) => inner.put(0, 0, name), handle: () => pressed.push(name) },
        window,
      );
    },
  };
  const root = apart(panel);
  await using run = new Running(root);
  panel.name = "new";
  kept.invalidate();
  await run.screen.waitFor("new");
  assertEquals(root.draws, 1);
  await run.clickOn("new");
  assertEquals(pressed[0], "new");
});

Deno.test("a chart on a clock is drawn again by itself", async () => {
  const samples = new w.Samples({ capacity: 9 });
  samples.push(Date.now(), 1);
  const x = new w.Axis({ time: true, span: 1000, now: Date.now });
  const root = apart(new w.Chart({ x, series: [{ values: samples }] }));
  await using run = new Running(root);
  await run.until(() => x.range.max > samples.xAt(0) + 100);
  assertEquals(root.draws, 1);
});

Deno.test("the clock asks for few frames while samples bring them, and again when they stop", () => {
  using screen = openHeadless({ rows: 10, cols: 80 });
  const samples = new w.Samples({ capacity: 99 });
  let now = 0;
  const x = new w.Axis({ time: true, span: 1000, now: () => now });
  const chart = new w.Chart({ x, series: [{ values: samples }] });
  const waitAfterDraw = () => {
    const waits = [];
    chart.draw(screen.root, { theme: w.themes.dark, redrawIn: (ms) => waits.push(ms) });
    return waits[0];
  };
  for (; now < 100; now += 20) {
    samples.push(now, 1);
    waitAfterDraw();
  }
  assert(waitAfterDraw() > 100, "a frame that brings no sample must not start a chain of them");
  now += 500;
  assert(waitAfterDraw() < 20);
});

Deno.test("charts on one axis follow each other's data, in view or not", async () => {
  const x = new w.Axis();
  const samples = [0, 1, 2].map(() => new w.Samples({ capacity: 9 }));
  samples[0].push(0, 1);
  const charts = samples.map((values) => new w.Chart({ x, series: [{ values }] }));
  const root = apart(charts[0], charts[1]);
  await using run = new Running(root);
  const bothEndAt = (end) => run.screen.waitFor(new RegExp(` ${end}\\n[^]* ${end}$`));
  samples[1].push(100, 1);
  await bothEndAt(100);
  samples[2].push(2000, 1);
  await bothEndAt(2000);
  charts[2].series = [{ x: [400], values: [1] }];
  await bothEndAt(400);
  assertEquals(root.draws, 1);
});

Deno.test("a worker's samples show in the app, and the app's in a pane, which draws them alone", async () => {
  const [up, down] = [0, 1].map(() => new w.Samples({ capacity: 9 }));
  const worker = workerOf(`
    const { data } = await new Promise((done) => onmessage = done);
    const [up, down] = data.map(w.attachSamples);
    const chart = new w.Chart({ series: [{ values: down }] });
    let draws = 0;
    await servePane({
      draw(window, frame) {
        window.put(0, 0, "whole " + ++draws);
        frame.draw(chart, window.region({ y: 1 }), { independent: true });
      },
      bindings: { push: { keys: ["p"], run: () => up.push(0, 0) ?? up.push(1, 6000) } },
    });`);
  worker.postMessage([up.share(), down.share()]);
  using pane = new WorkerPane(worker);
  await using run = new Running(apart(new w.Chart({ series: [{ values: up }] }), pane), 24, 40);
  await run.screen.waitFor("whole", LONG);
  await run.press("p");
  await run.screen.waitFor("6000 ┤", LONG);
  const wholeFrames = async (top) => {
    down.push(0, 0);
    down.push(1, top);
    await run.screen.waitFor(`${top} ┤`, LONG);
    return /whole (\d+)/.exec(run.screen.lines().join())[1];
  };
  assertEquals(await wholeFrames(400), await wholeFrames(800));
});

Deno.test("a widget learns of the terminal's pixels when they change, in a pane too", async () => {
  const describe = (frame) => `${frame.images} ${frame.cellSize?.width}`;
  using pane = new WorkerPane(
    workerOf(
      `await servePane({ draw: (window, frame) => window.put(0, 0, "pane " + (${describe})(frame)) });`,
    ),
  );
  const own = { draw: (window, frame) => window.put(0, 0, `own ${describe(frame)}`) };
  await using run = new Running(apart(own, pane));
  await run.screen.waitFor(/own cells undefined[^]*pane cells undefined/, LONG);
  run.screen.session.setCapabilities({ kittyImages: true, cellSize: { width: 7, height: 15 } });
  await run.screen.waitFor(/own kitty 7[^]*pane kitty 7/, LONG);
});

testWith("libvterm")(
  "with pixels a chart is a smooth picture, and braille where there are none",
  async () => {
    const chart = new w.Chart({
      pixels: true,
      labels: false,
      series: [{ values: [0, 1], color: "#ff0000" }],
    });
    using rig = new PixelRig({ images: "kitty", rows: 4, cols: 13 });
    const app = new App(rig, chart);
    const running = app.run();
    await until(() => rig.show() || rig.terminal.pixelsSent > 0);
    const reds = (y, x) => new Set(rig.terminal.pixels(y, x).filter((pixel) => pixel !== NONE));
    assert(reds(3, 3).size > 0 && reds(0, 12).size > 0, "the line's ends");
    assertEquals(reds(0, 3).size + reds(3, 12).size, 0);
    app.quit();
    await running;
    await using run = new Running(chart, 4, 13);
    await run.screen.waitFor(/[⠁-⣿]/);
  },
);
