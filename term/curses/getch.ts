// curs_getch and curs_get_wch: reading keys.
import { wechochar } from "../../core/curses/addch.ts";
import { ERR, OK } from "../../core/curses/constants.ts";
import { stdscr, updateGlobals } from "../../core/curses/state.ts";
import { isInt, MAX_QUEUED_EVENTS } from "../../core/limits.ts";
import { Borrower } from "../../core/scene/share.ts";
import type { Window } from "../../core/api/window.ts";
import { drawable, surfaceOf } from "../../core/api/window_object.ts";
import { KEY_BACKSPACE, KEY_RESIZE } from "./key_codes.ts";
import { editLine, fill, pushBytes, takeCharacter } from "./reader.ts";
import { currentScreen, type CursesScreen, screenOf, withScreen } from "./curses_screen.ts";

const utf8 = new TextEncoder();

async function read<T extends string | number>(
  win: Window | null,
  take: (screen: CursesScreen) => T,
): Promise<T | number> {
  const surface = surfaceOf(win);
  const screen = surface && screenOf(surface.scene);
  if (surface?.scene.sink instanceof Borrower) {
    const news = await surface.scene.sink.next(surface.delay < 0 ? Infinity : surface.delay);
    updateGlobals();
    return news === "resize" ? KEY_RESIZE : ERR;
  }
  if (!screen) return ERR;
  if (screen.mode.byLines) {
    if (screen.codes.length > 0) return take(screen);
    const ended = await editLine(screen, surface, screen.line, Infinity);
    if (ended !== true) return ended;
    const typed = screen.line.splice(0).map(({ text }) => text).join("");
    pushBytes(screen, utf8.encode(`${typed}\n`));
    return take(screen);
  }
  // Another read may have taken the key by the time that this one goes on.
  do {
    if (!await fill(screen, surface, { keypad: surface.keypad })) return ERR;
  } while (screen.codes.length === 0);
  const key = take(screen);
  if (screen.echoes && !surface.isPad) {
    if (key === KEY_BACKSPACE) wechochar(win, 8);
    else if (typeof key === "string" || Number(key) <= 0xff) wechochar(win, key);
  }
  return key;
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
  return read(win, ({ codes, keepsEighthBit }) => {
    const code = codes.pop()!;
    return keepsEighthBit || code > 0xff ? code : code & 0x7f;
  });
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
  return read(win, takeCharacter);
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

const hasRoom = (): boolean => (currentScreen()?.codes.length ?? Infinity) < MAX_QUEUED_EVENTS;

/** Makes a byte or key code the next to be read. */
export function ungetch(code: number): number {
  if (!isInt(code) || code < 0 || !hasRoom()) return ERR;
  return withScreen(({ codes, session }) => {
    codes.push(code);
    session.input.nudge();
  });
}

/** Makes a character, as a string or a code point, the next to be read. */
export function unget_wch(ch: string | number): number {
  if (typeof ch === "number" && isInt(ch) && ch >= 0 && ch <= 0x10ffff) {
    ch = String.fromCodePoint(ch);
  }
  if (typeof ch !== "string" || !hasRoom()) return ERR;
  pushBytes(currentScreen()!, utf8.encode(ch));
  currentScreen()!.session.input.nudge();
  return OK;
}
