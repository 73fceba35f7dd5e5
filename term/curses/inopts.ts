// curs_inopts and curs_kernel: input modes, and keeping and restoring them.
import { ERR, OK } from "../../core/curses/constants.ts";
import { isInt } from "../../core/limits.ts";
import type { Window } from "../../core/api/window.ts";
import { terminalOf, withTerminal } from "./terminal.ts";

/** Keys can be read as they are typed, and Ctrl+C is a signal. A screen starts so. */
export function cbreak(): number {
  return withTerminal((terminal) => terminal.setMode({ lines: false, raw: false, halfDelay: 0 }));
}

/** Keys can be read only after Enter. Until then the line can be edited. */
export function nocbreak(): number {
  return withTerminal((terminal) => terminal.setMode({ lines: true, halfDelay: 0 }));
}

/** As {@linkcode cbreak}, but Ctrl+C, Ctrl+Z and Ctrl+\ are keys. */
export function raw(): number {
  return withTerminal((terminal) => terminal.setMode({ lines: false, raw: true, halfDelay: 0 }));
}

/** Undoes {@linkcode raw}, and reads by lines, as after {@linkcode nocbreak}. */
export function noraw(): number {
  return withTerminal((terminal) => terminal.setMode({ lines: true, raw: false, halfDelay: 0 }));
}

/** As {@linkcode cbreak}, and `getch` gives `ERR` after 1 to 255 tenths of a second. */
export function halfdelay(tenths: number): number {
  if (!isInt(tenths) || tenths < 1 || tenths > 255) return ERR;
  return withTerminal((terminal) =>
    terminal.setMode({ lines: false, raw: false, halfDelay: 100 * tenths })
  );
}

/** What is read is added to the window. A screen starts so. */
export function echo(): number {
  return withTerminal((terminal) => terminal.echoes = true);
}

/** Undoes {@linkcode echo}. */
export function noecho(): number {
  return withTerminal((terminal) => terminal.echoes = false);
}

/** Whether `getch` keeps the eighth bit of each byte. The window is ignored. */
export function meta(_win: Window | null, on: boolean): number {
  return withTerminal((terminal) => terminal.eightBit = Boolean(on));
}

/** Whether keys that were typed but not read are dropped by Ctrl+Z. The window is ignored. */
export function intrflush(_win: Window | null, on: boolean): number {
  return withTerminal(({ session }) => session.dropsKeysOnSignal = Boolean(on));
}

/** {@linkcode intrflush}, on. */
export function qiflush(): void {
  intrflush(null, true);
}

/** {@linkcode intrflush}, off. */
export function noqiflush(): void {
  intrflush(null, false);
}

/** Drops all that has been typed but not read. */
export function flushinp(): number {
  return withTerminal((terminal) => {
    terminal.codes = [];
    terminal.tokens = [];
    terminal.line = [];
    terminal.mouseEvents = [];
    terminal.session.input.discard();
  });
}

/** Keeps the input mode for {@linkcode reset_prog_mode}. */
export function def_prog_mode(): number {
  return withTerminal((terminal) => terminal.programMode = terminal.mode);
}

/** Takes the terminal again, in the mode that {@linkcode def_prog_mode} kept. */
export function reset_prog_mode(): number {
  return withTerminal((terminal) => {
    terminal.setMode(terminal.programMode ?? {});
    terminal.session.resume();
  });
}

/** `OK` while there is a screen: the shell's mode is kept when the terminal is taken. */
export function def_shell_mode(): number {
  return terminalOf() ? OK : ERR;
}

/** Gives the terminal back, as `endwin` does. */
export function reset_shell_mode(): number {
  return withTerminal(({ session }) => session.release());
}

/** Keeps the input mode for {@linkcode resetty}. */
export function savetty(): number {
  return withTerminal((terminal) => terminal.savedMode = terminal.mode);
}

/** Returns to the input mode that {@linkcode savetty} kept. */
export function resetty(): number {
  return withTerminal((terminal) => terminal.setMode(terminal.savedMode ?? {}));
}
