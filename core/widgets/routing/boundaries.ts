// Repaint boundaries: the widgets that were drawn as `independent`, and whether each can be drawn
// again alone with the same result as in a whole frame.
//
// That takes three things. What lay under it is put back first (`Backdrop`). It keeps to its own
// window. And nothing was drawn over it. The last two are found by watching every write to the cells.
import { Backdrop } from "../../api/backdrop.ts";
import { caretOf } from "../../api/pointing.ts";
import type { Window } from "../../api/window.ts";
import { intersect, isEmpty, type Rect } from "../../cells/rect.ts";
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
    return this.backdrop.surface.damage.onWrite ? this : undefined;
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

export class Boundaries {
  /** The innermost one that is being drawn. */
  current: Boundary | undefined;
  /** Stands for the present drawing, of all widgets or of some. */
  pass: object = {};
  /** Set when only a whole frame will do, as after a write between two frames. */
  isSpoiled = false;
  /** Those that are due, in the order of their asking. */
  due: Boundary[] = [];
  #isDrawing = false;
  readonly #byWidget = new Map<Widget, Boundary>();
  /** For each real window that is watched, by row: those that this pass has finished. */
  readonly #finished = new Map<PlacedSurface, Boundary[][]>();
  #hasFinished = false;

  get isEmpty(): boolean {
    return this.#byWidget.size === 0;
  }

  /** Forgets them all, and stops watching. */
  clear(): void {
    for (const boundary of this.#byWidget.values()) boundary.pass = undefined;
    for (const surface of this.#finished.keys()) surface.damage.onWrite = undefined;
    this.#byWidget.clear();
    this.#finished.clear();
    this.due = [];
    this.isSpoiled = false;
  }

  beginPass(): void {
    this.pass = {};
    this.#isDrawing = true;
  }

  endPass(): void {
    this.current = undefined;
    this.#isDrawing = false;
    if (!this.#hasFinished) return;
    this.#hasFinished = false;
    for (const rows of this.#finished.values()) rows.length = 0;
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
    this.current = boundary;
    // Its backdrop holds whatever it lies over, even where it writes nothing.
    this.cover(drawn.window!);
    if (backdrop && !this.#finished.has(backdrop.surface)) this.#watch(backdrop.surface);
    return boundary;
  }

  close(boundary: Boundary): void {
    this.current = boundary.parent;
    if (!boundary.backdrop) return;
    const { surface, area } = boundary.backdrop;
    const rows = this.#finished.get(surface)!;
    for (let y = area.y; y < area.y + area.rows; y++) {
      rows[y] ??= [];
      rows[y]!.push(boundary);
    }
    this.#hasFinished = true;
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
  cover({ bounds }: Window): void {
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

  #watch(surface: PlacedSurface): void {
    const rows: Boundary[][] = [];
    this.#finished.set(surface, rows);
    surface.damage.onWrite = (y, first, last) => {
      if (!this.#isDrawing) this.isSpoiled = true;
      for (let boundary = this.current; boundary; boundary = boundary.parent) {
        const { backdrop } = boundary;
        const isInside = backdrop?.surface === surface && holds(backdrop.area, y, first, last);
        if (!isInside) boundary.backdrop = undefined;
      }
      if (y < rows.length) coverCells(rows[y] ?? [], first, last);
    };
  }
}

function holds({ y, x, rows, cols }: Rect, row: number, first: number, last: number): boolean {
  return row >= y && row < y + rows && first >= x && last < x + cols;
}

function coverCells(boundaries: Boundary[], first: number, last: number): void {
  for (const boundary of boundaries) {
    const area = boundary.backdrop?.area;
    if (area && first < area.x + area.cols && last >= area.x) boundary.backdrop = undefined;
  }
}
