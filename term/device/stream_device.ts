// A terminal at the far end of byte streams. With no streams at all, it is a headless screen's.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { type Outbox, OUTBOX_CAPACITY } from "../../core/protocol/outbox.ts";
import { isWindows, readVariable } from "../../workers/platform/process.ts";
import { backgroundTimer, isWorkerThread, type Timer } from "../../workers/platform/threads.ts";
import type { Ownership } from "../../workers/tty/owner.ts";
import { capabilitiesOf, DEFAULT_TERM, untilAnswered } from "../detect/profiles.ts";
import { findTerminfo } from "../detect/terminfo.ts";
import {
  type Device,
  type DeviceHost,
  type Reading,
  type ScreenSize,
  watchProgramEnd,
} from "./device.ts";
import type { ScreenOptions } from "./options.ts";

/** How long closing waits for a far end that takes nothing. */
const CLOSE_MS = 5000;
/** A far end that is this far behind, and takes nothing for this long, counts as having hung up. */
const MOST_UNSENT_BYTES = 1 << 24;
const STALL_MS = 5000;

function joined(chunks: Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const all = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}

export class StreamDevice implements Device {
  readonly kind: "streams" | "none";
  readonly names: readonly string[];
  readonly caps: Capabilities;
  readonly answers: boolean;
  readonly isTerminal = false;
  readonly sharesStderr = false;
  readonly hasCbreak = true;
  readonly ownership: Ownership;
  readonly inputKey: object;
  readonly #size: ScreenSize;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #host!: DeviceHost;
  #stopWatching: (() => void) | undefined;
  /**
   * A stream starts a write at once only if none is under way, and a program that exits gives it no
   * later chance. So all that one task writes is gathered, and goes as one chunk.
   */
  #gathered: Uint8Array[] = [];
  #lastWrite: Promise<void> | undefined;
  #unsentBytes = 0;
  #stallTimer: Timer | undefined;
  #wantsInput = false;
  #isReading = false;
  #awaitsRoom = false;

  constructor({ input, output, term, rows = 24, cols = 80, signals }: ScreenOptions) {
    const entry = output && term !== undefined ? findTerminfo(term, readVariable) : undefined;
    // This process's locale and colour settings say nothing of the far end.
    const caps = capabilitiesOf(term, entry, () => undefined);
    // A worker cannot know of the program's listeners, which are on the main thread.
    const guards = output !== undefined && signals !== false && !isWorkerThread();
    this.kind = output ? "streams" : "none";
    this.names = [term ?? DEFAULT_TERM, entry?.names.at(-1) ?? term ?? DEFAULT_TERM];
    this.answers = input !== undefined && caps.xtermModes;
    this.caps = this.answers ? untilAnswered(caps) : caps;
    this.ownership = {
      output: undefined,
      keys: undefined,
      signals: guards ? ["SIGINT", "SIGTERM", "SIGHUP"] : [],
      stops: "nothing",
      canRaise: !isWindows(),
    };
    this.inputKey = input ?? this;
    this.#size = { rows, cols };
    this.#writer = output?.getWriter();
    this.#reader = input?.getReader();
  }

  connect(host: DeviceHost): void {
    this.#host = host;
    if (this.#writer) this.#stopWatching = watchProgramEnd(host);
  }

  size(): ScreenSize {
    return this.#size;
  }

  write(outbox: Outbox, backpressure: "heed" | "ignore"): number {
    const writer = this.#writer;
    if (!writer) return outbox.size;
    const isFull = this.#gathered.length > 0 || (writer.desiredSize ?? 1) <= 0;
    if (isFull && backpressure === "heed") {
      this.#awaitRoom(writer);
      return 0;
    }
    const bytes = outbox.peek(OUTBOX_CAPACITY).slice();
    if (this.#gathered.length === 0) queueMicrotask(() => this.send());
    this.#gathered.push(bytes);
    return bytes.length;
  }

  async #awaitRoom(writer: WritableStreamDefaultWriter<Uint8Array>): Promise<void> {
    if (this.#awaitsRoom) return;
    this.#awaitsRoom = true;
    try {
      await writer.ready;
    } catch {
      return this.#host.hangUp();
    }
    this.#awaitsRoom = false;
    this.#host.writable();
  }

  send(): void {
    if (this.#gathered.length === 0) return;
    const bytes = joined(this.#gathered);
    this.#gathered = [];
    this.#unsentBytes += bytes.length;
    const noteTaken = (): void => {
      this.#unsentBytes -= bytes.length;
      this.#stallTimer?.cancel();
      this.#stallTimer = undefined;
    };
    this.#lastWrite = this.#writer!.write(bytes).then(noteTaken, () => this.#host.hangUp());
    if (this.#unsentBytes <= MOST_UNSENT_BYTES) return;
    this.#stallTimer ??= backgroundTimer(() => this.#giveUp(), STALL_MS);
  }

  /** From here on the screen's bytes are dropped. */
  #giveUp(): void {
    this.#host.shared.control.writer.isGone.value = true;
    this.#host.hangUp();
  }

  read(reading: Reading): void {
    this.#wantsInput = reading === "background" || reading === "awaited";
    if (this.#reader && !this.#isReading) this.#readAll(this.#reader);
  }

  async #readAll(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
    this.#isReading = true;
    while (this.#wantsInput) {
      const { value } = await reader.read().catch(() => ({ value: undefined }));
      if (!value) return this.#host.inputEnded();
      this.#host.receive(value);
    }
    this.#isReading = false;
  }

  take(): void {
    // Streams have no console to hold back, and their size is told by the program.
  }

  giveBack(): void {
    this.send();
  }

  async close(): Promise<void> {
    this.send();
    this.#stallTimer?.cancel();
    this.#stopWatching?.();
    this.#reader?.releaseLock();
    this.#writer?.releaseLock();
    if (!this.#lastWrite) return;
    const { promise: finished, resolve: finish } = Promise.withResolvers<void>();
    const timer = backgroundTimer(finish, CLOSE_MS);
    this.#lastWrite.then(finish);
    await finished;
    timer.cancel();
  }
}
