// What a widget is, and what it is given to draw with.
import type { ScreenEvent } from "../../api/events.ts";
import type { Window } from "../../api/window.ts";
import type { Rect } from "../../cells/rect.ts";
import type { ImageProtocol, PixelSize } from "../../protocol/capabilities.ts";
import type { Binding } from "./bindings.ts";
import type { Theme } from "./theme.ts";

/** Anything that draws itself and may use events. A program's own objects can be widgets too. */
export interface Widget {
  /** Draws over the whole window, at the size it has now. In an app it gets a frame. */
  draw(window: Window, frame?: Frame): void;
  /** Returns whether it used the event. Mouse positions are the screen's. */
  handle?(event: ScreenEvent): boolean;
  /** Its keys, by the name of what each does. They get what `handle` leaves. */
  readonly bindings?: Record<string, Binding>;
  /** A widget can take the focus if it has this property. The app sets it, or a `Focus`. */
  focused?: boolean;
  /** Whether its `handle` takes all typed text, so that no ancestor's letters are in force. */
  readonly takesText?: boolean;
  /** The room that it wants, if it may have up to so many columns. */
  measure?(cols: number): WantedSize;
}

/** How much room a widget wants. It has to make do with any. */
export interface WantedSize {
  /** Its height. */
  rows: number;
  /** Its width. */
  cols: number;
}

/** How {@linkcode Frame.draw} draws a widget. */
export interface DrawOptions {
  /**
   * Says that nothing else that is drawn goes by this widget's data. While only such widgets ask for
   * frames, only they are drawn.
   */
  independent?: boolean;
}

/** One drawing of an app's widgets. What is drawn through it gets the keys and the mouse. */
export interface Frame {
  /** The styles to draw in. */
  readonly theme: Theme;
  /** The part of the screen that `overlay` can use. */
  readonly bounds: Rect;
  /** How the terminal shows pictures, as `screen.images`. A frame follows when that changes. */
  readonly images?: ImageProtocol;
  /** The pixels of a cell, once the terminal has told them. A frame follows when they change. */
  readonly cellSize?: PixelSize;
  /** False once a later frame replaces it. A widget whose last frame is not the latest is out of view. */
  readonly isLatest: boolean;
  /** The widget that has the focus. */
  readonly focused: Widget | undefined;
  /**
   * The bindings that are in force for the focus, from the root's inwards. Each has only the keys that
   * no nearer one takes.
   */
  readonly bindings: readonly ActiveBinding[];
  /** Draws a widget, and records its parent, its area and its order. */
  draw(child: Widget, window: Window, options?: DrawOptions): void;
  /**
   * Draws a widget over its neighbours, after them, in an area of the screen. It is offered every
   * press of the mouse, so that one elsewhere can dismiss it.
   */
  overlay(child: Widget, bounds: Rect): void;
  /** Asks for another frame. It may be kept, and called at any time. */
  invalidate(): void;
  /** Asks for a frame after so many milliseconds. Of a widget's requests, the earliest counts. */
  redrawIn(ms: number): void;
  /** Asks for a frame when a promise settles. If it fails, so does the app's run. */
  watch(promise: PromiseLike<unknown>): void;
  /** Gives the focus to a widget, or to the first in it that can take it, as soon as that is drawn. */
  focus(widget: Widget): void;
  /** Whether the focus is on a widget, or on one that it has drawn. */
  hasFocusIn(widget: Widget): boolean;
  /** Puts text on the clipboard. */
  copy(text: string): void;
}

/** A binding, with the name that it has in its widget. */
export interface ActiveBinding extends Binding {
  /** Its key in `bindings`. */
  name: string;
}

/** An array fits, and so does a view on a million rows that are made on demand. */
export interface Rows<T> {
  /** How many there are. */
  readonly length: number;
  /** The one at an index from 0. */
  at(index: number): T | undefined;
}
