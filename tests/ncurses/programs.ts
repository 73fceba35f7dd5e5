// Seeded random curses programs, as data. They keep clear of the differences in docs/curses.md.
import { Random } from "../support/random.ts";

export const ROWS = 12;
export const COLS = 32;
export const PAIRS = 8;
const VIDEO = ["A_BOLD", "A_UNDERLINE", "A_REVERSE", "A_DIM", "A_ITALIC", "A_BLINK"];
const WORDS = [
  "a",
  "ok",
  "load",
  "  ",
  "-----",
  "x\ty",
  "one\ntwo",
  "0123456789",
  "\r>",
  "ab\bc",
  "\x01",
];
const WIDE = ["漢", "字", "한", "é", "ж", "─", "Ａ", "x"];
const STDSCR = { ref: { ref: "stdscr" }, rows: ROWS, cols: COLS, y: 0, x: 0 };

class Program extends Random {
  steps = [];

  call(call, ...args) {
    this.steps.push({ call, args });
  }

  make(as, call, ...args) {
    this.steps.push({ call, args, as });
    return { ref: as };
  }

  /** A call in its `w` form, or on stdscr in its plain one. */
  on(win, name, ...args) {
    if (win === STDSCR) this.call(name, ...args);
    else this.call(`w${name}`, win.ref, ...args);
  }

  /** Likewise, or in an `mv` form, now and then to a position outside. */
  at(win, name, ...args) {
    if (this.oneIn(2)) return this.on(win, name, ...args);
    const position = [
      this.int(-1, win.rows),
      this.oneIn(4) ? win.cols - 1 : this.int(-1, win.cols),
    ];
    if (win === STDSCR) this.call(`mv${name}`, ...position, ...args);
    else this.call(`mvw${name}`, win.ref, ...position, ...args);
  }

  style() {
    return {
      attrs: this.oneIn(3) ? [this.pick(VIDEO)] : [],
      pair: this.oneIn(3) ? this.int(1, PAIRS - 1) : 0,
    };
  }

  glyph() {
    return { ch: this.oneIn(6) ? 32 : this.int(33, 126), ...this.style() };
  }

  line() {
    return this.oneIn(2) ? 0 : this.glyph();
  }

  window(as, lastColumn = COLS) {
    const rows = this.int(1, 8);
    const cols = this.int(2, 20);
    const y = this.int(0, ROWS - rows);
    const x = this.int(0, Math.min(lastColumn, COLS - cols));
    return { ref: this.make(as, "newwin", rows, cols, y, x), rows, cols, y, x };
  }

  child(as, parent, call = this.pick(["derwin", "subwin"])) {
    const rows = this.int(1, parent.rows);
    const cols = this.int(2, parent.cols);
    const top = this.int(0, parent.rows - rows);
    const left = this.int(0, parent.cols - cols);
    const y = parent.y + top;
    const x = parent.x + left;
    return {
      ref: this.make(as, call, parent.ref, rows, cols, ...call === "subwin" ? [y, x] : [top, left]),
      rows,
      cols,
      y,
      x,
    };
  }

  repeat(least, most, action) {
    for (let n = this.int(least, most); n > 0; n--) action();
  }
}

function add(p, win) {
  p.oneOf(
    () => p.at(win, "addch", p.glyph()),
    () => p.at(win, "addch", { ch: p.pick([8, 9, 10, 13, 0, 1, 27, 127]), ...p.style() }),
    () =>
      p.at(win, "addch", { ch: p.pick("jklmnqtuvwxafg~`").charCodeAt(0), attrs: ["A_ALTCHARSET"] }),
    () => p.at(win, "addstr", p.pick(WORDS) + p.pick(WORDS)),
    () => p.at(win, "addnstr", p.pick(WORDS), p.int(-1, 4)),
    () => p.on(win, "move", p.int(0, win.rows - 1), p.int(0, win.cols - 1)),
    () =>
      p.oneOf(
        () => p.on(win, p.pick(["attron", "attroff", "attrset"]), { ch: 0, ...p.style() }),
        () => p.on(win, "attr_set", { ch: 0, ...p.style() }, p.int(0, PAIRS - 1)),
        () => p.on(win, "color_set", p.int(0, PAIRS - 1) || -1),
        () => p.on(win, "standend"),
        () => p.call("scrollok", win.ref, !p.oneIn(3)),
        () => p.on(win, "setscrreg", p.int(0, win.rows - 1), p.int(0, win.rows)),
        () => p.call("set_tabsize", p.pick([1, 3, 4, 8])),
        () => p.on(win, "bkgdset", { ch: p.pick([32, 32, 46, 0]), ...p.style() }),
      ),
  );
}

function edit(p, win) {
  if (!p.oneIn(3)) return add(p, win);
  p.oneOf(
    () => p.at(win, "insch", p.oneIn(4) ? { ch: p.pick([8, 9, 10, 13, 1]) } : p.glyph()),
    () => p.at(win, "insstr", p.pick(WORDS)),
    () => p.at(win, "insnstr", p.pick(WORDS), p.int(-1, 3)),
    () => p.at(win, "delch"),
    () => p.at(win, "addchstr", [p.glyph(), p.glyph(), p.glyph()]),
    () => p.at(win, "addchnstr", [p.glyph(), p.glyph(), p.glyph()], p.int(-1, 4)),
    () => p.on(win, p.pick(["insdelln", "scrl"]), p.int(-3, 3)),
    () => p.on(win, p.pick(["clrtoeol", "clrtobot", "erase", "insertln", "deleteln"])),
    () => p.call("scroll", win.ref),
    () => p.call("box", win.ref, p.line(), p.line()),
    () => p.on(win, "border", ...Array.from({ length: 8 }, () => p.line())),
    () => p.at(win, p.pick(["hline", "vline"]), p.line(), p.int(1, win.cols)),
    () =>
      p.at(
        win,
        "chgat",
        p.int(-1, win.cols),
        { ch: 0, attrs: [p.pick(VIDEO)] },
        p.int(0, PAIRS - 1),
      ),
  );
}

function read(p, win) {
  p.oneOf(
    () => p.at(win, "inch"),
    () => p.at(win, p.pick(["innstr", "inchnstr"]), p.int(1, win.cols + 2)),
    () => p.call(p.pick(["getattrs", "getbkgd", "is_scrollok", "is_subwin", "is_pad"]), win.ref),
    () => p.call(`get${p.pick(["beg", "par", "max"])}${p.pick("yx")}`, win.ref),
  );
}

function show(p, ...wins) {
  for (const { ref } of wins) {
    p.call("touchwin", ref);
    p.call("wnoutrefresh", ref);
  }
  p.call("doupdate");
}

function showPanels(p) {
  p.call("update_panels");
  p.call("doupdate");
  p.call("look");
}

/** Fills a window with one letter, so that it shows wherever it is on top. */
function paint(p, { ref, rows, cols }) {
  const letter = p.glyph();
  for (let y = 0; y < rows; y++) p.call("mvwhline", ref, y, 0, letter, cols);
}

function pad(p, as) {
  const rows = p.int(1, 20);
  const cols = p.int(2, 50);
  return { ref: p.make(as, "newpad", rows, cols), rows, cols, y: 0, x: 0 };
}

function changePanel(p, panel) {
  if (p.oneIn(2)) p.call("move_panel", panel, p.int(-1, ROWS - 4), p.int(-1, COLS - 10));
  else p.call(p.pick(["top_panel", "bottom_panel", "hide_panel", "show_panel"]), panel);
}

function cchars(p, texts) {
  return Array.from({ length: p.int(1, 5) }, () => ({ text: p.pick(texts), ...p.style() }));
}

const FAMILIES = {
  "adding"(p) {
    const win = p.oneIn(4) ? STDSCR : p.window("w");
    p.repeat(3, 50, () => p.oneIn(10) ? p.on(win, "echochar", p.glyph()) : add(p, win));
    p.at(win, "printw", `${p.pick(WORDS)}%%`);
    p.on(win, "refresh");
  },
  "wide characters"(p) {
    const win = p.window("w");
    p.call("scrollok", win.ref, true);
    p.repeat(3, 40, () =>
      p.oneOf(
        () =>
          p.on(win, "add_wch", {
            text: p.pick(win.x + win.cols < COLS ? [...WIDE, "e\u0301"] : WIDE),
            ...p.style(),
          }),
        () => p.on(win, "addstr", p.pick(WIDE) + p.pick(["", "\n", "a", "漢"])),
        () => new TextEncoder().encode(p.pick(WIDE)).forEach((ch) => p.on(win, "addch", { ch })),
      ));
    p.on(win, "refresh");
  },
  "editing and reading back"(p) {
    const win = p.oneIn(4) ? STDSCR : p.window("w");
    p.repeat(3, 50, () => p.oneIn(12) ? p.on(win, "refresh") : (p.oneIn(6) ? read : edit)(p, win));
    p.on(win, "refresh");
  },
  "backgrounds"(p) {
    const win = p.window("w");
    const background = () => ({ ch: p.pick([32, 32, 46, 97, 0]), ...p.style() });
    p.repeat(
      3,
      20,
      () => p.oneIn(4) ? p.on(win, "bkgd", background()) : (p.oneIn(5) ? read : edit)(p, win),
    );
    p.on(win, "refresh");
  },
  "overlapping windows and touching"(p) {
    const wins = [STDSCR, ...["a", "b", "c"].map((name) => p.window(name))];
    p.repeat(5, 40, () => {
      const win = p.pick(wins);
      const { ref, rows } = win;
      p.oneOf(
        () => edit(p, win),
        () => edit(p, win),
        () => p.call(p.pick(["wnoutrefresh", "wrefresh"]), ref),
        () => p.call(p.pick(["is_wintouched", "wrefresh"]), ref),
        () =>
          p.oneOf(
            () => p.call(p.pick(["touchwin", "untouchwin", "wclear"]), ref),
            () => p.call("wtouchln", ref, p.int(-1, rows), p.int(-1, 3), p.int(0, 1)),
            () => p.call("is_linetouched", ref, p.int(0, rows - 1)),
            () => p.call("immedok", wins[1].ref, p.oneIn(2)),
            () => win !== STDSCR && p.call("mvwin", ref, p.int(-1, ROWS), p.int(-1, COLS)),
            () => wins.length > 3 && p.call("delwin", wins.pop().ref),
          ),
      );
    });
    p.call("doupdate");
  },
  "subwindows"(p) {
    const parent = p.window("w");
    const child = p.child("a", parent);
    const wins = [parent, child, p.child("b", p.pick([parent, child]))];
    p.repeat(5, 40, () => {
      const win = p.pick(wins);
      if (!p.oneIn(3)) return (p.oneIn(8) ? read : edit)(p, win);
      p.oneOf(
        () => p.call("wrefresh", win.ref),
        () => p.call(p.pick(["wsyncup", "wsyncdown", "wcursyncup"]), win.ref),
        () => p.call("syncok", win.ref, p.oneIn(2)),
        () => p.call("mvderwin", wins[2].ref, p.int(-1, 2), p.int(-1, 4)),
        () => p.call("delwin", parent.ref),
      );
    });
    show(p, parent);
  },
  "resizing and duplicating"(p) {
    const win = p.window("w");
    p.repeat(5, 30, () => {
      if (!p.oneIn(6)) return (p.oneIn(8) ? read : edit)(p, win);
      win.rows = p.int(1, ROWS - win.y);
      win.cols = p.int(2, COLS - win.x);
      p.call("wresize", win.ref, win.rows, win.cols);
    });
    const copy = { ...win, ref: p.make("copy", "dupwin", win.ref) };
    p.on(copy, "attrset", 0);
    p.repeat(0, 10, () => edit(p, copy));
    show(p, win, copy);
  },
  "copying"(p) {
    const wins = ["a", "b"].map((name) => p.window(name));
    p.repeat(5, 30, () => {
      const [from, to] = p.oneIn(2) ? wins : wins.toReversed();
      if (!p.oneIn(4)) return edit(p, from);
      if (p.oneIn(2)) return p.call(p.pick(["overlay", "overwrite"]), from.ref, to.ref);
      const top = p.int(0, to.rows - 1);
      const left = p.int(0, to.cols - 1);
      const rows = p.int(1, 3);
      const cols = p.int(1, 7);
      const y = p.int(0, 2);
      const x = p.int(0, 3);
      // ncurses lets a rectangle through that is just one too large, and overruns its memory.
      if (
        [y + rows - from.rows, top + rows - to.rows, x + cols - from.cols, left + cols - to.cols]
          .includes(1)
      ) return;
      p.call(
        "copywin",
        from.ref,
        to.ref,
        y,
        x,
        top,
        left,
        top + rows - 1,
        left + cols - 1,
        p.oneIn(2),
      );
    });
    show(p, ...wins);
  },
  "pads"(p) {
    const whole = pad(p, "pad");
    const pads = [whole, p.child("sub", whole, "subpad")];
    p.repeat(5, 40, () => {
      const { ref, rows, cols } = p.pick(pads);
      const top = p.int(-1, ROWS - 1);
      const left = p.int(-1, COLS - 1);
      if (!p.oneIn(3)) return edit(p, p.pick(pads));
      if (p.oneIn(8)) return p.call("mvwin", ref, 0, 0);
      const area = [top, left, p.int(top, ROWS), p.int(left, COLS)];
      p.call(p.pick(["prefresh", "pnoutrefresh"]), ref, p.int(-1, rows), p.int(-1, cols), ...area);
    });
    p.call("doupdate");
  },
  "panels"(p) {
    const wins = ["a", "b", "c", "d"].map((name) => p.window(name));
    const spare = p.window("e");
    const panels = wins.map(({ ref }) => p.make(`panel_${ref.ref}`, "new_panel", ref));
    for (const { ref } of [...wins, spare]) p.call("box", ref, 0, 0);
    p.repeat(5, 40, () => {
      const panel = p.pick(panels);
      p.oneOf(
        () => edit(p, p.pick([STDSCR, ...wins])),
        () => changePanel(p, panel),
        () => changePanel(p, panel),
        () => p.call(p.pick(["panel_above", "panel_below", "panel_hidden", "panel_window"]), panel),
        () => p.oneIn(4) && p.call("del_panel", panels[3]),
        () => p.oneIn(4) && p.call("replace_panel", panels[0], p.pick([spare, wins[0]]).ref),
        () => showPanels(p),
      );
    });
    showPanels(p);
  },
  "windows and pads over panels"(p) {
    // ncurses loses a panel that is lowered into an empty stack, so this one is never hidden.
    p.make("panel_dot", "new_panel", p.make("dot", "newwin", 1, 1, 0, 0));
    const wins = ["a", "b", "c"].map((name) => p.window(name));
    const panels = wins.map(({ ref }) => p.make(`panel_${ref.ref}`, "new_panel", ref));
    const plain = p.window("plain");
    const sheet = pad(p, "pad");
    const all = [STDSCR, plain, ...wins];
    if (p.oneIn(4)) all.push(p.child("sub", p.pick(all)));
    for (const win of [...all, sheet]) paint(p, win);
    if (p.oneIn(2)) showPanels(p);
    if (p.oneIn(3)) p.call("hide_panel", p.pick(panels));
    const refreshOne = () => {
      const { ref } = p.pick(all);
      p.oneOf(
        () => p.call("wrefresh", ref),
        () => p.call("wnoutrefresh", ref),
        () => p.call("wechochar", ref, p.glyph()),
        () => p.call("prefresh", sheet.ref, 0, 0, p.int(0, 5), p.int(0, 15), 6, 20),
      );
      p.call("doupdate");
      p.call("look");
    };
    p.repeat(5, 40, () =>
      p.oneOf(
        () => add(p, p.pick(all)),
        () => edit(p, p.pick(all)),
        () => changePanel(p, p.pick(panels)),
        () => changePanel(p, p.pick(panels)),
        () => p.call(p.pick(["touchwin", "is_wintouched", "is_wintouched"]), p.pick(all).ref),
        () => p.oneIn(8) && p.call("untouchwin", p.pick(all).ref),
        () => p.oneIn(8) && p.call("del_panel", panels[2]),
        () => showPanels(p),
        refreshOne,
      ));
    showPanels(p);
  },
  "what resizing, sliding and duplicating touch"(p) {
    const [under, over] = ["under", "over"].map((name) => p.window(name));
    const sub = p.child("sub", under);
    for (const win of [STDSCR, under, over]) paint(p, win);
    p.repeat(1, 6, () => {
      show(p, STDSCR, under, sub, over);
      p.oneOf(
        () => p.call("wresize", under.ref, p.int(1, ROWS - under.y), p.int(2, COLS - under.x)),
        () => p.call("mvderwin", sub.ref, p.int(0, 1), p.int(0, 2)),
      );
      for (const { ref } of [sub, under]) p.call("is_wintouched", ref);
      p.call("wrefresh", under.ref);
      p.call("look");
    });
    p.call("is_wintouched", p.make("copy", "dupwin", over.ref));
  },
  "resizing the screen"(p) {
    // The emulator keeps its size, so the screen ends at that, and grows to it.
    const rows = p.int(9, ROWS);
    const cols = p.int(21, COLS);
    p.call("resizeterm", rows, cols);
    // What ncurses does with a window that starts beyond the right edge varies from run to run.
    const wins = ["a", "b"].map((name) => p.window(name, cols - 1));
    const all = [STDSCR, ...wins];
    for (const win of all) {
      p.on(win, "bkgdset", { ch: 32, pair: p.int(0, PAIRS - 1) });
      paint(p, win);
      if (!p.oneIn(4)) p.call("wrefresh", win.ref);
    }
    const hasPanels = p.oneIn(2);
    if (hasPanels) {
      for (const { ref } of wins) p.make(`panel_${ref.ref}`, "new_panel", ref);
      p.call("update_panels");
    }
    // A panel that is cut to the screen's width may vanish in ncurses.
    if (p.oneIn(3)) p.call("resizeterm", p.int(3, rows), p.int(hasPanels ? 21 : 5, cols));
    p.call("resizeterm", ROWS, COLS);
    for (const { ref } of all) {
      p.call("getmaxy", ref);
      p.call("getmaxx", ref);
      if (p.oneIn(2)) p.call("wnoutrefresh", ref);
    }
    if (hasPanels) p.call("update_panels");
    p.call("doupdate");
  },
  "a cursor beyond the screen"(p) {
    const win = p.make("w", "newwin", 8, 20, p.int(0, ROWS - 1), p.int(0, COLS - 1));
    p.call("wmove", win, p.int(0, 7), p.int(0, 19));
    p.call("wrefresh", win);
  },
  "pair 0 and the default colours"(p) {
    const color = () => p.int(-1, 7);
    p.repeat(1, 6, () =>
      p.oneOf(
        // With just one of the two at -1, ncurses paints pair 0 only now and then.
        () => p.call("assume_default_colors", p.int(0, 7), p.int(0, 7)),
        () => p.call("use_default_colors"),
        () => p.call("init_pair", p.int(0, 3), color(), color()),
        () => p.call("pair_content", p.int(0, 3)),
      ));
    // ncurses shows new default colours only in what it draws afresh.
    p.call("clear");
    for (let pair = 0; pair < 4; pair++) p.call("addch", { ch: 120, pair });
    p.call("refresh");
  },
  "allocating pairs"(p) {
    p.repeat(3, 12, () =>
      p.oneOf(
        () => p.call(p.pick(["alloc_pair", "find_pair"]), p.int(8, 11), p.int(8, 11)),
        () => p.call(p.pick(["alloc_pair", "find_pair"]), -1, -1),
        () => p.call("pair_content", p.int(PAIRS, 40)),
      ));
  },
  "strings of cchars"(p) {
    const win = p.window("w");
    p.repeat(3, 20, () => {
      if (p.oneIn(2)) return add(p, win);
      p.at(win, "add_wchnstr", cchars(p, ["a", " ", "é", "─"]), p.int(-1, 4));
    });
    p.on(win, "refresh");
  },
  "reading wide cells back"(p) {
    const win = p.window("w");
    p.call("wadd_wchnstr", win.ref, cchars(p, WIDE), -1);
    p.repeat(3, 10, () => {
      const x = p.int(0, win.cols - 1);
      p.call("mvwin_wchnstr", win.ref, 0, x, p.int(-1, win.cols));
      if (x < win.cols - 1) p.call("mvwinnwstr", win.ref, 0, x, p.int(1, win.cols));
    });
  },
  "the letters of the alternate character set"(p) {
    p.repeat(3, 20, () => p.call("addch", { ch: p.int(33, 126), attrs: ["A_ALTCHARSET"] }));
    p.call("refresh");
  },
  "inserting bytes"(p) {
    const win = p.window("w");
    p.repeat(3, 12, () => {
      const bytes = p.pick([[0xc3, 0xa9], [0xa9], [0x80], [0xff], [0xc3, 0x41], [0xc3, 0xc3], [
        0x78,
      ]]);
      for (const ch of bytes) p.on(win, "insch", { ch });
    });
    p.on(win, "refresh");
  },
  "names and colours"(p) {
    p.call("unctrl", p.int(0, 255));
    p.call("keyname", p.oneIn(2) ? p.int(-1, 127) : p.int(256, 420));
    p.call("init_pair", p.int(PAIRS, 20), p.int(-1, 260), p.int(-1, 260));
    p.call("pair_content", p.int(-1, 20));
    p.call("color_content", p.int(-1, 15));
  },
};

export const FAMILY_NAMES = Object.keys(FAMILIES);

export function generate(family, seed) {
  const program = new Program(seed);
  FAMILIES[family](program);
  return { seed, steps: program.steps };
}
