// Which of several widgets gets the keys, in a program's own loop.
import type { ScreenEvent } from "../../api/events.ts";
import { keyName } from "../parts/bindings.ts";
import type { Widget } from "../parts/widget.ts";

/**
 * Passes keys to one of some widgets, and the mouse to whichever uses it. Tab, Shift+Tab and a click
 * choose which. It sets each one's `focused`, and draws nothing. An app needs none.
 *
 * ```ts
 * import { Focus, Input } from "@mullion/curses/widgets";
 *
 * const name = new Input();
 * const password = new Input({ mask: true });
 * const focus = new Focus([name, password]);
 * focus.current = password;
 * console.log(name.focused, password.focused); // false true
 * ```
 */
export class Focus {
  #widgets: readonly Widget[] = [];
  #current: Widget | undefined;

  /** Gives the focus to the first of these. */
  constructor(widgets: readonly Widget[]) {
    this.widgets = widgets;
  }

  /** The widgets in the order that Tab visits them. Set it when others come into view. */
  get widgets(): readonly Widget[] {
    return this.#widgets;
  }

  set widgets(widgets: readonly Widget[]) {
    if (!Array.isArray(widgets) || !widgets.every((widget) => typeof widget?.draw === "function")) {
      throw new TypeError("Cannot share the focus among these: give an array of widgets");
    }
    for (const widget of this.#widgets) widget.focused = false;
    this.#widgets = [...widgets];
    this.current = widgets.includes(this.#current) ? this.#current : widgets[0];
  }

  /** The widget that gets the keys, or undefined for none. */
  get current(): Widget | undefined {
    return this.#current;
  }

  set current(current: Widget | undefined) {
    if (current !== undefined && !this.#widgets.includes(current)) {
      throw new TypeError("Cannot give the focus to a widget that is not among the widgets");
    }
    this.#current = current;
    for (const widget of this.#widgets) widget.focused = widget === current;
  }

  /**
   * Passes an event on, or moves the focus. Returns whether the event was used.
   *
   * ```ts
   * import { openHeadless } from "@mullion/curses";
   * import { Focus, Input, List } from "@mullion/curses/widgets";
   *
   * using screen = openHeadless();
   * const list = new List({ rows: ["apple"] });
   * const focus = new Focus([new Input(), list]);
   * screen.press("tab");
   * focus.handle((await screen.nextEvent())!);
   * console.log(focus.current === list); // true
   * ```
   */
  handle(event: ScreenEvent): boolean {
    if (event.type === "mouse") {
      const user = this.#widgets.find((widget) => widget.handle?.(event));
      if (user && event.action === "press") this.current = user;
      return user !== undefined;
    }
    if (this.#current?.handle?.(event)) return true;
    const key = keyName(event);
    const { length } = this.#widgets;
    if ((key !== "tab" && key !== "shift+tab") || length === 0) return false;
    const index = this.#widgets.findIndex((widget) => widget === this.#current);
    const next = key === "tab" ? index + 1 : Math.max(0, index) + length - 1;
    this.current = this.#widgets[next % length];
    return true;
  }
}
