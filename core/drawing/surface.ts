// The state of one window: its view of a grid, its cursor, pen and options. The drawing rules in
// the neighbouring files work on this; users hold the Window that wraps it.
import { ATTRS, COLOR, SPACE } from "../cells/cell.ts";
import { Damage } from "../cells/damage.ts";
import type { Grid } from "../cells/grid.ts";
import { Ink } from "../cells/ink.ts";
import type { Rect } from "../cells/rect.ts";

// Values of `Surface.wrap`: what has happened at a margin since the cursor last moved.
export const NOT_WRAPPED = 0;
/** The cursor went on to the next row. */
export const WRAPPED = 1;
/** The cursor had nowhere to go, and stands on the last character. */
export const STUCK = 2;
/** `writeText` took it back to the left margin for a carriage return. */
export const RETURNED = 3;

/** What a window was like before it became empty. Its cells are still in its grid. */
export interface Shelved {
  rows: number;
  cols: number;
  y: number;
  x: number;
  wrap: number;
  regionTop: number;
  regionBottom: number;
}

export interface DrawingSettings {
  readonly tabSize: number;
  /** Its pictures, once it has had any. They are told of each window that may show one. */
  readonly images: { follow(surface: Surface): void } | undefined;
}

let lastStamp = 0;

export class Surface {
  /** What all windows of its screen have in common. */
  readonly scene: DrawingSettings;
  grid: Grid;
  /** The window's first row and column in the grid, which a subwindow shares with its parent. */
  top = 0;
  left = 0;
  rows = 0;
  cols = 0;
  /** Set while it is empty, so that it can come back as it was. */
  shelved: Shelved | undefined = undefined;
  damage: Damage;
  /** The cursor. */
  y = 0;
  x = 0;
  wrap: number = NOT_WRAPPED;
  /** Whether the cursor was moved since the last refresh. */
  hasMoved = false;
  /** The bytes of an unfinished UTF-8 sequence, first byte highest. */
  partial = 0;
  /** The `cursorIndex` after a cluster that the next call may continue, or -1. */
  joinAt = -1;

  readonly pen: Ink = new Ink();
  readonly background: Ink = new Ink();
  backgroundText = " ";
  /** The pen over the background: how an unstyled character is drawn. */
  readonly ink: Ink = new Ink();
  /** What a space is drawn as, or 0 when text cannot take the fast paths. */
  fastSpace: number = SPACE;

  /** Whether every cell that was not marked since the last erase still is the background. */
  isIntact = false;

  /** The first and last row of the scrolling region. */
  regionTop = 0;
  regionBottom = 0;
  scrolls = false;
  /** Set for `stdscr` and the windows that curses functions make, which keep ncurses' oddities. */
  isCursesWindow = false;
  /** Set for a part of a window that needs no closing, and has no place of its own. */
  isRegion = false;
  /** Marks the stage rows that mirror this window. A new stamp disowns them all. */
  stamp: number = ++lastStamp;
  parent: this | undefined = undefined;
  readonly children: Set<this> = new Set();

  constructor(
    scene: DrawingSettings,
    grid: Grid,
    rows: number = grid.rows,
    cols: number = grid.cols,
  ) {
    this.scene = scene;
    this.grid = grid;
    this.rows = rows;
    this.cols = cols;
    this.regionBottom = rows - 1;
    this.damage = new Damage(rows, cols);
    this.damage.markAll();
    if (this.isEmpty) this.fastSpace = 0;
  }

  /** Whether it has no rows or no columns. Drawing in it then does nothing. */
  get isEmpty(): boolean {
    return this.rows === 0 || this.cols === 0;
  }

  /** All of the window, in its own positions. */
  get area(): Rect {
    return { y: 0, x: 0, rows: this.rows, cols: this.cols };
  }

  /** The cursor's position as one number, counted along the rows. */
  get cursorIndex(): number {
    return this.y * this.cols + this.x;
  }

  /** Whether another window can change its cells unseen. */
  get hasRelatives(): boolean {
    return this.parent !== undefined || this.children.size > 0;
  }

  hasBackgroundOf(other: Surface): boolean {
    return this.backgroundText === other.backgroundText && this.background.equals(other.background);
  }

  /** The index in the grid's cells of a cell of this window. */
  at(y: number, x: number): number {
    return this.grid.at(this.top + y, this.left + x);
  }

  /** Moves the cursor. False if the position is not in the window. */
  move(y: number, x: number): boolean {
    if (typeof y !== "number" || typeof x !== "number") return false;
    const areIndices = y >>> 0 === y && x >>> 0 === x;
    if (!areIndices || y >= this.rows || x >= this.cols) return false;
    if (this.partial !== 0 && (y !== this.y || x !== this.x)) this.partial = 0;
    this.y = y | 0;
    this.x = x | 0;
    this.wrap = NOT_WRAPPED;
    this.hasMoved = true;
    return true;
  }

  /** Sets the attributes and the pair to draw in. Programs do this for every word, so it is kept short. */
  setPen(attrs: number, pair: number): void {
    const { pen, ink, background } = this;
    pen.attrs = attrs & ATTRS;
    pen.fg = pair;
    pen.bg = pair;
    ink.attrs = pen.attrs | background.attrs;
    ink.fg = pair === 0 ? background.fg : (background.fg & ~COLOR) | pair;
    ink.bg = pair === 0 ? background.bg : pair;
  }

  /** Call after changing the size, or the pen or the background in any other way. */
  restyle(): void {
    const { ink, backgroundText } = this;
    ink.merge(this.pen, this.background);
    const isSimple = backgroundText.length === 1 && ink.decoration === "" && !this.isEmpty;
    this.fastSpace = isSimple ? backgroundText.charCodeAt(0) : 0;
  }

  /** Says that no row of a stage mirrors this window any more. */
  restamp(): void {
    this.stamp = ++lastStamp;
  }

  /** Has the next refresh take all of it, wherever it is staged then. */
  touchAll(): void {
    this.damage.markAll();
    this.restamp();
  }

  /** Readies columns `from` up to `to` of a row to be overwritten, and marks them changed. */
  claim(y: number, from: number, to: number): void {
    const { grid, left } = this;
    const row = this.top + y;
    if (grid.cut(row, left + from) && from > 0) from--;
    if (grid.cut(row, left + to) && to < this.cols) to++;
    this.damage.mark(y, from, to - 1);
  }

  /** Sets columns `from` up to `to` of a row to the background. */
  erase(y: number, from: number, to: number): void {
    const { grid, background } = this;
    this.claim(y, from, to);
    const glyph = grid.glyph(this.backgroundText) | background.attrs;
    grid.fill(this.at(y, from), to - from, glyph, background.fg, background.bg);
  }
}
