// Far ends that stop reading, and others that write onto a screen.
import { assert, assertEquals } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { command, inPty, run, script } from "../../support/scripts.ts";

/** A screen whose far end takes nothing. `frame` changes all of it. */
const stalled = (options) => `
  const output = new WritableStream({ write: () => new Promise(() => {}) });
  const screen = c.openScreen({ input: new ReadableStream(), output, rows: 40, cols: 200, ${options} });
  async function frame() {
    for (let y = 0; y < 40; y++) screen.root.put(y, 0, String(Math.random()).repeat(12));
    screen.refresh();
    await new Promise((done) => setTimeout(done));
  }`;

for (const options of ["worker: false", ""]) {
  Deno.test(`bells for a stalled visitor neither block the program nor pile frames up (${options})`, async () => {
    const { stdout } = await run(
      command(`${stalled(options)}
      for (let n = 0; n < 800; n++) await frame(), screen.beep();
      console.log(screen.stats.frames), Deno.exit();`),
      { signal: AbortSignal.timeout(60_000) },
    );
    assert(parseInt(stdout) < 100, stdout);
  });

  Deno.test(`a stalled visitor for whom commands pile up counts as gone (${options})`, async () => {
    const { stdout } = await run(
      command(`${stalled(options)}
      const ending = screen.nextEvent();
      for (let n = 0; n < 60; n++) await frame(), screen.copy("x".repeat(400_000));
      const alive = setInterval(() => {}, 1000);
      console.log(await ending), Deno.exit();`),
      { signal: AbortSignal.timeout(60_000) },
    );
    assertEquals(stdout.trim().replace(/\W\[\d+m/g, ""), "undefined");
  });
}

testWith("pty")(
  "a worker from before the first frame does not spoil the screen for good",
  async () => {
    const job = script(`setTimeout(() => (console.warn("noise"), postMessage(0)), 1500);`);
    await using pty = inPty(
      `
    const screen = c.openScreen();
    const worker = new Worker("file://${job}", { type: "module" });
    screen.root.put(0, 0, "picture").refresh();
    await screen.nextEvent();`,
      ["--allow-read", "--quiet"],
    );
    await pty.until(() => pty.output.includes("noise"));
    await pty.until(() => pty.text === "picture");
  },
);

testWith("pty")("the Linux console's Shift+Tab is KEY_BTAB, with no permission", async () => {
  await using pty = inPty(`
    c.keypad(c.initscr(), true), c.scrollok(c.stdscr, true), c.noecho(), c.refresh();
    while (true) c.addstr(c.keyname(await c.getch()) + " ");`);
  pty.answers = false;
  await pty.until(() => pty.output.includes("\x1b[c"));
  pty.send("\x1b[?6c");
  await pty.sendUntil("\x1b\t", () => pty.text.includes("KEY_BTAB"));
});

testWith("pty")(
  "after raw escapes have moved the cursor, the next frame is still in its place",
  async () => {
    await using pty = inPty(`
    const screen = c.openScreen();
    screen.refresh(), screen.flush();
    screen.root.put(0, 0, "ab").refresh(), screen.flush();
    screen.session.send({ raw: "\\x1b[5;9H" });
    screen.root.put(0, 2, "cd").refresh();
    await screen.nextEvent();`);
    await pty.shows("cd");
    assertEquals(pty.text, "abcd");
  },
);

testWith("pty")(
  "a resize to the same size repaints, since the terminal may have been smaller",
  async () => {
    await using pty = inPty(`
    const screen = c.openScreen();
    screen.root.put(0, 0, "picture").refresh();
    await screen.nextEvent();`);
    await pty.shows("picture");
    await pty.answered();
    await new Promise((done) => setTimeout(done, 500));
    pty.poll();
    pty.emulator.write(new TextEncoder().encode("\x1b[2J"));
    pty.child.kill("SIGWINCH");
    await pty.shows("picture");
  },
);

Deno.test("visitors that come and go leave little memory taken", async () => {
  const { stdout } = await run(command(
    `
    const open = () => c.openScreen({ output: new WritableStream(), worker: false });
    for (let round = 0; round < 8; round++) {
      const screens = Array.from({ length: 100 }, open);
      for (const screen of screens) screen.root.put(0, 0, "hello").refresh();
      await Promise.all(screens.map((screen) => screen.close()));
      await new Promise((done) => setTimeout(done, 20));
      gc();
    }
    console.log(String(Deno.memoryUsage().rss / 2 ** 20));`,
    "--v8-flags=--expose-gc",
  ));
  assert(Number(stdout) < 400, `${stdout} MiB`);
});

testWith("pty")("each wrapped global is left alone with its option", async () => {
  const wrappedWith = async (options) => {
    await using pty = inPty(`
      const read = () => ({ log: console.log, signals: Deno.addSignalListener, Worker, post: Worker.prototype.postMessage });
      const before = read();
      const screen = c.openScreen({ ${options} });
      screen.refresh();
      const names = Object.keys(before).filter((name) => read()[name] !== before[name]);
      screen.close();
      console.log(names.join());`);
    await pty.exit();
    return pty.text;
  };
  assertEquals(await wrappedWith(""), "log,signals,Worker,post");
  assertEquals(await wrappedWith('console: "pass"'), "signals,Worker,post");
  assertEquals(await wrappedWith("signals: false"), "log,Worker,post");
  assertEquals(await wrappedWith("watchWorkers: false"), "log,signals");
});
