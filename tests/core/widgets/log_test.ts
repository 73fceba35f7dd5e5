import { assert, assertEquals, assertThrows } from "@std/assert";
import { ansi } from "../../../mod.ts";
import { Log } from "../../../core/widgets/mod.ts";
import { Stand } from "../../support/widgets.ts";

function addNumbers(log, first, last) {
  for (let n = first; n <= last; n++) log.add(`${n}`);
  return log;
}

const words = (stand) => stand.lines().map((line) => line.replace(/ *┃$/, ""));

Deno.test("scrolled back, the text stays still while lines come and go; End follows again", async () => {
  const log = addNumbers(new Log({ limit: 10 }), 1, 10);
  using stand = new Stand(log, 3, 6);
  assertEquals(stand.lines(), ["8", "9", "10"]);
  await stand.press("up", "up");
  addNumbers(log, 11, 14);
  assertEquals(stand.lines(), ["6    ┃", "7", "8"]);
  addNumbers(log, 15, 100);
  assertEquals([words(stand), log.count], [["6", "7", "8"], 10]);
  await stand.press("up", "down");
  assertEquals(words(stand), ["7", "8", "91"]);
  await stand.press("end");
  log.add("101");
  assertEquals(stand.lines(), ["99", "100", "101"]);
});

Deno.test("scrolling down to the end follows again, and so does a log that fits", async () => {
  const log = addNumbers(new Log(), 1, 2);
  using stand = new Stand(log, 3, 6);
  await stand.press("up", "home");
  assert(log.following);
  addNumbers(log, 3, 9);
  await stand.mouse("wheelUp", 0, 0);
  assertEquals([words(stand), log.following], [["4", "5", "6"], false]);
  await stand.press("pagedown");
  assert(log.following);
});

Deno.test("a limit below the height shows only what is kept", () => {
  const log = new Log({ limit: 2 });
  using stand = new Stand(log, 3, 6);
  for (const line of "abcd") {
    log.add(line);
    stand.lines();
  }
  assertEquals(stand.lines(), ["c", "d", ""]);
  log.clear();
  assertEquals(stand.lines(), ["", "", ""]);
});

Deno.test("it wraps again at a new width, and scrolls by rows inside a long line", async () => {
  const log = new Log();
  log.add("one two three four five");
  using stand = new Stand(log, 2, 12);
  assertEquals(stand.lines(), ["three four", "five"]);
  stand.window = stand.screen.root.erase().region({ cols: 7 });
  assertEquals(stand.lines(), ["four", "five"]);
  await stand.press("up");
  assertEquals(words(stand), ["three", "four"]);
  stand.window = stand.screen.root;
  assertEquals(words(stand), ["three four", "five"]);
});

Deno.test("styles run across line breaks, tabs line up, and escapes stay text", () => {
  const log = new Log();
  log.add(ansi("\x1b[1ma\r\nb\x1b[0m\tc\n"));
  log.add("");
  log.add("\x1b[2J");
  using stand = new Stand(log, 4, 12);
  assertEquals([stand.lines(), stand.styled("bold")], [["a", "b       c", "", "^[[2J"], [
    "a",
    "b",
  ]]);
});

Deno.test("search marks, goes from match to match, and goes round", async () => {
  const log = new Log();
  log.add("Cat 1\na\nb\nc\ncat 2\nd\ne\nf\ng");
  using stand = new Stand(log, 3, 8);
  assert(!await stand.press("n"));
  log.search = "cat";
  await stand.press("N");
  assertEquals([words(stand), stand.styled("reverse")], [["c", "cat 2", "d"], ["cat"]]);
  await stand.press("n");
  assertEquals([words(stand), stand.styled("reverse")], [["Cat 1", "a", "b"], ["Cat"]]);
  log.search = "dog";
  assertEquals([log.findNext(), words(stand)], [false, ["Cat 1", "a", "b"]]);
});

Deno.test("a match far along a line comes into view, wrapped or not", async () => {
  for (const wrap of [true, false]) {
    const log = new Log({ wrap });
    log.add(`${"x ".repeat(500)}needle${" y".repeat(500)}`);
    using stand = new Stand(log, 3, 12);
    log.search = "needle";
    log.findNext();
    assertEquals(stand.styled("reverse"), ["needle"]);
    assertEquals(await stand.press("left"), !wrap);
  }
});

Deno.test("a limit must be a whole number from 1", () => {
  for (const limit of [0, 1.5, NaN, "9"]) {
    assertThrows(() => new Log({ limit }), RangeError, "limit");
  }
  assertEquals(addNumbers(new Log({ limit: Infinity }), 1, 20_000).count, 20_000);
});

Deno.test("a log that is held while empty stays at its oldest line", () => {
  const log = new Log({ limit: 5 });
  log.following = false;
  using stand = new Stand(addNumbers(log, 1, 7), 2, 6);
  assertEquals(words(stand), ["3", "4"]);
});
