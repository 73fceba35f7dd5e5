// Threads and the event loop.
import { timerMs } from "../../core/limits.ts";
import { findUnref } from "./private_parts.ts";
import { nodeModule } from "./process.ts";

/** Tokio, which runs Deno's event loop, asks the system at least every 61 turns. */
const TURNS_PER_POLL = 64;

export interface Timer {
  cancel(): void;
}

/**
 * A timer that does not keep the program alive. It starts when the program next yields: Deno's first
 * timer takes some 10 ms to set up, which the first frame should not wait for.
 */
export function backgroundTimer(callback: () => void, ms: number): Timer {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isCancelled = false;
  queueMicrotask(() => {
    if (isCancelled) return;
    timer = setTimeout(callback, timerMs(ms));
    Deno.unrefTimer(timer);
  });
  return {
    cancel(): void {
      isCancelled = true;
      if (timer !== undefined) clearTimeout(timer);
    },
  };
}

export function delay(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}

/** Resolves to true once `holds` does, or to false after `ms`. */
export async function until(holds: () => boolean, ms: number): Promise<boolean> {
  const deadline = performance.now() + ms;
  while (!holds()) {
    if (performance.now() >= deadline) return false;
    await delay(1);
  }
  return true;
}

/** Resolves once the event loop has had a turn, without the millisecond that a timer takes. */
export function nextTurn(): Promise<void> {
  type Scope = { setImmediate?: (callback: () => void) => unknown };
  const { setImmediate = setTimeout } = globalThis as Scope;
  return new Promise((done) => setImmediate(done));
}

/**
 * Resolves once input that waits has been delivered, as a rule. Deno asks the system what is ready
 * only when its event loop sleeps, or else after `TURNS_PER_POLL`.
 */
export async function nextPoll(): Promise<void> {
  await delay(1);
  await nextTurn();
}

/** As `nextPoll`, even if the timer is due before the loop can sleep. It takes some 3 ms more. */
export async function certainPoll(hasCome: () => boolean = () => false): Promise<void> {
  await nextPoll();
  for (let turn = 0; turn < TURNS_PER_POLL && !hasCome(); turn++) await nextTurn();
}

/** Blocks this thread. */
export function sleepSync(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export function isWorkerThread(): boolean {
  return "WorkerGlobalScope" in globalThis;
}

export const WORKER_NAME = "mullion";

export interface Thread {
  postMessage(message: unknown): void;
  terminate(): void;
}

interface NodeWorker extends Thread {
  on(event: "error" | "message", listener: (reason: unknown) => void): void;
  unref(): void;
}

/** A web worker starts in a third of the time that a Node one takes. */
function startWebWorker(url: string, onFailure: (reason: string) => void): Thread | undefined {
  const unref = findUnref();
  if (!unref) return undefined;
  const worker = new Worker(url, { type: "module", name: WORKER_NAME });
  worker.onmessage = ({ data }) => onFailure(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(event.message);
  };
  unref(worker);
  return worker;
}

function startNodeWorker(url: string, onFailure: (reason: string) => void): Thread {
  const threads = nodeModule<{ Worker: new (url: URL) => NodeWorker }>("worker_threads");
  const worker = new threads.Worker(new URL(url));
  worker.on("error", (reason) => onFailure(`${reason}`));
  worker.on("message", (reason) => onFailure(`${reason}`));
  worker.unref();
  return worker;
}

const ownThreads = new WeakSet<object>();

/** A worker that runs its first message. Deno takes 4 MiB more to load the same text as a module. */
const EVALUATOR = "onmessage = ({ data }) => (0, eval)(data)";

/** False under V8's --disallow-code-generation-from-strings. */
function canEvaluate(): boolean {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
}

/**
 * Starts a worker that does not keep the program alive, and whose only message is why it failed.
 * It is made from source text, since one from a file needs --allow-read.
 */
export function startThread(source: string, onFailure: (reason: string) => void): Thread {
  const evaluates = canEvaluate();
  const url = `data:text/javascript,${encodeURIComponent(evaluates ? EVALUATOR : source)}`;
  const thread = startWebWorker(url, onFailure) ?? startNodeWorker(url, onFailure);
  ownThreads.add(thread);
  if (evaluates) thread.postMessage(`"use strict";${source}`);
  return thread;
}

/** Whether `startThread` made this worker. */
export function isOwnThread(worker: object): boolean {
  return ownThreads.has(worker);
}
