// Takes the records of published frames, and on request encodes all that has changed since it last
// did. It knows nothing of threads or time.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { CELL, COLOR, DEFAULT_COLOR, INDEXED, SPACE } from "../../core/cells/cell.ts";
import * as op from "../../core/protocol/channel.ts";
import { Damage } from "../../core/cells/damage.ts";
import { Grid } from "../../core/cells/grid.ts";
import { Bytes } from "./bytes.ts";
import { Colors } from "../compose/colors.ts";
import { Encoder, STALE } from "./encoder.ts";
import { Mirror } from "../compose/mirror.ts";
import { Painter } from "../compose/painter.ts";
import { Scroller } from "./scroller.ts";

const BEGIN_UPDATE = "\x1b[?2026h";
const END_UPDATE = "\x1b[?2026l";

export class Compositor {
  readonly out: Bytes = new Bytes();
  readonly colors: Colors;
  readonly mirror: Mirror = new Mirror();
  /** What the terminal shows once the last frame has been written. */
  back!: Grid;
  showsCursor = true;
  cursorY = 0;
  cursorX = 0;
  readonly #inline: boolean;
  #damage!: Damage;
  #painter!: Painter;
  #encoder!: Encoder;
  #scroller!: Scroller;
  #mustClear = true;

  /** An inline screen lies at the terminal's cursor, and never addresses a row by its number. */
  constructor(caps: Capabilities, rows: number, cols: number, inline: boolean) {
    this.colors = new Colors(caps);
    this.#inline = inline;
    this.resize(rows, cols);
  }

  resize(rows: number, cols: number): void {
    const { out, colors, mirror } = this;
    const cursorY = this.#encoder?.cursor.y ?? 0;
    const back = Grid.local(rows, cols);
    const front = Grid.local(rows, cols, back.pool);
    this.back = back;
    this.#damage = new Damage(rows, cols);
    mirror.attach(back, this.#damage);
    this.#painter = new Painter(mirror, back, colors);
    this.#encoder = new Encoder(out, colors, back, front);
    this.#scroller = new Scroller(this.#encoder, out, colors);
    this.#encoder.cursor.relative = this.#inline;
    this.#encoder.cursor.y = cursorY;
    this.#mustClear = true;
  }

  /** Takes any record but TEXT, GLYPH and COMMAND. channel.ts lists the arguments of each. */
  apply(code: number, words: Int32Array, at: number, count: number): void {
    const { mirror } = this;
    const first = words[at]!;
    const second = words[at + 1]!;
    const third = words[at + 2]!;
    switch (code) {
      case op.SPAN:
        return mirror.span(first, second, third, words, at + 3, Math.trunc((count - 3) / CELL));
      case op.CURSOR:
        this.cursorY = first;
        this.cursorX = second;
        return;
      case op.PLACE:
        return mirror.place(words, at);
      case op.STACK:
        return mirror.restack(first);
      case op.SCROLL:
        return mirror.scroll(first, second, third, words[at + 3]!);
      case op.PAIR:
        return this.colors.define(first, second, third);
      case op.LAYER:
        return mirror.create(first, second, third);
      case op.DROP:
        return mirror.drop(first);
      case op.REPAINT:
        return this.repaint(first, second);
    }
  }

  /** Has the next frame send these rows afresh. A `top` of -1 clears the terminal first. */
  repaint(top: number, bottom: number): void {
    if (top < 0) {
      this.#mustClear = true;
      return;
    }
    const { front } = this.#encoder;
    this.#damage.settle();
    this.distrust();
    for (let y = top; y <= Math.min(bottom, front.rows - 1); y++) {
      front.fill(front.at(y, 0), front.cols, STALE, 0, 0);
      this.#damage.markRows(y, y);
    }
  }

  /** Assumes nothing of the terminal's style and cursor from here on. */
  distrust(): void {
    this.#encoder.pen.forget();
    this.#encoder.cursor.forget();
  }

  /** Appends the escapes that bring the terminal up to date. `hurried` if the last frame has just gone. */
  render(hurried = false): void {
    const { out } = this;
    const { caps } = this.colors;
    const { pen, cursor } = this.#encoder;
    const start = out.length;
    cursor.columnAddress = caps.columnAddress;
    out.reserve(out.headroom);
    if (caps.synchronized) out.text(BEGIN_UPDATE);
    const bodyStart = out.length;
    this.#sendChanges(hurried);
    pen.endFrame();
    if (this.showsCursor) this.#placeCursor();
    if (out.length === bodyStart) out.length = start;
    else if (caps.synchronized) out.text(END_UPDATE);
  }

  #sendChanges(hurried: boolean): void {
    const { colors, back } = this;
    const damage = this.#damage;
    if (back.pool.wantsSweep) back.pool.sweep(back.cells, this.#encoder.front.cells);
    if (colors.changed.size > 0) this.#recolor();
    const mayScroll = colors.caps.scrollRegions && !this.#inline && !this.#mustClear;
    if (this.#mustClear) this.#clear();
    if (!mayScroll) damage.settle();

    for (let y = damage.top; y <= damage.bottom; y++) {
      if (damage.last[y]! >= 0) this.#painter.row(y, damage);
    }
    if (mayScroll) this.#scroll(hurried);
    for (let y = damage.top; y <= damage.bottom; y++) {
      if (damage.last[y]! >= 0) this.#encodeRow(y);
    }
    damage.clear();
    this.mirror.hints.length = 0;
  }

  /** Sends each damaged run, and a cell on either side, which may be half of a wide character. */
  #encodeRow(y: number): void {
    const damage = this.#damage;
    const last = damage.last[y]!;
    let start = damage.runStart(y, damage.first[y]!);
    while (start <= last) {
      const end = damage.runEnd(y, start);
      this.#encoder.row(y, Math.max(0, start - 1), Math.min(damage.cols - 1, end + 1));
      start = damage.runStart(y, end + 1);
    }
  }

  #placeCursor(): void {
    const y = Math.max(0, Math.min(this.back.rows - 1, this.cursorY));
    this.#encoder.cursor.move(y, Math.max(0, Math.min(this.back.cols - 1, this.cursorX)));
  }

  #scroll(hurried: boolean): void {
    const damage = this.#damage;
    const scroller = this.#scroller;
    const { hints } = this.mirror;
    if (damage.scrolled) {
      scroller.scrollRows(damage.scrollTop, damage.scrollBottom, damage.scrolled);
    } else if (hints.length === 0) {
      scroller.search(damage, hurried);
    }
    for (let i = 0; i < hints.length; i++) scroller.attempt(hints[i]!, damage);
  }

  /** Marks as stale every cell that was sent in a pair which has since changed. */
  #recolor(): void {
    const { changed } = this.colors;
    const { cells } = this.#encoder.front;
    // Every pair that is not defined shows as pair 0.
    const changesAll = changed.has(0);
    const isChanged = (color: number) => color < INDEXED && (changesAll || changed.has(color));
    for (let at = 0; at < cells.length; at += CELL) {
      if (isChanged(cells[at + 1]! & COLOR) || isChanged(cells[at + 2]!)) cells[at] = STALE;
    }
    changed.clear();
    this.#damage.markAll();
    this.#encoder.pen.forgetPairs();
  }

  #clear(): void {
    const { pen, cursor, front } = this.#encoder;
    this.distrust();
    pen.reset();
    cursor.move(0, 0);
    if (this.#inline) {
      // The line feeds make room, if the screen starts near the terminal's last row.
      this.out.text("\x1b[J");
      cursor.feed(front.rows - 1);
      cursor.y = front.rows - 1;
    } else {
      this.out.text("\x1b[2J");
    }
    front.fillAll(SPACE, DEFAULT_COLOR, DEFAULT_COLOR);
    this.#damage.markAll();
    this.#mustClear = false;
  }

  /** Prints whole lines where an inline screen is. The next frame draws the screen below them. */
  print(lines: string): void {
    this.out.reserve(this.out.headroom);
    this.#encoder.pen.reset();
    this.#encoder.cursor.move(0, 0);
    this.out.text(`\x1b[J${lines}`);
    this.#mustClear = true;
  }

  /**
   * As `park`, but an inline screen is erased, and the cursor left where its first row was. The next
   * frame draws it afresh, wherever the cursor then is.
   */
  withdraw(): void {
    if (this.#inline) this.print("");
    else this.park();
  }

  /** Where the cursor shows, or undefined if it is hidden or lies off the screen. */
  get visibleCursor(): { y: number; x: number } | undefined {
    const { cursorY: y, cursorX: x } = this;
    const isOnScreen = y >= 0 && y < this.back.rows && x >= 0 && x < this.back.cols;
    return this.showsCursor && isOnScreen ? { y, x } : undefined;
  }

  /** Leaves the default style, and the cursor where a shell's prompt should come. */
  park(): void {
    const { pen, cursor } = this.#encoder;
    this.out.reserve(this.out.headroom);
    this.distrust();
    pen.reset();
    cursor.move(this.back.rows - 1, 0);
    if (this.#inline) {
      cursor.feed(1);
      cursor.y = 0;
    }
    this.#mustClear = true;
  }
}
