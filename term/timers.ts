// Timers that do not keep the program alive.

export type Timer = ReturnType<typeof setTimeout>;

export function backgroundTimer(callback: () => void, ms: number): Timer {
  const timer = setTimeout(callback, ms);
  Deno.unrefTimer(timer);
  return timer;
}
