import { assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { curses } from "../../support/screens.ts";

const { ERR, OK } = c;

function test(name, body) {
  Deno.test(name, async () => {
    using screen = curses(3, 10);
    c.keypad(c.stdscr, true);
    c.nodelay(c.stdscr, true);
    c.noecho();
    await body(screen);
  });
}

async function drain(read = c.getch) {
  const keys = [];
  for (let key = await read(); key !== ERR; key = await read()) keys.push(key);
  return keys;
}

test("getch gives bytes and key codes, and get_wch characters", async (screen) => {
  screen.send("é\r\x1b[A\x7f\x1bx\x1b[99;133u");
  assertEquals(await drain(), [0xc3, 0xa9, 10, c.KEY_UP, c.KEY_BACKSPACE, 27, 120, 3]);
  screen.send("😀\x1b[200~é\r\x1b[201~\x1bOP");
  assertEquals(await drain(c.get_wch), ["😀", "é", "\n", c.KEY_F(1)]);
});

test("modified keys have ncurses' names", async (screen) => {
  screen.press("shift+left", "ctrl+left", "alt+up", "shift+f2", "shift+tab", "pagedown", "ctrl+a");
  assertEquals((await drain()).map(c.keyname), [
    "KEY_SLEFT",
    "kLFT5",
    "kUP3",
    "KEY_F(14)",
    "KEY_BTAB",
    "KEY_NPAGE",
    "^A",
  ]);
});

test("without keypad a sequence is its bytes; nonl and meta change bytes", async (screen) => {
  c.keypad(c.stdscr, false);
  c.nonl();
  c.meta(null, false);
  screen.send("\x1b[A\ré");
  assertEquals(await drain(), [27, 91, 65, 13, 0x43, 0x29]);
});

test("define_key and keyok change what a sequence gives", async (screen) => {
  assertEquals(c.define_key("\x1b[99~", 700), OK);
  assertEquals(c.define_key("ab", 701), OK);
  assertEquals(c.keyok(c.KEY_UP, false), OK);
  assertEquals(c.key_defined("\x1b[99~"), 700);
  assertEquals(c.has_key(700), true);
  assertEquals(c.has_key(c.KEY_UNDO), false);
  screen.send("\x1b[99~\x1b[Aaab");
  assertEquals(await drain(), [700, 27, 91, 65, 97, 701]);
});

test("ungetch comes first, wakes a reader, and flushinp drops all", async (screen) => {
  screen.send("a");
  c.ungetch(c.KEY_HOME);
  c.unget_wch("語");
  assertEquals(await drain(c.get_wch), ["語", c.KEY_HOME, "a"]);
  screen.send("b");
  c.ungetch(1);
  c.flushinp();
  assertEquals(await drain(), []);
  c.timeout(-1);
  setTimeout(() => c.ungetch(7));
  assertEquals(await c.getch(), 7);
});

test("timeout and halfdelay end a wait with ERR", async () => {
  c.timeout(5);
  assertEquals(await c.getch(), ERR);
  c.timeout(-1);
  assertEquals(c.halfdelay(0), ERR);
  assertEquals(c.halfdelay(1), OK);
  assertEquals(await c.getch(), ERR);
  assertEquals(await c.wgetch(null), ERR);
  assertEquals(await c.mvgetch(9, 9), ERR);
});

test("getch refreshes a changed window, and echoes", async (screen) => {
  c.echo();
  c.addstr("> ");
  screen.send("é");
  await drain();
  assertEquals(screen.lines()[0], "> é");
});

test("get_wstr edits a line, within its limit, and through a resize", async (screen) => {
  c.echo();
  c.addstr("> ");
  c.timeout(-1);
  screen.send("wrong\x15a語\x7f");
  screen.resize(3, 12);
  screen.send("bcdef\r");
  assertEquals(await c.getn_wstr(4), "abcd");
  assertEquals(screen.lines()[0], "> abcd");
  screen.send("a line that wraps\x7f\x7f\x7f\x7f\x7f\x7f\x7f\r12 ab\r");
  assertEquals(await c.mvgetstr(0, 0), "a line tha");
  assertEquals(screen.lines().slice(0, 2), [
    "a line tha",
    "",
  ]);
  assertEquals(await c.scanw("%d %s"), [12, "ab"]);
});

test("after nocbreak keys come only with Enter, until resetty", async (screen) => {
  c.savetty();
  c.nocbreak();
  screen.send("ab\x7f");
  assertEquals(await drain(), []);
  screen.send("c\r");
  assertEquals(await drain(c.get_wch), ["a", "c", "\n"]);
  c.resetty();
  screen.send("d");
  assertEquals(await drain(c.get_wch), ["d"]);
});

test("def_prog_mode keeps the mode across endwin", (screen) => {
  c.raw();
  c.def_prog_mode();
  c.refresh();
  c.endwin();
  c.cbreak();
  c.reset_prog_mode();
  assertEquals(screen.session.settings.modes.raw, true);
  assertEquals(c.isendwin(), false);
});

test("the mouse gives presses, clicks and the wheel, as the mask asks", async (screen) => {
  const click = "\x1b[<0;3;2M\x1b[<0;3;2m";
  const events = async (mask, input) => {
    c.mousemask(mask);
    screen.send(input);
    return await drain(async () => {
      const key = await c.getch();
      return key === c.KEY_MOUSE ? c.getmouse().bstate : key;
    });
  };
  c.mouseinterval(1);
  assertEquals(await events(c.ALL_MOUSE_EVENTS, `${click}x${click}${click}`), [
    c.BUTTON1_CLICKED,
    120,
    c.BUTTON1_DOUBLE_CLICKED,
  ]);
  assertEquals(await events(c.BUTTON1_CLICKED, click + click), [
    c.BUTTON1_CLICKED,
    c.BUTTON1_CLICKED,
  ]);
  assertEquals(await events(c.BUTTON1_PRESSED | c.BUTTON1_RELEASED, `${click}\x1b[<2;1;1M`), [
    c.BUTTON1_PRESSED,
    c.BUTTON1_RELEASED,
  ]);
  assertEquals(await events(-1, "\x1b[<81;1;1M\x1b[<35;1;1M"), [
    c.BUTTON5_PRESSED | c.BUTTON_CTRL,
    c.REPORT_MOUSE_POSITION,
  ]);
  const event = { id: 0, y: 1, x: 2, z: 0, bstate: 4 };
  const win = c.newwin(1, 2, 1, 2);
  assertEquals(c.ungetmouse(event), OK);
  assertEquals(await c.getch(), c.KEY_MOUSE);
  assertEquals(c.getmouse(), event);
  assertEquals(c.getmouse(), ERR);
  assertEquals(c.wenclose(win, 1, 3), true);
  assertEquals(c.wenclose(win, 1, 4), false);
  assertEquals(c.wmouse_trafo(win, 1, 3, false), [0, 1]);
});

test("resizeterm fits the windows, and gives KEY_RESIZE", async () => {
  const wide = c.newwin(1, 0, 0, 0);
  const small = c.newwin(2, 2, 0, 0);
  assertEquals(c.is_term_resized(5, 20), true);
  assertEquals(c.resizeterm(5, 20), OK);
  assertEquals(c.resizeterm(0, 1), ERR);
  assertEquals([c.LINES, c.COLS, ...[c.stdscr, wide, small].map(c.getmaxyx)], [5, 20, [5, 20], [
    1,
    20,
  ], [2, 2]]);
  assertEquals(await drain(), [c.KEY_RESIZE]);
});

test("set_escdelay sets how long a lone ESC waits", (screen) => {
  assertEquals(c.ESCDELAY, 30);
  assertEquals(c.set_escdelay(5), OK);
  assertEquals(c.get_escdelay(), 5);
  assertEquals(screen.session.input.escapeDelay, 5);
});

test("a resize ends getstr with KEY_RESIZE, and scanw with ERR", async (screen) => {
  screen.send("ab");
  screen.resize(4, 12);
  assertEquals(await c.getstr(), c.KEY_RESIZE);
  assertEquals(c.getyx(c.stdscr), [1, 0]);
  assertEquals(await c.getch(), ERR);
  screen.resize(4, 13);
  assertEquals(await c.scanw("%d"), ERR);
});

test("getstr erases marks, and wide characters, in a line that has scrolled", async (screen) => {
  c.echo();
  c.scrollok(c.stdscr, true);
  screen.send(`${"x".repeat(39)}語e\u0301\x7f`);
  const typed = `${"x".repeat(39)}語e`;
  assertEquals(await c.getstr(), typed);
  assertEquals(screen.lines(), ["xxxxxxxxxx", "xxxxxxxxx", "語e"]);
  screen.send(`${"y".repeat(45)}\x15z\r`);
  assertEquals(await c.getstr(), "z");
  assertEquals(screen.lines(), ["z", "", ""]);
});

test("a key gives the same in every encoding, with keypad and without", async (screen) => {
  const encodings = [
    ["\x01", "\x1b[97;5u", "\x1b[27;5;97~", "\x1b[97;133u", "\x1b[97;5:1u\x1b[97;5:3u"],
    ["\n", "\x1b[106;5u", "\x1b[27;5;106~"],
    ["\r", "\x1b[109;5u", "\x1b[13u", "\x1b[13;2u", "\x1b[27;5;13~"],
    ["\t", "\x1b[105;5u", "\x1b[9;5u"],
    ["\b", "\x1b[104;5u", "\x1b[127;5u"],
    ["\x7f", "\x1b[127u", "\x1b[127;2u"],
    ["\x1b\x7f", "\x1b[127;3u", "\x1b[27;3;127~"],
    ["\0", "\x1b[32;5u", "\x1b[50;5u"],
    ["\x1f", "\x1b[47;5u", "\x1b[27;6;95~"],
    ["\x1bX", "\x1b[120;4u", "\x1b[120:88;4u", "\x1b[27;4;88~"],
    ["\x1b\x18", "\x1b[120;7u"],
    ["\x1bé", "\x1b[233;3u"],
    ["\x1b[Z", "\x1b[9;2u", "\x1b[27;2;9~"],
    ["\x1b[A", "\x1b[1;129A", "\x1b[1;1:2A", "\x1b[57419u", "\x1b[57441;2u\x1b[A"],
    ["\x1b[1;5D", "\x1b[1;5:1D", "\x1b[1;69D"],
    ["\x1bOP", "\x1b[P"],
  ];
  for (const keypad of [true, false]) {
    c.keypad(c.stdscr, keypad);
    for (const [old, ...newer] of encodings) {
      screen.send(old);
      const wanted = await drain();
      for (const sequence of newer) {
        screen.send(sequence);
        assertEquals(await drain(), wanted, JSON.stringify([sequence, keypad]));
      }
    }
  }
  c.keypad(c.stdscr, true);
  c.nonl();
  screen.send("\x1b[27u\x1b[106;5u\x1b[104;5u\x1b[57414u");
  assertEquals(await drain(), [27, 10, 8, c.KEY_ENTER]);
});

test("a program that asked for pastes by itself gets their markers", async (screen) => {
  screen.session.setModes({ paste: false });
  c.define_key("\x1b[200~", 700);
  screen.send("\x1b[200~a\x1b[201~");
  assertEquals(await drain(c.get_wch), [700, "a", ..."\x1b[201~"]);
});

test("after typeahead, an update waits until the keys have been read", async (screen) => {
  const shown = (text) => {
    c.mvaddstr(0, 0, text);
    c.refresh();
    return screen.lines()[0];
  };
  screen.send("ab");
  assertEquals(shown("1"), "1");
  assertEquals(c.typeahead(0), OK);
  assertEquals(shown("2"), "1");
  assertEquals(await drain(), [97, 98]);
  assertEquals(screen.lines()[0], "2");
  screen.send("c");
  assertEquals(c.typeahead(-1), OK);
  assertEquals(shown("3"), "3");
  assertEquals(c.typeahead(NaN), ERR);
});

test("enlarging wipes no window, and loses nothing that was drawn just before", async (screen) => {
  const win = c.newwin(1, 6, 1, 1);
  c.waddstr(win, "old");
  c.wrefresh(win);
  const wide = c.newwin(1, 0, 2, 0);
  c.waddstr(wide, "new");
  screen.resize(4, 14);
  c.wrefresh(wide);
  assertEquals(await c.wgetch(win), c.KEY_RESIZE);
  c.refresh();
  assertEquals(screen.lines(), ["", " old", "new", ""]);
});

test("Enter on the last row of a scrolling window clears what lies behind a wrapped line", async (screen) => {
  c.echo();
  c.scrollok(c.stdscr, true);
  c.mvaddstr(2, 0, "old text");
  screen.send("abc\r");
  assertEquals(await c.mvgetstr(1, 8), "abc");
  assertEquals(screen.lines(), ["        ab", "c", ""]);
});

test("mouseinterval(0) turns clicks off, even for reports that come together", async (screen) => {
  c.mousemask(c.ALL_MOUSE_EVENTS);
  c.mouseinterval(0);
  screen.send("\x1b[<0;3;2M\x1b[<0;3;2m");
  assertEquals(await c.getch(), c.KEY_MOUSE);
  assertEquals(c.getmouse().bstate, c.BUTTON1_PRESSED);
});
