// Which rows of a log are in view: its last ones, or those from where it is held.
import { clamp } from "../parts/values.ts";
import { isAbove, type LogLines, type Place } from "./log_lines.ts";

export class LogView {
  height = 1;
  readonly #lines: LogLines;
  /** The first row in view. Undefined while the view follows the end. */
  #top: Place | undefined;
  /** Where `hold` leaves it. */
  #lastSeen: Place | undefined;

  constructor(lines: LogLines) {
    this.#lines = lines;
  }

  get isFollowing(): boolean {
    return this.#top === undefined;
  }

  follow(): void {
    this.#top = undefined;
    this.#lastSeen = this.places()[0];
  }

  /** Stops at what was last drawn. If that was nothing, it stops at the first line. */
  hold(): void {
    this.#top ??= this.#lastSeen ?? { line: this.#lines.oldest, row: 0 };
  }

  /** Stops with a row at the top, even at the end. */
  holdAt(top: Place): void {
    this.#top = top;
  }

  /** The rows in view, which it notes as seen. */
  placesToDraw(): Place[] {
    const places = this.places();
    this.#lastSeen = places[0];
    return places;
  }

  places(): Place[] {
    const lines = this.#lines;
    if (lines.length === 0) return [];
    const places = this.#top ? this.#placesFrom(this.#inRange(this.#top)) : [this.#lastPlace()];
    // A view that follows has no reader to keep dropped lines for.
    if (!this.#top) lines.holdOnly(lines.oldest, Infinity);
    const above: Place[] = [];
    while (places.length + above.length < this.height) {
      const place = lines.above(above.at(-1) ?? places[0]!);
      if (!place) break;
      above.push(place);
    }
    const all = above.reverse().concat(places);
    if (this.#top) this.#top = all[0];
    lines.holdOnly(all[0]!.line, all.at(-1)!.line);
    return all;
  }

  #lastPlace(): Place {
    const line = this.#lines.newest;
    return { line, row: this.#lines.lastRowOf(line) };
  }

  /** Lines may have been dropped since a place was noted, or wrapped anew. */
  #inRange(place: Place): Place {
    const lines = this.#lines;
    if (lines.has(place.line)) {
      return { line: place.line, row: Math.min(place.row, lines.lastRowOf(place.line)) };
    }
    return { line: clamp(place.line, lines.oldest, lines.newest), row: 0 };
  }

  #placesFrom(top: Place): Place[] {
    const places = [top];
    while (places.length < this.height) {
      const next = this.#lines.below(places.at(-1)!);
      if (!next) break;
      places.push(next);
    }
    return places;
  }

  /** Puts a row at the top. At the end, or past it, the view follows again. */
  scrollTo(top: Place): void {
    if (this.#lines.length === 0) return;
    this.#top = top;
    if (!this.#lines.below(this.places().at(-1)!)) this.follow();
  }

  /** So many rows down, or up if negative. Infinity goes to an end. */
  scrollBy(rows: number): void {
    if (rows === Infinity) return this.follow();
    if (rows === -Infinity) return this.scrollTo({ line: this.#lines.oldest, row: 0 });
    const [top] = this.places();
    if (top) this.scrollTo(this.#lines.moved(top, rows));
  }

  /** Holds the view with a row in it: where it is, or else with that row in the middle. */
  reveal(place: Place): void {
    const places = this.places();
    const isInView = !isAbove(place, places[0]!) && !isAbove(places.at(-1)!, place);
    this.#top = isInView ? places[0] : this.#lines.moved(place, -Math.floor(this.height / 2));
    this.places();
  }
}
