// C's printf.
import { MAX_FORMAT_WIDTH } from "../limits.ts";
import { textWidth } from "../unicode/measure.ts";
import { endOfPoints } from "../unicode/clusters.ts";

const CONVERSION = /%(?:(\d+)\$)?([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|h|ll|[lLqjzt]?)(.?)/gs;
const RADIXES: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16 };
/** A double has no more decimals than this that are not 0. */
const EXACT_DECIMALS = 1100;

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
  const top = BigInt(value) * 10n ** BigInt(Math.max(0, power));
  const bottom = 10n ** BigInt(Math.max(0, -power)) << BigInt(halvings);
  const whole = top / bottom;
  const twiceRest = top % bottom * 2n;
  return String(whole + (twiceRest === bottom ? whole & 1n : twiceRest > bottom ? 1n : 0n));
}

function fixed(value: number, decimals: number): string {
  const digits = scaled(value, decimals).padStart(decimals + 1, "0");
  return `${digits.slice(0, digits.length - decimals)}.${digits.slice(digits.length - decimals)}`;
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

function real(value: number, kind: string, precision: number, alternate: boolean): string {
  let text = kind === "f"
    ? fixed(value, precision)
    : exponential(value, kind === "e" ? precision : Math.max(0, precision - 1));
  if (kind === "g") {
    const exponent = Number(text.split("e")[1]!);
    const significant = Math.max(1, precision);
    if (exponent >= -4 && exponent < significant) text = fixed(value, significant - 1 - exponent);
    if (!alternate) text = text.replace(/(\.\d*?)0+(?=e|$)/, "$1");
  }
  return alternate ? text : text.replace(/\.(?=e|$)/, "");
}

/** A number's sign or prefix, and its digits. */
function numeral(
  value: number | bigint,
  kind: string,
  flags: string,
  precision: number,
  length: string,
): [string, string] {
  const alternate = flags.includes("#");
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  if (!(kind in RADIXES) || !Number.isFinite(Number(value))) {
    const size = Math.abs(Number(value));
    const sign = value < 0 || Object.is(value, -0) ? "-" : plus;
    if (!Number.isFinite(size)) return [sign, size > 0 ? "inf" : "nan"];
    return [sign, real(size, kind, precision < 0 ? 6 : precision, alternate)];
  }
  const signed = kind === "d" || kind === "i";
  const bits = { hh: 8, h: 16, "": 32 }[length] ?? 64;
  let whole = typeof value === "bigint" ? value : BigInt(Math.trunc(value));
  // A JavaScript number has no C type, so only `h` cuts one short.
  if (bits < 32 || (!signed && whole < 0)) {
    whole = (signed ? BigInt.asIntN : BigInt.asUintN)(bits, whole);
  }
  const shown = whole === 0n && precision === 0
    ? ""
    : (whole < 0 ? -whole : whole).toString(RADIXES[kind]!);
  const digits = shown.padStart(precision, "0");
  if (signed) return [whole < 0 ? "-" : plus, digits];
  if (alternate && kind === "o" && digits[0] !== "0") return ["", `0${digits}`];
  return [alternate && kind === "x" && whole !== 0n ? "0x" : "", digits];
}

function character(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  const isPoint = Number.isInteger(value) && value as number >= 0 && value as number <= 0x10ffff;
  return isPoint ? String.fromCodePoint(value as number) : undefined;
}

function convert(
  value: unknown,
  letter: string,
  flags: string,
  width: number,
  precision: number,
  length: string,
): string | undefined {
  const kind = letter.toLowerCase();
  const toLeft = flags.includes("-") || width < 0;
  let text: string | undefined;
  if (letter === "c") text = character(value);
  else if (letter === "s") {
    text = String(value);
    text = text.slice(0, endOfPoints(text, precision));
  } else if (/^[diuoxXfFeEgG]$/.test(letter) && /number|bigint|boolean/.test(typeof value)) {
    const number = typeof value === "bigint" ? value : Number(value);
    const [sign, digits] = numeral(number, kind, flags, precision, length);
    const zeros = flags.includes("0") && !toLeft && !/n/.test(digits) &&
      !(kind in RADIXES && precision >= 0);
    text = sign + digits.padStart(zeros ? width - sign.length : 0, "0");
    if (letter !== kind) text = text.toUpperCase();
  }
  if (text === undefined || width === 0) return text;
  const padding = " ".repeat(Math.max(0, Math.abs(width) - textWidth(text)));
  return toLeft ? text + padding : padding + text;
}

/** Undefined if the template is not valid, or a value is missing or of the wrong type. */
export function format(template: string, values: readonly unknown[]): string | undefined {
  let next = 0;
  let valid = true;
  const size = (field: string): number => {
    const value = field === "*" ? values[next++] as number : Number(field);
    valid &&= Number.isInteger(value) && Math.abs(value) <= MAX_FORMAT_WIDTH;
    return value;
  };
  const text = template.replace(CONVERSION, (_, index, flags, width, precision, length, letter) => {
    if (letter === "%") return "%";
    const columns = size(width);
    const digits = precision === undefined ? -1 : size(precision);
    const value = values[index ? index - 1 : next++];
    const part = valid && value !== undefined
      ? convert(value, letter, flags, columns, digits, length)
      : undefined;
    valid = part !== undefined;
    return part ?? "";
  });
  return valid ? text : undefined;
}
