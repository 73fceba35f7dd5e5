// A widget that is made of others.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Rect } from "../../cells/rect.ts";
import { BaseWidget } from "../parts/base_widget.ts";
import { clickIn, hostOf, innerBounds } from "../parts/pointer.ts";
import { themes } from "../parts/theme.ts";
import type { Frame, Widget } from "../parts/widget.ts";
import { type FrameHost, NO_GRAPHICS } from "./recorder.ts";
import { Router, tabStep } from "./router.ts";

/** The region of a real window that lies at an area of the screen, erased. */
export function regionAt(window: Window, { y, x, rows, cols }: Rect): Window {
  const origin = innerBounds(window);
  return window.region({ y: y - origin.y, x: x - origin.x, rows, cols }).erase();
}

/** A program's own loop draws when it likes, and has no clipboard. */
function ownLoop(lastWindow: () => Window): FrameHost {
  const ignore = (): void => {};
  return {
    theme: themes.neutral,
    graphics: NO_GRAPHICS,
    drawsParts: false,
    get bounds(): Rect {
      return innerBounds(hostOf(lastWindow()));
    },
    overlayWindow: (bounds) => regionAt(hostOf(lastWindow()), bounds),
    invalidate: ignore,
    redrawIn: ignore,
    watch: ignore,
    copy: ignore,
  };
}

/**
 * A widget that draws others through a frame, and works in a program's own loop too. There it is given
 * no frame, and makes one: it then passes events to its children as an app would.
 *
 * ```ts
 * import type { Window } from "@mullion/curses";
 * import { Container, type Frame, Input } from "@mullion/curses/widgets";
 *
 * class Login extends Container {
 *   protected children = [new Input(), new Input({ mask: true })];
 *
 *   protected drawWithFrame(window: Window, frame: Frame): void {
 *     this.children.forEach((child, y) => frame.draw(child, window.region({ y, rows: 1 })));
 *   }
 * }
 * console.log(new Login().handle({ type: "paste", text: "ada" })); // true
 * ```
 */
export abstract class Container extends BaseWidget {
  /** Its own, while it is drawn with no frame. */
  #router: Router | undefined;
  #isAlone = true;
  #window: Window | undefined;

  /** The widgets that it draws, in order. They get the keys that come before its first draw. */
  protected abstract readonly children: readonly Widget[];

  /** Draws over the whole window, and each child with `frame.draw`. */
  protected abstract drawWithFrame(window: Window, frame: Frame): void;

  /** Takes an event that none of its children has used. By default it runs its bindings. */
  protected handleOwn(event: ScreenEvent): boolean {
    return super.handle(event);
  }

  /** Whether the focus stays in it, even when a {@linkcode Focus} has others to give it to. */
  protected get isModal(): boolean {
    return false;
  }

  /** Whether it was last drawn with no frame, or has yet to be drawn. */
  protected get isAlone(): boolean {
    return this.#isAlone;
  }

  /** Draws over the whole window. */
  draw(window: Window, frame?: Frame): void {
    this.#isAlone = frame === undefined;
    this.#window = window;
    if (frame) this.#drawIn(window, frame);
    else this.#ownRouter().draw(() => window);
  }

  /** Returns whether it used the event, or in a program's own loop whether a child did. */
  override handle(event: ScreenEvent): boolean {
    if (!this.#isAlone) return this.handleOwn(event);
    const router = this.#ownRouter();
    if (router.dispatch(event) || clickIn(this.#window, event)) return true;
    // A Tab that has gone round the end is for a `Focus`, if it is in one.
    return tabStep(event) !== 0 && !("focused" in this) && router.activeScope.hasStops;
  }

  /** Gives the focus to one of its children. */
  protected focusChild(child: Widget): void {
    if (this.#isAlone) this.#ownRouter().focus(child);
    else this.lastFrame?.focus(child);
  }

  /** In a program's own loop, has the focus start again from its first child. */
  protected resetFocus(): void {
    // The new one has a tree for keys that come before the next draw.
    this.#router = undefined;
  }

  #drawIn(window: Window, frame: Frame): void {
    this.beginDraw(window, frame);
    this.drawWithFrame(window, frame);
  }

  #ownRouter(): Router {
    if (!this.#router) {
      const root: Widget = {
        draw: (window, frame) => this.#drawIn(window, frame!),
        handle: (event) => this.handleOwn(event),
      };
      this.#router = new Router(ownLoop(() => this.#window!), root);
      this.#router.assumeTree((widget) => {
        if (widget === root) return this.children;
        return widget instanceof Container ? widget.#adopt() : [];
      });
    }
    this.#router.isFocused = this.isModal || (this as Widget).focused !== false;
    return this.#router;
  }

  /** Notes that another container routes for it. Returns its children. */
  #adopt(): readonly Widget[] {
    this.#isAlone = false;
    return this.children;
  }
}
