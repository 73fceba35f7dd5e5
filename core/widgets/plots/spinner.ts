// A sign of work whose end is not known.
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { toText } from "../parts/values.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";

/** What a {@linkcode Spinner} is made from. */
export interface SpinnerOptions extends WidgetOptions {
  /** What stands after it. */
  label?: Text;
  /** The pictures that it goes through, each for 80 ms. */
  frames?: readonly Text[];
}

export const SPINNER_FRAMES = [..."⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"];
export const SPINNER_FRAME_MS = 80;

/**
 * A turning mark and a label. The clock chooses its picture whenever it is drawn, and in an app it
 * asks for a frame when the next is due.
 *
 * ```ts
 * import { Spinner } from "@mullion/curses/widgets";
 *
 * const spinner = new Spinner({ label: "Connecting" });
 * spinner.label = "Logging in";
 * ```
 */
export class Spinner extends BaseWidget {
  #label: Text;
  readonly #frames: readonly Text[];

  /** Makes a spinner. */
  constructor(options: SpinnerOptions = {}) {
    super(options);
    const { label = "", frames = SPINNER_FRAMES } = options;
    if (!(frames?.length > 0)) throw new TypeError("Cannot spin with no frames: give at least one");
    this.#label = label;
    this.#frames = frames;
  }

  /** What stands after it. */
  get label(): Text {
    return this.#label;
  }

  set label(label: Text) {
    this.#label = this.changed(this.#label, label);
  }

  /** One row, as wide as its text. */
  measure(cols: number): WantedSize {
    const wanted = textWidth(toText([this.#frames[0], " ", this.#label]));
    return { rows: 1, cols: Math.min(cols, wanted) };
  }

  /**
   * Draws on the window's first row, and blanks the rest.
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
  draw(window: Window, frame?: Frame): void {
    const { accent } = this.beginDraw(window, frame);
    const now = performance.now();
    const turn = Math.floor(now / SPINNER_FRAME_MS);
    const picture = { text: this.#frames[turn % this.#frames.length]!, style: accent };
    window.erase().putFitted(0, 0, window.cols, toText([picture, " ", this.#label]));
    const isSeen = window.rows > 0 && window.cols > 0;
    if (isSeen) frame?.redrawIn(SPINNER_FRAME_MS - now % SPINNER_FRAME_MS);
  }
}
