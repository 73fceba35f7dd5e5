// What a pane and its worker tell each other.
//
// They talk over a port of their own, which the worker sends in a greeting. Frames do not pass here:
// the worker draws in a shared window.
import type { ScreenEvent } from "../../core/api/events.ts";
import type { WindowHandle } from "../../core/scene/share.ts";
import type { Theme } from "../../core/widgets/parts/theme.ts";
import type { Graphics } from "../../core/widgets/routing/recorder.ts";

/** The one message that goes by the worker's own `postMessage`. */
export interface Greeting {
  mullionPane: MessagePort;
}

/** How the app has the pane. */
export interface PaneState {
  /** Its top left cell on the screen. */
  y: number;
  x: number;
  isShown: boolean;
  isFocused: boolean;
  theme: Theme;
  /** Undefined until the worker wants it, since the terminal has to be asked. */
  graphics: Graphics | undefined;
}

/** What the app has to know of the widgets, even while their worker is stuck. */
export interface PaneStatus {
  bindings: { name: string; keys: readonly string[]; help: string | undefined }[];
  takesText: boolean;
  /** Whether any of them has a use for the focus. */
  wantsFocus: boolean;
  wantsGraphics: boolean;
  /** Where in the pane the terminal's cursor belongs. */
  cursor: { y: number; x: number } | undefined;
}

export type ToWorker =
  | { kind: "hello" }
  | { kind: "window"; handle: WindowHandle; claim: Int32Array }
  | { kind: "state"; state: PaneState }
  /** With `isOffer`, the app may have taken it back. */
  | { kind: "event"; id: number; event: ScreenEvent; isOffer: boolean }
  /** Tab has brought the focus, or for -1 Shift+Tab. */
  | { kind: "enter"; step: number }
  /** Run the binding at this place in the status. */
  | { kind: "run"; index: number }
  | { kind: "end" };

export type FromWorker =
  | { kind: "status"; status: PaneStatus }
  | { kind: "answer"; id: number; isUsed: boolean }
  | { kind: "copy"; text: string }
  | { kind: "failure"; message: string; stack?: string };

/**
 * An event that the app has waited for too long goes to the pane's ancestors, and must then not be used
 * by the worker too. So one shared word holds the id on offer, and whoever clears it has the event.
 */
export function claimEvent(claim: Int32Array, id: number): boolean {
  return Atomics.compareExchange(claim, 0, id, 0) === id;
}
