// From the terminal's mouse reports to the events of curses, which counts clicks.
import type { MouseEvent } from "../../core/api/events.ts";
import type { MEVENT } from "./mouse.ts";
import * as bit from "./mouse_masks.ts";
import type { CursesScreen } from "./curses_screen.ts";

const BUTTONS = ["left", "middle", "right", "up", "down"];
/** Each button has the bits of button 1, this much further up for each button before it. */
const BITS_PER_BUTTON = 5;
/** The bits of button 1 for one, two and three clicks. */
const CLICKS = [bit.BUTTON1_CLICKED, bit.BUTTON1_DOUBLE_CLICKED, bit.BUTTON1_TRIPLE_CLICKED];

/** Whether the token at `index` among those read ahead, waited for if need be, is this action. */
async function follows(
  screen: CursesScreen,
  index: number,
  press: MouseEvent,
  action: "press" | "release",
): Promise<boolean> {
  const event = (await screen.peek(index, screen.clickMs))?.event;
  if (event?.type !== "mouse" || event.action !== action) return false;
  return event.button === press.button || event.button === "none";
}

/**
 * The bit of button 1 for a press, or for the clicks that it begins, whose other reports it then uses
 * up. `wanted` is the mask, as if the button were button 1.
 */
async function countClicks(
  screen: CursesScreen,
  press: MouseEvent,
  wanted: number,
): Promise<number> {
  let found = bit.BUTTON1_PRESSED;
  if (screen.clickMs === 0) return found;
  let reportsUsed = 0;
  for (const [earlier, click] of CLICKS.entries()) {
    const isWorthWaiting = CLICKS.slice(earlier).some((later) => wanted & later);
    const releaseIndex = 2 * earlier;
    if (!isWorthWaiting) break;
    if (earlier > 0 && !await follows(screen, releaseIndex - 1, press, "press")) break;
    if (!await follows(screen, releaseIndex, press, "release")) break;
    if (wanted & click) {
      found = click;
      reportsUsed = releaseIndex + 1;
    }
  }
  screen.tokens.splice(0, reportsUsed);
  return found;
}

/** The bit that says what happened. 0 for a button that curses does not know. */
async function actionBit(screen: CursesScreen, event: MouseEvent): Promise<number> {
  if (event.action === "move" || event.action === "drag") return bit.REPORT_MOUSE_POSITION;
  // An old-style release does not name its button.
  const button = event.button === "none" ? screen.lastButton : BUTTONS.indexOf(event.button);
  if (button < 0) return 0;
  const shift = BITS_PER_BUTTON * button;
  if (event.action === "release") return bit.BUTTON1_RELEASED << shift;
  if (event.action === "wheel") return bit.BUTTON1_PRESSED << shift;
  screen.lastButton = button;
  const found = await countClicks(screen, event, screen.mouseMask >> shift);
  return found << shift;
}

/** A report as an event. Undefined if the mask leaves it out. */
export async function toMouseEvent(
  screen: CursesScreen,
  event: MouseEvent,
): Promise<MEVENT | undefined> {
  let bstate = await actionBit(screen, event);
  if ((bstate & screen.mouseMask) === 0) return undefined;
  if (event.ctrl) bstate |= bit.BUTTON_CTRL;
  if (event.shift) bstate |= bit.BUTTON_SHIFT;
  if (event.alt) bstate |= bit.BUTTON_ALT;
  return { id: 0, x: event.x, y: event.y, z: 0, bstate };
}
