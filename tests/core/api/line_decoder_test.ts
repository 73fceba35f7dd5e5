import { assert, assertEquals } from "@std/assert";
import { LineDecoder, openHeadless, plainText } from "../../../mod.ts";
import { Log } from "../../../core/widgets/mod.ts";
import { Emulator } from "../../support/emulator.ts";
import { testWith } from "../../support/needs.ts";
import { Random, seeds } from "../../support/random.ts";

function decoded(...chunks) {
  const decoder = new LineDecoder();
  return [...chunks.flatMap((chunk) => decoder.write(chunk)), decoder.unfinished];
}

for (
  const [name, output, lines] of [
    ["CR writes over a line", "12345\rab\r\n", ["ab345", ""]],
    ["Backspace goes back, and stops at the start", "ab\b\b\bX", ["Xb"]],
    ["erasing to the end", "abc\b\b\x1b[K", ["a"]],
    ["erasing to the start", "abc\b\b\x1b[1K", ["  c"]],
    ["erasing all leaves the cursor", "abc\x1b[2Kd", ["   d"]],
    ["a move to the first column", "abc\x1b[2K\x1b[1Gd", ["d"]],
    ["half of a wide character", "世界\rx", ["x 界"]],
    ["a tab", "a\tb\n123456789\r\tX", ["a\tb", "12345678X"]],
    ["other sequences and controls", "\x1b[2J\x1b[?25l\x1b]0;t\x07a\x00\x1b(B\x1b[3Ab\x7f", ["ab"]],
    ["a string that never ends", "a\x1b]0;title\nb", ["a", "b"]],
  ]
) {
  Deno.test(`a program's output: ${name}, whole or a unit at a time`, () => {
    assertEquals(decoded(output).map(plainText), lines);
    assertEquals(decoded(...output.split("")).map(plainText), lines);
  });
}

Deno.test("a link carries over lines, and a cluster that is cut stays whole", () => {
  const link = "https://example.com/";
  const output = `\x1b]8;;${link}\x1b\\a\nb\x1b]8;;\x07xxxx\r👩‍💻e\u0301`;
  const lines = [[{ text: "a", style: { link } }], [{ text: "👩‍💻e\u0301xx" }]];
  assertEquals(decoded(...output.split("")), lines);
  assertEquals(decoded(output), lines);
});

Deno.test("an endless sequence and an endless line take bounded memory, and no text is lost", () => {
  const picture = Array(200).fill("A".repeat(5000));
  assertEquals(decoded("a\x1b_G", ...picture, "\x1b", "\\b").map(plainText), ["ab"]);
  const lengths = decoded(...Array(5).fill("x".repeat(1e6))).map((line) => plainText(line).length);
  assertEquals(lengths, [2 ** 22, 5e6 - 2 ** 22]);
});

// deno-fmt-ignore
const PIECES = [
  "a", "word ", "é", "e\u0301", "\r\n", "\r", "\b", "\t", "\x1b[K", "\x1b[1K", "\x1b[2K", "\x1b[1m",
  "\x1b[31m", "\x1b[38;5;200m", "\x1b[38;2;1;2;3m", "\x1b[m", "\x1b]0;title\x07", "\x1b[?25l", "\x07",
];

testWith("libvterm")("a log shows what libvterm does, wherever the bytes are cut", () => {
  const [rows, cols] = [30, 300];
  using screen = openHeadless({ rows, cols });
  for (const seed of seeds(150)) {
    const random = new Random(seed);
    // libvterm keeps half of a wide character that is written over, so those lines are only added to.
    const piece = () => random.oneIn(15) ? "\r\n警告 😀\r\n" : random.pick(PIECES);
    const output = Array.from({ length: random.int(1, 28) }, piece).join("");
    const bytes = new TextEncoder().encode(output);
    const log = new Log({ wrap: false });
    for (let at = 0, end = 0; at < bytes.length; at = end) {
      end = at + random.int(1, 9);
      log.write(bytes.subarray(at, end));
      if (random.oneIn(3)) log.draw(screen.root);
    }
    log.draw(screen.root);
    using terminal = new Emulator(rows, cols);
    terminal.write(bytes);
    const message = `seed ${seed}: ${JSON.stringify(output)}`;
    for (const [y, line] of screen.root.lines().slice(0, log.count + 1).entries()) {
      const cells = Array.from({ length: line.length + 20 }, (_, x) => terminal.cell(y, x));
      assertEquals(line, cells.map(({ text }) => text).join("").trimEnd(), message);
      cells.forEach(({ text, fg, bold }, x) => {
        const { style } = screen.root.cell(y, x);
        assert(!text.trim() || (fg === (style.fg ?? -1) && bold === !!style.bold), message);
      });
    }
  }
});
