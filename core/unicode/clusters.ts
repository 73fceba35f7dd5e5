// Widths and grapheme clusters (UAX #29).
//
// A cell holds one cluster, in one column or two. But most terminals give every code point its own
// columns, and an Indic conjunct with its vowel may then take four. Such a cluster is spread over
// several cells, so that none of its letters is written over. Emoji sequences are never spread.
import { MAX_CLUSTER_POINTS } from "../limits.ts";
import * as is from "./classes.ts";
import { RUNS } from "./data.ts";

export const REPLACEMENT = 0xfffd;
/** Below this, no character joins a neighbour in one cluster, except LF after CR. */
export const FIRST_COMBINING = 0x300;

const MAX_CELL_WIDTH = 2;
const CR = 0x0d;
const EMOJI_SELECTOR = "\ufe0f";
const KEYCAP_BASES = "0123456789*#";
/** Hangul syllables come in runs that share a vowel. The first of each has no final consonant. */
const FIRST_SYLLABLE = 0xac00;
const SYLLABLES_PER_VOWEL = 28;

/** Unpacked on first use, so that programs which draw only ASCII never pay for it. */
const properties = new Uint8Array(0x110000);

function unpackProperties(): void {
  let start = 0;
  for (const run of RUNS.split(" ")) {
    const packed = parseInt(run, 36);
    const end = start + (packed >> is.PROPERTY_BITS);
    properties.fill(packed & is.PROPERTY_MASK, start, end);
    start = end;
  }
}

function property(point: number): number {
  // No class is 0.
  if (properties[point] === 0) unpackProperties();
  return properties[point]!;
}

function classOf(point: number): number {
  return property(point) >> is.WIDTH_BITS;
}

/** The UTF-16 units that a code point takes. */
function unitCount(point: number): number {
  return point > 0xffff ? 2 : 1;
}

/** The columns that a code point takes on its own: 0, 1 or 2. */
export function pointWidth(point: number): number {
  return property(point) & is.WIDTH_MASK;
}

/** The width of a code point that needs no segmenting, and 0 for any other. */
export function simpleWidth(point: number): number {
  const found = property(point);
  const isSimple = found >> is.WIDTH_BITS <= is.LAST_SIMPLE;
  return isSimple ? found & is.WIDTH_MASK : 0;
}

/** As `simpleWidth` for a UTF-16 unit that is not printable ASCII. A surrogate or a control has 0. */
export function simpleUnitWidth(unit: number): number {
  const isSurrogate = (unit & 0xf800) === 0xd800;
  return unit < 0xa0 || isSurrogate ? 0 : simpleWidth(unit);
}

/** False if no cluster can lie across the edge between two strings. */
export function mayJoin(before: string, after: string): boolean {
  const last = before.charCodeAt(before.length - 1);
  const next = after.charCodeAt(0);
  if (last === CR) return true;
  if (next >= FIRST_COMBINING && simpleUnitWidth(next) === 0) return true;
  if (last < FIRST_COMBINING || simpleUnitWidth(last) !== 0) return false;
  return next >= 0x7f || !isExtender(last);
}

/** Whether a code point is a C0 or C1 control, or DEL. */
export function isControl(point: number): boolean {
  return point < 0x20 || (point >= 0x7f && point < 0xa0);
}

/** Whether a code point only steers layout, as the bidi controls and the zero-width space do. */
export function isInvisible(point: number): boolean {
  return classOf(point) === is.CONTROL && pointWidth(point) === 0;
}

/** Whether a code point goes on any cluster before it, as marks and skin tones do. */
export function isExtender(point: number): boolean {
  return classOf(point) >= is.SPACING_MARK;
}

function continuesHangul(before: number, beforePoint: number, next: number): boolean {
  if (before === is.HANGUL_L) {
    return next === is.HANGUL_L || next === is.HANGUL_V || next === is.HANGUL_SYLLABLE;
  }
  const isSyllable = before === is.HANGUL_SYLLABLE;
  const hasNoFinal = (beforePoint - FIRST_SYLLABLE) % SYLLABLES_PER_VOWEL === 0;
  const endsInVowel = before === is.HANGUL_V || (isSyllable && hasNoFinal);
  if (next === is.HANGUL_V) return endsInVowel;
  return next === is.HANGUL_T && (endsInVowel || isSyllable || before === is.HANGUL_T);
}

/** The index just past the grapheme cluster that starts at `start`. */
export function clusterEnd(text: string, start: number): number {
  return scanCluster(text, start, Infinity);
}

/** The same, but unless it is an emoji, it stops once the cluster is wider than `maxWidth`. */
function scanCluster(text: string, start: number, maxWidth: number): number {
  let beforePoint = text.codePointAt(start)!;
  let before = classOf(beforePoint);
  let end = start + unitCount(beforePoint);
  if (before === is.CONTROL) return beforePoint === CR && text[end] === "\n" ? end + 1 : end;
  // The class that the marks and joiners since have extended, and whether a virama was among them.
  let base = before;
  let isLinked = false;
  let isHalfFlag = before === is.REGIONAL;
  let isEmoji = before === is.PICTOGRAPH;
  let width = pointWidth(beforePoint);
  while (end < text.length && (isEmoji || width <= maxWidth)) {
    const point = text.codePointAt(end)!;
    const next = classOf(point);
    const joins = next >= is.SPACING_MARK ||
      (before === is.PREPEND && next !== is.CONTROL) ||
      (next === is.PICTOGRAPH && base === is.PICTOGRAPH && before === is.JOINER) ||
      (next === is.CONSONANT && base === is.CONSONANT && isLinked) ||
      (next === is.REGIONAL && isHalfFlag) ||
      continuesHangul(before, beforePoint, next);
    if (!joins) break;
    const endsConjunct = next === is.NON_JOINER && base === is.CONSONANT;
    const endsEmoji = before === is.JOINER && base === is.PICTOGRAPH;
    if (next <= is.SPACING_MARK || endsConjunct || endsEmoji) {
      base = next;
      isLinked = false;
    }
    if (next === is.LINKER) isLinked = true;
    isHalfFlag = next === is.REGIONAL && !isHalfFlag;
    if (next === is.PICTOGRAPH) isEmoji = true;
    width += pointWidth(point);
    before = next;
    beforePoint = point;
    end += unitCount(point);
  }
  return end;
}

/** Where to cut the cluster from `start` to `end` so that its first part fits a cell; or `end`. */
function endOfCell(text: string, start: number, end: number): number {
  let width = 0;
  let lastConsonant = start;
  for (let i = start; i < end;) {
    const point = text.codePointAt(i)!;
    if (classOf(point) === is.PICTOGRAPH) return end;
    if (classOf(point) === is.CONSONANT) lastConsonant = i;
    width += pointWidth(point);
    // A vowel sign stays with its consonant if it can.
    if (width > MAX_CELL_WIDTH) return lastConsonant > start ? lastConsonant : i;
    i += unitCount(point);
  }
  return end;
}

/**
 * The end of what the cell that starts at `start` holds: a cluster, or the part of one that fits. CR
 * and LF are kept apart.
 */
export function nextCluster(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (first < 0x20) return start + 1;
  const isLast = start + 1 >= text.length;
  if (first < FIRST_COMBINING && (isLast || text.charCodeAt(start + 1) < FIRST_COMBINING)) {
    return start + 1;
  }
  // Looking no further than needed keeps a cluster of a million consonants from costing their square.
  const end = scanCluster(text, start, MAX_CELL_WIDTH);
  return end === start + 1 ? end : endOfCell(text, start, end);
}

/** Whether `more`, added after a cell that holds `text`, belongs in that cell. */
export function joinsCell(text: string, more: string): boolean {
  const joined = text + more;
  return clusterEnd(joined, 0) > text.length &&
    endOfCell(joined, 0, joined.length) === joined.length;
}

/** The columns that a terminal which knows nothing of clusters gives to some text. */
export function unclusteredWidth(text: string): number {
  let width = 0;
  for (let i = 0; i < text.length;) {
    const point = text.codePointAt(i)!;
    width += pointWidth(point);
    i += unitCount(point);
  }
  return width;
}

/** The columns that a cluster's cell takes: 0 for marks with no base, else 1 or 2. */
export function clusterWidth(cluster: string): number {
  if (cluster.includes(EMOJI_SELECTOR)) {
    const isKeycap = KEYCAP_BASES.includes(cluster[0]!);
    if (isKeycap || classOf(cluster.codePointAt(0)!) === is.PICTOGRAPH) return 2;
  }
  return Math.min(MAX_CELL_WIDTH, unclusteredWidth(cluster));
}

/** A cluster as a cell keeps it: cut at the limit, with lone surrogates replaced. */
export function storable(cluster: string): string {
  if (cluster.length <= MAX_CLUSTER_POINTS) return cluster.toWellFormed();
  const points = [...cluster.slice(0, 2 * MAX_CLUSTER_POINTS)];
  return points.slice(0, MAX_CLUSTER_POINTS).join("").toWellFormed();
}

/** The printable form of a control: `^X` for C0 and DEL, `~X` for C1. */
export function controlName(point: number): string {
  const prefix = point < 0x80 ? "^" : "~";
  // Flipping this bit makes A of 1, and ? of DEL.
  return prefix + String.fromCharCode((point & 0x7f) ^ 0x40);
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
  for (let i = 0; i < count && end < text.length; i++) end += unitCount(text.codePointAt(end)!);
  return end;
}
