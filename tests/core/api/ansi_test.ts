// Reading coloured output.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { ansi, openHeadless, plainText, rgb } from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";

const ORANGE = rgb(255, 136, 0);

Deno.test("SGR is read in all its spellings", () => {
  for (
    const [parameters, style] of [
      ["01;34", { bold: true, fg: 4 }],
      ["2;3;5;7;8;9", {
        dim: true,
        italic: true,
        blink: true,
        reverse: true,
        invisible: true,
        strike: true,
      }],
      ["91;107", { fg: 9, bg: 15 }],
      ["38;5;208;48:5:0", { fg: 208, bg: 0 }],
      ["38;2;255;136;0;1", { fg: ORANGE, bold: true }],
      ["38:2:255:136:0;48:2::255:136:0;58:2:0:255:136:0", {
        fg: ORANGE,
        bg: ORANGE,
        underlineColor: ORANGE,
      }],
      ["38;2;255;136;", { fg: ORANGE }],
      ["4", { underline: true }],
      ["4:3;58;5;1", { underline: "curly", underlineColor: 1 }],
      ["21", { underline: "double" }],
      ["1;;3", { italic: true }],
      ["31;38;5;999;1", { fg: 1, bold: true }],
      ["53;1000;3", { italic: true }],
      ["38;2;1", undefined],
      ["4;4:0", undefined],
      ["1;2;3;4;5;7;8;9;31;41;58:5:1;22;23;24;25;27;28;29;39;49;59", undefined],
    ]
  ) {
    const expected = [style ? { text: "a", style } : { text: "a" }, { text: "b" }];
    assertEquals(ansi(`\x1b[${parameters}ma\x1b[mb`), expected, parameters);
    assertEquals(ansi(`\x9b${parameters}ma\x9b0mb`), expected, parameters);
  }
});

Deno.test("a link lasts until it is ended, through a reset", () => {
  const link = "https://example.com/a;b";
  assertEquals(ansi(`\x1b]8;id=1;${link}\x1b\\\x1b[1ma\x1b[0mb\x1b]8;;\x07c`), [
    { text: "a", style: { link, bold: true } },
    { text: "b", style: { link } },
    { text: "c" },
  ]);
  assertEquals(ansi(`\x1b]8;;${"x".repeat(3000)}\x07a`), [{ text: "a" }]);
});

Deno.test("every other sequence is dropped whole", () => {
  const sequences = [
    [
      "\x1b[2J",
      "\x1b[?1049h",
      "\x1b[>4;1m",
      "\x1b[1 q",
      "\x1b[K",
      "\x1b(B",
      "\x1b7",
      "\x1bc",
      "\x0f",
    ],
    ["\x1b]0;title\x07", "\x1b]52;c;AA\nAA\x1b\\", "\x1bPq#0\n~~\x1b\\", "\x1b_Ga=T;AAAA\x1b\\"],
    ["\x9d0;title\x9c", "\x1b[31\x18", "\x1b[3\x1b[m", "\x1b]0;cut\x1b[m"],
  ];
  for (const sequence of sequences.flat()) {
    assertEquals(ansi(`a${sequence}b`), [{ text: "a" }, { text: "b" }], JSON.stringify(sequence));
  }
  assertEquals(plainText(ansi("a\x1b]0;never ended\nb\t\x1b[3")), "a\nb\t");
  assertThrows(() => ansi(new Uint8Array(1)), TypeError, "give a string");
});

Deno.test("sequences of a million characters are read", () => {
  for (
    const [start, piece] of [["\x1b]", "x"], ["\x1b[", "1;"], ["", "\x9d\n"], ["\x1b[38", ":1"]]
  ) {
    assertEquals(plainText(ansi(`${start}${piece.repeat(500_000)}m`)).replace(/[\nm]/g, ""), "");
  }
});

Deno.test("whatever is read can be drawn, and holds no escape", () => {
  const pieces = [
    "\x1b",
    "\x1b[",
    "\x1b]8;;",
    "38",
    "5",
    "2",
    "4",
    "999",
    ";",
    ":",
    "m",
    "\x07",
    "\\",
    "a",
  ];
  using screen = openHeadless();
  for (const seed of seeds(500)) {
    const random = new Random(seed);
    const text = ansi(Array.from({ length: 30 }, () => random.pick(pieces)).join(""));
    screen.root.erase().put(0, 0, text);
    assert(!screen.root.lines()[0].includes("^"), `seed ${seed}`);
  }
});

Deno.test("a plain string is never interpreted", () => {
  using screen = openHeadless();
  assertEquals(screen.root.put(0, 0, ["\x1b[1m", "a"]).lines()[0], "^[[1ma");
});
