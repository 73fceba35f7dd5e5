// Making, moving, placing and deleting windows.
import type { Rect } from "../cells/rect.ts";
import { cloneCells } from "../drawing/copy.ts";
import { isWindowSize, MAX_WINDOWS } from "../limits.ts";
import { BORDER_SIZE, type Layer } from "./layer.ts";
import { PlacedSurface } from "./placed_surface.ts";
import { allocateGrid, crop, cropOldest, resizeBy } from "./resize.ts";
import type { Scene } from "./scene.ts";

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

/** A blank window. Undefined past a limit. */
export function createSurface(
  scene: Scene,
  rows: number,
  cols: number,
  y: number,
  x: number,
): PlacedSurface | undefined {
  const grid = hasRoom(scene, rows, cols) ? allocateGrid(rows, cols) : undefined;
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
  scene.images?.follow(copy);
  if (!source.isRegion && !source.isPicture) {
    scene.panels.settle();
    copy.damage.clear();
    copy.damage.markAs(source.damage);
  }
  return register(copy, source.screenY, source.screenX);
}

/** Moves a window's top left cell to a position on the screen. */
export function moveSurface(surface: PlacedSurface, y: number, x: number): void {
  const { layer } = surface;
  // A layer's stage moves with it, but what is staged in the base has to be drawn again.
  if (layer) surface.scene.panels.lift(layer);
  if (!layer || (layer.hidden && layer.isInBase)) surface.touchAll();
  surface.screenY = y;
  surface.screenX = x;
  surface.scene.notePlace(surface);
}

/** Moves a window down with the bottom of a screen that is resized. As in ncurses, it touches nothing. */
export function shiftSurface(surface: PlacedSurface, rows: number): void {
  surface.screenY += rows;
  surface.restamp();
  surface.scene.notePlace(surface);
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
  scene.images?.forget(surface);
  parent?.children.delete(surface);
  parent?.touchAll();
  if (!layer || scene.attached) return;
  scene.notePlace(surface);
  layer.sharedWindow?.close();
  layer.sharedWindow = undefined;
  scene.stack.release(layer);
}
