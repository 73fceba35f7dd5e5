// What the curses functions know of a session besides its windows: input modes and waiting keys.
import { current } from "../../core/curses/state.ts";
import type { Scene } from "../../core/scene/scene.ts";
import type { Token } from "../input/decoder.ts";
import { Session } from "../session/session.ts";
import type { MEVENT } from "./mouse.ts";

/** What `def_prog_mode` and `savetty` keep. */
export interface InputMode {
  lines: boolean;
  raw: boolean;
  /** `halfdelay`, in milliseconds, or 0. */
  halfDelay: number;
}

export class Terminal {
  readonly session: Session;
  mode: InputMode = { lines: false, raw: false, halfDelay: 0 };
  programMode: InputMode | undefined;
  savedMode: InputMode | undefined;
  echoes = true;
  eightBit = true;
  /** Bytes and key codes that wait to be read, the next one last. */
  codes: number[] = [];
  /** Tokens that were read ahead, the next one first. */
  tokens: Token[] = [];
  /** The line being typed after `nocbreak`. */
  line: Typed[] = [];
  /** `define_key`, by sequence. 0 hides a sequence's usual meaning. */
  readonly defined: Map<string, number> = new Map();
  readonly disabled: Set<number> = new Set();
  mouseMask = 0;
  clickMs = 166;
  lastButton = 0;
  /** For `getmouse`, the next one last. */
  mouseEvents: MEVENT[] = [];
  /** What `init_color` has set. */
  readonly colors: Map<number, [number, number, number]> = new Map();

  constructor(session: Session) {
    this.session = session;
    this.mode.raw = session.raw;
  }

  setMode(mode: Partial<InputMode>): void {
    this.mode = { ...this.mode, ...mode };
    this.session.raw = this.mode.raw;
  }
}

/** A character of a line, and the cells that its echo took. */
export interface Typed {
  text: string;
  cells: number;
}

const terminals = new WeakMap<Session, Terminal>();

/** Undefined in a drawing worker, and once the screen has closed. */
export function terminalOf(scene: Scene | undefined = current): Terminal | undefined {
  const session = scene?.sink;
  if (!(session instanceof Session) || session.isClosed) return undefined;
  if (!terminals.has(session)) terminals.set(session, new Terminal(session));
  return terminals.get(session);
}

/** Runs `action` on the current terminal, and answers `OK`; `ERR` if there is none. */
export function withTerminal(action: (terminal: Terminal) => void): number {
  const terminal = terminalOf();
  return terminal ? (action(terminal), 0) : -1;
}
