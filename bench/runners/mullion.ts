// The workloads on Mullion. MODE is `every` (frame), `single` (every frame, no worker) or `merged`.
import * as c from "../../mod.ts";
import * as common from "./common.ts";

const { COLOR_PAIR, mvwaddch, waddch, waddstr, wattrset, werase, wmove, wrefresh } = c;
const { below, COLS, mode, PAIRS, ROWS, shade, WIDE, WORDS, workload } = common;
const stdscr = c.initscr({ everyFrame: mode !== "merged", worker: mode !== "single" });
const wins: c.Window[] = [];
const panels: (c.Panel | null)[] = [];
const colors = { fg: new Int32Array(ROWS * COLS), bg: new Int32Array(ROWS * COLS), chars: "#" };

const glyphs = new Int32Array(ROWS * COLS);

const glyph = (): number => 33 + below(94) | COLOR_PAIR(1 + below(PAIRS));

function words(win: c.Window, from: string[], count: number): void {
  while (count--) {
    wattrset(win, COLOR_PAIR(1 + below(PAIRS)));
    waddstr(win, from[below(8)]!);
  }
}

function scatter(count: number): void {
  for (let i = 0; i < count; i++) mvwaddch(stdscr, below(ROWS), below(COLS), glyph());
  wrefresh(stdscr);
}

function page(from: string[], count: number): void {
  werase(stdscr);
  for (let y = 0; y < ROWS; y++) {
    wmove(stdscr, y, 0);
    words(stdscr, from, count);
  }
  wrefresh(stdscr);
}

function log(win: c.Window, count: number): void {
  for (let i = 0; i < 3; i++) {
    waddch(win, 10);
    words(win, WORDS, count);
  }
  wrefresh(win);
}

function shuffle(frame: number, rows: number, cols: number, lines: number, count: number): void {
  for (const win of wins) {
    for (let k = 0; k < lines; k++) {
      wmove(win, 1 + below(rows - 2), 1);
      words(win, WORDS, count);
    }
  }
  c.move_panel(panels[frame % wins.length]!, below(ROWS - rows), below(COLS - cols));
  if (frame % 10 === 0) c.top_panel(panels[below(wins.length)]!);
  c.update_panels();
  c.doupdate();
}

function animate(frame: number): void {
  for (let y = 0, i = 0; y < ROWS; y++) {
    for (let x = 0; x < COLS; x++, i++) {
      const color = shade(y, x, frame);
      const red = color >> 16;
      const green = color >> 8 & 255;
      const blue = color & 255;
      colors.bg[i] = c.rgb(red, green, blue);
      colors.fg[i] = c.rgb(255 - red, 255 - green, 255 - blue);
    }
  }
}

const draws: Record<string, (frame: number) => void> = {
  sparse: () => scatter(100),
  full() {
    for (let y = 0; y < ROWS; y++) for (let x = 0; x < COLS; x++) mvwaddch(stdscr, y, x, glyph());
    wrefresh(stdscr);
  },
  text: () => page(WORDS, 16),
  unicode: () => page(WIDE, 30),
  tail: () => log(stdscr, 12),
  stack: (frame) => shuffle(frame, 20, 60, 2, 5),
  rgb: (frame) => (animate(frame), stdscr.blit(stdscr.bounds, colors).refresh()),
  panes: () => log(wins[1]!, 8),
  windows: (frame) => shuffle(frame, 10, 30, 1, 2),
  one: () => scatter(1),
  compute: () => (common.compute(), page(WORDS, 16)),
  echo: () => (wmove(stdscr, below(ROWS), below(COLS - 1)), c.wechochar(stdscr, glyph())),
  // In these two, choosing what to draw is the program's work, so only the library's calls are timed.
  "compute-full"() {
    common.compute(() => glyphs.forEach((_, i) => glyphs[i] = glyph()));
    for (let y = 0, i = 0; y < ROWS; y++) {
      for (let x = 0; x < COLS; x++) mvwaddch(stdscr, y, x, glyphs[i++]!);
    }
    wrefresh(stdscr);
  },
  "compute-rgb"(frame) {
    common.compute(() => animate(frame));
    stdscr.blit(stdscr.bounds, colors).refresh();
  },
};

function openPanels(count: number, rows: number, cols: number): void {
  for (let i = 0; i < count; i++) {
    wins[i] = c.newwin(rows, cols, i * 3 % (ROWS - rows), i * 11 % (COLS - cols))!;
    c.box(wins[i]!, 0, 0);
    panels[i] = c.new_panel(wins[i]!);
  }
}

c.start_color();
c.use_default_colors();
c.curs_set(0);
for (let pair = 1; pair <= PAIRS; pair++) c.init_pair(pair, ...common.colorsOf(pair));
c.scrollok(stdscr, workload === "tail");
if (workload === "stack") openPanels(12, 20, 60);
if (workload === "windows") openPanels(100, 10, 30);
for (let i = 0; workload === "panes" && i < 2; i++) {
  c.scrollok(wins[i] = c.newwin(ROWS, COLS / 2, 0, i * COLS / 2)!, true);
  for (let n = 0; n < ROWS / 3; n++) log(wins[i]!, 8);
}
common.measure(draws[workload]!, c.flush, (bytes) => Deno.stdout.writeSync(bytes));
c.endwin();
