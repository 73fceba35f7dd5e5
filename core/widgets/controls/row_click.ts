// Telling a click that chooses from one that only scrolls.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import { clickIn } from "../parts/pointer.ts";

/** Whether an event is a click on a row of a list in this window: not below them, nor on its bar. */
export function isClickOnRow(
  { count }: { count: number },
  window: Window | undefined,
  event: ScreenEvent,
): boolean {
  const click = clickIn(window, event);
  if (!click || click.y >= count) return false;
  return count <= window!.rows || click.x < window!.cols - 1;
}
