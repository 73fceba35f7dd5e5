// The table behind POOLED glyphs.
//
// Each grid has its own, so no table is shared between threads, none needs a lock, and each dies
// with its window. A copy between grids looks the key up again in the target's pool.
//
// Ids are not counted. Now and then a sweep looks at every cell and frees the ids that none uses. The
// next is due after as many new keys as pay for it, so a key costs constant time on average.
import { CELL, POINT, POOLED } from "./cell.ts";
import { REPLACEMENT } from "../unicode/clusters.ts";

/** The fewest new keys between two sweeps. */
const MIN_SLACK = 1024;
/** One more key is allowed for so many words that a sweep has to look at. */
const WORDS_PER_KEY = 64;

/** The tail of a key, for a cell with an underline colour (else 0) or a link (else empty). */
export function decoration(underlineColor: number, link: string): string {
  return underlineColor === 0 && link === "" ? "" : `\0${underlineColor}\0${link}`;
}

/** The text of a key: all that stands before its decoration. */
export function keyText(key: string): string {
  const end = key.indexOf("\0");
  return end < 0 ? key : key.slice(0, end);
}

/** The underline colour and link of a decoration, or of a whole key. */
export function readDecoration(key: string): { underlineColor: number; link: string } {
  const colorStart = key.indexOf("\0") + 1;
  if (colorStart === 0) return { underlineColor: 0, link: "" };
  const colorEnd = key.indexOf("\0", colorStart);
  return { underlineColor: Number(key.slice(colorStart, colorEnd)), link: key.slice(colorEnd + 1) };
}

export class GlyphPool {
  /** By id. Freed ids hold the empty string. */
  readonly keys: string[] = [];
  readonly #ids = new Map<string, number>();
  #free: number[] = [];
  #untilSweep = MIN_SLACK;

  /** The glyph bits for a key. */
  intern(key: string): number {
    let id = this.#ids.get(key);
    if (id === undefined) {
      this.#untilSweep--;
      id = this.#free.pop() ?? this.keys.length;
      if (id > POINT) return REPLACEMENT;
      this.define(id, key);
    }
    return POOLED | id;
  }

  /** Gives an id the meaning that it has in a pool which this one mirrors. */
  define(id: number, key: string): void {
    if (this.#ids.get(this.keys[id]!) === id) this.#ids.delete(this.keys[id]!);
    while (this.keys.length < id) this.keys.push("");
    this.keys[id] = key;
    this.#ids.set(key, id);
  }

  /** Whether enough keys have been added to pay for a sweep. */
  get wantsSweep(): boolean {
    return this.#untilSweep <= 0;
  }

  /** Frees every id that none of these cells uses. */
  sweep(...grids: Int32Array[]): void {
    const used = new Uint8Array(this.keys.length);
    for (const cells of grids) {
      for (let at = 0; at < cells.length; at += CELL) {
        if (cells[at]! & POOLED) used[cells[at]! & POINT] = 1;
      }
    }
    this.keys.length = used.lastIndexOf(1) + 1;
    this.#ids.clear();
    this.#free = [];
    for (let id = this.keys.length - 1; id >= 0; id--) {
      if (used[id]) {
        this.#ids.set(this.keys[id]!, id);
      } else {
        this.keys[id] = "";
        this.#free.push(id);
      }
    }
    this.#untilSweep = this.#ids.size + MIN_SLACK + Math.floor(grids[0]!.length / WORDS_PER_KEY);
  }
}
