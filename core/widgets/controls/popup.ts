// What a dialog and a menu share: a box over whatever else is drawn, which is open until it has a choice.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Rect } from "../../cells/rect.ts";
import type { Text } from "../../cells/text.ts";
import type { WidgetOptions } from "../parts/base_widget.ts";
import { toText } from "../parts/values.ts";
import type { Frame } from "../parts/widget.ts";
import { Container } from "../routing/container.ts";

/**
 * A box for `app.modal`, as a {@linkcode Dialog} and a {@linkcode Menu} are. It is the one kind of
 * widget that leaves the rest of its window as it was.
 *
 * ```ts
 * import { Dialog, type Popup } from "@mullion/curses/widgets";
 *
 * const popup: Popup<string> = new Dialog({ text: "Saved." });
 * popup.open = false;
 * ```
 */
export abstract class Popup<Choice> extends Container {
  #title: Text;
  #open = true;
  #choice: Choice | undefined;

  /** Makes one that is open. */
  constructor(options: WidgetOptions & { title?: Text } = {}) {
    super(options);
    this.#title = options.title ?? "";
  }

  /** Text in the top border. */
  get title(): Text {
    return this.#title;
  }

  set title(title: Text) {
    this.#title = this.changed(this.#title, title);
  }

  /** Whether it shows and takes events. A choice or Escape closes it. Set it to open it afresh. */
  get open(): boolean {
    return this.#open;
  }

  set open(open: boolean) {
    if (open && !this.#open) {
      this.#choice = undefined;
      this.resetFocus();
      this.reopen();
    }
    this.#open = this.changed(this.#open, open);
  }

  /** What closed it. Undefined while it is open, and after Escape. */
  get choice(): Choice | undefined {
    return this.#choice;
  }

  /** Where its box goes in an area. */
  abstract boundsIn(area: Rect): Rect;

  /** Draws inside the box, which `boundsIn` has placed in `area`. */
  protected abstract drawInside(box: Window, area: Rect, frame: Frame): void;

  /** Forgets what was done in it the last time that it was open. */
  protected abstract reopen(): void;

  /** Closes it with a choice, or with none. */
  protected close(choice: Choice | undefined): void {
    this.#choice = choice;
    this.open = false;
  }

  /** The focus never leaves it. */
  protected override get isModal(): boolean {
    return true;
  }

  /** Draws its box, unless it is closed. */
  protected drawWithFrame(window: Window, frame: Frame): void {
    if (!this.#open) return;
    const bounds = this.boundsIn(window.area);
    // Asking for the terminal's cursor, and erasing it, takes it from any field behind the box.
    window.region(bounds).showCursor().erase();
    const border = { ...bounds, border: "round", borderStyle: this.styles.accent } as const;
    // In 8 colours, bold would turn the border's colour too pale to read on white.
    const title: Text = { text: toText(this.#title), style: { fg: "default", bold: true } };
    const { rows, cols } = window.region({ ...border, title });
    // Its children get a region with no border above it, which would be marked as the focus's pane.
    const inside = window.region({ y: bounds.y + 1, x: bounds.x + 1, rows, cols });
    this.drawInside(inside, window.area, frame);
  }

  /** In a program's own loop it uses every key, paste and mouse event while it is open. */
  override handle(event: ScreenEvent): boolean {
    const isInput = event.type === "key" || event.type === "mouse" || event.type === "paste";
    if (!this.#open || !isInput) return false;
    return super.handle(event) || this.isAlone;
  }
}
