// Draws trees of widgets, and says which of them an event is offered to, in which order.
import type { MouseEvent, ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { BaseWidget } from "../parts/base_widget.ts";
import { bindingsFor, keyName, runBindings } from "../parts/bindings.ts";
import { checkWidget } from "../parts/values.ts";
import type { ActiveBinding, Widget } from "../parts/widget.ts";
import { Boundaries, type Boundary } from "./boundaries.ts";
import { type FrameHost, Recorder, type RecorderOwner } from "./recorder.ts";
import { bindingsAlong, isSameList, Listing } from "./listing.ts";
import { type Drawn, pathFrom, Scope } from "./scope.ts";

/** A frame is drawn again if it turns out to show the wrong focus, but not for ever. */
const MAX_PASSES = 3;

function haveSameBindings(path: Widget[], other: Widget[]): boolean {
  if (isSameList(path, other)) return true;
  const hasBindings = ({ bindings }: Widget): boolean => bindings !== undefined;
  return isSameList(path.filter(hasBindings), other.filter(hasBindings));
}

/** 1 for Tab, -1 for Shift+Tab, and otherwise 0. */
export function tabStep(event: ScreenEvent): number {
  const key = keyName(event);
  if (key === "tab") return 1;
  return key === "shift+tab" ? -1 : 0;
}

export class Router implements RecorderOwner {
  latestRecorder: Recorder | undefined;
  readonly boundaries: Boundaries = new Boundaries();
  readonly listing: Listing = new Listing();
  /** The root's, and then each modal's. The last gets all input. */
  readonly scopes: Scope[];
  /** False while the whole has no focus, as a container or a pane among other widgets. */
  isFocused = true;
  readonly #host: FrameHost;
  /** The way up from the widget that a button was pressed on, until it is released. */
  #pressed: Widget[] | undefined;
  #isDrawing = false;

  constructor(host: FrameHost, root: Widget) {
    this.#host = host;
    this.scopes = [new Scope(root)];
  }

  get activeScope(): Scope {
    return this.scopes.at(-1)!;
  }

  get bindings(): ActiveBinding[] {
    return bindingsAlong(this.activeScope.focusPath);
  }

  /** Draws every scope. `windowFor` gives each its window, and is asked again in each pass. */
  draw(windowFor: (scope: Scope) => Window): void {
    this.#isDrawing = true;
    try {
      for (let pass = 1; this.#drawPass(windowFor) && pass < MAX_PASSES; pass++);
    } finally {
      this.#isDrawing = false;
      this.boundaries.endPass();
    }
    if (!this.boundaries.isEmpty) this.boundaries.dissolveRepeated(this.scopes);
  }

  /** True if another is due. */
  #drawPass(windowFor: (scope: Scope) => Window): boolean {
    const recorder = new Recorder(this.#host, this);
    this.latestRecorder = recorder;
    this.boundaries.clear();
    this.boundaries.beginPass();
    let isWrong = false;
    for (const scope of this.scopes) {
      scope.isActive = this.isFocused && scope === this.activeScope;
      recorder.drawTree(scope, windowFor(scope));
      if (scope.endTree() && scope.isActive) isWrong = true;
    }
    const { pathOfBindings: listed } = recorder;
    return isWrong ||
      (listed !== undefined && !haveSameBindings(listed, this.activeScope.focusPath));
  }

  /**
   * Draws the independent widgets that have asked, or that ask meanwhile, each at most once. False if
   * the screen would not be as a whole frame leaves it.
   */
  drawDue(): boolean {
    const { boundaries, latestRecorder: recorder } = this;
    if (!recorder || boundaries.isSpoiled || recorder.theme !== this.#host.theme) return false;
    this.#isDrawing = true;
    boundaries.beginPass();
    try {
      const { due } = boundaries;
      const later: Boundary[] = [];
      for (let i = 0; i < due.length; i++) {
        const asker = due[i]!;
        const boundary = asker.drawable;
        // One that has been dropped was drawn afresh with the one around it.
        if (!asker.pass) continue;
        if (!boundary) return false;
        asker.isDue = boundary.pass === boundaries.pass;
        if (asker.isDue) later.push(asker);
        else if (!recorder.redraw(boundary)) return false;
        if (boundary.hasChildren) boundaries.dissolveRepeated(this.scopes);
      }
      boundaries.due = later;
    } finally {
      this.#isDrawing = false;
      boundaries.endPass();
    }
    const { pathOfBindings: listed } = recorder;
    // A binding's `when` may go by what was drawn.
    return !listed || this.listing.holdsFor(listed);
  }

  /** Stands in for a first draw, so that keys which come before it have somewhere to go. */
  assumeTree(childrenOf: (widget: Widget) => readonly Widget[]): void {
    const scope = this.activeScope;
    const record = (widget: Widget, parent: Drawn | undefined): void => {
      const isStop = "focused" in widget;
      const drawn = { widget, window: undefined, parent, isOverlay: false, isStop };
      scope.record(drawn);
      if (isStop) widget.focused = scope.isActive && widget === scope.focus;
      for (const child of childrenOf(widget)) record(child, drawn);
    };
    scope.beginTree();
    record(scope.root, undefined);
    scope.endTree();
  }

  focus(widget: Widget): void {
    checkWidget("give the focus to", widget);
    const before = this.activeScope.focus;
    this.boundaries.current?.dissolve();
    // In the middle of a frame, some of it has been drawn with the focus where it is.
    const owner = this.#isDrawing
      ? undefined
      : this.scopes.findLast((scope) => scope.focusOn(widget));
    for (const scope of owner ? [owner] : this.scopes) scope.wish = owner ? undefined : widget;
    if (!this.#isDrawing && widget !== before) this.#host.invalidate();
  }

  /** The widgets to offer an event to, in turn. A press moves the focus. */
  route(event: ScreenEvent): Widget[] {
    const scope = this.activeScope;
    const isPress = event.type === "mouse" && event.action === "press";
    if (isPress || event.type === "key") scope.wish = undefined;
    if (event.type !== "mouse") return scope.focusPath;
    if (isPress) return this.#routePress(scope, event);
    const pressed = event.action === "drag" || event.action === "release"
      ? this.#pressed
      : undefined;
    if (event.action === "release") this.#pressed = undefined;
    if (pressed) return pathFrom(scope.find(pressed[0]));
    return this.#pathUnder(scope, scope.hit(event));
  }

  #pathUnder(scope: Scope, hit: Drawn | undefined): Widget[] {
    return hit ? pathFrom(hit) : [scope.root];
  }

  #routePress(scope: Scope, event: MouseEvent): Widget[] {
    const hit = scope.hit(event);
    const path = this.#pathUnder(scope, hit);
    scope.focusNear(hit);
    this.#pressed = path;
    return [...scope.overlays.filter((overlay) => !path.includes(overlay)), ...path];
  }

  /** Offers an event to a widget's `handle`, and then to its bindings. */
  offer(widget: Widget, event: ScreenEvent): boolean {
    if (widget.handle?.(event)) return true;
    // Its `handle` has run them.
    if (widget instanceof BaseWidget) return false;
    return runBindings(widget.bindings, event, this.#host);
  }

  /**
   * Offers an event all the way up, and last lets Tab move the focus. Returns whether it was used. A
   * Tab that goes round the end counts as unused, so that the focus can leave.
   */
  dispatch(event: ScreenEvent): boolean {
    if (this.route(event).some((widget) => this.offer(widget, event))) return true;
    const step = tabStep(event);
    return step !== 0 && this.activeScope.step(step);
  }

  /** Whether an event is one of those that come in floods, and is known to leave the tree as it is. */
  keepsLayout(event: ScreenEvent): boolean {
    if (event.type === "mouse") return event.action !== "press" && event.action !== "release";
    const { focus } = this.activeScope;
    if (!focus || event.type !== "key") return false;
    const [binding] = bindingsFor(focus.bindings, keyName(event));
    return binding ? binding.keepsLayout === true : focus.takesText === true && event.text !== "";
  }
}
