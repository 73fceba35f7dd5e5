// Opening screens.
import { checkRuntime } from "../../workers/platform/process.ts";
import { hasTerminal } from "../../core/protocol/lifecycle.ts";
import type { Modes } from "../../core/protocol/settings.ts";
import { HeadlessObject } from "./headless.ts";
import { checkOptions, type ScreenOptions } from "../device/options.ts";
import type { HeadlessScreen, Screen } from "./screen.ts";
import { ScreenObject } from "./screen_object.ts";
import { Session } from "../session/session.ts";
import { StdioDevice } from "../device/stdio_device.ts";
import { StreamDevice } from "../device/stream_device.ts";

const OBJECT_MODES: Partial<Modes> = { cursor: 0, paste: true };

/** The screens on the process's own terminal, the newest last. All but one have given it back. */
let onStdout: Session[] = [];

/** The screen that is open on the process's own terminal, if there is one. */
export function sessionOnStdout(): Session | undefined {
  return onStdout.findLast((session) => !session.isClosed);
}

export function openSession(options: ScreenOptions, modes: Partial<Modes>): Session {
  checkRuntime();
  checkOptions(options);
  if (options.output) return new Session(new StreamDevice(options), options, modes);
  onStdout = onStdout.filter((session) => !session.isClosed);
  if (onStdout.some(({ state }) => state === "new" || hasTerminal(state))) {
    throw new TypeError("Cannot open a second screen on stdout: close the first");
  }
  const session = new Session(new StdioDevice(options), options, modes);
  onStdout.push(session);
  return session;
}

/**
 * Opens a screen on the terminal, or on the streams in `options`. The terminal is given back when
 * the screen closes, and however the program ends. Throws if the terminal cannot be drawn on.
 *
 * ```ts ignore
 * import { openScreen } from "@mullion/curses";
 *
 * using screen = openScreen();
 * screen.window({ rows: 3, cols: 20, title: "hello" }).addstr("Press a key", { bold: true });
 * screen.refresh();
 * await screen.nextEvent();
 * ```
 */
export function openScreen(options: ScreenOptions = {}): Screen {
  return new ScreenObject(openSession(options, OBJECT_MODES));
}

/**
 * Opens a screen on no terminal, 24 × 80 by default, to test a program with.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 8 });
 * screen.window({ border: "round" }).addstr("hi");
 * screen.refresh();
 * console.log(screen.lines()); // ["╭──────╮", "│hi    │", "╰──────╯"]
 * ```
 */
export function openHeadless(
  options: Pick<ScreenOptions, "rows" | "cols" | "term"> = {},
): HeadlessScreen {
  const { rows, cols, term = "xterm-direct" } = options;
  const all = { rows, cols, term, worker: false };
  checkRuntime();
  checkOptions(all);
  return new HeadlessObject(new Session(new StreamDevice(all), all, OBJECT_MODES));
}
