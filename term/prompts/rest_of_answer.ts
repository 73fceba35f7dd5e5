// `y` answers a `confirm` at once, but people type "yes", and Enter. The next question must not take those.
//
// They cannot be waited for, since a key that turned out to be something else could not be given back to
// the shell. So the next question looks out for them.
import type { ScreenEvent } from "../../core/api/events.ts";
import { keyName } from "../../core/widgets/parts/bindings.ts";
import type { Input } from "../../core/widgets/text/input.ts";

/** A key follows at once if it comes this soon after the last, or waits when the question opens. */
const NEXT_KEY_MS = 400;
const WAITING_KEY_MS = 150;

/** The letters that would complete the answer, how many of them have come, and until when one may. */
let rest: { letters: string; count: number; until: number } | undefined;

export function expectRestOfAnswer(letters: string): void {
  rest = { letters, count: 0, until: performance.now() + NEXT_KEY_MS };
}

export function noteQuestionOpened(): void {
  if (rest) rest.until = Math.max(rest.until, performance.now() + WAITING_KEY_MS);
}

/**
 * Whether an event is used up. A letter may as well start the next answer, so it is typed, and taken
 * out of the field again once the word is whole.
 */
export function belongsToLastAnswer(event: ScreenEvent, input: Input): boolean {
  const expected = rest;
  if (!expected || (event.type !== "key" && event.type !== "paste")) return false;
  rest = undefined;
  const key = keyName(event).toLowerCase();
  const isNext = key === "enter" || key === expected.letters[expected.count];
  if (!isNext || performance.now() > expected.until) return false;
  const count = expected.count + 1;
  if (key !== "enter") rest = { ...expected, count, until: performance.now() + NEXT_KEY_MS };
  const isWhole = key === "enter" || count === expected.letters.length;
  if (isWhole) input.value = "";
  return isWhole;
}
