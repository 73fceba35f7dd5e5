// Text with a cursor, and the edits of readline. Offsets are in UTF-16 units, between clusters.
// Each step looks only at the text near it, so that a huge paste does not slow the keys after it.
import { graphemes } from "../../cells/text.ts";

/** More units than any cluster that a cell can hold, and a whole number of flags. */
const CLUSTER_REACH = 128;
const MAX_UNDO_STEPS = 100;

export const WORD = /[\p{L}\p{N}\p{M}]/u;
const NOT_WORD = /[^\p{L}\p{N}\p{M}]/u;
export const NOT_SPACE = /\S/;

/** One edit, as it is undone: `removed` goes back in place of so many units from `start` on. */
interface Change {
  start: number;
  removed: string;
  addedLength: number;
}

/** A slice would keep all of the text that it was cut from alive. */
function copyOf(slice: string): string {
  return ` ${slice}`.slice(1);
}

/** The first offset from `start` on at which a pattern of one character matches, or else the end. */
function search(text: string, start: number, pattern: RegExp): number {
  const found = text.slice(start).search(pattern);
  return found < 0 ? text.length : start + found;
}

/** The offset after the cluster at `offset`. */
export function nextOffset(text: string, offset: number): number {
  if (isPlainAt(text, offset) && isPlainAt(text, offset + 1)) return offset + 1;
  const [first = ""] = graphemes(text.slice(offset, offset + CLUSTER_REACH));
  return offset + first.length;
}

/** The offset of the cluster that ends at, or runs over, `offset`. */
export function previousOffset(text: string, offset: number): number {
  if (isPlainAt(text, offset - 1) && isPlainAt(text, offset - 2)) return offset - 1;
  const last = graphemes(text.slice(Math.max(0, offset - CLUSTER_REACH), offset)).at(-1) ?? "";
  return offset - last.length;
}

/** Two units below the combining marks never join. */
function isPlainAt(text: string, offset: number): boolean {
  return text.charCodeAt(offset) < 0x300;
}

/** The first offset from `offset` on that is between two clusters. */
export function boundaryFrom(text: string, offset: number): number {
  if (offset === 0) return 0;
  const isInsidePair = text.codePointAt(offset - 1)! > 0xffff;
  return nextOffset(text, previousOffset(text, isInsidePair ? offset + 1 : offset));
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

export class Editor {
  text = "";
  cursor = 0;
  /** The other end of the selection, if there is one. */
  anchor: number | undefined;
  /** What was last cut, for `yank`. */
  #killed = "";
  #history: { changes: Change[]; cursor: number }[] = [];
  /** The last edit and where it left the cursor. A run of typing, or of cuts, counts as one. */
  #last: { kind: string; cursor: number } | undefined;

  /** Takes a new text, with the cursor at its end and nothing to undo. */
  reset(text: string): void {
    this.text = text;
    this.cursor = text.length;
    this.anchor = undefined;
    this.#history = [];
    this.#last = undefined;
  }

  /** The selected text's offsets. They are both the cursor's if there is none. */
  get range(): { start: number; end: number } {
    const { cursor, anchor = cursor } = this;
    return { start: Math.min(cursor, anchor), end: Math.max(cursor, anchor) };
  }

  get hasSelection(): boolean {
    return this.anchor !== undefined && this.anchor !== this.cursor;
  }

  moveTo(offset: number): void {
    this.anchor = undefined;
    this.cursor = offset;
  }

  selectTo(offset: number): void {
    this.anchor ??= this.cursor;
    this.cursor = offset;
  }

  get previous(): number {
    return previousOffset(this.text, this.cursor);
  }

  get next(): number {
    return nextOffset(this.text, this.cursor);
  }

  /** The start of the word before the cursor. A word is made of what `letter` matches. */
  wordStart(letter: RegExp): number {
    const { text } = this;
    let offset = this.cursor;
    let isInWord = false;
    while (offset > 0) {
      const before = text.codePointAt(offset - 2)! > 0xffff ? offset - 2 : offset - 1;
      const isLetter = letter.test(text.slice(before, offset));
      if (isInWord && !isLetter) break;
      isInWord = isLetter;
      offset = before;
    }
    // A word may start with a mark, whose cluster starts earlier.
    return boundaryFrom(text, offset) === offset ? offset : previousOffset(text, offset);
  }

  /** The end of the word after the cursor. */
  wordEnd(): number {
    const { text } = this;
    return boundaryFrom(text, search(text, search(text, this.cursor, WORD), NOT_WORD));
  }

  type(text: string): void {
    const { start, end } = this.range;
    this.#replace("type", start, end, text);
  }

  paste(text: string): void {
    const { start, end } = this.range;
    this.#last = undefined;
    this.#replace("paste", start, end, text);
  }

  yank(): void {
    this.paste(this.#killed);
  }

  /** Deletes the selection, or else from the cursor to an offset on either side of it. */
  deleteTo(offset: number): void {
    if (!this.hasSelection) this.anchor = offset;
    const { start, end } = this.range;
    this.#replace("delete", start, end, "");
  }

  /** As `deleteTo`, but keeps the text for `yank`. */
  killTo(offset: number): void {
    if (!this.hasSelection) this.anchor = offset;
    const { start, end } = this.range;
    const cut = copyOf(this.text.slice(start, end));
    const earlier = this.#continues("kill") ? this.#killed : "";
    if (cut !== "") this.#killed = start < this.cursor ? cut + earlier : earlier + cut;
    this.#replace("kill", start, end, "");
  }

  /** Swaps the clusters on each side of the cursor; at the end of a line, the last two. */
  transpose(): void {
    const { text, cursor } = this;
    const middle = cursor === lineEnd(text, cursor) ? this.previous : cursor;
    if (middle <= lineStart(text, cursor)) return;
    const start = previousOffset(text, middle);
    const end = nextOffset(text, middle);
    this.#replace("transpose", start, end, text.slice(middle, end) + text.slice(start, middle));
  }

  undo(): void {
    const step = this.#history.pop();
    if (!step) return;
    for (const { start, removed, addedLength } of step.changes.toReversed()) {
      this.text = this.text.slice(0, start) + removed + this.text.slice(start + addedLength);
    }
    this.moveTo(step.cursor);
    this.#last = undefined;
  }

  #continues(kind: string): boolean {
    return this.#last?.kind === kind && this.#last.cursor === this.cursor;
  }

  #replace(kind: string, start: number, end: number, added: string): void {
    this.anchor = undefined;
    if (start === end && added === "") return;
    if (!this.#continues(kind)) this.#history.push({ changes: [], cursor: this.cursor });
    if (this.#history.length > MAX_UNDO_STEPS) this.#history.shift();
    const { changes } = this.#history.at(-1)!;
    const last = changes.at(-1);
    const onlyAddsMore = last && start === end && start === last.start + last.addedLength;
    if (onlyAddsMore) last.addedLength += added.length;
    else {changes.push({
        start,
        removed: copyOf(this.text.slice(start, end)),
        addedLength: added.length,
      });}
    this.text = this.text.slice(0, start) + added + this.text.slice(end);
    // The edit may have joined what lies on each side of it into one cluster.
    this.cursor = boundaryFrom(this.text, start + added.length);
    this.#last = { kind, cursor: this.cursor };
  }
}
