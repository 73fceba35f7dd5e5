// Runs programs on the system's ncurses, each on a new pseudo-terminal. The programs come on stdin, and
// for each step the result and what was drawn go to stdout, both as JSON.
import { perform } from "./steps.ts";

const TYPES = { p: "pointer", i: "i32", s: "buffer", v: "void" };

/** One letter for each parameter and then one for the result, as in `TYPES`. */
function open(library, table) {
  const symbols = {};
  for (const entry of table.trim().split(/\s+/)) {
    const [name, letters] = entry.split(":");
    const types = [...letters].map((letter) => TYPES[letter]);
    symbols[name] = { parameters: types.slice(0, -1), result: types.at(-1) };
  }
  const native = Deno.dlopen(library, symbols).symbols;
  const convert = (arg) => {
    if (typeof arg === "string") return new TextEncoder().encode(`${arg}\0`);
    return typeof arg === "boolean" ? Number(arg) : arg;
  };
  const bind = (name) => (...args) => native[name](...args.map(convert));
  return Object.fromEntries(Object.keys(native).map((name) => [name, bind(name)]));
}

const libc = open(
  "libc.so.6",
  `setlocale:isp openpty:sspssi fdopen:isp fclose:pi close:ii ioctl:iisi read:isii write:isii`,
);
const native = open(
  "libncursesw.so.6",
  `newterm:sppp endwin:i delscreen:pv newwin:iiiip derwin:piiiip wrefresh:pi wnoutrefresh:pi doupdate:i
  getcury:pi getcurx:pi getmaxy:pi getmaxx:pi getbegy:pi getbegx:pi wmove:piii waddstr:psi box:piii
  wattrset:pii wbkgd:pii keypad:pii scrollok:pii nodelay:pii echo:i noecho:i nl:i nonl:i raw:i
  wgetch:pi wget_wch:psi wgetnstr:psii wgetn_wstr:psii ungetch:ii resizeterm:iii set_escdelay:ii
  define_key:sii keyok:iii keybound:iip key_defined:si has_key:ii start_color:i init_pair:iiii
  use_default_colors:i slk_init:ii slk_set:isii slk_label:ip slk_refresh:i slk_noutrefresh:i
  slk_clear:i slk_restore:i slk_touch:i slk_attron:ii slk_attroff:ii slk_attrset:ii slk_color:ii
  wgetparent:pp typeahead:ii`,
);
const globals = Deno.dlopen("libncursesw.so.6", { stdscr: { type: "pointer" } });
const stdscr = () =>
  Deno.UnsafePointer.create(new Deno.UnsafePointerView(globals.symbols.stdscr).getBigUint64());
const FIONREAD = 0x541b;
const KEY_RESIZE = 410;
const END_OF_STEP = 0;

const untilZero = (values) => values.subarray(0, values.indexOf(0));
const text = (pointer) => pointer && Deno.UnsafePointerView.getCString(pointer);

const curses = {
  ...native,
  ...{ A_UNDERLINE: 1 << 17, A_REVERSE: 1 << 18, A_BOLD: 1 << 21 },
  COLOR_PAIR: (pair) => pair << 8,
  slk_label: (number) => text(native.slk_label(number))?.trimEnd() ?? null,
  keybound: (code, index) => text(native.keybound(code, index)),
  has_key: (code) => native.has_key(code) !== 0,
  wget_wch(win) {
    const point = new Int32Array(1);
    const result = native.wget_wch(win, point);
    if (result === -1) return -1;
    return result === 0 ? String.fromCodePoint(point[0]) : point[0];
  },
  wgetnstr(win, n) {
    const bytes = new Uint8Array(4096);
    const result = native.wgetnstr(win, bytes, n);
    return [-1, KEY_RESIZE].includes(result) ? result : new TextDecoder().decode(untilZero(bytes));
  },
  wgetn_wstr(win, n) {
    const points = new Int32Array(4096);
    return native.wgetn_wstr(win, points, n) === -1
      ? -1
      : String.fromCodePoint(...untilZero(points));
  },
};

async function run({ rows, cols, labels, steps }) {
  const master = new Int32Array(1);
  const slave = new Int32Array(1);
  libc.openpty(master, slave, null, null, Uint16Array.of(rows, cols, 0, 0));
  const file = libc.fdopen(slave[0], "r+");
  if (labels !== undefined) native.slk_init(labels);
  const screen = native.newterm("xterm-256color", file, file);

  const waiting = () => {
    const count = new Int32Array(1);
    libc.ioctl(slave[0], FIONREAD, count);
    return count[0];
  };
  const type = (keys) => {
    const bytes = new TextEncoder().encode(keys);
    const wanted = waiting() + bytes.length;
    libc.write(master[0], bytes, bytes.length);
    // The kernel passes them on a moment later.
    while (waiting() < wanted);
  };
  const drawn = () => {
    const bytes = [];
    const chunk = new Uint8Array(4096);
    libc.write(slave[0], Uint8Array.of(END_OF_STEP), 1);
    while (bytes.at(-1) !== END_OF_STEP) {
      bytes.push(...chunk.subarray(0, libc.read(master[0], chunk, chunk.length)));
    }
    return new TextDecoder().decode(Uint8Array.from(bytes.slice(0, -1)));
  };

  const windows = new Map([["stdscr", stdscr()]]);
  const results = [];
  for (const step of steps) {
    results.push({ result: await perform({ ...curses, type }, windows, step), drawn: drawn() });
  }
  native.endwin();
  native.delscreen(screen);
  libc.fclose(file);
  libc.close(master[0]);
  return results;
}

libc.setlocale(6, "C.UTF-8");
const all = [];
for (const program of await new Response(Deno.stdin.readable).json()) all.push(await run(program));
console.log(JSON.stringify(all));
