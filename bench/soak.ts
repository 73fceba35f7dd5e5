// deno task soak [FRAMES]: a million frames, with windows opened, resized and closed throughout.
// It prints the memory in use as it goes, and again once the screen has been idle for a while. It
// fails if the second half has needed much more than the first.
import { openScreen, type Rect, rgb, type Window } from "../mod.ts";
import { Random } from "../tests/support/random.ts";

const FRAMES = Number(Deno.args[0] ?? 1e6);
const REPORTS = 10;
const WINDOWS = 12;
const TOLERANCE = 1.15;
/** V8 keeps the room that a busy program's garbage needs until it has been quiet for some 15 s. */
const REST_SECONDS = 30;
const MIB = 2 ** 20;
const { gc } = globalThis as unknown as { gc(): void };

using screen = openScreen({ output: new WritableStream(), rows: 40, cols: 120, everyFrame: true });
const random = new Random(1);
const windows: Window[] = [];

function anyArea(): Rect {
  return {
    y: random.int(-2, 35),
    x: random.int(-5, 110),
    rows: random.int(3, 15),
    cols: random.int(6, 50),
  };
}

/** Each frame has a cluster and a link that are new, which every table of glyphs has to let go. */
function draw(frame: number): void {
  if (windows.length < WINDOWS) {
    const look = { ...anyArea(), title: `${frame}`, scroll: true, shadow: random.oneIn(4) };
    windows.push(screen.window(look));
  }
  const cluster = String.fromCharCode(0x61, random.int(0x300, 0x36f), random.int(0x300, 0x36f));
  random.pick(windows).addstr(`\nframe ${frame} 語 `, { fg: rgb(frame & 255, 128, 0) });
  random.pick(windows).addstr(cluster, { link: `https://example.com/${frame}` });
  if (frame % 7 === 0) random.pick(windows).place(anyArea()).raise();
  if (frame % 11 === 0) windows.splice(random.int(0, windows.length - 1), 1)[0]!.close();
  if (frame % 5000 === 0) screen.resize(random.int(30, 50), random.int(100, 140));
  screen.refresh();
}

/** Prints the memory in use, and returns how many bytes are resident. */
function report(moment: string): number {
  screen.flush();
  gc();
  const { rss, heapUsed } = Deno.memoryUsage();
  const heap = (heapUsed / MIB).toFixed(1);
  console.log(`${moment}: ${Math.round(rss / MIB)} MiB resident, ${heap} MiB main heap`);
  return rss;
}

const resident: number[] = [];
for (let frame = 1; frame <= FRAMES; frame++) {
  draw(frame);
  if (frame % 100 === 0) await screen.nextEvent(0);
  const nextReport = Math.ceil(FRAMES * (resident.length + 1) / REPORTS);
  if (frame === nextReport) resident.push(report(`${frame} frames`));
}
await new Promise((done) => setTimeout(done, 1000 * REST_SECONDS));
report(`${REST_SECONDS} s later`);

const firstPeak = Math.max(...resident.slice(0, REPORTS / 2));
const growth = Math.max(...resident.slice(REPORTS / 2)) / firstPeak;
console.log(`The second half's peak is ${growth.toFixed(2)}× the first's.`);
Deno.exitCode = growth > TOLERANCE ? 1 : 0;
