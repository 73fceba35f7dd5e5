/**
 * Curses for Deno, with a compositor on its own thread. It needs no permission flag.
 *
 * There are two ways in, and a window from either works with the other's calls. One is objects,
 * starting from {@linkcode openScreen}:
 *
 * ```ts ignore
 * import { openScreen, rgb } from "@mullion/curses";
 *
 * using screen = openScreen();
 * const log = screen.window({ y: 1, x: 2, rows: 10, cols: 40, border: "round", title: "log" });
 * log.addstr("hello, 世界\n", { fg: rgb(255, 160, 0), bold: true });
 * screen.refresh();
 *
 * for await (const event of screen.events()) {
 *   if (event.type === "key" && event.name === "q") break;
 * }
 * ```
 *
 * The other is the functions of ncurses and its panel library, starting from {@linkcode initscr}.
 * Those never throw: they answer `ERR`, or null.
 *
 * @module
 */

export { Canvas } from "./core/api/canvas.ts";
export { type Color, type ColorName, rgb } from "./core/cells/color.ts";
export type * from "./core/api/events.ts";
export type { Border } from "./core/scene/border.ts";
export type { Style, UnderlineStyle } from "./core/cells/ink.ts";
export * from "./core/api/layout.ts";
export { type Rect } from "./core/cells/rect.ts";
export type { Cells } from "./core/drawing/put.ts";
export {
  clipText,
  graphemes,
  plainText,
  type Span,
  type Text,
  textSpans,
  textWidth,
  wrapText,
} from "./core/cells/text.ts";
export { ansi } from "./core/api/ansi.ts";
export type * from "./core/api/window.ts";
export type { WindowHandle } from "./core/scene/share.ts";
export { attachWindow } from "./term/api/attach.ts";
export { openHeadless, openScreen } from "./term/api/open.ts";
export type { ScreenOptions } from "./term/device/options.ts";
export type * from "./term/api/screen.ts";

export * from "./core/curses/mod.ts";

export * from "./term/curses/mod.ts";
