// The panel library: windows with a lasting order. core/scene/panels.ts has how they overlap.
import { panelLayerOf } from "../scene/geometry.ts";
import type { Layer } from "../scene/layer.ts";
import type { Scene } from "../scene/scene.ts";
import { firstShown } from "../scene/stack.ts";
import type { Window } from "../api/window.ts";
import { surfaceOf, windowOf } from "../api/window_object.ts";
import { ERR, OK } from "./constants.ts";
import { current, stagedScenes } from "./state.ts";
import { mvwin } from "./window.ts";

/** A window's place in the stack. Only the panel functions look inside it. */
export interface Panel {
  /** Marks the value as a panel. */
  readonly kind: "mullion panel";
}

class PanelObject implements Panel {
  readonly kind = "mullion panel";
  layer: Layer;
  userData: unknown = null;

  constructor(layer: Layer) {
    this.layer = layer;
    panels.set(layer, this);
  }
}

const panels = new WeakMap<Layer, PanelObject>();
/** The scene of the panel that was last named, which need not be one that curses was started on. */
let lastScene: Scene | undefined;

/** The layer of a panel, unless it has been deleted or is none. */
function layerOf(panel: Panel | null): Layer | undefined {
  const layer = panel instanceof PanelObject ? panel.layer : undefined;
  if (!layer?.isPanel || panels.get(layer) !== panel) return undefined;
  lastScene = layer.surface.scene;
  return layer;
}

/** The layer of a window that can be in the stack. */
function layerFor(win: Window | null): Layer | undefined {
  const surface = surfaceOf(win);
  if (!surface || surface.isPad || surface.isPicture || surface.isRegion) return undefined;
  if (surface.scene.attached) return undefined;
  lastScene = surface.scene;
  return panelLayerOf(surface);
}

function panelOf(layer: Layer | undefined): PanelObject | null {
  if (!layer) return null;
  return panels.get(layer) ?? new PanelObject(layer);
}

/** Puts a window on top of the stack. A window has one panel at most: a second call gives the same. */
export function new_panel(win: Window | null): Panel | null {
  const layer = layerFor(win);
  layer?.surface.scene.stack.raise(layer);
  return panelOf(layer);
}

/** Takes a panel out of the stack for good. Its window lives on. */
export function del_panel(panel: Panel | null): number {
  const layer = layerOf(panel);
  if (!layer) return ERR;
  panels.delete(layer);
  layer.surface.scene.stack.release(layer);
  return OK;
}

/**
 * Takes `stdscr`, every shown panel and their order for the next `doupdate`.
 *
 * ```ts
 * import {
 *   addstr,
 *   doupdate,
 *   initscr,
 *   new_panel,
 *   newwin,
 *   openHeadless,
 *   update_panels,
 *   waddstr,
 * } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * initscr({ screen });
 * addstr("------------");
 * const popup = newwin(1, 4, 0, 2);
 * waddstr(popup, "hi");
 * new_panel(popup);
 * update_panels();
 * doupdate();
 * console.log(screen.lines()[0]); // --hi  ------
 * ```
 */
export function update_panels(): void {
  // As in ncurses, it does nothing at all until there has been a panel.
  if (current && (current.panels.isUsed || current.stack.isInUse)) current.stageAll();
  // A screen that curses was started on waits until it is the current one.
  if (!lastScene || lastScene === current || lastScene.root?.isCursesWindow) return;
  lastScene.stageAll();
  stagedScenes.add(lastScene);
}

/** Shows a panel, on top of the stack. */
export function top_panel(panel: Panel | null): number {
  const layer = layerOf(panel);
  if (!layer) return ERR;
  layer.surface.scene.stack.raise(layer);
  return OK;
}

export { top_panel as show_panel };

/** Shows a panel, at the bottom of the stack. */
export function bottom_panel(panel: Panel | null): number {
  const layer = layerOf(panel);
  if (!layer) return ERR;
  layer.surface.scene.stack.lower(layer);
  return OK;
}

/** Takes a panel off the screen. */
export function hide_panel(panel: Panel | null): number {
  const layer = layerOf(panel);
  if (!layer) return ERR;
  layer.hidden = true;
  return OK;
}

/** Whether a panel is hidden. */
export function panel_hidden(panel: Panel | null): boolean | -1 {
  return layerOf(panel)?.hidden ?? ERR;
}

/** Moves a panel. `ERR` if any of it would be off the screen, which `Window.place` allows. */
export function move_panel(panel: Panel | null, y: number, x: number): number {
  const layer = layerOf(panel);
  if (!layer) return ERR;
  // As in ncurses, even a move that fails touches the panel and what lies beneath.
  layer.surface.scene.panels.lift(layer);
  return mvwin(windowOf(layer.surface), y, x);
}

/** A panel's window. */
export function panel_window(panel: Panel | null): Window | null {
  const layer = layerOf(panel);
  return layer ? windowOf(layer.surface) : null;
}

/** Gives a panel another window, and keeps its place in the stack. */
export function replace_panel(panel: Panel | null, win: Window | null): number {
  const old = layerOf(panel);
  const surface = surfaceOf(win);
  if (!old || surface?.scene !== old.surface.scene) return ERR;
  if (surface === old.surface) return OK;
  const layer = layerFor(win);
  if (!layer) return ERR;
  surface.scene.panels.lift(layer);
  surface.scene.stack.insertBelow(layer, old);
  layer.hidden = old.hidden;
  del_panel(panel);
  (panel as PanelObject).layer = layer;
  panels.set(layer, panel as PanelObject);
  return OK;
}

/** The nearest shown panel on one side. Null stands for the far end of the stack. */
function neighbour(panel: Panel | null, side: "above" | "below"): Panel | null {
  const layer = layerOf(panel);
  if (panel !== null && (!layer || layer.hidden)) return null;
  const farEnd = side === "above" ? current?.stack.bottom : current?.stack.top;
  return panelOf(firstShown(layer ? layer[side] : farEnd, side));
}

/** The shown panel just above; for null, the lowest. */
export function panel_above(panel: Panel | null): Panel | null {
  return neighbour(panel, "above");
}

/** The shown panel just below; for null, the highest. */
export function panel_below(panel: Panel | null): Panel | null {
  return neighbour(panel, "below");
}

/** Keeps any value with a panel. */
export function set_panel_userptr(panel: Panel | null, value: unknown): number {
  if (!layerOf(panel)) return ERR;
  (panel as PanelObject).userData = value;
  return OK;
}

/** What {@linkcode set_panel_userptr} has kept, or null. */
export function panel_userptr(panel: Panel | null): unknown {
  return layerOf(panel) ? (panel as PanelObject).userData : null;
}
