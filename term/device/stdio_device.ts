// The process's own terminal, and the ways in which the process can end while it is taken.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { LOG_HOLDING } from "../../core/protocol/control.ts";
import { holdLog } from "../../core/protocol/held_log.ts";
import { MAX_SCREEN_SIDE } from "../../core/limits.ts";
import { type NodeInput, nodeProcess, openTerminalInput } from "../../workers/tty/keyboard.ts";
import { isWindows, type KeySource, type Stdio, wouldBlock } from "../../workers/tty/tty.ts";
import { divertConsole, STDERR, STDOUT } from "./console.ts";
import type { Device, DeviceHost } from "./device.ts";
import type { Reading } from "../input/input.ts";
import { watchWorkers } from "./disturbance.ts";
import { isPermitted, readNumber, readVariable } from "../../workers/platform/process.ts";
import type { ScreenOptions } from "./options.ts";
import { capabilitiesOf, DEFAULT_TERM } from "../detect/profiles.ts";
import { findTerminfo } from "../detect/terminfo.ts";

/** What a shell reports for a program that SIGHUP or SIGPIPE ended. */
const HANGUP_STATUS = 129;
const BROKEN_PIPE_STATUS = 141;

function findKeys(onTerminal: boolean): KeySource {
  if (Deno.stdin.isTerminal()) return "stdin";
  if (!onTerminal || isWindows() || !isPermitted({ name: "read", path: "/dev/tty" })) return "none";
  try {
    Deno.openSync("/dev/tty").close();
    return "/dev/tty";
  } catch {
    return "none";
  }
}

function findStops(): Stdio["stops"] {
  // Task runners set this one.
  if (!readVariable("INIT_CWD")) return "process";
  return isPermitted({ name: "run" }) ? "job" : "nothing";
}

export class StdioDevice implements Device {
  readonly names: readonly string[];
  readonly caps: Capabilities;
  readonly answers: boolean;
  readonly isTerminal: boolean = Deno.stdout.isTerminal();
  readonly sharesStderr: boolean = this.isTerminal && Deno.stderr.isTerminal();
  readonly stdio: Stdio;
  /** Small for a terminal, so that a slow one is noticed before it has stalled us for long. */
  readonly chunk: number = this.isTerminal ? 1 << 12 : 1 << 16;
  readonly #options: ScreenOptions;
  #host!: DeviceHost;
  #input: NodeInput | undefined;
  #reading: Reading = "off";
  #hadSize = false;
  #undo: (() => void)[] = [];

  constructor(options: ScreenOptions) {
    const name = options.term ?? readVariable("TERM") ?? DEFAULT_TERM;
    const entry = findTerminfo(name, readVariable);
    this.#options = options;
    this.names = [name, entry?.names.at(-1) ?? name];
    this.caps = capabilitiesOf(name, entry, readVariable);
    this.stdio = {
      keys: findKeys(this.isTerminal),
      signals: options.signals ?? true,
      stops: findStops(),
    };
    // Apple's Terminal prints the queries that it does not know.
    this.answers = this.isTerminal && this.stdio.keys !== "none" && this.caps.xtermModes &&
      readVariable("TERM_PROGRAM") !== "Apple_Terminal";
  }

  connect(host: DeviceHost): void {
    this.#host = host;
  }

  size(): { rows: number; cols: number } {
    try {
      const { rows, columns } = this.isTerminal ? Deno.consoleSize() : { rows: 0, columns: 0 };
      if ((this.#hadSize ||= rows > 0 && columns > 0)) return { rows, cols: columns };
    } catch {
      // The terminal has gone. The next write will say so.
    }
    return {
      rows: this.#options.rows ?? readNumber("LINES", 1, MAX_SCREEN_SIDE) ?? 24,
      cols: this.#options.cols ?? readNumber("COLUMNS", 1, MAX_SCREEN_SIDE) ?? 80,
    };
  }

  write(bytes: Uint8Array): number {
    try {
      return Deno.stdout.writeSync(bytes);
    } catch (error) {
      if (wouldBlock(error)) return 0;
      throw error;
    }
  }

  readonly #receive = (bytes: Uint8Array): void => this.#host.receive(bytes);

  readonly #end = (): void => {
    // A terminal in raw mode has no end of file but its own.
    if (this.stdio.keys !== "none" && this.#reading !== "off") Deno.exit(HANGUP_STATUS);
    this.#host.inputEnded();
  };

  #openInput(): NodeInput {
    const { keys } = this.stdio;
    try {
      return keys === "none" ? nodeProcess().stdin : openTerminalInput(keys === "stdin" ? 0 : 1);
    } catch (error) {
      if (keys !== "none" && !(keys === "stdin" ? Deno.stdin : Deno.stdout).isTerminal()) {
        Deno.exit(HANGUP_STATUS);
      }
      throw error;
    }
  }

  read(reading: Reading): void {
    const { keys } = this.stdio;
    const was = this.#reading;
    if (reading === was) return;
    const input = this.#input ??= this.#openInput();
    this.#reading = reading;
    const listeners = [["data", this.#receive], ["end", this.#end], ["error", this.#end]] as const;
    if (was === "off") {
      for (const [event, listener] of listeners) input.on(event, listener);
      input.resume();
    }
    if (reading === "background") input.unref?.();
    else input.ref?.();
    if (reading !== "off") return;
    for (const [event, listener] of listeners) input.removeListener(event, listener);
    this.#input = undefined;
    // A paused stream may start to read ahead again, and take the keys that are meant for a child.
    if (keys === "none") input.pause();
    else input.destroy();
  }

  hold(taken: boolean): void {
    const host = this.#host;
    const { control } = host;
    control.set(LOG_HOLDING, 0);
    for (const undo of this.#undo.splice(0)) undo();
    if (!taken) return;
    this.#listen("unload", () => host.ending(false));
    for (const type of ["error", "unhandledrejection"]) {
      this.#listen(type, (event) => event.defaultPrevented || host.ending(true));
    }
    if (this.isTerminal && !isWindows()) {
      this.#listenToSignal("SIGWINCH", () => host.checkSize(true));
      this.#listenToSignal("SIGCONT", () => host.continued());
    }
    if (this.sharesStderr) this.#undo.push(watchWorkers(control));
    if (this.#options.console === "pass") return;
    control.set(LOG_HOLDING, STDOUT | (this.sharesStderr ? STDERR : 0));
    this.#undo.push(divertConsole(control, (text) => host.print(text) || holdLog(control, text)));
  }

  #listen(type: string, listener: (event: Event) => void): void {
    addEventListener(type, listener);
    this.#undo.push(() => removeEventListener(type, listener));
  }

  #listenToSignal(signal: Deno.Signal, listener: () => void): void {
    Deno.addSignalListener(signal, listener);
    this.#undo.push(() => Deno.removeSignalListener(signal, listener));
  }

  hangUp(): void {
    Deno.exit(this.isTerminal ? HANGUP_STATUS : BROKEN_PIPE_STATUS);
  }

  close(): void {
    this.read("off");
  }
}
