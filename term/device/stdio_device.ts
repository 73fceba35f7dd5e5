// The process's own terminal, or whatever its standard streams lead to.
import { MAX_SCREEN_SIDE } from "../../core/limits.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import type { Outbox } from "../../core/protocol/outbox.ts";
import { GUARDED_SIGNALS } from "../../core/protocol/settings.ts";
import * as process from "../../workers/platform/process.ts";
import { hasSignal, listenForSignal } from "../../workers/platform/signals.ts";
import * as stdio from "../../workers/platform/stdio.ts";
import { backgroundTimer, type Timer } from "../../workers/platform/threads.ts";
import { type Destination, openOutput } from "../../workers/tty/backup_writer.ts";
import type { Ownership } from "../../workers/tty/owner.ts";
import { capabilitiesOf, DEFAULT_TERM, untilAnswered } from "../detect/profiles.ts";
import { findTerminfo } from "../detect/terminfo.ts";
import { divertConsole, STDERR, STDOUT } from "./console.ts";
import {
  type Device,
  type DeviceHost,
  type Reading,
  type ScreenSize,
  watchProgramEnd,
} from "./device.ts";
import type { ScreenOptions } from "./options.ts";
import { watchWorkers } from "./program_workers.ts";

/** The most to write at once. Small for a terminal, so that a slow one is left to the worker soon. */
const TERMINAL_CHUNK_BYTES = 1 << 15;
const FILE_CHUNK_BYTES = 1 << 18;
/** How often the size is read on a system that has no signal for a change. */
const SIZE_POLL_MS = 250;
const DEFAULT_SIZE: ScreenSize = { rows: 24, cols: 80 };

const STDIN_KEY = {};

function findOutput(device: ScreenOptions["device"]): Destination {
  if (device !== "tty" || stdio.isTerminal("stdout")) return "stdout";
  return stdio.isTerminal("stderr") || !stdio.canOpenTty("write") ? "stderr" : "/dev/tty";
}

function isTerminal(output: Destination): boolean {
  return output === "/dev/tty" || stdio.isTerminal(output);
}

/** The way to the terminal's keys. Undefined if there is none, and keys come from a piped stdin. */
function findKeys(device: ScreenOptions["device"]): stdio.TerminalName | undefined {
  if (stdio.isTerminal("stdin")) return "stdin";
  if (!isTerminal(findOutput(device)) || process.isWindows()) return undefined;
  if (stdio.canOpenTty("read")) return "/dev/tty";
  return device === "tty" && stdio.isTerminal("stderr") ? "stderr" : undefined;
}

function findStops(): Ownership["stops"] {
  // Task runners set this variable. Where it cannot be read, stopping the job is right either way.
  const isKnown = process.isPermitted({ name: "env", variable: "INIT_CWD" });
  if (isKnown && !process.readVariable("INIT_CWD")) return "process";
  if (process.isPermitted({ name: "run" })) return "job";
  return isKnown ? "nothing" : "process";
}

/** Whether a screen with `device: "tty"` would have a terminal to draw on, and keys from it. */
export function canPrompt(): boolean {
  const isDumb = process.readVariable("TERM") === "dumb";
  return !isDumb && isTerminal(findOutput("tty")) && findKeys("tty") !== undefined;
}

export class StdioDevice implements Device {
  readonly kind = "stdio";
  readonly inputKey: object = STDIN_KEY;
  readonly names: readonly string[];
  readonly caps: Capabilities;
  readonly answers: boolean;
  readonly isTerminal: boolean;
  readonly sharesStderr: boolean;
  readonly hasCbreak: boolean;
  readonly ownership: Ownership;
  readonly #options: ScreenOptions;
  readonly #destination: Destination;
  #host!: DeviceHost;
  #output!: stdio.Output;
  #reader: stdio.InputReader | undefined;
  #hadSize = false;
  /** What to undo when the terminal is given back, and when the screen closes. */
  readonly #whileTaken: (() => void)[] = [];
  readonly #whileOpen: (() => void)[] = [];

  constructor(options: ScreenOptions) {
    const output = findOutput(options.device);
    const keys = findKeys(options.device);
    if (options.device === "tty" && !isTerminal(output)) {
      throw new Error(
        "Cannot find a terminal to draw on: stdout and stderr are none, and /dev/tty cannot be opened",
      );
    }
    this.#options = options;
    this.#destination = output;
    this.isTerminal = isTerminal(output);
    this.sharesStderr = this.isTerminal && stdio.isTerminal("stderr");
    this.hasCbreak = keys === undefined || stdio.hasCbreak(keys);
    this.ownership = {
      output,
      keys,
      signals: options.signals === false ? [] : GUARDED_SIGNALS.filter(hasSignal),
      stops: findStops(),
      canRaise: !process.isWindows(),
    };

    // A plain log needs nothing of a terminal, so even TERM=dumb will do.
    const isPlain = options.inline !== undefined && !this.isTerminal;
    const name = isPlain ? undefined : options.term ?? process.readVariable("TERM");
    const entry = name === undefined ? undefined : findTerminfo(name, process.readVariable);
    const caps = capabilitiesOf(name, entry, process.readVariable);
    this.names = [name ?? DEFAULT_TERM, entry?.names.at(-1) ?? name ?? DEFAULT_TERM];
    this.answers = this.isTerminal && keys !== undefined && caps.xtermModes;
    this.caps = this.answers ? untilAnswered(caps) : caps;
  }

  connect(host: DeviceHost): void {
    this.#host = host;
    this.#output = openOutput(this.#destination, host.shared.control);
    this.#whileOpen.push(watchProgramEnd(host));
    if (!this.sharesStderr || this.#options.watchWorkers === false) return;
    this.#whileOpen.push(watchWorkers(host, { expectsConsole: this.#options.console !== "pass" }));
  }

  size(): ScreenSize {
    const size = this.isTerminal ? stdio.terminalSize() ?? stdio.ttySize() : undefined;
    // A terminal that has never had a size, as on a serial line, says 0 × 0.
    if (size && size.rows > 0 && size.cols > 0) this.#hadSize = true;
    if (size && this.#hadSize) return size;
    const { rows, cols } = this.#options;
    return {
      rows: rows ?? process.readNumber("LINES", 1, MAX_SCREEN_SIDE) ?? DEFAULT_SIZE.rows,
      cols: cols ?? process.readNumber("COLUMNS", 1, MAX_SCREEN_SIDE) ?? DEFAULT_SIZE.cols,
    };
  }

  write(outbox: Outbox): number {
    const limit = this.isTerminal ? TERMINAL_CHUNK_BYTES : FILE_CHUNK_BYTES;
    return this.#output.writeSync(outbox.peek(limit, stdio.upToLineFeed));
  }

  send(): void {
    // Nothing is gathered.
  }

  read(reading: Reading): void {
    if (reading === "closed") return this.#closeReader();
    if (reading === "paused") return this.#reader?.pause();
    this.#reader ??= this.#openReader();
    this.#reader?.read({ keepsAlive: reading === "awaited" });
  }

  #openReader(): stdio.InputReader | undefined {
    const host = this.#host;
    const { keys } = this.ownership;
    const listener: stdio.InputListener = {
      receive: (bytes) => host.receive(bytes),
      // A terminal in raw mode has no end of file but its own.
      ended: () => keys ? host.hangUp() : host.inputEnded(),
      get readsInBulk(): boolean {
        return host.readsInBulk;
      },
    };
    if (!keys) return stdio.openPipedInput(listener);
    try {
      const reader = stdio.openTerminalInput(keys, listener);
      host.shared.control.main.isReading.value = true;
      return reader;
    } catch {
      queueMicrotask(listener.ended);
      return undefined;
    }
  }

  #closeReader(): void {
    this.#reader?.close();
    this.#reader = undefined;
    this.#host.shared.control.main.isReading.value = false;
  }

  take(): void {
    const host = this.#host;
    const { control } = host.shared;
    if (this.isTerminal) {
      const stopResizes = listenForSignal("SIGWINCH", () => host.resized());
      const stopContinues = listenForSignal("SIGCONT", () => host.continued());
      this.#whileTaken.push(stopResizes ?? this.#pollSize());
      if (stopContinues) this.#whileTaken.push(stopContinues);
    }
    if (this.#options.console === "pass") return;
    const holdsStdout = this.#destination === "stdout" ? STDOUT : 0;
    const holdsStderr = this.sharesStderr || this.#destination === "stderr" ? STDERR : 0;
    control.main.heldStreams.value = holdsStdout | holdsStderr;
    this.#whileTaken.push(divertConsole(control, (text) => host.printText(text)));
  }

  /** Returns the call that stops. */
  #pollSize(): () => void {
    let last = this.size();
    let timer: Timer;
    const poll = (): void => {
      const size = this.size();
      if (size.rows !== last.rows || size.cols !== last.cols) this.#host.resized();
      last = size;
      timer = backgroundTimer(poll, SIZE_POLL_MS);
    };
    poll();
    return () => timer.cancel();
  }

  giveBack(): void {
    this.#host.shared.control.main.heldStreams.value = 0;
    for (const undo of this.#whileTaken.splice(0)) undo();
  }

  close(): Promise<void> {
    this.#closeReader();
    this.#output.close();
    for (const undo of this.#whileOpen.splice(0)) undo();
    return Promise.resolve();
  }
}
