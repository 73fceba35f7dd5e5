// This machine's figures. They need --allow-sys.
import { cpus } from "node:os";

export interface Sample {
  /** How busy each core was since the last sample, from 0 to 1. */
  cores: number[];
  /** The same for all of them. */
  cpu: number;
  /** Bytes of memory. */
  used: number;
  total: number;
  /** Over 1, 5 and 15 minutes. */
  load: number[];
}

function readTicks(): { idle: number; all: number }[] {
  return cpus().map(({ times: { user, nice, sys, idle, irq } }) => ({
    idle,
    all: user + nice + sys + idle + irq,
  }));
}

let ticksBefore = readTicks();

export function sample(): Sample {
  const ticks = readTicks();
  const cores = ticks.map(({ idle, all }, i) => {
    const before = ticksBefore[i];
    return before && all > before.all ? 1 - (idle - before.idle) / (all - before.all) : 0;
  });
  ticksBefore = ticks;
  const cpu = cores.reduce((sum, busy) => sum + busy, 0) / (cores.length || 1);
  const { total, available, free } = Deno.systemMemoryInfo();
  return { cores, cpu, used: total - (available || free), total, load: Deno.loadavg() };
}
