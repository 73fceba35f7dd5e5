import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { testWith } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";
import { ROOT, run } from "../support/scripts.ts";

const test = testWith("pty");
const PATH = `${ROOT}/examples/picker.ts`;
const picker = (...flags) => [Deno.execPath(), "run", "-q", "--no-prompt", ...flags, PATH];

/** Runs `x=$(source | picker)`, and then shows what was captured. */
function captured(source, flags = ["-A"]) {
  const line = `x=$(${source} | "$@"); echo "status $? got <$x>"`;
  return new Pty(["sh", "-c", line, "-", ...picker(...flags)]);
}

Deno.test("the picker is at most fifty lines", () => {
  assert(Deno.readTextFileSync(PATH).trimEnd().split("\n").length <= 50);
});

for (const flags of [["-A"], []]) {
  test(`the picker filters as one types, inside $(…), with flags [${flags}]`, async () => {
    await using pty = captured("printf 'apple\\r\\npear\\nmy plum'", flags);
    await pty.shows("3/3");
    pty.send("u m");
    await pty.shows(/> u m\n +1\/3\nmy plum$/);
    pty.send("\r");
    await pty.shows("status 0 got <my plum>");
    assertEquals(await pty.exit(), 0);
    assertEquals(pty.leftovers, []);
  });
}

test("Tab marks several lines, and Escape picks none", async () => {
  await using marking = captured("seq 5");
  await marking.shows("5/5");
  marking.send("\t\x1b[B\x1b[B\t\r");
  await marking.shows("status 0 got <1\n3>");
  await using leaving = captured("seq 5");
  await leaving.shows("5/5");
  leaving.send("\x1b");
  await leaving.shows("status 1 got <>");
});

test("the picker finds the last of 200,000 lines, typed while they arrive", async () => {
  await using pty = captured("seq 200000");
  await pty.shows("> ");
  pty.send("200000");
  await pty.shows("1/200000");
  pty.send("\r");
  await pty.shows("got <200000>");
});

test("with no terminal the picker says so, and prints nothing", async () => {
  const command = ["setsid", "-w", "sh", "-c", 'seq 3 | "$@"', "-", ...picker("-A")];
  const { code, stdout, stderr } = await run(command);
  assertEquals(code, 2);
  assertEquals(stdout, "");
  assertStringIncludes(stderr, "terminal");
});
