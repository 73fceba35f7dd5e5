// curs_mouse.
import { ERR, OK, type OrErr } from "../../core/curses/constants.ts";
import { stdscr } from "../../core/curses/state.ts";
import { isChtype } from "../../core/curses/support.ts";
import { contains } from "../../core/cells/rect.ts";
import { isInt } from "../../core/limits.ts";
import { innerBounds } from "../../core/scene/layer.ts";
import type { Window } from "../../core/api/window.ts";
import { surfaceOf } from "../../core/api/window_object.ts";
import { ungetch } from "./getch.ts";
import { KEY_MOUSE } from "./key_codes.ts";
import { ALL_MOUSE_EVENTS, REPORT_MOUSE_POSITION } from "./mouse_masks.ts";
import { currentScreen } from "./curses_screen.ts";

/** What the mouse did. */
export interface MEVENT {
  /** Always 0. */
  id: number;
  /** The column on the screen. */
  x: number;
  /** The row on the screen. */
  y: number;
  /** Always 0. */
  z: number;
  /** `BUTTON` bits, or `REPORT_MOUSE_POSITION`. */
  bstate: number;
}

/** xterm's modes for reporting the mouse. */
const TRACK_BUTTONS = 1000;
const TRACK_MOTION = 1003;

function trackingMode(mask: number): number {
  if (mask === 0) return 0;
  return mask & REPORT_MOUSE_POSITION ? TRACK_MOTION : TRACK_BUTTONS;
}

/** Whether the terminal reports the mouse. */
export function has_mouse(): boolean {
  const settings = currentScreen()?.session.settings;
  return settings !== undefined && settings.caps.xtermModes && !settings.inline;
}

/**
 * Sets the events for which `getch` gives `KEY_MOUSE`. Returns those of them that can be reported.
 *
 * ```ts ignore
 * import * as c from "@mullion/curses";
 *
 * c.keypad(c.initscr(), true);
 * c.mousemask(c.BUTTON1_CLICKED);
 * if (await c.getch() === c.KEY_MOUSE) {
 *   const event = c.getmouse();
 *   if (event !== c.ERR) c.mvaddch(event.y, event.x, "x");
 * }
 * c.endwin();
 * ```
 */
export function mousemask(mask: number): number {
  if (!has_mouse() || !isChtype(mask)) return 0;
  const screen = currentScreen()!;
  screen.mouseMask = mask & (ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION);
  screen.session.setModes({ mouse: trackingMode(screen.mouseMask) });
  return screen.mouseMask;
}

/** The event behind the last `KEY_MOUSE`. */
export function getmouse(): OrErr<MEVENT> {
  return currentScreen()?.mouseEvents.pop() ?? ERR;
}

/** Has `getch` give `KEY_MOUSE` next, for this event. */
export function ungetmouse(event: OrErr<MEVENT>): number {
  if (event === ERR || !isInt(event?.bstate)) return ERR;
  if (ungetch(KEY_MOUSE) === ERR) return ERR;
  currentScreen()!.mouseEvents.push({ ...event });
  return OK;
}

/** Sets the longest a click may take, in milliseconds, unless negative. Returns the old value. */
export function mouseinterval(ms: number): number {
  const screen = currentScreen();
  const old = screen?.clickMs ?? ERR;
  if (screen && isInt(ms) && ms >= 0) screen.clickMs = ms;
  return old;
}

/** Whether a cell of the screen lies in a window. */
export function wenclose(win: Window | null, y: number, x: number): boolean {
  const surface = surfaceOf(win);
  if (!surface || !isInt(y) || !isInt(x)) return false;
  return contains(innerBounds(surface), y, x);
}

/** A position in a window as one on the screen, or the other way. Null if it is outside the window. */
export function wmouse_trafo(
  win: Window | null,
  y: number,
  x: number,
  toScreen: boolean,
): [y: number, x: number] | null {
  const { screenY = 0, screenX = 0 } = surfaceOf(win) ?? {};
  if (!toScreen) return wenclose(win, y, x) ? [y - screenY, x - screenX] : null;
  return wenclose(win, y + screenY, x + screenX) ? [y + screenY, x + screenX] : null;
}

/** {@linkcode wmouse_trafo} on `stdscr`. */
export function mouse_trafo(
  y: number,
  x: number,
  toScreen: boolean,
): [y: number, x: number] | null {
  return wmouse_trafo(stdscr, y, x, toScreen);
}
