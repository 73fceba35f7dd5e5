// deno-lint-ignore-file no-control-regex
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { SHELL_MODES } from "../../../core/protocol/settings.ts";
import { capabilitiesOf } from "../../../term/detect/profiles.ts";
import { transition } from "../../../workers/encode/modes.ts";
import { Random, seeds } from "../../support/random.ts";

const GUESS = capabilitiesOf(undefined, undefined, () => undefined);

function settings(caps, modes, active = true) {
  return { caps: { ...GUESS, ...caps }, modes: { ...SHELL_MODES, ...modes }, active, inline: true };
}

const taking = (caps, modes) => transition(settings(caps, modes, false), settings(caps, modes));

/** Does to a terminal's state what some escapes would. */
function follow(state, escapes) {
  for (const [, body, final] of escapes.matchAll(/\x1b\[([^a-z]*)([a-z])/g)) {
    if (final === "h" || final === "l") state[body] = final === "h" ? 1 : 0;
    else if (final === "s") state.saved[body] = state[body];
    else if (final === "r") state[body] = state.saved[body];
    else if (final === "m") state.otherKeys = Number(body.split(";")[1] ?? 0);
    else if (final === "t") state.titles += body === "22;2" ? 1 : -1;
    else if (body === "<") state.kittyStack.pop();
    else state.kittyStack.push(Number(body.slice(1)));
  }
}

Deno.test("whatever happens on the way, the terminal is given back as it was found", () => {
  for (const seed of seeds(300)) {
    const random = new Random(seed);
    const bit = () => random.int(0, 1);
    const foundModes = { "?1036": bit(), "?2027": bit(), "?2031": bit(), 8: bit() };
    Object.assign(foundModes, { otherKeys: random.int(0, 2), kittyKeys: bit() });
    const off = ["?5", "?1002", "?1003", "?1006"].map((mode) => [mode, 0]);
    const found = {
      ...foundModes,
      ...Object.fromEntries(off),
      "?25": 1,
      "?12": bit(),
      "?1004": bit(),
      "?2004": bit(),
      titles: 0,
    };
    const state = { ...found, kittyStack: [], saved: {} };
    const answered = { foundModes, kittyKeys: random.oneIn(2), otherKeys: true };
    let current = settings({}, {}, false);
    for (let step = 0; step < 12; step++) {
      const modes = {
        cursor: random.int(0, 2),
        mouse: random.pick([0, 1002, 1003]),
        title: random.pick([null, "a", "b"]),
      };
      for (const name of ["paste", "focus", "raw", "keyReleases", "flash", "theme"]) {
        modes[name] = random.oneIn(2);
      }
      const next = settings(step > 3 ? answered : {}, modes, !random.oneIn(4));
      follow(state, transition(current, next));
      current = next;
      if (current.active) {
        assert(state.kittyStack.length <= 1 && state["?1002"] + state["?1003"] <= 1);
        assertEquals(state["?1006"], modes.mouse === 0 ? 0 : 1);
      } else {
        assertEquals({ ...state, saved: 0 }, { ...found, kittyStack: [], saved: 0 }, `${seed}`);
      }
    }
  }
});

Deno.test("Ctrl+C is left to the driver unless the program takes it or wants releases", () => {
  assertEquals(taking({ kittyKeys: true }, {}), "");
  assertEquals(taking({ kittyKeys: true, foundModes: { kittyKeys: 1 } }, {}), "\x1b[>0u");
  assertEquals(taking({ kittyKeys: true }, { raw: true }), "\x1b[>5u");
  assertEquals(taking({ kittyKeys: true }, { keyReleases: true }), "\x1b[>31u");
  assertEquals(taking({ otherKeys: true, foundModes: { otherKeys: 2 } }, {}), "\x1b[>4;1m");
});

Deno.test("Alt is made to send ESC, and rows are not reordered", () => {
  assertEquals(taking({ foundModes: { "?1036": 0, 8: 1 } }, {}), "\x1b[8l\x1b[?1036h");
  assertEquals(taking({ foundModes: { "?1036": 1, 8: 0 } }, {}), "");
});

Deno.test("the kitty flags are pushed and popped on the alternate screen, whose own they are", () => {
  const on = { ...settings({ kittyKeys: true }, { raw: true }), inline: false };
  const off = { ...on, active: false };
  assertEquals(transition(off, on) + transition(on, off), "\x1b[?1049h\x1b[>5u\x1b[<u\x1b[?1049l");
});

Deno.test("redefined colours are sent again in the form that the terminal turns out to take", () => {
  const modes = { palette: { 1: 0x102030 } };
  const escapes = transition(settings({}, modes), settings({ redefinesColors: "linux" }, modes));
  assertStringIncludes(escapes, "\x1b]P1102030");
});

Deno.test("only the colours that were redefined are reset, as the rest may be the shell's theme", () => {
  const modes = { palette: { 1: 0x102030, 200: 0 } };
  const escapes = transition(settings({}, modes), settings({}, modes, false));
  assertEquals(escapes, "\x1b]104;200\x1b\\\x1b]104;1\x1b\\");
});
