// curs_beep, curs_termattrs, and what curs_kernel and curs_color ask of the terminal itself.
import { sleepSync } from "../../workers/platform/threads.ts";
import { ALTCHARSET } from "../../core/cells/cell.ts";
import { paletteRgb } from "../../core/cells/color.ts";
import { A_COLOR, ERR, OK, type OrErr } from "../../core/curses/constants.ts";
import { COLORS } from "../../core/curses/state.ts";
import { areCounts } from "../../core/curses/support.ts";
import { terminalOf, withTerminal } from "./terminal.ts";

const FLASH_MS = 100;
const FULL = 1000;

/** Hides the cursor (0), shows it (1) or makes it stand out (2). Returns how it was. */
export function curs_set(visibility: number): number {
  const session = terminalOf()?.session;
  if (!session || ![0, 1, 2].includes(visibility)) return ERR;
  const { caps, modes: { cursor } } = session.settings;
  if (visibility !== 1 && !caps.hidesCursor) return ERR;
  if (visibility !== cursor) session.setModes({ cursor: visibility });
  return cursor;
}

/** Rings the bell. */
export function beep(): number {
  return withTerminal(({ session }) => session.send({ raw: "\x07" }));
}

/** Shows the screen in reverse video for a tenth of a second, and blocks for that long. */
export function flash(): number {
  return withTerminal(({ session }) => {
    session.setModes({ flash: true });
    session.nap(FLASH_MS);
    session.setModes({ flash: false });
  });
}

/** Blocks for `ms`, while frames still go out. */
export function napms(ms: number): number {
  if (!areCounts(ms)) return ERR;
  if (withTerminal(({ session }) => session.nap(ms)) === ERR) {
    sleepSync(ms);
  }
  return OK;
}

/** Writes all that is published, and then blocks for `ms`. */
export function delay_output(ms: number): number {
  return withTerminal(({ session }) => session.flush()) === OK ? napms(ms) : ERR;
}

/** Whether {@linkcode init_color} works on this terminal. */
export function can_change_color(): boolean {
  return Boolean(terminalOf()?.session.settings.caps.redefinesColors);
}

/** Redefines a palette colour until the screen ends. Channels are from 0 to 1000. */
export function init_color(color: number, red: number, green: number, blue: number): number {
  const valid = areCounts(color, red, green, blue) && color < COLORS &&
    Math.max(red, green, blue) <= FULL;
  if (!valid || !can_change_color()) return ERR;
  const rgb = [red, green, blue].reduce(
    (all, level) => all << 8 | Math.round(level * 255 / FULL),
    0,
  );
  return withTerminal(({ session, colors }) => {
    colors.set(color, [red, green, blue]);
    session.setModes({ palette: { ...session.settings.modes.palette, [color]: rgb } });
  });
}

/** A palette colour's channels, from 0 to 1000: as redefined, or else as they are taken to be. */
export function color_content(color: number): OrErr<[red: number, green: number, blue: number]> {
  if (!areCounts(color) || color >= COLORS) return ERR;
  // For the first sixteen, these are the levels that ncurses assumes.
  const level = (channel: number): number =>
    color < 16
      ? (color >> channel & 1) * (color < 8 ? 680 : FULL)
      : Math.round((paletteRgb(color) >> 16 - 8 * channel & 255) * FULL / 255);
  return terminalOf()?.colors.get(color)?.slice() as [number, number, number] ??
    [level(0), level(1), level(2)];
}

export { color_content as extended_color_content, init_color as init_extended_color };

/** The attributes that the terminal shows, with `A_COLOR` if it has colours. */
export function termattrs(): number {
  const caps = terminalOf()?.session.settings.caps;
  if (!caps) return 0;
  return caps.attrs & ~ALTCHARSET | (caps.utf8 || caps.acs ? ALTCHARSET : 0) |
    (caps.colors > 0 ? A_COLOR : 0);
}

export { termattrs as term_attrs };

/** The terminal's type, as in `TERM`. */
export function termname(): string | null {
  return terminalOf()?.session.device.names[0] ?? null;
}

/** The terminal's description, where its terminfo entry can be read; else its type. */
export function longname(): string | null {
  return terminalOf()?.session.device.names[1] ?? null;
}

/** Whether rows are moved by scrolling the terminal. */
export function has_il(): boolean {
  return terminalOf()?.session.settings.caps.scrollRegions ?? false;
}
