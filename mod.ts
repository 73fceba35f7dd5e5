/**
 * Curses for Deno, with a compositor on its own thread. It needs no permission flag.
 *
 * Start with {@linkcode openScreen}. It gives a {@linkcode Screen}, which opens each
 * {@linkcode Window} to draw in. `deno doc --filter Window` shows one of them alone.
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
 * - Text: {@linkcode Text}, {@linkcode Style}, {@linkcode rgb}, {@linkcode ansi},
 *   {@linkcode textWidth}, {@linkcode clipText} and {@linkcode wrapText}.
 * - Layout: {@linkcode splitRows}, {@linkcode splitColumns}, {@linkcode center} and
 *   {@linkcode inset}.
 * - Input: {@linkcode ScreenEvent}. Plots: {@linkcode Canvas}. Workers: {@linkcode attachWindow}.
 *   Tests: {@linkcode openHeadless}.
 * - Tables, lists, fields and charts are in `@mullion/curses/widgets`, the loop that runs them in
 *   `@mullion/curses/app`, and one-line questions in `@mullion/curses/prompts`.
 *
 * The several hundred exports with C names are those of ncurses and its panel library, starting
 * from {@linkcode initscr}. They never throw: they answer `ERR`, or null. A window from either way
 * in works with the other's calls.
 *
 * @module
 */

export { openHeadless, openScreen } from "./term/api/open.ts";
export type * from "./term/api/screen.ts";
export type * from "./core/api/window.ts";
export type * from "./core/api/events.ts";
export type { ScreenOptions } from "./term/device/options.ts";

export {
  graphemes,
  plainText,
  type Span,
  type Text,
  textSpans,
  textWidth,
} from "./core/cells/text.ts";
export {
  clipText,
  fittedWidth,
  fitText,
  type WrappedRow,
  wrapRows,
  wrapText,
} from "./core/cells/text_fitting.ts";
export { ansi } from "./core/api/ansi.ts";
export { LineDecoder } from "./core/api/line_decoder.ts";
export type { Style, UnderlineStyle } from "./core/cells/ink.ts";
export { type Color, type ColorName, rgb } from "./core/cells/color.ts";

export * from "./core/api/layout.ts";
export type { Rect } from "./core/cells/rect.ts";
export type { Border } from "./core/scene/border.ts";

export { Canvas } from "./core/api/canvas.ts";
export type { ImageOptions, Pixels } from "./core/api/image.ts";
export type { ImageProtocol, PixelSize } from "./core/protocol/capabilities.ts";
export type { Cells } from "./core/drawing/put_cells.ts";
export type { Align, FitOptions } from "./core/drawing/put_text.ts";

export { attachWindow } from "./term/api/attach.ts";
export type { WindowHandle } from "./core/scene/share.ts";

export * from "./core/curses/mod.ts";
export * from "./term/curses/mod.ts";
