// Regions: parts of a window with their own origin and clipping.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as c from "../../../mod.ts";
import { Random, seeds } from "../../support/random.ts";

function shown(screen) {
  screen.refresh();
  return screen.lines();
}

function dotted(window) {
  return window.fill(window.area, ".");
}

Deno.test("a region has its own origin, clipping and cursor", () => {
  using screen = c.openHeadless({ rows: 4, cols: 10 });
  const window = dotted(screen.window({ x: 1, border: "ascii" }));
  const region = window.region({ y: 0, x: 2, rows: 2, cols: 3 });
  region.erase().put(1, -1, "abcdef").addstr("x");
  assertEquals(shown(screen), [" +-------+", " |..x  ..|", " |..bcd..|", " +-------+"]);
  assertEquals(region.cursor, { y: 0, x: 1 });
  assertEquals(window.cursor, { y: 0, x: 0 });
  assertEquals(region.area, { y: 0, x: 0, rows: 2, cols: 3 });
  window.place({ y: 5 });
  assertEquals(region.bounds, { y: 6, x: 4, rows: 2, cols: 3 });
});

Deno.test("a region that hangs out keeps its origin, and is clipped by all that enclose it", () => {
  using screen = c.openHeadless({ rows: 3, cols: 6 });
  const outer = dotted(screen.root).region({ y: 1, x: 1, rows: 9, cols: 3 });
  const inner = outer.region({ y: -1, x: -1, rows: 4, cols: 5 });
  inner.addstr("abcdefghijklmnopqrs");
  assertEquals(shown(screen), ["......", ".ghi..", ".lmn.."]);
  inner.put(1, 0, "世a界");
  assertEquals(shown(screen), ["......", ". a ..", ".lmn.."]);
});

Deno.test("a very tall region scrolls through what is drawn in it", () => {
  using screen = c.openHeadless({ rows: 2, cols: 8 });
  const region = screen.root.region({ y: -900_000, rows: 1_000_000, cols: 1000 });
  region.put(900_000, 0, "put").move(899_999, 0).addstr("hidden\n\nadded");
  assertEquals(shown(screen), ["", "added"]);
  assertThrows(() => screen.root.region({ rows: 1e9 }), RangeError, "limits");
});

const WORDS = ["a", "word ", "two\nlines", "\t", "e\u0301", "a longer run of text"];

/** Ways to draw by position, each as a function of a window. */
function positional(random, words) {
  const [y, x, rows, cols] = [0, 0, 0, 0].map(() => random.int(-2, 9));
  const style = random.pick([undefined, { fg: 1 }, { link: "https://example.com/" }]);
  const text = random.pick(words);
  const fg = Int32Array.from({ length: 81 }, (_, i) => i);
  return [
    (window) => window.put(y, x, [text, { text, style: { bold: true } }], style).cursor,
    (window) => window.fill({ y, x, rows, cols }, "#", style).cursor,
    (window) => window.blit({ y, x, rows, cols }, { chars: "%", fg }).cursor,
    (window) => window.erase().cursor,
  ];
}

/** Ways to draw at the cursor. */
function atCursor(random, words, source) {
  const [y, x] = [random.int(0, 5), random.int(0, 8)];
  const count = random.int(-2, 3);
  const text = random.pick(words);
  return [
    (window) => window.addstr(text, { fg: 2 }),
    (window) => window.scroll(count).cursor,
    (window) => c.mvwaddstr(window, y, x, text),
    (window) => c.mvwaddch(window, y, x, 0x41 | c.A_BOLD),
    (window) => c.mvwprintw(window, y, x, "%d", count),
    (window) => c.mvwaddchstr(window, y, x, [0x42, 0x43]),
    (window) => c.mvwinsstr(window, y, x, text),
    (window) => c.mvwdelch(window, y, x),
    (window) => c.mvwchgat(window, y, x, count, c.A_REVERSE, 0),
    (window) => c.mvwhline(window, y, x, 0, 4),
    (window) => c.mvwvline(window, y, x, 0, 4),
    (window) => c.mvwinch(window, y, x),
    (window) => c.winsdelln(window, count),
    (window) => c.wscrl(window, count),
    (window) => c.scrollok(window, count > 0),
    (window) => c.wattrset(window, count > 0 ? c.A_ITALIC : 0),
    (window) => c.wbkgd(window, count > 0 ? 0x2d : 0x20),
    (window) => c.copywin(source, window, 0, 0, 0, 0, 0, 1, false),
    (window) => c.box(window, 0, 0),
    c.wclrtoeol,
    c.wclrtobot,
    c.werase,
    c.getmaxyx,
  ];
}

function cellsOf(source, { rows, cols }) {
  return Array.from({ length: rows * cols }, (_, i) => source.cell(Math.floor(i / cols), i % cols));
}

Deno.test("a region takes every call as a window of its size does, and touches nothing else", () => {
  for (const seed of seeds(300)) {
    const random = new Random(seed);
    using screen = c.openHeadless({ rows: 6, cols: 10 });
    const host = random.oneIn(2) ? screen.root : screen.window();
    const rect = {
      y: random.int(-2, 4),
      x: random.int(-2, 4),
      rows: random.int(1, 6),
      cols: random.int(2, 9),
    };
    if (random.oneIn(4)) Object.assign(rect, { x: 0, cols: 10 });
    const region = dotted(host).region({ y: -1, x: -1 }).region({
      ...rect,
      y: rect.y + 1,
      x: rect.x + 1,
    });
    const model = screen.pad(rect.rows, rect.cols);
    const source = screen.pad(1, 2).put(0, 0, "cp");
    const isCut = rect.x < 0 || rect.x + rect.cols > host.cols;
    const words = isCut ? WORDS : [...WORDS, "世界"];
    const usesCursor = random.oneIn(2);
    region.erase();
    for (let step = 0; step < 15; step++) {
      const call = random.pick(
        usesCursor ? atCursor(random, words, source) : positional(random, words),
      );
      const message = `seed ${seed}, step ${step}: ${call}`;
      assertEquals(call(region), call(model), message);
      assertEquals(region.cursor, model.cursor, message);
      const expected = cellsOf({
        cell(y, x) {
          const isInside = y >= rect.y && y < rect.y + rect.rows && x >= rect.x &&
            x < rect.x + rect.cols;
          return isInside ? model.cell(y - rect.y, x - rect.x) : { text: ".", style: {} };
        },
      }, host);
      if (random.oneIn(2)) continue;
      if (random.oneIn(2)) screen.refresh();
      else if (host === screen.root) c.wrefresh(region);
      else region.refresh();
      assertEquals(JSON.stringify(cellsOf(screen, host)), JSON.stringify(expected), message);
    }
    host.erase();
    assertEquals(shown(screen).join(""), "", `seed ${seed}`);
  }
});

Deno.test("drawing at a region's edge leaves no half of a wide character on the screen", () => {
  using screen = c.openHeadless({ rows: 1, cols: 40 });
  shown(screen);
  screen.root.put(0, 3, "世界");
  shown(screen);
  screen.root.region({ x: 4, cols: 2 }).put(0, 0, "ab");
  assertEquals(shown(screen), ["    ab"]);
});

Deno.test("an empty region shows nothing, and takes every call", () => {
  using screen = c.openHeadless({ rows: 2, cols: 4 });
  const random = new Random(0);
  const source = screen.pad(1, 2).put(0, 0, "cp");
  dotted(screen.root);
  for (
    const rect of [{ rows: 0 }, { cols: 0 }, { rows: -1, cols: -1 }, { y: 9 }, { y: 9, rows: 2 }]
  ) {
    const region = screen.root.region({ ...rect, title: "title", style: { bg: 1 } });
    for (const call of [...positional(random, WORDS), ...atCursor(random, WORDS, source)]) {
      call(region);
    }
    new c.Canvas(region.move(0, 0).showCursor()).line(0, 0, 9, 9).draw();
    assertEquals(shown(screen), ["....", "...."]);
    assertEquals(region.lines().join(""), "");
    assertEquals(screen.cell(0, 0).style, {});
    assertEquals(screen.cursor, undefined);
  }
});

Deno.test("a region follows its window's size, style and life", () => {
  using screen = c.openHeadless({ rows: 1, cols: 8 });
  const window = screen.window({ cols: 2, style: { fg: 1, dim: true } });
  const region = window.region({ x: 1, cols: 5 });
  const styled = window.region({ cols: 1, style: { bold: true } }).put(0, 0, "s");
  assertEquals(region.put(0, 0, "abcde").cell(0, 0).style, { fg: 1, dim: true });
  assertEquals(styled.cell(0, 0).style, { fg: 1, dim: true, bold: true });
  window.place({ cols: 8 }).configure({ style: { fg: 2 } });
  region.put(0, 0, "abcdefg");
  assertEquals(shown(screen), ["sabcde"]);
  assertEquals(screen.cell(0, 5).style, { fg: 2 });
  styled.close();
  assertEquals(styled.closed, true);
  assertEquals(region.closed, false);
  assertEquals(shown(screen), ["sabcde"]);
  window.close();
  assertEquals(region.closed, true);
  assertEquals(region.refresh(), false);
  assertEquals(c.waddch(region, "x"), c.ERR);
  assertThrows(() => region.put(0, 0, "x"), TypeError, "closed");
});

Deno.test("regions count against no limit, however deep", () => {
  using screen = c.openHeadless({ rows: 1, cols: 4 });
  let region = screen.root;
  for (let i = 0; i < 30_000; i++) region = region.region(region.area);
  region.put(0, 0, "deep");
  screen.window({ x: 3 });
  assertEquals(shown(screen), ["dee"]);
});

Deno.test("a region draws its border at once, and keeps inside it", () => {
  using screen = c.openHeadless({ rows: 3, cols: 10 });
  const region = screen.root.region({ x: -1, cols: 11, border: "round", title: "one" });
  region.erase().put(0, 0, "a long line");
  assertEquals(shown(screen), ["─ one ───╮", "a long li│", "─────────╯"]);
  region.configure({ title: "two" });
  assertEquals(shown(screen)[0], "─ two ───╮");
  assertEquals(region.cols, 9);
  assertEquals(region.bounds.cols, 11);
  screen.root.erase().region({ y: 1, rows: 1, title: "low" });
  assertEquals(shown(screen), ["", "┌─ low ──┐", ""]);
});

Deno.test("regions work in pads, in attached windows, with canvases and with views", () => {
  using screen = c.openHeadless({ rows: 2, cols: 6 });
  const pad = screen.pad(9, 9);
  pad.region({ y: 5, x: 1 }).put(0, 0, "pad");
  const top = screen.window({ rows: 1 });
  top.region({ cols: 4 }).view(pad).scrollTo(5);
  new c.Canvas(top.region({ x: 4, cols: 9 }), "blocks").line(0, 0, 8, 0).draw();
  const bottom = screen.window({ y: 1 });
  const before = bottom.region();
  c.attachWindow(bottom.share()).region({ x: 2 }).put(0, 0, "away").refresh();
  assertEquals(shown(screen), [" pad▀▀", "  away"]);
  assertThrows(() => before.erase(), TypeError, "shared");
});

Deno.test("a region has no place of its own", () => {
  using screen = c.openHeadless({ rows: 2, cols: 6 });
  c.initscr({ screen });
  const region = screen.root.region({ y: 1, x: 1 });
  for (const method of ["place", "raise", "lower", "hide", "show", "share"]) {
    assertThrows(() => region[method]({}), TypeError, "a region");
  }
  assertThrows(() => region.configure({ opacity: 0.5 }), TypeError, "a region");
  assertEquals(c.mvwin(region, 0, 0), -1);
  assertEquals(c.wresize(region, 1, 1), -1);
  assertEquals(c.mvderwin(region, 0, 0), -1);
  assertEquals(c.new_panel(region), null);
  assertEquals(c.sharewin(region), null);
  assertEquals(c.getbegyx(region), [1, 1]);
  c.waddstr(c.derwin(region, 1, 3, 0, 1), "sub");
  assertEquals(shown(screen), ["", "  sub"]);
  assert(c.delwin(region) === c.OK && region.closed);
});

Deno.test("locate finds a cell of the screen where the window shows", () => {
  using screen = c.openHeadless({ rows: 5, cols: 10 });
  const window = screen.window({ x: 2, border: true });
  const region = window.region({ y: 1, x: -1, rows: 9, cols: 4 });
  const cover = screen.window({ y: 3, x: 4, rows: 1, cols: 1 });
  const at = (y, x) => region.locate(y, x);
  assertEquals(at(2, 3), { y: 0, x: 1 });
  assertEquals(window.locate(2, 3), { y: 1, x: 0 });
  assertEquals(screen.root.locate(2, 1), { y: 2, x: 1 });
  const missed = [at(1, 3), at(2, 2), at(4, 3), at(3, 4), at(NaN, 3), screen.root.locate(2, 3)];
  assertEquals(missed.filter(Boolean), []);
  cover.close();
  assertEquals(at(3, 4), { y: 1, x: 2 });
  window.hide();
  assertEquals(at(2, 3), undefined);
});

Deno.test("the terminal's cursor shows in a region, while its cell does", () => {
  using screen = c.openHeadless({ rows: 5, cols: 10 });
  const cursor = () => {
    screen.refresh();
    return screen.cursor;
  };
  const window = screen.window({ y: 1, x: 1 });
  const region = window.region({ y: -1, x: 2, rows: 3 });
  region.move(1, 1).showCursor();
  assertEquals(cursor(), { y: 1, x: 4 });
  window.region({ y: 2 }).erase();
  window.place({ x: 2 });
  assertEquals(cursor(), { y: 1, x: 5 });
  window.erase();
  assertEquals(cursor(), undefined);

  screen.showCursor(region.move(2, 0));
  assertEquals(cursor(), { y: 2, x: 4 });
  region.move(0, 0);
  assertEquals(cursor(), undefined);
  region.move(2, 0);
  window.hide();
  assertEquals(cursor(), undefined);
});
