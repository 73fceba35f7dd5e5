// Finding what was typed in some text, whatever its case and accents.
//
// Both sides are folded a code point at a time, so a place in the folded text can be traced back to
// the text as it is written. ASCII is left to the patterns, which ignore case.

/** V8 refuses a pattern of much more than this, and a paste can be of any length. */
const MAX_PHRASE_LENGTH = 1000;
/** A filter with more different words than this uses only the first. */
const MAX_WORDS = 100;

/** Chinese characters have nothing to fold, and are passed over for speed. */
const FOLDABLE = /[^\0-~\u4e00-\u9fff]/gu;
/** Latin, Greek and Cyrillic accents, but not the stroke of ≠; then Hebrew and Arabic vowel points. */
const ACCENTS = new RegExp(
  "[\\u0300-\\u0337\\u0339-\\u036f]|[\\u0591-\\u05bd\\u05bf\\u05c1\\u05c2]|[\\u064b-\\u0652]",
  "g",
);
/** Letters whose accent Unicode does not take apart, and a few that are typed as others. */
// deno-fmt-ignore
const PLAIN_LETTERS: Record<string, string> = {
  ø: "o", ł: "l", đ: "d", ħ: "h", ı: "i", ß: "ss", æ: "ae", œ: "oe", ς: "σ", ſ: "s", µ: "μ",
};
/** That stroke, a kana's voicing mark and a Hangul syllable's last consonant make another letter. */
const ENDS_LETTER = "(?![\\u0338\\u3099\\u309a]|[\\u11a8-\\u11ff])";

const foldedPoints = new Map<string, string>();

function foldPoint(point: string): string {
  let folded = foldedPoints.get(point);
  if (folded === undefined) {
    const bare = point.toLowerCase().normalize("NFD").replace(ACCENTS, "");
    folded = PLAIN_LETTERS[bare] ?? bare;
    foldedPoints.set(point, folded);
  }
  return folded;
}

/** Text without its accents, and in lower case but for ASCII. */
export function fold(text: string): string {
  FOLDABLE.lastIndex = 0;
  return FOLDABLE.test(text) ? text.replace(FOLDABLE, foldPoint) : text;
}

/** Turns rising indices in the folded form of a text into indices in the text. */
function unfold(text: string, edges: number[]): number[] {
  let index = 0;
  let folded = 0;
  return edges.map((edge) => {
    while (index < text.length) {
      const point = String.fromCodePoint(text.codePointAt(index)!);
      const { length } = fold(point);
      // An accent goes with the letter before it.
      if (folded >= edge && length > 0) break;
      folded += length;
      index += point.length;
    }
    return index;
  });
}

/**
 * What a filter or a search looks for. It ignores case and accents.
 *
 * ```ts
 * import { Query } from "@mullion/curses/widgets";
 *
 * console.log(new Query("danco so").test("Só Danço Samba")); // true
 * ```
 */
export class Query {
  readonly #each: RegExp[];
  readonly #any: RegExp;

  /** A text must hold each of the words, in any order; or else the phrase as it stands. */
  constructor(text: string, as: "words" | "phrase" = "words") {
    const given = as === "words" ? [...new Set(text.match(/\S+/g))].slice(0, MAX_WORDS) : [text];
    const sources = given
      .map((phrase) => fold(phrase.slice(0, MAX_PHRASE_LENGTH).toWellFormed()))
      .filter((phrase) => phrase !== "")
      .sort((a, b) => b.length - a.length)
      .map((phrase) => phrase.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") + ENDS_LETTER);
    this.#each = sources.map((source) => new RegExp(source, "i"));
    this.#any = new RegExp(sources.join("|"), "gi");
  }

  /** Whether there is nothing to look for, so that every text passes. */
  get isEmpty(): boolean {
    return this.#each.length === 0;
  }

  /** Whether a text holds all that it looks for. */
  test(text: string): boolean {
    const folded = fold(text);
    for (let i = 0; i < this.#each.length; i++) {
      if (!this.#each[i]!.test(folded)) return false;
    }
    return true;
  }

  /** The index in a text at which each match starts and ends, in turn. */
  edgesIn(text: string): number[] {
    const edges: number[] = [];
    if (this.isEmpty) return edges;
    const folded = fold(text);
    const pattern = this.#any;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(folded); match; match = pattern.exec(folded)) {
      edges.push(match.index, pattern.lastIndex);
    }
    return folded === text ? edges : unfold(text, edges);
  }
}
