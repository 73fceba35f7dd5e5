// deno task soak [FRAMES]: a million frames, with windows opened, resized and closed throughout.
// It prints the memory in use as it goes, and fails if the second half has needed much more than the first.
import { openScreen, rgb, type Window } from "../mod.ts";
import { Random } from "../tests/support/random.ts";

const FRAMES = Number(Deno.args[0] ?? 1e6);
const REPORTS = 10;
const TOLERANCE = 1.15;
const { gc } = globalThis as unknown as { gc(): void };

using screen = openScreen({ output: new WritableStream(), rows: 40, cols: 120, everyFrame: true });
const random = new Random(1);
const windows: Window[] = [];
const resident: number[] = [];
const area = () => ({
  y: random.int(-2, 35),
  x: random.int(-5, 110),
  rows: random.int(3, 15),
  cols: random.int(6, 50),
});

for (let frame = 1; frame <= FRAMES; frame++) {
  if (windows.length < 12) {
    windows.push(
      screen.window({ ...area(), title: `${frame}`, scroll: true, shadow: random.oneIn(4) }),
    );
  }
  const cluster = String.fromCharCode(0x61, random.int(0x300, 0x36f), random.int(0x300, 0x36f));
  random.pick(windows).addstr(`\nframe ${frame} 語 `, { fg: rgb(frame & 255, 128, 0) });
  random.pick(windows).addstr(cluster, { link: `https://example.com/${frame}` });
  if (frame % 7 === 0) random.pick(windows).place(area()).raise();
  if (frame % 11 === 0) windows.splice(random.int(0, windows.length - 1), 1)[0]!.close();
  if (frame % 5000 === 0) screen.resize(random.int(30, 50), random.int(100, 140));
  screen.refresh();
  if (frame % 100 === 0) await screen.nextEvent(0);
  if (frame % (FRAMES / REPORTS) !== 0) continue;
  screen.flush();
  gc();
  const { rss, heapUsed } = Deno.memoryUsage();
  resident.push(rss);
  console.log(
    `${frame} frames: ${(rss / 2 ** 20).toFixed(0)} MiB resident, ${
      (heapUsed / 2 ** 20).toFixed(1)
    } MiB main heap`,
  );
}
const growth = Math.max(...resident.slice(REPORTS / 2)) /
  Math.max(...resident.slice(0, REPORTS / 2));
console.log(`The second half's peak is ${growth.toFixed(2)}× the first's.`);
Deno.exitCode = growth > TOLERANCE ? 1 : 0;
