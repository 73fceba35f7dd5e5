// A program in a real pseudo-terminal, with libvterm at the far end. Linux only.
import { Emulator } from "./emulator.ts";
import { until } from "./until.ts";

const SYMBOLS = {
  posix_openpt: { parameters: ["i32"], result: "i32" },
  unlockpt: { parameters: ["i32"], result: "i32" },
  ptsname_r: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  ioctl: { parameters: ["i32", "u64", "buffer"], result: "i32" },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  poll: { parameters: ["buffer", "u64", "i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  write: { parameters: ["i32", "buffer", "usize"], result: "i32" },
} as const;
/** O_RDWR, O_NOCTTY, O_NONBLOCK and O_CLOEXEC. */
const OPEN_FLAGS = 0o2 | 0o400 | 0o4000 | 0o2000000;
const TIOCSWINSZ = 0x5414n;
const FIONREAD = 0x541bn;
const ICANON = 2;
const POLLIN = 1;

export const TERMINAL_ENV = {
  TERM: "xterm-256color",
  LC_ALL: "C.UTF-8",
  NO_COLOR: "",
  COLORTERM: "",
  TERM_PROGRAM: "",
};

export interface PtyOptions {
  rows?: number;
  cols?: number;
  env?: Record<string, string>;
  cwd?: string;
}

function withoutPictures(bytes: Uint8Array): Uint8Array {
  // deno-lint-ignore no-control-regex
  const text = String.fromCharCode(...bytes).replace(/\x1b_G[^\x1b]*\x1b\\/g, "");
  return Uint8Array.from(text, (byte) => byte.charCodeAt(0));
}

export class Pty {
  readonly emulator: Emulator;
  readonly child: Deno.ChildProcess;
  /** All that was read, one byte to a character. */
  output = "";
  /** The most that is read at a time; `Infinity` for all there is. */
  bytesPerPoll = Infinity;
  /** Whether the terminal answers queries. */
  answers = true;
  /** How long its answers take. */
  answerDelayMs = 0;
  /** More answers than the emulator has, by the query that gets each. */
  extraAnswers: Record<string, string> = {};
  status: number | undefined;
  readonly #library = Deno.dlopen("libc.so.6", SYMBOLS);
  readonly #c = this.#library.symbols;
  readonly #slave: number;
  readonly #shellSettings: string;
  readonly #buffer = new Uint8Array(1 << 16);
  readonly #dueAnswers: { at: number; answer: string | Uint8Array }[] = [];
  /** Set once it has called itself kitty, whose pictures libvterm would print. */
  #isKitty = false;
  #master: number;
  #unsent = new Uint8Array(0);

  constructor(command: string[], { rows = 10, cols = 40, env, cwd }: PtyOptions = {}) {
    this.emulator = new Emulator(rows, cols);
    this.#master = this.#c.posix_openpt(OPEN_FLAGS);
    this.#c.unlockpt(this.#master);
    // Tests run on several threads, and plain ptsname has one buffer for them all.
    const name = new Uint8Array(64);
    this.#c.ptsname_r(this.#master, name, BigInt(name.length));
    const path = new TextDecoder().decode(name.subarray(0, name.indexOf(0)));
    this.#slave = this.#c.open(new TextEncoder().encode(`${path}\0`), OPEN_FLAGS);
    this.#setSize(rows, cols);
    this.#shellSettings = this.#settings().join();
    this.child = new Deno.Command("sh", {
      args: ["-c", 'exec setsid -c "$@" <>"$0" >&0 2>&0', path, ...command],
      env: { ...TERMINAL_ENV, ...env },
      cwd,
    }).spawn();
    this.child.status.then(({ code }) => {
      this.status = code;
    });
  }

  /** What `stty -g` prints. */
  #settings(): Uint32Array {
    const termios = new Uint32Array(16);
    this.#c.tcgetattr(this.#slave, termios);
    return termios;
  }

  #setSize(rows: number, cols: number): void {
    this.#c.ioctl(this.#master, TIOCSWINSZ, Uint16Array.of(rows, cols, 0, 0));
  }

  resize(rows: number, cols: number): void {
    if (rows > 0) this.emulator.resize(rows, cols);
    this.#setSize(rows, cols);
  }

  get isRaw(): boolean {
    return (this.#settings()[3]! & ICANON) === 0;
  }

  /** What the terminal has been left with that the shell did not have. */
  get leftovers(): string[] {
    const modes = new Map<string, boolean>();
    // deno-lint-ignore no-control-regex
    for (const [, mode, state] of this.output.matchAll(/\x1b\[\?(\d+)([hl])/g)) {
      modes.set(mode!, state === (mode === "25" || mode === "7" ? "l" : "h"));
    }
    const changed = [...modes].filter(([, on]) => on).map(([mode]) => `mode ${mode}`);
    return this.#settings().join() === this.#shellSettings ? changed : [...changed, "stty"];
  }

  /** How many bytes the shell would read next, once Enter is pressed. */
  async unreadInput(): Promise<number> {
    const count = new Int32Array(1);
    this.send("\n");
    await this.until(() => this.#c.ioctl(this.#slave, FIONREAD, count) === 0 && count[0]! > 0);
    return count[0]! - 1;
  }

  send(input: string | Uint8Array): void {
    if (typeof input === "string" && input.includes("|kitty(")) this.#isKitty = true;
    const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
    if (bytes.length > 0) this.#unsent = Uint8Array.from([...this.#unsent, ...bytes]);
    this.#deliver();
  }

  #deliver(): void {
    const count = this.#unsent.length &&
      this.#c.write(this.#master, this.#unsent, BigInt(this.#unsent.length));
    if (count > 0) this.#unsent = this.#unsent.slice(count);
  }

  /** Blocks up to `ms` for output, and returns it without showing or keeping it. */
  discard(ms: number): Uint8Array {
    this.#c.poll(Int32Array.of(this.#master, POLLIN), 1n, ms);
    const count = this.#c.read(this.#master, this.#buffer, BigInt(this.#buffer.length));
    return this.#buffer.subarray(0, Math.max(0, count));
  }

  /** Blocks, discarding output, until this byte comes. */
  awaitByte(byte: number): void {
    for (const deadline = Date.now() + 10_000; !this.discard(100).includes(byte);) {
      if (Date.now() > deadline) throw new Error(`Gave up waiting for the byte ${byte}`);
    }
  }

  poll(): void {
    for (let left = Math.min(1 << 18, this.bytesPerPoll); left > 0 && this.#master >= 0;) {
      const count = this.#c.read(this.#master, this.#buffer, BigInt(Math.min(left, 1 << 14)));
      if (count <= 0) break;
      const bytes = this.#buffer.subarray(0, count);
      const answer = this.emulator.write(this.#isKitty ? withoutPictures(bytes) : bytes);
      this.output += String.fromCharCode(...bytes);
      left -= count;
      if (this.answers) this.#answer(String.fromCharCode(...bytes), answer);
    }
    while (this.#dueAnswers[0] && this.#dueAnswers[0].at <= Date.now()) {
      this.send(this.#dueAnswers.shift()!.answer);
    }
    this.#deliver();
  }

  #answer(output: string, emulatorsAnswer: Uint8Array): void {
    const at = Date.now() + this.answerDelayMs;
    for (const [query, answer] of Object.entries(this.extraAnswers)) {
      if (output.includes(query)) this.#dueAnswers.push({ at, answer });
    }
    if (emulatorsAnswer.length > 0) this.#dueAnswers.push({ at, answer: emulatorsAnswer });
  }

  /** Resolves once every query so far has had its answer. */
  async answered(): Promise<void> {
    await this.until(() => this.#dueAnswers.length === 0);
  }

  get text(): string {
    return this.emulator.lines().join("\n").trimEnd();
  }

  until<T>(look: () => T): Promise<T> {
    const pollAndLook = (): T => {
      this.poll();
      return look();
    };
    return until(pollAndLook, () => `${look}\nstatus ${this.status}\n${this.text}`);
  }

  /** Sends the same input again and again, until `look` holds. */
  async sendUntil(input: string, look: () => unknown): Promise<void> {
    await this.until(() => {
      this.send(input);
      return look();
    });
  }

  async shows(wanted: string | RegExp): Promise<void> {
    await this.until(() =>
      typeof wanted === "string" ? this.text.includes(wanted) : wanted.test(this.text)
    );
  }

  /** Resolves to the exit status, once all output has been read. */
  async exit(): Promise<number> {
    await this.until(() => this.status !== undefined);
    this.bytesPerPoll = Infinity;
    this.poll();
    return this.status!;
  }

  /** Closes the terminal, as closing its window does. */
  hangUp(): void {
    if (this.#master >= 0) this.#c.close(this.#master);
    this.#master = -1;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    try {
      this.child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    this.hangUp();
    await this.child.status;
    this.#c.close(this.#slave);
    this.#library.close();
    this.emulator[Symbol.dispose]();
  }
}
