// Keeps console output off a screen that is open. Each thread patches its own console.
import { type Control, LOG_HOLDING } from "../../core/protocol/control.ts";
import { nodeProcess } from "../../workers/tty/keyboard.ts";

/** Bits of the LOG_HOLDING word. */
export const STDOUT = 1;
export const STDERR = 2;

const METHODS: Record<string, number> = {};
for (
  const name of "log info debug dir dirxml table count timeLog timeEnd group groupCollapsed".split(
    " ",
  )
) {
  METHODS[name] = STDOUT;
}
for (const name of ["error", "warn", "trace", "assert"]) METHODS[name] = STDERR;
/** These print nothing, but keep state for those that do. */
for (const name of ["groupEnd", "countReset", "time"]) METHODS[name] = STDOUT;

type Methods = Record<string, (...args: unknown[]) => void>;

/** Sends what the held streams would print to `take`. Returns the call that undoes this. */
export function divertConsole(control: Control, take: (text: string) => void): () => void {
  const target = console as unknown as Methods;
  const originals: Methods = {};
  const patches: Methods = {};
  let formatter: Methods | undefined;
  for (const [name, stream] of Object.entries(METHODS)) {
    originals[name] = target[name]!;
    target[name] = patches[name] = (...args) => {
      if ((control.get(LOG_HOLDING) & stream) === 0) return originals[name]!.apply(console, args);
      type Module = { Console: new (options: object) => Methods };
      formatter ??= new (nodeProcess().getBuiltinModule<Module>("node:console").Console)(
        { stdout: { write: take }, ignoreErrors: false, colorMode: false },
      );
      formatter[name]!(...args);
    };
  }
  return () => {
    for (const name in patches) if (target[name] === patches[name]) target[name] = originals[name]!;
  };
}
