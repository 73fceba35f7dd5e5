// Where a window meets the mouse and the terminal's cursor.
import { contains, type Rect } from "../cells/rect.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import type { Scene } from "../scene/scene.ts";
import { hostLayer } from "../scene/stack.ts";
import { RegionSurface } from "./region_surface.ts";
import type { Window } from "./window.ts";

/** A position in a window or region. */
interface Spot {
  surface: PlacedSurface;
  y: number;
  x: number;
}

/** For each screen, the caret: where a window has asked for the terminal's cursor. */
const carets = new WeakMap<Scene, Spot>();

/** The same spot, as one of the real window. */
function inHost({ surface, y, x }: Spot): Spot {
  if (!(surface instanceof RegionSurface)) return { surface, y, x };
  return { surface: surface.parent!, y: surface.rect.y + y, x: surface.rect.x + x };
}

/** Whether a spot is drawn on the screen, though perhaps under another window. */
function isDrawn(spot: Spot): boolean {
  const { surface: host, y, x } = inHost(spot);
  const area = spot.surface instanceof RegionSurface ? spot.surface.visible : host.area;
  if (host.isPad || !contains(area, y, x)) return false;
  // A drawing worker knows nothing of the screen.
  if (host.scene.attached) return true;
  const screen = { y: 0, x: 0, rows: host.scene.rows, cols: host.scene.cols };
  const isVisible = hostLayer(host)?.isVisible ?? true;
  return isVisible && contains(screen, host.screenY + y, host.screenX + x);
}

/** Whether a spot is one that the user can see and click. */
export function isExposed(spot: Spot): boolean {
  if (!isDrawn(spot)) return false;
  const { surface: host, y, x } = inHost(spot);
  const { attached, stack } = host.scene;
  if (attached) return true;
  return stack.layerAt(host.screenY + y, host.screenX + x) === hostLayer(host);
}

export function setCaret(surface: PlacedSurface, y: number, x: number): void {
  carets.set(surface.scene, { surface, y, x });
}

/** Ends the request for the cursor, whichever window made it. */
export function clearCaret(scene: Scene): void {
  carets.delete(scene);
}

/** The request for the cursor: `"inside"` if it is for a cell in this area of this real window. */
export function caretOf(host: PlacedSurface, area: Rect): Spot | "inside" | undefined {
  const caret = carets.get(host.scene);
  if (!caret) return undefined;
  const { surface, y, x } = inHost(caret);
  return surface === host && contains(area, y, x) ? "inside" : caret;
}

/** Ends the request for the cursor, if it is for a cell in this area of this real window. */
export function clearCaretIn(host: PlacedSurface, area: Rect): void {
  if (caretOf(host, area) === "inside") clearCaret(host.scene);
}

/**
 * Where on the screen the terminal's cursor belongs: at the cursor of `focus`, or without one, where
 * a window last asked for it. Undefined if it is to be hidden.
 */
export function cursorPosition(
  scene: Scene,
  focus: PlacedSurface | undefined,
): { y: number; x: number } | undefined {
  const spot = focus ? { surface: focus, y: focus.y, x: focus.x } : carets.get(scene);
  if (!spot || (spot.surface.owner as Window).closed) return undefined;
  // A program that names the window knows what lies over it. A field under a dialog does not.
  const shows = focus ? isDrawn(spot) : isExposed(spot);
  if (!shows) return undefined;
  const { surface: host, y, x } = inHost(spot);
  return { y: host.screenY + y, x: host.screenX + x };
}
