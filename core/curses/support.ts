// What the curses functions share: checking and converting their arguments, and ending a change.
import { nextCluster } from "../unicode/clusters.ts";
import { ATTRS, chtypePair } from "../cells/cell.ts";
import { syncUp } from "../drawing/copy.ts";
import type { Glyph } from "../drawing/edit.ts";
import { Ink, NO_INK } from "../cells/ink.ts";
import { isInt, MAX_PAIRS } from "../limits.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import { clusterWidth, isControl, REPLACEMENT, storable } from "../unicode/clusters.ts";
import type { CChar, Char, OrErr } from "./constants.ts";

/** The result of a call that changed a window, after the work of `immedok` and `syncok`. */
export function changed(surface: PlacedSurface, succeeded: boolean): number {
  if (surface.hooked) runHooks(surface);
  return succeeded ? 0 : -1;
}

/** As `changed`, for one character: one that fails runs no hook. */
export function added(surface: PlacedSurface, succeeded: boolean): number {
  return succeeded ? changed(surface, true) : -1;
}

function runHooks(surface: PlacedSurface): void {
  if (surface.syncs) syncUp(surface);
  if (surface.immediate && isShowable(surface)) surface.scene.refresh(surface);
}

/** Whether a window has a place on the screen. In a worker, only the attached one has. */
export function isShowable(surface: PlacedSurface): boolean {
  const { borrowed, root } = surface.scene;
  return !surface.isPad && (!borrowed || surface.grid === root!.grid);
}

/** Whether a value has 32 bits, with a sign or without. */
export function isChtype(value: unknown): value is number {
  return typeof value === "number" && ((value | 0) === value || value >>> 0 === value);
}

export function areCounts(...values: number[]): boolean {
  return values.every((value) => isInt(value) && value >= 0);
}

export function isPair(pair: number): boolean {
  return isInt(pair) && pair >= 0 && pair < MAX_PAIRS;
}

export function inkOf(attrs: number): Ink {
  return attrs >> 16 === 0 ? NO_INK : new Ink().setChtype(attrs);
}

/** A chtype with more attributes. A pair among them replaces its own. */
export function withAttrs(ch: number, attrs: number): number {
  return (chtypePair(attrs) === 0 ? ch : ch & ~0xff0000) | attrs & ~0xffff;
}

/** A character argument as a glyph. Undefined if it is none. */
export function toGlyph(ch: Char | OrErr<CChar> | null, attrs = 0): Glyph | undefined {
  if (!isChtype(attrs) || ch === -1) return undefined;
  if (isChtype(ch)) return { text: String.fromCharCode(ch), ink: inkOf(withAttrs(ch, attrs)) };
  if (typeof ch === "string") {
    return ch !== "" && nextCluster(ch, 0) === ch.length
      ? { text: ch, ink: inkOf(attrs) }
      : undefined;
  }
  if (!ch || typeof ch.text !== "string" || !isChtype(ch.attrs) || !isPair(ch.pair)) {
    return undefined;
  }
  const pair = chtypePair(attrs) || ch.pair || chtypePair(ch.attrs);
  const ink = new Ink().set(ch.attrs | attrs, pair, pair);
  try {
    if (ch.style) ink.addStyle(ch.style);
  } catch {
    return undefined;
  }
  return { text: ch.text === "" ? "\0" : ch.text.slice(0, nextCluster(ch.text, 0)), ink };
}

/** A glyph that can fill a cell unaided. NUL becomes a blank; a control or a bare mark, U+FFFD. */
export function printable({ text, ink }: Glyph): Glyph {
  if (text === "\0") return { text: " ", ink };
  const fills = !isControl(text.charCodeAt(0)) && clusterWidth(text) > 0;
  return { text: fills ? storable(text) : "\ufffd", ink };
}

/** A cluster's first character stands for it, and U+FFFD for one above U+FFFF. */
export function toChtype({ text, ink }: Glyph): number {
  const point = text.codePointAt(0)!;
  return (point > 0xffff ? REPLACEMENT : point) | attrsOf(ink);
}

export function attrsOf(ink: Ink): number {
  return ink.attrs & ATTRS | Math.min(ink.pair, 255) << 16;
}

export function toCChar({ text, ink }: Glyph): CChar {
  const cchar: CChar = { text, attrs: ink.attrs, pair: ink.pair };
  const style = ink.extras();
  if (Object.keys(style).length > 0) cchar.style = style;
  return cchar;
}
