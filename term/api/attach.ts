// Taking up a shared window in another thread.
import { LOG_HOLDING } from "../../core/protocol/control.ts";
import { holdLog } from "../../core/protocol/held_log.ts";
import { borrow, type Borrower } from "../../core/scene/share.ts";
import type { Window } from "../../core/api/window.ts";
import type { WindowHandle } from "../../core/scene/share.ts";
import { WindowObject, windowOf } from "../../core/api/window_object.ts";
import { divertConsole, STDERR } from "../device/console.ts";
import { expectDisturbance } from "../device/disturbance.ts";

let isDiverted = false;

/** Takes up a shared window, or says why not. */
export function attach(handle: WindowHandle): Borrower | string {
  const borrower = borrow(handle);
  if (typeof borrower === "string") return borrower;
  const { control } = borrower;
  new WindowObject(borrower.surface);
  if (!isDiverted && "WorkerGlobalScope" in globalThis && control.get(LOG_HOLDING)) {
    isDiverted = true;
    // For a worker that has taken longer to load than was allowed for.
    if (control.get(LOG_HOLDING) & STDERR) expectDisturbance(control);
    divertConsole(control, (text) => holdLog(control, text));
    // Deno prints a worker's uncaught error at once, onto a screen that is about to vanish.
    const keep = (error: unknown) => {
      if (!control.get(LOG_HOLDING)) return;
      holdLog(control, `${Deno.inspect(error)}\n`);
      expectDisturbance(control);
    };
    addEventListener("error", (event) => keep(event.error));
    addEventListener("unhandledrejection", (event) => keep(event.reason));
  }
  return borrower;
}

/**
 * In a worker: the window that another thread's {@linkcode Window.share} handed over. Its refreshes go
 * straight to the compositor. Throws if the handle is none, or has been attached before.
 *
 * ```ts ignore
 * import { attachWindow, type WindowHandle } from "@mullion/curses";
 *
 * addEventListener("message", (event) => {
 *   const window = attachWindow((event as MessageEvent<WindowHandle>).data);
 *   for (let n = 0; window.put(0, 0, `frame ${n}`).refresh(); n++);
 * });
 * ```
 */
export function attachWindow(handle: WindowHandle): Window {
  const borrower = attach(handle);
  if (typeof borrower === "string") throw new TypeError(`Cannot attach the window: ${borrower}`);
  return windowOf(borrower.surface);
}
