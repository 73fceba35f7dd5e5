import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { center, openHeadless, splitColumns } from "../../../mod.ts";
import * as w from "../../../core/widgets/mod.ts";
import { App } from "../../../term/app/mod.ts";
import { binding, Running, stack } from "../../support/apps.ts";
import { testWith } from "../../support/needs.ts";
import { Pty } from "../../support/pty.ts";
import { command, ROOT } from "../../support/scripts.ts";

const pause = (ms) => new Promise((done) => setTimeout(done, ms));

/** The same widget, with a count of its draws. */
function counted(root) {
  const counter = {
    ...root,
    draws: 0,
    draw(window, frame) {
      counter.draws++;
      root.draw.call(counter, window, frame);
    },
  };
  return counter;
}

Deno.test("a key goes to the focus, then up; a field keeps its letters, and false passes a key on", async () => {
  const heard = [];
  const note = (name, result) => binding("q", () => heard.push(name) && result);
  const [input, list] = [new w.Input(), new w.List({ rows: [1] })];
  list.bindings.own = note("list", false);
  const middle = { ...stack(input, list), bindings: { a: note("middle", false) } };
  await using run = new Running({ ...stack(middle), bindings: { b: note("root") } });
  await run.press("q", ">", "tab", "q");
  assertEquals(input.value, "q>");
  assertEquals(heard, ["list", "middle", "root"]);
});

Deno.test("a popup region takes the clicks of the list beneath it, and a hidden list takes none", async () => {
  const [under, over, hidden] = ["u", "o", "h"].map((name) =>
    new w.List({ rows: [0, 1, 2].map((i) => name + i) })
  );
  let shown = hidden;
  await using run = new Running({
    draw(window, frame) {
      frame.draw(shown, window);
      frame.draw(over, window.region({ y: 1, rows: 2, cols: 5 }));
    },
  });
  shown = under;
  run.app.invalidate();
  await run.screen.waitFor("u0");
  assert(run.app.focused === under && !hidden.focused);
  await run.clickOn("o1");
  assertEquals([under, over, hidden].map(({ index }) => index), [0, 1, 0]);
  assert(run.app.focused === over);
});

Deno.test("the pane that holds the focus shows it, and a press on a border gives it the focus", async () => {
  const fields = [new w.Input(), new w.Input()];
  await using run = new Running({
    draw(window, frame) {
      splitColumns(window.area, [10, 10]).forEach((area, i) => {
        const pane = window.region({ ...area, title: `p${i}` });
        frame.draw(fields[i], i === 0 ? pane : pane.region({ x: 1 }));
      });
    },
  });
  const marked = () => [0, 10].map((x) => run.screen.cell(1, x).style.bold ?? false);
  assertEquals(marked(), [true, false]);
  await run.press("tab");
  assertEquals(marked(), [false, true]);
  assertEquals(run.screen.cursor, { y: 1, x: 12 });
  await run.clickOn("p0");
  assertEquals(marked(), [true, false]);
});

Deno.test("keys typed ahead find the page, the field and the modals that earlier ones bring", async () => {
  const tabs = new w.Tabs({ titles: ["a", "b"] });
  const pages = [new w.Input(), new w.Input()];
  const answers = [];
  async function askTwice() {
    for (let i = 0; i < 2; i++) {
      const content = new w.Input();
      await run.app.modal(new w.Dialog({ content }));
      await Promise.resolve().then().then();
      answers.push(content.value);
    }
  }
  const draw = (window, frame) => stack(tabs, pages[tabs.index]).draw(window, frame);
  await using run = new Running({ draw, bindings: { ask: binding("f2", askTwice) } });
  run.screen.press("right", "tab", "x", "f2", "1", "enter", "2", "enter", "y");
  await run.screen.waitFor("xy");
  assertEquals(pages.map(({ value }) => value), ["", "xy"]);
  assertEquals(answers, ["1", "2"]);
});

Deno.test("a flood of keys, and one of data, each take few draws; an idle app takes none", async () => {
  const [list, log, unseen] = [
    new w.List({ rows: Array(999).fill("row") }),
    new w.Log(),
    new w.Log(),
  ];
  const root = counted(stack(list, log, unseen));
  await using run = new Running(root);
  root.children.pop();
  root.draws = 0;
  await run.press(...Array(300).fill("down"));
  assertEquals(list.index, 300);
  assert(root.draws < 30, `${root.draws} draws`);
  root.draws = 0;
  for (let i = 0; i < 1000; i++) log.add(`line ${i}`);
  await run.screen.waitFor("line 999");
  unseen.add("out of view");
  await pause(60);
  assertEquals(root.draws, 1);
});

Deno.test("each widget asks for a frame when its data is set, but not while it is drawn", async () => {
  const table = new w.Table({ rows: [], columns: [{ title: "", text: String }] });
  const widgets = {
    table: [table, { rows: ["new"] }],
    tree: [new w.Tree({ rows: [], children() {} }), { rows: ["new"] }],
    input: [new w.Input(), { value: "new" }],
    gauge: [new w.Gauge(), { label: "new" }],
    tabs: [new w.Tabs({ titles: [] }), { titles: ["new"] }],
    checkbox: [new w.Checkbox(), { label: "new" }],
    select: [new w.Select({ rows: ["new"] }), { value: "new" }],
    chart: [new w.Chart(), { series: [{ name: "new", values: [1] }] }],
  };
  for (const [name, [widget, data]] of Object.entries(widgets)) {
    const root = counted(stack(widget));
    await using run = new Running(root);
    Object.assign(widget, data);
    await run.screen.waitFor("new");
    assertEquals(root.draws, 2, name);
  }
  const root = counted({
    draw: (window, frame) => frame.draw(Object.assign(table, { rows: [1] }), window),
  });
  await using _ = new Running(root);
  await pause(60);
  assertEquals(root.draws, 1);
});

Deno.test("a spinner turns by itself, and a filter with a time limit finishes", async () => {
  const list = new w.List({ rows: { length: 5000, at: (i) => `n${i}.` }, filterTime: 0 });
  await using run = new Running(stack(new w.Spinner({ frames: ["tick", "tock"] }), list));
  list.filter = "4999.";
  for (const text of ["tick", "tock", "tick", "n4999."]) await run.screen.waitFor(text);
});

Deno.test("modals nest, get all input, and give the focus back; one that is shown again asks again", async () => {
  const [first, second] = [new w.Input(), new w.Input()];
  await using run = new Running(stack(first, second));
  await run.press("tab");
  const outer = new w.Dialog({ text: "Outer", content: new w.Input(), buttons: ["No", "Yes"] });
  const outerChoice = run.app.modal(outer);
  await run.press("tab", "tab");
  const innerChoice = run.app.modal(new w.Menu({ rows: ["one"] }));
  await run.act((screen) => screen.click(0, 0));
  await run.press("escape", "enter", "z");
  assertEquals(await innerChoice, undefined);
  assertEquals(await outerChoice, "Yes");
  assertEquals(first.value, "");
  assertEquals(second.value, "z");
  const again = run.app.modal(outer);
  await assertRejects(() => run.app.modal(outer), TypeError, "is showing");
  await run.screen.waitFor("Outer");
  run.app.quit();
  assertEquals(await again, undefined);
});

Deno.test("round a modal of one's own, what lies beneath shows, and not through what it erases", async () => {
  await using run = new Running({ draw: (window) => window.fill(window.area, ".") }, 3, 9);
  const draw = (window) => window.region(center(window.area, 1, 5)).erase().put(0, 1, "own");
  const modal = {
    open: true,
    choice: 7,
    draw,
    bindings: { close: binding("x", () => Object.assign(modal, { open: false })) },
  };
  const choice = run.app.modal(modal);
  await run.screen.waitFor(".........\n.. own ..\n.........");
  await run.press("x");
  assertEquals(await choice, 7);
  assertEquals(run.screen.lines()[1], ".........");
});

Deno.test("a select's list lies over a later neighbour, and a press elsewhere only closes it", async () => {
  const select = new w.Select({ rows: ["east", "west"] });
  const list = new w.List({ rows: Array(9).fill("a row of the list beneath") });
  await using run = new Running({
    draw(window, frame) {
      frame.draw(select, window.region({ rows: 1 }));
      frame.draw(list, window.region({ y: 1 }));
    },
  });
  await run.press("enter");
  await run.clickOn("west");
  assertEquals({ value: select.value, index: list.index }, { value: "west", index: 0 });
  await run.press("enter");
  await run.act((screen) => screen.click(8, 20));
  assertEquals({ east: run.screen.find("east"), index: list.index }, { east: undefined, index: 0 });
});

Deno.test("Help is right at once, and leaves out the keys that a nearer binding takes", async () => {
  const tool = { focused: false, draw() {}, bindings: { zoom: binding("z", () => {}, "Zoom") } };
  const bindings = {
    zap: binding("z", () => {}, "Zap"),
    off: { ...binding("o", () => {}, "Off"), when: () => false },
  };
  const help = new w.Help();
  await using run = new Running({ ...stack(help, tool, { focused: false, draw() {} }), bindings });
  assertEquals(run.screen.lines().filter(Boolean), ["z  Zoom"]);
  await run.press("tab");
  assertEquals(run.screen.lines().filter(Boolean), ["z  Zap"]);
});

Deno.test("the palette runs a binding of the focus, even one with no key", async () => {
  const list = new w.List({ rows: [1, 2, 3] });
  let ran = 0;
  const bindings = {
    palette: binding(":", () => run.app.palette()),
    keyless: { keys: [], run: () => ran++ },
  };
  await using run = new Running({ ...stack(list), bindings });
  await run.press(":", "e", "n", "d", "enter", ":", ..."keyl", "enter");
  await run.until(() => ran === 1);
  assertEquals(list.index, 2);
});

Deno.test("a notice takes no keys, wraps, and goes", async () => {
  const input = new w.Input();
  await using run = new Running(stack(input), 8, 16);
  run.app.notify("a notice of some length", { ms: 150 });
  await run.screen.waitFor(/a notice of.*\n.*some length/);
  await run.press("k");
  await run.until(() => !run.screen.find("notice"));
  assertEquals(input.value, "k");
});

Deno.test("what a drag selects is copied, unless it is masked", async () => {
  const log = new w.Log();
  log.add("from the log");
  await using run = new Running(
    stack(log, new w.Input({ value: "typed" }), new w.Input({ value: "secret", mask: true })),
    3,
  );
  const copied = [];
  for (const y of [0, 1, 2]) {
    await run.act((screen) => screen.drag({ y, x: 0 }, { y, x: 3 }));
    copied.push(run.screen.clipboard);
  }
  assertEquals(copied, ["from", "typ", "typ"]);
});

Deno.test("the theme is read at each draw, and its usual roles follow the terminal", async () => {
  await using run = new Running(
    stack(new w.Input({ prompt: ">" }), new w.Input({ prompt: ">", styles: { muted: { fg: 9 } } })),
    2,
  );
  const colors = () => [0, 1].map((y) => run.screen.cell(y, 0).style.fg);
  assertEquals(colors(), [w.themes.neutral.accent.fg, 9]);
  await run.act((screen) => screen.session.setCapabilities({ theme: "light" }));
  assertEquals(colors(), [w.themes.light.accent.fg, 9]);
  run.app.theme = { accent: { fg: 1 } };
  await run.until(() => colors()[0] === 1);
  assertEquals(run.app.theme.error, w.themes.light.error);
});

const failing = () => {
  throw new Error("no disk");
};
for (
  const [where, root] of Object.entries({
    "a draw": { draw: (_, frame) => frame.draw({ draw: failing }, _) },
    "a handler": { draw() {}, handle: failing },
    "a binding's promise": {
      draw() {},
      bindings: { bad: binding("enter", () => pause(1).then(failing)) },
    },
    "a button's promise": stack(new w.Button({ label: "", run: () => pause(1).then(failing) })),
  })
) {
  Deno.test(`an error in ${where} rejects the run`, async () => {
    await using run = new Running(root);
    run.screen.press("enter");
    await assertRejects(() => run.ended, Error, "no disk");
  });
}

Deno.test("a bad binding is named, at once for the root and at the first draw for a child", async () => {
  using screen = openHeadless();
  const bad = (keys) => ({ draw() {}, bindings: { save: { keys, run() {} } } });
  assertThrows(() => new App(screen, bad(["ctl+s"])), TypeError, '"ctl+s" to save');
  await assertRejects(() => new App(screen, stack(bad("s"))).run(), TypeError, "s to save");
});

Deno.test({
  name: "after its run an app holds no timer or window, leaves later keys, and can run again",
  sanitizeOps: true,
  async fn() {
    using screen = openHeadless();
    const app = new App(screen, {
      ...stack(new w.Spinner()),
      bindings: { quit: binding("q", () => app.quit()) },
    });
    const { windowCount } = screen.session.scene;
    for (let i = 0; i < 2; i++) {
      app.notify("still showing", { ms: 1e6 });
      screen.press("q", "x");
      await app.run();
      assertEquals(screen.session.scene.windowCount, windowCount);
      assertEquals((await screen.nextEvent(0)).name, "x");
    }
  },
});

testWith("pty")(
  "on a terminal, an app ends with the program's last task, and gives the terminal back",
  async () => {
    await using pty = new Pty(command(`
    import { App } from "${ROOT}/term/app/mod.ts";
    import { Spinner } from "${ROOT}/core/widgets/mod.ts";
    import { openScreen as open } from "${ROOT}/mod.ts";
    const shown = open({ mouse: true });
    const spinner = new Spinner({ label: "turning" });
    const app = new App(shown, { draw: (window, frame) => frame.draw(spinner, window),
      bindings: { quit: { keys: ["q"], run: () => app.quit() } } });
    app.notify("long", { ms: 1e6 });
    await app.run();`));
    await pty.shows("turning");
    pty.send("q");
    assertEquals(await pty.exit(), 0);
    assertEquals(pty.leftovers, []);
  },
);

Deno.test("a focus whose widget is no longer drawn stays in the same parent", async () => {
  const [list, filter, other] = [new w.List({ rows: [1] }), new w.Input(), new w.Input()];
  const pane = stack(list, filter);
  await using run = new Running(stack(pane, other));
  await run.press("tab");
  assert(run.app.focused === filter);
  pane.children.pop();
  await run.press("x");
  assert(run.app.focused === list);
});

Deno.test("in 8 colours the accent is one that bold leaves readable on white", () => {
  const accents = ["ansi", "xterm-256color"].map((term) => {
    using screen = openHeadless({ term });
    return new App(screen, stack()).theme.accent.fg;
  });
  assertEquals(accents, [4, w.themes.neutral.accent.fg]);
});

Deno.test("setting the same array again, changed in place, draws it", async () => {
  const values = [1];
  const line = new w.Sparkline({ values });
  await using run = new Running(stack(line), 1, 4);
  await run.screen.waitFor("█");
  await pause(50);
  values.push(1, 1);
  line.values = values;
  await run.screen.waitFor("███");
});

Deno.test("only the five newest notices show", async () => {
  await using run = new Running(stack(), 40);
  for (let n = 1; n <= 7; n++) run.app.notify(`notice ${n}`, { ms: 1e6 });
  await run.screen.waitFor("notice 7");
  assertEquals(run.screen.lines().join().match(/\d/g).join(""), "34567");
});
