// Rows that open to show others. branch.ts loads them, and outline.ts lists those that show.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Text } from "../../cells/text.ts";
import { BaseWidget, type WidgetOptions } from "../parts/base_widget.ts";
import { highlight } from "../parts/highlight.ts";
import { clickIn } from "../parts/pointer.ts";
import { Query } from "../parts/query.ts";
import type { ScrollAction } from "../parts/scroller.ts";
import { checkFunction, checkRows, checkString, clamp, toPlain, toText } from "../parts/values.ts";
import type { Frame, Rows, WantedSize } from "../parts/widget.ts";
import { type Branch, Branches, type Children, rowAt, type Slot } from "./branch.ts";
import { List } from "./list.ts";
import { Outline } from "./outline.ts";

/** What a {@linkcode Tree} is made from. */
export interface TreeOptions<T> extends WidgetOptions<ScrollAction | "left" | "right" | "toggle"> {
  /** The rows at the top level. */
  rows: Rows<T>;
  /** A row's children, undefined for none, or a promise of either. */
  children: (row: T) => Children<T>;
  /** Whether a row has no children. Without it, `children` is asked about each row that shows. */
  isLeaf?: (row: T) => boolean;
  /** A row's text. By default it is the row itself. */
  text?: (row: T) => Text;
  /** What tells a row from its siblings, so that it stays open and selected. By default, `===`. */
  key?: (row: T) => unknown;
  /** Whether a row is open when it first appears. With it, each loaded row is looked at. */
  startsOpen?: (row: T, depth: number) => boolean;
}

const INDENT = 2;

/** By level. A string that is made afresh has to be flattened before it can be read. */
const indents: string[] = [];

function indentOf(level: number): string {
  indents[level] ??= " ".repeat(INDENT * level);
  return indents[level];
}

function slotOf<T>({ parent, index }: Branch<T>): Slot<T> | undefined {
  return parent && { parent, index };
}

/**
 * A tree that loads what is opened, and costs what it shows. It moves as a list does. Right opens a
 * row, or enters it; Left closes it, or goes to its parent.
 *
 * ```ts
 * import { Tree } from "@mullion/curses/widgets";
 *
 * const tree = new Tree({ rows: [1], children: (n) => [2 * n, 2 * n + 1] });
 * tree.expand(1);
 * console.log(tree.count); // 3
 * ```
 */
export class Tree<T> extends BaseWidget {
  /** Whether the selection is drawn as that of the widget which gets the keys. */
  focused = true;
  readonly #branches: Branches<T>;
  readonly #outline = new Outline<T>();
  readonly #list: List<Slot<T>>;
  readonly #isLeaf: ((row: T) => boolean) | undefined;
  readonly #text: (row: T) => Text;
  readonly #key: (row: T) => unknown;
  #filter = "";
  #query: Query | undefined;
  /** The selected row's key, as it was before the program could change the rows in place. */
  #selectedKey: unknown;
  /** How many levels of indent are left out, so that deep rows can be read. */
  #hiddenLevels = 0;

  /** Makes a tree with its first row selected. */
  constructor(options: TreeOptions<T>) {
    if (typeof options?.children !== "function") {
      throw new TypeError(
        "Cannot make a tree with no children: give { rows, children: (row) => … }",
      );
    }
    super(options);
    const { rows, children, isLeaf, text = toText, key = (row) => row, startsOpen } = options;
    for (const [name, value] of Object.entries({ isLeaf, text, key, startsOpen })) {
      checkFunction(name, value);
    }
    this.#isLeaf = isLeaf;
    this.#text = text;
    this.#key = key;
    this.#branches = new Branches({
      children,
      key,
      startsOpen: startsOpen && ((row, depth) => !isLeaf?.(row) && startsOpen(row, depth)),
      later: (change) => this.#change(change),
    });
    const { styles } = options;
    this.#list = new List({ rows: this.#outline, text: (slot) => this.#lineOf(slot), styles });
    const { mark: _, ...moving } = this.#list.bindings;
    this.bindKeys({
      right: { keys: ["right"], help: "Open", run: () => this.#openOrEnter() },
      left: { keys: ["left"], help: "Close", run: () => this.#closeOrLeave() },
      toggle: { keys: ["space"], run: () => this.#toggle() },
      ...moving,
    });
    this.rows = rows;
  }

  /** The rows at the top level. Setting them asks again for the children of each row that is open. */
  get rows(): Rows<T> {
    return this.#branches.root.rows!;
  }

  set rows(rows: Rows<T>) {
    checkRows("show the rows", rows);
    this.#change(() => this.#branches.setRows(this.#branches.root, rows));
  }

  /** The selected row, or undefined if no row is shown. */
  get selected(): T | undefined {
    const slot = this.#list.selected;
    return slot && rowAt(slot);
  }

  /** The selection's place among the rows that are shown. */
  get index(): number {
    return this.#list.index;
  }

  set index(index: number) {
    this.#list.index = index;
    this.#noteSelection();
  }

  /** How many rows are shown. */
  get count(): number {
    return this.#outline.length;
  }

  /**
   * Shows only the loaded rows that hold all of these words, and their ancestors. A new filter selects
   * its first match, and clearing it leaves that row selected and in view.
   */
  get filter(): string {
    return this.#filter;
  }

  set filter(filter: string) {
    checkString("filter by", filter);
    if (filter === this.#filter) return;
    const query = new Query(filter);
    this.#change(() => {
      if (query.isEmpty) this.#openUpTo(this.#list.selected?.parent);
      this.#filter = filter;
      this.#query = query.isEmpty ? undefined : query;
    });
    if (query.isEmpty) return;
    let first = 0;
    while (first < this.count && !this.#passes(rowAt(this.#outline.at(first)!))) first++;
    this.index = first;
  }

  /**
   * Opens a row that is loaded, and its ancestors. The promise settles when its children have come, or
   * failed to.
   *
   * ```ts
   * import { Tree } from "@mullion/curses/widgets";
   *
   * const tree = new Tree({ rows: ["a"], children: (path) => Promise.resolve([`${path}/b`]) });
   * await tree.expand("a");
   * console.log(tree.count); // 2
   * ```
   */
  expand(row: T): Promise<void> {
    const slot = this.#find(row);
    if (!slot || this.#isLeaf?.(rowAt(slot))) return Promise.resolve();
    this.#change(() => this.#openUpTo(this.#loaded(slot)));
    return slot.parent.branches.get(slot.index)?.loading ?? Promise.resolve();
  }

  /**
   * Closes a row. If the selection was under it, the row takes it.
   *
   * ```ts
   * import { Tree } from "@mullion/curses/widgets";
   *
   * const tree = new Tree({ rows: [1], children: (n) => [2 * n], startsOpen: (n) => n === 1 });
   * tree.collapse(1);
   * console.log(tree.count); // 1
   * ```
   */
  collapse(row: T): void {
    const slot = this.#find(row);
    const branch = slot?.parent.branches.get(slot.index);
    if (!branch) return;
    this.#change(() => {
      branch.isOpen = false;
    });
  }

  /** A row for each that it shows, and all the width that there is. */
  measure(cols: number): WantedSize {
    return { rows: this.count, cols };
  }

  /** Draws the rows in view over the whole window. */
  draw(window: Window, frame?: Frame): void {
    this.beginDraw(window, frame);
    const list = this.#list;
    this.#followLengths(window.rows);
    // The indent takes at most half of the width.
    const levels = Math.floor(window.cols / 2 / INDENT);
    const depth = list.selected?.parent.depth ?? 0;
    const most = Math.max(0, depth - (levels >> 1));
    this.#hiddenLevels = clamp(this.#hiddenLevels, Math.max(0, depth - levels), most);
    list.focused = this.focused;
    list.draw(window, frame);
  }

  /** Uses its keys, and the mouse as a list does. A click on a row's arrow opens or closes it. */
  override handle(event: ScreenEvent): boolean {
    const click = clickIn(this.lastWindow, event);
    const isUsed = event.type === "mouse" ? this.#list.handle(event) : super.handle(event);
    const slot = click && click.y < this.count ? this.#list.selected : undefined;
    const arrowX = slot ? INDENT * Math.max(0, slot.parent.depth - this.#hiddenLevels) : NaN;
    if (click && click.x >= arrowX && click.x < arrowX + INDENT) this.#toggle();
    this.#noteSelection();
    return isUsed;
  }

  #passes(row: T): boolean {
    return this.#query!.test(toPlain(this.#text(row)));
  }

  #noteSelection(): void {
    const slot = this.#list.selected;
    this.#selectedKey = slot && this.#key(rowAt(slot));
  }

  /** Makes a change, lists the rows again, and keeps the selection on its row or an ancestor. */
  #change(change: () => void): void {
    const list = this.#list;
    const { selected, index } = list;
    try {
      change();
    } finally {
      this.#outline.rebuild(this.#branches.root, this.#query && ((row) => this.#passes(row)));
    }
    this.index = selected ? this.#positionNear(selected, index) ?? index : 0;
    this.requestFrame();
  }

  /** Where a row that was selected is now, or else a sibling in its place, or else an ancestor. */
  #positionNear({ parent, index }: Slot<T>, near: number): number | undefined {
    const moved = parent.isRemoved ? -1 : this.#indexIn(parent, this.#selectedKey, index);
    let slot: Slot<T> | undefined = {
      parent,
      index: moved >= 0 ? moved : Math.min(index, parent.length - 1),
    };
    for (; slot; slot = slotOf(slot.parent)) {
      const position = slot.parent.isRemoved ? undefined : this.#outline.positionOf(slot, near);
      if (position !== undefined) return position;
    }
    return undefined;
  }

  /** The index among a branch's rows of the one with a key, or -1. It looks at `guess` first. */
  #indexIn(parent: Branch<T>, key: unknown, guess: number): number {
    const hasKey = (index: number) => Object.is(this.#key(rowAt({ parent, index })), key);
    if (guess < parent.length && hasKey(guess)) return guess;
    for (let index = 0; index < parent.length; index++) if (hasKey(index)) return index;
    return -1;
  }

  /** The selection if that is the row, and else the nearest to the top level that is. */
  #find(row: T): Slot<T> | undefined {
    const key = this.#key(row);
    const { selected } = this.#list;
    if (selected && Object.is(this.#selectedKey, key)) return selected;
    const waiting = [this.#branches.root];
    for (const parent of waiting) {
      const index = this.#indexIn(parent, key, 0);
      if (index >= 0) return { parent, index };
      for (const branch of parent.branches.values()) waiting.push(branch);
    }
    return undefined;
  }

  /** Takes in rows that were added or removed in place, as far as they may be in view. */
  #followLengths(rows: number): void {
    const { index } = this.#list;
    const parents = [this.#branches.root, ...this.#outline.parentsIn(index - rows, index + rows)];
    for (const parent of parents) {
      const { rows, length, isRemoved } = parent;
      const hasChanged = rows && !isRemoved && rows.length !== length;
      if (hasChanged) this.#change(() => this.#branches.setRows(parent, rows));
    }
  }

  /** The branch of a row, with its children asked for: again, if they failed or were forgotten. */
  #loaded(slot: Slot<T>): Branch<T> {
    const known = slot.parent.branches.get(slot.index);
    if (known && !known.rows && !known.loading) this.#branches.load(known);
    return known ?? this.#branches.branchAt(slot);
  }

  #openUpTo(branch: Branch<T> | undefined): void {
    for (; branch; branch = branch.parent) branch.isOpen = branch.failure === undefined;
  }

  /** Whether the row after the selection is its child. */
  get #showsChildren(): boolean {
    const { selected, index } = this.#list;
    return this.#outline.at(index + 1)?.parent === selected?.parent.branches.get(selected.index) &&
      index + 1 < this.count;
  }

  get #isSelectionOpen(): boolean {
    const { selected } = this.#list;
    const branch = selected?.parent.branches.get(selected.index);
    return branch !== undefined && branch.isOpen &&
      (branch.length > 0 || branch.loading !== undefined);
  }

  #toggle(): void {
    const { selected, index } = this.#list;
    if (!selected || this.#isLeaf?.(rowAt(selected))) return;
    const wasOpen = this.#isSelectionOpen;
    const branch = wasOpen ? selected.parent.branches.get(selected.index)! : this.#loaded(selected);
    branch.isOpen = !wasOpen && branch.failure === undefined;
    if (this.#query) return this.#change(() => {});
    // A key must not cost more in a tree that has many open rows.
    if (wasOpen) this.#outline.remove(index, branch);
    else this.#outline.insert(index, branch);
  }

  #openOrEnter(): void {
    if (this.#showsChildren) this.index++;
    else if (!this.#isSelectionOpen) this.#toggle();
  }

  #closeOrLeave(): void {
    const { selected, index } = this.#list;
    if (this.#isSelectionOpen && !this.#query) return this.#toggle();
    const parent = selected && slotOf(selected.parent);
    if (parent) this.index = this.#outline.positionOf(parent, index) ?? index;
  }

  #arrowOf(row: T, branch: Branch<T> | undefined): string {
    if (this.#isLeaf ? this.#isLeaf(row) : branch?.rows?.length === 0) return "  ";
    return branch && this.#outline.looksOpen(branch) ? "▾ " : "▸ ";
  }

  #lineOf(slot: Slot<T>): Text {
    const { accent, muted, error, match } = this.styles;
    const row = rowAt(slot);
    const branch = this.#isLeaf
      ? slot.parent.branches.get(slot.index)
      : this.#branches.branchAt(slot);
    const level = slot.parent.depth - this.#hiddenLevels;
    const text = toText(this.#text(row));
    const line: Text[] = [
      indentOf(clamp(level, 0, this.lastWindow?.cols ?? 0)),
      { text: this.#arrowOf(row, branch), style: accent },
      this.#query ? highlight(text, this.#query, match) : text,
    ];
    if (branch?.failure !== undefined) line.push({ text: `  ${branch.failure}`, style: error });
    else if (branch?.isOpen && !branch.rows) line.push({ text: "  loading…", style: muted });
    return line;
  }
}
