// The argument checks that the methods of windows and screens share.
import type { Rect } from "../cells/rect.ts";
import * as limits from "../limits.ts";

export function checkInt(action: string, name: string, value: number): void {
  if (limits.isInt(value)) return;
  throw new RangeError(`Cannot ${action} with ${name} ${value}: it must be a whole number`);
}

export function checkRect(action: string, area: Rect): void {
  checkInt(action, "y", area?.y);
  checkInt(action, "x", area.x);
  checkInt(action, "rows", area.rows);
  checkInt(action, "cols", area.cols);
}

/** Whether a value is one of the whole numbers from 0 up to `length`. */
export function isIndex(value: number, length: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < length;
}

/** The error for a size that a window cannot have. */
export function sizeError(action: string, rows: number, cols: number): RangeError {
  const reason = limits.isWindowSize(rows, cols)
    ? `there is no memory for it, or ${limits.MAX_WINDOWS} windows are open`
    : `the limits are ${limits.MAX_ROWS} rows, ${limits.MAX_COLS} columns and ${limits.MAX_WINDOW_CELLS} cells`;
  return new RangeError(`Cannot ${action} of ${rows} × ${cols} cells: ${reason}`);
}
