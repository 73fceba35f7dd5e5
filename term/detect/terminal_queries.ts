// Asks the terminal what it can do, once. Nothing waits for the answers.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { endsBatch, QUERIES, readAnswer } from "./queries.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";

/** A program that reads no keys asks only if it lives this long, since answers must be read. */
const ASK_AFTER_MS = 100;
const ANSWER_MS = 1000;

/** The screen for which the terminal is asked. */
export interface QueryHost {
  /** Whether there is a terminal that may be asked. */
  readonly answers: boolean;
  readonly caps: Capabilities;
  /** Sends text to the terminal, in order with frames. */
  sendQuery(text: string): void;
  setCapabilities(caps: Partial<Capabilities>): void;
  /** Hears that `isOpen` has changed. */
  updateReading(): void;
}

export class TerminalQueries {
  /** Whether answers are still expected. */
  isOpen = false;
  readonly #host: QueryHost;
  #asked = false;
  #learned: Partial<Capabilities> = {};
  #timer: Timer | undefined;

  constructor(host: QueryHost) {
    this.#host = host;
  }

  schedule(): void {
    if (this.#asked || !this.#host.answers) return;
    this.#timer = backgroundTimer(() => (this.ask(), this.#host.updateReading()), ASK_AFTER_MS);
  }

  ask(): void {
    if (this.#asked || !this.#host.answers) return;
    this.#asked = this.isOpen = true;
    this.#timer?.cancel();
    this.#timer = backgroundTimer(() => this.#conclude(), ANSWER_MS);
    this.#host.sendQuery(QUERIES);
  }

  take(answer: string): void {
    Object.assign(this.#learned, readAnswer(answer, this.#host.caps));
    if (endsBatch(answer)) this.#conclude();
  }

  #conclude(): void {
    this.cancel();
    if (Object.keys(this.#learned).length > 0) this.#host.setCapabilities(this.#learned);
    this.#learned = {};
    this.#host.updateReading();
  }

  cancel(): void {
    this.#timer?.cancel();
    this.isOpen = false;
  }
}
