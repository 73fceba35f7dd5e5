// Starting the compositor's worker, from source text so that it needs no permission.
import type { Setup } from "./engine.ts";
import { nodeProcess } from "../tty/keyboard.ts";
import type { Offer } from "./main.ts";
import { WORKER_SOURCE } from "./source.ts";

export const WORKER_NAME = "mullion";

export interface WorkerHandle {
  postMessage(message: Setup | Offer): void;
  terminate(): void;
}

interface NodeWorker extends WorkerHandle {
  on(event: "error" | "message", listener: (reason: unknown) => void): void;
  unref(): void;
}

/**
 * The method by which Deno's own `node:worker_threads` keeps a web worker from holding the process
 * open. It is not public, but a web worker starts in a third of the time that a Node one takes.
 */
function findUnref(): ((this: Worker, ref: boolean) => void) | undefined {
  return Object.getOwnPropertySymbols(Worker.prototype)
    .map((symbol) => Object.getOwnPropertyDescriptor(Worker.prototype, symbol)!.value)
    .find((value) => typeof value === "function" && String(value).includes("unrefOpPromise"));
}

/** Starts a worker that does not keep the program alive. */
export function startWorker(setup: Setup, onFailure: (reason: string) => void): WorkerHandle {
  const url = `data:text/javascript,${encodeURIComponent(WORKER_SOURCE)}`;
  const unref = findUnref();
  if (unref) {
    const worker = new Worker(url, { type: "module", name: WORKER_NAME });
    worker.onmessage = ({ data }) => onFailure(data);
    worker.onerror = (event) => (event.preventDefault(), onFailure(event.message));
    unref.call(worker, false);
    worker.postMessage(setup);
    return worker;
  }
  type Threads = { Worker: new (url: URL) => NodeWorker };
  const worker = new (nodeProcess().getBuiltinModule<Threads>("node:worker_threads").Worker)(
    new URL(url),
  );
  for (const event of ["error", "message"] as const) {
    worker.on(event, (reason) => onFailure(`${reason}`));
  }
  worker.unref();
  worker.postMessage(setup);
  return worker;
}
