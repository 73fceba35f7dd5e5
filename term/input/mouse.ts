// What mouse reports mean, in xterm's SGR form, rxvt's, and the old one of three bytes.
import type { MouseEvent } from "../../core/api/events.ts";
import { ALT, CTRL, modifiersOf, SHIFT } from "./keys.ts";

// A report's code holds the button in its two lowest bits and its two highest, and these between.
const MODIFIER_SHIFT = 2;
const MOTION = 32;
/** The older forms add this to the code, to make a printable byte of it. */
const OFFSET = 32;
const MAX_POSITION = 0x7fff;

// deno-fmt-ignore
const BUTTONS = [
  "left", "middle", "right", "none",
  "up", "down", "wheelLeft", "wheelRight",
  "back", "forward",
] as const;
const NO_BUTTON = 3;
/** What rxvt-unicode reports for a move, until some button has been used. */
const RXVT_FIRST_MOVE = 31;
const FIRST_WHEEL = 4;
const LAST_WHEEL = 7;

function buttonNumber(code: number): number {
  return (code & 3) + 4 * ((code >> 6) & 3);
}

function isWheel(code: number): boolean {
  const number = buttonNumber(code);
  return number >= FIRST_WHEEL && number <= LAST_WHEEL;
}

function buttonOf(code: number): MouseEvent["button"] {
  // rxvt-unicode marks each move with the last button that was used, even if that was the wheel.
  if (code & MOTION && isWheel(code)) return "none";
  return BUTTONS[buttonNumber(code)] ?? "none";
}

/** `final` is "m" for a release in the SGR form. The others do not say which button went up. */
function actionOf(code: number, final: string): MouseEvent["action"] {
  if (code & MOTION) return buttonOf(code) === "none" ? "move" : "drag";
  if (isWheel(code)) return "wheel";
  return final === "m" || buttonNumber(code) === NO_BUTTON ? "release" : "press";
}

/** Reported positions count from 1, and may be less when a drag has left the terminal. */
function position(reported: number): number {
  return Math.max(0, Math.min(MAX_POSITION, reported - 1));
}

function mouseEvent(code: number, column: number, row: number, final: string): MouseEvent {
  return {
    type: "mouse",
    action: actionOf(code, final),
    button: buttonOf(code),
    y: position(row),
    x: position(column),
    ...modifiersOf((code >> MODIFIER_SHIFT) & (SHIFT | ALT | CTRL)),
  };
}

/** The report that `CSI parameters final` is, if it is one. */
export function csiMouseEvent(parameters: string, final: string): MouseEvent | undefined {
  if (final !== "M" && final !== "m") return undefined;
  const match = /^(<?)(\d+);(-?\d+);(-?\d+)$/.exec(parameters);
  if (!match) return undefined;
  const [, mark, code, column, row] = match;
  if (mark === "<" && Number(code) === RXVT_FIRST_MOVE) {
    return mouseEvent(MOTION + NO_BUTTON, Number(column), Number(row), final);
  }
  const offset = mark === "<" ? 0 : OFFSET;
  return mouseEvent(Number(code) - offset, Number(column), Number(row), final);
}

/** The meaning of the three bytes that follow `CSI M`. */
export function oldMouseEvent(bytes: string): MouseEvent {
  // xterm sends 0 for a position past the last that a byte can hold.
  const valueAt = (index: number) => (bytes.charCodeAt(index) || 256) - OFFSET;
  return mouseEvent(valueAt(0), valueAt(1), valueAt(2), "M");
}
