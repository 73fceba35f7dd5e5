// Asks the terminal what it can do, once. Nothing waits for the answers.
import type { Capabilities } from "../core/capabilities.ts";
import { endsBatch, QUERIES, readAnswer } from "./queries.ts";
import type { Session } from "./session.ts";
import { backgroundTimer, type Timer } from "./timers.ts";

/** A program that reads no keys asks only if it lives this long, since answers must be read. */
const ASK_AFTER_MS = 100;
const ANSWER_MS = 1000;

export class Inquiry {
  /** Whether answers are still expected. */
  isOpen = false;
  readonly #session: Session;
  #asked = false;
  #learned: Partial<Capabilities> = {};
  #timer: Timer | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  schedule(): void {
    if (this.#asked || !this.#session.device.answers) return;
    this.#timer = backgroundTimer(() => (this.ask(), this.#session.updateReading()), ASK_AFTER_MS);
  }

  ask(): void {
    if (this.#asked || !this.#session.device.answers) return;
    this.#asked = this.isOpen = true;
    this.#timer?.cancel();
    this.#timer = backgroundTimer(() => this.#conclude(), ANSWER_MS);
    this.#session.send({ raw: QUERIES });
  }

  take(answer: string): void {
    Object.assign(this.#learned, readAnswer(answer, this.#session.settings.caps));
    if (endsBatch(answer)) this.#conclude();
  }

  #conclude(): void {
    this.cancel();
    if (Object.keys(this.#learned).length > 0) this.#session.setCapabilities(this.#learned);
    this.#learned = {};
    this.#session.updateReading();
  }

  cancel(): void {
    this.#timer?.cancel();
    this.isOpen = false;
  }
}
