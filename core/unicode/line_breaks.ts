// Where to break a string into lines.
//
// Each line takes as much as fits, up to the last place where a break is allowed: at blanks, after
// a hyphen, a slash or another separator of words, beside a Chinese or Japanese character unless that strands punctuation,
// and between the words of the scripts of South-East Asia, which the runtime's dictionary finds.
// These are the most used rules of UAX #14. No character is looked at more than a few times.
import { nextCluster } from "./clusters.ts";
import { drawnWidth, lastClusterEdge, stringWidth } from "./measure.ts";

const TAB_SIZE = 8;
const TAB = 0x09;
const SPACE = 0x20;
const HYPHEN = 0x2d;
const SLASH = 0x2f;
const ZERO_WIDTH_SPACE = 0x200b;
const TYPESET_HYPHEN = 0x2010;

const DIGIT = /\d/;
/** Made on first use: as a literal it would cost every program a millisecond at its start. */
let wordPart: RegExp | undefined;

/** Typographic spaces, the em dash, Tibetan's dot between syllables, and Ethiopic's word space. */
const SEPARATORS = /[\u2000-\u2006\u2008-\u200a\u205f\u2014\u0f0b\u1361]/;
/** The bars that end a Tibetan phrase, which may follow that dot. */
const TIBETAN_STOPS = "\u0f0d\u0f0e";

/** No-break spaces, the word joiner, and quotes that may open or close. */
const GLUE = "\u00a0\u202f\u2060\"'";
/** Closing punctuation, and the kana and marks that belong to the syllable before. */
const NEVER_FIRST = GLUE + TIBETAN_STOPS +
  ",.:;!?)]}%°’”»…‥—·\u3000、。，．：；！？）］｝〉》」』】〕〗〙〛〞〟｠％～〜・" +
  "ー々〻ゝゞヽヾ゛゜ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ｡｣､･ｧｨｩｪｫｬｭｮｯｰ";
/** Opening punctuation, and signs that go before a number. */
const NEVER_LAST = GLUE + "([{‘“«$£¥€（［｛〈《「『【〔〖〘〚〝｟｢＄￡￥";

/** Thai, Lao, Myanmar and Khmer. */
const DICTIONARY_SCRIPTS = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/g;
/** The segmenter's time grows faster than its input, so it is given this much at a time. */
const DICTIONARY_CHUNK = 256;
let segmenter: Intl.Segmenter | undefined;

/** One line: `indent` spaces, and then the string from `start` up to `end`. */
export interface Line {
  indent: number;
  start: number;
  end: number;
}

function isBlank(unit: number): boolean {
  return unit === SPACE || unit === TAB;
}

export function nextTabStop(column: number): number {
  return column + TAB_SIZE - column % TAB_SIZE;
}

/** Whether a character is Chinese or Japanese. Korean has spaces between its words. */
function isUnspaced(point: number): boolean {
  if (point < 0x2e80) return false;
  const isHangulLetter = point >= 0x3130 && point <= 0x318f;
  return (point <= 0xa4cf && !isHangulLetter) ||
    (point >= 0xf900 && point <= 0xfaff) ||
    (point >= 0xff01 && point <= 0xff9f) ||
    (point >= 0x20000 && point <= 0x3ffff);
}

/** The indices at which one word follows another in the scripts that need a dictionary. */
function dictionaryBreaks(text: string): Set<number> {
  const breaks = new Set<number>();
  for (const { 0: run, index: runStart } of text.matchAll(DICTIONARY_SCRIPTS)) {
    segmenter ??= new Intl.Segmenter("th", { granularity: "word" });
    for (let start = 0; start < run.length;) {
      let lastBreak = 0;
      for (const word of segmenter.segment(run.slice(start, start + DICTIONARY_CHUNK))) {
        if (word.index === 0 || !word.isWordLike) continue;
        breaks.add(runStart + start + word.index);
        lastBreak = word.index;
      }
      // A chunk may end inside a word, so the next one takes that word again.
      const isCut = start + DICTIONARY_CHUNK < run.length && lastBreak > DICTIONARY_CHUNK / 2;
      start += isCut ? lastBreak : DICTIONARY_CHUNK;
    }
  }
  return breaks;
}

class LineBreaker {
  readonly lines: Line[] = [];
  readonly #text: string;
  readonly #width: number;
  /** Found when a line first overflows, as most text never does. */
  #wordStarts: Set<number> | undefined;
  /** Where a word that is longer than a line was last cut. */
  #lastCut = -1;

  constructor(text: string, width: number) {
    this.#text = text;
    this.#width = width;
  }

  /** Adds the lines of the text between two line ends. */
  addParagraph(start: number, end: number): void {
    if (this.#fittingEnd(start, end, 0) === end) {
      this.lines.push({ indent: 0, start, end });
      return;
    }
    const body = this.#skipBlanks(start, end);
    if (body === end) {
      this.lines.push({ indent: 0, start, end: start });
      return;
    }
    const indent = expandTabs(this.#text.slice(start, body), 0).length;
    // Later lines hang under the first, but keep half of the width, and room for a wide character.
    const hanging = Math.max(0, Math.min(indent, Math.floor(this.#width / 2), this.#width - 2));
    let line = this.#takeLine(body, end, indent, hanging);
    // An indent that fits stays part of the text, and so keeps its style.
    this.lines.push(line.indent === indent ? { indent: 0, start, end: line.end } : line);
    for (let next = this.#skipBlanks(line.end, end); next < end;) {
      line = this.#takeLine(next, end, hanging, hanging);
      this.lines.push(line);
      next = this.#skipBlanks(line.end, end);
    }
  }

  #takeLine(start: number, end: number, indent: number, hanging: number): Line {
    const lineEnd = this.#lastBreak(start, end, indent);
    if (lineEnd > start) return { indent, start, end: lineEnd };

    // The first word does not fit. The indent gives way, if that keeps the word whole.
    const wordEnd = start === this.#lastCut ? start : this.#firstBreak(start, end);
    if (wordEnd > start) {
      const room = Math.floor(this.#width) - stringWidth(this.#text.slice(start, wordEnd));
      return { indent: room, start, end: wordEnd };
    }
    const limit = Math.max(this.#fittingEnd(start, end, hanging), nextCluster(this.#text, start));
    const edge = lastClusterEdge(this.#text, start, limit);
    this.#lastCut = edge > start ? edge : limit;
    return { indent: hanging, start, end: this.#lastCut };
  }

  #skipBlanks(start: number, end: number): number {
    while (start < end && isBlank(this.#text.charCodeAt(start))) start++;
    return start;
  }

  /** The index at which text that starts in `column` no longer fits, or else `end`. */
  #fittingEnd(start: number, end: number, column: number): number {
    const text = this.#text;
    while (start < end) {
      const next = nextCluster(text, start);
      if (text.charCodeAt(start) === TAB) column = nextTabStop(column);
      else column += drawnWidth(text, start, next);
      if (column > this.#width) break;
      start = next;
    }
    return start;
  }

  /** The last place to break text that starts in `column`, or `start` if there is none. */
  #lastBreak(start: number, end: number, column: number): number {
    const limit = this.#fittingEnd(start, end, column);
    if (limit === end) return end;
    // Only what follows the last run of blanks can give a later break than it does.
    const text = this.#text;
    let found = limit;
    while (found > start && !isBlank(text.charCodeAt(found))) found--;
    while (found > start && isBlank(text.charCodeAt(found - 1))) found--;
    for (let before = found; before < limit;) {
      const at = nextCluster(text, before);
      if (this.#mayBreak(before, at)) found = at;
      before = at;
    }
    return found;
  }

  /** The end of the word at `start`, or `start` if the word is longer than a line. */
  #firstBreak(start: number, end: number): number {
    const limit = this.#fittingEnd(start, end, 0);
    for (let before = start; before < limit;) {
      const at = nextCluster(this.#text, before);
      if (at === end || this.#mayBreak(before, at)) return at;
      before = at;
    }
    return start;
  }

  /** Whether a line may end at `at`, after the cluster that starts at `before`. */
  #mayBreak(before: number, at: number): boolean {
    const text = this.#text;
    const last = text.codePointAt(before)!;
    const next = text.codePointAt(at)!;
    if (isBlank(last)) return false;
    if (isBlank(next) || last === ZERO_WIDTH_SPACE) return true;
    if (last === SLASH || last === HYPHEN || last === TYPESET_HYPHEN) {
      return this.#joinsWords(before);
    }
    if (last < 0x80 && next < 0x80) return false;
    if (isUnspaced(last) || isUnspaced(next) || SEPARATORS.test(text[before]!)) {
      return !NEVER_LAST.includes(text[before]!) && !NEVER_FIRST.includes(text[at]!);
    }
    this.#wordStarts ??= dictionaryBreaks(text);
    return this.#wordStarts.has(at);
  }

  /** False for the mark of `-5`, `--all` or `/usr`, and inside `1/2` or `2024-05`. */
  #joinsWords(mark: number): boolean {
    const before = this.#text[mark - 1] ?? " ";
    const after = this.#text[mark + 1] ?? " ";
    const isInNumber = DIGIT.test(before) && DIGIT.test(after);
    const endsScheme = before === "/" && this.#text[mark - 2] === ":";
    wordPart ??= new RegExp("[\\p{L}\\p{N}\\p{M}_]", "u");
    return (endsScheme || wordPart.test(before)) && wordPart.test(after) && !isInNumber;
  }
}

/** The lines of at most `width` columns that a string makes. LF, CR and CR LF each end one. */
export function breakLines(text: string, width: number): Line[] {
  const breaker = new LineBreaker(text, width);
  let start = 0;
  for (const { 0: lineEnd, index } of text.matchAll(/\r\n?|\n/g)) {
    breaker.addParagraph(start, index);
    start = index + lineEnd.length;
  }
  breaker.addParagraph(start, text.length);
  return breaker.lines;
}

/** Part of a line that starts in `column`, with spaces for its tabs. */
export function expandTabs(text: string, column: number): string {
  if (!text.includes("\t")) return text;
  const fields = text.split("\t");
  const last = fields.pop()!;
  let expanded = "";
  for (const field of fields) {
    const fieldEnd = column + stringWidth(field);
    column = nextTabStop(fieldEnd);
    expanded += field + " ".repeat(column - fieldEnd);
  }
  return expanded + last;
}
