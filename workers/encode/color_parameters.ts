// Colours as SGR parameters, copied a word at a time from a table that is filled as it is needed.
import { RGB } from "../../core/cells/cell.ts";
import { LITTLE_ENDIAN, packed, SEMICOLON } from "./bytes.ts";

/** What a colour is for: the first digit of its parameter, less 3. */
export const FOREGROUND = 0;
export const BACKGROUND = 1;
export const UNDERLINE_COLOR = 2;
/** The table's fourth section, which holds the values of a red, green or blue channel. */
const CHANNEL = 3;

/** A section has an entry for each palette index, and for the default colour. */
const SECTION_SHIFT = 9;
const INDEX_MASK = (1 << SECTION_SHIFT) - 1;
const DEFAULT_INDEX = 256;
const FIRST_CHANNEL_ENTRY = CHANNEL << SECTION_SHIFT;

/** An entry is three words of packed text, and then its length, which is 0 until it is filled. */
const ENTRY_WORDS = 4;
const LENGTH = 3;
const TABLE = new Int32Array((4 << SECTION_SHIFT) * ENTRY_WORDS);

const RGB_FOREGROUND = packed("38;2");

function parametersOf(use: number, index: number): string {
  if (use === CHANNEL) return `${index};`;
  const base = 30 + 10 * use;
  if (index === DEFAULT_INDEX) return `${base + 9};`;
  if (index >= 16 || use === UNDERLINE_COLOR) return `${base + 8};5;${index};`;
  return index < 8 ? `${base + index};` : `${base + 60 + index - 8};`;
}

/** Returns the entry's length. */
function fillEntry(entry: number): number {
  const text = parametersOf(entry >> SECTION_SHIFT, entry & INDEX_MASK);
  const start = entry * ENTRY_WORDS;
  for (let i = 0; i < LENGTH; i++) TABLE[start + i] = packed(text.slice(4 * i, 4 * i + 4));
  TABLE[start + LENGTH] = text.length;
  return text.length;
}

function writeChannel(view: DataView, at: number, value: number): number {
  const entry = FIRST_CHANNEL_ENTRY + value;
  const start = entry * ENTRY_WORDS;
  const length = TABLE[start + LENGTH] || fillEntry(entry);
  view.setInt32(at, TABLE[start]!, LITTLE_ENDIAN);
  return at + length;
}

function writeRgb(view: DataView, at: number, use: number, color: number): number {
  // Adding the use raises the first digit: 38 becomes 48 or 58.
  view.setInt32(at, RGB_FOREGROUND + use, LITTLE_ENDIAN);
  view.setUint8(at + 4, SEMICOLON);
  const afterRed = writeChannel(view, at + 5, (color >> 16) & 0xff);
  const afterGreen = writeChannel(view, afterRed, (color >> 8) & 0xff);
  return writeChannel(view, afterGreen, color & 0xff);
}

/** Writes a colour's parameters and a semicolon, and returns where they end. It may write past that. */
export function writeColor(view: DataView, at: number, use: number, color: number): number {
  if (color & RGB) return writeRgb(view, at, use, color);
  const entry = (use << SECTION_SHIFT) | (color & INDEX_MASK);
  const start = entry * ENTRY_WORDS;
  const length = TABLE[start + LENGTH] || fillEntry(entry);
  view.setInt32(at, TABLE[start]!, LITTLE_ENDIAN);
  view.setInt32(at + 4, TABLE[start + 1]!, LITTLE_ENDIAN);
  view.setUint8(at + 8, TABLE[start + 2]!);
  return at + length;
}
