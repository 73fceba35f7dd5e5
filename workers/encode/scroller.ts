// Moving rows on the terminal instead of sending them again.
//
// A scroll is only ever a guess at a cheaper starting point. It is done to `front` as well as to the
// terminal, and the diff runs afterwards, so a wrong guess costs bytes and never the picture.
//
// A window that scrolled says so. When none did, rows are hashed and vote for the distance by which
// they have moved. Programs that never scroll would pay for that on every frame, so while frames come
// back to back, each miss in a row quadruples the frames that go by before the next try.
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

function hashRow(grid: Grid, y: number, left: number, right: number): number {
  const { cells } = grid;
  let hash = 0;
  for (let at = grid.at(y, left), end = grid.at(y, right); at <= end; at += CELL) {
    hash = Math.imul(hash, 0x01000193) + (cells[at]! ^ cells[at + 1]! << 7 ^ cells[at + 2]! << 13) |
      0;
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
  #misses = 0;
  #pause = 0;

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
    const partial = top > 0 || bottom < front.rows - 1;
    out.reserve(out.headroom);
    pen.setBlank(DEFAULT_COLOR);
    if (partial) {
      out.paired(top + 1, bottom + 1, "r");
      cursor.forget();
    }
    // Line feeds go to the terminal's scrollback, as SU does not everywhere, but they always work.
    if (this.#colors.caps.scrollsByCount) out.counted(count, lines > 0 ? "S" : "T");
    else if (lines > 0) {
      cursor.move(bottom, 0);
      cursor.feed(count);
    } else {
      cursor.move(top, 0);
      out.text("\x1bM".repeat(count));
    }
    if (partial) cursor.resetRegion();
  }

  #blankIncoming(top: number, bottom: number, left: number, count: number, lines: number): void {
    const { front } = this.#encoder;
    const first = lines > 0 ? bottom - lines + 1 : top;
    const color = this.#colors.bg(0) === DEFAULT_COLOR ? 0 : DEFAULT_COLOR;
    for (let y = first; y < first + Math.abs(lines); y++) {
      front.fill(front.at(y, left), count, SPACE, color, color);
    }
  }

  /** Scrolls a rectangle, or else its whole rows, if that leaves less to send. True if it did. */
  attempt({ top, bottom, left, right, lines }: Shift, damage: Damage): boolean {
    const { front, cursor } = this.#encoder;
    const { margins, scrollsByCount } = this.#colors.caps;
    if (lines === 0 || Math.abs(lines) > bottom - top) return false;
    const narrow = margins && scrollsByCount && right > left && right - left + 1 < front.cols &&
      this.#hasCleanEdges(top, bottom, left, right);
    if (!narrow) {
      left = 0;
      right = front.cols - 1;
    }
    if (this.#gain(top, bottom, left, right, lines) < MIN_GAIN) return false;
    for (let y = top; y <= bottom; y++) damage.mark(y, left, right);
    if (!narrow) return this.scrollRows(top, bottom, lines), true;

    this.#out.text(`\x1b[?69h\x1b[${left + 1};${right + 1}s`);
    this.#send(top, bottom, lines);
    this.#out.text("\x1b[s\x1b[?69l");
    cursor.forget();
    for (let i = 0; i <= bottom - top - Math.abs(lines); i++) {
      const y = lines > 0 ? top + i : bottom - i;
      front.cells.copyWithin(
        front.at(y, left),
        front.at(y + lines, left),
        front.at(y + lines, right + 1),
      );
    }
    this.#blankIncoming(top, bottom, left, right - left + 1, lines);
    return true;
  }

  /** Whether no wide character lies across a margin. */
  #hasCleanEdges(top: number, bottom: number, left: number, right: number): boolean {
    const { front, front: { cells } } = this.#encoder;
    for (let y = top; y <= bottom; y++) {
      if (cells[front.at(y, left)]! & TAIL) return false;
      if (right + 1 < front.cols && cells[front.at(y, right + 1)]! & TAIL) return false;
    }
    return true;
  }

  /** How many fewer cells would differ after a scroll. */
  #gain(top: number, bottom: number, left: number, right: number, lines: number): number {
    const { back, front, back: { cells: wanted }, front: { cells: shown } } = this.#encoder;
    const words = (right - left + 1) * CELL;
    let gain = 0;
    for (let y = top; y <= bottom; y++) {
      const b = back.at(y, left);
      const now = front.at(y, left);
      const then = y + lines >= top && y + lines <= bottom ? front.at(y + lines, left) : -1;
      for (let i = 0; i < words; i += CELL) {
        const glyph = wanted[b + i]!;
        const fg = wanted[b + i + 1]!;
        if (glyph !== shown[now + i] || fg !== shown[now + i + 1]) gain++;
        if (then < 0 ? glyph !== SPACE : glyph !== shown[then + i] || fg !== shown[then + i + 1]) {
          gain--;
        }
      }
    }
    return gain;
  }

  /** Looks for rows that have moved within the damage, and scrolls them. */
  search(damage: Damage, hurried: boolean): void {
    const { top, bottom } = damage;
    if (bottom - top < 2 || (hurried && this.#pause-- > 0)) return;
    let left = damage.cols;
    let right = 0;
    let cells = 0;
    for (let y = top; y <= bottom; y++) {
      if (damage.last[y]! < 0) continue;
      left = Math.min(left, damage.first[y]!);
      right = Math.max(right, damage.last[y]!);
      cells += damage.last[y]! - damage.first[y]! + 1;
    }
    let found = 0;
    while (cells > MIN_GAIN && found < MAX_SHIFTS) {
      const shift = this.#vote(top, bottom, left, right);
      if (!shift || !this.attempt(shift, damage)) break;
      found++;
    }
    this.#misses = found > 0 || !hurried ? 0 : Math.min(MAX_MISSES, this.#misses + 1);
    this.#pause = (1 << 2 * this.#misses >> 2) - 1;
  }

  #vote(top: number, bottom: number, left: number, right: number): Shift | undefined {
    const { back, front } = this.#encoder;
    const { rows } = back;
    const wanted = this.#backHashes;
    const shown = this.#frontHashes;
    const votes = this.#votes.fill(0);
    const rowOf = new Map<number, number>();
    for (let y = top; y <= bottom; y++) {
      wanted[y] = hashRow(back, y, left, right);
      shown[y] = hashRow(front, y, left, right);
      rowOf.set(shown[y]!, rowOf.has(shown[y]!) ? -1 : y);
    }
    let lines = 0;
    let voter = 0;
    for (let y = top; y <= bottom; y++) {
      const from = wanted[y] === shown[y] ? -1 : rowOf.get(wanted[y]!) ?? -1;
      if (from >= 0 && ++votes[rows + from - y]! > votes[rows + lines]!) {
        lines = from - y;
        voter = y;
      }
    }
    if (lines === 0) return undefined;

    let first = voter;
    let last = voter;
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
}
