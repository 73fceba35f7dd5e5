// Copying rectangles between windows, and keeping relatives' change marks in step.
import { ATTRS, CELL, HALVES, imageCode, POOLED, SPACE, WIDE } from "../cells/cell.ts";
import { Grid } from "../cells/grid.ts";
import type { Rect } from "../cells/rect.ts";
import { Surface } from "./surface.ts";

/** A copy of part of a window in a grid of its own. */
export function cloneCells(source: Surface, { y, x, rows, cols }: Rect): Grid {
  const grid = Grid.shared(rows, cols);
  if (cols === 0) return grid;
  for (let row = 0; row < rows; row++) {
    grid.copy(source.grid, source.at(y + row, x), grid.at(row, 0), cols);
  }
  return grid;
}

/** A window with a copy of a rectangle, to read from while the original is overwritten. */
function snapshot(source: Surface, y: number, x: number, { rows, cols }: Rect): Surface {
  return new Surface(source.scene, cloneCells(source, { y, x, rows, cols }));
}

/** Copies `count` cells from word `start` of one window's grid to a position in another. */
function copySpan(
  source: Surface,
  start: number,
  target: Surface,
  y: number,
  x: number,
  count: number,
): void {
  target.claim(y, x, x + count);
  const at = target.at(y, x);
  target.grid.copy(source.grid, start, at, count);
  if (!source.scene.images) return;
  if (source.scene === target.scene) return source.scene.images.follow(target);
  // The codes of a picture mean nothing on another screen.
  for (let cell = at; cell < at + count * CELL; cell += CELL) {
    if (imageCode(target.grid.cells[cell]!) !== 0) target.grid.blank(cell);
  }
}

/** Copies to `area` of `target` from `fromY`, `fromX` of `source`. Both rectangles must fit. */
export function copyRect(
  source: Surface,
  fromY: number,
  fromX: number,
  target: Surface,
  area: Rect,
): void {
  if (area.rows <= 0 || area.cols <= 0) return;
  if (source.grid === target.grid) {
    copyRect(snapshot(source, fromY, fromX, area), 0, 0, target, area);
    return;
  }
  target.grid.tidy();
  for (let row = 0; row < area.rows; row++) {
    copySpan(source, source.at(fromY + row, fromX), target, area.y + row, area.x, area.cols);
  }
}

/** Whether two cells are alike. Those that are wide or pooled never count as such. */
function isSameCell(a: Int32Array, atA: number, b: Int32Array, atB: number): boolean {
  if (a[atA]! & (POOLED | HALVES)) return false;
  return a[atA] === b[atB] && a[atA + 1] === b[atB + 1] && a[atA + 2] === b[atB + 2];
}

/** Gives cells the background's attributes, and its pair if they have no colours. */
function addBackgroundStyle(surface: Surface, start: number, count: number): void {
  const { cells } = surface.grid;
  const { attrs, pair } = surface.background;
  for (let at = start; at < start + count * CELL; at += CELL) {
    cells[at]! |= attrs;
    if (cells[at + 1] === 0 && cells[at + 2] === 0) {
      cells[at + 1] = pair;
      cells[at + 2] = pair;
    }
  }
}

/** As `copyRect`, but spaces leave what is there, and the rest takes on the target's background. */
export function overlayRect(
  source: Surface,
  fromY: number,
  fromX: number,
  target: Surface,
  area: Rect,
): void {
  if (source.grid === target.grid) {
    overlayRect(snapshot(source, fromY, fromX, area), 0, 0, target, area);
    return;
  }
  target.grid.tidy();
  const { cells } = source.grid;
  for (let row = 0; row < area.rows; row++) {
    for (let column = 0; column < area.cols; column++) {
      const from = source.at(fromY + row, fromX + column);
      const to = target.at(area.y + row, area.x + column);
      const isSpace = (cells[from]! & ~ATTRS) === SPACE;
      if (isSpace || isSameCell(cells, from, target.grid.cells, to)) continue;
      const width = cells[from]! & WIDE && column + 1 < area.cols ? 2 : 1;
      copySpan(source, from, target, area.y + row, area.x + column, width);
      addBackgroundStyle(target, to, width);
      column += width - 1;
    }
  }
}

/** Marks in `to` the cells that are marked in `from`, a window on the same grid. */
function passMarks(from: Surface, to: Surface): void {
  const { damage } = from;
  const down = from.top - to.top;
  const right = from.left - to.left;
  damage.settle();
  const lastRow = Math.min(damage.bottom, to.rows - 1 - down);
  for (let y = Math.max(damage.top, -down); y <= lastRow; y++) {
    if (damage.last(y) < 0) continue;
    const first = Math.max(0, damage.first(y) + right);
    const last = Math.min(to.cols - 1, damage.last(y) + right);
    if (first <= last) to.damage.mark(y + down, first, last);
  }
}

/** Marks in every ancestor what is marked in a subwindow. */
export function syncUp(surface: Surface): void {
  for (let child = surface; child.parent; child = child.parent) passMarks(child, child.parent);
}

/** Marks in a subwindow what is marked in any ancestor. */
export function syncDown(surface: Surface): void {
  if (!surface.parent) return;
  syncDown(surface.parent);
  passMarks(surface.parent, surface);
}
