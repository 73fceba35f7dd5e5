// The worker's end of a pane: a small app in a shared window.
import type { ScreenEvent } from "../../core/api/events.ts";
import { cursorPosition } from "../../core/api/pointing.ts";
import type { Window } from "../../core/api/window.ts";
import { surfaceOf } from "../../core/api/window_object.ts";
import type { Rect } from "../../core/cells/rect.ts";
import type { WindowHandle } from "../../core/scene/share.ts";
import { BaseWidget } from "../../core/widgets/parts/base_widget.ts";
import { checkBindings } from "../../core/widgets/parts/bindings.ts";
import { type Theme, themes } from "../../core/widgets/parts/theme.ts";
import { checkWidget, isPromise } from "../../core/widgets/parts/values.ts";
import type { Widget } from "../../core/widgets/parts/widget.ts";
import { regionAt } from "../../core/widgets/routing/container.ts";
import { type FrameHost, type Graphics, NO_GRAPHICS } from "../../core/widgets/routing/recorder.ts";
import { Router } from "../../core/widgets/routing/router.ts";
import { patchWorkerExit } from "../../workers/platform/patches.ts";
import { isWorkerThread } from "../../workers/platform/threads.ts";
import { attachWindow } from "../api/attach.ts";
import type { RootWidget } from "./app.ts";
import {
  claimEvent,
  type FromWorker,
  type Greeting,
  type PaneState,
  type PaneStatus,
  type ToWorker,
} from "./pane_protocol.ts";
import { Scheduler } from "./scheduler.ts";

/** The greeting is sent again after this long, and then twice as long, in case no pane was there yet. */
const FIRST_GREETING_MS = 100;
const LAST_GREETING_MS = 1600;

/** Greets until the app answers. Gives the port that it answered on. */
function connect(): Promise<MessagePort> {
  const scope = globalThis as unknown as Pick<MessagePort, "postMessage">;
  const ports: MessagePort[] = [];
  let timer: ReturnType<typeof setTimeout>;
  return new Promise((done) => {
    const greet = (againMs: number): void => {
      const { port1: port, port2 } = new MessageChannel();
      ports.push(port);
      port.onmessage = () => {
        clearTimeout(timer);
        for (const other of ports) if (other !== port) other.close();
        done(port);
      };
      scope.postMessage({ mullionPane: port2 } satisfies Greeting, [port2]);
      timer = setTimeout(() => greet(Math.min(LAST_GREETING_MS, 2 * againMs)), againMs);
    };
    greet(FIRST_GREETING_MS);
  });
}

class PaneServer implements FrameHost {
  readonly drawsParts = true;
  readonly #port: MessagePort;
  readonly #router: Router;
  readonly #onEnd: () => void;
  readonly #scheduler: Scheduler;
  #window: Window | undefined;
  #claim: Int32Array | undefined;
  #state: PaneState | undefined;
  #sentStatus = "";
  #wantsGraphics = false;
  #hasEnded = false;

  constructor(port: MessagePort, root: Widget, onEnd: () => void) {
    this.#port = port;
    this.#router = new Router(this, root);
    this.#scheduler = new Scheduler({
      draw: () => this.#draw(),
      drawDue: () => this.#isShown && this.#router.drawDue(),
      show: () => this.#show(),
      fail: (error) => this.fail(error),
    }, this.#router.boundaries);
    this.#onEnd = onEnd;
    port.onmessage = ({ data }) => this.#receive(data);
  }

  get theme(): Theme {
    return this.#state?.theme ?? themes.neutral;
  }

  get bounds(): Rect {
    return this.#window!.bounds;
  }

  get graphics(): Graphics {
    this.#wantsGraphics = true;
    return this.#state?.graphics ?? NO_GRAPHICS;
  }

  get #isShown(): boolean {
    return this.#state?.isShown === true && this.#window?.closed === false;
  }

  invalidate(asker?: Widget): void {
    if (this.#isShown) this.#scheduler.request(asker);
  }

  redrawIn(ms: number, asker?: Widget): void {
    this.#scheduler.requestIn(ms, asker);
  }

  watch(promise: PromiseLike<unknown>): void {
    promise.then(() => this.invalidate(), (error) => this.fail(error));
  }

  copy(text: string): void {
    this.#post({ kind: "copy", text });
  }

  overlayWindow(bounds: Rect): Window {
    return regionAt(this.#window!, bounds);
  }

  #post(message: FromWorker): void {
    if (!this.#hasEnded) this.#port.postMessage(message);
  }

  #receive(message: ToWorker): void {
    try {
      if (message.kind === "end") return this.#end();
      if (message.kind === "window") this.#attach(message.handle, message.claim);
      else if (message.kind === "state") this.#setState(message.state);
      else if (message.kind === "event") this.#answer(message);
      else if (message.kind === "enter") this.#router.activeScope.enter(message.step);
      else if (message.kind === "run") this.#runBinding(message.index);
      this.invalidate();
    } catch (error) {
      this.fail(error);
    }
  }

  #attach(handle: WindowHandle, claim: Int32Array): void {
    const window = attachWindow(handle);
    this.#window = window;
    this.#claim = claim;
    const followSize = async (): Promise<void> => {
      for await (const _ of window.events()) this.invalidate();
    };
    this.watch(followSize());
  }

  /** With its place on the screen, the window can `locate` the mouse. */
  #setState(state: PaneState): void {
    const surface = surfaceOf(this.#window)!;
    surface.screenY = state.y;
    surface.screenX = state.x;
    this.#state = state;
    this.#router.isFocused = state.isFocused;
    this.#scheduler.expectNewTree();
  }

  #answer({ id, event, isOffer }: { id: number; event: ScreenEvent; isOffer: boolean }): void {
    this.#scheduler.beforeEvent(() => this.#router.keepsLayout(event));
    const isOurs = !isOffer || claimEvent(this.#claim!, id);
    this.#post({ kind: "answer", id, isUsed: isOurs && this.#router.dispatch(event) });
  }

  #runBinding(index: number): void {
    const result = this.#router.bindings[index]?.run();
    if (isPromise(result)) this.watch(result);
  }

  #draw(): void {
    if (this.#isShown) this.#router.draw(() => this.#window!.erase());
    else this.#router.boundaries.clear();
  }

  #show(): void {
    if (!this.#isShown) return;
    const status = this.#status();
    this.#window!.refresh();
    const text = JSON.stringify(status);
    if (text !== this.#sentStatus) this.#post({ kind: "status", status });
    this.#sentStatus = text;
  }

  #status(): PaneStatus {
    const { activeScope: scope, bindings } = this.#router;
    const { scene, screenY, screenX } = surfaceOf(this.#window)!;
    const cursor = cursorPosition(scene, undefined);
    const handlesEvents = scope.root.handle !== undefined && !(scope.root instanceof BaseWidget);
    return {
      bindings: bindings.map(({ name, keys, help }) => ({ name, keys, help })),
      takesText: scope.focus?.takesText === true,
      wantsFocus: scope.hasStops || bindings.length > 0 || handlesEvents,
      wantsGraphics: this.#wantsGraphics,
      cursor: cursor && { y: cursor.y - screenY, x: cursor.x - screenX },
    };
  }

  fail(error: unknown): void {
    const { message = String(error), stack } = error instanceof Error ? error : {};
    this.#post({ kind: "failure", message, stack });
    this.#end();
  }

  #end(): void {
    this.#hasEnded = true;
    this.#scheduler.stop();
    this.#port.onmessage = null;
    this.#onEnd();
  }
}

/**
 * In a worker: shows a widget, or a tree of them, in the {@linkcode WorkerPane} that was made of this
 * worker. It resolves when the pane is disposed of, or when a widget has thrown and the pane says so.
 * It wraps `close` and `Deno.exit`, to tell the pane of them, unless `watchExit` is false.
 *
 * ```ts ignore
 * import { servePane } from "@mullion/curses/app";
 * import { List } from "@mullion/curses/widgets";
 *
 * await servePane(new List({ rows: { length: 10_000_000, at: (index) => `row ${index}` } }));
 * ```
 */
export async function servePane(
  root: RootWidget,
  { watchExit = true }: { watchExit?: boolean } = {},
): Promise<void> {
  if (!isWorkerThread()) {
    throw new TypeError("Cannot serve a pane here: call servePane in the worker of a WorkerPane");
  }
  checkWidget("serve", root);
  checkBindings(root.bindings ?? {});
  const port = await connect();
  await new Promise<void>((done) => {
    const server = new PaneServer(port, root, done);
    if (watchExit) patchWorkerExit(() => server.fail(new Error("the worker has ended")));
  });
}
