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
  for (let key; (key = await read()) !== ERR;) keys.push(key);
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
  assertEquals([c.define_key("\x1b[99~", 700), c.define_key("ab", 701), c.keyok(c.KEY_UP, false)], [
    OK,
    ERR,
    OK,
  ]);
  assertEquals([c.key_defined("\x1b[99~"), c.has_key(700), c.has_key(c.KEY_UNDO)], [
    700,
    true,
    false,
  ]);
  screen.send("\x1b[99~\x1b[A");
  assertEquals(await drain(), [700, 27, 91, 65]);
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
  assertEquals([
    c.halfdelay(0),
    c.halfdelay(1),
    await c.getch(),
    await c.wgetch(null),
    await c.mvgetch(9, 9),
  ], [ERR, OK, ERR, ERR, ERR]);
});

test("getch refreshes a changed window, and echoes", async (screen) => {
  c.echo();
  c.addstr("> ");
  screen.send("é");
  await drain();
  assertEquals(screen.lines()[0], "> é");
});

test("getstr edits a line, within its limit, and through a resize", async (screen) => {
  c.echo();
  c.addstr("> ");
  c.timeout(-1);
  screen.send("wrong\x15a語\x7f");
  screen.resize(3, 12);
  screen.send("bcdef\r");
  assertEquals([await c.getnstr(4), screen.lines()[0], await c.getch()], [
    "abcd",
    "> abcd",
    c.KEY_RESIZE,
  ]);
  screen.send("a line that wraps\x7f\x7f\x7f\x7f\x7f\x7f\x7f\r12 ab\r");
  assertEquals([await c.mvgetstr(0, 0), screen.lines().slice(0, 2)], ["a line tha", [
    "a line tha",
    "",
  ]]);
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
  assertEquals([screen.session.raw, c.isendwin()], [true, false]);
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
  assertEquals([c.ungetmouse(event), await c.getch(), c.getmouse(), c.getmouse()], [
    OK,
    c.KEY_MOUSE,
    event,
    ERR,
  ]);
  assertEquals([c.wenclose(win, 1, 3), c.wenclose(win, 1, 4), c.wmouse_trafo(win, 1, 3, false)], [
    true,
    false,
    [0, 1],
  ]);
});

test("resizeterm fits the windows, and gives KEY_RESIZE", async () => {
  const wide = c.newwin(1, 0, 0, 0);
  const small = c.newwin(2, 2, 0, 0);
  assertEquals([c.is_term_resized(5, 20), c.resizeterm(5, 20), c.resizeterm(0, 1)], [
    true,
    OK,
    ERR,
  ]);
  assertEquals([c.LINES, c.COLS, ...[c.stdscr, wide, small].map(c.getmaxyx)], [5, 20, [5, 20], [
    1,
    20,
  ], [2, 2]]);
  assertEquals(await drain(), [c.KEY_RESIZE]);
});

test("set_escdelay sets how long a lone ESC waits", (screen) => {
  assertEquals(
    [c.ESCDELAY, c.set_escdelay(5), c.get_escdelay(), screen.session.input.escapeDelay],
    [30, OK, 5, 5],
  );
});
