// The compositor's copy of what has been published: each layer's cells, and where it lies.
// Every change to them is noted as damage to the screen.
import { CELL } from "../../core/cells/cell.ts";
import { BASE_LAYER, OPAQUE, SHADOW_LAYER } from "../../core/protocol/channel.ts";
import type { Damage } from "../../core/cells/damage.ts";
import { copyWords, Grid } from "../../core/cells/grid.ts";

/** A rectangle, inclusive, whose contents moved up by `lines` (down if negative). */
export interface Shift {
  top: number;
  bottom: number;
  left: number;
  right: number;
  lines: number;
}

/** One entry of the stack. */
export class Placement {
  layer = 0;
  /** Undefined until the layer's first frame. */
  grid: Grid | undefined = undefined;
  y = 0;
  x = 0;
  rows = 0;
  cols = 0;
  opacity: number = OPAQUE;
  transparent = false;
  /** The cells of the screen that it covers, inclusive. None if `bottom` is less than `top`. */
  top = 0;
  bottom = -1;
  left = 0;
  right = -1;
  /** Its index in the stack. */
  order = -1;
  /** The stack that last listed it. */
  edition = 0;

  /** Whether it hides what it covers. */
  get isSolid(): boolean {
    return this.opacity === OPAQUE && !this.transparent;
  }
}

const MAX_HINTS = 16;
/** The base layer covers a screen of any size. */
const BASE_SIDE = 0x7fff;

export class Mirror {
  /** From the bottom up. The first is the base layer, which holds the plain windows. */
  stack: Placement[];
  /** Scrolls of parts of the screen, which may be worth repeating on the terminal. */
  readonly hints: Shift[] = [];
  #back!: Grid;
  #damage!: Damage;
  readonly #grids = new Map<number, Grid>();
  /** By key, which for all but a shadow is the layer's id. */
  readonly #placements = new Map<number, Placement>();
  /** The stack that is being listed, how many entries it is to have, and how many it has. */
  #next: Placement[] = [];
  #expected = 0;
  #listed = 0;
  /** Counts the stacks. */
  #edition = 0;
  /** The highest place in the old stack of any entry that has been listed in its old order. */
  #highestKept = 0;

  constructor() {
    const base = new Placement();
    base.rows = BASE_SIDE;
    base.cols = BASE_SIDE;
    base.order = 0;
    this.stack = [base];
    this.#placements.set(BASE_LAYER, base);
  }

  /** Starts on a screen of a new size. */
  attach(back: Grid, damage: Damage): void {
    this.#back = back;
    this.#damage = damage;
    this.hints.length = 0;
    for (const placement of this.stack) this.#clip(placement);
  }

  #clip(placement: Placement): void {
    const { y, x, grid } = placement;
    const isShadow = placement.layer === SHADOW_LAYER;
    const rows = isShadow ? placement.rows : Math.min(placement.rows, grid?.rows ?? 0);
    const cols = isShadow ? placement.cols : Math.min(placement.cols, grid?.cols ?? 0);
    placement.top = Math.max(0, y);
    placement.bottom = Math.min(this.#back.rows, y + rows) - 1;
    placement.left = Math.max(0, x);
    placement.right = Math.min(this.#back.cols, x + cols) - 1;
    if (placement.right < placement.left || placement.opacity === 0) placement.bottom = -1;
  }

  /** Has all that an entry covers painted again. */
  #expose({ top, bottom, left, right }: Placement): void {
    for (let y = top; y <= bottom; y++) this.#damage.mark(y, left, right);
  }

  grid(layer: number): Grid | undefined {
    return this.#grids.get(layer);
  }

  create(layer: number, rows: number, cols: number): void {
    const grid = Grid.local(rows, cols);
    const placement = this.#placements.get(layer);
    this.#grids.set(layer, grid);
    if (!placement) return;
    this.#expose(placement);
    placement.grid = grid;
    this.#clip(placement);
    this.#expose(placement);
  }

  drop(layer: number): void {
    this.#grids.delete(layer);
  }

  /** Takes `count` cells from `words`. A shared window's may be for a grid that has been replaced. */
  span(layer: number, y: number, x: number, words: Int32Array, at: number, count: number): void {
    const placement = this.#placements.get(layer);
    const grid = placement?.grid ?? this.#grids.get(layer);
    if (!grid || y >= grid.rows || x + count > grid.cols) return;
    copyWords(words, at, grid.cells, grid.at(y, x), count * CELL);
    if (!placement) return;
    const row = placement.y + y;
    const first = Math.max(placement.left, placement.x + x);
    const last = Math.min(placement.right, placement.x + x + count - 1);
    if (row >= placement.top && row <= placement.bottom && first <= last) {
      this.#damage.mark(row, first, last);
    }
  }

  scroll(layer: number, first: number, last: number, lines: number): void {
    const grid = this.#grids.get(layer);
    const placement = this.#placements.get(layer);
    if (!grid || last >= grid.rows) return;
    grid.rotate(first, last, lines);
    if (!placement) return;
    const { left, right } = placement;
    const top = Math.max(placement.top, placement.y + first);
    const bottom = Math.min(placement.bottom, placement.y + last);
    const fillsRows = right - left + 1 === this.#back.cols && placement.isSolid &&
      !this.#isOverlaid(placement, top, bottom);
    if (fillsRows && Math.abs(lines) <= bottom - top) {
      this.#back.rotate(top, bottom, lines);
      this.#damage.scroll(top, bottom, lines);
      return;
    }
    for (let y = top; y <= bottom; y++) this.#damage.mark(y, left, right);
    const hint = this.hints.find((hint) => hint.top === top && hint.left === left);
    if (hint) hint.lines += lines;
    else if (this.hints.length < MAX_HINTS) this.hints.push({ top, bottom, left, right, lines });
  }

  #isOverlaid(placement: Placement, top: number, bottom: number): boolean {
    for (let i = placement.order + 1; i < this.stack.length; i++) {
      if (this.stack[i]!.top <= bottom && this.stack[i]!.bottom >= top) return true;
    }
    return false;
  }

  /** Starts a new stack, of which `count` entries follow. */
  restack(count: number): void {
    this.#next[0] = this.stack[0]!;
    this.#listed = 1;
    this.#expected = count + 1;
    this.#highestKept = 0;
    this.#edition++;
    if (count === 0) this.#finishStack();
  }

  /** Takes the arguments of a PLACE record. */
  place(words: Int32Array, at: number): void {
    const layer = words[at + 1]!;
    const y = words[at + 2]!;
    const x = words[at + 3]!;
    const rows = words[at + 4]!;
    const cols = words[at + 5]!;
    const opacity = words[at + 6]!;
    const transparent = words[at + 7] !== 0;
    const entry = this.#placementOf(words[at]!);
    const isUnchanged = entry.y === y && entry.x === x && entry.rows === rows &&
      entry.cols === cols &&
      entry.opacity === opacity && entry.transparent === transparent;
    if (!isUnchanged) {
      this.#expose(entry);
      entry.layer = layer;
      entry.grid = this.#grids.get(layer);
      entry.y = y;
      entry.x = x;
      entry.rows = rows;
      entry.cols = cols;
      entry.opacity = opacity;
      entry.transparent = transparent;
      this.#clip(entry);
    }
    // Of any two that have swapped places, the one now on top is out of order here.
    if (!isUnchanged || entry.order < this.#highestKept) this.#expose(entry);
    else this.#highestKept = entry.order;
    entry.order = this.#listed;
    entry.edition = this.#edition;
    this.#next[this.#listed++] = entry;
    if (this.#listed === this.#expected) this.#finishStack();
  }

  #placementOf(key: number): Placement {
    let placement = this.#placements.get(key);
    if (!placement) {
      placement = new Placement();
      this.#placements.set(key, placement);
    }
    return placement;
  }

  /** Drops the entries that were not listed, and puts the new stack in force. */
  #finishStack(): void {
    this.stack[0]!.edition = this.#edition;
    if (this.#placements.size > this.#listed) {
      for (const [key, entry] of this.#placements) {
        if (entry.edition !== this.#edition) {
          this.#expose(entry);
          this.#placements.delete(key);
        }
      }
    }
    const stack = this.#next;
    stack.length = this.#listed;
    this.#next = this.stack;
    this.stack = stack;
  }
}
