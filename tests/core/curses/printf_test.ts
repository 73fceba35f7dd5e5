import { assertEquals } from "@std/assert";
import { format } from "../../../core/curses/printf.ts";
import { scan } from "../../../core/curses/scanf.ts";
import { testWith } from "../../support/needs.ts";
import { Random, seeds } from "../../support/random.ts";

testWith("glibc")("format agrees with the C library's snprintf", () => {
  const form = (type) => ({
    name: "snprintf",
    parameters: ["buffer", "usize", "buffer", type],
    result: "i32",
  });
  const libc = Deno.dlopen("libc.so.6", {
    whole: form("i32"),
    real: form("f64"),
    text: form("buffer"),
  });
  const bytes = (text) => new TextEncoder().encode(`${text}\0`);
  const out = new Uint8Array(1000);
  for (const seed of seeds(5000)) {
    const random = new Random(seed);
    const letter = random.pick("diuoxXfeEgGs");
    const flags = [..."-+ #0"].filter(() => random.oneIn(4)).join("");
    const template = `<%${flags}${random.pick(["", 1, 8, 15])}${
      random.pick(["", "", ".", ".0", ".2", ".17"])
    }${letter}>`;
    const real = random.pick([
      0,
      -0,
      0.5,
      2.5,
      0.125,
      9.9999999,
      1e21,
      1e-7,
      100000,
      1e300,
      Infinity,
      random.int(-9999, 9999) / 64,
    ]);
    const kind = letter === "s" ? "text" : /[feg]/i.test(letter) ? "real" : "whole";
    const value =
      { text: "word", real, whole: random.pick([0, -1, 255, random.int(-1e6, 1e6)]) }[kind];
    const length = libc.symbols[kind](
      out,
      1000n,
      bytes(template),
      kind === "text" ? bytes(value) : value,
    );
    assertEquals(
      format(template, [value]),
      new TextDecoder().decode(out.subarray(0, length)),
      `${template} ${value}`,
    );
  }
  libc.close();
});

Deno.test("format takes stars, positions, bigints and characters, and pads by columns", () => {
  assertEquals(format("%*d|%-*.*f|%%", [4, 7, 6, 1, 2.25]), "   7|2.2   |%");
  assertEquals(format("%2$s %1$lld %3$hhu", [2n ** 63n, "a", 257]), "a 9223372036854775808 1");
  assertEquals(format("%c%c|%-5s|%.1s", [0x1f600, "é", "語", "😀x"]), "😀é|語   |😀");
});

Deno.test("format refuses what it cannot do", () => {
  for (
    const [template, ...values] of [["%d"], ["%d", "1"], ["%n", 1], ["%"], ["%99999999d", 1], [
      "%*d",
      0.5,
      1,
    ], ["%c", -1]]
  ) {
    assertEquals(format(template, values), undefined, template);
  }
});

Deno.test("scan reads up to the first mismatch", () => {
  assertEquals(scan("%d,%x %i %f%%", " -12,ff 010 1.5e2%"), [-12, 255, 8, 150]);
  assertEquals(scan("%2s%c%*d %[^;];%[a-c]", "語b 4 x y;abz"), ["語b", " ", "x y", "ab"]);
  assertEquals(scan("%d-%d", "1+2"), [1]);
});

Deno.test("a value that cannot become text, or a result too long to hold, is refused", () => {
  const throwing = {
    toString() {
      throw new Error("no text");
    },
  };
  for (const value of [Object.create(null), [Symbol()], throwing]) {
    for (const template of ["%s", "%5.2s", "%d", "%c", "%*d", "%.*f"]) {
      assertEquals(format(template, [value, 1]), undefined);
    }
  }
  assertEquals(format("%s", [Symbol("x")]), "Symbol(x)");
  assertEquals(format("%1$1000000d".repeat(600), [1]), undefined);
  assertEquals(format("%d", [10n ** 400n]), `1${"0".repeat(400)}`);
});
