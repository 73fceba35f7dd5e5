// Questions and answers as plain lines, for when there is no terminal.
import { plainText, type Text } from "../../core/cells/text.ts";
import { withoutControls } from "../../core/unicode/clusters.ts";
import { readByte, writeAll } from "../../workers/platform/stdio.ts";

const LF = 10;

/** It goes to stderr, since stdout is the program's result. */
export function writePlain(text: Text): void {
  writeAll("stderr", new TextEncoder().encode(withoutControls(plainText(text), "\t\n")));
}

/** One line of stdin, and nothing after it. Undefined at the end of the input. */
export function readLine(): string | undefined {
  const bytes: number[] = [];
  let byte = readByte();
  if (byte === undefined) return undefined;
  for (; byte !== undefined && byte !== LF; byte = readByte()) bytes.push(byte);
  return new TextDecoder().decode(Uint8Array.from(bytes)).replace(/\r$/, "");
}
