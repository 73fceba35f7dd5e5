// Bringing a colour down to 8 or 16. The nearest by distance would often be black or grey, so this
// keeps the hue, which is what a colour in a user interface means.

export const BLACK = 0;
export const WHITE = 7;
/** Added to one of the first eight for its bright form. */
export const BRIGHT = 8;

const RED = 1;
const GREEN = 2;
const BLUE = 4;

/** With its channels closer than this, or all below that, a colour counts as a grey. */
const MIN_CHROMA = 0x28;
const MIN_HUED_LEVEL = 0x50;
const BRIGHT_LEVEL = 0xe6;

function greyIndex(level: number, colors: number): number {
  if (colors === 8) return level < 0x80 ? BLACK : WHITE;
  if (level < 0x40) return BLACK;
  if (level < 0xb0) return BRIGHT + BLACK;
  return level < 0xf2 ? WHITE : BRIGHT + WHITE;
}

/** The index that stands for 0xRRGGBB in a palette of 8 or 16 colours. */
export function basicIndex(rgb: number, colors: number): number {
  const red = rgb >> 16;
  const green = (rgb >> 8) & 0xff;
  const blue = rgb & 0xff;
  const highest = Math.max(red, green, blue);
  const lowest = Math.min(red, green, blue);
  const chroma = highest - lowest;
  if (chroma < MIN_CHROMA || highest < MIN_HUED_LEVEL) return greyIndex(highest, colors);

  // Green counts sooner, so that orange is yellow and sky blue is cyan.
  let index = 0;
  if (red - lowest >= 0.6 * chroma) index += RED;
  if (green - lowest >= 0.5 * chroma) index += GREEN;
  if (blue - lowest >= 0.6 * chroma) index += BLUE;
  return colors === 16 && highest >= BRIGHT_LEVEL ? BRIGHT + index : index;
}

/** Black or white, whichever shows better on one of the 16. */
export function contrastingIndex(background: number): number {
  const hue = background % BRIGHT;
  const isDark = background === BRIGHT + BLACK || (hue & GREEN) === 0;
  return isDark ? WHITE : BLACK;
}
