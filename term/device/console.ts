// Keeps console output off a screen that is open. Each thread patches its own console.
import type { Control } from "../../core/protocol/control.ts";
import { type ConsoleMethod, patchConsole, type Restore } from "../../workers/platform/patches.ts";
import { nodeModule } from "../../workers/platform/process.ts";

/** Bits of `heldStreams`. */
export const STDOUT = 1;
export const STDERR = 2;

/** The last three print nothing, but keep state for those that do. */
const STDOUT_METHODS =
  "log info debug dir dirxml table count timeLog timeEnd group groupCollapsed groupEnd countReset time"
    .split(" ");
const STDERR_METHODS = ["error", "warn", "trace", "assert"];

type Methods = Record<string, ConsoleMethod>;

/** A console that formats as the real one does, and hands the text to `take`. */
function consoleInto(take: (text: string) => void): Methods {
  const { Console } = nodeModule<{ Console: new (options: object) => Methods }>("console");
  return new Console({ stdout: { write: take }, ignoreErrors: false, colorMode: false });
}

/** Sends what the held streams would print to `take`. */
export function divertConsole(control: Control, take: (text: string) => void): Restore {
  let diverted: Methods | undefined;
  return patchConsole([...STDOUT_METHODS, ...STDERR_METHODS], (name, original) => {
    const stream = STDERR_METHODS.includes(name) ? STDERR : STDOUT;
    return (...args) => {
      if ((control.main.heldStreams.value & stream) === 0) return original.apply(console, args);
      diverted ??= consoleInto(take);
      diverted[name]!(...args);
    };
  });
}
