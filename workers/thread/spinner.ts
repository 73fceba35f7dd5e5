// Turning the spinners of progress rows, which must not stop while the program computes.
//
// The program draws the first picture in the first column, and never draws it again. The compositor
// puts the picture of the moment in its place.
import { POINT, POOLED } from "../../core/cells/cell.ts";
import type { SpinnerSettings } from "../../core/protocol/settings.ts";
import type { Mirror } from "../compose/mirror.ts";

/** Returns the milliseconds until the next turn, or Infinity if no spinner shows. */
export function turnSpinners(
  mirror: Mirror,
  { pictures, ms }: SpinnerSettings,
  now: number,
  onChange: () => void,
): number {
  const { grid } = mirror.stack[0]!;
  const picture = pictures.charCodeAt(Math.floor(now / ms) % pictures.length);
  let dueIn = Infinity;
  for (let y = 0; grid && y < grid.rows; y++) {
    const glyph = grid.cells[grid.at(y, 0)]!;
    if (glyph & POOLED || !pictures.includes(String.fromCodePoint(glyph & POINT))) continue;
    dueIn = ms - now % ms;
    if ((glyph & POINT) === picture) continue;
    mirror.replaceGlyph(y, 0, (glyph & ~POINT) | picture);
    onChange();
  }
  return dueIn;
}
