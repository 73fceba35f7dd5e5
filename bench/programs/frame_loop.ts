// The loop of every program under test. ncurses.c and common.rs have its twins.
//
// A program is started as: PROGRAM WORKLOAD live|flat BATCH,BATCH... [LIBRARY]
// Each batch is a number of frames. Once they are written, the program writes a mark: a NUL.
// Before it stands a MERGED byte for each frame that was merged into a later one.

/** A control that terminals ignore. */
export const MERGED = 0x01;
export const FRAMES_A_SECOND = 60;
/** The CPU time that a frame of `compute` spends on the program's own work. */
export const COMPUTE_MS = 10;
/** A live program shows its empty screen for this long, so that its start is not counted. */
const SETTLE_MS = 200;
/** It then rests after each mark, so that the benchmark reads its clocks while they stand still. */
const REST_MS = 30;
const CLOCK_THREAD_CPUTIME_ID = 3;

export interface Program {
  draw(frame: number): void;
  /** Returns once all that was drawn has been written. Only a live program may give a promise. */
  flush(): unknown;
  write(bytes: Uint8Array): void;
  /** How many frames were merged since the last call, in a library that merges them. */
  countMerged?(): number;
}

/** Gives the work of `compute`. It is counted in CPU time, so that it can be subtracted exactly. */
export function computation(clockGettime: (clock: number, time: Int32Array) => void): () => void {
  // Two numbers of 64 bits, of which the low halves are enough.
  const time = new Int32Array(4);
  const microseconds = (): number => {
    clockGettime(CLOCK_THREAD_CPUTIME_ID, time);
    return time[0]! * 1e6 + Math.floor(time[2]! / 1000);
  };
  return () => {
    const end = microseconds() + 1000 * COMPUTE_MS;
    while (microseconds() < end);
  };
}

export function sleep(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, Math.max(0, ms)));
}

async function markAndRest(program: Program): Promise<void> {
  await program.flush();
  const merged = program.countMerged?.() ?? 0;
  program.write(new Uint8Array(merged + 1).fill(MERGED, 0, merged));
  await sleep(REST_MS);
}

/** Draws at 60 frames a second, and then waits to be killed. */
async function runLive(program: Program, batches: number[]): Promise<void> {
  await sleep(SETTLE_MS);
  await markAndRest(program);
  let frame = 0;
  for (const count of batches) {
    const start = performance.now();
    for (let drawn = 1; drawn <= count; drawn++) {
      program.draw(frame++);
      await sleep(start + drawn * 1000 / FRAMES_A_SECOND - performance.now());
    }
    await markAndRest(program);
  }
  await sleep(10_000);
}

/** Draws without a pause, and gives the milliseconds of each batch. */
function runFlatOut(program: Program, batches: number[]): number[] {
  const { draw } = program;
  let frame = 0;
  return batches.map((count) => {
    const start = performance.now();
    for (let drawn = 0; drawn < count; drawn++) draw(frame++);
    program.flush();
    const ms = performance.now() - start;
    program.write(new Uint8Array(1));
    return ms;
  });
}

/** Runs the frames. Flat out, their times go to stderr. */
export async function runFrames(program: Program, pace: string, batchList: string): Promise<void> {
  const batches = batchList.split(",").map(Number);
  if (pace === "live") await runLive(program, batches);
  else console.error(runFlatOut(program, batches).join(" "));
}
