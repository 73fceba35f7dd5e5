// Puts requests into samples, which have to be in the order of their times.
//
// A server logs a request when it ends, under the time that it began. So the newest are held back and
// sorted. One that comes later still is plotted a little late, or if that would be much, all is done again.
import type { Samples } from "../../core/widgets/mod.ts";
import type { Requests } from "./requests.ts";

export const STATUS_NAMES = ["2xx", "3xx", "4xx", "5xx", "other"];
const HELD_REQUESTS = 5000;
const MOST_LATE_MS = 10_000;

export interface Plotted<Kind> {
  /** By `STATUS_NAMES`: how many requests each time has. */
  statuses: Kind[];
  sizes: Kind;
}

function classOf(status: number): number {
  return status >= 200 && status < 600 ? Math.floor(status / 100) - 2 : STATUS_NAMES.length - 1;
}

export class Timeline {
  readonly #requests: Requests;
  readonly #samples: Plotted<Samples>;
  /** The indices that wait, and the first that has not been seen. */
  #held: number[] = [];
  #next = 0;
  #dropped = 0;
  #lastTime = -Infinity;
  #isWrong = false;

  constructor(requests: Requests, samples: Plotted<Samples>) {
    this.#requests = requests;
    this.#samples = samples;
  }

  /** Plots the new requests, but for the newest. */
  advance(): void {
    if (this.#dropped !== this.#requests.dropped) this.#startAgain();
    this.#plotAllBut(HELD_REQUESTS);
  }

  /** Plots them all. Call when no more are coming for now. */
  finish(): void {
    this.advance();
    this.#plotAllBut(0);
    if (!this.#isWrong) return;
    this.#startAgain();
    this.#plotAllBut(0);
  }

  #startAgain(): void {
    for (const samples of [...this.#samples.statuses, this.#samples.sizes]) samples.clear();
    this.#held = [];
    this.#next = 0;
    this.#dropped = this.#requests.dropped;
    this.#lastTime = -Infinity;
    this.#isWrong = false;
  }

  #plotAllBut(kept: number): void {
    const requests = this.#requests;
    const held = this.#held;
    while (this.#next < requests.length) held.push(this.#next++);
    held.sort((a, b) => requests.timeAt(a) - requests.timeAt(b));
    const due = held.splice(0, held.length - kept);
    const counts = STATUS_NAMES.map(() => 0);
    due.forEach((index, place) => {
      const time = requests.timeAt(index);
      this.#isWrong ||= time < this.#lastTime - MOST_LATE_MS;
      this.#lastTime = Math.max(this.#lastTime, time);
      this.#samples.sizes.push(time, requests.bytesAt(index));
      counts[classOf(requests.statusAt(index))]!++;
      const isLastOfTime = place === due.length - 1 || requests.timeAt(due[place + 1]!) !== time;
      if (!isLastOfTime) return;
      counts.forEach((count, kind) => count > 0 && this.#samples.statuses[kind]!.push(time, count));
      counts.fill(0);
    });
  }
}
