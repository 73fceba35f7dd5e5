// curs_initscr, resizeterm and ripoffline: the screen's start, size and end.
import { exit } from "../../workers/platform/process.ts";
import { ERR, OK } from "../../core/curses/constants.ts";
import { pictureOf } from "../../core/curses/picture.ts";
import * as state from "../../core/curses/state.ts";
import { createSurface, moveSurface, resizeSurface } from "../../core/scene/geometry.ts";
import { isInt, MAX_SCREEN_SIDE } from "../../core/limits.ts";
import type { Scene } from "../../core/scene/scene.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import type { Window } from "../../core/api/window.ts";
import { WindowObject, windowOf } from "../../core/api/window_object.ts";
import { openSession } from "../api/open.ts";
import type { ScreenOptions } from "../device/options.ts";
import type { Screen } from "../api/screen.ts";
import { ScreenObject } from "../api/screen_object.ts";
import type { Session } from "../session/session.ts";
import { startEscapeDelay } from "./escdelay.ts";
import { terminalOf, withTerminal } from "./terminal.ts";

/** Options for {@linkcode initscr}. */
export interface InitOptions extends ScreenOptions {
  /** Have `echochar` send control characters to the terminal as they are, not draw them as `^X`. */
  literalEcho?: boolean;
  /** Use this open screen, such as a headless one, and no other option but `literalEcho`. */
  screen?: Screen;
}

const MAX_RIPPED = 5;

let screen: ScreenObject | undefined;
let isFiltered = false;
let rips: { fromTop: boolean; init: (win: Window, cols: number) => unknown }[] = [];

function sendLiteral(session: Session, control: string): void {
  // Shift Out would leave the terminal in another character set.
  session.send({ raw: control === "\x0e" ? "\x0e\x0f" : control });
  if (control !== "\x07") session.repaint();
}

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

function followResize(session: Session, oldRows: number, oldCols: number): void {
  state.updateGlobals();
  // First, since its subwindows can only grow into it.
  resizeSurface(session.root, state.LINES, state.COLS);
  for (const surface of state.shared.windows) {
    if (windowOf(surface).closed) state.shared.windows.delete(surface);
    else follow(surface, oldRows, oldCols);
  }
}

function ripLines(scene: Scene): void {
  const made = rips.splice(0, scene.rows - 1).map(({ fromTop, init }) => {
    const y = fromTop ? scene.reservedTop++ : scene.rows - ++scene.reservedBottom;
    const surface = createSurface(scene, 1, scene.cols, y, 0)!;
    state.shared.windows.add(surface);
    return () => init(new WindowObject(surface), scene.cols);
  });
  rips = [];
  state.updateGlobals();
  resizeSurface(scene.root!, state.LINES, state.COLS);
  moveSurface(scene.root!, scene.reservedTop, 0);
  for (const init of made) init();
}

/**
 * Opens the screen, and returns `stdscr`. The terminal is given back by {@linkcode endwin}, and
 * however the program ends. A second call returns the same window, unless it has options and follows
 * `endwin`. Throws if the terminal cannot be drawn on.
 *
 * ```ts ignore
 * import { addstr, endwin, getch, initscr } from "@mullion/curses";
 *
 * initscr();
 * addstr("Hello. Press a key.");
 * await getch();
 * endwin();
 * ```
 */
export function initscr(options?: InitOptions): Window {
  if (screen && !screen.closed && !options?.screen) {
    if (!options || !isendwin()) return state.stdscr;
    screen.close();
  }
  const given = options?.screen;
  const inline = isFiltered ? { inline: 1 } : {};
  if (given !== undefined && !(given instanceof ScreenObject && !given.closed)) {
    throw new TypeError(
      "Cannot start curses on that screen: give an open one from openScreen or openHeadless",
    );
  }

  screen = given ?? new ScreenObject(openSession({ ...inline, ...options }, {}));
  const { session, session: { scene } } = screen;

  session.root.scrollsTwice = true;
  state.setCurrent(scene, pictureOf(scene));
  startEscapeDelay(session.input);
  if (options?.literalEcho) state.shared.sendLiteral = (control) => sendLiteral(session, control);
  session.onResize = (rows, cols) => scene === state.current && followResize(session, rows, cols);
  ripLines(scene);
  return state.stdscr;
}

/** Gives the terminal back. The next refresh takes it again, and the picture returns. */
export function endwin(): number {
  return withTerminal(({ session }) => session.release());
}

/** Whether {@linkcode endwin} has been called, with no refresh since. */
export function isendwin(): boolean {
  return screen?.session.isReleased ?? false;
}

/** Closes the screen for good, so that {@linkcode initscr} opens a new one. */
export function delscreen(): void {
  screen?.close();
  screen = undefined;
  state.setCurrent(undefined, null);
}

/** Gives the terminal back, and ends the program. */
export function exit_curses(code: number): never {
  delscreen();
  exit(code);
}

/** The screen that {@linkcode initscr} opened, for the calls of the object API. */
export function curses_screen(): Screen | null {
  return screen ?? null;
}

/** Before {@linkcode initscr}: use one row under the prompt, not the whole terminal. */
export function filter(): void {
  isFiltered = true;
}

/** Undoes {@linkcode filter}. */
export function nofilter(): void {
  isFiltered = false;
}

/**
 * Before {@linkcode initscr}: takes a row from the top of `stdscr` if `line` is positive, or from its
 * bottom if negative. `initscr` calls `init` with a window on that row. At most five.
 */
export function ripoffline(line: number, init: (win: Window, cols: number) => unknown): number {
  if (!isInt(line) || typeof init !== "function" || rips.length === MAX_RIPPED) return ERR;
  if (line !== 0) rips.push({ fromTop: line > 0, init });
  return OK;
}

const isSize = (rows: number, cols: number): boolean =>
  [rows, cols].every((side) => isInt(side) && side > 0 && side <= MAX_SCREEN_SIDE);

/** Sets the screen's size, and fits the windows to it. A terminal's own size is followed anyway. */
export function resize_term(rows: number, cols: number): number {
  return isSize(rows, cols)
    ? withTerminal(({ session }) => session.resize(rows, cols, false))
    : ERR;
}

/** {@linkcode resize_term}, and `getch` then gives `KEY_RESIZE`. */
export function resizeterm(rows: number, cols: number): number {
  if (resize_term(rows, cols) === ERR) return ERR;
  terminalOf()!.session.input.post({ type: "resize", rows, cols });
  return OK;
}

/** Whether {@linkcode resize_term} would change the size. */
export function is_term_resized(rows: number, cols: number): boolean {
  const scene = terminalOf()?.session.scene;
  return scene !== undefined && isSize(rows, cols) && (rows !== scene.rows || cols !== scene.cols);
}
