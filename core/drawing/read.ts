// Reading cells back.
import { acsToUnicode } from "../unicode/acs.ts";
import { ALTCHARSET, CELL, imageCode, POINT, POOLED, TAIL } from "../cells/cell.ts";
import type { Glyph } from "./edit.ts";
import { keyText } from "../cells/glyph_pool.ts";
import type { Grid } from "../cells/grid.ts";
import { Ink } from "../cells/ink.ts";

/** The cell at word `at`. Either half of a wide character gives the whole. */
export function readGlyph(grid: Grid, at: number): Glyph {
  const { cells } = grid;
  const key = grid.key(cells[at]!);
  const text = keyText(key);
  const ink = new Ink().set(cells[at]!, cells[at + 1]!, cells[at + 2]!, key.slice(text.length));
  return { text, ink };
}

/** The characters in `count` cells from word `start` on, each once, even if half is outside. */
export function readGlyphs(grid: Grid, start: number, count: number): Glyph[] {
  const glyphs: Glyph[] = [];
  for (let at = start; at < start + count * CELL; at += CELL) {
    if (at === start || (grid.cells[at]! & TAIL) === 0) glyphs.push(readGlyph(grid, at));
  }
  return glyphs;
}

/** A cell's text as a UTF-8 terminal shows it. */
export function shownText(grid: Grid, at: number): string {
  const glyph = grid.cells[at]!;
  const isAcsLetter = (glyph & ALTCHARSET) !== 0 && (glyph & POOLED) === 0;
  if (!isAcsLetter || imageCode(glyph) !== 0) return keyText(grid.key(glyph));
  return String.fromCodePoint(acsToUnicode(glyph & POINT));
}

/** What `count` cells from word `start` on show, less trailing spaces. */
export function shownLine(grid: Grid, start: number, count: number): string {
  let line = "";
  let end = start + count * CELL;
  while (end > start && shownText(grid, end - CELL) === " ") end -= CELL;
  for (let at = start; at < end; at += CELL) {
    if ((grid.cells[at]! & TAIL) === 0) line += shownText(grid, at);
  }
  return line;
}
