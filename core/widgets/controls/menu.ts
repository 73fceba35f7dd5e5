// A box of choices that typing filters.
import type { ScreenEvent } from "../../api/events.ts";
import { center, inset, splitRows } from "../../api/layout.ts";
import type { Window } from "../../api/window.ts";
import type { Rect } from "../../cells/rect.ts";
import { type Text, textWidth } from "../../cells/text.ts";
import type { WidgetOptions } from "../parts/base_widget.ts";
import type { Binding } from "../parts/bindings.ts";
import type { ScrollAction } from "../parts/scroller.ts";
import { checkRows, clamp, toText } from "../parts/values.ts";
import type { Frame, Rows, Widget } from "../parts/widget.ts";
import { List } from "../rows/list.ts";
import { Input } from "../text/input.ts";
import { Popup } from "./popup.ts";
import { isClickOnRow } from "./row_click.ts";

/** What a {@linkcode Menu} is made from. */
export interface MenuOptions<T> extends WidgetOptions<ScrollAction | "accept" | "cancel"> {
  /** What there is to choose from. */
  rows: Rows<T>;
  /** A row's text. By default it is the row itself. */
  text?: (row: T) => Text;
  /** Text in the top border. */
  title?: Text;
}

const MAX_LIST_ROWS = 12;
const MIN_WIDTH = 30;
const MAX_WIDTH = 76;
/** The border, the field and the line under it. */
const OTHER_ROWS = 4;
/** What the border and the padding take on both sides. */
const OTHER_COLS = 4;
const FILTER_MS = 3;

/**
 * A box of choices that typing filters, for `app.modal`. Enter or a click takes one.
 *
 * ```ts
 * import { Menu } from "@mullion/curses/widgets";
 *
 * const menu = new Menu({ title: "Branch", rows: ["main", "next"] });
 * console.log(menu.open, menu.choice); // true undefined
 * ```
 */
export class Menu<T> extends Popup<T> {
  /** Its field, which keeps the focus. */
  protected readonly children: readonly Widget[];
  readonly #input: Input;
  readonly #list: List<T>;
  #listWindow: Window | undefined;

  /** Makes a menu that is open. */
  constructor(options: MenuOptions<T>) {
    checkRows("choose from", options?.rows);
    super(options);
    const { rows, text, styles } = options;
    this.#input = new Input({ prompt: "> ", placeholder: "type to filter", styles });
    this.#list = new List({ rows, text, styles, filterTime: FILTER_MS });
    this.children = [this.#input];
    const { mark: _, ...moving } = this.#list.bindings;
    this.bindKeys({
      accept: { keys: ["enter"], help: "Accept", run: () => this.#accept() },
      cancel: { keys: ["escape"], help: "Cancel", run: () => this.close(undefined) },
      ...moving as Record<string, Binding>,
    });
    // The keys that it has been given must get past its field.
    const own = Object.values(options.keys ?? {}).flat();
    for (const binding of Object.values(this.#input.bindings)) {
      binding.keys = binding.keys.filter((key) => !own.includes(key));
    }
  }

  /** Where its box goes in an area. It keeps its size while it is filtered. */
  boundsIn(area: Rect): Rect {
    const wanted = this.#list.measure(MAX_WIDTH);
    const cols = Math.max(MIN_WIDTH, wanted.cols, textWidth(toText(this.title)) + 2);
    return center(area, clamp(wanted.rows, 1, MAX_LIST_ROWS) + OTHER_ROWS, cols + OTHER_COLS);
  }

  /** Draws its field, and the rows that match. */
  protected drawInside(box: Window, _area: Rect, frame: Frame): void {
    const list = this.#list;
    const ruleRows = box.rows > 2 ? 1 : 0;
    const [field, rule, rest] = splitRows(inset(box.area, 0, 1), [1, ruleRows, { share: 1 }]);
    frame.draw(this.#input, box.region(field));
    box.fill(rule, "─", this.styles.muted);
    this.#listWindow = box.region(rest);
    list.filter = this.#input.value;
    list.draw(this.#listWindow, frame);
    // A program's own loop does not know to draw again.
    while (this.isAlone && list.filtering) list.draw(this.#listWindow, frame);
    if (list.count === 0 && !list.filtering) {
      this.#listWindow.put(0, 0, "no match", this.styles.muted);
    }
  }

  /** Uses the keys that its field leaves, the wheel, and a click on a row. */
  protected override handleOwn(event: ScreenEvent): boolean {
    this.#list.filter = this.#input.value;
    if (event.type !== "mouse") return super.handleOwn(event);
    const isChosen = isClickOnRow(this.#list, this.#listWindow, event);
    const isUsed = this.#list.handle(event);
    if (isChosen) this.#accept();
    return isUsed;
  }

  /** Empties its field. */
  protected reopen(): void {
    this.#input.value = "";
    this.#list.filter = "";
    this.#list.index = 0;
  }

  #accept(): void {
    const { selected, count } = this.#list;
    if (count > 0) this.close(selected);
  }
}
