// Reading the amount that a text stands for: money, a size, a duration, or a number with any unit.
//
// All units lie on one scale, on which "m" has the same size as mega, as a minute and as a metre. So
// no guess has to be made about which a column means.

const KIBI = 1024;
const M = KIBI ** 2;
const SECOND = M / 60;
const DAY = 86_400 * SECOND;
const PREFIXES = "kmgtpe";

const DURATIONS = unitTable([
  [SECOND / 1e9, "ns"],
  [SECOND / 1e6, "us µs μs"],
  [SECOND / 1e3, "ms msec millisecond"],
  [SECOND, "s sec second"],
  [M, "m min minute"],
  [60 * M, "h hr hour"],
  [DAY, "d day"],
  [7 * DAY, "w wk week"],
  [30.44 * DAY, "mo month"],
  [365.25 * DAY, "y yr year"],
]);
const MEASURES = unitTable([
  [M / 1e3, "mm"],
  [M / 1e2, "cm"],
  [M * 1e3, "km"],
  [KIBI ** 3 / 1e3, "mg"],
  [KIBI ** 3 * 1e3, "kg"],
]);
const MONEY: Record<string, number> = { k: 1e3, m: 1e6, b: 1e9, bn: 1e9, t: 1e12 };

const SIGN = "[-+−]?";
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}\s?)?`;
/** With thousands, in the English way or the continental; then without. */
const NUMBER = [
  String.raw`\d{1,3}(?:\.\d{3})+,\d+`,
  String.raw`\d{1,3}(?:,\d\d)*(?:[,'’_\s]\d{3})+(?:[.,]\d+)?(?!\d)`,
  String.raw`(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[-+]?\d+(?!\w))?`,
].join("|");
const AMOUNT = new RegExp(`^(${SIGN})(${CURRENCY})(${SIGN})(${NUMBER})\\s?(.*)$`, "su");
/** After a number, these make it part of a version, a date or a name. */
const GOES_ON = /^[-.,:+_]|^[^\s/]*\d/;
const CLOCK = /^\d+(:\d\d){1,2}(\.\d+)?$/;
const DURATION_PART = /(\d+(?:\.\d+)?)\s?([a-zµμ]+),?\s?/y;
/** Such as `MB`, `GiB`, `Ki`, `Mbps` and `kHz`. */
const PREFIXED = /^([kmgtpe])(i?)(b|bytes?|bits?|bps|hz|w|wh)?$/;

function unitTable(rows: [size: number, names: string][]): Map<string, number> {
  return new Map(rows.flatMap(([size, names]) => names.split(" ").map((name) => [name, size])));
}

function durationSize(unit: string): number | undefined {
  return DURATIONS.get(unit) ??
    (unit.length > 2 ? DURATIONS.get(unit.replace(/s$/, "")) : undefined);
}

/** 1 for a unit that is not known, so that amounts in it still compare with each other. */
function sizeOf(unit: string): number {
  const known = durationSize(unit) ?? MEASURES.get(unit);
  if (known !== undefined) return known;
  const [, prefix, binary, base] = PREFIXED.exec(unit) ?? [];
  if (!prefix) return 1;
  // A letter by itself counts in 1,024s, as in the output of ls, du and top.
  return (binary || !base ? KIBI : 1000) ** (PREFIXES.indexOf(prefix) + 1);
}

/** The sum of parts such as `2h5m`, or undefined if the text is not all parts. */
function sumOfDurations(text: string): number | undefined {
  let sum = 0;
  DURATION_PART.lastIndex = 0;
  while (DURATION_PART.lastIndex < text.length && text.slice(DURATION_PART.lastIndex) !== "ago") {
    const [, count, unit = ""] = DURATION_PART.exec(text) ?? [];
    const size = durationSize(unit);
    if (size === undefined) return undefined;
    sum += Number(count) * size;
  }
  return sum;
}

/** The digits, with a point as the only separator. */
function plainNumber(number: string): string {
  const hasDecimalComma = /,(\d\d?|\d{4,})$|[.\s].*,\d+$|^(0|\d{4,}),/.test(number);
  if (!hasDecimalComma) return number.replace(/[,'’_\s]/g, "");
  return number.replace(/[.'’_\s]/g, "").replace(",", ".");
}

export interface Amount {
  value: number;
  /** The number as it was written, without its sign and its separators. */
  digits: string;
  /** What follows it. */
  unit: string;
}

/** Undefined if the text is no amount. */
export function readAmount(text: string): Amount | undefined {
  if (CLOCK.test(text)) {
    const seconds = text.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
    return { value: seconds * SECOND, digits: "", unit: "" };
  }
  const match = AMOUNT.exec(text);
  if (!match) return undefined;
  const [, outerSign = "", currency, innerSign, number = "", rest = ""] = match;
  const sign = /[-−]/.test(outerSign + innerSign) ? -1 : 1;
  const digits = plainNumber(number);
  const unit = rest.toLowerCase();
  const duration = /\d/.test(unit) ? sumOfDurations(digits + unit) : undefined;
  if (duration !== undefined) return { value: sign * duration, digits: "", unit: "" };
  if (GOES_ON.test(unit)) return undefined;
  const [word = ""] = unit.split(/[\s/]/, 1);
  const size = currency && Object.hasOwn(MONEY, word) ? MONEY[word]! : sizeOf(word);
  return { value: sign * Number(digits) * size, digits, unit };
}
