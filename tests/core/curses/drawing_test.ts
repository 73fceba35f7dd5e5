// The drawing calls, where the differential test cannot reach.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as c from "../../../mod.ts";
import * as drawing from "../../../core/curses/mod.ts";
import * as terminal from "../../../term/curses/mod.ts";
import { Random } from "../../support/random.ts";
import { curses, Recording } from "../../support/screens.ts";

const { ERR, OK } = c;

Deno.test("no curses function throws, whatever it is given, and the screen goes on working", () => {
  // These exit, open stdout, take time, wait for keys, or change what later tests find.
  const skipped = `initscr newterm set_term delscreen exit_curses exit_terminfo filter ripoffline
    slk_init use_env use_tioctl use_extended_names typeahead napms delay_output flash`.split(/\s+/);
  const readsKeys = /get_?n?_?w?(ch|str)$|scanw$/;
  const names = Object.keys({ ...drawing, ...terminal }).filter((name) =>
    typeof c[name] === "function" && /^[a-z_]+$/.test(name) && !skipped.includes(name) &&
    !readsKeys.test(name)
  );
  const random = new Random(1);
  for (let round = 0; round < 150; round++) {
    using screen = curses(6, 12);
    const win = c.newwin(3, 5, 1, 1);
    const gone = c.newwin(1, 1, 0, 0);
    const pad = c.newpad(9, 20);
    const panel = c.new_panel(c.newwin(2, 4, 2, 2));
    c.delwin(gone);
    const windows = [
      win,
      win,
      c.derwin(win, 2, 3, 1, 1),
      pad,
      gone,
      null,
      c.stdscr,
      c.curscr,
      c.panel_window(panel),
      panel,
    ];
    const others = [
      NaN,
      1.5,
      -1,
      2 ** 31,
      1e9,
      Infinity,
      "",
      "語",
      "a\u0301\n",
      "%s%n",
      null,
      undefined,
      true,
      [97],
      {},
      c.WACS_PI,
    ];
    for (const name of names.toSorted(() => random.int(-1, 1))) {
      const args = Array.from(
        { length: c[name].length },
        (_, i) =>
          i === 0 && !random.oneIn(4)
            ? random.pick(windows)
            : random.oneIn(3)
            ? random.pick(others)
            : random.int(0, 4),
      );
      try {
        c[name](...args);
      } catch (error) {
        throw new Error(`${name}(${Deno.inspect(args, { depth: 0 })})`, { cause: error });
      }
    }
    screen.resize(6, 12);
    c.ungetch(0);
    screen.window({ y: 0, x: 0 }).put(0, 0, "fine");
    screen.refresh();
    assertEquals(screen.lines()[0], "fine");
  }
});

Deno.test("windows past the limits are refused at once", () => {
  using _ = curses();
  assertEquals(c.newwin(1e9, 1e9, 0, 0), null);
  assertEquals(c.newpad(1e6, 101), null);
  assertEquals(c.newpad(1, 32_768), null);
  assertEquals(c.newwin(1.5, 1, 0, 0), null);
  assertEquals(c.wresize(c.stdscr, 1e9, 1e9), ERR);
  const windows = Array.from({ length: 20_000 }, () => c.newwin(1, 1, 0, 0));
  assertEquals(windows.indexOf(null), 19_999);
  c.delwin(windows[0]);
  assert(c.newwin(1, 1, 0, 0));
});

Deno.test("a pad of 100,000 rows takes 12 bytes a cell, and scrolls without moving one", () => {
  using screen = curses(2, 10);
  const pad = c.newpad(100_000, 200);
  const { cells } = pad.surface.grid;
  c.scrollok(pad, true);
  c.mvwaddstr(pad, 99_999, 0, "last");
  const at = cells.indexOf(0x6c);
  c.waddstr(pad, "\nnew");
  c.prefresh(pad, 99_998, 0, 0, 0, 1, 9);
  c.pechochar(pad, "!");
  assertEquals(screen.lines(), ["last", "new!"]);
  assertEquals(cells.byteLength, 2.4e8);
  assertEquals(cells.indexOf(0x6c), at);
});

Deno.test("ripoffline takes rows from stdscr, and they follow a resize", () => {
  let bottom;
  c.ripoffline(1, (win) => {
    c.waddstr(win, "top");
    c.wnoutrefresh(win);
  });
  c.ripoffline(-1, (win, cols) => {
    bottom = win;
    c.wprintw(win, "%d wide", cols);
    c.wnoutrefresh(win);
  });
  using screen = curses(4, 10);
  c.addstr("body");
  c.refresh();
  const win = c.newwin(0, 0, 1, 0);
  c.waddstr(win, "window");
  c.wrefresh(win);
  assertEquals(c.LINES, 2);
  assertEquals(c.getbegy(win), 1);
  assertEquals(screen.lines(), [
    "top",
    "body",
    "window",
    "10 wide",
  ]);
  c.resize_term(6, 12);
  c.refresh();
  c.wrefresh(bottom);
  assertEquals(c.LINES, 4);
  assertEquals(c.getmaxx(bottom), 12);
  assertEquals(screen.lines(), [
    "top",
    "body",
    "window",
    "",
    "",
    "10 wide",
  ]);
});

Deno.test("curscr reads what is shown, and refreshing it repaints", () => {
  using screen = new Recording({ rows: 2, cols: 8 });
  c.initscr({ screen });
  c.addstr("beneath");
  c.waddstr(c.panel_window(c.new_panel(c.newwin(1, 3, 0, 2))), "on");
  c.update_panels();
  c.doupdate();
  c.addstr("!");
  screen.take();
  assertEquals(c.mvwinstr(c.curscr, 0, 0), "beon th ");
  c.wrefresh(c.curscr);
  assertStringIncludes(screen.take(), "[2Jbeon th");
  c.wredrawln(c.stdscr, 0, 1);
  c.refresh();
  assertStringIncludes(screen.take(), "beneath!");
});

Deno.test("a plain refresh draws over a panel, and takes a deleted one away", () => {
  using screen = curses(1, 6);
  const win = c.newwin(1, 3, 0, 0);
  const panel = c.new_panel(win);
  const data = {};
  c.waddstr(win, "up");
  c.update_panels();
  c.addstr("plain");
  c.refresh();
  c.set_panel_userptr(panel, data);
  assertEquals(screen.lines(), ["plain"]);
  assertEquals(c.panel_userptr(panel) === data, true);
  assertEquals(c.panel_below(null) === panel, true);
  c.touchwin(win);
  c.update_panels();
  c.doupdate();
  assertEquals(screen.lines(), ["up in"]);
  c.del_panel(panel);
  c.delwin(win);
  c.refresh();
  assertEquals(screen.lines(), ["plain"]);
  assertEquals(c.top_panel(panel), ERR);
});

Deno.test("pairs above 255 go through color_set and attr_set, and may hold RGB", () => {
  using screen = curses();
  assertEquals(c.init_pair(1, 1, 2), ERR);
  assertEquals(c.COLORS, 0);
  c.start_color();
  assertEquals(c.COLORS, 256);
  assertEquals(c.COLOR_PAIRS, 65_536);
  assertEquals(c.init_pair(1, -1, 0), ERR);
  assertEquals(c.pair_content(0), [7, 0]);
  c.use_default_colors();
  c.init_extended_pair(40_000, c.rgb(1, 2, 3), -1);
  c.color_set(40_000);
  c.addch("x");
  c.refresh();
  assertEquals(c.attr_get()[1], 40_000);
  assertEquals(screen.cell(0, 0).style, { fg: c.rgb(1, 2, 3) });
});

Deno.test("alloc_pair reuses pairs, and never one that init_pair made", () => {
  using screen = new Recording({ term: "screen" });
  c.initscr({ screen });
  c.start_color();
  c.use_default_colors();
  c.init_pair(5, 7, 7);
  const first = c.alloc_pair(1, 2);
  assertEquals(c.alloc_pair(1, 2), first);
  assertEquals(c.find_pair(1, 2), first);
  assertEquals(c.free_pair(first), OK);
  assertEquals(c.find_pair(1, 2), -1);
  for (let n = 0; n < 200; n++) {
    const colors = [n % 9 - 1, n % 8];
    assertEquals(c.pair_content(c.alloc_pair(...colors)), colors);
  }
  assertEquals(c.pair_content(5), [7, 7]);
});

Deno.test("a freed pair keeps its colours, and is used again before one that is in use", () => {
  using screen = new Recording({ term: "screen" });
  c.initscr({ screen });
  c.start_color();
  const pairs = Array.from({ length: 63 }, (_, n) => c.alloc_pair(n % 8, Math.floor(n / 8)));
  assertEquals(c.free_pair(pairs[9]), OK);
  assertEquals(c.free_pair(pairs[9]), ERR);
  assertEquals(c.pair_content(pairs[9]), [1, 1]);
  assertEquals(c.alloc_pair(7, 7), pairs[9]);
});

Deno.test("init_color, curs_set, beep and flash reach the terminal, and endwin undoes them", () => {
  using screen = new Recording({ term: "xterm-256color" });
  c.initscr({ screen });
  c.start_color();
  c.refresh();
  assertEquals(c.init_color(9, 1000, 500, 0), OK);
  assertEquals(c.color_content(9), [1000, 500, 0]);
  assertEquals(c.init_color(9, 1001, 0, 0), ERR);
  assertEquals(c.curs_set(2), 0);
  assertEquals(c.curs_set(0), 2);
  assertEquals(c.curs_set(3), ERR);
  assertEquals(c.beep(), OK);
  assertEquals(c.flash(), OK);
  const escapes = screen.take();
  for (const part of ["]4;9;rgb:ff/80/00", "[?12h", "\x07", "[?5h\x1b[?5l"]) {
    assertStringIncludes(escapes, part);
  }
  c.endwin();
  const undone = screen.take();
  for (const part of ["[?25h", "]104", "?1049l"]) assertStringIncludes(undone, part);
  assert(c.isendwin());
  c.refresh();
  assert(!c.isendwin());
});

Deno.test("lines, borders and backgrounds take cchars", () => {
  using _ = curses(3, 6);
  c.bkgrnd(c.setcchar("·", 0, 0));
  c.box_set(c.stdscr, c.WACS_D_VLINE, null);
  c.mvhline_set(1, 1, "語", 3);
  assertEquals(c.stdscr.lines(), ["┌────┐", "║語··║", "└────┘"]);
  assertEquals(c.getbkgrnd().text, "·");
  assertEquals(c.box(c.stdscr, "語", 0), ERR);
  assertEquals(c.bkgd("語"), ERR);
});

Deno.test("a control that is copied into a row, or drawn as a line, is a blank", () => {
  using _ = curses(2, 6);
  c.addchstr([0x61, 0x1b, 0x62]);
  c.mvaddstr(1, 0, "cdef");
  c.mvhline(1, 1, "\t", 2);
  assertEquals(c.stdscr.lines(), ["a b", "c  f"]);
});
