// What is known of a terminal besides its picture: its terminfo entry, its size, and its line's settings.
import { MAX_SCREEN_SIDE } from "../../core/limits.ts";
import {
  readNumber,
  readVariable,
  runQuietly,
  writeVariable,
} from "../../workers/platform/process.ts";
import { capabilitiesOf } from "../detect/profiles.ts";
import { findTerminfo, type Terminfo } from "../detect/terminfo.ts";
import { builtInEntry } from "../detect/terminfo_builtin.ts";
import { formatCapability, type Parameter } from "../detect/terminfo_format.ts";
import type { ScreenSize } from "../device/device.ts";

/** A terminal's description, as `setupterm` makes it and `cur_term` holds it. */
export interface TERMINAL {
  /** The terminal's type, as in `TERM`. */
  readonly name: string;
}

/** What `use_env`, `use_tioctl` and `use_extended_names` have said, for terminals yet to be set up. */
export const setup = { usesEnv: true, usesTioctl: false, usesExtendedNames: true };

export interface LineSettings {
  /** The characters that erase one character of a line, and all of it. Empty if there is none. */
  erase: string;
  kill: string;
  /** Bits a second. */
  speed: number;
}

/** Those of a new pseudo-terminal. */
export const USUAL_LINE: LineSettings = { erase: "\x7f", kill: "\x15", speed: 38400 };

/** A character as `stty` prints it: itself, `^X`, or `<undef>`. */
function sttyCharacter(report: string, name: string): string | undefined {
  const shown = new RegExp(`\\b${name} = (\\S+);`).exec(report)?.[1];
  if (shown === undefined || shown.length === 1) return shown;
  return shown.startsWith("^") ? String.fromCharCode(shown.charCodeAt(1) ^ 0x40) : "";
}

/** Deno has no call for these, so they are known only where `stty` may be run. */
function readLineSettings(): LineSettings {
  const report = runQuietly("stty", ["-a"]) ?? "";
  return {
    erase: sttyCharacter(report, "erase") ?? USUAL_LINE.erase,
    kill: sttyCharacter(report, "kill") ?? USUAL_LINE.kill,
    speed: Number(/speed (\d+)/.exec(report)?.[1] ?? USUAL_LINE.speed),
  };
}

/** The entry that follows the built-in profile for a name. Throws if it cannot be driven. */
export function entryOfProfile(name: string): Terminfo {
  return builtInEntry(name, capabilitiesOf(name, undefined, () => undefined));
}

export interface TerminalOptions {
  /** Whether it is the process's own terminal, with a driver. */
  hasDriver: boolean;
  /** If this is left out, the entry is looked for when it is first needed: most programs never do. */
  entry?: Terminfo;
}

export class TerminalType implements TERMINAL {
  readonly name: string;
  readonly hasDriver: boolean;
  readonly hasExtendedNames: boolean = setup.usesExtendedNames;
  /** What the `lines` and `cols` capabilities give. */
  size: ScreenSize = { rows: 0, cols: 0 };
  /** Whether the `vidattr` family has turned on what resetting the attributes may leave on. */
  showsItalics = false;
  showsColors = false;
  isDeleted = false;
  readonly #usesEnv = setup.usesEnv;
  readonly #usesTioctl = setup.usesTioctl;
  readonly #variables = new Map<string, number>();
  #entry: Terminfo | undefined;
  #line: LineSettings | undefined;

  constructor(name: string, { hasDriver, entry }: TerminalOptions) {
    this.name = name;
    this.hasDriver = hasDriver;
    this.#entry = entry;
  }

  get entry(): Terminfo {
    this.#entry ??= findTerminfo(this.name, readVariable) ?? entryOfProfile(this.name);
    return this.#entry;
  }

  get line(): LineSettings {
    this.#line ??= this.hasDriver ? readLineSettings() : USUAL_LINE;
    return this.#line;
  }

  /** A string with its parameters filled in. Undefined if it is malformed. */
  format(template: string, parameters: Parameter[]): string | undefined {
    return formatCapability(template, parameters, this.#variables);
  }

  /** A capability with its parameters filled in. Undefined if it is absent or malformed. */
  sequence(name: string, ...parameters: number[]): string | undefined {
    const template = this.entry.strings.get(name);
    if (template === undefined || parameters.length === 0) return template;
    return this.format(template, parameters);
  }

  /** The size to use, given the one that the system reports, if any. */
  chooseSize(reported: ScreenSize | undefined): ScreenSize {
    const asksSystem = this.#usesEnv || this.#usesTioctl;
    const { rows, cols } = reported && asksSystem ? reported : this.#describedSize();
    return { rows: this.#withVariable("LINES", rows), cols: this.#withVariable("COLUMNS", cols) };
  }

  #describedSize(): ScreenSize {
    const { numbers } = this.entry;
    return { rows: numbers.get("lines") || 24, cols: numbers.get("cols") || 80 };
  }

  #withVariable(name: string, side: number): number {
    const given = this.#usesEnv ? readNumber(name, 1, MAX_SCREEN_SIDE) : undefined;
    if (given === undefined) return side;
    if (!this.#usesTioctl) return given;
    writeVariable(name, String(side));
    return side;
  }
}
