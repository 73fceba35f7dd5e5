// What picture_program.ts draws at each step, as data, from which the checks work out each cell.
import { paletteRgb } from "../../core/cells/color.ts";
import type { Pixels, Rect } from "../../mod.ts";

/** The picture is two rows of four blocks. The window's background shows through the clear one. */
export const BLOCKS = [[196, 46, 21, 226], [51, undefined, 208, 129]];
export const GROUND = 22;
export const POPUP = 238;
export const LABEL = 231;
export const LOG_COLORS = [28, 94, 30];
/** A white line runs down the first block, too thin for half blocks to show. */
export const LINE_SHARE = 1 / 16;

export interface Step {
  name: string;
  /** A negative row counts from the bottom. */
  window?: Rect;
  isHidden?: boolean;
  /** The colours move on by so many blocks. */
  turn?: number;
  popup?: Rect;
  label?: Rect;
  logLines?: number;
}

const HOME = { y: 2, x: 4, rows: 10, cols: 40 };
export const LOG = { y: 1, x: 50, rows: 12, cols: 20 };

export const STEPS: Step[] = [
  { name: "shown", window: HOME },
  { name: "popup", window: HOME, popup: { y: 4, x: 11, rows: 4, cols: 14 } },
  { name: "label", window: HOME, label: { y: 3, x: 20, rows: 1, cols: 9 } },
  { name: "uncovered", window: HOME },
  { name: "beside a log", window: HOME, logLines: 14 },
  { name: "the log scrolls", window: HOME, logLines: 15 },
  { name: "changed", window: HOME, turn: 1 },
  { name: "moved", window: { ...HOME, y: 5, x: 9 } },
  { name: "off the left", window: { ...HOME, x: -13 } },
  { name: "on the last row", window: { ...HOME, y: -10 } },
  { name: "off the bottom", window: { ...HOME, y: -7, x: 60 } },
  { name: "resized", window: { y: 1, x: 2, rows: 6, cols: 32 } },
  { name: "hidden", window: { y: 1, x: 2, rows: 6, cols: 32 }, isHidden: true },
  { name: "closed" },
  { name: "opened again", window: HOME },
];

export const INLINE: Step = { name: "inline", window: { y: 0, x: 4, rows: 6, cols: 32 } };

export function blockColor(row: number, column: number, turn = 0): number | undefined {
  return BLOCKS[row]![(column + turn) % 4];
}

export function picture(turn = 0): Pixels {
  const width = 160;
  const height = 80;
  const data = new Uint8Array(4 * width * height);
  for (let at = 0; at < width * height; at++) {
    const x = at % width;
    const index = blockColor(Math.floor(2 * at / width / height), Math.floor(4 * x / width), turn);
    const isLine = x === width * LINE_SHARE;
    const color = isLine ? 0xffffff : paletteRgb(index ?? 0);
    data.set([color >> 16, color >> 8, color, index === undefined && !isLine ? 0 : 0xff], 4 * at);
  }
  return { width, height, data };
}
