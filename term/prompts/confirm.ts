// Asking for a yes or a no.
import type { Text } from "../../core/cells/text.ts";
import { Input } from "../../core/widgets/input.ts";
import { keyOf } from "../../core/widgets/widget.ts";
import { type Answer, type PromptOptions, put } from "./question.ts";

/** Options for {@linkcode confirm}. */
export interface ConfirmOptions extends PromptOptions {
  /** What Enter answers: no, unless this is true. */
  default?: boolean;
}

const YES: Answer<boolean> = { value: true, shown: "yes" };
const NO: Answer<boolean> = { value: false, shown: "no" };

/**
 * Asks for a yes or a no, which `y` and `n` give at once. Escape, or the end of the input, gives
 * undefined.
 *
 * ```ts
 * import { confirm } from "@mullion/curses/prompts";
 *
 * if (await confirm("Overwrite notes.txt?")) console.log("overwritten");
 * ```
 */
export async function confirm(
  message: Text,
  options: ConfirmOptions = {},
): Promise<boolean | undefined> {
  const hint = options.default ? "Y/n" : "y/N";

  function answerTo(word: string): Answer<boolean> | undefined {
    if (word === "") return options.default ? YES : NO;
    if (/^y(es)?$/i.test(word)) return YES;
    return /^no?$/i.test(word) ? NO : undefined;
  }

  return await put(message, {
    input: new Input({ placeholder: hint }),
    handle(event): Answer<boolean> | undefined {
      const key = keyOf(event);
      if (key === "") return undefined;
      return answerTo(key === "enter" ? "" : key);
    },
    plainHint: `(${hint})`,
    parse: (line) => answerTo(line.trim()) ?? "Answer yes or no.",
  }, options);
}
