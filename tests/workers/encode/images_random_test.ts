// Pictures are composited like text. So random calls go to two screens: one gets pictures with a pixel
// for each cell, and its twin gets spaces of those colours. They have to look the same.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../../mod.ts";
import { testWith } from "../../support/needs.ts";
import { isNear, NONE, pictureOf, PixelRig } from "../../support/pixel_terminal.ts";
import { Random, seeds } from "../../support/random.ts";

const COLORS = [0xff0000, 0x00c000, 0x2040ff, 0xe0e000, 0x808080, 0xffffff];

class Run extends Random {
  constructor(seed, options) {
    super(seed);
    const size = { rows: 9, cols: 22 };
    this.rig = new PixelRig({ ...size, ...options, everyFrame: this.oneIn(2), maxFps: 1e6 });
    this.twin = c.openHeadless(size);
    this.screens = [this.rig, this.twin];
    this.windows = [this.screens.map(({ root }) => root)];
    this.pad = this.screens.map((screen) => screen.pad(12, 20));
  }

  rect() {
    return { y: this.int(-2, 7), x: this.int(-4, 18), rows: this.int(1, 7), cols: this.int(1, 14) };
  }

  drawImage([window, twin]) {
    const { rows, cols } = window;
    const colors = Array.from({ length: rows * cols }, () => this.pick(COLORS));
    window.drawImage(pictureOf(cols, rows, (y, x) => colors[y * cols + x]), { fit: "fill" });
    twin.blit(twin.area, { bg: colors.map((color) => c.rgb(0, 0, 0) | color) });
  }

  act() {
    const pair = this.pick(this.windows);
    const stacked = this.windows.length > 1 ? this.pick(this.windows.slice(1)) : [];
    const each = (targets, action) => targets.forEach((target) => action(target));
    const rect = this.rect();
    const lines = this.int(-2, 2);
    const shadow = this.oneIn(2);
    this.oneOf(
      () => this.drawImage(pair),
      () => this.drawImage(pair.map((window) => window.region(rect))),
      () => this.drawImage(this.pad.map((pad) => pad.region(rect))),
      () => each(pair, (window) => window.put(rect.y, rect.x, "ab語 c", { bg: "#102030" })),
      () => each(pair, (window) => window.region(rect).erase()),
      () => each(pair, (window) => window.scroll(lines)),
      () => this.windows.push(this.screens.map((screen) => screen.window({ ...rect, shadow }))),
      () => each(stacked, (window) => window.place({ y: rect.y, x: rect.x })),
      () => each(stacked, (window) => window.place(rect)),
      () => each(stacked, (window) => shadow ? window.hide() : window.raise()),
      () => stacked.forEach((window, i) => window.view(this.pad[i]).scrollTo(rect.rows, rect.cols)),
      () => {
        each(stacked, (window) => window.close());
        this.windows = this.windows.filter((other) => other !== stacked);
      },
      () => each(this.screens, (screen) => screen.refresh()),
      () =>
        this.oneIn(4) &&
        each(this.screens, (screen) => screen.resize(rect.rows + 3, rect.cols + 9)),
      () => this.oneIn(4) && this.rig.repaint(),
    );
  }

  check(step) {
    const { rig, twin } = this;
    twin.refresh();
    rig.draw();
    for (let cell = 0; cell < twin.rows * twin.cols; cell++) {
      const [y, x] = [Math.floor(cell / twin.cols), cell % twin.cols];
      const { text, style: { bg } } = twin.cell(y, x);
      const shown = rig.terminal.text(y, x);
      if (shown === "") continue;
      const wanted = bg === undefined ? NONE : bg & 0xffffff;
      const pixels = rig.terminal.pixels(y, x);
      assertEquals(shown, text, `${step}, at ${y}, ${x}`);
      assert(
        pixels.every((pixel) => isNear(pixel, wanted)),
        `${step}, at ${y}, ${x}: ${pixels} for ${wanted}`,
      );
    }
  }
}

for (const images of ["kitty", "sixel", "cells"]) {
  for (const worker of [false, true]) {
    testWith("libvterm")(
      `random pictures look as coloured cells would (${images}, worker: ${worker})`,
      () => {
        for (const seed of seeds(worker ? 4 : 30)) {
          const run = new Run(seed, { images, worker });
          using rig = run.rig;
          using _twin = run.twin;
          for (let step = 0; step < 25; step++) {
            for (let count = run.int(1, 6); count > 0; count--) run.act();
            run.check(`seed ${seed}, step ${step}`);
          }
          rig.close();
          rig.show();
          assertEquals(rig.terminal.images.size, 0, `seed ${seed}: images are left`);
        }
      },
    );
  }
}
