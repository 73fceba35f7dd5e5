// What the curses functions keep for a screen besides its windows: input modes and waiting keys.
import { ERR, OK } from "../../core/curses/constants.ts";
import { current } from "../../core/curses/state.ts";
import type { Scene } from "../../core/scene/scene.ts";
import type { Token } from "../input/decoder.ts";
import { Session } from "../session/session.ts";
import type { MEVENT } from "./mouse.ts";

const DEFAULT_CLICK_MS = 166;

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
  programMode: InputMode | undefined;
  savedMode: InputMode | undefined;
  echoes = true;
  keepsEighthBit = true;
  /** Bytes and key codes that wait to be read, the next one last. */
  codes: number[] = [];
  /** Tokens that were read ahead, the next one first. */
  tokens: Token[] = [];
  /** The line being typed after `nocbreak`. */
  line: TypedCharacter[] = [];
  /** `define_key`, by sequence. 0 hides a sequence's usual meaning. */
  readonly definedKeys: Map<string, number> = new Map();
  /** The codes that `keyok` has turned off. */
  readonly disabledKeys: Set<number> = new Set();
  mouseMask = 0;
  clickMs: number = DEFAULT_CLICK_MS;
  /** The button that was last pressed, counting from 0. */
  lastButton = 0;
  /** For `getmouse`, the next one last. */
  mouseEvents: MEVENT[] = [];
  /** What `init_color` has set. */
  readonly colors: Map<number, [number, number, number]> = new Map();
  #byLines = false;
  #halfDelayMs = 0;

  constructor(session: Session) {
    this.session = session;
  }

  get mode(): InputMode {
    return { byLines: this.#byLines, raw: this.session.raw, halfDelayMs: this.#halfDelayMs };
  }

  setMode(changes: Partial<InputMode>): void {
    const { byLines, raw, halfDelayMs } = { ...this.mode, ...changes };
    this.#byLines = byLines;
    this.#halfDelayMs = halfDelayMs;
    this.session.raw = raw;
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
