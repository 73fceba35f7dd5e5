// The far end of a screen: stdio, a pair of streams, or nothing. A session is handed one.
import type { Reading } from "../input/input.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { Control } from "../../core/protocol/control.ts";
import type { Stdio } from "../../workers/tty/tty.ts";

/** What a device tells its session. */
export interface DeviceHost {
  readonly control: Control;
  receive(bytes: Uint8Array): void;
  inputEnded(): void;
  /** The size may have changed. With `damaged`, so may the picture. */
  checkSize(damaged: boolean): void;
  /** The process goes on, after a signal stopped it. */
  continued(): void;
  /** A write that was refused may now work. */
  writable(): void;
  /** The program seems to be ending. With `perhaps`, a listener may yet save it. */
  ending(perhaps: boolean): void;
  /** Takes console output. False if it is to be held until the screen closes. */
  print(text: string): boolean;
}

export interface Device {
  /** The terminal's name, and a longer description. */
  readonly names: readonly string[];
  readonly caps: Capabilities;
  /** Whether there is a terminal that may be asked questions. */
  readonly answers: boolean;
  /** Whether what is written goes to a terminal's driver. */
  readonly isTerminal: boolean;
  /** Whether what Deno writes to stderr lands on the picture. */
  readonly sharesStderr: boolean;
  /** Set if the worker may write to stdout and keep the terminal. */
  readonly stdio: Stdio | undefined;
  /** The most to write at once. */
  readonly chunk: number;
  connect(host: DeviceHost): void;
  size(): { rows: number; cols: number };
  /** Returns how many bytes it took, and throws if nobody reads. `urgent` overrides backpressure. */
  write(bytes: Uint8Array, urgent: boolean): number;
  read(reading: Reading): void;
  /** The screen has taken the terminal, or has given it back. */
  hold(taken: boolean): void;
  /** Nobody reads the output any more. */
  hangUp(): void;
  close(): void;
}
