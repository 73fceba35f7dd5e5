// All that the compositor is told besides frames.
import type { Capabilities } from "./capabilities.ts";

/** What is switched on in the terminal while a screen has it. */
export interface Modes {
  /** 0 hidden, 1 as usual, 2 very visible. */
  cursor: number;
  /** The xterm tracking mode: 1000 for clicks, 1002 with drags, 1003 with all motion; or 0. */
  mouse: number;
  paste: boolean;
  focus: boolean;
  keyReleases: boolean;
  /** Whether Ctrl+C and its relatives are keys, so that the terminal may send them in any form. */
  raw: boolean;
  /** The whole screen in reverse video, for `flash`. */
  flash: boolean;
  /** With no control in it. */
  title: string | null;
  /** Redefined palette entries, as 0xRRGGBB by index. */
  palette: Record<number, number>;
}

export interface Settings {
  caps: Capabilities;
  rows: number;
  cols: number;
  inline: boolean;
  everyFrame: boolean;
  maxFps: number;
  /** Whether the screen has the terminal. Nothing is written while it does not. */
  active: boolean;
  modes: Modes;
}

/** How the terminal's driver treats keys: in `cbreak`, Ctrl+C and Ctrl+Z still raise signals. */
export type TtyMode = "cooked" | "cbreak" | "raw";

/** An order for the thread that keeps the terminal. */
export interface TtyState {
  mode: TtyMode;
  /** Whether to watch for signals. */
  guarded: boolean;
  /** Whether first to discard reports that are on their way. */
  drain: boolean;
}

/** Commands travel in the channel, so they keep their order among frames. */
export type Command =
  | { settings: Settings }
  /** Escapes to send as they are. */
  | { raw: string }
  /** Whole lines, to go above an inline screen. */
  | { print: string }
  /** Read the channel of this shared layer, which comes by message. */
  | { adopt: number }
  /** The terminal already shows the frame that this is part of: send nothing for it. */
  | { shown: true }
  | { tty: TtyState };

/** The modes of a terminal that no screen has. */
export const SHELL_MODES: Modes = {
  cursor: 1,
  mouse: 0,
  paste: false,
  focus: false,
  keyReleases: false,
  raw: false,
  flash: false,
  title: null,
  palette: {},
};
