// curs_initscr and ripoffline: starting and ending screens, and choosing among them.
import type { Window } from "../../core/api/window.ts";
import { drawable, WindowObject } from "../../core/api/window_object.ts";
import { ERR, OK } from "../../core/curses/constants.ts";
import { type Panel, panel_above, panel_below } from "../../core/curses/panel.ts";
import { pictureOf } from "../../core/curses/picture.ts";
import * as state from "../../core/curses/state.ts";
import { isInt } from "../../core/limits.ts";
import { createSurface, moveSurface, resizeSurface } from "../../core/scene/geometry.ts";
import { exit } from "../../workers/platform/process.ts";
import { isTerminal, standardStreamOf } from "../../workers/platform/stdio.ts";
import { openSession } from "../api/open.ts";
import type { Screen } from "../api/screen.ts";
import { ScreenObject } from "../api/screen_object.ts";
import type { ScreenOptions } from "../device/options.ts";
import type { Session } from "../session/session.ts";
import { type CursesScreen, type Edge, screenOf, withScreen } from "./curses_screen.ts";
import { adoptEscapeDelay } from "./escdelay.ts";
import { followResize } from "./resizeterm.ts";
import { setup } from "./terminal_type.ts";
import { cur_term, set_curterm } from "./terminfo.ts";
import { fillAcsMap } from "./tputs.ts";

/** Options for {@linkcode initscr}. */
export interface InitOptions extends ScreenOptions {
  /** Have `echochar` send control characters to the terminal as they are, not draw them as `^X`. */
  literalEcho?: boolean;
  /** Use this open screen, such as a headless one, and no other option but `literalEcho`. */
  screen?: Screen;
}

/** Where {@linkcode newterm} draws: a stream, or what has one, such as `Deno.stdout` or a connection. */
export type TerminalOutput =
  | WritableStream<Uint8Array>
  | { readonly writable: WritableStream<Uint8Array> };

/** Where {@linkcode newterm} reads: a stream, or what has one, such as `Deno.stdin` or a connection. */
export type TerminalInput =
  | ReadableStream<Uint8Array>
  | { readonly readable: ReadableStream<Uint8Array> };

/** Rows that the next screen is to keep from `stdscr`. */
interface Reservation {
  edge: Edge;
  rows: number;
  /** Gets a window on them, or null if the screen has no room. */
  init: (win: Window | null, cols: number) => unknown;
}

const MAX_RESERVATIONS = 5;
const VERSION = "0.1.0";

let active: ScreenObject | undefined;
let isFiltered = false;
const reservations: Reservation[] = [];

function sendLiteral(session: Session, control: string): void {
  // Shift Out would leave the terminal in another character set.
  session.send({ raw: control === "\x0e" ? "\x0e\x0f" : control });
  if (control !== "\x07") session.pipeline.repaint();
}

/** A window on rows that are taken from `stdscr`. Null if that would leave it none. */
function ripRows(screen: CursesScreen, { edge, rows }: Reservation): Window | null {
  const { scene } = screen.session;
  const sceneState = state.stateOf(scene);
  const { reservedTop, reservedBottom } = sceneState;
  if (reservedTop + reservedBottom + rows >= scene.rows) return null;
  const y = edge === "top" ? reservedTop : scene.rows - reservedBottom - rows;
  const surface = createSurface(scene, rows, scene.cols, y, 0);
  if (!surface) return null;
  if (edge === "top") sceneState.reservedTop += rows;
  else sceneState.reservedBottom += rows;
  screen.rippedEdges.set(surface, edge);
  sceneState.addWindow(surface);
  return new WindowObject(surface);
}

function makeReservations(screen: CursesScreen): void {
  const { scene, root } = screen.session;
  const made = reservations.splice(0).map((one) => ({ ...one, win: ripRows(screen, one) }));
  state.updateGlobals();
  resizeSurface(root, state.LINES, state.COLS);
  moveSurface(root, state.stateOf(scene).reservedTop, 0);
  for (const { init, win } of made) init(win, scene.cols);
}

/** Has a new screen on stdout take its size as `use_env` and `use_tioctl` say. */
function applySizeRules({ session, terminal }: CursesScreen, options: ScreenOptions): void {
  const { device } = session;
  if (device.isTerminal) {
    session.hooks.chooseSize = (reported) => {
      const size = terminal.chooseSize(reported);
      // Scrolling takes the screen's edges to be the terminal's.
      if (size.rows !== reported.rows || size.cols !== reported.cols) {
        session.setCapabilities({ scrollRegions: false });
      }
      return size;
    };
    session.sizer.setSize(session.hooks.chooseSize(device.size()));
  } else if (!setup.usesEnv) {
    const { rows, cols } = terminal.chooseSize(undefined);
    session.sizer.setSize({ rows: options.rows ?? rows, cols: options.cols ?? cols });
  }
}

function openScreenObject(options: ScreenOptions): ScreenObject {
  const session = openSession({ ...isFiltered && { inline: 1 }, ...options }, {});
  if (!options.output) applySizeRules(screenOf(session.scene)!, options);
  return new ScreenObject(session);
}

/** Readies a screen for the curses functions, unless that has been done. */
function prepare(screen: CursesScreen): void {
  const { session } = screen;
  const { scene } = session;
  const sceneState = state.stateOf(scene);
  if (sceneState.picture) return;
  sceneState.picture = pictureOf(scene);
  session.root.isCursesWindow = true;
  session.hooks.fitWindows = (old) => followResize(screen, old);
  session.hooks.capabilitiesChanged = state.updateGlobals;
  session.hooks.continued = () => {
    if (screen.dropsKeysOnSignal) session.input.discard();
  };
  screen.terminal.size = { rows: scene.rows, cols: scene.cols };
  fillAcsMap();
}

function activate(object: ScreenObject | undefined): void {
  const screen = screenOf(object?.session.scene);
  active = screen && object;
  if (screen) prepare(screen);
  state.setCurrent(screen?.session.scene);
  set_curterm(screen?.terminal ?? null);
  if (screen) adoptEscapeDelay(screen.session.input);
}

function start(object: ScreenObject, { literalEcho }: InitOptions): void {
  const { session } = object;
  activate(object);
  state.currentState.sendLiteral = literalEcho
    ? (control) => sendLiteral(session, control)
    : undefined;
  makeReservations(screenOf(session.scene)!);
}

function isOpen(screen: unknown): screen is ScreenObject {
  return screen instanceof ScreenObject && !screen.closed;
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
  const given = options?.screen;
  if (given !== undefined && !isOpen(given)) {
    throw new TypeError(
      "Cannot start curses on that screen: give an open one from openScreen or openHeadless",
    );
  }
  if (!given && isOpen(active)) {
    if (!options || !isendwin()) return state.stdscr;
    active.close();
  }
  start(given ?? openScreenObject(options ?? {}), options ?? {});
  return state.stdscr;
}

/** The options for a screen on these two ends. Throws if there can be none. */
function streamOptions(output: TerminalOutput, input: TerminalInput | null): ScreenOptions {
  const name = standardStreamOf(output);
  if (input === null || standardStreamOf(input) === "stdin") {
    if (name === "stdout") return {};
    if (name === "stderr" && isTerminal("stderr")) return { device: "tty" };
  }
  const writable = "writable" in output ? output.writable : output;
  const readable = input && "readable" in input ? input.readable : input;
  if (!(writable instanceof WritableStream)) throw new TypeError("Cannot draw to that: no stream");
  return { output: writable, input: readable ?? undefined };
}

/**
 * Opens a screen on a terminal of this type, and makes it the current one. With `Deno.stdout` and
 * `Deno.stdin` it is the process's own, and a null type is `TERM`. Other streams need their size among
 * the options. Null if the screen cannot be opened.
 *
 * ```ts ignore
 * import { delscreen, getch, newterm, printw } from "@mullion/curses";
 *
 * for await (const visitor of Deno.listen({ hostname: "localhost", port: 2323 })) {
 *   const screen = newterm("xterm", visitor, visitor, { rows: 24, cols: 80 });
 *   printw("Press a key.");
 *   getch().then(() => delscreen(screen));
 * }
 * ```
 */
export function newterm(
  type: string | null,
  output: TerminalOutput,
  input: TerminalInput | null = null,
  options: Omit<InitOptions, "screen" | "term" | "input" | "output"> = {},
): Screen | null {
  let object;
  try {
    object = openScreenObject({
      ...options,
      ...streamOptions(output, input),
      term: type ?? undefined,
    });
  } catch {
    return null;
  }
  start(object, options);
  return object;
}

/**
 * Makes a screen the current one, and returns the one that was. It may also come from `openScreen` or
 * `openHeadless`. After null, or one that is closed, there is none.
 */
export function set_term(screen: Screen | null): Screen | null {
  const old = curses_screen();
  activate(isOpen(screen) ? screen : undefined);
  return old;
}

/** Calls `action` with a screen current until it returns, or first awaits. Gives its result. */
export function use_screen<Result, Data = undefined>(
  screen: Screen | null,
  action: (screen: Screen, data: Data) => Result,
  data?: Data,
): Result | -1 {
  if (!isOpen(screen) || typeof action !== "function") return ERR;
  const oldTerminal = cur_term;
  const old = set_term(screen);
  try {
    return action(screen, data as Data);
  } finally {
    set_term(old);
    set_curterm(oldTerminal);
  }
}

/** Calls `action` with a window, and gives its result. No other thread can draw in it meanwhile. */
export function use_window<Result, Data = undefined>(
  win: Window | null,
  action: (win: Window, data: Data) => Result,
  data?: Data,
): Result | -1 {
  if (!win || !drawable(win) || typeof action !== "function") return ERR;
  return action(win, data as Data);
}

/** The lowest panel of a screen. Null if it has none. */
export function ground_panel(screen: Screen | null): Panel | null {
  const panel = use_screen(screen ?? curses_screen(), () => panel_above(null));
  return panel === ERR ? null : panel;
}

/** The highest panel of a screen. Null if it has none. */
export function ceiling_panel(screen: Screen | null): Panel | null {
  const panel = use_screen(screen ?? curses_screen(), () => panel_below(null));
  return panel === ERR ? null : panel;
}

/** Gives the terminal back. The next refresh takes it again, and the picture returns. */
export function endwin(): number {
  return withScreen(({ session }) => session.terminal.release());
}

/** Whether {@linkcode endwin} has been called, with no refresh since. */
export function isendwin(): boolean {
  return active?.session.state === "released";
}

/** Closes a screen for good: by default the current one, so that {@linkcode initscr} opens a new one. */
export function delscreen(screen: Screen | null = curses_screen()): void {
  if (screen instanceof ScreenObject) screen.close();
  if (screen === curses_screen()) activate(undefined);
}

/** Gives the terminal back, and ends the program. */
export function exit_curses(code: number): never {
  delscreen();
  exit(code);
}

export { exit_curses as exit_terminfo };

/** The current screen, for the calls of the object API. */
export function curses_screen(): Screen | null {
  return active ?? null;
}

/** This library's name and version. */
export function curses_version(): string {
  return `Mullion ${VERSION}`;
}

/** Before {@linkcode initscr}: use one row under the prompt, not the whole terminal. */
export function filter(): void {
  isFiltered = true;
}

/** Undoes {@linkcode filter}. */
export function nofilter(): void {
  isFiltered = false;
}

/** Has the next screen keep rows from `stdscr`. `ERR` past the limit. */
export function reserveRows(edge: Edge, rows: number, init: Reservation["init"]): number {
  if (reservations.length === MAX_RESERVATIONS) return ERR;
  reservations.push({ edge, rows, init });
  return OK;
}

/**
 * Before {@linkcode initscr}: takes a row from the top of `stdscr` if `line` is positive, or from its
 * bottom if negative. `initscr` calls `init` with a window on that row. At most five.
 */
export function ripoffline(line: number, init: (win: Window, cols: number) => unknown): number {
  if (!isInt(line) || typeof init !== "function") return ERR;
  if (line === 0) return OK;
  return reserveRows(line > 0 ? "top" : "bottom", 1, (win, cols) => win && init(win, cols));
}
