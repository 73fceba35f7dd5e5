// Under the kitty protocol Ctrl+C and its relatives are sequences, from which the driver raises no signal.
import { isWindows } from "../../workers/tty/tty.ts";
import type { Token } from "../input/decoder.ts";

const SIGNALS: Record<string, Deno.Signal> = { c: "SIGINT", z: "SIGTSTP", "\\": "SIGQUIT" };

/** Raises the signal that a key stands for. False if it stands for none. */
export function raiseSignal({ event }: Token): boolean {
  if (event?.type !== "key" || !event.ctrl || event.alt || event.shift) return false;
  const signal = SIGNALS[event.name]!;
  if (!signal || isWindows()) return false;
  if (event.action === "press") Deno.kill(Deno.pid, signal);
  return true;
}
