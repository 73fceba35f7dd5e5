// The frame that widgets are given. It draws them, and records them in a scope.
import type { Window } from "../../api/window.ts";
import type { Style } from "../../cells/ink.ts";
import type { Rect } from "../../cells/rect.ts";
import { checkBindings, normalKey } from "../parts/bindings.ts";
import { innerBounds } from "../parts/pointer.ts";
import type { Theme } from "../parts/theme.ts";
import { checkWidget } from "../parts/values.ts";
import type { ActiveBinding, Frame, Widget } from "../parts/widget.ts";
import type { Drawn, Scope } from "./scope.ts";

/** Whoever shows the widgets: an app, a pane's worker, or a container in a program's own loop. */
export interface FrameHost {
  readonly theme: Theme;
  readonly bounds: Rect;
  invalidate(): void;
  redrawIn(ms: number): void;
  watch(promise: PromiseLike<unknown>): void;
  copy(text: string): void;
  /** A blank window above all that has been drawn, for an area of the screen. */
  overlayWindow(bounds: Rect): Window;
}

/** What a frame needs of the router that made it. */
export interface FrameOwner {
  readonly latestFrame: Frame | undefined;
  readonly activeScope: Scope;
  focus(widget: Widget): void;
}

const checked = new WeakSet<Widget>();

/** Widgets are of many shapes, so each look at a member is slow: one check has to do. */
function checkOnce(widget: Widget): void {
  if (checked.has(widget)) return;
  checkWidget("draw", widget);
  checkBindings(widget.bindings ?? {});
  checked.add(widget);
}

/** The bindings of a widget and its ancestors, the root's first, each with the keys that reach it. */
export function bindingsAlong(path: Widget[]): ActiveBinding[] {
  const taken = new Set<string>();
  const byWidget = path.map(({ bindings = {} }) =>
    Object.entries(bindings).flatMap(([name, binding]) => {
      if (binding.when?.() === false) return [];
      const keys = binding.keys.filter((key) => !taken.has(normalKey(key, name)));
      for (const key of keys) taken.add(normalKey(key, name));
      return [{ name, keys, help: binding.help, run: () => binding.run() }];
    })
  );
  return byWidget.reverse().flat();
}

/** The nearest region with a border that a window is, or is part of. */
function paneOf(window: Window): Window | undefined {
  for (let pane = window; pane.parent; pane = pane.parent) {
    if (pane.bounds.cols > pane.cols) return pane;
  }
  return undefined;
}

function styleBorder(pane: Window, style: Style): void {
  const outer = pane.parent!;
  const origin = innerBounds(outer);
  const { bounds } = pane;
  const { rows, cols } = bounds;
  const y = bounds.y - origin.y;
  const x = bounds.x - origin.x;
  outer.restyle({ y, x, rows: 1, cols }, style);
  outer.restyle({ y: y + rows - 1, x, rows: 1, cols }, style);
  outer.restyle({ y, x, rows, cols: 1 }, style);
  outer.restyle({ y, x: x + cols - 1, rows, cols: 1 }, style);
}

export class RecordingFrame implements Frame {
  readonly theme: Theme;
  /** The way up from the focus when a widget read `bindings`, if one did. */
  pathOfBindings: Widget[] | undefined;
  readonly #host: FrameHost;
  readonly #owner: FrameOwner;
  readonly #stylesBorders: boolean;
  /** While a tree is being drawn: its scope, and the widget whose `draw` is running. */
  #scope: Scope | undefined;
  #parent: Drawn | undefined;
  #overlays: { widget: Widget; bounds: Rect; parent: Drawn | undefined }[] = [];
  #focusedPane: Window | undefined;

  constructor(host: FrameHost, owner: FrameOwner) {
    this.theme = host.theme;
    this.#host = host;
    this.#owner = owner;
    this.#stylesBorders = Object.keys(this.theme.border).length > 0;
  }

  get bounds(): Rect {
    return this.#host.bounds;
  }

  get isLatest(): boolean {
    return this.#owner.latestFrame === this;
  }

  get focused(): Widget | undefined {
    const { isActive, focus } = this.#owner.activeScope;
    return isActive ? focus : undefined;
  }

  get bindings(): ActiveBinding[] {
    this.pathOfBindings = this.#owner.activeScope.focusPath;
    return bindingsAlong(this.pathOfBindings);
  }

  /** Draws a scope's root, and then all that was asked to be drawn over it. */
  drawTree(scope: Scope, window: Window): void {
    this.#scope = scope;
    scope.beginTree();
    try {
      this.draw(scope.root, window);
      for (const { widget, bounds, parent } of this.#overlays) {
        this.#parent = parent;
        this.#draw(widget, this.#host.overlayWindow(bounds), "overlay");
      }
    } finally {
      this.#scope = undefined;
      this.#parent = undefined;
      this.#overlays = [];
    }
  }

  #checkDrawing(): Scope {
    if (this.#scope) return this.#scope;
    throw new TypeError(
      "Cannot draw with a frame that has ended: ask for another with invalidate()",
    );
  }

  draw(child: Widget, window: Window): void {
    this.#draw(child, window, "child");
  }

  #draw(widget: Widget, window: Window, kind: "child" | "overlay"): void {
    const scope = this.#checkDrawing();
    checkOnce(widget);
    if (typeof window?.put !== "function") {
      throw new TypeError("Cannot draw a widget there: give a window, such as window.region(area)");
    }
    const parent = this.#parent;
    const takesFocus = "focused" in widget;
    const isStop = takesFocus && window.rows > 0 && window.cols > 0;
    const drawn = { widget, window, parent, isOverlay: kind === "overlay", isStop };
    scope.record(drawn);
    const hasFocus = scope.isActive && widget === scope.focus;
    if (takesFocus) widget.focused = hasFocus;
    if (hasFocus || this.#stylesBorders) this.#markPane(window, hasFocus);
    this.#parent = drawn;
    try {
      widget.draw(window, this);
    } finally {
      this.#parent = parent;
    }
  }

  #markPane(window: Window, hasFocus: boolean): void {
    const pane = paneOf(window);
    if (!pane || pane === this.#focusedPane) return;
    if (this.#stylesBorders) styleBorder(pane, this.theme.border);
    if (!hasFocus) return;
    styleBorder(pane, this.theme.focusedBorder);
    this.#focusedPane = pane;
  }

  overlay(widget: Widget, bounds: Rect): void {
    this.#checkDrawing();
    this.#overlays.push({ widget, bounds, parent: this.#parent });
  }

  hasFocusIn(widget: Widget): boolean {
    const scope = this.#scope ?? this.#owner.activeScope;
    return scope.focus === widget ||
      (scope.focus !== undefined && scope.focusPath.includes(widget));
  }

  // These may be kept, and called without their frame.
  readonly invalidate = (): void => this.#host.invalidate();
  readonly redrawIn = (ms: number): void => this.#host.redrawIn(ms);

  watch(promise: PromiseLike<unknown>): void {
    this.#host.watch(promise);
  }

  focus(widget: Widget): void {
    this.#owner.focus(widget);
  }

  copy(text: string): void {
    this.#host.copy(text);
  }
}
