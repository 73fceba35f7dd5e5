// Erasing, and changing the background that erased cells take.
import { ATTRS, CELL, COLOR } from "../cells/cell.ts";
import type { Ink } from "../cells/ink.ts";
import { NOT_WRAPPED, type Surface } from "./surface.ts";

/** Programs erase and redraw at every frame, so this skips what has stayed blank since the last. */
function eraseWhatWasWritten(surface: Surface): void {
  const { grid, background, damage } = surface;
  const glyph = grid.glyph(surface.backgroundText) | background.attrs;
  damage.settle();
  for (let y = 0; y < surface.rows; y++) {
    const count = damage.markErased(y, surface.isIntact);
    grid.fill(grid.starts[y]!, count, glyph, background.fg, background.bg);
  }
}

/** Sets every cell to the background, and moves the cursor to the top left. */
export function eraseAll(surface: Surface): void {
  if (surface.hasRelatives) {
    for (let y = 0; y < surface.rows; y++) surface.erase(y, 0, surface.cols);
  } else {
    eraseWhatWasWritten(surface);
  }
  surface.isIntact = !surface.hasRelatives;
  surface.move(0, 0);
}

/**
 * Erases from the cursor to the end of its row. After a wrap on the last row it refuses, as ncurses
 * does, so that a character in the lower right corner survives the newline that follows it.
 */
export function eraseToEndOfLine(surface: Surface): boolean {
  if (surface.y < surface.rows - 1) surface.wrap = NOT_WRAPPED;
  if (surface.wrap !== NOT_WRAPPED) return false;
  surface.erase(surface.y, surface.x, surface.cols);
  return true;
}

/** Erases from the cursor to the end of the window. */
export function eraseToBottom(surface: Surface): void {
  for (let y = surface.y; y < surface.rows; y++) {
    surface.erase(y, y === surface.y ? surface.x : 0, surface.cols);
  }
}

/** Sets the background for what is drawn from now on. The pen trades the old style for the new. */
export function setBackground(surface: Surface, text: string, ink: Ink): void {
  const { pen, background } = surface;
  pen.attrs = (pen.attrs & ~background.attrs) | ink.attrs;
  if (ink.pair !== 0 || background.pair !== 0) pen.pair = ink.pair;
  background.set(ink.attrs, ink.fg, ink.bg);
  surface.backgroundText = text;
  surface.isIntact = false;
  surface.restyle();
}

/** Sets the background, and carries the change into every cell. */
export function applyBackground(surface: Surface, text: string, ink: Ink): void {
  const { grid, background } = surface;
  const { cells } = grid;
  const { attrs: oldAttrs, fg: oldFg, bg: oldBg } = background;
  const isSame = text === surface.backgroundText && ink.attrs === oldAttrs && ink.fg === oldFg &&
    ink.bg === oldBg;
  const oldGlyph = grid.glyph(surface.backgroundText);
  const newGlyph = grid.glyph(text);
  if (!isSame) surface.pen.attrs = 0;
  setBackground(surface, text, ink);
  if (isSame) return;

  for (let y = 0; y < surface.rows; y++) {
    const end = surface.at(y, surface.cols);
    for (let at = surface.at(y, 0); at < end; at += CELL) {
      const glyph = cells[at]! & ~ATTRS;
      const fg = cells[at + 1]!;
      const bg = cells[at + 2]!;
      const isUncolored = (fg & COLOR) === 0 && bg === 0;
      const attrs = cells[at]! & ATTRS & ~oldAttrs;
      const isBackground = cells[at] === (oldGlyph | oldAttrs) && fg === oldFg && bg === oldBg;
      cells[at] = (isBackground ? newGlyph : glyph) | attrs | ink.attrs;
      if (isUncolored || fg === oldFg) cells[at + 1] = ink.fg;
      if (isUncolored || bg === oldBg) cells[at + 2] = ink.bg;
    }
  }
  surface.damage.markAll();
}
