// Copying rectangles between windows, and keeping relatives' change marks in step.
import { ATTRS, CELL, HALVES, POOLED, SPACE, WIDE } from "../cells/cell.ts";
import { Grid } from "../cells/grid.ts";
import type { Rect } from "../cells/rect.ts";
import { Surface } from "./surface.ts";

/** A copy of part of a window in a grid of its own. */
export function cloneCells(source: Surface, { y, x, rows, cols }: Rect): Grid {
  const grid = Grid.shared(rows, cols);
  for (let i = 0; i < rows; i++) grid.copy(source.grid, source.at(y + i, x), grid.at(i, 0), cols);
  return grid;
}

function isSameCell({ cells: a }: Grid, i: number, { cells: b }: Grid, k: number): boolean {
  return (a[i]! & (POOLED | HALVES)) === 0 && a[i] === b[k] && a[i + 1] === b[k + 1] &&
    a[i + 2] === b[k + 2];
}

/**
 * Copies to the rectangle `area` of `target` from the one at `fromY`, `fromX` of `source`. Both must
 * lie in their windows. With `skipBlanks`, spaces leave what is there and the rest takes on the
 * target's background attributes.
 */
export function copyRect(
  source: Surface,
  fromY: number,
  fromX: number,
  target: Surface,
  area: Rect,
  skipBlanks: boolean,
): void {
  const { grid } = target;
  const { rows, cols } = area;
  if (source.grid === grid) {
    const clone = new Surface(source.scene, cloneCells(source, { y: fromY, x: fromX, rows, cols }));
    return copyRect(clone, 0, 0, target, area, skipBlanks);
  }
  grid.tidy();
  const copySpan = (row: number, column: number, count: number): number => {
    const at = target.at(area.y + row, area.x + column);
    target.claim(area.y + row, area.x + column, area.x + column + count);
    grid.copy(source.grid, source.at(fromY + row, fromX + column), at, count);
    return at;
  };
  for (let row = 0; row < rows; row++) {
    if (!skipBlanks) copySpan(row, 0, cols);
    for (let column = 0; skipBlanks && column < cols; column++) {
      const from = source.at(fromY + row, fromX + column);
      const glyph = source.grid.cells[from]!;
      const to = target.at(area.y + row, area.x + column);
      if ((glyph & ~ATTRS) === SPACE || isSameCell(source.grid, from, grid, to)) continue;
      const width = glyph & WIDE && column + 1 < cols ? 2 : 1;
      const at = copySpan(row, column, width);
      for (let i = at; i < at + width * CELL; i += CELL) {
        grid.cells[i]! |= target.background.attrs;
        if ((grid.cells[i + 1]! | grid.cells[i + 2]!) === 0) {
          grid.cells[i + 1] = grid.cells[i + 2] = target.background.pair;
        }
      }
      column += width - 1;
    }
  }
}

/** Marks in `to` the cells that are marked in `from`, a window on the same grid. */
function passMarks(from: Surface, to: Surface): void {
  const { damage } = from;
  const dy = from.top - to.top;
  const dx = from.left - to.left;
  damage.settle();
  for (let y = Math.max(damage.top, -dy); y <= Math.min(damage.bottom, to.rows - 1 - dy); y++) {
    const first = Math.max(0, damage.first[y]! + dx);
    const last = Math.min(to.cols - 1, damage.last[y]! + dx);
    if (damage.last[y]! >= 0 && first <= last) to.damage.mark(y + dy, first, last);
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
