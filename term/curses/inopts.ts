// curs_inopts and curs_kernel: input modes, and keeping and restoring them.
import { ERR, OK } from "../../core/curses/constants.ts";
import { isInt } from "../../core/limits.ts";
import { stateOf } from "../../core/curses/state.ts";
import type { Window } from "../../core/api/window.ts";
import { currentScreen, withScreen } from "./curses_screen.ts";

/**
 * Keys can be read as they are typed, and Ctrl+C is a signal. A screen starts so.
 *
 * ```ts ignore
 * import { cbreak, endwin, getch, initscr, noecho } from "@mullion/curses";
 *
 * initscr();
 * cbreak();
 * noecho();
 * await getch(); // Needs no Enter, and shows nothing.
 * endwin();
 * ```
 */
export function cbreak(): number {
  return withScreen((screen) => screen.setMode({ byLines: false, raw: false, halfDelayMs: 0 }));
}

/** Keys can be read only after Enter. Until then the line can be edited. */
export function nocbreak(): number {
  return withScreen((screen) => screen.setMode({ byLines: true, halfDelayMs: 0 }));
}

/** As {@linkcode cbreak}, but Ctrl+C, Ctrl+Z and Ctrl+\ are keys. */
export function raw(): number {
  return withScreen((screen) => screen.setMode({ byLines: false, raw: true, halfDelayMs: 0 }));
}

/** Undoes {@linkcode raw}, and reads by lines, as after {@linkcode nocbreak}. */
export function noraw(): number {
  return withScreen((screen) => screen.setMode({ byLines: true, raw: false, halfDelayMs: 0 }));
}

/** As {@linkcode cbreak}, and `getch` gives `ERR` after 1 to 255 tenths of a second. */
export function halfdelay(tenths: number): number {
  if (!isInt(tenths) || tenths < 1 || tenths > 255) return ERR;
  return withScreen((screen) =>
    screen.setMode({ byLines: false, raw: false, halfDelayMs: 100 * tenths })
  );
}

/** What is read is added to the window. A screen starts so. */
export function echo(): number {
  return withScreen((screen) => {
    screen.echoes = true;
  });
}

/** Undoes {@linkcode echo}. */
export function noecho(): number {
  return withScreen((screen) => {
    screen.echoes = false;
  });
}

/** Whether `getch` keeps the eighth bit of each byte. The window is ignored. */
export function meta(_win: Window | null, on: boolean): number {
  return withScreen((screen) => {
    screen.keepsEighthBit = Boolean(on);
  });
}

/** Whether keys that were typed but not read are dropped by Ctrl+Z. The window is ignored. */
export function intrflush(_win: Window | null, on: boolean): number {
  return withScreen((screen) => {
    screen.dropsKeysOnSignal = Boolean(on);
  });
}

/** {@linkcode intrflush}, on. */
export function qiflush(): void {
  withScreen((screen) => {
    screen.dropsKeysOnSignal = true;
  });
}

/** {@linkcode intrflush}, off. */
export function noqiflush(): void {
  withScreen((screen) => {
    screen.dropsKeysOnSignal = false;
  });
}

/** Drops all that has been typed but not read. */
export function flushinp(): number {
  return withScreen((screen) => {
    screen.codes = [];
    screen.tokens = [];
    screen.line = [];
    screen.mouseEvents = [];
    screen.session.keyboard.discard();
  });
}

/**
 * Has updates put off while a key waits to be read, so that a program which is behind catches up. Any
 * descriptor stands for the screen's own input. -1 turns this off, and a screen starts so.
 */
export function typeahead(descriptor: number): number {
  if (!isInt(descriptor)) return ERR;
  return withScreen((screen) => {
    const { scene, input } = screen.session;
    const isOn = descriptor >= 0;
    input.readsAhead = isOn;
    stateOf(scene).postponesUpdate = isOn ? () => screen.postponeUpdate() : undefined;
  });
}

/** Keeps the input mode for {@linkcode reset_prog_mode}. */
export function def_prog_mode(): number {
  return withScreen((screen) => {
    screen.programMode = screen.mode;
  });
}

/** Takes the terminal again, in the mode that {@linkcode def_prog_mode} kept. */
export function reset_prog_mode(): number {
  return withScreen((screen) => {
    screen.setMode(screen.programMode ?? {});
    screen.session.terminal.resume();
  });
}

/** `OK` while there is a screen: the shell's mode is kept when the terminal is taken. */
export function def_shell_mode(): number {
  return currentScreen() ? OK : ERR;
}

/** Gives the terminal back, as `endwin` does. */
export function reset_shell_mode(): number {
  return withScreen(({ session }) => session.terminal.release());
}

/** Keeps the input mode for {@linkcode resetty}. */
export function savetty(): number {
  return withScreen((screen) => {
    screen.savedMode = screen.mode;
  });
}

/** Returns to the input mode that {@linkcode savetty} kept. */
export function resetty(): number {
  return withScreen((screen) => screen.setMode(screen.savedMode ?? {}));
}
