// Rectangles of cells.

/** An area of cells. */
export interface Rect {
  /** Its first row. */
  y: number;
  /** Its first column. */
  x: number;
  /** Its height. */
  rows: number;
  /** Its width. */
  cols: number;
}

export const NO_RECT: Rect = Object.freeze({ y: 0, x: 0, rows: 0, cols: 0 });

export function isEmpty({ rows, cols }: { rows: number; cols: number }): boolean {
  return rows <= 0 || cols <= 0;
}

export function isSameRect(a: Rect, b: Rect): boolean {
  return a.y === b.y && a.x === b.x && a.rows === b.rows && a.cols === b.cols;
}

/** The part that two rectangles have in common. Its rows or cols are 0 or less if there is none. */
export function intersect(a: Rect, b: Rect): Rect {
  const y = Math.max(a.y, b.y);
  const x = Math.max(a.x, b.x);
  const rows = Math.min(a.y + a.rows, b.y + b.rows) - y;
  const cols = Math.min(a.x + a.cols, b.x + b.cols) - x;
  return { y, x, rows, cols };
}

export function contains(area: Rect, y: number, x: number): boolean {
  return y >= area.y && y < area.y + area.rows && x >= area.x && x < area.x + area.cols;
}

/** Cuts a grid into rectangles of cells that have the same value, from the top. Undefined is none. */
export function findRects<Value>(
  rows: number,
  cols: number,
  valueAt: (y: number, x: number) => Value | undefined,
): [Rect, Value][] {
  const found: [Rect, Value][] = [];
  /** By the column at which each starts. */
  const latest = new Map<number, [Rect, Value]>();
  for (let y = 0; y < rows; y++) {
    for (let x = 0, end = 1; x < cols; x = end++) {
      const value = valueAt(y, x);
      if (value === undefined) continue;
      while (end < cols && valueAt(y, end) === value) end++;
      const [above, aboveValue] = latest.get(x) ?? [];
      if (above && aboveValue === value && above.cols === end - x && above.y + above.rows === y) {
        above.rows++;
      } else {
        found.push([{ y, x, rows: 1, cols: end - x }, value]);
        latest.set(x, found.at(-1)!);
      }
    }
  }
  return found;
}
