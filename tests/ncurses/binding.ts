// The system's ncurses behind Mullion's calling conventions, so that one program runs on both.

// One letter a parameter: p pointer, i int or chtype, s string or buffer. Then the result, which may
// also be b for bool or v for void. A name after * has all four forms; after +, no mv forms.
const CURSES = `initscr:p endwin:i doupdate:i start_color:i use_default_colors:i init_pair:iiii
  set_tabsize:ii curs_set:ii newwin:iiiip derwin:piiiip subwin:piiiip dupwin:pp newpad:iip
  subpad:piiiip delwin:pi mvwin:piii mvderwin:piii wresize:piii getcury:pi getcurx:pi getmaxy:pi
  getmaxx:pi getbegy:pi getbegx:pi getpary:pi getparx:pi getattrs:pi getbkgd:pi scrollok:pii
  idlok:pii leaveok:pii immedok:piv syncok:pii clearok:pii box:piii scroll:pi overlay:ppi
  overwrite:ppi copywin:ppiiiiiiii touchwin:pi untouchwin:pi touchline:piii wtouchln:piiii
  is_linetouched:pib is_wintouched:pb is_scrollok:pb is_pad:pb is_subwin:pb is_cleared:pb
  redrawwin:pi wredrawln:piii wsyncup:pv wsyncdown:pv wcursyncup:pv wnoutrefresh:pi
  pnoutrefresh:piiiiiii prefresh:piiiiiii pechochar:pii setcchar:ssiipi getcchar:sssspi
  wenclose:piib unctrl:ip keyname:ip pair_content:issi color_content:isssi
  assume_default_colors:iii resizeterm:iii alloc_pair:iii find_pair:iii
  *add_wchnstr:sii *in_wchnstr:sii *innwstr:sii
    *addch:ii *addstr:si *addnstr:sii *addchstr:si *addchnstr:sii *add_wch:si *insch:ii *ins_wch:si
  *insstr:si *insnstr:sii *delch:i *hline:iii *vline:iii *chgat:iiipi *inch:i *in_wch:si *innstr:sii
  *inchnstr:sii *printw:si +move:iii +echochar:ii +erase:i +clear:i +clrtoeol:i +clrtobot:i +scrl:ii
  +insdelln:ii +insertln:i +deleteln:i +setscrreg:iii +attron:ii +attroff:ii +attrset:ii
  +attr_set:iipi +color_set:ipi +standout:i +standend:i +bkgd:ii +bkgdset:iv +border:iiiiiiiii +refresh:i`;
const PANEL = `new_panel:pp del_panel:pi top_panel:pi bottom_panel:pi hide_panel:pi show_panel:pi
  move_panel:piii replace_panel:ppi panel_hidden:pi panel_above:pp panel_below:pp panel_window:pp
  update_panels:v`;
const TYPES = { p: "pointer", i: "i32", b: "bool", s: "buffer", v: "void" };
const A_COLOR = 0xff00;
/** The size of a `cchar_t`: attributes, five characters and a pair. */
const CCHAR_WORDS = 7;

function convert(arg) {
  if (typeof arg === "string") return new TextEncoder().encode(`${arg}\0`);
  if (Array.isArray(arg)) {
    const words = arg.flatMap((item) => typeof item === "number" ? item : [...item]);
    return Int32Array.of(...words, ...new Array(CCHAR_WORDS).fill(0));
  }
  return typeof arg === "object" || arg === undefined ? arg ?? null : Number(arg) | 0;
}

function open(library, table) {
  const symbols = {};
  for (const entry of table.split(/\s+/)) {
    const [, family, name, letters] = /([*+]?)(\w+):(\w+)/.exec(entry);
    const forms = {
      "": "",
      ...family && { w: "p" },
      ...family === "*" && { mv: "ii", mvw: "pii" },
    };
    for (const [prefix, first] of Object.entries(forms)) {
      const types = [...first + letters].map((letter) => TYPES[letter]);
      symbols[prefix + name] = { parameters: types.slice(0, -1), result: types.at(-1) };
    }
  }
  const native = Deno.dlopen(library, symbols).symbols;
  // What is left out, such as the reserved `opts`, is null.
  const bind = (name) => (...args) =>
    native[name](...symbols[name].parameters.map((_, i) => convert(args[i])));
  return Object.fromEntries(Object.keys(native).map((name) => [name, bind(name)]));
}

open("libc.so.6", "setlocale:isp").setlocale(6, "C.UTF-8");
const c = open("libncursesw.so.6", CURSES);

function readCChar(cell) {
  const wide = new Uint32Array(8);
  const attrs = new Int32Array(1);
  const pair = new Int16Array(1);
  c.getcchar(cell, wide, attrs, pair);
  const text = String.fromCodePoint(...wide.subarray(0, wide.indexOf(0)));
  return { text, attrs: attrs[0] & ~A_COLOR, pair: pair[0] };
}

function readCChars(words) {
  const cchars = [];
  for (let at = 0; words[at + 1] !== 0; at += CCHAR_WORDS) {
    cchars.push(readCChar(words.slice(at, at + CCHAR_WORDS)));
  }
  return cchars;
}

/** The four forms of a call whose out-parameter comes before its last `after` arguments. */
function reading(name, after, make, read) {
  const forms = ["", "w", "mv", "mvw"].map((prefix) => [prefix + name, (...args) => {
    const buffer = make();
    return c[prefix + name](...args.toSpliced(args.length - after, 0, buffer)) === -1
      ? -1
      : read(buffer);
  }]);
  return Object.fromEntries(forms);
}

const untilZero = (values) => values.subarray(0, values.indexOf(0));
const text = (pointer) => pointer && Deno.UnsafePointerView.getCString(pointer);
const shorts = (call, count) => (index) => {
  const out = Array.from({ length: count }, () => new Int16Array(1));
  return call(index, ...out) === -1 ? -1 : out.map(([value]) => value);
};

export default {
  ...c,
  ...open("libpanelw.so.6", PANEL),
  ...{
    A_CHARTEXT: 0xff,
    A_UNDERLINE: 1 << 17,
    A_REVERSE: 1 << 18,
    A_BLINK: 1 << 19,
    A_DIM: 1 << 20,
  },
  ...{ A_BOLD: 1 << 21, A_ALTCHARSET: 1 << 22, A_INVIS: 1 << 23, A_ITALIC: 1 << 31 },
  ...reading("in_wch", 0, () => new Uint32Array(CCHAR_WORDS), readCChar),
  ...reading(
    "innstr",
    1,
    () => new Uint8Array(512),
    (bytes) => new TextDecoder().decode(untilZero(bytes)),
  ),
  ...reading("inchnstr", 1, () => new Int32Array(512), (chars) => [...untilZero(chars)]),
  ...reading("in_wchnstr", 1, () => new Uint32Array(512 * CCHAR_WORDS), readCChars),
  ...reading(
    "innwstr",
    1,
    () => new Uint32Array(512),
    (points) => String.fromCodePoint(...untilZero(points)),
  ),
  COLOR_PAIR: (pair) => pair << 8,
  PAIR_NUMBER: (attrs) => attrs >> 8 & 0xff,
  unctrl: (ch) => text(c.unctrl(ch)),
  keyname: (code) => text(c.keyname(code)),
  pair_content: shorts(c.pair_content, 2),
  color_content: shorts(c.color_content, 3),
  // It leaves the space out of a background that was never set.
  getbkgd: (win) => c.getbkgd(win) || 32,
  flush() {},
  setcchar(text, attrs, pair) {
    const cell = new Uint32Array(CCHAR_WORDS);
    c.setcchar(cell, Uint32Array.from([...text, "\0"], (ch) => ch.codePointAt(0)), attrs, pair);
    return cell;
  },
};
