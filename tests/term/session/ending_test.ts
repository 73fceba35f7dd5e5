// Every way in which a program can end gives the terminal back.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { Pty } from "../../support/pty.ts";
import { command, inPty, run } from "../../support/scripts.ts";

const test = testWith("pty");
const open = (options = "") => `
  const screen = c.openScreen({ mouse: "motion", focus: true, title: "t", ${options} });
  screen.root.addstr("ready");
  screen.refresh();
  screen.flush();`;
const SPIN = "screen.root.addstr(' spinning'); screen.refresh(); for (;;);";

async function assertRestored(pty, status) {
  assertEquals(await pty.exit(), status, pty.text);
  assertEquals(pty.leftovers, [], pty.text);
  assert(pty.output.includes("\x1b[?1049l") && !pty.text.includes("ready"), pty.text);
}

for (const options of ["", "worker: false"]) {
  const ENDINGS = [
    ["returning", "", 0, ""],
    ["closing twice", "screen.close(); screen.close();", 0, ""],
    ["Deno.exit", "Deno.exit(7);", 7, ""],
    ["a throw", "throw new Error('boom');", 1, "boom"],
    [
      "a throw in a timer",
      "screen.nextEvent(); setTimeout(() => { throw new Error('boom'); }, 30);",
      1,
      "boom",
    ],
    [
      "a rejection",
      "await screen.nextEvent(30); Promise.reject(new Error('boom')); await screen.nextEvent();",
      1,
      "boom",
    ],
  ];
  for (const [name, ending, status, message] of ENDINGS) {
    test(`${name} restores the terminal ${options}`, async () => {
      await using pty = inPty(open(options) + ending, [], { rows: 20, cols: 120 });
      await assertRestored(pty, status);
      assertStringIncludes(pty.text, message);
    });
  }

  for (const [signal, status] of Object.entries({ SIGINT: 130, SIGTERM: 143, SIGHUP: 129 })) {
    test(`${signal} restores the terminal ${options}`, async () => {
      await using pty = inPty(`${open(options)} console.log("held"); await screen.nextEvent();`);
      await pty.until(() => pty.output.includes("\x1b[c"));
      assert(pty.isRaw);
      pty.child.kill(signal);
      await assertRestored(pty, status);
      assertEquals(pty.text, "held");
      assertEquals(await pty.unreadInput(), 0);
    });
  }

  test(`SIGTERM runs unload listeners, and asks a restored terminal nothing ${options}`, async () => {
    await using pty = inPty(`${open(options)}
      addEventListener("unload", () => console.log("unloaded"));
      await screen.nextEvent();`);
    await pty.until(() => pty.output.includes("\x1b[c"));
    pty.child.kill("SIGTERM");
    await assertRestored(pty, 143);
    assertEquals(pty.text, "unloaded");
    assertEquals(pty.output.match(/\[5n/g), ["[5n"]);
  });

  test(`SIGTERM runs them too when the program changes a mode meanwhile ${options}`, async () => {
    await using pty = inPty(`${open(options)}
      addEventListener("unload", () => console.log("unloaded"));
      await screen.nextEvent(0);
      Deno.kill(Deno.pid, "SIGTERM");
      while (screen.session.state !== "stopped");
      screen.setTitle("another");
      await screen.nextEvent();`);
    await assertRestored(pty, 143);
    assertEquals(pty.text, "unloaded");
  });
}

for (const ending of ["", "c.endwin();", "c.endwin(); c.endwin();"]) {
  test(`a curses program that reads a key exits by itself: "${ending}"`, async () => {
    await using pty = inPty(
      `c.initscr(); c.curs_set(0); c.addstr("ready"); await c.getch(); ${ending}`,
    );
    await pty.shows("ready");
    pty.send("x");
    await assertRestored(pty, 0);
  });
}

const BUSY = {
  "spins from the start": SPIN,
  "spins after polling once": `await screen.nextEvent(0); ${SPIN}`,
  "spins later": `await screen.nextEvent(50); ${SPIN}`,
  "draws without a pause":
    "for (let n = 0;; n++) screen.root.put(0, 5, ` spinning ${n}`).refresh();",
  "naps": "screen.root.addstr(' spinning'); screen.refresh(); c.initscr({ screen }); c.napms(1e6);",
};
for (const [name, work] of Object.entries(BUSY)) {
  test(`Ctrl+C ends a program that ${name}`, async () => {
    await using pty = inPty(open() + work);
    await pty.shows("spinning");
    pty.send("\x03");
    await assertRestored(pty, 130);
  });
}

test("Ctrl+C at the first frame, while the worker starts, ends the program", async () => {
  await using pty = inPty(`${open()} await screen.nextEvent();`);
  await pty.shows("ready");
  pty.send("\x03");
  await assertRestored(pty, 130);
});

test("with raw, Ctrl+C is a key", async () => {
  await using pty = inPty(
    `c.initscr(); c.raw(); c.addstr("ready"); const key = await c.getch(); c.endwin(); console.log("key", key);`,
  );
  await pty.shows("ready");
  pty.send("\x03");
  await assertRestored(pty, 0);
  assertEquals(pty.text, "key 3");
});

test("a program that handles an error or a signal keeps its screen", async () => {
  await using pty = inPty(`${open()}
    addEventListener("error", (event) => event.preventDefault());
    Deno.addSignalListener("SIGTERM", () => screen.root.put(1, 0, "signalled").refresh());
    setTimeout(() => { throw new Error("boom"); });
    await screen.nextEvent(50);
    screen.root.put(2, 0, "alive").refresh();
    await screen.nextEvent();`);
  await pty.shows("alive");
  pty.child.kill("SIGTERM");
  await pty.until(() => /ready\nsignalled\nalive/.test(pty.text) && pty.isRaw);
  pty.send("q");
  await assertRestored(pty, 0);
});

test("quitting during mouse motion leaves no frame and no report behind", async () => {
  await using pty = inPty(`${open()}
    for await (const event of screen.events()) {
      screen.root.put(1, 0, "frame " + Math.random()).refresh();
      if (event.name === "q") break;
    }
    screen.close();`);
  await pty.shows("ready");
  const move = () => pty.output.includes("\x1b[?1003l") || pty.send("\x1b[<35;7;9M".repeat(5));
  await pty.until(() => {
    move();
    return pty.text.includes("frame");
  });
  pty.send("q");
  await pty.until(() => {
    move();
    return pty.status !== undefined;
  });
  await assertRestored(pty, 0);
  assertEquals(pty.text, "");
  assertEquals(await pty.unreadInput(), 0);
  assertEquals(pty.output.split("\x1b[5n").length, 2);
});

test("console output is held until the screen closes", async () => {
  await using pty = inPty(
    `${open()} console.log("one", { two: 2 }); console.error("three"); await screen.nextEvent();`,
  );
  await pty.until(() => pty.output.includes("\x1b[c"));
  assertEquals(pty.text, "ready");
  pty.send("q");
  await assertRestored(pty, 0);
  assertEquals(pty.text, "one { two: 2 }\nthree");
});

Deno.test("held console output is cut at its limit, and says so", async () => {
  const { stdout } = await run(
    command(
      `c.initscr(); c.refresh(); for (let n = 0; n < 10; n++) console.log(String(n).repeat(1e6));`,
    ),
  );
  assertMatch(stdout.slice(-100), /7777\n\[2 more console calls dropped: 8 MiB is kept\]\n$/);
});

for (
  const work of [
    "await screen.nextEvent();",
    "for (;;) screen.root.put(0, 9, `${Math.random()}`).refresh();",
  ]
) {
  test(`closing the terminal ends the program: ${work}`, async () => {
    await using pty = new Pty([
      "sh",
      "-c",
      'exec "$@" 2>/dev/null',
      "-",
      ...command(open() + work),
    ]);
    await pty.shows("ready");
    pty.hangUp();
    assertEquals(await pty.exit(), 129);
  });
}

testWith("sh")("closing the pipe on stdout ends the program quietly", async () => {
  const animate = command(
    `c.initscr(); for (let n = 0;; n++) c.mvprintw(0, 0, "%d", n), c.refresh();`,
  );
  const { stderr } = await run([
    "sh",
    "-c",
    '("$@"; echo "status $?" >&2) | head -c 100',
    "-",
    ...animate,
  ]);
  assertEquals(stderr, "status 141\n");
});

Deno.test("a terminal with no cursor addressing gets a clear error", async () => {
  for (const TERM of ["dumb", "vt52"]) {
    const { code, stdout, stderr } = await run(command("c.initscr();", "--allow-env"), {
      env: { TERM },
    });
    assertEquals(code, 1);
    assertEquals(stdout, "");
    assertStringIncludes(stderr, `Cannot draw on TERM=${TERM}`);
  }
});
