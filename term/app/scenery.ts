// All that an app shows, from the bottom up: its root, each modal, and the notices. Each of the first
// two may have panes that workers draw in, and overlays.
import type { MouseEvent } from "../../core/api/events.ts";
import type { Window } from "../../core/api/window.ts";
import type { Rect } from "../../core/cells/rect.ts";
import { hostOf } from "../../core/widgets/parts/pointer.ts";
import type { Theme } from "../../core/widgets/parts/theme.ts";
import type { Router } from "../../core/widgets/routing/router.ts";
import type { Scope } from "../../core/widgets/routing/scope.ts";
import type { Screen } from "../api/screen.ts";
import { Layers } from "./layers.ts";
import { Notices } from "./notices.ts";
import { linkOf, type PaneLink } from "./pane_link.ts";

export class Scenery {
  readonly notices: Notices = new Notices();
  readonly #screen: Screen;
  readonly #router: Router;
  readonly #layers: Layers;
  /** The panes of the last draw, and all that have been drawn and not released. */
  #panes: PaneLink[] = [];
  readonly #knownPanes = new Set<PaneLink>();
  #noticeWindows: Window[] = [];
  /** The windows in the order that they were last stacked in. */
  #stack: Window[] = [];

  constructor(screen: Screen, router: Router) {
    this.#screen = screen;
    this.#router = router;
    this.#layers = new Layers(screen);
  }

  overlayWindow(bounds: Rect): Window {
    return this.#layers.next("box", bounds);
  }

  draw(theme: Theme): void {
    this.#router.draw((scope) => this.#windowFor(scope));
    const { notices } = this;
    this.#noticeWindows = notices.isEmpty
      ? []
      : notices.draw(this.#screen.bounds, theme, (bounds) => this.overlayWindow(bounds));
    for (const window of this.#noticeWindows) this.#router.boundaries.cover(window);
    this.#layers.closeUnused();
    this.#arrange();
  }

  /** Draws independent widgets alone. False if a whole frame is needed. */
  drawDue(): boolean {
    const { tree } = this.#router.scopes[0]!;
    if (!this.#router.drawDue()) return false;
    // They may have drawn other panes than before.
    const { scopes } = this.#router;
    if (scopes.length > 1 || scopes[0]!.tree !== tree) this.#arrange();
    return true;
  }

  #windowFor(scope: Scope): Window {
    const { root, bounds } = this.#screen;
    if (scope === this.#router.scopes[0]) {
      this.#layers.rewind();
      return root.erase();
    }
    const { boundsIn } = scope.root as { boundsIn?(area: Rect): Rect };
    if (!boundsIn) return this.#layers.next("sheet", bounds);
    return this.#layers.next("shadowed box", boundsIn.call(scope.root, bounds));
  }

  /** Hides the panes that were not drawn, and stacks the windows in the order of drawing. */
  #arrange(): void {
    const { root } = this.#screen;
    const panes: PaneLink[] = [];
    const stack: Window[] = [];
    for (const scope of this.#router.scopes) {
      for (const { widget, window, parent, isOverlay } of scope.tree) {
        const pane = linkOf(widget);
        if ((isOverlay || !parent) && window !== root) stack.push(window!);
        if (pane?.window) stack.push(pane.window);
        if (pane) panes.push(pane);
      }
    }
    stack.push(...this.#noticeWindows);
    for (const pane of this.#panes) if (!panes.includes(pane)) pane.hide();
    for (const pane of panes) this.#knownPanes.add(pane);
    this.#panes = panes;
    const isSame = stack.length === this.#stack.length &&
      stack.every((w, i) => w === this.#stack[i]);
    this.#stack = stack;
    if (!isSame) stack.forEach((window) => window.raise());
  }

  /** An event on a pane's own window counts as one on the window that the pane was drawn in. */
  lookBeneath(event: MouseEvent): void {
    const pane = this.#panes.find(({ window }) => window === event.window);
    if (pane?.place) event.window = hostOf(pane.place);
  }

  isOnNotice({ window }: MouseEvent): boolean {
    return this.#noticeWindows.includes(window!);
  }

  /** Closes all its windows. */
  close(): void {
    this.notices.clear();
    this.#router.boundaries.clear();
    this.#layers.rewind();
    this.#layers.closeUnused();
    for (const pane of this.#knownPanes) pane.release();
    this.#knownPanes.clear();
    this.#panes = [];
    this.#stack = [];
  }
}
