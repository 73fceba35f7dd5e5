// The app's end of a pane: its shared window, and what it knows of the worker.
import type { ScreenEvent } from "../../core/api/events.ts";
import { clearCaretIn, setCaret } from "../../core/api/pointing.ts";
import type { Window } from "../../core/api/window.ts";
import { surfaceOf, WindowObject } from "../../core/api/window_object.ts";
import { intersect, isEmpty, isSameRect, type Rect } from "../../core/cells/rect.ts";
import { createSurface, stackSurface } from "../../core/scene/geometry.ts";
import { keyName, normalKey } from "../../core/widgets/parts/bindings.ts";
import { hostOf, innerBounds } from "../../core/widgets/parts/pointer.ts";
import { themes } from "../../core/widgets/parts/theme.ts";
import type { Frame, Widget } from "../../core/widgets/parts/widget.ts";
import type { Graphics } from "../../core/widgets/routing/recorder.ts";
import {
  claimEvent,
  type FromWorker,
  type PaneState,
  type PaneStatus,
  type ToWorker,
} from "./pane_protocol.ts";

/** How long an event waits for the worker's answer. After that none does, until it has caught up. */
const PATIENCE_MS = 200;
/** More events than this are not kept for a worker that is stuck. */
const MAX_UNANSWERED = 10_000;

export type Answer = "used" | "unused" | "unanswered";

export const links: WeakMap<Widget, PaneLink> = new WeakMap();

/** The link of a widget that is a pane. */
export function linkOf(widget: Widget): PaneLink | undefined {
  return links.get(widget);
}

/** The part of a window that its enclosing regions leave, on the screen. */
function visibleBounds(window: Window): Rect {
  let bounds = innerBounds(window);
  for (let outer = window.parent; outer; outer = outer.parent) {
    bounds = intersect(bounds, innerBounds(outer));
  }
  return bounds;
}

function openWindowAbove(place: Window): Window {
  const { scene } = surfaceOf(hostOf(place))!;
  if (scene.attached) throw new TypeError("Cannot draw a pane in a worker: draw it in the app");
  const surface = createSurface(scene, 1, 1, 0, 0);
  if (!surface) throw new RangeError("Cannot open a window for a pane: too many are open");
  const window = new WindowObject(surface);
  stackSurface(surface);
  return window;
}

export interface LinkOwner {
  /** Follows a change in what the pane shows or says. */
  changed(): void;
  copy(text: string): void;
}

export class PaneLink {
  /** The shared window, and the region that it lies over. */
  window: Window | undefined;
  place: Window | undefined;
  /** Undefined until the worker's first frame. */
  status: PaneStatus | undefined;
  failure: Error | undefined;
  readonly #owner: LinkOwner;
  readonly #claim = new Int32Array(new SharedArrayBuffer(4));
  #port: MessagePort | undefined;
  /** What could not be sent before the worker had its window. */
  #unsent: ToWorker[] | undefined = [];
  #state: PaneState | undefined;
  #lastId = 0;
  #answeredId = 0;
  #isStuck = false;
  #waiter: { id: number; settle(answer: Answer): void } | undefined;

  constructor(owner: LinkOwner) {
    this.#owner = owner;
  }

  get isConnected(): boolean {
    return this.#port !== undefined;
  }

  connect(port: MessagePort): void {
    if (this.#port || this.failure) return port.close();
    this.#port = port;
    port.onmessage = ({ data }) => this.#receive(data);
    port.postMessage({ kind: "hello" } satisfies ToWorker);
    this.#owner.changed();
  }

  #receive(message: FromWorker): void {
    if (message.kind === "copy") return this.#owner.copy(message.text);
    if (message.kind === "failure") {
      return this.fail(Object.assign(new Error(message.message), { stack: message.stack }));
    }
    if (message.kind === "status") {
      this.status = message.status;
      return this.#owner.changed();
    }
    this.#answeredId = message.id;
    if (message.id === this.#lastId) this.#isStuck = false;
    if (message.id === this.#waiter?.id) this.#waiter.settle(message.isUsed ? "used" : "unused");
  }

  #post(message: ToWorker): void {
    if (this.failure) return;
    if (this.#unsent) this.#unsent.push(message);
    else this.#port!.postMessage(message);
  }

  // The window

  /** Puts the worker's window over a region. */
  show(place: Window, isFocused: boolean, frame: Frame | undefined): void {
    const bounds = visibleBounds(place);
    this.place = place;
    if (isEmpty(bounds) || !this.#port || this.failure) return this.hide();
    if (!this.window || this.window.closed) this.#open(place);
    const window = this.window!;
    if (!isSameRect(window.bounds, bounds)) window.place(bounds);
    if (!this.#state?.isShown) window.show();
    const theme = frame?.theme ?? themes.neutral;
    const graphics = frame && this.status?.wantsGraphics ? this.#graphicsOf(frame) : undefined;
    this.#setState({ y: bounds.y, x: bounds.x, isShown: true, isFocused, theme, graphics });

    const surface = surfaceOf(window)!;
    const cursor = isFocused ? this.status?.cursor : undefined;
    if (cursor) setCaret(surface, cursor.y, cursor.x);
    else clearCaretIn(surface, surface.area);
  }

  /** The object that the worker was last sent, if that still holds. */
  #graphicsOf({ images = "cells", cellSize }: Frame): Graphics {
    const old = this.#state?.graphics;
    return old?.images === images && old.cellSize === cellSize ? old : { images, cellSize };
  }

  /** Sharing publishes a frame, so it waits until the one that is being drawn is whole. */
  #open(place: Window): void {
    const window = openWindowAbove(place);
    this.window = window;
    this.#unsent ??= [];
    queueMicrotask(() => {
      if (window.closed) return;
      const unsent = this.#unsent!;
      this.#unsent = undefined;
      try {
        this.#post({ kind: "window", handle: window.share(), claim: this.#claim });
      } catch (error) {
        return this.fail(error as Error);
      }
      // The events need the state, and the tree that is drawn with it.
      this.#post({ kind: "state", state: this.#state! });
      for (const message of unsent) this.#post(message);
    });
  }

  #setState(state: PaneState): void {
    const old = this.#state;
    const names = Object.keys(state) as (keyof PaneState)[];
    this.#state = state;
    if (old && names.every((name) => state[name] === old[name])) return;
    if (!this.#unsent) this.#post({ kind: "state", state });
  }

  hide(): void {
    if (!this.window || this.window.closed) return;
    this.window.hide();
    this.#setState({ ...this.#state!, isShown: false, isFocused: false });
  }

  /** Closes the window. The next draw opens another. */
  release(): void {
    this.hide();
    this.window?.close();
    this.window = undefined;
  }

  /** Ends the link for good. */
  fail(error: Error): void {
    if (this.failure) return;
    this.#post({ kind: "end" });
    this.failure = error;
    this.status = undefined;
    this.release();
    this.#port?.close();
    this.#waiter?.settle("unused");
    this.#owner.changed();
  }

  // Events

  /** Whether the worker has said that it uses an event, or there is no point in asking. */
  isFor(event: ScreenEvent): boolean {
    const { status } = this;
    if (event.type === "mouse") return event.action !== "press" && event.action !== "wheel";
    if (!status || (event.type !== "key" && event.type !== "paste")) return false;
    if (status.takesText && event.text !== "") return true;
    const key = keyName(event);
    return status.bindings.some(({ name, keys }) =>
      keys.some((one) => normalKey(one, name) === key)
    );
  }

  /** Sends an event, and does not wait. */
  send(event: ScreenEvent): void {
    if (this.#lastId - this.#answeredId < MAX_UNANSWERED) this.#sendEvent(event, "given");
  }

  #sendEvent(given: ScreenEvent, how: "given" | "offered"): number {
    const id = ++this.#lastId;
    const event = given.type === "mouse" ? { ...given, window: undefined } : given;
    if (how === "offered") Atomics.store(this.#claim, 0, id);
    this.#post({ kind: "event", id, event, isOffer: how === "offered" });
    return id;
  }

  /** Asks whether the worker uses an event, for as long as a key may be kept waiting. */
  offer(event: ScreenEvent, signal: AbortSignal): Answer | Promise<Answer> {
    const isInput = event.type === "key" || event.type === "paste" || event.type === "mouse";
    if (this.failure || !isInput) return "unused";
    const isSure = this.isFor(event);
    if (!isSure && this.#isStuck) return "unanswered";
    if (isSure && (this.#isStuck || event.type === "mouse")) {
      this.send(event);
      return "used";
    }
    const id = this.#sendEvent(event, isSure ? "given" : "offered");
    return new Promise((done) => {
      const settle = (answer: Answer): void => {
        clearTimeout(timer);
        signal.removeEventListener("abort", giveUp);
        this.#waiter = undefined;
        done(answer);
      };
      const giveUp = (): void => {
        this.#isStuck = true;
        settle(!isSure && claimEvent(this.#claim, id) ? "unanswered" : "used");
      };
      const timer = setTimeout(giveUp, PATIENCE_MS);
      signal.addEventListener("abort", giveUp);
      this.#waiter = { id, settle };
    });
  }

  enter(step: number): void {
    this.#post({ kind: "enter", step });
  }

  runBinding(index: number): void {
    this.#post({ kind: "run", index });
  }
}
