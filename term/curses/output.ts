// curs_beep, curs_termattrs, and what curs_kernel and curs_color ask of the terminal itself.
import { sleepSync } from "../../workers/platform/threads.ts";
import { ALTCHARSET } from "../../core/cells/cell.ts";
import { paletteRgb } from "../../core/cells/color.ts";
import {
  A_COLOR,
  COLOR_BLUE,
  COLOR_GREEN,
  COLOR_RED,
  ERR,
  OK,
  type OrErr,
} from "../../core/curses/constants.ts";
import { COLORS } from "../../core/curses/state.ts";
import { areCounts } from "../../core/curses/support.ts";
import { currentScreen, withScreen } from "./curses_screen.ts";

const FLASH_MS = 100;
/** The top of the scale on which curses gives a colour's channels. */
const FULL = 1000;
/** The level that ncurses takes the channels of the first eight colours to have. */
const NORMAL = 680;

type Channels = [red: number, green: number, blue: number];

/**
 * Hides the cursor (0), shows it (1) or makes it stand out (2). Returns how it was.
 *
 * ```ts ignore
 * import { curs_set, endwin, initscr, napms, refresh } from "@mullion/curses";
 *
 * initscr();
 * const before = curs_set(0);
 * refresh();
 * napms(500);
 * curs_set(before);
 * endwin();
 * ```
 */
export function curs_set(visibility: number): number {
  const session = currentScreen()?.session;
  if (!session || ![0, 1, 2].includes(visibility)) return ERR;
  const { caps, modes: { cursor } } = session.settings;
  if (visibility !== 1 && !caps.hidesCursor) return ERR;
  if (visibility !== cursor) session.setModes({ cursor: visibility });
  return cursor;
}

/** Rings the bell. */
export function beep(): number {
  return withScreen(({ session }) => session.send({ raw: "\x07" }));
}

/** Shows the screen in reverse video for a tenth of a second, and blocks for that long. */
export function flash(): number {
  return withScreen(({ session }) => {
    session.setModes({ flash: true });
    session.nap(FLASH_MS);
    session.setModes({ flash: false });
  });
}

/** Blocks for `ms`, while frames still go out. */
export function napms(ms: number): number {
  if (!areCounts(ms)) return ERR;
  const session = currentScreen()?.session;
  if (session) session.nap(ms);
  else sleepSync(ms);
  return OK;
}

/** Writes all that is published, and then blocks for `ms`. */
export function delay_output(ms: number): number {
  const session = currentScreen()?.session;
  if (!session) return ERR;
  session.flush();
  return napms(ms);
}

/** Whether {@linkcode init_color} works on this terminal. */
export function can_change_color(): boolean {
  return Boolean(currentScreen()?.session.settings.caps.redefinesColors);
}

/** Redefines a palette colour until the screen ends. Channels are from 0 to 1000. */
export function init_color(color: number, red: number, green: number, blue: number): number {
  if (!areCounts(color, red, green, blue) || !can_change_color()) return ERR;
  if (color >= COLORS || Math.max(red, green, blue) > FULL) return ERR;
  const toByte = (level: number) => Math.round(level * 255 / FULL);
  const rgb = toByte(red) << 16 | toByte(green) << 8 | toByte(blue);
  return withScreen(({ session, colors }) => {
    colors.set(color, [red, green, blue]);
    session.setModes({ palette: { ...session.settings.modes.palette, [color]: rgb } });
  });
}

function usualChannels(color: number): Channels {
  if (color < 16) {
    const level = color < 8 ? NORMAL : FULL;
    const levelOf = (primary: number) => color & primary ? level : 0;
    return [levelOf(COLOR_RED), levelOf(COLOR_GREEN), levelOf(COLOR_BLUE)];
  }
  const rgb = paletteRgb(color);
  const toLevel = (byte: number) => Math.round((byte & 0xff) * FULL / 255);
  return [toLevel(rgb >> 16), toLevel(rgb >> 8), toLevel(rgb)];
}

/** A palette colour's channels, from 0 to 1000: as redefined, or else as they are taken to be. */
export function color_content(color: number): OrErr<[red: number, green: number, blue: number]> {
  if (!areCounts(color) || color >= COLORS) return ERR;
  const redefined = currentScreen()?.colors.get(color);
  return redefined ? [...redefined] : usualChannels(color);
}

export { color_content as extended_color_content, init_color as init_extended_color };

/** The attributes that the terminal shows, with `A_COLOR` if it has colours. */
export function termattrs(): number {
  const caps = currentScreen()?.session.settings.caps;
  if (!caps) return 0;
  let attrs = caps.attrs & ~ALTCHARSET;
  if (caps.utf8 || caps.acs) attrs |= ALTCHARSET;
  if (caps.colors > 0) attrs |= A_COLOR;
  return attrs;
}

export { termattrs as term_attrs };

/** The terminal's type, as in `TERM`. */
export function termname(): string | null {
  return currentScreen()?.session.device.names[0] ?? null;
}

/** The terminal's description, where its terminfo entry can be read; else its type. */
export function longname(): string | null {
  return currentScreen()?.session.device.names[1] ?? null;
}

/** Whether rows are moved by scrolling the terminal. */
export function has_il(): boolean {
  return currentScreen()?.session.settings.caps.scrollRegions ?? false;
}
