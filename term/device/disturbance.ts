// Unless it is run with --quiet, Deno clears its progress bar whenever it loads a worker's modules. That
// erases the terminal from the cursor's row down, at a moment that nothing announces.
import { type Control, DISTURBED } from "../../core/protocol/control.ts";
import { WORKER_NAME } from "../../workers/thread/handle.ts";

/** Has the compositor repaint a few times over the next second. */
export function expectDisturbance(control: Control): void {
  control.set(DISTURBED, 1);
  control.ringCompositor(true);
}

/** Expects a disturbance from each worker that the program starts. Returns the call that undoes this. */
export function watchWorkers(control: Control): () => void {
  const original = globalThis.Worker;
  const watched = globalThis.Worker = new Proxy(original, {
    construct(target, args, newTarget): Worker {
      const worker = Reflect.construct(target, args, newTarget);
      if (args[1]?.name !== WORKER_NAME) expectDisturbance(control);
      return worker;
    },
  });
  return () => globalThis.Worker === watched && (globalThis.Worker = original);
}
