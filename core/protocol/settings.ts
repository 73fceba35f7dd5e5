// All that the compositor and the terminal's owner are told besides frames.
import type { Capabilities, ImageProtocol } from "./capabilities.ts";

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
  /** Whether the terminal is to report a change between light and dark. */
  theme: boolean;
  /** The whole screen in reverse video, for `flash`. */
  flash: boolean;
  /** With no control in it. */
  title: string | null;
  /** Redefined palette entries, as 0xRRGGBB by index. */
  palette: Record<number, number>;
}

/** The characters that a spinner goes through, each for so many milliseconds. */
export interface SpinnerSettings {
  pictures: string;
  ms: number;
}

export interface Settings {
  caps: Capabilities;
  rows: number;
  cols: number;
  inline: boolean;
  /** Whether an inline screen's rows stay on the terminal when it is given back. */
  keepsRows: boolean;
  /** Set for an inline screen with no terminal, which writes lines of text and no escapes. */
  plain: boolean;
  everyFrame: boolean;
  maxFps: number;
  /** Whether the screen has the terminal. Nothing is written while it does not. */
  active: boolean;
  modes: Modes;
  /** Has the compositor turn each of these pictures that stands in the first column. */
  spinner?: SpinnerSettings;
  /** Set if the program has chosen one. */
  images?: ImageProtocol;
}

/** A sixel has to be made to the size of the cells. kitty scales a picture itself. */
export function imageProtocolOf({ images, caps, plain }: Settings): ImageProtocol {
  if (plain) return "cells";
  if (images) return images;
  if (caps.kittyImages) return "kitty";
  return caps.sixel && caps.cellSize ? "sixel" : "cells";
}

/** Commands travel in the channel, so they keep their order among frames. */
export type Command =
  | { settings: Settings }
  /** Escapes to send as they are, if the screen has the terminal. */
  | { raw: string }
  /** Bytes, one to a character, to send as they are in any case. */
  | { bytes: string }
  /** Whole lines, to go above an inline screen. */
  | { print: string }
  /** Read the channel of this shared layer, which comes by message. */
  | { adopt: number }
  /** The terminal already shows the frame that this is part of: send nothing for it. */
  | { shown: true };

/** How the terminal's driver treats keys: in `cbreak`, Ctrl+C and Ctrl+Z still raise signals. */
export type DriverMode = "cooked" | "cbreak" | "raw";

/** The signals that could stop or end the program with the terminal still taken. */
export const GUARDED_SIGNALS = [
  "SIGINT",
  "SIGTERM",
  "SIGHUP",
  "SIGQUIT",
  "SIGTSTP",
  "SIGBREAK",
] as const;
export type GuardedSignal = typeof GUARDED_SIGNALS[number];

/**
 * How the terminal's owner is to keep it. Requests bypass the channel, so that one is carried out
 * even while frames are held up.
 */
export interface OwnerRequest {
  /** Whether the screen has the terminal, has lent it to a child, or has given it back. */
  hold: "taken" | "lent" | "none";
  driver: DriverMode;
  /** Whether the owner reads the keys, because the driver would not raise a signal for Ctrl+C. */
  relaysKeys: boolean;
  /** The signals that the program listens for, which are left to it. */
  programSignals: GuardedSignal[];
  /** What to read first: all that is on its way from the terminal, or what waits now. */
  collects?: "coming" | "waiting";
  /** Given while the main thread composites, since it may be stuck when a signal comes. */
  settings?: Settings;
}

export const RELEASE_ALL: OwnerRequest = {
  hold: "none",
  driver: "cooked",
  relaysKeys: false,
  programSignals: [],
};

/** The modes of a terminal that no screen has. */
export const SHELL_MODES: Modes = {
  cursor: 1,
  mouse: 0,
  paste: false,
  focus: false,
  keyReleases: false,
  raw: false,
  theme: false,
  flash: false,
  title: null,
  palette: {},
};
