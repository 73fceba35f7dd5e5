// All the requests that have been read, in columns, and the busiest paths among them.
import type { Range } from "../../core/widgets/mod.ts";
import type { Request } from "./parse.ts";

/** When there are so many, the older half goes. */
export const MOST_REQUESTS = 10_000_000;
const MOST_PATHS = 1_000_000;
const OTHER_PATHS = "(other paths)";
const LISTED_PATHS = 1000;

export interface PathRow {
  path: string;
  requests: number;
  /** Those with a status of 400 or more. */
  errors: number;
  bytes: number;
}

/** A request's numbers. */
const TIME = 0;
const BYTES = 1;
const STATUS = 2;
const PATH = 3;
const FIELDS = 4;

/** By index, in the order of the file. */
export class Requests {
  length = 0;
  /** How many have gone for the limit. */
  dropped = 0;
  #numbers = new Float64Array(1024 * FIELDS);
  readonly #paths: string[] = [];
  readonly #pathIds = new Map<string, number>();

  add({ time, bytes, status, path }: Request): void {
    if (this.length * FIELDS === this.#numbers.length) this.#makeRoom();
    const at = this.length++ * FIELDS;
    this.#numbers[at + TIME] = time;
    this.#numbers[at + BYTES] = bytes;
    this.#numbers[at + STATUS] = status;
    this.#numbers[at + PATH] = this.#pathIds.get(path) ?? this.#addPath(path);
  }

  #makeRoom(): void {
    if (this.length < MOST_REQUESTS) {
      const bytes = 8 * FIELDS * Math.min(MOST_REQUESTS, 2 * this.length);
      this.#numbers = new Float64Array(this.#numbers.buffer.transfer(bytes));
      return;
    }
    this.length = MOST_REQUESTS / 2;
    this.dropped += this.length;
    this.#numbers.copyWithin(0, this.length * FIELDS);
  }

  #addPath(given: string): number {
    // A copy, since a part of a string keeps the whole of it in memory.
    const path = this.#paths.length < MOST_PATHS ? ` ${given}`.slice(1) : OTHER_PATHS;
    if (!this.#pathIds.has(path)) this.#pathIds.set(path, this.#paths.push(path) - 1);
    return this.#pathIds.get(path)!;
  }

  timeAt(index: number): number {
    return this.#numbers[index * FIELDS + TIME]!;
  }

  bytesAt(index: number): number {
    return this.#numbers[index * FIELDS + BYTES]!;
  }

  statusAt(index: number): number {
    return this.#numbers[index * FIELDS + STATUS]!;
  }

  /** The paths with the most requests in a range of time, and how many requests that has in all. */
  busiest({ min, max }: Range): { rows: PathRow[]; total: number } {
    const counts = new Int32Array(this.#paths.length);
    const errors = new Int32Array(this.#paths.length);
    const bytes = new Float64Array(this.#paths.length);
    let total = 0;
    for (let index = 0; index < this.length; index++) {
      const time = this.timeAt(index);
      if (time < min || time > max) continue;
      const path = this.#numbers[index * FIELDS + PATH]!;
      counts[path]!++;
      bytes[path]! += this.bytesAt(index);
      if (this.statusAt(index) >= 400) errors[path]!++;
      total++;
    }
    const least = Math.max(1, counts.toSorted().at(-LISTED_PATHS) ?? 0);
    const rows: PathRow[] = [];
    const list = (id: number): number =>
      rows.push({
        path: this.#paths[id]!,
        requests: counts[id]!,
        errors: errors[id]!,
        bytes: bytes[id]!,
      });
    counts.forEach((count, id) => count > least && list(id));
    counts.forEach((count, id) => count === least && rows.length < LISTED_PATHS && list(id));
    return { rows, total };
  }
}
