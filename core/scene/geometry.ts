// Making, moving, resizing and deleting windows.
import { cloneCells } from "../drawing/copy.ts";
import { Damage } from "../cells/damage.ts";
import { Grid } from "../cells/grid.ts";
import type { Rect } from "../cells/rect.ts";
import { wrapLine } from "../drawing/add.ts";
import { NOT_WRAPPED } from "../drawing/surface.ts";
import { BORDER_SIZE, type Layer } from "./layer.ts";
import { isWindowSize, MAX_WINDOWS } from "../limits.ts";
import type { Scene } from "./scene.ts";
import { PlacedSurface } from "./placed_surface.ts";

function hasRoom(scene: Scene, rows: number, cols: number): boolean {
  return isWindowSize(rows, cols) && scene.windowCount < MAX_WINDOWS;
}

/** Makes a new window one of its scene's, at a position on the screen. */
function register(surface: PlacedSurface, screenY: number, screenX: number): PlacedSurface {
  surface.scene.windowCount++;
  surface.screenY = screenY;
  surface.screenX = screenX;
  return surface;
}

/** A blank grid, or undefined if memory has run out. */
function allocate(rows: number, cols: number): Grid | undefined {
  try {
    return Grid.shared(rows, cols);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A blank window. Undefined past a limit. */
export function createSurface(
  scene: Scene,
  rows: number,
  cols: number,
  y: number,
  x: number,
): PlacedSurface | undefined {
  const grid = hasRoom(scene, rows, cols) ? allocate(rows, cols) : undefined;
  return grid && register(new PlacedSurface(scene, grid), y, x);
}

function copyStyle(from: PlacedSurface, to: PlacedSurface): void {
  to.pen.assign(from.pen);
  to.background.assign(from.background);
  to.backgroundText = from.backgroundText;
  to.restyle();
}

/** A window on part of another's cells. Undefined if it does not fit. */
export function deriveSurface(
  parent: PlacedSurface,
  rows: number,
  cols: number,
  y: number,
  x: number,
): PlacedSurface | undefined {
  const fits = y >= 0 && x >= 0 && y + rows <= parent.rows && x + cols <= parent.cols;
  if (!fits || !hasRoom(parent.scene, rows, cols)) return undefined;
  const child = new PlacedSurface(parent.scene, parent.grid, rows, cols);
  child.top = parent.top + y;
  child.left = parent.left + x;
  child.parent = parent;
  child.isPad = parent.isPad;
  parent.children.add(child);
  copyStyle(parent, child);
  return register(child, parent.screenY + y, parent.screenX + x);
}

/** The plain fields that a copy of a window takes over. */
const SETTINGS = [
  "y",
  "x",
  "wrap",
  "regionTop",
  "regionBottom",
  "scrolls",
  "keypad",
  "delay",
  "noTimeout",
  "hooked",
  "immediate",
  "syncs",
  "leavesCursor",
  "clears",
  "insertsLines",
  "insertsCharacters",
  "screenY",
  "screenX",
  "isPad",
  "backgroundText",
  "isCursesWindow",
] as const;

/** A window's cursor, place and options, to be assigned to a copy. */
export function settingsOf(surface: PlacedSurface): Partial<PlacedSurface> {
  return Object.fromEntries(SETTINGS.map((name) => [name, surface[name]]));
}

/** A copy of a window, with cells of its own. Undefined past a limit. */
export function duplicateSurface(source: PlacedSurface): PlacedSurface | undefined {
  const { scene, rows, cols } = source;
  if (!hasRoom(scene, rows, cols)) return undefined;
  const copy = new PlacedSurface(scene, cloneCells(source, source.area));
  Object.assign(copy, settingsOf(source));
  copyStyle(source, copy);
  if (!source.isRegion && !source.isPicture) {
    scene.panels.settle();
    copy.damage.clear();
    copy.damage.markAs(source.damage);
  }
  return register(copy, source.screenY, source.screenX);
}

/** Makes sure that a change to a shared window's place or size shows with the next frame. */
function restackIfLoose({ layer, scene }: PlacedSurface): void {
  if (layer && !layer.isPanel) scene.stackIsDue = true;
}

/** Moves a window's top left cell to a position on the screen. */
export function moveSurface(surface: PlacedSurface, y: number, x: number): void {
  const { layer } = surface;
  // A layer's stage moves with it, but what is staged in the base has to be drawn again.
  if (layer) surface.scene.panels.lift(layer);
  if (!layer || (layer.hidden && layer.isInBase)) surface.touchAll();
  surface.screenY = y;
  surface.screenX = x;
  restackIfLoose(surface);
}

/** Moves a window down with the bottom of a screen that is resized. As in ncurses, it touches nothing. */
export function shiftSurface(surface: PlacedSurface, rows: number): void {
  surface.screenY += rows;
  surface.restamp();
  restackIfLoose(surface);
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
function crop(surface: PlacedSurface, rows: number, cols: number, firstRow = 0): boolean {
  const { parent, grid: old } = surface;
  if (parent) {
    const fits = surface.top + rows <= parent.top + parent.rows &&
      surface.left + cols <= parent.left + parent.cols;
    if (fits) setView(surface, old, rows, cols);
    return fits;
  }
  const grid = allocate(rows, cols);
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
function cropOldest(surface: PlacedSurface, rows: number, cols: number): boolean {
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
  surface.layer?.loan?.setSize(surface.rows, surface.cols);
  restackIfLoose(surface);
  for (const child of surface.children) announceSize(child);
}

function resizeBy(resize: Resize, surface: PlacedSurface, rows: number, cols: number): boolean {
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

/** Changes a window's size as `wresize` does: it keeps its top left part. False past a limit. */
export function cropSurface(surface: PlacedSurface, rows: number, cols: number): boolean {
  return resizeBy(crop, surface, rows, cols);
}

/** Gives a window a size that its screen or its owner calls for, which may be 0. False past a limit. */
export function resizeSurface(surface: PlacedSurface, rows: number, cols: number): boolean {
  return resizeBy(surface.isCursesWindow ? crop : cropOldest, surface, rows, cols);
}

/**
 * Gives a window, with its border, any rectangle of the screen. If that leaves no room inside, the
 * window is empty until it is given some. False, with nothing changed, past a limit.
 */
export function placeSurface(surface: PlacedSurface, { y, x, rows, cols }: Rect): boolean {
  const { layer } = surface;
  const borderSize = layer?.border ? BORDER_SIZE : 0;
  const innerRows = Math.max(0, rows - borderSize);
  const innerCols = Math.max(0, cols - borderSize);
  if (!resizeBy(cropOldest, surface, innerRows, innerCols)) return false;
  if (layer) {
    layer.squeezedRows = Math.max(0, Math.min(rows, BORDER_SIZE));
    layer.squeezedCols = Math.max(0, Math.min(cols, BORDER_SIZE));
  }
  moveSurface(surface, y + borderSize / 2, x + borderSize / 2);
  return true;
}

/** Puts a window at the top of the stack, where it keeps its place if it had none. */
export function stackSurface(surface: PlacedSurface): Layer {
  const { stack, root } = surface.scene;
  // What it drew as a plain window would stay behind when it moves.
  if (!surface.layer && surface.wasStagedPlain && surface !== root) root?.damage.markAll();
  const layer = stack.layerOf(surface);
  stack.raise(layer);
  return layer;
}

/** Gives a window a layer for the panel functions. One that it has already stays what it is. */
export function panelLayerOf(surface: PlacedSurface): Layer {
  if (surface.layer) return surface.layer;
  const layer = surface.scene.stack.layerOf(surface);
  layer.isCursesPanel = true;
  return layer;
}

/** Frees a window that has no subwindows. */
export function destroySurface(surface: PlacedSurface): void {
  const { layer, parent, scene } = surface;
  scene.windowCount--;
  scene.cursesWindows.delete(surface);
  parent?.children.delete(surface);
  parent?.touchAll();
  if (!layer || scene.borrowed) return;
  restackIfLoose(surface);
  layer.loan?.close();
  layer.loan = undefined;
  scene.stack.release(layer);
}
