import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { testWith } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";
import { Random } from "../support/random.ts";
import { ROOT, run, scratch } from "../support/scripts.ts";

const test = testWith("pty");
const PAGER = [Deno.execPath(), "run", "-q", "--allow-read", `${ROOT}/examples/pager.ts`];
const TEXT = "café “quoted” €5\n\n\tindented\nlast";
const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (ch) => ch.charCodeAt(0)).buffer);

function file(bytes) {
  const path = `${scratch()}/file`;
  Deno.writeFileSync(path, bytes);
  return path;
}

const ENCODINGS = {
  "UTF-8": utf8(TEXT),
  "UTF-8 with a BOM": utf8(`\ufeff${TEXT}`),
  "CRLF": utf8(TEXT.replaceAll("\n", "\r\n")),
  "CR": utf8(TEXT.replaceAll("\n", "\r")),
  "UTF-16LE": utf16(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`),
  "UTF-16BE with no BOM": utf16(TEXT).map((_, i, bytes) => bytes[i ^ 1]),
  "Windows-1252": Uint8Array.from(
    TEXT,
    (ch) => ({ "“": 0x93, "”": 0x94, "€": 0x80 })[ch] ?? ch.charCodeAt(0),
  ),
};
for (const [name, bytes] of Object.entries(ENCODINGS)) {
  test(`the pager shows ${name}`, async () => {
    await using pty = new Pty([...PAGER, file(bytes)], { rows: 5, cols: 80 });
    await pty.shows("q quits");
    assertEquals(pty.emulator.lines().slice(0, 4), [
      "café “quoted” €5",
      "",
      "        indented",
      "last",
    ]);
  });
}

test("the pager shows a binary file harmlessly", async () => {
  const random = new Random(1);
  const noise = Array.from({ length: 1e5 }, () => random.int(0, 255));
  await using pty = new Pty([
    ...PAGER,
    file(Uint8Array.of(...utf8("\x1b[?5h\x1b]2;x\x07start\x00\x01"), ...noise)),
  ], { cols: 80 });
  await pty.shows("start^@^A");
  pty.send("  G");
  await pty.shows(" end ");
  pty.send("q");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
  assert(!pty.output.includes("\x07") && !pty.output.includes("\x1b[?5h"));
});

test("the pager reads only what it shows of a huge file", async () => {
  const path = file(utf8("first\n"));
  // Sparse, and too large to read in the time that a test waits.
  Deno.truncateSync(path, 2 ** 37);
  Deno.writeTextFileSync(path, "\nthe last line\n", { append: true });
  await using pty = new Pty([...PAGER, path], { rows: 4 });
  await pty.shows("first\n^@^@");
  pty.send("G");
  await pty.shows("\nthe last line");
  assertEquals(pty.status, undefined);
});

test("the pager pages a pipe, even an endless one", async () => {
  await using pty = new Pty(["sh", "-c", 'seq 1e12 2>/dev/null | "$@"', "-", ...PAGER], {
    rows: 4,
  });
  await pty.shows("1\n2\n3\n");
  pty.send(" j");
  await pty.shows("5\n6\n7\n");
  pty.send("bq");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
});

Deno.test("the pager loses nothing of a very long line, and names a file that it cannot open", async () => {
  const line = "語a".repeat(30_000);
  const { stdout } = await run([...PAGER, file(utf8(line))]);
  assert(stdout.replaceAll("\n", "") === line);
  const { code, stderr } = await run([...PAGER, "/no/such/file"]);
  assertEquals(code, 1);
  assertStringIncludes(stderr, "Cannot page /no/such/file");
});

test("the pager shows colours, and not their codes", async () => {
  await using pty = new Pty([...PAGER, file(utf8("\x1b[1;31merror\x1b[0m:\tno file\nlast\n"))]);
  await pty.shows("last");
  assertEquals(pty.emulator.lines()[0], "error:  no file");
  assertMatch(pty.output, /[[;]31(;\d+)*merror/);
});

Deno.test("a stray byte spoils only itself, and a line in Windows-1252 is still read", async () => {
  const western = [0x93, ...utf8("CAF"), 0xc9, 10];
  const bytes = Uint8Array.of(...utf8("naïve "), 0xff, ...utf8("\n世界の café\n"), ...western);
  assertEquals((await run([...PAGER, file(bytes)])).stdout, "naïve \ufffd\n世界の café\n“CAFÉ\n");
});

test("the pager searches both ways, across colours, and far along a line", async () => {
  const filler = "filler\n".repeat(100_000);
  const text = `top\n${filler}Nee\x1b[1mdle 1\n${filler}${"x".repeat(200)} needle 2\nbottom\n`;
  await using pty = new Pty([...PAGER, file(utf8(text))], { rows: 4, cols: 60 });
  await pty.shows("top");
  pty.send("/needle\r");
  await pty.shows(/^Needle 1/);
  pty.send("n");
  await pty.shows("xxx needle 2");
  pty.send("n");
  await pty.shows("not found: needle");
  pty.send("N");
  await pty.shows(/^Needle 1/);
  pty.send("?TOP\r");
  await pty.shows(/^top/);
});

test("a key ends a search of an endless pipe", async () => {
  await using pty = new Pty(["sh", "-c", 'yes 2>/dev/null | "$@"', "-", ...PAGER], { cols: 60 });
  await pty.shows("q quits");
  pty.send("/no\r");
  await pty.shows("searching");
  pty.send("q");
  assertEquals(await pty.exit(), 0);
  assertEquals(pty.leftovers, []);
});

test("the status row keeps the place and the keys beside a long name", async () => {
  const path = `${scratch()}/${"long".repeat(50)}.txt`;
  Deno.writeTextFileSync(path, "text");
  await using pty = new Pty([...PAGER, path], { cols: 80 });
  await pty.shows(/….*long\.txt {2}end .* q quits/);
});
