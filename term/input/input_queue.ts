// The queue between the decoder and whoever waits for a key.
import type { ScreenEvent } from "../../core/api/events.ts";
import { MAX_QUEUED_EVENTS, MAX_TIMER_MS, timerMs } from "../../core/limits.ts";
import { certainPoll, nextPoll, nextTurn } from "../../workers/platform/threads.ts";
import { Decoder, type DecoderSink, type Token } from "./decoder.ts";

export const DEFAULT_ESCAPE_MS = 30;
/** A timer this late may have beaten bytes that came in time. */
const LATE_MS = 10;
/** After a silence, bytes that wait get this long to be read. */
const GRACE_MS = 2;
/** A longer silence is taken for the user's, and not for a stall of the link. */
const STALL_MS = 1000;
/** A loop that does nothing but poll has the system asked for input this often. */
const POLL_INTERVAL_MS = 4;
/** Bytes are decoded so many at a time, which is how far the queue can pass its limit. */
const SLICE_BYTES = 4096;

export interface InputHost {
  /** Takes the terminal's answer to a query. */
  answer(raw: string): void;
  /** Sees each token first, and answers true to keep it from the queue. */
  intercept(token: Token): boolean;
  /** Hears of each change to `isAwaited`, `isFull` or `isMidSequence`. */
  updateReading(): void;
  /** Hears that a wait has found no input, so that nothing was typed ahead. */
  foundQuiet(): void;
  /** Whether input comes through the system, and not from calls. */
  readonly hasSource: boolean;
  /** Whether a signal has the terminal, so that the rest of a sequence cannot come yet. */
  readonly isStopped: boolean;
}

/** A long paste counts for more, so that the limit bounds memory. */
function weightOf({ event, raw }: Token): number {
  return 1 + ((event?.type === "paste" ? event.text : raw).length >> 6);
}

export class InputQueue implements DecoderSink {
  readonly decoder: Decoder = new Decoder(this);
  /** Milliseconds that a lone ESC waits for the rest of a sequence. */
  escapeDelay: number = DEFAULT_ESCAPE_MS;
  /** Set while a reader wants a lone ESC to wait without limit. */
  holdsEscape = false;
  /** Whether the program has ever waited for input. */
  isUsed = false;
  /** Cleared to have the next wait look for quiet again. */
  hasBeenQuiet = false;
  readonly #host: InputHost;
  #readsAhead = false;
  #hasEnded = false;
  /** The tokens from `#next` on are the queue. */
  #tokens: Token[] = [];
  #next = 0;
  #weight = 0;
  /** Bytes that came while the queue was full. */
  readonly #backlog: Uint8Array[] = [];
  readonly #waiters = new Set<() => void>();
  #waiting = 0;
  #polledAt = -Infinity;
  #settledAt = -Infinity;
  #silence: ReturnType<typeof setTimeout> | undefined;

  constructor(host: InputHost) {
    this.#host = host;
  }

  /** Whether input is read even while nobody waits, so that `hasWaiting` knows of it. */
  get readsAhead(): boolean {
    return this.#readsAhead;
  }

  set readsAhead(readsAhead: boolean) {
    this.#readsAhead = readsAhead;
    this.#host.updateReading();
  }

  get hasWaiting(): boolean {
    return this.#next < this.#tokens.length;
  }

  /** Whether someone waits for a token that has yet to come. */
  get isAwaited(): boolean {
    return this.#waiting > 0 && !this.hasWaiting && !this.#hasEnded;
  }

  /** Whether no more bytes are wanted: they wait at their source until there is room. */
  get isFull(): boolean {
    return this.#weight >= MAX_QUEUED_EVENTS || this.#hasEnded;
  }

  get isMidSequence(): boolean {
    return !this.decoder.isIdle;
  }

  // From the decoder's side

  /** Takes bytes, and keeps no reference to them. */
  receive(bytes: Uint8Array): void {
    const rest = this.#backlog.length > 0 ? bytes : this.#decode(bytes);
    if (rest.length > 0) this.#backlog.push(rest.slice());
    this.#host.updateReading();
  }

  /** Decodes until the queue is full, and returns the bytes that are left. */
  #decode(bytes: Uint8Array): Uint8Array {
    this.decoder.isSilenceRecent = performance.now() - this.#settledAt < STALL_MS;
    let rest = bytes;
    while (rest.length > 0 && this.#weight < MAX_QUEUED_EVENTS) {
      this.decoder.feed(rest.subarray(0, SLICE_BYTES));
      rest = rest.subarray(SLICE_BYTES);
    }
    this.#restartSilence();
    return rest;
  }

  #restartSilence(): void {
    clearTimeout(this.#silence);
    const patience = this.decoder.patience(this.holdsEscape ? Infinity : this.escapeDelay);
    if (patience < MAX_TIMER_MS && !this.isFull) this.#awaitSilence(patience, 1);
  }

  #decodeBacklog(): void {
    while (this.#backlog.length > 0 && this.#weight < MAX_QUEUED_EVENTS) {
      const rest = this.#decode(this.#backlog.shift()!);
      if (rest.length > 0) this.#backlog.unshift(rest);
    }
  }

  #awaitSilence(ms: number, retries: number): void {
    const due = performance.now() + ms;
    this.#silence = setTimeout(() => {
      if (retries > 0 && performance.now() > due + LATE_MS) this.#awaitSilence(ms, retries - 1);
      else this.#silence = setTimeout(() => this.#hearSilence(), GRACE_MS);
    }, ms);
  }

  #hearSilence(): void {
    if (this.#host.isStopped || this.decoder.holdAltKey()) this.#restartSilence();
    else this.settle();
  }

  /** Takes what is unfinished as all that there will be. */
  settle(): void {
    clearTimeout(this.#silence);
    if (this.#backlog.length > 0) return;
    this.decoder.expire();
    this.#settledAt = performance.now();
    this.#host.updateReading();
  }

  /** No more can come. */
  end(): void {
    this.#hasEnded = true;
    this.settle();
    this.#wake();
  }

  answer(raw: string): void {
    this.#host.answer(raw);
  }

  token(token: Token): void {
    if (this.#host.intercept(token)) return;
    this.#tokens.push(token);
    this.#weight += weightOf(token);
    this.#wake();
  }

  /** Queues an event that did not come as bytes. Of resizes in a row, the last is kept. */
  post(event: ScreenEvent): void {
    const last = this.hasWaiting ? this.#tokens.at(-1) : undefined;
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

  // From the program's side

  /** Takes the keys and pastes out of the queue, and drops all else but resizes and failures. */
  takeTyped(): Token[] {
    this.settle();
    const queued = this.#tokens.slice(this.#next);
    const ofType = (...types: unknown[]) =>
      queued.filter(({ event }) => types.includes(event?.type));
    this.#tokens = ofType("resize", "failure", "theme");
    this.#next = 0;
    this.#weight = this.#tokens.length;
    return ofType("key", "paste");
  }

  /** Drops all that has been read. */
  discard(): void {
    this.#backlog.length = 0;
    this.takeTyped();
    this.#host.updateReading();
  }

  /** The next token, if one is queued. */
  poll(): Token | undefined {
    const token = this.#tokens[this.#next];
    if (!token) return undefined;
    this.#next++;
    if (this.#next > this.#tokens.length / 2) {
      this.#tokens.splice(0, this.#next);
      this.#next = 0;
    }
    const wasFull = this.#weight >= MAX_QUEUED_EVENTS;
    this.#weight -= weightOf(token);
    if (wasFull) {
      this.#decodeBacklog();
      this.#host.updateReading();
    }
    return token;
  }

  /**
   * The next token. Undefined after `ms`, at the end of the input, or on an abort. With none queued,
   * the event loop has a turn.
   */
  async next(ms: number, signal?: AbortSignal): Promise<Token | undefined> {
    if (signal?.aborted) return undefined;
    if (this.hasWaiting) return this.poll();
    const deadline = performance.now() + ms;
    const isOver = (): boolean => this.hasWaiting || signal?.aborted === true;
    this.isUsed = true;
    this.#waiting++;
    this.#host.updateReading();
    if (ms <= 0 || this.#hasEnded || !this.hasBeenQuiet) await this.lookForQuiet();
    while (!isOver() && !this.#hasEnded && performance.now() < deadline) {
      await this.#pause(deadline - performance.now(), signal);
    }
    this.#waiting--;
    const token = signal?.aborted ? undefined : this.poll();
    this.#host.updateReading();
    return token;
  }

  /** Resolves once input that waits now has been read. */
  async lookForQuiet(): Promise<void> {
    const isDue = !this.hasBeenQuiet || performance.now() - this.#polledAt > POLL_INTERVAL_MS;
    await nextTurn();
    if (this.#host.hasSource && isDue && !this.hasWaiting) {
      // A quiet that is found by mistake costs the shell all that was typed ahead.
      await (this.hasBeenQuiet ? nextPoll() : certainPoll(() => this.hasWaiting));
      this.#polledAt = performance.now();
    }
    if (this.hasBeenQuiet || this.hasWaiting) return;
    this.hasBeenQuiet = true;
    this.#host.foundQuiet();
  }

  #pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((done) => {
      const waiter = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", waiter);
        this.#waiters.delete(waiter);
        done();
      };
      const timer = ms < MAX_TIMER_MS ? setTimeout(waiter, timerMs(ms)) : undefined;
      signal?.addEventListener("abort", waiter);
      this.#waiters.add(waiter);
    });
  }
}
