// Reads compiled terminfo entries, in both number formats. term(5) describes the file.
import { type Environment, readSmallFile } from "../../workers/platform/process.ts";

/** An entry's capabilities by their short names: the standard ones below, and all extended ones. */
export interface Terminfo {
  names: string[];
  flags: Set<string>;
  numbers: Map<string, number>;
  strings: Map<string, string>;
}

/** The standard capabilities that are used, with their places in the file. */
export const FLAGS = { am: 1, xenl: 4, ccc: 27, bce: 28 };
export const NUMBERS = { colors: 13 };
// deno-fmt-ignore
export const STRINGS = {
  csr: 3, hpa: 8, cup: 10, civis: 13, smacs: 25, blink: 26, bold: 27, smcup: 28, dim: 30, invis: 32,
  rev: 34, smul: 36, ech: 37, rmacs: 38, indn: 109, rin: 113, ri: 130, acsc: 146, enacs: 155,
  initc: 299, sitm: 311, kmous: 355, setaf: 359,
};

const LEGACY_MAGIC = 0o432;
const WIDE_MAGIC = 0o1036;
const MAX_ENTRY_BYTES = 1 << 16;
const SYSTEM_FOLDERS = [
  "/etc/terminfo",
  "/lib/terminfo",
  "/usr/share/terminfo",
  "/usr/lib/terminfo",
];

/** Reads a file from start to end. Every overrun is a RangeError. */
class Reader {
  at = 0;
  readonly #view: DataView;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  #take(count: number): number {
    if (count < 0 || this.at + count > this.#bytes.length) throw new RangeError("past the end");
    return (this.at += count) - count;
  }

  integers(count: number, size: number): number[] {
    if (size > 1) this.at += this.at & 1;
    const start = this.#take(count * size);
    const view = this.#view;
    return Array.from({ length: count }, (_, i) => {
      if (size === 1) return view.getInt8(start + i);
      return size === 2 ? view.getInt16(start + 2 * i, true) : view.getInt32(start + 4 * i, true);
    });
  }

  /** Bytes, one to a character. */
  text(count: number): string {
    return String.fromCharCode(...this.#bytes.subarray(this.#take(count), this.at));
  }
}

/** The string at an offset of a table. A negative offset marks one that is absent or cancelled. */
function stringAt(table: string, offset: number | undefined): string | undefined {
  if (offset === undefined || offset < 0) return undefined;
  const end = table.indexOf("\0", offset);
  if (end < 0) throw new RangeError("outside the table");
  return table.slice(offset, end);
}

function note(
  entry: Terminfo,
  name: string,
  kind: "flag" | "number",
  value: number | undefined,
): void {
  if (kind === "flag" && value === 1) entry.flags.add(name);
  if (kind === "number" && value !== undefined && value >= 0) entry.numbers.set(name, value);
}

function readExtended(reader: Reader, numberSize: number, entry: Terminfo): void {
  const [flagCount = 0, numberCount = 0, stringCount = 0, , tableSize = 0] = reader.integers(5, 2);
  const flags = reader.integers(flagCount, 1);
  const numbers = reader.integers(numberCount, numberSize);
  const offsets = reader.integers(stringCount, 2);
  const nameOffsets = reader.integers(flagCount + numberCount + stringCount, 2);
  const table = reader.text(tableSize);
  const values = offsets.map((offset) => stringAt(table, offset));
  // The names come after the last value.
  const namesStart = values.reduce(
    (sum, value) => sum + (value === undefined ? 0 : value.length + 1),
    0,
  );
  nameOffsets.forEach((offset, i) => {
    const name = stringAt(table, namesStart + offset) ?? "";
    const value = values[i - flagCount - numberCount];
    if (i < flagCount) note(entry, name, "flag", flags[i]!);
    else if (i < flagCount + numberCount) note(entry, name, "number", numbers[i - flagCount]!);
    else if (value !== undefined) entry.strings.set(name, value);
  });
}

/** Undefined if the bytes are not a whole entry. */
export function parseTerminfo(bytes: Uint8Array): Terminfo | undefined {
  try {
    const reader = new Reader(bytes);
    const [magic, namesSize = 0, flagCount = 0, numberCount = 0, stringCount = 0, tableSize = 0] =
      reader.integers(
        6,
        2,
      );
    if (magic !== LEGACY_MAGIC && magic !== WIDE_MAGIC) return undefined;
    const numberSize = magic === WIDE_MAGIC ? 4 : 2;
    const names = stringAt(reader.text(namesSize), 0)!.split("|");
    const entry: Terminfo = { names, flags: new Set(), numbers: new Map(), strings: new Map() };
    const flags = reader.integers(flagCount, 1);
    const numbers = reader.integers(numberCount, numberSize);
    const offsets = reader.integers(stringCount, 2);
    const table = reader.text(tableSize);
    for (const [name, index] of Object.entries(FLAGS)) note(entry, name, "flag", flags[index]!);
    for (const [name, index] of Object.entries(NUMBERS)) {
      note(entry, name, "number", numbers[index]!);
    }
    for (const [name, index] of Object.entries(STRINGS)) {
      const value = stringAt(table, offsets[index]!);
      if (value !== undefined) entry.strings.set(name, value);
    }
    if (reader.at + 1 < bytes.length) readExtended(reader, numberSize, entry);
    return entry;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The first entry for a terminal where ncurses looks. Undefined if it is unreadable or damaged. */
export function findTerminfo(name: string, env: Environment): Terminfo | undefined {
  if (!/^\w[\w.+-]*$/.test(name)) return undefined;
  const home = env("HOME");
  const listed = env("TERMINFO_DIRS")?.split(":") ?? [];
  for (
    const folder of [env("TERMINFO"), home && `${home}/.terminfo`, ...listed, ...SYSTEM_FOLDERS]
  ) {
    // macOS names the subfolders in hexadecimal.
    for (const initial of folder ? [name[0]!, name.charCodeAt(0).toString(16)] : []) {
      const bytes = readSmallFile(`${folder}/${initial}/${name}`, MAX_ENTRY_BYTES);
      if (bytes) return parseTerminfo(bytes);
    }
  }
}
