// The process's own terminal, in the ways that shells hand it over, and the program's own workers.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { Pty } from "../../support/pty.ts";
import {
  command,
  inPty,
  inShell,
  openings,
  READY,
  run,
  scratch,
  script,
} from "../../support/scripts.ts";

const test = testWith("pty");
const NEVER = new Int32Array(new SharedArrayBuffer(4));
const O_NONBLOCK = 0o4000;
const THEN_FLAGS = "; grep flags /proc/self/fdinfo/1";
const UNBLOCK = "perl -MFcntl -e 'fcntl(STDOUT, F_SETFL, fcntl(STDOUT, F_GETFL, 0) | O_NONBLOCK)'";
const isNonBlocking = (output) =>
  (parseInt(/flags:\s+(\d+)/.exec(output)[1], 8) & O_NONBLOCK) !== 0;
const numbers = (output) => output.match(/<\d+>/g).map((line) => Number(line.slice(1, -1)));
const upTo = (length) => Array.from({ length }, (_, n) => n);

for (const worker of [true, false]) {
  const PRINT = `using screen = c.openScreen({ inline: 1, worker: ${worker} });
    screen.refresh();
    for (let n = 0; n < 1500; n++) screen.print(("<" + n + ">").padEnd(n % 50 ? 60 : 3000, "."));`;

  test(`a slow terminal that does not block gets each byte once (worker: ${worker})`, async () => {
    await using pty = inShell(
      `${UNBLOCK}; "$@"${THEN_FLAGS} | cat; grep flags /proc/self/fdinfo/0`,
      PRINT,
    );
    pty.bytesPerPoll = 1000;
    await pty.exit();
    assertEquals(numbers(pty.output), upTo(1500));
    assert(isNonBlocking(pty.output.slice(pty.output.lastIndexOf("flags"))));
  });

  test(`so does a slow pipe (worker: ${worker})`, async () => {
    const slowly =
      "perl -e 'while (sysread STDIN, $_, 700) { print; select undef, undef, undef, 0.002 }'";
    const { stdout } = await run([
      "bash",
      "-c",
      `(${UNBLOCK}; "$@") | ${slowly}`,
      "-",
      ...command(PRINT),
    ]);
    assertEquals(numbers(stdout), upTo(1500));
  });

  test(`a terminal that stops reading does not block the program (worker: ${worker})`, async () => {
    const note = `${scratch()}/turns`;
    await using pty = inShell(
      `"$@"${THEN_FLAGS}`,
      `${openings(`worker: ${worker}`)[0][1]} ${READY} await key();
      for (let n = 1; n <= 150; n++) {
        screen.root.fill(screen.bounds, "ab"[n % 2], { fg: n }).refresh();
        await sleep(9);
      }
      screen.root.erase(), say("the last frame"), Deno.writeTextFileSync("${note}", "");
      await key();`,
      ["--allow-write"],
      { rows: 50, cols: 200 },
    );
    await pty.shows("ready");
    await pty.answered();
    pty.bytesPerPoll = 0;
    pty.send("k");
    await pty.until(() => [...Deno.readDirSync(note.slice(0, -6))].length > 0);
    pty.bytesPerPoll = Infinity;
    await pty.until(() => pty.text.trim() === "the last frame");
    pty.send("q");
    assertEquals(await pty.exit(), 0);
    assertEquals(isNonBlocking(pty.output), false);
    assertEquals(pty.leftovers, []);
  });
}

test("a flush waits for a terminal that has stopped reading", async () => {
  const folder = scratch();
  await using pty = inPty(
    `${openings("everyFrame: true")[0][1]} ${READY} await key();
    for (let n = 0; n < 20; n++) screen.root.fill(screen.bounds, "ab"[n % 2]).refresh();
    screen.root.put(0, 0, "END").refresh(), screen.flush();
    Deno.kill(Deno.pid, "SIGKILL");`,
    [],
    { rows: 50, cols: 200, cwd: folder },
  );
  await pty.shows("ready");
  pty.bytesPerPoll = 300;
  pty.send("k");
  await pty.exit();
  assertStringIncludes(pty.text, "ENDb");
});

for (const ending of ["q", "\x03"]) {
  test(`another user's terminal is left blocking: ${JSON.stringify(ending)}`, async () => {
    const drop = Deno.uid() === 0 ? "setpriv --bounding-set=-dac_override,-dac_read_search" : "";
    await using pty = inShell(
      `trap : INT; chmod 0 $(tty); ${drop} "$@"; chmod 600 $(tty)${THEN_FLAGS}`,
      `${openings()[0][1]} ${READY} await key();`,
    );
    await pty.shows("ready");
    pty.send(ending);
    assertEquals(await pty.exit(), 0);
    assertEquals(isNonBlocking(pty.output), false);
  });
}

for (const flag of ["-A", "--allow-read"]) {
  test(`with stdin piped and stdout sent to /dev/tty, keys come from there: ${flag}`, async () => {
    await using pty = inShell(
      'echo x | "$@" > /dev/tty',
      `${openings()[1][1]} ${READY} Deno.exit(await key());`,
      [flag],
    );
    await pty.shows("ready");
    pty.send("q");
    assertEquals(await pty.exit(), 113);
    assertEquals(pty.leftovers, []);
  });
}

const CAPTURED = {
  "stdout captured": ['x=$("$@")', []],
  "stdin piped too": ['x=$(echo data | "$@")', []],
  "stdin piped too, with -A": ['x=$(echo data | "$@")', ["-A"]],
  "stderr gone too, with -A": ['x=$(echo data | "$@" 2>/dev/null)', ["-A"]],
};
for (const [name, [line, flags]] of Object.entries(CAPTURED)) {
  const picker = `${
    openings('device: "tty"')[0][1]
  } ${READY} say(screen.cols); console.log("picked", (await key()).name);`;
  test(`device "tty" draws on the terminal: ${name}`, async () => {
    await using pty = inShell(`${line}; echo "got <$x>"`, picker, flags);
    await pty.shows("ready\n40");
    pty.send("k");
    assertEquals(await pty.exit(), 0);
    assertEquals(pty.text, "got <picked k>");
    assertEquals(pty.leftovers, []);
  });
  test(`and Ctrl+C ends it: ${name}`, async () => {
    await using pty = inShell(`trap : INT; ${line}; echo "status $?"`, picker, flags);
    await pty.shows("ready");
    pty.send("\x03");
    await pty.shows("status 130");
    assertEquals(pty.leftovers, []);
  });
}

for (const open of ["openScreen", "initscr"]) {
  test(`device "tty" with no terminal is refused, and nothing is drawn: ${open}`, async () => {
    const body = `try {
      c.${open}({ device: "tty" });
    } catch ({ message }) {
      console.log(message);
    }`;
    for (const flags of [[], ["-A"]]) {
      const { stdout, stderr } = await run(["setsid", "-w", ...command(body, ...flags)]);
      assertEquals(stderr, "");
      assertStringIncludes(stdout, "Cannot find a terminal to draw on");
    }
  });
}

test("opening and closing screens leaks no descriptor", async () => {
  await using pty = inShell(
    'echo x | "$@"',
    `const count = () => [...Deno.readDirSync("/proc/self/fd")].length;
    const cycle = async () => { using screen = c.openScreen(); screen.refresh(); await screen.nextEvent(20); };
    await cycle();
    const before = count();
    for (let n = 0; n < 8; n++) await cycle();
    while (count() > before) await new Promise((done) => setTimeout(done, 20));
    console.log("no more than before");`,
    ["-A"],
  );
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.text, "no more than before");
});

Deno.test("an inline screen with no terminal writes what was printed, and its last frame", async () => {
  const program = (options) =>
    command(
      `using screen = c.openScreen({ inline: 3, ${options} });
    for (let n = 1; n <= 3; n++) {
      screen.root.put(0, 0, "step " + n, { bold: true }).refresh();
      n === 2 ? console.log("logged") : screen.print({ text: "done " + n, style: { fg: "red" } });
    }`,
      "--allow-env",
    );
  const output = async (options) => (await run(program(options), { env: { TERM: "dumb" } })).stdout;
  assertEquals(await output(""), "done 1\nlogged\ndone 3\nstep 3\n");
  assertEquals(await output("worker: false"), "done 1\nlogged\ndone 3\nstep 3\n");
  assertEquals(await output("transient: true"), "done 1\nlogged\ndone 3\n");
});

for (const [name, open] of [...openings(), openings("inline: 4")[0]]) {
  test(`while suspended nothing draws, and what is printed is kept (${name})`, async () => {
    await using pty = inPty(`${open} ${READY}
      await screen.suspend(async () => {
        console.log("child starts");
        say("clock"), c.refresh(), c.beep(), screen.print("kept"), await key(30);
        console.log("child ends");
      });
      await key();`);
    await pty.shows("ready\nclock");
    pty.send("q");
    await pty.exit();
    assertMatch(pty.output, /child starts\r\nchild ends/);
    assertEquals(pty.text.split("kept").length, 2);
    assertEquals(pty.text.split("ready").length <= 2, true);
  });
}

const FAILING_WORKERS = {
  "cannot be loaded": ['import "./missing.js";', "missing.js"],
  "throws": ['setTimeout(() => { throw new Error("out of cheese"); }, 100);', "out of cheese"],
};
for (const [name, [source, message]] of Object.entries(FAILING_WORKERS)) {
  test(`the error of a worker that ${name} can be read`, async () => {
    await using pty = inPty(
      `${openings()[0][1]} ${READY} new Worker("file://${
        script(source)
      }", { type: "module" }); await key();`,
      ["--allow-read"],
      { rows: 30, cols: 400 },
    );
    assertEquals(await pty.exit(), 1);
    assertEquals(pty.leftovers, []);
    assertStringIncludes(pty.text, message);
  });
}

test("Deno's prompt for a worker's file can be read and answered", async () => {
  const worker = `${scratch()}/worker.js`;
  Deno.writeTextFileSync(worker, "postMessage(0);");
  const program = command(`${openings()[0][1]} ${READY}
    new Worker("file://${worker}", { type: "module" }).onmessage = () => say("worker runs");
    for (;;) await key();`);
  await using pty = new Pty(program.filter((word) => word !== "--no-prompt"), {
    rows: 20,
    cols: 200,
  });
  await pty.shows("Allow?");
  // Deno discards what is typed in the first moments of a prompt.
  await pty.sendUntil("y\r", () => Atomics.wait(NEVER, 0, 0, 400) && pty.isRaw);
  await pty.shows("ready\nworker runs");
  assert(pty.isRaw);
});

test("what a worker prints onto the picture is painted over", async () => {
  const loud = script("setTimeout(() => console.log('noise'), 1500); setInterval(() => {}, 1e3);");
  await using pty = inPty(
    `${openings()[0][1]} ${READY} new Worker("file://${loud}", { type: "module" }); await key();`,
    ["--allow-read"],
  );
  await pty.until(() => pty.output.includes("noise") && pty.text === "ready");
  assertEquals(pty.status, undefined);
});

test("so is what a worker from before the screen prints when it is sent a message", async () => {
  const loud = script("onmessage = () => console.log('noise');");
  await using pty = inPty(
    `const worker = new Worker("file://${loud}", { type: "module" });
    ${openings()[0][1]} ${READY} await key(500), worker.postMessage(0), await key();`,
    ["--allow-read"],
  );
  await pty.until(() => pty.output.includes("noise") && pty.text === "ready");
});

Deno.test("an older Deno is refused by name", async () => {
  const { code, stderr } = await run(command(
    `Object.defineProperty(Deno, "version", { value: { deno: "2.8.3" } }); c.openScreen();`,
  ));
  assertEquals(code, 1);
  assertStringIncludes(
    stderr,
    "Cannot open a screen in Deno 2.8.3: Mullion needs Deno 2.9.0 or later",
  );
});
