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
  assertEquals(words(stand), ["6", "7", "8"]);
  assertEquals(log.count, 10);
  await stand.press("up", "down");
  assertEquals(words(stand), ["7", "8", "… 82 …"]);
  await stand.press("down");
  assertEquals(words(stand), ["8", "… 82 …", "91"]);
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
  assertEquals(words(stand), ["4", "5", "6"]);
  assertEquals(log.following, false);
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
  assertEquals(stand.lines(), ["a", "b       c", "", "^[[2J"]);
  assertEquals(stand.styled("bold"), [
    "a",
    "b",
  ]);
});

Deno.test("search marks, goes from match to match, and goes round", async () => {
  const log = new Log();
  log.add("Cat 1\na\nb\nc\ncat 2\nd\ne\nf\ng");
  using stand = new Stand(log, 3, 8);
  assert(!await stand.press("n"));
  log.search = "cat";
  await stand.press("N");
  assertEquals(words(stand), ["c", "cat 2", "d"]);
  assertEquals(stand.styled("reverse"), ["cat"]);
  await stand.press("n");
  assertEquals(words(stand), ["Cat 1", "a", "b"]);
  assertEquals(stand.styled("reverse"), ["Cat"]);
  log.search = "dog";
  assertEquals(log.findNext(), false);
  assertEquals(words(stand), ["Cat 1", "a", "b"]);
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

const numbered = (count, options) => addNumbers(new Log(options), 0, count - 1);

Deno.test("a paused log says how many lines were dropped, and the count keeps up", async () => {
  const log = numbered(4, { limit: 4 });
  using stand = new Stand(log, 3, 24);
  await stand.press("up");
  addNumbers(log, 4, 7);
  await stand.press("down");
  assertEquals(words(stand), ["1", "2", "… 1 line dropped"]);
  addNumbers(log, 8, 9);
  assertEquals(words(stand), ["1", "2", "… 3 lines dropped"]);
});

Deno.test("following = false holds what was last drawn, in whichever order it is set", () => {
  for (const drawnLines of [0, 5]) {
    const [early, late] = [true, false].map((isEarly) => {
      const log = numbered(drawnLines);
      using stand = new Stand(log, 2, 6);
      if (isEarly) log.following = false;
      addNumbers(log, drawnLines, 20);
      log.following = false;
      return words(stand);
    });
    assertEquals(early, drawnLines === 0 ? ["0", "1"] : ["3", "4"]);
    assertEquals(late, early);
  }
});

Deno.test("top scrolls to a line and stops following, even before that line has come", () => {
  const log = new Log({ limit: 50 });
  log.top = 40;
  using stand = new Stand(addNumbers(log, 0, 44), 2, 6);
  assertEquals({ lines: words(stand), top: log.top }, { lines: ["40", "41"], top: 40 });
  addNumbers(log, 45, 59);
  assertEquals({ lines: words(stand), top: log.top }, { lines: ["40", "41"], top: 30 });
  log.top = Infinity;
  assertEquals(words(stand), ["58", "59"]);
  assert(!log.following);
  assertThrows(() => Object.assign(log, { top: 0.5 }), RangeError, "whole number");
});

Deno.test("a log that is scrolled sideways never stays blank", async () => {
  for (const keys of [["end"], ["pagedown", "pagedown"], ["down", "down"]]) {
    const log = new Log({ wrap: false });
    log.add(`${"x".repeat(90)}\na\nb\nc\nd`);
    using stand = new Stand(log, 2, 10);
    await stand.press("home", "right", "right", ...keys);
    assert(/^[a-d]/.test(stand.lines()[0]), `after ${keys}`);
  }
});

Deno.test("a search finds a tab, and a word without its accents", () => {
  const log = new Log();
  log.add("one\nid\tDanço\ntwo\nthree");
  using stand = new Stand(log, 2, 20);
  log.search = "d\tdanco";
  assert(log.findNext());
  assertEquals(stand.styled("reverse"), ["d      Danço"]);
});

Deno.test("a line that is out of view is not read", async () => {
  const log = numbered(50);
  let reads = 0;
  const style = {
    get bold() {
      reads++;
      return true;
    },
  };
  log.add({ text: "word ".repeat(1000), style });
  log.search = "word";
  using stand = new Stand(log, 3, 10);
  await stand.press("home");
  reads = 0;
  await stand.press("down", "pagedown", "up");
  assertEquals(reads, 0);
});

Deno.test("a bar that redraws itself is one line, which keeps its place among others", () => {
  const log = new Log();
  using stand = new Stand(log, 3, 20);
  log.write("objects 1");
  assertEquals(stand.lines(), ["objects 1", "", ""]);
  log.add("a note");
  log.write("\r\x1b[Kdone\nnext");
  assertEquals(stand.lines(), ["done", "a note", "next"]);
  log.clear();
  log.write(" step");
  assertEquals(stand.lines(), ["next step", "", ""]);
  assertThrows(() => log.write(7), TypeError, "string or a Uint8Array");
});

Deno.test("two streams keep their own lines and colours", async () => {
  const log = new Log();
  const [out, err] = [log.stream().getWriter(), log.stream().getWriter()];
  await err.write("\x1b[1mwarn");
  await out.write(Uint8Array.of(0x61, 0x0a, 0xe4));
  await err.write("ing\n");
  await out.close();
  using stand = new Stand(log, 3, 10);
  assertEquals(stand.lines(), ["warning", "a", "\ufffd"]);
  assertEquals(stand.styled("bold"), ["warning"]);
});

Deno.test("a drag selects the text as it was given, in either direction", async () => {
  const log = new Log();
  log.add("first\n  a\t世界 wraps here\nlast");
  using stand = new Stand(log, 5, 14);
  assertEquals(stand.lines().slice(1, 3), ["  a     世界", "  wraps here"]);
  await stand.drag([0, 2], [2, 6]);
  assertEquals(log.selection, "rst\n  a\t世界 wraps");
  assertEquals(stand.styled("reverse"), ["rst", "a     世世界界", "wraps"]);
  await stand.drag([4, 0], [1, 11]);
  assertEquals(log.selection, "界 wraps here\nlast");
  await stand.click(0, 0);
  assertEquals(log.selection, "");
});

Deno.test("a drag holds the text still while lines come, and the log then follows again", async () => {
  const log = numbered(5);
  using stand = new Stand(log, 2, 6);
  await stand.mouse("press", 0, 0);
  await stand.mouse("drag", 0, 1);
  addNumbers(log, 5, 9);
  await stand.mouse("drag", 1, 1);
  await stand.mouse("release", 1, 1);
  assertEquals(log.selection, "3\n4");
  assertEquals(stand.lines(), ["8", "9"]);
});

Deno.test("a stream that always has more lets the event loop turn", async () => {
  const log = new Log();
  let hasTurned = false;
  let chunks = 0;
  const timer = setTimeout(() => {
    hasTurned = true;
  });
  const flood = new ReadableStream({
    pull: (stream) =>
      hasTurned || ++chunks > 500 ? stream.close() : stream.enqueue("line\n".repeat(5000)),
  });
  await flood.pipeTo(log.stream());
  clearTimeout(timer);
  assertEquals(hasTurned, true);
});
