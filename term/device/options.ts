// How a screen is opened.
import { isScreenSide, MAX_SCREEN_SIDE } from "../../core/limits.ts";
import type { ImageProtocol } from "../../core/protocol/capabilities.ts";

/** Options for {@linkcode openScreen} and {@linkcode initscr}. All may be left out. */
export interface ScreenOptions {
  /** Report the mouse: presses, drags and the wheel; with `"motion"`, every move as well. */
  mouse?: boolean | "motion";
  /** Report a paste as one event, not as keys. On by default for `openScreen`. */
  paste?: boolean;
  /** Report when the terminal gains or loses the focus. */
  focus?: boolean;
  /** Report when {@linkcode Screen.theme} becomes known, and when it changes. */
  theme?: boolean;
  /** Report repeats and releases too, where the terminal has the kitty keyboard protocol. */
  keyReleases?: boolean;
  /** Deliver Ctrl+C, Ctrl+Z and Ctrl+\ as keys, not as signals. */
  raw?: boolean;
  /** The terminal window's title, while the screen is open. */
  title?: string;
  /** Take only this many rows, under the prompt, and no alternate screen. */
  inline?: number;
  /** With `inline`: erase those rows at the close, so that only what was printed stays. */
  transient?: boolean;
  /**
   * With `"tty"`, draw on the terminal even when stdout is captured, as in `x=$(picker)`. Opening
   * throws if there is none.
   */
  device?: "stdout" | "tty";
  /** Show pictures this way, whatever the terminal says that it can do. */
  images?: ImageProtocol;
  /** Write every frame, with no merging and no rate cap: for recording and benchmarks. */
  everyFrame?: boolean;
  /** The rate cap, in frames a second. 120 by default. */
  maxFps?: number;
  /** With `false`, composite on the calling thread. */
  worker?: boolean;
  /** With `false`, never scroll the terminal: send the rows again instead. */
  scrollRegions?: boolean;
  /** With `false`, leave signals alone, so that none gives the terminal back. */
  signals?: boolean;
  /** With `"pass"`, let console output through, where it is otherwise held until the close. */
  console?: "hold" | "pass";
  /** With `false`, leave `Worker` unwrapped. What the program's workers print then stays on the screen. */
  watchWorkers?: boolean;
  /** Called if the compositor's thread fails. The screen carries on without it. */
  onFailure?: (error: Error) => void;
  /** The terminal's type, in place of `TERM`. */
  term?: string;
  /** Draw to this stream, not to stdout. */
  output?: WritableStream<Uint8Array>;
  /** With `output`: where keys come from. */
  input?: ReadableStream<Uint8Array>;
  /** The height, where there is no terminal to ask. */
  rows?: number;
  /** The width, where there is no terminal to ask. */
  cols?: number;
}

export function checkSide(name: string, value: number): void {
  if (isScreenSide(value)) return;
  throw new RangeError(
    `Cannot have a screen with ${name} ${value}: it must be a whole number from 1 to ${MAX_SCREEN_SIDE}`,
  );
}

/** Throws if the options make no sense. */
export function checkOptions(options: ScreenOptions): void {
  for (const name of ["rows", "cols", "inline"] as const) {
    if (options[name] !== undefined) checkSide(name, options[name]);
  }
  if (options.maxFps !== undefined && !(options.maxFps > 0)) {
    throw new RangeError(`Cannot cap frames at ${options.maxFps} a second: maxFps must be above 0`);
  }
  if (options.input && !options.output) {
    throw new TypeError("Cannot read keys from a stream without drawing to one: give output too");
  }
  if (![undefined, "stdout", "tty"].includes(options.device)) {
    throw new TypeError(`Cannot draw on the device ${options.device}: give "stdout" or "tty"`);
  }
  if (options.device === "tty" && options.output) {
    throw new TypeError("Cannot draw both on the terminal and to a stream: give device or output");
  }
  if (![undefined, "kitty", "sixel", "cells"].includes(options.images)) {
    throw new TypeError(
      `Cannot show pictures by ${options.images}: give "kitty", "sixel" or "cells"`,
    );
  }
  if (options.inline && options.mouse) {
    throw new TypeError("Cannot report the mouse on an inline screen: its place is not known");
  }
}
