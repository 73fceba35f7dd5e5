// The escapes that put the terminal in a mode, and take it out again.
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { type Settings, SHELL_MODES } from "../../core/protocol/settings.ts";

const mode = (number: number, on: boolean): string => `\x1b[?${number}${on ? "h" : "l"}`;

function paletteEscape({ redefinesColors }: Capabilities, index: number, rgb: number): string {
  const hex = rgb.toString(16).padStart(6, "0");
  if (redefinesColors === "linux") return `\x1b]P${index.toString(16)}${hex}`;
  return `\x1b]4;${index};rgb:${hex.match(/../g)!.join("/")}\x1b\\`;
}

/** The flags of the kitty keyboard protocol: 1 unambiguous keys, 2 releases, 4 shifted keys. */
function kittyFlags({ active, caps, modes }: Settings): number {
  return active && caps.kittyKeys && modes.keyReleases ? 7 : 0;
}

/** The escapes that take the terminal from one state to another, less the screen's contents. */
export function transition(from: Settings, to: Settings): string {
  const { caps } = to;
  const alternate = caps.alternateScreen && !to.inline;
  const old = from.active ? from.modes : SHELL_MODES;
  const next = to.active ? to.modes : SHELL_MODES;
  const clusters = to.active && caps.clusters;
  let escapes = "";
  if (to.active && !from.active) {
    escapes += (alternate ? mode(1049, true) : "") + (caps.utf8 ? "" : caps.enableAcs);
  }
  if (clusters !== (from.active && from.caps.clusters)) escapes += mode(2027, clusters);
  if (kittyFlags(from) !== kittyFlags(to)) {
    escapes += kittyFlags(to) === 0 ? "\x1b[<u" : `\x1b[>${kittyFlags(to)}u`;
  }
  if (caps.hidesCursor && (old.cursor > 0) !== (next.cursor > 0)) {
    escapes += mode(25, next.cursor > 0);
  }
  if (old.flash !== next.flash) escapes += mode(5, next.flash);
  if (caps.xtermModes) {
    if ((old.cursor === 2) !== (next.cursor === 2)) escapes += mode(12, next.cursor === 2);
    if (old.mouse !== next.mouse) {
      if (old.mouse) escapes += mode(old.mouse, false) + mode(1006, false);
      if (next.mouse) escapes += mode(1006, true) + mode(next.mouse, true);
    }
    if (old.paste !== next.paste) escapes += mode(2004, next.paste);
    if (old.focus !== next.focus) escapes += mode(1004, next.focus);
  }
  if (caps.title && old.title !== next.title) {
    // The shell's title goes on the terminal's stack, and comes back from it.
    if (old.title === null) escapes += "\x1b[22;2t";
    escapes += next.title === null ? "\x1b[23;2t" : `\x1b]2;${next.title}\x1b\\`;
  }
  for (const [index, rgb] of Object.entries(next.palette)) {
    if (old.palette[+index] !== rgb) escapes += paletteEscape(caps, +index, rgb);
  }
  if (from.active && !to.active) {
    if (Object.keys(old.palette).length > 0) {
      escapes += caps.redefinesColors === "linux" ? "\x1b]R" : "\x1b]104\x1b\\";
    }
    if (alternate) escapes += mode(1049, false);
  }
  return escapes;
}
