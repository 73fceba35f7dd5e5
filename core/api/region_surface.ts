// How a region's cursor reaches the cells of its host: the real window that it is part of.
//
// A region that lies wholly inside its host is a view on the host's grid, and hands its change marks
// straight on. One that is clipped cannot be, as the drawing rules take every position in a surface
// to have a cell. `whole` makes it a view on a scratch grid. Each row of that is filled from the host
// when a call first looks at it, and `afterChange` copies back what was changed.
//
// The host knows nothing of its regions, so each call looks again at its size, place and style.
import { CELL } from "../cells/cell.ts";
import { Damage } from "../cells/damage.ts";
import { Grid } from "../cells/grid.ts";
import { Ink } from "../cells/ink.ts";
import { intersect, isEmpty, isSameRect, NO_RECT, type Rect } from "../cells/rect.ts";
import { setBackground } from "../drawing/erase.ts";
import { NOT_WRAPPED } from "../drawing/surface.ts";
import { PlacedSurface } from "../scene/placed_surface.ts";

/** A scratch grid keeps this many cells above what shows and below it, to be scrolled into view. */
const HIDDEN_CELLS = 1 << 16;

/** Keeps no marks of its own. */
class ForwardedDamage extends Damage {
  readonly #region: RegionSurface;

  constructor(region: RegionSurface) {
    super(1, 1);
    this.#region = region;
  }

  override mark(y: number, first: number, last: number): void {
    this.#region.noteChange(y, first, last);
  }

  override markAll(): void {
    const { rows, cols } = this.#region;
    for (let y = 0; y < rows && cols > 0; y++) this.mark(y, 0, cols - 1);
  }

  override scroll(top: number, bottom: number, lines: number): void {
    this.#region.noteScroll(top, bottom, lines);
  }
}

export class RegionSurface extends PlacedSurface {
  readonly #host: PlacedSurface;
  /** These three are in the host's positions. The clip is what the enclosing regions leave of it. */
  readonly rect: Rect;
  readonly #clip: Rect;
  #visible: Rect = NO_RECT;
  /** The host's size, when `#visible` was worked out. */
  #hostRows = -1;
  #hostCols = -1;
  /** The host's background, when it was last looked at. */
  readonly #hostBackground = new Ink();
  #scratch: Grid | undefined = undefined;
  /** The rows of the scratch grid that have been filled from the host for the present call. */
  readonly #filledRows = new Set<number>();
  /** The rows and columns of the scratch grid that have changed, inclusive. */
  #changedTop = Infinity;
  #changedBottom = -1;
  #changedLeft = Infinity;
  #changedRight = -1;

  /** It starts with the pen and the background of `model`. */
  constructor(host: PlacedSurface, model: PlacedSurface, rect: Rect, clip: Rect) {
    super(host.scene, host.grid, 1, 1);
    this.#host = host;
    this.rect = rect;
    this.#clip = clip;
    this.damage = new ForwardedDamage(this);
    this.parent = host as this;
    this.isRegion = true;
    this.hooked = true;
    this.isPad = host.isPad;
    this.regionBottom = rect.rows - 1;
    this.prepare = () => host.scene.stageOnTop(host);
    this.pen.assign(model.pen);
    this.background.assign(model.background);
    this.backgroundText = model.backgroundText;
    this.#hostBackground.assign(host.background);
    this.restyle();
  }

  /** The part that shows, in the host's positions. */
  get visible(): Rect {
    const { rows, cols } = this.#host;
    if (rows !== this.#hostRows || cols !== this.#hostCols) {
      const visible = intersect(this.#clip, { y: 0, x: 0, rows, cols });
      this.#visible = isEmpty(visible) ? NO_RECT : visible;
      this.#hostRows = rows;
      this.#hostCols = cols;
      this.#scratch = undefined;
    }
    return this.#visible;
  }

  /** Makes it a view on the part that shows. */
  visiblePart(): this {
    const { y, x, rows, cols } = this.visible;
    const host = this.#host;
    this.followHost();
    this.#view(host.grid, host.top + y, host.left + x, rows, cols);
    return this;
  }

  /** Makes it a view on all of the region. A change must be followed by `afterChange`. */
  whole(): this {
    const { rect, visible } = this;
    if (isSameRect(rect, visible)) return this.visiblePart();
    this.followHost();
    if (isEmpty(rect)) {
      this.#view(this.#host.grid, 0, 0, rect.rows, rect.cols);
      return this;
    }
    this.#scratch ??= this.#makeScratch();
    this.#view(this.#scratch, 0, 0, rect.rows, rect.cols);
    this.#scratch.tidy();
    this.#filledRows.clear();
    this.#forgetChanges();
    return this;
  }

  override at(y: number, x: number): number {
    if (this.grid === this.#scratch) this.#fillRow(y);
    return super.at(y, x);
  }

  override claim(y: number, from: number, to: number): void {
    if (this.grid === this.#scratch) this.#fillRow(y);
    super.claim(y, from, to);
  }

  /** Leaves the pen only what it has from the background. */
  dropPen(): this {
    this.pen.set(0, 0, 0);
    setBackground(this, this.backgroundText, this.background);
    return this;
  }

  /** Follows the erasing of all that shows. The cursor goes home even if nothing does. */
  reset(): void {
    this.dropHiddenCells();
    this.y = 0;
    this.x = 0;
    this.wrap = NOT_WRAPPED;
    this.partial = 0;
    this.hasMoved = true;
  }

  /** Forgets what was drawn where it does not show. */
  dropHiddenCells(): void {
    this.#scratch = undefined;
  }

  #view(grid: Grid, top: number, left: number, rows: number, cols: number): void {
    const wasEmpty = this.isEmpty;
    this.grid = grid;
    this.top = top;
    this.left = left;
    this.rows = rows;
    this.cols = cols;
    if (this.isEmpty !== wasEmpty) this.restyle();
  }

  /** Takes on the host's present place, and its background unless it has its own. */
  followHost(): this {
    const { screenY, screenX, background } = this.#host;
    this.screenY = screenY + this.rect.y;
    this.screenX = screenX + this.rect.x;
    if (this.#hostBackground.equals(background)) return this;
    const hasOwnStyle = !this.background.equals(this.#hostBackground);
    this.#hostBackground.assign(background);
    if (!hasOwnStyle) setBackground(this, this.backgroundText, background);
    return this;
  }

  /** Rows far from those that show share one row of cells, so a very tall region stays small. */
  #makeScratch(): Grid {
    const { rect, visible, background } = this;
    // With a spare column, a scroll moves cells and not rows, and so leaves the shared row in place.
    const cols = rect.cols + 1;
    const margin = Math.ceil(HIDDEN_CELLS / cols);
    const firstShown = isEmpty(visible) ? 0 : visible.y - rect.y;
    const first = Math.max(0, firstShown - margin);
    const kept = Math.min(rect.rows, firstShown + visible.rows + margin) - first;
    const cells = new Int32Array((kept + 1) * cols * CELL);
    const grid = new Grid(rect.rows, cols, cells.buffer);
    grid.starts.fill(kept * cols * CELL);
    for (let row = 0; row < kept; row++) grid.starts[first + row] = row * cols * CELL;
    const blank = grid.glyph(this.backgroundText) | background.attrs;
    grid.fill(0, (kept + 1) * cols, blank, background.fg, background.bg);
    return grid;
  }

  #fillRow(y: number): void {
    const { grid, rect } = this;
    const visible = this.#visible;
    const host = this.#host;
    const hostRow = rect.y + y;
    const shows = hostRow >= visible.y && hostRow < visible.y + visible.rows;
    if (!shows || this.#filledRows.has(y)) return;
    this.#filledRows.add(y);
    const left = visible.x - rect.x;
    grid.cut(y, left);
    grid.cut(y, left + visible.cols);
    grid.copy(host.grid, host.at(hostRow, visible.x), grid.at(y, left), visible.cols);
  }

  #forgetChanges(): void {
    this.#changedTop = Infinity;
    this.#changedBottom = -1;
    this.#changedLeft = Infinity;
    this.#changedRight = -1;
  }

  /** Takes a change to columns `first` to `last` of a row of the present view. */
  noteChange(y: number, first: number, last: number): void {
    if (this.grid === this.#scratch) {
      this.#changedTop = Math.min(this.#changedTop, y);
      this.#changedBottom = Math.max(this.#changedBottom, y);
      this.#changedLeft = Math.min(this.#changedLeft, first);
      this.#changedRight = Math.max(this.#changedRight, last);
      return;
    }
    const { y: top, x: left } = this.#visible;
    this.#host.damage.markWithNeighbours(top + y, left + first, left + last);
  }

  /** Takes a scroll of whole rows of the host's grid. */
  noteScroll(top: number, bottom: number, lines: number): void {
    const { y } = this.#visible;
    this.#host.damage.scroll(y + top, y + bottom, lines);
    this.#host.isIntact = false;
  }

  override afterChange(): void {
    if (this.grid !== this.#scratch || this.#changedBottom < 0) return;
    const { grid, rect } = this;
    const host = this.#host;
    const { y: top, x: left, rows, cols } = intersect(this.#visible, {
      y: rect.y + this.#changedTop,
      x: rect.x + this.#changedLeft,
      rows: this.#changedBottom - this.#changedTop + 1,
      cols: this.#changedRight - this.#changedLeft + 1,
    });
    host.grid.tidy();
    for (let y = top; y < top + rows && cols > 0; y++) {
      if (!this.#filledRows.has(y - rect.y)) continue;
      host.claim(y, left, left + cols);
      host.grid.copy(grid, grid.at(y - rect.y, left - rect.x), host.at(y, left), cols);
    }
    this.#forgetChanges();
  }
}
