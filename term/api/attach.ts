// Taking up a shared window in another thread.
import type { Window } from "../../core/api/window.ts";
import { WindowObject, windowOf } from "../../core/api/window_object.ts";
import { HELD_STREAMS, QUIET_WORKERS } from "../../core/protocol/control.ts";
import { Mailbox } from "../../core/protocol/mailbox.ts";
import { borrow, type Borrower, type WindowHandle } from "../../core/scene/share.ts";
import { inspect } from "../../workers/platform/process.ts";
import { isWorkerThread } from "../../workers/platform/threads.ts";
import { divertConsole, STDERR } from "../device/console.ts";
import { expectForeignOutput } from "../device/program_workers.ts";

/** The screen whose log takes this worker's console output, and the call that undoes that. */
let held: { borrower: Borrower; restore(): void } | undefined;

/** Keeps this worker's console output and uncaught errors off the screen, until that closes. */
function holdConsole(borrower: Borrower): () => void {
  const { control } = borrower;
  const log = new Mailbox(borrower.log);
  // Deno prints an uncaught error at once, onto a screen that is about to vanish.
  const keep = (event: Event): void => {
    if ((control.get(HELD_STREAMS) & STDERR) === 0) return;
    const error = event instanceof ErrorEvent
      ? event.error
      : (event as PromiseRejectionEvent).reason;
    log.addText(`${inspect(error)}\n`);
    expectForeignOutput(control);
  };
  addEventListener("error", keep);
  addEventListener("unhandledrejection", keep);
  const restoreConsole = divertConsole(control, (text) => log.addText(text));
  control.increment(QUIET_WORKERS);
  // For a worker that has taken longer to load than was allowed for.
  if (control.get(HELD_STREAMS) & STDERR) expectForeignOutput(control);
  return () => {
    removeEventListener("error", keep);
    removeEventListener("unhandledrejection", keep);
    restoreConsole();
  };
}

/** Takes up a shared window, or says why not. */
export function attach(handle: WindowHandle): Borrower | string {
  const borrower = borrow(handle);
  if (typeof borrower === "string") return borrower;
  new WindowObject(borrower.surface);
  const holdsForAnother = held && held.borrower.control.get(HELD_STREAMS) !== 0;
  if (isWorkerThread() && !holdsForAnother && borrower.control.get(HELD_STREAMS)) {
    held?.restore();
    held = { borrower, restore: holdConsole(borrower) };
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
