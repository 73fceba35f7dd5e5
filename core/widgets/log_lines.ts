// A log's lines in a ring, and the rows that they wrap into.
//
// Each line has a number that never changes. Only the lines in view are wrapped, and those are also
// held on to when the ring drops them, so that text which someone is reading stays where it is.
import { type Text } from "../cells/text.ts";
import { wrapText } from "../cells/text_fitting.ts";

/** One row of the window: a line's number, and which of its wrapped rows. */
export interface Place {
  line: number;
  row: number;
}

interface Wrapped {
  text: Text;
  /** Undefined until they are needed, and after a change of layout. */
  rows?: Text[];
}

export class LogLines {
  readonly #limit: number;
  readonly #decorate: (text: Text, line: number) => Text;
  #ring: Text[] = [];
  /** The number that the next line gets. */
  #next = 0;
  #width = Infinity;
  #held = new Map<number, Wrapped>();

  /** `decorate` may restyle a line before it is wrapped. */
  constructor(limit: number, decorate: (text: Text, line: number) => Text) {
    this.#limit = limit;
    this.#decorate = decorate;
  }

  get length(): number {
    return this.#ring.length;
  }

  get oldest(): number {
    return this.#next - this.#ring.length;
  }

  get newest(): number {
    return this.#next - 1;
  }

  add(line: Text): void {
    this.#ring[this.#next % this.#limit] = line;
    this.#next++;
  }

  clear(): void {
    this.#ring = [];
    this.#next = 0;
    this.#held.clear();
  }

  /** A line that is in the ring. */
  textOf(line: number): Text {
    return this.#ring[line % this.#limit]!;
  }

  setWidth(width: number): void {
    if (width !== this.#width) this.restyle();
    this.#width = width;
  }

  /** Has the lines decorated and wrapped again. */
  restyle(): void {
    for (const wrapped of this.#held.values()) wrapped.rows = undefined;
  }

  /** The rows of a line that is in the ring, or held. */
  rowsOf(line: number): Text[] {
    const wrapped = this.#held.get(line) ?? { text: this.textOf(line) };
    this.#held.set(line, wrapped);
    wrapped.rows ??= wrapText(this.#decorate(wrapped.text, line), this.#width);
    return wrapped.rows;
  }

  /** Lets go of all lines but those at these places. */
  holdOnly(places: Place[]): void {
    const lines = new Set(places.map(({ line }) => line));
    for (const line of this.#held.keys()) if (!lines.has(line)) this.#held.delete(line);
  }

  releaseDropped(): void {
    for (const line of this.#held.keys()) if (line < this.oldest) this.#held.delete(line);
  }

  has(line: number): boolean {
    return line >= this.oldest || this.#held.has(line);
  }

  lastRowOf(line: number): Place {
    return { line, row: this.rowsOf(line).length - 1 };
  }

  above({ line, row }: Place): Place | undefined {
    if (row > 0) return { line, row: row - 1 };
    return this.has(line - 1) ? this.lastRowOf(line - 1) : undefined;
  }

  below({ line, row }: Place): Place | undefined {
    if (row + 1 < this.rowsOf(line).length) return { line, row: row + 1 };
    if (line === this.newest) return undefined;
    return { line: this.has(line + 1) ? line + 1 : this.oldest, row: 0 };
  }

  /** The place so many rows down from another, or up if negative, as far as there are rows. */
  moved(place: Place, rows: number): Place {
    for (let step = 0; step < Math.abs(rows); step++) {
      place = (rows > 0 ? this.below(place) : this.above(place)) ?? place;
    }
    return place;
  }
}
