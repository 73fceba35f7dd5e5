// Fields with labels, one under another.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import { wrapText } from "../../cells/text_fitting.ts";
import type { WidgetOptions } from "../parts/base_widget.ts";
import { Scroller } from "../parts/scroller.ts";
import { checkFunction, checkString, checkWidget, clamp, toText } from "../parts/values.ts";
import type { Frame, WantedSize, Widget } from "../parts/widget.ts";
import { Container } from "../routing/container.ts";

/** One field of a {@linkcode Form}. */
export interface Field<Value> {
  /** What stands before it. */
  label: Text;
  /** The widget, whose `value` is the field's. One that has none, such as a button, is only shown. */
  widget: Widget & { value: Value } | Widget & { value?: never };
  /** Says what is wrong with a value, or gives undefined. */
  validate?(value: NoInfer<Value>): string | undefined;
}

/** What a {@linkcode Form} is made from. */
export interface FormOptions<Values> extends WidgetOptions<"up" | "down"> {
  /** The fields by their names, from the top. */
  fields: { [Name in keyof Values]: Field<Values[Name]> };
}

/** A field, with what is wrong with it. */
interface Entry {
  name: string;
  label: Text;
  widget: Widget & { value?: unknown };
  validate(value: unknown): string | undefined;
  /** The message that shows, and the value that it is about. */
  failure: { message: string; value: unknown } | undefined;
}

/** Where a field lies among all the form's rows. */
interface Place {
  entry: Entry;
  y: number;
  rows: number;
  message: string[];
}

const GAP = 2;
/** A field that wants more rows gets so many. */
const MAX_FIELD_ROWS = 8;

function entryOf([name, field]: [string, Field<unknown>]): Entry {
  checkWidget(`make the field ${name} of`, field?.widget);
  checkFunction(`the validate of ${name}`, field.validate);
  const validate = (value: unknown) => field.validate?.(value);
  return { name, label: toText(field.label), widget: field.widget, validate, failure: undefined };
}

function check(entry: Entry): void {
  const { value } = entry.widget;
  const message = entry.validate(value) ?? "";
  checkString("show what validate returned,", message);
  entry.failure = message === "" ? undefined : { message, value };
}

/**
 * Fields with their labels in line. Tab goes through them, and so do Up and Down where a field has no
 * use for those. It scrolls to the focus.
 *
 * ```ts
 * import { Checkbox, Form, Input } from "@mullion/curses/widgets";
 *
 * const form = new Form({
 *   fields: {
 *     host: { label: "Host", widget: new Input(), validate: (host) => host ? undefined : "Give one" },
 *     tls: { label: "TLS", widget: new Checkbox({ value: true }) },
 *   },
 * });
 * console.log(form.validate(), form.values.tls); // false true
 * ```
 */
export class Form<Values> extends Container {
  /** Its fields' widgets. */
  protected readonly children: readonly Widget[];
  readonly #entries: Entry[];
  readonly #scroller = new Scroller();
  /** The field to give the focus to at the next draw. */
  #failed: Widget | undefined;
  /** What the view was last scrolled to show. */
  #revealed: unknown[] = [];

  /** Makes a form. */
  constructor(options: FormOptions<Values>) {
    const fields = typeof options?.fields === "object" ? Object.entries(options.fields ?? {}) : [];
    if (fields.length === 0) {
      throw new TypeError(
        "Cannot make a form with no fields: give fields: { name: { label, widget } }",
      );
    }
    super(options);
    this.#entries = (fields as [string, Field<unknown>][]).map(entryOf);
    this.children = this.#entries.map(({ widget }) => widget);
    if (new Set(this.children).size < this.children.length) {
      throw new TypeError("Cannot use one widget for two fields of a form: make one for each");
    }
    this.bindKeys({
      up: { keys: ["up"], help: "Previous field", run: () => this.#step(-1) },
      down: { keys: ["down"], help: "Next field", run: () => this.#step(1) },
    });
  }

  /** Each field's value, by its name. Setting some leaves the others as they are. */
  get values(): Values {
    const valued = this.#entries.filter(({ widget }) => "value" in widget);
    return Object.fromEntries(valued.map(({ name, widget }) => [name, widget.value])) as Values;
  }

  set values(values: Partial<Values>) {
    for (const [name, value] of Object.entries(values)) {
      const entry = this.#entries.find((entry) => entry.name === name);
      if (!entry) {
        throw new TypeError(`Cannot set the value of ${name}: the form has no such field`);
      }
      entry.widget.value = value;
    }
  }

  /**
   * Whether every field is valid. Each that is not shows its message until its value is, and the first
   * takes the focus.
   */
  validate(): boolean {
    this.#entries.forEach(check);
    const failed = this.#entries.find(({ failure }) => failure)?.widget;
    this.#revealed = [];
    if (failed) this.focusChild(failed);
    // In an app that has yet to draw it, the focus can only be asked for then.
    this.#failed = this.lastFrame?.isLatest ? undefined : failed;
    this.requestFrame();
    return failed === undefined;
  }

  /** The rows of all its fields and their messages. */
  measure(cols: number): WantedSize {
    const left = this.#labelWidth(cols);
    const last = this.#layOut(cols - left).at(-1)!;
    const widths = this.children.map((widget) => widget.measure?.(cols - left).cols ?? 0);
    return { rows: last.y + last.rows + last.message.length, cols: left + Math.max(...widths) };
  }

  /** Fields that are scrolled out of view are drawn all the same, so that Tab can go to them. */
  protected drawWithFrame(window: Window, frame: Frame): void {
    const { accent, error, muted } = this.styles;
    const scroller = this.#scroller;
    if (this.#failed) frame.focus(this.#failed);
    this.#failed = undefined;
    for (const entry of this.#entries) {
      if (entry.failure && !Object.is(entry.failure.value, entry.widget.value)) check(entry);
    }
    const left = this.#labelWidth(window.cols);
    scroller.layOut(window.erase(), this.measure(window.cols).rows);
    const cols = window.cols - left - (scroller.needsBar ? 1 : 0);
    const places = this.#layOut(window.cols - left);
    this.#revealFocus(places.find(({ entry }) => frame.hasFocusIn(entry.widget)));

    for (const { entry, y: top, rows, message } of places) {
      const y = top - scroller.top;
      frame.draw(entry.widget, window.region({ y, x: left, rows, cols }));
      const hasFocus = frame.focused !== undefined && frame.hasFocusIn(entry.widget);
      const style = { ...entry.failure ? error : hasFocus && accent, bold: hasFocus };
      window.putFitted(y, 0, left - GAP, entry.label, { style });
      message.forEach((line, i) => window.put(y + rows + i, left, line, error));
    }
    scroller.drawBar(muted);
  }

  /** The wheel and the bar scroll it. */
  protected override handleOwn(event: ScreenEvent): boolean {
    const scrolls = this.#scroller.lastTop > 0 && this.#scroller.handle(event);
    return scrolls || super.handleOwn(event);
  }

  /** The labels take at most half of the room. */
  #labelWidth(cols: number): number {
    const widest = Math.max(...this.#entries.map(({ label }) => textWidth(label)));
    return widest === 0 ? 0 : Math.min(widest + GAP, cols >> 1);
  }

  /** Messages leave the last column to the bar. */
  #layOut(cols: number): Place[] {
    let y = 0;
    return this.#entries.map((entry) => {
      const rows = clamp(entry.widget.measure?.(cols).rows ?? 1, 1, MAX_FIELD_ROWS);
      const message = entry.failure ? wrapText(entry.failure.message, Math.max(1, cols - 1)) : [];
      const place = { entry, y, rows, message };
      y += rows + message.length;
      return place;
    });
  }

  /** Only when something about the focus has changed, so that the wheel can take the view away. */
  #revealFocus(place: Place | undefined): void {
    if (!place) return;
    const { entry, y, rows, message } = place;
    const state = [entry, entry.widget.value, y, this.#scroller.height];
    if (state.every((part, i) => Object.is(part, this.#revealed[i]))) return;
    this.#revealed = state;
    this.#scroller.reveal(y, rows + message.length);
  }

  /** False at an end, which passes the key on. */
  #step(step: number): boolean {
    const stops = this.children.filter((widget) => "focused" in widget);
    const index = stops.findIndex((widget) => widget.focused);
    const next = index < 0 ? undefined : stops[index + step];
    if (next) this.focusChild(next);
    return next !== undefined;
  }
}
