// From the terminal's mouse reports to the events of curses, which counts clicks.
import type { MouseEvent } from "../../core/api/events.ts";
import type { Token } from "../input/decoder.ts";
import type { MEVENT } from "./mouse.ts";
import * as bit from "./mouse_masks.ts";
import type { Terminal } from "./terminal.ts";

const BUTTONS = ["left", "middle", "right", "up", "down"];
const BITS_PER_BUTTON = 5;
const MAX_CLICKS = 3;

/** Whether the token at `index` among those read ahead, waited for if need be, is this action. */
async function follows(
  terminal: Terminal,
  index: number,
  press: MouseEvent,
  action: string,
): Promise<boolean> {
  const token: Token | undefined = terminal.tokens[index] ??
    await terminal.session.input.next(terminal.clickMs);
  if (token && index === terminal.tokens.length) terminal.tokens.push(token);
  const event = token?.event;
  return event?.type === "mouse" && event.action === action &&
    (event.button === press.button || event.button === "none");
}

/** The bit for a press, or for the clicks that it begins, whose other reports it then uses up. */
async function resolvePress(terminal: Terminal, press: MouseEvent, shift: number): Promise<number> {
  const wanted = terminal.mouseMask >> shift;
  let found = bit.BUTTON1_PRESSED;
  let used = 0;
  for (let clicks = 0; clicks < MAX_CLICKS && terminal.clickMs > 0; clicks++) {
    const click = bit.BUTTON1_CLICKED << clicks;
    if ((wanted & 2 * bit.BUTTON1_TRIPLE_CLICKED - click) === 0) break;
    if (clicks > 0 && !await follows(terminal, 2 * clicks - 1, press, "press")) break;
    if (!await follows(terminal, 2 * clicks, press, "release")) break;
    if (wanted & click) {
      found = click;
      used = 2 * clicks + 1;
    }
  }
  terminal.tokens.splice(0, used);
  return found << shift;
}

/** A report as an event. Undefined if the mask leaves it out. */
export async function toMouseEvent(
  terminal: Terminal,
  event: MouseEvent,
): Promise<MEVENT | undefined> {
  const { action, y, x } = event;
  // An old-style release does not name its button.
  const button = event.button === "none" ? terminal.lastButton : BUTTONS.indexOf(event.button);
  const shift = BITS_PER_BUTTON * button;
  let bstate = bit.REPORT_MOUSE_POSITION;
  if (action !== "move" && action !== "drag") {
    if (button < 0) return undefined;
    bstate = (action === "release" ? bit.BUTTON1_RELEASED : bit.BUTTON1_PRESSED) << shift;
    if (action === "press") {
      terminal.lastButton = button;
      bstate = await resolvePress(terminal, event, shift);
    }
  }
  if ((bstate & terminal.mouseMask) === 0) return undefined;
  bstate |= (event.ctrl ? bit.BUTTON_CTRL : 0) | (event.shift ? bit.BUTTON_SHIFT : 0) |
    (event.alt ? bit.BUTTON_ALT : 0);
  return { id: 0, x, y, z: 0, bstate };
}
