// curs_initscr and ripoffline: the screen's start and end.
import { exit } from "../../workers/platform/process.ts";
import { ERR, OK } from "../../core/curses/constants.ts";
import { pictureOf } from "../../core/curses/picture.ts";
import * as state from "../../core/curses/state.ts";
import { createSurface, moveSurface, resizeSurface } from "../../core/scene/geometry.ts";
import { isInt } from "../../core/limits.ts";
import type { Scene } from "../../core/scene/scene.ts";
import type { Window } from "../../core/api/window.ts";
import { WindowObject } from "../../core/api/window_object.ts";
import { openSession } from "../api/open.ts";
import type { ScreenOptions } from "../device/options.ts";
import type { Screen } from "../api/screen.ts";
import { ScreenObject } from "../api/screen_object.ts";
import type { Session } from "../session/session.ts";
import { adoptEscapeDelay } from "./escdelay.ts";
import { withScreen } from "./curses_screen.ts";
import { followResize } from "./resizeterm.ts";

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

function ripLines(scene: Scene): void {
  const made = rips.splice(0, scene.rows - 1).map(({ fromTop, init }) => {
    if (fromTop) scene.reservedTop++;
    else scene.reservedBottom++;
    const y = fromTop ? scene.reservedTop - 1 : scene.rows - scene.reservedBottom;
    const surface = createSurface(scene, 1, scene.cols, y, 0)!;
    scene.cursesWindows.add(surface);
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
  const { session } = screen;
  const { scene } = session;

  session.root.isCursesWindow = true;
  state.stateOf(scene).picture = pictureOf(scene);
  state.setCurrent(scene);
  adoptEscapeDelay(session.input);
  if (options?.literalEcho) {
    state.currentState.sendLiteral = (control) => sendLiteral(session, control);
  }
  session.onResize = (oldRows, oldCols) => {
    if (scene === state.current) followResize(session, oldRows, oldCols);
  };
  ripLines(scene);
  return state.stdscr;
}

/** Gives the terminal back. The next refresh takes it again, and the picture returns. */
export function endwin(): number {
  return withScreen(({ session }) => session.release());
}

/** Whether {@linkcode endwin} has been called, with no refresh since. */
export function isendwin(): boolean {
  return screen?.session.isReleased ?? false;
}

/** Closes the screen for good, so that {@linkcode initscr} opens a new one. */
export function delscreen(): void {
  screen?.close();
  screen = undefined;
  state.setCurrent(undefined);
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
