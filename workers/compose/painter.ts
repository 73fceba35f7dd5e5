// Composes the stack into the screen's cells, a span of one row at a time.
//
// It works from the top of the stack down. A solid layer fills its part of the span, and only what
// is left of the span goes on to the layers beneath, so a covered cell is never read. A see-through
// layer is set aside, and blended in once all that lies beneath it has been painted.
import {
  ATTRS,
  CELL,
  COLOR,
  DEFAULT_COLOR,
  HALVES,
  INDEXED,
  REVERSE,
  RGB,
  SPACE,
  TAIL,
  WIDE,
} from "../../core/cells/cell.ts";
import { OPAQUE } from "../../core/protocol/channel.ts";
import { mix } from "../../core/cells/color.ts";
import type { Damage } from "../../core/cells/damage.ts";
import type { Grid } from "../../core/cells/grid.ts";
import type { Colors } from "./colors.ts";
import { isBlank } from "../../core/cells/cell.ts";
import type { Mirror, Placement } from "./mirror.ts";

const BLACK = 0;

export class Painter {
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

  /** Paints what is damaged in a row. */
  row(y: number, damage: Damage): void {
    const { stack } = this.#mirror;
    const crossing = this.#crossing;
    const last = damage.last[y]!;
    let count = 0;
    for (let i = 0; i < stack.length; i++) {
      if (y >= stack[i]!.top && y <= stack[i]!.bottom) crossing[count++] = stack[i]!;
    }
    for (
      let x = damage.runStart(y, damage.first[y]!), end;
      x <= last;
      x = damage.runStart(y, end + 1)
    ) {
      this.#run(y, x, end = damage.runEnd(y, x), count - 1);
    }
  }

  /** Paints columns `first` to `last`, and one more on each side, where a wide glyph may reach. */
  #run(y: number, first: number, last: number, topmost: number): void {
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
    this.#span(y, from, to, topmost);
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
  }

  #span(y: number, first: number, last: number, index: number): void {
    const back = this.#back;
    const stack = this.#crossing;
    const setAside = this.#setAside;
    const depth = setAside.length;
    const start = first;
    const end = last;
    for (; index >= 0 && first <= last; index--) {
      const layer = stack[index]!;
      if (last < layer.left || first > layer.right) continue;
      const from = Math.max(first, layer.left);
      const to = Math.min(last, layer.right);
      if (!layer.isSolid) {
        setAside.push(index, from, to);
        continue;
      }
      back.copy(
        layer.grid!,
        layer.grid!.at(y - layer.y, from - layer.x),
        back.at(y, from),
        to - from + 1,
      );
      if (from > first && to < last) this.#span(y, first, from - 1, index - 1);
      if (to < last) first = to + 1;
      else last = from - 1;
    }
    if (first <= last) back.fill(back.at(y, first), last - first + 1, SPACE, 0, 0);
    while (setAside.length > depth) {
      const to = setAside.pop()!;
      const from = setAside.pop()!;
      this.#blend(stack[setAside.pop()!]!, y, from, to);
      this.#mendHalves(y, Math.max(start, from - 1), Math.min(end, to + 1), start, end);
    }
  }

  #blend(
    { grid, opacity, transparent, y: top, x: left }: Placement,
    y: number,
    from: number,
    to: number,
  ): void {
    const back = this.#back;
    const { cells } = back;
    const colors = this.#colors;
    for (let x = from, at = back.at(y, from); x <= to; x++, at += CELL) {
      if (!grid) {
        this.#tint(at, BLACK, opacity);
        continue;
      }
      const source = grid.at(y - top, x - left);
      const fg = grid.cells[source + 1]!;
      let glyph = grid.cells[source]!;
      let bg = grid.cells[source + 2]!;
      if ((x === from && glyph & TAIL) || (x === to && glyph & WIDE)) glyph = glyph & ATTRS | SPACE;
      const hollow = transparent && (glyph & REVERSE) === 0 &&
        (bg === 0 || (bg < INDEXED && colors.bg(bg) === DEFAULT_COLOR));
      if (isBlank(glyph, fg) && (hollow || opacity < OPAQUE)) {
        if (!hollow) this.#tint(at, colors.bgRgb(bg), opacity);
        continue;
      }
      const beneath = cells[at]! & REVERSE
        ? RGB | colors.fgRgb(cells[at + 1]! & COLOR)
        : cells[at + 2]!;
      cells[at] = back.adopt(grid, glyph);
      cells[at + 1] = fg;
      if (opacity < OPAQUE) {
        const ground = colors.bgRgb(beneath);
        cells[at + 1] = fg & ~COLOR | RGB | mix(ground, colors.fgRgb(fg & COLOR), opacity);
        bg = RGB | mix(ground, colors.bgRgb(bg), opacity);
      }
      cells[at + 2] = hollow ? beneath : bg;
    }
  }

  /** Lays a colour over a cell, whose text stays. */
  #tint(at: number, color: number, opacity: number): void {
    const { cells } = this.#back;
    const colors = this.#colors;
    const fg = cells[at + 1]!;
    cells[at + 1] = fg & ~COLOR | RGB | mix(colors.fgRgb(fg & COLOR), color, opacity);
    cells[at + 2] = RGB | mix(colors.bgRgb(cells[at + 2]!), color, opacity);
  }

  /** Blanks each half that has lost its other, and gives the two halves of the rest one style. */
  #mendHalves(y: number, from: number, to: number, start: number, end: number): void {
    const back = this.#back;
    const { cells } = back;
    for (let x = from, at = back.at(y, from); x <= to; x++, at += CELL) {
      if ((cells[at]! & HALVES) === 0) continue;
      const isHead = (cells[at]! & WIDE) !== 0;
      const other = isHead ? at + CELL : at - CELL;
      if (x === (isHead ? end : start) || (cells[at]! ^ cells[other]!) !== HALVES) back.blank(at);
      else if (!isHead) {
        cells[at + 1] = cells[other + 1]!;
        cells[at + 2] = cells[other + 2]!;
      }
    }
  }
}
