// Colours as SGR parameters, written a word at a time from tables.
import { RGB } from "../../core/cells/cell.ts";

/** What a colour is for: the first digit of its parameter, less 3. */
export const FG = 0;
export const BG = 1;
export const LINE = 2;

const DEFAULT_INDEX = 256;
const ENTRY = 4;

/** Up to twelve bytes of text in three words, and their count. */
function pack(entry: number, text: string): void {
  for (let i = 0; i < text.length; i++) {
    TABLE[entry * ENTRY + (i >> 2)]! |= text.charCodeAt(i) << 8 * (i & 3);
  }
  TABLE[entry * ENTRY + 3] = text.length;
}

/** By use and palette index; then, under a fourth use, each channel's value. Filled as needed. */
const TABLE = new Int32Array(4 * 512 * ENTRY);
const CHANNELS = 3 << 9;

function fillEntry(entry: number): number {
  const use = entry >> 9;
  const index = entry & 0x1ff;
  const base = 30 + 10 * use;
  if (entry >= CHANNELS) pack(entry, `${index};`);
  else if (index === DEFAULT_INDEX) pack(entry, `${base + 9};`);
  else if (index >= 16 || use === LINE) pack(entry, `${base + 8};5;${index};`);
  else pack(entry, `${base + (index < 8 ? index : 52 + index)};`);
  return TABLE[entry * ENTRY + 3]!;
}

function writeChannel(view: DataView, at: number, value: number): number {
  const length = TABLE[(CHANNELS | value) * ENTRY + 3] || fillEntry(CHANNELS | value);
  view.setInt32(at, TABLE[(CHANNELS | value) * ENTRY]!, true);
  return at + length;
}

function writeRgb(view: DataView, at: number, use: number, color: number): number {
  // "38;2;", with the first digit raised by the use.
  view.setInt32(at, 0x323b3833 + use, true);
  view.setUint8(at + 4, 0x3b);
  at = writeChannel(view, at + 5, color >> 16 & 255);
  return writeChannel(view, writeChannel(view, at, color >> 8 & 255), color & 255);
}

/** Writes a colour's parameters and a semicolon, and returns where they end. It may write past that. */
export function writeColor(view: DataView, at: number, use: number, color: number): number {
  if (color & RGB) return writeRgb(view, at, use, color);
  const entry = use << 9 | color & 0x1ff;
  const i = entry * ENTRY;
  const length = TABLE[i + 3] || fillEntry(entry);
  view.setInt32(at, TABLE[i]!, true);
  view.setInt32(at + 4, TABLE[i + 1]!, true);
  view.setUint8(at + 8, TABLE[i + 2]!);
  return at + length;
}
