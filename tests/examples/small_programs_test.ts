// The short examples, and the programs in the README and the guides.
import { assert, assertEquals } from "@std/assert";
import * as widgets from "../../core/widgets/mod.ts";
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
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
});

test("the classic example runs with no permission", async () => {
  await using pty = new Pty(example("classic"), { rows: 20, cols: 80 });
  for (const text of ["32 symbols", "┌  ACS_ULCORNER", "≥  ACS_GEQUAL", "π  ACS_PI"]) {
    await pty.shows(text);
  }
  pty.send("x");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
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
  Deno.writeTextFileSync(`${cwd}/my a>b.txt`, "12345");
  const line = 'echo "got <$("$0" run -q -R choose.ts)>"';
  await using pty = new Pty(["sh", "-c", line, Deno.execPath()], { cwd });
  await pty.shows("choose.ts");
  pty.send("my a>b");
  await pty.shows(/^> my a>b\n.*Bytes\n *my a>b.txt +5$/);
  pty.send("\r");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.text, "got <my a>b.txt>");
  assertEquals(pty.leftovers, []);
});

/** What each program shows at its start; then some keys, and what it shows after them. */
const SHOWN = {
  app: ["search", "r\x1b[C\r", "was restarted"],
  pane: ["1000000000039 is prime", "hello", "│hello"],
  custom: ["0000  41 20 6d", "j", /^0008 /],
  table: ["Jupiter", ">", /Spin.*\n *Jupiter/],
  list: ["Europe/London"],
  tree: ["Arctic", "\x1b[C", "Longyearbyen"],
  input: ["Your name", "\tabc", "•••"],
  form: ["example.org", "\t\t\t\t\r", "Give a number"],
  select: ["EUR", "\rusd\r", /^Currency +USD/],
  log: ["/orders/40"],
  chart: ["position"],
  bars: ["coffee"],
  time: ["p99", "\x1b[D", /\d\d:\d\d:\d\d.*p99/],
  sparkline: ["█"],
  heatmap: [/^-1 ▀+ 1$/m],
  rings: ["Press a key"],
  gauge: ["9/24"],
  tabs: ["The Status page", "\x1b[C", "The Branches page"],
  split: ["Mark"],
  dialog: ["Discard"],
  menu: ["Branch", "res\r", /^fix\/resize$/],
  prompts: ["Project name", "\ry", "Licence"],
};

test("each program in the guides runs, and has its picture", async () => {
  const programs = writeDocPrograms(scratch());
  assertEquals([...programs.keys()].sort(), Object.keys(SHOWN).sort());
  for (const [name, path] of programs) {
    assert(Deno.statSync(`${ROOT}/docs/images/${name}.png`).isFile);
    const command = withNoPermission(path);
    if (name === "pane") command.splice(-1, 0, "--allow-read");
    await using pty = new Pty(command, { rows: 12, cols: 44 });
    const [first, keys = "", later = first] = SHOWN[name];
    await pty.shows(first);
    pty.send(keys);
    await pty.shows(later);
    pty.send("\x03");
    assertEquals(await pty.exit(), 130, `${name}:\n${pty.text}`);
    assertEquals(pty.leftovers, [], `${name}:\n${pty.text}`);
  }
});

Deno.test("the guide's table has every binding of a widget, and all state that can be set", () => {
  const page = Deno.readTextFileSync(`${ROOT}/docs/widgets.md`).split("## State and bindings")[1];
  const rowOf = (name) =>
    page.split("\n").find((line) => line.startsWith(`| \`${name}\` `))
      ?.replace("Scrolling", "`up` `down` `pageup` `pagedown` `home` `end`");
  const list = new widgets.List();
  const options = { rows: [], columns: [{ title: "", text: String }], children() {}, run() {} };
  Object.assign(options, {
    label: "",
    titles: [],
    values: [],
    cols: 1,
    fields: { a: { label: "", widget: list } },
    direction: "rows",
  });
  const names = Object.keys(widgets).filter(rowOf);
  assert(names.length > 15);
  for (const name of names) {
    const widget = new widgets[name]({ ...options, first: list, second: list });
    const wanted = name === "Input" ? [] : Object.keys(widget.bindings);
    for (let type = widget; type !== Object.prototype; type = Object.getPrototypeOf(type)) {
      const members = Object.entries(Object.getOwnPropertyDescriptors(type));
      wanted.push(...members.filter(([, { set }]) => set).map(([member]) => member));
    }
    assertEquals(wanted.filter((word) => !rowOf(name).includes(`\`${word}\``)), [], name);
  }
});
