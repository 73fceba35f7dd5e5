// Drawing one line of text at a position, clipped, without moving the cursor.
//
// Nearly all that a dashboard draws comes this way, so a styled text is read once, straight into the
// cells, and nothing is allocated. A few texts cannot be: one that is very deep, one with a cluster
// that lies across two of its parts, and one that is cut next to a cluster. Those are drawn again
// from the spans that text.ts makes of them.
import * as cell from "../cells/cell.ts";
import { Ink, type Style } from "../cells/ink.ts";
import { leadingSpans, type Text } from "../cells/text.ts";
import { fittedWidth, fitText } from "../cells/text_fitting.ts";
import * as unicode from "../unicode/clusters.ts";
import type { Viewport } from "./viewport.ts";

// The inner loop reads a constant of this module faster than an import.
const { ATTRS, CELL, POOLED, TAIL, WIDE } = cell;
// V8 has many kinds of string. Once a loop has met five, to look up a method or a length there takes
// longer than all else that it does. So the method is taken once, and each length once a string.
const { charCodeAt } = String.prototype;

/** Where text sits in the room that it has. */
export type Align = "left" | "center" | "right";

/** How {@linkcode Window.putFitted} draws. */
export interface FitOptions {
  /** Where the text sits if it is narrower than its room. Left by default. */
  align?: Align;
  /** How the text looks where its own styles say nothing. */
  style?: Style;
}

const MAX_DEPTH = 6;
const MAX_PARTS = 10_000;
const ELLIPSIS = 0x2026;
const TAB = 0x09;

/** One for each depth of a text, and one for the style that the whole is drawn in. */
const INKS = Array.from({ length: MAX_DEPTH + 1 }, () => new Ink());

/** Writes the cells of one row from left to right. All columns are the real window's. */
class RowWriter {
  /** Whether some text did not fit, and the ink of its first character. */
  isCut = false;
  #cutInk: Ink = INKS[0]!;
  /** Whether the cut is between two characters that each have a cell to themselves. */
  #isCleanCut = true;
  #view!: Viewport;
  #cells: Int32Array = new Int32Array(0);
  #y = 0;
  /** The word at which column 0 starts. */
  #rowStart = 0;
  #x = 0;
  /** The first column that is written, and the one after the last that may be. */
  #left = 0;
  #right = 0;
  #startsInsideWide = false;
  #tabIsSpace = false;
  /** The string that was written last, and how many parts have been read. */
  #last = "";
  #parts = 0;

  /** Starts at a position of a viewport, with room for so many columns. */
  begin(view: Viewport, y: number, x: number, cols: number, tab: "space" | "control"): void {
    const { surface } = view;
    const row = view.y + y;
    const start = view.x + x;
    const left = Math.max(start, view.left);
    const right = Math.min(start + cols, view.right);
    const shows = row >= view.top && row < view.bottom && left < right;
    this.#view = view;
    this.#cells = surface.grid.cells;
    this.#y = row;
    this.#rowStart = shows ? surface.at(row, 0) : 0;
    this.#x = shows ? start : left;
    this.#left = left;
    this.#right = shows ? right : left;
    this.#startsInsideWide = shows && (this.#cells[this.#rowStart + left * CELL]! & TAIL) !== 0;
    this.#tabIsSpace = tab === "space";
    this.#last = "";
    this.#parts = 0;
    this.#isCleanCut = true;
    this.isCut = false;
  }

  /** Marks what was written, and blanks any half of a wide character that is left beside it. */
  end(): void {
    const { surface } = this.#view;
    let first = this.#left;
    let last = this.#x - 1;
    if (last < first) return;
    const after = this.#rowStart + this.#x * CELL;
    if (this.#startsInsideWide) {
      surface.grid.blank(this.#rowStart + (first - 1) * CELL);
      if (first > 0) first--;
    }
    if (surface.left + this.#x < surface.grid.cols && this.#cells[after]! & TAIL) {
      surface.grid.blank(after);
      if (last < surface.cols - 1) last++;
    }
    surface.damage.mark(this.#y, first, last);
  }

  /** False if the text has to be taken apart first. */
  writeText(text: Text, ink: Ink, depth: number): boolean {
    if (typeof text === "string") {
      if (text === "") return true;
      if (this.#last !== "" && unicode.mayJoin(this.#last, text)) return false;
      this.#last = text;
      this.writeString(text, ink);
      return true;
    }
    this.#parts++;
    if (depth === MAX_DEPTH || this.#parts > MAX_PARTS) return false;
    if (Array.isArray(text)) {
      for (let i = 0; i < text.length && !this.isCut; i++) {
        if (!this.writeText(text[i], ink, depth + 1)) return false;
      }
      return true;
    }
    if (typeof text !== "object" || text === null) return false;
    const { text: inner, style } = text as { text?: Text; style?: Style };
    if (inner === undefined) return false;
    const innerInk = style === undefined ? ink : INKS[depth + 1]!.layStyle(style, ink);
    return this.writeText(inner, innerInk, depth + 1);
  }

  writeString(text: string, ink: Ink): void {
    const allowsRuns = ink.decoration === "" && this.#view.backgroundText === " ";
    const { length } = text;
    let i = 0;
    while (i < length && !this.isCut) {
      if (allowsRuns && this.#x >= this.#left) i = this.#writeRun(text, i, length, ink);
      if (i < length) i = this.#writeCluster(text, i, ink);
    }
  }

  /** Writes the characters that need no care, as far as they fit. Returns the index of the next. */
  #writeRun(text: string, start: number, length: number, { attrs, fg, bg }: Ink): number {
    const cells = this.#cells;
    const right = this.#right;
    let x = this.#x;
    let at = this.#rowStart + x * CELL;
    let i = start;
    for (; i < length && x < right; i++, x++, at += CELL) {
      const unit = charCodeAt.call(text, i);
      let glyph = unit | attrs;
      const isPrintableAscii = (unit - 0x20) >>> 0 < 0x7f - 0x20;
      if (!isPrintableAscii) {
        const width = unicode.simpleUnitWidth(unit);
        if (width === 0 || x + width > right) break;
        if (width === 2) {
          cells[at] = glyph | WIDE;
          cells[at + 1] = fg;
          cells[at + 2] = bg;
          at += CELL;
          x++;
          glyph |= TAIL;
        }
      }
      cells[at] = glyph;
      cells[at + 1] = fg;
      cells[at + 2] = bg;
    }
    this.#x = x;
    if (i === start || i === length || charCodeAt.call(text, i) < unicode.FIRST_COMBINING) return i;
    if (unicode.clusterEnd(text, i - 1) === i) return i;
    // The last character is the base of a cluster: leave it to be written again, whole.
    this.#x -= cells[at - CELL]! & TAIL ? 2 : 1;
    return i - 1;
  }

  /** Writes the cluster at `start`. Returns the index of the next. */
  #writeCluster(text: string, start: number, ink: Ink): number {
    const end = unicode.nextCluster(text, start);
    const first = text.charCodeAt(start);
    if (first === TAB && this.#tabIsSpace) {
      // It is rare, and a mark may follow it: leave it to `fitText`.
      this.isCut = true;
      this.#isCleanCut = false;
    } else if (unicode.isControl(first)) {
      const name = unicode.controlName(first);
      this.#writeCell(name[0]!, 1, ink);
      if (!this.isCut) this.#writeCell(name[1]!, 1, ink);
      this.#isCleanCut = false;
    } else {
      const cluster = unicode.storable(text.slice(start, end));
      this.#writeCell(cluster, unicode.clusterWidth(cluster), ink);
      if (this.isCut && end > start + 1) this.#isCleanCut = false;
    }
    return end;
  }

  /** A wide character that an edge cuts leaves a blank. */
  #writeCell(cluster: string, width: number, ink: Ink): void {
    const { surface, backgroundText, ink: ownInk } = this.#view;
    const from = Math.max(this.#x, this.#left);
    const to = Math.min(this.#x + width, this.#right);
    if (to < this.#x + width) {
      this.isCut = true;
      this.#cutInk = ink;
    }
    this.#x = to;
    if (to <= from) return;
    let text = to - from === width ? cluster : " ";
    if (text === " " && ink.equals(ownInk)) text = backgroundText;
    const at = this.#rowStart + from * CELL;
    const glyph = surface.grid.glyph(text + ink.decoration) | ink.attrs;
    surface.grid.fill(at, to - from, glyph, ink.fg, ink.bg);
    if (to - from === 2) {
      this.#cells[at]! |= WIDE;
      this.#cells[at + CELL]! |= TAIL;
    }
  }

  /** Turns the last character into an ellipsis. False if it is not plain which one that is. */
  markCut(): boolean {
    const cells = this.#cells;
    let at = this.#rowStart + (this.#right - 1) * CELL;
    if (!this.#isCleanCut || cells[at]! & POOLED || this.#cutInk.decoration !== "") return false;
    if (cells[at]! & TAIL) {
      this.#view.surface.grid.blank(at);
      at -= CELL;
    }
    cells[at] = (cells[at]! & ATTRS) | ELLIPSIS;
    return true;
  }
}

const writer = new RowWriter();

function inkFor(view: Viewport, style: Style | undefined): Ink {
  return style === undefined ? view.ink : INKS[0]!.layStyle(style, view.ink);
}

/** Draws one line, with every control as `^X`. */
export function putText(view: Viewport, y: number, x: number, text: Text, style?: Style): void {
  const room = view.right - view.x - x;
  writer.begin(view, y, x, room, "control");
  try {
    if (writer.writeText(text, inkFor(view, style), 0)) return;
  } finally {
    writer.end();
  }
  const spans = leadingSpans(text, style, room);
  writer.begin(view, y, x, room, "control");
  try {
    for (const span of spans) writer.writeString(span.text, inkFor(view, span.style));
  } finally {
    writer.end();
  }
}

function indentFor(text: Text, cols: number, align: Align): number {
  if (align === "right") return cols - fittedWidth(text, cols);
  if (align === "center") return (cols - fittedWidth(text, cols)) >> 1;
  throw new TypeError(`Cannot align text as ${align}: use left, center or right`);
}

/** Draws one line in `cols` columns, as `fitText` cuts it. */
export function putFitted(
  view: Viewport,
  y: number,
  x: number,
  cols: number,
  text: Text,
  align: Align,
  style: Style | undefined,
): void {
  const indent = align === "left" ? 0 : indentFor(text, cols, align);
  const row = view.y + y;
  const isInside = row >= view.top && row < view.bottom && view.x + x >= view.left &&
    view.x + x + cols <= view.right;
  if (isInside && cols > 2) {
    writer.begin(view, y, x + indent, cols - indent, "space");
    try {
      const isWritten = writer.writeText(text, inkFor(view, style), 0);
      if (isWritten && (!writer.isCut || (indent === 0 && writer.markCut()))) return;
    } finally {
      writer.end();
    }
    // What is drawn next may be shorter.
    putText(view, y, x + indent, " ".repeat(cols - indent));
  }
  putText(view, y, x + indent, fitText(text, cols), style);
}
