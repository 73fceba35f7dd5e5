// A program in a pseudo-terminal of the benchmark's size, whose output is read as soon as it comes.
import { Pty, type PtyOptions } from "../tests/support/pty.ts";
import { COLS, ROWS } from "./programs/material.ts";

/** How long a program may go without writing. */
const PATIENCE_MS = 30_000;
const SHOWN_BYTES = 1000;

// Terminals take turns with it, so that memory is seldom allocated while a program is measured.
let recording = new Uint8Array(1 << 20);

/** Gets the pages for a long recording now. Growing would stall the terminal, and frames would merge. */
export function reserveRecording(bytes: number): void {
  if (recording.length < bytes) recording = new Uint8Array(bytes).fill(1);
}

export function openTerminal(command: string[], options: PtyOptions = {}): Pty {
  return new Pty(command, { rows: ROWS, cols: COLS, ...options });
}

/** Keeps what a terminal is sent, without emulating or answering it. Use one at a time. */
export class Recorder {
  readonly #pty: Pty;
  #length = 0;
  #searched = 0;

  constructor(pty: Pty) {
    this.#pty = pty;
  }

  /** All that was read. The next recorder overwrites it. */
  get output(): Uint8Array {
    return recording.subarray(0, this.#length);
  }

  /** Blocks until the next occurrence of a byte has been read. */
  readTo(byte: number): void {
    let found = this.output.indexOf(byte, this.#searched);
    while (found < 0) {
      const start = this.#length;
      this.#readMore();
      found = this.output.indexOf(byte, start);
    }
    this.#searched = found + 1;
  }

  #readMore(): void {
    const deadline = performance.now() + PATIENCE_MS;
    let bytes = this.#pty.discard(PATIENCE_MS);
    // A signal cuts the wait short.
    while (bytes.length === 0 && performance.now() < deadline) bytes = this.#pty.discard(100);
    if (bytes.length === 0) {
      const last = new TextDecoder().decode(this.output.subarray(-SHOWN_BYTES));
      throw new Error(`Cannot measure a program that has stopped after ${JSON.stringify(last)}`);
    }
    if (this.#length + bytes.length > recording.length) {
      recording = new Uint8Array(recording.buffer.transfer(2 * recording.length));
    }
    recording.set(bytes, this.#length);
    this.#length += bytes.length;
  }
}
