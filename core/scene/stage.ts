// What has been refreshed but not yet published: curses' virtual screen, and one more for each
// panel. It lets drawing go on between `wnoutrefresh` and `doupdate` without showing early.
//
// The compositor keeps an exact mirror of each stage. Whatever changes a stage is at once *drafted*:
// written into the channel, where nobody reads it until the frame is committed. A stage that the
// compositor does not know yet, or that the draft has no room for, is sent whole with the frame.
//
// A stage takes only what a window has marked, and can take less still when it knows that one of its
// rows mirrors the window's: that is, the window spans the stage, and nothing else has been staged on
// the row since the window last filled it. Then a scroll is repeated and no cell is copied, and of a
// touched span only the runs that may really differ are taken.
import { CELL, POINT, POOLED, TAIL, WIDE } from "../cells/cell.ts";
import { type ChannelWriter, GLYPH, LAYER, MAX_SPAN_CELLS, SCROLL } from "../protocol/channel.ts";
import { RUN } from "../cells/damage.ts";
import { BULK_WORDS, copyWords, Grid } from "../cells/grid.ts";
import type { PlacedSurface } from "./placed_surface.ts";

/** The next frame of a scene. */
export interface Draft {
  readonly sink: { readonly writer: ChannelWriter };
  /** The stages that it is to carry whole, by id. */
  readonly wholeStages: Map<number, Stage>;
}

/** How many cells are the same in two grids, from a word of each on. It is small, so V8 is quick with it. */
function countSame(a: Int32Array, atA: number, b: Int32Array, atB: number, most: number): number {
  const end = atA + most * CELL;
  const toB = atB - atA | 0;
  let at = atA | 0;
  for (; at < end; at += CELL) {
    const other = at + toB | 0;
    if ((a[at]! ^ b[other]!) | (a[at + 1]! ^ b[other + 1]!) | (a[at + 2]! ^ b[other + 2]!)) break;
  }
  return (at - atA) / CELL;
}

export class Stage {
  readonly id: number;
  readonly grid: Grid;
  readonly #draft: Draft;
  /** For each row, the stamp of the window that it wholly mirrors, or 0. */
  readonly #owners: Int32Array;
  /** The pool as the compositor knows it; undefined while the stage is to be sent whole. */
  #sentKeys: string[] | undefined = undefined;

  constructor(draft: Draft, id: number, rows: number, cols: number) {
    this.#draft = draft;
    this.id = id;
    this.grid = Grid.local(rows, cols);
    this.#owners = new Int32Array(rows);
  }

  /** Takes a window's changes. Its top left cell lands on `top`, `left`. */
  take(surface: PlacedSurface, top: number, left: number): void {
    const { damage, stamp } = surface;
    const { rows, cols } = this.grid;
    const owners = this.#owners;
    const spansStage = left === 0 && surface.cols === cols;
    const isAlone = surface.parent === undefined && surface.children.size === 0;
    if (damage.scrolled !== 0) {
      const isRepeated = spansStage && isAlone && this.#repeatScroll(surface, top);
      if (!isRepeated) damage.settle();
    }
    const firstRow = Math.max(damage.top, 0 - top);
    const lastRow = Math.min(damage.bottom, rows - 1 - top);
    for (let y = firstRow; y <= lastRow; y++) {
      const mirrors = owners[top + y] === stamp;
      if ((mirrors && isAlone) || damage.last(y) < 0) continue;
      const fillsRow = spansStage && damage.last(y) - damage.first(y) + 1 === cols;
      damage.widenRuns(y);
      owners[top + y] = mirrors || fillsRow ? stamp : 0;
    }
    this.#takeRuns(surface, damage.listRuns(firstRow, lastRow), top, left);
    // Rows below the screen stay touched, so that they show once it has grown.
    if (lastRow < damage.bottom) damage.clearDownTo(lastRow);
    else damage.clear();
  }

  /** Copies the runs that a window has listed, to the grid and to the draft in one pass. */
  #takeRuns(surface: PlacedSurface, length: number, top: number, left: number): void {
    const { runs } = surface.damage;
    const { cells: source, starts: sourceStarts, pool } = surface.grid;
    const { cells, starts, cols } = this.grid;
    const { writer } = this.#draft.sink;
    const hasPooled = pool.keys.length !== 0;
    if (hasPooled) this.grid.tidy();
    for (let run = 0; run < length; run += RUN) {
      const y = runs[run]!;
      let x = left + runs[run + 1]!;
      let count = runs[run + 2]! - runs[run + 1]! + 1;
      let from = sourceStarts[surface.top + y]! + (surface.left + runs[run + 1]!) * CELL;
      let to = starts[top + y]! + x * CELL;
      const isInside = x >= 0 && x + count <= cols && count <= MAX_SPAN_CELLS;
      const last = (count - 1) * CELL;
      const splitsWide = isInside &&
        ((source[from]! | cells[to]!) & TAIL) | ((source[from + last]! | cells[to + last]!) & WIDE);
      if (!isInside || splitsWide || hasPooled || !this.#sentKeys || writer.isDraftFull) {
        this.#takeWithCare(surface, y, runs[run + 1]!, runs[run + 2]!, top + y, left);
        continue;
      }

      // Programs draw much again as it was, such as borders, and that need not travel.
      const same = countSame(source, from, cells, to, count);
      if (same === count) continue;
      from += same * CELL;
      to += same * CELL;
      x += same;
      count -= same;
      const size = count * CELL;
      let at = writer.beginSpan(this.id, top + y, x, count);
      const { words } = writer;
      if (size >= BULK_WORDS) {
        const part = source.subarray(from, from + size);
        cells.set(part, to);
        words.set(part, at);
        continue;
      }
      for (const end = from + size; from < end; from++, to++, at++) {
        const word = source[from]!;
        cells[to] = word;
        words[at] = word;
      }
    }
  }

  /** Takes columns `first` to `last` of row `y` into row `row`, with column 0 landing on `left`. */
  #takeWithCare(
    surface: PlacedSurface,
    y: number,
    first: number,
    last: number,
    row: number,
    left: number,
  ): void {
    const { cells } = surface.grid;
    const start = surface.at(y, 0);
    if (first > 0 && cells[start + first * CELL]! & TAIL) first--;
    if (last < surface.cols - 1 && cells[start + last * CELL]! & WIDE) last++;
    const from = Math.max(0, left + first);
    const to = Math.min(this.grid.cols - 1, left + last);
    this.#copy(surface.grid, start, row, from, to, left);
  }

  /** Fills columns `from` to `to` of a row from the row at word `start`, shifted right by `left`. */
  copy(source: Grid, start: number, row: number, from: number, to: number, left: number): void {
    if (from <= to) this.#owners[row] = 0;
    this.#copy(source, start, row, from, to, left);
  }

  #copy(source: Grid, start: number, row: number, from: number, to: number, left: number): void {
    const { grid } = this;
    if (from > to) return;
    const firstChanged = grid.cut(row, from) ? from - 1 : from;
    const lastChanged = grid.cut(row, to + 1) ? to + 1 : to;
    grid.copy(source, start + (from - left) * CELL, grid.at(row, from), to - from + 1);
    const { writer } = this.#draft.sink;
    const isDrafted = this.#sentKeys && this.#send(writer, row, firstChanged, lastChanged, "draft");
    if (!isDrafted) this.forgetPublished();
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
  #repeatScroll({ damage, stamp }: PlacedSurface, offset: number): boolean {
    const top = offset + damage.scrollTop;
    const bottom = offset + damage.scrollBottom;
    const owners = this.#owners;
    for (let y = top; y <= bottom; y++) {
      if (owners[y] !== stamp) return false;
    }
    const { writer } = this.#draft.sink;
    this.grid.rotate(top, bottom, damage.scrolled);
    if (!this.#sentKeys || writer.isDraftFull) this.forgetPublished();
    else writer.put(SCROLL, this.id, top, bottom, damage.scrolled);
    return true;
  }

  /** Has the next frame carry the whole stage, as a compositor that starts afresh needs. */
  forgetPublished(): void {
    this.#sentKeys = undefined;
    this.#draft.wholeStages.set(this.id, this);
  }

  /** Writes the records that make the compositor a new mirror. */
  sendWhole(writer: ChannelWriter): void {
    const { rows, cols } = this.grid;
    this.#sentKeys = [];
    writer.put(LAYER, this.id, rows, cols);
    for (let y = 0; y < rows; y++) this.#send(writer, y, 0, cols - 1, "frame");
  }

  /** Writes columns `first` to `last` of a row. False if they are for a draft that has become full. */
  #send(
    writer: ChannelWriter,
    y: number,
    first: number,
    last: number,
    into: "draft" | "frame",
  ): boolean {
    const { cells, pool } = this.grid;
    const sent = this.#sentKeys!;
    const start = this.grid.at(y, 0);
    for (let x = first; x <= last && pool.keys.length !== 0; x++) {
      const glyph = cells[start + x * CELL]!;
      const id = glyph & POINT;
      if ((glyph & POOLED) === 0 || sent[id] === pool.keys[id]) continue;
      if (into === "draft" && writer.isDraftFull) return false;
      sent[id] = pool.keys[id]!;
      writer.text(pool.keys[id]!);
      writer.put(GLYPH, this.id, id);
    }
    for (let x = first; x <= last; x += MAX_SPAN_CELLS) {
      if (into === "draft" && writer.isDraftFull) return false;
      const count = Math.min(MAX_SPAN_CELLS, last - x + 1);
      const at = writer.beginSpan(this.id, y, x, count);
      copyWords(cells, start + x * CELL, writer.words, at, count * CELL);
    }
    return true;
  }
}
