// A shell in a tmux server of its own.
import { TERMINAL_ENV } from "./pty.ts";
import { ROOT, scratch } from "./scripts.ts";
import { until } from "./until.ts";

export const quote = (words: string[]): string => words.map((word) => `'${word}'`).join(" ");

export class Tmux {
  /** The socket is named from here, since its path may have only some 100 bytes. */
  readonly #folder = scratch();

  constructor(rows: number, cols: number) {
    const shell = "env PS1='$ ' HISTFILE= bash --norc --noprofile";
    this.run(
      "-f",
      "/dev/null",
      "new-session",
      "-d",
      "-c",
      ROOT,
      "-x",
      `${cols}`,
      "-y",
      `${rows}`,
      shell,
    );
  }

  run(...args: string[]): string {
    const { success, stdout, stderr } = new Deno.Command("tmux", {
      args: ["-u", "-S", "./socket", ...args],
      cwd: this.#folder,
      env: TERMINAL_ENV,
    }).outputSync();
    if (!success) throw new Error(`tmux ${args[0]}: ${new TextDecoder().decode(stderr)}`);
    return new TextDecoder().decode(stdout);
  }

  /** Presses keys by tmux's names for them. */
  press(...keys: string[]): void {
    this.run("send-keys", ...keys);
  }

  enter(line: string): void {
    this.press("-l", `${line}\r`);
  }

  get text(): string {
    return this.run("capture-pane", "-p").trimEnd();
  }

  /** The values of tmux's format variables. */
  ask(...names: string[]): string[] {
    return this.run("display", "-p", names.map((name) => `#{${name}}`).join(" ")).trim().split(" ");
  }

  until<T>(look: () => T): Promise<T> {
    return until(look, () => this.text);
  }

  async shows(wanted: string | RegExp): Promise<void> {
    await this.until(() =>
      typeof wanted === "string" ? this.text.includes(wanted) : wanted.test(this.text)
    );
  }

  [Symbol.dispose](): void {
    this.run("kill-server");
  }
}
