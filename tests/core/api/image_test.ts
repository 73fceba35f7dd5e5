// drawImage, by the half blocks of a headless screen.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as c from "../../../mod.ts";
import { pictureOf } from "../../support/pixel_terminal.ts";
import { curses } from "../../support/screens.ts";

const RED = 0xff0000;
const BLUE = 0x0000ff;
const FILL = { fit: "fill" };
const flat = (color, alpha) => pictureOf(2, 2, () => color, alpha);
const word = (color) => c.rgb(0, 0, 0) | color;

function shown(screen) {
  screen.refresh();
  return screen.lines();
}

Deno.test("each half of a cell is the mean of its pixels, in which clear ones do not count as black", () => {
  using screen = c.openHeadless({ rows: 1, cols: 1 });
  screen.root.drawImage(pictureOf(2, 2, (y, x) => [[RED, BLUE], [0x204060, 0x406080]][y][x]), FILL);
  assertEquals(shown(screen), ["▀"]);
  assertEquals(screen.cell(0, 0).style, { fg: word(0x800080), bg: word(0x305070) });
  screen.root.configure({ style: { bg: "#ffffff" } }).erase();
  screen.root.drawImage(pictureOf(2, 1, (_, x) => [RED][x]), FILL).refresh();
  assertEquals(screen.cell(0, 0).style.fg, word(0xff7e7e));
});

Deno.test("a picture keeps its shape in the middle, or covers the window, or is stretched", () => {
  using screen = c.openHeadless({ rows: 2, cols: 8 });
  const square = pictureOf(4, 4, (y) => y === 0 || y === 3 ? RED : BLUE);
  const drawn = (options) => {
    screen.root.erase().drawImage(square, options);
    return { lines: shown(screen), top: screen.cell(0, 3).style.fg };
  };
  assertEquals(drawn(), { lines: ["  ▀▀▀▀", "  ▀▀▀▀"], top: word(RED) });
  assertEquals(drawn({ fit: "cover" }), { lines: ["▀".repeat(8), "▀".repeat(8)], top: word(BLUE) });
  assertEquals(drawn(FILL), { lines: ["▀".repeat(8), "▀".repeat(8)], top: word(RED) });
  screen.root.erase().drawImage(pictureOf(8, 2, () => RED));
  assertEquals(shown(screen), ["▄".repeat(8), "▀".repeat(8)]);
});

Deno.test("the pixels are copied, and show no sooner than their window's refresh", () => {
  using screen = curses(1, 2);
  const image = flat(RED);
  c.wnoutrefresh(screen.root.drawImage(image, FILL));
  image.data.fill(0xff);
  for (let count = 0; count < 1000; count++) screen.root.drawImage(flat(BLUE), FILL);
  c.doupdate();
  assertEquals(screen.cell(0, 0).style.fg, word(RED));
  c.refresh();
  assertEquals(screen.cell(0, 0).style.fg, word(BLUE));
});

Deno.test("clear pixels show the cell's background, and in a see-through window what is beneath", () => {
  using screen = c.openHeadless({ rows: 1, cols: 4 });
  const sprite = pictureOf(4, 1, (_, x) => [RED][x], 128);
  screen.root.put(0, 0, "text", { bg: "#0000ff" });
  const window = screen.window({ transparent: true }).drawImage(sprite, FILL);
  assertEquals(shown(screen), ["▀ext"]);
  assertEquals(screen.cell(0, 0).style.fg, word(0x80007e));
  screen.root.drawImage(flat(0x00ff00), FILL).refresh();
  assertEquals(screen.cell(0, 0).style.fg, word(0x807e00));
  window.put(0, 2, "x").refresh();
  assertEquals(screen.cell(0, 2), { text: "x", style: { bg: word(0x00ff00) } });
  window.configure({ transparent: false, style: { bg: 4 } }).erase().drawImage(sprite, FILL)
    .refresh();
  assertEquals(screen.cell(0, 3), { text: " ", style: { bg: 4 } });
});

Deno.test("a picture in a translucent window is blended with what is beneath", () => {
  using screen = c.openHeadless({ rows: 1, cols: 1 });
  screen.root.drawImage(flat(BLUE), FILL);
  screen.window({ opacity: 0.5, transparent: true }).drawImage(flat(RED), FILL);
  screen.refresh();
  assertEquals(screen.cell(0, 0).style.fg, word(0x7f007f));
});

Deno.test("with no colours, a picture is shades of ASCII", () => {
  using mono = c.openHeadless({ rows: 1, cols: 3, term: "vt100" });
  mono.root.drawImage(pictureOf(3, 1, (_, x) => [0, 0x808080, 0xffffff][x]), FILL);
  assertEquals(shown(mono), [" +@"]);
});

Deno.test("curses reads a picture as spaces, copies it, and cannot carry it to another screen", () => {
  using other = c.openHeadless({ rows: 1, cols: 4 });
  other.root.drawImage(flat(BLUE), FILL);
  using screen = curses(1, 4);
  const source = c.newwin(1, 2, 0, 0).drawImage(flat(RED), FILL);
  c.mvwchgat(source, 0, 0, 1, c.A_ALTCHARSET, 0);
  assertEquals(source.lines(), [""]);
  assertEquals(c.mvwinch(source, 0, 1), 0x20);
  const copy = c.dupwin(source);
  source.drawImage(flat(RED), FILL);
  c.copywin(source, c.stdscr, 0, 0, 0, 2, 0, 3, false);
  c.overwrite(source, other.root);
  c.delwin(source);
  // Enough for sweeps, after which the codes of a forgotten picture would be another's.
  const scratch = c.newpad(1, 2);
  for (let count = 0; count < 1200; count++) scratch.drawImage(flat(BLUE), FILL);
  c.refresh();
  c.wrefresh(copy);
  assertEquals([0, 3].map((x) => screen.cell(0, x).style.fg), [word(RED), word(RED)]);
  assertEquals(shown(other), ["  ▀▀"]);
});

Deno.test("a window keeps its picture when it is shared, and its codes are then its own", () => {
  using screen = c.openHeadless({ rows: 1, cols: 3 });
  const window = screen.window({ cols: 2 }).drawImage(flat(RED), FILL);
  const attached = c.attachWindow(window.share());
  attached.region({ x: 1 }).drawImage(flat(BLUE), FILL).refresh();
  screen.root.drawImage(flat(0x00ff00), FILL).refresh();
  assertEquals([0, 1, 2].map((x) => screen.cell(0, x).style.fg), [RED, BLUE, 0x00ff00].map(word));
});

Deno.test("an animation keeps to a few pictures' memory, with or without refreshes", () => {
  using screen = c.openHeadless({ rows: 10, cols: 20 });
  const image = pictureOf(400, 300, (y, x) => y * x);
  for (let frame = 0; frame < 600; frame++) {
    screen.root.drawImage(image);
    if (frame < 300) screen.refresh();
  }
  assert(screen.session.pixels.byteLength < 32 * 2 ** 20, `${screen.session.pixels.byteLength}`);
});

Deno.test("a wrong picture is refused with the reason, and nothing changes", () => {
  using screen = c.openHeadless({ rows: 1, cols: 4 });
  const { root } = screen;
  root.put(0, 0, "kept");
  const { data } = flat(RED);
  for (const width of [0, -1, 1.5, NaN, "2", undefined]) {
    assertThrows(() => root.drawImage({ width, height: 2, data }), RangeError, "whole numbers");
  }
  assertThrows(() => root.drawImage({ width: 2, height: 3, data }), RangeError, "must have 24");
  assertThrows(() => root.drawImage({ width: 1e5, height: 1e5, data }), RangeError, "the limit");
  assertThrows(() => root.drawImage({ width: 2, height: 2, data: new Int32Array(16) }), TypeError);
  assertThrows(() => root.drawImage(null), TypeError, "{ width, height, data }");
  assertThrows(() => root.drawImage(flat(RED), { fit: "zoom" }), TypeError, "contain, cover, fill");
  assertThrows(
    () => root.region({ rows: 999, cols: 999 }).drawImage(flat(RED)),
    RangeError,
    "cells",
  );
  assertThrows(() => c.openScreen({ output: new WritableStream(), images: "iterm" }), TypeError);
  root.region({ rows: 0 }).drawImage(flat(RED));
  assertEquals(shown(screen), ["kept"]);
});

Deno.test("when pictures fill all the room, the next is refused until some are erased", () => {
  using screen = c.openHeadless({ rows: 1, cols: 1 });
  const pads = Array.from({ length: 4 }, () => screen.pad(512, 512));
  for (const pad of pads.slice(0, 3)) pad.drawImage(flat(RED));
  screen.refresh();
  assertThrows(() => pads[3].drawImage(flat(RED)), RangeError, "Erase some");
  pads[0].close();
  pads[3].drawImage(flat(RED));
});

Deno.test("a picture of 4K and an ImageData are drawn", () => {
  using screen = c.openHeadless({ rows: 1, cols: 2 });
  const image = new ImageData(3840, 2160);
  image.data.fill(0xff);
  screen.root.drawImage(image, FILL).refresh();
  assertEquals(screen.cell(0, 1).style.bg, word(0xffffff));
});
