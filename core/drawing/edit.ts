// Changing a row without advancing the cursor: insert, delete, restyle, lines and borders.
import { ATTRS, CELL, COLOR, TAIL, WIDE } from "../cells/cell.ts";
import type { Ink } from "../cells/ink.ts";
import * as unicode from "../unicode/clusters.ts";
import {
  addText,
  BACKSPACE,
  lineFeed,
  movesCursor,
  NEWLINE,
  renderCell,
  RETURN,
  TAB,
} from "./add.ts";
import type { Surface } from "./surface.ts";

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
  const distance = Math.abs(from - to);
  const gapStart = from < to ? from : cols - distance;
  const gapEnd = Math.min(cols, gapStart + distance);
  for (let x = gapStart; x < gapEnd; x++) grid.blank(surface.at(y, x));
}

function insertCell(surface: Surface, cluster: string, width: number, own: Ink): void {
  const { y, x, cols } = surface;
  if (x >= cols) return;
  shift(surface, y, x, x + width);
  if (x + width > cols) surface.erase(y, x, cols);
  else renderCell(surface, y, x, cluster, width, own);
  surface.x += width;
}

/** Acts on a control when inserting has pushed the cursor past the right margin. */
function moveFromMargin(surface: Surface, point: number): void {
  if (point === BACKSPACE) surface.move(surface.y, surface.x - 1);
  else if (point === RETURN) surface.move(surface.y, 0);
  else if (point === NEWLINE && lineFeed(surface)) surface.move(surface.y, 0);
}

function insertCluster(surface: Surface, cluster: string, own: Ink): void {
  const point = cluster.codePointAt(0)!;
  if (point === TAB) {
    const { tabSize } = surface.scene;
    const count = Math.min(tabSize - surface.x % tabSize, surface.cols);
    for (let i = 0; i < count; i++) insertCell(surface, " ", 1, own);
  } else if (unicode.isControl(point) && !movesCursor(point)) {
    for (const part of unicode.controlName(point)) insertCell(surface, part, 1, own);
  } else if (unicode.clusterWidth(cluster) > 0) {
    const stored = unicode.storable(cluster);
    insertCell(surface, stored, unicode.clusterWidth(stored), own);
  } else if (surface.x < surface.cols) {
    // A mark, or a control that moves the cursor, takes no room: it acts as it does in addch.
    addText(surface, cluster, own);
  } else {
    moveFromMargin(surface, point);
  }
}

/** Inserts text before the cursor, which stays where it is. */
export function insertText(surface: Surface, text: string, own: Ink): void {
  if (surface.isEmpty) return;
  const { y, x } = surface;
  let i = 0;
  while (i < text.length) {
    const end = unicode.nextCluster(text, i);
    insertCluster(surface, text.slice(i, end), own);
    i = end;
  }
  surface.y = y;
  surface.x = x;
}

/** Deletes the character under the cursor: both columns of a wide one. */
export function deleteCharacter(surface: Surface): void {
  if (surface.isEmpty) return;
  const { y, cols } = surface;
  const { cells } = surface.grid;
  const isOnSecondHalf = surface.x > 0 && (cells[surface.at(y, surface.x)]! & TAIL) !== 0;
  const x = isOnSecondHalf ? surface.x - 1 : surface.x;
  const width = cells[surface.at(y, x)]! & WIDE && x + 1 < cols ? 2 : 1;
  shift(surface, y, x + width, x);
  surface.erase(y, cols - width, cols);
}

/** Gives `count` cells from the cursor on a new style, and keeps their text. */
export function restyle(surface: Surface, count: number, attrs: number, pair: number): void {
  if (surface.isEmpty) return;
  const { y, x, cols } = surface;
  const { cells } = surface.grid;
  let from = x;
  let to = count < 0 ? cols : Math.min(cols, x + count);
  if (to === from) return;
  // The two halves of a wide character keep one style.
  if (cells[surface.at(y, from)]! & TAIL) from--;
  if (cells[surface.at(y, to - 1)]! & WIDE) to++;
  for (let at = surface.at(y, from); at < surface.at(y, to); at += CELL) {
    cells[at] = (cells[at]! & ~ATTRS) | (attrs & ATTRS);
    cells[at + 1] = pair & COLOR;
    cells[at + 2] = pair & COLOR;
  }
  surface.damage.mark(y, Math.max(0, from), Math.min(cols, to) - 1);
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
  const { grid } = surface;
  const { cells } = grid;
  const width = unicode.clusterWidth(text);
  const span = cols - cols % width;
  if (span <= 0 || surface.isEmpty) return;
  for (let y = top; y < top + rows; y++) {
    surface.claim(y, left, left + span);
    if (width === 2) {
      for (let x = left; x < left + span; x += 2) renderCell(surface, y, x, text, 2, ink);
    } else {
      const at = surface.at(y, left);
      renderCell(surface, y, left, text, 1, ink);
      grid.fill(at, span, cells[at]!, cells[at + 1]!, cells[at + 2]!);
    }
  }
}

/** Draws narrow glyphs round the edge: the left, right, top and bottom, then the four corners. */
export function drawBorder(surface: Surface, glyphs: readonly Glyph[]): void {
  if (surface.isEmpty) return;
  const { rows, cols } = surface;
  const [left, right, top, bottom, topLeft, topRight, bottomLeft, bottomRight] = glyphs;
  fillRect(surface, 0, 0, 1, cols, top!);
  fillRect(surface, rows - 1, 0, 1, cols, bottom!);
  fillRect(surface, 0, 0, rows, 1, left!);
  fillRect(surface, 0, cols - 1, rows, 1, right!);
  fillRect(surface, 0, 0, 1, 1, topLeft!);
  fillRect(surface, 0, cols - 1, 1, 1, topRight!);
  fillRect(surface, rows - 1, 0, 1, 1, bottomLeft!);
  fillRect(surface, rows - 1, cols - 1, 1, 1, bottomRight!);
}
