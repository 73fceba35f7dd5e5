// Curses panels beside lasting windows. The differential test has them by themselves.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";
import { curses } from "../../support/screens.ts";

function filled(letter, cols, x) {
  const win = c.newwin(1, cols, 0, x);
  c.whline(win, letter, cols);
  return win;
}

function update(screen) {
  c.update_panels();
  c.doupdate();
  return screen.lines()[0];
}

Deno.test("a plain window goes over curses panels, and under lasting windows", () => {
  using screen = curses(1, 10);
  c.new_panel(filled("a", 6, 0));
  screen.window({ x: 2, cols: 4 }).put(0, 0, "LLLL");
  const top = c.new_panel(filled("b", 4, 4));
  assertEquals(update(screen), "aaLLbbbb");
  c.wrefresh(filled("p", 5, 0));
  assertEquals(screen.lines()[0], "ppLLpbbb");
  assertEquals(c.mvwinnstr(c.curscr, 0, 0, 8), "ppLLpbbb");
  c.move_panel(top, 0, 5);
  assertEquals(update(screen), "aaLLLbbbb");
});

Deno.test("a panel keeps its place once it is shared or has a look, and leaves no image behind", () => {
  const ways = [
    (win) => c.attachwin(c.sharewin(win)),
    (win) => win.configure({ transparent: true }),
  ];
  for (const makeLasting of ways) {
    using screen = curses(1, 8);
    const win = filled("a", 2, 0);
    const panel = c.new_panel(win);
    update(screen);
    c.wrefresh(filled("p", 1, 7));
    c.wrefresh(makeLasting(win));
    c.move_panel(panel, 0, 3);
    assertEquals(update(screen), "   aa  p");
    c.wrefresh(filled("q", 6, 0));
    assertEquals(screen.lines(), ["qqqaaq p"]);
  }
});

Deno.test("a panel that shrinks or is moved by mvwin uncovers what lay beneath", () => {
  for (const isFlat of [false, true]) {
    using screen = curses(1, 8);
    c.hline(".", 8);
    const win = filled("a", 4, 0);
    c.new_panel(win);
    if (isFlat) c.wrefresh(win);
    update(screen);
    c.wresize(win, 1, 2);
    assertEquals(update(screen), "aa......");
    c.mvwin(win, 0, 5);
    assertEquals(update(screen), ".....aa.");
  }
});

Deno.test("update_panels does nothing until there has been a panel", () => {
  using screen = curses(1, 8);
  c.addstr("text");
  assertEquals(update(screen), "");
  c.del_panel(c.new_panel(filled("a", 1, 0)));
  assertEquals(update(screen), "text");
});

Deno.test("panels shown by update_panels alone stay layers, and become layers again", () => {
  using screen = curses(2, 8);
  const { panels } = c.stdscr.surface.scene;
  const first = c.new_panel(filled("a", 2, 0));
  c.move_panel(first, 1, 1);
  update(screen);
  c.refresh();
  assert(!panels.isFlat);
  c.wrefresh(filled("p", 8, 0));
  assert(panels.isFlat);
  c.del_panel(first);
  c.erase();
  c.refresh();
  c.new_panel(filled("b", 2, 3));
  assertEquals(update(screen), "   bb");
  assertEquals(screen.lines()[1], "");
  assertEquals(panels.isFlat, false);
});

Deno.test("layers and a flattened scene show the same, with lasting windows among the panels", () => {
  function play(seed, isFlat) {
    const random = new Random(seed);
    using screen = curses(1, 12);
    const wins = [..."abc"].map((letter) => filled(letter, 4, random.int(0, 8)));
    wins.push(screen.window({ cols: 4 }).put(0, 0, "LLLL"));
    const panels = wins.map(c.new_panel);
    if (isFlat) c.stdscr.surface.scene.panels.flatten();
    return Array.from({ length: 30 }, () => {
      const i = random.int(0, 3);
      random.oneOf(
        () => c.move_panel(panels[i], 0, random.int(0, 8)),
        () => random.pick([c.top_panel, c.bottom_panel, c.hide_panel])(panels[i]),
        () => wins[i][random.pick(["raise", "lower", "hide", "show"])](),
        () => wins[i].place({ x: random.int(-2, 10), cols: random.int(0, 5) }),
        () => wins[i].configure({ transparent: random.oneIn(2) }),
        () => random.pick([wins[i], c.stdscr]).put(0, random.int(0, 3), random.pick("xy語")),
      );
      return update(screen);
    });
  }
  for (const seed of seeds(60)) assertEquals(play(seed, true), play(seed, false), `seed ${seed}`);
});

Deno.test("no step through the stack, and no change of order, looks at every panel", () => {
  using _ = curses();
  const panels = Array.from({ length: 200 }, () => c.new_panel(c.newwin(1, 1, 0, 0)));
  const spare = c.newwin(1, 1, 0, 0);
  let looks = 0;
  for (const { layer } of panels) {
    for (const name of ["above", "below", "hidden"]) {
      let value = layer[name];
      Object.defineProperty(layer, name, {
        get() {
          looks++;
          return value;
        },
        set(next) {
          value = next;
        },
      });
    }
  }
  const middle = panels[100];
  assert(c.panel_above(middle) === panels[101] && c.panel_below(middle) === panels[99]);
  for (const change of [c.top_panel, c.bottom_panel, c.hide_panel, c.del_panel]) change(middle);
  c.move_panel(panels[50], 1, 1);
  c.replace_panel(panels[50], spare);
  assert(c.panel_window(c.panel_above(panels[49])) === spare);
  assert(looks < 60, `${looks} looks`);
});

Deno.test("echochar shows a scroll, and whatever else the window holds", () => {
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    using screen = curses(random.int(1, 3), random.int(1, 3));
    c.scrollok(c.stdscr, true);
    c.refresh();
    for (let n = 0; n < 20; n++) {
      random.pick([c.echochar, c.echowchar, c.echo_wchar])(random.pick("ab\n\n\t"));
      assertEquals(screen.lines(), c.stdscr.lines(), `seed ${seed}`);
    }
  }
});
