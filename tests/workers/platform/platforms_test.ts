// Windows and a later Deno, under the stand-ins of tests/support/platforms.js.
import { assert, assertEquals } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import {
  command,
  inPty,
  inShell,
  openings,
  READY,
  ROOT,
  run,
  scratch,
} from "../../support/scripts.ts";

const test = testWith("pty");

const prelude = (standIn) =>
  `import * as platforms from "${ROOT}/tests/support/platforms.js";
  platforms.standIn(platforms.${standIn});`;

function under(standIn, body, flags = []) {
  return inPty(`${prelude(standIn)}\n${body}`, flags);
}

async function assertEnds(pty, status) {
  const ending = [await pty.exit(), pty.leftovers, pty.output.match(/refused [\w ]*/g)];
  assertEquals(ending, [status, [], null]);
}

async function assertKeysArrive(standIn, options) {
  await using pty = under(
    standIn,
    `${openings(options)[0][1]} ${READY}
    for await (const { name, text } of screen.events()) if (name === "q") break; else say(name ?? text);`,
  );
  await pty.shows("ready");
  pty.send("a\x1b[Aé\x1b[200~pasted\x1b[201~");
  await pty.shows("ready\na\nup\né\npasted");
  pty.send("q");
  await assertEnds(pty, 0);
}

for (const options of ["", "raw: true"]) {
  test(`Windows: keys of several bytes arrive whole (${options})`, () =>
    assertKeysArrive("windows", options));
}

test("Windows: questions in a row, and then a child, get all that is typed for them", async () => {
  await using pty = under(
    "windows",
    `
    const { ask } = await import("${ROOT}/term/prompts/mod.ts");
    for (const name of "ABC") await ask(name);
    await new Deno.Command("sh", { args: ["-c", 'echo D; read x; echo "got $x"'] }).spawn().status;`,
    ["-A"],
  );
  for (
    const [question, answer] of [["? A", "ant"], ["? B", "bee"], ["? C", "cat"], ["\nD", "dog"]]
  ) {
    await pty.shows(question);
    await pty.until(() => pty.isRaw === question.startsWith("?"));
    pty.send(`${answer}\r`);
  }
  await assertEnds(pty, 0);
  assertEquals(pty.text, "✓ A › ant\n✓ B › bee\n✓ C › cat\nD\ndog\ngot dog");
});

for (const [name, open] of openings()) {
  test(`Windows: a resize is heard, and Ctrl+C restores the terminal (${name})`, async () => {
    await using pty = under("windows", `${open} ${READY} while (await key()) say(screen.cols);`);
    await pty.shows("ready");
    assert(pty.isRaw);
    pty.resize(9, 33);
    await pty.shows("33");
    pty.send("\x03");
    await assertEnds(pty, 130);
  });
}

// A kill, which the stand-in makes a SIGKILL, is all that ends a busy program there.
for (
  const [state, wait, status] of [["waits", "await key();", 149], [
    "spins",
    "screen.flush(); for (;;);",
    137,
  ]]
) {
  test(`Windows: Ctrl+Break restores the terminal of a program that ${state}`, async () => {
    await using pty = under("windows", `${openings("mouse: true")[0][1]} ${READY} ${wait}`);
    await pty.shows("ready");
    pty.child.kill("SIGUSR2");
    await assertEnds(pty, status);
  });
}

const LATER_DENOS = [
  "withoutInternals",
  "withFrozenSignalFunctions",
  "withoutBindings",
  "withoutOnread",
  "withoutWorkerSymbols",
];
for (const standIn of LATER_DENOS) {
  test(`a Deno ${standIn}: keys arrive`, () => assertKeysArrive(standIn, ""));

  test(`a Deno ${standIn}: Ctrl+C restores the terminal`, async () => {
    await using pty = under(standIn, `${openings()[0][1]} ${READY} await key();`);
    await pty.shows("ready");
    pty.send("\x03");
    await assertEnds(pty, 130);
  });
}

/** Each is true while Deno has the part. docs/architecture.md says what is lost without it. */
const PRIVATE_PARTS = {
  "its signal functions can be assigned": `Reflect.set(Deno, "addSignalListener", () => {})`,
  "its table of resources lists signals": `(Deno.addSignalListener("SIGURG", () => {}),
    Object.values(Deno[Deno.internal].core.resources()).includes("signal"))`,
  "it notes a signal's listener before it binds the signal": `await new Promise((done) => {
    const names = ["SIGURG"];
    Deno.addSignalListener("SIGURG", done), Deno.removeSignalListener("SIGURG", done);
    try { Deno.addSignalListener({ toString: () => names.pop() ?? "" }, () => done(true)); } catch {}
    Deno.addSignalListener("SIGURG", () => setTimeout(done, 100, false));
    setTimeout(() => {}, 5000), Deno.kill(Deno.pid, "SIGURG");
  })`,
  "a tty.ReadStream takes onread": `await new Promise((done) => {
    const onread = { buffer: new Uint8Array(1), callback: () => done(true) };
    new (process.getBuiltinModule("node:tty").ReadStream)(0, { onread }).on("data", () => done(false));
  })`,
  "a stream's handle can set blocking, and give the size":
    `["setBlocking", "getWindowSize"].every((name) =>
    name in new (process.getBuiltinModule("node:tty").ReadStream)(0)._handle)`,
  "the binding pipe_wrap can set blocking":
    `"setBlocking" in new (process.binding("pipe_wrap").Pipe)(0)`,
  "a worker has a method that unreferences it":
    `Object.getOwnPropertySymbols(Worker.prototype).some((symbol) =>
    String(Object.getOwnPropertyDescriptor(Worker.prototype, symbol).value).includes("unrefOpPromise"))`,
};
for (const [part, probe] of Object.entries(PRIVATE_PARTS)) {
  test(`Deno's private parts: ${part}`, async () => {
    await using pty = inPty(`Deno.exit(${probe} ? 0 : 3);`);
    pty.send("\r");
    assertEquals(await pty.exit(), 0, pty.text);
  });
}

for (const [name, message] of [["picker", "Cannot pick: on Windows"], ["pager", "give a file"]]) {
  test(`Windows: the ${name} says why it takes no piped text`, async () => {
    const body = `${prelude("windows")} await import("${ROOT}/examples/${name}.ts");`;
    await using pty = inShell('echo line | "$@"', body, ["-A"], { cols: 100 });
    assert(await pty.exit() > 0 && pty.text.includes(message), pty.text);
  });
}

test("Windows: the monitor lists what tasklist prints", async () => {
  const folder = scratch();
  const line = `"my, app.exe","1204","Console","1","12,345 K"`;
  Deno.writeTextFileSync(`${folder}/tasklist`, `#!/bin/sh\necho '${line}\r'`, { mode: 0o755 });
  const body = `${prelude("windows")}
    const { listProcesses } = await import("${ROOT}/examples/dashboard/processes.ts");
    for (const { pid, memory, command } of await listProcesses()) console.log([pid, memory, command].join("|"));`;
  const { stdout } = await run(command(body, "-A"), { env: { PATH: folder } });
  assertEquals(stdout, `1204|${12_345 * 1024}|my, app.exe\n`);
});
