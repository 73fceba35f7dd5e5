// What the built-in widgets have in common, for anyone's widget to have too.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { type Binding, rebound, runBindings } from "./bindings.ts";
import { type Theme, themes, withRoles } from "./theme.ts";
import type { Frame, Widget } from "./widget.ts";

/** What every widget can be given. `Action` is the names of its bindings. */
export interface WidgetOptions<Action extends string = string> {
  /** Styles to use in place of the theme's. They are read at each draw. */
  styles?: Partial<Theme>;
  /** Keys to use in place of the usual ones, by the name of what they do. */
  keys?: Partial<Record<Action, readonly string[]>>;
}

/**
 * A widget whose keys can be rebound, whose styles follow the theme, and which asks for a frame when
 * its data changes. It works in an app and in a program's own loop.
 *
 * ```ts
 * import type { Window } from "@mullion/curses";
 * import { BaseWidget, type Frame, type WidgetOptions } from "@mullion/curses/widgets";
 *
 * class Counter extends BaseWidget {
 *   focused = true;
 *   count = 0;
 *
 *   constructor(options: WidgetOptions<"add"> = {}) {
 *     super(options);
 *     this.bindKeys({ add: { keys: ["+"], help: "Add one", run: () => this.count++ } });
 *   }
 *
 *   draw(window: Window, frame?: Frame): void {
 *     const { accent } = this.beginDraw(window, frame);
 *     window.erase().put(0, 0, `${this.count}`, accent);
 *   }
 * }
 * console.log(new Counter({ keys: { add: ["a"] } }).bindings.add?.keys); // ["a"]
 * ```
 */
export abstract class BaseWidget implements Widget {
  /** Its keys, by the name of what each does. A program may add its own. */
  readonly bindings: Record<string, Binding> = {};
  readonly #roles: Partial<Theme> | undefined;
  readonly #keys: WidgetOptions["keys"];
  #theme: Theme;
  #window: Window | undefined;
  #frame: Frame | undefined;

  /** Keeps the `styles` and `keys` options. */
  constructor({ styles, keys }: WidgetOptions = {}) {
    if (styles !== undefined && (typeof styles !== "object" || styles === null)) {
      throw new TypeError(`Cannot use ${styles} as styles: give an object such as { accent }`);
    }
    this.#roles = styles;
    this.#keys = keys;
    this.#theme = withRoles(themes.neutral, styles);
  }

  /** Draws over the whole window. It starts with `beginDraw`. */
  abstract draw(window: Window, frame?: Frame): void;

  /** Runs the binding of a key. Returns whether it used the event. An override calls this last. */
  handle(event: ScreenEvent): boolean {
    return runBindings(this.bindings, event, this.#frame);
  }

  /** The styles of its last draw. */
  protected get styles(): Theme {
    return this.#theme;
  }

  /** Where it was last drawn. */
  protected get lastWindow(): Window | undefined {
    return this.#window;
  }

  /** The frame that it was last drawn in, if it was given one. */
  protected get lastFrame(): Frame | undefined {
    return this.#frame;
  }

  /** Gives it all its bindings, with the `keys` option applied. Throws if that is not valid. */
  protected bindKeys(bindings: Record<string, Binding>): void {
    Object.assign(this.bindings, rebound(bindings, this.#keys));
  }

  /** Notes where it is drawn, and gives the styles to draw in. */
  protected beginDraw(window: Window, frame: Frame | undefined): Theme {
    this.#window = window;
    this.#frame = frame;
    this.#theme = withRoles(frame ? frame.theme : themes.neutral, this.#roles);
    return this.#theme;
  }

  /** Asks for a frame, if it is in view in an app. */
  protected requestFrame(): void {
    if (this.#frame?.isLatest) this.#frame.invalidate();
  }

  /** For a setter: asks for a frame if the value is a new one, and gives it back. */
  protected changed<T>(old: T, value: T): T {
    // The same object may have been changed in place.
    if (!Object.is(old, value) || (typeof value === "object" && value !== null)) {
      this.requestFrame();
    }
    return value;
  }
}
