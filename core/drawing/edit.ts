// Changing a row without advancing the cursor: insert, delete, restyle, lines and borders.
import { addText, lineFeed, movesCursor, renderCell } from "./add.ts";
import { nextCluster } from "../unicode/clusters.ts";
import { ATTRS, CELL, COLOR, TAIL, WIDE } from "../cells/cell.ts";
import type { Ink } from "../cells/ink.ts";
import type { Surface } from "./surface.ts";
import * as unicode from "../unicode/clusters.ts";

/** A character with a style of its own. */
export interface Glyph {
  text: string;
  ink: Ink;
}

/** Moves the cells from column `from` on to column `to`. Those pushed past the edge are lost. */
function shift(surface: Surface, y: number, from: number, to: number): void {
  const { grid, cols } = surface;
  const count = cols - Math.max(from, to);
  surface.claim(y, Math.min(from, to), cols);
  if (count > 0) grid.copy(grid, surface.at(y, from), surface.at(y, to), count);
  // What is left behind is about to be overwritten, and must not pass for half a character.
  const stale = from < to ? from : cols - (from - to);
  for (let x = stale; x < Math.min(cols, stale + Math.abs(from - to)); x++) {
    grid.blank(surface.at(y, x));
  }
}

function insertCell(surface: Surface, cluster: string, width: number, own: Ink): void {
  const { y, x, cols } = surface;
  if (x >= cols) return;
  shift(surface, y, x, x + width);
  if (x + width > cols) surface.erase(y, x, cols);
  else renderCell(surface, y, x, cluster, width, own);
  surface.x += width;
}

function insertCluster(surface: Surface, cluster: string, own: Ink): void {
  const point = cluster.codePointAt(0)!;
  const { tabSize } = surface.scene;
  if (point === 9) {
    const count = Math.min(tabSize - surface.x % tabSize, surface.cols);
    for (let i = 0; i < count; i++) insertCell(surface, " ", 1, own);
  } else if (unicode.isControl(point) && !movesCursor(point)) {
    for (const part of unicode.controlName(point)) insertCell(surface, part, 1, own);
  } else if (unicode.clusterWidth(cluster) > 0) {
    cluster = unicode.storable(cluster);
    insertCell(surface, cluster, unicode.clusterWidth(cluster), own);
  } else if (surface.x < surface.cols) addText(surface, cluster, own);
  else if (point === 10) {
    if (lineFeed(surface)) surface.move(surface.y, 0);
  } else if (movesCursor(point)) surface.move(surface.y, point === 8 ? surface.x - 1 : 0);
}

/** Inserts text before the cursor, which stays where it is. */
export function insertText(surface: Surface, text: string, own: Ink): void {
  const { y, x } = surface;
  for (let i = 0; i < text.length;) {
    insertCluster(surface, text.slice(i, i = nextCluster(text, i)), own);
  }
  surface.y = y;
  surface.x = x;
}

/** Deletes the character under the cursor: both columns of a wide one. */
export function deleteCharacter(surface: Surface): void {
  const { y, cols, grid: { cells } } = surface;
  const x = surface.x > 0 && cells[surface.at(y, surface.x)]! & TAIL ? surface.x - 1 : surface.x;
  const width = cells[surface.at(y, x)]! & WIDE && x + 1 < cols ? 2 : 1;
  shift(surface, y, x + width, x);
  surface.erase(y, cols - width, cols);
}

/** Gives `count` cells from the cursor on a new style, and keeps their text. */
export function restyle(surface: Surface, count: number, attrs: number, pair: number): void {
  const { y, x, cols, grid: { cells } } = surface;
  const to = count < 0 ? cols : Math.min(cols, x + count);
  if (to === x) return;
  const before = cells[surface.at(y, x)]! & TAIL ? 1 : 0;
  const after = cells[surface.at(y, to - 1)]! & WIDE ? 1 : 0;
  for (let at = surface.at(y, x - before); at < surface.at(y, to + after); at += CELL) {
    cells[at] = cells[at]! & ~ATTRS | attrs & ATTRS;
    cells[at + 1] = cells[at + 2] = pair & COLOR;
  }
  surface.damage.mark(y, Math.max(0, x - before), Math.min(cols, to + after) - 1);
}

/** Repeats a glyph over a rectangle that lies in the window. A column too few stays as it was. */
export function fillRect(
  surface: Surface,
  top: number,
  left: number,
  rows: number,
  cols: number,
  { text, ink }: Glyph,
): void {
  const { grid, grid: { cells } } = surface;
  const width = unicode.clusterWidth(text);
  const span = cols - cols % width;
  for (let y = top; y < top + rows && span > 0; y++) {
    surface.claim(y, left, left + span);
    for (let x = left; x < left + (width === 1 ? 1 : span); x += width) {
      renderCell(surface, y, x, text, width, ink);
    }
    const at = surface.at(y, left);
    if (width === 1) grid.fill(at, span, cells[at]!, cells[at + 1]!, cells[at + 2]!);
  }
}

/** Draws narrow glyphs round the edge: the left, right, top and bottom, then the four corners. */
export function drawBorder(surface: Surface, glyphs: readonly Glyph[]): void {
  const { rows, cols } = surface;
  const bottom = rows - 1;
  const right = cols - 1;
  fillRect(surface, 0, 0, 1, cols, glyphs[2]!);
  fillRect(surface, bottom, 0, 1, cols, glyphs[3]!);
  fillRect(surface, 0, 0, rows, 1, glyphs[0]!);
  fillRect(surface, 0, right, rows, 1, glyphs[1]!);
  fillRect(surface, 0, 0, 1, 1, glyphs[4]!);
  fillRect(surface, 0, right, 1, 1, glyphs[5]!);
  fillRect(surface, bottom, 0, 1, 1, glyphs[6]!);
  fillRect(surface, bottom, right, 1, 1, glyphs[7]!);
}
