// Small scenes on which terminal libraries commonly fail.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as c from "../../../mod.ts";
import { testWith } from "../../support/needs.ts";
import { Recording, Rig } from "../../support/screens.ts";

const test = testWith("libvterm");
const row = (rig, y, read) =>
  Array.from({ length: rig.cols }, (_, x) => read(rig.emulator.cell(y, x)));

test("a window over half of a wide character blanks the other half, on the screen alone", () => {
  using rig = new Rig({ rows: 1, cols: 8 });
  rig.root.addstr("xy語z");
  const top = rig.window({ x: 3, rows: 1, cols: 1 }).put(0, 0, "#");
  assertEquals(rig.draw(), ["xy #z"]);
  top.place({ x: 2 });
  assertEquals(rig.draw(), ["xy# z"]);
  assertEquals(rig.root.lines(), ["xy語z"]);
  top.close();
  assertEquals(rig.draw(), ["xy語z"]);
});

test("no edit leaves half of a wide character", () => {
  const edits = [
    [(win) => c.mvwaddch(win, 0, 1, "#"), "a# b語"],
    [(win) => c.mvwaddch(win, 0, 2, "#"), "a #b語"],
    [(win) => c.mvwaddstr(win, 0, 2, "本"), "a 本語"],
    [(win) => c.mvwinsch(win, 0, 2, "#"), "a # b"],
    [(win) => c.mvwinsch(win, 0, 0, "#"), "#a語b"],
    [(win) => c.mvwdelch(win, 0, 2), "ab語"],
    [(win) => c.wclrtoeol(win.move(0, 2)), "a"],
    [(win) => {
      c.derwin(win, 2, 3, 0, 2).scroll(1);
      c.touchwin(win);
    }, "a"],
    [(win) => c.wresize(win, 2, 5), "a語b"],
  ];
  for (const [edit, wanted] of edits) {
    using rig = new Rig({ rows: 2, cols: 8 });
    const win = rig.window({ cols: 6 }).put(0, 0, "a語b語");
    rig.draw();
    edit(win);
    assertEquals(win.lines()[0], wanted, `${edit}`);
    assertEquals(rig.draw()[0], wanted, `${edit}`);
  }
});

test("the screen's edges cut a wide character to a blank", () => {
  using rig = new Rig({ rows: 1, cols: 4 });
  rig.window({ x: -1, cols: 6 }).put(0, 0, "語ab語");
  assertEquals(rig.draw(), [" ab"]);
});

test("a wide character in the last column wraps alike by cursor and by position", () => {
  using rig = new Rig({ rows: 4, cols: 4 });
  c.waddstr(rig.root, "abc語");
  c.mvwaddstr(rig.root, 2, 0, "abc");
  c.mvwaddch(rig.root, 2, 3, "語");
  assertEquals(rig.draw(), ["abc", "語", "abc", "語"]);
});

test("what follows a glyph of doubtful width is in its column, whatever width the terminal gives it", () => {
  for (const asTerminalSees of ["❤", "語"]) {
    using rig = new Rig({ rows: 1, cols: 8 });
    rig.root.put(0, 0, "abcd");
    rig.draw();
    rig.root.put(0, 0, "❤\ufe0fxy").refresh();
    rig.emulator.write(rig.take().replace("❤\ufe0f", asTerminalSees));
    assertEquals(row(rig, 0, ({ text }) => text).slice(1, 4), [
      asTerminalSees === "❤" ? " " : "",
      "x",
      "y",
    ]);
  }
});

test("a border is straight beside emoji sequences, Thai and Devanagari", () => {
  const words = ["👨‍👩‍👧‍👦", "🇯🇵", "👍🏽", "สวัสดีน้ำ", "नमस्ते क्षत्रिय", "1️⃣"];
  for (const x of [0, 8]) {
    using rig = new Rig({ rows: 8, cols: 16 });
    const box = rig.window({ cols: 12, border: true });
    words.forEach((word, y) => box.put(y, x, word));
    rig.draw();
    for (let y = 1; y <= words.length; y++) {
      assertEquals(
        row(rig, y, ({ text }) => text).slice(11),
        ["│", " ", " ", " ", " "],
        words[y - 1],
      );
    }
  }
});

test("a mark in a second call joins the letter in the last column", () => {
  for (const y of [0, 1]) {
    using rig = new Rig({ rows: 2, cols: 3 });
    c.mvwaddch(rig.root, y, 2, "e");
    c.waddstr(rig.root, "\u0301");
    assertEquals(rig.draw()[y], "  e\u0301");
    assertEquals(rig.root.cell(y, 2).text, "e\u0301");
  }
});

test("controls in text, titles and links never reach the terminal", () => {
  const nasty = "a\x1b[31mb\u009b31m\0\ud800\x07\x1b\\";
  using rig = new Rig({ rows: 6, cols: 40, title: nasty });
  rig.root.addstr(nasty, { link: nasty });
  rig.window({ y: 1, rows: 3, title: nasty }).put(0, 0, nasty);
  rig.root.blit({ y: 4, x: 0, rows: 1, cols: 3 }, { chars: [0x1b, 0x9b, 0xd800] });
  c.mvwaddchstr(rig.root, 5, 0, [0x1b, 0x9b, 7]);
  c.mvwhline(rig.root, 5, 3, 0x1b, 2);
  rig.setTitle(`${nasty}!`);
  const lines = rig.draw();
  assertEquals(lines[0], "a^[[31mb~[31m^@�^G^[\\");
  assertEquals(lines[4], "���");
  assertEquals(lines[5], "");
  for (const raw of ["\x1b[31m", "\u009b", "\0", "\x07"]) assert(!rig.output.includes(raw), raw);
});

test("filling every cell twice scrolls nothing, and keeps the last cell", () => {
  for (const lazyWrap of [true, false]) {
    using rig = new Rig({ rows: 3, cols: 4, caps: { lazyWrap } });
    for (const text of ["abcdefghijkl", "ABCDEFGHIJKL"]) {
      rig.root.move(0, 0).addstr(text);
      assertEquals(rig.draw(), text.match(/..../g));
    }
  }
});

test("a blue window is blue inside and nowhere else, without background colour erase", () => {
  for (const cols of [20, 30]) {
    using rig = new Rig({ rows: 5, cols: 30, term: "screen" });
    const win = rig.window({ y: 1, rows: 3, cols, style: { bg: "blue" }, scroll: true });
    for (
      const change of [
        () => win.addstr("some text\nmore text\nthe last"),
        () => win.scroll(),
        () => win.erase(),
      ]
    ) {
      change();
      rig.draw();
      const inside = (y, x) => y >= 1 && y <= 3 && x < cols ? 4 : -1;
      for (let y = 0; y < 5; y++) {
        assertEquals(
          row(rig, y, ({ bg }) => bg),
          row(rig, y, () => 0).map((_, x) => inside(y, x)),
        );
      }
    }
  }
});

test("colours come down to what the terminal has", () => {
  const shown = (term, fg) => {
    using rig = new Rig({ rows: 1, cols: 2, term });
    rig.root.put(0, 0, "x", { fg });
    rig.draw();
    assert(!rig.output.includes("38;2"));
    return rig.emulator.cell(0, 0).fg;
  };
  assertEquals(shown("xterm-256color", c.rgb(255, 135, 0)), 208);
  assertEquals(shown("xterm-256color", c.rgb(120, 118, 119)), 243);
  for (const term of ["screen", "tmux-256color", "linux"]) assertEquals(shown(term, "red"), 1);
  for (const term of ["screen", "linux"]) assertEquals(shown(term, c.rgb(250, 10, 10)), 1);
  assertEquals(shown("xterm-16color", 196), 9);
  assertEquals(shown("vt100", "red"), -1);
});

Deno.test("a run of one character is sent whole, never as REP", () => {
  using screen = new Recording({ term: "xterm-256color" });
  screen.root.put(0, 0, "=".repeat(40)).refresh();
  assertStringIncludes(screen.take(), "=".repeat(40));
});

test("a scroll keeps a repeated last row, and a popup above", () => {
  for (const popup of [false, true]) {
    for (const byScrolling of [false, true]) {
      using rig = new Rig({ rows: 5, cols: 40 });
      const fill = (rows) => [...rows].forEach((text, y) => rig.root.put(y, 0, text.repeat(40)));
      fill("1234Z");
      if (popup) rig.window({ y: 2, x: 1, rows: 1, cols: 1 }).put(0, 0, "#");
      rig.draw();
      if (byScrolling) rig.root.scroll();
      fill("234ZZ");
      assertEquals(rig.draw().map((line) => line.slice(0, 3)), [
        "222",
        "333",
        popup ? "4#4" : "444",
        "ZZZ",
        "ZZZ",
      ]);
      assertStringIncludes(rig.output, "\x1b[S");
    }
  }
});

test("a pane scrolls between margins, where the terminal has confirmed them", () => {
  using rig = new Rig({ rows: 6, cols: 60, caps: { margins: true } });
  const panes = [0, 30].map((x) => rig.window({ x, cols: 30, scroll: true }));
  for (let n = 0; n < 6; n++) for (const pane of panes) pane.addstr(`\n${String(n).repeat(25)}`);
  rig.draw();
  rig.output = "";
  panes[1].addstr("\nnew");
  assertEquals(rig.draw().map((line) => line[0] + line[30]), ["01", "12", "23", "34", "45", "5n"]);
  assert(rig.output.includes("\x1b[31;60s") && !rig.output.includes("111"));
});

test("all four corners show at 520 × 150", () => {
  using rig = new Rig({ rows: 150, cols: 520 });
  const corners = [[0, 0], [0, 519], [149, 0], [149, 519]];
  corners.forEach(([y, x], i) => c.mvwaddch(rig.root, y, x, 0x61 + i));
  rig.draw();
  assertEquals(corners.map(([y, x]) => rig.emulator.cell(y, x).text), [..."abcd"]);
});

test("resizing with frames in flight ends in the right picture", () => {
  using rig = new Rig({ rows: 4, cols: 80, worker: true, everyFrame: false });
  rig.window({ y: 1, x: 35, rows: 3, cols: 10, border: true }).addstr("語語語");
  const before = rig.draw();
  for (const [rows, cols] of [[4, 40], [4, 80], [0, 0], [1, 1], [4, 80]]) {
    rig.root.put(0, 0, `${cols}`.repeat(40));
    rig.refresh();
    rig.session.sizer.resize({ rows, cols });
  }
  rig.root.erase();
  assertEquals(rig.draw(), before);
});

test("init_pair recolours the cells that have the pair", () => {
  using rig = new Rig({ rows: 1, cols: 4 });
  c.initscr({ screen: rig });
  c.start_color();
  c.init_pair(1, 1, 4);
  c.init_pair(2, 3, 0);
  c.addch("a", c.COLOR_PAIR(1));
  c.addch("b", c.COLOR_PAIR(2));
  c.refresh();
  c.init_pair(1, 2, 5);
  c.refresh();
  rig.show();
  assertEquals(row(rig, 0, ({ fg, bg }) => `${fg}/${bg}`).slice(0, 2), ["2/5", "3/0"]);
});

test("shadows, opacity and see-through cells are blended with what lies beneath", () => {
  using rig = new Rig({ rows: 3, cols: 6 });
  rig.root.fill(rig.bounds, "x", { fg: "#ffffff", bg: "#c8c8c8" });
  rig.window({ rows: 1, cols: 2, shadow: true, style: { bg: "red" } });
  rig.window({ y: 2, cols: 2, opacity: 0.5, style: { bg: "#000000" } });
  rig.window({ y: 2, x: 3, transparent: true }).put(0, 1, "#");
  assertEquals(rig.draw(), ["  xxxx", "xxxxxx", "xxxx#x"]);
  const [ground, shade, dimmed] = [200, 82, 100].map((level) => c.rgb(level, level, level));
  assertEquals(row(rig, 1, ({ bg }) => bg), [ground, ground, shade, shade, ground, ground]);
  assertEquals(row(rig, 2, ({ bg }) => bg), [dimmed, dimmed, ground, ground, ground, ground]);
});

Deno.test("links and styled underlines are sent only where the terminal has them", () => {
  const sent = (term) => {
    using screen = new Recording({ term });
    const style = {
      link: "https://example.com/é",
      underline: "curly",
      underlineColor: 1,
      strike: true,
    };
    screen.root.put(0, 0, "ab", style).put(0, 2, "c").refresh();
    return screen.take().split("[2J")[1];
  };
  assertEquals(
    sent("xterm-kitty"),
    "\x1b]8;id=cu15;https://example.com/%C3%A9\x1b\\\x1b[4:3;9m\x1b[58;5;1mab\x1b]8;;\x1b\\\x1b[mc",
  );
  assertEquals(sent("linux"), "\x1b[4mab\x1b[mc");
});

Deno.test("frames are synchronized where the terminal can, and an empty one sends nothing", () => {
  using screen = new Recording({ caps: { synchronized: true } });
  screen.refresh();
  screen.take();
  screen.root.put(0, 0, "a").refresh();
  assertEquals(screen.take(), "\x1b[?2026ha\x1b[?2026l");
  screen.root.put(0, 0, "a").refresh();
  assertEquals(screen.take(), "");
});
