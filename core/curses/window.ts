// curs_window and wresize: making, moving and deleting windows.
import { syncDown, syncUp } from "../drawing/copy.ts";
import * as geometry from "../scene/geometry.ts";
import { isInt, isWindowSize } from "../limits.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import { slideSurface } from "../scene/resize.ts";
import type { Window } from "../api/window.ts";
import { drawable, surfaceOf, WindowObject } from "../api/window_object.ts";
import { ERR, OK } from "./constants.ts";
import { getbegx, getbegy } from "./move.ts";
import { COLS, current, currentState, LINES, stateOf } from "./state.ts";
import { areCounts, isCount } from "./support.ts";

/** Makes a new surface a curses window. */
function toWindow(surface: PlacedSurface | undefined): Window | null {
  if (!surface) return null;
  if (!surface.isPad) stateOf(surface.scene).addWindow(surface);
  surface.isCursesWindow = true;
  return new WindowObject(surface);
}

/** The window, if this thread may move or resize it. */
function owned(win: Window | null): PlacedSurface | undefined {
  const surface = surfaceOf(win);
  if (!surface || surface.isPicture || surface.isRegion) return undefined;
  const isAttached = surface.scene.attached && surface === surface.scene.root;
  return isAttached ? undefined : surface;
}

/**
 * A new window. A size of 0 reaches to the screen's edge. Null past a limit.
 *
 * ```ts
 * import { delwin, initscr, newwin, openHeadless, waddstr, wrefresh } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * initscr({ screen });
 * const win = newwin(1, 5, 1, 3);
 * waddstr(win, "here");
 * wrefresh(win);
 * delwin(win);
 * console.log(screen.lines()); // [ "", "   here", "" ]
 * ```
 */
export function newwin(rows: number, cols: number, y: number, x: number): Window | null {
  if (!current || !areCounts(rows, cols, y, x)) return null;
  const top = y + currentState.reservedTop;
  return toWindow(geometry.createSurface(current, rows || LINES - y, cols || COLS - x, top, x));
}

/** A window that shares cells with its parent, at a position in it. Null if it does not fit. */
export function derwin(
  parent: Window | null,
  rows: number,
  cols: number,
  y: number,
  x: number,
): Window | null {
  const surface = drawable(parent);
  if (!surface || !areCounts(rows, cols, y, x)) return null;
  const height = rows || surface.rows - y;
  const width = cols || surface.cols - x;
  if (!surface.isRegion) return toWindow(geometry.deriveSurface(surface, height, width, y, x));
  const fits = height > 0 && width > 0 && y + height <= surface.rows && x + width <= surface.cols;
  return fits ? parent!.region({ y, x, rows: height, cols: width }) : null;
}

/** {@linkcode derwin} with a position on the screen. */
export function subwin(
  parent: Window | null,
  rows: number,
  cols: number,
  y: number,
  x: number,
): Window | null {
  if (!isInt(y) || !isInt(x)) return null;
  return derwin(parent, rows, cols, y - getbegy(parent), x - getbegx(parent));
}

/** A copy of a window, with cells of its own. */
export function dupwin(win: Window | null): Window | null {
  const surface = drawable(win);
  return toWindow(surface && geometry.duplicateSurface(surface));
}

/** Frees a window. `ERR` for `stdscr`, and while it has subwindows. */
export function delwin(win: Window | null): number {
  const surface = surfaceOf(win);
  if (!surface || surface.children.size > 0 || surface.isPicture) return ERR;
  if (surface === surface.scene.root && !surface.scene.attached) return ERR;
  win!.close();
  return OK;
}

/** Moves a window. `ERR` if any of it would be off the screen. */
export function mvwin(win: Window | null, y: number, x: number): number {
  const surface = owned(win);
  if (!surface || surface.isPad || !isCount(y) || !isCount(x)) return ERR;
  const { scene, rows, cols } = surface;
  const { reservedTop, reservedBottom } = stateOf(scene);
  const top = y + reservedTop;
  if (top + rows > scene.rows - reservedBottom || x + cols > scene.cols) return ERR;
  geometry.moveSurface(surface, top, x);
  return OK;
}

/** Has a subwindow show another part of its parent, at the same place on the screen. */
export function mvderwin(win: Window | null, y: number, x: number): number {
  const surface = drawable(win);
  const parent = surface?.parent;
  if (!parent || surface.isRegion || surface.isEmpty || !areCounts(y, x)) return ERR;
  if (y + surface.rows > parent.rows || x + surface.cols > parent.cols) return ERR;
  syncUp(surface);
  slideSurface(surface, parent.top + y - surface.top, parent.left + x - surface.left);
  return OK;
}

/** Changes a window's size, and keeps the cells that still fit. */
export function wresize(win: Window | null, rows: number, cols: number): number {
  const surface = owned(win);
  if (!surface || !isWindowSize(rows, cols)) return ERR;
  return geometry.cropSurface(surface, rows, cols) ? OK : ERR;
}

/** Touches in every ancestor what is touched in a subwindow. */
export function wsyncup(win: Window | null): void {
  const surface = drawable(win);
  if (surface) syncUp(surface);
}

/** Touches in a subwindow what is touched in any ancestor. A refresh does this too. */
export function wsyncdown(win: Window | null): void {
  const surface = drawable(win);
  if (surface) syncDown(surface);
}

/** Moves every ancestor's cursor to the cell under a subwindow's. */
export function wcursyncup(win: Window | null): void {
  for (let child = drawable(win); child?.parent; child = child.parent) {
    const { parent, top, left, y, x } = child;
    parent.move(top - parent.top + y, left - parent.left + x);
  }
}
