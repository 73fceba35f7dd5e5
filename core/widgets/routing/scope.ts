// One tree of widgets as it was last drawn, and its focus. An app has one, and one more for each modal.
//
// The tree is a by-product of drawing: a list of what was drawn, in order, each with its parent. That
// gives the mouse's target, the order of Tab, and the way up for a key.
import type { MouseEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { isUnder } from "../parts/pointer.ts";
import type { Widget } from "../parts/widget.ts";
import type { Boundary } from "./boundaries.ts";
import { isSameList } from "./listing.ts";

/** One widget, as one frame drew it. */
export interface Drawn {
  widget: Widget;
  /** Undefined for a container's children before its first draw. */
  window: Window | undefined;
  parent: Drawn | undefined;
  isOverlay: boolean;
  /** Whether it can take the focus, and has room to be seen. */
  isStop: boolean;
  /** That of the nearest independent widget from it up. */
  boundary?: Boundary;
}

/** A widget and its ancestors, from it up to the root. */
export function pathFrom(drawn: Drawn | undefined): Widget[] {
  const path: Widget[] = [];
  for (; drawn; drawn = drawn.parent) path.push(drawn.widget);
  return path;
}

function isBelow({ parent }: Drawn, ancestor: Drawn): boolean {
  return parent !== undefined && (parent === ancestor || isBelow(parent, ancestor));
}

function stopsIn(tree: Drawn[]): Widget[] {
  return [...new Set(tree.filter(({ isStop }) => isStop).map(({ widget }) => widget))];
}

export class Scope {
  readonly root: Widget;
  /** The widget that gets the keys while the scope is active. */
  focus: Widget | undefined;
  /** False under a modal, and in a container or a pane that does not have the focus itself. */
  isActive = true;
  /** A widget that takes the focus if it is drawn: one that was asked for, or lost it by not being. */
  wish: Widget | undefined;
  #tree: Drawn[] = [];
  #next: Drawn[] = [];

  constructor(root: Widget) {
    this.root = root;
  }

  /** What was drawn, in order. */
  get tree(): readonly Drawn[] {
    return this.#tree;
  }

  get hasStops(): boolean {
    return this.#tree.some(({ isStop }) => isStop);
  }

  find(widget: Widget | undefined): Drawn | undefined {
    return this.#tree.find((drawn) => drawn.widget === widget);
  }

  /** The way of a key. */
  get focusPath(): Widget[] {
    const drawn = this.find(this.focus);
    return drawn ? pathFrom(drawn) : [this.root];
  }

  beginTree(): void {
    this.#next = [];
  }

  /** Adds a widget that is about to be drawn. The first stop takes the focus, if none has it. */
  record(drawn: Drawn): void {
    this.#next.push(drawn);
    if (drawn.isStop) this.focus ??= drawn.widget;
  }

  /** Puts the new tree in force. True if the focus has moved, so that it was drawn wrongly. */
  endTree(): boolean {
    const { focus, wish } = this;
    const old = this.#tree;
    this.#tree = this.#next;
    const isGone = focus && !this.#tree.some(({ widget, isStop }) => isStop && widget === focus);
    if (wish && this.focusOn(wish)) {
      this.wish = undefined;
    } else if (isGone) {
      this.#setFocus(this.#neighbourOf(focus, old));
      this.wish ??= focus;
    }
    return this.focus !== focus;
  }

  /** Puts what was recorded in the place of all below one widget. False if the stops are others. */
  endBranch(top: Drawn): boolean {
    const start = this.#tree.indexOf(top) + 1;
    const old = this.#tree.filter((drawn) => isBelow(drawn, top));
    if (!isSameList(stopsIn(old), stopsIn(this.#next))) return false;
    const { focusPath } = this;
    const rest = this.#tree.slice(start + old.length);
    this.#tree = [...this.#tree.slice(0, start), ...this.#next, ...rest];
    return isSameList(focusPath, this.focusPath);
  }

  /** The stop that has taken a widget's place, or else the one before: in its parent, if that has any. */
  #neighbourOf(gone: Widget, old: Drawn[]): Widget | undefined {
    const stopsUnder = (ancestor: Widget) =>
      stopsIn(this.#tree.filter((drawn) => pathFrom(drawn).includes(ancestor)));
    const ancestors = pathFrom(old.find(({ widget }) => widget === gone)).slice(1);
    const stops = ancestors.map(stopsUnder).find(({ length }) => length > 0) ?? stopsIn(this.#tree);
    const oldStops = stopsIn(old);
    const earlier = oldStops.slice(0, oldStops.indexOf(gone));
    const before = earlier.findLast((stop) => stops.includes(stop));
    return stops[before ? stops.indexOf(before) + 1 : 0] ?? before;
  }

  #setFocus(widget: Widget | undefined): void {
    this.#blur();
    this.focus = widget;
    if (widget) widget.focused = this.isActive;
  }

  /** Gives the focus to a widget, or to the first stop in it. False if there is none. */
  focusOn(widget: Widget): boolean {
    const stop = this.#tree.find((drawn) => drawn.isStop && pathFrom(drawn).includes(widget));
    if (stop) this.#setFocus(stop.widget);
    return stop !== undefined;
  }

  /** Moves the focus one stop on, or back for -1. False if it has gone round an end, or is nowhere. */
  step(step: number): boolean {
    const stops = stopsIn(this.#tree);
    const next = stops.indexOf(this.focus!) + step;
    if (stops.length > 0) this.#setFocus(stops[(next + stops.length) % stops.length]);
    return next >= 0 && next < stops.length;
  }

  /** Gives the focus to the first stop, or for -1 to the last. */
  enter(step: number): void {
    this.#setFocus(stopsIn(this.#tree).at(step > 0 ? 0 : -1));
  }

  /** The topmost widget under the pointer. */
  hit(event: MouseEvent): Drawn | undefined {
    return this.#tree.findLast(({ window }) => window && isUnder(window, event));
  }

  /** Gives the focus to the nearest stop from a widget up. */
  focusNear(drawn: Drawn | undefined): void {
    while (drawn && !drawn.isStop) drawn = drawn.parent;
    if (drawn) this.#setFocus(drawn.widget);
  }

  get overlays(): Widget[] {
    return this.#tree.filter(({ isOverlay }) => isOverlay).map(({ widget }) => widget);
  }

  /** Takes the focus from its widget, and remembers which that is. */
  deactivate(): void {
    this.isActive = false;
    this.#blur();
  }

  /** A widget may have given up the property, and with it the focus. */
  #blur(): void {
    if (this.focus && "focused" in this.focus) this.focus.focused = false;
  }
}
