// The short examples, and the programs in the README and docs/widgets.md.
import { assert, assertEquals } from "@std/assert";
import { importingByPath, writeDocPrograms } from "../../tools/doc_programs.ts";
import { testWith } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";
import { ROOT, run, scratch } from "../support/scripts.ts";

const test = testWith("pty");
const withNoPermission = (path) => [Deno.execPath(), "run", "-q", "--no-prompt", path];
const example = (name) => withNoPermission(`${ROOT}/examples/${name}.ts`);

test("hello runs with no permission", async () => {
  await using pty = new Pty(example("hello"));
  await pty.shows("│Hello, 世界!                │");
  pty.send("x");
  assertEquals([await pty.exit(), pty.leftovers], [0, []]);
});

test("the classic example runs with no permission", async () => {
  await using pty = new Pty(example("classic"), { rows: 20, cols: 80 });
  for (const text of ["32 symbols", "┌  ACS_ULCORNER", "≥  ACS_GEQUAL", "π  ACS_PI"]) {
    await pty.shows(text);
  }
  pty.send("x");
  assertEquals([await pty.exit(), pty.leftovers], [0, []]);
});

test("the prompts example takes its answers from a pipe when there is no terminal", async () => {
  const line = `printf 'tool\\n2\\ndocs, tests\\n\\n' | "$@"`;
  const { code, stdout } = await run([
    "setsid",
    "-w",
    "sh",
    "-c",
    line,
    "-",
    ...example("prompts"),
  ]);
  assertEquals(code, 0);
  assertEquals(JSON.parse(stdout), {
    name: "tool",
    licence: "Apache-2.0",
    extras: ["tests", "docs"],
  });
});

test("the README's program filters the files, and prints the chosen one inside $(…)", async () => {
  const cwd = scratch();
  const [, code] = /```ts ignore\n([^]*?)```/.exec(Deno.readTextFileSync(`${ROOT}/README.md`));
  Deno.writeTextFileSync(`${cwd}/choose.ts`, importingByPath(code));
  Deno.writeTextFileSync(`${cwd}/my notes.txt`, "12345");
  const line = 'echo "got <$("$0" run -q -R choose.ts)>"';
  await using pty = new Pty(["sh", "-c", line, Deno.execPath()], { cwd });
  await pty.shows("choose.ts");
  pty.send("my no");
  await pty.shows(/^> my no\n.*Bytes\n *my notes.txt +5$/);
  pty.send("\r");
  assertEquals([await pty.exit(), pty.text, pty.leftovers], [0, "got <my notes.txt>", []]);
});

/** What each program shows at its start. */
const SHOWN = {
  table: "Jupiter",
  list: "Africa/Abidjan",
  input: "Your name",
  log: "/orders/40",
  chart: "position",
  bars: "coffee",
  sparkline: "█",
  gauge: "9/24",
  tabs: "The Status page",
  dialog: "Discard",
  prompts: "Project name",
};

test("each program in docs/widgets.md runs, and has its picture", async () => {
  const programs = writeDocPrograms(scratch());
  assertEquals([...programs.keys()].sort(), Object.keys(SHOWN).sort());
  for (const [name, path] of programs) {
    assert(Deno.statSync(`${ROOT}/docs/images/${name}.png`).isFile);
    await using pty = new Pty(withNoPermission(path), { rows: 12, cols: 44 });
    await pty.shows(SHOWN[name]);
    pty.send(name === "prompts" ? "\ry\r\r" : "\x1b");
    assertEquals([name, await pty.exit(), pty.leftovers], [name, 0, []]);
  }
});
