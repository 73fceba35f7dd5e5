// Erasing, and changing the background that erased cells take.
import { ATTRS, CELL, COLOR } from "../cells/cell.ts";
import type { Ink } from "../cells/ink.ts";
import type { Surface } from "./surface.ts";

export function eraseAll(surface: Surface): void {
  const { grid, rows, cols, background, damage } = surface;
  if (surface.hasRelatives) { for (let y = 0; y < rows; y++) surface.erase(y, 0, cols); }
  else {
    const glyph = grid.glyph(surface.backgroundText) | background.attrs;
    damage.settle();
    for (let y = 0; y < rows; y++) {
      grid.fill(
        grid.starts[y]!,
        damage.markErased(y, surface.isIntact),
        glyph,
        background.fg,
        background.bg,
      );
    }
  }
  surface.isIntact = !surface.hasRelatives;
  surface.move(0, 0);
}

/**
 * Erases from the cursor to the end of its row. After a wrap on the last row it refuses, as ncurses
 * does, so that a character in the lower right corner survives the newline that follows it.
 */
export function eraseToEndOfLine(surface: Surface): boolean {
  if (surface.y < surface.rows - 1) surface.wrap = 0;
  if (surface.wrap !== 0) return false;
  surface.erase(surface.y, surface.x, surface.cols);
  return true;
}

export function eraseToBottom(surface: Surface): void {
  for (let y = surface.y; y < surface.rows; y++) {
    surface.erase(y, y === surface.y ? surface.x : 0, surface.cols);
  }
}

/** Sets the background for what is drawn from now on. The pen trades the old style for the new. */
export function setBackground(surface: Surface, text: string, ink: Ink): void {
  const { pen, background } = surface;
  pen.attrs = pen.attrs & ~background.attrs | ink.attrs;
  if (ink.pair !== 0 || background.pair !== 0) pen.pair = ink.pair;
  background.set(ink.attrs, ink.fg, ink.bg);
  surface.backgroundText = text;
  surface.isIntact = false;
  surface.restyle();
}

/** Sets the background, and carries the change into every cell. */
export function applyBackground(surface: Surface, text: string, ink: Ink): void {
  const { grid, grid: { cells }, background } = surface;
  const { attrs: oldAttrs, fg: oldFg, bg: oldBg } = background;
  const same = text === surface.backgroundText && ink.attrs === oldAttrs && ink.fg === oldFg &&
    ink.bg === oldBg;
  const oldGlyph = grid.glyph(surface.backgroundText);
  const newGlyph = grid.glyph(text);
  if (!same) surface.pen.attrs = 0;
  setBackground(surface, text, ink);
  if (same) return;

  for (let y = 0; y < surface.rows; y++) {
    for (let at = surface.at(y, 0), end = at + surface.cols * CELL; at < end; at += CELL) {
      const glyph = cells[at]! & ~ATTRS;
      const fg = cells[at + 1]!;
      const bg = cells[at + 2]!;
      const uncolored = (fg & COLOR) === 0 && bg === 0;
      const attrs = cells[at]! & ATTRS & ~oldAttrs;
      const isBackground = cells[at] === (oldGlyph | oldAttrs) && fg === oldFg && bg === oldBg;
      cells[at] = (isBackground ? newGlyph : glyph) | attrs | ink.attrs;
      if (uncolored || fg === oldFg) cells[at + 1] = ink.fg;
      if (uncolored || bg === oldBg) cells[at + 2] = ink.bg;
    }
  }
  surface.damage.markAll();
}
