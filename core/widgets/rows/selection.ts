// Which of some changing rows is selected, and how it keeps to its row or to an end.
import type { Scroller } from "../parts/scroller.ts";
import { clamp } from "../parts/values.ts";
import type { ShownRows } from "./shown_rows.ts";

/** Rows that are made on demand, and have not been set, are searched no further than this. */
const UNSET_REACH = 1000;

export class Selection<T> {
  /** Among the rows that are shown. */
  position = 0;
  /** Whether it stays at its end of the rows. */
  isStuck: boolean;
  readonly #shown: ShownRows<T>;
  readonly #scroller: Scroller;
  readonly #key: ((row: T) => unknown) | undefined;
  readonly #stick: "top" | "bottom" | undefined;
  /** The selected row's key and index, if there is a row and a way to tell it. */
  #followed: { key: unknown; index: number } | undefined;
  /** How many rows there were at the last look, or -1 if they have been set since. */
  #knownLength = -1;

  constructor(
    shown: ShownRows<T>,
    scroller: Scroller,
    key: ((row: T) => unknown) | undefined,
    stick: "top" | "bottom" | undefined,
  ) {
    this.#shown = shown;
    this.#scroller = scroller;
    this.#key = key ?? (stick && ((row) => row));
    this.#stick = stick;
    this.isStuck = stick !== undefined;
  }

  get #end(): number {
    return this.#stick === "top" ? 0 : Math.max(0, this.#shown.length - 1);
  }

  /** Selects for the user, or for the program. At its end, it sticks. */
  choose(position: number): void {
    this.#place(position);
    this.isStuck = this.#stick !== undefined && this.position === this.#end;
  }

  /** Goes to the first row, whichever that turns out to be, unless it is stuck. */
  restart(): void {
    this.position = 0;
    this.#followed = undefined;
    if (this.#stick === "top") this.isStuck = true;
  }

  /** Has the next look go through all the rows, if it has to. */
  expectNewRows(): void {
    this.#knownLength = -1;
  }

  /** After the rows may have changed: selects the row with the same key, or else at the same place. */
  follow(): void {
    const shown = this.#shown;
    const followed = this.#followed;
    const isFollowed = (row: T) => Object.is(this.#key!(row), followed!.key);
    if (this.isStuck) {
      this.#place(this.#end);
    } else if (!followed || (this.position < shown.length && isFollowed(shown.at(this.position)))) {
      this.#place(this.position);
    } else {
      const { rows } = shown;
      const isUnset = !Array.isArray(rows) && rows.length === this.#knownLength;
      this.moveTo(shown.findNear(followed.index, isUnset ? UNSET_REACH : Infinity, isFollowed));
    }
    this.#knownLength = shown.rows.length;
  }

  /** Selects the row with an index, which has moved, and leaves it on the same row of the window. */
  moveTo(index: number | undefined): void {
    const shown = this.#shown;
    const position = (index === undefined ? undefined : shown.positionOf(index)) ?? this.position;
    this.#scroller.length = shown.length;
    this.#scroller.top += position - this.position;
    this.#place(position);
  }

  #place(position: number): void {
    const shown = this.#shown;
    this.position = clamp(position, 0, shown.length - 1);
    this.#followed = undefined;
    if (!this.#key || shown.length === 0) return;
    const index = shown.indexAt(this.position);
    this.#followed = { key: this.#key(shown.rowAt(index)), index };
  }
}
