// Drawing from other threads. docs/threads.md has the rules.
import { current, setCurrent } from "../../core/curses/state.ts";
import { whyNotShare } from "../../core/scene/share.ts";
import type { Window } from "../../core/api/window.ts";
import type { WindowHandle } from "../../core/scene/share.ts";
import { surfaceOf, windowOf } from "../../core/api/window_object.ts";
import { attachWindow } from "../api/attach.ts";

/**
 * A handle that `postMessage` can carry. From now on only the thread that attaches it draws in the
 * window. Null for a pad, a window with subwindows, or one that is shared already.
 *
 * ```ts ignore
 * import { initscr, newwin, sharewin } from "@mullion/curses";
 *
 * initscr();
 * const worker = new Worker(import.meta.resolve("./clock.ts"), { type: "module" });
 * worker.postMessage(sharewin(newwin(1, 8, 0, 0)));
 * ```
 */
export function sharewin(win: Window | null): WindowHandle | null {
  const surface = surfaceOf(win);
  if (!surface || whyNotShare(surface)) return null;
  return windowOf(surface).share();
}

/**
 * In a worker: the window that {@linkcode sharewin} handed over. The first becomes that thread's
 * `stdscr`. Null if the handle is none, or has been attached before.
 */
export function attachwin(handle: WindowHandle | null): Window | null {
  let window;
  try {
    window = attachWindow(handle!);
  } catch {
    return null;
  }
  if (!current || current.attached?.isClosed) setCurrent(surfaceOf(window)!.scene);
  return window;
}
