// Repaint boundaries: the widgets that were drawn as `independent`, and whether each can be drawn
// again alone with the same result as in a whole frame.
//
// That takes three things. What lay under it is put back first (`Backdrop`). It keeps to its own
// window. And nothing was drawn over it. The last two are found by watching every write to the cells.
import { Backdrop } from "../../api/backdrop.ts";
import { caretOf } from "../../api/pointing.ts";
import type { Window } from "../../api/window.ts";
import type { WriteWatcher } from "../../cells/damage.ts";
import { contains, intersect, isEmpty, NO_RECT, type Rect } from "../../cells/rect.ts";
import type { PlacedSurface } from "../../scene/placed_surface.ts";
import type { Widget } from "../parts/widget.ts";
import type { Drawn, Scope } from "./scope.ts";

export class Boundary {
  readonly drawn: Drawn;
  readonly scope: Scope;
  /** The one that it lies in. */
  readonly parent: Boundary | undefined;
  /** Undefined once it is known that the widget cannot be drawn alone. */
  backdrop: Backdrop | undefined;
  /** The pass in which it was last drawn, until it is dropped. */
  pass: object | undefined;
  hasChildren = false;
  /** Whether its widget has said that it can draw over what it left, with no backdrop put back. */
  keepsCells = false;
  /** Whether its widget has asked to be drawn again. */
  isDue = false;

  constructor(drawn: Drawn, scope: Scope, parent: Boundary | undefined) {
    this.drawn = drawn;
    this.scope = scope;
    this.parent = parent;
    this.backdrop = Backdrop.save(drawn.window!);
  }

  /** Has it, and all that it lies in, be drawn only in whole frames. */
  dissolve(): void {
    this.backdrop = undefined;
    this.parent?.dissolve();
  }

  /** What has to be drawn for its widget: itself, or the nearest around it that can be alone. */
  get drawable(): Boundary | undefined {
    if (!this.backdrop) return this.parent?.drawable;
    // A window that has been resized has a new record of damage, which nobody watches.
    return this.backdrop.surface.damage.watcher ? this : undefined;
  }

  liesIn(other: Boundary): boolean {
    return this.parent !== undefined && (this.parent === other || this.parent.liesIn(other));
  }

  /** What has to stay the same of the terminal's cursor when it is drawn alone. */
  get caret(): unknown {
    const { backdrop } = this;
    return backdrop && caretOf(backdrop.surface, backdrop.area);
  }
}

/** Watches one real window. */
class Watcher implements WriteWatcher {
  top = 0;
  bottom = -1;
  left = 0;
  right = -1;
  /** By row: the boundaries that this pass has finished. */
  readonly finished: Boundary[][] = [];
  readonly surface: PlacedSurface;
  readonly #boundaries: Boundaries;

  constructor(surface: PlacedSurface, boundaries: Boundaries) {
    this.surface = surface;
    this.#boundaries = boundaries;
  }

  /** Writes within this area are no news. */
  allow({ y, x, rows, cols }: Rect): void {
    this.top = y;
    this.bottom = y + rows - 1;
    this.left = x;
    this.right = x + cols - 1;
  }

  wrote(y: number, first: number, last: number): void {
    const boundaries = this.#boundaries;
    if (!boundaries.isDrawing) boundaries.isSpoiled = true;
    for (let boundary = boundaries.current; boundary; boundary = boundary.parent) {
      const { backdrop } = boundary;
      const isInside = backdrop?.surface === this.surface && contains(backdrop.area, y, first) &&
        contains(backdrop.area, y, last);
      if (!isInside) boundary.backdrop = undefined;
    }
    for (const boundary of this.finished[y] ?? []) {
      const area = boundary.backdrop?.area;
      if (area && first < area.x + area.cols && last >= area.x) boundary.backdrop = undefined;
    }
  }
}

export class Boundaries {
  /** Stands for the present drawing, of all widgets or of some. */
  pass: object = {};
  /** Set when only a whole frame will do, as after a write between two frames. */
  isSpoiled = false;
  /** Those that are due, in the order of their asking. */
  due: Boundary[] = [];
  isDrawing = false;
  #current: Boundary | undefined;
  readonly #byWidget = new Map<Widget, Boundary>();
  #watchers: Watcher[] = [];

  /** The innermost one that is being drawn. */
  get current(): Boundary | undefined {
    return this.#current;
  }

  /** Nearly all writes are a widget's own, in its own window. Those cost only a comparison. */
  set current(boundary: Boundary | undefined) {
    const isAlone = boundary !== undefined && !boundary.parent && !boundary.hasChildren;
    const backdrop = isAlone ? boundary.backdrop : undefined;
    this.#current = boundary;
    for (let i = 0; i < this.#watchers.length; i++) {
      const watcher = this.#watchers[i]!;
      watcher.allow(backdrop?.surface === watcher.surface ? backdrop.area : NO_RECT);
    }
  }

  get isEmpty(): boolean {
    return this.#byWidget.size === 0;
  }

  /** Forgets them all, and stops watching. */
  clear(): void {
    this.isSpoiled = false;
    if (this.isEmpty) return;
    for (const boundary of this.#byWidget.values()) boundary.pass = undefined;
    for (const { surface } of this.#watchers) surface.damage.watcher = undefined;
    this.#byWidget.clear();
    this.#watchers = [];
    this.due = [];
  }

  beginPass(): void {
    this.pass = {};
    this.isDrawing = true;
  }

  endPass(): void {
    this.current = undefined;
    this.isDrawing = false;
    for (let i = 0; i < this.#watchers.length; i++) {
      const { finished } = this.#watchers[i]!;
      if (finished.length > 0) finished.length = 0;
    }
  }

  has(widget: Widget): boolean {
    return this.#byWidget.has(widget);
  }

  /** Notes that a widget wants to be drawn again. False if it was not drawn as independent. */
  ask(widget: Widget): boolean {
    const boundary = this.#byWidget.get(widget);
    if (!boundary) return false;
    if (!boundary.isDue) this.due.push(boundary);
    boundary.isDue = true;
    return true;
  }

  /** Call before a widget is drawn, and `close` afterwards. */
  open(drawn: Drawn, scope: Scope): Boundary {
    const boundary = new Boundary(drawn, scope, this.current);
    const { backdrop } = boundary;
    this.#byWidget.set(drawn.widget, boundary);
    if (backdrop) this.#watcherOf(backdrop.surface);
    this.current = boundary;
    // Its backdrop holds whatever it lies over, even where it writes nothing.
    this.cover(drawn.window!);
    return boundary;
  }

  close(boundary: Boundary): void {
    this.current = boundary.parent;
    if (!boundary.backdrop) return;
    const { surface, area } = boundary.backdrop;
    const rows = this.#watcherOf(surface).finished;
    for (let y = area.y; y < area.y + area.rows; y++) {
      rows[y] ??= [];
      rows[y]!.push(boundary);
    }
  }

  /** Drops those in one that is about to be drawn again. */
  dropWithin(outer: Boundary): void {
    for (const [widget, boundary] of this.#byWidget) {
      if (!boundary.liesIn(outer)) continue;
      boundary.pass = undefined;
      this.#byWidget.delete(widget);
    }
  }

  /** Notes that a window lies over all that has been drawn. */
  cover(window: Window): void {
    if (this.isEmpty) return;
    const { bounds } = window;
    const { current } = this;
    for (const boundary of this.#byWidget.values()) {
      const { backdrop } = boundary;
      if (!backdrop || boundary === current || current?.liesIn(boundary)) continue;
      const { surface: { screenY, screenX }, area } = backdrop;
      const covered = { ...bounds, y: bounds.y - screenY, x: bounds.x - screenX };
      if (!isEmpty(intersect(area, covered))) boundary.backdrop = undefined;
    }
  }

  /** A widget keeps only its last frame, so one that is drawn twice cannot ask for both places. */
  dissolveRepeated(scopes: readonly Scope[]): void {
    const seen = new Map<Widget, Drawn>();
    for (const drawn of scopes.flatMap(({ tree }) => tree)) {
      const first = seen.get(drawn.widget);
      seen.set(drawn.widget, drawn);
      if (!first || first.boundary === drawn.boundary) continue;
      first.boundary?.dissolve();
      drawn.boundary?.dissolve();
    }
  }

  #watcherOf(surface: PlacedSurface): Watcher {
    const known = this.#watchers.find((watcher) => watcher.surface === surface);
    if (known) return known;
    const watcher = new Watcher(surface, this);
    this.#watchers.push(watcher);
    surface.damage.watcher = watcher;
    return watcher;
  }
}
