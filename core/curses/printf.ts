// C's printf.
//
// Real numbers are not left to `toFixed`, which rounds ties away from zero and stops at 100 digits.
// A double is an integer over a power of two, so big integers give its decimal digits exactly.
import { MAX_FORMAT_WIDTH } from "../limits.ts";
import { stringWidth } from "../unicode/measure.ts";
import { endOfPoints } from "../unicode/clusters.ts";

/** The argument's number, flags, width, precision, length and letter of a conversion. */
const CONVERSION = /%(?:(\d+)\$)?([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|h|ll|[lLqjzt]?)(.?)/gs;
const RADIXES: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16 };
/** The most that one call makes, well below the length at which the runtime refuses a string. */
const MAX_FORMAT_LENGTH = 100_000_000;
/** A double has no more decimals than this that are not 0. */
const EXACT_DECIMALS = 1100;
/** The bits of an integer, by its length modifier. Any other has 64. */
const INTEGER_BITS: Record<string, number> = { hh: 8, h: 16, "": 32 };

/** One conversion, with any `*` filled in. */
interface Conversion {
  /** Its letter, in lower case. */
  kind: string;
  flags: string;
  width: number;
  /** Negative if there is none. */
  precision: number;
  length: string;
}

/** A number's text, in the two parts between which zeros may go. */
type Numeral = [prefix: string, digits: string];

/** `value × 10^power`, rounded as C does: from the exact binary value, and ties to even. */
function scaled(value: number, power: number): string {
  if (power > EXACT_DECIMALS) {
    return scaled(value, EXACT_DECIMALS) + "0".repeat(power - EXACT_DECIMALS);
  }
  let halvings = 0;
  while (!Number.isInteger(value)) {
    value *= 2;
    halvings++;
  }
  const numerator = BigInt(value) * 10n ** BigInt(Math.max(0, power));
  const denominator = 2n ** BigInt(halvings) * 10n ** BigInt(Math.max(0, -power));
  const whole = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  const isTie = twiceRest === denominator;
  const roundsUp = isTie ? whole % 2n === 1n : twiceRest > denominator;
  return String(roundsUp ? whole + 1n : whole);
}

function fixed(value: number, decimals: number): string {
  const digits = scaled(value, decimals).padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  return `${digits.slice(0, point)}.${digits.slice(point)}`;
}

function exponential(value: number, decimals: number): string {
  let exponent = Number(value.toExponential(20).split("e")[1]!);
  let digits = scaled(value, decimals - exponent).padStart(decimals + 1, "0");
  if (value !== 0 && digits.length > decimals + 1) {
    digits = digits.slice(0, -1);
    exponent++;
  }
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${digits[0]}.${digits.slice(1, decimals + 1)}e${exponent < 0 ? "-" : "+"}${power}`;
}

/** `%g`: whichever of the other two forms suits the exponent. */
function general(value: number, precision: number): string {
  const significant = Math.max(1, precision);
  const text = exponential(value, significant - 1);
  const exponent = Number(text.split("e")[1]!);
  return exponent >= -4 && exponent < significant ? fixed(value, significant - 1 - exponent) : text;
}

const REAL_FORMS: Record<string, typeof fixed> = { f: fixed, e: exponential, g: general };

/** What the flags put before a number that is not negative. */
function plusSign(flags: string): string {
  if (flags.includes("+")) return "+";
  return flags.includes(" ") ? " " : "";
}

function real(value: number, { kind, flags, precision }: Conversion): Numeral {
  const sign = value < 0 || Object.is(value, -0) ? "-" : plusSign(flags);
  if (Number.isNaN(value)) return [sign, "nan"];
  if (!Number.isFinite(value)) return [sign, "inf"];
  let digits = REAL_FORMS[kind]!(Math.abs(value), precision < 0 ? 6 : precision);
  if (flags.includes("#")) return [sign, digits];
  // Without that flag, `%g` drops its trailing zeros, and every form a trailing point.
  if (kind === "g") digits = digits.replace(/(\.\d*?)0+(?=e|$)/, "$1");
  return [sign, digits.replace(/\.(?=e|$)/, "")];
}

function integer(value: number | bigint, { kind, flags, precision, length }: Conversion): Numeral {
  const isSigned = kind === "d" || kind === "i";
  const bits = INTEGER_BITS[length] ?? 64;
  let whole = typeof value === "bigint" ? value : BigInt(Math.trunc(value));
  // A JavaScript number has no C type, so only `h` cuts one short.
  if (bits < 32 || (!isSigned && whole < 0)) {
    whole = isSigned ? BigInt.asIntN(bits, whole) : BigInt.asUintN(bits, whole);
  }
  const size = whole < 0 ? -whole : whole;
  const shown = size === 0n && precision === 0 ? "" : size.toString(RADIXES[kind]!);
  const digits = shown.padStart(precision, "0");
  if (isSigned) return [whole < 0 ? "-" : plusSign(flags), digits];
  if (!flags.includes("#")) return ["", digits];
  if (kind === "o" && !digits.startsWith("0")) return ["", `0${digits}`];
  return [kind === "x" && whole !== 0n ? "0x" : "", digits];
}

/** A number, with the zeros that the `0` flag asks for. */
function numberText(value: number | bigint, conversion: Conversion): string {
  const { kind, flags, width, precision } = conversion;
  const isWhole = typeof value === "bigint" && kind in RADIXES;
  const isFinite = isWhole || Number.isFinite(Number(value));
  const isInteger = kind in RADIXES && isFinite;
  const [prefix, digits] = isInteger ? integer(value, conversion) : real(Number(value), conversion);
  const allowsZeros = isFinite && !flags.includes("-") && !(isInteger && precision >= 0);
  const digitCount = allowsZeros && flags.includes("0") ? width - prefix.length : 0;
  return prefix + digits.padStart(digitCount, "0");
}

function character(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value !== "number" || !Number.isInteger(value)) return undefined;
  return value >= 0 && value <= 0x10ffff ? String.fromCodePoint(value) : undefined;
}

/** Undefined for a value that cannot become text, as an object with no prototype cannot. */
function stringOf(value: unknown): string | undefined {
  try {
    return String(value);
  } catch {
    return undefined;
  }
}

/** A value's text before it is padded. Undefined if the letter is none, or does not suit it. */
function convert(value: unknown, letter: string, conversion: Conversion): string | undefined {
  if (letter === "c") return character(value);
  if (letter === "s") {
    const text = stringOf(value);
    return text?.slice(0, endOfPoints(text, conversion.precision));
  }
  const isNumeric = ["number", "bigint", "boolean"].includes(typeof value);
  if (!isNumeric || !/^[diuoxXfFeEgG]$/.test(letter)) return undefined;
  const text = numberText(typeof value === "bigint" ? value : Number(value), conversion);
  return letter === conversion.kind ? text : text.toUpperCase();
}

function pad(text: string, { flags, width }: Conversion): string {
  if (width === 0) return text;
  const padding = " ".repeat(Math.max(0, Math.abs(width) - stringWidth(text)));
  return flags.includes("-") || width < 0 ? text + padding : padding + text;
}

function isSize(size: number): boolean {
  return Number.isInteger(size) && Math.abs(size) <= MAX_FORMAT_WIDTH;
}

/** Undefined if the template is not valid, or a value is missing or of the wrong type. */
export function format(template: string, values: readonly unknown[]): string | undefined {
  let next = 0;
  const sizeOf = (field: string): number =>
    field === "*" ? values[next++] as number : Number(field);
  let result = "";
  let end = 0;
  for (const match of template.matchAll(CONVERSION)) {
    const [whole, index, flags = "", widthField = "", precisionField, length = "", letter = ""] =
      match;
    result += template.slice(end, match.index);
    end = match.index + whole.length;
    if (letter === "%") {
      result += "%";
      continue;
    }
    const width = sizeOf(widthField);
    const precision = precisionField === undefined ? -1 : sizeOf(precisionField);
    const value = values[index ? Number(index) - 1 : next++];
    if (!isSize(width) || !isSize(precision) || value === undefined) return undefined;
    const conversion = { kind: letter.toLowerCase(), flags, width, precision, length };
    const text = convert(value, letter, conversion);
    if (text === undefined) return undefined;
    if (result.length + text.length > MAX_FORMAT_LENGTH) return undefined;
    result += pad(text, conversion);
  }
  return result + template.slice(end);
}
