// Fills in the parameters of a terminfo string. terminfo(5) describes the language: text with `%`
// operators that work on a stack. It has no loops, so the time taken goes with the string's length.

/** Operators and runs of text in a string. Real ones have some hundreds at most. */
const MAX_STEPS = 1 << 16;
/** Large, since a parameter may be the text for a clipboard. */
const MAX_RESULT_LENGTH = 1 << 24;
/** A `%d` or `%s`'s width, and its precision. */
const MAX_FIELD_WIDTH = 10_000;
const MAX_STACK_DEPTH = 1024;
/** C strings cannot hold NUL, so `%c` gives this for 0. Terminals drop the eighth bit. */
const NUL_STAND_IN = 0x80;

export type Parameter = number | string;

/** Text, or else one operator. */
const STEP = /[^%]+|%(?:p[1-9]|[Pg][a-zA-Z]|'[^]'|\{\d+\}|[-+*/m&|^=<>AO!~li?te;cu%])/y;
/** An operator that prints, as in `printf`. */
const FIELD = /%(?::([-+# ]*)|([# ]*))(0?)(\d*)(?:\.(\d*))?([doxXs])/y;

function calculate(operator: string, left: number, right: number): number {
  // deno-fmt-ignore
  switch (operator) {
    case "+": return left + right;
    case "-": return left - right;
    case "*": return Math.imul(left, right);
    case "/": return right === 0 ? 0 : left / right;
    case "m": return right === 0 ? 0 : left % right;
    case "&": return left & right;
    case "|": return left | right;
    case "^": return left ^ right;
    case "=": return Number(left === right);
    case "<": return Number(left < right);
    case ">": return Number(left > right);
    case "A": return Number(left !== 0 && right !== 0);
    default: return Number(left !== 0 || right !== 0); // "O"
  }
}

interface Field {
  flags: string;
  width: number;
  precision: number | undefined;
  conversion: string;
}

/** Text, an operator with its `%`, or a field. */
type Step = string | Field;

/** The steps of a string. Undefined if it is malformed. */
function parse(template: string): Step[] | undefined {
  const steps: Step[] = [];
  for (let at = 0; at < template.length;) {
    STEP.lastIndex = at;
    FIELD.lastIndex = at;
    const match = STEP.exec(template) ?? FIELD.exec(template);
    if (!match || steps.length === MAX_STEPS) return undefined;
    at += match[0].length;
    const [text, afterColon = "", flags = "", zero, width, precision, conversion] = match;
    if (Math.max(Number(width ?? 0), Number(precision ?? 0)) > MAX_FIELD_WIDTH) return undefined;
    steps.push(
      conversion === undefined ? text : {
        flags: afterColon + flags + zero,
        width: Number(width),
        precision: precision === undefined ? undefined : Number(precision),
        conversion,
      },
    );
  }
  return steps;
}

function pad(text: string, { flags, width }: Field): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

function formatNumber(value: number, field: Field): string {
  const { flags, width, precision, conversion } = field;
  const unsigned = value >>> 0;
  let digits = conversion === "d"
    ? String(Math.abs(value))
    : unsigned.toString(conversion === "o" ? 8 : 16);
  if (value === 0 && precision === 0) digits = "";
  digits = digits.padStart(precision ?? 0, "0");

  let prefix = "";
  if (conversion === "d") {
    prefix = value < 0 ? "-" : ["+", " "].find((sign) => flags.includes(sign)) ?? "";
  } else if (flags.includes("#")) {
    if (conversion !== "o" && value !== 0) prefix = "0x";
    if (conversion === "o" && !digits.startsWith("0")) prefix = "0";
  }
  if (flags.includes("0") && !flags.includes("-") && precision === undefined) {
    digits = digits.padStart(width - prefix.length, "0");
  }
  const text = prefix + digits;
  return pad(conversion === "X" ? text.toUpperCase() : text, field);
}

/** The index of the `%;` that ends a branch, or with `"%e"` of whichever of the two comes first. */
function skipBranch(steps: Step[], from: number, stop: "%e" | "%;"): number {
  let depth = 0;
  for (let at = from + 1; at < steps.length; at++) {
    const step = steps[at];
    if (depth === 0 && (step === stop || step === "%;")) return at;
    if (step === "%?") depth++;
    if (step === "%;") depth--;
  }
  return steps.length;
}

/** One filling in of one string. A value of the wrong kind, or one that is missing, is 0 or "". */
class Machine {
  readonly stack: Parameter[] = [];
  output = "";
  readonly #parameters: Parameter[];
  readonly #lasting: Map<string, number>;
  readonly #local = new Map<string, number>();
  /** Termcap's way, which some entries keep: no `%p`, and two parameters on the stack from the start. */
  readonly #isTermcap: boolean;
  #hasIncremented = false;

  constructor(steps: Step[], parameters: Parameter[], lasting: Map<string, number>) {
    this.#parameters = [...parameters];
    this.#lasting = lasting;
    this.#isTermcap = !steps.some((step) => typeof step === "string" && step.startsWith("%p"));
    if (!this.#isTermcap) return;
    const used = Math.min(
      2,
      steps.filter((step) => typeof step !== "string" || step === "%c").length,
    );
    for (let i = used - 1; i >= 0; i--) this.stack.push(parameters[i] ?? 0);
  }

  popNumber(): number {
    const value = this.stack.pop();
    return typeof value === "number" ? value : 0;
  }

  #popString(): string {
    const value = this.stack.pop();
    return typeof value === "string" ? value : "";
  }

  print(field: Field): void {
    this.output += field.conversion === "s"
      ? pad(this.#popString().slice(0, field.precision), field)
      : formatNumber(this.popNumber(), field);
  }

  /** Capital letters name the variables that last from one string to the next. */
  #variablesFor(name: string): Map<string, number> {
    return name === name.toUpperCase() ? this.#lasting : this.#local;
  }

  #increment(): void {
    if (this.#hasIncremented) return;
    this.#hasIncremented = true;
    for (const i of [0, 1]) {
      const value = this.#parameters[i] ?? 0;
      if (typeof value !== "number") continue;
      this.#parameters[i] = value + 1 | 0;
      // As in ncurses, this leaves the two in the other order.
      if (this.#isTermcap && i < this.stack.length) this.stack[i] = value + 1 | 0;
    }
  }

  /** Runs an operator that does not branch. */
  operate(operator: string, operand: string): void {
    const { stack } = this;
    switch (operator) {
      case "%":
        this.output += "%";
        break;
      case "c":
        this.output += String.fromCharCode(this.popNumber() & 0xff || NUL_STAND_IN);
        break;
      case "p":
        stack.push(this.#parameters[Number(operand) - 1] ?? 0);
        break;
      case "P":
        this.#variablesFor(operand).set(operand, this.popNumber());
        break;
      case "g":
        stack.push(this.#variablesFor(operand).get(operand) ?? 0);
        break;
      case "'":
        stack.push(operand.charCodeAt(0));
        break;
      case "{":
        stack.push(parseInt(operand) | 0);
        break;
      case "l":
        stack.push(this.#popString().length);
        break;
      case "!":
        stack.push(Number(this.popNumber() === 0));
        break;
      case "~":
        stack.push(~this.popNumber());
        break;
      case "i":
        this.#increment();
        break;
      case "?":
      case ";":
      case "u": // Not in the manual: xterm-1005 has it, and ncurses passes over it.
        break;
      default: {
        const right = this.popNumber();
        const left = this.popNumber();
        stack.push(calculate(operator, left, right) | 0);
      }
    }
  }
}

/**
 * A string with its parameters filled in. `lasting` holds the variables from `A` to `Z`. Undefined if
 * the string is malformed, or passes a limit.
 */
export function formatCapability(
  template: string,
  parameters: Parameter[],
  lasting: Map<string, number>,
): string | undefined {
  const steps = parse(template);
  if (!steps) return undefined;
  const machine = new Machine(steps, parameters, lasting);
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at]!;
    if (typeof step !== "string") machine.print(step);
    else if (!step.startsWith("%")) machine.output += step;
    else if (step === "%e") at = skipBranch(steps, at, "%;");
    else if (step !== "%t") machine.operate(step[1]!, step.slice(2));
    else if (machine.popNumber() === 0) at = skipBranch(steps, at, "%e");
    if (machine.output.length > MAX_RESULT_LENGTH) return undefined;
    if (machine.stack.length > MAX_STACK_DEPTH) return undefined;
  }
  return machine.output;
}
