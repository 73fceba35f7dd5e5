// curs_refresh: publishing frames.
import { isInt } from "../limits.ts";
import type { Scene } from "../scene/scene.ts";
import type { Window } from "../api/window.ts";
import { surfaceOf } from "../api/window_object.ts";
import { ERR, OK } from "./constants.ts";
import { current, curscr, shared, stdscr } from "./state.ts";
import { isShowable } from "./support.ts";
import { touchline } from "./touch.ts";

function stage(win: Window | null): Scene | undefined {
  const surface = surfaceOf(win);
  if (!surface || !isShowable(surface)) return undefined;
  const { scene } = surface;
  if (win === curscr) scene.repaint(-1, scene.rows - 1);
  else scene.stage(surface);
  // Programs for ncurses often show a change to a panel with a plain refresh.
  if (scene.stack.isInUse) scene.stackIsDue = true;
  return scene;
}

/** Takes a window's changes for the next {@linkcode doupdate}. What is drawn later is not part of it. */
export function wnoutrefresh(win: Window | null): number {
  const scene = stage(win);
  if (scene && scene !== current) shared.staged.add(scene);
  return scene ? OK : ERR;
}

/** Publishes all that was taken as one frame, and returns without waiting for the terminal. */
export function doupdate(): number {
  let published = current?.publish() ?? shared.staged.size > 0;
  if (shared.staged.size > 0) {
    for (const scene of shared.staged) published = scene.publish() && published;
    shared.staged.clear();
  }
  return published ? OK : ERR;
}

/** {@linkcode wnoutrefresh} and {@linkcode doupdate}. In a worker, `ERR` once the window has closed. */
export function wrefresh(win: Window | null): number {
  return stage(win)?.publish() ? OK : ERR;
}

/** {@linkcode wrefresh} on `stdscr`. */
export function refresh(): number {
  return wrefresh(stdscr);
}

/** Blocks until everything published has been written. */
export function flush(): number {
  return current ? (current.sink.flush(), OK) : ERR;
}

/** Has the next refresh send `count` rows again, as the terminal may no longer show them. */
export function wredrawln(win: Window | null, first: number, count: number): number {
  const surface = surfaceOf(win);
  if (!surface || !isInt(count) || touchline(win, first, count) === ERR) return ERR;
  const top = surface.screenY + first;
  if (count > 0) {
    surface.scene.repaint(Math.max(0, top), top + Math.min(count, surface.rows - first) - 1);
  }
  return OK;
}

/** {@linkcode wredrawln} for every row. */
export function redrawwin(win: Window | null): number {
  return wredrawln(win, 0, surfaceOf(win)?.rows ?? 0);
}
