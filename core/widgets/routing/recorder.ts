// Draws one whole frame's widgets, and records them in their scopes. Until the next whole frame, it
// draws again those that are independent.
import type { Window } from "../../api/window.ts";
import type { Style } from "../../cells/ink.ts";
import type { Rect } from "../../cells/rect.ts";
import type { ImageProtocol, PixelSize } from "../../protocol/capabilities.ts";
import { checkBindings } from "../parts/bindings.ts";
import { innerBounds } from "../parts/pointer.ts";
import type { Theme } from "../parts/theme.ts";
import { checkWidget } from "../parts/values.ts";
import type { ActiveBinding, Widget } from "../parts/widget.ts";
import type { Boundaries, Boundary } from "./boundaries.ts";
import type { Listing } from "./listing.ts";
import { RecordingFrame } from "./recording_frame.ts";
import type { Drawn, Scope } from "./scope.ts";

/** How the terminal shows pictures. */
export interface Graphics {
  readonly images: ImageProtocol;
  readonly cellSize: PixelSize | undefined;
}

export const NO_GRAPHICS: Graphics = { images: "cells", cellSize: undefined };

/** Whoever shows the widgets: an app, a pane's worker, or a container in a program's own loop. */
export interface FrameHost {
  readonly theme: Theme;
  readonly bounds: Rect;
  /** To read it has the terminal asked. */
  readonly graphics: Graphics;
  /** Whether it ever has independent widgets drawn alone. */
  readonly drawsParts: boolean;
  /** `asker` is the independent widget that the request comes from, if any. */
  invalidate(asker?: Widget): void;
  redrawIn(ms: number, asker?: Widget): void;
  watch(promise: PromiseLike<unknown>): void;
  copy(text: string): void;
  /** A blank window above all that has been drawn, for an area of the screen. */
  overlayWindow(bounds: Rect): Window;
}

/** What a recorder needs of the router that made it. */
export interface RecorderOwner {
  readonly latestRecorder: Recorder | undefined;
  readonly activeScope: Scope;
  readonly boundaries: Boundaries;
  readonly listing: Listing;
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

function hasRoom(window: Window): boolean {
  return window.rows > 0 && window.cols > 0;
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

export class Recorder {
  readonly theme: Theme;
  readonly host: FrameHost;
  readonly owner: RecorderOwner;
  /** The way up from the focus when a widget read `bindings`, if one did. */
  pathOfBindings: Widget[] | undefined;
  readonly #boundaries: Boundaries;
  readonly #stylesBorders: boolean;
  /** What the next widget is given. */
  #frame: RecordingFrame;
  /** While a tree is being drawn: its scope, and the widget whose `draw` is running. */
  #scope: Scope | undefined;
  #parent: Drawn | undefined;
  /** The boundary that is being drawn alone. */
  #redrawn: Boundary | undefined;
  #overlays: { widget: Widget; bounds: Rect; parent: Drawn | undefined }[] = [];
  #focusedPane: Window | undefined;

  constructor(host: FrameHost, owner: RecorderOwner) {
    this.theme = host.theme;
    this.host = host;
    this.owner = owner;
    this.#boundaries = owner.boundaries;
    this.#stylesBorders = Object.keys(this.theme.border).length > 0;
    this.#frame = new RecordingFrame(this);
  }

  get isLatest(): boolean {
    return this.owner.latestRecorder === this;
  }

  listBindings(): ActiveBinding[] {
    this.pathOfBindings = this.owner.activeScope.focusPath;
    return this.owner.listing.along(this.pathOfBindings);
  }

  /** Draws a scope's root, and then all that was asked to be drawn over it. */
  drawTree(scope: Scope, window: Window): void {
    this.#scope = scope;
    scope.beginTree();
    try {
      this.#boundaries.cover(window);
      this.draw(scope.root, window, "child");
      for (const { widget, bounds, parent } of this.#overlays) {
        const overlay = this.host.overlayWindow(bounds);
        this.#parent = parent;
        this.#boundaries.cover(overlay);
        this.draw(widget, overlay, "overlay");
      }
    } finally {
      this.#scope = undefined;
      this.#parent = undefined;
      this.#overlays = [];
    }
  }

  /** Draws an independent widget alone. False if it turns out that a whole frame is needed. */
  redraw(boundary: Boundary): boolean {
    const { drawn, scope, caret } = boundary;
    this.#boundaries.current = boundary;
    if (!boundary.backdrop!.fits) return false;
    if (!boundary.keepsCells) boundary.backdrop!.restore();
    if (boundary.hasChildren) this.#boundaries.dropWithin(boundary);
    this.#scope = scope;
    this.#redrawn = boundary;
    scope.beginTree();
    try {
      this.#drawWithin(boundary);
    } finally {
      this.#scope = undefined;
      this.#redrawn = undefined;
    }
    const hasSameStops = drawn.isStop === ("focused" in drawn.widget && hasRoom(drawn.window!)) &&
      (!boundary.hasChildren || scope.endBranch(drawn));
    return hasSameStops && boundary.backdrop !== undefined && boundary.caret === caret;
  }

  #checkDrawing(): Scope {
    if (this.#scope) return this.#scope;
    throw new TypeError(
      "Cannot draw with a frame that has ended: ask for another with invalidate()",
    );
  }

  draw(widget: Widget, window: Window, kind: "child" | "independent" | "overlay"): void {
    const scope = this.#checkDrawing();
    checkOnce(widget);
    if (typeof window?.put !== "function") {
      throw new TypeError("Cannot draw a widget there: give a window, such as window.region(area)");
    }
    const boundaries = this.#boundaries;
    const takesFocus = "focused" in widget;
    const drawn: Drawn = {
      widget,
      window,
      parent: this.#parent,
      isOverlay: kind === "overlay",
      isStop: takesFocus && hasRoom(window),
      boundary: boundaries.current,
    };
    scope.record(drawn);
    for (let outer = drawn.boundary; outer; outer = outer.parent) outer.hasChildren = true;
    const hasFocus = scope.isActive && widget === scope.focus;
    if (takesFocus) widget.focused = hasFocus;
    if (hasFocus || this.#stylesBorders) this.#markPane(window, hasFocus);
    if (kind !== "independent" || !this.host.drawsParts) return this.#drawIn(this.#frame, drawn);

    const boundary = boundaries.open(drawn, scope);
    drawn.boundary = boundary;
    try {
      this.#drawWithin(boundary);
    } finally {
      boundaries.close(boundary);
    }
  }

  #drawWithin(boundary: Boundary): void {
    boundary.pass = this.#boundaries.pass;
    this.#drawIn(new RecordingFrame(this, boundary), boundary.drawn);
  }

  #drawIn(frame: RecordingFrame, drawn: Drawn): void {
    const outerFrame = this.#frame;
    const parent = this.#parent;
    this.#frame = frame;
    this.#parent = drawn;
    try {
      drawn.widget.draw(drawn.window!, frame);
    } finally {
      this.#frame = outerFrame;
      this.#parent = parent;
    }
  }

  #markPane(window: Window, hasFocus: boolean): void {
    const pane = paneOf(window);
    if (!pane || pane === this.#focusedPane) return;
    // A border around the widget that is drawn alone is as the whole frame left it.
    if (this.#redrawn && pane === paneOf(this.#redrawn.drawn.window!)) return;
    const boundaries = this.#boundaries;
    const { current } = boundaries;
    // Nor is that border a write of the widget's own.
    boundaries.current = undefined;
    if (this.#stylesBorders) styleBorder(pane, this.theme.border);
    if (hasFocus) styleBorder(pane, this.theme.focusedBorder);
    boundaries.current = current;
    if (hasFocus) this.#focusedPane = pane;
  }

  overlay(widget: Widget, bounds: Rect): void {
    this.#checkDrawing();
    this.#boundaries.current?.dissolve();
    this.#overlays.push({ widget, bounds, parent: this.#parent });
  }

  hasFocusIn(widget: Widget): boolean {
    const scope = this.#scope ?? this.owner.activeScope;
    return scope.focus === widget ||
      (scope.focus !== undefined && scope.focusPath.includes(widget));
  }
}
