// resizeterm: the screen's size, and how windows follow it.
import { ERR, OK } from "../../core/curses/constants.ts";
import * as state from "../../core/curses/state.ts";
import { isInt, MAX_SCREEN_SIDE } from "../../core/limits.ts";
import { moveSurface, resizeSurface } from "../../core/scene/geometry.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import type { Session } from "../session/session.ts";
import { currentScreen, withScreen } from "./curses_screen.ts";

/** A window that spanned the screen goes on doing so, and none is left larger than it. */
function follow(surface: PlacedSurface, oldRows: number, oldCols: number): void {
  const { scene, screenY, screenX } = surface;
  const ripped = scene.reservedTop + scene.reservedBottom;
  if (scene.reservedBottom > 0 && screenY >= oldRows - scene.reservedBottom) {
    moveSurface(surface, screenY + scene.rows - oldRows, screenX);
  }
  const spans = surface.rows === oldRows - ripped && screenY === scene.reservedTop ||
    surface.rows === oldRows;
  const rows = spans ? surface.rows + scene.rows - oldRows : Math.min(surface.rows, scene.rows);
  const cols = surface.cols === oldCols ? scene.cols : Math.min(surface.cols, scene.cols);
  resizeSurface(surface, Math.max(1, rows), cols);
}

export function followResize(session: Session, oldRows: number, oldCols: number): void {
  state.updateGlobals();
  // First, since its subwindows can only grow into it.
  resizeSurface(session.root, state.LINES, state.COLS);
  for (const surface of session.scene.cursesWindows) follow(surface, oldRows, oldCols);
}

const isSize = (rows: number, cols: number): boolean =>
  [rows, cols].every((side) => isInt(side) && side > 0 && side <= MAX_SCREEN_SIDE);

/** Sets the screen's size, and fits the windows to it. A terminal's own size is followed anyway. */
export function resize_term(rows: number, cols: number): number {
  if (!isSize(rows, cols)) return ERR;
  const announce = false;
  return withScreen(({ session }) => session.resize(rows, cols, announce));
}

/**
 * {@linkcode resize_term}, and `getch` then gives `KEY_RESIZE`.
 *
 * ```ts
 * import { getmaxyx, initscr, openHeadless, resizeterm } from "@mullion/curses";
 *
 * using screen = openHeadless();
 * const stdscr = initscr({ screen });
 * resizeterm(30, 100);
 * console.log(getmaxyx(stdscr)); // [30, 100]
 * ```
 */
export function resizeterm(rows: number, cols: number): number {
  if (resize_term(rows, cols) === ERR) return ERR;
  currentScreen()!.session.input.post({ type: "resize", rows, cols });
  return OK;
}

/** Whether {@linkcode resize_term} would change the size. */
export function is_term_resized(rows: number, cols: number): boolean {
  const scene = currentScreen()?.session.scene;
  return scene !== undefined && isSize(rows, cols) && (rows !== scene.rows || cols !== scene.cols);
}
