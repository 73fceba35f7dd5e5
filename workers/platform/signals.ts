// Listening for signals, beside a program that may listen too.
//
// While any thread listens for a signal, it has no other effect. Listeners run on their own thread's
// event loop, so one on a thread that spins makes the program deaf.
import { type ChangeListeners, patchSignalFunctions, type Restore } from "./patches.ts";
import { addUnboundListener, countBoundSignals } from "./private_parts.ts";
import { isWindows, type Signal } from "./process.ts";

/** Of the signals that a screen guards, Windows lacks Ctrl+Z's, and alone has Ctrl+Break's. */
export function hasSignal(signal: Signal): boolean {
  return signal !== (isWindows() ? "SIGTSTP" : "SIGBREAK");
}

type Listener = () => void;

/** Deno's two functions, while `watchProgramListeners` has replaced them. */
let originals: { add: ChangeListeners; remove: ChangeListeners } | undefined;
const ownListeners = new Map<Signal, Set<Listener>>();
/** Those of `catchUndelivered`. Each keeps its signal bound once any other listener has bound it. */
const catchers = new Map<Signal, Set<Listener>>();

function addListener(signal: Signal, listener: Listener): void {
  (originals?.add ?? Deno.addSignalListener)(signal, listener);
}

function removeListener(signal: Signal, listener: Listener): void {
  (originals?.remove ?? Deno.removeSignalListener)(signal, listener);
}

/** Listens for a signal. Returns the call that stops, or undefined if the system has no such signal. */
export function listenForSignal(signal: Signal, onSignal: Listener): (() => void) | undefined {
  // Deno would call a listener that another one adds, for the very signal that it is delivering.
  let isNew = true;
  queueMicrotask(() => {
    isNew = false;
  });
  const listener = (): void => {
    if (!isNew) onSignal();
  };
  try {
    // This one will get what they were waiting for.
    for (const catcher of catchers.get(signal) ?? []) removeListener(signal, catcher);
    catchers.delete(signal);
    addListener(signal, listener);
  } catch {
    return undefined;
  }
  const own = ownListeners.get(signal) ?? new Set();
  ownListeners.set(signal, own.add(listener));
  return () => {
    if (own.delete(listener)) removeListener(signal, listener);
  };
}

/** Whether the program has a listener on this thread. If it has, one more binds no new resource. */
export function programListensFor(signal: Signal): boolean {
  const own = ownListeners.get(signal) ?? [];
  const unbound = catchers.get(signal) ?? [];
  const probe = (): void => {};
  try {
    for (const listener of [...own, ...unbound]) removeListener(signal, listener);
    const before = countBoundSignals();
    if (!(before > 0)) return false;
    addListener(signal, probe);
    const wasBound = countBoundSignals() === before;
    removeListener(signal, probe);
    return wasBound;
  } catch {
    return false;
  } finally {
    for (const listener of own) addListener(signal, listener);
    for (const listener of unbound) addUnbound(signal, listener);
  }
}

export interface ListenerWatcher {
  /** The program now listens for a signal. */
  added(signal: Signal): void;
  /** It is about to remove a listener. If it still has one afterwards, `added` follows. */
  removing(signal: Signal): void;
}

const watchers = new Set<ListenerWatcher>();
let restoreListenerFunctions: Restore | undefined;

function replaceListenerFunctions(): Restore {
  const { addSignalListener: add, removeSignalListener: remove } = Deno;
  const watchedAdd: ChangeListeners = (signal, listener) => {
    add(signal, listener);
    for (const watcher of watchers) watcher.added(signal);
  };
  const watchedRemove: ChangeListeners = (signal, listener) => {
    // First, since a program often removes its listener and at once raises the signal again.
    for (const watcher of watchers) watcher.removing(signal);
    remove(signal, listener);
    if (!programListensFor(signal)) return;
    for (const watcher of watchers) watcher.added(signal);
  };
  originals = { add, remove };
  const restore = patchSignalFunctions(watchedAdd, watchedRemove);
  return () => {
    originals = undefined;
    restore();
  };
}

/**
 * Follows the program's own listeners, those of `node:process` too, which calls the same two
 * functions. Returns the call that stops.
 */
export function watchProgramListeners(watcher: ListenerWatcher): () => void {
  restoreListenerFunctions ??= replaceListenerFunctions();
  watchers.add(watcher);
  return () => {
    watchers.delete(watcher);
    if (watchers.size > 0) return;
    restoreListenerFunctions?.();
    restoreListenerFunctions = undefined;
  };
}

function addUnbound(signal: Signal, listener: Listener): void {
  addUnboundListener({ add: addListener, remove: removeListener }, signal, listener);
}

/**
 * Catches a signal that came while this thread listened, but that its event loop has yet to deliver,
 * without keeping later ones from taking effect: Deno delivers it to the listeners that it has by then.
 * Returns the call that stops.
 */
export function catchUndelivered(signal: Signal, onSignal: Listener): () => void {
  catchers.set(signal, (catchers.get(signal) ?? new Set()).add(onSignal));
  addUnbound(signal, onSignal);
  return () => {
    if (catchers.get(signal)?.delete(onSignal)) removeListener(signal, onSignal);
  };
}
