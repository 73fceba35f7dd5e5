// What `screen.print` writes for a text: escapes for a terminal, or plain lines for a log.
import { type Span, type Text, textSpans, textWidth } from "../../core/cells/text.ts";
import type { Settings } from "../../core/protocol/settings.ts";
import { unicodeToAscii } from "../../core/unicode/acs.ts";
import { nextCluster, withoutControls } from "../../core/unicode/clusters.ts";
import { drawnWidth } from "../../core/unicode/measure.ts";
import { styledLine } from "../../workers/encode/styled_line.ts";

const LAST_ASCII = 0x7f;

function printable(text: string): string {
  return withoutControls(text.replaceAll("\r\n", "\n"), "\t\n");
}

/** With a stand-in for each column of every other character, as in a frame. */
function inAscii(text: string): string {
  let ascii = "";
  for (let start = 0; start < text.length;) {
    const end = nextCluster(text, start);
    const point = text.codePointAt(start)!;
    if (point <= LAST_ASCII) ascii += text[start];
    else ascii += unicodeToAscii(point).repeat(drawnWidth(text, start, end));
    start = end;
  }
  return ascii;
}

/** In a log, only blanks are invisible. */
function plainSpan({ text, style }: Span): string {
  return style?.invisible ? text.replace(/\S+/g, (word) => " ".repeat(textWidth(word))) : text;
}

/** A text and the line feed after it. Controls are shown, but for tabs and line ends. */
export function printedLine(line: Text, { caps, plain }: Settings): string {
  // No span ends between a CR and its LF.
  const spans = textSpans([line, "\n"]).map(({ text, style }) => ({
    text: printable(text),
    style,
  }));
  if (plain) return spans.map(plainSpan).join("");
  if (caps.utf8) return styledLine(spans, caps);
  return styledLine(spans.map(({ text, style }) => ({ text: inAscii(text), style })), caps);
}
