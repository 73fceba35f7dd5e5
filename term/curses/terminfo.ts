// curs_terminfo and curs_termcap: choosing a terminal's description, and reading it.
import { ERR, OK, type OrErr } from "../../core/curses/constants.ts";
import { isInt } from "../../core/limits.ts";
import { readVariable } from "../../workers/platform/process.ts";
import { isTerminal, standardStreamOf, terminalSize } from "../../workers/platform/stdio.ts";
import { DEFAULT_TERM, hasProfile } from "../detect/profiles.ts";
import { findTerminfoFile, parseTerminfo, type Terminfo } from "../detect/terminfo.ts";
import { formatCapability } from "../detect/terminfo_format.ts";
import * as table from "../detect/terminfo_names.ts";
import { utf8Bytes } from "./key_map.ts";
import { entryOfProfile, setup, type TERMINAL, TerminalType } from "./terminal_type.ts";

/**
 * A string capability, with one byte to a character. It is null if the terminal lacks it, and `ERR`
 * if it is no string capability or is malformed. Calls that take one pass those two on as failures.
 */
export type Capability = OrErr<string> | null;

/** The description that the terminfo and termcap functions use. Null until one is set up. */
export let cur_term: TERMINAL | null = null;

/** What `tigetnum` gives for a name that is not a number's. */
const NOT_NUMERIC = -2;
const MAX_PARAMETERS = 9;

export function currentTerminal(): TerminalType | undefined {
  return cur_term instanceof TerminalType ? cur_term : undefined;
}

/** Makes a description the current one, and returns the one that was. */
export function set_curterm(terminal: TERMINAL | null): TERMINAL | null {
  const old = cur_term;
  cur_term = terminal instanceof TerminalType && !terminal.isDeleted ? terminal : null;
  return old;
}

/** Ends the use of a description by the terminfo and termcap functions. */
export function del_curterm(terminal: TERMINAL | null): number {
  if (!(terminal instanceof TerminalType) || terminal.isDeleted) return ERR;
  terminal.isDeleted = true;
  if (terminal === cur_term) cur_term = null;
  return OK;
}

/** Undefined if the entry is damaged, or is too general to use, or nothing is known of the name. */
function loadEntry(name: string): Terminfo | undefined {
  const file = findTerminfoFile(name, readVariable);
  if (file) {
    const entry = parseTerminfo(file);
    return entry?.flags.has("gn") && !entry.strings.has("cup") ? undefined : entry;
  }
  // The terminal in use gets the benefit of the doubt, as it does from `initscr`.
  if (!hasProfile(name) && name !== readVariable("TERM")) return undefined;
  try {
    return entryOfProfile(name);
  } catch {
    return undefined;
  }
}

function loadTerminal(type: string | null, descriptor: unknown): TerminalType | undefined {
  const name = type ?? readVariable("TERM") ?? DEFAULT_TERM;
  const entry = typeof name === "string" ? loadEntry(name) : undefined;
  if (!entry) return undefined;
  const stream = standardStreamOf(descriptor);
  const hasDriver = stream !== undefined && isTerminal(stream);
  const terminal = new TerminalType(name, { hasDriver, entry });
  const reported = hasDriver ? terminalSize() : undefined;
  terminal.size = terminal.chooseSize(reported?.rows && reported.cols ? reported : undefined);
  return terminal;
}

/**
 * Sets `cur_term` to the description of a type of terminal, or with null of `TERM`: its terminfo entry
 * where that may be read, and else a built-in one. The terminal on `descriptor` gives its size. `ERR`
 * for an unknown type, a damaged entry, or a printer. `initscr` and `newterm` do this themselves.
 *
 * ```ts
 * import { putp, setupterm, tigetstr, tparm } from "@mullion/curses";
 *
 * setupterm(null, 1);
 * putp(tparm(tigetstr("setaf"), 2));
 * console.log("green");
 * putp(tigetstr("sgr0"));
 * ```
 */
export function setupterm(type: string | null = null, descriptor = 1): number {
  const terminal = loadTerminal(type, descriptor);
  if (!terminal || terminal.entry.flags.has("hc")) return ERR;
  cur_term = terminal;
  return OK;
}

/** {@linkcode setupterm}. Windows and input modes stay as they are. */
export function restartterm(type: string | null = null, descriptor = 1): number {
  return setupterm(type, descriptor);
}

/** Before a screen or a description is set up: whether `LINES` and `COLUMNS` give its size. */
export function use_env(on: boolean): void {
  setup.usesEnv = Boolean(on);
}

/** Before a screen or a description is set up: whether the system's size overrides all others. */
export function use_tioctl(on: boolean): void {
  setup.usesTioctl = Boolean(on);
}

/** Whether descriptions set up from now on have their nonstandard names. Returns what it was. */
export function use_extended_names(on: boolean): boolean {
  const old = setup.usesExtendedNames;
  setup.usesExtendedNames = Boolean(on);
  return old;
}

/** The current entry, if it can have a value by this name, given the standard names of its kind. */
function entryFor(name: string, standard: readonly string[]): Terminfo | undefined {
  const terminal = currentTerminal();
  return terminal?.hasExtendedNames || standard.includes(name) ? terminal?.entry : undefined;
}

/** 1 if the terminal has a boolean capability, 0 if not, and -1 if the name is not that of one. */
export function tigetflag(name: string): number {
  const entry = entryFor(name, table.boolnames);
  if (entry?.flags.has(name)) return 1;
  return entry && table.boolnames.includes(name) ? 0 : ERR;
}

/** A numeric capability. -1 if the terminal lacks it, and -2 if the name is not that of one. */
export function tigetnum(name: string): number {
  const terminal = currentTerminal();
  if (terminal && name === "lines") return terminal.size.rows;
  if (terminal && name === "cols") return terminal.size.cols;
  const entry = entryFor(name, table.numnames);
  return entry?.numbers.get(name) ?? (entry && table.numnames.includes(name) ? ERR : NOT_NUMERIC);
}

/** A string capability. Null if the terminal lacks it, and `ERR` if the name is not that of one. */
export function tigetstr(name: string): Capability {
  const entry = entryFor(name, table.strnames);
  return entry?.strings.get(name) ?? (entry && table.strnames.includes(name) ? null : ERR);
}

/** A capability with up to nine parameters filled in. Those that are strings go in as UTF-8. */
export function tparm(
  capability: Capability,
  ...parameters: (number | string | boolean)[]
): Capability {
  if (typeof capability !== "string") return capability === null ? null : ERR;
  const values = [];
  for (const parameter of parameters.slice(0, MAX_PARAMETERS)) {
    if (typeof parameter === "string") values.push(utf8Bytes(parameter));
    else if (typeof parameter === "boolean") values.push(Number(parameter));
    else if (Number.isInteger(parameter ?? 0)) values.push(parameter | 0);
    else return ERR;
  }
  const terminal = currentTerminal();
  const result = terminal
    ? terminal.format(capability, values)
    : formatCapability(capability, values, new Map());
  return result ?? ERR;
}

export { tparm as tiparm };

/** Termcap's {@linkcode setupterm}: 1 if the type is known, else 0. C's buffer may be left out. */
export function tgetent(
  ...args: [type: string | null] | [buffer: unknown, type: string | null]
): number {
  const terminal = loadTerminal(args.at(-1) as string | null, 1);
  if (terminal) cur_term = terminal;
  return terminal ? 1 : 0;
}

/** The terminfo name for a termcap code, of which two characters count. */
function nameOfCode(code: string, codes: readonly string[], names: readonly string[]): string {
  const id = typeof code === "string" ? code.slice(0, 2) : "";
  // Where two share a code, ncurses takes the later.
  const standard = names[codes.lastIndexOf(id)];
  // An extended name of two characters is its own code.
  return standard ?? (names.includes(id) ? "" : id);
}

/** 1 if the terminal has the boolean capability with this termcap code, else 0. */
export function tgetflag(code: string): number {
  const name = nameOfCode(code, table.boolcodes, table.boolnames);
  const left = tigetstr("cub1");
  if (name === "OTbs" && typeof left === "string") return Number(left === "\b");
  return Math.max(0, tigetflag(name));
}

/** The numeric capability with this termcap code, or -1. */
export function tgetnum(code: string): number {
  return Math.max(ERR, tigetnum(nameOfCode(code, table.numcodes, table.numnames)));
}

/** A string that termcap has in another form than terminfo. Undefined if this is not one. */
function termcapString(terminal: TerminalType, name: string): string | undefined {
  const get = (other: string) => terminal.sequence(other);
  switch (name) {
    case "sgr0": {
      // Termcap programs expect it to leave the alternate character set as it is.
      const shiftOut = get("rmacs") ?? "";
      return get("sgr0")?.replace(shiftOut, "") || undefined;
    }
    case "OTbc":
      return get("cub1") === "\b" ? undefined : get("cub1");
    case "OTi2":
      return get(name) ?? get("is3");
    case "OTrs":
      return get(name) ?? (get("rs1") || get("rs3") ? undefined : get("rs2"));
  }
}

/** The string capability with this termcap code, or null. It is in terminfo's notation. */
export function tgetstr(code: string): string | null {
  const terminal = currentTerminal();
  const name = nameOfCode(code, table.strcodes, table.strnames);
  const value = (terminal && termcapString(terminal, name)) ?? tigetstr(name);
  return value === ERR ? null : value;
}

/** {@linkcode tparm} for termcap programs. Note that the column comes first. */
export function tgoto(capability: Capability, col: number, row: number): Capability {
  return isInt(col) && isInt(row) ? tparm(capability, row, col) : ERR;
}

/** The speed of the terminal's line in bits a second: 38400, unless `stty` may be run to ask. */
export function baudrate(): number {
  return currentTerminal()?.line.speed ?? ERR;
}

/** Whether the terminal can insert and delete characters. */
export function has_ic(): boolean {
  const has = (name: string) => typeof tigetstr(name) === "string";
  const inserts = has("ich1") || has("ich") || (has("smir") && has("rmir"));
  return inserts && (has("dch1") || has("dch"));
}
