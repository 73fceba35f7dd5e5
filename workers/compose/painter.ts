// Composes the stack into the screen's cells, a span of one row at a time.
//
// It works from the top of the stack down. A solid layer fills its part of the span, and only what
// is left of the span goes on to the layers beneath, so a covered cell is never read. A see-through
// layer is set aside, and blended in once all that lies beneath it has been painted. A picture's cell
// is painted as a blank, and its pixels are then laid over that, on the canvas.
import {
  ATTRS,
  CELL,
  COLOR,
  DEFAULT_COLOR,
  HALVES,
  imageCode,
  INDEXED,
  isBlank,
  POINT,
  POOLED,
  REVERSE,
  RGB,
  SPACE,
  TAIL,
  WIDE,
} from "../../core/cells/cell.ts";
import { OPAQUE } from "../../core/protocol/channel.ts";
import { mix } from "../../core/cells/color.ts";
import { type Damage, RUN } from "../../core/cells/damage.ts";
import type { Grid } from "../../core/cells/grid.ts";
import type { Colors } from "./colors.ts";
import type { Mirror, Placement } from "./mirror.ts";
import type { PixelCanvas } from "./pixel_canvas.ts";

const BLACK = 0;
/** The block elements, whose two colours are a picture's and not those of text and its ground. */
const FIRST_BLOCK = 0x2580;
const LAST_BLOCK = 0x259f;

export class Painter {
  /** Set while there are pictures. */
  canvas: PixelCanvas | undefined;
  readonly #mirror: Mirror;
  readonly #back: Grid;
  readonly #colors: Colors;

  /** The layers that cross the row, from the bottom up. */
  readonly #crossing: Placement[] = [];
  /** A stack of see-through layers: each one's index, and the first and last column to blend. */
  readonly #setAside: number[] = [];

  constructor(mirror: Mirror, back: Grid, colors: Colors) {
    this.#mirror = mirror;
    this.#back = back;
    this.#colors = colors;
  }

  /** Paints all that is damaged. */
  paint(damage: Damage): void {
    const { stack } = this.#mirror;
    const crossing = this.#crossing;
    const length = damage.listRuns(damage.top, damage.bottom);
    const { runs } = damage;
    let y = -1;
    let count = 0;
    for (let run = 0; run < length; run += RUN) {
      if (runs[run] !== y) {
        y = runs[run]!;
        count = 0;
        for (let i = 0; i < stack.length; i++) {
          const layer = stack[i]!;
          if (y >= layer.top && y <= layer.bottom) crossing[count++] = layer;
        }
      }
      this.#paintRun(y, runs[run + 1]!, runs[run + 2]!, count - 1);
    }
  }

  /** Paints columns `first` to `last`, and one more on each side, where a wide glyph may reach. */
  #paintRun(y: number, first: number, last: number, topmost: number): void {
    const back = this.#back;
    const { cells, cols } = back;
    // A span's end cells lose any wide glyph that they are half of. So paint one further still, and
    // put those two back.
    const from = Math.max(0, first - 2);
    const to = Math.min(cols - 1, last + 2);
    const left = back.at(y, from);
    const right = back.at(y, to);
    const leftGlyph = cells[left]!;
    const leftFg = cells[left + 1]!;
    const leftBg = cells[left + 2]!;
    const rightGlyph = cells[right]!;
    const rightFg = cells[right + 1]!;
    const rightBg = cells[right + 2]!;
    this.#paintSpan(y, from, to, topmost);
    this.canvas?.finish(y, from, to);
    if (from > 0) {
      cells[left] = leftGlyph;
      cells[left + 1] = leftFg;
      cells[left + 2] = leftBg;
    }
    if (to < cols - 1) {
      cells[right] = rightGlyph;
      cells[right + 1] = rightFg;
      cells[right + 2] = rightBg;
    }
    if (this.#colors.areFew) this.#keepLegible(left, right);
  }

  /** Recolours the text that few colours would lose, in the cells from word `first` to `last`. */
  #keepLegible(first: number, last: number): void {
    const { cells } = this.#back;
    for (let at = first; at <= last; at += CELL) {
      const fg = cells[at + 1]!;
      const bg = cells[at + 2]!;
      if (isBlank(cells[at]!, fg) || imageCode(cells[at]!) !== 0) continue;
      const point = cells[at]! & (POOLED | POINT);
      if (point >= FIRST_BLOCK && point <= LAST_BLOCK && this.#colors.bg(bg) !== DEFAULT_COLOR) {
        continue;
      }
      cells[at + 1] = (fg & ~COLOR) | this.#colors.legibleFg(fg & COLOR, bg);
    }
  }

  /** Paints columns `start` to `end` from the crossing layers, from index `topmost` down. */
  #paintSpan(y: number, start: number, end: number, topmost: number): void {
    const back = this.#back;
    const setAside = this.#setAside;
    const depth = setAside.length;
    // What no solid layer has covered yet.
    let first = start;
    let last = end;
    for (let index = topmost; index >= 0 && first <= last; index--) {
      const layer = this.#crossing[index]!;
      if (last < layer.left || first > layer.right) continue;
      const from = Math.max(first, layer.left);
      const to = Math.min(last, layer.right);
      if (!layer.isSolid) {
        setAside.push(index, from, to);
        continue;
      }
      const grid = layer.grid!;
      back.copy(grid, grid.at(y - layer.y, from - layer.x), back.at(y, from), to - from + 1);
      if (this.canvas) this.#layImages(layer, y, from, to);
      const splitsSpan = from > first && to < last;
      if (splitsSpan) this.#paintSpan(y, first, from - 1, index - 1);
      if (to < last) first = to + 1;
      else last = from - 1;
    }
    if (first <= last) back.fill(back.at(y, first), last - first + 1, SPACE, 0, 0);
    while (setAside.length > depth) {
      const to = setAside.pop()!;
      const from = setAside.pop()!;
      const layer = this.#crossing[setAside.pop()!]!;
      this.#blendLayer(layer, y, from, to);
      this.#mendHalves(y, Math.max(start, from - 1), Math.min(end, to + 1), start, end);
    }
  }

  /** Follows the copy of a solid layer to columns `from` to `to`. */
  #layImages(layer: Placement, y: number, from: number, to: number): void {
    const { cells } = this.#back;
    for (let x = from, at = this.#back.at(y, from); x <= to; x++, at += CELL) {
      const code = imageCode(cells[at]!);
      if (code === 0) continue;
      cells[at] = SPACE;
      cells[at + 1]! &= COLOR;
      this.#layImage(layer, y, x, code);
    }
  }

  #layImage({ layer, opacity }: Placement, y: number, x: number, code: number): void {
    const image = this.#mirror.images.find(layer, code);
    if (image) this.canvas?.lay(y, x, image, code, opacity);
  }

  /** Lays a see-through layer over columns `from` to `to`. One with no grid is a shadow. */
  #blendLayer(layer: Placement, y: number, from: number, to: number): void {
    const { grid } = layer;
    for (let x = from; x <= to; x++) {
      if (!grid) {
        this.#tint(y, x, BLACK, layer.opacity);
        continue;
      }
      const source = grid.at(y - layer.y, x - layer.x);
      const glyph = grid.cells[source]!;
      const fg = grid.cells[source + 1]!;
      const bg = grid.cells[source + 2]!;
      const code = imageCode(glyph);
      if (code !== 0) {
        this.#blendCell(layer, y, x, SPACE, fg & COLOR, bg);
        this.#layImage(layer, y, x, code);
        continue;
      }
      const isCutInHalf = (x === from && glyph & TAIL) || (x === to && glyph & WIDE);
      this.#blendCell(layer, y, x, isCutInHalf ? (glyph & ATTRS) | SPACE : glyph, fg, bg);
    }
  }

  /** Lays one of a layer's cells over a cell of the screen. */
  #blendCell(layer: Placement, y: number, x: number, glyph: number, fg: number, bg: number): void {
    const at = this.#back.at(y, x);
    const { cells } = this.#back;
    const colors = this.#colors;
    const { opacity } = layer;
    const hasNoBackground = layer.transparent && (glyph & REVERSE) === 0 &&
      (bg === 0 || (bg < INDEXED && colors.bg(bg) === DEFAULT_COLOR));
    if (isBlank(glyph, fg)) {
      if (hasNoBackground) return;
      if (opacity < OPAQUE) return this.#tint(y, x, colors.bgRgb(bg), opacity);
    }
    const beneath = this.#groundAt(y, x);
    if (opacity < OPAQUE) {
      const ground = colors.bgRgb(beneath);
      fg = (fg & ~COLOR) | RGB | mix(ground, colors.fgRgb(fg & COLOR), opacity);
      bg = RGB | mix(ground, colors.bgRgb(bg), opacity);
    }
    cells[at] = this.#back.adopt(layer.grid!, glyph);
    cells[at + 1] = fg;
    cells[at + 2] = hasNoBackground ? beneath : bg;
  }

  /** The colour that a cell of the screen gives to text that is laid over it. */
  #groundAt(y: number, x: number): number {
    const { cells } = this.#back;
    const at = this.#back.at(y, x);
    if (this.canvas && imageCode(cells[at]!) !== 0) return this.canvas.meanColor(y, x);
    return cells[at]! & REVERSE ? RGB | this.#colors.fgRgb(cells[at + 1]! & COLOR) : cells[at + 2]!;
  }

  /** Lays a colour over a cell, whose text or picture stays. */
  #tint(y: number, x: number, color: number, opacity: number): void {
    const at = this.#back.at(y, x);
    const { cells } = this.#back;
    const colors = this.#colors;
    const fg = cells[at + 1]!;
    cells[at + 1] = (fg & ~COLOR) | RGB | mix(colors.fgRgb(fg & COLOR), color, opacity);
    cells[at + 2] = RGB | mix(colors.bgRgb(cells[at + 2]!), color, opacity);
    if (imageCode(cells[at]!) !== 0) this.canvas?.tint(y, x, color, opacity);
  }

  /** Blanks each half that has lost its other, and gives the two halves of the rest one style. */
  #mendHalves(y: number, from: number, to: number, start: number, end: number): void {
    const back = this.#back;
    const { cells } = back;
    for (let x = from, at = back.at(y, from); x <= to; x++, at += CELL) {
      if ((cells[at]! & HALVES) === 0) continue;
      const isHead = (cells[at]! & WIDE) !== 0;
      const other = isHead ? at + CELL : at - CELL;
      const isAtEdge = x === (isHead ? end : start);
      // The two halves of one character differ in these bits alone.
      const isWhole = !isAtEdge && (cells[at]! ^ cells[other]!) === HALVES;
      if (!isWhole) {
        back.blank(at);
      } else if (!isHead) {
        cells[at + 1] = cells[other + 1]!;
        cells[at + 2] = cells[other + 2]!;
      }
    }
  }
}
