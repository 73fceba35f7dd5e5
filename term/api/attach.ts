// Taking up a shared window in another thread.
import type { Window } from "../../core/api/window.ts";
import { WindowObject } from "../../core/api/window_object.ts";
import { Mailbox } from "../../core/protocol/mailbox.ts";
import { type AttachedWindow, attachSurface, type WindowHandle } from "../../core/scene/share.ts";
import { inspect } from "../../workers/platform/process.ts";
import { isWorkerThread } from "../../workers/platform/threads.ts";
import { divertConsole, STDERR } from "../device/console.ts";
import { expectForeignOutput } from "../device/program_workers.ts";

/** The screen whose log takes this worker's console output, and the call that undoes that. */
let held: { attached: AttachedWindow; restore(): void } | undefined;

/** Keeps this worker's console output and uncaught errors off the screen, until that closes. */
function holdConsole(attached: AttachedWindow): () => void {
  const { control } = attached;
  const log = new Mailbox(attached.log);
  // Deno prints an uncaught error at once, onto a screen that is about to vanish.
  const keep = (event: Event): void => {
    if ((control.main.heldStreams.value & STDERR) === 0) return;
    const error = event instanceof ErrorEvent
      ? event.error
      : (event as PromiseRejectionEvent).reason;
    log.addText(`${inspect(error)}\n`);
    expectForeignOutput(control);
  };
  addEventListener("error", keep);
  addEventListener("unhandledrejection", keep);
  const restoreConsole = divertConsole(control, (text) => log.addText(text));
  control.quietWorkers.add(1);
  // For a worker that has taken longer to load than was allowed for.
  if (control.main.heldStreams.value & STDERR) expectForeignOutput(control);
  return () => {
    removeEventListener("error", keep);
    removeEventListener("unhandledrejection", keep);
    restoreConsole();
  };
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
  const attached = attachSurface(handle);
  const holdsForAnother = held && held.attached.control.main.heldStreams.value !== 0;
  if (isWorkerThread() && !holdsForAnother && attached.control.main.heldStreams.value !== 0) {
    held?.restore();
    held = { attached, restore: holdConsole(attached) };
  }
  return new WindowObject(attached.surface);
}
