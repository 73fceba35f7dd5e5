// Putting a question: on the terminal if there is one, and else in plain lines.
import type { ScreenEvent } from "../../core/api/events.ts";
import { splitRows } from "../../core/api/layout.ts";
import type { Window } from "../../core/api/window.ts";
import { plainText, type Text, textWidth } from "../../core/cells/text.ts";
import { wrapText } from "../../core/cells/text_fitting.ts";
import type { Input } from "../../core/widgets/input.ts";
import { keyOf, STYLES, toText } from "../../core/widgets/widget.ts";
import { isTerminal } from "../../workers/platform/stdio.ts";
import { canPrompt } from "../device/stdio_device.ts";
import { DONE_MARK, FAILED_MARK, type LivePart, LiveRows } from "./live_rows.ts";
import { readLine, writePlain } from "./plain_lines.ts";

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
  /** Whether it has work left, and so must be drawn again without an event. */
  isBusy?(): boolean;
  /** Gives the answer if this event settles it. */
  handle(event: ScreenEvent): Answer<T> | undefined;
  /** With no terminal: what to write before the message, and what after it. */
  plainIntro?: Text;
  plainHint: Text;
  /** With no terminal: the answer that a line stands for, or else what is wrong with the line. */
  parse(line: string): Answer<T> | string;
}

const MARK_WIDTH = 2;
const BEFORE_FIELD: Text = { text: " › ", style: { ...STYLES.muted, fg: "default" } };

/** Settles when the last question has. They wait their turn, as there is one keyboard. */
let lastTurn: Promise<unknown> = Promise.resolve();

/** Resolves to the answer, or to undefined if the user declines or the input ends. */
export function put<T>(
  message: Text,
  question: Question<T>,
  { signal }: PromptOptions,
): Promise<T | undefined> {
  const text = toText(message);
  const turn = lastTurn.then(() => {
    if (signal?.aborted) return undefined;
    return canPrompt() ? putOnTerminal(text, question, signal) : putInPlainLines(text, question);
  });
  lastTurn = turn.catch(() => {});
  return turn;
}

/** The message's rows, and what stands before the field: the last of them, if that leaves room. */
function layOut(message: Text, cols: number): { rows: Text[]; prompt: Text } {
  const lines = wrapText(message, Math.max(1, cols - MARK_WIDTH));
  const rows = lines.map((line, y): Text => [
    { text: y === 0 ? "? " : "  ", style: STYLES.accent },
    { text: line, style: { fg: "default", bold: true } },
  ]);
  const prompt = [rows.at(-1)!, BEFORE_FIELD];
  if (textWidth(prompt) <= cols * 2 / 3) return { rows: rows.slice(0, -1), prompt };
  return { rows, prompt: [" ", BEFORE_FIELD] };
}

function partFor<T>(message: Text, { input, below }: Question<T>): LivePart {
  return {
    height: (cols) => layOut(message, cols).rows.length + 1 + (below?.height(cols) ?? 0),
    draw(window: Window): void {
      const { rows, prompt } = layOut(message, window.cols);
      // On a terminal that is too low, the end of the message and a row below the field stay.
      const belowRows = below?.height(window.cols) ?? 0;
      const room = Math.max(0, window.rows - 1 - Math.min(1, belowRows));
      const shown = rows.slice(Math.max(0, rows.length - room));
      const [, field, rest] = splitRows(window.area, [shown.length, 1, belowRows]);
      shown.forEach((row, y) => window.put(y, 0, row));
      input.prompt = prompt;
      input.draw(window.region(field));
      below?.draw(window.region(rest));
    },
  };
}

function declines(event: ScreenEvent, input: Input): boolean {
  const key = keyOf(event);
  return key === "escape" || (key === "ctrl+d" && input.value === "");
}

async function putOnTerminal<T>(
  message: Text,
  question: Question<T>,
  signal: AbortSignal | undefined,
): Promise<T | undefined> {
  const part = partFor(message, question);
  const live = LiveRows.show(part);
  let answer: Answer<T> | undefined;
  try {
    while (!answer && !signal?.aborted) {
      live.draw();
      const isBusy = question.isBusy?.();
      const event = await live.screen.nextEvent(isBusy ? 0 : Infinity, { signal });
      if (event ? declines(event, question.input) : !isBusy) break;
      answer = event && question.handle(event);
    }
  } finally {
    const outcome = answer
      ? { text: answer.shown, style: STYLES.accent }
      : { text: "cancelled", style: STYLES.muted };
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
