// Opening screens.
import type { Modes } from "../../core/protocol/settings.ts";
import { HeadlessObject } from "./headless.ts";
import { checkOptions, type ScreenOptions } from "../device/options.ts";
import type { HeadlessScreen, Screen } from "./screen.ts";
import { ScreenObject } from "./screen_object.ts";
import { Session } from "../session/session.ts";
import { StdioDevice } from "../device/stdio_device.ts";
import { StreamDevice } from "../device/stream_device.ts";

const OBJECT_MODES: Partial<Modes> = { cursor: 0, paste: true };

/** A process has one stdout, however many screens it has on streams. */
let onStdout: Session | undefined;

export function openSession(options: ScreenOptions, modes: Partial<Modes>): Session {
  checkOptions(options);
  if (options.output) return new Session(new StreamDevice(options), options, modes);
  if (onStdout?.phase === "new" || onStdout?.phase === "taken") {
    throw new TypeError("Cannot open a second screen on stdout: close the first");
  }
  return onStdout = new Session(new StdioDevice(options), options, modes);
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
  checkOptions(all);
  return new HeadlessObject(new Session(new StreamDevice(all), all, OBJECT_MODES));
}
