// A widget that stands for one on another thread.
import type { ScreenEvent } from "../../core/api/events.ts";
import type { Window } from "../../core/api/window.ts";
import { wrapText } from "../../core/cells/text_fitting.ts";
import type { Binding } from "../../core/widgets/parts/bindings.ts";
import { isUnder } from "../../core/widgets/parts/pointer.ts";
import { themes } from "../../core/widgets/parts/theme.ts";
import type { Frame, Widget } from "../../core/widgets/parts/widget.ts";
import { links, PaneLink } from "./pane_link.ts";
import type { Greeting, PaneStatus } from "./pane_protocol.ts";

/** A worker that takes longer than this to start is said to be starting. */
const QUIET_START_MS = 400;

/**
 * A widget that stands for the one that a worker serves with {@linkcode servePane}. That one draws on
 * its own thread, so it goes on while this one is busy. It gets the focus, keys and the mouse as any
 * other does. If it fails, the pane says why.
 *
 * ```ts ignore
 * import { openScreen } from "@mullion/curses";
 * import { App, WorkerPane } from "@mullion/curses/app";
 *
 * using heat = new WorkerPane(new Worker(import.meta.resolve("./heat.ts"), { type: "module" }));
 * using screen = openScreen({ mouse: true });
 * await new App(screen, heat).run();
 * ```
 */
export class WorkerPane implements Widget, Disposable {
  /** Whether it gets the keys. It has no such property while none of its widgets has a use for them. */
  declare focused?: boolean;
  readonly #link = new PaneLink({
    changed: () => this.#follow(),
    copy: (text) => this.#frame?.copy(text),
  });
  readonly #terminate: () => void;
  readonly #madeAt = performance.now();
  #frame: Frame | undefined;
  #bindings: Record<string, Binding> = {};
  #listed: PaneStatus["bindings"] | undefined;
  #isDisposed = false;

  /** Takes a worker, which it ends when it is disposed of. The program's own messages still pass. */
  constructor(worker: Worker) {
    if (typeof worker?.terminate !== "function" || typeof worker.addEventListener !== "function") {
      throw new TypeError(`Cannot make a pane of ${worker}: give a Worker that calls servePane`);
    }
    this.focused = true;
    links.set(this, this.#link);
    // A screen wraps these on the prototype while it is open, so they are looked up at each call.
    const usual = (): Worker => Object.getPrototypeOf(worker);
    this.#terminate = () => usual().terminate.call(worker);
    worker.terminate = () => {
      this.#link.fail(new Error("the worker was terminated"));
      this.#terminate();
    };
    // A listener could not keep the greeting from those that the program added before it.
    worker.dispatchEvent = (event) => {
      const port = (event as MessageEvent<Greeting | undefined>).data?.mullionPane;
      if (!port) return usual().dispatchEvent.call(worker, event);
      this.#link.connect(port);
      return true;
    };
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#link.fail(new Error(event.message.replace(/^Uncaught (\(in promise\) )?/, "")));
    });
  }

  /** The bindings that are in force in the worker. */
  get bindings(): Record<string, Binding> {
    return this.#bindings;
  }

  /** Whether the widget that has the focus there takes all typed text. */
  get takesText(): boolean {
    return this.#link.status?.takesText ?? false;
  }

  /** Why the worker has stopped, if it has and the pane was not disposed of. */
  get failure(): Error | undefined {
    return this.#isDisposed ? undefined : this.#link.failure;
  }

  /** Has the worker's widget show over the whole window. It lies above all but modals and overlays. */
  draw(window: Window, frame?: Frame): void {
    const theme = frame?.theme ?? themes.neutral;
    const { failure } = this;
    this.#frame = frame;
    this.#link.show(window.erase(), this.focused === true, frame);
    if (failure) {
      const lines = wrapText(`This pane has stopped: ${failure.message}`, Math.max(1, window.cols));
      lines.slice(0, window.rows).forEach((line, y) => window.put(y, 0, line, theme.error));
    } else if (!this.#link.isConnected && !this.#isDisposed) {
      const quietFor = this.#madeAt + QUIET_START_MS - performance.now();
      if (quietFor > 0) frame?.redrawIn(quietFor);
      else window.put(0, 0, "starting…", theme.muted);
    }
  }

  /**
   * For a program's own loop, which cannot wait for an answer: sends the event, and returns whether the
   * worker has said that it uses such a one.
   */
  handle(event: ScreenEvent): boolean {
    const link = this.#link;
    if (event.type === "mouse") {
      const isOver = link.window !== undefined && isUnder(link.window, event);
      if (isOver || link.isFor(event)) link.send(event);
      return isOver;
    }
    if (event.type === "key" || event.type === "paste") link.send(event);
    return link.isFor(event);
  }

  /** Ends the worker, and closes its window. */
  [Symbol.dispose](): void {
    this.#isDisposed = true;
    this.#link.fail(new Error("the pane was disposed of"));
    this.#terminate();
  }

  #follow(): void {
    const { status, failure } = this.#link;
    if (status?.wantsFocus === false || failure) delete this.focused;
    else this.focused ??= false;
    if (status?.bindings !== this.#listed) this.#list(status?.bindings ?? []);
    if (this.#frame?.isLatest) this.#frame.invalidate();
  }

  #list(listed: PaneStatus["bindings"]): void {
    this.#listed = listed;
    this.#bindings = {};
    listed.forEach(({ name, keys, help }, index) => {
      // Two of the worker's widgets may use one name.
      const action = name in this.#bindings ? `${name} ${index}` : name;
      this.#bindings[action] = { keys, help, run: () => this.#link.runBinding(index) };
    });
  }
}
