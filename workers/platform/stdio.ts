// The process's standard streams, and its terminal.
import {
  type BlockingSwitch,
  findBlockingSwitch,
  makeBlocking,
  readingInto,
  windowSizeOf,
} from "./private_parts.ts";
import { isPermitted, isWindows, nodeModule, nodeProcess, raise } from "./process.ts";
import { listenForSignal } from "./signals.ts";
import { sleepSync } from "./threads.ts";

export type OutputName = "stdout" | "stderr";
/** A way to the terminal. */
export type TerminalName = "stdin" | OutputName | "/dev/tty";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

export function isTerminal(name: OutputName | "stdin"): boolean {
  return Deno[name].isTerminal();
}

/** The standard stream that a value stands for: its descriptor, its object, or its web stream. */
export function standardStreamOf(value: unknown): OutputName | "stdin" | undefined {
  const descriptor = typeof value === "number" ? value : (value as { fd?: number } | null)?.fd;
  for (const name of ["stdin", "stdout", "stderr"] as const) {
    if (descriptor === DESCRIPTORS[name] || value === Deno[name]) return name;
  }
  if (value instanceof ReadableStream) return value === Deno.stdin.readable ? "stdin" : undefined;
  if (!(value instanceof WritableStream)) return undefined;
  return (["stdout", "stderr"] as const).find((name) => value === Deno[name].writable);
}

/** Whether /dev/tty is there, and may be opened for this use. */
export function canOpenTty(use: "read" | "write"): boolean {
  if (isWindows() || !isPermitted({ name: use, path: "/dev/tty" })) return false;
  try {
    Deno.openSync("/dev/tty", { [use]: true }).close();
    return true;
  } catch {
    return false;
  }
}

/** The terminal's size, if any standard stream is a terminal that has one. */
export function terminalSize(): { rows: number; cols: number } | undefined {
  try {
    const { rows, columns } = Deno.consoleSize();
    return { rows, cols: columns };
  } catch {
    return undefined;
  }
}

/** The size of /dev/tty, for when no standard stream leads there. It takes every permission. */
export function ttySize(): { rows: number; cols: number } | undefined {
  try {
    const [stream, close] = openTtyStream("/dev/tty", {});
    const size = windowSizeOf(stream);
    close();
    return size;
  } catch {
    return undefined;
  }
}

// Writing

const LINE_FEED = 0x0a;
/** Rust's standard library takes a shorter write to stdout into a buffer, and flushes that. */
const BUFFER_BYTES = 1024;
const NOTHING = new Uint8Array(0);

/** The words of an output's state: how many bytes the runtime has buffered, and how it blocks. */
const BUFFERED = 0;
const BLOCKING = 1;
const AS_FOUND = 0;
const FOUND_NON_BLOCKING = 1;
const MADE_NON_BLOCKING = 2;

/** The start of `bytes` that `Output` can write: a line without its line feed, or that alone. */
export function upToLineFeed(bytes: Uint8Array): Uint8Array {
  const at = bytes.indexOf(LINE_FEED);
  return at < 0 ? bytes : bytes.subarray(0, Math.max(1, at));
}

type Target = Pick<Deno.FsFile, "write" | "writeSync" | "close">;

/** Node's streams take these for arguments. */
const ON = true;
const OFF = false;

/**
 * Writes that say exactly how many bytes went out, even when the descriptor does not block.
 *
 * Deno's stdout is line-buffered. When a write is refused, some of its bytes may be in that buffer
 * all the same, and nothing says how many. The count is known only for a write with no line feed in
 * it, or nothing else: all of a short one is buffered, and none of any other. Buffered bytes count
 * as not written until a later call has flushed them.
 */
export class Output {
  readonly #name: OutputName | "/dev/tty";
  readonly #state: Int32Array;
  #target: Target | undefined;
  #setBlocking: BlockingSwitch | undefined;

  /** `state` is two words, common to all threads that write. They must take turns. */
  constructor(name: OutputName | "/dev/tty", state: Int32Array = new Int32Array(2)) {
    this.#name = name;
    this.#state = state;
  }

  #open(): Target {
    this.#target = this.#name === "/dev/tty"
      ? Deno.openSync("/dev/tty", { write: true })
      : Deno[this.#name];
    return this.#target;
  }

  /** Returns how many bytes went out: 0 if there is no room. Throws if nobody reads any more. */
  writeSync(bytes: Uint8Array): number {
    const offered = this.#state[BUFFERED] === 0 ? bytes : NOTHING;
    try {
      const count = (this.#target ?? this.#open()).writeSync(offered);
      return offered === NOTHING ? this.#noteFlushed() : count;
    } catch (error) {
      return this.#noteRefused(offered, error);
    }
  }

  /** As `writeSync`, on another thread. */
  async write(bytes: Uint8Array): Promise<number> {
    // A copy, since the runtime's other thread may not take shared memory.
    const offered = this.#state[BUFFERED] === 0 ? bytes.slice() : NOTHING;
    try {
      const count = await (this.#target ?? this.#open()).write(offered);
      return offered === NOTHING ? this.#noteFlushed() : count;
    } catch (error) {
      return this.#noteRefused(offered, error);
    }
  }

  #noteFlushed(): number {
    const flushed = this.#state[BUFFERED]!;
    this.#state[BUFFERED] = 0;
    return flushed;
  }

  #noteRefused(offered: Uint8Array, error: unknown): 0 {
    const { name, code } = error as { name?: string; code?: string };
    if (name !== "WouldBlock" && name !== "Interrupted" && code !== "EAGAIN") throw error;
    if (code !== "EAGAIN") return 0;
    Atomics.compareExchange(this.#state, BLOCKING, AS_FOUND, FOUND_NON_BLOCKING);
    const isBuffered = this.#name === "stdout" && offered.length < BUFFER_BYTES &&
      offered[0] !== LINE_FEED;
    if (isBuffered) this.#state[BUFFERED]! += offered.length;
    return 0;
  }

  /**
   * Makes the main thread's write return, if it is blocked. `hasReturned` blocks for a moment.
   *
   * The descriptor is made non-blocking for that moment, and a signal that does nothing has the
   * kernel look at it again. A write that blocks shows how it was found, which nothing else tells.
   */
  interruptWrite(hasReturned: () => boolean): void {
    if (this.#name === "/dev/tty" || isWindows() || this.#state[BLOCKING] !== AS_FOUND) return;
    // Without the switch, the write ends when the terminal reads again.
    this.#setBlocking ??= findBlockingSwitch(DESCRIPTORS[this.#name]);
    if (!this.#setBlocking) return;
    const stopListening = listenForSignal("SIGURG", () => {});
    try {
      if (hasReturned()) return;
      if (Atomics.compareExchange(this.#state, BLOCKING, AS_FOUND, MADE_NON_BLOCKING)) return;
      this.#setBlocking({ blocks: false });
      raise("SIGURG");
      hasReturned();
      this.#setBlocking({ blocks: true });
      Atomics.store(this.#state, BLOCKING, AS_FOUND);
    } catch {
      // A switch that fails is as good as none.
    } finally {
      stopListening?.();
    }
  }

  close(): void {
    if (this.#name === "/dev/tty") this.#target?.close();
    this.#target = undefined;
  }
}

/** Blocks until all of `bytes` is written. For when no screen is open. */
export function writeAll(name: OutputName, bytes: Uint8Array): void {
  const output = new Output(name);
  for (let done = 0; done < bytes.length;) {
    const count = output.writeSync(upToLineFeed(bytes.subarray(done)));
    if (count === 0) sleepSync(1);
    done += count;
  }
}

// Reading
//
// It goes through Node's streams, which can stop: a cancelled read of `Deno.stdin` still swallows
// the next input, and so does a stream that is only paused, unless it is given its buffers.

/** Blocks for the next byte of stdin. Undefined at its end. */
export function readByte(): number | undefined {
  const byte = new Uint8Array(1);
  return Deno.stdin.readSync(byte) ? byte[0] : undefined;
}

interface NodeInput {
  on(event: string, listener: (bytes: Uint8Array) => void): void;
  removeListener(event: string, listener: (bytes: Uint8Array) => void): void;
  pause(): void;
  resume(): void;
  destroy(): void;
  ref?(): void;
  unref?(): void;
  setRawMode(raw: boolean): void;
}

interface NodeTty {
  ReadStream: new (descriptor: number, options?: object) => NodeInput;
}

interface NodeFs {
  openSync(path: string, flags: string): number;
  closeSync(descriptor: number): void;
}

export interface InputListener {
  /** The bytes are good only during the call. */
  receive(bytes: Uint8Array): void;
  ended(): void;
  /** Whether the next read may take all that waits. Otherwise it takes one byte. */
  readonly readsInBulk: boolean;
}

export interface InputReader {
  /** Reads until `pause`. With `keepsAlive`, the program does not end meanwhile. */
  read(options: { keepsAlive: boolean }): void;
  pause(): void;
  close(): void;
}

const BULK_BYTES = 1 << 12;

/** A descriptor from which Node can read /dev/tty, and whether it is a new one. */
function ttyDescriptor(): { descriptor: number; isNew: boolean } {
  // Node takes a descriptor of the program's own only with every permission. An output that is the
  // terminal can be read too, unless the shell has redirected it there, as it seldom does stderr.
  const kinds = ["read", "write", "net", "env", "sys", "run", "ffi"] as const;
  if (kinds.every((name) => isPermitted({ name }))) {
    return { descriptor: nodeModule<NodeFs>("fs").openSync("/dev/tty", "r"), isNew: true };
  }
  return { descriptor: DESCRIPTORS[isTerminal("stderr") ? "stderr" : "stdout"], isNew: false };
}

/** Opens a stream on the terminal. Returns it, and the call that closes it. */
function openTtyStream(name: TerminalName, options: object): [NodeInput, () => void] {
  const { descriptor, isNew } = name === "/dev/tty"
    ? ttyDescriptor()
    : { descriptor: DESCRIPTORS[name], isNew: false };
  const stream = new (nodeModule<NodeTty>("tty").ReadStream)(descriptor, options);
  return [stream, () => {
    // Node opens the terminal again by name. Where it may not, as after `su`, it has made the
    // shell's own descriptor non-blocking.
    makeBlocking(stream);
    stream.destroy();
    if (isNew) nodeModule<NodeFs>("fs").closeSync(descriptor);
  }];
}

/** A reader of the terminal that takes no byte more than it is asked for. It starts paused. */
export function openTerminalInput(name: TerminalName, listener: InputListener): InputReader {
  const bulk = new Uint8Array(BULK_BYTES);
  const single = new Uint8Array(1);
  let isReading = false;
  const nextBuffer = (): Uint8Array => listener.readsInBulk ? bulk : single;
  const take = (bytes: Uint8Array): boolean => {
    listener.receive(bytes);
    return isReading;
  };
  const [stream, close] = openTtyStream(name, readingInto(nextBuffer, take));
  // On Windows a stream reads by lines, and loses input, unless it has set the mode itself.
  if (isWindows()) stream.setRawMode(ON);
  stream.pause();
  stream.on("data", (bytes) => listener.receive(bytes));
  stream.on("end", () => listener.ended());
  stream.on("error", () => listener.ended());
  return {
    read({ keepsAlive }): void {
      if (keepsAlive) stream.ref?.();
      else stream.unref?.();
      if (!isReading) stream.resume();
      isReading = true;
    },
    pause(): void {
      isReading = false;
      stream.pause();
    },
    close(): void {
      isReading = false;
      // First, since a change of mode does not stop a read that is under way.
      stream.pause();
      if (isWindows()) stream.setRawMode(OFF);
      close();
    },
  };
}

/** A reader of a stdin that is no terminal. It starts paused. */
export function openPipedInput(listener: InputListener): InputReader {
  const stream = nodeProcess().stdin as NodeInput & { readableEnded: boolean };
  const receive = (bytes: Uint8Array): void => listener.receive(bytes);
  const ended = (): void => listener.ended();
  const events = [["data", receive], ["end", ended], ["error", ended]] as const;
  for (const [event, handler] of events) stream.on(event, handler);
  stream.pause();
  if (stream.readableEnded) queueMicrotask(ended);
  return {
    read({ keepsAlive }): void {
      if (keepsAlive) stream.ref?.();
      else stream.unref?.();
      stream.resume();
    },
    pause: () => stream.pause(),
    close(): void {
      for (const [event, handler] of events) stream.removeListener(event, handler);
      stream.pause();
      stream.ref?.();
    },
  };
}

// The driver

/**
 * The switch for the terminal's driver. The runtime remembers the settings that it found for each
 * thread apart, so only the thread that changed them can put them back.
 */
export interface DriverSwitch {
  setRaw(options: { raisesSignals: boolean }): void;
  restore(): void;
  close(): void;
}

/** Whether the driver can hand over keys at once and still raise a signal for Ctrl+C. */
export function hasCbreak(name: TerminalName): boolean {
  return !isWindows() && (name === "stdin" || name === "/dev/tty");
}

export function openDriver(name: TerminalName): DriverSwitch {
  // At its exit Deno puts back the mode that the first stream to change it found. On Windows each
  // reader changes it, so the driver has to be such a stream too, and find the shell's mode.
  if (name === "stdout" || name === "stderr" || isWindows()) {
    const [stream, close] = openTtyStream(name, {});
    return { setRaw: () => stream.setRawMode(ON), restore: () => stream.setRawMode(OFF), close };
  }
  const file = name === "stdin" ? undefined : Deno.openSync(name);
  const driver = file ?? Deno.stdin;
  return {
    setRaw: ({ raisesSignals }) => driver.setRaw(ON, { cbreak: raisesSignals }),
    restore: () => driver.setRaw(OFF),
    close: () => file?.close(),
  };
}
