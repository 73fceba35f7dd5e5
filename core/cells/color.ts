// Colours as users give them, as cells hold them, and as a smaller palette can show them.
import { DEFAULT_COLOR, INDEXED, RGB } from "./cell.ts";

/** The eight basic colours. */
export type ColorName =
  | "black"
  | "red"
  | "green"
  | "yellow"
  | "blue"
  | "magenta"
  | "cyan"
  | "white";

/**
 * A palette index from 0 to 255, a result of {@linkcode rgb}, a name such as `"red"`,
 * `"brightRed"` or `"gray"`, `"#rrggbb"` or `"#rgb"`, or the terminal's own colour: `"default"` or -1.
 */
export type Color =
  | number
  | ColorName
  | `bright${Capitalize<ColorName>}`
  | "gray"
  | "grey"
  | `#${string}`
  | "default";

const BASIC_NAMES = ["Black", "Red", "Green", "Yellow", "Blue", "Magenta", "Cyan", "White"];
const BRIGHT_BLACK = INDEXED | 8;
const NAMED = new Map<string, number>([
  ["default", DEFAULT_COLOR],
  ["gray", BRIGHT_BLACK],
  ["grey", BRIGHT_BLACK],
]);
for (const [index, name] of BASIC_NAMES.entries()) {
  NAMED.set(name.toLowerCase(), INDEXED | index);
  NAMED.set(`bright${name}`, INDEXED | (index + 8));
}

/**
 * A 24-bit colour, from channels of 0 to 255. Fractions are rounded down. The result is a number,
 * so an `Int32Array` can hold it.
 *
 * ```ts
 * import { openHeadless, rgb } from "@mullion/curses";
 *
 * using screen = openHeadless();
 * screen.root.addstr("warning", { fg: rgb(255, 160, 0) });
 * ```
 */
export function rgb(red: number, green: number, blue: number): number {
  if (!(red >= 0 && red < 256 && green >= 0 && green < 256 && blue >= 0 && blue < 256)) {
    throw new RangeError(`Cannot make the colour ${red}, ${green}, ${blue}: channels are 0 to 255`);
  }
  return RGB | (red << 16) | (green << 8) | blue;
}

/** A numeric colour as a cell holds it, or 0 if the number is no colour. */
export function numberToWord(color: number): number {
  const isInteger = (color | 0) === color;
  if (!isInteger) return 0;
  if ((color & ~0xffffff) === RGB) return color;
  if (color === -1) return DEFAULT_COLOR;
  return color >= 0 && color <= 255 ? INDEXED | color : 0;
}

/** A name or a hexadecimal colour as a cell holds it, or 0 if the string is no colour. */
function stringToWord(color: string): number {
  const named = NAMED.get(color);
  if (named !== undefined) return named;
  if (typeof color !== "string" || !/^#(?:[\da-f]{3}){1,2}$/i.test(color)) return 0;
  const digits = color.slice(1);
  return RGB | parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
}

/** Any colour as a cell holds it. Throws if it is no colour. */
export function colorToWord(color: Color): number {
  const word = typeof color === "number" ? numberToWord(color) : stringToWord(color);
  if (word !== 0) return word;
  throw new TypeError(
    `Cannot use the colour ${color}: give 0 to 255, rgb(…), a name such as "red", or "#rrggbb"`,
  );
}

/** The numeric colour of a word that is not a pair. */
export function wordToNumber(word: number): number {
  if (word === DEFAULT_COLOR) return -1;
  return word & RGB ? word : word & 0xff;
}

// deno-fmt-ignore
const XTERM_BASIC = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

/** After the basic colours come a cube of 6 × 6 × 6, and a ramp of 24 greys. */
const FIRST_OF_CUBE = 16;
const FIRST_GREY = 232;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** The index in `CUBE_LEVELS` that is nearest to a channel's value. */
function cubeStep(level: number): number {
  if (level < 48) return 0;
  return level < 115 ? 1 : Math.trunc((level - 35) / 40);
}

/** The 0xRRGGBB of an index in xterm's default palette. */
export function paletteRgb(index: number): number {
  if (index < FIRST_OF_CUBE) return XTERM_BASIC[index]!;
  if (index >= FIRST_GREY) return 0x010101 * (8 + 10 * (index - FIRST_GREY));
  const cube = index - FIRST_OF_CUBE;
  const red = CUBE_LEVELS[Math.trunc(cube / 36)]!;
  const green = CUBE_LEVELS[Math.trunc(cube / 6) % 6]!;
  const blue = CUBE_LEVELS[cube % 6]!;
  return (red << 16) | (green << 8) | blue;
}

/** How light a 0xRRGGBB looks, from 0 to 255, by the weights of BT.601. */
export function luma(color: number): number {
  const red = color >> 16;
  const green = (color >> 8) & 0xff;
  const blue = color & 0xff;
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

function distance(a: number, b: number): number {
  const red = (a >> 16) - (b >> 16);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = (a & 255) - (b & 255);
  return red * red + green * green + blue * blue;
}

/** The index nearest to 0xRRGGBB in the palette of 256 colours. */
export function nearestIndex(color: number): number {
  // Themes change the first sixteen, so only the cube and the grey ramp are candidates.
  const red = color >> 16;
  const green = (color >> 8) & 255;
  const blue = color & 255;
  const cube = FIRST_OF_CUBE + 36 * cubeStep(red) + 6 * cubeStep(green) + cubeStep(blue);
  const greyStep = Math.trunc((red + green + blue - 9) / 30);
  const grey = FIRST_GREY + Math.max(0, Math.min(23, greyStep));
  return distance(color, paletteRgb(grey)) < distance(color, paletteRgb(cube)) ? grey : cube;
}

/** 0xRRGGBB `over` laid on `under` with an opacity from 0 to 256. */
export function mix(under: number, over: number, opacity: number): number {
  const rest = 256 - opacity;
  // Red and blue lie far enough apart to be multiplied in one step.
  const redBlue = ((under & 0xff00ff) * rest + (over & 0xff00ff) * opacity) >>> 8;
  const green = ((under & 0xff00) * rest + (over & 0xff00) * opacity) >>> 8;
  return (redBlue & 0xff00ff) | (green & 0xff00);
}
