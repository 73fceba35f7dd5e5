// A sign of work whose end is not known.
import type { Window } from "../api/window.ts";
import type { Text } from "../cells/text.ts";
import {
  fitLine,
  stylesOf,
  toText,
  type Widget,
  type WidgetOptions,
  type WidgetStyles,
} from "./widget.ts";

/** What a {@linkcode Spinner} is made from. */
export interface SpinnerOptions extends WidgetOptions {
  /** What stands after it. */
  label?: Text;
  /** The pictures that it goes through, each for 80 ms. */
  frames?: readonly Text[];
}

const FRAMES = [..."⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"];
export const SPINNER_FRAME_MS = 80;

/**
 * A turning mark and a label. It has no timer: the clock chooses its picture whenever it is drawn.
 *
 * ```ts
 * import { Spinner } from "@mullion/curses/widgets";
 *
 * const spinner = new Spinner({ label: "Connecting" });
 * spinner.label = "Logging in";
 * ```
 */
export class Spinner implements Widget {
  /** What stands after it. */
  label: Text;
  readonly #frames: readonly Text[];
  readonly #styles: WidgetStyles;

  /** Makes a spinner. */
  constructor(options: SpinnerOptions = {}) {
    const { label = "", frames = FRAMES } = options;
    if (!(frames?.length > 0)) throw new TypeError("Cannot spin with no frames: give at least one");
    this.label = label;
    this.#frames = frames;
    this.#styles = stylesOf(options);
  }

  /**
   * Draws on the window's first row, and blanks the rest. Call it from a timer to see it turn.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Spinner } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless({ rows: 1, cols: 20 });
   * new Spinner({ label: "Waiting", frames: ["*"] }).draw(screen.root);
   * console.log(screen.root.lines()); // ["* Waiting"]
   * ```
   */
  draw(window: Window): void {
    const turn = Math.floor(performance.now() / SPINNER_FRAME_MS);
    const frame = { text: this.#frames[turn % this.#frames.length]!, style: this.#styles.accent };
    window.erase().put(0, 0, fitLine(toText([frame, " ", this.label]), window.cols));
  }
}
