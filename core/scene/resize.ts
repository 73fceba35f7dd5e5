// Changing a window's size: what becomes of its cells, its cursor, its touches and its subwindows.
//
// A window may be given no rows or no columns. It is then *shelved*: it keeps its grid, and a note of
// how it was, but is empty to every drawing rule. When it gets room again it is first brought back as
// it was, and then resized like any other.
import { Damage } from "../cells/damage.ts";
import { Grid } from "../cells/grid.ts";
import { wrapLine } from "../drawing/add.ts";
import { NOT_WRAPPED } from "../drawing/surface.ts";
import { isWindowSize } from "../limits.ts";
import type { PlacedSurface } from "./placed_surface.ts";

/** A blank grid, or undefined if memory has run out. */
export function allocateGrid(rows: number, cols: number): Grid | undefined {
  try {
    return Grid.shared(rows, cols);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Points a subwindow, and its own, at other cells of the parent. */
export function slideSurface(surface: PlacedSurface, dy: number, dx: number): void {
  surface.top += dy;
  surface.left += dx;
  surface.restamp();
  for (const child of surface.children) slideSurface(child, dy, dx);
}

/** Gives a window a new size, and all that follows from it but its cells and its cursor. */
function setSize(surface: PlacedSurface, rows: number, cols: number): void {
  const damage = new Damage(rows, cols);
  surface.scene.panels.settle();
  damage.markAs(surface.damage);
  if (surface.layer) surface.scene.panels.resize(surface.layer, rows, cols);
  if (surface.regionBottom >= rows || surface.regionBottom === surface.rows - 1) {
    surface.regionBottom = rows - 1;
  }
  surface.regionTop = Math.max(0, Math.min(surface.regionTop, rows - 1));
  surface.rows = rows;
  surface.cols = cols;
  surface.damage = damage;
  surface.restyle();
  surface.restamp();
}

/**
 * Touches the cells that a window has gained, and the rows that have been cut. As in ncurses, what
 * stays is not touched, so that it does not cover the windows that lie over it.
 */
function touchResized(
  { damage, rows, cols }: PlacedSurface,
  oldRows: number,
  oldCols: number,
): void {
  for (let y = 0; y < rows; y++) {
    if (y >= oldRows || cols < oldCols) damage.mark(y, 0, cols - 1);
    else if (cols > oldCols) damage.mark(y, oldCols, cols - 1);
  }
}

/** Makes a window and its subwindows empty. They keep their cells, out of reach. */
function shelve(surface: PlacedSurface, emptyRows: number, emptyCols: number): void {
  const { rows, cols, y, x, wrap, regionTop, regionBottom } = surface;
  surface.shelved ??= { rows, cols, y, x, wrap, regionTop, regionBottom };
  setSize(surface, emptyRows, emptyCols);
  surface.y = 0;
  surface.x = 0;
  surface.wrap = NOT_WRAPPED;
  for (const child of surface.children) shelve(child, 0, 0);
}

/** Brings an empty window and its subwindows back as they were. */
function unshelve(surface: PlacedSurface): void {
  const { shelved } = surface;
  if (!shelved) return;
  surface.shelved = undefined;
  setSize(surface, shelved.rows, shelved.cols);
  Object.assign(surface, shelved);
  surface.touchAll();
  for (const child of surface.children) unshelve(child);
}

/** Has a window show `rows` by `cols` cells of a grid. Its subwindows shrink to stay inside. */
function setView(surface: PlacedSurface, grid: Grid, rows: number, cols: number): void {
  surface.grid = grid;
  setSize(surface, rows, cols);
  surface.y = Math.min(surface.y, rows - 1);
  surface.x = Math.min(surface.x, cols - 1);
  const bottom = surface.top + rows;
  const right = surface.left + cols;
  for (const child of surface.children) {
    const { isEmpty } = child;
    unshelve(child);
    const up = Math.min(0, bottom - 1 - child.top);
    const left = Math.min(0, right - 1 - child.left);
    if (up < 0 || left < 0) slideSurface(child, up, left);
    const childRows = Math.min(child.rows, bottom - child.top);
    const childCols = Math.min(child.cols, right - child.left);
    setView(child, grid, childRows, childCols);
    if (isEmpty) shelve(child, 0, 0);
  }
}

/** How to give a window that is not empty another size. False if it cannot have it. */
type Resize = (surface: PlacedSurface, rows: number, cols: number) => boolean;

/** Keeps the cells that fit, from row `firstRow` on. A subwindow has to start from its first. */
export function crop(surface: PlacedSurface, rows: number, cols: number, firstRow = 0): boolean {
  const { parent, grid: old } = surface;
  if (parent) {
    const fits = surface.top + rows <= parent.top + parent.rows &&
      surface.left + cols <= parent.left + parent.cols;
    if (fits) setView(surface, old, rows, cols);
    return fits;
  }
  const grid = allocateGrid(rows, cols);
  if (!grid) return false;
  const { attrs, fg, bg } = surface.background;
  const keptCols = Math.min(cols, old.cols);
  const keptRows = keptCols > 0 ? Math.min(rows, old.rows) : 0;
  grid.fillAll(grid.glyph(surface.backgroundText) | attrs, fg, bg);
  for (let y = 0; y < keptRows; y++) {
    grid.copy(old, old.at(firstRow + y, 0), grid.at(y, 0), keptCols);
  }
  setView(surface, grid, rows, cols);
  return true;
}

/** As `crop`, but a scrolling window loses its oldest lines, and goes on after its newest. */
export function cropOldest(surface: PlacedSurface, rows: number, cols: number): boolean {
  if (!surface.scrolls || surface.parent) return crop(surface, rows, cols);
  const dropped = Math.max(0, surface.y - (rows - 1));
  const isLineCut = surface.x >= cols;
  if (!crop(surface, rows, cols, dropped)) return false;
  if (dropped > 0) surface.damage.markAll();
  if (isLineCut) wrapLine(surface);
  return true;
}

/** Tells the threads that draw in a window, or in its subwindows, what size these have. */
function announceSize(surface: PlacedSurface): void {
  surface.layer?.sharedWindow?.setSize(surface.rows, surface.cols);
  surface.scene.notePlace(surface);
  for (const child of surface.children) announceSize(child);
}

/** Gives a window any size, by one of the two ways above. False, with nothing changed, past a limit. */
export function resizeBy(
  resize: Resize,
  surface: PlacedSurface,
  rows: number,
  cols: number,
): boolean {
  const { rows: oldRows, cols: oldCols, isEmpty: wasEmpty } = surface;
  const isEmpty = rows === 0 || cols === 0;
  if (!isWindowSize(rows === 0 ? 1 : rows, cols === 0 ? 1 : cols)) return false;
  if (rows === oldRows && cols === oldCols) return true;
  if (isEmpty) {
    shelve(surface, rows, cols);
  } else {
    unshelve(surface);
    if (!resize(surface, rows, cols)) {
      if (wasEmpty) shelve(surface, oldRows, oldCols);
      return false;
    }
    if (wasEmpty) surface.touchAll();
    else touchResized(surface, oldRows, oldCols);
  }
  announceSize(surface);
  return true;
}
