// Drawing from other threads, and threads that die.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Emulator } from "../../support/emulator.ts";
import { testWith } from "../../support/needs.ts";
import { command, inPty, run, workerRunning } from "../../support/scripts.ts";

const test = testWith("pty");
const READ = ["--allow-read"];
const COUNT = workerRunning(`
  const win = c.attachwin(handle);
  for (let n = 0; c.mvwprintw(win, 0, 0, "count %d", n), c.wrefresh(win) === c.OK; n++) c.napms(2);`);
const countOf = (pty) => Number(/count (\d+)/.exec(pty.text)?.[1] ?? -1);

async function assertCounts(pty) {
  const first = await pty.until(() => countOf(pty) > 0 && countOf(pty));
  await pty.until(() => countOf(pty) > first + 20);
  assertEquals(pty.status, undefined);
}

testWith("libvterm")(
  "no frame shows two numbers in one window, while four workers draw and die",
  async () => {
    // Each window has a colour of its own, and is filled with one digit at a time.
    const fill = workerRunning(`
    const win = c.attachWindow(handle);
    for (let n = 0; n < 1e9; n++) {
      for (let y = 0; y < win.rows; y++) win.put(y, 0, String(n % 10).repeat(win.cols));
      if (!win.refresh()) break;
      if (n === 20) postMessage("drawing");
    }`);
    const { code, stdout, stderr } = await run(command(
      `
    const screen = c.openScreen({ rows: 10, cols: 24, maxFps: 2000 });
    screen.session.setCapabilities({ synchronized: true });
    const windows = [1, 2, 3, 4].map((fg) => screen.window({ y: fg, x: 2 * fg, rows: 5, cols: 12, style: { fg } }));
    const workers = windows.map(() => ${fill});
    workers.forEach((worker, i) => worker.postMessage(windows[i].share()));
    await Promise.all(workers.map((worker) => new Promise((done) => worker.onmessage = done)));
    for (let n = 0; n < 300; n++) {
      windows[n * 7 % 4].raise().place({ y: n % 5, x: n % 11, cols: 10 + n % 3 });
      screen.refresh(), screen.flush();
      if (n % 60 === 59) workers.pop()?.terminate();
    }
    screen.close();`,
      ...READ,
    ));
    assertEquals(code, 0);
    assertEquals(stderr, "");
    using emulator = new Emulator(10, 24);
    const frames = stdout.split("\x1b[?2026l").slice(0, -1);
    const seen = new Set();
    for (const frame of frames.slice(0, 3000)) {
      emulator.write(frame);
      const digits = new Map();
      for (let at = 0; at < 240; at++) {
        const { text, fg } = emulator.cell(at / 24 | 0, at % 24);
        if (text !== " ") {
          assertEquals(digits.get(fg) ?? text, text);
          digits.set(fg, text);
          seen.add(fg + text);
        }
      }
    }
    assert(
      frames.length >= 300 && seen.size > 20,
      `${frames.length} frames, ${seen.size} pictures`,
    );
  },
);

test("a worker's window keeps moving while the main thread spins", async () => {
  await using pty = inPty(
    `
    c.initscr(), c.addstr("main"), c.refresh();
    const worker = ${COUNT};
    worker.postMessage(c.sharewin(c.newwin(1, 20, 2, 0)));
    await new Promise((done) => setTimeout(done, 50));
    c.addstr(" spins"), c.refresh();
    for (;;);`,
    READ,
  );
  await pty.shows("main spins");
  await assertCounts(pty);
});

test("colours, clusters and links work from a worker, which hears of a resize and a close", async () => {
  const draw = workerRunning(`
    const win = c.attachWindow(handle);
    c.wcolor_set(win, 1);
    win.addstr("e\\u0301", { link: "https://example.com" }), win.addstr("x", { fg: c.rgb(1, 2, 3) });
    console.log("from the worker");
    win.refresh();
    for await (const { rows, cols } of win.events()) win.put(1, 0, rows + "x" + cols).refresh();
    postMessage([win.closed, win.refresh()].join());`);
  await using pty = inPty(
    `
    const screen = c.openScreen({ term: "xterm-direct" }), worker = ${draw};
    c.initscr({ screen }), c.start_color(), c.init_pair(1, 2, 4);
    const win = screen.window({ rows: 4, cols: 10, border: true });
    worker.postMessage(win.share());
    await screen.nextEvent();
    win.place({ y: 1, cols: 14 }), screen.refresh();
    await screen.nextEvent();
    win.close();
    const { data } = await new Promise((done) => worker.onmessage = done);
    worker.terminate(), screen.close(), console.log(data);`,
    READ,
  );
  await pty.shows("│e\u0301x");
  assertEquals([1, 2].map((x) => [pty.emulator.cell(1, x).fg, pty.emulator.cell(1, x).bg]), [
    [2, 4],
    [0x2010203, 4],
  ]);
  assertMatch(pty.output, /8;[^;]*;https:\/\/example.com/);
  pty.send("r");
  await pty.shows("\n┌────────────┐\n│e\u0301x          │\n│2x12        │");
  pty.send("c");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.text, "from the worker\ntrue,false");
});

test("a worker that dies in the middle of a refresh holds nothing up", async () => {
  const die = workerRunning(`
    const win = c.attachWindow(handle);
    win.put(0, 0, "whole").refresh();
    win.put(0, 0, "torn!");
    win.surface.scene.sink.beginFrame().commit = () => { throw new Error("died"); };
    win.refresh();`);
  await using pty = inPty(
    `
    const screen = c.openScreen(), worker = ${die};
    worker.postMessage(screen.window({ rows: 1 }).share());
    await new Promise((done) => worker.onerror = (event) => done(event.preventDefault()));
    screen.root.put(1, 0, "carried on").refresh(), screen.flush();
    await screen.nextEvent();`,
    READ,
  );
  await pty.shows("whole\ncarried on");
  pty.send("q");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
});

test("the compositor's thread is not taken for a worker that may print", async () => {
  await using pty = inPty(`
    using screen = c.openScreen();
    screen.refresh();
    screen.root.put(0, 0, "workers " + screen.session.control.main.programWorkers.value + ".").refresh();
    await screen.nextEvent();`);
  await pty.shows(/workers \d/);
  assertEquals(pty.text.trim(), "workers 0.");
});

const FAILURES = {
  "throws": `pipeline.writer.text("not JSON"), pipeline.writer.put(12), pipeline.writer.commit();`,
  "is terminated": "compositor.terminate();",
};
for (const [name, failure] of Object.entries(FAILURES)) {
  test(`when the compositor ${name}, the screen carries on and the program is told`, async () => {
    await using pty = inPty(
      `
      let compositor;
      globalThis.Worker = new Proxy(Worker, { construct: (Real, args) => (compositor ? new Real(...args) : compositor = new Real(...args)) });
      using screen = c.openScreen();
      const { pipeline } = screen.session;
      screen.root.put(0, 0, "before").refresh();
      const worker = ${COUNT};
      worker.postMessage(screen.window({ y: 2, rows: 1 }).share());
      await screen.nextEvent();
      ${failure}
      // A worker that is terminated may see to a few more frames.
      let event;
      do screen.root.put(0, 7, "after").refresh();
      while (!(event = await screen.nextEvent(100)));
      screen.root.put(1, 0, event.type + " " + screen.stats.thread).refresh();
      await screen.nextEvent();
      worker.terminate();`,
      READ,
    );
    await assertCounts(pty);
    pty.send("k");
    await pty.shows("before after\nfailure main");
    await assertCounts(pty);
    pty.send("q");
    assertEquals(await pty.exit(), 0);
    assertEquals(pty.leftovers, []);
  });
}

for (
  const [name, sabotage, thread] of [
    [
      "no worker can start, the main thread composites",
      "globalThis.Worker = class { constructor() { throw new Error('no'); } }; process.getBuiltinModule('node:worker_threads').Worker = Worker;",
      "main",
    ],
    [
      "a web worker cannot be unreferenced, Node's is used",
      "Object.getOwnPropertySymbols = ((real) => (of) => of === Worker.prototype ? [] : real(of))(Object.getOwnPropertySymbols);",
      "worker",
    ],
  ]
) {
  test(`when ${name}`, async () => {
    await using pty = inPty(`${sabotage}
      const screen = c.openScreen();
      screen.refresh();
      screen.root.put(0, 0, "on " + screen.stats.thread).refresh();
      while ((await screen.nextEvent()).type !== "key");`);
    await pty.shows(`on ${thread}`);
    pty.send("q");
    assertEquals(await pty.exit(), 0);
    assertEquals(pty.leftovers, []);
  });
}
