// curs_pad: windows that are on no screen, and may be larger than it.
import { createSurface } from "../scene/geometry.ts";
import { isInt } from "../limits.ts";
import type { Window } from "../api/window.ts";
import { drawable, WindowObject } from "../api/window_object.ts";
import { wadd_wch, wecho_wchar } from "./addch.ts";
import { type CChar, type Char, ERR, OK, type OrErr } from "./constants.ts";
import { current, stagedScenes, stateOf } from "./state.ts";
import { derwin } from "./window.ts";

/** A new pad. Null past a limit. */
export function newpad(rows: number, cols: number): Window | null {
  const surface = current && createSurface(current, rows, cols, 0, 0);
  if (!surface) return null;
  surface.isPad = true;
  surface.isCursesWindow = true;
  return new WindowObject(surface);
}

/** A pad that shares cells with another, at a position in it. */
export function subpad(
  pad: Window | null,
  rows: number,
  cols: number,
  y: number,
  x: number,
): Window | null {
  return drawable(pad)?.isPad ? derwin(pad, rows, cols, y, x) : null;
}

/**
 * Takes the part of a pad at `padY`, `padX` for rows `top` to `bottom` and columns `left` to `right`
 * of the screen. `ERR` if those are not on it.
 */
export function pnoutrefresh(
  pad: Window | null,
  padY: number,
  padX: number,
  top: number,
  left: number,
  bottom: number,
  right: number,
): number {
  const surface = drawable(pad);
  const view = [padY, padX, top, left, bottom, right];
  if (!surface?.isPad || surface.scene.attached || !view.every(isInt)) return ERR;
  const { scene } = surface;
  const { reservedTop } = stateOf(scene);
  padY = Math.max(0, padY);
  padX = Math.max(0, padX);
  top = Math.max(0, top);
  left = Math.max(0, left);
  bottom = Math.min(bottom, top + surface.rows - 1 - padY);
  right = Math.min(right, left + surface.cols - 1 - padX);
  const isOnScreen = bottom + reservedTop < scene.rows && right < scene.cols;
  if (top > bottom || left > right || !isOnScreen) return ERR;
  scene.stagePad(surface, padY, padX, top + reservedTop, left, bottom + reservedTop, right);
  surface.padView = [padY, padX, top, left, bottom, right];
  if (scene !== current) stagedScenes.add(scene);
  return OK;
}

/**
 * {@linkcode pnoutrefresh} and an update.
 *
 * ```ts
 * import { initscr, mvwaddstr, newpad, openHeadless, prefresh } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * initscr({ screen });
 * const pad = newpad(100, 40);
 * mvwaddstr(pad, 50, 0, "row 50");
 * prefresh(pad, 50, 0, 0, 0, 2, 11);
 * console.log(screen.lines()[0]); // row 50
 * ```
 */
export function prefresh(
  pad: Window | null,
  padY: number,
  padX: number,
  top: number,
  left: number,
  bottom: number,
  right: number,
): number {
  if (pnoutrefresh(pad, padY, padX, top, left, bottom, right) === ERR) return ERR;
  return drawable(pad)!.scene.publish() ? OK : ERR;
}

/** Adds a character to a pad, and shows the part that was shown last. Above U+FFFF, give a string. */
export function pechochar(pad: Window | null, ch: Char | OrErr<CChar>, attrs?: number): number {
  const surface = drawable(pad);
  if (!surface?.isPad) return wecho_wchar(pad, ch as CChar, attrs);
  wadd_wch(pad, ch as CChar, attrs);
  if (surface.padView) prefresh(pad, ...surface.padView);
  return OK;
}

export { pechochar as pecho_wchar };
