// How long a lone ESC waits for the rest of a sequence.
import { ERR, OK } from "../../core/curses/constants.ts";
import { isInt } from "../../core/limits.ts";
import { DEFAULT_ESCAPE_MS, type Input } from "../input/input.ts";
import { terminalOf } from "./terminal.ts";

/** The milliseconds after which a lone ESC is the Escape key. `set_escdelay` sets it. */
export let ESCDELAY: number = DEFAULT_ESCAPE_MS;

/** What was set before there was a screen. */
let early: number | undefined;

export function startEscapeDelay(input: Input): void {
  ESCDELAY = input.escapeDelay = early ?? input.escapeDelay;
  early = undefined;
}

/** Sets `ESCDELAY`. */
export function set_escdelay(ms: number): number {
  if (!isInt(ms) || ms < 0) return ERR;
  const input = terminalOf()?.session.input;
  if (input) input.escapeDelay = ms;
  else early = ms;
  ESCDELAY = ms;
  return OK;
}

/** `ESCDELAY`. */
export function get_escdelay(): number {
  return ESCDELAY;
}
