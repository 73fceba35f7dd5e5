// Every widget under random sizes, data and events.
import { assert, assertEquals } from "@std/assert";
import * as mullion from "../../../mod.ts";
import * as w from "../../../core/widgets/mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { filesIn, ROOT } from "../../support/scripts.ts";

// deno-fmt-ignore
const PIECES = [
  "a", "word ", " ", "東京", "👨‍👩‍👧", "🇯🇵", "🇯", "e\u0301", "\u0301", "\u200b", "\ud83d", "\t", "\n", "\r\n",
  "\x1b[31m", "\x00", "שלום", "12", "x".repeat(90),
];
const NUMBERS = [0, 1, -1, 0.1, 7, 1e-320, 1e15, 1e15 + 1, 1e308, -1e308, NaN, Infinity, -Infinity];
// deno-fmt-ignore
const KEYS = [
  "up", "down", "left", "right", "home", "end", "pageup", "pagedown", "tab", "enter", "space",
  "backspace", "delete", ..."<>nNwukyt_bfd",
];
const SIZES = [[0, 0], [1, 1], [2, 200], [0, 9], [9, 0], [1, 40], [12, 1], [3, 2]];
const OUTSIDE = "#";

const many = (random, most, make) => Array.from({ length: random.int(0, most) }, make);
const string = (random) => many(random, 5, () => random.pick(PIECES)).join("");
const strings = (random) => many(random, 30, () => string(random));
const number = (random) => random.oneIn(3) ? random.pick(NUMBERS) : random.int(-50, 500) / 7;
const numbers = (random) => many(random, random.pick([2, 9, 300]), () => number(random));
const maybe = (random, value) => random.oneIn(2) ? value : undefined;

function text(random) {
  if (random.oneIn(2)) return string(random);
  return [string(random), { text: string(random), style: { fg: 1, bold: true } }];
}

function changeRows(random, view) {
  random.oneOf(
    () => Object.assign(view, { rows: strings(random) }),
    () => Object.assign(view, { index: random.int(-5, 40) }),
    () => Object.assign(view, { filter: random.pick(["", "", "a", "東 w", string(random)]) }),
    () => view.rows.splice(random.int(0, 9), random.int(0, 9), string(random)),
    () => view.rows.push(string(random)),
  );
  assertEquals(view.selected === undefined, view.count === 0);
  assert(view.index >= 0 && view.index < Math.max(1, view.count));
}

function makeInput(random) {
  const [multiline, mask] = [random.oneIn(2), random.pick([false, false, true, "", "語"])];
  return new w.Input({ multiline, mask, prompt: text(random), placeholder: text(random) });
}

function changeInput(random, input) {
  let offset = 0;
  for (const cluster of mullion.graphemes(input.value)) {
    if (offset < input.cursor) offset += cluster.length;
  }
  assertEquals(input.cursor, offset, "the cursor is between clusters");
  if (random.oneIn(4)) input.value = string(random);
  input.cursor = random.int(0, 60);
}

/** For each widget: how to make one, and how to change it. */
const KINDS = {
  Table: [(random) => {
    const column = () => ({
      title: text(random),
      text: (row) => row,
      size: random.pick([undefined, undefined, 0, 1, 6, 300, { share: 2 }, { min: 3, max: 5 }]),
      align: random.pick(["left", "center", "right"]),
    });
    const columns = [column(), ...many(random, 4, column)];
    return new w.Table({ columns, rows: strings(random), key: maybe(random, String) });
  }, changeRows],
  List: [(random) =>
    new w.List({
      rows: strings(random),
      key: maybe(random, String),
      multiple: random.oneIn(2),
      filterTime: maybe(random, 0),
    }), changeRows],
  Input: [makeInput, changeInput],
  Log: [
    (random) => new w.Log({ limit: random.int(1, 30), wrap: random.oneIn(2) }),
    (random, log) => {
      many(random, 9, () => log.add(text(random)));
      many(random, 3, () => log.write(string(random)));
      if (random.oneIn(9)) log.top = random.int(0, 40);
      assert(typeof log.selection === "string");
      if (random.oneIn(3)) log.search = random.pick(PIECES);
      if (random.oneIn(9)) log.following = random.oneIn(2);
      if (random.oneIn(20)) log.clear();
    },
  ],
  Sparkline: [
    (random) => new w.Sparkline({ min: maybe(random, -1), max: maybe(random, 3) }),
    (random, sparkline) => Object.assign(sparkline, { values: numbers(random) }),
  ],
  Heatmap: [
    (random) =>
      new w.Heatmap({ values: [], cols: 3, min: maybe(random, -1), max: maybe(random, 3) }),
    (random, map) => Object.assign(map, { values: numbers(random), cols: random.int(1, 9) }),
  ],
  Chart: [(random) =>
    new w.Chart({
      kind: random.pick(["lines", "bars"]),
      min: random.pick([undefined, undefined, -1, 0, -1e308]),
      max: random.pick([undefined, undefined, 3, 1e-320, 1e308]),
      labels: random.pick([undefined, false, strings(random)]),
    }), (random, chart) => {
    chart.series = many(
      random,
      7,
      () => ({ name: maybe(random, text(random)), values: numbers(random) }),
    );
  }],
  Gauge: [() => new w.Gauge(), (random, gauge) => {
    Object.assign(gauge, { value: number(random), max: number(random), label: text(random) });
  }],
  Spinner: [
    () => new w.Spinner(),
    (random, spinner) => Object.assign(spinner, { label: text(random) }),
  ],
  Tabs: [
    () => new w.Tabs({ titles: [] }),
    (random, tabs) => Object.assign(tabs, { titles: strings(random), index: random.int(-1, 30) }),
  ],
  Tree: [(random) =>
    new w.Tree({
      rows: strings(random),
      children: (row) =>
        random.pick([() => strings(random), () => undefined, () => [row], () => row.fails()])(),
      isLeaf: maybe(random, (row) => row.length % 3 === 0),
      startsOpen: maybe(random, (row, depth) => depth < 2 && row.length % 4 === 1),
    }), (random, tree) => {
    random.oneOf(
      () => Object.assign(tree, { rows: strings(random) }),
      () => Object.assign(tree, { filter: random.pick(["", "", "a", string(random)]) }),
      () => tree.rows.splice(random.int(0, 9), random.int(0, 9), string(random)),
      () => tree.expand(random.pick(tree.rows)),
      () => tree.collapse(tree.selected),
    );
  }],
  Checkbox: [() => new w.Checkbox(), (random, box) => Object.assign(box, { label: text(random) })],
  Button: [
    () => new w.Button({ label: "", run() {} }),
    (random, button) => Object.assign(button, { label: text(random) }),
  ],
  // Its list lies over its neighbours, so here it has no focus while it is drawn, which closes that.
  Select: [(random) => new w.Select({ rows: strings(random) }), (random, select) => {
    Object.assign(select, { rows: strings(random), focused: false });
  }],
  Menu: [(random) => new w.Menu({ rows: strings(random) }), (random, menu) => {
    Object.assign(menu, { open: true, title: text(random) });
  }],
  Form: [(random) => {
    const field = () => ({
      label: text(random),
      widget: random.pick([
        makeInput(random),
        new w.Checkbox(),
        new w.List({ rows: strings(random) }),
      ]),
      validate: maybe(random, () => maybe(random, string(random))),
    });
    return new w.Form({ fields: { ...[field(), ...many(random, 6, field)] } });
  }, (random, form) => random.oneIn(3) && form.validate()],
  Split: [(random) => {
    const direction = random.pick(["columns", "rows"]);
    return new w.Split({
      first: makeInput(random),
      second: new w.List({ rows: strings(random) }),
      direction,
    });
  }, (random, split) => Object.assign(split, { ratio: random.int(0, 4) / 4 })],
  Help: [(random) => {
    const binding = () => ({ keys: [random.pick(KEYS)], help: string(random), run() {} });
    return new w.Help({ bindings: many(random, 20, binding) });
  }, () => {}],
  Dialog: [(random) =>
    new w.Dialog({
      buttons: ["OK", ...many(random, 3, () => string(random))],
      content: maybe(random, makeInput(random)),
      contentRows: random.int(1, 9),
    }), (random, dialog) => {
    Object.assign(dialog, { open: true, title: text(random), text: text(random) });
  }],
};

function event(random) {
  const held = { ctrl: random.oneIn(4), alt: random.oneIn(8), shift: random.oneIn(4), meta: false };
  const place = { y: random.int(0, 15), x: random.int(0, 45) };
  const key = { type: "key", action: "press", ...held };
  return random.pick([
    { ...key, name: random.pick(KEYS), text: "" },
    { ...key, name: random.pick(KEYS), text: "" },
    { ...key, name: "a", text: random.pick(PIECES) },
    { type: "paste", text: string(random) },
    { type: "mouse", action: random.pick(["press", "drag", "release"]), button: "left", ...place },
    { type: "mouse", action: "wheel", button: random.pick(["up", "down"]), ...place },
  ]);
}

/** Draws on a page of `OUTSIDE`, and gives the rows of the page with that area marked again. */
function drawAndCover(screen, widget, area) {
  const { root } = screen;
  root.fill(root.area, OUTSIDE);
  widget.draw(root.region(area));
  return root.fill(area, OUTSIDE).lines();
}

for (const [name, [make, change]] of Object.entries(KINDS)) {
  Deno.test(`${name} never throws, and draws nothing outside its window`, () => {
    using screen = mullion.openHeadless({ rows: 18, cols: 204 });
    const untouched = Array(screen.rows).fill(OUTSIDE.repeat(screen.cols));
    for (const seed of seeds(12)) {
      const random = new Random(seed);
      const widget = make(random);
      try {
        for (let step = 0; step < 24; step++) {
          const [rows, cols] = SIZES[step] ?? [random.int(0, 14), random.int(0, 45)];
          change(random, widget);
          many(random, 6, () => widget.handle?.(event(random)));
          assertEquals(drawAndCover(screen, widget, { y: 2, x: 2, rows, cols }), untouched);
          many(random, 6, () => widget.handle?.(event(random)));
        }
      } catch (cause) {
        throw new Error(`Seed ${seed} failed`, { cause });
      }
    }
  });
}

Deno.test("widgets draw in real windows that are empty, and ignore the mouse once those close", () => {
  using screen = mullion.openHeadless();
  const random = new Random(0);
  for (const [make, change] of Object.values(KINDS)) {
    for (const [rows, cols] of SIZES) {
      const widget = make(random);
      const window = screen.window({ rows, cols });
      change(random, widget);
      widget.draw(window);
      window.close();
      const used = widget.handle?.({ type: "mouse", action: "press", button: "left", y: 0, x: 0 });
      assert(!used || widget instanceof w.Popup);
    }
  }
});

Deno.test("widgets use only what mod.ts offers everyone", () => {
  // These are what widgets stand on: the frame, shared memory, and the dots of a `Canvas`.
  const isBeneath = (file) => /\/(routing|samples)\/|\/brushes\.ts$/.test(file);
  const imported = filesIn("core/widgets").filter((file) => !isBeneath(file)).flatMap((file) => {
    const code = Deno.readTextFileSync(`${ROOT}/${file}`);
    const lists = [...code.matchAll(/^import \{([^}]*)\} from "\.\.\/\.\.\//gm)];
    return lists.flatMap(([, names]) => names.split(",").map((name) => name.trim()));
  });
  const values = imported.filter((name) => name !== "" && !name.startsWith("type "));
  assert(values.includes("fitText"));
  assertEquals(values.filter((name) => !(name in mullion)), []);
});

Deno.test("the controls and the tree are made only of pieces that the widgets export", () => {
  const files = [...filesIn("core/widgets/controls"), "core/widgets/rows/tree.ts"];
  const imported = files.flatMap((file) => {
    const code = Deno.readTextFileSync(`${ROOT}/${file}`);
    const lists = [...code.matchAll(/^import \{([^}]*)\} from "\.\.\/\w+\//gm)];
    return lists.flatMap(([, names]) => names.split(",").map((name) => name.trim()));
  });
  // Arithmetic and the checking of arguments need no help from the package.
  const isPiece = (name) => name !== "" && !/^(type |check|clamp$|isPromise$|toPlain$)/.test(name);
  assert(imported.includes("Scroller"));
  assertEquals(imported.filter((name) => isPiece(name) && !(name in w)), []);
});
