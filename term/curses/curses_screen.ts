// What the curses functions keep for a screen besides its windows: input modes and waiting keys.
import type { ScreenEvent } from "../../core/api/events.ts";
import { ERR, OK } from "../../core/curses/constants.ts";
import { current, stateOf } from "../../core/curses/state.ts";
import type { PlacedSurface } from "../../core/scene/placed_surface.ts";
import type { Scene } from "../../core/scene/scene.ts";
import type { ScreenSize } from "../device/device.ts";
import type { Token } from "../input/decoder.ts";
import { Session } from "../session/session.ts";
import { KeyMap } from "./key_map.ts";
import type { MEVENT } from "./mouse.ts";
import type { SoftLabels } from "./slk.ts";
import { TerminalType } from "./terminal_type.ts";

const DEFAULT_CLICK_MS = 166;

export type Edge = "top" | "bottom";

/** What `def_prog_mode` and `savetty` keep. */
export interface InputMode {
  /** Whether keys can be read only after Enter. */
  byLines: boolean;
  /** Whether Ctrl+C and its relatives are keys. */
  raw: boolean;
  /** The wait that `halfdelay` set, or 0. */
  halfDelayMs: number;
}

/** A character of a line, and the cells that its echo took. */
export interface TypedCharacter {
  text: string;
  cells: number;
}

export class CursesScreen {
  readonly session: Session;
  readonly terminal: TerminalType;
  readonly keys: KeyMap;
  /** The windows of `ripoffline` and the soft labels, and the edge that each keeps to. */
  readonly rippedEdges: WeakMap<PlacedSurface, Edge> = new WeakMap();
  /** The windows that have grown wider with the screen since `finishResize`, and their old sizes. */
  readonly widened: WeakMap<PlacedSurface, ScreenSize> = new WeakMap();
  softLabels: SoftLabels | undefined;
  programMode: InputMode | undefined;
  savedMode: InputMode | undefined;
  echoes = true;
  keepsEighthBit = true;
  /** Whether keys that were typed ahead are dropped when the program has been stopped. */
  dropsKeysOnSignal = false;
  /** Bytes and key codes that wait to be read, the next one last. */
  codes: number[] = [];
  /** How many of the codes, from the first, are as they were typed. Those after were put back. */
  typedCount = 0;
  /** Tokens that were read ahead, the next one first. */
  tokens: Token[] = [];
  /** The line being typed after `nocbreak`. */
  line: TypedCharacter[] = [];
  /** The events that `resizeterm` has posted. Their `KEY_RESIZE` is among the codes already. */
  readonly ownResizes: WeakSet<ScreenEvent> = new WeakSet();
  mouseMask = 0;
  clickMs: number = DEFAULT_CLICK_MS;
  /** The button that was last pressed, counting from 0. */
  lastButton = 0;
  /** For `getmouse`, the next one last. */
  mouseEvents: MEVENT[] = [];
  /** What `init_color` has set. */
  readonly colors: Map<number, [number, number, number]> = new Map();
  #updateIsPostponed = false;
  #byLines = false;
  #halfDelayMs = 0;

  constructor(session: Session) {
    const { names, isTerminal } = session.device;
    this.session = session;
    this.terminal = new TerminalType(names[0]!, { hasDriver: isTerminal });
    this.keys = new KeyMap(this.terminal);
  }

  get mode(): InputMode {
    return {
      byLines: this.#byLines,
      raw: this.session.settings.modes.raw,
      halfDelayMs: this.#halfDelayMs,
    };
  }

  setMode(changes: Partial<InputMode>): void {
    const { byLines, raw, halfDelayMs } = { ...this.mode, ...changes };
    this.#byLines = byLines;
    this.#halfDelayMs = halfDelayMs;
    if (raw !== this.mode.raw) this.session.setModes({ raw });
  }

  /**
   * ncurses leaves only the new columns of a widened window touched, and programs rely on that: a
   * `stdscr` that was never refreshed would wipe their windows. This waits until the program hears of
   * the resize, which is when ncurses makes it, so that what is drawn and refreshed before is not lost.
   */
  finishResize(): void {
    const { root, scene } = this.session;
    for (const surface of [root, ...stateOf(scene).windows]) {
      const { damage, rows, cols } = surface;
      const old = this.widened.get(surface);
      this.widened.delete(surface);
      const hasBeenRefreshed = damage.last(0) !== cols - 1;
      if (!old || old.cols >= cols || hasBeenRefreshed) continue;
      damage.clear();
      for (let y = 0; y < rows; y++) {
        // A new row may still show the ripped one that has moved down.
        const coversRipped = y >= old.rows && stateOf(scene).reservedBottom > 0;
        damage.mark(y, coversRipped ? 0 : old.cols, cols - 1);
      }
    }
  }

  get #hasKeyWaiting(): boolean {
    return this.codes.length > 0 || this.tokens.length > 0 || this.session.input.hasWaiting;
  }

  /** After `typeahead`, this is asked before each update: it is put off while a key waits. */
  postponeUpdate(): boolean {
    this.#updateIsPostponed = this.#hasKeyWaiting;
    return this.#updateIsPostponed;
  }

  /** So that the program never waits for a key behind an old picture. */
  makePostponedUpdate(): void {
    if (this.#updateIsPostponed && !this.postponeUpdate()) this.session.scene.publish();
  }

  /** The token at `index` among those read ahead. The one after the last is waited for, up to `ms`. */
  async peek(index: number, ms: number): Promise<Token | undefined> {
    if (index === this.tokens.length) {
      const token = await this.session.input.next(ms);
      if (token) this.tokens.push(token);
    }
    return this.tokens[index];
  }
}

const screens = new WeakMap<Session, CursesScreen>();

/** Undefined in a drawing worker, and once the screen has closed. */
export function screenOf(scene: Scene | undefined): CursesScreen | undefined {
  const session = scene?.sink;
  if (!(session instanceof Session) || session.isClosed) return undefined;
  if (!screens.has(session)) screens.set(session, new CursesScreen(session));
  return screens.get(session);
}

/** The screen of the calls that take no window. */
export function currentScreen(): CursesScreen | undefined {
  return screenOf(current);
}

/** Runs `action` on the current screen, and answers `OK`; `ERR` if there is none. */
export function withScreen(action: (screen: CursesScreen) => void): number {
  const screen = currentScreen();
  if (!screen) return ERR;
  action(screen);
  return OK;
}
