// The one batch of questions to the terminal, and what its answers change.
import type { Capabilities } from "../../core/protocol/capabilities.ts";

const hex = (name: string): string =>
  name.replace(/./g, (letter) => letter.charCodeAt(0).toString(16));
const MODES = { 2026: "synchronized", 2027: "clusters", 69: "margins" } as const;
const TERMCAPS = { RGB: "trueColor", Tc: "trueColor", Smulx: "fancyUnderline" } as const;

/** It ends with the one question that every terminal answers, so that answer ends the batch. */
export const QUERIES: string = [
  ...Object.keys(MODES).map((mode) => `\x1b[?${mode}$p`),
  ...Object.keys(TERMCAPS).map((name) => `\x1bP+q${hex(name)}\x1b\\`),
  "\x1b[?u\x1b]10;?\x1b\\\x1b]11;?\x1b\\\x1b[c",
].join("");

export function endsBatch(answer: string): boolean {
  return answer.startsWith("\x1b[?") && answer.endsWith("c");
}

/** What an answer says of the terminal. */
export function readAnswer(answer: string, caps: Capabilities): Partial<Capabilities> {
  const body = answer.slice(1);
  const [, mode, state] = /^\[\?(2026|2027|69);([1-3])\$y$/.exec(body) ?? [];
  if (state) return { [MODES[Number(mode) as keyof typeof MODES]]: true };
  if (/^\[\?\d+u$/.test(body)) return { kittyKeys: true };
  for (const [name, capability] of Object.entries(TERMCAPS)) {
    const confirmed = new RegExp(`^P1\\+r${hex(name)}(?![\\da-f])(?!=2d)`, "i").test(body);
    if (confirmed && caps.colors === 256) return { [capability]: true };
  }
  const color = /^]1([01]);rgba?:([\da-f]{2})[\da-f]*\/([\da-f]{2})[\da-f]*\/([\da-f]{2})/i.exec(
    body,
  );
  if (!color) return {};
  return { [color[1] === "0" ? "defaultFg" : "defaultBg"]: parseInt(color.slice(2).join(""), 16) };
}
