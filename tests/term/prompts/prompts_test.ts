import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { testWith } from "../../support/needs.ts";
import { Pty } from "../../support/pty.ts";
import { command, ROOT, run } from "../../support/scripts.ts";

const test = testWith("pty");
const DOWN = "\x1b[B";

/** A program in which `show` prints a value as JSON. */
function program(body, ...flags) {
  const prelude = `import { ask, choose, confirm, progress } from "${ROOT}/term/prompts/mod.ts";
    const show = (value) => console.log(JSON.stringify(value));`;
  return command(`${prelude}\n${body}`, ...flags);
}

async function assertEnds(pty, lines) {
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.text.split("\n"), lines);
  assertEquals(pty.leftovers, []);
}

function withNoTerminal(input, body) {
  const line = 'printf "$0" | { "$@"; cat; }';
  return run(["setsid", "-w", "sh", "-c", line, input, ...program(body, "-A")]);
}

const THREE = `show([await ask("Name"), await choose("Fruit", ["apple", "pear", "plum"]),
  await confirm("Sure?")]);`;
const ANSWERED = ["✓ Name › Ada", "✓ Fruit › plum", "✓ Sure? › yes"];

test("each prompt leaves one line, and the terminal as it was", async () => {
  await using pty = new Pty(program(THREE));
  await pty.shows("? Name ›");
  pty.send("Adx\x7fa\r");
  await pty.shows("  apple\n  pear\n  plum");
  pty.send("pl");
  await pty.shows(/› pl\n {2}apple\n {2}plum$/);
  pty.send(`${DOWN}\r`);
  await pty.shows("? Sure? › y/N");
  pty.send("xY");
  await assertEnds(pty, [...ANSWERED, '["Ada","plum",true]']);
});

for (const flags of [["-A"], []]) {
  test(`prompts work inside $(…) and keep what is typed ahead, with flags [${flags}]`, async () => {
    await using pty = new Pty([
      "sh",
      "-c",
      'x=$("$@"); echo "<$x>"',
      "-",
      ...program(THREE, ...flags),
    ]);
    await pty.shows("? Name ›");
    pty.send("Ada\rplu\ry");
    await assertEnds(pty, [...ANSWERED, '<["Ada","plum",true]>']);
  });
}

test("Escape, Ctrl+D and an abort give undefined", async () => {
  await using pty = new Pty(program(`
    const answers = [await ask("A"), await choose("B", [1]), await confirm("C"),
      await ask("D", { signal: AbortSignal.timeout(1) }), await choose("E", [])];
    show(answers.every((answer) => answer === undefined));`));
  for (const [name, keys] of [["A", "text\x1b"], ["B", "\x04"], ["C", "\x1b"]]) {
    await pty.shows(`? ${name}`);
    pty.send(keys);
  }
  await assertEnds(pty, [..."ABCD"].map((name) => `✗ ${name} › cancelled`).concat("true"));
});

test("Ctrl+C ends the program, and gives the terminal back", async () => {
  await using pty = new Pty(program(`await choose("Fruit", ["apple"]); show("went on");`));
  await pty.shows("apple");
  pty.send("\x03");
  assertEquals(await pty.exit(), 130);
  assertEquals(pty.leftovers, []);
  assert(!pty.text.includes("went on"));
});

test("ask validates, has a default, and never shows a masked answer", async () => {
  await using pty = new Pty(program(`
    const validate = (text) => text === "80" ? undefined : "Give 80";
    show([await ask("Port", { default: "80", validate }), (await ask("Key", { mask: true })).length]);`));
  await pty.shows("? Port › 80");
  pty.send("x\r");
  await pty.shows("? Port › x\n✗ Give 80");
  pty.send("\x7f\r");
  await pty.shows("? Key");
  pty.send("hunter2\r");
  await assertEnds(pty, ["✓ Port › 80", "✓ Key › ••••••••", '["80",7]']);
  assert(!pty.output.includes("hunter"));
});

test("choose marks several, waits for a match, and fits a low terminal", async () => {
  await using pty = new Pty(
    program(`
    const rows = { length: 100000, at: (id) => ({ id }) };
    const text = ({ id }) => "n" + id;
    show([await choose("Some", rows, { text, multiple: true }), await choose("One", rows, { text })]);`),
    { rows: 4 },
  );
  await pty.shows(/\? Some.*\n.*n0.*\n.*n1.*\n.*n2/);
  pty.send(`${DOWN} 99999\t\r`);
  await pty.shows("? One");
  assertStringIncludes(pty.output, "n1, n99999");
  pty.send("z\r");
  await pty.shows("no match");
  pty.send("\x7f77777\r");
  await pty.shows('[[{"id":1},{"id":99999}],{"id":77777}]');
});

test("a long message wraps, and escapes in it stay text", async () => {
  const message = "\\x1b[2J and then a question that is too long for a row";
  await using pty = new Pty(program(`await confirm("${message}");`), { cols: 30 });
  await pty.shows("? ^[[2J and then a question\n  that is too long for a row\n  › y/N");
});

test("questions that are asked at once take turns", async () => {
  await using pty = new Pty(program(`show(await Promise.all([ask("A"), ask("B")]));`));
  await pty.shows("? A");
  pty.send("1\r2\r");
  await assertEnds(pty, ["✓ A › 1", "✓ B › 2", '["1","2"]']);
});

test("an error in validate reaches the program, with the terminal given back", async () => {
  await using pty = new Pty(program(`
    await ask("A", { validate() { throw new Error("mine"); } }).catch((error) => show(error.message));`));
  await pty.shows("? A");
  pty.send("\r");
  await assertEnds(pty, ["✗ A › cancelled", '"mine"']);
});

test("bars show together, above a question, and each leaves its line", async () => {
  await using pty = new Pty(program(`
    using first = progress("First", { total: 4 });
    using second = progress("Second", { total: 2 });
    const third = progress("Third");
    first.value = 1;
    second.value = 2;
    first.print("a note");
    await confirm("Stop?");
    third.done("Finished");`));
  await pty.shows(/^a note\n. First █+.*░ +25%\n. Second █+ 100%\n. Third\n\? Stop/);
  pty.send("y");
  await assertEnds(pty, ["a note", "✓ Stop? › yes", "✓ Finished", "✓ Second", "✗ First (1 of 4)"]);
});

test("a bar moves while the program never awaits", async () => {
  await using pty = new Pty(
    program(`const work = progress("Busy", { total: 2 }); for (;;) work.value = 1;`),
  );
  await pty.shows("50%");
});

test("a bar that is never ended does not keep the program alive", async () => {
  await using pty = new Pty(program(`progress("Forgotten");`));
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
});

test("with no terminal, prompts read one line each and write plain lines to stderr", async () => {
  const { stdout, stderr } = await withNoTerminal(
    "Ada\\r\\np\\n3\\nmaybe\\nYES\\nthe rest\\n",
    `${THREE} progress("Work", { total: 1 }).done();`,
  );
  assertEquals(stdout, '["Ada","plum",true]\nthe rest\n');
  assertEquals(stderr.split("\n"), [
    "Name > Ada",
    "  1) apple",
    "  2) pear",
    "  3) plum",
    "Fruit (1-3) > ",
    "Give a number from 1 to 3, or an item's text.",
    "Fruit (1-3) > plum",
    "Sure? (y/N) > ",
    "Answer yes or no.",
    "Sure? (y/N) > yes",
    "Work: done",
    "",
  ]);
});

test("with no terminal, an item's text wins over its number, and the end gives undefined", async () => {
  const { stdout, stderr } = await withNoTerminal(
    "1\\nsecret",
    `show([await choose("N", [2, 1]), await ask("\\x1b[1m", { mask: true }), await confirm("C")]);`,
  );
  assertEquals(stdout, '[1,"secret",null]\n');
  assertStringIncludes(stderr, "^[[1m > ••••••••\n");
});

const TWO = (next) => `show([await confirm("Go on?"), await ${next}]);`;

for (const typed of ["yes\r", "y\r", "YES", "no\r"]) {
  test(`the rest of ${JSON.stringify(typed)} does not reach the next question`, async () => {
    await using pty = new Pty(program(TWO(`ask("Name")`)));
    await pty.shows("Go on?");
    pty.send(`${typed}Ada\r`);
    await pty.shows(`[${typed[0] !== "n"},"Ada"]`);
  });
}

test("y and Enter do not accept the next question, but a second Enter does", async () => {
  await using pty = new Pty(program(TWO(`confirm("Delete?", { default: true })`)));
  await pty.shows("Go on?");
  pty.send("y\rn");
  await pty.shows("[true,false]");
  await using again = new Pty(program(TWO(`confirm("Delete?", { default: true })`)));
  await again.shows("Go on?");
  again.send("y\r\r");
  await again.shows("[true,true]");
});

test("an answer that only starts like the rest of yes is kept", async () => {
  await using pty = new Pty(program(TWO(`ask("Name")`)));
  await pty.shows("Go on?");
  pty.send("yeve\r");
  await pty.shows('[true,"eve"]');
});

test("a question that waits its turn hears its signal, and those after it still get theirs", async () => {
  await using pty = new Pty(program(`
    const first = ask("First");
    const second = ask("Second", { signal: AbortSignal.timeout(20) });
    const third = ask("Third");
    show(await second ?? "gave up");
    show([await first, await third]);`));
  await pty.shows("gave up");
  pty.send("1\r3\r");
  await pty.shows('["1","3"]');
  assert(!pty.text.includes("Second"));
});

test("spinners turn while the program computes", async () => {
  await using pty = new Pty(program(`progress("One"); progress("Two", { total: 2 }); for (;;);`));
  const seen = new Set();
  await pty.until(() => seen.add(/^. One\n(.) Two/.exec(pty.text)?.[1]).size > 4);
});

test("of many bars only those that fit are drawn", async () => {
  await using pty = new Pty(
    program(`
    let reads = 0;
    const message = { get text() { reads++; return "first"; } };
    progress(message);
    for (let i = 0; i < 20; i++) progress("bar " + i);
    reads = 0;
    for (let i = 20; i < 500; i++) progress("bar " + i);
    await ask("Read " + reads);`),
    { rows: 5 },
  );
  await pty.shows(/bar 499\n\? Read 0/);
});

test("a masked question hides its default, on a terminal and in plain lines", async () => {
  const body = `show((await ask("Key", { mask: true, default: "hunter2" })).length);`;
  await using pty = new Pty(program(body));
  await pty.shows("? Key › ••••••••");
  pty.send("\r");
  await assertEnds(pty, ["✓ Key › ••••••••", "7"]);
  const { stderr } = await withNoTerminal("\\n", body);
  assert(stderr.includes("Key") && !`${pty.output}${stderr}`.includes("hunter"));
});

test("progress that has passed its total ends as done", async () => {
  await using pty = new Pty(
    program(`{ using work = progress("Copy", { total: 2 }); work.value = 3; }`),
  );
  await assertEnds(pty, ["✓ Copy"]);
});

test("with no terminal, spaces round a yes do not count", async () => {
  const { stdout } = await withNoTerminal(" yes \\n", `show([await confirm("C")]);`);
  assertEquals(stdout, "[true]\n");
});
