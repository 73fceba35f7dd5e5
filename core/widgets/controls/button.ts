// Something to press.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { fitText } from "../../cells/text_fitting.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { clickIn } from "../parts/pointer.ts";
import { selectionStyle } from "../parts/theme.ts";
import { isPromise, toText } from "../parts/values.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";

/** What a {@linkcode Button} is made from. */
export interface ButtonOptions extends WidgetOptions<"press"> {
  /** What it says. */
  label: Text;
  /** What it does. A promise is not waited for, and in an app a frame follows when it settles. */
  run(): unknown;
}

/** A bracket and a space on each side of the label. */
const PADDING = 4;

/**
 * A button, which Enter, Space or a click presses.
 *
 * ```ts
 * import { Button } from "@mullion/curses/widgets";
 *
 * new Button({ label: "Save", run: () => console.log("saved") }).press(); // saved
 * ```
 */
export class Button extends BaseWidget {
  /** Whether it is drawn as the widget which gets the keys. */
  focused = true;
  /** The characters at its two ends. */
  protected brackets = "[]";
  readonly #run: () => unknown;
  #label: Text;
  #width = 0;

  /** Makes a button. */
  constructor(options: ButtonOptions) {
    if (typeof options?.run !== "function") {
      throw new TypeError("Cannot make a button that does nothing: give { label, run }");
    }
    super(options);
    this.#label = options.label;
    this.#run = options.run;
    this.bindKeys({ press: { keys: ["enter", "space"], help: "Press", run: () => this.press() } });
  }

  /** What it says. */
  get label(): Text {
    return this.#label;
  }

  set label(label: Text) {
    this.#label = this.changed(this.#label, label);
  }

  /** Does what it does. */
  press(): void {
    const result = this.#run();
    if (isPromise(result)) this.lastFrame?.watch(result);
  }

  /** One row, as wide as its label and brackets. */
  measure(cols: number): WantedSize {
    return { rows: 1, cols: Math.min(cols, textWidth(toText(this.#label)) + PADDING) };
  }

  /** Draws at the window's top left, and blanks the rest. */
  draw(window: Window, frame?: Frame): void {
    const styles = this.beginDraw(window, frame);
    const label = fitText(toText(this.#label), Math.max(1, window.cols - PADDING));
    const [before = "", after = ""] = this.brackets;
    const face = window.cols > PADDING ? [before, " ", label, " ", after] : toText(this.#label);
    this.#width = textWidth(face);
    window.erase().put(0, 0, face);
    const area = { y: 0, x: 0, rows: 1, cols: this.#width };
    if (this.focused) window.restyle(area, selectionStyle(styles, this));
  }

  /** Uses its keys, and a click on it. */
  override handle(event: ScreenEvent): boolean {
    const click = clickIn(this.lastWindow, event);
    if (click?.y !== 0 || click.x >= this.#width) return super.handle(event);
    this.press();
    return true;
  }
}
