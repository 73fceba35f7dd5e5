// A yes or a no.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { clickIn } from "../parts/pointer.ts";
import { selectionStyle } from "../parts/theme.ts";
import { toText } from "../parts/values.ts";
import type { Frame, WantedSize } from "../parts/widget.ts";

/** What a {@linkcode Checkbox} is made from. */
export interface CheckboxOptions extends WidgetOptions<"toggle"> {
  /** What stands after the box. */
  label?: Text;
  /** Whether it is ticked at first. */
  value?: boolean;
}

const BOX_WIDTH = 3;

/**
 * A box that Space or a click ticks.
 *
 * ```ts
 * import { Checkbox } from "@mullion/curses/widgets";
 *
 * const verbose = new Checkbox({ label: "Verbose" });
 * console.log(verbose.value); // false
 * ```
 */
export class Checkbox extends BaseWidget {
  /** Whether it is drawn as the widget which gets the keys. */
  focused = true;
  #label: Text;
  #value = false;

  /** Makes a checkbox. */
  constructor(options: CheckboxOptions = {}) {
    super(options);
    this.#label = options.label ?? "";
    this.value = options.value ?? false;
    this.bindKeys({ toggle: { keys: ["space"], help: "Toggle", run: () => this.#toggle() } });
  }

  /** Whether it is ticked. */
  get value(): boolean {
    return this.#value;
  }

  set value(value: boolean) {
    if (typeof value !== "boolean") {
      throw new TypeError(`Cannot set a checkbox to ${value}: give true or false`);
    }
    this.#value = this.changed(this.#value, value);
  }

  /** What stands after the box. */
  get label(): Text {
    return this.#label;
  }

  set label(label: Text) {
    this.#label = this.changed(this.#label, label);
  }

  /** One row, as wide as its box and label. */
  measure(cols: number): WantedSize {
    return { rows: 1, cols: Math.min(cols, BOX_WIDTH + 1 + textWidth(toText(this.#label))) };
  }

  /** Draws on the window's first row, and blanks the rest. */
  draw(window: Window, frame?: Frame): void {
    const styles = this.beginDraw(window, frame);
    window.erase().put(0, 0, ["[", { text: this.#value ? "x" : " ", style: styles.accent }, "]"]);
    window.putFitted(0, BOX_WIDTH + 1, window.cols - BOX_WIDTH - 1, toText(this.#label));
    const box = { y: 0, x: 0, rows: 1, cols: BOX_WIDTH };
    if (this.focused) window.restyle(box, selectionStyle(styles, this));
  }

  /** Uses its key, and a click on its row. */
  override handle(event: ScreenEvent): boolean {
    if (clickIn(this.lastWindow, event)?.y !== 0) return super.handle(event);
    this.#toggle();
    return true;
  }

  #toggle(): void {
    this.value = !this.#value;
  }
}
