// The time of a frame once the code is warm, with no pause and every frame written to a file.
import { TERMINAL_ENV } from "../tests/support/pty.ts";
import type { Contender } from "./contenders.ts";
import { formatBeside, formatNumber, median, type Row } from "./figures.ts";
import type { Options } from "./options.ts";
import { PictureCheck, splitAtMarks } from "./pictures.ts";
import { COLS, ROWS } from "./programs/material.ts";
import { stepCounter } from "./progress.ts";
import { execute, SCRATCH } from "./system.ts";
import { environmentFor, type Workload } from "./workloads.ts";

/** The batches in a run. The first half warms the code up, and the median of the rest counts. */
const BATCHES: Partial<Record<Contender["kind"], number>> = { mullion: 40, opentui: 6, ncurses: 2 };
/** Pictures are checked after this many batches, and bytes counted in the last of them. */
const COMPARED_BATCHES = 2;

/** The cost of a frame. */
interface Result {
  microseconds: number;
  bytes: number;
}

function runOnce(contender: Contender, workload: Workload, pictures: PictureCheck): Result {
  const frames = workload.batch!;
  const command = contender.command(workload, "flat", Array(BATCHES[contender.kind]!).fill(frames));
  const file = `${SCRATCH}/output`;
  const env = {
    ...TERMINAL_ENV,
    ...environmentFor(workload),
    LINES: `${ROWS}`,
    COLUMNS: `${COLS}`,
  };
  const { stderr } = execute(["sh", "-c", 'exec "$@" >"$0"', file, ...command], { env });
  const times = stderr.trim().split(" ").map(Number);
  const batches = splitAtMarks(Deno.readFileSync(file)).slice(0, COMPARED_BATCHES);
  Deno.removeSync(file);
  pictures.add(contender.name, batches);
  return {
    microseconds: 1000 * median(times.slice(times.length / 2)) / frames,
    bytes: batches.at(-1)!.length / frames,
  };
}

function ableAt({ needsRgb }: Workload, contenders: Contender[]): Contender[] {
  return contenders.filter(({ kind }) => !(needsRgb && kind === "ncurses"));
}

function rowOf(workload: Workload, contenders: Contender[], runs: Result[][]): Row {
  const row: Row = { Workload: workload.name };
  for (const [key, unit] of [["microseconds", "µs"], ["bytes", "bytes"]] as const) {
    const figures = runs.map((results) => median(results.map((result) => result[key])));
    for (const [i, figure] of figures.entries()) {
      const heading = `${contenders[i]!.name}, ${unit}`;
      row[heading] = i === 0 ? formatNumber(figure) : formatBeside(figure, figures[0]!);
    }
  }
  return row;
}

export function measureFlatOut(everyone: Contender[], options: Options): Row[] {
  const workloads = options.workloads.filter(({ batch }) => batch !== undefined);
  const step = stepCounter("flat out", workloads.length * options.rounds);
  return workloads.map((workload) => {
    const contenders = ableAt(workload, everyone);
    const pictures = new PictureCheck(workload.name);
    const runs = contenders.map((): Result[] => []);
    for (let round = 0; round < options.rounds; round++) {
      step(workload.name);
      for (const [i, contender] of contenders.entries()) {
        runs[i]!.push(runOnce(contender, workload, pictures));
      }
    }
    return rowOf(workload, contenders, runs);
  });
}
