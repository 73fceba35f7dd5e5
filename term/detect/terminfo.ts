// Reads compiled terminfo entries, in both number formats. term(5) describes the file.
import { type Environment, readSmallFile } from "../../workers/platform/process.ts";
import { boolnames, numnames, strnames } from "./terminfo_names.ts";

/** An entry's capabilities, by their short names. A string holds one byte to a character. */
export interface Terminfo {
  /** The terminal's names, and last a description. */
  names: string[];
  flags: Set<string>;
  numbers: Map<string, number>;
  strings: Map<string, string>;
}

/** The first word of a file, which says whether its numbers have 16 or 32 bits. */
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
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get bytesLeft(): number {
    return this.#bytes.length - this.#at;
  }

  bytes(count: number): Uint8Array {
    if (count < 0 || count > this.bytesLeft) throw new RangeError("past the end");
    this.#at += count;
    return this.#bytes.subarray(this.#at - count, this.#at);
  }

  /** Signed integers of `size` bytes, low byte first. They start at an even place. */
  integers(count: number, size = 2): number[] {
    this.#at += this.#at % 2;
    const bytes = this.bytes(count * size);
    const unusedBits = 32 - 8 * size;
    const values: number[] = [];
    for (let start = 0; start < bytes.length; start += size) {
      let value = 0;
      for (let i = 0; i < size; i++) value |= bytes[start + i]! << 8 * i;
      // Up and down again, to carry the sign over.
      values.push(value << unusedBits >> unusedBits);
    }
    return values;
  }

  /** Bytes, one to a character. */
  text(count: number): string {
    return Reflect.apply(String.fromCharCode, undefined, this.bytes(count));
  }
}

/** The string at an offset of a table. A negative offset marks one that is absent or cancelled. */
function stringAt(table: string, offset: number): string | undefined {
  if (offset < 0) return undefined;
  const end = table.indexOf("\0", offset);
  if (end < 0) throw new RangeError("outside the table");
  return table.slice(offset, end);
}

function addFlags(entry: Terminfo, names: readonly string[], values: Uint8Array): void {
  names.forEach((name, i) => {
    if (values[i] === 1) entry.flags.add(name);
  });
}

function addNumbers(entry: Terminfo, names: readonly string[], values: number[]): void {
  names.forEach((name, i) => {
    const value = values[i] ?? -1;
    if (value >= 0) entry.numbers.set(name, value);
  });
}

function addStrings(
  entry: Terminfo,
  names: readonly string[],
  values: (string | undefined)[],
): void {
  names.forEach((name, i) => {
    const value = values[i];
    if (value !== undefined) entry.strings.set(name, value);
  });
}

/** The capabilities that carry their own names. */
function readExtended(reader: Reader, numberSize: number, entry: Terminfo): void {
  const [flagCount = 0, numberCount = 0, stringCount = 0, , tableSize = 0] = reader.integers(5);
  const flags = reader.bytes(flagCount);
  const numbers = reader.integers(numberCount, numberSize);
  const offsets = reader.integers(stringCount);
  const nameOffsets = reader.integers(flagCount + numberCount + stringCount);
  const table = reader.text(tableSize);
  const strings = offsets.map((offset) => stringAt(table, offset));
  // The names come after the last value.
  let namesStart = 0;
  for (const value of strings) if (value !== undefined) namesStart += value.length + 1;
  const names = nameOffsets.map((offset) => stringAt(table, namesStart + offset) ?? "");
  addFlags(entry, names.splice(0, flagCount), flags);
  addNumbers(entry, names.splice(0, numberCount), numbers);
  addStrings(entry, names, strings);
}

function readEntry(reader: Reader): Terminfo | undefined {
  const [magic] = reader.integers(1);
  if (magic !== LEGACY_MAGIC && magic !== WIDE_MAGIC) return undefined;
  const numberSize = magic === WIDE_MAGIC ? 4 : 2;
  const sizes = reader.integers(5);
  const [namesSize = 0, flagCount = 0, numberCount = 0, stringCount = 0, tableSize = 0] = sizes;
  const names = stringAt(reader.text(namesSize), 0)!.split("|");
  const entry: Terminfo = { names, flags: new Set(), numbers: new Map(), strings: new Map() };
  addFlags(entry, boolnames, reader.bytes(flagCount));
  addNumbers(entry, numnames, reader.integers(numberCount, numberSize));
  const offsets = reader.integers(stringCount);
  const table = reader.text(tableSize);
  addStrings(entry, strnames, offsets.map((offset) => stringAt(table, offset)));
  // A single byte is only padding.
  if (reader.bytesLeft > 1) readExtended(reader, numberSize, entry);
  return entry;
}

/** Undefined if the bytes are not a whole entry. */
export function parseTerminfo(bytes: Uint8Array): Terminfo | undefined {
  try {
    return readEntry(new Reader(bytes));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The first file for a terminal where ncurses looks. Undefined if none can be read. */
export function findTerminfoFile(name: string, env: Environment): Uint8Array | undefined {
  if (!/^\w[\w.+-]*$/.test(name)) return undefined;
  const home = env("HOME");
  const listed = env("TERMINFO_DIRS")?.split(":") ?? [];
  const folders = [env("TERMINFO"), home && `${home}/.terminfo`, ...listed, ...SYSTEM_FOLDERS];
  // macOS names the subfolders in hexadecimal.
  const initials = [name[0], name.charCodeAt(0).toString(16)];
  for (const folder of folders.filter(Boolean)) {
    for (const initial of initials) {
      const bytes = readSmallFile(`${folder}/${initial}/${name}`, MAX_ENTRY_BYTES);
      if (bytes) return bytes;
    }
  }
}

/** A terminal's entry. Undefined if it is unreadable or damaged. */
export function findTerminfo(name: string, env: Environment): Terminfo | undefined {
  const bytes = findTerminfoFile(name, env);
  return bytes && parseTerminfo(bytes);
}
