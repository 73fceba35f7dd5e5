// What a terminal can do, as plain data. term/ decides it and the encoder obeys it.
// Every terminal is taken to have the VT100's cursor moves, erasing, SGR and scrolling region.

/** How pictures are shown: by kitty's graphics protocol, by sixel, or as half blocks. */
export type ImageProtocol = "kitty" | "sixel" | "cells";

/** A size in pixels. */
export interface PixelSize {
  /** Across. */
  width: number;
  /** Down. */
  height: number;
}

/** The VT340's, for a terminal that has not told its own. */
export const USUAL_CELL_SIZE: PixelSize = { width: 10, height: 20 };

export interface Capabilities {
  /** Which terminal it is, if its name or its answers have told. */
  terminal: string | undefined;
  /** Whether its answers are in. Until then, all this is a guess. */
  isAnswered: boolean;
  /** Palette colours: 0, 8, 16 or 256. */
  colors: number;
  trueColor: boolean;
  /** The attribute bits of a glyph word that it shows. */
  attrs: number;
  strike: boolean;
  /** SGR 4:n and 58. */
  fancyUnderline: boolean;
  /** OSC 8. */
  links: boolean;
  /** OSC 2. */
  title: boolean;
  /** How palette colours are redefined. */
  redefinesColors: "xterm" | "linux" | "";
  utf8: boolean;
  /** Pairs of an acsc letter and the byte that draws it, and how that set is readied and shifted to. */
  acs: string;
  enableAcs: string;
  enterAcs: string;
  exitAcs: string;
  /** Whether erased cells take the current background colour. */
  backColorErase: boolean;
  /** Whether the cursor waits in the last column, so that writing the last cell does not scroll. */
  lazyWrap: boolean;
  /** ECH. */
  erasesCharacters: boolean;
  /** CHA. */
  columnAddress: boolean;
  /** SU and SD. */
  scrollsByCount: boolean;
  /** DECSTBM, unless the program has turned scrolling off. */
  scrollRegions: boolean;
  /** DECSLRM. Only ever set by the terminal's answer, as are the next five. */
  margins: boolean;
  /** Mode 2026. */
  synchronized: boolean;
  /** Mode 2027. */
  clusters: boolean;
  /** The kitty keyboard protocol. */
  kittyKeys: boolean;
  /** Mode 2031: it reports when its theme changes. */
  themeReports: boolean;
  /**
   * How it had the modes that can be changed: 0 or 1 under a name such as "?2027", and the flags or
   * level under "kittyKeys" and "otherKeys".
   */
  foundModes: Record<string, number>;
  /** The two protocols for pictures. These and the next three too are set only by answers. */
  kittyImages: boolean;
  sixel: boolean;
  /** The most colours that one sixel may have, and the most pixels on a side. */
  sixelColors: number;
  sixelSide: number;
  cellSize: PixelSize | undefined;
  /** xterm's modifyOtherKeys. */
  otherKeys: boolean;
  /** Whether it wraps its lines anew when it is narrowed. */
  reflows: boolean;
  /** Whether the cursor then stays put while what has wrapped below it scrolls the text up. */
  reflowLeavesCursor: boolean;
  /** Whether a row that has wrapped is still joined to the next after it has been erased. */
  keepsWrapMarks: boolean;
  /** Whether a kitty image that has been deleted takes its memory until its id is used again. */
  keepsDeletedImages: boolean;
  /** Whether it can inflate a kitty image of 64 KiB or more. */
  inflatesLargeImages: boolean;
  /** Whether ESC TAB is Shift+Tab, and not Alt+Tab. */
  backTabIsEscapeTab: boolean;
  alternateScreen: boolean;
  hidesCursor: boolean;
  /** Whether xterm's private modes for mouse, paste and focus are safe to send. */
  xtermModes: boolean;
  /** What its default colours are taken to be, as 0xRRGGBB, for blending. */
  defaultFg: number;
  defaultBg: number;
  /** Whether its background is light or dark, once it has said. */
  theme: "light" | "dark" | undefined;
}

/** All that decides how a cell looks once it has been sent. */
const LOOKS = [
  "trueColor",
  "attrs",
  "strike",
  "fancyUnderline",
  "links",
  "clusters",
  "theme",
  "defaultFg",
  "defaultBg",
] as const;

/** Whether some cells that were drawn for a terminal taken to be `before` may now look different. */
export function changesLooks(before: Capabilities, after: Capabilities): boolean {
  return LOOKS.some((name) => before[name] !== after[name]);
}

/** Whether pictures have to be scaled or encoded differently. */
export function changesPixels(before: Capabilities, after: Capabilities): boolean {
  return before.cellSize?.width !== after.cellSize?.width ||
    before.cellSize?.height !== after.cellSize?.height ||
    before.sixelColors !== after.sixelColors || before.sixelSide !== after.sixelSide ||
    before.inflatesLargeImages !== after.inflatesLargeImages;
}

/** Whether nothing that was drawn for it can be trusted. */
export function spoilsPicture(before: Capabilities, after: Capabilities): boolean {
  return before.colors !== after.colors ||
    (before.backColorErase && !after.backColorErase) ||
    (before.scrollsByCount && !after.scrollsByCount) ||
    // VTE gives a row its direction when the row is cleared.
    before.foundModes["8"] !== after.foundModes["8"];
}
