// The main measurement: what drawing costs a program that starts cold and draws 60 frames a second
// into a pseudo-terminal, with default options.
import type { Contender } from "./contenders.ts";
import { formatBeside, formatNumber, median, type Row } from "./figures.ts";
import { DASHBOARD_SHOWN, MIXED_SHOWN } from "./frames_shown.ts";
import type { Options } from "./options.ts";
import { PictureCheck, splitAtMarks } from "./pictures.ts";
import { FRAMES_A_SECOND, MERGED } from "./programs/frame_loop.ts";
import { fault, note, stepCounter } from "./progress.ts";
import { mainThreadTime, processTime, residentMiB } from "./system.ts";
import { openTerminal, Recorder, reserveRecording } from "./terminal.ts";
import { EMPTY_LOOP, environmentFor, MIXED, type Workload } from "./workloads.ts";

const EARLY_SECONDS = 3;
/** A frame that is merged is work saved, so a run that merges more than this share is no measure. */
const MOST_MERGED_SHARE = 0.02;
/** More than any contender writes in ten seconds. */
const RECORDING_BYTES = 1 << 28;

/** What a run has cost up to some moment: CPU microseconds a frame, bytes a frame, and memory. */
interface Reading {
  main: number;
  all: number;
  bytes: number;
  residentMiB: number;
}

/** A contender's readings at each moment. */
type Readings = Reading[];

/** Judges what the runs of one workload have written, and reports any fault. */
export interface OutputCheck {
  add(name: string, batches: Uint8Array[], frames: number): void;
}

/** The seconds of drawing after which readings are taken. */
function momentsOf({ seconds }: Options): number[] {
  return seconds > EARLY_SECONDS ? [EARLY_SECONDS, seconds] : [seconds];
}

/**
 * ncurses has no compiler to warm up, so its first 3 s stand for the rest, which keeps the benchmark
 * within five minutes. OpenTUI then gives the final picture to compare.
 */
function momentsFor({ kind }: Contender, options: Options): number[] {
  const isCutShort = kind === "ncurses" && !options.thorough && options.peers.includes("opentui");
  return isCutShort ? momentsOf(options).slice(0, 1) : momentsOf(options);
}

/** Says how many of a run's frames never reached the terminal. Too many are a fault. */
function checkMerged(run: string, written: Uint8Array[], frames: number): void {
  let merged = 0;
  for (const batch of written) {
    merged += batch.length - 1 - batch.findLastIndex((byte) => byte !== MERGED);
  }
  const message = `${run} merged ${merged} of its ${frames} frames`;
  if (merged > MOST_MERGED_SHARE * frames) fault(message);
  else if (merged > 0) note(message);
}

async function runOnce(
  contender: Contender,
  workload: Workload,
  moments: number[],
  check: OutputCheck | undefined,
): Promise<Readings> {
  const batches = moments.map((seconds, i) => FRAMES_A_SECOND * (seconds - (moments[i - 1] ?? 0)));
  const command = contender.command(workload, "live", batches);
  await using pty = openTerminal(command, { env: environmentFor(workload) });
  const recorder = new Recorder(pty);
  const { pid } = pty.child;
  const readAtMark = (): Reading => {
    recorder.readTo(0);
    return {
      main: mainThreadTime(pid),
      all: processTime(pid),
      bytes: recorder.output.length,
      residentMiB: residentMiB(pid),
    };
  };
  const start = readAtMark();
  const readings = moments.map((seconds) => {
    const now = readAtMark();
    const frames = FRAMES_A_SECOND * seconds;
    return {
      main: (now.main - start.main) / frames,
      all: (now.all - start.all) / frames,
      bytes: (now.bytes - start.bytes) / frames,
      residentMiB: now.residentMiB,
    };
  });
  const written = splitAtMarks(recorder.output);
  const frames = FRAMES_A_SECOND * moments.at(-1)!;
  checkMerged(`${workload.name} on ${contender.name}`, written.slice(1), frames);
  check?.add(contender.name, written, frames);
  return readings;
}

function checkFor(workload: Workload): OutputCheck | undefined {
  if (workload === EMPTY_LOOP) return undefined;
  if (workload === MIXED) return MIXED_SHOWN;
  return workload.isDashboard ? DASHBOARD_SHOWN : new PictureCheck(workload.name);
}

function medianOfRuns(runs: Readings[]): Readings {
  return runs[0]!.map((_, moment) => {
    const of = (key: keyof Reading) => median(runs.map((readings) => readings[moment]![key]));
    return { main: of("main"), all: of("all"), bytes: of("bytes"), residentMiB: of("residentMiB") };
  });
}

/** Each contender's median readings. They take turns, so that drift falls on all alike. */
async function race(
  contenders: Contender[],
  workload: Workload,
  options: Options,
  step: (name: string) => void,
): Promise<Readings[]> {
  const check = checkFor(workload);
  const runs = contenders.map((): Readings[] => []);
  for (let round = 0; round < options.rounds; round++) {
    for (const [i, contender] of contenders.entries()) {
      step(`${workload.name} on ${contender.name}`);
      runs[i]!.push(await runOnce(contender, workload, momentsFor(contender, options), check));
    }
  }
  return runs.map(medianOfRuns);
}

/** Takes away what is not the library's: the loop, and the program's own work. */
function subtract(readings: Readings, emptyLoop: Readings, workload: Workload): Readings {
  const own = workload.ownMicroseconds ?? 0;
  return readings.map((reading, moment) => ({
    ...reading,
    main: reading.main - emptyLoop[moment]!.main - own,
    all: reading.all - emptyLoop[moment]!.all - own,
  }));
}

/** A contender's figures under their headings. */
function columnsOf(readings: Readings, moments: number[]): Map<string, number> {
  const last = readings.at(-1)!;
  const times = (title: string, key: "main" | "all") =>
    moments.map((seconds, i) => [`${title}, ${seconds} s`, (readings[i] ?? last)[key]] as const);
  return new Map([
    ...times("Its thread", "main"),
    ...times("All threads", "all"),
    ["Bytes", last.bytes],
  ]);
}

function rowsOf(
  workload: Workload,
  contenders: Contender[],
  results: Readings[],
  moments: number[],
): Row[] {
  const ours = columnsOf(results[0]!, moments);
  return results.map((readings, i) => {
    const row: Row = { Workload: i === 0 ? workload.name : "", Library: contenders[i]!.name };
    for (const [heading, value] of columnsOf(readings, moments)) {
      row[heading] = i === 0 ? formatNumber(value) : formatBeside(value, ours.get(heading)!);
    }
    row.MiB = formatNumber(readings.at(-1)!.residentMiB);
    return row;
  });
}

export async function measureLive(
  contenders: Contender[],
  workloads: Workload[],
  options: Options,
): Promise<Row[]> {
  if (workloads.length === 0) return [];
  reserveRecording(RECORDING_BYTES);
  const entrantsOf = ({ isOursAlone }: Workload) =>
    contenders.filter(({ kind }) => !isOursAlone || kind === "mullion");
  const runs = [EMPTY_LOOP, ...workloads].flatMap(entrantsOf).length;
  const step = stepCounter("live", runs * options.rounds);
  const emptyLoops = await race(contenders, EMPTY_LOOP, options, step);
  const rows: Row[] = [];
  for (const workload of workloads) {
    // Mullion's come first, so they keep their places.
    const entrants = entrantsOf(workload);
    const gross = await race(entrants, workload, options, step);
    const net = gross.map((readings, i) => subtract(readings, emptyLoops[i]!, workload));
    rows.push(...rowsOf(workload, entrants, net, momentsOf(options)));
  }
  return rows;
}
