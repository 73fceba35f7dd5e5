// Frames in which only independent widgets are drawn, against whole ones.
import { assert, assertEquals } from "@std/assert";
import { openHeadless } from "../../../mod.ts";
import * as w from "../../../core/widgets/mod.ts";
import { NO_GRAPHICS } from "../../../core/widgets/routing/recorder.ts";
import { regionAt } from "../../../core/widgets/routing/container.ts";
import { Router } from "../../../core/widgets/routing/router.ts";
import { Random, seeds } from "../../support/random.ts";

const ROWS = 24;
const COLS = 60;
const WORDS = [
  "",
  " ",
  "ab",
  "漢字漢",
  "e\u0301👍🏽",
  "a longer text than some windows have room for",
];

/** A program's own widget, which keeps its frame, and whose `paint` gets a number that changes. */
function own(paint, more = {}) {
  let state = 0;
  let kept;
  const draw = (window, frame) => {
    kept = frame;
    paint(window, state, frame);
  };
  const change = (random) => {
    state = random.int(0, 99);
    kept?.invalidate();
  };
  return [{ draw, ...more }, change];
}

function chart(random, x) {
  const samples = new w.Samples({ capacity: 60 });
  const kind = random.pick(["lines", "lines", "area", "points", "bars"]);
  const ends = random.pick([{}, { min: 0, max: 100 }]);
  const series = [{ name: "s", values: samples }];
  const widget = new w.Chart({ x, kind, series, interactive: random.oneIn(3), ...ends });
  let next = 0;
  const push = () => {
    next += random.int(0, 3);
    samples.push(next, random.int(0, random.pick([90, 900])));
  };
  for (let count = random.int(0, 40); count > 0; count--) push();
  return [widget, () =>
    random.oneOf(
      push,
      push,
      push,
      () => Object.assign(x, { cursor: random.pick([undefined, next]) }),
      () => Object.assign(widget, { marks: random.pick([[], [{ y: 50, label: "m" }]]) }),
      () => Object.assign(widget, { series: [{ name: random.pick(WORDS), values: samples }] }),
    )];
}

const word = (state) => WORDS[state % WORDS.length];

/** Each gives a widget, and a way to change it. */
const KINDS = [
  (random) => chart(random, new w.Axis({ span: random.pick([undefined, 40]) })),
  (random, shared) => chart(random, shared),
  (random, shared) => chart(random, shared),
  () => {
    const gauge = new w.Gauge();
    return [gauge, (random) => Object.assign(gauge, { value: random.real(0, 1) })];
  },
  () => {
    const log = new w.Log();
    return [log, (random) => log.add(random.pick(WORDS))];
  },
  () => {
    const input = new w.Input();
    return [input, (random) => Object.assign(input, { value: random.pick(WORDS) })];
  },
  () => {
    const columns = [0, 1].map(() => ({ title: "t", text: String, align: "right" }));
    const table = new w.Table({ columns });
    return [table, (random) => Object.assign(table, { rows: [random.pick(WORDS)] })];
  },
  // These do not erase, use the cursor, scroll, leave their window, or change it.
  () => own((window, state) => window.put(state % 3, state % 7, word(state))),
  () => own((window, state) => window.addstr(word(state), { link: "https://example.org" })),
  () => own((window, state) => window.put(1, 0, "x").scroll(state % 2)),
  () => own((window, state) => state % 4 === 1 && window.parent?.put(state % ROWS, 5, "stray")),
  () => own((window, state) => window.configure({ style: { bg: state % 2 } })),
  () => own((window, state) => state % 3 === 1 && window.showCursor()),
  () =>
    own((window, state, frame) => {
      const list = { draw: (over) => over.put(0, 0, "overlay") };
      if (state % 3 === 1) frame.overlay(list, { ...window.bounds, rows: 2, cols: 9 });
    }),
  (random, shared) => {
    const children = [0, 1].map(() => random.pick(KINDS)(random, shared));
    const options = children.map(() => ({ independent: random.oneIn(2) }));
    const border = random.oneIn(2);
    const [widget, change] = own((window, state, frame) => {
      children.slice(state % 5 === 4 ? 1 : 0).forEach(([child], i) => {
        const rows = window.rows >> 1;
        frame.draw(child, window.region({ y: i * rows, rows, border }), options[i]);
      });
    });
    return [widget, () => random.pick([change, children[0][1], children[1][1]])(random)];
  },
];

function randomApp(random) {
  const shared = new w.Axis();
  const rect = () => ({
    y: random.int(-1, ROWS - 3),
    x: random.int(-2, COLS - 5),
    rows: random.int(0, 9),
    cols: random.int(0, 25),
  });
  const changes = [];
  const steps = [0, 1, 2, 3].flatMap((place) => {
    const tile = { y: 11 * (place >> 1), x: 30 * (place & 1), rows: 11, cols: 30 };
    const area = { ...random.oneIn(8) ? rect() : tile, border: random.oneIn(2) };
    const [widget, change] = random.pick(KINDS)(random, shared);
    const options = { independent: !random.oneIn(6) };
    const [spot, text] = [rect(), random.pick(WORDS)];
    const draw = (window, frame) => frame.draw(widget, window.region(area), options);
    changes.push(change);
    return [
      draw,
      ...random.oneIn(4)
        ? [random.pick([
          (window) => window.put(spot.y, spot.x, text),
          (window) => window.fill(spot, " "),
          (window) => window.fill(spot, "漢", { bg: 4 }),
          (window) => window.restyle(spot, { bold: true }),
          (window) => window.region(spot).erase(),
          (window) => window.region(spot).addstr(text),
        ])]
        : [],
    ];
  });
  const help = new w.Help();
  const draw = (window, frame) => {
    for (const step of steps) step(window, frame);
    frame.draw(help, window.region({ y: ROWS - 1 }));
  };
  return { root: { draw }, changes };
}

function pictureOf(screen) {
  screen.refresh();
  const cells = (y) => Array.from({ length: COLS }, (_, x) => screen.root.cell(y, x).style);
  const rows = screen.lines().map((line, y) => `${line} ${JSON.stringify(cells(y))}`);
  return [...rows, JSON.stringify(screen.cursor)];
}

Deno.test("a partial frame leaves the screen as a whole one would", () => {
  const frames = { partial: 0, whole: 0 };
  for (const seed of seeds(150)) {
    const random = new Random(seed);
    using screen = openHeadless({ rows: ROWS, cols: COLS });
    const { root, changes } = randomApp(random);
    let isAllDue = false;
    const router = new Router({
      theme: { ...w.themes.dark, border: random.pick([{}, { dim: true }]) },
      bounds: screen.bounds,
      graphics: NO_GRAPHICS,
      drawsParts: true,
      invalidate(asker) {
        isAllDue ||= !asker || !router.boundaries.ask(asker);
      },
      overlayWindow: (bounds) => regionAt(screen.root, bounds),
    }, root);
    const drawAll = () => {
      isAllDue = false;
      router.draw(() => screen.root.erase());
    };
    drawAll();
    for (let round = 0; round < 3; round++) {
      for (let step = random.int(1, 6); step > 0; step--) {
        for (let count = random.int(1, 2); count > 0; count--) random.pick(changes)(random);
        const isPartial = !isAllDue && router.drawDue() && !isAllDue;
        if (!isPartial) drawAll();
        frames[isPartial ? "partial" : "whole"]++;
        screen.refresh();
      }
      // A chart may have asked for one that was drawn before it.
      if (router.boundaries.due.length > 0 && !router.drawDue()) drawAll();
      const found = pictureOf(screen);
      drawAll();
      const right = pictureOf(screen);
      const y = found.findIndex((row, i) => row !== right[i]);
      assertEquals(found[y], right[y], `seed ${seed}, row ${y}`);
    }
  }
  assert(frames.partial > frames.whole / 2, JSON.stringify(frames));
});
