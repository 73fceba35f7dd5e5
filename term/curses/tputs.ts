// The output functions of curs_terminfo, which go past the compositor but keep their order among frames.
import { pair_content } from "../../core/curses/color.ts";
import * as c from "../../core/curses/constants.ts";
import { isChtype, isPair } from "../../core/curses/support.ts";
import { isInt } from "../../core/limits.ts";
import { acsToUnicode } from "../../core/unicode/acs.ts";
import { writeAll } from "../../workers/platform/stdio.ts";
import { sleepSync } from "../../workers/platform/threads.ts";
import { sessionOnStdout } from "../api/open.ts";
import { bytesOf } from "../input/decoder.ts";
import type { Session } from "../session/session.ts";
import { currentScreen } from "./curses_screen.ts";
import { utf8Bytes } from "./key_map.ts";
import type { TerminalType } from "./terminal_type.ts";
import { type Capability, currentTerminal } from "./terminfo.ts";

const { ERR, OK } = c;

/** Takes one byte of output, as C's `putchar` does. */
export type PutByte = (byte: number) => unknown;

/** All the delays of one string. The longest in a real entry is 5 seconds. */
const MAX_DELAY_MS = 30_000;
/** A byte on the line, with its start bit. */
const BITS_PER_BYTE = 9;
/** Milliseconds, then `*` if they are for each row, and `/` if flow control is no substitute. */
const DELAY = /\$<(\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})([*/]{0,2})>/g;

/** The `ACS_` chtype for the code of each letter of `acsc`, and 0 for others. Empty until `initscr`. */
export const acs_map: number[] = [];

export function fillAcsMap(): void {
  for (let letter = acs_map.length; letter < 0x80; letter++) {
    // Capitals are the double and thick lines, which `acsc` does not have.
    const isSymbol = acsToUnicode(letter) !== letter && !/[A-Z]/.test(String.fromCharCode(letter));
    acs_map.push(isSymbol ? letter | c.A_ALTCHARSET : 0);
  }
}

/** Text, and how long to wait after it. */
interface Piece {
  text: string;
  ms: number;
}

/** Whether the terminal needs the delays that are not mandatory. */
function needsPadding(terminal: TerminalType | undefined): boolean {
  if (!terminal?.hasDriver || terminal.entry.flags.has("xon")) return false;
  return terminal.line.speed >= (terminal.entry.numbers.get("pb") ?? 0);
}

/** Cuts a string at its delays. Undefined if they are too long. */
function cutAtDelays(text: string, rows: number): Piece[] | undefined {
  const pieces: Piece[] = [];
  let start = 0;
  let total = 0;
  for (const match of text.matchAll(DELAY)) {
    const [whole, number, marks = ""] = match;
    const ms = Number(number) * (marks.includes("*") ? Math.max(0, rows) : 1);
    const applies = marks.includes("/") || needsPadding(currentTerminal());
    pieces.push({ text: text.slice(start, match.index), ms: applies ? Math.floor(ms) : 0 });
    start = match.index + whole.length;
    total += ms;
    if (total > MAX_DELAY_MS) return undefined;
  }
  pieces.push({ text: text.slice(start), ms: 0 });
  return pieces;
}

/** The characters that take `ms` to send. Undefined if the terminal needs a real pause. */
function padding(ms: number): string | undefined {
  const terminal = currentTerminal();
  if (!terminal || terminal.entry.flags.has("npc")) return undefined;
  const count = terminal.hasDriver ? ms * terminal.line.speed / (1000 * BITS_PER_BYTE) : 0;
  return (terminal.sequence("pad")?.[0] ?? "\0").repeat(count);
}

function write(session: Session | undefined, bytes: Uint8Array, putc: PutByte | undefined): void {
  if (putc) {
    // It may well write to the same terminal by itself.
    session?.flush();
    for (const byte of bytes) putc(byte);
  } else if (session) {
    session.terminal.begin();
    session.writeRaw(bytes);
  } else {
    writeAll("stdout", bytes);
  }
}

/**
 * Sends a capability to `putc`, or without one to the current screen or else stdout. A delay such as
 * `$<5>` becomes padding or a pause; `rows` is how many rows the capability works on. Characters up to
 * U+00FF are bytes, and those above go as UTF-8.
 *
 * ```ts
 * import { setupterm, tgoto, tigetstr, tputs } from "@mullion/curses";
 *
 * setupterm("vt100", 1);
 * const bytes: number[] = [];
 * tputs(tgoto(tigetstr("cup"), 4, 2), 1, (byte) => bytes.push(byte));
 * console.log(JSON.stringify(String.fromCharCode(...bytes))); // "\u001b[3;5H"
 * ```
 */
export function tputs(capability: Capability, rows: number, putc?: PutByte): number {
  if (typeof capability !== "string" || !isInt(rows)) return ERR;
  if (putc !== undefined && typeof putc !== "function") return ERR;
  const pieces = cutAtDelays(capability.replace(/[^\0-\xff]+/g, utf8Bytes), rows);
  if (!pieces) return ERR;
  const session = currentScreen()?.session ?? sessionOnStdout();
  for (const { text, ms } of pieces) {
    const filler = ms > 0 ? padding(ms) : "";
    const bytes = bytesOf(text + (filler ?? ""));
    if (bytes.length > 0) write(session, bytes, putc);
    if (filler !== undefined) continue;
    session?.flush();
    sleepSync(ms);
  }
  return OK;
}

/** {@linkcode tputs} to the current screen, or else to stdout. */
export function putp(capability: Capability): number {
  return tputs(capability, 1);
}

/** The way from one cell to another with no absolute move, for a screen whose place is unknown. */
function relativeMove(terminal: TerminalType, down: number, x: number): string | undefined {
  const steps = [terminal.sequence("cr")];
  if (down !== 0) steps.push(terminal.sequence(down > 0 ? "cud" : "cuu", Math.abs(down)));
  if (x > 0) steps.push(terminal.sequence("cuf", x));
  return steps.includes(undefined) ? undefined : steps.join("");
}

/** Moves the terminal's cursor, without waiting for a refresh. The old place is -1 if unknown. */
export function mvcur(oldY: number, oldX: number, y: number, x: number): number {
  const terminal = currentTerminal();
  if (!terminal || ![oldY, oldX, y, x].every(isInt) || y < 0 || x < 0) return ERR;
  if (y === oldY && x === oldX) return OK;
  const { rows, cols } = terminal.size;
  // As in ncurses, a column past the margin goes on in the rows below.
  const row = Math.min(rows - 1, y + Math.floor(x / cols));
  const col = x % cols;
  const isInline = currentScreen()?.session.settings.inline;
  let move = isInline ? undefined : terminal.sequence("cup", row, col);
  if (oldY >= 0) move ??= relativeMove(terminal, row - Math.min(oldY, rows - 1), col);
  return putp(move ?? ERR);
}

/** Resets the attributes, and turns on those given. */
function attributeSequences(terminal: TerminalType, attrs: number): (string | undefined)[] {
  // In the order of the parameters of `sgr`. Standout is reverse here, and there is no protection.
  const modes: [string, number][] = [
    ["smso", terminal.sequence("rev") ? 0 : c.A_STANDOUT],
    ["smul", c.A_UNDERLINE],
    ["rev", c.A_REVERSE],
    ["blink", c.A_BLINK],
    ["dim", c.A_DIM],
    ["bold", c.A_BOLD],
    ["invis", c.A_INVIS],
    ["prot", c.A_PROTECT],
    ["smacs", c.A_ALTCHARSET],
  ];
  const wanted = modes.filter(([, bit]) => attrs & bit).map(([name]) => name);
  const parameters = modes.map(([name]) => Number(wanted.includes(name)));
  const atOnce = wanted.length > 0 ? terminal.sequence("sgr", ...parameters) : undefined;
  if (atOnce !== undefined) return [atOnce];
  const reset = terminal.sequence("sgr0");
  const shiftOut = terminal.sequence("rmacs") ?? "";
  const resets = reset ? [reset] : [terminal.sequence("rmso"), terminal.sequence("rmul")];
  if (!reset?.includes(shiftOut)) resets.unshift(shiftOut);
  return [...resets, ...wanted.map((name) => terminal.sequence(name))];
}

function colorSequence(terminal: TerminalType, side: "f" | "b", color: number): string | undefined {
  if (color < 0 || color >= (terminal.entry.numbers.get("colors") ?? 0)) return undefined;
  // The older capabilities have red and blue the other way round.
  const isRedOrBlue = Boolean(color & c.COLOR_RED) !== Boolean(color & c.COLOR_BLUE);
  const swapped = isRedOrBlue ? color ^ (c.COLOR_RED | c.COLOR_BLUE) : color;
  return terminal.sequence(`seta${side}`, color) ?? terminal.sequence(`set${side}`, swapped);
}

/** Has the terminal show what comes next in these attributes and this pair, through {@linkcode tputs}. */
export function vid_puts(attrs: number, pair: number, putc?: PutByte): number {
  const terminal = currentTerminal();
  if (!terminal || !isChtype(attrs) || !isPair(pair)) return ERR;
  const colors = pair === 0 ? ERR : pair_content(pair);
  const isItalic = (attrs & c.A_ITALIC) !== 0;
  const sequences = attributeSequences(terminal, attrs);
  if (isItalic || terminal.showsItalics) {
    sequences.push(terminal.sequence(isItalic ? "sitm" : "ritm"));
  }
  if (terminal.showsColors) sequences.push(terminal.sequence("op"));
  if (colors !== ERR) {
    sequences.push(
      colorSequence(terminal, "f", colors[0]),
      colorSequence(terminal, "b", colors[1]),
    );
  }
  terminal.showsItalics = isItalic;
  terminal.showsColors = colors !== ERR;
  return tputs(sequences.join(""), 1, putc);
}

/** {@linkcode vid_puts} to the current screen, or else to stdout. */
export function vid_attr(attrs: number, pair: number): number {
  return vid_puts(attrs, pair);
}

/** {@linkcode vid_puts}, with the pair among the attributes. */
export function vidputs(attrs: number, putc?: PutByte): number {
  return isChtype(attrs) ? vid_puts(attrs, c.PAIR_NUMBER(attrs), putc) : ERR;
}

/** {@linkcode vidputs} to the current screen, or else to stdout. */
export function vidattr(attrs: number): number {
  return vidputs(attrs);
}
