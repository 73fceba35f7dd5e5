// The libraries that are measured, and what it takes to start each.
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Options } from "./options.ts";
import { note } from "./progress.ts";
import { execute, exists, SCRATCH } from "./system.ts";
import type { Workload } from "./workloads.ts";

const BUN_VERSION = "1.5.0";
const OPENTUI_VERSION = "0.5.10";

export const PROGRAMS = `${import.meta.dirname}/programs`;

/** A copy of Mullion's repository. */
export interface Checkout {
  name: string;
  folder: string;
  /** The URL of its mod.ts. */
  library: string;
}

export interface Contender {
  name: string;
  kind: "mullion" | "ncurses" | "opentui";
  description: string;
  /** The command that draws a workload. programs/frame_loop.ts explains the arguments. */
  command(workload: Workload, pace: "live" | "flat", batches: number[]): string[];
}

function checkoutIn(name: string, folder: string): Checkout {
  return { name, folder, library: pathToFileURL(`${folder}/mod.ts`).href };
}

/** This checkout, and then the one to compare it with. */
export function checkoutsFor({ against }: Options): Checkout[] {
  const ours = checkoutIn("Mullion", dirname(import.meta.dirname!));
  if (against === undefined) return [ours];
  return [ours, checkoutIn(`Mullion in ${basename(against)}`, against)];
}

function commandOf(program: string[], ...library: string[]): Contender["command"] {
  return ({ name }, pace, batches) => [...program, name, pace, batches.join(), ...library];
}

function mullion({ name, library }: Checkout): Contender {
  const program = [Deno.execPath(), "run", "-qA", "--no-config", `${PROGRAMS}/mullion.ts`];
  return {
    name,
    kind: "mullion",
    description: `${name} on Deno ${Deno.version.deno}`,
    command: commandOf(program, library),
  };
}

function buildNcurses(): Contender {
  const program = `${SCRATCH}/ncurses`;
  execute(["gcc", "-O2", `${PROGRAMS}/ncurses.c`, "-o", program, "-lpanelw", "-lncursesw"]);
  return {
    name: "ncurses",
    kind: "ncurses",
    description: `${execute(["tic", "-V"]).stdout.trim()} in C`,
    command: commandOf([program]),
  };
}

/** Installs OpenTUI and Bun in the user's cache, unless an earlier run has. */
function installOpenTui(): Contender {
  const cache = Deno.env.get("XDG_CACHE_HOME") || `${Deno.env.get("HOME")}/.cache`;
  const folder = `${cache}/mullion-bench/opentui-${OPENTUI_VERSION}-bun-${BUN_VERSION}`;
  // npm writes this last, so an install that was cut short is done again.
  if (!exists(`${folder}/package-lock.json`)) {
    note(`Installing OpenTUI and Bun in ${folder}`);
    const packages = [`bun@${BUN_VERSION}`, `@opentui/core@${OPENTUI_VERSION}`];
    execute(["npm", "install", "--no-audit", "--package-lock", "--prefix", folder, ...packages]);
  }
  return {
    name: "OpenTUI",
    kind: "opentui",
    description: `OpenTUI ${OPENTUI_VERSION} on Bun ${BUN_VERSION}`,
    command: commandOf([`${folder}/node_modules/.bin/bun`, `${PROGRAMS}/opentui.ts`], folder),
  };
}

/** The contenders, ready to run. The first is this checkout. */
export function prepareContenders(options: Options): Contender[] {
  const contenders = checkoutsFor(options).map(mullion);
  if (options.peers.includes("ncurses")) contenders.push(buildNcurses());
  if (options.peers.includes("opentui")) contenders.push(installOpenTui());
  return contenders;
}
