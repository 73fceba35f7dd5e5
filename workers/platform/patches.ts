// Every global that the library replaces, each with the option that leaves it alone.
// docs/lifecycle.md lists them for users.

/** Puts back what a patch has replaced. */
export type Restore = () => void;

/** Replaces a property, unless the runtime has sealed it. One that has been replaced again stays. */
function patch<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
  replacement: Target[Key],
): Restore {
  const original = target[key];
  const wasOwn = Object.hasOwn(target, key);
  Reflect.set(target, key, replacement);
  return () => {
    if (target[key] !== replacement) return;
    if (wasOwn) Reflect.set(target, key, original);
    else Reflect.deleteProperty(target, key);
  };
}

function together(restores: Restore[]): Restore {
  return () => {
    for (const restore of restores) restore();
  };
}

export type ConsoleMethod = (...args: unknown[]) => void;

/** Some of `console`'s methods. Off with `console: "pass"`. */
export function patchConsole(
  names: readonly string[],
  wrap: (name: string, original: ConsoleMethod) => ConsoleMethod,
): Restore {
  const methods = console as unknown as Record<string, ConsoleMethod>;
  return together(names.map((name) => patch(methods, name, wrap(name, methods[name]!))));
}

export type ChangeListeners = (signal: Deno.Signal, listener: () => void) => void;

/** Deno's two functions for signal listeners. Off with `signals: false`. */
export function patchSignalFunctions(add: ChangeListeners, remove: ChangeListeners): Restore {
  return together([
    patch(Deno, "addSignalListener", add),
    patch(Deno, "removeSignalListener", remove),
  ]);
}

/** `Worker`, and three of its methods. Off with `watchWorkers: false`. */
export function patchWorker(
  construct: ProxyHandler<typeof Worker>["construct"],
  methods: Pick<Worker, "dispatchEvent" | "postMessage" | "terminate">,
): Restore {
  return together([
    patch(Worker.prototype, "dispatchEvent", methods.dispatchEvent),
    patch(Worker.prototype, "postMessage", methods.postMessage),
    patch(Worker.prototype, "terminate", methods.terminate),
    patch(globalThis, "Worker", new Proxy(Worker, { construct })),
  ]);
}

/**
 * In a worker: `close` and `Deno.exit`, by which it ends with no word to its parent. Off with
 * `servePane`'s `watchExit: false`.
 */
export function patchWorkerExit(beforeExit: () => void): Restore {
  const { close } = globalThis;
  const { exit } = Deno;
  return together([
    patch(globalThis, "close", () => {
      beforeExit();
      close();
    }),
    patch(Deno, "exit", (code?: number) => {
      beforeExit();
      return exit(code);
    }),
  ]);
}
