// C's scanf.

const DIRECTIVE = /%(\*?)(\d*)(?:hh|ll|[hlLjzt])?(\[\^?\]?[^\]]*\]|.)|\s+|[^%\s]/gsu;
const REAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i;
const INTEGERS: Record<string, [RegExp, number]> = {
  d: [/^[-+]?\d+/, 10],
  u: [/^[-+]?\d+/, 10],
  o: [/^[-+]?[0-7]+/, 8],
  x: [/^[-+]?(0x)?[\da-f]+/i, 16],
  i: [/^[-+]?(0x[\da-f]+|0[0-7]*|\d+)/i, 0],
};

/** Whether a character is in a set such as `[^a-z]`. */
function isInSet(set: string, character: string): boolean {
  const negated = set[1] === "^";
  const items = set.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu);
  return negated !==
    items.some(([, first = "", last = first]) => character >= first && character <= last);
}

/** What a conversion takes from the start of `field`, and its value. */
function convert(kind: string, field: string): [string, string | number] {
  if (kind === "c") return [field, field];
  if (kind === "s" || kind[0] === "[") {
    const characters = [...field];
    const end = characters.findIndex((one) => kind === "s" ? /\s/.test(one) : !isInSet(kind, one));
    const text = end < 0 ? field : characters.slice(0, end).join("");
    return [text, text];
  }
  const [pattern, radix] = INTEGERS[kind.toLowerCase()] ?? [/[efg]/i.test(kind) ? REAL : /^/];
  const text = pattern.exec(field)?.[0] ?? "";
  if (radix === undefined) return [text, Number(text)];
  return [text, parseInt(text, radix || (/x/i.test(text) ? 16 : /^[-+]?0/.test(text) ? 8 : 10))];
}

/** The values that a template finds in some text, up to the first directive that does not match. */
export function scan(template: string, text: string): (string | number)[] {
  const values: (string | number)[] = [];
  for (const [whole, skip, width, kind] of template.matchAll(DIRECTIVE)) {
    if (kind ? kind !== "c" && kind[0] !== "[" : /\s/.test(whole)) text = text.trimStart();
    if (!kind || kind === "%") {
      const literal = (kind ?? whole).trim();
      if (!text.startsWith(literal)) break;
      text = text.slice(literal.length);
      continue;
    }
    const limit = Number(width) || (kind === "c" ? 1 : Infinity);
    const [taken, value] = convert(kind, [...text].slice(0, limit).join(""));
    if (taken === "") break;
    if (!skip) values.push(value);
    text = text.slice(taken.length);
  }
  return values;
}
