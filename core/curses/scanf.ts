// C's scanf.

/** A conversion (whether it is skipped, its width and its kind), white space, or a character. */
const DIRECTIVE = /%(\*?)(\d*)(?:hh|ll|[hlLjzt])?(\[\^?\]?[^\]]*\]|.)|\s+|[^%\s]/gsu;
const REAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i;
/** Each kind's pattern and radix. With a radix of 0, the prefix decides. */
const INTEGERS: Record<string, [RegExp, number]> = {
  d: [/^[-+]?\d+/, 10],
  u: [/^[-+]?\d+/, 10],
  o: [/^[-+]?[0-7]+/, 8],
  x: [/^[-+]?(0x)?[\da-f]+/i, 16],
  i: [/^[-+]?(0x[\da-f]+|0[0-7]*|\d+)/i, 0],
};

/** Whether a character is in a set such as `[^a-z]`. */
function isInSet(set: string, character: string): boolean {
  const isNegated = set[1] === "^";
  const ranges = set.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu);
  const isListed = ranges.some(([, first = "", last = first]) =>
    character >= first && character <= last
  );
  return isListed !== isNegated;
}

/** The start of some text, as far as its characters pass a test. */
function takeWhile(text: string, passes: (character: string) => boolean): string {
  const characters = [...text];
  const end = characters.findIndex((character) => !passes(character));
  return end < 0 ? text : characters.slice(0, end).join("");
}

/** The radix that an integer's prefix stands for. */
function radixOf(integer: string): number {
  if (/x/i.test(integer)) return 16;
  return /^[-+]?0/.test(integer) ? 8 : 10;
}

/** What a conversion takes from the start of `field`. Nothing if it does not match. */
function take(kind: string, field: string): string {
  if (kind === "c") return field;
  if (kind === "s") return takeWhile(field, (character) => /\S/.test(character));
  if (kind.startsWith("[")) return takeWhile(field, (character) => isInSet(kind, character));
  const pattern = /[efg]/i.test(kind) ? REAL : INTEGERS[kind.toLowerCase()]?.[0];
  return pattern?.exec(field)?.[0] ?? "";
}

/** The value of what a conversion has taken. */
function valueOf(kind: string, taken: string): string | number {
  if (kind === "c" || kind === "s" || kind.startsWith("[")) return taken;
  const radix = INTEGERS[kind.toLowerCase()]?.[1];
  return radix === undefined ? Number(taken) : parseInt(taken, radix || radixOf(taken));
}

/** The values that a template finds in some text, up to the first directive that does not match. */
export function scan(template: string, text: string): (string | number)[] {
  const values: (string | number)[] = [];
  for (const [whole, skip, width, kind] of template.matchAll(DIRECTIVE)) {
    const skipsSpace = kind ? kind !== "c" && !kind.startsWith("[") : /\s/.test(whole);
    if (skipsSpace) text = text.trimStart();
    if (!kind || kind === "%") {
      const literal = (kind ?? whole).trim();
      if (!text.startsWith(literal)) break;
      text = text.slice(literal.length);
      continue;
    }
    const limit = Number(width) || (kind === "c" ? 1 : Infinity);
    const taken = take(kind, [...text].slice(0, limit).join(""));
    if (taken === "") break;
    if (!skip) values.push(valueOf(kind, taken));
    text = text.slice(taken.length);
  }
  return values;
}
