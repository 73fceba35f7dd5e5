// curs_overlay: copying between windows.
import { copyRect, overlayRect } from "../drawing/copy.ts";
import { intersect, type Rect } from "../cells/rect.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import type { Window } from "../api/window.ts";
import { drawable } from "../api/window_object.ts";
import { ERR } from "./constants.ts";
import { areCounts, changed } from "./support.ts";

/**
 * Copies to rows `top` to `bottom` and columns `left` to `right` of `target`, from `fromY`, `fromX` of
 * `source`. With `skipBlanks`, spaces are not copied. `ERR` unless both rectangles fit.
 */
export function copywin(
  source: Window | null,
  target: Window | null,
  fromY: number,
  fromX: number,
  top: number,
  left: number,
  bottom: number,
  right: number,
  skipBlanks: boolean,
): number {
  const from = drawable(source);
  const to = drawable(target);
  const rows = bottom - top + 1;
  const cols = right - left + 1;
  if (!from || !to || !areCounts(fromY, fromX, top, left, bottom, right, rows - 1, cols - 1)) {
    return ERR;
  }
  if (
    fromY + rows > from.rows || fromX + cols > from.cols || bottom >= to.rows || right >= to.cols
  ) return ERR;
  const copy = skipBlanks ? overlayRect : copyRect;
  copy(from, fromY, fromX, to, { y: top, x: left, rows, cols });
  return changed(to, true);
}

function copyOverlap(source: Window | null, target: Window | null, skipBlanks: boolean): number {
  const from = drawable(source);
  const to = drawable(target);
  if (!from || !to) return ERR;
  const areaOf = ({ screenY: y, screenX: x, rows, cols }: PlacedSurface): Rect => ({
    y,
    x,
    rows,
    cols,
  });
  const { y, x, rows, cols } = intersect(areaOf(from), areaOf(to));
  const top = y - to.screenY;
  const left = x - to.screenX;
  const bottom = top + rows - 1;
  const right = left + cols - 1;
  return copywin(
    source,
    target,
    y - from.screenY,
    x - from.screenX,
    top,
    left,
    bottom,
    right,
    skipBlanks,
  );
}

/** Copies all but the spaces of `source` where the two overlap on the screen. */
export function overlay(source: Window | null, target: Window | null): number {
  return copyOverlap(source, target, true);
}

/** Copies `source` where the two overlap on the screen. */
export function overwrite(source: Window | null, target: Window | null): number {
  return copyOverlap(source, target, false);
}
