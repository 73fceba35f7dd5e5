// Waiting on the event loop.

export interface Timer {
  cancel(): void;
}

/**
 * A timer that does not keep the program alive. It starts when the program next yields: Deno's first
 * timer takes some 10 ms to set up, which the first frame should not wait for.
 */
export function backgroundTimer(callback: () => void, ms: number): Timer {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let cancelled = false;
  queueMicrotask(() => cancelled || Deno.unrefTimer(timer = setTimeout(callback, ms)));
  return { cancel: () => (cancelled = true, timer === undefined || clearTimeout(timer)) };
}

/** Resolves once the event loop has had a turn, without the millisecond that a timer takes. */
export function nextTurn(): Promise<void> {
  const { setImmediate = setTimeout } = globalThis as {
    setImmediate?: (callback: () => void) => unknown;
  };
  return new Promise((done) => setImmediate(done));
}

/** Blocks this thread. */
export function sleepSync(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
