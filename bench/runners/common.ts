// What the runners share. Each is started as: RUNNER WORKLOAD WARMUP FRAMES [MODE]
// Keep the workloads of all of them in step: their pictures are compared.
import process from "node:process";

export const PAIRS = 64;
export const COMPUTE_MS = 10;
export const WORDS = [
  "GET ",
  "/api/users ",
  "200 ",
  "cache miss ",
  "worker-7 ",
  "12.5ms ",
  "ok ",
  "retry ",
];
export const WIDE = ["漢字", "テスト", "한글", "café ", "жук ", "▁▃▅▇", "中文", "ok "];
export const ROWS = Number(process.env.LINES);
export const COLS = Number(process.env.COLUMNS);
export const [workload, warmup, frames, mode] = process.argv.slice(2);

/** A pair's palette colours, with -1 for the default. */
export function colorsOf(pair: number): [fg: number, bg: number] {
  return [16 + pair * 3, pair % 4 ? -1 : 232 + pair / 4];
}

const state = new Int32Array([1]);

export function below(n: number): number {
  let s = state[0]!;
  s ^= s << 13;
  s ^= s >>> 17;
  s ^= s << 5;
  state[0] = s;
  return (s >>> 4) % n;
}

/** A cell's 0xRRGGBB in the RGB animation. Its text has the opposite colour. */
export function shade(y: number, x: number, frame: number): number {
  return (x + frame & 255) << 16 | (4 * y + 2 * frame & 255) << 8 | x + y + 3 * frame & 255;
}

let computed = 0;

/** The program's own work, which is not counted as the library's. */
export function compute(work?: () => void): void {
  const start = performance.now();
  work?.();
  while (performance.now() < start + COMPUTE_MS);
  computed += performance.now() - start;
}

/** Runs the frames. A NUL on stdout marks the end of each half; the figures go to stderr. */
export function measure(
  draw: (frame: number) => void,
  flush: () => void,
  write: (bytes: Uint8Array) => void,
): void {
  const run = (count: number) => {
    for (let frame = 0; frame < count; frame++) draw(frame);
    flush();
    write(new Uint8Array(1));
  };
  run(Number(warmup));
  computed = 0;
  const cpu = process.cpuUsage();
  const start = performance.now();
  run(Number(frames));
  const ms = performance.now() - start;
  const { user, system } = process.cpuUsage(cpu);
  process.stderr.write(
    `\n${ms - computed} ${(user + system) / 1000 - computed} ${process.memoryUsage.rss()}\n`,
  );
}
