// libvterm: a terminal emulator that we did not write. It does not know faint or hidden text.

const SYMBOLS = {
  vterm_new: { parameters: ["i32", "i32"], result: "pointer" },
  vterm_free: { parameters: ["pointer"], result: "void" },
  vterm_set_utf8: { parameters: ["pointer", "i32"], result: "void" },
  vterm_set_size: { parameters: ["pointer", "i32", "i32"], result: "void" },
  vterm_input_write: { parameters: ["pointer", "buffer", "usize"], result: "usize" },
  vterm_output_read: { parameters: ["pointer", "buffer", "usize"], result: "usize" },
  vterm_obtain_screen: { parameters: ["pointer"], result: "pointer" },
  vterm_obtain_state: { parameters: ["pointer"], result: "pointer" },
  vterm_state_get_cursorpos: { parameters: ["pointer", "buffer"], result: "void" },
  vterm_screen_reset: { parameters: ["pointer", "i32"], result: "void" },
  vterm_screen_enable_altscreen: { parameters: ["pointer", "i32"], result: "void" },
  vterm_screen_get_cell: { parameters: ["pointer", "u64", "buffer"], result: "i32" },
} as const;
const MAX_WRITE = 1 << 16;
const RIGHT_HALF = 0xffffffff;
const IS_INDEXED = 1;
const IS_DEFAULT_COLOR = 2 | 4;

/** A palette index, 0x2RRGGBB as `rgb` gives, or -1 for the default. */
type Color = number;

export interface ShownCell {
  /** Empty in the right half of a wide character. */
  text: string;
  fg: Color;
  bg: Color;
  bold: boolean;
  underline: boolean;
  italic: boolean;
  blink: boolean;
  reverse: boolean;
  strike: boolean;
}

/** A cell in words, leaving out what cannot be seen on a blank. */
export function describeCell(cell: ShownCell): string {
  const { text, fg, bg, bold, italic, underline, blink, reverse, strike } = cell;
  if (text === "") return "(right half)";
  const blank = text === " ";
  const inked = !blank || reverse || underline || strike;
  const flags = { reverse, underline, strike, ...blank ? {} : { bold, italic, blink } };
  const names = Object.entries(flags).filter(([, on]) => on).map(([name]) => name);
  return [JSON.stringify(text), `bg ${bg}`, ...inked ? [`fg ${fg}`] : [], ...names].join(" ");
}

/** The first cell in which two pictures differ. */
export function firstDifference(want: string[][], got: string[][]): string | undefined {
  for (const [y, row] of want.entries()) {
    const x = row.findIndex((cell, x) => cell !== got?.[y]?.[x]);
    if (x >= 0) return `at ${y},${x}: wanted ${row[x]}, got ${got?.[y]?.[x]}`;
  }
}

function readText(points: Uint32Array): string {
  if (points[0] === RIGHT_HALF) return "";
  const end = points.includes(0) ? points.indexOf(0) : points.length;
  return String.fromCodePoint(...points.subarray(0, end)) || " ";
}

function readColor([type = 0, red = 0, green = 0, blue = 0]: Uint8Array): Color {
  if (type & IS_DEFAULT_COLOR) return -1;
  // An index lies where red does.
  return type & IS_INDEXED ? red : (2 << 24) | (red << 16) | (green << 8) | blue;
}

export class Emulator {
  rows: number;
  cols: number;
  readonly #library = Deno.dlopen("libvterm.so.0", SYMBOLS);
  readonly #c = this.#library.symbols;
  readonly #terminal: Deno.PointerValue;
  readonly #screen: Deno.PointerValue;
  #held: Uint8Array = new Uint8Array(0);

  constructor(rows: number, cols: number, utf8 = true) {
    this.rows = rows;
    this.cols = cols;
    this.#terminal = this.#c.vterm_new(rows, cols);
    this.#c.vterm_set_utf8(this.#terminal, +utf8);
    this.#screen = this.#c.vterm_obtain_screen(this.#terminal);
    this.#c.vterm_screen_enable_altscreen(this.#screen, 1);
    this.#c.vterm_screen_reset(this.#screen, 1);
  }

  /** Returns the terminal's answers. */
  write(input: Uint8Array | string): Uint8Array {
    const added = typeof input === "string" ? new TextEncoder().encode(input) : input;
    // libvterm puts a write's text on its stack.
    if (added.length > MAX_WRITE) {
      for (let at = 0; at < added.length; at += MAX_WRITE) {
        this.write(added.subarray(at, at + MAX_WRITE));
      }
      return new Uint8Array(0);
    }
    const bytes = new Uint8Array(this.#held.length + added.length);
    bytes.set(this.#held);
    bytes.set(added, this.#held.length);
    // libvterm loses a character that two writes split.
    const lead = bytes.findLastIndex((byte) => byte >> 6 !== 2);
    const wanted = Math.clz32(~bytes[lead]! << 24);
    const end = lead >= 0 && wanted > bytes.length - lead ? lead : bytes.length;
    this.#held = bytes.slice(end);
    this.#c.vterm_input_write(this.#terminal, bytes, BigInt(end));
    const answer = new Uint8Array(4096);
    return answer.slice(0, Number(this.#c.vterm_output_read(this.#terminal, answer, 4096n)));
  }

  resize(rows: number, cols: number): void {
    this.rows = rows;
    this.cols = cols;
    this.#c.vterm_set_size(this.#terminal, rows, cols);
  }

  get cursor(): [number, number] {
    const position = new Int32Array(2);
    this.#c.vterm_state_get_cursorpos(this.#c.vterm_obtain_state(this.#terminal), position);
    return [position[0]!, position[1]!];
  }

  /** Reads a `VTermScreenCell`: six code points, a width, a word of attributes and two colours. */
  cell(y: number, x: number): ShownCell {
    const words = new Uint32Array(16);
    const bytes = new Uint8Array(words.buffer);
    const position = (BigInt(x) << 32n) | BigInt(y);
    this.#c.vterm_screen_get_cell(this.#screen, position, words);
    const has = (bits: number) => (words[7]! & bits) !== 0;
    return {
      text: readText(words.subarray(0, 6)),
      fg: readColor(bytes.subarray(32, 36)),
      bg: readColor(bytes.subarray(36, 40)),
      bold: has(1),
      underline: has(2 | 4),
      italic: has(8),
      blink: has(16),
      reverse: has(32),
      strike: has(64),
    };
  }

  #map<T>(each: (cell: ShownCell) => T): T[][] {
    const { rows, cols } = this;
    return Array.from(
      { length: rows },
      (_, y) => Array.from({ length: cols }, (_, x) => each(this.cell(y, x))),
    );
  }

  picture(): string[][] {
    return this.#map(describeCell);
  }

  lines(): string[] {
    return this.#map(({ text }) => text).map((row) => row.join("").trimEnd());
  }

  [Symbol.dispose](): void {
    this.#c.vterm_free(this.#terminal);
    this.#library.close();
  }
}
