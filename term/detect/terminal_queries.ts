// Asks the terminal what it can do. Nothing waits for the answers.
//
// It goes in stages, each one batch of questions. The first asks who the terminal is, in ways that
// every terminal swallows. The second asks what is safe to ask of that one. After that, the colours
// are asked again whenever the terminal's theme may have changed, and for a program with pictures the
// size of a cell whenever the font may have.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";
import { Answers, IDENTITY_QUERIES } from "./answers.ts";
import type { Topic } from "./terminals.ts";

/** How long a stage's answers are waited for. Those that come later still count. */
const ANSWER_MS = 1400;
/** A busy program sees the time run out before it sees the answers that came meanwhile. */
const GRACE_MS = 100;

type Stage = "identity" | "features" | "again" | "done";

/** The screen for which the terminal is asked. */
export interface QueryHost {
  /** Whether there is a terminal that may be asked. */
  readonly answers: boolean;
  /** Whether a signal has the terminal, so that a question would be lost. */
  readonly isStopped: boolean;
  readonly caps: Capabilities;
  readonly terminalSize: { rows: number; cols: number };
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
  /** What the present stage asks again, and what is to be asked after it. */
  #again: Topic[] = [];
  readonly #stale = new Set<Topic>();
  #followsCellSize = false;
  #mayHaveNewFont = false;
  #timer: Timer | undefined;

  constructor(host: QueryHost) {
    this.#host = host;
  }

  /** Whether the second stage has been sent, and not answered. */
  get isAskingFeatures(): boolean {
    return this.#stage === "features";
  }

  /** Starts to ask, or goes on from where `cancel` stopped it. It may be called at any time. */
  ask(): void {
    if (this.#mayAsk || !this.#host.answers) return;
    this.#mayAsk = true;
    // An earlier screen may have asked already.
    if (this.#stage === "identity" && this.#host.caps.isAnswered) this.#stage = "done";
    // No change of theme or font is reported while another program has the terminal.
    if (this.#stage === "done") {
      if (this.#host.caps.themeReports) this.#stale.add("colors");
      this.#mayHaveNewFont = true;
      this.#takeStale();
    }
    this.#sendStage();
  }

  /** From now on, keeps the size of a cell up to date. */
  followCellSize(): void {
    if (this.#followsCellSize && !this.#mayHaveNewFont) return;
    this.#followsCellSize = true;
    this.#askAgain();
  }

  /** A resize may be a change of font. */
  noteResize(): void {
    this.#mayHaveNewFont = true;
    this.#askAgain();
  }

  /** Takes an answer, or a report that came unasked. */
  take(answer: string): void {
    const kind = this.#answers.take(answer);
    if (!this.#mayAsk) return;
    if (kind === "endOfBatch") this.#finishStage();
    if (kind !== "themeChange") return;
    this.#stale.add("colors");
    this.#askAgain();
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
    const { caps } = this.#host;
    if (this.#stage === "identity") return IDENTITY_QUERIES;
    const topics = this.#stage === "again" ? this.#again : this.#answers.safeTopics(caps);
    return this.#answers.batchOf(topics, caps);
  }

  #finishStage(): void {
    const host = this.#host;
    if (this.#stage === "identity" && this.#answers.safeTopics(host.caps).length > 0) {
      // What is known so far waits for the rest, so that the screen is repainted only once.
      this.#stage = "features";
    } else {
      host.setCapabilities({ ...this.#corrections(), isAnswered: true });
      this.#takeStale();
    }
    this.#sendStage();
    host.updateReading();
  }

  #corrections(): Partial<Capabilities> {
    const { caps, terminalSize } = this.#host;
    return {
      ...this.#answers.corrections(caps),
      ...this.#answers.pixels.corrections(terminalSize),
    };
  }

  /** Makes what may have changed the next stage, if anything may have. */
  #takeStale(): void {
    const { sixel, cellSize, terminal } = this.#host.caps;
    const hasHadRuler = this.#stage === "again" && this.#again.includes("ruler");
    if (this.#followsCellSize && (sixel || cellSize)) {
      const canMeasure = terminal === "xterm" && !hasHadRuler && this.#answers.pixels.needsRuler;
      if (this.#mayHaveNewFont) this.#stale.add("cellSize");
      else if (canMeasure) this.#stale.add("ruler");
    }
    if (this.#followsCellSize) this.#mayHaveNewFont = false;
    this.#again = [...this.#stale];
    this.#stale.clear();
    this.#stage = this.#again.length > 0 ? "again" : "done";
  }

  /** A stage that is under way goes first, since its answers may be from before the change. */
  #askAgain(): void {
    if (!this.#mayAsk || this.#stage !== "done" || this.#host.isStopped) return;
    this.#takeStale();
    this.#sendStage();
    this.#host.updateReading();
  }

  #giveUp(): void {
    this.#stopWaiting();
    if (this.#stage !== "identity") this.#host.setCapabilities(this.#corrections());
    if (this.#stage === "again") this.#stage = "done";
    this.#host.updateReading();
  }
}
