// replay.ts MODULE_URL CASES_FILE RESULTS_FILE
// Runs programs on one curses module. Escapes go to stdout, with a NUL wherever the picture is
// to be looked at: at each step "look", and at the end of each program.
import { COLS, PAIRS, ROWS } from "./programs.ts";

const module = await import(Deno.args[0]);
const c = module.default ?? module;
const ATTRS = "UNDERLINE REVERSE BLINK DIM BOLD ITALIC INVIS ALTCHARSET".split(" ").map((name) =>
  `A_${name}`
);

const attrNames = (attrs) => ATTRS.filter((name) => attrs & c[name]);
const chtypeWords = (ch) =>
  ch === -1 ? "ERR" : [ch & c.A_CHARTEXT, ...attrNames(ch), c.PAIR_NUMBER(ch)].join(" ");
const ccharWords = ({ text, attrs, pair }) =>
  [JSON.stringify(text), ...attrNames(attrs), `pair ${pair}`].join(" ");
const address = (thing) => c === module || !thing ? thing : Deno.UnsafePointer.value(thing);
const isPanel = (name) => name.startsWith("panel");

function value(arg, made) {
  if (typeof arg !== "object" || arg === null) return arg;
  if (Array.isArray(arg)) return arg.map((item) => value(item, made));
  if ("ref" in arg) return made.get(arg.ref) ?? null;
  const attrs = (arg.attrs ?? []).reduce((all, name) => all | c[name], 0);
  if ("text" in arg) return c.setcchar(arg.text, attrs, arg.pair ?? 0);
  return arg.ch | attrs | c.COLOR_PAIR(arg.pair ?? 0);
}

function resultWords(call, result, made) {
  // ncurses keeps a window's pair in two places, and these two read the stale one.
  if (/^get(attrs|bkgd)/.test(call)) return [result & c.A_CHARTEXT, ...attrNames(result)].join();
  if (/inch$/.test(call)) return chtypeWords(result);
  if (result === -1) return "ERR";
  if (/inchnstr$/.test(call)) return result.map(chtypeWords).join();
  if (/in_wchnstr$/.test(call)) return result.map(ccharWords).join();
  if (/^panel_(above|below|window)/.test(call)) {
    return [...made].find(([, thing]) => thing && address(thing) === address(result))?.[0] ??
      "null";
  }
  if (/^(is_|get|wenclose|panel_hidden|alloc_pair|find_pair)/.test(call)) {
    return String(Number(result));
  }
  return typeof result === "string" || Array.isArray(result) || result === null
    ? JSON.stringify(result)
    : "OK";
}

function cells(win) {
  const row = (y) =>
    Array.from({ length: c.getmaxx(win) }, (_, x) => ccharWords(c.mvwin_wch(win, y, x)));
  return Array.from({ length: c.getmaxy(win) }, (_, y) => row(y));
}

const stdscr = c.initscr();
c.start_color();

function look() {
  c.flush();
  Deno.stdout.writeSync(new Uint8Array(1));
  return 0;
}

function run({ steps }) {
  const made = new Map([["stdscr", stdscr]]);
  if (c.getmaxy(stdscr) !== ROWS || c.getmaxx(stdscr) !== COLS) c.resizeterm(ROWS, COLS);
  c.use_default_colors();
  for (let pair = 1; pair < PAIRS; pair++) c.init_pair(pair, pair, pair % 2 ? -1 : 7 - pair);
  c.set_tabsize(8);
  c.bkgdset(32);
  c.attrset(0);
  c.scrollok(stdscr, false);
  c.setscrreg(0, c.getmaxy(stdscr) - 1);
  c.clear();
  c.refresh();
  const returns = steps.map(({ call, args, as }) => {
    const result = call === "look" ? look() : c[call](...args.map((arg) => value(arg, made)));
    if (as) {
      made.set(as, result);
      return result ? "made" : "null";
    }
    const target = args[0]?.ref ?? "stdscr";
    if (/^(delwin|del_panel)$/.test(call) && result === 0) made.delete(target);
    const win = !isPanel(target) && made.get(target);
    return resultWords(call, result, made) + (win ? ` at ${c.getcury(win)},${c.getcurx(win)}` : "");
  });
  look();
  const alive = [...made].filter(([, thing]) => thing);
  const windows = alive.filter(([name]) => !isPanel(name)).map(([name, win]) => [name, cells(win)]);
  for (const [name, panel] of alive) if (isPanel(name)) c.del_panel(panel);
  for (const [name, win] of alive.slice(1).reverse()) if (!isPanel(name)) c.delwin(win);
  return { returns, windows: Object.fromEntries(windows) };
}

const results = JSON.parse(Deno.readTextFileSync(Deno.args[1])).map(run);
c.endwin();
Deno.writeTextFileSync(Deno.args[2], JSON.stringify(results));
