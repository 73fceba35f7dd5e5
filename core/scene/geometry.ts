// Making, moving, resizing and deleting windows.
import { cloneCells } from "../drawing/copy.ts";
import { Damage } from "../cells/damage.ts";
import { Grid } from "../cells/grid.ts";
import type { Layer } from "./layer.ts";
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
  return register(copy, source.screenY, source.screenX);
}

/** Makes sure that a change to a shared window's place or size shows with the next frame. */
function restackIfLoose({ layer, scene }: PlacedSurface): void {
  if (layer && !layer.isPanel) scene.stackIsDue = true;
}

/** Moves a window's top left cell to a position on the screen. */
export function moveSurface(surface: PlacedSurface, y: number, x: number): void {
  surface.screenY = y;
  surface.screenX = x;
  // A layer's stage moves with it.
  if (!surface.layer) {
    surface.damage.markAll();
    surface.restamp();
  }
  restackIfLoose(surface);
}

/** Points a subwindow, and its own, at other cells of the parent. */
export function slideSurface(surface: PlacedSurface, dy: number, dx: number): void {
  surface.top += dy;
  surface.left += dx;
  surface.damage.markAll();
  for (const child of surface.children) slideSurface(child, dy, dx);
}

function setSize(surface: PlacedSurface, grid: Grid, rows: number, cols: number): void {
  if (surface.regionBottom >= rows || surface.regionBottom === surface.rows - 1) {
    surface.regionBottom = rows - 1;
  }
  surface.regionTop = Math.min(surface.regionTop, rows - 1);
  surface.grid = grid;
  surface.rows = rows;
  surface.cols = cols;
  surface.y = Math.min(surface.y, rows - 1);
  surface.x = Math.min(surface.x, cols - 1);
  surface.damage = new Damage(rows, cols);
  surface.damage.markAll();
  surface.layer?.loan?.setSize(rows, cols);
  restackIfLoose(surface);
  for (const child of surface.children) keepInside(child, surface);
}

/** Slides and shrinks a subwindow as far as its parent's new size calls for. */
function keepInside(child: PlacedSurface, parent: PlacedSurface): void {
  const bottom = parent.top + parent.rows;
  const right = parent.left + parent.cols;
  slideSurface(child, Math.min(0, bottom - 1 - child.top), Math.min(0, right - 1 - child.left));
  const rows = Math.min(child.rows, bottom - child.top);
  const cols = Math.min(child.cols, right - child.left);
  setSize(child, parent.grid, rows, cols);
}

/** Changes a window's size and keeps what still fits. Subwindows shrink to stay inside it. */
export function resizeSurface(surface: PlacedSurface, rows: number, cols: number): boolean {
  const { parent, grid: old } = surface;
  if (!isWindowSize(rows, cols)) return false;
  if (rows === surface.rows && cols === surface.cols) return true;
  if (parent) {
    const fits = surface.top + rows <= parent.top + parent.rows &&
      surface.left + cols <= parent.left + parent.cols;
    if (fits) setSize(surface, old, rows, cols);
    return fits;
  }
  const grid = allocate(rows, cols);
  const { attrs, fg, bg } = surface.background;
  if (!grid) return false;
  grid.fillAll(grid.glyph(surface.backgroundText) | attrs, fg, bg);
  for (let y = 0; y < Math.min(rows, old.rows); y++) {
    grid.copy(old, old.at(y, 0), grid.at(y, 0), Math.min(cols, old.cols));
  }
  setSize(surface, grid, rows, cols);
  return true;
}

/** Puts a window at the top of the stack, as a panel if it was none. */
export function stackSurface(surface: PlacedSurface): Layer {
  const { stack, root } = surface.scene;
  // What it drew as a plain window would stay behind when the panel moves.
  if (surface.wasStagedPlain && surface !== root) root?.damage.markAll();
  surface.wasStagedPlain = false;
  const layer = stack.layerOf(surface);
  stack.raise(layer);
  return layer;
}

/** Frees a window that has no subwindows. */
export function destroySurface(surface: PlacedSurface): void {
  const { layer, parent, scene } = surface;
  scene.windowCount--;
  parent?.children.delete(surface);
  parent?.restamp();
  parent?.damage.markAll();
  if (!layer || scene.borrowed) return;
  restackIfLoose(surface);
  layer.loan?.close();
  layer.loan = undefined;
  scene.stack.release(layer);
}
