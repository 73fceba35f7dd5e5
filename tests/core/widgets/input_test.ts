import { assert, assertEquals, assertThrows } from "@std/assert";
import { Input } from "../../../core/widgets/mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { command, ROOT, run } from "../../support/scripts.ts";
import { Stand } from "../../support/widgets.ts";

const withCursor = ({ value, cursor }) => `${value.slice(0, cursor)}|${value.slice(cursor)}`;

Deno.test("30 wide characters in a field 10 wide scroll, with the cursor inside after the last", async () => {
  using stand = new Stand(new Input(), 2, 20);
  stand.window = stand.screen.root.region({ y: 1, x: 3, cols: 10 });
  await stand.send("一二三四五六七八九十".repeat(3));
  assertEquals(stand.lines(), ["", "   七八九十"]);
  assertEquals(stand.screen.cursor, { y: 1, x: 11 });
  await stand.press("home");
  assertEquals(stand.lines(), ["", "   一二三四五"]);
  assertEquals(stand.screen.cursor, { y: 1, x: 3 });
});

Deno.test("Backspace takes all of a joined emoji, a flag or an accented letter", async () => {
  for (const cluster of ["👨‍👩‍👧‍👦", "🇯🇵", "e\u0301", "👍🏽", "한"]) {
    using stand = new Stand(new Input(), 1, 10);
    await stand.send(`a${cluster}`);
    await stand.press("backspace");
    assertEquals(stand.widget.value, "a");
    assertEquals(stand.lines(), ["a"]);
  }
  using flags = new Stand(new Input({ value: "🇯🇵".repeat(101) }), 1, 10);
  await flags.press("left", "backspace");
  assertEquals(withCursor(flags.widget), `${"🇯🇵".repeat(99)}|🇯🇵`);
});

Deno.test("three CRLF lines pasted into one line keep their words, and submit nothing", async () => {
  using stand = new Stand(new Input(), 1, 20);
  assert(await stand.paste("one\r\ntwo\r\nthree\r\n"));
  assertEquals(stand.widget.value, "one two three");
  assertEquals(stand.lines(), ["one two three"]);
});

const EDITS = [
  ["ab|c", "ctrl+b ctrl+d", "a|c"],
  ["ab|c", "ctrl+a ctrl+f delete ctrl+e", "ac|"],
  ["|", "backspace delete left right ctrl+w ctrl+k ctrl+t ctrl+y ctrl+_", "|"],
  ["cd /usr/lib |", "ctrl+w", "cd |"],
  ["cd /usr/lib|", "alt+backspace", "cd /usr/|"],
  ["naïve café|", "alt+b", "naïve |café"],
  ["|naïve, café", "ctrl+right alt+d", "naïve|"],
  ["one |two", "ctrl+u end ctrl+y", "twoone |"],
  ["one |two", "ctrl+k home ctrl+y", "two|one "],
  ["a b c|", "ctrl+w ctrl+w ctrl+y ctrl+y", "a b cb c|"],
  ["a👍🏽|", "ctrl+t", "👍🏽a|"],
  ["a|bc", "ctrl+t", "ba|c"],
  ["a|", "b c ctrl+u ctrl+_", "abc|"],
  ["a|", "b c ctrl+_", "a|"],
  ["🇯x|🇵", "backspace", "🇯🇵|"],
];
Deno.test("readline's keys", async () => {
  for (const [before, keys, after] of EDITS) {
    const input = new Input({ value: before.replace("|", "") });
    input.cursor = before.indexOf("|");
    using stand = new Stand(input, 1, 20);
    await stand.press(...keys.split(" "));
    assertEquals(withCursor(input), after, `${before} ${keys}: ${withCursor(input)}`);
  }
});

Deno.test("one line leaves Enter, Tab, Escape, Up and releases to the program", async () => {
  using stand = new Stand(new Input(), 1, 20);
  for (const key of ["enter", "tab", "escape", "up", "ctrl+s"]) {
    assert(!await stand.press(key), key);
  }
  assert(!stand.widget.handle({ type: "key", name: "a", text: "a", action: "release" }));
  assertEquals(stand.widget.value, "");
});

Deno.test("a placeholder, a prompt and a mask", async () => {
  using stand = new Stand(new Input({ prompt: "> ", placeholder: "password", mask: true }), 1, 9);
  assertEquals(stand.lines(), ["> passwo…"]);
  assertEquals(stand.screen.cursor, { y: 0, x: 2 });
  await stand.send("a語👍🏽");
  assertEquals(stand.lines(), ["> •••"]);
  assertEquals(stand.screen.cursor, { y: 0, x: 5 });
  using silent = new Stand(new Input({ value: "secret", mask: "" }), 1, 9);
  assertEquals(silent.lines(), [""]);
  assertEquals(silent.screen.cursor, { y: 0, x: 0 });
});

Deno.test("the cursor shows only with the focus, and a click moves it", async () => {
  const input = new Input({ prompt: ">", value: "a語c" });
  using stand = new Stand(input, 1, 9);
  await stand.click(0, 3);
  assertEquals(withCursor(input), "a|語c");
  input.focused = false;
  stand.lines();
  assertEquals(stand.screen.cursor, undefined);
});

Deno.test("controls are kept, and shown as text", async () => {
  using stand = new Stand(new Input(), 1, 12);
  await stand.paste("\x07a\x00");
  assertEquals(stand.widget.value, "\x07a\x00");
  assertEquals(stand.lines(), ["^Ga^@"]);
});

Deno.test("many lines wrap at spaces, scroll, and keep their column for Up and Down", async () => {
  const input = new Input({ multiline: true });
  using stand = new Stand(input, 3, 10);
  await stand.paste("one two three\r\nx");
  await stand.send("\rlast line");
  assertEquals(stand.lines(), ["three", "x", "last line"]);
  assertEquals(stand.screen.cursor, { y: 2, x: 9 });
  await stand.press("left", "left", "left", "left", "left", "up", "up", "up");
  assertEquals(withCursor(input), "one |two three\nx\nlast line");
  assertEquals(stand.lines(), ["one two", "three", "x"]);
  await stand.click(1, 9);
  await stand.press("ctrl+k");
  assertEquals(withCursor(input), "one two three|x\nlast line");
});

Deno.test("a paste of 5,000,000 characters is kept whole, and can be edited", async () => {
  const text = "語 word".repeat(833_333) + "end";
  for (const multiline of [false, true]) {
    using stand = new Stand(new Input({ multiline }), 1, 12);
    stand.widget.handle({ type: "paste", text });
    await stand.press("backspace", "!");
    assert(stand.widget.value === `${text.slice(0, -1)}!`);
    assert(stand.lines()[0].endsWith("en!"));
  }
});

Deno.test("value takes only a string, and the cursor stays between clusters", () => {
  const input = new Input({ value: "a😀b" });
  assertThrows(() => Object.assign(input, { value: 5 }), TypeError, "give a string");
  input.cursor = 2;
  assertEquals(withCursor(input), "a😀|b");
  input.value = "a😀b";
  assertEquals(withCursor(input), "a😀|b");
});

Deno.test("Shift selects, typing replaces the selection, and undo brings it back", async () => {
  const input = new Input({ value: "one two" });
  using stand = new Stand(input, 1, 20);
  await stand.press("ctrl+shift+left", "shift+left");
  assertEquals(input.selection, " two");
  assertEquals(stand.styled("reverse"), ["two"]);
  await stand.press("!", "?");
  assertEquals({ value: input.value, selection: input.selection }, {
    value: "one!?",
    selection: "",
  });
  await stand.press("ctrl+_");
  assertEquals(input.value, "one two");
  await stand.press("home", "shift+end", "right", "shift+backspace");
  assertEquals(input.value, "one tw");
});

Deno.test("a drag selects across wrapped rows, without the breaks", async () => {
  const input = new Input({ multiline: true, value: "one two three" });
  using stand = new Stand(input, 3, 9);
  await stand.drag([0, 4], [1, 3]);
  assertEquals(input.selection, "two thr");
  await stand.press("delete");
  assertEquals(input.value, "one ee");
});

Deno.test("a masked field gives away neither its text nor where its words end", async () => {
  const input = new Input({ mask: true, value: "red barn owl" });
  using stand = new Stand(input, 1, 20);
  await stand.press("ctrl+left");
  assertEquals(input.cursor, 0);
  await stand.press("ctrl+shift+right");
  assertEquals({ cursor: input.cursor, selection: input.selection }, { cursor: 12, selection: "" });
  await stand.press("end", "ctrl+w");
  assertEquals(input.value, "");
});

Deno.test("word keys cross a huge word, both ways", async () => {
  const input = new Input({ value: `“${"0123456789abcdeé".repeat(300_000)}` });
  using stand = new Stand(input, 1, 20);
  await stand.press("ctrl+left");
  assertEquals(input.cursor, 1);
  await stand.press("home", "ctrl+right");
  assertEquals(input.cursor, input.value.length);
});

Deno.test("undo goes back through any edits to the first text", async () => {
  const keys = [
    "a",
    "space",
    "é",
    "enter",
    "backspace",
    "delete",
    "left",
    "home",
    "shift+left",
    "ctrl+w",
    "ctrl+k",
    "ctrl+y",
    "ctrl+t",
    "ctrl+x",
  ];
  for (const seed of seeds(20)) {
    const random = new Random(seed);
    const input = new Input({ multiline: true, value: "some text\nto start with" });
    using stand = new Stand(input, 3, 12);
    await stand.press(
      ...Array.from({ length: 30 }, () => random.pick(keys)),
      ...Array(30).fill("ctrl+_"),
    );
    assertEquals(input.value, "some text\nto start with", `seed ${seed}`);
  }
});

Deno.test("undo keeps what changed, and no copy of the text", async () => {
  const { stdout } = await run(command(
    `import { Input } from "${ROOT}/core/widgets/mod.ts";
    const heap = () => { gc(); return Deno.memoryUsage().heapUsed; };
    const input = new Input({ multiline: true, value: "it’s a line of text\\n".repeat(50000) });
    const before = heap();
    for (let i = 0; i < 40; i++) {
      input.handle({ type: "paste", text: "several words and morethanthirteenletters" });
      input.handle({ type: "key", name: "w", text: "", ctrl: true, action: "press" });
    }
    console.log((heap() - before) / (2 * input.value.length));`,
    "--v8-flags=--expose-gc",
  ));
  assert(Number(stdout) < 5 && stdout !== "", `the heap grew by ${stdout} times the text`);
});
