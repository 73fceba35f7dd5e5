// The globals of curses (curs_variables), and what curses keeps for each screen. Each thread has its own.
import type { Window } from "../api/window.ts";
import { windowOf } from "../api/window_object.ts";
import type { Scene } from "../scene/scene.ts";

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

/** Scenes besides the current one that the next `doupdate` publishes. */
export const stagedScenes: Set<Scene> = new Set();

/** What the drawing functions keep for one screen. */
export class SceneState {
  /** `nl` and `nonl`. */
  mapsNewline = true;
  /** With `literalEcho`, sends a control character to the terminal as it is. */
  sendLiteral: ((control: string) => void) | undefined = undefined;
  /** After `typeahead`, whether an update is to wait because keys do. */
  postponesUpdate: (() => boolean) | undefined = undefined;
  /** Its `curscr`. */
  picture: Window | null = null;
}

/** The scene of the calls that take no window. */
export let current: Scene | undefined;
/** The state of `current`. */
export let currentState: SceneState = new SceneState();

const states = new WeakMap<Scene, SceneState>();

/** What `set_tabsize` was given before there was a screen. */
let earlyTabSize: number | undefined;

export function stateOf(scene: Scene): SceneState {
  const state = states.get(scene) ?? new SceneState();
  states.set(scene, state);
  return state;
}

export function setCurrent(scene: Scene | undefined): void {
  current = scene;
  currentState = scene ? stateOf(scene) : new SceneState();
  stdscr = scene?.root ? windowOf(scene.root) : null!;
  curscr = currentState.picture!;
  if (scene && earlyTabSize !== undefined) {
    scene.tabSize = earlyTabSize;
    earlyTabSize = undefined;
  }
  updateGlobals();
}

/** Brings the globals into line with the current scene. */
export function updateGlobals(): void {
  if (!current) {
    LINES = 0;
    COLS = 0;
    COLOR_PAIRS = 0;
    COLORS = 0;
    return;
  }
  // In a drawing worker, the borrowed window is all the screen that there is.
  const { rows, cols } = current.borrowed ? current.root! : current;
  LINES = Math.max(1, rows - current.reservedTop - current.reservedBottom);
  COLS = cols;
  COLOR_PAIRS = current.palette.size;
  COLORS = COLOR_PAIRS > 0 ? current.palette.colors : 0;
  TABSIZE = current.tabSize;
}

export function setTabSize(size: number): void {
  TABSIZE = size;
  if (current) current.tabSize = size;
  else earlyTabSize = size;
}
