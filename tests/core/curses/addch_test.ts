// Each statement of behaviour in the manual pages of addch and addwch.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as c from "../../../mod.ts";
import { curses, Recording } from "../../support/screens.ts";

const { ERR, OK } = c;
const code = (text) => text.codePointAt(0);
const state = (win = c.stdscr) => [win.lines(), c.getyx(win)];
const FAMILIES = {
  addch: {
    add: c.addch,
    wadd: c.waddch,
    mv: c.mvaddch,
    mvw: c.mvwaddch,
    echo: c.echochar,
    wecho: c.wechochar,
    of: (ch) => ch,
  },
  addwch: {
    add: c.addwch,
    wadd: c.waddwch,
    mv: c.mvaddwch,
    mvw: c.mvwaddwch,
    echo: c.echowchar,
    wecho: c.wechowchar,
    of: (ch) => ch,
  },
  add_wch: {
    ...{
      add: c.add_wch,
      wadd: c.wadd_wch,
      mv: c.mvadd_wch,
      mvw: c.mvwadd_wch,
      echo: c.echo_wchar,
      wecho: c.wecho_wchar,
    },
    of: (ch) => c.setcchar(String.fromCharCode(ch), ch & c.A_ATTRIBUTES, c.PAIR_NUMBER(ch)),
  },
};

for (const [name, { add, wadd, mv, mvw, echo, wecho, of }] of Object.entries(FAMILIES)) {
  const type = (text) => [...text].map((ch) => add(of(code(ch))));
  const test = (title, body, rows = 2, cols = 4) =>
    Deno.test(`${name}: ${title}`, () => {
      using screen = curses(rows, cols);
      body(screen);
    });

  test("each form puts the character at the cursor, which advances", () => {
    const win = c.newwin(2, 3, 0, 0);
    assertEquals(add(of(97)), OK);
    assertEquals(mv(1, 1, of(98)), OK);
    assertEquals(wadd(win, of(99)), OK);
    assertEquals(mvw(win, 1, 0, of(100)), OK);
    assertEquals(state(), [["a", " b"], [1, 2]]);
    assertEquals(state(win), [["c", "d"], [1, 1]]);
  });

  test("the cursor wraps at the right margin", () => {
    type("abcd");
    assertEquals(state(), [["abcd", ""], [1, 0]]);
  });

  test("with scrollok, the scrolling region scrolls at its bottom", () => {
    c.mvaddstr(3, 0, "z");
    c.mvaddstr(0, 0, "top");
    c.scrollok(c.stdscr, true);
    c.setscrreg(1, 2);
    c.move(1, 0);
    assertEquals(type("aaaabbbb").at(-1), OK);
    assertEquals(state(), [["top", "bbbb", "", "z"], [2, 0]]);
  }, 4);

  test("without scrollok, the lower right corner is written, and is an error", () => {
    assertEquals([mv(1, 3, of(120)), ...state()], [ERR, ["", "   x"], [1, 3]]);
  });

  test("backspace goes left, and does nothing at the left edge", () => {
    assertEquals(type("ab\b\b\bc"), Array(6).fill(OK));
    assertEquals(state(), [["cb", ""], [0, 1]]);
  });

  test("carriage return goes to the left margin", () => {
    type("ab\r");
    assertEquals(state(), [["ab", ""], [0, 0]]);
  });

  test("newline clears to the end of the line, and scrolls on the last", () => {
    type("abc\ra\nd");
    assertEquals(state(), [["a", "d"], [1, 1]]);
    assertEquals(type("\n"), [ERR]);
    c.scrollok(c.stdscr, true);
    type("\n");
    assertEquals(state(), [["d", ""], [1, 0]]);
  });

  test(
    "tabs are at every eighth column, or every TABSIZE",
    () => {
      type("a\tb");
      c.set_tabsize(3);
      type("\tc");
      assertEquals(c.TABSIZE, 3);
      assertEquals(c.stdscr.lines()[0], "a       b   c");
    },
    2,
    20,
  );

  test("other controls are drawn as unctrl names them, and read back so", () => {
    type("\x01\x7f\0");
    assertEquals(c.stdscr.lines().join(""), [1, 127, 0].map(c.unctrl).join(""));
    assertEquals(c.mvinch(0, 0), code("^"));
    assertEquals(c.mvinwch(0, 1), code("A"));
    assertEquals(c.mvin_wch(0, 3).text, "?");
  });

  test("attributes and colour are ORed in, and merge with the window's and its background's", () => {
    c.bkgdset(code(".") | c.A_DIM | c.COLOR_PAIR(1));
    add(of(32));
    c.attron(c.A_UNDERLINE | c.COLOR_PAIR(2));
    add(of(97));
    add(of(98 | c.A_BOLD | c.A_INVIS | c.COLOR_PAIR(3)));
    assertEquals(c.mvinchnstr(0, 0, 3), [
      code(".") | c.A_DIM | c.COLOR_PAIR(1),
      97 | c.A_DIM | c.A_UNDERLINE | c.COLOR_PAIR(2),
      98 | c.A_DIM | c.A_UNDERLINE | c.A_BOLD | c.A_INVIS | c.COLOR_PAIR(3),
    ]);
  });

  test("a string takes optional attributes, and may be above U+FFFF", () => {
    assertEquals(add("😀", c.A_BOLD | c.COLOR_PAIR(2)), OK);
    assertEquals(c.getcurx(c.stdscr), 2);
    assertEquals(c.mvin_wch(0, 0), { text: "😀", attrs: c.A_BOLD, pair: 2 });
  });

  test("the echo forms add and refresh", (screen) => {
    const win = c.newwin(1, 3, 1, 1);
    assertEquals(echo(of(97)), OK);
    assertEquals(echo(of(1)), OK);
    assertEquals(wecho(win, of(98)), OK);
    assertEquals(wecho(win, of(99)), OK);
    assertEquals(screen.lines(), ["a^A", " bc"]);
    assertEquals(screen.session.scene.cursor, [1, 3]);
  });

  test("a position outside, a window that is none, or a bad character is an error", () => {
    const deleted = c.newwin(1, 1, 0, 0);
    c.delwin(deleted);
    const results = [[-1, 0], [2, 0], [0, 4], [0.5, 0], [NaN, 0]].map(([y, x]) => mv(y, x, of(97)));
    for (const win of [null, deleted]) {
      results.push(wadd(win, of(97)), mvw(win, 0, 0, of(97)), wecho(win, of(97)));
    }
    results.push(...[NaN, 97.5, "", "ab", null, ERR].map((ch) => add(ch)));
    assertEquals([new Set(results), ...state()], [new Set([ERR]), ["", ""], [0, 0]]);
  });

  test(`after nonl, a newline ${name === "addwch" ? "keeps its column" : "still goes to column 0"}`, () => {
    c.nonl();
    type("ab\n");
    assertEquals(c.getyx(c.stdscr), [1, name === "addwch" ? 2 : 0]);
  });
}

Deno.test("text with its attributes is copied by inch and addch, and by their wide forms", () => {
  using screen = curses();
  c.start_color();
  c.addch(97 | c.A_REVERSE | c.COLOR_PAIR(7));
  c.addwch(0xe9 | c.A_BOLD);
  c.add_wch(c.setcchar("👍🏽", c.A_DIM, 300, { fg: c.rgb(1, 2, 3), link: "https://example.com" }));
  c.mvaddch(1, 0, c.mvinch(0, 0));
  c.mvaddwch(1, 1, c.mvinwch(0, 1));
  c.mvadd_wch(1, 2, c.mvin_wch(0, 2));
  assertEquals(c.mvin_wchstr(1, 0), c.mvin_wchstr(0, 0));
  assertEquals(screen.root.lines()[1], "aé👍🏽");
  assertEquals(c.getcchar(c.mvin_wch(1, 3)), [
    "👍🏽",
    c.A_DIM,
    300,
  ]);
});

Deno.test("addch builds a character from its bytes, and a move discards the part built", () => {
  using _ = curses();
  for (const byte of new TextEncoder().encode("é語😀")) assertEquals(c.addch(byte), OK);
  c.addch(0xe8);
  c.addch(0xaa);
  c.move(1, 0);
  assertEquals(c.addch(0x9e), ERR);
  assertEquals(c.addch(0xc3), OK);
  assertEquals(c.addch(0xa9), OK);
  assertEquals(c.stdscr.lines().slice(0, 2), ["é語😀", "é"]);
});

Deno.test("insch keeps part of a character while the cursor is away, if it comes back", () => {
  using _ = curses();
  c.mvinsch(0, 0, 0xc3);
  c.mvinch(0, 9);
  c.mvinsch(0, 0, 0xa9);
  c.mvinsch(1, 0, 0xc3);
  c.mvinsch(1, 1, 0xa9);
  assertEquals(c.stdscr.lines().slice(0, 2), ["é", " M-)"]);
});

Deno.test("a character that insch left unfinished does not spoil a later one in its place", () => {
  using _ = curses();
  c.mvinsch(0, 0, 0xe9);
  c.mvaddstr(1, 0, "elsewhere");
  assertEquals(c.mvinsch(0, 0, 0x78), OK);
  c.mvinsch(0, 0, 0xe9);
  c.mvaddstr(1, 0, "elsewhere");
  c.mvinsch(0, 0, 0xc3);
  c.insch(0xa9);
  assertEquals(c.stdscr.lines()[0], "éx");
});

Deno.test("an invalid sequence, or a character that does not fit, is an error", () => {
  using _ = curses();
  for (const bytes of [[0xff], [0xc0], [0xe0, 0x80], [0xed, 0xa0], [0xf4, 0x90], [0xc3, 0xc3]]) {
    assertEquals(bytes.map((byte) => c.addch(byte)).at(-1), ERR);
    c.move(1, 0);
    c.move(0, 0);
  }
  assertEquals(c.mvaddch(3, 9, "語"), ERR);
  assertEquals(c.waddch(c.newwin(2, 1, 0, 0), "語"), ERR);
  assertEquals(c.stdscr.lines().join(""), "");
});

Deno.test("with literalEcho, echochar sends controls as they are, in order, and the picture returns", () => {
  using screen = new Recording({});
  c.initscr({ screen, literalEcho: true });
  c.addch("a");
  c.echochar(7);
  c.echochar("b");
  c.echochar(12);
  c.addch(7);
  c.refresh();
  const [first, second, third] = screen.take().replace("\x07", "\f").split("\f");
  assertEquals(first.at(-1), "a");
  assertEquals(second.includes("b"), true);
  assertEquals(third.includes("[2Jab"), true);
  assertEquals(third.includes("^G"), true);
});

/** Each symbol's name, ASCII default, acsc letter and Unicode form. */
const SYMBOLS =
  `BLOCK # 0 ▮,BOARD # h ▒,BTEE + v ┴,BULLET o ~ ·,CKBOARD : a ▒,DARROW v . ↓,DEGREE ' f °
DIAMOND + \` ◆,GEQUAL > z ≥,HLINE - q ─,LANTERN # i ☃,LARROW < , ←,LEQUAL < y ≤,LLCORNER + m └
LRCORNER + j ┘,LTEE + t ├,NEQUAL ! | ≠,PI * { π,PLMINUS # g ±,PLUS + n ┼,RARROW > + →,RTEE + u ┤
S1 - o ⎺,S3 - p ⎻,S7 - r ⎼,S9 _ s ⎽,STERLING f } £,TTEE + w ┬,UARROW ^ - ↑,ULCORNER + l ┌
URCORNER + k ┐,VLINE | x │`.split(/,(?! )|\n/).map((entry) => entry.split(" "));

function drawn(symbol, term, utf8) {
  using screen = new Recording({ term, caps: { utf8 }, rows: 1, cols: 4 });
  c.waddch(screen.root, symbol);
  screen.refresh();
  return screen.take().split("[2J")[1];
}

Deno.test("all 32 symbols are Unicode in UTF-8, else the alternate set, else ASCII", () => {
  assertEquals(SYMBOLS.length, 32);
  for (const [name, ascii, letter, unicode] of SYMBOLS) {
    const narrow = c[`ACS_${name}`];
    const wide = c[`WACS_${name}`];
    assertEquals(narrow, code(letter) | c.A_ALTCHARSET);
    assertEquals(wide.text, unicode);
    // Unicode has one symbol for both boards.
    for (const symbol of name === "BOARD" ? [narrow] : [narrow, wide]) {
      assertEquals(drawn(symbol, "xterm", true), unicode);
      assertEquals(drawn(symbol, "xterm-r5", false), ascii);
      assertEquals(
        drawn(symbol, "vt100", false),
        "0h.i,+-".includes(letter) ? ascii : `\x0e${letter}\x0f`,
      );
    }
  }
});

Deno.test("outside UTF-8 the alternate set is readied first, and nothing but ASCII is sent", () => {
  using screen = new Recording({ term: "vt100", caps: { utf8: false } });
  screen.window({ border: "round" }).addstr("é語");
  screen.refresh();
  const escapes = screen.take();
  assert(escapes.startsWith("\x1b(B\x1b)0") && /^\p{ASCII}+$/u.test(escapes));
  assertStringIncludes(escapes, "???");
});
