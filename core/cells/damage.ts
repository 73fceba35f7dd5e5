// What has changed in a grid since its reader last looked: at most one scroll, and after it one
// span of columns in each row. Windows, stages and the compositor's screen all keep one.
//
// The span is what curses calls touched. Within it, a row is cut into at most 32 blocks, and a mask
// says which of those may really differ. A reader that already has the rest takes only those runs.

/** The first column of a clean row, and the top row when all are clean: past any real one. */
const CLEAN = 0x7fffffff;
const BLOCKS = 32;
const MIN_BLOCK_SHIFT = 2;
const ALL_BLOCKS = -1;
/** The words of a listed run: its row, its first column and its last. */
export const RUN = 3;

// A row's words lie together, since with many windows the cost of a frame is in its cache misses.
/** Its first and last changed column. A clean row has first > last. */
const FIRST = 0;
const LAST = 1;
/** Its blocks that may differ, and those that have been marked since `markErased`. */
const CHANGED = 2;
const WRITTEN = 3;
const ROW_WORDS = 4;

/** One list serves all of a thread's windows, so that it stays in the processor's cache. */
let sharedRuns = new Int32Array(0);

/** Hears of each write to a grid that does not lie within some bounds, which are inclusive. */
export interface WriteWatcher {
  top: number;
  bottom: number;
  left: number;
  right: number;
  wrote(y: number, first: number, last: number): void;
}

function report(watcher: WriteWatcher, y: number, first: number, last: number): void {
  const { top, bottom, left, right } = watcher;
  if (y < top || y > bottom || first < left || last > right) watcher.wrote(y, first, last);
}

export class Damage {
  readonly rows: number;
  readonly cols: number;
  /** No row outside these has a span. */
  top = CLEAN;
  bottom = -1;
  /** Rows `scrollTop` to `scrollBottom` moved up by `scrolled` lines (down if negative). */
  scrolled = 0;
  scrollTop = 0;
  scrollBottom = 0;
  /** What `listRuns` found, until it is next called on any record. */
  runs: Int32Array = sharedRuns;
  /** What `nextRun` found: its first column, and the one after its last. */
  runStart = 0;
  runEnd = 0;
  watcher: WriteWatcher | undefined = undefined;
  /** A column's block is its number shifted right by this. */
  readonly #shift: number;
  readonly #words: Int32Array;

  constructor(rows: number, cols: number) {
    this.rows = rows;
    this.cols = cols;
    this.#shift = Math.max(MIN_BLOCK_SHIFT, Math.ceil(Math.log2(cols / BLOCKS))) | 0;
    this.#words = new Int32Array(rows * ROW_WORDS).fill(ALL_BLOCKS);
    for (let y = 0; y < rows; y++) this.clearRow(y);
  }

  /** The first column of a row's span. */
  first(y: number): number {
    return this.#words[y * ROW_WORDS + FIRST]!;
  }

  /** The last column of a row's span, or -1 if it has none. */
  last(y: number): number {
    return this.#words[y * ROW_WORDS + LAST]!;
  }

  /** Whether nothing has changed. A scroll always leaves a span, in the rows that it brings in. */
  get isClean(): boolean {
    return this.bottom < 0;
  }

  /** Whether a row has changed, or has moved in the scroll. */
  isTouched(y: number): boolean {
    const hasScrolled = this.scrolled !== 0 && y >= this.scrollTop && y <= this.scrollBottom;
    return hasScrolled || this.last(y) >= 0;
  }

  /** Notes that columns `first` to `last` of a row have changed. */
  mark(y: number, first: number, last: number): void {
    const shift = this.#shift;
    // Every bit from the first block's to the last's.
    const blocks = ((2 << (last >> shift)) - (1 << (first >> shift))) | 0;
    const words = this.#words;
    const row = y * ROW_WORDS;
    words[row + CHANGED]! |= blocks;
    words[row + WRITTEN]! |= blocks;
    if (first < words[row + FIRST]!) {
      words[row + FIRST] = first;
      if (y < this.top) this.top = y;
      if (y > this.bottom) this.bottom = y;
    }
    if (last > words[row + LAST]!) words[row + LAST] = last;
    if (this.watcher !== undefined) report(this.watcher, y, first, last);
  }

  /** As `mark`, for a write that may have blanked half of a wide character on either side. */
  markWithNeighbours(y: number, first: number, last: number): void {
    const { watcher } = this;
    this.watcher = undefined;
    this.mark(y, Math.max(0, first - 1), Math.min(this.cols - 1, last + 1));
    this.watcher = watcher;
    if (watcher) report(watcher, y, first, last);
  }

  /** Has all of a row's span listed, for a reader that may not have the rest. */
  widenRuns(y: number): void {
    this.#words[y * ROW_WORDS + CHANGED] = ALL_BLOCKS;
  }

  markRows(top: number, bottom: number): void {
    for (let y = top; y <= bottom; y++) this.mark(y, 0, this.cols - 1);
  }

  /** Marks what is marked in another record, as far as it fits. */
  markAs(other: Damage): void {
    other.settle();
    const lastRow = Math.min(other.bottom, this.rows - 1);
    for (let y = other.top; y <= lastRow; y++) {
      const last = Math.min(other.last(y), this.cols - 1);
      if (other.first(y) <= last) this.mark(y, other.first(y), last);
    }
  }

  /** Whether every cell is in a span. */
  get isFull(): boolean {
    for (let y = 0; y < this.rows; y++) {
      if (this.first(y) > 0 || this.last(y) < this.cols - 1) return false;
    }
    return true;
  }

  markAll(): void {
    this.scrolled = 0;
    if (this.cols > 0) this.markRows(0, this.rows - 1);
  }

  /** Has every block count as written, since the cells may no longer be as they were erased. */
  forgetErased(): void {
    for (let y = 0; y < this.rows; y++) this.#words[y * ROW_WORDS + WRITTEN] = ALL_BLOCKS;
  }

  /**
   * Touches columns `from` up to `to` of a row, which are about to be erased as they were the last
   * time. Only what has been written since can differ: returns those blocks, for `nextRun`.
   */
  markErased(y: number, from: number, to: number): number {
    const shift = this.#shift;
    const words = this.#words;
    const row = y * ROW_WORDS;
    const firstBlock = 1 << (from >> shift);
    const lastBlock = 1 << ((to - 1) >> shift);
    const written = words[row + WRITTEN]! & ((lastBlock << 1) - firstBlock | 0);
    const inBlock = (1 << shift) - 1;
    let partlyErased = from & inBlock ? firstBlock : 0;
    if (to & inBlock && to < this.cols) partlyErased |= lastBlock;
    words[row + CHANGED]! |= written;
    words[row + WRITTEN]! &= ~written | partlyErased;
    if (from < words[row + FIRST]!) words[row + FIRST] = from;
    if (to - 1 > words[row + LAST]!) words[row + LAST] = to - 1;
    if (y < this.top) this.top = y;
    if (y > this.bottom) this.bottom = y;
    if (this.watcher !== undefined) report(this.watcher, y, from, to - 1);
    return written;
  }

  /** Puts the columns of the first run of some blocks in `runStart` and `runEnd`. Returns the rest. */
  nextRun(blocks: number): number {
    // Adding the lowest bit of a run carries through all of it.
    const lowestBit = blocks & (0 - blocks | 0);
    const laterBlocks = blocks & (blocks + lowestBit | 0);
    this.runStart = (BLOCKS - 1 - Math.clz32(lowestBit)) << this.#shift;
    this.runEnd = (BLOCKS - Math.clz32(blocks ^ laterBlocks)) << this.#shift;
    return laterBlocks;
  }

  /** Lists in `runs` the columns of these rows that may differ. Returns how many words that takes. */
  listRuns(top: number, bottom: number): number {
    const words = this.#words;
    const mostWords = Math.max(0, bottom - top + 1) * RUN * BLOCKS / 2;
    if (sharedRuns.length < mostWords) sharedRuns = new Int32Array(2 * mostWords);
    const runs = sharedRuns;
    this.runs = runs;
    let length = 0;
    for (let y = top; y <= bottom; y++) {
      const first = words[y * ROW_WORDS + FIRST]!;
      const last = words[y * ROW_WORDS + LAST]!;
      for (let blocks = words[y * ROW_WORDS + CHANGED]!; blocks !== 0;) {
        blocks = this.nextRun(blocks);
        const start = Math.max(first, this.runStart);
        const end = Math.min(last, this.runEnd - 1);
        runs[length] = y;
        runs[length + 1] = start;
        runs[length + 2] = end;
        length += RUN;
      }
    }
    return length;
  }

  clearRow(y: number): void {
    const words = this.#words;
    words[y * ROW_WORDS + FIRST] = CLEAN;
    words[y * ROW_WORDS + LAST] = -1;
    words[y * ROW_WORDS + CHANGED] = 0;
  }

  /** Clears the rows down to `lastRow`, and keeps the spans of those below it. */
  clearDownTo(lastRow: number): void {
    this.settle();
    for (; this.top <= lastRow; this.top++) this.clearRow(this.top);
  }

  clear(): void {
    for (let y = this.top; y <= this.bottom; y++) this.clearRow(y);
    this.top = CLEAN;
    this.bottom = -1;
    this.scrolled = 0;
  }

  /** Notes a scroll by fewer lines than the region has. Spans move with their rows. */
  scroll(top: number, bottom: number, lines: number): void {
    for (let y = top; y <= bottom && this.watcher; y++) report(this.watcher, y, 0, this.cols - 1);
    const isSameRegion = top === this.scrollTop && bottom === this.scrollBottom;
    const isSameWay = lines > 0 === this.scrolled > 0;
    if (this.scrolled !== 0 && !(isSameRegion && isSameWay)) this.settle();
    this.scrollTop = top;
    this.scrollBottom = bottom;
    this.scrolled += lines;
    if (Math.abs(this.scrolled) > bottom - top) return this.settle();

    // In the direction that never overwrites a span that has yet to move.
    const from = Math.max(top, this.top);
    const to = Math.min(bottom, this.bottom);
    const step = lines > 0 ? 1 : -1;
    for (let y = lines > 0 ? from : to; y >= from && y <= to; y += step) {
      const staysInside = y - lines >= top && y - lines <= bottom;
      if (this.last(y) >= 0 && staysInside) this.mark(y - lines, this.first(y), this.last(y));
      this.clearRow(y);
    }
    const firstNew = lines > 0 ? bottom - lines + 1 : top;
    for (let y = firstNew; y < firstNew + lines * step; y++) this.mark(y, 0, this.cols - 1);
  }

  /** Replaces the scroll with spans, for a reader that cannot repeat it. */
  settle(): void {
    if (this.scrolled === 0) return;
    this.scrolled = 0;
    this.markRows(this.scrollTop, this.scrollBottom);
  }
}
