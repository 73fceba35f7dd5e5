// Moving whole rows: scrolling, and inserting and deleting lines.
import type { Surface } from "./surface.ts";

/** Moves rows `top` to `bottom` up by `lines` (down if negative) and erases those left empty. */
export function scrollRows(surface: Surface, top: number, bottom: number, lines: number): void {
  const { grid, cols, damage } = surface;
  const distance = Math.min(Math.abs(lines), bottom - top + 1);
  const kept = bottom - top + 1 - distance;
  if (distance === 0 || surface.isEmpty) return;
  if (kept > 0 && cols === grid.cols) {
    grid.rotate(surface.top + top, surface.top + bottom, lines);
    damage.scroll(top, bottom, lines);
    surface.isIntact = false;
  } else {
    // A subwindow that is narrower than its grid shares its rows, so the cells have to move.
    for (let i = 0; i < kept; i++) {
      const y = lines > 0 ? top + i : bottom - i;
      surface.claim(y, 0, cols);
      grid.copy(grid, surface.at(y + lines, 0), surface.at(y, 0), cols);
    }
  }
  const firstEmpty = lines > 0 ? top + kept : top;
  for (let y = firstEmpty; y < firstEmpty + distance; y++) surface.erase(y, 0, cols);
}

/** Scrolls the scrolling region. False if the window does not allow it. */
export function scrollRegion(surface: Surface, lines: number): boolean {
  if (surface.scrolls) scrollRows(surface, surface.regionTop, surface.regionBottom, lines);
  return surface.scrolls;
}
