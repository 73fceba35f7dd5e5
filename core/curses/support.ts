// What the curses functions share: checking and converting their arguments, and ending a change.
import { ATTRS, chtypePair } from "../cells/cell.ts";
import { syncUp } from "../drawing/copy.ts";
import type { Glyph } from "../drawing/edit.ts";
import { Ink, NO_INK } from "../cells/ink.ts";
import { isInt, MAX_PAIRS } from "../limits.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import {
  clusterEnd,
  clusterWidth,
  isControl,
  nextCluster,
  REPLACEMENT,
  storable,
} from "../unicode/clusters.ts";
import {
  A_ATTRIBUTES,
  A_COLOR,
  type CChar,
  type Char,
  COLOR_PAIR,
  ERR,
  OK,
  type OrErr,
} from "./constants.ts";

/** Ends a call that changed a window: does the work of `immedok` and `syncok`, and gives `OK`. */
export function changed(surface: PlacedSurface): number {
  if (surface.hooked) runHooks(surface);
  return OK;
}

/** As `changed`, for one character: one that fails runs no hook, and gives `ERR`. */
export function added(surface: PlacedSurface, isAdded: boolean): number {
  if (isAdded) return changed(surface);
  surface.afterChange();
  return ERR;
}

function runHooks(surface: PlacedSurface): void {
  surface.afterChange();
  if (surface.syncs) syncUp(surface);
  if (surface.immediate && isShowable(surface)) surface.scene.refreshOnTop(surface);
}

/** Whether a window has a place on the screen. In a worker, only the attached one has. */
export function isShowable(surface: PlacedSurface): boolean {
  const { attached, root } = surface.scene;
  return !surface.isPad && (!attached || surface.grid === root!.grid);
}

/** Whether a value has 32 bits, with a sign or without. */
export function isChtype(value: unknown): value is number {
  return typeof value === "number" && ((value | 0) === value || value >>> 0 === value);
}

/** Whether a value is an integer of 0 or more. */
export function isCount(value: number): boolean {
  return isInt(value) && value >= 0;
}

export function areCounts(...values: number[]): boolean {
  return values.every(isCount);
}

export function isPair(pair: number): boolean {
  return isInt(pair) && pair >= 0 && pair < MAX_PAIRS;
}

/** The attributes and pair of a chtype. */
function inkOf(attrs: number): Ink {
  return (attrs & A_ATTRIBUTES) === 0 ? NO_INK : new Ink().setChtype(attrs);
}

/** A chtype with more attributes. A pair among them replaces its own. */
export function withAttrs(ch: number, attrs: number): number {
  const kept = chtypePair(attrs) === 0 ? ch : ch & ~A_COLOR;
  return kept | (attrs & A_ATTRIBUTES);
}

/** The end of the first grapheme cluster, which may take several cells. CR LF counts as two. */
function characterEnd(text: string): number {
  return text.startsWith("\r") ? 1 : clusterEnd(text, 0);
}

function ccharToGlyph(wch: CChar, attrs: number): Glyph | undefined {
  if (typeof wch.text !== "string" || !isChtype(wch.attrs) || !isPair(wch.pair)) return undefined;
  const pair = chtypePair(attrs) || wch.pair || chtypePair(wch.attrs);
  const ink = new Ink().set(wch.attrs | attrs, pair, pair);
  try {
    if (wch.style) ink.addStyle(wch.style);
  } catch {
    return undefined;
  }
  const text = wch.text === "" ? "\0" : wch.text.slice(0, characterEnd(wch.text));
  return { text, ink };
}

/** A character argument as a glyph. Undefined if it is none. */
export function toGlyph(ch: Char | OrErr<CChar> | null, attrs = 0): Glyph | undefined {
  if (!isChtype(attrs) || ch === ERR) return undefined;
  if (isChtype(ch)) return { text: String.fromCharCode(ch), ink: inkOf(withAttrs(ch, attrs)) };
  if (typeof ch === "string") {
    const isOneCluster = ch !== "" && characterEnd(ch) === ch.length;
    return isOneCluster ? { text: ch, ink: inkOf(attrs) } : undefined;
  }
  return ch ? ccharToGlyph(ch, attrs) : undefined;
}

/** A glyph for each cell: one, but for a cluster that is too wide for one. */
export function cellsOf({ text, ink }: Glyph): Glyph[] {
  const cells: Glyph[] = [];
  let start = 0;
  while (start < text.length) {
    const end = nextCluster(text, start);
    cells.push({ text: text.slice(start, end), ink });
    start = end;
  }
  return cells;
}

/** A glyph that can fill a cell unaided. A control becomes a blank, and a bare mark U+FFFD. */
export function printable({ text, ink }: Glyph): Glyph {
  if (isControl(text.charCodeAt(0))) return { text: " ", ink };
  return { text: clusterWidth(text) > 0 ? storable(text) : "\ufffd", ink };
}

/** A cluster's first character stands for it, and U+FFFD for one above U+FFFF. */
export function toChtype({ text, ink }: Glyph): number {
  const point = text.codePointAt(0)!;
  return (point > 0xffff ? REPLACEMENT : point) | attrsOf(ink);
}

/** An ink as the attributes and pair of a chtype, which has no room for a pair above 255. */
export function attrsOf(ink: Ink): number {
  return (ink.attrs & ATTRS) | COLOR_PAIR(Math.min(ink.pair, 255));
}

export function toCChar({ text, ink }: Glyph): CChar {
  const cchar: CChar = { text, attrs: ink.attrs, pair: ink.pair };
  const style = ink.extras();
  if (Object.keys(style).length > 0) cchar.style = style;
  return cchar;
}
