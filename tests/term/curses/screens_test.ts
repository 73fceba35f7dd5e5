import { assert, assertEquals, assertThrows } from "@std/assert";
import * as c from "../../../mod.ts";
import { Emulator } from "../../support/emulator.ts";
import { testWith } from "../../support/needs.ts";
import { Pty } from "../../support/pty.ts";
import { curses } from "../../support/screens.ts";
import { command, inPty, ROOT } from "../../support/scripts.ts";
import { until } from "../../support/until.ts";

const { ERR, OK } = c;

/** A terminal at the far end of two streams, shaped like a connection. */
function visitor(rows, cols) {
  const emulator = new Emulator(rows, cols);
  let keys;
  return {
    writable: new WritableStream({ write: (bytes) => void emulator.write(bytes) }),
    readable: new ReadableStream({
      start(controller) {
        keys = controller;
      },
    }),
    type: (text) => keys.enqueue(new TextEncoder().encode(text)),
    lines: () => emulator.lines(),
    [Symbol.dispose]: () => emulator[Symbol.dispose](),
  };
}

testWith("libvterm")("two terminals at once keep their own windows, modes and keys", async () => {
  using one = visitor(3, 20);
  using two = visitor(4, 30);
  const first = c.newterm("xterm-256color", one, one, { rows: 3, cols: 20, worker: false });
  c.start_color();
  c.nonl();
  c.set_escdelay(7);
  c.set_tabsize(3);
  c.addstr("first ");
  const firstLine = c.getstr();
  const second = c.newterm("vt100", two.writable, two.readable, { rows: 4, cols: 30 });
  c.addstr("second ");
  const secondKey = c.getch();
  const globals =
    () => [c.LINES, c.COLS, c.COLORS, c.ESCDELAY, c.TABSIZE, c.termname(), c.cur_term.name];
  assertEquals(globals(), [4, 30, 0, 30, 8, "vt100", "vt100"]);
  one.type("hello\r\r");
  two.type("\r");
  assertEquals(await firstLine, "hello");
  assertEquals(await secondKey, 10);

  assert(c.set_term(first) === second);
  assertEquals(globals(), [3, 20, 256, 7, 3, "xterm-256color", "xterm-256color"]);
  assertEquals(await c.getch(), 13);
  c.flush();
  c.use_screen(second, c.flush);
  await until(() => one.lines()[0] === "first hello" && two.lines()[0] === "second");

  c.delscreen(second);
  assert(second.closed && c.curses_screen() === first);
  c.delscreen();
  assertEquals(first.closed, true);
  assertEquals(c.stdscr, null);
  assertEquals(c.cur_term, null);
  assertEquals(c.addstr("x"), ERR);
  await until(() => one.lines()[0] === "");
});

Deno.test("windows follow the resize of a screen that is not the current one", () => {
  using first = curses(4, 10);
  const win = c.newwin(1, 0, 0, 0);
  using second = curses(2, 5);
  first.resize(5, 12);
  assertEquals(c.getmaxyx(win), [1, 12]);
  assertEquals(c.getmaxyx(first.root), [5, 12]);
  assertEquals(c.LINES, 2);
  assert(c.set_term(first) === second);
  assertEquals(c.LINES, 5);
  assertEquals(c.tigetnum("cols"), 12);
});

Deno.test("use_screen and use_window pass their data on, and put the current screen back", () => {
  using first = curses(4, 10);
  const panel = c.new_panel(c.newwin(1, 1, 0, 0));
  using second = curses(2, 5);
  assertEquals(c.use_screen(first, (screen, data) => [screen === first, c.LINES, data], 7), [
    true,
    4,
    7,
  ]);
  assertThrows(() => c.use_screen(first, () => null.x), TypeError);
  assert(c.curses_screen() === second);
  assert(c.ground_panel(first) === panel && c.ceiling_panel(null) === null);
  assertEquals(c.use_window(c.stdscr, c.waddstr, "hi"), OK);
  assertEquals(c.use_window(null, c.waddstr), ERR);
  assertEquals(c.use_screen(null, c.flush), ERR);
  assertEquals(c.use_screen(first), ERR);
});

Deno.test("newterm gives null, and changes nothing, for what cannot be drawn on", () => {
  using screen = curses();
  const stream = new WritableStream();
  for (
    const args of [["dumb", stream], [null, null], [null, {}], [null, stream, 5], [
      null,
      stream,
      null,
      { rows: -1 },
    ]]
  ) {
    assertEquals(c.newterm(...args), null);
  }
  assert(c.curses_screen() === screen && !stream.locked);
});

Deno.test("soft labels keep to the bottom through any resize, and cut wide text by columns", () => {
  using screen = c.openHeadless({ rows: 5, cols: 72 });
  assertEquals(c.slk_init(4), ERR);
  assertEquals(c.slk_init(3), OK);
  assertEquals(c.slk_init(0), ERR);
  c.ripoffline(1, (win) => c.waddstr(win, "title") + c.wnoutrefresh(win));
  c.initscr({ screen });
  c.slk_wset(1, "日本語", 2);
  c.slk_set(12, "last", 0);
  c.slk_refresh();
  const before = screen.lines();
  assertEquals(c.LINES, 2);
  assertEquals(before[0], "title");
  assertEquals(before[4].replace(/ +/g, " "), " 日本 last");
  for (const [rows, cols] of [[1, 3], [2, 200], [9, 20], [5, 72]]) {
    screen.resize(rows, cols);
    c.refresh();
  }
  assertEquals(c.getmaxyx(c.stdscr), [2, 72]);
  assertEquals(screen.lines().slice(1), before.slice(1));
  c.resizeterm(7, 80);
  c.refresh();
  assertEquals(screen.lines().map((line) => line !== "").slice(1), [
    false,
    false,
    false,
    false,
    true,
    true,
  ]);
  using plain = curses();
  assertEquals(c.slk_refresh(), ERR);
  assertEquals(c.slk_label(1), null);
  assertEquals(c.slk_attr(), 0);
  assertEquals(c.LINES, plain.rows);
});

Deno.test("curses_version gives the package's version", () => {
  const { version } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  assertEquals(c.curses_version(), `Mullion ${version}`);
});

testWith("pty")(
  "newterm on stdout and stdin is the process's terminal, with putp in order",
  async () => {
    await using pty = inPty(`
    c.putp("[before]");
    const screen = c.newterm(null, Deno.stdout, Deno.stdin);
    c.addstr("frame " + c.COLS);
    c.refresh();
    c.tputs("[own]", 1, (byte) => Deno.stdout.writeSync(Uint8Array.of(byte)));
    c.putp("[during]");
    const key = await c.getch();
    c.endwin();
    c.putp("[after]");
    console.log("key " + key);
    c.delscreen(screen);`);
    await pty.shows("frame 40[own][during]");
    pty.send("k");
    assertEquals(await pty.exit(), 0);
    assertEquals(pty.text, "[before][after]key 107");
    assertEquals(pty.leftovers, []);
  },
);

testWith("pty")("getch does not take the terminal back from a suspended screen", async () => {
  await using pty = inPty(
    `
    c.initscr();
    c.noecho();
    c.addstr("picture");
    const pending = c.getch();
    await c.curses_screen().suspend(async () => {
      c.addstr(" changed");
      c.timeout(0);
      await c.getch();
      await c.getstr();
      await new Deno.Command("sh", { args: ["-c", "echo child; read line; echo got $line"] }).spawn().status;
    });
    c.addstr("key " + await pending);
    c.timeout(-1);
    await c.getch();`,
    ["--allow-run"],
  );
  await pty.shows("child");
  assertEquals(pty.isRaw, false);
  assertEquals(pty.text.includes("picture"), false);
  pty.send("line\n");
  await pty.shows("picture changed");
  pty.send("k");
  await pty.shows("key 107");
  assert(pty.output.includes("got line"));
});

testWith("pty")(
  "a screen that LINES and COLUMNS make smaller than the terminal scrolls rightly",
  async () => {
    await using pty = inPty(
      `c.scrollok(c.initscr({ everyFrame: true }), true);
    for (let i = 0; i < 9; i++) c.addstr(String(i).repeat(20)) + c.refresh();
    await c.getch();`,
      ["--allow-env"],
      { env: { LINES: "5", COLUMNS: "20" } },
    );
    await pty.until(() => pty.text === [5, 6, 7, 8].map((i) => String(i).repeat(20)).join("\n"));
  },
);

testWith("pty")(
  "newterm on stderr draws on the terminal, and leaves stdout to the program",
  async () => {
    const program = command(`
    c.newterm(null, Deno.stderr, Deno.stdin);
    c.addstr("pick");
    const key = await c.getch();
    c.endwin();
    console.log(String(key));`);
    await using pty = new Pty(["sh", "-c", 'echo "got $("$@")"', "-", ...program]);
    await pty.shows("pick");
    pty.send("k");
    assertEquals(await pty.exit(), 0);
    assertEquals(pty.text, "got 107");
    assertEquals(pty.leftovers, []);
  },
);

/** A screen on streams of this type, and the call by which its far end says who it is. */
function openAsked(term) {
  const { readable: input, writable } = new TransformStream();
  const keys = writable.getWriter();
  let sent = "";
  const output = new WritableStream({
    write(bytes) {
      sent += new TextDecoder().decode(bytes);
    },
  });
  const screen = c.openScreen({ input, output, term, worker: false });
  c.initscr({ screen });
  async function answer(identity) {
    const key = screen.nextEvent();
    // There are two rounds of questions, and each ends with this one.
    for (const round of [1, 2]) {
      await until(() => sent.split("\x1b[c").length > round);
      await keys.write(new TextEncoder().encode(identity));
    }
    await keys.write(new TextEncoder().encode("k"));
    await key;
  }
  return [screen, answer];
}

const KITTY = "\x1bP>|kitty(0.40.0)\x1b\\\x1b[?62c";
const LINUX_CONSOLE = "\x1b[?6c";

Deno.test("COLORS rises with the terminal's answers, after start_color too", async () => {
  const [opened, answer] = openAsked("xterm");
  using screen = opened;
  c.start_color();
  assertEquals(c.COLORS, 8);
  assertEquals(c.init_pair(1, 200, 0), ERR);
  await answer(KITTY);
  assertEquals(c.COLORS, 256);
  assertEquals(screen.colors, 2 ** 24);
  assertEquals(c.init_pair(1, 200, 0), OK);
});

for (const [isStarted, colors] of [[false, 8], [true, 256]]) {
  Deno.test(`COLORS falls with them only before start_color (started: ${isStarted})`, async () => {
    const [opened, answer] = openAsked("xterm-256color");
    using screen = opened;
    if (isStarted) c.start_color();
    await answer(LINUX_CONSOLE);
    if (!isStarted) c.start_color();
    assertEquals(c.COLORS, colors);
    assertEquals(screen.colors, 8);
  });
}
