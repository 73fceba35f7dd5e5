// The far end of a screen: stdio, a pair of streams, or nothing. A session is handed one.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import type { Ownership } from "../../workers/tty/owner.ts";

export interface ScreenSize {
  rows: number;
  cols: number;
}

/**
 * How input is read: the terminal is not ours, nothing is wanted now, it is taken as it comes, or
 * the program is kept alive for it.
 */
export type Reading = "closed" | "paused" | "background" | "awaited";

/** What a device tells its session. */
export interface DeviceHost {
  readonly shared: Shared;
  /** Whether a read may take more than the byte that is needed next. */
  readonly readsInBulk: boolean;
  receive(bytes: Uint8Array): void;
  /** No more input can come. */
  inputEnded(): void;
  /** The terminal has gone, or whatever read the output. */
  hangUp(): void;
  /** The terminal says that its size has changed. */
  resized(): void;
  /** The process goes on, after a signal stopped it. */
  continued(): void;
  /** A write that was refused may now work. */
  writable(): void;
  /** Takes console output. */
  printText(text: string): void;
  /** Gives the terminal back while `action` runs. */
  lend(action: () => void): void;
  /** The program is ending. */
  exiting(): void;
  /** An error is about to end the program, unless a later listener prevents that. */
  failing(): void;
}

export interface Device {
  /** `"none"` for a headless screen. */
  readonly kind: "stdio" | "streams" | "none";
  /** The terminal's name, and a longer description. */
  readonly names: readonly string[];
  readonly caps: Capabilities;
  /** Whether there is a terminal that may be asked questions. */
  readonly answers: boolean;
  /** Whether what is written goes to a terminal's driver. */
  readonly isTerminal: boolean;
  /** Whether what Deno writes to stderr lands on the picture. */
  readonly sharesStderr: boolean;
  /** Whether the driver can hand over keys at once and still raise a signal for Ctrl+C. */
  readonly hasCbreak: boolean;
  readonly ownership: Ownership;
  /** The same for every screen that reads the same input, so that one can leave keys to the next. */
  readonly inputKey: object;
  connect(host: DeviceHost): void;
  size(): ScreenSize;
  /**
   * Writes from the start of the outbox, and returns how many bytes it took. Throws if nobody reads.
   * A stream's backpressure is heeded only if asked.
   */
  write(outbox: Outbox, backpressure: "heed" | "ignore"): number;
  /** Hands on at once what `write` has gathered. */
  send(): void;
  read(reading: Reading): void;
  /** The screen has taken the terminal, or has given it back. */
  take(): void;
  giveBack(): void;
  /** Resolves once the far end has all that was written. */
  close(): Promise<void>;
}

/** Tells a host of the ways in which the program can end. Returns the call that stops. */
export function watchProgramEnd(host: DeviceHost): () => void {
  const exiting = (): void => host.exiting();
  const failing = (event: Event): void => {
    if (!event.defaultPrevented) host.failing();
  };
  const listeners = [["unload", exiting], ["error", failing], [
    "unhandledrejection",
    failing,
  ]] as const;
  for (const [type, listener] of listeners) addEventListener(type, listener);
  return () => {
    for (const [type, listener] of listeners) removeEventListener(type, listener);
  };
}
