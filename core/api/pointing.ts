// Where a window meets the mouse and the terminal's cursor.
import { contains, type Rect } from "../cells/rect.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import type { Scene } from "../scene/scene.ts";
import { hostLayer } from "../scene/stack.ts";
import { RegionSurface } from "./region_surface.ts";
import type { Window } from "./window.ts";

/** A cell of a window or region at which the program has asked for the terminal's cursor. */
interface Caret {
  surface: PlacedSurface;
  y: number;
  x: number;
}

const carets = new WeakMap<Scene, Caret>();

/** Whether the cell at a position in a window or region is one that the user can see and click. */
export function isExposed(surface: PlacedSurface, y: number, x: number): boolean {
  if (surface instanceof RegionSurface) {
    const hostY = surface.rect.y + y;
    const hostX = surface.rect.x + x;
    return contains(surface.visible, hostY, hostX) && isExposed(surface.parent!, hostY, hostX);
  }
  const { scene, screenY, screenX } = surface;
  if (surface.isPad || !contains(surface.area, y, x)) return false;
  // A drawing worker knows nothing of the other windows.
  if (scene.borrowed) return true;
  const screen = { y: 0, x: 0, rows: scene.rows, cols: scene.cols };
  if (!contains(screen, screenY + y, screenX + x)) return false;
  return scene.stack.layerAt(screenY + y, screenX + x) === hostLayer(surface);
}

export function setCaret(surface: PlacedSurface, y: number, x: number): void {
  carets.set(surface.scene, { surface, y, x });
}

/** Ends the request for the cursor, whichever window made it. */
export function clearCaret(scene: Scene): void {
  carets.delete(scene);
}

/** The same cell, as one of the real window. */
function inHost({ surface, y, x }: Caret): Caret {
  if (!(surface instanceof RegionSurface)) return { surface, y, x };
  return { surface: surface.parent!, y: surface.rect.y + y, x: surface.rect.x + x };
}

/** Ends the request for the cursor, if it is for a cell in this area of this real window. */
export function clearCaretIn(host: PlacedSurface, area: Rect): void {
  const caret = carets.get(host.scene);
  if (!caret) return;
  const { surface, y, x } = inHost(caret);
  if (surface === host && contains(area, y, x)) clearCaret(host.scene);
}

/**
 * Where on the screen the terminal's cursor belongs: at the cursor of `focus`, or without one, where
 * a window last asked for it. Undefined if it is to be hidden.
 */
export function cursorPosition(
  scene: Scene,
  focus: PlacedSurface | undefined,
): { y: number; x: number } | undefined {
  const caret = focus ? { surface: focus, y: focus.y, x: focus.x } : carets.get(scene);
  if (!caret) return undefined;
  const isClosed = (caret.surface.owner as Window).closed;
  if (isClosed || !isExposed(caret.surface, caret.y, caret.x)) return undefined;
  const { surface, y, x } = inHost(caret);
  return { y: surface.screenY + y, x: surface.screenX + x };
}
