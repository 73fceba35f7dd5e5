// The worker's entry point. tools/build_worker.ts bundles it into source.ts.
import { Control } from "../../core/protocol/control.ts";
import type { Offer } from "./readers.ts";
import { type Setup, WorkerLoop } from "./worker_loop.ts";

interface WorkerScope {
  onmessage: (event: { data: never }) => void;
  postMessage(failure: string): void;
  close(): void;
}

const scope = globalThis as unknown as WorkerScope;

async function run(setup: Setup): Promise<void> {
  const control = new Control(setup.shared.control);
  try {
    const loop = new WorkerLoop(setup);
    scope.onmessage = ({ data }: { data: Offer }) => loop.offer(data);
    control.worker.state.replace("starting", "running");
    control.worker.state.notify();
    await loop.run();
  } catch (error) {
    scope.postMessage((error as Error)?.stack ?? String(error));
  }
  control.worker.state.value = "gone";
  control.worker.state.notify();
  control.mainBell.ringUrgently();
  scope.close();
}

scope.onmessage = ({ data }: { data: Setup }) => run(data);
