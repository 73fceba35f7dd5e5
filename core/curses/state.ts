// The globals of curses (curs_variables). Each thread has its own.
import { windowOf } from "../api/window_object.ts";
import type { Scene } from "../scene/scene.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
import type { Window } from "../api/window.ts";

/** The window that fills the screen. Null until `initscr`. */
export let stdscr: Window = null!;
/** What the screen shows, to be read. Refreshing it repaints the terminal. Null until `initscr`. */
export let curscr: Window = null!;
/** The rows of `stdscr`. */
export let LINES = 0;
/** The columns of `stdscr`. */
export let COLS = 0;
/** How many palette colours there are. 0 until `start_color`. */
export let COLORS = 0;
/** How many colour pairs there are. 0 until `start_color`. */
export let COLOR_PAIRS = 0;
/** The distance between tab stops. `set_tabsize` sets it. */
export let TABSIZE = 8;

/** The scene of the calls that take no window. */
export let current: Scene | undefined;

/** What `set_tabsize` was given before there was a screen. */
let earlyTabSize: number | undefined;

export const shared = {
  /** `nl` and `nonl`. */
  mapsNewline: true,
  /** With `literalEcho`, sends a control character to the terminal as it is. */
  sendLiteral: undefined as ((control: string) => void) | undefined,
  /** The windows that follow the screen when it is resized. */
  windows: new Set<PlacedSurface>(),
  /** Scenes besides the current one that the next `doupdate` publishes. */
  staged: new Set<Scene>(),
};

export function setCurrent(scene: Scene | undefined, picture: Window | null): void {
  current = scene;
  stdscr = scene?.root ? windowOf(scene.root) : null!;
  curscr = picture!;
  shared.mapsNewline = true;
  shared.sendLiteral = undefined;
  shared.windows.clear();
  if (scene) {
    scene.tabSize = earlyTabSize ?? scene.tabSize;
    earlyTabSize = undefined;
  }
  updateGlobals();
}

/** Brings the globals into line with the current scene. */
export function updateGlobals(): void {
  const { rows = 0, cols = 0 } = (current?.borrowed ? current.root : current) ?? {};
  LINES = current ? Math.max(1, rows - current.reservedTop - current.reservedBottom) : 0;
  COLS = cols;
  COLOR_PAIRS = current?.palette.size ?? 0;
  COLORS = COLOR_PAIRS > 0 ? current!.palette.colors : 0;
  TABSIZE = current?.tabSize ?? TABSIZE;
}

export function setTabSize(size: number): void {
  TABSIZE = size;
  if (current) current.tabSize = size;
  else earlyTabSize = size;
}
