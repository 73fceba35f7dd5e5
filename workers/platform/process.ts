// The process: its permissions, its environment and its end.
//
// This folder is the only place that uses `Deno` or Node's modules, so their quirks are explained
// here alone. Nothing prompts for a permission, except `requestRead`.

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

/** In zlib's format, as quickly as it goes. The web's own way to compress cannot be waited for. */
export function deflate(bytes: Uint8Array): Uint8Array {
  type Zlib = { deflateSync(bytes: Uint8Array, options: object): Uint8Array };
  return nodeModule<Zlib>("zlib").deflateSync(bytes, { level: 1, chunkSize: 1 << 18 });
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
