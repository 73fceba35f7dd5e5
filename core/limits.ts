// Every limit that a user can meet. docs/limits.md says what happens past each.

export const MAX_ROWS = 1_000_000;
export const MAX_COLS = 32_767;
export const MAX_WINDOW_CELLS = 100_000_000;
/** Rows or columns. A terminal that claims more is used up to this size. */
export const MAX_SCREEN_SIDE = 4096;
export const MAX_WINDOWS = 20_000;
export const MAX_PAIRS = 65_536;
export const MAX_CLUSTER_POINTS = 32;
export const MAX_LINK_LENGTH = 2083;
export const MAX_TITLE_LENGTH = 1024;
export const MAX_FORMAT_WIDTH = 1_000_000;
export const MAX_PASTE_BYTES = 16 << 20;
export const MAX_COPY_LENGTH = 16 << 20;
export const MAX_SEQUENCE_BYTES = 4096;
export const MAX_OUTPUT_LINE_LENGTH = 1 << 22;
export const MAX_QUEUED_EVENTS = 1 << 18;
export const MAX_HELD_LOG_BYTES = 8 << 20;
/** Of one picture, the cells that it is drawn over, and all that one thread's pictures take. */
export const MAX_IMAGE_PIXELS = 1 << 24;
export const MAX_IMAGE_CELLS = 1 << 18;
export const MAX_PIXEL_BYTES = 512 << 20;
export const MAX_SAMPLES = 100_000_000;
export const MAX_TIMER_MS = 0x7fffffff;

/** The nearest time that `setTimeout` takes. For any other, Deno prints a warning on the screen. */
export function timerMs(ms: number): number {
  return ms > 0 ? Math.min(ms, MAX_TIMER_MS) : 0;
}

/** Whether a window of this size is allowed. */
export function isWindowSize(rows: number, cols: number): boolean {
  return Number.isInteger(rows) && Number.isInteger(cols) && rows >= 1 && cols >= 1 &&
    rows <= MAX_ROWS && cols <= MAX_COLS && rows * cols <= MAX_WINDOW_CELLS;
}

/** Whether a screen may have so many rows or columns. */
export function isScreenSide(side: number): boolean {
  return Number.isInteger(side) && side >= 1 && side <= MAX_SCREEN_SIDE;
}

/** Whether a value is a 32-bit integer, as a C `int` is. NaN and fractions are not. */
export function isInt(value: number): boolean {
  return typeof value === "number" && (value | 0) === value;
}
