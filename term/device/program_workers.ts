// The program's own workers write to the terminal behind the screen's back, in four ways:
//
// - Deno asks for the permission to load one, on a terminal that is in raw mode by then.
// - Unless it is run with --quiet, Deno clears its progress bar whenever it loads modules. That erases
//   the terminal from the cursor's row down.
// - Deno prints a worker's uncaught error at once, onto a screen that is about to vanish.
// - A worker that has attached no window has a console of its own.
//
// Nothing announces any of these, so `Worker` is wrapped while a screen is open.
import type { Control } from "../../core/protocol/control.ts";
import { patchWorker } from "../../workers/platform/patches.ts";
import { requestRead, wouldAskToRead } from "../../workers/platform/process.ts";
import { isOwnThread, WORKER_NAME } from "../../workers/platform/threads.ts";
import { STDERR } from "./console.ts";
import type { DeviceHost } from "./device.ts";

/** Has the compositor repaint a few times over the next second. */
export function expectForeignOutput(control: Control): void {
  control.hasForeignOutput.value = true;
  control.wakeCompositor();
}

function describe({ message, filename, lineno, colno }: ErrorEvent): string {
  const place = filename ? `    at ${filename}:${lineno}:${colno}\n` : "";
  return `error in a worker: ${message}\n${place}`;
}

/** Looks after the screen while the program's workers run. Returns the call that stops. */
export function watchWorkers(host: DeviceHost, options: { expectsConsole: boolean }): () => void {
  const { control } = host.shared;
  const { dispatchEvent, postMessage, terminate } = Worker.prototype;
  const running = new WeakSet<Worker>();
  const terminated = new WeakSet<Worker>();

  function noteRunning(worker: Worker): void {
    if (running.has(worker) || terminated.has(worker) || !options.expectsConsole) return;
    running.add(worker);
    control.main.programWorkers.add(1);
    expectForeignOutput(control);
  }

  function construct(target: typeof Worker, args: unknown[], newTarget: typeof Worker): Worker {
    const isOwn = (args[1] as WorkerOptions | undefined)?.name === WORKER_NAME;
    const url = isOwn ? undefined : URL.parse(String(args[0]));
    if (url?.protocol === "file:" && wouldAskToRead(url)) host.lend(() => requestRead(url));
    const worker: Worker = Reflect.construct(target, args, newTarget);
    if (isOwn) return worker;
    noteRunning(worker);
    expectForeignOutput(control);
    return worker;
  }

  /** This and the next see workers from before the screen too. */
  function watchedPost(this: Worker, ...args: unknown[]): void {
    if (!isOwnThread(this)) noteRunning(this);
    Reflect.apply(postMessage, this, args);
  }

  function watchedDispatch(this: Worker, event: Event): boolean {
    if (isOwnThread(this)) return dispatchEvent.call(this, event);
    if (event instanceof ErrorEvent && control.main.heldStreams.value & STDERR) {
      host.printText(describe(event));
      expectForeignOutput(control);
    }
    if (event.type === "message") noteRunning(this);
    return dispatchEvent.call(this, event);
  }

  function watchedTerminate(this: Worker): void {
    if (running.delete(this)) control.main.programWorkers.add(-1);
    terminated.add(this);
    terminate.call(this);
  }

  return patchWorker(construct, {
    dispatchEvent: watchedDispatch,
    postMessage: watchedPost,
    terminate: watchedTerminate,
  });
}
