// What the benchmark asks of Linux: a folder, commands, and the clocks and memory of a process.

const libc = Deno.dlopen("libc.so.6", {
  clock_getcpuclockid: { parameters: ["i32", "buffer"], result: "i32" },
  clock_gettime: { parameters: ["i32", "buffer"], result: "i32" },
}).symbols;

/** A folder that lasts as long as the benchmark. */
export const SCRATCH: string = Deno.makeTempDirSync({ prefix: "mullion-bench-" });
addEventListener("unload", () => Deno.removeSync(SCRATCH, { recursive: true }));

/** Runs a command to its end, and throws if it fails. */
export function execute(
  command: string[],
  options: Deno.CommandOptions = {},
): { stdout: string; stderr: string } {
  const [program, ...args] = command;
  const result = new Deno.Command(program!, { args, stdin: "null", ...options }).outputSync();
  const stdout = new TextDecoder().decode(result.stdout);
  const stderr = new TextDecoder().decode(result.stderr);
  if (!result.success) throw new Error(`Cannot run ${command.join(" ")}: ${stderr}`);
  return { stdout, stderr };
}

export function exists(path: string): boolean {
  try {
    Deno.statSync(path);
    return true;
  } catch {
    return false;
  }
}

export function sleep(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, Math.max(0, ms)));
}

/** The CPU microseconds of a process's first thread. They are exact while it sleeps. */
export function mainThreadTime(pid: number): number {
  return parseInt(Deno.readTextFileSync(`/proc/${pid}/task/${pid}/schedstat`)) / 1000;
}

/** The CPU microseconds of all the threads of a process, those that have ended included. */
export function processTime(pid: number): number {
  const clock = new Int32Array(1);
  const time = new BigInt64Array(2);
  if (libc.clock_getcpuclockid(pid, clock) !== 0 || libc.clock_gettime(clock[0]!, time) !== 0) {
    throw new Error(`Cannot read the clock of process ${pid}`);
  }
  return Number(time[0]) * 1e6 + Number(time[1]) / 1000;
}

export function residentMiB(pid: number): number {
  const [, kiB] = /^VmRSS:\s*(\d+)/m.exec(Deno.readTextFileSync(`/proc/${pid}/status`))!;
  return Number(kiB) / 1024;
}

export function describeMachine(): string {
  const model = /^model name\s*: (.*)/m.exec(Deno.readTextFileSync("/proc/cpuinfo"))?.[1];
  return `${navigator.hardwareConcurrency} cores of ${model ?? Deno.build.arch}`;
}
