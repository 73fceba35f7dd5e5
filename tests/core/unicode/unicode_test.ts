import { assert, assertEquals, assertThrows } from "@std/assert";
import { clusterEnd, unclusteredWidth } from "../../../core/unicode/clusters.ts";
import * as c from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";

Deno.test("clusters agree with every case of Unicode's GraphemeBreakTest", () => {
  const lines = Deno.readTextFileSync(new URL("../../data/grapheme_breaks.txt", import.meta.url))
    .split("\n");
  const cases = lines.filter((line) => /^[^#]/.test(line));
  for (const line of cases) {
    const wanted = line.split("÷").filter((part) => part.trim()).map((part) =>
      String.fromCodePoint(...part.match(/\w+/g).map((hex) => parseInt(hex, 16)))
    );
    const text = wanted.join("");
    const found = [];
    for (let at = 0; at < text.length; at = clusterEnd(text, at)) {
      found.push(text.slice(at, clusterEnd(text, at)));
    }
    assertEquals(found, wanted, line);
  }
  assert(cases.length > 700);
});

Deno.test("widths", () => {
  const widths = {
    "a": 1,
    "e\u0301": 1,
    "語": 2,
    "한": 2,
    "\u1112\u1161\u11ab": 2,
    "❤": 1,
    "❤\ufe0f": 2,
    "👨‍👩‍👧": 2,
    "🇯🇵": 2,
    "\u200b": 0,
    "\x1b": 2,
    "\u{1faea}": 2,
  };
  for (const [text, width] of Object.entries(widths)) assertEquals(c.textWidth(text), width, text);
});

Deno.test("text takes as many columns as textWidth says, in one call or a code point at a time", () => {
  const parts = [
    "a",
    "語",
    "\u0301",
    "👍",
    "🏽",
    "\u200d",
    "❤",
    "\ufe0f",
    "🇯",
    "क",
    "्",
    "ि",
    "\u1112\u1161",
  ];
  using screen = c.openHeadless({ rows: 2, cols: 40 });
  for (const seed of seeds(1000)) {
    const random = new Random(seed);
    const points = ["x", ...Array.from({ length: 8 }, () => [...random.pick(parts)]).flat()];
    const { root } = screen;
    const text = points.join("");
    root.erase().addstr(text);
    assertEquals(root.cursor.x, c.textWidth(text), JSON.stringify(points));
    root.move(1, 0);
    points.forEach((point) => root.addstr(point));
    assertEquals([root.cursor.x, ...root.lines()], [
      c.textWidth(text),
      text,
      text,
    ], JSON.stringify(points));
  }
});

Deno.test("a base with 10,000 marks is cut at 32 code points", () => {
  using screen = c.openHeadless();
  screen.root.addstr(`a${"\u0301".repeat(10_000)}b`);
  for (let n = 0; n < 100; n++) screen.root.addstr("\u0302");
  assertEquals([0, 1].map((x) => screen.root.cell(0, x).text.length), [32, 32]);
});

Deno.test("a million distinct clusters exhaust nothing", () => {
  using screen = c.openHeadless({ rows: 10, cols: 100 });
  const cluster = (n) =>
    String.fromCharCode(0x61, 0x300 + n % 100, 0x300 + n / 100 % 100, 0x300 + n / 10_000);
  for (let n = 0; n < 1e6; n++) {
    screen.root.put(n / 100 % 10 | 0, n % 100, cluster(n));
    if (n % 5000 === 4999) {
      screen.refresh();
      screen.flush();
    }
  }
  assertEquals(screen.cell(9, 99).text, cluster(999_999));
  const { root, scene, pipeline: { presenter: { compositor } } } = screen.session;
  for (
    const grid of [root.grid, scene.base.grid, compositor.mirror.stack[0].grid, compositor.back]
  ) {
    assert(grid.pool.keys.length < 10_000);
  }
});

Deno.test("clipText and wrapText cut between clusters", () => {
  assertEquals(c.clipText("a語e\u0301z", 2), "a");
  assertEquals(c.clipText("a語e\u0301z", 4), "a語e\u0301");
  assertEquals(c.clipText("a語e\u0301z", 4, "…"), "a語…");
  assertEquals(c.wrapText("one two  three\n\n日本語です", 7), [
    "one two",
    "three",
    "",
    "日本語",
    "です",
  ]);
  assertEquals(c.graphemes("e\u0301🇯🇵"), ["e\u0301", "🇯🇵"]);
  assertThrows(() => c.wrapText("a", 0), RangeError, "at least 1");
});

Deno.test("a word takes the columns of its code points, and no cell holds more than two", () => {
  using screen = c.openHeadless({ rows: 2, cols: 40 });
  const { root } = screen;
  const widths = { "क्षत्रिय": 6, "स्त्री": 4, "লক্ষ্মী": 5, "রাষ্ট্র": 5, "കോം": 3, "க்ஷௌ": 3, "ਸ੍ਰੀ": 3 };
  for (const [word, width] of Object.entries(widths)) {
    root.erase().put(0, 0, `${word}|`).move(1, 0).addstr(`${word}|`);
    assertEquals(c.textWidth(word), width, word);
    assertEquals(root.cell(0, width).text, "|", word);
    assertEquals(root.cell(1, width).text, "|", word);
    assertEquals(root.lines(), [`${word}|`, `${word}|`]);
    for (let x = 0; x < width; x++) assert(unclusteredWidth(root.cell(0, x).text) <= 2, word);
  }
});

Deno.test("a cluster of 200,000 consonants is measured cell by cell", () => {
  assertEquals(c.textWidth("क्".repeat(200_000)), 200_000);
});
