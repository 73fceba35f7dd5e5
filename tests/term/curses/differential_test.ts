// Seeded programs that read keys, follow resizes and show soft labels, on ncurses and on Mullion.
import { assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { Emulator, firstDifference } from "../../support/emulator.ts";
import { testWith } from "../../support/needs.ts";
import { Random, seeds } from "../../support/random.ts";
import { Rig } from "../../support/screens.ts";
import { perform } from "./steps.ts";

const STDSCR = { win: "stdscr" };
const WIN = { win: "win" };
const COLORS = [["start_color"], ["use_default_colors"], ["init_pair", 1, 1, 4], [
  "init_pair",
  2,
  3,
  2,
]];
/** As xterm sends them. */
const KEYS = [
  "\x1bOA",
  "\x1bOC",
  "\x1bOD",
  "\x1bOP",
  "\x1b[3~",
  "\x1b[Z",
  "\x1b[1;2D",
  "\x1bOE",
  "\x1bOw",
];
const ENTERS = ["\r", "\n"];

async function onNcurses(programs) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--no-config", import.meta.resolve("./real_ncurses.ts")],
    env: { LINES: "", COLUMNS: "", NO_COLOR: "", NCURSES_NO_UTF8_ACS: "1" },
    stdin: "piped",
    stdout: "piped",
    signal: AbortSignal.timeout(120_000),
  }).spawn();
  const written = new Response(JSON.stringify(programs)).body.pipeTo(child.stdin);
  const [{ stdout }] = await Promise.all([child.output(), written]);
  return JSON.parse(new TextDecoder().decode(stdout));
}

/** How Mullion differs from what ncurses did, or undefined. */
async function difference({ rows, cols, labels, steps }, wanted) {
  using rig = new Rig({ rows, cols, term: "xterm-256color" });
  using theirs = new Emulator(rows, cols);
  if (labels !== undefined) c.slk_init(labels);
  const windows = new Map([["stdscr", c.initscr({ screen: rig })]]);
  const type = (keys) => rig.session.input.receive(new TextEncoder().encode(keys));
  const calls = { ...c, type };
  for (const [i, step] of steps.entries()) {
    const where = `step ${i} of ${JSON.stringify(steps.slice(Math.max(0, i - 20), i + 1))}`;
    const result = await perform(calls, windows, step);
    if (result !== wanted[i].result) return `${where}: wanted ${wanted[i].result}, got ${result}`;
    if (step[0] === "resizeterm") {
      for (const emulator of [theirs, rig.emulator]) emulator.resize(step[1], step[2]);
    }
    theirs.write(wanted[i].drawn);
    rig.show();
    if (!/^(wget|wrefresh|doupdate|slk_(refresh|clear|restore))/.test(step[0])) continue;
    const cell = firstDifference(theirs.picture(), rig.emulator.picture());
    if (cell) {
      return [`${where}: ${cell}`, ...theirs.lines(), "Mullion:", ...rig.emulator.lines()].join(
        "\n",
      );
    }
  }
}

function test(name, count, generate) {
  testWith("libncursesw", "pty", "infocmp")(`agrees with ncurses on ${name}`, async () => {
    const programs = seeds(count).map((seed) => generate(new Random(seed)));
    const wanted = await onNcurses(programs);
    const found = [];
    for (const [seed, program] of programs.entries()) {
      const one = await difference(program, wanted[seed]);
      if (one) found.push(`seed ${seed}: ${one}`);
    }
    assertEquals(found.length, 0, found.slice(0, 3).join("\n"));
  });
}

function times(count, make) {
  return Array.from({ length: count }, make);
}

function style(random) {
  const attrs = ["BOLD", "UNDERLINE", "REVERSE"].filter(() => random.oneIn(3));
  return { attrs, pair: random.int(0, 2) };
}

/** A small window in some state, to read in. */
function readingWindow(random, { keypad, scrolls }) {
  const rows = random.int(2, 4);
  const cols = random.int(10, 14);
  return [
    ...COLORS,
    ["newwin", rows, cols, 1, 2, { as: "win" }],
    ["keypad", WIN, keypad],
    ["scrollok", WIN, scrolls],
    ["nodelay", WIN, true],
    ["wbkgd", WIN, { ...style(random), ch: random.pick([32, 46]) }],
    ["waddstr", WIN, "old text that lies there"],
    ["wattrset", WIN, style(random)],
    [random.oneIn(4) ? "noecho" : "echo"],
    [random.oneIn(3) ? "nonl" : "nl"],
    ["wmove", WIN, random.int(0, rows - 1), random.int(0, cols - 1)],
    ["wrefresh", WIN],
  ];
}

test("getch and get_wch", 60, (random) => {
  const steps = readingWindow(random, { keypad: !random.oneIn(4), scrolls: random.oneIn(2) });
  const read = random.pick(["wgetch", "wget_wch"]);
  const keys = [
    ..."abc é\t\b\x7f\x01",
    ...ENTERS,
    ...KEYS,
    "\x1bx",
    "\x1b\x7f",
    "\x1b\x1bOA",
    "\x1b[99~",
  ];
  for (let n = 0; n < 12; n++) {
    const key = random.pick(keys);
    const count = new TextEncoder().encode(key).length;
    steps.push(["type", key], ...times(count + 1, () => [read, WIN]));
    if (random.oneIn(6)) {
      steps.push(["ungetch", random.pick([13, 65, c.KEY_BACKSPACE])], [read, WIN]);
    }
  }
  return { rows: 6, cols: 20, steps };
});

test("the getstr family", 150, (random) => {
  const keypad = !random.oneIn(4);
  const steps = readingWindow(random, { keypad, scrolls: random.oneIn(2) });
  const isWide = random.oneIn(2);
  const read = isWide ? "wgetn_wstr" : "wgetnstr";
  const keys = [..."abcdefgh  \x7f\x7f\x15\x01", ...isWide ? ["é"] : [], ...KEYS];
  const ends = keypad ? [...ENTERS, "\x1bOB", "\x1bOM"] : ENTERS;
  for (let n = 0; n < 3; n++) {
    const line = times(random.int(0, keypad ? 7 : 3), () => random.pick(keys)).join("");
    if (!random.oneIn(8)) steps.push(["type", line + random.pick(ends)]);
    steps.push([read, WIN, random.pick([-1, 0, 3, 50])]);
    steps.push(["wmove", WIN, random.int(0, 1), random.int(5, 9)]);
  }
  if (random.oneIn(2)) {
    steps.push(["type", "cd\r"], ["ungetch", c.KEY_RESIZE], ["ungetch", 98], [read, WIN, 9]);
    steps.push(["wgetch", WIN]);
  }
  return { rows: 6, cols: 20, steps };
});

test("binding keys", 40, (random) => {
  const steps = [["keypad", STDSCR, true], ["nodelay", STDSCR, true], ["noecho"], [
    "set_escdelay",
    1,
  ]];
  const bindings = [
    ["\x1b[99~", 700],
    ["ab", 701],
    ["\x1bx", 702],
    ["\x1bO", 703],
    ["abc", 704],
    ["\x1bOAx", 705],
    ["\x1bOP", c.KEY_F(1)],
    ["\x1bOA", c.KEY_UP],
  ];
  for (let n = 0; n < 12; n++) {
    const [sequence, code] = random.pick(bindings);
    random.oneOf(
      () => steps.push(["define_key", sequence, code]),
      () => steps.push(["define_key", null, code]),
      () => steps.push(["key_defined", sequence], ["has_key", code]),
      () => steps.push(["keybound", code, 0], ["keybound", code, 1]),
      () => steps.push(["type", `${sequence}.`], ...times(7, () => ["wgetch", STDSCR])),
    );
  }
  return { rows: 2, cols: 10, steps };
});

test("how windows follow a resize", 60, (random) => {
  const steps = [["wrefresh", STDSCR], ["nodelay", STDSCR, true]];
  for (const name of ["a", "b", "c"]) {
    const size = [random.pick([0, 3, 8]), random.pick([0, 5, 20])];
    steps.push([
      "newwin",
      ...size,
      random.pick([0, 0, 4]),
      size[1] === 20 ? 0 : random.pick([0, 0, 6]),
      { as: name },
    ]);
    steps.push(["box", { win: name }, 0, 0], ["wrefresh", { win: name }]);
  }
  steps.push(["derwin", random.pick([STDSCR, { win: "a" }]), 0, 0, 0, 0, { as: "whole" }]);
  steps.push(["derwin", STDSCR, 2, 3, 1, 1, { as: "part" }]);
  for (let n = 0; n < 3; n++) {
    steps.push(["resizeterm", random.int(6, 12), random.int(15, 25)], ["wgetch", STDSCR]);
    steps.push(["wrefresh", { win: random.pick("abc") }]);
  }
  return { rows: 8, cols: 20, steps };
});

test("soft labels", 60, (random) => {
  const steps = [...COLORS, ["waddstr", STDSCR, "top"], ["wrefresh", STDSCR]];
  const texts = ["", "a", "Help", "  lead", "trail  ", "two wd", "much too long", "x\ty", null];
  for (let n = 0; n < 25; n++) {
    const set = () =>
      steps.push(["slk_set", random.int(0, 13), random.pick(texts), random.pick([0, 1, 2, 2, 3])]);
    random.oneOf(
      set,
      set,
      set,
      () => steps.push(["slk_label", random.int(0, 13)]),
      () => steps.push(["slk_refresh"]),
      () => steps.push(["slk_noutrefresh"], ["doupdate"]),
      () => steps.push([random.pick(["slk_clear", "slk_restore", "slk_restore", "slk_touch"])]),
      () => steps.push([random.pick(["slk_attron", "slk_attroff", "slk_attrset"]), style(random)]),
      () => steps.push(["slk_color", random.int(0, 2)]),
      () => steps.push(["wbkgd", STDSCR, { ...style(random), ch: 32 }], ["wrefresh", STDSCR]),
    );
  }
  return { rows: 4, cols: random.int(72, 100), labels: random.int(0, 3), steps };
});
