// This machine's figures. They need --allow-sys.
import { cpus } from "node:os";

export interface Sample {
  /** How busy each core was since the last sample, from 0 to 1. */
  cores: number[];
  /** The same for all of them. */
  cpu: number;
  /** Bytes. */
  used: number;
  total: number;
  load: number[];
}

function ticks(): { idle: number; all: number }[] {
  return cpus().map(({ times: { user, nice, sys, idle, irq } }) => ({
    idle,
    all: user + nice + sys + idle + irq,
  }));
}

let before = ticks();

export function sample(): Sample {
  const now = ticks();
  const { total, available, free } = Deno.systemMemoryInfo();
  const cores = now.map(({ idle, all }, i) =>
    all > before[i]?.all ? 1 - (idle - before[i]!.idle) / (all - before[i]!.all) : 0
  );
  before = now;
  const cpu = cores.reduce((sum, busy) => sum + busy, 0) / (cores.length || 1);
  return { cores, cpu, used: total - (available || free), total, load: Deno.loadavg() };
}
