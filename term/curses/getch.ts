// curs_getch and curs_get_wch: reading keys.
import type { Window } from "../../core/api/window.ts";
import { drawable, surfaceOf } from "../../core/api/window_object.ts";
import { wechochar } from "../../core/curses/addch.ts";
import { ERR, OK } from "../../core/curses/constants.ts";
import { stateOf, stdscr, updateGlobals } from "../../core/curses/state.ts";
import { isInt, MAX_QUEUED_EVENTS } from "../../core/limits.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import { AttachedWindow } from "../../core/scene/share.ts";
import { currentScreen, type CursesScreen, screenOf } from "./curses_screen.ts";
import { KEY_BACKSPACE, KEY_RESIZE } from "./key_codes.ts";
import { LineEditor } from "./line_editor.ts";
import { awaitCode, putBack, takeCharacter } from "./reader.ts";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

const utf8 = new TextEncoder();

/** In a drawing worker, all that can be read is news of the window. */
async function readInWorker(attached: AttachedWindow, surface: PlacedSurface): Promise<number> {
  const news = await attached.next(surface.delay < 0 ? Infinity : surface.delay);
  updateGlobals();
  return news === "resize" ? KEY_RESIZE : ERR;
}

/** After `nocbreak`: lets the user edit a line, and makes it the next to be read. False if unfinished. */
async function awaitLine(screen: CursesScreen, surface: PlacedSurface): Promise<boolean> {
  const editor = new LineEditor(screen, surface, screen.line, Infinity);
  const ending = await editor.edit();
  if (ending === "silence") return false;
  if (ending === "resize") {
    screen.codes.push(KEY_RESIZE);
    return true;
  }
  editor.leave(ending);
  putBack(screen, utf8.encode(`${editor.text}\n`));
  screen.line = [];
  return true;
}

function echoKey(win: Window | null, key: string | number): void {
  if (key === KEY_BACKSPACE) wechochar(win, "\b");
  else if (typeof key === "string" || key <= 0xff) wechochar(win, key);
}

/** Waits for a key, has `take` take it, and echoes it. Enter is given as `newline` after `nl`. */
async function read<Key extends string | number>(
  win: Window | null,
  take: (screen: CursesScreen) => Key,
  newline: Key,
): Promise<Key | number> {
  const surface = surfaceOf(win);
  if (!surface) return ERR;
  if (surface.scene.sink instanceof AttachedWindow) {
    return readInWorker(surface.scene.sink, surface);
  }
  const screen = screenOf(surface.scene);
  if (!screen) return ERR;

  const { byLines, halfDelayMs } = screen.mode;
  // Another read may have taken the key by the time that this one goes on.
  do {
    const hasKey = byLines && screen.codes.length === 0
      ? await awaitLine(screen, surface)
      : await awaitCode(screen, surface, halfDelayMs || surface.delay);
    if (!hasKey) return ERR;
  } while (screen.codes.length === 0);

  if (screen.codes.length > screen.typedCount) return take(screen);
  const isEnter = screen.codes.at(-1) === CARRIAGE_RETURN;
  const key = take(screen);
  // Enter is echoed as the carriage return that it is.
  if (screen.echoes && !surface.isPad) echoKey(win, key);
  return isEnter && stateOf(surface.scene).mapsNewline ? newline : key;
}

function takeByte({ codes, keepsEighthBit }: CursesScreen): number {
  const code = codes.pop()!;
  return keepsEighthBit || code > 0xff ? code : code & 0x7f;
}

/**
 * Refreshes the window if it has changed, and resolves to the next byte or `KEY_` code: `ERR` when the
 * window's timeout passes or the input ends. In a drawing worker it gives `KEY_RESIZE` when the
 * window is resized, and `ERR` when it closes.
 *
 * ```ts
 * import { initscr, KEY_UP, keypad, openHeadless, wgetch } from "@mullion/curses";
 *
 * using screen = openHeadless();
 * const stdscr = initscr({ screen });
 * keypad(stdscr, true);
 * screen.press("up");
 * console.log(await wgetch(stdscr) === KEY_UP); // true
 * ```
 */
export function wgetch(win: Window | null): Promise<number> {
  return read(win, takeByte, LINE_FEED);
}

/** {@linkcode wgetch} on `stdscr`. */
export function getch(): Promise<number> {
  return wgetch(stdscr);
}

/** Moves, then {@linkcode wgetch} on `stdscr`. */
export function mvgetch(y: number, x: number): Promise<number> {
  return mvwgetch(stdscr, y, x);
}

/** Moves, then {@linkcode wgetch}. */
export function mvwgetch(win: Window | null, y: number, x: number): Promise<number> {
  return drawable(win)?.move(y, x) ? wgetch(win) : Promise.resolve(ERR);
}

/** As {@linkcode wgetch}, but text comes as a string of one code point. */
export function wget_wch(win: Window | null): Promise<string | number> {
  return read(win, takeCharacter, "\n");
}

/** {@linkcode wget_wch} on `stdscr`. */
export function get_wch(): Promise<string | number> {
  return wget_wch(stdscr);
}

/** Moves, then {@linkcode wget_wch} on `stdscr`. */
export function mvget_wch(y: number, x: number): Promise<string | number> {
  return mvwget_wch(stdscr, y, x);
}

/** Moves, then {@linkcode wget_wch}. */
export function mvwget_wch(win: Window | null, y: number, x: number): Promise<string | number> {
  return drawable(win)?.move(y, x) ? wget_wch(win) : Promise.resolve(ERR);
}

/** Puts keys back on the current screen, and wakes a read that waits. */
function unget(codes: ArrayLike<number>): number {
  const screen = currentScreen();
  if (!screen || screen.codes.length >= MAX_QUEUED_EVENTS) return ERR;
  putBack(screen, codes);
  screen.session.input.nudge();
  return OK;
}

/** Makes a byte or key code the next to be read. */
export function ungetch(code: number): number {
  if (!isInt(code) || code < 0) return ERR;
  return unget([code]);
}

/** Makes a character, as a string or a code point, the next to be read. */
export function unget_wch(ch: string | number): number {
  const isPoint = typeof ch === "number" && isInt(ch) && ch >= 0 && ch <= 0x10ffff;
  const text = isPoint ? String.fromCodePoint(ch) : ch;
  if (typeof text !== "string") return ERR;
  return unget(utf8.encode(text));
}
