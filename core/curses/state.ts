// The globals of curses (curs_variables), and what curses keeps for each screen. Each thread has its own.
import type { Window } from "../api/window.ts";
import { windowOf } from "../api/window_object.ts";
import type { PlacedSurface } from "../scene/placed_surface.ts";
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
  /** Rows that `ripoffline` has taken from the top and the bottom of `stdscr`. */
  reservedTop = 0;
  reservedBottom = 0;
  #windows: PlacedSurface[] = [];

  /** The open windows that are fitted to the screen when it is resized, the oldest first. */
  get windows(): PlacedSurface[] {
    this.#dropClosed();
    return this.#windows;
  }

  addWindow(surface: PlacedSurface): void {
    // Now and then, so that closed windows cost neither a search each nor memory without end.
    if (this.#windows.length > 2 * surface.scene.windowCount) this.#dropClosed();
    this.#windows.push(surface);
  }

  #dropClosed(): void {
    this.#windows = this.#windows.filter((surface) => !windowOf(surface).closed);
  }
}

/** The scene of the calls that take no window. */
export let current: Scene | undefined;
/** The state of `current`. */
export let currentState: SceneState = new SceneState();

const states = new WeakMap<Scene, SceneState>();

/** What `set_tabsize` was given before there was a screen. */
let earlyTabSize: number | undefined;

export function stateOf(scene: Scene): SceneState {
  if (!states.has(scene)) states.set(scene, new SceneState());
  return states.get(scene)!;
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
  // In a drawing worker, the attached window is all the screen that there is.
  const { rows, cols } = current.attached ? current.root! : current;
  LINES = Math.max(1, rows - currentState.reservedTop - currentState.reservedBottom);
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
