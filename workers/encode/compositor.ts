// Takes the records of published frames, and on request encodes all that has changed since it last
// did. It knows nothing of threads or time.
import {
  type Capabilities,
  changesLooks,
  changesPixels,
  type ImageProtocol,
  spoilsPicture,
} from "../../core/protocol/capabilities.ts";
import { DEFAULT_COLOR, SPACE } from "../../core/cells/cell.ts";
import * as op from "../../core/protocol/channel.ts";
import { Damage } from "../../core/cells/damage.ts";
import { Grid } from "../../core/cells/grid.ts";
import { Bytes } from "./bytes.ts";
import { Colors } from "../compose/colors.ts";
import { Encoder, STALE } from "./encoder.ts";
import { InlineArea } from "./inline_area.ts";
import { HIDE_CURSOR, SHOW_CURSOR, WRAP_OFF, WRAP_ON } from "./modes.ts";
import { Mirror } from "../compose/mirror.ts";
import { Painter } from "../compose/painter.ts";
import { PixelOutput } from "./pixel_output.ts";
import { Scroller } from "./scroller.ts";
import { markRecolored, markRestyled } from "./stale_cells.ts";

const BEGIN_UPDATE = "\x1b[?2026h";
const END_UPDATE = "\x1b[?2026l";

export class Compositor {
  readonly out: Bytes = new Bytes();
  readonly colors: Colors;
  readonly mirror: Mirror = new Mirror();
  /** What the terminal shows once the last frame has been written. */
  back!: Grid;
  cursorY = 0;
  cursorX = 0;
  /** Set while there are pictures. */
  pixels: PixelOutput | undefined;
  /** Undefined for a screen that has the whole terminal. */
  readonly #inlineArea: InlineArea | undefined;
  #damage!: Damage;
  #painter!: Painter;
  #encoder!: Encoder;
  #scroller!: Scroller;
  #imageProtocol: ImageProtocol = "cells";
  #mustClear = true;
  #showsCursor = true;
  /** Set while the cursor, which the modes show, is hidden because it is off the screen. */
  #hasHiddenCursor = false;

  /** An inline screen lies at the terminal's cursor, and never addresses a row by its number. */
  constructor(caps: Capabilities, rows: number, cols: number, inline: boolean) {
    this.colors = new Colors(caps);
    this.#inlineArea = inline ? new InlineArea(this.out, this.colors) : undefined;
    this.resize(rows, cols);
  }

  /** Whether the modes show the cursor. Whoever changes this has told the terminal. */
  get showsCursor(): boolean {
    return this.#showsCursor;
  }

  set showsCursor(shows: boolean) {
    if (shows !== this.#showsCursor) this.#hasHiddenCursor = false;
    this.#showsCursor = shows;
  }

  /** Where the cursor shows, or undefined if it is hidden or lies off the screen. */
  get visibleCursor(): { y: number; x: number } | undefined {
    return this.#showsCursor && this.#isCursorOnScreen
      ? { y: this.cursorY, x: this.cursorX }
      : undefined;
  }

  get #isCursorOnScreen(): boolean {
    const { cursorY: y, cursorX: x } = this;
    return y >= 0 && y < this.back.rows && x >= 0 && x < this.back.cols;
  }

  /**
   * Takes new word of what the terminal can do. Returns whether a frame is due, which sends again
   * only the cells that may now look different.
   */
  setCapabilities(caps: Capabilities, imageProtocol: ImageProtocol): boolean {
    const old = this.colors.caps;
    const redrawsImages = this.pixels !== undefined &&
      (imageProtocol !== this.#imageProtocol || changesPixels(old, caps));
    this.#imageProtocol = imageProtocol;
    if (redrawsImages) {
      this.#mustClear ||= this.pixels!.isShowing;
      this.#closePixels();
    }
    this.colors.setCapabilities(caps);
    this.mirror.writesThrough = false;
    if (spoilsPicture(old, caps)) this.#mustClear = true;
    else if (changesLooks(old, caps)) this.#restyle(old);
    else return redrawsImages;
    return true;
  }

  #restyle(old: Capabilities): void {
    markRestyled(this.#encoder.front, this.colors, old);
    this.#damage.markAll();
    this.#encoder.pen.forget();
  }

  resize(rows: number, cols: number): void {
    const { out, colors, mirror } = this;
    const cursorY = this.#encoder?.cursor.y ?? 0;
    if (this.pixels) this.#closePixels();
    const back = Grid.local(rows, cols);
    const front = Grid.local(rows, cols, back.pool);
    this.back = back;
    this.#damage = new Damage(rows, cols);
    mirror.attach(back, this.#damage);
    this.#painter = new Painter(mirror, back, colors);
    this.#encoder = new Encoder(out, colors, back, front);
    this.#scroller = new Scroller(this.#encoder, out, colors);
    this.#encoder.cursor.relative = this.#inlineArea !== undefined;
    this.#encoder.cursor.y = cursorY;
    this.#mustClear = true;
  }

  /** Takes any record but SPAN, TEXT, GLYPH and COMMAND. channel.ts lists the arguments of each. */
  apply(code: number, words: Int32Array, at: number, count: number): void {
    const { mirror } = this;
    const first = words[at]!;
    const second = words[at + 1]!;
    const third = words[at + 2]!;
    switch (code) {
      case op.CURSOR:
        this.cursorY = first;
        this.cursorX = second;
        return;
      case op.PLACE:
        for (let i = 0; i < count; i += op.PLACE_WORDS) mirror.place(words, at + i);
        return;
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
      case op.IMAGE:
        return mirror.defineImage(words, at);
      case op.DROP_IMAGE:
        return mirror.images.drop(first);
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

  #openPixels(): void {
    this.pixels = new PixelOutput(this.out, this.#encoder, this.colors, this.#imageProtocol);
    this.#painter.canvas = this.pixels.canvas;
    this.#encoder.pixels = this.pixels;
  }

  /** The next frame paints all again, with a new canvas if there are still pictures. */
  #closePixels(): void {
    this.pixels?.clear();
    this.pixels = undefined;
    this.#painter.canvas = undefined;
    this.#encoder.pixels = undefined;
    this.mirror.writesThrough = false;
    this.#damage.markAll();
  }

  /**
   * Appends the escapes that bring the terminal up to date, with about `pixelBudget` bytes of pixels
   * at most. The last frame was `gapMs` ago.
   */
  render(gapMs = Infinity, pixelBudget = Infinity): void {
    const { out, back, colors } = this;
    const { caps } = colors;
    const { pen, cursor, front } = this.#encoder;
    const start = out.length;
    const { hasAny: hasImages } = this.mirror.images;
    if (hasImages && !this.pixels) this.#openPixels();
    // Terminals differ on which pixels a scroll takes along.
    const mayScroll = caps.scrollRegions && !this.#mustClear && !this.pixels?.hasRealPixels;
    cursor.columnAddress = caps.columnAddress;
    out.reserve(out.headroom);
    if (caps.synchronized) out.text(BEGIN_UPDATE);
    const bodyStart = out.length;
    if (back.pool.keys.length > 0 && back.pool.wantsSweep) back.pool.sweep(back.cells, front.cells);
    if (colors.changed.size > 0) this.#recolor();
    if (this.#mustClear) this.#clear();
    if (this.#inlineArea) this.#sendInlineChanges(this.#inlineArea);
    else this.#sendChanges(mayScroll ? gapMs : undefined);
    this.#damage.clear();
    this.pixels?.send(pixelBudget);
    if (this.pixels && !hasImages) this.#closePixels();
    if (this.mirror.hints.length > 0) this.mirror.hints.length = 0;
    if (pen.needsEnding) pen.endFrame();
    if (this.#showsCursor || this.#inlineArea) this.#placeCursor();
    if (out.length === bodyStart) out.length = start;
    else if (caps.synchronized) out.text(END_UPDATE);
  }

  /** Rows are scrolled on the terminal only if `gapMs` is given. */
  #sendChanges(gapMs: number | undefined): void {
    const damage = this.#damage;
    const scroller = this.#scroller;
    const { hints, writesThrough } = this.mirror;
    if (gapMs === undefined) damage.settle();
    if (!writesThrough) this.#paint();
    if (gapMs !== undefined) {
      if (damage.scrolled) {
        scroller.scrollRows(damage.scrollTop, damage.scrollBottom, damage.scrolled);
      } else if (hints.length === 0) {
        scroller.search(damage, gapMs);
      }
      for (let i = 0; i < hints.length; i++) scroller.attempt(hints[i]!, damage);
    }
    this.#encoder.sendRows(damage, damage.top, damage.bottom);
  }

  #sendInlineChanges(area: InlineArea): void {
    const { out } = this;
    const { front } = this.#encoder;
    const damage = this.#damage;
    damage.settle();
    this.#paint();
    // If the terminal has just been narrowed, a row that wrapped would make us lose our place.
    const start = out.length;
    out.text(WRAP_OFF);
    for (let y = damage.top; y <= damage.bottom; y++) {
      if (damage.last(y) < 0) continue;
      if (area.prepareRow(this.#encoder, y)) {
        front.fill(front.at(y, 0), front.cols, SPACE, DEFAULT_COLOR, DEFAULT_COLOR);
        damage.markRows(y, y);
      }
      this.#encoder.sendRows(damage, y, y);
    }
    if (out.length === start + WRAP_OFF.length) out.length = start;
    else out.text(WRAP_ON);
  }

  #paint(): void {
    this.#painter.paint(this.#damage);
    if (!this.colors.areFew) this.mirror.tryWritingThrough();
  }

  #placeCursor(): void {
    const { cursor } = this.#encoder;
    const isOnScreen = this.#isCursorOnScreen;
    if (this.#showsCursor && isOnScreen) {
      cursor.move(this.cursorY, this.cursorX);
      this.#revealCursor();
    } else {
      if (this.#showsCursor) this.#hideCursor();
      if (this.#inlineArea) cursor.move(0, 0);
    }
    this.#inlineArea?.restAt(cursor.x);
  }

  #hideCursor(): void {
    if (this.#hasHiddenCursor || !this.colors.caps.hidesCursor) return;
    this.out.text(HIDE_CURSOR);
    this.#hasHiddenCursor = true;
  }

  #revealCursor(): void {
    if (this.#hasHiddenCursor) this.out.text(SHOW_CURSOR);
    this.#hasHiddenCursor = false;
  }

  #recolor(): void {
    const { changed } = this.colors;
    if (!this.#mustClear) markRecolored(this.#encoder.front, changed);
    changed.clear();
    this.#damage.markAll();
    this.#encoder.pen.forgetPairs();
  }

  #clear(): void {
    const { pen, cursor, front } = this.#encoder;
    this.distrust();
    this.pixels?.clear();
    if (this.#inlineArea) {
      this.#inlineArea.erase(this.#encoder);
      // The line feeds make room, if the screen starts near the terminal's last row.
      cursor.feed(front.rows - 1);
      cursor.y = front.rows - 1;
    } else {
      pen.reset();
      cursor.move(0, 0);
      this.out.text("\x1b[2J");
    }
    front.fillAll(SPACE, this.colors.erased, this.colors.erased);
    this.#damage.markAll();
    this.#mustClear = false;
  }

  /** Prints whole lines where an inline screen is. The next frame draws the screen below them. */
  print(lines: string): void {
    this.out.reserve(this.out.headroom);
    this.pixels?.clear();
    this.#inlineArea?.erase(this.#encoder);
    this.out.text(lines);
    this.#mustClear = true;
  }

  /** Takes all pixels off the terminal, before it is given back. Rows that stay get half blocks. */
  removePixels({ rowsStay }: { rowsStay: boolean }): void {
    const protocol = this.#imageProtocol;
    if (!this.pixels?.hasRealPixels) return;
    this.#closePixels();
    if (rowsStay) {
      this.#imageProtocol = "cells";
      this.render();
      this.#closePixels();
      this.#imageProtocol = protocol;
    } else if (!this.#inlineArea) {
      // A terminal may keep the sixels of a screen that it no longer shows.
      this.#clear();
    }
  }

  /** Leaves the default style, and the cursor where a shell's prompt should come. */
  park(): void {
    const { cursor } = this.#encoder;
    const area = this.#inlineArea;
    this.#letGo();
    if (area && !area.isPlaced) return;
    cursor.move(this.back.rows - 1, 0);
    if (!area) return;
    cursor.feed(1);
    area.isPlaced = false;
  }

  /**
   * As `park`, but an inline screen is erased, and the cursor left where its first row was. The next
   * frame draws it afresh, wherever the cursor then is.
   */
  withdraw(): void {
    const area = this.#inlineArea;
    if (!area) return this.park();
    this.#letGo();
    if (area.isPlaced) area.erase(this.#encoder);
    area.isPlaced = false;
  }

  #letGo(): void {
    this.out.reserve(this.out.headroom);
    this.distrust();
    this.#encoder.pen.reset();
    this.#revealCursor();
    this.#mustClear = true;
  }
}
