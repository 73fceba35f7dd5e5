// What has changed in a grid since its reader last looked: at most one scroll, and after it one
// span of columns in each row. Windows, stages and the compositor's screen all keep one.

const CLEAN = 0x7fffffff;

export class Damage {
  readonly rows: number;
  readonly cols: number;
  /** Each row's first and last changed column. A clean row has first > last. */
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** No row outside these has a span. */
  top = CLEAN;
  bottom = -1;
  /** Rows `scrollTop` to `scrollBottom` moved up by `scrolled` lines (down if negative). */
  scrolled = 0;
  scrollTop = 0;
  scrollBottom = 0;

  constructor(rows: number, cols: number) {
    this.rows = rows;
    this.cols = cols;
    this.first = new Int32Array(rows).fill(CLEAN);
    this.last = new Int32Array(rows).fill(-1);
  }

  /** Whether nothing has changed. A scroll always leaves a span, in the rows that it brings in. */
  get isClean(): boolean {
    return this.bottom < 0;
  }

  mark(y: number, first: number, last: number): void {
    if (first < this.first[y]) {
      this.first[y] = first;
      if (y < this.top) this.top = y;
      if (y > this.bottom) this.bottom = y;
    }
    if (last > this.last[y]) this.last[y] = last;
  }

  markRows(top: number, bottom: number): void {
    for (let y = top; y <= bottom; y++) this.mark(y, 0, this.cols - 1);
  }

  markAll(): void {
    this.scrolled = 0;
    this.markRows(0, this.rows - 1);
  }

  clearRow(y: number): void {
    this.first[y] = CLEAN;
    this.last[y] = -1;
  }

  clear(): void {
    for (let y = this.top; y <= this.bottom; y++) this.clearRow(y);
    this.top = CLEAN, this.bottom = -1, this.scrolled = 0;
  }

  /** Notes a scroll by fewer lines than the region has. Spans move with their rows. */
  scroll(top: number, bottom: number, lines: number): void {
    const continues = top === this.scrollTop && bottom === this.scrollBottom &&
      lines > 0 === this.scrolled > 0;
    if (!continues) this.settle();
    this.scrollTop = top, this.scrollBottom = bottom, this.scrolled += lines;
    if (Math.abs(this.scrolled) > bottom - top) return this.settle();

    const from = Math.max(top, this.top), to = Math.min(bottom, this.bottom);
    const step = lines > 0 ? 1 : -1;
    for (let y = lines > 0 ? from : to; y >= from && y <= to; y += step) {
      const first = this.first[y], last = this.last[y];
      this.clearRow(y);
      if (last >= 0 && y - lines >= top && y - lines <= bottom) this.mark(y - lines, first, last);
    }
    if (lines > 0) this.markRows(bottom - lines + 1, bottom);
    else this.markRows(top, top - lines - 1);
  }

  /** Replaces the scroll with spans, for a reader that cannot repeat it. */
  settle(): void {
    if (this.scrolled === 0) return;
    this.scrolled = 0;
    this.markRows(this.scrollTop, this.scrollBottom);
  }
}
