// Keeps console output off a screen that is open. Each thread patches its own console.
import { type Control, HELD_STREAMS } from "../../core/protocol/control.ts";
import { patch } from "../../workers/platform/patch.ts";
import { nodeModule } from "../../workers/platform/process.ts";

/** Bits of the HELD_STREAMS word. */
export const STDOUT = 1;
export const STDERR = 2;

/** The last three print nothing, but keep state for those that do. */
const STDOUT_METHODS =
  "log info debug dir dirxml table count timeLog timeEnd group groupCollapsed groupEnd countReset time";
const STDERR_METHODS = "error warn trace assert";

type Methods = Record<string, (...args: unknown[]) => void>;

/** A console that formats as the real one does, and hands the text to `take`. */
function consoleInto(take: (text: string) => void): Methods {
  const { Console } = nodeModule<{ Console: new (options: object) => Methods }>("console");
  return new Console({ stdout: { write: take }, ignoreErrors: false, colorMode: false });
}

/** Sends what the held streams would print to `take`. Returns the call that undoes this. */
export function divertConsole(control: Control, take: (text: string) => void): () => void {
  const target = console as unknown as Methods;
  let diverted: Methods | undefined;

  function divert(name: string, stream: number): () => void {
    const original = target[name]!;
    const held = (...args: unknown[]): void => {
      if ((control.get(HELD_STREAMS) & stream) === 0) return original.apply(console, args);
      diverted ??= consoleInto(take);
      diverted[name]!(...args);
    };
    return patch(target, name, held);
  }

  const restorers = [
    ...STDOUT_METHODS.split(" ").map((name) => divert(name, STDOUT)),
    ...STDERR_METHODS.split(" ").map((name) => divert(name, STDERR)),
  ];
  return () => {
    for (const restore of restorers) restore();
  };
}
