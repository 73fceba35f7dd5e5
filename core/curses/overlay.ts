// curs_overlay: copying between windows.
import { copyRect, overlayRect } from "../drawing/copy.ts";
import { intersect } from "../cells/rect.ts";
import { innerBounds } from "../scene/layer.ts";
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
  if (!from || !to || !areCounts(fromY, fromX, top, left, bottom, right)) return ERR;
  const rows = bottom - top + 1;
  const cols = right - left + 1;
  const fitsSource = fromY + rows <= from.rows && fromX + cols <= from.cols;
  const fitsTarget = bottom < to.rows && right < to.cols;
  if (rows < 1 || cols < 1 || !fitsSource || !fitsTarget) return ERR;
  const copy = skipBlanks ? overlayRect : copyRect;
  copy(from, fromY, fromX, to, { y: top, x: left, rows, cols });
  return changed(to);
}

function copyOverlap(source: Window | null, target: Window | null, copy: typeof copyRect): number {
  const from = drawable(source);
  const to = drawable(target);
  if (!from || !to) return ERR;
  const { y, x, rows, cols } = intersect(innerBounds(from), innerBounds(to));
  if (rows < 1 || cols < 1) return ERR;
  const area = { y: y - to.screenY, x: x - to.screenX, rows, cols };
  copy(from, y - from.screenY, x - from.screenX, to, area);
  return changed(to);
}

/**
 * Copies all but the spaces of `source` where the two overlap on the screen.
 *
 * ```ts
 * import { addstr, initscr, newwin, openHeadless, overlay, waddstr } from "@mullion/curses";
 *
 * using screen = openHeadless({ rows: 3, cols: 12 });
 * const stdscr = initscr({ screen });
 * const stamp = newwin(1, 5, 0, 0);
 * waddstr(stamp, "a b");
 * addstr("-----");
 * overlay(stamp, stdscr);
 * console.log(stdscr.lines()[0]); // a-b--
 * ```
 */
export function overlay(source: Window | null, target: Window | null): number {
  return copyOverlap(source, target, overlayRect);
}

/** Copies `source` where the two overlap on the screen. */
export function overwrite(source: Window | null, target: Window | null): number {
  return copyOverlap(source, target, copyRect);
}
