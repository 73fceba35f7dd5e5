// The command line of `deno task bench`.
import { parseArgs } from "node:util";
import { type Workload, WORKLOADS } from "./workloads.ts";

const PARTS = [
  "mixed",
  "dashboard",
  "live",
  "flat",
  "pictures",
  "start",
  "keys",
  "visitors",
  "idle",
] as const;
const PEERS = ["ncurses", "opentui", "tui"] as const;
const WORKLOAD_NAMES = WORKLOADS.map(({ name }) => name);

const USAGE = `Usage: deno task bench [options]
Needs Linux, gcc, libncurses-dev, libvterm0, libsixel-bin, cargo, Debian's librust-tui-dev, and npm.
OpenTUI is installed, and tui is built, in ~/.cache/mullion-bench.
Tables go to stdout, and progress to stderr.

  --parts A,B    any of ${PARTS.join(", ")} (default: all)
  --only A,B     any of ${WORKLOAD_NAMES.join(", ")}
  --peers A,B    any of ${PEERS.join(", ")}, or none (default: all)
  --against DIR  also measure the checkout of Mullion in this folder
  --rounds N     runs of each, of which the median counts (default: 1)
  --seconds N    the length of a live run (default: 10)
  --thorough     beside OpenTUI, run ncurses for that long too, and not for 3 s`;

export type Part = typeof PARTS[number];
export type Peer = typeof PEERS[number];

export interface Options {
  parts: Part[];
  workloads: Workload[];
  peers: Peer[];
  against: string | undefined;
  rounds: number;
  seconds: number;
  thorough: boolean;
}

function choose<T extends string>(list: string | undefined, known: readonly T[]): T[] {
  const names = list?.split(",") ?? known;
  const unknown = names.find((name) => !known.includes(name as T));
  if (unknown !== undefined) {
    throw new RangeError(`Cannot choose "${unknown}": it is none of ${known.join(", ")}`);
  }
  return known.filter((name) => names.includes(name));
}

function count(option: string, text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new RangeError(`Cannot take ${text} for --${option}: it must be a whole number above 0`);
}

function checkout(folder: string): string {
  try {
    Deno.statSync(`${folder}/mod.ts`);
  } catch {
    throw new RangeError(`Cannot compare with ${folder}: it has no mod.ts`);
  }
  return Deno.realPathSync(folder);
}

function parse(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      parts: { type: "string" },
      only: { type: "string" },
      peers: { type: "string" },
      against: { type: "string" },
      rounds: { type: "string", default: "1" },
      seconds: { type: "string", default: "10" },
      thorough: { type: "boolean", default: false },
    },
  });
  const names = choose(values.only, WORKLOAD_NAMES);
  return {
    parts: choose(values.parts, PARTS),
    workloads: WORKLOADS.filter(({ name }) => names.includes(name)),
    peers: values.peers === "none" ? [] : choose(values.peers, PEERS),
    against: values.against === undefined ? undefined : checkout(values.against),
    rounds: count("rounds", values.rounds),
    seconds: count("seconds", values.seconds),
    thorough: values.thorough,
  };
}

/** Reads the command line, or exits with the usage. */
export function readOptions(): Options {
  if (Deno.args.includes("--help")) {
    console.log(USAGE);
    Deno.exit(0);
  }
  try {
    return parse(Deno.args);
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    Deno.exit(2);
  }
}
