// curs_refresh: publishing frames.
import type { Scene } from "../scene/scene.ts";
import type { Window } from "../api/window.ts";
import { surfaceOf } from "../api/window_object.ts";
import { ERR, OK } from "./constants.ts";
import { current, currentState, stagedScenes, stdscr } from "./state.ts";
import { isShowable } from "./support.ts";
import { touchline } from "./touch.ts";

/** Takes a window for the next frame, and gives its scene. Undefined if it cannot be shown. */
function stage(win: Window | null): Scene | undefined {
  const surface = surfaceOf(win);
  if (!surface || !isShowable(surface)) return undefined;
  const { scene } = surface;
  if (surface.isPicture) scene.repaintAll();
  else scene.stageOnTop(surface);
  return scene;
}

/**
 * Takes a window's changes for the next {@linkcode doupdate}. What is drawn later is not part of it.
 *
 * ```ts
 * import { doupdate, initscr, newwin, openHeadless, waddstr, wnoutrefresh } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * initscr({ screen });
 * const left = newwin(1, 6, 0, 0);
 * const right = newwin(1, 6, 0, 6);
 * waddstr(left, "one");
 * waddstr(right, "frame");
 * wnoutrefresh(left);
 * wnoutrefresh(right);
 * doupdate();
 * console.log(screen.lines()[0]); // one   frame
 * ```
 */
export function wnoutrefresh(win: Window | null): number {
  const scene = stage(win);
  if (scene && scene !== current) stagedScenes.add(scene);
  return scene ? OK : ERR;
}

/** Publishes a scene's frame, unless `typeahead` has it wait for the keys to be read. */
function publish(scene: Scene): boolean {
  if (scene === current && currentState.postponesUpdate?.()) return true;
  return scene.publish();
}

/** Publishes all that was taken as one frame, and returns without waiting for the terminal. */
export function doupdate(): number {
  let isPublished = current ? publish(current) : stagedScenes.size > 0;
  if (stagedScenes.size > 0) {
    for (const scene of stagedScenes) isPublished = scene.publish() && isPublished;
    stagedScenes.clear();
  }
  return isPublished ? OK : ERR;
}

/** {@linkcode wnoutrefresh} and {@linkcode doupdate}. In a worker, `ERR` once the window has closed. */
export function wrefresh(win: Window | null): number {
  const scene = stage(win);
  return scene && publish(scene) ? OK : ERR;
}

/** {@linkcode wrefresh} on `stdscr`. */
export function refresh(): number {
  return wrefresh(stdscr);
}

/** Blocks until everything published has been written. */
export function flush(): number {
  if (!current) return ERR;
  current.sink.flush();
  return OK;
}

/** Has the next refresh send `count` rows again, as the terminal may no longer show them. */
export function wredrawln(win: Window | null, first: number, count: number): number {
  if (touchline(win, first, count) === ERR) return ERR;
  const { scene, screenY, rows } = surfaceOf(win)!;
  const top = screenY + first;
  const bottom = screenY + Math.min(first + count, rows) - 1;
  if (count > 0) scene.repaint(Math.max(0, top), bottom);
  return OK;
}

/** {@linkcode wredrawln} for every row. */
export function redrawwin(win: Window | null): number {
  return wredrawln(win, 0, surfaceOf(win)?.rows ?? 0);
}
