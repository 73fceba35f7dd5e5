import { assert, assertEquals, assertThrows } from "@std/assert";
import { A_INVIS } from "../../../mod.ts";
import { capabilitiesOf, untilAnswered } from "../../../term/detect/profiles.ts";
import { findTerminfo } from "../../../term/detect/terminfo.ts";
import { ALTCHARSET } from "../../../core/cells/cell.ts";
import { testWith } from "../../support/needs.ts";

const noEnv = () => undefined;
const guess = (name, env = {}) => capabilitiesOf(name, undefined, (variable) => env[variable]);

testWith("infocmp")("the built-in profiles claim nothing that terminfo denies", () => {
  const names = [
    "xterm",
    "xterm-256color",
    "xterm-r5",
    "tmux-256color",
    "screen",
    "linux",
    "vt100",
  ];
  for (const name of names) {
    const profile = guess(name);
    const read = capabilitiesOf(name, findTerminfo(name, noEnv), noEnv);
    assertEquals(profile.colors, read.colors, name);
    assertEquals(profile.attrs & ~read.attrs & ~ALTCHARSET, 0, name);
    for (const [key, value] of Object.entries(profile)) {
      if (value === true) assertEquals(read[key], true, `${name} ${key}`);
    }
  }
});

Deno.test("a terminal of unknown name gets only what is harmless everywhere", () => {
  const { colors, trueColor, backColorErase, scrollsByCount, attrs } = guess(undefined);
  assertEquals(colors, 256);
  assertEquals(trueColor, false);
  assertEquals(backColorErase, false);
  assertEquals(scrollsByCount, false);
  assertEquals(attrs & A_INVIS, 0);
});

Deno.test("a name is not trusted with invisible text until the terminal has answered", () => {
  assert(guess("xterm-256color").attrs & A_INVIS);
  assertEquals(untilAnswered(guess("xterm-256color")).attrs & A_INVIS, 0);
});

Deno.test("COLORTERM counts, unless it was left by the terminal around this one", () => {
  const hasTrueColor = (name, env) => guess(name, { COLORTERM: "truecolor", ...env }).trueColor;
  assertEquals(
    ["xterm-256color", "linux", "screen", "screen-256color"].map((name) => hasTrueColor(name)),
    [true, false, false, false],
  );
  assert(hasTrueColor("screen-256color", { TMUX: "socket" }));
});

Deno.test("xterm and the multiplexers have as many colours with the environment as without", () => {
  assertEquals(guess("xterm", { XTERM_VERSION: "XTerm(379)" }).colors, 256);
  assertEquals(guess("screen", { STY: "1.pts" }).colors, 256);
  assertEquals(guess("xterm").colors, 8);
  assertEquals(guess("linux", { XTERM_VERSION: "x" }).colors, 8);
});

Deno.test("the environment decides no colour and UTF-8, and a dumb terminal is refused", () => {
  assertEquals([undefined, "xterm-kitty"].map((name) => guess(name, { NO_COLOR: "1" }).colors), [
    0,
    0,
  ]);
  const locales = [{}, { LANG: "de_DE.UTF-8" }, { LANG: "de_DE.UTF-8", LC_ALL: "C" }];
  assertEquals(locales.map((env) => guess("xterm", env).utf8), [true, true, false]);
  assertThrows(() => guess("dumb"), Error, "no ANSI cursor addressing");
});
