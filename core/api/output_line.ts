// The line that a program is printing, as a terminal would hold it.
//
// Most lines are only ever added to, so text is kept as it came. It is cut into cells only when the
// cursor goes back into it.
import type { Style } from "../cells/ink.ts";
import { type Span, span, textSpans } from "../cells/text.ts";
import { nextTabStop } from "../unicode/line_breaks.ts";
import { joinsCell, nextCluster } from "../unicode/clusters.ts";
import { drawnWidth } from "../unicode/measure.ts";

/** The text of the second cell of a wide character. */
const TAIL = "";

export class OutputLine {
  /** The start of the line, a cell at a time. */
  #texts: string[] = [];
  #styles: (Style | undefined)[] = [];
  /** What has been added after the cells. The cursor is at its end unless `#hasReturned`. */
  #added: Span[] = [];
  #addedLength = 0;
  #column = 0;
  /** Set by a carriage return, which as a rule is followed by a line feed or an erase. */
  #hasReturned = false;
  /** The column of the last character, while what comes next could be part of it. */
  #joinColumn = -1;

  /** About how many characters it holds. */
  get length(): number {
    return this.#texts.length + this.#addedLength;
  }

  get spans(): Span[] {
    const spans: Span[] = [];
    const add = (text: string, style: Style | undefined): void => {
      const last = spans.at(-1);
      if (last && last.style === style) last.text += text;
      else spans.push(span(text, style));
    };
    this.#texts.forEach((text, column) => add(text, this.#styles[column]));
    for (const { text, style } of this.#added) add(text, style);
    return spans;
  }

  /** Takes text with no control in it, or one tab. */
  write(text: string, style: Style | undefined): void {
    if (this.#hasReturned) this.#settle();
    if (this.#column !== this.#texts.length || this.#joinColumn >= 0) {
      return this.#overwrite(text, style);
    }
    const last = this.#added.at(-1);
    if (last && last.style === style) last.text += text;
    else this.#added.push(span(text, style));
    this.#addedLength += text.length;
  }

  carriageReturn(): void {
    this.#hasReturned = true;
  }

  backspace(): void {
    this.#settle();
    this.#column = Math.max(0, this.#column - 1);
    this.#joinColumn = -1;
  }

  eraseToEnd(): void {
    if (this.#hasReturned) return this.clear();
    this.#settle();
    this.#joinColumn = -1;
    if (this.#column >= this.#texts.length) return;
    this.#splitWideAt(this.#column);
    this.#texts.length = this.#column;
    this.#styles.length = this.#column;
  }

  eraseToStart(): void {
    this.#settle();
    this.#joinColumn = -1;
    this.#splitWideAt(this.#column + 1);
    this.#texts.fill(" ", 0, this.#column + 1);
    this.#styles.fill(undefined, 0, this.#column + 1);
  }

  /** The cursor stays where it is. */
  eraseAll(): void {
    if (!this.#hasReturned) this.#settle();
    const column = this.#hasReturned ? 0 : this.#column;
    this.clear();
    this.#column = column;
  }

  clear(): void {
    this.#texts = [];
    this.#styles = [];
    this.#added = [];
    this.#addedLength = 0;
    this.#column = 0;
    this.#hasReturned = false;
    this.#joinColumn = -1;
  }

  /** Cuts all that was added into cells, and brings the cursor's column up to date. */
  #settle(): void {
    const added = textSpans(this.#added);
    this.#added = [];
    this.#addedLength = 0;
    for (const { text, style } of added) this.#overwrite(text, style);
    if (!this.#hasReturned) return;
    this.#hasReturned = false;
    this.#column = 0;
    this.#joinColumn = -1;
  }

  #overwrite(text: string, style: Style | undefined): void {
    for (let start = 0; start < text.length;) {
      const end = nextCluster(text, start);
      if (text[start] === "\t") {
        this.#column = nextTabStop(this.#column);
        this.#joinColumn = -1;
      } else {
        this.#setCell(text.slice(start, end), style);
      }
      start = end;
    }
  }

  #setCell(cluster: string, style: Style | undefined): void {
    const texts = this.#texts;
    const before = texts[this.#joinColumn];
    if (before !== undefined && joinsCell(before, cluster)) {
      cluster = before + cluster;
      style = this.#styles[this.#joinColumn];
      this.#column = this.#joinColumn;
    }
    const width = drawnWidth(cluster, 0, cluster.length);
    if (width === 0) return;
    const column = this.#column;
    while (texts.length < column) {
      texts.push(" ");
      this.#styles.push(undefined);
    }
    this.#splitWideAt(column);
    this.#splitWideAt(column + width);
    for (let i = 0; i < width; i++) {
      texts[column + i] = i === 0 ? cluster : TAIL;
      this.#styles[column + i] = style;
    }
    this.#joinColumn = column;
    this.#column = column + width;
  }

  /** Blanks a wide character that lies across the left edge of a column. */
  #splitWideAt(column: number): void {
    if (this.#texts[column] === TAIL) this.#texts.fill(" ", column - 1, column + 1);
  }
}
