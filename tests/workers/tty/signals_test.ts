// Signals: the program's own listeners, children, and a main thread that spins.
import { assertEquals } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { Pty } from "../../support/pty.ts";
import { command, inPty, inShell, openings, READY, scratch } from "../../support/scripts.ts";

const test = testWith("pty");

for (const [name, open] of openings()) {
  const LISTENERS = {
    "Deno's, from before the screen": ["Deno.addSignalListener('SIGINT', listener);", ""],
    "Deno's, added later": ["", "Deno.addSignalListener('SIGINT', listener);"],
    "a `once` of Node's, from before": ["process.once('SIGINT', listener);", ""],
    "a `once` of Node's, added later": ["", "process.once('SIGINT', listener);"],
  };
  for (const [kind, [before, later]] of Object.entries(LISTENERS)) {
    test(`a listener hears Ctrl+C once, and finishes: ${kind} (${name})`, async () => {
      await using pty = inPty(`
        let calls = 0;
        const listener = async () => { calls++; await sleep(300); Deno.exit(10 + calls); };
        ${before} ${open} ${READY} ${later} say("listening"); await key();`);
      await pty.shows("listening");
      pty.send("\x03");
      assertEquals(await pty.exit(), 11);
      assertEquals(pty.leftovers, []);
      assertEquals(pty.output.split("?1049h").length, 2);
    });
  }

  test(`a listener that removes itself and raises the signal again ends the program (${name})`, async () => {
    await using pty = inPty(`${open} ${READY}
      process.on("SIGINT", function listener() { process.off("SIGINT", listener), process.kill(process.pid, "SIGINT"); });
      say("listening"); await key();`);
    await pty.shows("listening");
    pty.send("\x03");
    assertEquals(await pty.exit(), 130);
    assertEquals(pty.leftovers, []);
  });

  for (const [signal, status] of Object.entries({ SIGINT: 130, SIGTERM: 143, SIGQUIT: 131 })) {
    test(`${signal} ends a program that spins (${name})`, async () => {
      await using pty = inShell(
        'ulimit -c 0; exec "$@"',
        `${open} ${READY} console.log("held"); screen.flush(); for (;;);`,
      );
      await pty.shows("ready");
      pty.child.kill(signal);
      assertEquals(await pty.exit(), status);
      assertEquals(pty.leftovers, []);
      assertEquals(pty.text, "held");
    });
  }

  test(`a SIGHUP listener finishes when the terminal is closed (${name})`, async () => {
    const saved = `${scratch()}/saved`;
    await using pty = inPty(
      `process.once("SIGHUP", async () => { await sleep(400); Deno.writeTextFileSync("${saved}", "work"); Deno.exit(0); });
      ${open} ${READY} await key(); say("to no terminal");`,
      ["--allow-write"],
    );
    await pty.shows("ready");
    pty.hangUp();
    assertEquals(await pty.exit(), 0);
    assertEquals(Deno.readTextFileSync(saved), "work");
  });

  for (const wait of ["spawn().status", "outputSync()"]) {
    test(`Ctrl+C in a child is the child's, and later the program's again: ${wait} (${name})`, async () => {
      await using pty = inPty(
        `${open} ${READY}
        const child = new Deno.Command("sh", { args: ["-c", "echo child runs; exec sleep 30"], stdout: "inherit" });
        const { signal } = await screen.suspend(() => child.${wait});
        await key(300), say("after " + signal), await key();`,
        ["--allow-run"],
      );
      await pty.shows("child runs");
      pty.send("\x03");
      await pty.shows("after SIGINT");
      pty.send("\x03");
      assertEquals(await pty.exit(), 130);
      assertEquals(pty.leftovers, []);
    });
  }

  test(`--watch restarts the program (${name})`, async () => {
    const run = command(`${open} ${READY} await key();`, "--watch");
    await using pty = new Pty(run);
    await pty.shows("ready");
    Deno.writeTextFileSync(
      run.at(-1),
      Deno.readTextFileSync(run.at(-1)).replace("ready", "second"),
    );
    await pty.shows("second");
    pty.send("\x03");
    await pty.exit();
    assertEquals(pty.leftovers, []);
  });
}

test("Ctrl+C ends a program that spins in its very first timer", async () => {
  await using pty = inPty(`const screen = c.openScreen();
    setTimeout(() => { screen.root.put(0, 0, "spinning").refresh(); for (;;); });
    screen.refresh();`);
  await pty.shows("spinning");
  pty.send("\x03");
  assertEquals(await pty.exit(), 130);
  assertEquals(pty.leftovers, []);
});

test("a signal that comes while the worker starts is not lost", async () => {
  await using pty = inPty(`
    globalThis.Worker = new Proxy(Worker, { construct: (Real, args) => (Deno.kill(Deno.pid, "SIGINT"), new Real(...args)) });
    const screen = c.openScreen();
    screen.refresh();
    await screen.nextEvent();`);
  assertEquals(await pty.exit(), 130);
  assertEquals(pty.leftovers, []);
});

test("after the close, signals and globals are as if there had been no screen", async () => {
  await using pty = inPty(`
    const globals = () => [Deno.addSignalListener, Deno.removeSignalListener, Worker, ...Object.values(console),
      Worker.prototype.terminate, Worker.prototype.dispatchEvent];
    const before = globals(), screen = c.openScreen();
    screen.refresh();
    const patched = globals().filter((one, i) => one !== before[i]).length;
    await null;
    screen.close();
    console.log("patched", patched, "left", globals().filter((one, i) => one !== before[i]).length);
    for (;;);`);
  await pty.shows("patched 23 left 0");
  pty.send("\x03");
  assertEquals(await pty.exit(), 130);
  assertEquals(pty.leftovers, []);
});

test("a handled Ctrl+C leaves an inline screen where it is", async () => {
  await using pty = inPty(`${openings("inline: 3")[0][1]} ${READY}
    Deno.addSignalListener("SIGINT", () => sleep(200).then(() => say("going on")));
    say("listening"); await key();`);
  await pty.shows("listening");
  pty.send("\x03");
  await pty.shows("going on");
  assertEquals(pty.text, "ready\nlistening\ngoing on");
});

test("Ctrl+C ends a program whose terminal has stopped reading", async () => {
  await using pty = inPty(`${openings()[0][1]} ${READY} await key();
    for (let n = 0;; n++) screen.root.fill(screen.bounds, "ab"[n % 2], { fg: n % 99 }).refresh();`);
  await pty.shows("ready");
  pty.send("k");
  await pty.until(() => pty.output.length > 50_000);
  pty.bytesPerPoll = 0;
  await new Promise((done) => setTimeout(done, 1000));
  pty.child.kill("SIGINT");
  assertEquals(await pty.exit(), 130);
});

test("Ctrl+C restores the terminal for a screen that follows another at once", async () => {
  await using pty = inPty(`
    for (let n = 0; n < 2; n++) {
      using first = c.openScreen();
      first.refresh();
    }
    ${openings()[0][1]} ${READY} await sleep(300); say("later"); await key();`);
  await pty.shows("later");
  pty.send("\x03");
  assertEquals(await pty.exit(), 130);
  assertEquals(pty.leftovers, []);
});

for (const ending of ["screen.close(); console.log('survived');", ""]) {
  test(`a signal just before ${ending ? "a close" : "the end"} is not lost`, async () => {
    // In an animation the worker seldom looks for signals.
    await using pty = inPty(`${openings()[0][1]} ${READY}
      for (let n = 0; n < 15; n++) await sleep(16), screen.root.put(1, 0, String(n)).refresh();
      Deno.kill(Deno.pid, "SIGINT");
      for (const end = performance.now() + 25; performance.now() < end;);
      ${ending}`);
    assertEquals(await pty.exit(), 130);
    assertEquals(pty.leftovers, []);
    assertEquals(pty.text, "");
  });
}
