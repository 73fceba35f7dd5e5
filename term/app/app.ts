// An application: its widgets, its modals and notices, and its run.
import type { Window } from "../../core/api/window.ts";
import type { Rect } from "../../core/cells/rect.ts";
import type { Text } from "../../core/cells/text.ts";
import { checkBindings } from "../../core/widgets/parts/bindings.ts";
import { type Theme, themes, usualTheme, withRoles } from "../../core/widgets/parts/theme.ts";
import { checkWidget, isPromise, toText } from "../../core/widgets/parts/values.ts";
import type { ActiveBinding, Frame, Widget } from "../../core/widgets/parts/widget.ts";
import type { FrameHost, Graphics } from "../../core/widgets/routing/recorder.ts";
import { Router } from "../../core/widgets/routing/router.ts";
import { Scope } from "../../core/widgets/routing/scope.ts";
import type { Screen } from "../api/screen.ts";
import { ScreenObject } from "../api/screen_object.ts";
import { runEvents } from "./event_loop.ts";
import { paletteOf } from "./palette.ts";
import { Scenery } from "./scenery.ts";
import { Scheduler } from "./scheduler.ts";

/** A widget that is always drawn in a frame, as an app's root is. */
export interface RootWidget extends Widget {
  /** Draws into a window that has been erased. */
  draw(window: Window, frame: Frame): void;
}

/** What {@linkcode App.modal} shows. */
export interface Modal<Choice = unknown> extends RootWidget {
  /** It shows until this is false. */
  open: boolean;
  /** What `modal` then gives. */
  readonly choice?: Choice;
  /**
   * Where it goes on the screen. With this it is drawn in a window of that size, with a shadow. Without
   * it, its window covers the screen, and all else shows where it has neither drawn nor erased.
   */
  boundsIn?(area: Rect): Rect;
}

/** How {@linkcode App.notify} shows a notice. */
export interface NoticeOptions {
  /** For how long: 3,000 ms by default. */
  ms?: number;
}

const NOTICE_MS = 3000;

/** What an app has only while it runs. */
interface Run {
  scheduler: Scheduler;
  stopper: AbortController;
  failure?: { error: unknown };
}

/**
 * Draws a widget on a screen, again whenever something changes, and passes events to it and to all
 * that it has drawn.
 *
 * ```ts
 * import { openHeadless } from "@mullion/curses";
 * import { App } from "@mullion/curses/app";
 * import { Input } from "@mullion/curses/widgets";
 *
 * using screen = openHeadless();
 * const name = new Input();
 * const app: App = new App(screen, {
 *   draw: (window, frame) => frame.draw(name, window),
 *   bindings: { done: { keys: ["enter"], run: () => app.quit() } },
 * });
 * screen.press("A", "d", "a", "enter");
 * await app.run();
 * console.log(name.value); // Ada
 * ```
 */
export class App {
  readonly #screen: ScreenObject;
  readonly #router: Router;
  readonly #scenery: Scenery;
  /** What ends the wait for each modal that shows. */
  readonly #modals = new Map<Scope, () => void>();
  #roles: Partial<Theme> | undefined;
  /** The theme, and the usual one that it was made from. */
  #merged: { usual: Theme; theme: Theme } | undefined;
  /** Undefined until a widget asks. */
  #graphics: Graphics | undefined;
  #run: Run | undefined;
  #hasEnded = false;
  /** Whether a binding has given a promise, or a modal has closed, since the last look. */
  #hasSetOffWork = false;

  /** Makes an app that has yet to run. Throws if a binding of the root is not valid. */
  constructor(screen: Screen, root: RootWidget) {
    if (!(screen instanceof ScreenObject)) {
      throw new TypeError("Cannot run an app there: give a screen from openScreen or openHeadless");
    }
    checkWidget("make an app of", root);
    checkBindings(root.bindings ?? {});
    this.#screen = screen;
    this.#router = new Router(this.#host(), root);
    this.#scenery = new Scenery(screen, this.#router);
  }

  #host(): FrameHost {
    const screen = this.#screen;
    const theme = (): Theme => this.theme;
    const graphics = (): Graphics => this.#readGraphics();
    return {
      get theme(): Theme {
        return theme();
      },
      get bounds(): Rect {
        return screen.bounds;
      },
      get graphics(): Graphics {
        return graphics();
      },
      drawsParts: true,
      invalidate: (asker) => asker ? this.#run?.scheduler.request(asker) : this.invalidate(),
      redrawIn: (ms, asker) => this.#run?.scheduler.requestIn(ms, asker),
      watch: (promise) => this.#watch(promise),
      copy: (text) => this.#copy(text),
      overlayWindow: (bounds) => this.#scenery.overlayWindow(bounds),
    };
  }

  /** The same object for as long as nothing in it changes. */
  #readGraphics(): Graphics {
    const { images, cellSize } = this.#screen;
    const old = this.#graphics;
    const isSame = old?.images === images && old.cellSize?.width === cellSize?.width &&
      old.cellSize?.height === cellSize?.height;
    if (!isSame) this.#graphics = { images, cellSize };
    return this.#graphics!;
  }

  /** The terminal's answers about pictures bring no event. */
  readonly #followGraphics = (): void => {
    const old = this.#graphics;
    if (old && old !== this.#readGraphics()) this.invalidate();
  };

  /** The styles that widgets draw in. Roles that are not set follow the terminal's light or dark. */
  get theme(): Theme {
    const usual = this.#followsTerminal
      ? usualTheme(this.#screen.theme, this.#screen.colors)
      : themes.neutral;
    if (this.#merged?.usual !== usual) {
      this.#merged = { usual, theme: withRoles(usual, this.#roles) };
    }
    return this.#merged.theme;
  }

  set theme(roles: Partial<Theme> | undefined) {
    if (roles !== undefined && (typeof roles !== "object" || roles === null)) {
      throw new TypeError(
        `Cannot use ${roles} as a theme: give one of themes, or some of its roles`,
      );
    }
    this.#roles = roles;
    this.#merged = undefined;
    this.invalidate();
  }

  get #followsTerminal(): boolean {
    const roles = this.#roles;
    return !roles || Object.keys(themes.neutral).some((role) => !(role in roles));
  }

  /** The widget that gets the keys. */
  get focused(): Widget | undefined {
    return this.#router.activeScope.focus;
  }

  /** The bindings that are in force for the focus, as for a `Help` in a dialog. */
  get bindings(): ActiveBinding[] {
    return this.#router.bindings;
  }

  /**
   * Runs until `quit`, or the end of the input. An error in a draw, a handler or a binding's promise
   * rejects it. Afterwards the app holds no timer, window or reader, and may be run again.
   */
  async run(): Promise<void> {
    if (this.#run) throw new TypeError("Cannot run an app that is running");
    const screen = this.#screen;
    const stopper = new AbortController();
    const scheduler = new Scheduler({
      draw: () => this.#draw(),
      drawDue: () => this.#drawDue(),
      show: () => screen.refresh(),
      fail: (error) => this.#fail(run, error),
    }, this.#router.boundaries);
    const run: Run = { scheduler, stopper };
    const asksTheme = this.#followsTerminal && !screen.session.settings.modes.theme;
    this.#run = run;
    this.#hasEnded = false;
    screen.session.store.capabilityListeners.add(this.#followGraphics);
    try {
      if (asksTheme) screen.session.setModes({ theme: asksTheme });
      scheduler.drawNow();
      const parts = { screen, router: this.#router, scheduler, scenery: this.#scenery };
      await runEvents({ ...parts, signal: stopper.signal, afterEvent: () => this.#afterEvent() });
      // An inline screen's last frame stays in the scrollback.
      if (!run.failure && scheduler.isDue) scheduler.drawNow();
    } finally {
      this.#end(run);
      if (asksTheme && !screen.closed) screen.session.setModes({ theme: !asksTheme });
    }
    if (run.failure) throw run.failure.error;
  }

  #end({ scheduler }: Run): void {
    scheduler.stop();
    this.#screen.session.store.capabilityListeners.delete(this.#followGraphics);
    this.#run = undefined;
    this.#hasEnded = true;
    for (const scope of this.#modals.keys()) this.#removeModal(scope);
    this.#scenery.close();
    this.#screen.refresh();
  }

  /** Ends the run. Keys that were typed after the one that did so are left for whoever reads next. */
  quit(): void {
    this.#run?.stopper.abort();
  }

  /** Asks for a frame. All waiting events are handled first, and requests are merged. */
  invalidate(): void {
    this.#run?.scheduler.request();
  }

  /** Gives the focus to a widget, or to the first in it that can take it, as soon as that is drawn. */
  focus(widget: Widget): void {
    this.#router.focus(widget);
  }

  /**
   * Opens a widget above all else, where it gets all input until its `open` is false. Gives its
   * `choice`, or undefined if the run ends first. Modals nest, and the focus goes back.
   */
  async modal<Choice>(widget: Modal<Choice>): Promise<Choice | undefined> {
    checkWidget("show as a modal", widget);
    if (typeof widget.open !== "boolean") {
      throw new TypeError(
        "Cannot show a modal that has no `open`: give a Dialog, a Menu or the like",
      );
    }
    if (this.#router.scopes.some(({ root }) => root === widget)) {
      throw new TypeError("Cannot show a modal that is showing");
    }
    if (this.#hasEnded) return undefined;
    // One that is shown again must not answer at once, with the choice of the last time.
    if (!widget.open) widget.open = true;
    const scope = new Scope(widget);
    this.#router.activeScope.deactivate();
    this.#router.scopes.push(scope);
    this.#run?.scheduler.expectNewTree();
    this.invalidate();
    await new Promise<void>((done) => this.#modals.set(scope, done));
    return widget.open ? undefined : widget.choice;
  }

  /** Shows a menu of every binding that is in force, and runs the one that is chosen. */
  async palette(): Promise<void> {
    const chosen = await this.modal(paletteOf(this.bindings, this.theme));
    // Nobody need wait for this, so a failure goes to the run.
    if (chosen) this.#watch(new Promise((done) => done(chosen.run())));
  }

  /** Shows a notice above the rest. It takes no keys, and goes by itself or at a click. */
  notify(text: Text, { ms = NOTICE_MS }: NoticeOptions = {}): void {
    if (!(ms >= 0)) throw new RangeError(`Cannot show a notice for ${ms} ms: give 0 or more`);
    this.#scenery.notices.add(toText(text), ms);
    this.invalidate();
  }

  #draw(): void {
    if (this.#screen.closed) return;
    const { notices } = this.#scenery;
    this.#screen.session.pipeline.writeAhead();
    this.#removeClosedModals();
    this.#scenery.draw(this.theme);
    if (!notices.isEmpty) this.#run?.scheduler.requestIn(notices.dueIn);
  }

  #drawDue(): boolean {
    if (this.#screen.closed) return false;
    this.#screen.session.pipeline.writeAhead();
    if (this.#modals.size > 0) this.#removeClosedModals();
    return this.#scenery.drawDue();
  }

  #afterEvent(): boolean {
    this.#removeClosedModals();
    const hasSetOffWork = this.#hasSetOffWork;
    this.#hasSetOffWork = false;
    return hasSetOffWork;
  }

  #removeClosedModals(): void {
    for (const scope of this.#modals.keys()) {
      if (!(scope.root as Modal).open) this.#removeModal(scope);
    }
  }

  #removeModal(scope: Scope): void {
    const { scopes } = this.#router;
    scope.deactivate();
    scopes.splice(scopes.indexOf(scope), 1);
    this.#modals.get(scope)!();
    this.#modals.delete(scope);
    this.#hasSetOffWork = true;
    this.#router.boundaries.isSpoiled = true;
    this.#run?.scheduler.expectNewTree();
  }

  /** A failure after the run has ended is left unhandled, as any other would be. */
  #watch(promise: PromiseLike<unknown>): void {
    const run = this.#run;
    if (!run || !isPromise(promise)) return;
    this.#hasSetOffWork = true;
    const redraw = (): void => {
      run.scheduler.expectNewTree();
      run.scheduler.request();
    };
    promise.then(redraw, (error) => {
      if (this.#run !== run) throw error;
      this.#fail(run, error);
    });
  }

  #fail(run: Run, error: unknown): void {
    run.failure ??= { error };
    run.scheduler.stop();
    run.stopper.abort();
  }

  /** A drag over too much text is no reason to end the run. */
  #copy(text: string): void {
    try {
      this.#screen.copy(text);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.notify(error.message);
    }
  }
}
