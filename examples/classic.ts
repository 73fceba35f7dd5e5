// deno run examples/classic.ts
// A curses program as one would write it in C: a chart of the line-drawing symbols.
import * as c from "../mod.ts";

const SYMBOLS = Object.entries(c).filter(([name]) => name.startsWith("ACS_")) as [string, number][];
const PER_COLUMN = 11;

c.initscr();
c.cbreak();
c.noecho();
c.keypad(c.stdscr, true);
c.curs_set(0);
if (c.has_colors()) {
  c.start_color();
  c.use_default_colors();
  c.init_pair(1, c.COLOR_CYAN, -1);
}

do {
  c.erase();
  c.box(c.stdscr, 0, 0);
  c.attron(c.A_BOLD);
  c.mvprintw(0, 2, " %d symbols on %s, %dx%d ", SYMBOLS.length, c.termname(), c.COLS, c.LINES);
  c.attroff(c.A_BOLD);
  SYMBOLS.forEach(([name, symbol], i) => {
    c.mvaddch(2 + i % PER_COLUMN, 3 + 20 * Math.floor(i / PER_COLUMN), symbol | c.COLOR_PAIR(1));
    c.printw("  %s", name);
  });
  c.mvaddstr(3 + PER_COLUMN, 3, "Press any key.");
} while (await c.getch() === c.KEY_RESIZE);

c.endwin();
