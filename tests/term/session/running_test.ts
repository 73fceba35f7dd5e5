// A program's life in a real terminal: keys, resizes, children, and terminals that are slow or silent.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { Pty } from "../../support/pty.ts";
import { command, inPty, run } from "../../support/scripts.ts";

const test = testWith("pty");
const SHOW_EVENTS = `
  const screen = c.openScreen();
  screen.root.addstr("ready:");
  screen.refresh();
  for await (const { type, name, rows, cols } of screen.events()) {
    screen.root.addstr(type === "resize" ? \` \${rows}x\${cols}\` : \` \${name ?? type}\`);
    screen.refresh();
  }`;

test("frames are made on the worker, with no permission flag", async () => {
  // The frame can only appear if another thread composites and writes it.
  await using pty = inPty(`
    const screen = c.openScreen({ maxFps: 10 });
    for (let n = 0; n <= 100; n++) screen.root.put(0, 0, \`frame \${n} on \${screen.stats.thread}\`).refresh();
    for (;;);`);
  await pty.shows("frame 100 on worker");
  assertEquals(pty.status, undefined);
});

test("a refresh appears while the program computes without yielding", async () => {
  await using pty = inPty(
    `c.initscr(); await c.curses_screen().nextEvent(30); c.addstr("Working"); c.refresh(); for (;;);`,
  );
  await pty.shows("Working");
  assert(pty.isRaw);
});

for (const options of ["", "inline: 3", "worker: false"]) {
  test(`the picture survives Deno's erasing when a worker loads ${options}`, async () => {
    await using pty = inPty(
      `
      c.initscr({ term: "vt100", ${options} }), c.noecho(), c.box(c.stdscr, 0, 0), c.move(0, 0);
      await c.getch();
      new Worker("data:text/javascript,", { type: "module" });
      await c.getch();`,
      [],
      { rows: 3, cols: 4 },
    );
    const erasures = () => pty.output.lastIndexOf("\x1b[2K\x1b[J");
    await pty.until(() =>
      pty.text === "┌──┐\n│  │\n└──┘" &&
      (options.includes("false") || erasures() > pty.output.indexOf("┌"))
    );
    const before = pty.output.length;
    pty.send("w");
    await pty.until(() => erasures() > before && pty.text === "┌──┐\n│  │\n└──┘");
    assertEquals(pty.status, undefined);
  });
}

test("a nodelay loop gets keys, timers and frames", async () => {
  await using pty = inPty(`
    c.initscr(), c.noecho(), c.nodelay(c.stdscr, true);
    setTimeout(() => c.addstr("timer"), 20);
    while (await c.getch() !== 113);`);
  await pty.shows("timer");
  pty.send("q");
  assertEquals(await pty.exit(), 0);
});

test("100 kB in one write all arrives, in order", async () => {
  const text = Array.from({ length: 20_000 }, (_, n) => `${n}語`).join("");
  await using pty = inPty(`
    c.initscr(), c.noecho(), c.addstr("ready");
    let text = "";
    for (let key; (key = await c.get_wch()) !== "q";) text += key;
    c.endwin();
    console.log(text === ${JSON.stringify(text)});`);
  await pty.until(() => pty.output.includes("\x1b[c"));
  pty.send(`${text}q`);
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.text, "true");
});

test("a lone ESC is the Escape key", async () => {
  await using pty = inPty(SHOW_EVENTS);
  await pty.shows("ready:");
  pty.send("\x1b");
  await pty.shows("ready: escape");
  pty.send("[A");
  await pty.shows("A");
  assertEquals(pty.text, "ready: escape [ A");
});

test("the first frame comes before any query, and late answers are not keys", async () => {
  await using pty = inPty(SHOW_EVENTS);
  pty.answers = false;
  await pty.until(() => pty.output.includes("\x1b[c"));
  assert(pty.output.indexOf("ready:") < pty.output.indexOf("\x1b[c"));
  pty.send("\x1bP>|kitty(0.40.0)\x1b\\\x1b[?62;22c");
  await pty.until(() => pty.output.includes("\x1b[?2026$p"));
  pty.send("\x1b[?2026;2$y\x1b]11;rgb:0000/0000/0000\x1b\\x\x1bP1+r524742\x1b\\\x1b[?62;22c");
  await pty.shows("x");
  pty.send("y");
  await pty.shows(" y");
  assertEquals(pty.text, "ready: x y");
  assert(pty.output.includes("\x1b[?2026h"));
});

test("under the kitty protocol, Ctrl+C still interrupts", async () => {
  await using pty = inPty(SHOW_EVENTS.replace("openScreen()", "openScreen({ keyReleases: true })"));
  pty.answers = false;
  await pty.until(() => pty.output.includes("\x1b[c"));
  pty.send("\x1bP>|kitty(0.40.0)\x1b\\\x1b[?62c");
  await pty.until(() => pty.output.includes("\x1b[?u"));
  pty.send("\x1b[?0u\x1b[?62c");
  await pty.until(() => /\[>\d+u/.test(pty.output));
  pty.send("\x1b[99;5u");
  assertEquals(await pty.exit(), 130);
  assertEquals(pty.output.includes("\x1b[<u"), true);
});

test("a resize is reported, and a size of 0 × 0 is survived", async () => {
  await using pty = inPty(SHOW_EVENTS);
  await pty.shows("ready:");
  pty.resize(5, 30);
  await pty.shows("ready: 5x30");
  pty.resize(0, 0);
  await pty.until(() => pty.text.length <= 1);
  pty.resize(6, 20);
  await pty.shows("6x20");
  assertEquals(pty.status, undefined);
});

test("with stdin piped, keys come from the terminal", async () => {
  const program = command(
    `
    const text = await new Response(Deno.stdin.readable).text();
    c.initscr(), c.addstr(text);
    const key = await c.getch();
    c.endwin();
    console.log("key", key);`,
    "--allow-read",
  );
  await using pty = new Pty(["sh", "-c", 'echo piped | "$@"', "-", ...program]);
  await pty.shows("piped");
  pty.send("k");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.text, "key 107");
  assertEquals(pty.leftovers, []);
});

for (const wait of ["outputSync()", "spawn().status"]) {
  test(`after endwin a child gets every key, and refresh brings the picture back: ${wait}`, async () => {
    await using pty = inPty(
      `
      c.initscr(), c.noecho(), c.addstr("picture");
      await c.getch();
      c.endwin();
      const args = ["-c", "echo child; read line; echo got $line; read line"];
      await new Deno.Command("sh", { args, stdin: "inherit", stdout: "inherit" }).${wait};
      c.refresh();
      Deno.exit(await c.getch());`,
      ["--allow-run"],
    );
    await pty.shows("picture");
    pty.send("x");
    await pty.shows("child");
    pty.send("every key\n");
    await pty.shows("got every key");
    pty.send("\n");
    await pty.shows("picture");
    pty.send("q");
    assertEquals(await pty.exit(), 113);
    assertEquals(pty.leftovers, []);
  });
}

test("a slow terminal that stalls gets few frames, and keys are still handled", async () => {
  const note = Deno.makeTempFileSync();
  await using pty = inPty(
    `
    const screen = c.openScreen();
    let n = 0;
    const timer = setInterval(() => {
      for (let y = 0; y < screen.rows; y++) screen.root.put(y, 0, Math.random().toString(36).repeat(9), { fg: n++ & 255 });
      screen.refresh();
    }, 2);
    while ((await screen.nextEvent()).name !== "q") Deno.writeTextFileSync("${note}", JSON.stringify(screen.stats));
    clearInterval(timer);
    screen.root.erase().put(0, 0, "the last frame").refresh();
    await screen.nextEvent();`,
    ["--allow-write"],
    { rows: 24, cols: 80 },
  );
  // The file is empty for a moment each time that it is written.
  let text = "{}";
  const stats = () => {
    text = Deno.readTextFileSync(note) || text;
    return JSON.parse(text);
  };
  await pty.until(() => pty.output.includes("\x1b[c"));
  pty.bytesPerPoll = 50;
  await pty.sendUntil("s", () => stats().published > stats().frames + 400);
  pty.bytesPerPoll = 0;
  const before = stats();
  await pty.sendUntil("s", () => stats().published > before.published + 500);
  assert(stats().frames < before.frames + 50, JSON.stringify([before, stats()]));
  pty.send("q");
  pty.bytesPerPoll = Infinity;
  await pty.until(() => pty.text === "the last frame");
  Deno.removeSync(note);
});

test("an inline screen stays under the prompt, with lines printed above it", async () => {
  await using pty = inPty(
    `
    console.log("$ prompt");
    using screen = c.openScreen({ inline: 2 });
    for (let n = 1; n <= 3; n++) {
      screen.root.put(0, 0, "step " + n).put(1, 0, "#".repeat(n)).refresh();
      n === 2 ? console.log("logged") : screen.print("done " + n);
    }`,
    [],
    { rows: 7 },
  );
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
  assertEquals(pty.text, "$ prompt\ndone 1\nlogged\ndone 3\nstep 3\n###");
  assertEquals(pty.emulator.cursor, [
    6,
    0,
  ]);
  assert(!pty.output.includes("1049"));
});

Deno.test("with stdout redirected, the size is from the environment and nothing is asked", async () => {
  const program = command(
    `c.initscr(); c.printw("%dx%d:%d", c.LINES, c.COLS, c.TABSIZE); c.printw(" %d", await c.getch()); c.refresh();`,
    "--allow-env",
  );
  assertMatch((await run(program)).stdout, /24x80:8.*-1/);
  const { stdout } = await run(program, { env: { LINES: "5", COLUMNS: "30", TABSIZE: "3" } });
  assertMatch(stdout, /5x30:3/);
  assert(!stdout.includes("\x1b[c"));
});

Deno.test("NO_COLOR turns colours off, unless it is empty", async () => {
  const program = command(
    `c.openScreen().root.put(0, 0, "x", { fg: "red", bold: true }).refresh();`,
  );
  assertMatch((await run(program, { env: { NO_COLOR: "1" } })).stdout, /\[1mx/);
  assertMatch((await run(program, { env: { NO_COLOR: "" } })).stdout, /\[1;31mx/);
});

Deno.test("writes to stdout that take a few bytes, or throw WouldBlock, give every byte once", async () => {
  const animate =
    `c.initscr({ everyFrame: true }); for (let n = 0; n < 200; n++) c.mvprintw(n % 20, 0, "語 %d", n), c.refresh();`;
  const grudge = `const write = Deno.stdout.writeSync.bind(Deno.stdout); let calls = 0;
    Deno.stdout.writeSync = (bytes) => {
      if (++calls % 9 === 0) throw new Deno.errors.WouldBlock();
      return write(bytes.subarray(0, 1 + calls % 7));
    };`;
  const [whole, grudging] = await Promise.all([
    run(command(animate)),
    run(command(grudge + animate)),
  ]);
  assertMatch(whole.stdout, /109/);
  assertEquals(grudging.code, 0);
  assertEquals(grudging.stdout, whole.stdout);
});
