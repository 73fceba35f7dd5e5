// Styled text as escapes, for lines that are printed and not drawn in cells.
import { COLOR, INVISIBLE } from "../../core/cells/cell.ts";
import { Ink } from "../../core/cells/ink.ts";
import { type Span, textWidth } from "../../core/cells/text.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { Colors } from "../compose/colors.ts";
import { Bytes } from "./bytes.ts";
import { Pen } from "./pen.ts";

/** These are large, and a program may print many lines. */
const writers = new WeakMap<Capabilities, { out: Bytes; colors: Colors; pen: Pen }>();

function writerFor(caps: Capabilities) {
  let writer = writers.get(caps);
  if (!writer) {
    const out = new Bytes();
    const colors = new Colors(caps);
    writer = { out, colors, pen: new Pen(out, colors) };
    writer.pen.reset();
    writers.set(caps, writer);
  }
  return writer;
}

function blanked(line: string): string {
  return line.replace(/[^\t]+/g, (text) => " ".repeat(textWidth(text)));
}

/**
 * The escapes and text of some spans, which must hold no control but tab and newline. They start from
 * the default style, and return to it at each line's end, so that no background runs on.
 */
export function styledLine(spans: readonly Span[], caps: Capabilities): string {
  const inks = spans.map(({ style }) => new Ink().addStyle(style ?? {}));
  const { out, colors, pen } = writerFor(caps);
  out.length = 0;
  for (const [index, { text }] of spans.entries()) {
    const { attrs, fg, bg, decoration } = inks[index]!;
    const legibleFg = (fg & ~COLOR) | colors.legibleFg(fg & COLOR, bg);
    const isHidden = (attrs & INVISIBLE & ~caps.attrs) !== 0;
    for (const part of text.split(/(\n)/)) {
      if (part === "") continue;
      if (part === "\n") pen.reset();
      else pen.setDecorated(attrs, legibleFg, bg, decoration);
      out.text(isHidden && part !== "\n" ? blanked(part) : part);
    }
  }
  pen.reset();
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(out.data.subarray(0, out.length));
}
