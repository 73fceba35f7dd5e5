// The worker's entry point. tools/build_worker.ts bundles it into source.ts.
import {
  Control,
  MAIN_BELL,
  WORKER_GONE,
  WORKER_RUNNING,
  WORKER_STARTING,
  WORKER_STATE,
} from "../../core/protocol/control.ts";
import { Engine, type Setup } from "./engine.ts";

/** Any message after the first. */
export interface Offer {
  layer: number;
  channel: SharedArrayBuffer;
}

interface WorkerScope {
  onmessage: (event: { data: never }) => void;
  postMessage(failure: string): void;
  close(): void;
}

const scope = globalThis as unknown as WorkerScope;

scope.onmessage = async ({ data: setup }: { data: Setup }): Promise<void> => {
  const control = new Control(setup.control);
  try {
    const engine = new Engine(setup);
    scope.onmessage = ({ data }: { data: Offer }) =>
      engine.presenter.offer(data.layer, data.channel);
    Atomics.compareExchange(control.words, WORKER_STATE, WORKER_STARTING, WORKER_RUNNING);
    Atomics.notify(control.words, WORKER_STATE);
    await engine.run();
  } catch (error) {
    scope.postMessage((error as Error)?.stack ?? String(error));
  }
  control.set(WORKER_STATE, WORKER_GONE);
  control.ring(MAIN_BELL, true);
  scope.close();
};
