// Starts one runner on one workload, into a file or a pseudo-terminal.
import { paletteRgb } from "../core/cells/color.ts";
import { describeCell, Emulator } from "../tests/support/emulator.ts";
import { Pty, TERMINAL_ENV } from "../tests/support/pty.ts";

export interface Runner {
  name: string;
  command: string[];
  mode: string;
  /** The workloads that it cannot draw. */
  lacks: string[];
}

export interface Job {
  workload: string;
  warmup: number;
  frames: number;
  pty?: boolean;
  rows?: number;
  cols?: number;
}

/** Times are microseconds a frame. */
export interface Result {
  time: number;
  cpu: number;
  rss: number;
  /** What was written in the timed half, unless that went to a terminal. */
  bytes: number;
}

export const FOLDER: string = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(FOLDER, { recursive: true }));
const OUTPUT = `${FOLDER}/output`;
const FIGURES = `${FOLDER}/figures`;

export const here = (path: string): string => `${import.meta.dirname}/${path}`;

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)]!;
}

export function execute([program, ...args]: string[], options: Deno.CommandOptions = {}): string {
  const { success, stdout, stderr } = new Deno.Command(program, { args, stdin: "null", ...options })
    .outputSync();
  if (!success) {
    throw new Error(`${program} ${args.join(" ")} failed: ${new TextDecoder().decode(stderr)}`);
  }
  return new TextDecoder().decode(stdout);
}

export function mullion(mode: string, ...flags: string[]): Runner {
  const command = [
    Deno.execPath(),
    "run",
    "-A",
    "--no-config",
    ...flags,
    here("runners/mullion.ts"),
  ];
  return { name: mode, command, mode, lacks: [] };
}

/** The last run's output, in its warm-up and its timed half. */
export function lastOutput(): [Uint8Array, Uint8Array] {
  const output = Deno.readFileSync(OUTPUT);
  const end = output.lastIndexOf(0);
  const middle = output.lastIndexOf(0, end - 1);
  return [output.subarray(0, middle), output.subarray(middle + 1, end)];
}

export async function run(
  runner: Runner,
  { workload, warmup, frames, pty, rows = 60, cols = 200 }: Job,
): Promise<Result> {
  const command = [...runner.command, workload, `${warmup}`, `${frames}`, runner.mode];
  const env = {
    ...{ ...TERMINAL_ENV, NCURSES_NO_UTF8_ACS: "1", LINES: `${rows}`, COLUMNS: `${cols}` },
    ...{ COLORTERM: workload.endsWith("rgb") ? "truecolor" : "", OUTPUT, FIGURES },
  };
  if (pty) {
    await using terminal = new Pty([
      "sh",
      "-c",
      'exec "$@" </dev/null 2>"$FIGURES"',
      "-",
      ...command,
    ], { rows, cols, env });
    await terminal.discardUntilExit();
  } else {execute([
      "sh",
      "-c",
      '"$@" >"$OUTPUT" 2>"$FIGURES" || ! cat "$FIGURES" >&2',
      "-",
      ...command,
    ], { env });}
  const [ms, cpuMs, rss] = Deno.readTextFileSync(FIGURES).trim().split("\n").pop()!.split(" ").map(
    Number,
  );
  return {
    time: 1000 * ms / frames,
    cpu: 1000 * cpuMs / frames,
    rss,
    bytes: pty ? NaN : lastOutput()[1].length / frames,
  };
}

/** What a few frames of a workload leave on a terminal, with every colour as RGB. */
export async function pictureOf(runner: Runner, workload: string): Promise<string[][]> {
  await run(runner, { workload, warmup: 15, frames: 15 });
  using emulator = new Emulator(60, 200);
  for (const half of lastOutput()) emulator.write(half);
  const direct = (color: number): number =>
    color < 0 ? color : color < 256 ? paletteRgb(color) : color & 0xffffff;
  return Array.from({ length: 60 }, (_, y) =>
    Array.from({ length: 200 }, (_, x) => {
      const cell = emulator.cell(y, x);
      return describeCell({ ...cell, fg: direct(cell.fg), bg: direct(cell.bg) });
    }));
}

/** Prints a table as Markdown. */
export function printTable(title: string, rows: Record<string, string | number>[]): void {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [
    columns,
    columns.map(() => "---"),
    ...rows.map((row) => columns.map((name) => `${row[name] ?? "–"}`)),
  ];
  const widths = columns.map((_, i) => Math.max(...lines.map((line) => line[i]!.length)));
  console.log(`\n${title}\n`);
  for (const line of lines) {
    console.log(`| ${line.map((cell, i) => cell.padEnd(widths[i]!)).join(" | ")} |`);
  }
}

export const times = (ratio: number): string => `${ratio.toFixed(ratio < 2 ? 2 : 1)}×`;
export const rounded = (value: number): string =>
  value < 10 ? value.toFixed(1) : Math.round(value).toLocaleString("en");
