// What all widgets have in common: their interface, their styles, and small steps that each takes.
import type { ScreenEvent } from "../api/events.ts";
import type { Window } from "../api/window.ts";
import type { Style } from "../cells/ink.ts";
import { plainText, type Text, textSpans } from "../cells/text.ts";
import { clipText } from "../cells/text_fitting.ts";

/** Anything that draws itself and may use events. A program's own objects can be widgets too. */
export interface Widget {
  /** Whether it shows that it gets the keys. A {@linkcode Focus} sets this. */
  focused?: boolean;
  /** Draws over the whole window, at the size it has now. Costs what is visible, not what is held. */
  draw(window: Window): void;
  /** Returns whether it used the event. Mouse positions are the screen's. */
  handle?(event: ScreenEvent): boolean;
}

/** An array fits, and so does a view on a million rows that are made on demand. */
export interface Rows<T> {
  /** How many there are. */
  readonly length: number;
  /** The one at an index from 0. */
  at(index: number): T | undefined;
}

/** The styles that widgets draw their own parts in. */
export interface WidgetStyles {
  /** What should catch the eye: bars, marks, a prompt, a dialog's border. */
  accent: Style;
  /** What should not: axes, placeholders, scrollbars. */
  muted: Style;
  /** The row, tab or button that is chosen, in the widget that has the focus. */
  selected: Style;
  /** Text that a filter or a search has found. */
  match: Style;
}

/** What every widget can be given. */
export interface WidgetOptions {
  /** Styles to use in place of the usual ones. */
  styles?: Partial<WidgetStyles>;
}

/**
 * The colours are mid tones, which read on black and on white. The selection is black on blue by
 * way of `reverse`, so that it still shows where there is no colour.
 */
export const STYLES: WidgetStyles = {
  accent: { fg: 32 },
  muted: { dim: true },
  selected: { fg: 75, bg: 16, reverse: true },
  match: { fg: 169, underline: true },
};

export const WHEEL_ROWS = 3;

export function stylesOf({ styles = {} }: WidgetOptions): WidgetStyles {
  return {
    accent: styles.accent ?? STYLES.accent,
    muted: styles.muted ?? STYLES.muted,
    selected: styles.selected ?? STYLES.selected,
    match: styles.match ?? STYLES.match,
  };
}

/**
 * Text as it looks when chosen: quieter in a widget that does not get the keys. These colours win
 * over the text's own, which might not read on them.
 */
export function asSelected(text: Text, styles: WidgetStyles, widget: Widget): Text {
  const style = widget.focused ? styles.selected : { ...styles.accent, bold: true };
  return textSpans(text).map((span) => ({
    ...span,
    style: { ...span.style, dim: false, ...style },
  }));
}

/** A key as `"ctrl+alt+left"` or `"shift+tab"`. Empty for a release, and for any other event. */
export function keyOf(event: ScreenEvent): string {
  if (event.type !== "key" || event.action === "release") return "";
  const held = [
    event.ctrl ? "ctrl+" : "",
    event.alt ? "alt+" : "",
    event.meta ? "meta+" : "",
    event.shift && event.name === "tab" ? "shift+" : "",
  ];
  return held.join("") + event.name;
}

/** Where in a window the left button was pressed, if the event is that. */
export function clickIn(
  window: Window | undefined,
  event: ScreenEvent,
): { y: number; x: number } | undefined {
  const isClick = event.type === "mouse" && event.action === "press" && event.button === "left";
  return isClick ? window?.locate(event.y, event.x) : undefined;
}

/** 1 if the event is the wheel turning down over a window, -1 if up, and otherwise 0. */
export function wheelIn(window: Window | undefined, event: ScreenEvent): number {
  if (event.type !== "mouse" || !window?.locate(event.y, event.x)) return 0;
  if (event.button === "down") return 1;
  return event.button === "up" ? -1 : 0;
}

/** `value`, brought into a range. `least` wins if the range is empty. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** Any value as text: data often holds numbers and nulls where text was meant. */
export function toText(value: unknown): Text {
  if (value === undefined || value === null) return "";
  if (typeof value !== "object") return String(value);
  if (!Array.isArray(value) && !("text" in value)) return String(value);
  if (isText(value)) return value;
  if (Array.isArray(value)) return value.map(toText);
  return { text: toText(value.text), style: (value as { style?: Style }).style };
}

function isText(value: unknown): value is Text {
  try {
    plainText(value as Text);
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** Text for one row of at most `width` columns. A tab becomes a space. */
export function fitLine(text: Text, width: number): Text {
  const room = Math.max(0, width);
  // A tab measures 2 columns, as `^I`, so twice the room holds all that can show.
  const start = textSpans(clipText(text, 2 * room + 4));
  const spaced = start.map((span) => ({ ...span, text: span.text.replaceAll("\t", " ") }));
  return clipText(spaced, room, room > 1 ? "…" : "");
}

export function checkRows(action: string, rows: Rows<unknown>): void {
  if (typeof rows?.at === "function" && Number.isInteger(rows.length) && rows.length >= 0) return;
  throw new TypeError(`Cannot ${action} ${rows}: give an array, or an object with length and at()`);
}

/** Throws unless `index` is whole. Infinity is allowed, and means the last. */
export function checkIndex(index: number): void {
  if (typeof index === "number" && Math.floor(index) === index) return;
  throw new RangeError(`Cannot go to the index ${index}: it must be a whole number`);
}

export function checkString(action: string, value: string): void {
  if (typeof value === "string") return;
  throw new TypeError(`Cannot ${action} ${value}: give a string`);
}
