// What is sent for pictures in real pixels, and what is not.
// deno-lint-ignore-file no-control-regex
import { assert, assertEquals } from "@std/assert";
import { Compositor } from "../../../workers/encode/compositor.ts";
import { testWith } from "../../support/needs.ts";
import { CELL_SIZE, isNear, NONE, pictureOf, PixelRig } from "../../support/pixel_terminal.ts";
import { Recording } from "../../support/screens.ts";

const test = testWith("libvterm");
const CELL_PIXELS = CELL_SIZE.width * CELL_SIZE.height;
const FILL = { fit: "fill" };

/** 6 × 10 cells, with a pixel for each of the terminal's. */
const colorAt = (y, x, turn = 0) =>
  ((y + turn) % 6) * 0x300000 + (x % 5) * 0x3000 + (x >> 3) * 0x30;
const pattern = (turn) => pictureOf(40, 42, (y, x) => colorAt(y, x, turn));

function open(images, options) {
  const rig = new PixelRig({ rows: 12, cols: 30, images, ...options });
  const window = rig.window({ rows: 6, cols: 10 }).drawImage(pattern());
  rig.draw();
  return { rig, window, terminal: rig.terminal };
}

function assertShowsPattern(terminal, top, left, turn) {
  for (let cell = 0; cell < 60; cell++) {
    const [y, x] = [Math.floor(cell / 10), cell % 10];
    terminal.pixels(top + y, left + x).forEach((pixel, i) => {
      const wanted = colorAt(7 * y + (i >> 2), 4 * x + i % 4, turn);
      assert(isNear(pixel, wanted), `${pixel} for ${wanted} in the cell at ${y}, ${x}`);
    });
  }
}

for (const images of ["kitty", "sixel"]) {
  test(`${images}: every pixel arrives, and one picture that is drawn again is not sent again`, () => {
    const { rig, window, terminal } = open(images);
    using _rig = rig;
    assertShowsPattern(terminal, 0, 0);
    window.erase().drawImage(pattern());
    assertEquals(rig.draw(), "");
    rig.root.put(8, 0, "text beside it");
    assert(!/\x1b[P_]/.test(rig.draw()));
  });

  test(`${images}: only the cells whose pixels have changed are sent`, () => {
    const { rig, window, terminal } = open(images);
    using _rig = rig;
    const before = terminal.pixelsSent;
    window.drawImage(pictureOf(40, 42, (y, x) => y === 9 && x === 9 ? 0xffffff : colorAt(y, x)))
      .refresh();
    rig.show();
    assertEquals(terminal.pixelsSent - before, CELL_PIXELS);
    assertEquals(terminal.pixels(1, 2)[2 * 4 + 1], 0xffffff);
  });

  test(`${images}: pixels that turn clear show the background, and not the last picture`, () => {
    const { rig, window, terminal } = open(images);
    using _rig = rig;
    window.drawImage(pictureOf(40, 42, (_, x) => x % 2 ? 0xff0000 : undefined));
    rig.draw();
    assertEquals(terminal.pixels(2, 2).slice(0, 2), [NONE, 0xff0000]);
  });

  test(`${images}: a picture is drawn anew for another font`, () => {
    const { rig, window, terminal } = open(images);
    using _rig = rig;
    window.drawImage(pictureOf(1, 1, () => 0xff0000), FILL).refresh();
    rig.show();
    terminal.cellSize = { width: 5, height: 12 };
    rig.session.setCapabilities({ cellSize: terminal.cellSize });
    rig.show();
    assertEquals(terminal.pixels(5, 9), Array(60).fill(0xff0000));
    assertEquals(terminal.pixels(6, 10), Array(60).fill(NONE));
  });

  test(`${images}: nothing is left during a suspension, and the picture returns`, async () => {
    const { rig, terminal } = open(images);
    using _rig = rig;
    await rig.suspend(() => {
      const output = rig.show();
      assertEquals(terminal.images.size, 0);
      assert(output.indexOf("\x1b[2J") < output.indexOf("?1049l") && output.includes("\x1b[2J"));
    });
    rig.show();
    assertShowsPattern(terminal, 0, 0);
  });

  test(`${images}: an inline screen keeps its place, and leaves half blocks`, () => {
    const rig = new PixelRig({ rows: 12, cols: 30, images, inline: 7 });
    using _rig = rig;
    const { terminal } = rig;
    terminal.write("$ run\r\n");
    rig.root.region({ rows: 6, cols: 10 }).drawImage(pattern());
    rig.draw();
    rig.print("done");
    rig.root.put(6, 0, "below");
    rig.draw();
    assertShowsPattern(terminal, 2, 0);
    rig.close();
    rig.show();
    assertEquals(terminal.images.size, 0);
    assertEquals(terminal.emulator.lines().slice(0, 9), [
      "$ run",
      "done",
      ...Array(6).fill("▀".repeat(10)),
      "below",
    ]);
  });

  test(`${images}: a picture that was drawn in half blocks is shown again when the answer comes`, () => {
    const { rig, terminal } = open(undefined);
    using _rig = rig;
    assertEquals(rig.images, "cells");
    assertEquals(terminal.pixelsSent, 0);
    rig.session.setCapabilities({ kittyImages: images === "kitty", sixel: true });
    rig.show();
    assertEquals(rig.images, images);
    assertShowsPattern(terminal, 0, 0);
  });

  test(`${images}: with few bytes to a frame, the rows of an animation take turns`, () => {
    const { render } = Compositor.prototype;
    const { rig, window, terminal } = open(images);
    using _rig = rig;
    const { compositor } = rig.session.pipeline.presenter;
    compositor.render = (gapMs) => render.call(compositor, gapMs, 1);
    const rowsSent = [];
    for (let turn = 1; turn <= 3; turn++) {
      const before = terminal.pixelsSent;
      window.drawImage(pattern(turn));
      rig.refresh();
      rig.show();
      rowsSent.push((terminal.pixelsSent - before) / CELL_PIXELS / 10);
    }
    assert(rowsSent.every((rows) => rows >= 1 && rows < 6), `${rowsSent}`);
    assert(
      isNear(terminal.pixels(2, 0)[0], colorAt(14, 0, 2)) ||
        isNear(terminal.pixels(2, 0)[0], colorAt(14, 0, 1)),
    );
    compositor.render = render;
    rig.show();
    assertShowsPattern(terminal, 0, 0, 3);
  });
}

test("kitty: to cover, uncover and move a picture sends no pixel, and leaves one placement", () => {
  const { rig, window, terminal } = open("kitty");
  using _rig = rig;
  const before = terminal.pixelsSent;
  const popup = rig.window({ y: 2, x: 3, rows: 2, cols: 4 });
  rig.draw();
  assertEquals(terminal.placements.size, 4);
  popup.close();
  rig.draw();
  assertEquals(terminal.placements.size, 1);
  window.place({ y: 3, x: 7 });
  rig.draw();
  assertShowsPattern(terminal, 3, 7);
  assertEquals(terminal.pixelsSent, before);
  window.close();
  rig.draw();
  assertEquals(terminal.images.size, 0);
});

test("kitty: images that show only in part do not pile up in the terminal", () => {
  using rig = new PixelRig({ rows: 4, cols: 40, images: "kitty" });
  for (let x = 0; x < 40; x++) {
    rig.root.region({ x }).drawImage(pictureOf(1, 1, () => 6 * x + 1), FILL);
    rig.draw();
    const stored = [...rig.terminal.images.values()].reduce(
      (sum, { pixels }) => sum + pixels.length,
      0,
    );
    assert(stored <= 5 * 4 * 40 * CELL_PIXELS, `${stored} pixels after ${x}`);
  }
  assertEquals(rig.terminal.pixels(0, 20)[0], 121);
});

test("sixel: none is larger than the terminal takes, and one above the last row has whole bands", () => {
  using rig = new PixelRig({ rows: 21, cols: 60, images: "sixel", caps: { sixelSide: 100 } });
  rig.root.drawImage(pictureOf(1, 1, () => 0xff0000), FILL);
  const sixels = [...rig.draw().matchAll(/\[(\d*)(?:;\d+)?H\x1bP0;1q"1;1;(\d+);(\d+)/g)];
  assert(sixels.length > 3);
  for (const [, row, width, height] of sixels) {
    assert(width <= 100 && height <= 100);
    assert(Number(row || 1) + height / 7 < 21 || height % 6 === 0);
  }
  assertEquals(rig.terminal.pixels(19, 59)[0], 0xff0000);
  assertEquals(rig.terminal.emulator.lines()[20], "▀".repeat(60));
});

test("rows are scrolled on the terminal only once no pixel is left there", () => {
  const { rig, window } = open("sixel");
  using _rig = rig;
  const log = rig.window({ y: 6, scroll: true });
  let lines = 0;
  const scrolls = () => {
    log.addstr(`\n${String(lines++ % 10).repeat(28)}`);
    return /\x1b\[\d*S/.test(rig.draw());
  };
  assert(!Array.from({ length: 9 }, scrolls).includes(true));
  window.close();
  assert(Array.from({ length: 200 }, scrolls).at(-1));
});

Deno.test("kitty: an animation keeps to two ids, whose last images are a dot where deleting frees nothing", () => {
  const screen = new Recording({ images: "kitty", caps: { keepsDeletedImages: true } });
  for (let turn = 0; turn < 6; turn++) screen.root.drawImage(pattern(turn)).refresh();
  screen.close();
  const sent = [...screen.take().matchAll(/a=t,i=(\d+)[^;]*,s=(\d+)/g)];
  assertEquals([...new Map(sent.map(([, id, width]) => [id, width])).values()], ["1", "1"]);
});

testWith("libvterm")(
  "kitty: a large image is not compressed for a terminal that would crash",
  () => {
    const picture = pictureOf(320, 168, (y, x) => y << 16 | x >> 1);
    const sentTo = (inflatesLargeImages) => {
      using rig = new PixelRig({
        images: "kitty",
        rows: 24,
        cols: 80,
        caps: { inflatesLargeImages },
      });
      rig.root.drawImage(picture, { fit: "fill" });
      return { isCompressed: rig.draw().includes("o=z"), pixels: rig.terminal.pixels(20, 70) };
    };
    const usual = sentTo(true);
    assert(usual.isCompressed);
    assertEquals(sentTo(false), { ...usual, isCompressed: false });
  },
);
