// Line ends as the object API has them, and the style that a window gives its text.
import { assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { curses } from "../../support/screens.ts";

function written(pieces, rows = 4) {
  using screen = c.openHeadless({ rows, cols: 4 });
  const window = screen.window({ scroll: true });
  for (const piece of pieces) window.addstr(piece);
  return window.lines();
}

Deno.test("CR LF ends a line and erases nothing, in one call or two", () => {
  assertEquals(written(["ab\r\ncd"]), ["ab", "cd", "", ""]);
  assertEquals(written(["ab\r", "\ncd\r\n", "\r\ne"]), ["ab", "cd", "", "e"]);
  assertEquals(written(["a\r\nb\r\nc"], 2), ["b", "c"]);
});

Deno.test("a lone CR goes back to the start of its line, even one that has filled its row", () => {
  assertEquals(written(["10%", "\r25%"]), ["25%", "", "", ""]);
  assertEquals(written(["100%", "\rdone", "\nok"]), ["done", "ok", "", ""]);
});

Deno.test("a line that fills its row is followed by no empty one, but an empty line is kept", () => {
  assertEquals(written(["abcd\n語語", "\r\nx"]), ["abcd", "語語", "x", ""]);
  assertEquals(written(["abcd\n\nx"]), ["abcd", "", "x", ""]);
  assertEquals(written(["abcde\nx"]), ["abcd", "e", "x", ""]);
  assertEquals(written(["abce", "\u0301\nx"]), ["abce\u0301", "x", "", ""]);
});

Deno.test("lines come out the same whatever ends them and wherever the calls are cut", () => {
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    const lines = Array.from({ length: 6 }, () => "abcdefgh".slice(0, random.int(0, 8)));
    const text = lines.map((line) => line + random.pick(["\n", "\r\n"])).join("");
    const cuts = [0, random.int(0, 20), random.int(20, 40), Infinity];
    const pieces = cuts.slice(1).map((end, i) => text.slice(cuts[i], end));
    const rows = lines.flatMap((line) => line.match(/.{1,4}/g) ?? [""]);
    assertEquals(written(pieces), [...rows.slice(-3), ""], `seed ${seed}`);
  }
});

Deno.test("the curses functions keep ncurses' line ends", () => {
  using _ = curses(4, 4);
  c.addstr("ab\r\ncdef\ng");
  assertEquals(c.stdscr.lines(), ["", "cdef", "", "g"]);
});

Deno.test("every way of drawing takes the window's link, and blanks do not", () => {
  using screen = c.openHeadless({ rows: 1, cols: 8 });
  const link = "https://example.com/";
  const window = screen.window({ style: { link } });
  const cellAt = (x) => ({ y: 0, x, rows: 1, cols: 1 });
  window.addstr("a");
  c.waddch(window, 0x62);
  window.put(0, 2, "c", { bold: true }).fill(cellAt(3), "d").blit(cellAt(4), { chars: "e" });
  const links = () => [0, 1, 2, 3, 4, 5].map((x) => window.cell(0, x).style.link);
  assertEquals(window.lines(), ["abcde"]);
  assertEquals(links(), [link, link, link, link, link, undefined]);
});

Deno.test("a new style for the window reaches its text, which keeps what is its own", () => {
  using screen = c.openHeadless({ rows: 1, cols: 8 });
  const window = screen.window({ style: { link: "old:", underline: "curly" } });
  window.put(0, 0, "語").put(0, 2, "b", { link: "own:", strike: true });
  window.configure({ style: { link: "new:", fg: 2 } });
  assertEquals([0, 1, 2, 3].map((x) => window.cell(0, x)), [
    { text: "語", style: { fg: 2, link: "new:" } },
    { text: "語", style: { fg: 2, link: "new:" } },
    { text: "b", style: { fg: 2, strike: true, link: "own:" } },
    { text: " ", style: { fg: 2 } },
  ]);
});

Deno.test("a cluster that takes several cells loses no letter, whichever call draws it", () => {
  using _ = curses(4, 8);
  const conjunct = "स्त्री";
  c.mvaddch(0, 0, conjunct);
  c.mvadd_wchstr(1, 0, [c.setcchar(conjunct, 0, 0)]);
  c.mvinsch(2, 0, conjunct);
  assertEquals(c.mvhline(3, 0, conjunct, 8), c.ERR);
  assertEquals(c.stdscr.lines(), [conjunct, conjunct, conjunct, ""]);
});
