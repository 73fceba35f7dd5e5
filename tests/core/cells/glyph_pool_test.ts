// The table of clusters and links does not grow without end, and a sweep changes no cell's meaning.
import { assert, assertEquals } from "@std/assert";
import { Grid } from "../../../core/cells/grid.ts";
import * as c from "../../../mod.ts";
import { curses } from "../../support/screens.ts";

/** Far above what a small grid's pool reaches between two sweeps, and far below what the tests add. */
const SMALL = 3000;
const MANY = 20_000;

/** A different cluster for each number. */
const cluster = (n) => String.fromCodePoint(0x61 + n % 26, 0x300 + n % 31, 0x300 + n % 101);

Deno.test("a sweep frees the ids that no cell uses, and keeps the others", () => {
  const grid = Grid.local(1, 3);
  for (const x of [0, 1, 2]) grid.cells[grid.at(0, x)] = grid.glyph(cluster(x));
  const freed = grid.cells[grid.at(0, 1)];
  grid.blank(grid.at(0, 1));
  grid.pool.sweep(grid.cells);
  assertEquals(grid.pool.keys, [cluster(0), "", cluster(2)]);
  assertEquals(grid.glyph(cluster(9)), freed);
  assertEquals(grid.glyph(cluster(2)), grid.cells[grid.at(0, 2)]);
});

Deno.test("a grid sweeps by itself as keys come and go", () => {
  const grid = Grid.local(1, 2);
  grid.cells[0] = grid.glyph("kept\u0301");
  for (let n = 0; n < MANY; n++) {
    grid.cells[grid.at(0, 1)] = grid.glyph(cluster(n));
    assertEquals(grid.key(grid.cells[grid.at(0, 1)]), cluster(n));
  }
  assertEquals(grid.key(grid.cells[0]), "kept\u0301");
  assert(grid.pool.keys.length < SMALL, `${grid.pool.keys.length} keys`);
});

Deno.test("the tables stay small all the way from a window to the screen, and the text right", () => {
  using screen = curses(1, 4);
  const source = c.newwin(1, 4, 0, 0);
  const pad = c.newpad(1, 4);
  c.waddstr(source, "k\u0301");
  for (let n = 0; n < MANY; n++) {
    c.mvwaddstr(source, 0, 1, cluster(n));
    c.overwrite(source, c.stdscr);
    c.overlay(source, pad);
    if (n < MANY / 2) c.refresh();
    else c.prefresh(pad, 0, 0, 0, 0, 0, 3);
    if (n % 1000 !== 999) continue;
    assertEquals(screen.lines(), [`k\u0301${cluster(n)}`]);
    const grids = [source, pad, c.stdscr].map((win) => win.surface.grid);
    const sizes = [...grids, pad.surface.scene.base.grid].map(({ pool }) => pool.keys.length);
    assert(Math.max(...sizes) < SMALL, `${sizes} keys`);
  }
});
