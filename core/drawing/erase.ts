// Erasing, and changing the background that erased cells take.
import { ATTRS, CELL, COLOR, HALVES, STRIKE, UNDERLINE_STYLE } from "../cells/cell.ts";
import { decoration, keyText, readDecoration } from "../cells/glyph_pool.ts";
import type { Grid } from "../cells/grid.ts";
import { Ink } from "../cells/ink.ts";
import { NOT_WRAPPED, type Shelved, STUCK, type Surface, WRAPPED } from "./surface.ts";
import type { Viewport } from "./viewport.ts";

/**
 * Sets a rectangle of a window that has no relatives to its background. Programs erase and redraw at
 * every frame, so this skips what has stayed blank since the last time.
 */
function eraseWritten(
  surface: Surface,
  top: number,
  left: number,
  bottom: number,
  right: number,
): void {
  const { grid, damage } = surface;
  const { attrs, fg, bg } = surface.background;
  const glyph = grid.glyph(surface.backgroundText) | attrs;
  if (!surface.isIntact) damage.forgetErased();
  surface.isIntact = true;
  for (let y = top; y < bottom; y++) {
    const start = grid.starts[y]!;
    if (left > 0 && grid.cut(y, left)) damage.mark(y, left - 1, left);
    if (grid.cut(y, right)) damage.mark(y, right - 1, Math.min(right, surface.cols - 1));
    for (let blocks = damage.markErased(y, left, right); blocks !== 0;) {
      blocks = damage.nextRun(blocks);
      const from = Math.max(left, damage.runStart);
      const to = Math.min(right, damage.runEnd);
      grid.fill(start + from * CELL, to - from, glyph, fg, bg);
    }
  }
}

/** Sets all that shows of a viewport to its background, or else a part of that. */
export function eraseViewport(
  view: Viewport,
  { top, left, bottom, right }: Pick<Viewport, "top" | "left" | "bottom" | "right"> = view,
): void {
  const { surface, background, backgroundText } = view;
  if (top >= bottom || left >= right) return;
  const isWindowsOwn = backgroundText === surface.backgroundText &&
    background.equals(surface.background);
  if (isWindowsOwn && !surface.hasRelatives) return eraseWritten(surface, top, left, bottom, right);
  const glyph = surface.grid.glyph(backgroundText) | background.attrs;
  for (let y = top; y < bottom; y++) {
    surface.claim(y, left, right);
    surface.grid.fill(surface.at(y, left), right - left, glyph, background.fg, background.bg);
  }
}

/** Erases the cells that an empty window keeps, so that they do not come back. */
function eraseShelved(surface: Surface, shelved: Shelved): void {
  const { grid, background } = surface;
  const glyph = grid.glyph(surface.backgroundText) | background.attrs;
  for (let y = 0; y < shelved.rows; y++) {
    grid.cut(surface.top + y, surface.left);
    grid.cut(surface.top + y, surface.left + shelved.cols);
    grid.fill(surface.at(y, 0), shelved.cols, glyph, background.fg, background.bg);
  }
  Object.assign(shelved, { y: 0, x: 0, wrap: NOT_WRAPPED });
}

/** Sets every cell to the background, and moves the cursor to the top left. */
export function eraseAll(surface: Surface): void {
  if (surface.shelved) eraseShelved(surface, surface.shelved);
  if (surface.isEmpty) return;
  if (surface.hasRelatives) {
    for (let y = 0; y < surface.rows; y++) surface.erase(y, 0, surface.cols);
    surface.isIntact = false;
  } else {
    surface.damage.settle();
    eraseWritten(surface, 0, 0, surface.rows, surface.cols);
  }
  surface.move(0, 0);
}

/**
 * Erases from the cursor to the end of its row. After a wrap on the last row it refuses, as ncurses
 * does, so that a character in the lower right corner survives the newline that follows it.
 */
export function eraseToEndOfLine(surface: Surface): boolean {
  if (surface.isEmpty) return true;
  if (surface.y < surface.rows - 1) surface.wrap = NOT_WRAPPED;
  if (surface.wrap === WRAPPED || surface.wrap === STUCK) return false;
  surface.erase(surface.y, surface.x, surface.cols);
  return true;
}

/** Erases from the cursor to the end of the window. */
export function eraseToBottom(surface: Surface): void {
  if (surface.isEmpty) return;
  for (let y = surface.y; y < surface.rows; y++) {
    surface.erase(y, y === surface.y ? surface.x : 0, surface.cols);
  }
}

/** Sets the background for what is drawn from now on. The pen trades the old style for the new. */
export function setBackground(surface: Surface, text: string, ink: Ink): void {
  const { pen, background } = surface;
  pen.attrs = (pen.attrs & ~background.attrs) | ink.attrs;
  if (ink.pair !== 0 || background.pair !== 0) pen.pair = ink.pair;
  background.set(ink.attrs, ink.fg, ink.bg, ink.decoration);
  surface.backgroundText = text;
  surface.isIntact = false;
  surface.restyle();
}

/** Trades one background's style for another's in a cell, and keeps what is the cell's own. */
function tradeStyle({ cells }: Grid, at: number, old: Ink, ink: Ink): void {
  const color = cells[at + 1]! & COLOR;
  const bg = cells[at + 2]!;
  const isUncolored = color === 0 && bg === 0;
  const newColor = isUncolored || color === (old.fg & COLOR) ? ink.fg & COLOR : color;
  const ownLines = cells[at + 1]! & ~COLOR & ~old.fg;
  const line = ownLines & UNDERLINE_STYLE || ink.fg & UNDERLINE_STYLE;
  cells[at] = (cells[at]! & ~old.attrs) | ink.attrs;
  cells[at + 1] = newColor | line | ((ownLines | ink.fg) & STRIKE);
  if (isUncolored || bg === old.bg) cells[at + 2] = ink.bg;
}

/** Likewise for the link and the underline's colour. */
function tradeDecoration(grid: Grid, at: number, old: Ink, ink: Ink): void {
  const word = grid.cells[at]!;
  const key = grid.key(word);
  const own = readDecoration(key);
  const before = readDecoration(old.decoration);
  const after = readDecoration(ink.decoration);
  const { underlineColor } = own.underlineColor === before.underlineColor ? after : own;
  const { link } = own.link === before.link ? after : own;
  const glyph = grid.glyph(keyText(key) + decoration(underlineColor, link));
  grid.cells[at] = (word & (ATTRS | HALVES)) | glyph;
}

/** Sets the background, and carries the change into every cell. */
export function applyBackground(surface: Surface, text: string, ink: Ink): void {
  const { grid } = surface;
  const { cells } = grid;
  const old = new Ink().assign(surface.background);
  const oldText = surface.backgroundText;
  const isSame = text === oldText && ink.equals(old);
  if (!isSame) surface.pen.attrs = 0;
  setBackground(surface, text, ink);
  if (isSame) return;

  const { rows, cols } = surface.shelved ?? surface;
  for (let y = 0; y < rows; y++) {
    const end = surface.at(y, cols);
    for (let at = surface.at(y, 0); at < end; at += CELL) {
      const hasOldStyle = (cells[at]! & ATTRS) === old.attrs && cells[at + 1] === old.fg &&
        cells[at + 2] === old.bg;
      // The glyphs are looked up each time, as a sweep of the pool may come between.
      if (hasOldStyle && (cells[at]! & ~ATTRS) === grid.glyph(oldText)) {
        cells[at] = grid.glyph(text) | old.attrs;
      } else if (ink.decoration !== old.decoration) {
        tradeDecoration(grid, at, old, ink);
      }
      tradeStyle(grid, at, old, ink);
    }
  }
  surface.damage.markAll();
}
