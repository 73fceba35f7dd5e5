// Showing how far some work has got.
import type { Window } from "../../core/api/window.ts";
import type { Text } from "../../core/cells/text.ts";
import { toText } from "../../core/widgets/parts/values.ts";
import { Gauge } from "../../core/widgets/plots/gauge.ts";
import { SPINNER_FRAMES } from "../../core/widgets/plots/spinner.ts";
import { canPrompt } from "../device/stdio_device.ts";
import { DONE_MARK, FAILED_MARK, type LivePart, LiveRows, THEME } from "./live_rows.ts";
import { writePlain } from "./plain_lines.ts";

/** Options for {@linkcode progress}. */
export interface ProgressOptions {
  /** How much there is to do. With none, only a spinner shows. */
  total?: number;
}

/**
 * Work that is being shown. Disposing of it ends it: as done if `value` has reached `total`, as
 * failed if it has not, and as neither if there is no total.
 */
export interface Progress extends Disposable {
  /** How much is done. It is cheap to set, and shows even while the program never awaits. */
  value: number;
  /** How much there is to do, if that is known. */
  total: number | undefined;
  /** What the work is called. */
  message: Text;
  /**
   * Prints a line above it, which stays in the scrollback.
   *
   * ```ts
   * import { progress } from "@mullion/curses/prompts";
   *
   * using work = progress("Checking");
   * work.print("3 files have changed");
   * ```
   */
  print(line: Text): void;
  /**
   * Ends it, and leaves a line with a tick and this message, or else its own.
   *
   * ```ts
   * import { progress } from "@mullion/curses/prompts";
   *
   * progress("Connecting").done("Connected");
   * ```
   */
  done(message?: Text): void;
  /**
   * Ends it, and leaves a line with a cross and this message, or else its own.
   *
   * ```ts
   * import { progress } from "@mullion/curses/prompts";
   *
   * progress("Connecting").fail("No answer");
   * ```
   */
  fail(message?: Text): void;
}

const MAX_WIDTH = 80;
const SPINNER_WIDTH = 2;
const ENDED_MARK: Text = { text: "• ", style: THEME.muted };

function checkTotal(total: number | undefined): void {
  if (total === undefined || (Number.isFinite(total) && total >= 0)) return;
  throw new RangeError(`Cannot show progress towards ${total}: give a number, 0 or more`);
}

class ProgressRow implements Progress, LivePart {
  #value = 0;
  #total: number | undefined;
  #message: Text;
  /** Undefined if there is no terminal, and after the end. */
  #live: LiveRows | undefined;
  #hasEnded = false;

  constructor(message: Text, total: number | undefined) {
    checkTotal(total);
    this.#message = toText(message);
    this.#total = total;
    if (!canPrompt()) return;
    this.#live = LiveRows.show(this);
    this.#live.refresh();
  }

  get value(): number {
    return this.#value;
  }

  set value(value: number) {
    this.#value = value;
    this.#live?.refreshSoon();
  }

  get total(): number | undefined {
    return this.#total;
  }

  set total(total: number | undefined) {
    checkTotal(total);
    this.#total = total;
    this.#live?.refresh();
  }

  get message(): Text {
    return this.#message;
  }

  set message(message: Text) {
    this.#message = toText(message);
    // It is drawn at once, since it often names a step that is about to block the thread.
    this.#live?.refresh();
  }

  height(): number {
    return 1;
  }

  /** The compositor turns the spinner. */
  draw(window: Window): void {
    const rest = window.put(0, 0, SPINNER_FRAMES[0]!, THEME.accent).region({ x: SPINNER_WIDTH });
    if (this.#total === undefined) return void rest.putFitted(0, 0, rest.cols, this.#message);
    const gauge = new Gauge({ label: this.#message, value: this.#value, max: this.#total });
    gauge.draw(rest.region({ cols: Math.min(rest.cols, MAX_WIDTH - SPINNER_WIDTH) }));
  }

  print(line: Text): void {
    if (this.#live) this.#live.screen.print(line);
    else writePlain([line, "\n"]);
  }

  done(message: Text = this.#message): void {
    this.#end(DONE_MARK, message, ": done");
  }

  fail(message: Text = this.#message): void {
    this.#end(FAILED_MARK, message, ": failed");
  }

  [Symbol.dispose](): void {
    if (this.#total === undefined) this.#end(ENDED_MARK, this.#message, "");
    else if (this.#value >= this.#total) this.done();
    else this.fail([this.#message, ` (${this.#value} of ${this.#total})`]);
  }

  /** On a terminal the line starts with `mark`, and as a plain line it ends with `outcome`. */
  #end(mark: Text, message: Text, outcome: string): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    if (this.#live) this.#live.remove(this, [mark, toText(message)]);
    else writePlain([toText(message), outcome, "\n"]);
    this.#live = undefined;
  }
}

/**
 * Shows a progress bar, or with no `total` a spinner, until it is ended. Several can show at once.
 *
 * ```ts
 * import { progress } from "@mullion/curses/prompts";
 *
 * const files = ["a.txt", "b.txt", "c.txt"];
 * using copying = progress("Copying", { total: files.length });
 * for (const file of files) {
 *   copying.print(file);
 *   copying.value++;
 * }
 * ```
 */
export function progress(message: Text, { total }: ProgressOptions = {}): Progress {
  return new ProgressRow(message, total);
}
