// Where the mouse is in a window.
import type { MouseEvent, ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Rect } from "../../cells/rect.ts";

/**
 * A window's area on the screen, less its border.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { innerBounds } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless();
 * console.log(innerBounds(screen.root.region({ x: 4, border: true })).x); // 5
 * ```
 */
export function innerBounds(window: Window): Rect {
  const { bounds, rows, cols } = window;
  const border = bounds.rows > rows || bounds.cols > cols ? 1 : 0;
  return { y: bounds.y + border, x: bounds.x + border, rows, cols };
}

/**
 * Where in a window the left button was pressed, if the event is that.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { clickIn } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless();
 * screen.click(2, 5);
 * console.log(clickIn(screen.root.region({ x: 4 }), (await screen.nextEvent())!)); // { y: 2, x: 1 }
 * ```
 */
export function clickIn(
  window: Window | undefined,
  event: ScreenEvent,
): { y: number; x: number } | undefined {
  const isClick = event.type === "mouse" && event.action === "press" && event.button === "left";
  return isClick ? window?.locate(event.y, event.x) : undefined;
}

/**
 * 1 if the event is the wheel turning down, or to the right, over a window; -1 for the other way, and
 * otherwise 0. With Shift held, any wheel goes sideways.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { wheelIn } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless();
 * screen.wheel(0, 0, "up");
 * console.log(wheelIn(screen.root, (await screen.nextEvent())!)); // -1
 * ```
 */
export function wheelIn(
  window: Window | undefined,
  event: ScreenEvent,
  way: "upright" | "sideways" = "upright",
): number {
  if (event.type !== "mouse" || !window?.locate(event.y, event.x)) return 0;
  const { button, shift } = event;
  if (way === "sideways" && button === "wheelRight") return 1;
  if (way === "sideways" && button === "wheelLeft") return -1;
  if (way === "sideways" && !shift) return 0;
  if (button === "down") return 1;
  return button === "up" ? -1 : 0;
}

/**
 * Follows a drag from the press that begins it to its release, wherever the pointer goes.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { Drag } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless();
 * const drag = new Drag();
 * screen.drag({ y: 0, x: 0 }, { y: 0, x: 9 });
 * await screen.nextEvent();
 * drag.begin(screen.root.region({ x: 4 }));
 * console.log(drag.follow((await screen.nextEvent())!)); // { y: 0, x: 5, isReleased: false }
 * ```
 */
export class Drag {
  /** Where on the screen the position 0, 0 was when it began. */
  #origin: { y: number; x: number } | undefined;

  /** Starts at a press. Positions will be those of this window. */
  begin(window: Window): void {
    this.#origin = innerBounds(window);
  }

  /** Ends it without a release. */
  cancel(): void {
    this.#origin = undefined;
  }

  /** Where the pointer is, if the event is part of the drag. That may be outside the window. */
  follow(event: ScreenEvent): { y: number; x: number; isReleased: boolean } | undefined {
    const origin = this.#origin;
    if (!origin || event.type !== "mouse" || event.action === "wheel") return undefined;
    if (event.action !== "drag") this.#origin = undefined;
    if (event.action !== "drag" && event.action !== "release") return undefined;
    return { y: event.y - origin.y, x: event.x - origin.x, isReleased: event.action === "release" };
  }
}

function holds({ y, x, rows, cols }: Rect, event: MouseEvent): boolean {
  return event.y >= y && event.y < y + rows && event.x >= x && event.x < x + cols;
}

/** The real window that a region is part of. */
export function hostOf(window: Window): Window {
  while (window.parent) window = window.parent;
  return window;
}

/** Whether the pointer is on a window or its border, where that shows. */
export function isUnder(window: Window, event: MouseEvent): boolean {
  if (window.closed || !holds(window.bounds, event)) return false;
  for (let outer = window.parent; outer; outer = outer.parent) {
    if (!outer.closed && !holds(innerBounds(outer), event)) return false;
  }
  const host = hostOf(window);
  return event.window === host || host.locate(event.y, event.x) !== undefined;
}
