// The owner's reading of the terminal. What it reads goes to the main thread, through shared memory.
import type { Shared } from "../../core/protocol/shared.ts";
import { findSignalKey, type KeySignal } from "../../core/protocol/signal_keys.ts";
import { type InputReader, openTerminalInput, type TerminalName } from "../platform/stdio.ts";
import { backgroundTimer, certainPoll, type Timer } from "../platform/threads.ts";

/** Every terminal answers this, so its answer is the last thing to come. */
const STATUS_QUERY = "\x1b[5n";
const STATUS_ANSWER = "\x1b[0n";

const CONTROL_KEYS: Record<string, KeySignal> = {
  "\x03": "SIGINT",
  "\x1a": "SIGTSTP",
  "\x1c": "SIGQUIT",
};
/** A key's sequence that two reads split is no longer than this. */
const LONGEST_KEY = 48;
/** Reading pauses with less room than this for the main thread's keys, and looks again so often. */
const LEAST_ROOM = 1 << 13;
const ROOM_POLL_MS = 20;

export class KeyReader {
  readonly #shared: Shared;
  readonly #name: TerminalName | undefined;
  #relay: InputReader | undefined;
  #roomTimer: Timer | undefined;
  /** The end of what has been relayed, which may be the start of a key. */
  #recent = "";

  constructor(shared: Shared, name: TerminalName | undefined) {
    this.#shared = shared;
    this.#name = name;
  }

  get isRelaying(): boolean {
    return this.#relay !== undefined;
  }

  /** Undefined if there is no terminal any more. */
  #open(
    reads: "bytes" | "bulk",
    receive: (text: string) => void,
    ended: () => void,
  ): InputReader | undefined {
    const { keys, control } = this.#shared;
    try {
      return this.#name && openTerminalInput(this.#name, {
        readsInBulk: reads === "bulk",
        receive(bytes): void {
          keys.add(bytes);
          control.mainBell.ringUrgently();
          receive(String.fromCharCode(...bytes));
        },
        ended,
      });
    } catch {
      return undefined;
    }
  }

  /** Reads all input, so as to hear Ctrl+C and its relatives while the main thread is busy. */
  startRelay(onSignalKey: (signal: KeySignal) => void, onEnd: () => void): void {
    if (this.#relay) return;
    this.#relay = this.#open("bulk", (text) => {
      this.#readWhileRoom();
      for (const signal of this.#signalsIn(text)) onSignalKey(signal);
    }, onEnd);
    this.#readWhileRoom();
  }

  #readWhileRoom(): void {
    if (this.#shared.keys.room >= LEAST_ROOM) return this.#relay?.read({ keepsAlive: false });
    this.#relay?.pause();
    this.#roomTimer = backgroundTimer(() => this.#readWhileRoom(), ROOM_POLL_MS);
  }

  #signalsIn(text: string): KeySignal[] {
    const signals = [...text].flatMap((character) => CONTROL_KEYS[character] ?? []);
    let rest = this.#recent + text;
    for (let key = findSignalKey(rest); key; key = findSignalKey(rest)) {
      if (key.signal) signals.push(key.signal);
      rest = rest.slice(key.end);
    }
    this.#recent = rest.slice(-LONGEST_KEY);
    return signals;
  }

  stopRelay(): void {
    this.#roomTimer?.cancel();
    this.#relay?.close();
    this.#relay = undefined;
  }

  /**
   * Takes the answers and reports that are still on their way, which the shell would show, and not a
   * byte more. It gives up after `ms`.
   */
  async collectComing(ms: number, send: (query: string) => Promise<boolean>): Promise<void> {
    const { promise: finished, resolve: finish } = Promise.withResolvers<void>();
    let seen = "";
    const reader = this.#open("bytes", (text) => {
      seen = (seen + text).slice(-STATUS_ANSWER.length);
      if (seen !== STATUS_ANSWER) return;
      reader?.pause();
      finish();
    }, finish);
    if (!reader) return;
    reader.read({ keepsAlive: true });
    if (await send(STATUS_QUERY)) {
      const timer = setTimeout(finish, ms);
      await finished;
      clearTimeout(timer);
    }
    reader.close();
  }

  /** Takes what has been typed so far. */
  async collectWaiting(): Promise<void> {
    const reader = this.#relay ? undefined : this.#open("bulk", () => {}, () => {});
    reader?.read({ keepsAlive: true });
    await certainPoll();
    reader?.close();
  }

  /** Makes the shell's descriptor block again, in case the main thread's reader has changed it. */
  restoreBlocking(): void {
    this.#open("bytes", () => {}, () => {})?.close();
  }
}
