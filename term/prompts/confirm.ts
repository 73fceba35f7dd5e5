// Asking for a yes or a no.
import type { Text } from "../../core/cells/text.ts";
import type { Binding } from "../../core/widgets/parts/bindings.ts";
import { Input } from "../../core/widgets/text/input.ts";
import { type Answer, askQuestion, type PromptOptions } from "./question.ts";
import { expectRestOfAnswer } from "./rest_of_answer.ts";

/** Options for {@linkcode confirm}. */
export interface ConfirmOptions extends PromptOptions {
  /** What Enter answers: no, unless this is true. */
  default?: boolean;
}

const YES: Answer<boolean> = { value: true, shown: "yes" };
const NO: Answer<boolean> = { value: false, shown: "no" };

/**
 * Asks for a yes or a no, which `y` and `n` give at once. Escape, or the end of the input, gives
 * undefined. The rest of the word, and one Enter, that follow at once do not reach the next question.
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

  return await askQuestion(message, {
    input: new Input({ placeholder: hint }),
    bindings(answer): Record<string, Binding> {
      const letter = (keys: string[], given: Answer<boolean>, rest: string): Binding => ({
        keys,
        run(): void {
          expectRestOfAnswer(rest);
          answer(given);
        },
      });
      return {
        yes: letter(["y", "Y"], YES, "es"),
        no: letter(["n", "N"], NO, "o"),
        usual: { keys: ["enter"], run: () => answer(answerTo("")!) },
      };
    },
    handle(): void {},
    plainHint: `(${hint})`,
    parse: (line) => answerTo(line.trim()) ?? "Answer yes or no.",
  }, options);
}
