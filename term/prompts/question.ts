// Putting a question: on the terminal if there is one, and else in plain lines.
import type { ScreenEvent } from "../../core/api/events.ts";
import { splitRows } from "../../core/api/layout.ts";
import type { Window } from "../../core/api/window.ts";
import { plainText, type Text, textWidth } from "../../core/cells/text.ts";
import { wrapText } from "../../core/cells/text_fitting.ts";
import { type Binding, runBindings } from "../../core/widgets/parts/bindings.ts";
import { toText } from "../../core/widgets/parts/values.ts";
import type { Frame } from "../../core/widgets/parts/widget.ts";
import type { Input } from "../../core/widgets/text/input.ts";
import { isTerminal } from "../../workers/platform/stdio.ts";
import { App } from "../app/app.ts";
import { canPrompt } from "../device/stdio_device.ts";
import { DONE_MARK, FAILED_MARK, type LivePart, LiveRows, THEME } from "./live_rows.ts";
import { readLine, writePlain } from "./plain_lines.ts";
import { belongsToLastAnswer, noteQuestionOpened } from "./rest_of_answer.ts";

/** What every question can be given. */
export interface PromptOptions {
  /** Ends the question as Escape does. It cannot end the wait for a plain line. */
  signal?: AbortSignal;
}

/** An answer, with the text that stands for it in the scrollback. */
export interface Answer<T> {
  value: T;
  shown: Text;
}

/** What makes one kind of question differ from the others. */
export interface Question<T> {
  /** The field after the message. */
  input: Input;
  /** What is shown under the field, such as a list. */
  below?: LivePart;
  /** Its keys, which come before the field's. One that settles it calls `answer`. */
  bindings(answer: (answer: Answer<T>) => void): Record<string, Binding>;
  /** Takes the events that those leave. By default the field does. */
  handle?(event: ScreenEvent): void;
  /** With no terminal: what to write before the message, and what after it. */
  plainIntro?: Text;
  plainHint: Text;
  /** With no terminal: the answer that a line stands for, or else what is wrong with the line. */
  parse(line: string): Answer<T> | string;
}

const MARK_WIDTH = 2;
const BEFORE_FIELD: Text = { text: " › ", style: { ...THEME.muted, fg: "default" } };

/** Settles when the last question has. They wait their turn, as there is one keyboard. */
let lastTurn: Promise<unknown> = Promise.resolve();

/** Resolves to the answer, or to undefined if the user declines or the input ends. */
export function askQuestion<T>(
  message: Text,
  question: Question<T>,
  { signal }: PromptOptions,
): Promise<T | undefined> {
  const text = toText(message);
  let hasTurn = false;
  const turn = lastTurn.then(() => {
    hasTurn = true;
    if (signal?.aborted) return undefined;
    return canPrompt() ? putOnTerminal(text, question, signal) : putInPlainLines(text, question);
  });
  lastTurn = turn.catch(() => {});
  return new Promise((resolve, reject) => {
    const leaveQueue = (): void => {
      if (!hasTurn) resolve(undefined);
    };
    if (signal?.aborted) leaveQueue();
    signal?.addEventListener("abort", leaveQueue);
    turn.then(resolve, reject).finally(() => signal?.removeEventListener("abort", leaveQueue));
  });
}

/** The message's rows, and what stands before the field: the last of them, if that leaves room. */
function layOut(message: Text, cols: number): { rows: Text[]; prompt: Text } {
  const lines = wrapText(message, Math.max(1, cols - MARK_WIDTH));
  const rows = lines.map((line, y): Text => [
    { text: y === 0 ? "? " : "  ", style: THEME.accent },
    { text: line, style: { fg: "default", bold: true } },
  ]);
  const prompt = [rows.at(-1)!, BEFORE_FIELD];
  if (textWidth(prompt) <= cols * 2 / 3) return { rows: rows.slice(0, -1), prompt };
  return { rows, prompt: [" ", BEFORE_FIELD] };
}

/** `end` is given the answer, or undefined if the user declines. */
function partFor<T>(
  message: Text,
  question: Question<T>,
  end: (answer?: Answer<T>) => void,
): LivePart {
  const { input, below } = question;
  const bindings: Record<string, Binding> = {
    decline: { keys: ["escape"], run: () => end() },
    endOfInput: { keys: ["ctrl+d"], when: () => input.value === "", run: () => end() },
    ...question.bindings(end),
  };
  return {
    focused: true,
    handle(event): boolean {
      if (belongsToLastAnswer(event, input) || runBindings(bindings, event)) return true;
      if (question.handle) question.handle(event);
      else input.handle(event);
      return true;
    },
    height: (cols) => layOut(message, cols).rows.length + 1 + (below?.height(cols) ?? 0),
    draw(window: Window, frame?: Frame): void {
      const { rows, prompt } = layOut(message, window.cols);
      // On a terminal that is too low, the end of the message and a row below the field stay.
      const belowRows = below?.height(window.cols) ?? 0;
      const room = Math.max(0, window.rows - 1 - Math.min(1, belowRows));
      const shown = rows.slice(Math.max(0, rows.length - room));
      const [, field, rest] = splitRows(window.area, [shown.length, 1, belowRows]);
      shown.forEach((row, y) => window.put(y, 0, row));
      input.prompt = prompt;
      input.draw(window.region(field));
      below?.draw(window.region(rest), frame);
    },
  };
}

async function putOnTerminal<T>(
  message: Text,
  question: Question<T>,
  signal: AbortSignal | undefined,
): Promise<T | undefined> {
  let answer: Answer<T> | undefined;
  const quit = (): void => app.quit();
  const part = partFor(message, question, (given) => {
    answer = given;
    quit();
  });
  const live = LiveRows.show(part);
  const app = new App(live.screen, live);
  app.theme = THEME;
  signal?.addEventListener("abort", quit);
  try {
    const run = app.run();
    noteQuestionOpened();
    await run;
  } finally {
    signal?.removeEventListener("abort", quit);
    const outcome = answer
      ? { text: answer.shown, style: THEME.accent }
      : { text: "cancelled", style: THEME.muted };
    const asked = { text: message, style: { bold: true } };
    live.remove(part, [answer ? DONE_MARK : FAILED_MARK, asked, BEFORE_FIELD, outcome]);
  }
  return answer?.value;
}

function putInPlainLines<T>(message: Text, question: Question<T>): T | undefined {
  // A terminal echoes the line and its end. Elsewhere the transcript needs them written.
  const isEchoed = isTerminal("stdin") && isTerminal("stderr");
  const hint = plainText(question.plainHint) === "" ? "" : [" ", question.plainHint];
  writePlain(question.plainIntro ?? "");
  while (true) {
    writePlain([message, hint, " > "]);
    const line = readLine();
    if (line === undefined) {
      writePlain("\n");
      return undefined;
    }
    const answer = question.parse(line);
    if (typeof answer === "string") {
      writePlain([isEchoed ? "" : "\n", answer, "\n"]);
      continue;
    }
    if (!isEchoed) writePlain([answer.shown, "\n"]);
    return answer.value;
  }
}
