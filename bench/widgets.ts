// deno task bench:widgets
// Whether the widgets cost what is visible and not what they hold. It exits with 1 if one does not.
import { type KeyEvent, openHeadless } from "../mod.ts";
import { Log, Table } from "../core/widgets/mod.ts";
import { Pty } from "../tests/support/pty.ts";

const MILLION = 1_000_000;
const ROUNDS = 15;
const KEYS_PER_ROUND = 200;
const LINES_PER_ROUND = 100_000;
const MAX_RATIO = 1.5;
const MAX_ECHO_MS = 50;
const PATIENCE_MS = 60_000;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;
}

/** The median microseconds of a step of each. They take turns, so that load falls on both alike. */
function compare(steps: number, ...contenders: ((step: number) => void)[]): number[] {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    contenders.forEach((run, i) => {
      const start = performance.now();
      for (let step = 0; step < steps; step++) run(step);
      times[i]!.push(1000 * (performance.now() - start) / steps);
    });
  }
  return times.map(median);
}

function report(text: string, passes: boolean): void {
  console.log(`${passes ? "ok  " : "SLOW"} ${text}`);
  if (!passes) Deno.exitCode = 1;
}

function reportRatio(what: string, smallSize: string, [small = 0, large = 0]: number[]): void {
  const times = `${small.toFixed(2)} µs at ${smallSize}, ${large.toFixed(2)} µs at 1,000,000`;
  report(`${what}: ${times}, ratio ${(large / small).toFixed(2)}`, large / small <= MAX_RATIO);
}

function key(name: string): KeyEvent {
  const held = { ctrl: false, alt: false, shift: false, meta: false };
  return { type: "key", name, text: "", action: "press", ...held };
}

/** A key, the draw and the refresh, in a sorted table of a real array. */
function tableKeys(): void {
  using screen = openHeadless({ rows: 40, cols: 120 });
  const keys = ["down", "pagedown", "end", "up", "pageup", "home"].map(key);
  const contenders = [100, MILLION].map((length) => {
    const table = new Table({
      rows: Array.from({ length }, (_, id) => ({ id, size: id * 7919 % 100_003 })),
      columns: [
        { title: "id", text: ({ id }) => `${id}`, size: 8, align: "right" },
        { title: "name", text: ({ id }) => `file-${id}.txt` },
        { title: "size", text: ({ size }) => `${size}`, align: "right" },
      ],
      key: ({ id }) => id,
      sort: { column: 2 },
    });
    return (step: number) => {
      table.handle(keys[step % keys.length]!);
      table.draw(screen.root);
      screen.refresh();
    };
  });
  reportRatio("a key in a table", "100 rows", compare(KEYS_PER_ROUND, ...contenders));
}

function fullLogs(): void {
  const contenders = [1000, MILLION].map((limit) => {
    const log = new Log({ limit });
    const add = (n: number) => log.add(`12:00:00 GET /orders/${n} 200`);
    for (let n = 0; n < limit; n++) add(n);
    return add;
  });
  reportRatio(
    "a line added to a full log",
    "a limit of 1,000",
    compare(LINES_PER_ROUND, ...contenders),
  );
}

/** Only the start of one row is read, since reading the whole screen takes milliseconds. */
function rowOf({ emulator }: Pty, y: number): string {
  return Array.from({ length: 30 }, (_, x) => emulator.cell(y, x).text).join("").trim();
}

/** The milliseconds until a row of a terminal is some text. */
async function timeUntil(pty: Pty, y: number, text: string): Promise<number> {
  const start = performance.now();
  while (rowOf(pty, y) !== text) {
    if (performance.now() - start > PATIENCE_MS) throw new Error(`No ${text} in:\n${pty.text}`);
    await new Promise((done) => setTimeout(done));
    pty.poll();
  }
  return performance.now() - start;
}

/** Each key comes as soon as the last has shown, so while the filter for the last is still running. */
async function typeAndErase(pty: Pty, filter: string): Promise<number[]> {
  const times: number[] = [];
  for (let length = 1; length <= filter.length; length++) {
    pty.send(filter[length - 1]!);
    times.push(await timeUntil(pty, 0, `> ${filter.slice(0, length)}`));
  }
  for (let length = filter.length - 1; length >= 0; length--) {
    pty.send("\x7f");
    times.push(await timeUntil(pty, 0, `> ${filter.slice(0, length) || "type to filter"}`));
  }
  return times;
}

async function pickerEcho(): Promise<void> {
  const path = new URL("../examples/picker.ts", import.meta.url).pathname;
  const line = `seq -f './src/components/module-%.0f/index.ts' ${MILLION} | "$@"`;
  const picker = [Deno.execPath(), "run", "-q", "-A", path];
  await using pty = new Pty(["sh", "-c", line, "-", ...picker], { rows: 40, cols: 120 });
  await timeUntil(pty, 1, `${MILLION}/${MILLION}`);
  const times: number[] = [];
  for (const filter of ["module-999999", "index.tsx", "no-such-file", "components/module-5"]) {
    times.push(...await typeAndErase(pty, filter));
  }
  pty.send("\x1b");
  await pty.exit();
  const worst = Math.max(...times);
  const figures = `median ${median(times).toFixed(1)} ms, worst ${worst.toFixed(1)} ms`;
  report(
    `a key shown by the picker over 1,000,000 lines: ${figures} of ${times.length}`,
    worst <= MAX_ECHO_MS,
  );
}

// The picker goes first, before this process has a large heap to collect while it is timing.
await pickerEcho();
tableKeys();
fullLogs();
