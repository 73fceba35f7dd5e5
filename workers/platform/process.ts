// The process: its permissions, its environment, its signals and its end.
//
// This folder is the only place that uses `Deno` or Node's modules, so their quirks are explained
// here alone. Nothing prompts for a permission, except `requestRead`.
import { patch } from "./patch.ts";

export type Environment = (name: string) => string | undefined;
export type Signal = Deno.Signal;

const OLDEST_DENO = [2, 9, 0] as const;

/** Throws on a runtime that is known not to work. */
export function checkRuntime(): void {
  const version = (globalThis as { Deno?: typeof Deno }).Deno?.version.deno;
  const [major = 0, minor = 0] = version?.split(".").map(Number) ?? [];
  if (major > OLDEST_DENO[0] || (major === OLDEST_DENO[0] && minor >= OLDEST_DENO[1])) return;
  const runtime = version ? `Deno ${version}` : "this runtime";
  throw new Error(
    `Cannot open a screen in ${runtime}: Mullion needs Deno ${OLDEST_DENO.join(".")} or later`,
  );
}

export function isWindows(): boolean {
  return Deno.build.os === "windows";
}

interface NodeProcess {
  stdin: unknown;
  getBuiltinModule(name: string): unknown;
  binding(name: string): unknown;
}

/** Node's `process`, which is built into Deno. The first use on a thread takes some 30 ms. */
export function nodeProcess(): NodeProcess {
  return (globalThis as unknown as { process: NodeProcess }).process;
}

export function nodeModule<Module>(name: string): Module {
  return nodeProcess().getBuiltinModule(`node:${name}`) as Module;
}

/** A value as the console would show it. */
export function inspect(value: unknown): string {
  return Deno.inspect(value);
}

// Permissions and the environment

export function isPermitted(descriptor: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(descriptor).state === "granted";
}

/** Whether Deno would ask the user before it read this file. */
export function wouldAskToRead(path: URL): boolean {
  return Deno.permissions.querySync({ name: "read", path }).state === "prompt";
}

/** Has Deno ask now, as it otherwise would later. */
export function requestRead(path: URL): void {
  Deno.permissions.requestSync({ name: "read", path });
}

/** A variable's value. Undefined if it is unset or empty, or may not be read. */
export function readVariable(name: string): string | undefined {
  // Deno lets every program read this one.
  if (name !== "NO_COLOR" && !isPermitted({ name: "env", variable: name })) return undefined;
  return Deno.env.get(name) || undefined;
}

/** A variable that holds a whole number from `least` to `most`. */
export function readNumber(name: string, least: number, most: number): number | undefined {
  const value = Number(readVariable(name));
  return Number.isInteger(value) && value >= least && value <= most ? value : undefined;
}

/** Sets a variable, if that is permitted. */
export function writeVariable(name: string, value: string): void {
  if (isPermitted({ name: "env", variable: name })) Deno.env.set(name, value);
}

/** A file's bytes. Undefined if it may not or cannot be read, or is larger than `limit`. */
export function readSmallFile(path: string, limit: number): Uint8Array | undefined {
  if (!isPermitted({ name: "read", path })) return undefined;
  try {
    const { isFile, size } = Deno.statSync(path);
    return isFile && size <= limit ? Deno.readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** What a command prints, given our stdin. Undefined if it may not be run, or fails. */
export function runQuietly(command: string, args: string[]): string | undefined {
  if (!isPermitted({ name: "run", command })) return undefined;
  try {
    const options = { args, stdin: "inherit", stderr: "null" } as const;
    const { success, stdout } = new Deno.Command(command, options).outputSync();
    return success ? new TextDecoder().decode(stdout) : undefined;
  } catch {
    return undefined;
  }
}

// The end

/** Under `--watch` this ends the run alone, and the watcher starts the next. */
export function exit(status: number): never {
  Deno.exit(status);
}

/** For a program that is ending already. */
export function setExitStatus(status: number): void {
  Deno.exitCode = status;
}

/** Sends a signal to this process, which needs no permission. */
export function raise(signal: Signal): void {
  Deno.kill(Deno.pid, signal);
}

/** Sends a signal to every process of this job. It needs --allow-run. */
export function raiseInJob(signal: Signal): void {
  Deno.kill(0, signal);
}

// Signals
//
// While any thread listens for a signal, it has no other effect. Listeners run on their own thread's
// event loop, so one on a thread that spins makes the program deaf.

/** Of the signals that a screen guards, Windows lacks Ctrl+Z's, and alone has Ctrl+Break's. */
export function hasSignal(signal: Signal): boolean {
  return signal !== (isWindows() ? "SIGTSTP" : "SIGBREAK");
}

type Listener = () => void;
type ChangeListeners = (signal: Signal, listener: Listener) => void;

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

/** How many signals this thread listens for. Deno does not document its table of resources. */
function countBoundSignals(): number {
  type Internals = Record<symbol, { core?: { resources?(): Record<number, string> } }>;
  const { internal } = Deno as unknown as { internal: symbol };
  const resources = (Deno as unknown as Internals)[internal]?.core?.resources?.();
  return resources ? Object.values(resources).filter((kind) => kind === "signal").length : NaN;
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
let restoreListenerFunctions: (() => void) | undefined;

function replaceListenerFunctions(): () => void {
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
  const restorers = [
    patch(Deno, "addSignalListener", watchedAdd),
    patch(Deno, "removeSignalListener", watchedRemove),
  ];
  return () => {
    originals = undefined;
    for (const restore of restorers) restore();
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

/**
 * Deno notes a listener before it binds the signal, so a name that is good only once leaves a listener
 * that is bound to nothing.
 */
function addUnbound(signal: Signal, listener: Listener): void {
  const names: string[] = [signal];
  const goodOnce = { toString: () => names.pop() ?? "" };
  const before = countBoundSignals();
  try {
    addListener(goodOnce as unknown as Signal, listener);
  } catch {
    // As intended.
  }
  if (countBoundSignals() !== before) removeListener(signal, listener);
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
