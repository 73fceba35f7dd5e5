// This machine's processes: from /proc, which Deno guards behind --allow-all, or else from `ps`
// or Windows' `tasklist`.

interface Reading {
  pid: number;
  parent: number;
  user: string;
  /** The share of one core that it uses. */
  cpu: number;
  /** Bytes that are resident. */
  memory: number;
  command: string;
}

export interface Process extends Reading {
  /** Its `cpu` at each of the last looks, with the newest last. */
  recentCpu: number[];
}

const RECENT_LOOKS = 80;
/** Linux counts processor time in these, whatever its own clock. */
const TICKS_PER_SECOND = 100;
/** Where these are in /proc/PID/stat, counted from the field after the name. */
const PARENT = 1;
const USER_TICKS = 11;
const SYSTEM_TICKS = 12;
const RESIDENT_PAGES = 21;

/** What the last look found, by process id. */
let before = new Map<number, Reading & { name: string; ticks: number }>();
let timeBefore = 0;
let cpuBefore = new Map<number, number[]>();

/** A file's text, or nothing: a process may end at any moment. */
function read(path: string): string {
  try {
    return Deno.readTextFileSync(path);
  } catch {
    return "";
  }
}

const USER_NAMES = new Map(
  read("/etc/passwd").split("\n").map((line) => line.split(":")).map(([name, , id]) => [id, name]),
);
const PAGE_BYTES = 1024 *
  Number(/^KernelPageSize:\s*(\d+)/m.exec(read("/proc/self/smaps"))?.[1] ?? 4);

/** What seldom changes, and so is read once. The program's folder is left out. */
function describe(pid: number, name: string): { user: string; command: string } {
  const uid = /^Uid:\s*(\d+)/m.exec(read(`/proc/${pid}/status`))?.[1] ?? "";
  const words = read(`/proc/${pid}/cmdline`).replace(/^\/[^\0 ]*\//, "");
  const command = words.replace(/[\0\s]+/g, " ").trim() || `[${name}]`;
  return { user: USER_NAMES.get(uid) ?? uid, command };
}

function fromProc(): Reading[] {
  const pids = [...Deno.readDirSync("/proc")].map(({ name }) => Number(name)).filter(Boolean);
  const time = performance.now();
  const ticksElapsed = (time - timeBefore) / 1000 * TICKS_PER_SECOND;
  const now: typeof before = new Map();
  for (const pid of pids) {
    // The name may hold spaces and brackets, so the fields are counted from its end.
    const [, name, rest] = /\((.*)\) (.*)/s.exec(read(`/proc/${pid}/stat`)) ?? [];
    if (name === undefined || rest === undefined) continue;
    const fields = rest.split(" ").map(Number);
    const ticks = fields[USER_TICKS]! + fields[SYSTEM_TICKS]!;
    const known = before.get(pid);
    const { user, command } = known?.name === name ? known : describe(pid, name);
    const cpu = Math.max(0, ticks - (known?.ticks ?? ticks)) / ticksElapsed;
    const memory = fields[RESIDENT_PAGES]! * PAGE_BYTES;
    now.set(pid, { pid, parent: fields[PARENT]!, user, cpu, memory, command, name, ticks });
  }
  before = now;
  timeBefore = time;
  return [...now.values()];
}

async function fromPs(): Promise<Reading[]> {
  const fields = ["pid=", "ppid=", "user=", "pcpu=", "rss=", "args="];
  const args = ["-Aww", ...fields.flatMap((field) => ["-o", field])];
  const { stdout } = await new Deno.Command("ps", { args, env: { LC_NUMERIC: "C" } }).output();
  return new TextDecoder().decode(stdout).split("\n").filter(Boolean).map((line) => {
    const [pid, parent, user = "", percent, kibibytes, ...words] = line.trim().split(/\s+/);
    const cpu = Number(percent) / 100;
    return {
      pid: Number(pid),
      parent: Number(parent),
      user,
      cpu,
      memory: 1024 * Number(kibibytes),
      command: words.join(" "),
    };
  });
}

/** It tells neither a process's parent nor its share of the processor. */
async function fromTasklist(): Promise<Reading[]> {
  const { stdout } = await new Deno.Command("tasklist", { args: ["/fo", "csv", "/nh"] }).output();
  const lines = new TextDecoder().decode(stdout).matchAll(/^"(.*?)","(\d+)",.*"(.*?)"\s*$/gm);
  return [...lines].map(([, command = "", pid, size = ""]) => {
    const memory = 1024 * Number(size.replace(/\D/g, ""));
    return { pid: Number(pid), parent: -1, user: "", cpu: 0, memory, command };
  });
}

/** Empty if no way is open. */
async function takeReadings(): Promise<Reading[]> {
  if (Deno.build.os === "windows") return await fromTasklist().catch(() => []);
  try {
    return fromProc();
  } catch {
    return await fromPs().catch(() => []);
  }
}

/** The largest come first, which settles ties in any other order. */
export async function listProcesses(): Promise<Process[]> {
  const processes = (await takeReadings()).map((reading) => {
    const earlier = cpuBefore.get(reading.pid) ?? [];
    return { ...reading, recentCpu: [...earlier, reading.cpu].slice(-RECENT_LOOKS) };
  });
  cpuBefore = new Map(processes.map(({ pid, recentCpu }) => [pid, recentCpu]));
  return processes.sort((a, b) => b.memory - a.memory);
}
