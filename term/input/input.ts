// The queue between the decoder and whoever waits for a key.
import type { ScreenEvent } from "../../core/api/events.ts";
import { MAX_QUEUED_EVENTS } from "../../core/limits.ts";
import { Decoder, type DecoderSink, type Token } from "./decoder.ts";
import { nextTurn } from "../../workers/platform/threads.ts";

/** Whether input is read: not at all, as it comes, or with the program kept alive for it. */
export type Reading = "off" | "background" | "awaited";

export const DEFAULT_ESCAPE_MS = 30;
const LATE_MS = 10;
const GRACE_MS = 2;
const MAX_SILENCES = 2;
const MAX_TIMER_MS = 0x7fffffff;

/** A long paste counts for more, so that the limit bounds memory. */
const weightOf = ({ event, raw }: Token): number =>
  1 + ((event?.type === "paste" ? event.text : raw).length >> 6);

export class Input implements DecoderSink {
  /** Milliseconds that a lone ESC waits for the rest of a sequence. */
  escapeDelay: number = DEFAULT_ESCAPE_MS;
  /** Set while a reader wants a lone ESC to wait without limit. */
  holdsEscape = false;
  /** No wait ends before this does, so that a program which then spins can still be interrupted. */
  ready: Promise<void> | undefined;
  /** Whether no more can come. */
  ended = false;
  /** Whether the program has ever waited for input. */
  isUsed = false;
  /** Sees each token first, and answers true to keep it from the queue. */
  intercept: ((token: Token) => boolean) | undefined;
  readonly answer: (raw: string) => void;
  readonly #onDemand: () => void;
  readonly #decoder = new Decoder(this);
  #queue: Token[] = [];
  #next = 0;
  #weight = 0;
  readonly #waiters = new Set<() => void>();
  #waiting = 0;

  #silence: ReturnType<typeof setTimeout> | undefined;

  /** `onDemand` hears of each change to `demand`. */
  constructor(onAnswer: (raw: string) => void, onDemand: () => void) {
    this.answer = onAnswer;
    this.#onDemand = onDemand;
  }

  /** Whether bytes are wanted. They wait in the terminal while the queue is full. */
  get demand(): Reading {
    if (!this.isUsed || this.ended || this.#weight >= MAX_QUEUED_EVENTS) return "off";
    return this.#waiting > 0 ? "awaited" : "background";
  }

  receive(bytes: Uint8Array): void {
    this.#decoder.feed(bytes);
    clearTimeout(this.#silence);
    const ms = Math.min(
      MAX_TIMER_MS,
      this.#decoder.patience(this.holdsEscape ? Infinity : this.escapeDelay),
    );
    if (ms < MAX_TIMER_MS) this.#awaitSilence(ms);
    if (this.#weight >= MAX_QUEUED_EVENTS) {
      clearTimeout(this.#silence);
      this.#onDemand();
    }
  }

  /** A timer that is late may have beaten bytes that came in time, so the wait then starts again. */
  #awaitSilence(ms: number, tries: number = MAX_SILENCES): void {
    const due = performance.now() + ms;
    this.#silence = setTimeout(() => {
      if (tries > 1 && performance.now() > due + LATE_MS) this.#awaitSilence(ms, tries - 1);
      else this.#silence = setTimeout(() => this.settle(), GRACE_MS);
    }, ms);
  }

  /** Takes what is unfinished as all that there will be. */
  settle(): void {
    clearTimeout(this.#silence);
    this.#decoder.expire();
  }

  end(): void {
    this.settle();
    this.ended = true;
    this.#wake();
  }

  token(token: Token): void {
    if (this.intercept?.(token)) return;
    this.#queue.push(token);
    this.#weight += weightOf(token);
    this.#wake();
  }

  /** Queues an event that did not come as bytes. Of resizes in a row, the last is kept. */
  post(event: ScreenEvent): void {
    const last = this.#next < this.#queue.length ? this.#queue.at(-1) : undefined;
    if (event.type === "resize" && last?.event?.type === "resize") last.event = event;
    else this.token({ event, raw: "" });
  }

  /** Ends a wait, if there is one, with a token that means nothing. */
  nudge(): void {
    if (this.#waiting > 0) this.token({ event: undefined, raw: "" });
  }

  #wake(): void {
    for (const waiter of this.#waiters) waiter();
  }

  /** Drops all that was typed ahead. */
  discard(): void {
    this.settle();
    this.#queue = this.#queue.slice(this.#next).filter(({ event }) => event?.type === "resize");
    this.#next = 0;
    this.#weight = this.#queue.length;
    this.#onDemand();
  }

  /** The next token, if one is queued. */
  poll(): Token | undefined {
    const token = this.#queue[this.#next]!;
    if (!token) return undefined;
    if (++this.#next > this.#queue.length >> 1) {
      this.#queue.splice(0, this.#next);
      this.#next = 0;
    }
    const wasFull = this.#weight >= MAX_QUEUED_EVENTS;
    this.#weight -= weightOf(token);
    if (wasFull) this.#onDemand();
    return token;
  }

  /** The next token, or undefined after `ms` or at the end. With none queued, the event loop turns. */
  async next(ms: number): Promise<Token | undefined> {
    const deadline = performance.now() + ms;
    let token = this.poll();
    if (token) return token;
    this.isUsed = true;
    this.#waiting++;
    this.#onDemand();
    await this.ready;
    for (let waited = false; !(token = this.poll()); waited = true) {
      if (waited && (this.ended || performance.now() >= deadline)) break;
      await this.#pause(this.ended ? 0 : deadline - performance.now());
    }
    this.#waiting--;
    this.#onDemand();
    return token;
  }

  #pause(ms: number): Promise<void> {
    if (ms <= 0) return nextTurn();
    return new Promise((done) => {
      const waiter = () => (clearTimeout(timer), this.#waiters.delete(waiter), done());
      const timer = ms < MAX_TIMER_MS ? setTimeout(waiter, ms) : undefined;
      this.#waiters.add(waiter);
    });
  }
}
