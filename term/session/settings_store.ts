// A screen's settings: what its options come to, and sending each change to whoever needs it.
import { MAX_SCREEN_SIDE, MAX_TITLE_LENGTH } from "../../core/limits.ts";
import type { Capabilities } from "../../core/protocol/capabilities.ts";
import { Palette } from "../../core/protocol/palette.ts";
import { type Modes, type Settings, SHELL_MODES } from "../../core/protocol/settings.ts";
import { withoutControls } from "../../core/unicode/clusters.ts";
import type { Device, ScreenSize } from "../device/device.ts";
import type { ScreenOptions } from "../device/options.ts";
import type { OwnerLink } from "./owner_link.ts";
import type { Pipeline } from "./pipeline.ts";

/** Where an API that is built on a session may have a say. Curses has, and keeps its own state. */
export interface Hooks {
  /** Decides the screen's size from the terminal's. */
  chooseSize?(terminal: ScreenSize): ScreenSize;
  /** Fits the windows, the root among them, to the screen's new size. */
  fitWindows?(old: ScreenSize): void;
  /** Hears of each change in what the terminal is known to do. */
  capabilitiesChanged?(): void;
  /** Hears that the program goes on, after a signal stopped it. */
  continued?(): void;
}

const DEFAULT_MAX_FPS = 120;
/** JSON, in which settings travel, has no Infinity. */
const HIGHEST_MAX_FPS = 1e6;
/** xterm's numbers for reporting drags too, and all motion. */
const MOUSE_DRAGS = 1002;
const MOUSE_MOTION = 1003;

/** What the process's own terminal has answered, so that later screens need not ask. */
let answered: { term: string; caps: Capabilities } | undefined;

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

/** The size of a screen on a terminal of this size. */
export function fitSize({ rows, cols }: ScreenSize, inlineRows = Infinity): ScreenSize {
  const clamp = (side: number): number => Math.max(1, Math.min(MAX_SCREEN_SIDE, side));
  return { rows: clamp(Math.min(rows, inlineRows)), cols: clamp(cols) };
}

/** `defaults` are the modes that the API in use starts with. */
export function firstSettings(
  device: Device,
  options: ScreenOptions,
  defaults: Partial<Modes>,
  terminalSize: ScreenSize,
): Settings {
  const inline = options.inline !== undefined;
  return {
    caps: capabilitiesFor(device, options),
    ...fitSize(terminalSize, options.inline),
    inline,
    keepsRows: !options.transient,
    plain: inline && device.kind === "stdio" && !device.isTerminal,
    everyFrame: options.everyFrame ?? false,
    maxFps: Math.min(HIGHEST_MAX_FPS, options.maxFps ?? DEFAULT_MAX_FPS),
    images: options.images,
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

interface Parts {
  readonly device: Device;
  readonly hooks: Hooks;
  readonly pipeline: Pipeline;
  readonly owner: OwnerLink;
}

export class SettingsStore {
  /** Never changed in place: the presenter compares each with the last. */
  settings: Settings;
  readonly palette: Palette;
  /** Each hears of every change in what the terminal is known to do. */
  readonly capabilityListeners: Set<() => void> = new Set();
  readonly #parts: Parts;

  constructor(parts: Parts, settings: Settings) {
    this.#parts = parts;
    this.settings = settings;
    this.palette = new Palette(settings.caps.colors);
  }

  /** Notes changes, which take effect at `send`. */
  set(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    if (changes.caps) this.#followCapabilities(changes.caps);
  }

  send(): void {
    const { pipeline, owner } = this.#parts;
    const { settings } = this;
    owner.request({ settings: pipeline.presenter && settings });
    pipeline.send({ settings });
  }

  #followCapabilities(caps: Capabilities): void {
    const { device, hooks } = this.#parts;
    const { palette } = this;
    if (device.kind === "stdio" && caps.isAnswered) answered = { term: device.names[0]!, caps };
    // A program that has started to use colours may rely on their number, so it then only grows.
    if (caps.colors > palette.colors || palette.size === 0) palette.colors = caps.colors;
    hooks.capabilitiesChanged?.();
    for (const listener of this.capabilityListeners) listener();
  }
}
