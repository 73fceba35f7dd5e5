// Styled text: flattening, measuring, clipping, wrapping and drawing it.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as c from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";

const BOLD = { bold: true };
const RED = { fg: 1 };

Deno.test("inner styles win, and undefined says nothing", () => {
  const text = {
    text: ["a", { text: ["", "b"], style: { fg: 2, bold: false, bg: undefined } }, [["c"]]],
    style: { fg: 1, bold: true },
  };
  assertEquals(c.textSpans(text, { bg: 4 }), [
    { text: "a", style: { bg: 4, fg: 1, bold: true } },
    { text: "b", style: { bg: 4, fg: 2, bold: false } },
    { text: "c", style: { bg: 4, fg: 1, bold: true } },
  ]);
  assertEquals(c.plainText(text), "abc");
  assertEquals(c.textWidth(text), 3);
  assertEquals(c.textSpans([]), []);
});

Deno.test("a cluster that is split across spans is one cell, in the style of its start", () => {
  const text = [
    { text: "e", style: RED },
    "\u0301👩",
    { text: "\u200d", style: BOLD },
    "💻🇯",
    "🇵!",
  ];
  assertEquals(c.graphemes(text), ["e\u0301", "👩‍💻", "🇯🇵", "!"]);
  assertEquals(c.textWidth(text), 6);
  assertEquals(c.plainText(c.clipText(text, 4)), "e\u0301👩‍💻");
  using screen = c.openHeadless({ rows: 2, cols: 8 });
  screen.root.put(1, 0, text).addstr(text);
  for (const y of [0, 1]) {
    assertEquals(screen.root.lines()[y], c.plainText(text));
    assertEquals(screen.root.cell(y, 0), { text: "e\u0301", style: RED });
    assertEquals(screen.root.cell(y, 5).text, "!");
  }
});

Deno.test("a conjunct that takes several cells is one character", () => {
  assertEquals(c.graphemes("aस्त्री\r\n"), ["a", "स्त्री", "\r", "\n"]);
  assertEquals(c.textWidth("स्त्री"), 4);
  assertEquals(c.clipText("aस्त्रीb", 4), "a");
  assertEquals(c.wrapText("aस्त्रीb", 4), ["a", "स्त्री", "b"]);
  assertEquals(c.wrapText("स्त्री", 2).map(c.textWidth), [2, 2]);
});

Deno.test("a deep text is taken, and an endless one is refused", () => {
  let deep = "";
  for (let i = 0; i < 50_000; i++) deep = [deep, "x"];
  assertEquals(c.textWidth(deep), 50_000);
  const cycle = ["x"];
  cycle.push({ text: cycle, style: BOLD });
  assertThrows(() => c.textWidth(cycle), RangeError, "contains itself");
  let doubling = [];
  for (let i = 0; i < 60; i++) doubling = [doubling, doubling];
  assertThrows(() => c.textWidth(doubling), RangeError, "parts");
});

Deno.test("clipping and putting look at little more than fits", () => {
  const parts = Array.from({ length: 1000 }, (_, i) => i < 50 ? "\u200b" : "x");
  parts.push(Symbol("never reached"));
  using screen = c.openHeadless({ rows: 1, cols: 4 });
  assertEquals(screen.root.put(0, -90, parts).lines(), ["xxxx"]);
  assertEquals(c.plainText(c.clipText(parts, 3, "…")).slice(50), "xx…");
});

Deno.test("what is no text is refused", () => {
  for (const bad of [5, null, undefined, {}, ["a", true], { text: 5 }, { text: "a", style: 1 }]) {
    assertThrows(() => c.wrapText(bad, 9), TypeError, "Cannot use");
  }
});

Deno.test("clipped text keeps its styles, and the ellipsis takes the one that it replaces", () => {
  const text = ["ab", { text: "世界", style: RED }, "z"];
  assertEquals(c.clipText(text, 5, "…"), [
    { text: "ab" },
    { text: "世", style: RED },
    { text: "…", style: RED },
  ]);
  assertEquals(c.clipText("abc", 2, { text: "…", style: BOLD }), [
    { text: "a" },
    { text: "…", style: BOLD },
  ]);
  assertEquals(c.clipText(text, 7, "…"), text);
  assertEquals(c.clipText(text, 0, "…"), []);
  assertEquals(c.clipText("abcd", 2, "..."), "ab");
  assertEquals(c.clipText("abcd", 3, "..."), "...");
});

Deno.test("wrapped text keeps its styles, and tabs line up across spans", () => {
  assertEquals(
    c.wrapText([{ text: "one t", style: RED }, "wo\ra", { text: "\tb", style: BOLD }], 9),
    [
      [{ text: "one t", style: RED }, { text: "wo" }],
      [{ text: "a" }, { text: "       b", style: BOLD }],
    ],
  );
});

for (
  const [name, text, width, lines] of [
    ["every kind of line end", "a\r\nb\rc\n\nd\n", 9, ["a", "b", "c", "", "d", ""]],
    ["tabs", "id\tname\tage\tto be\there", 20, ["id      name    age", "to be   here"]],
    ["tabs with no limit", "世\tb\n\tc", Infinity, ["世      b", "        c"]],
    ["an indent", "  one two three", 10, ["  one two", "  three"]],
    ["an indent of a tab", "\tone two three", 16, ["        one two", "        three"]],
    ["an indent that leaves no room for a word", "    indented text", 10, [
      "  indented",
      "    text",
    ]],
    ["an indent wider than a line", "          ab cd", 6, ["    ab", "   cd"]],
    ["an indented word that is too long", "  abcdefghij", 6, ["  abcd", "  efgh", "  ij"]],
    ["only blanks", "         ", 4, [""]],
    ["Chinese after Latin", "Deno 是一个现代的运行时", 13, ["Deno 是一个现", "代的运行时"]],
    ["Latin inside Chinese", "我用TypeScript写", 12, ["我用", "TypeScript写"]],
    ["closing punctuation", "你好世界。再见", 8, ["你好世", "界。再见"]],
    ["opening punctuation", "他说了「你好」", 8, ["他说了", "「你好」"]],
    ["small kana", "あいうちょっと", 8, ["あいう", "ちょっと"]],
    ["Korean, by words", "안녕 하세요", 8, ["안녕", "하세요"]],
    ["Thai, by words", "ภาษาไทยง่าย", 6, ["ภาษา", "ไทยง่าย"]],
    ["a hyphen", "a well-known fact", 9, ["a well-", "known", "fact"]],
    ["a URL", "see https://example.com/some/path", 18, [
      "see https://",
      "example.com/some/",
      "path",
    ]],
    ["a sign, a flag and a root", "to -5 --all /usr", 7, ["to -5", "--all", "/usr"]],
    ["a date and a fraction", "on 2024-05 or 1/2", 9, ["on", "2024-05", "or 1/2"]],
    ["a no-break space", "is 10\u00a0km", 6, ["is", "10\u00a0km"]],
    ["an em dash", "a one—two", 7, ["a one—", "two"]],
    ["a thin space", "a one\u2009two", 7, ["a one\u2009", "two"]],
    ["Tibetan", "ཀཁ་ཀཁག་ཀ་།", 5, ["ཀཁ་", "ཀཁག་", "ཀ་།"]],
    ["Ethiopic", "ሰላም፡ለዓለም", 6, ["ሰላም፡", "ለዓለም"]],
    ["a zero-width space", "abc\u200bdefg", 5, ["abc\u200b", "defg"]],
  ]
) Deno.test(`wrapText knows ${name}`, () => assertEquals(c.wrapText(text, width), lines));

Deno.test("wrapping loses nothing, fits, and is the same with styles", () => {
  const pieces = [
    "a",
    "word",
    "longerword",
    " ",
    "  ",
    "\t",
    "\n",
    "世",
    "。",
    "「",
    "e\u0301",
    "👩‍💻",
    "ไทย",
  ];
  for (const seed of seeds(300)) {
    const random = new Random(seed);
    const parts = Array.from({ length: random.int(0, 25) }, () => random.pick(pieces));
    const width = random.int(2, 20);
    const lines = c.wrapText(parts.join(""), width);
    const message = `seed ${seed}: ${JSON.stringify(lines)}`;
    assert(lines.every((line) => c.textWidth(line) <= width), message);
    assertEquals(lines.join("").replace(/\s/g, ""), parts.join("").replace(/\s/g, ""), message);
    const styled = parts.map((text, fg) => ({ text, style: { fg } }));
    assertEquals(c.wrapText(styled, width).map(c.plainText), lines, message);
  }
});

const EVERYTHING = {
  bold: true,
  dim: true,
  italic: true,
  blink: true,
  reverse: true,
  invisible: true,
  strike: true,
  underline: "curly",
  link: "https://example.com/",
};

Deno.test("false turns a window's style off, in every way to draw", () => {
  using screen = c.openHeadless({ rows: 1, cols: 9 });
  const window = screen.window({ style: EVERYTHING });
  for (const name of Object.keys(EVERYTHING)) {
    const style = { [name]: name === "link" ? "" : false };
    const { [name]: _off, ...rest } = EVERYTHING;
    window.erase().addstr("a", style);
    window.put(0, 1, "b", style).put(0, 2, [{ text: "世", style }]);
    window.fill({ y: 0, x: 4, rows: 1, cols: 1 }, "c", style);
    window.region({ x: 5, style }).put(0, 0, "d");
    for (let x = 0; x < 6; x++) assertEquals(window.cell(0, x).style, rest, `${name} at ${x}`);
  }
});

Deno.test("a window's link and underline lie under the text's own", () => {
  using screen = c.openHeadless({ rows: 1, cols: 9 });
  const link = "https://example.com/";
  const window = screen.window({ style: { link, underline: "curly" } });
  window.put(0, 1, "b", { underlineColor: 1, underline: true }).addstr("a");
  screen.refresh();
  assertEquals(screen.cell(0, 0).style, { link, underline: "curly" });
  assertEquals(screen.cell(0, 1).style, { link, underline: true, underlineColor: 1 });
});

Deno.test("a title takes styled text, over the border's style", () => {
  using screen = c.openHeadless({ rows: 3, cols: 12 });
  const title = ["a ", { text: "long title", style: { fg: 2, bold: false } }];
  const window = screen.window({ title, borderStyle: { fg: 1, bold: true } });
  assertThrows(() => window.configure({ title: { text: "x", style: { fg: "mauve" } } }), TypeError);
  screen.refresh();
  assertEquals(screen.lines()[0], "┌─ a lon… ─┐");
  assertEquals(screen.cell(0, 3).style, { fg: 1, bold: true });
  assertEquals(screen.cell(0, 5).style, {
    fg: 2,
  });
});

Deno.test("short hexadecimal colours and gray are colours", () => {
  using screen = c.openHeadless();
  const drawn = (fg) => screen.root.put(0, 0, "x", { fg }).cell(0, 0).style.fg;
  assertEquals(["#f80", "#F80", "gray", "grey"].map(drawn), [
    c.rgb(255, 136, 0),
    drawn("#ff8800"),
    8,
    8,
  ]);
  for (const bad of ["#f8", "#ff880", "#ff88000ff", ["#f80"]]) {
    assertThrows(() => drawn(bad), TypeError);
  }
});
