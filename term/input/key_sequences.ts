// The bytes that a terminal sends for a key: the decoder's tables, read backwards.
import { ALT, BY_LETTER, BY_NUMBER, BY_POINT, CTRL, SHIFT, SUPER } from "./keys.ts";

const MODIFIERS: Record<string, number> = { shift: SHIFT, alt: ALT, ctrl: CTRL, meta: SUPER };

function codeOf(table: object, name: string): string | undefined {
  return Object.entries(table).findLast(([, found]) => found === name)?.[0];
}

/** The sequence for a key such as `"q"`, `"enter"` or `"ctrl+left"`. Throws if there is no such key. */
export function keySequence(key: string): string {
  const [, prefix = "", name = ""] = /^((?:(?:shift|alt|ctrl|meta)\+)*)(.*)$/s.exec(key)!;
  let held = 0;
  for (const modifier of prefix.split("+")) held |= MODIFIERS[modifier] ?? 0;

  const letter = codeOf(BY_LETTER, name);
  if (letter) return held ? `\x1b[1;${held + 1}${letter}` : `\x1bO${letter}`;
  const number = codeOf(BY_NUMBER, name);
  if (number) return held ? `\x1b[${number};${held + 1}~` : `\x1b[${number}~`;
  const point = [...name].length === 1 ? name.codePointAt(0) : codeOf(BY_POINT, name);
  if (point) return held ? `\x1b[${point};${held + 1}u` : String.fromCodePoint(Number(point));
  throw new TypeError(
    `Cannot press ${JSON.stringify(key)}: give a character or a name such as "ctrl+up"`,
  );
}
