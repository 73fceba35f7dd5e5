// resizeterm: the screen's size, and how windows follow it.
import { ERR } from "../../core/curses/constants.ts";
import { stateOf, updateGlobals } from "../../core/curses/state.ts";
import { isScreenSide } from "../../core/limits.ts";
import { cropSurface, moveSurface, shiftSurface } from "../../core/scene/geometry.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import type { Scene } from "../../core/scene/scene.ts";
import type { ScreenSize } from "../device/device.ts";
import { currentScreen, type CursesScreen, withScreen } from "./curses_screen.ts";
import { ungetch } from "./getch.ts";
import { KEY_RESIZE } from "./key_codes.ts";

/** A window that spanned the screen goes on doing so, and none is left larger than it. */
function follow(
  screen: CursesScreen,
  surface: PlacedSurface,
  from: ScreenSize,
  to: ScreenSize,
): void {
  const { scene, screenY, screenX } = surface;
  const { reservedTop, reservedBottom } = stateOf(scene);
  const reserved = reservedTop + reservedBottom;
  const edge = screen.rippedEdges.get(surface);
  // On a screen that is too small for the ripped rows, places say nothing of where windows belong.
  const hasPlace = !edge && surface !== scene.root;
  const isBelow = hasPlace && screenY >= from.rows - reservedBottom;
  const growth = to.rows - from.rows;
  let { rows } = surface;
  if (edge === "bottom") moveSurface(surface, screenY + growth, screenX);
  else if (isBelow) shiftSurface(surface, growth);
  else if (!edge && rows === Math.max(1, from.rows - reserved)) rows = to.rows - reserved;
  else if (!edge && rows === from.rows) rows = to.rows;
  if (!edge) rows = Math.max(1, Math.min(rows, to.rows));
  const cols = surface.cols === from.cols ? to.cols : Math.min(surface.cols, to.cols);
  const losesTouches = cols > surface.cols && edge !== "bottom" && !surface.layer;
  if (losesTouches && !screen.widened.has(surface)) {
    screen.widened.set(surface, { rows: surface.rows, cols: surface.cols });
  }
  cropSurface(surface, rows, cols);
}

/** The windows that follow the screen, each before its subwindows. */
function followers(scene: Scene): PlacedSurface[] {
  return [scene.root!, ...stateOf(scene).windows];
}

/** Fits the windows to the screen's new size. */
export function followResize(screen: CursesScreen, old: ScreenSize): void {
  const { scene } = screen.session;
  const size = { rows: scene.rows, cols: scene.cols };
  const largest = { rows: Math.max(old.rows, size.rows), cols: Math.max(old.cols, size.cols) };
  // A subwindow can only grow once its parent has, and would be cut by a parent that shrank first.
  for (const surface of followers(scene)) follow(screen, surface, old, largest);
  for (const surface of followers(scene).reverse()) follow(screen, surface, largest, size);
  screen.terminal.size = size;
  screen.softLabels?.followResize();
  updateGlobals();
}

/** Sets the screen's size, and fits the windows to it. A terminal's own size is followed anyway. */
export function resize_term(rows: number, cols: number): number {
  if (!isScreenSide(rows) || !isScreenSide(cols)) return ERR;
  return withScreen((screen) => {
    screen.session.sizer.setSize({ rows, cols });
    screen.finishResize();
  });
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
  const screen = currentScreen()!;
  // The key comes before all that was typed ahead. The event is for the object API.
  const event = { type: "resize", rows, cols } as const;
  screen.ownResizes.add(event);
  screen.session.input.post(event);
  return ungetch(KEY_RESIZE);
}

/** Whether {@linkcode resize_term} would change the size. */
export function is_term_resized(rows: number, cols: number): boolean {
  const scene = currentScreen()?.session.scene;
  if (!scene || !isScreenSide(rows) || !isScreenSide(cols)) return false;
  return (rows !== scene.rows || cols !== scene.cols);
}
