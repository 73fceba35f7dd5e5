// The worker's entry point. tools/build_worker.ts bundles it into source.ts.
import * as word from "../../core/protocol/control.ts";
import { type Offer, type Setup, WorkerLoop } from "./worker_loop.ts";

interface WorkerScope {
  onmessage: (event: { data: never }) => void;
  postMessage(failure: string): void;
  close(): void;
}

const scope = globalThis as unknown as WorkerScope;

async function run(setup: Setup): Promise<void> {
  const control = new word.Control(setup.shared.control);
  try {
    const loop = new WorkerLoop(setup);
    scope.onmessage = ({ data }: { data: Offer }) => loop.offer(data);
    control.replace(word.WORKER_STATE, word.WORKER_STARTING, word.WORKER_RUNNING);
    Atomics.notify(control.words, word.WORKER_STATE);
    await loop.run();
  } catch (error) {
    scope.postMessage((error as Error)?.stack ?? String(error));
  }
  control.announce(word.WORKER_STATE, word.WORKER_GONE);
  control.ringUrgently(word.MAIN_BELL);
  scope.close();
}

scope.onmessage = ({ data }: { data: Setup }) => run(data);
