// What has been refreshed but not yet published: curses' virtual screen, and one more for each
// panel. It lets drawing go on between `wnoutrefresh` and `doupdate` without showing early.
// The compositor keeps an exact mirror of each stage, which `publish` brings up to date.
//
// A stage takes only what a window has marked, and can take less still when it knows that one of its
// rows mirrors the window's: that is, the window spans the stage, and nothing else has been staged on
// the row since the window last filled it. Then a scroll is repeated and no cell is copied, and of a
// touched span only the runs that may really differ are taken.
import { CELL, HALVES, POINT, POOLED, TAIL, WIDE } from "../cells/cell.ts";
import {
  type ChannelWriter,
  GLYPH,
  LAYER,
  MAX_RECORD_WORDS,
  SCROLL,
  SPAN,
} from "../protocol/channel.ts";
import { Damage } from "../cells/damage.ts";
import { copyWords, Grid } from "../cells/grid.ts";
import type { PlacedSurface } from "./placed_surface.ts";

const MAX_SPAN = MAX_RECORD_WORDS / CELL;

export class Stage {
  readonly id: number;
  readonly grid: Grid;
  readonly damage: Damage;
  /** Whether the next frame is due to take from this stage. */
  isPending = false;
  /** For each row, the stamp of the window that it wholly mirrors, or 0. */
  readonly #owners: Int32Array;
  /** The pool as the compositor knows it; undefined until it knows the layer at all. */
  #sentKeys: string[] | undefined = undefined;

  constructor(id: number, rows: number, cols: number) {
    this.id = id;
    this.grid = Grid.local(rows, cols);
    this.damage = new Damage(rows, cols);
    this.#owners = new Int32Array(rows);
  }

  /** Takes a window's changes. Its top left cell lands on `top`, `left`. */
  take(surface: PlacedSurface, top: number, left: number): void {
    const { damage, stamp } = surface;
    const owners = this.#owners;
    const spansStage = left === 0 && surface.cols === this.grid.cols;
    this.grid.tidy();
    if (damage.scrolled !== 0) {
      const isRepeated = spansStage && this.#repeatScroll(surface, top);
      if (!isRepeated) damage.settle();
    }
    const lastRow = Math.min(damage.bottom, this.grid.rows - 1 - top);
    const isAlone = !surface.hasRelatives;
    for (let y = Math.max(damage.top, -top); y <= lastRow; y++) {
      const first = damage.first[y]!;
      const last = damage.last[y]!;
      if (last < 0) continue;
      const mirrors = owners[top + y] === stamp;
      if (mirrors && isAlone) {
        let x = damage.runStart(y, first);
        while (x <= last) {
          const end = damage.runEnd(y, x);
          this.#takeSpan(surface, y, x, end, top + y, left);
          x = damage.runStart(y, end + 1);
        }
      } else {
        this.#takeSpan(surface, y, first, last, top + y, left);
      }
      const fillsRow = spansStage && last - first + 1 === surface.cols;
      if (mirrors || fillsRow) owners[top + y] = stamp;
    }
    // Rows below the screen stay touched, so that they show once it has grown.
    if (lastRow < damage.bottom) damage.clearDownTo(lastRow);
    else damage.clear();
  }

  /** Takes columns `first` to `last` of row `y` into row `row`, with column 0 landing on `left`. */
  #takeSpan(
    surface: PlacedSurface,
    y: number,
    first: number,
    last: number,
    row: number,
    left: number,
  ): void {
    const { grid } = this;
    const { cells } = surface.grid;
    const start = surface.at(y, 0);
    if (first > 0 && cells[start + first * CELL]! & TAIL) first--;
    if (last < surface.cols - 1 && cells[start + last * CELL]! & WIDE) last++;
    const from = Math.max(0, left + first);
    const to = Math.min(grid.cols - 1, left + last);
    this.copy(surface.grid, start, row, from, to, left);
  }

  /** Fills columns `from` to `to` of a row from the row at word `start`, shifted right by `left`. */
  copy(source: Grid, start: number, row: number, from: number, to: number, left: number): void {
    const { grid } = this;
    if (from > to) return;
    const firstChanged = grid.cut(row, from) ? from - 1 : from;
    const lastChanged = grid.cut(row, to + 1) ? to + 1 : to;
    this.damage.mark(row, firstChanged, lastChanged);
    grid.copy(source, start + (from - left) * CELL, grid.at(row, from), to - from + 1);
    this.#owners[row] = 0;
  }

  /** Takes as much of a grid as lands on the stage when its top left cell is at `top`, `left`. */
  paste(source: Grid, top: number, left: number): void {
    const { grid } = this;
    const bottom = Math.min(grid.rows, top + source.rows);
    const last = Math.min(grid.cols, left + source.cols) - 1;
    grid.tidy();
    for (let row = Math.max(0, top); row < bottom; row++) {
      this.copy(source, source.at(row - top, 0), row, Math.max(0, left), last, left);
    }
  }

  /** Scrolls as the window did, which is sound only for rows that mirrored it before. */
  #repeatScroll(surface: PlacedSurface, offset: number): boolean {
    const { scrolled, scrollTop, scrollBottom } = surface.damage;
    const top = offset + scrollTop;
    const bottom = offset + scrollBottom;
    if (surface.hasRelatives) return false;
    for (let y = top; y <= bottom; y++) {
      if (this.#owners[y] !== surface.stamp) return false;
    }
    this.grid.rotate(top, bottom, scrolled);
    this.damage.scroll(top, bottom, scrolled);
    return true;
  }

  /** Takes and publishes one narrow, unpooled cell. False if it is not so simple. */
  echo(
    writer: ChannelWriter,
    surface: PlacedSurface,
    y: number,
    x: number,
    row: number,
    column: number,
  ): boolean {
    const { grid } = this;
    const source = surface.grid.cells;
    const from = surface.at(y, x);
    const isOnStage = row >= 0 && row < grid.rows && column >= 0 && column < grid.cols;
    if (!this.#sentKeys || !isOnStage) return false;
    const at = grid.at(row, column);
    if ((source[from]! | grid.cells[at]!) & (HALVES | POOLED)) return false;
    copyWords(source, from, grid.cells, at, CELL);
    if (this.#owners[row] !== surface.stamp) this.#owners[row] = 0;
    this.#publishSpan(writer, row, column, 1);
    return true;
  }

  /** Makes the next `publish` send everything, for a compositor that starts afresh. */
  forgetPublished(): void {
    this.#sentKeys = undefined;
    this.damage.markAll();
  }

  /** Writes the records that bring the compositor's mirror up to date. */
  publish(writer: ChannelWriter): void {
    const { id, grid, damage } = this;
    this.isPending = false;
    if (!this.#sentKeys) {
      this.#sentKeys = [];
      writer.put(LAYER, id, grid.rows, grid.cols);
    }
    if (damage.scrolled) {
      writer.put(SCROLL, id, damage.scrollTop, damage.scrollBottom, damage.scrolled);
    }
    for (let y = damage.top; y <= damage.bottom; y++) {
      const last = damage.last[y]!;
      let x = damage.runStart(y, damage.first[y]!);
      while (x <= last) {
        const count = Math.min(MAX_SPAN, damage.runEnd(y, x) - x + 1);
        if (grid.pool.keys.length !== 0) this.#publishKeys(writer, grid.at(y, x), count);
        this.#publishSpan(writer, y, x, count);
        x = damage.runStart(y, x + count);
      }
    }
    damage.clear();
  }

  #publishSpan(writer: ChannelWriter, y: number, x: number, count: number): void {
    const at = writer.begin(SPAN, 3 + count * CELL);
    const { words } = writer;
    words[at] = this.id;
    words[at + 1] = y;
    words[at + 2] = x;
    copyWords(this.grid.cells, this.grid.at(y, x), words, at + 3, count * CELL);
  }

  /** Tells the compositor what the pooled glyphs of a span stand for, unless it knows. */
  #publishKeys(writer: ChannelWriter, start: number, count: number): void {
    const { cells } = this.grid;
    const { keys } = this.grid.pool;
    const sent = this.#sentKeys!;
    for (let at = start; at < start + count * CELL; at += CELL) {
      const id = cells[at]! & POINT;
      if ((cells[at]! & POOLED) === 0 || sent[id] === keys[id]) continue;
      sent[id] = keys[id]!;
      writer.text(keys[id]!);
      writer.put(GLYPH, this.id, id);
    }
  }
}
