// Windows that are squeezed to nothing, shrunk, and closed.
import { assert, assertEquals } from "@std/assert";
import * as drawing from "../../../core/curses/mod.ts";
import { stateOf } from "../../../core/curses/state.ts";
import * as c from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { curses } from "../../support/screens.ts";

function shown(screen) {
  screen.refresh();
  return screen.lines();
}

Deno.test("an empty window shows nothing, takes no clicks, and comes back as it was", () => {
  for (const size of [{ rows: 0 }, { cols: 0 }, { rows: -3, cols: -1 }]) {
    using screen = c.openHeadless({ rows: 4, cols: 8 });
    const area = { y: 0, x: 0, rows: 3, cols: 6 };
    const window = screen.window({ ...area, border: "ascii", shadow: true });
    window.addstr("ab");
    screen.refresh();
    window.place(size);
    window.put(0, 0, "lost").addstr("lost");
    assertEquals(shown(screen), ["", "", "", ""]);
    assertEquals(window.rows * window.cols, 0);
    assertEquals(screen.cell(1, 2).style, {});
    assert(screen.windowAt(0, 0) === screen.root && screen.windowAt(1, 1) === screen.root);
    window.place(area).addstr("c");
    assertEquals(shown(screen), ["+----+", "|abc |", "+----+", ""]);
  }
});

Deno.test("a squeezed pane keeps to its rectangle, for the eye and for the mouse", () => {
  using screen = c.openHeadless({ rows: 5, cols: 5 });
  screen.root.fill(screen.bounds, ".");
  const pane = screen.window({ border: true });
  for (const rows of [3, 2, 1, 0]) {
    for (const cols of [3, 2, 1, 0]) {
      pane.place({ y: 1, x: 1, rows, cols });
      screen.refresh();
      assertEquals(pane.bounds, { y: 1, x: 1, rows, cols });
      for (let at = 0; at < 25; at++) {
        const [y, x] = [Math.floor(at / 5), at % 5];
        const isInside = y >= 1 && y <= rows && x >= 1 && x <= cols;
        const found = [screen.cell(y, x).text !== ".", screen.windowAt(y, x) === pane];
        assertEquals(found, [isInside, isInside], `${rows} × ${cols} at ${y}, ${x}`);
      }
    }
  }
});

Deno.test("no curses function draws in an empty window, or in its subwindow", () => {
  const changesWindow = /^(delwin|wresize|mvwin|mvderwin|werase|wclear|wbk|watt|wstand|wcolor|box)/;
  const names = Object.keys(drawing).filter((name) =>
    /^(mv)?w|^(scroll|over|touch|redraw|copywin|der|sub|dup)/.test(name) &&
    !changesWindow.test(name)
  );
  for (const size of [{ rows: 0 }, { cols: 0 }]) {
    using screen = curses(2, 4);
    const window = screen.window({ scroll: true }).put(0, 0, "ab語").put(1, 0, "cd");
    const child = c.derwin(window, 1, 2, 1, 0);
    window.place(size);
    for (const target of [window, child]) {
      c.box(target, 0, 0);
      for (const name of names) {
        for (const value of [0, 1, 10, 0x78, "x", "\n", "\u0301", [0x78], c.stdscr]) {
          c[name](target, value, 1, 0, 0, 0, 0, 0, 0);
          c[name](target, 0, 0, value, 1, 0, 0, 0, 0);
        }
      }
    }
    assertEquals(c.winch(window), c.ERR);
    assertEquals(c.winstr(window), "");
    assertEquals(c.wresize(window, 0, 1), c.ERR);
    window.place(screen.bounds);
    assertEquals(shown(screen), ["ab語", "cd"]);
    assertEquals(child.lines(), ["cd"]);
  }
});

Deno.test("an empty window remembers being erased or restyled", () => {
  using screen = c.openHeadless({ rows: 1, cols: 4 });
  const window = screen.window();
  window.addstr("old");
  window.place({ rows: 0 }).erase().configure({ style: { bg: 4 } }).place(screen.bounds).addstr(
    "n",
  );
  assertEquals(shown(screen), ["n"]);
  assertEquals(screen.cell(0, 3).style, { bg: 4 });
});

Deno.test("a shared window becomes empty and comes back, and may be shared while empty", () => {
  for (const startsEmpty of [false, true]) {
    using screen = c.openHeadless({ rows: 1, cols: 6 });
    const window = screen.window().place({ cols: startsEmpty ? 0 : 6 });
    const attached = c.attachWindow(window.share());
    attached.put(0, 0, "first").refresh();
    window.place({ cols: 0 });
    attached.refresh();
    attached.put(0, 0, "lost!!").refresh();
    assertEquals(attached.cols, 0);
    assertEquals(shown(screen), [""]);
    window.place({ cols: 6 });
    attached.refresh();
    attached.put(0, 0, "again").refresh();
    assertEquals(attached.cols, 6);
    assertEquals(shown(screen), ["again"]);
  }
});

Deno.test("a window at opacity 0 takes no clicks, and casts no shadow", () => {
  using screen = c.openHeadless({ rows: 3, cols: 6 });
  const under = screen.window();
  const ghost = screen.window({ rows: 2, cols: 3, opacity: 0, shadow: true });
  screen.refresh();
  assertEquals(screen.windowAt(0, 0) === under, true);
  assertEquals(screen.cell(2, 3).style, {});
  ghost.configure({ opacity: 0.1 });
  assert(screen.windowAt(0, 0) === ghost);
});

Deno.test("a log keeps its newest lines in order, through any heights", () => {
  for (const seed of seeds(30)) {
    const random = new Random(seed);
    using screen = c.openHeadless({ rows: 8, cols: 6 });
    const log = screen.window({ scroll: true });
    let kept = [];
    for (let n = 0; n < 40; n++) {
      if (random.oneIn(3)) log.place({ rows: random.int(0, 8) });
      if (log.rows === 0) continue;
      kept = kept.slice(Math.max(0, kept.length - log.rows + 1));
      assertEquals(shown(screen).filter(Boolean), kept, `seed ${seed}`);
      log.addstr(`${n}\n`);
      kept = [...kept, `${n}`].slice(Math.max(0, kept.length + 2 - log.rows));
    }
  }
});

Deno.test("a log that narrows goes on below a line that was cut, and wresize keeps the top", () => {
  using screen = curses(3, 8);
  const log = screen.window({ scroll: true });
  log.addstr("abcdef");
  log.place({ cols: 4 }).addstr("gh\nij");
  assertEquals(log.lines(), ["abcd", "gh", "ij"]);
  c.wresize(log, 2, 4);
  assertEquals(log.lines(), ["abcd", "gh"]);
});

Deno.test("however a window is closed, its scene lets go of it", () => {
  using screen = curses();
  const { scene } = c.stdscr.surface;
  const ways = [c.delwin, (win) => win.close(), (win) => win[Symbol.dispose]()];
  for (const close of ways) {
    const plain = c.newwin(1, 1, 0, 0);
    const stacked = c.panel_window(c.new_panel(c.dupwin(plain)));
    const parent = c.newwin(2, 2, 0, 0);
    c.derwin(parent, 1, 1, 0, 0);
    screen.refresh();
    close(plain);
    close(stacked);
    parent.close();
  }
  c.refresh();
  const { windowCount, stack } = scene;
  assertEquals(stateOf(scene).windows.length, 0);
  assertEquals(windowCount, 1);
  assertEquals(stack.layers, []);
  assertEquals(stack.placed, []);
});
