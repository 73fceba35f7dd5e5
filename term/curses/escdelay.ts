// How long a lone ESC waits for the rest of a sequence.
import { ERR, OK } from "../../core/curses/constants.ts";
import { isInt } from "../../core/limits.ts";
import { DEFAULT_ESCAPE_MS, type InputQueue } from "../input/input_queue.ts";
import { currentScreen } from "./curses_screen.ts";

/** The milliseconds after which a lone ESC is the Escape key. `set_escdelay` sets it. */
export let ESCDELAY: number = DEFAULT_ESCAPE_MS;

/** What was set before there was a screen. */
let earlyDelay: number | undefined;

/** Has `ESCDELAY` stand for the input of the screen that has become current. */
export function adoptEscapeDelay(input: InputQueue): void {
  input.escapeDelay = earlyDelay ?? input.escapeDelay;
  earlyDelay = undefined;
  ESCDELAY = input.escapeDelay;
}

/**
 * Sets `ESCDELAY`.
 *
 * ```ts
 * import { get_escdelay, set_escdelay } from "@mullion/curses";
 *
 * set_escdelay(100); // For a slow link.
 * console.log(get_escdelay()); // 100
 * ```
 */
export function set_escdelay(ms: number): number {
  if (!isInt(ms) || ms < 0) return ERR;
  const input = currentScreen()?.session.input;
  if (input) input.escapeDelay = ms;
  else earlyDelay = ms;
  ESCDELAY = ms;
  return OK;
}

/** `ESCDELAY`. */
export function get_escdelay(): number {
  return ESCDELAY;
}
