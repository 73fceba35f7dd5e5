// Asking for a line of text.
import type { Text } from "../../core/cells/text.ts";
import { fitText } from "../../core/cells/text_fitting.ts";
import { checkString } from "../../core/widgets/parts/values.ts";
import { Input } from "../../core/widgets/text/input.ts";
import { FAILED_MARK } from "./live_rows.ts";
import { type Answer, askQuestion, type PromptOptions } from "./question.ts";

/** Options for {@linkcode ask}. */
export interface AskOptions extends PromptOptions {
  /** The answer if nothing is typed. */
  default?: string;
  /** Hides what is typed, as for a password. */
  mask?: boolean;
  /** Says what is wrong with an answer, which is then asked for again; or gives undefined. */
  validate?: (answer: string) => string | undefined;
}

/** Of one length, so that the scrollback does not tell a password's. */
const HIDDEN = "••••••••";
/** A huge paste is given to the program whole, but not left in the scrollback. */
const MAX_SHOWN_WIDTH = 200;

/**
 * Asks for a line of text. Escape, or the end of the input, gives undefined.
 *
 * ```ts
 * import { ask } from "@mullion/curses/prompts";
 *
 * const port = await ask("Port", {
 *   default: "8000",
 *   validate: (answer) => /^\d+$/.test(answer) ? undefined : "Give a number",
 * });
 * console.log(port);
 * ```
 */
export async function ask(message: Text, options: AskOptions = {}): Promise<string | undefined> {
  const { default: fallback = "", mask = false, validate } = options;
  checkString("default to", fallback);
  const shownFallback = mask && fallback !== "" ? HIDDEN : fallback;
  const input = new Input({ mask, placeholder: shownFallback });
  let problem = "";

  function parse(line: string): Answer<string> | string {
    const value = line === "" ? fallback : line;
    const complaint = validate?.(value);
    if (complaint === undefined || complaint === "") {
      return { value, shown: mask ? HIDDEN : fitText(value, MAX_SHOWN_WIDTH) };
    }
    checkString("show what validate returned,", complaint);
    return complaint;
  }

  return await askQuestion(message, {
    input,
    below: {
      height: () => problem === "" ? 0 : 1,
      draw: (window) => window.putFitted(0, 0, window.cols, [FAILED_MARK, problem]),
    },
    bindings: (answer) => ({
      accept: {
        keys: ["enter"],
        run(): void {
          const parsed = parse(input.value);
          if (typeof parsed === "string") problem = parsed;
          else answer(parsed);
        },
      },
    }),
    handle(event): void {
      if (input.handle(event)) problem = "";
    },
    plainHint: fallback === "" ? "" : `(${shownFallback})`,
    parse,
  }, options);
}
