// What a visitor costs a server: a screen on streams, with a thread of its own and without.
import type { Checkout } from "./contenders.ts";
import { formatNumber, type Row } from "./figures.ts";
import { note } from "./progress.ts";
import { execute } from "./system.ts";

const PROGRAM = new URL("programs/visitors.ts", import.meta.url).pathname;
const THREADS = { main: "with `worker: false`", worker: "with a worker" };

export function measureVisitors(checkouts: Checkout[]): Row[] {
  return Object.entries(THREADS).map(([thread, words]) => {
    note(`visitors ${words}`);
    const row: Row = { Measure: `A visitor on streams, ${words}` };
    for (const { name, library } of checkouts) {
      const { stdout } = execute([Deno.execPath(), "run", "-A", PROGRAM, library, thread]);
      const { cpuMs, mebibytes } = JSON.parse(stdout);
      row[name] = `${formatNumber(cpuMs)} ms; ${formatNumber(mebibytes)} MiB`;
    }
    return row;
  });
}
