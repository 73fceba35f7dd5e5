// deno task bench. docs/performance.md says what is measured, and how.
import { parseArgs } from "@std/cli";
import { firstDifference } from "../tests/support/emulator.ts";
import { measures } from "./measures.ts";
import {
  execute,
  FOLDER,
  here,
  mullion,
  pictureOf,
  printTable,
  quantile,
  type Result,
  rounded,
  run,
  type Runner,
  times,
} from "./run.ts";

const USAGE = `Usage: deno task bench [options]
Needs Linux, gcc, libncurses-dev and libvterm0.

  --peers          also OpenTUI and blessed, which npm installs into a temporary folder
  --only A,B       these workloads alone
  --sections A,B   any of file, pty, cold, measures (default: all)
  --rounds N       runs of each, of which the median counts (default 3)`;
/** The frames in a cold run, which a steady one has this many times. */
const FRAMES: Record<string, number> = {
  sparse: 1500,
  full: 30,
  text: 120,
  unicode: 90,
  tail: 1200,
  stack: 250,
  rgb: 20,
  panes: 200,
  windows: 100,
  one: 4000,
  compute: 8,
};
const STEADY = 15;
/** The slower runners draw so many times fewer frames, which still takes them longer. */
const SLOWNESS: Record<string, number> = { ncurses: 3, blessed: 3 };
const PEERS = ["bun@1.5.0", "@opentui/core@0.5.10", "blessed@0.1.81"];

const flags = parseArgs(Deno.args, {
  boolean: ["help", "peers"],
  string: ["only", "sections", "rounds"],
});
const workloads = flags.only?.split(",") ?? Object.keys(FRAMES);
const rounds = Number(flags.rounds ?? 3);
const sections = (flags.sections ?? "file,pty,cold,measures").split(",");
if (flags.help || !(rounds >= 1) || workloads.some((name) => !(name in FRAMES))) {
  console.log(`${USAGE}\n\nWorkloads: ${Object.keys(FRAMES).join(", ")}`);
  Deno.exit(flags.help ? 0 : 2);
}

execute([
  "gcc",
  "-O2",
  "-w",
  here("runners/ncurses.c"),
  "-o",
  `${FOLDER}/ncurses`,
  "-lpanelw",
  "-lncursesw",
]);
const ours = { ...mullion("every"), name: "Mullion" };
const rivals: Runner[] = [{
  name: "ncurses",
  command: [`${FOLDER}/ncurses`],
  mode: "",
  lacks: ["rgb"],
}];
if (flags.peers) {
  execute(["npm", "install", "--silent", "--prefix", FOLDER, ...PEERS]);
  const onBun = (name: string, lacks: string[]): Runner => {
    return {
      name,
      command: [`${FOLDER}/node_modules/.bin/bun`, here(`runners/${name.toLowerCase()}.ts`)],
      mode: FOLDER,
      lacks,
    };
  };
  rivals.push(onBun("OpenTUI", []), onBun("blessed", ["rgb", "unicode"]));
}
const runners = [ours, { ...mullion("single"), name: "no worker" }, ...rivals];
const able = (workload: string): Runner[] =>
  runners.filter(({ lacks }) => !lacks.includes(workload));

async function checkPictures(workload: string): Promise<void> {
  const [first, ...others] = able(workload);
  const wanted = await pictureOf(first, workload);
  for (const runner of others) {
    const fault = firstDifference(wanted, await pictureOf(runner, workload));
    if (fault) throw new Error(`${runner.name} draws ${workload} differently ${fault}`);
  }
}

/** For each workload, each runner's results. The runners take turns, so that drift hits all alike. */
async function race(scale: number, pty: boolean): Promise<Map<string, Map<Runner, Result[]>>> {
  const all = new Map<string, Map<Runner, Result[]>>();
  for (const workload of workloads) {
    const results = new Map(able(workload).map((runner) => [runner, [] as Result[]]));

    for (let round = 0; round < rounds; round++) {
      for (const [runner, list] of results) {
        const frames = FRAMES[workload]! * Math.ceil(scale / (SLOWNESS[runner.name] ?? 1));
        list.push(await run(runner, { workload, warmup: frames, frames, pty }));
      }
    }
    all.set(workload, results);
  }
  return all;
}

/** Beside each rival's figure stands how many times Mullion's that is. */
function report(title: string, all: Map<string, Map<Runner, Result[]>>, field: keyof Result): void {
  printTable(
    title,
    [...all].map(([Workload, results]) => {
      const median = (runner: Runner) =>
        quantile(results.get(runner)!.map((result) => result[field]), 0.5);
      const cell = (runner: Runner) =>
        rounded(median(runner)) +
        (rivals.includes(runner) ? ` (${times(median(runner) / median(ours))})` : "");
      const shown = [...results.keys()].filter((runner) =>
        field !== "bytes" || runner.name !== "no worker"
      );
      return {
        Workload,
        ...Object.fromEntries(shown.map((runner) => [runner.name, cell(runner)])),
      };
    }),
  );
}

console.log(
  `Deno ${Deno.version.deno}, ${
    execute(["tic", "-V"]).trim()
  }, ${navigator.hardwareConcurrency} cores`,
);
if (sections.join() !== "measures") {
  for (const workload of workloads) await checkPictures(workload);
}
if (sections.includes("file")) {
  const results = await race(STEADY, false);
  report("µs a frame, into a file", results, "time");
  report("Bytes a frame", results, "bytes");
  report("CPU of all threads, µs a frame", results, "cpu");
}
if (sections.includes("pty")) {
  report("µs a frame, through a pseudo-terminal", await race(STEADY / 3, true), "time");
}
if (sections.includes("cold")) {
  report("µs a frame, into a file, just after the start", await race(1, false), "time");
}
if (sections.includes("measures")) {
  printTable("Other measures", await Array.fromAsync(measures(rounds)));
}
