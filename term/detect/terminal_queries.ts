// Asks the terminal what it can do. Nothing waits for the answers.
//
// It goes in stages, each one batch of questions. The first asks who the terminal is, in ways that
// every terminal swallows. The second asks what is safe to ask of that one. After that, the colours
// are asked again whenever the terminal's theme may have changed.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";
import { Answers, batchOf, IDENTITY_QUERIES } from "./answers.ts";

/** How long a stage's answers are waited for. Those that come later still count. */
const ANSWER_MS = 1400;
/** A busy program sees the time run out before it sees the answers that came meanwhile. */
const GRACE_MS = 100;

type Stage = "identity" | "features" | "colors" | "done";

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
  readonly #answers = new Answers();
  #stage: Stage = "identity";
  /** Set from `ask` to `cancel`, while the terminal is ours to ask. */
  #mayAsk = false;
  /** Set when the theme changes while a stage is under way, whose answers may be from before. */
  #colorsAreStale = false;
  #timer: Timer | undefined;

  constructor(host: QueryHost) {
    this.#host = host;
  }

  /** Whether the terminal has said all that it will, so that its capabilities can be kept. */
  get isDone(): boolean {
    return this.#stage === "done" || this.#stage === "colors";
  }

  /** Starts to ask, or goes on from where `cancel` stopped it. It may be called at any time. */
  ask(): void {
    if (this.#mayAsk || !this.#host.answers) return;
    this.#mayAsk = true;
    // An earlier screen may have asked already.
    if (this.#stage === "identity" && this.#host.caps.isAnswered) this.#stage = "done";
    // No change of theme is reported while another program has the terminal.
    if (this.#stage === "done" && this.#host.caps.themeReports) this.#stage = "colors";
    this.#sendStage();
  }

  /** Takes an answer, or a report that came unasked. */
  take(answer: string): void {
    const kind = this.#answers.take(answer);
    if (!this.#mayAsk) return;
    if (kind === "endOfBatch") this.#finishStage();
    else if (kind === "themeChange") this.#askColorsAgain();
  }

  /** Stops asking, as the terminal is given back. An unfinished stage is sent again by `ask`. */
  cancel(): void {
    this.#mayAsk = false;
    this.#stopWaiting();
  }

  #stopWaiting(): void {
    this.#timer?.cancel();
    this.isOpen = false;
  }

  #sendStage(): void {
    this.#stopWaiting();
    if (this.#stage === "done") return;
    this.isOpen = true;
    this.#timer = backgroundTimer(() => {
      this.#timer = backgroundTimer(() => this.#giveUp(), GRACE_MS);
    }, ANSWER_MS);
    this.#host.sendQuery(this.#batch());
  }

  #batch(): string {
    if (this.#stage === "identity") return IDENTITY_QUERIES;
    if (this.#stage === "colors") return batchOf(["colors"]);
    return batchOf(this.#answers.safeTopics(this.#host.caps));
  }

  #finishStage(): void {
    const host = this.#host;
    if (this.#stage === "identity" && this.#answers.safeTopics(host.caps).length > 0) {
      // What is known so far waits for the rest, so that the screen is repainted only once.
      this.#stage = "features";
    } else {
      this.#stage = this.#colorsAreStale ? "colors" : "done";
      this.#colorsAreStale = false;
      host.setCapabilities({ ...this.#answers.corrections(host.caps), isAnswered: true });
    }
    this.#sendStage();
    host.updateReading();
  }

  #askColorsAgain(): void {
    if (this.#stage !== "done") {
      this.#colorsAreStale = true;
      return;
    }
    this.#stage = "colors";
    this.#sendStage();
    this.#host.updateReading();
  }

  #giveUp(): void {
    const host = this.#host;
    this.#stopWaiting();
    if (this.#stage !== "identity") host.setCapabilities(this.#answers.corrections(host.caps));
    host.updateReading();
  }
}
