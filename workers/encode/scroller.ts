// Moving rows on the terminal instead of sending them again.
//
// A scroll is only ever a guess at a cheaper starting point. It is done to `front` as well as to the
// terminal, and the diff runs afterwards, so a wrong guess costs bytes and never the picture.
//
// A window that scrolled says so. When none did, rows are hashed and vote for the distance by which
// they have moved. Programs that never scroll would pay for that on every frame, so while frames come
// back to back, each miss in a row quadruples the frames that go by before the next try. The same goes
// for an animation, unless it has been seen to scroll.
import type { Shift } from "../compose/mirror.ts";
import { CELL, DEFAULT_COLOR, SPACE, TAIL } from "../../core/cells/cell.ts";
import type { Damage } from "../../core/cells/damage.ts";
import type { Grid } from "../../core/cells/grid.ts";
import type { Bytes } from "./bytes.ts";
import type { Colors } from "../compose/colors.ts";
import type { Encoder } from "./encoder.ts";

/** The cells that a scroll must save to be worth its own bytes. */
const MIN_GAIN = 24;
const MAX_MISSES = 5;
const MAX_SHIFTS = 4;
/** With less than this between frames, time matters more than bytes. */
const HURRY_MS = 5;
/** With less than this, they come faster than a held key repeats. */
const ANIMATION_MS = 25;
/** However many misses there have been, the next try comes within this time. */
const MAX_PAUSE_MS = 500;

/** In place of the row that has some hash: several do. */
const AMBIGUOUS = -1;

/** Of the glyphs alone, which is enough for a guess, and also finds a row that is newly selected. */
function hashRow(grid: Grid, y: number, left: number, right: number): number {
  const { cells } = grid;
  const last = grid.at(y, right);
  let hash = 0;
  for (let at = grid.at(y, left); at <= last; at += CELL) {
    hash = (hash << 5) - hash + cells[at]! | 0;
  }
  return hash;
}

export class Scroller {
  readonly #encoder: Encoder;
  readonly #out: Bytes;
  readonly #colors: Colors;
  readonly #backHashes: Int32Array;
  readonly #frontHashes: Int32Array;
  /** By distance plus the number of rows. */
  readonly #votes: Int32Array;
  #hasFound = false;
  #misses = 0;
  #framesToSkip = 0;

  constructor(encoder: Encoder, out: Bytes, colors: Colors) {
    const { rows } = encoder.back;
    this.#encoder = encoder;
    this.#out = out;
    this.#colors = colors;
    this.#backHashes = new Int32Array(rows);
    this.#frontHashes = new Int32Array(rows);
    this.#votes = new Int32Array(2 * rows);
  }

  /** Scrolls whole rows of the terminal and of `front`. */
  scrollRows(top: number, bottom: number, lines: number): void {
    const { front } = this.#encoder;
    this.#send(top, bottom, lines);
    front.rotate(top, bottom, lines);
    this.#blankIncoming(top, bottom, 0, front.cols, lines);
  }

  #send(top: number, bottom: number, lines: number): void {
    const { pen, cursor, front } = this.#encoder;
    const out = this.#out;
    const count = Math.abs(lines);
    const needsRegion = top > 0 || bottom < front.rows - 1;
    out.reserve(out.headroom);
    pen.setBlank(DEFAULT_COLOR);
    if (needsRegion) {
      out.paired(top + 1, bottom + 1, "r");
      cursor.forget();
    }
    // Line feeds go to the terminal's scrollback, as SU does not everywhere, but they always work.
    if (this.#colors.caps.scrollsByCount) {
      out.counted(count, lines > 0 ? "S" : "T");
    } else if (lines > 0) {
      cursor.move(bottom, 0);
      cursor.feed(count);
    } else {
      cursor.move(top, 0);
      out.text("\x1bM".repeat(count));
    }
    if (needsRegion) cursor.resetRegion();
  }

  #blankIncoming(top: number, bottom: number, left: number, count: number, lines: number): void {
    const { front } = this.#encoder;
    const first = lines > 0 ? bottom - lines + 1 : top;
    const color = this.#colors.erased;
    for (let y = first; y < first + Math.abs(lines); y++) {
      front.fill(front.at(y, left), count, SPACE, color, color);
    }
  }

  /** Scrolls a rectangle, or else its whole rows, if that leaves less to send. True if it did. */
  attempt({ top, bottom, left, right, lines }: Shift, damage: Damage): boolean {
    if (lines === 0 || Math.abs(lines) > bottom - top) return false;
    const usesMargins = this.#canUseMargins(top, bottom, left, right);
    if (!usesMargins) {
      left = 0;
      right = damage.cols - 1;
    }
    if (this.#gain(top, bottom, left, right, lines) < MIN_GAIN) return false;
    for (let y = top; y <= bottom; y++) damage.mark(y, left, right);
    if (usesMargins) this.#scrollBetweenMargins(top, bottom, left, right, lines);
    else this.scrollRows(top, bottom, lines);
    return true;
  }

  /** Whether the terminal has margins, they are needed, and no wide character lies across one. */
  #canUseMargins(top: number, bottom: number, left: number, right: number): boolean {
    const { margins, scrollsByCount } = this.#colors.caps;
    const { front } = this.#encoder;
    const width = right - left + 1;
    if (!margins || !scrollsByCount || width < 2 || width === front.cols) return false;
    for (let y = top; y <= bottom; y++) {
      if (front.cells[front.at(y, left)]! & TAIL) return false;
      if (right + 1 < front.cols && front.cells[front.at(y, right + 1)]! & TAIL) return false;
    }
    return true;
  }

  #scrollBetweenMargins(
    top: number,
    bottom: number,
    left: number,
    right: number,
    lines: number,
  ): void {
    const { front, cursor } = this.#encoder;
    this.#out.text(`\x1b[?69h\x1b[${left + 1};${right + 1}s`);
    this.#send(top, bottom, lines);
    this.#out.text("\x1b[s\x1b[?69l");
    cursor.forget();
    const keptRows = bottom - top + 1 - Math.abs(lines);
    for (let i = 0; i < keptRows; i++) {
      const y = lines > 0 ? top + i : bottom - i;
      const from = y + lines;
      front.cells.copyWithin(front.at(y, left), front.at(from, left), front.at(from, right + 1));
    }
    this.#blankIncoming(top, bottom, left, right - left + 1, lines);
  }

  /** How many fewer cells would differ after a scroll. */
  #gain(top: number, bottom: number, left: number, right: number, lines: number): number {
    const { back, front } = this.#encoder;
    const wanted = back.cells;
    const shown = front.cells;
    const words = (right - left + 1) * CELL;
    let gain = 0;
    for (let y = top; y <= bottom; y++) {
      const comesInBlank = y + lines < top || y + lines > bottom;
      const target = back.at(y, left);
      const before = front.at(y, left);
      const after = comesInBlank ? 0 : front.at(y + lines, left);
      for (let i = 0; i < words; i += CELL) {
        const glyph = wanted[target + i]!;
        const fg = wanted[target + i + 1]!;
        const differsBefore = glyph !== shown[before + i] || fg !== shown[before + i + 1];
        const differsAfter = comesInBlank
          ? glyph !== SPACE
          : glyph !== shown[after + i] || fg !== shown[after + i + 1];
        if (differsBefore) gain++;
        if (differsAfter) gain--;
      }
    }
    return gain;
  }

  /** Looks for rows that have moved within the damage, and scrolls them. */
  search(damage: Damage, gapMs: number): void {
    if (damage.bottom - damage.top < 2) return;
    const isHurried = gapMs < (this.#hasFound ? HURRY_MS : ANIMATION_MS);
    if (isHurried && this.#framesToSkip > 0) {
      this.#framesToSkip--;
      return;
    }
    const isFound = this.#scrollMovedRows(damage);
    this.#hasFound ||= isFound;
    this.#misses = !isFound && isHurried ? Math.min(MAX_MISSES, this.#misses + 1) : 0;
    const frames = this.#misses === 0 ? 0 : 4 ** (this.#misses - 1) - 1;
    this.#framesToSkip = Math.min(frames, MAX_PAUSE_MS / (gapMs + 1)) | 0;
  }

  /** True if it found any. */
  #scrollMovedRows(damage: Damage): boolean {
    const { top, bottom } = damage;
    let left = damage.cols;
    let right = 0;
    let cells = 0;
    for (let y = top; y <= bottom; y++) {
      if (damage.last(y) < 0) continue;
      left = Math.min(left, damage.first(y));
      right = Math.max(right, damage.last(y));
      cells += damage.last(y) - damage.first(y) + 1;
    }
    if (cells <= MIN_GAIN) return false;
    const { back, front } = this.#encoder;
    for (let y = top; y <= bottom; y++) {
      this.#backHashes[y] = hashRow(back, y, left, right);
      this.#frontHashes[y] = hashRow(front, y, left, right);
    }
    let found = 0;
    while (found < MAX_SHIFTS) {
      const shift = this.#likeliestShift(top, bottom, left, right);
      if (!shift || !this.attempt(shift, damage)) break;
      // These rows are settled, and take no part in the next vote.
      this.#frontHashes.set(this.#backHashes.subarray(shift.top, shift.bottom + 1), shift.top);
      found++;
    }
    return found > 0;
  }

  #likeliestShift(top: number, bottom: number, left: number, right: number): Shift | undefined {
    const wanted = this.#backHashes;
    const shown = this.#frontHashes;
    const lines = this.#voteOnDistance(top, bottom);
    if (lines === 0) return undefined;

    // The region reaches from the first row that has moved so far to the last.
    let first = bottom;
    let last = top;
    for (let y = Math.max(top, top - lines); y <= Math.min(bottom, bottom - lines); y++) {
      if (wanted[y] !== shown[y + lines] || wanted[y] === shown[y]) continue;
      first = Math.min(first, y);
      last = Math.max(last, y);
    }
    return {
      top: first + Math.min(0, lines),
      bottom: last + Math.max(0, lines),
      left,
      right,
      lines,
    };
  }

  /** The distance by which most of the hashed rows have moved up, or 0 if none has moved. */
  #voteOnDistance(top: number, bottom: number): number {
    const wanted = this.#backHashes;
    const shown = this.#frontHashes;
    const rows = wanted.length;
    const rowByHash = new Map<number, number>();
    for (let y = top; y <= bottom; y++) {
      rowByHash.set(shown[y]!, rowByHash.has(shown[y]!) ? AMBIGUOUS : y);
    }
    const votes = this.#votes.fill(0);
    let winner = 0;
    for (let y = top; y <= bottom; y++) {
      if (wanted[y] === shown[y]) continue;
      const from = rowByHash.get(wanted[y]!);
      if (from === undefined || from === AMBIGUOUS) continue;
      const distance = from - y;
      votes[rows + distance]!++;
      if (votes[rows + distance]! > votes[rows + winner]!) winner = distance;
    }
    return winner;
  }
}
