// What a screen's options come to.
import { MAX_TITLE_LENGTH } from "../../core/limits.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { type Modes, type Settings, SHELL_MODES } from "../../core/protocol/settings.ts";
import { withoutControls } from "../../core/unicode/clusters.ts";
import type { Device, Size } from "../device/device.ts";
import type { ScreenOptions } from "../device/options.ts";

const DEFAULT_MAX_FPS = 120;
/** JSON, in which settings travel, has no Infinity. */
const HIGHEST_MAX_FPS = 1e6;
/** xterm's numbers for reporting drags too, and all motion. */
const MOUSE_DRAGS = 1002;
const MOUSE_MOTION = 1003;

/** What the process's own terminal has answered, so that later screens need not ask. */
let answered: { term: string; caps: Capabilities } | undefined;

export function rememberAnswers(device: Device, caps: Capabilities): void {
  if (device.kind === "stdio" && caps.isAnswered) answered = { term: device.names[0]!, caps };
}

function capabilitiesFor(device: Device, options: ScreenOptions): Capabilities {
  const isKnown = device.kind === "stdio" && device.answers && answered?.term === device.names[0];
  const caps = isKnown ? answered!.caps : device.caps;
  const scrollRegions = device.caps.scrollRegions && options.scrollRegions !== false;
  return { ...caps, scrollRegions };
}

export function safeTitle(title: string): string {
  return withoutControls(String(title).slice(0, MAX_TITLE_LENGTH));
}

function mouseMode(mouse: ScreenOptions["mouse"]): number {
  if (mouse === "motion") return MOUSE_MOTION;
  return mouse ? MOUSE_DRAGS : 0;
}

/** `defaults` are the modes that the API in use starts with. */
export function firstSettings(
  device: Device,
  options: ScreenOptions,
  defaults: Partial<Modes>,
  { rows, cols }: Size,
): Settings {
  const inline = options.inline !== undefined;
  return {
    caps: capabilitiesFor(device, options),
    rows,
    cols,
    inline,
    keepsRows: !options.transient,
    plain: inline && device.kind === "stdio" && !device.isTerminal,
    everyFrame: options.everyFrame ?? false,
    maxFps: Math.min(HIGHEST_MAX_FPS, options.maxFps ?? DEFAULT_MAX_FPS),
    active: false,
    modes: {
      ...SHELL_MODES,
      ...defaults,
      mouse: mouseMode(options.mouse),
      paste: options.paste ?? defaults.paste ?? false,
      focus: options.focus ?? false,
      theme: options.theme ?? false,
      keyReleases: options.keyReleases ?? false,
      raw: options.raw ?? false,
      title: options.title === undefined ? null : safeTitle(options.title),
    },
  };
}
