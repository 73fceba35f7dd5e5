// All that the library uses of Deno without its documenting it. Each function looks for its part,
// and says what it does without. tests/workers/platform has a test that names each part.
//
// One more is in patches.ts: that Deno's two signal functions can be assigned.
import type { ChangeListeners } from "./patches.ts";
import { nodeProcess, type Signal } from "./process.ts";

/** How many signals this thread listens for, by Deno's table of resources. NaN without that. */
export function countBoundSignals(): number {
  type Internals = Record<symbol, { core?: { resources?(): Record<number, string> } }>;
  const { internal } = Deno as unknown as { internal: symbol };
  const resources = (Deno as unknown as Internals)[internal]?.core?.resources?.();
  return resources ? Object.values(resources).filter((kind) => kind === "signal").length : NaN;
}

/**
 * Adds a listener that does not bind its signal, or else none. Deno notes a listener before it binds
 * the signal, so a name that is good only once leaves a listener that is bound to nothing.
 */
export function addUnboundListener(
  { add, remove }: { add: ChangeListeners; remove: ChangeListeners },
  signal: Signal,
  listener: () => void,
): void {
  const names: string[] = [signal];
  const goodOnce = { toString: () => names.pop() ?? "" };
  const before = countBoundSignals();
  try {
    add(goodOnce as unknown as Signal, listener);
  } catch {
    // As intended.
  }
  if (countBoundSignals() !== before) remove(signal, listener);
}

/**
 * Options by which a `tty.ReadStream` reads into our buffers, for as long as `take` answers true.
 * Where they are ignored, its "data" events bring the bytes.
 */
export function readingInto(
  nextBuffer: () => Uint8Array,
  take: (bytes: Uint8Array) => boolean,
): object {
  const callback = (count: number, buffer: Uint8Array): boolean => take(buffer.subarray(0, count));
  return { onread: { buffer: nextBuffer, callback } };
}

interface Handle {
  open(descriptor: number): number;
  unref(): void;
  setBlocking?(blocking: boolean): void;
  getWindowSize?(size: number[]): void;
}

const BLOCKING = true;

function handleOf(stream: object): Handle | undefined {
  return (stream as { _handle?: Handle })._handle;
}

/** Makes a stream's descriptor block, if it has a handle that can. */
export function makeBlocking(stream: object): void {
  handleOf(stream)?.setBlocking?.(BLOCKING);
}

/** The size of a stream's terminal, or 0 × 0 if it has no handle that tells. */
export function windowSizeOf(stream: object): { rows: number; cols: number } {
  const size = [0, 0];
  handleOf(stream)?.getWindowSize?.(size);
  return { rows: size[1]!, cols: size[0]! };
}

/** Sets whether writes to a descriptor block. */
export type BlockingSwitch = (options: { blocks: boolean }) => void;

/** Undefined without the binding. The descriptor is not touched until the first call. */
export function findBlockingSwitch(descriptor: number): BlockingSwitch | undefined {
  let pipe: Handle;
  try {
    pipe = new (nodeProcess().binding("pipe_wrap") as { Pipe: new (type: 0) => Handle }).Pipe(0);
  } catch {
    return undefined;
  }
  let isOpen = false;
  return ({ blocks }) => {
    // The handle is never closed, which would close the descriptor.
    if (!isOpen) pipe.open(descriptor);
    isOpen = true;
    pipe.unref();
    pipe.setBlocking?.(blocks);
  };
}

/**
 * What keeps a web worker from holding the process open: the method that Deno's own
 * `node:worker_threads` uses. Undefined without it.
 */
export function findUnref(): ((worker: Worker) => void) | undefined {
  const keepsAlive = false;
  const setRef = Object.getOwnPropertySymbols(Worker.prototype)
    .map((symbol) => Object.getOwnPropertyDescriptor(Worker.prototype, symbol)!.value)
    .find((value) => typeof value === "function" && String(value).includes("unrefOpPromise"));
  return setRef && ((worker) => setRef.call(worker, keepsAlive));
}
