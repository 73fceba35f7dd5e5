// The compositor's copy of what has been published: each layer's cells, and where it lies.
// Every change to them is noted as damage to the screen.
//
// While the base layer is all there is, painting would only copy it. So its cells are then *written
// through* to the screen as they arrive, and nothing is painted.
import { CELL } from "../../core/cells/cell.ts";
import { BASE_LAYER, OPAQUE, SHADOW_LAYER, type SpanSink } from "../../core/protocol/channel.ts";
import type { Damage } from "../../core/cells/damage.ts";
import { BULK_WORDS, type Grid } from "../../core/cells/grid.ts";
import { Images } from "./images.ts";
import { SpareGrids } from "./spare_grids.ts";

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

export class Mirror implements SpanSink {
  /** From the bottom up. The first is the base layer, which holds the plain windows. */
  stack: Placement[];
  /** Scrolls of parts of the screen, which may be worth repeating on the terminal. */
  readonly hints: Shift[] = [];
  readonly images: Images = new Images();
  /** Whether the screen's cells are up to date, damaged or not. Anyone may clear it. */
  writesThrough = false;
  #back!: Grid;
  #damage!: Damage;
  readonly #grids = new Map<number, Grid>();
  readonly #spares = new SpareGrids();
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
    this.writesThrough = false;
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

  /** Starts to write through, if that gives the right picture. Call once all damage is painted. */
  tryWritingThrough(): void {
    const { rows, cols } = this.#back;
    const { grid } = this.stack[0]!;
    this.writesThrough = this.stack.length === 1 && grid?.rows === rows && grid.cols === cols &&
      grid.pool.keys.length === 0 && !this.images.hasAny;
  }

  defineGlyph(layer: number, id: number, key: string): void {
    this.#grids.get(layer)?.pool.define(id, key);
    this.writesThrough = false;
  }

  defineImage(words: Int32Array, at: number): void {
    this.images.define(words, at);
    this.writesThrough = false;
  }

  create(layer: number, rows: number, cols: number): void {
    const old = this.#grids.get(layer);
    if (old) this.#spares.add(old);
    const grid = this.#spares.take(rows, cols);
    const placement = this.#placements.get(layer);
    this.#grids.set(layer, grid);
    this.images.noteLayer(layer);
    this.writesThrough = false;
    if (!placement) return;
    this.#expose(placement);
    placement.grid = grid;
    this.#clip(placement);
    this.#expose(placement);
  }

  drop(layer: number): void {
    const grid = this.#grids.get(layer);
    if (grid && !this.#placements.has(layer)) this.#spares.add(grid);
    this.#grids.delete(layer);
    this.images.dropLayer(layer);
  }

  /** Takes the arguments of a SPAN record. */
  span(words: Int32Array, at: number): void {
    const layer = words[at]!;
    const y = words[at + 1]!;
    const x = words[at + 2]!;
    const count = words[at + 3]!;
    const placement = layer === BASE_LAYER ? this.stack[0] : this.#placements.get(layer);
    const grid = placement?.grid ?? this.#grids.get(layer);
    // A shared window's may be for a grid that has been replaced.
    if (!grid || y >= grid.rows || x + count > grid.cols) return;

    const { cells } = grid;
    const backCells = this.#back.cells;
    const size = count * CELL;
    const goesThrough = this.writesThrough && layer === BASE_LAYER;
    let from = at + words[at + 4]!;
    let to = grid.starts[y]! + x * CELL;
    const toBack = goesThrough ? this.#back.starts[y]! - grid.starts[y]! : 0;
    if (size >= BULK_WORDS) {
      cells.set(words.subarray(from, from + size), to);
      // Shared memory is slower to copy from.
      if (goesThrough) backCells.set(cells.subarray(to, to + size), to + toBack);
    } else {
      for (const end = from + size; from < end; from++, to++) {
        const word = words[from]!;
        cells[to] = word;
        if (goesThrough) backCells[to + toBack] = word;
      }
    }

    if (!placement) return;
    const row = placement.y + y;
    const first = Math.max(placement.left, placement.x + x);
    const last = Math.min(placement.right, placement.x + x + count - 1);
    if (row >= placement.top && row <= placement.bottom && first <= last) {
      this.#damage.mark(row, first, last);
    }
  }

  /** Changes the glyph word of one cell of the base layer. */
  replaceGlyph(y: number, x: number, glyph: number): void {
    const { grid, bottom, right } = this.stack[0]!;
    grid!.cells[grid!.at(y, x)] = glyph;
    this.writesThrough = false;
    if (y <= bottom && x <= right) this.#damage.mark(y, x, x);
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
    this.writesThrough = false;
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
    this.writesThrough = false;
    this.#next[0] = this.stack[0]!;
    this.#listed = 1;
    this.#expected = count + 1;
    this.#highestKept = 0;
    this.#edition++;
    if (count === 0) this.#finishStack();
  }

  /** Takes one entry of a PLACE record. */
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
