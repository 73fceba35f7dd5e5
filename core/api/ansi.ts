// Reading the escape sequences with which programs colour their output (ECMA-48, and xterm's OSC 8).
import { rgb } from "../cells/color.ts";
import { isLink, type Style } from "../cells/ink.ts";
import type { Span, Text } from "../cells/text.ts";

// Each sequence has a form that starts with ESC and one that starts with a C1 control. A part of
// these patterns never matches what starts a sequence, which keeps the time linear.

/** Its parameters, and its last byte unless it is cut short. */
const CONTROL_SEQUENCE = String.raw`(?:\x1b\[|\x9b)([ -?]*)([@-~]?)`;
const STRING_START = String.raw`\x1b[\]PX^_k]|[\x90\x98\x9d-\x9f]`;
const NOT_IN_STRING = String.raw`\x07\x18\x1a\x1b\x90\x98\x9b-\x9f`;
/** OSC, DCS and their like: the start and the body. */
const CONTROL_STRING = String.raw`(${STRING_START})([^${NOT_IN_STRING}]*)(?:\x07|\x1b\\|\x9c)`;
/** One that never ends takes the rest of its line, and not all that follows. */
const UNENDED_STRING = String.raw`(?:${STRING_START})[^${NOT_IN_STRING}\n]*`;
/** Any other escape, the bell, and the shifts between character sets. */
const SHORT_SEQUENCE = String.raw`\x1b[ -/]*[0-~]?|[\x07\x0e\x0f\x18\x1a\x9c]`;
export const SEQUENCE = new RegExp(
  [CONTROL_SEQUENCE, CONTROL_STRING, UNENDED_STRING, SHORT_SEQUENCE].join("|"),
  "g",
);

/** What each simple SGR parameter sets. Undefined gives a property back to the surrounding style. */
const RENDITIONS: Record<number, Style> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  5: { blink: true },
  6: { blink: true },
  7: { reverse: true },
  8: { invisible: true },
  9: { strike: true },
  21: { underline: "double" },
  22: { bold: undefined, dim: undefined },
  23: { italic: undefined },
  24: { underline: undefined },
  25: { blink: undefined },
  27: { reverse: undefined },
  28: { invisible: undefined },
  29: { strike: undefined },
  39: { fg: undefined },
  49: { bg: undefined },
  59: { underlineColor: undefined },
};
/** By the n of SGR 4:n. */
const UNDERLINES = [undefined, true, "double", "curly", "dotted", "dashed"] as const;
const EXTENDED_COLORS: Record<number, "fg" | "bg" | "underlineColor"> = {
  38: "fg",
  48: "bg",
  58: "underlineColor",
};
const DIRECT = 2;
const INDEXED = 5;
/** How many values follow each kind of extended colour. 3 and 4 are CMY and CMYK. */
const COLOR_VALUES: Record<number, number> = { [DIRECT]: 3, 3: 3, 4: 4, [INDEXED]: 1 };

/** The colour of `5;index` or `2;red;green;blue`, or undefined if it is not valid. */
function extendedColor([kind, ...values]: number[]): number | undefined {
  // With colons, the number of a colour space may come before the channels.
  const channels = values.length > 3 ? values.slice(1, 4) : values;
  if (!channels.every((value) => value <= 255)) return undefined;
  if (kind === INDEXED) return values[0];
  if (kind !== DIRECT || channels.length < 3) return undefined;
  return rgb(channels[0]!, channels[1]!, channels[2]!);
}

function simpleRendition(code: number): Style | undefined {
  if (code >= 30 && code <= 37) return { fg: code - 30 };
  if (code >= 40 && code <= 47) return { bg: code - 40 };
  if (code >= 90 && code <= 97) return { fg: code - 90 + 8 };
  if (code >= 100 && code <= 107) return { bg: code - 100 + 8 };
  return RENDITIONS[code];
}

/** The style after an SGR sequence. The old one is not changed, as spans hold it. */
function afterSgr(before: Style, parameters: string): Style {
  let style = { ...before };
  const fields = parameters.split(";");
  for (let i = 0; i < fields.length; i++) {
    const [code = 0, ...details] = fields[i]!.split(":").map(Number);
    const colored = EXTENDED_COLORS[code];
    if (code === 0) {
      // A link is no rendition, and outlasts a reset.
      style = { link: style.link };
    } else if (code === 4) {
      const kind = details[0] ?? 1;
      style.underline = kind < UNDERLINES.length ? UNDERLINES[kind] : true;
    } else if (colored) {
      if (details.length === 0) {
        const count = 1 + (COLOR_VALUES[Number(fields[i + 1])] ?? 0);
        details.push(...fields.slice(i + 1, i + 1 + count).map(Number));
        i += count;
      }
      style[colored] = extendedColor(details) ?? style[colored];
    } else {
      Object.assign(style, simpleRendition(code));
    }
  }
  return style;
}

/** The style after the body of an OSC, which for a link is `8;parameters;URL`. */
function afterOsc(before: Style, body: string): Style {
  const link = /^8;[^;]*;(.*)/s.exec(body)?.[1];
  if (link === undefined) return before;
  return { ...before, link: link !== "" && isLink(link) ? link : undefined };
}

/** The style after a match of `SEQUENCE`. */
export function styleAfter(style: Style, match: RegExpMatchArray): Style {
  const [, parameters, lastByte, stringStart, body] = match;
  if (lastByte === "m" && !/[^\d;:]/.test(parameters!)) return afterSgr(style, parameters!);
  return stringStart === "\x1b]" || stringStart === "\x9d" ? afterOsc(style, body!) : style;
}

export function styledSpan(text: string, style: Style): Span {
  let given: Record<string, unknown> | undefined;
  for (const name in style) {
    const value = style[name as keyof Style];
    if (value === undefined) continue;
    given ??= {};
    given[name] = value;
  }
  return given ? { text, style: given } : { text };
}

/**
 * Reads what programs print in colour, such as `git diff --color`, into styled text. It knows SGR
 * in all its spellings, and OSC 8 links. Every other sequence is dropped whole.
 *
 * ```ts
 * import { ansi, openHeadless } from "@mullion/curses";
 *
 * using screen = openHeadless();
 * screen.root.addstr(ansi("\x1b[1;31merror\x1b[0m: no such file"));
 * console.log(screen.root.cell(0, 0).style); // { fg: 1, bold: true }
 * ```
 */
export function ansi(output: string): Text {
  if (typeof output !== "string") {
    throw new TypeError(`Cannot read escape sequences from ${typeof output}: give a string`);
  }
  const spans: Span[] = [];
  let style: Style = {};
  let start = 0;
  for (const match of output.matchAll(SEQUENCE)) {
    if (match.index > start) spans.push(styledSpan(output.slice(start, match.index), style));
    start = match.index + match[0].length;
    style = styleAfter(style, match);
  }
  if (start < output.length) spans.push(styledSpan(output.slice(start), style));
  return spans;
}
