// The object API, through a headless screen.
import { assertEquals, assertThrows } from "@std/assert";
import * as c from "../../../mod.ts";

function shown(screen) {
  screen.refresh();
  return screen.lines();
}

Deno.test("windows stack, with borders and titles, and may hang off the screen", () => {
  using screen = c.openHeadless({ rows: 4, cols: 14 });
  const log = screen.window({
    rows: 4,
    cols: 11,
    border: "round",
    title: "a long title",
    scroll: true,
  });
  log.addstr("one\ntwo\n世界", { fg: c.rgb(255, 160, 0), bold: true });
  {
    using popup = screen.window({ y: 2, x: 8, rows: 3, cols: 9, border: "ascii" });
    assertEquals(shown(screen), ["╭─ a lo… ─╮", "│two      │", "│世界   +-----", "╰───────|"]);
    assertEquals(screen.windowAt(2, 8) === popup, true);
    assertEquals(screen.windowAt(0, 0) === log, true);
    assertEquals(screen.windowAt(0, 13) === screen.root, true);
    log.raise();
    assertEquals(shown(screen)[2], "│世界     │---");
  }
  assertEquals(shown(screen)[2], "│世界     │");
  assertEquals(screen.cell(2, 2), {
    text: "世",
    style: { fg: c.rgb(255, 160, 0), bold: true },
  });
  assertEquals(log.rows, 2);
  assertEquals(log.cols, 9);
  assertEquals(log.configure({ border: false }).cols, 11);
});

Deno.test("a window from either way in works with the other's calls", () => {
  using screen = c.openHeadless({ rows: 2, cols: 8 });
  const object = screen.window({ rows: 1 });
  c.mvwprintw(object, 0, 1, "%03d", 7);
  c.wrefresh(object);
  assertEquals(screen.lines()[0], " 007");
  c.initscr({ screen });
  c.newwin(1, 4, 1, 0).put(0, 0, "old", { italic: true }).refresh();
  assertEquals(screen.lines(), [" 007", "old"]);
});

Deno.test("put and fill clip, and blit fills from arrays", () => {
  using screen = c.openHeadless({ rows: 3, cols: 4 });
  const { root } = screen;
  root.fill({ y: -1, x: 2, rows: 9, cols: 9 }, ".").put(0, -1, "語abcdef");
  root.blit({ y: 1, x: -1, rows: 3, cols: 2 }, {
    chars: Uint32Array.of(1, 0x2580, 3, 0x8a9e, 5, 6),
    fg: Int32Array.of(0, 9, 0, -1, 0, 0),
    bg: "blue",
  });
  assertEquals(shown(screen), [" abc", "▀ ..", "� .."]);
  assertEquals(screen.cell(1, 0).style, {
    fg: 9,
    bg: 4,
  });
  assertEquals(root.cursor, { y: 0, x: 0 });
});

Deno.test("a view scrolls over a pad, as far as it allows", () => {
  using screen = c.openHeadless({ rows: 2, cols: 4 });
  const pad = screen.pad(100, 6);
  const view = screen.window().view(pad);
  for (let y = 0; y < 100; y++) pad.put(y, 0, `row ${y}`);
  view.scrollTo(10, 2);
  assertEquals(shown(screen), ["w 10", "w 11"]);
  view.scrollBy(1e9, 5);
  assertEquals(shown(screen), ["w 98", "w 99"]);
  assertEquals(view.top, 98);
  assertEquals(view.left, 2);
});

Deno.test("a canvas draws braille dots or half blocks", () => {
  using screen = c.openHeadless({ rows: 1, cols: 3 });
  new c.Canvas(screen.root).line(0, 3, 3, 0, "red").point(99, 0).line(NaN, 0, 1e9, Infinity).draw();
  assertEquals(shown(screen), ["⡠⠊"]);
  assertEquals(screen.cell(0, 0).style, { fg: 1 });
  new c.Canvas(screen.root, "blocks").point(0, 0, 1).point(0, 1, 2).point(1, 1).draw();
  assertEquals(shown(screen), ["▀▄"]);
  assertEquals(screen.cell(0, 0).style, { fg: 1, bg: 2 });
});

Deno.test("the cursor shows at a window's, on request", () => {
  using screen = c.openHeadless();
  const win = screen.window({ y: 2, x: 3, border: true }).move(1, 1);
  screen.refresh();
  assertEquals(screen.cursor, undefined);
  screen.showCursor(win);
  screen.refresh();
  assertEquals(screen.cursor, { y: 4, x: 5 });
});

Deno.test("a shared window is drawn by its borrower alone, and attached once", () => {
  using screen = c.openHeadless({ rows: 1, cols: 8 });
  const win = screen.window({ x: 2 }).put(0, 0, "e\u0301");
  const handle = structuredClone(win.share());
  c.attachWindow(handle).put(0, 1, "!").refresh();
  assertEquals(screen.lines(), ["  e\u0301!"]);
  assertEquals(c.waddch(win, "x"), c.ERR);
  assertEquals(c.sharewin(win), null);
  assertEquals(c.attachwin(handle), null);
  assertThrows(() => win.addstr("x"), TypeError, "shared window");
});

Deno.test("misuse throws an error that says what was wrong", () => {
  using screen = c.openHeadless();
  const { root } = screen;
  const closed = screen.window();
  closed.close();
  for (
    const [misuse, kind, message] of [
      [() => screen.window({ rows: 1e9, cols: 1e9 }), RangeError, "limits"],
      [() => screen.window({ x: 0.5 }), RangeError, "x 0.5"],
      [() => screen.window({ border: "wavy" }), TypeError, "wavy"],
      [() => screen.window({ opacity: 2 }), RangeError, "opacity"],
      [() => root.addstr("x", { fg: "mauve" }), TypeError, "mauve"],
      [() => root.addstr("x", { link: "x".repeat(3000) }), RangeError, "2083"],
      [() => root.addstr(5), TypeError, "must be a string"],
      [() => root.move(99, 0), RangeError, "24 × 80"],
      [() => root.blit(root.bounds, { fg: [1] }), RangeError, "length 1"],
      [() => root.raise(), TypeError, "root"],
      [() => closed.addstr("x"), TypeError, "closed"],
      [() => c.rgb(256, 0, 0), RangeError, "0 to 255"],
      [() => c.splitRows(root.bounds, [-1]), RangeError, "-1"],
      [() => c.attachWindow({}), TypeError, "not a handle"],
      [() => c.openHeadless({ cols: 1e6 }), RangeError, "4096"],
      [() => screen.press("hyper+x"), TypeError, "hyper+x"],
    ]
  ) assertThrows(misuse, kind, message);
  assertEquals(shown(screen).join(""), "");
});

Deno.test("a line ends once, at LF or CR LF, however it is cut into calls and spans", () => {
  using screen = c.openHeadless({ rows: 6, cols: 4 });
  const window = screen.window();
  const bold = (text) => ({ text, style: { bold: true } });
  window.addstr(["a\r\n", bold("full"), "\n", bold("世界\r"), "\nb\r"]);
  window.addstr("\n10%\r99%\n");
  assertEquals(window.lines(), ["a", "full", "世界", "b", "99%", ""]);
});

Deno.test("a layout survives any size, and no pane leaves its rectangle", () => {
  using screen = c.openHeadless({ rows: 1, cols: 4 });
  const areas = () => {
    const [body, bar] = c.splitRows(screen.bounds, [{ share: 1 }, 1]);
    return [bar, ...c.splitColumns(body, [4, { share: 1 }])];
  };
  const looks = [{}, { border: "ascii" }, { title: "main", scroll: true }];
  const panes = areas().map((area, i) => screen.window({ ...area, ...looks[i] }));
  const at = (rows, cols) => {
    screen.resize(rows, cols);
    areas().forEach((area, i) => panes[i].place(area).erase().move(0, 0).addstr(`${i}`.repeat(2)));
    assertEquals(panes.map(({ bounds }) => bounds), areas());
    assertEquals(screen.windowAt(rows - 1, 0) === panes[0], true);
    return shown(screen);
  };
  assertEquals(at(1, 4), ["00"]);
  assertEquals(at(2, 14), ["+--+┌─ main ─┐", "00"]);
  assertEquals(at(3, 5), ["+--+┌", "+--+└", "00"]);
  assertEquals(at(4, 4), ["+--+", "|11|", "+--+", "00"]);
  assertEquals(at(4, 9), ["+--+┌───┐", "|11|│22 │", "+--+└───┘", "00"]);
});

Deno.test("a log that shrinks keeps its newest lines, through having no room at all", () => {
  using screen = c.openHeadless({ rows: 6, cols: 4 });
  const log = screen.window({ scroll: true });
  log.addstr("1\n2\n3\n4\n5\n");
  log.place({ rows: 0 }).place({ rows: 3 }).addstr("6");
  assertEquals(log.lines(), ["4", "5", "6"]);
});

Deno.test("a look that is refused changes nothing", () => {
  using screen = c.openHeadless({ rows: 3, cols: 9 });
  const window = screen.window({ title: "old" });
  assertThrows(() => window.configure({ title: "new", borderStyle: { fg: "mauve" } }), TypeError);
  assertThrows(() => window.configure({ style: { bold: true }, opacity: 2 }), RangeError);
  assertEquals(shown(screen)[0], "┌─ old ─┐");
  assertEquals(window.cell(0, 0).style, {});
});
