// Text with a cursor, and the edits of readline. Offsets are in UTF-16 units, between clusters.
// Each step looks only at the text near it, so that a huge paste does not slow the keys after it.
import { graphemes } from "../cells/text.ts";

/** More units than any cluster that a cell can hold, and a whole number of flags. */
const CLUSTER_REACH = 128;
const MAX_UNDO_STEPS = 100;

export const WORD = /[\p{L}\p{N}\p{M}]/u;
export const NOT_SPACE = /\S/;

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
  /** What was last cut, for `yank`. */
  #killed = "";
  #history: { text: string; cursor: number }[] = [];
  /** The last edit and where it left the cursor. A run of typing, or of cuts, counts as one. */
  #last: { kind: string; cursor: number } | undefined;

  /** Takes a new text, with the cursor at its end and nothing to undo. */
  reset(text: string): void {
    this.text = text;
    this.cursor = text.length;
    this.#history = [];
    this.#last = undefined;
  }

  get previous(): number {
    return previousOffset(this.text, this.cursor);
  }

  get next(): number {
    return nextOffset(this.text, this.cursor);
  }

  /** The start of the word before the cursor. A word is made of what `letter` matches. */
  wordStart(letter: RegExp): number {
    let offset = this.cursor;
    let isInWord = false;
    while (offset > 0) {
      const before = previousOffset(this.text, offset);
      const isLetter = letter.test(this.text.slice(before, offset));
      if (isInWord && !isLetter) break;
      isInWord = isLetter;
      offset = before;
    }
    return offset;
  }

  /** The end of the word after the cursor. */
  wordEnd(): number {
    const word = new RegExp(`${WORD.source}+`, "gu");
    word.lastIndex = this.cursor;
    return word.test(this.text) ? boundaryFrom(this.text, word.lastIndex) : this.text.length;
  }

  type(text: string): void {
    this.#replace("type", this.cursor, this.cursor, text);
  }

  paste(text: string): void {
    this.#last = undefined;
    this.#replace("paste", this.cursor, this.cursor, text);
  }

  yank(): void {
    this.paste(this.#killed);
  }

  /** Deletes from the cursor to an offset on either side of it. */
  deleteTo(offset: number): void {
    this.#replace("delete", Math.min(offset, this.cursor), Math.max(offset, this.cursor), "");
  }

  /** As `deleteTo`, but keeps the text for `yank`. */
  killTo(offset: number): void {
    if (offset === this.cursor) return;
    const start = Math.min(offset, this.cursor);
    const end = Math.max(offset, this.cursor);
    const cut = this.text.slice(start, end);
    const earlier = this.#continues("kill") ? this.#killed : "";
    this.#killed = offset < this.cursor ? cut + earlier : earlier + cut;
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
    const before = this.#history.pop();
    if (!before) return;
    this.text = before.text;
    this.cursor = before.cursor;
    this.#last = undefined;
  }

  #continues(kind: string): boolean {
    return this.#last?.kind === kind && this.#last.cursor === this.cursor;
  }

  #replace(kind: string, start: number, end: number, added: string): void {
    if (start === end && added === "") return;
    if (!this.#continues(kind)) this.#history.push({ text: this.text, cursor: this.cursor });
    if (this.#history.length > MAX_UNDO_STEPS) this.#history.shift();
    this.text = this.text.slice(0, start) + added + this.text.slice(end);
    // The edit may have joined what lies on each side of it into one cluster.
    this.cursor = boundaryFrom(this.text, start + added.length);
    this.#last = { kind, cursor: this.cursor };
  }
}
