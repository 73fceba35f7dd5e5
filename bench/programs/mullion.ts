// The workloads on Mullion, through its public API. LIBRARY is the URL of a checkout's mod.ts.
import type * as Curses from "../../mod.ts";
import { computation, runFrames } from "./frame_loop.ts";
import * as material from "./material.ts";

const [workload, pace, batches, library] = Deno.args as [string, string, string, string];
const curses: typeof Curses = await import(library);
const { COLOR_PAIR, mvwaddch, rgb, waddch, waddstr, wattrset, werase, wmove, wrefresh } = curses;
const { below, COLS, colorsOf, PAIRS, ROWS, shade, STACK, WIDE, WINDOWS, WORDS } = material;

type Draw = (frame: number) => void;

const stdscr = curses.initscr({ everyFrame: pace === "flat" });

function glyph(): number {
  return (33 + below(94)) | COLOR_PAIR(1 + below(PAIRS));
}

function addWords(win: Curses.Window, words: string[], count: number): void {
  for (let i = 0; i < count; i++) {
    wattrset(win, COLOR_PAIR(1 + below(PAIRS)));
    waddstr(win, words[below(8)]!);
  }
}

function scatter(count: number): void {
  for (let i = 0; i < count; i++) mvwaddch(stdscr, below(ROWS), below(COLS), glyph());
  wrefresh(stdscr);
}

function fill(): void {
  for (let y = 0; y < ROWS; y++) {
    for (let x = 0; x < COLS; x++) mvwaddch(stdscr, y, x, glyph());
  }
  wrefresh(stdscr);
}

function page(words: string[], count: number): void {
  werase(stdscr);
  for (let y = 0; y < ROWS; y++) {
    wmove(stdscr, y, 0);
    addWords(stdscr, words, count);
  }
  wrefresh(stdscr);
}

function openLog(win: Curses.Window, count: number): Draw {
  curses.scrollok(win, true);
  curses.idlok(win, true);
  return () => {
    for (let line = 0; line < 3; line++) {
      waddch(win, 10);
      addWords(win, WORDS, count);
    }
    wrefresh(win);
  };
}

function openPanes(): Draw {
  const logs = [0, COLS / 2].map((x) => openLog(curses.newwin(ROWS, COLS / 2, 0, x)!, 8));
  for (const log of logs) {
    for (let frame = 0; frame < ROWS / 3; frame++) log(frame);
  }
  return logs[1]!;
}

function openPile({ count, rows, cols, lines, words }: material.Pile): Draw {
  const wins: Curses.Window[] = [];
  const panels: Curses.Panel[] = [];
  for (let i = 0; i < count; i++) {
    const win = curses.newwin(rows, cols, i * 3 % (ROWS - rows), i * 11 % (COLS - cols))!;
    curses.box(win, 0, 0);
    wins.push(win);
    panels.push(curses.new_panel(win)!);
  }
  return (frame) => {
    for (const win of wins) {
      for (let line = 0; line < lines; line++) {
        wmove(win, 1 + below(rows - 2), 1);
        addWords(win, WORDS, words);
      }
    }
    curses.move_panel(panels[frame % count]!, below(ROWS - rows), below(COLS - cols));
    if (frame % 10 === 0) curses.top_panel(panels[below(count)]!);
    curses.update_panels();
    curses.doupdate();
  };
}

function openAnimation(): Draw {
  const cells = { fg: new Int32Array(ROWS * COLS), bg: new Int32Array(ROWS * COLS), chars: "#" };
  return (frame) => {
    for (let y = 0, i = 0; y < ROWS; y++) {
      for (let x = 0; x < COLS; x++, i++) {
        const color = shade(y, x, frame);
        const red = color >> 16;
        const green = (color >> 8) & 255;
        const blue = color & 255;
        cells.bg[i] = rgb(red, green, blue);
        cells.fg[i] = rgb(255 - red, 255 - green, 255 - blue);
      }
    }
    stdscr.blit(stdscr.bounds, cells).refresh();
  };
}

function openComputation(): Draw {
  const libc = Deno.dlopen("libc.so.6", {
    clock_gettime: { parameters: ["i32", "buffer"], result: "i32" },
  });
  const compute = computation(libc.symbols.clock_gettime);
  return () => {
    compute();
    page(WORDS, 16);
  };
}

/** Each sets a workload up, and gives the function that draws its frames. */
const WORKLOADS: Record<string, () => Draw> = {
  none: () => () => {},
  sparse: () => () => scatter(100),
  one: () => () => scatter(1),
  full: () => fill,
  text: () => () => page(WORDS, 16),
  unicode: () => () => page(WIDE, 30),
  tail: () => openLog(stdscr, 12),
  panes: openPanes,
  stack: () => openPile(STACK),
  windows: () => openPile(WINDOWS),
  rgb: openAnimation,
  compute: openComputation,
};

let mergedBefore = 0;

function countMerged(): number {
  const { published, frames } = curses.curses_screen()!.stats;
  const added = published - frames - mergedBefore;
  mergedBefore += added;
  return Math.max(0, added);
}

curses.start_color();
curses.use_default_colors();
curses.curs_set(0);
for (let pair = 1; pair <= PAIRS; pair++) curses.init_pair(pair, ...colorsOf(pair));
wrefresh(stdscr);
const draw = WORKLOADS[workload]!();
const write = (bytes: Uint8Array) => Deno.stdout.writeSync(bytes);
await runFrames({ draw, flush: curses.flush, write, countMerged }, pace, batches);
curses.endwin();
