// A terminal at the far end of byte streams. With no streams at all, it is a headless screen's.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { Device, DeviceHost } from "./device.ts";
import type { Reading } from "../input/input.ts";
import { readVariable } from "../../workers/platform/process.ts";
import type { ScreenOptions } from "./options.ts";
import { capabilitiesOf, DEFAULT_TERM } from "../detect/profiles.ts";
import { findTerminfo } from "../detect/terminfo.ts";

export class StreamDevice implements Device {
  readonly names: readonly string[];
  readonly caps: Capabilities;
  readonly answers: boolean;
  readonly isTerminal = false;
  readonly sharesStderr = false;
  readonly stdio = undefined;
  readonly chunk: number = 1 << 20;
  readonly #size: { rows: number; cols: number };
  readonly #writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #host!: DeviceHost;
  #wantsInput = false;
  #isReading = false;
  #awaitsRoom = false;

  constructor({ input, output, term = DEFAULT_TERM, rows = 24, cols = 80 }: ScreenOptions) {
    const entry = output && findTerminfo(term, readVariable);
    this.names = [term, entry?.names.at(-1) ?? term];
    // This process's locale and colour settings say nothing of the far end.
    this.caps = capabilitiesOf(term, entry, () => undefined);
    this.answers = input !== undefined && this.caps.xtermModes;
    this.#size = { rows, cols };
    this.#writer = output?.getWriter();
    this.#reader = input?.getReader();
  }

  connect(host: DeviceHost): void {
    this.#host = host;
  }

  size(): { rows: number; cols: number } {
    return this.#size;
  }

  write(bytes: Uint8Array, urgent: boolean): number {
    const writer = this.#writer;
    if (!writer) return bytes.length;
    if (urgent || (writer.desiredSize ?? 1) > 0) {
      writer.write(bytes.slice()).catch(() => this.hangUp());
      return bytes.length;
    }
    if (!this.#awaitsRoom) {
      this.#awaitsRoom = true;
      writer.ready.then(
        () => (this.#awaitsRoom = false, this.#host.writable()),
        () => this.hangUp(),
      );
    }
    return 0;
  }

  read(reading: Reading): void {
    this.#wantsInput = reading !== "off";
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

  hold(): void {
    // Streams have no driver, signals or console to look after.
  }

  hangUp(): void {
    this.#host.inputEnded();
  }

  close(): void {
    this.#reader?.releaseLock();
    this.#writer?.releaseLock();
  }
}
