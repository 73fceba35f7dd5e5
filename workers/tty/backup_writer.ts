// The worker's turn at writing: when the main thread is busy, or when writes would hold it up.
import type { Control } from "../../core/protocol/control.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import type { Shared } from "../../core/protocol/shared.ts";
import { Output, type OutputName, upToLineFeed } from "../platform/stdio.ts";
import { delay, sleepSync } from "../platform/threads.ts";

/** How long bytes wait for the main thread, and how long it may take over writing them. */
const PATIENCE_MS = 20;
/** A write that takes longer than this has blocked. */
const SLOW_WRITE_MS = 15;
/** How long writes must go well before the main thread makes them again. */
const RECOVERY_MS = 5000;
const RETRY_MS = 2;
const CHUNK_BYTES = 1 << 15;

export type Destination = OutputName | "/dev/tty";

/** The output as each thread writes to it, with the state that they have in common. */
export function openOutput(name: Destination, control: Control): Output {
  return new Output(name, control.writer.outputState);
}

export class BackupWriter {
  isWriting = false;
  readonly #control: Control;
  readonly #outbox: Outbox;
  readonly #output: Output;
  readonly #write: (bytes: Uint8Array) => number | Promise<number>;
  /** The main thread's pulse when it last changed, and the time. */
  #pulse = 0;
  #pulseAt = 0;
  #lastSlowAt = 0;

  /** On the main thread its writes block, since a lock held across a turn would stop a flush. */
  constructor({ control, outbox }: Shared, name: Destination, thread: "main" | "worker") {
    const output = openOutput(name, control);
    this.#control = control;
    this.#outbox = outbox;
    this.#output = output;
    this.#write = (bytes) => thread === "main" ? output.writeSync(bytes) : output.write(bytes);
  }

  /** Starts writing if that is due. Returns the milliseconds after which to ask again. */
  watch(now: number): number {
    if (this.isWriting) return Infinity;
    const control = this.#control;
    const pulse = control.writer.mainPulse.value;
    const isSlow = control.writer.isSlow.value;
    if (pulse !== this.#pulse) {
      this.#pulse = pulse;
      this.#pulseAt = 0;
    }
    if (this.#outbox.size === 0) {
      this.#pulseAt = 0;
      return Infinity;
    }
    this.#pulseAt ||= now;
    const waited = now - this.#pulseAt;
    if (!isSlow && waited < PATIENCE_MS) return PATIENCE_MS - waited;
    if (this.#start()) return Infinity;

    // The main thread has been in its write all this time. It is to stop after this chunk, and if
    // that does not end either, at once.
    control.writer.isSlow.value = true;
    if (waited >= 2 * PATIENCE_MS) this.#output.interruptWrite(() => this.#mainHasStopped());
    return PATIENCE_MS;
  }

  #mainHasStopped(): boolean {
    const isWriting = () => this.#control.writer.lock.value === "main";
    for (let waited = 0; isWriting() && waited < PATIENCE_MS; waited++) sleepSync(1);
    return !isWriting();
  }

  #start(): boolean {
    if (!this.#lock()) return false;
    this.#writeOutbox().finally(() => this.#unlock());
    return true;
  }

  #lock(): boolean {
    if (this.isWriting) return false;
    this.isWriting = this.#outbox.lock("backup");
    return this.isWriting;
  }

  #unlock(): void {
    this.isWriting = false;
    this.#outbox.unlock();
    const { main, writer } = this.#control;
    // An idle main thread that leaves the writing to us has no use for the news.
    const concernsMain = main.isBlocked.value || main.composites.value || !writer.isSlow.value ||
      writer.isGone.value;
    if (concernsMain) this.#control.mainBell.ringUrgently();
    this.#control.workerBell.ringUrgently();
  }

  /** Stops with what was there at the start, so that a main thread that is back gets its turn. */
  async #writeOutbox(): Promise<void> {
    const outbox = this.#outbox;
    this.#lastSlowAt ||= performance.now();
    for (let left = outbox.size; left > 0;) {
      const began = performance.now();
      const count = await this.#writeSome(outbox.peek(CHUNK_BYTES, upToLineFeed));
      outbox.consume(count);
      left -= count;
      this.#judgeSpeed(count === 0 ? Infinity : performance.now() - began);
    }
  }

  #judgeSpeed(writeMs: number): void {
    const now = performance.now();
    if (writeMs > SLOW_WRITE_MS) this.#lastSlowAt = now;
    if (now - this.#lastSlowAt <= RECOVERY_MS) return;
    this.#lastSlowAt = 0;
    this.#control.writer.isSlow.value = false;
  }

  /** Returns how many bytes are done with. Those for an output that has gone are. */
  async #writeSome(bytes: Uint8Array): Promise<number> {
    if (this.#control.writer.isGone.value) return bytes.length;
    try {
      const count = await this.#write(bytes);
      if (count === 0) await delay(RETRY_MS);
      return count;
    } catch {
      this.#control.writer.isGone.value = true;
      return bytes.length;
    }
  }

  /** Writes what is in the outbox and then some text, without counting on any other thread. */
  async writeNow(text: string): Promise<void> {
    while (!this.#lock()) await delay(1);
    await this.#writeOutbox();
    let bytes = new TextEncoder().encode(text);
    while (bytes.length > 0) bytes = bytes.subarray(await this.#writeSome(upToLineFeed(bytes)));
    this.#unlock();
  }

  close(): void {
    this.#output.close();
  }
}
