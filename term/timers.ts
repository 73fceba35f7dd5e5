// Waiting on the event loop.

export type Timer = ReturnType<typeof setTimeout>;

/** A timer that does not keep the program alive. */
export function backgroundTimer(callback: () => void, ms: number): Timer {
  const timer = setTimeout(callback, ms);
  Deno.unrefTimer(timer);
  return timer;
}

/** Resolves once the event loop has had a turn, without the millisecond that a timer takes. */
export function nextTurn(): Promise<void> {
  const { setImmediate = setTimeout } = globalThis as {
    setImmediate?: (callback: () => void) => unknown;
  };
  return new Promise((done) => setImmediate(done));
}
