// Random scenes go through the compositor into an emulator, which must show what a naive painter finds.
import { assert, assertEquals } from "@std/assert";
import { colorToWord, wordToNumber } from "../../../core/cells/color.ts";
import { Colors } from "../../../workers/compose/colors.ts";
import * as c from "../../../mod.ts";
import { describeCell, Emulator, firstDifference } from "../../support/emulator.ts";
import { testWith } from "../../support/needs.ts";
import { Random, seeds } from "../../support/random.ts";
import { Rig } from "../../support/screens.ts";

const test = testWith("libvterm");
const ASCII = [
  "a",
  "load ",
  "0123456789",
  "  ",
  " ",
  "\n",
  "x\n",
  "==========================",
  "\t",
];
const WORDS = [...ASCII, "漢字", "テ", "e\u0301", "─┼", "жук ", "語 "];
const CONJUNCTS = ["स्त्री", "क्षि", "क्", "ष", "রাষ্ট্র ", "কোং"];
const COLORS = [undefined, undefined, -1, 1, 4, 12, 200, c.rgb(255, 128, 0), c.rgb(10, 20, 30)];

class Scene extends Random {
  windows = [];
  hidden = new Set();

  constructor(seed, screen, words, blends = false) {
    super(seed);
    this.screen = screen;
    this.words = words;
    this.blends = blends;
  }

  style() {
    const flag = this.pick(["bold", "underline", "reverse", "italic", "strike", "", "", "", ""]);
    return this.oneIn(2) ? {} : { fg: this.pick(COLORS), bg: this.pick(COLORS), [flag]: true };
  }

  area() {
    const { rows, cols } = this.screen;
    if (this.oneIn(4)) return { y: this.int(0, 2), x: 0, rows: this.int(2, rows), cols };
    return {
      y: this.int(-2, rows),
      x: this.int(-3, cols),
      rows: this.int(1, rows),
      cols: this.int(2, cols),
    };
  }

  open() {
    const look = { scroll: true, style: this.oneIn(2) ? { bg: this.pick(COLORS) } : undefined };
    const blend = {
      opacity: this.pick([1, 1, 0.5]),
      transparent: this.oneIn(3),
      shadow: this.oneIn(3),
      border: this.oneIn(3),
    };
    this.windows.push(this.screen.window({ ...this.area(), ...look, ...this.blends && blend }));
  }

  draw(win) {
    const line = (n) => `${n} ${this.words[n % 3]} line number ${n * n}`;
    this.oneOf(
      () => win.addstr(this.pick(this.words) + this.pick(this.words), this.style()),
      () => win.addstr(`\n${line(this.int(0, 99))}`, this.style()),
      () =>
        win.put(this.int(0, win.rows), this.int(-1, win.cols), this.pick(this.words), this.style()),
      () => win.scroll(this.int(-2, 3)),
      () => c.mvwdelch(win, this.int(0, win.rows), this.int(0, win.cols)),
      () => c.mvwinsstr(win, this.int(0, win.rows), this.int(0, win.cols), this.pick(this.words)),
      () => c.wsetscrreg(win, this.int(0, 2), win.rows - this.int(1, 2)),
      () => {
        // As a pager does: the same rows again, a little further on.
        const first = this.int(0, 3);
        win.erase();
        for (let y = 0; y < win.rows; y++) win.put(y, 0, line(first + y));
      },
    );
  }

  change() {
    const win = this.pick([this.screen.root, ...this.windows]);
    const rest = this.windows.filter((other) => other !== win);
    if (!this.oneIn(4)) return this.draw(win);
    if (win === this.screen.root) return this.open();
    this.oneOf(
      () => win.place(this.area()),
      () => win.place({ x: win.bounds.x + this.int(-1, 1), y: win.bounds.y + this.int(-1, 1) }),
      () => {
        win.raise();
        this.hidden.delete(win);
        this.windows = [...rest, win];
      },
      () => {
        win.lower();
        this.hidden.delete(win);
        this.windows = [win, ...rest];
      },
      () => {
        win.hide();
        this.hidden.add(win);
      },
      () => {
        win.close();
        this.windows = rest;
      },
      () => this.oneIn(4) && this.screen.resize(this.int(2, 10), this.int(4, 40)),
    );
  }

  /** Makes a frame or two, and shows them. */
  advance() {
    for (let frames = this.int(1, 2); frames > 0; frames--) {
      for (let n = this.int(1, 5); n > 0; n--) this.change();
      this.screen.refresh();
    }
    this.screen.show();
  }

  /** Each cell of the topmost window, as this terminal can show it. */
  picture() {
    const { rows, cols, root, session: { settings: { caps } } } = this.screen;
    const stack = [root, ...this.windows.filter((win) => !this.hidden.has(win))];
    const ownerAt = (y, x) =>
      stack.findLast(({ bounds: b }) =>
        x >= 0 && x < this.screen.cols && y >= b.y && y < b.y + b.rows && x >= b.x &&
        x < b.x + b.cols
      );
    const colors = new Colors(caps);
    const shown = (word) => wordToNumber(colors.shown(word));
    const cell = (y, x) => {
      const win = ownerAt(y, x);
      const row = y - win.bounds.y;
      const column = x - win.bounds.x;
      let { text, style } = win.cell(row, column);
      let start = 0;
      while (start + c.textWidth(win.cell(row, start).text) <= column) {
        start += c.textWidth(win.cell(row, start).text);
      }
      if (c.textWidth(text) === 2) {
        const isRightHalf = start < column;
        if (ownerAt(y, isRightHalf ? x - 1 : x + 1) !== win) text = " ";
        else if (isRightHalf) text = "";
      }
      const { italic, strike } = style;
      const fg = colorToWord(style.fg ?? -1);
      const bg = colorToWord(style.bg ?? -1);
      return describeCell({
        ...style,
        text,
        fg: shown(colors.legibleFg(fg, bg)),
        bg: shown(bg),
        italic: italic && caps.attrs & c.A_ITALIC,
        strike: strike && caps.strike,
      });
    };
    return Array.from(
      { length: rows },
      (_, y) => Array.from({ length: cols }, (_, x) => cell(y, x)),
    );
  }
}

const PROFILES = {
  "xterm-direct": {},
  "xterm-256color": {},
  "xterm-16color": {},
  "xterm-r5": {},
  "tmux-256color": {},
  "screen": {},
  "linux": {},
  "vt100": {},
  "rxvt": {},
  "xterm-kitty": {},
  "xterm with margins and merged frames": {
    caps: { margins: true, synchronized: true },
    everyFrame: false,
    maxFps: 1e-3,
  },
  "xterm with no scrolling": { scrollRegions: false },
  "xterm that wraps at once": { caps: { lazyWrap: false } },
  "vt100 outside UTF-8": { caps: { utf8: false } },
};

for (const [name, options] of Object.entries(PROFILES)) {
  test(`random scenes reach the terminal whole: ${name}`, () => {
    for (const seed of seeds(12)) {
      using screen = new Rig({ rows: 8, cols: 30, term: name.split(" ")[0], ...options });
      const scene = new Scene(
        seed * 31 + name.length,
        screen,
        options.caps?.utf8 === false ? ASCII : WORDS,
      );
      screen.root.configure({ scroll: true });
      for (let frame = 0; frame < 25; frame++) {
        scene.advance();
        assertEquals(
          firstDifference(scene.picture(), screen.emulator.picture()),
          undefined,
          `seed ${seed}, frame ${frame}`,
        );
      }
      // deno-lint-ignore no-control-regex
      if (/vt100|r5/.test(name)) assert(!/\x1b\[[\d;]*[GXST]|\[[\d;]*[34]\dm/.test(screen.output));
    }
  });
}

test("frames with borders, shadows, see-through windows and conjuncts equal a fresh repaint", () => {
  for (const seed of seeds(40)) {
    using screen = new Rig({ rows: 8, cols: 30 });
    const scene = new Scene(seed, screen, seed % 2 === 0 ? WORDS : [...WORDS, ...CONJUNCTS], true);
    for (let frame = 0; frame < 30; frame++) {
      scene.advance();
      if (frame % 6 !== 5) continue;
      using fresh = new Emulator(screen.rows, screen.cols);
      screen.repaint();
      const escapes = screen.take();
      const before = screen.emulator.picture();
      fresh.write(escapes);
      screen.emulator.write(escapes);
      assertEquals(
        firstDifference(fresh.picture(), before),
        undefined,
        `seed ${seed}, frame ${frame}`,
      );
    }
  }
});

test("random scenes reach the terminal whole on an inline screen, below what was there", () => {
  for (const seed of seeds(20)) {
    using screen = new Rig({ rows: 30, cols: 30, inline: 6 });
    screen.emulator.resize(9, 30);
    screen.emulator.write("$ unfinished");
    screen.resize = () => {};
    const scene = new Scene(seed, screen, WORDS);
    if (seed % 2 === 0) screen.showCursor(screen.root);
    for (let frame = 0; frame < 25; frame++) {
      scene.advance();
      const difference = firstDifference(scene.picture(), screen.emulator.picture().slice(1));
      assertEquals(difference, undefined, `seed ${seed}, frame ${frame}`);
    }
    assertEquals(screen.emulator.lines()[0], "$ unfinished");
  }
});

test("random scenes reach the terminal whole through the worker", () => {
  using screen = new Rig({ rows: 8, cols: 30, worker: true });
  const scene = new Scene(1, screen, WORDS);
  for (let frame = 0; frame < 200; frame++) {
    scene.advance();
    assertEquals(
      firstDifference(scene.picture(), screen.emulator.picture()),
      undefined,
      `frame ${frame}`,
    );
  }
  assertEquals(screen.stats.thread, "worker");
});
