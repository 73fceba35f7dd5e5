// Which part of a field's text is on which row: one row that slides, or many that wrap.
import { graphemes, textWidth } from "../../cells/text.ts";
import { boundaryFrom, lineEnd, lineStart, nextOffset, previousOffset } from "./editor.ts";

/** The text on one row of a field, as offsets. */
export interface Row {
  start: number;
  end: number;
}

/** A longer line is wrapped in blocks of this many units, so that a key never costs more. */
const BLOCK = 1 << 13;
const TAB = "    ";

/** The layout of one text at one width. */
export class FieldLayout {
  readonly #text: string;
  readonly #width: number;
  readonly #mask: string | undefined;
  /** The rows of the block that was last wrapped. */
  #block: Row[] = [];

  constructor(text: string, width: number, mask: string | undefined) {
    this.#text = text;
    this.#width = width;
    this.#mask = mask;
  }

  /** What is drawn for the text between two offsets. */
  shown(start: number, end: number): string {
    const text = this.#text.slice(start, end);
    if (this.#mask !== undefined) return this.#mask.repeat(graphemes(text).length);
    return text.replaceAll("\t", TAB);
  }

  width(start: number, end: number): number {
    return textWidth(this.shown(start, end));
  }

  /** The furthest offset up to `limit` such that the text from `start` takes at most `room`. */
  reach(start: number, limit: number, room: number): number {
    let offset = start;
    while (offset < limit) {
      const next = nextOffset(this.#text, offset);
      room -= this.width(offset, next);
      if (room < 0) break;
      offset = next;
    }
    return offset;
  }

  /** As `reach`, but backwards from `end`. */
  #reachBack(end: number, room: number): number {
    let offset = end;
    // The block bounds the walk through text that has no width.
    while (offset > Math.max(0, end - BLOCK)) {
      const previous = previousOffset(this.#text, offset);
      room -= this.width(previous, offset);
      if (room < 0) break;
      offset = previous;
    }
    return offset;
  }

  /** The one row of a field that slides, moved from `start` no more than the cursor needs. */
  slidingRow(start: number, cursor: number): Row {
    const text = this.#text;
    const underCursor = Math.max(1, this.width(cursor, nextOffset(text, cursor)));
    const least = this.#reachBack(cursor, this.#width - underCursor);
    // No room is left empty at the right while text is hidden at the left.
    const most = Math.min(cursor, this.#reachBack(text.length, this.#width - 1));
    const first = boundaryFrom(text, Math.max(least, Math.min(start, most)));
    const limit = Math.min(text.length, cursor + BLOCK);
    return { start: first, end: this.reach(first, limit, this.#width) };
  }

  /** The wrapped row that the cursor is on at an offset. */
  rowAt(offset: number): Row {
    const isCached = this.#block[0] && this.#block[0].start <= offset &&
      offset < this.#block.at(-1)!.end;
    if (!isCached) this.#block = this.#wrap(this.#blockAt(offset));
    return this.#block.findLast((row) => row.start <= offset)!;
  }

  rowAbove(row: Row): Row | undefined {
    return row.start > 0 ? this.rowAt(row.start - 1) : undefined;
  }

  rowBelow(row: Row): Row | undefined {
    if (row.end === this.#text.length) return undefined;
    return this.rowAt(this.#text[row.end] === "\n" ? row.end + 1 : row.end);
  }

  /** The offset for the cursor at a column of a wrapped row. */
  offsetIn(row: Row, x: number): number {
    const endsLine = row.end === this.#text.length || this.#text[row.end] === "\n";
    // The end of any other row is the start of the next.
    return this.reach(row.start, endsLine ? row.end : previousOffset(this.#text, row.end), x);
  }

  #blockAt(offset: number): Row {
    const text = this.#text;
    const start = lineStart(text, offset);
    const end = lineEnd(text, offset);
    const edge = (block: number) => {
      if (block === 0) return start;
      return boundaryFrom(text, Math.min(end, start + block * BLOCK));
    };
    let block = Math.floor((offset - start) / BLOCK);
    while (block > 0 && (edge(block) > offset || edge(block) === end)) block--;
    return { start: edge(block), end: edge(block + 1) };
  }

  /** Breaks after spaces where it can. The last column is kept for a space, or for the cursor. */
  #wrap(block: Row): Row[] {
    const text = this.#text;
    const rows: Row[] = [];
    let { start } = block;
    do {
      let end = this.reach(start, block.end, this.#width - 1);
      if (end < block.end) {
        const space = this.#mask === undefined ? text.slice(start, end + 1).lastIndexOf(" ") : -1;
        if (space >= 0) end = nextOffset(text, start + space);
        else if (end === start) end = nextOffset(text, start);
      }
      rows.push({ start, end });
      start = end;
    } while (start < block.end);
    return rows;
  }
}
