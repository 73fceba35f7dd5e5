// Adding characters at the cursor: the rules of addch, which every way of drawing text ends in.
//
// Text is cut into grapheme clusters, one to a cell. `addCluster` has the whole rule for one:
//
//   - tab, newline, carriage return and backspace move the cursor; other controls become `^X`;
//   - a mark joins the cluster before the cursor;
//   - a wide character that does not fit leaves a blank, and goes to the next row;
//   - after the last column the cursor wraps, and at the bottom of the scrolling region the window
//     scrolls. If it may not, the character is written all the same and the cursor stays on it.
//
// Most characters need none of that, and take a short cut: `addChtype` for one and `addRun` for
// many. The functions answer whether the cursor could advance.
import * as cell from "../cells/cell.ts";
import { keyText } from "../cells/glyph_pool.ts";
import { Ink, NO_INK } from "../cells/ink.ts";
import * as unicode from "../unicode/clusters.ts";
import { eraseToEndOfLine } from "./erase.ts";
import { readGlyph } from "./read.ts";
import { scrollRegion } from "./scroll.ts";
import { NOT_WRAPPED, RETURNED, STUCK, type Surface, WRAPPED } from "./surface.ts";

// The inner loops read a constant of this module faster than an import.
const { ATTRS, CELL, COLOR, HALVES, SPACE, TAIL, WIDE } = cell;
// And to look this up on strings of many kinds is slower than to call it.
const { charCodeAt } = String.prototype;

export const BACKSPACE = 0x08;
export const TAB = 0x09;
export const NEWLINE = 0x0a;
export const RETURN = 0x0d;
const DELETE = 0x7f;

/** What `takeByte` gives in place of a character. */
export const INCOMPLETE = 0;
export const INVALID = -1;

// Used again and again, so that drawing allocates nothing.
const chtypeInk = new Ink();
const cellInk = new Ink();
const textInk = new Ink();

/** Sets one cell, or two for a wide glyph. It must fit. */
export function setCell(
  surface: Surface,
  y: number,
  x: number,
  cluster: string,
  width: number,
  ink: Ink,
): void {
  const { grid } = surface;
  const at = surface.at(y, x);
  const glyph = grid.glyph(cluster + ink.decoration) | ink.attrs;
  surface.claim(y, x, x + width);
  grid.fill(at, width, glyph, ink.fg, ink.bg);
  if (width === 2) {
    grid.cells[at]! |= WIDE;
    grid.cells[at + CELL]! |= TAIL;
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
  const text = cluster === " " && own.isPlain ? surface.backgroundText : cluster;
  setCell(surface, y, x, text, width, cellInk.merge(own, surface.ink));
}

/** Goes down a row, scrolling at the bottom of the region. False if it must scroll and may not. */
export function lineFeed(surface: Surface): boolean {
  if (surface.y === surface.regionBottom) return scrollRegion(surface, 1);
  if (surface.y < surface.rows - 1) surface.y++;
  return true;
}

/** Goes on from the right margin to the start of the next row. */
export function wrapLine(surface: Surface): boolean {
  const hasWrapped = lineFeed(surface);
  surface.x = hasWrapped ? 0 : surface.cols - 1;
  surface.wrap = hasWrapped ? WRAPPED : STUCK;
  return hasWrapped;
}

function advance(surface: Surface, width: number): boolean {
  surface.x += width;
  return surface.x < surface.cols || wrapLine(surface);
}

function addPrintable(surface: Surface, cluster: string, width: number, own: Ink): boolean {
  if (width > surface.cols) return false;
  if (surface.x + width > surface.cols) {
    const isAtBottom = surface.y === surface.regionBottom;
    if (!addPrintable(surface, " ", 1, NO_INK)) return false;
    // ncurses scrolls a second time here.
    if (isAtBottom && surface.isCursesWindow) lineFeed(surface);
  }
  renderCell(surface, surface.y, surface.x, cluster, width, own);
  return advance(surface, width);
}

/** Makes `more` part of the cluster before the cursor. Undefined if it does not belong there. */
function joinPrevious(surface: Surface, more: string): boolean | undefined {
  const { grid } = surface;
  let y = surface.y;
  let x = surface.wrap === STUCK ? surface.x : surface.x - 1;
  if (x < 0) {
    y--;
    x = surface.cols - 1;
  }
  if (y >= 0 && grid.cells[surface.at(y, x)]! & TAIL) x--;
  if (y < 0 || x < 0) return undefined;

  const at = surface.at(y, x);
  const word = grid.cells[at]!;
  const text = keyText(grid.key(word));
  if (!unicode.joinsCell(text, more)) return undefined;
  // A sign that can stand alone does so after a blank, where it was probably put by position.
  if (text === " " && unicode.clusterWidth(more) > 0) return undefined;

  const cluster = unicode.storable(text + more);
  const width = word & WIDE ? 2 : 1;
  const { ink } = readGlyph(grid, at);
  const isCutByEdge = x + width > surface.cols;
  if (isCutByEdge) return true;
  if (unicode.clusterWidth(cluster) <= width) {
    setCell(surface, y, x, cluster, width, ink);
    return true;
  }
  // The cluster has become wide, so it is added afresh.
  surface.y = y;
  surface.x = x;
  return addPrintable(surface, cluster, 2, ink);
}

function addTab(surface: Surface, own: Ink): boolean {
  const { tabSize } = surface.scene;
  const stop = surface.x + tabSize - surface.x % tabSize;
  const canWrap = surface.y !== surface.regionBottom || surface.scrolls;
  if (stop >= surface.cols && canWrap) {
    eraseToEndOfLine(surface);
    return wrapLine(surface);
  }
  for (let x = surface.x; x < stop; x++) {
    if (!addPrintable(surface, " ", 1, own)) return false;
  }
  return true;
}

/** Erases the rest of the row, and goes down to the same column of the next. */
export function addLineFeed(surface: Surface): boolean {
  if (surface.isEmpty) return false;
  eraseToEndOfLine(surface);
  if (!lineFeed(surface)) return false;
  surface.wrap = NOT_WRAPPED;
  return true;
}

/** Erases the rest of the row, and goes to the start of the next. */
export function addNewline(surface: Surface): boolean {
  if (!addLineFeed(surface)) return false;
  surface.x = 0;
  return true;
}

/** Whether a control moves the cursor, where the others are drawn as `^X`. */
export function movesCursor(point: number): boolean {
  return point === BACKSPACE || point === TAB || point === NEWLINE || point === RETURN;
}

function addControl(surface: Surface, point: number, own: Ink): boolean {
  if (point === TAB) return addTab(surface, own);
  if (point === NEWLINE) return addNewline(surface);
  if (point === RETURN) return surface.move(surface.y, 0);
  if (point === BACKSPACE) return surface.x === 0 || surface.move(surface.y, surface.x - 1);
  const name = unicode.controlName(point);
  return addPrintable(surface, name[0]!, 1, own) && addPrintable(surface, name[1]!, 1, own);
}

function addCluster(surface: Surface, given: string, own: Ink): boolean {
  if (surface.isEmpty) return false;
  const first = given.codePointAt(0)!;
  if (unicode.isControl(first)) return addControl(surface, first, own);
  if (first < DELETE && given.length === 1) return addPrintable(surface, given, 1, own);
  if (unicode.isInvisible(first)) return true;

  const cluster = unicode.storable(given);
  const width = unicode.clusterWidth(cluster);
  const mayJoin = unicode.pointWidth(first) === 0 || unicode.isExtender(first) ||
    surface.joinAt === surface.cursorIndex;
  let isAdded = mayJoin ? joinPrevious(surface, cluster) : undefined;
  isAdded ??= width === 0 || addPrintable(surface, cluster, width, own);
  surface.joinAt = surface.cursorIndex;
  return isAdded;
}

/**
 * Adds simple characters from `start` on, stopping short of column `limit` and of any character that
 * needs more care. Returns the index of the first that it did not add.
 */
function addRun(
  surface: Surface,
  text: string,
  start: number,
  limit: number,
  ink: Ink,
): number {
  const { grid, y, fastSpace } = surface;
  const { cells } = grid;
  const { attrs, fg, bg } = ink;
  const firstColumn = surface.x;
  let at = surface.at(y, firstColumn);
  if (fastSpace === 0 || cells[at]! & TAIL) return start;

  // A space matches only if the background replaces it, so that the test is never mispredicted.
  const replacedUnit = fastSpace === SPACE ? -1 : SPACE;
  let stop = Math.min(text.length, start + limit - firstColumn);
  let i = start;
  let x = firstColumn;
  for (; i < stop; i++, x++, at += CELL) {
    const unit = charCodeAt.call(text, i);
    let glyph = unit | attrs;
    // Written out, and in one comparison: with helpers here, the loop takes half as long again.
    const isPrintableAscii = (unit - 0x20) >>> 0 < 0x7f - 0x20;
    if (!isPrintableAscii) {
      const width = unicode.simpleUnitWidth(unit);
      if (width === 0 || x + width > limit) break;
      if (width === 2) {
        cells[at] = glyph | WIDE;
        cells[at + 1] = fg;
        cells[at + 2] = bg;
        at += CELL;
        x++;
        glyph |= TAIL;
        stop = Math.min(stop, i + limit - x);
      }
    } else if (unit === replacedUnit) {
      glyph = fastSpace | attrs;
    }
    cells[at] = glyph;
    cells[at + 1] = fg;
    cells[at + 2] = bg;
  }
  if (i === start) return start;

  const leavesHalf = surface.left + x < grid.cols && (cells[at]! & TAIL) !== 0;
  if (leavesHalf) grid.blank(at);
  surface.damage.mark(y, firstColumn, leavesHalf && x < surface.cols ? x : x - 1);
  surface.x = x;

  const mayGoOn = i < text.length && text.charCodeAt(i) >= unicode.FIRST_COMBINING;
  if (!mayGoOn || unicode.clusterEnd(text, i - 1) === i) return i;
  // The last character is the base of a cluster: leave it to be added again, whole.
  surface.x -= cells[at - CELL]! & TAIL ? 2 : 1;
  return i - 1;
}

/** Adds runs by the short cut, and every other cluster by `addOne`, up to the first that fails. */
function addEach(surface: Surface, text: string, own: Ink, addOne: typeof addCluster): boolean {
  surface.partial = 0;
  const ink = own === NO_INK ? surface.ink : textInk.merge(own, surface.ink);
  const allowsRuns = own === NO_INK || own.isPlain ||
    (ink.decoration === "" && surface.fastSpace === SPACE);
  let i = 0;
  while (i < text.length) {
    // A cluster that the last call began may go on with a character that looks simple.
    const mayContinue = i === 0 && surface.joinAt === surface.cursorIndex;
    if (allowsRuns && !mayContinue) i = addRun(surface, text, i, surface.cols - 1, ink);
    if (i === text.length) break;
    const end = unicode.nextCluster(text, i);
    if (!addOne(surface, text.slice(i, end), own)) return false;
    i = end;
  }
  return true;
}

/** Adds text in the window's ink with `own` over it, up to the first character that fails. */
export function addText(surface: Surface, text: string, own: Ink): boolean {
  return addEach(surface, text, own, addCluster);
}

function writeCluster(surface: Surface, cluster: string, own: Ink): boolean {
  if (surface.isEmpty) return false;
  // Only what brought the cursor to the margin counts, and not a wrap earlier in the row.
  const cameBy = surface.x === 0 ? surface.wrap : NOT_WRAPPED;
  if (cluster === "\r") {
    surface.move(cameBy === WRAPPED ? Math.max(0, surface.y - 1) : surface.y, 0);
    surface.wrap = RETURNED;
    return true;
  }
  if (cluster !== "\n" || cameBy === NOT_WRAPPED || cameBy === STUCK) {
    return addCluster(surface, cluster, own);
  }
  if (cameBy === RETURNED && !lineFeed(surface)) return false;
  surface.wrap = NOT_WRAPPED;
  return true;
}

/**
 * As `addText`, with line ends as a terminal has them. The newline of CR LF erases nothing, and a line
 * that has just filled its row is still the one that a newline ends or a carriage return goes back on.
 */
export function writeText(surface: Surface, text: string, own: Ink): boolean {
  return addEach(surface, text, own, writeCluster);
}

/** Whether two bytes begin an overlong form, a surrogate, or a code point beyond Unicode. */
function isForbiddenStart(lead: number, second: number): boolean {
  return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ||
    (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f);
}

/** The code point of UTF-8 bytes that are packed into a word, first byte highest, or INCOMPLETE. */
function decodeBytes(bytes: number): number {
  const count = 4 - Math.floor(Math.clz32(bytes) / 8);
  const lead = bytes >>> 8 * (count - 1);
  const needed = 2 + Number(lead >= 0xe0) + Number(lead >= 0xf0);
  if (count < needed) return INCOMPLETE;
  let point = lead & (0x7f >> count);
  for (let shift = 8 * (count - 2); shift >= 0; shift -= 8) {
    point = (point << 6) | ((bytes >> shift) & 0x3f);
  }
  return point;
}

/** Whether a number is a byte of UTF-8 that cannot begin a character. */
export function isContinuation(byte: number): boolean {
  return byte >= 0x80 && byte <= 0xbf;
}

/** Takes one byte of UTF-8. Gives the code point that it completes, INCOMPLETE or INVALID. */
export function takeByte(surface: Surface, byte: number): number {
  const before = surface.partial;
  surface.partial = 0;
  if (byte >= 0xc2 && byte <= 0xf4) {
    surface.partial = byte;
    return before === 0 ? INCOMPLETE : INVALID;
  }
  if (before === 0 || !isContinuation(byte) || isForbiddenStart(before, byte)) return INVALID;
  const bytes = (before << 8) | byte;
  const point = decodeBytes(bytes);
  if (point === INCOMPLETE) surface.partial = bytes;
  return point;
}

/** Whether a chtype's character is from 0x80 to 0xFF, and so a byte of UTF-8 to addch and insch. */
export function isUtf8Byte(ch: number): boolean {
  const unit = ch & 0xffff;
  return unit >= 0x80 && unit <= 0xff;
}

/** Adds a chtype whose character is a code point. */
export function addWideChtype(surface: Surface, ch: number): boolean {
  surface.partial = 0;
  return addCluster(surface, String.fromCharCode(ch & 0xffff), chtypeInk.setChtype(ch));
}

function addUnusualChtype(surface: Surface, ch: number): boolean {
  if (!isUtf8Byte(ch)) {
    const interruptsSequence = surface.partial !== 0;
    return addWideChtype(surface, ch) && !interruptsSequence;
  }
  const point = takeByte(surface, ch & 0xff);
  if (point === INCOMPLETE) return true;
  if (point === INVALID) return false;
  return addCluster(surface, String.fromCodePoint(point), chtypeInk.setChtype(ch));
}

/** Adds a chtype whose character, if from 0x80 to 0xFF, is a byte of UTF-8. */
export function addChtype(surface: Surface, ch: number): boolean {
  const { ink, y, x, fastSpace } = surface;
  const { cells } = surface.grid;
  const at = surface.at(y, x);
  const unit = ch & 0xffff;
  const isPlainAscii = unit >= SPACE && unit < DELETE && surface.partial === 0;
  if (!isPlainAscii || fastSpace === 0 || cells[at]! & HALVES) {
    const isNewline = unit === NEWLINE && surface.partial === 0;
    return isNewline ? addNewline(surface) : addUnusualChtype(surface, ch);
  }

  const pair = (ch >> 16) & 0xff;
  cells[at] = (ch === SPACE ? fastSpace : (ch & ATTRS) | unit) | ink.attrs;
  cells[at + 1] = pair === 0 ? ink.fg : (ink.fg & ~COLOR) | pair;
  cells[at + 2] = pair === 0 ? ink.bg : pair;
  surface.damage.mark(y, x, x);
  return advance(surface, 1);
}
