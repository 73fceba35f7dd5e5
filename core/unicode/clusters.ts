// Widths and grapheme clusters (UAX #29).
import { MAX_CLUSTER_POINTS } from "../limits.ts";
import * as is from "./classes.ts";
import { RUNS } from "./data.ts";

export const REPLACEMENT = 0xfffd;

/** Unpacked on first use, so that programs which draw only ASCII never pay for it. */
const properties = new Uint8Array(0x110000);

function unpack(point: number): number {
  let start = 0;
  for (const run of RUNS.split(" ")) {
    const packed = parseInt(run, 36);
    properties.fill(packed & 63, start, start += packed >> 6);
  }
  return properties[point]!;
}

function property(point: number): number {
  return properties[point] || unpack(point);
}

/** The columns that a code point takes on its own: 0, 1 or 2. */
export function pointWidth(point: number): number {
  return property(point) & 3;
}

/** The width of a code point that needs no segmenting, and 0 for any other. */
export function simpleWidth(point: number): number {
  const found = property(point);
  return found >> 2 <= is.LAST_SIMPLE ? found & 3 : 0;
}

/** Whether a code point is a C0 or C1 control, or DEL. */
export function isControl(point: number): boolean {
  return point < 0x20 || (point >= 0x7f && point < 0xa0);
}

/** Whether a code point only steers layout, as the bidi controls and the zero-width space do. */
export function isInvisible(point: number): boolean {
  return property(point) === is.CONTROL << 2;
}

/** Whether a code point goes on any cluster before it, as marks and skin tones do. */
export function isExtender(point: number): boolean {
  return property(point) >> 2 >= is.SPACING_MARK;
}

function continuesHangul(before: number, beforePoint: number, next: number): boolean {
  if (before === is.HANGUL_L) {
    return next === is.HANGUL_L || next === is.HANGUL_V || next === is.HANGUL_SYLLABLE;
  }
  const syllable = before === is.HANGUL_SYLLABLE;
  const endsInVowel = before === is.HANGUL_V || (syllable && (beforePoint - 0xac00) % 28 === 0);
  if (next === is.HANGUL_V) return endsInVowel;
  return next === is.HANGUL_T && (endsInVowel || syllable || before === is.HANGUL_T);
}

/** The index just past the grapheme cluster that starts at `start`. */
export function clusterEnd(text: string, start: number): number {
  let beforePoint = text.codePointAt(start)!;
  let before = property(beforePoint) >> 2;
  let end = start + (beforePoint > 0xffff ? 2 : 1);
  if (before === is.CONTROL) return beforePoint === 13 && text[end] === "\n" ? end + 1 : end;
  let base = before;
  let linked = false;
  let halfFlag = before === is.REGIONAL;
  while (end < text.length) {
    const point = text.codePointAt(end)!;
    const next = property(point) >> 2;
    const joins = next >= is.SPACING_MARK ||
      (before === is.PREPEND && next !== is.CONTROL) ||
      (next === is.PICTOGRAPH && base === is.PICTOGRAPH && before === is.JOINER) ||
      (next === is.CONSONANT && base === is.CONSONANT && linked) ||
      (next === is.REGIONAL && halfFlag) ||
      continuesHangul(before, beforePoint, next);
    if (!joins) break;
    const endsConjunct = next === is.NON_JOINER && base === is.CONSONANT;
    const endsEmoji = before === is.JOINER && base === is.PICTOGRAPH;
    if (next <= is.SPACING_MARK || endsConjunct || endsEmoji) {
      base = next;
      linked = false;
    }
    linked ||= next === is.LINKER;
    halfFlag = next === is.REGIONAL && !halfFlag;
    before = next;
    beforePoint = point;
    end += point > 0xffff ? 2 : 1;
  }
  return end;
}

/** The end of the cluster at `start`, with CR and LF kept apart. */
export function nextCluster(text: string, start: number): number {
  return text.charCodeAt(start) < 0x20 ? start + 1 : clusterEnd(text, start);
}

/** The columns that a terminal which knows nothing of clusters gives to some text. */
export function unclusteredWidth(text: string): number {
  let width = 0;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i)!;
    if (point > 0xffff) i++;
    width += pointWidth(point);
  }
  return width;
}

/** The columns that a cluster's cell takes: 0 for marks with no base, else 1 or 2. */
export function clusterWidth(cluster: string): number {
  const base = cluster.codePointAt(0)!;
  if (cluster.includes("\ufe0f")) {
    const keycap = base === 0x23 || base === 0x2a || (base >= 0x30 && base <= 0x39);
    if (keycap || property(base) >> 2 === is.PICTOGRAPH) return 2;
  }
  return Math.min(2, unclusteredWidth(cluster));
}

/** A cluster as a cell keeps it: cut at the limit, with lone surrogates replaced. */
export function storable(cluster: string): string {
  if (cluster.length <= MAX_CLUSTER_POINTS) return cluster.toWellFormed();
  const points = [...cluster.slice(0, 2 * MAX_CLUSTER_POINTS)];
  return points.slice(0, MAX_CLUSTER_POINTS).join("").toWellFormed();
}

/** The printable form of a control: `^X` for C0 and DEL, `~X` for C1. */
export function controlName(point: number): string {
  return (point < 0x80 ? "^" : "~") + String.fromCharCode(point & 0x7f ^ 0x40);
}

/** Text with each control in its printable form. Those in `keep` stay. */
export function withoutControls(text: string, keep = ""): string {
  return text.toWellFormed().replace(
    /\p{Cc}/gu,
    (control) => keep.includes(control) ? control : controlName(control.charCodeAt(0)),
  );
}

/** The index just past the first `count` code points of some text; all of it if `count` < 0. */
export function endOfPoints(text: string, count: number): number {
  if (count < 0 || count >= text.length) return text.length;
  let end = 0;
  while (count-- > 0 && end < text.length) end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  return end;
}
