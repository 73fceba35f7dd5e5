// Widgets on other threads.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as w from "../../../core/widgets/mod.ts";
import { servePane, WorkerPane } from "../../../term/app/mod.ts";
import { binding, Running, stack } from "../../support/apps.ts";
import { testWith } from "../../support/needs.ts";
import { Pty } from "../../support/pty.ts";
import { command, ROOT, scratch } from "../../support/scripts.ts";

const LONG = { ms: 20_000 };

function workerUrl(source) {
  const path = `${scratch()}/pane.js`;
  const imports =
    `import * as w from "${ROOT}/core/widgets/mod.ts"; import { servePane } from "${ROOT}/term/app/mod.ts";`;
  Deno.writeTextFileSync(path, imports + source);
  return `file://${path}`;
}

const workerOf = (source) => new Worker(workerUrl(source), { type: "module" });
const paneOf = (source) => new WorkerPane(workerOf(source));

const SIZE =
  "{ draw: (window) => window.fill(window.area, '~').put(0, 0, `${window.rows}x${window.cols}`) }";

/** A root that counts the q that reach it. */
function withQuit(...children) {
  const root = {
    ...stack(...children),
    quits: 0,
    bindings: { quit: binding("q", () => root.quits++) },
  };
  return root;
}

Deno.test("a tree in a worker gets keys, Tab, pastes, the mouse and the cursor, and lists its keys", async () => {
  using pane = paneOf(`
    const [input, list] = [new w.Input({ prompt: "in> " }), new w.List({ rows: ["ant", "bee"] })];
    await servePane({
      draw(window, frame) {
        frame.draw(input, window.region({ rows: 1 }));
        frame.draw(list, window.region({ y: 1, rows: 2 }));
        window.put(3, 0, "at " + list.selected);
      },
      bindings: { clear: { keys: ["f2"], help: "Wipe", run() { input.value = "wiped"; } } },
    });`);
  const before = new w.Input();
  const root = withQuit(before, pane, new w.Help());
  await using run = new Running(root);
  await run.screen.waitFor("at ant", LONG);
  run.screen.press("tab", "q");
  run.screen.paste("uiet");
  await run.screen.waitFor("in> quiet");
  await run.screen.waitFor("Wipe");
  await run.until(() => run.screen.cursor?.x === 9 && run.screen.cursor.y === 4);
  run.screen.drag({ y: 4, x: 4 }, { y: 4, x: 7 });
  await run.until(() => run.screen.clipboard === "qui");
  run.screen.press("tab", "q", "tab", "x", "shift+tab", "down");
  await run.screen.waitFor("at bee");
  assertEquals({ quits: root.quits, before: before.value }, { quits: 1, before: "x" });
  await run.clickOn("ant");
  await run.screen.waitFor("at ant");
  run.app.palette();
  run.screen.press(..."wipe", "enter");
  await run.screen.waitFor("in> wiped");
});

Deno.test("panes follow their place and size, hide, lie under a modal, and are passed over by Tab", async () => {
  using first = paneOf(`await servePane(${SIZE});`);
  using second = paneOf(`await servePane(${SIZE});`);
  const input = new w.Input();
  const root = stack(first, second, input);
  await using run = new Running(root, 9, 40);
  await run.screen.waitFor(/^3x40~[^]*^3x40~/m, LONG);
  await run.until(() => run.app.focused === input);
  root.children = [input, second];
  run.screen.resize(10, 50);
  await run.screen.waitFor(/^\n{5}5x50~/);
  run.app.modal(new w.Dialog({ text: "Above" }));
  root.children = [first, second];
  await run.screen.waitFor(/^5x50~[^]*~│ +Above +│~/);
});

Deno.test("a pane that is disposed of in mid-frame leaves nothing, and the app goes on", async () => {
  const pane = paneOf(
    `await servePane({ draw(window, frame) { window.fill(window.area, "~"); frame.redrawIn(0); } });`,
  );
  let isDue = false;
  const root = withQuit(pane, { draw: () => isDue && pane[Symbol.dispose]() });
  await using run = new Running(root);
  await run.screen.waitFor("~~~", LONG);
  isDue = true;
  await run.press("x");
  await run.until(() => run.screen.lines().join("") === "");
  await run.press("q");
  assertEquals({ quits: root.quits, failure: pane.failure }, { quits: 1, failure: undefined });
});

Deno.test("while a worker is stuck its own keys wait for it, and others go up, once", async () => {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const worker = workerOf(`
    let heard = "";
    const gate = await new Promise((done) => { onmessage = ({ data }) => done(data); });
    await servePane({
      focused: false,
      draw: (window) => window.put(0, 0, "heard " + heard + "."),
      handle(event) { heard += event.name; return false; },
      bindings: { stick: { keys: ["s"], run: () => Atomics.wait(gate, 0, 0) }, own: { keys: ["o"], run() {} } },
    });`);
  worker.postMessage(gate);
  using pane = new WorkerPane(worker);
  const root = withQuit(pane);
  await using run = new Running(root);
  await run.screen.waitFor("heard .", LONG);
  await run.until(() => pane.bindings.own);
  run.screen.press("s", "q", "o", "u", "q");
  await run.until(() => root.quits === 2);
  Atomics.store(gate, 0, 1);
  Atomics.notify(gate, 0);
  await run.screen.waitFor("heard sou.");
});

Deno.test("a worker that is slow to start holds up no key, and gets those that nobody used", async () => {
  const worker = workerOf(
    `await new Promise((done) => { onmessage = done; }); await servePane(new w.Input());`,
  );
  using pane = new WorkerPane(worker);
  const root = withQuit(pane);
  await using run = new Running(root);
  run.screen.press("h", "q", "i");
  await run.until(() => root.quits === 1);
  await run.screen.waitFor("starting…");
  worker.postMessage("go");
  await run.screen.waitFor(/^hi$/m, LONG);
});

for (
  const [how, source, why] of [
    ["throws in a draw", `await servePane({ draw() { throw new Error("no heat"); } });`, "no heat"],
    ["throws as it loads", `throw new Error("no start");`, "no start"],
    [
      "has a bad binding",
      `await servePane({ draw() {}, bindings: { go: { keys: ["og"], run() {} } } });`,
      '"og"',
    ],
    [
      "throws in a timer",
      `await servePane({ draw() { setTimeout(() => { throw new Error("later"); }); } });`,
      "later",
    ],
    ["closes", `await servePane({ draw() { setTimeout(() => close()); } });`, "has ended"],
    ["exits", `await servePane({ draw() { setTimeout(() => Deno.exit(3)); } });`, "has ended"],
  ]
) {
  Deno.test(`if a worker ${how}, the pane says why and the app goes on`, async () => {
    using pane = paneOf(source);
    const root = withQuit(pane);
    await using run = new Running(root, 6, 80);
    await run.screen.waitFor(why, LONG);
    await run.press("q");
    assertEquals(root.quits, 1);
    assert(pane.failure.message.includes(why));
  });
}

Deno.test("the program's own messages pass both ways, and it sees none of the pane's", async () => {
  const worker = workerOf(`
    const log = new w.Log();
    onmessage = ({ data }) => { log.add(JSON.stringify(data)); postMessage(data); };
    await servePane(log);`);
  const heard = [];
  worker.onmessage = ({ data }) => heard.push(data);
  using pane = new WorkerPane(worker);
  await using run = new Running(pane);
  for (const message of ["one", null]) worker.postMessage(message);
  await run.screen.waitFor(/^"one"\nnull\n*$/, LONG);
  await run.until(() => heard.length === 2);
  assertEquals(heard, ["one", null]);
});

Deno.test("a pane that is made late finds its worker, and shows again in a second run", async () => {
  const worker = workerOf(`servePane(${SIZE}); postMessage("serving");`);
  await new Promise((done) =>
    worker.addEventListener("message", ({ data }) => data === "serving" && done())
  );
  using pane = new WorkerPane(worker);
  for (const rows of [2, 3]) {
    await using run = new Running(pane, rows, 9);
    await run.screen.waitFor(`${rows}x9`, LONG);
  }
});

Deno.test("panes refuse what is no worker, and the wrong thread", async () => {
  assertThrows(() => new WorkerPane("./heat.ts"), TypeError, "give a Worker");
  await assertRejects(() => servePane(new w.Log()), TypeError, "in the worker");
});

testWith("pty")("a pane goes on drawing while the main thread is busy", async () => {
  const url = workerUrl(
    `let n = 0; await servePane({ draw(window, frame) { window.put(0, 0, "frame " + n++); frame.redrawIn(10); } });`,
  );
  await using pty = new Pty(command(
    `
    import { App, WorkerPane } from "${ROOT}/term/app/mod.ts";
    import { openScreen as open } from "${ROOT}/mod.ts";
    const pane = new WorkerPane(new Worker("${url}", { type: "module" }));
    const shown = open();
    const spin = () => { shown.root.put(1, 0, "busy").refresh(); for (;;); };
    await new App(shown, { draw: (window, frame) => frame.draw(pane, window.region({ rows: 1 })),
      bindings: { spin: { keys: ["s"], run: spin } } }).run();`,
    "--allow-read",
  ));
  await pty.shows("frame");
  pty.send("s");
  await pty.shows("busy");
  const seen = new Set();
  await pty.until(() => seen.add(pty.text).size > 3);
});
