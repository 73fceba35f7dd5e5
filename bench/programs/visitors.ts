// A server's visitors: screens on streams that come, get a few frames and go, so many at a time.
// Prints its CPU and memory as JSON. Arguments: the library, and "worker" or "main".
import { cpuUsage } from "node:process";
import type * as Mullion from "../../mod.ts";

const VISITORS = 600;
const AT_A_TIME = { main: 100, worker: 10 };
const FRAMES = 5;

const { openScreen }: typeof Mullion = await import(Deno.args[0]!);
const thread = Deno.args[1] as "main" | "worker";

async function visit(): Promise<void> {
  const streams = { input: new ReadableStream(), output: new WritableStream() };
  await using screen = openScreen({ ...streams, worker: thread === "worker" });
  for (let frame = 0; frame < FRAMES; frame++) {
    for (let y = 0; y < screen.rows; y++) screen.root.put(y, 0, `${frame} `.repeat(36), { fg: y });
    screen.refresh();
    await screen.nextEvent(10);
  }
  peak = Math.max(peak, Deno.memoryUsage().rss);
}

const before = Deno.memoryUsage().rss;
const together = AT_A_TIME[thread];
const count = VISITORS * together / AT_A_TIME.main;
let peak = 0;
for (let done = 0; done < count; done += together) {
  await Promise.all(Array.from({ length: together }, visit));
}
const { user, system } = cpuUsage();
console.log(JSON.stringify({
  cpuMs: (user + system) / 1000 / count,
  mebibytes: (peak - before) / 2 ** 20 / together,
}));
