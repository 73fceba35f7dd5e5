// What a screen reports.
import type { Window } from "./window.ts";

/** The modifier keys that were held. */
export interface Modifiers {
  /** Control. */
  ctrl: boolean;
  /** Alt, or Option. */
  alt: boolean;
  /** Shift. A typed capital has it too. */
  shift: boolean;
  /** Meta, Super or Command. */
  meta: boolean;
}

/** A key, or one character of typed text. */
export interface KeyEvent extends Modifiers {
  /** Tells the kinds of event apart. */
  type: "key";
  /**
   * The character, such as `"q"`, `"Q"` or `"é"`, or one of `space`, `enter`, `tab`, `backspace`,
   * `escape`, `up`, `down`, `left`, `right`, `home`, `end`, `pageup`, `pagedown`, `insert`, `delete`,
   * `begin`, `menu` and `f1` to `f35`.
   */
  name: string;
  /** What the key types. Empty for one that types nothing, or with Ctrl, Alt or Meta held. */
  text: string;
  /** Always a press, unless `keyReleases` is on and the terminal has the kitty protocol. */
  action: "press" | "repeat" | "release";
}

/** Something that the mouse did. */
export interface MouseEvent extends Modifiers {
  /** Tells the kinds of event apart. */
  type: "mouse";
  /** A drag is a move with a button down. */
  action: "press" | "release" | "drag" | "move" | "wheel";
  /** The button, or the way that the wheel turned. */
  button:
    | "left"
    | "middle"
    | "right"
    | "back"
    | "forward"
    | "up"
    | "down"
    | "wheelLeft"
    | "wheelRight"
    | "none";
  /** The row on the screen. */
  y: number;
  /** The column on the screen. */
  x: number;
  /** The topmost stacked window under the pointer, or else the screen's root. */
  window?: Window;
}

/** Pasted text, as the terminal sent it: lines usually end in CR. */
export interface PasteEvent {
  /** Tells the kinds of event apart. */
  type: "paste";
  /** The text. It may hold any control character. */
  text: string;
}

/** The terminal gained or lost the focus. */
export interface FocusEvent {
  /** Tells the kinds of event apart. */
  type: "focus";
  /** Whether it has the focus now. */
  focused: boolean;
}

/** The screen has a new size; or, in a drawing worker, its window has. */
export interface ResizeEvent {
  /** Tells the kinds of event apart. */
  type: "resize";
  /** The new height. */
  rows: number;
  /** The new width. */
  cols: number;
}

/** With the `theme` option: the terminal has told its background, or that has changed. */
export interface ThemeEvent {
  /** Tells the kinds of event apart. */
  type: "theme";
  /** What `screen.theme` is now. */
  theme: "light" | "dark";
}

/** The compositor's thread failed. The screen carries on without it. */
export interface FailureEvent {
  /** Tells the kinds of event apart. */
  type: "failure";
  /** What went wrong. */
  error: Error;
}

/** Anything that a screen reports. */
export type ScreenEvent =
  | KeyEvent
  | MouseEvent
  | PasteEvent
  | FocusEvent
  | ResizeEvent
  | ThemeEvent
  | FailureEvent;
