// The terminal's driver, and the signals that could end the program with the terminal still taken.
//
// Deno remembers the driver's first settings for each thread apart, and only that thread can put them
// back. So one thread keeps the terminal: the worker, which can act while the main thread spins.
import type { TtyMode } from "../../core/protocol/settings.ts";

export const delay = (ms: number): Promise<void> => new Promise((done) => setTimeout(done, ms));

/** Where keys come from. */
export type KeySource = "stdin" | "/dev/tty" | "none";

/** How a thread is to keep the process's own terminal. */
export interface Stdio {
  keys: KeySource;
  signals: boolean;
  /**
   * What Ctrl+Z stops. `deno task` does not stop with its child, which would leave the shell waiting
   * for ever: so there it is the whole job, or nothing where that is not permitted.
   */
  stops: "process" | "job" | "nothing";
}

interface Driver {
  setRaw(raw: boolean, options?: { cbreak: boolean }): void;
}

export class Tty {
  mode: TtyMode = "cooked";
  readonly #source: KeySource;
  #driver: Driver | undefined;

  constructor(source: KeySource) {
    this.#source = source;
  }

  /** Setting it to `cooked` for the first time changes nothing, but makes the next change quick. */
  set(mode: TtyMode): void {
    if ((mode === this.mode && this.#driver) || this.#source === "none") return;
    try {
      const driver = this.#driver ??= this.#source === "stdin"
        ? Deno.stdin
        : Deno.openSync("/dev/tty");
      // Going from raw to cbreak would leave signals off. Windows has no cbreak.
      if (this.mode !== "cooked" || !isWindows()) driver.setRaw(false);
      if (mode !== "cooked") driver.setRaw(true, { cbreak: mode === "cbreak" && !isWindows() });
    } catch {
      // The terminal has gone, and its settings with it.
    }
    this.mode = mode;
  }
}

export function isWindows(): boolean {
  return Deno.build.os === "windows";
}

/** How long a program must outlive a signal to be taken to have handled it. */
const SURVIVAL_MS = 100;
const CONTINUE_MS = 10;

/** Gives the terminal back before a signal takes effect, and takes it again if the program lives. */
export class SignalGuard {
  readonly #listeners = new Map<Deno.Signal, () => void>();
  #armed = false;
  #wanted = false;

  constructor(
    stdio: Stdio | undefined,
    signals: Deno.Signal[],
    leave: (signal: Deno.Signal) => Promise<boolean> | void,
    resume: (survived: Deno.Signal) => void,
  ) {
    for (const signal of stdio?.signals ? signals : []) {
      if (isWindows() && signal !== "SIGINT") continue;
      let busy = false;
      this.#listeners.set(signal, async () => {
        const stops = signal === "SIGTSTP" ? stdio!.stops : "process";
        if (busy || stops === "nothing") return;
        busy = true;
        let continued = false;
        const onContinue = () => continued = true;
        if (signal === "SIGTSTP") Deno.addSignalListener("SIGCONT", onContinue);
        const left = await leave(signal);
        if (signal === "SIGTSTP") {
          // A parent that stops at once hands the terminal to the shell, and the kernel then stops us
          // as we restore it. That was the stop: a second would need a second `fg`.
          await delay(CONTINUE_MS);
          Deno.removeSignalListener("SIGCONT", onContinue);
        }
        if (left === false) return void (busy = false);
        if (continued) return busy = false, resume(signal);
        this.#listen(false);
        if (isWindows()) Deno.exit(130);
        if (stops === "job") Deno.kill(0, "SIGSTOP");
        else Deno.kill(Deno.pid, signal);
        // The signal takes effect on another thread. Nothing may take the terminal again meanwhile.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SURVIVAL_MS / 2);
        setTimeout(
          () => (busy = false, this.#listen(this.#wanted), resume(signal)),
          SURVIVAL_MS / 2,
        );
      });
    }
  }

  arm(armed: boolean): void {
    this.#listen(this.#wanted = armed);
  }

  #listen(armed: boolean): void {
    if (armed === this.#armed) return;
    this.#armed = armed;
    for (const [signal, listener] of this.#listeners) {
      if (armed) Deno.addSignalListener(signal, listener);
      else Deno.removeSignalListener(signal, listener);
    }
  }
}

/** Whether a failed write is only a full buffer. Any other failure means that the reader has gone. */
export function wouldBlock(error: unknown): boolean {
  const { name, code } = error as { name?: string; code?: string };
  return name === "WouldBlock" || name === "Interrupted" || code === "EAGAIN";
}
