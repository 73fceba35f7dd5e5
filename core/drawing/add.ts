// Adding characters at the cursor: the rules of addch, which every way of drawing text ends in.
//
// Each function answers whether the cursor could advance. Text is cut into grapheme clusters, one to
// a cell. Plain characters that neither reach the right margin nor land on a wide one take the short
// paths, `addChtype` and `addRun`; all else goes through `addCluster`.
import * as cell from "../cells/cell.ts";
import { eraseToEndOfLine } from "./erase.ts";
import { keyText } from "../cells/glyph_pool.ts";
import { Ink, NO_INK } from "../cells/ink.ts";
import { scrollRegion } from "./scroll.ts";
import { STUCK, type Surface, WRAPPED } from "./surface.ts";
import * as unicode from "../unicode/clusters.ts";

const { ATTRS, CELL, COLOR, HALVES, SPACE, TAIL, WIDE } = cell;

const chtypeInk = new Ink();
const rendered = new Ink();

/** Sets one cell, or two for a wide glyph. It must fit. */
export function setCell(
  surface: Surface,
  y: number,
  x: number,
  cluster: string,
  width: number,
  ink: Ink,
): void {
  const { grid, grid: { cells } } = surface;
  const at = surface.at(y, x);
  const glyph = grid.glyph(cluster + ink.decoration) | ink.attrs;
  surface.claim(y, x, x + width);
  grid.fill(at, width, glyph, ink.fg, ink.bg);
  if (width === 2) {
    cells[at]! |= WIDE;
    cells[at + CELL]! |= TAIL;
  }
}

/** Sets a cell as addch would: in the window's ink, with a bare space as the background. */
export function renderCell(
  surface: Surface,
  y: number,
  x: number,
  cluster: string,
  width: number,
  own: Ink,
): void {
  if (cluster === " " && own.isPlain) cluster = surface.backgroundText;
  setCell(surface, y, x, cluster, width, rendered.merge(own, surface.ink));
}

/** Goes down a row, scrolling at the bottom of the region. False if it must scroll and may not. */
export function lineFeed(surface: Surface): boolean {
  if (surface.y === surface.regionBottom) return scrollRegion(surface, 1);
  if (surface.y < surface.rows - 1) surface.y++;
  return true;
}

function wrapLine(surface: Surface): boolean {
  const wrapped = lineFeed(surface);
  surface.x = wrapped ? 0 : surface.cols - 1;
  surface.wrap = wrapped ? WRAPPED : STUCK;
  return wrapped;
}

function advance(surface: Surface, width: number): boolean {
  surface.x += width;
  return surface.x < surface.cols || wrapLine(surface);
}

function place(surface: Surface, cluster: string, width: number, own: Ink): boolean {
  if (width > surface.cols) return false;
  if (surface.x + width > surface.cols) {
    const scrolls = surface.y === surface.regionBottom;
    if (!place(surface, " ", 1, NO_INK)) return false;
    if (scrolls && surface.scrollsTwice) lineFeed(surface);
  }
  renderCell(surface, surface.y, surface.x, cluster, width, own);
  return advance(surface, width);
}

/** Makes `more` part of the cluster before the cursor. Undefined if it does not belong there. */
function joinPrevious(surface: Surface, more: string): boolean | undefined {
  const { grid, grid: { cells } } = surface;
  let y = surface.y;
  let x = surface.wrap === STUCK ? surface.x : surface.x - 1;
  if (x < 0) {
    y--;
    x = surface.cols - 1;
  }
  if (y >= 0 && cells[surface.at(y, x)]! & TAIL) x--;
  if (y < 0 || x < 0) return undefined;

  const at = surface.at(y, x);
  const key = grid.key(cells[at]!);
  const text = keyText(key);
  if (unicode.clusterEnd(text + more, 0) === text.length) return undefined;
  // A sign that can stand alone does so after a blank, where it was probably put by position.
  if (text === " " && unicode.clusterWidth(more) > 0) return undefined;
  const cluster = unicode.storable(text + more);
  const width = cells[at]! & WIDE ? 2 : 1;
  const ink = new Ink().set(cells[at]!, cells[at + 1]!, cells[at + 2]!, key.slice(text.length));
  if (x + width > surface.cols) return true;
  if (unicode.clusterWidth(cluster) <= width) {
    setCell(surface, y, x, cluster, width, ink);
    return true;
  }
  surface.y = y;
  surface.x = x;
  return place(surface, cluster, 2, ink);
}

function addTab(surface: Surface, own: Ink): boolean {
  const size = surface.scene.tabSize;
  const stop = surface.x + size - surface.x % size;
  if (stop < surface.cols || (surface.y === surface.regionBottom && !surface.scrolls)) {
    for (let x = surface.x; x < stop; x++) if (!place(surface, " ", 1, own)) return false;
    return true;
  }
  eraseToEndOfLine(surface);
  return wrapLine(surface);
}

/** A newline. With `keepColumn` it is a bare line feed. */
export function addNewline(surface: Surface, keepColumn: boolean): boolean {
  eraseToEndOfLine(surface);
  if (!lineFeed(surface)) return false;
  if (!keepColumn) surface.x = 0;
  surface.wrap = 0;
  return true;
}

/** Whether a control moves the cursor, where the others are drawn as `^X`. */
export function movesCursor(point: number): boolean {
  return point === 8 || point === 9 || point === 10 || point === 13;
}

function addControl(surface: Surface, point: number, own: Ink): boolean {
  if (point === 9) return addTab(surface, own);
  if (point === 10) return addNewline(surface, false);
  if (point === 13) return surface.move(surface.y, 0);
  if (point === 8) return surface.x === 0 || surface.move(surface.y, surface.x - 1);
  const name = unicode.controlName(point);
  return place(surface, name[0]!, 1, own) && place(surface, name[1]!, 1, own);
}

function addCluster(surface: Surface, cluster: string, own: Ink): boolean {
  const first = cluster.codePointAt(0)!;
  if (unicode.isControl(first)) return addControl(surface, first, own);
  if (first < 0x7f && cluster.length === 1) return place(surface, cluster, 1, own);
  if (unicode.isInvisible(first)) return true;

  cluster = unicode.storable(cluster);
  const width = unicode.clusterWidth(cluster);
  const mayJoin = unicode.pointWidth(first) === 0 || unicode.isExtender(first) ||
    surface.joinAt === surface.y * surface.cols + surface.x;
  const added = (mayJoin ? joinPrevious(surface, cluster) : undefined) ??
    (width === 0 || place(surface, cluster, width, own));
  surface.joinAt = surface.y * surface.cols + surface.x;
  return added;
}

/**
 * Adds simple characters from `start` on, stopping short of column `limit` and of any character that
 * needs more care. Returns the index of the first that it did not add.
 */
export function addRun(
  surface: Surface,
  text: string,
  start: number,
  limit: number,
  ink: Ink,
): number {
  const { grid, grid: { cells }, y, x: from, fastSpace } = surface;
  const { attrs, fg, bg } = ink;
  // A bare space matches only if it must be swapped, so that the test is never mispredicted.
  const swapped = fastSpace === SPACE ? -1 : SPACE;
  let at = surface.at(y, from);
  let i = start;
  let stop = Math.min(text.length, start + limit - from);
  let x = from;
  if (fastSpace === 0 || cells[at]! & TAIL) return i;
  for (; i < stop; i++, x++, at += CELL) {
    const unit = text.charCodeAt(i);
    let glyph = unit | attrs;
    if (unit - SPACE >>> 0 >= 0x5f) {
      const width = unit < 0xa0 || (unit & 0xf800) === 0xd800 ? 0 : unicode.simpleWidth(unit);
      if (width === 0 || x + width > limit) break;
      if (width === 2) {
        cells[at] = glyph | WIDE;
        cells[at + 1] = fg;
        cells[at + 2] = bg;
        at += CELL;
        glyph |= TAIL;
        stop = Math.min(stop, i + limit - ++x);
      }
    } else if (unit === swapped) glyph = fastSpace | attrs;
    cells[at] = glyph;
    cells[at + 1] = fg;
    cells[at + 2] = bg;
  }
  if (i === start) return i;

  const orphan = surface.left + x < grid.cols && (cells[at]! & TAIL) !== 0;
  if (orphan) grid.blank(at);
  surface.damage.mark(y, from, orphan && x < surface.cols ? x : x - 1);
  surface.x = x;
  // The last character may be the base of a cluster: leave it to be added again, whole.
  if (i < text.length && text.charCodeAt(i) >= 0x300 && unicode.clusterEnd(text, i - 1) > i) {
    surface.x -= cells[at - CELL]! & TAIL ? 2 : 1;
    return i - 1;
  }
  return i;
}

/** Adds text in the window's ink with `own` over it, up to the first character that fails. */
export function addText(surface: Surface, text: string, own: Ink): boolean {
  surface.partial = 0;
  const ink = own === NO_INK ? surface.ink : new Ink().merge(own, surface.ink);
  const fast = own === NO_INK || own.isPlain ||
    (own.decoration === "" && surface.fastSpace === SPACE);
  for (let i = 0; i < text.length;) {
    // A cluster that the last call began may go on with a character that looks simple.
    const continues = i === 0 && surface.joinAt === surface.y * surface.cols + surface.x;
    if (fast && !continues) i = addRun(surface, text, i, surface.cols - 1, ink);
    if (i === text.length) break;
    if (!addCluster(surface, text.slice(i, i = unicode.nextCluster(text, i)), own)) return false;
  }
  return true;
}

/** Takes one byte of UTF-8: the character that it completes, 0 for none yet, -1 if it is invalid. */
export function takeByte(surface: Surface, byte: number): number {
  const before = surface.partial;
  surface.partial = 0;
  if (before === 0 || (byte & 0xc0) !== 0x80) {
    if (byte >= 0xc2 && byte <= 0xf4) surface.partial = byte;
    return before === 0 && surface.partial !== 0 ? 0 : -1;
  }
  const malformed = before === 0xe0 && byte < 0xa0 || before === 0xed && byte > 0x9f ||
    before === 0xf0 && byte < 0x90 || before === 0xf4 && byte > 0x8f;
  if (malformed) return -1;
  const all = before << 8 | byte;
  const low = all & 0x3f | all >> 2 & 0xfc0;
  if (before < 0xe0) return low & 0x7ff;
  if (before >> 12 === 0xe) return low | all >> 4 & 0xf000;
  if (before > 0xffff) return low | all >> 4 & 0x3f000 | all >> 6 & 0x1c0000;
  surface.partial = all;
  return 0;
}

/** Adds a chtype whose character is a code point. */
export function addWideChtype(surface: Surface, ch: number): boolean {
  surface.partial = 0;
  return addCluster(surface, String.fromCharCode(ch & 0xffff), chtypeInk.setChtype(ch));
}

function addUnusualChtype(surface: Surface, ch: number): boolean {
  const unit = ch & 0xffff;
  if (unit >> 7 !== 1) {
    const interrupts = surface.partial !== 0;
    return addWideChtype(surface, ch) && !interrupts;
  }
  const point = takeByte(surface, unit);
  if (point <= 0) return point === 0;
  return addCluster(surface, String.fromCodePoint(point), chtypeInk.setChtype(ch));
}

/** Adds a chtype whose character, if from 0x80 to 0xFF, is a byte of UTF-8. */
export function addChtype(surface: Surface, ch: number): boolean {
  const { grid: { cells }, ink, y, x, fastSpace } = surface;
  const at = surface.at(y, x);
  const unusual = surface.partial | cells[at]! & HALVES;
  if ((ch & 0xffff) - SPACE >>> 0 >= 0x5f || unusual !== 0 || fastSpace === 0) {
    return addUnusualChtype(surface, ch);
  }
  const pair = ch >> 16 & 0xff;
  cells[at] = (ch === SPACE ? fastSpace : ch & (ATTRS | 0x7f)) | ink.attrs;
  cells[at + 1] = pair === 0 ? ink.fg : ink.fg & ~COLOR | pair;
  cells[at + 2] = pair === 0 ? ink.bg : pair;
  surface.damage.mark(y, x, x);
  return advance(surface, 1);
}
